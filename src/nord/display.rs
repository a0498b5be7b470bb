//! How a value reads on the Nord's display, and what it is worth in physical units.

use std::ops::RangeInclusive;

use super::Control;
use super::scale::Scale;
use crate::patch::Kind;

/// A value is what is stored plus the least value of its display.
#[derive(Clone, Copy, Debug)]
pub enum Display {
    Switch,
    Labels(&'static [&'static str]),
    Prefixed(&'static str, &'static [&'static str]),
    Table(&'static Scale),
    /// A table with seven finer bits below each step, which make no difference.
    Fine(&'static Scale),
    /// A table of delay times with seven finer bits that tapping a tempo sets.
    Tapped(&'static Scale),
    /// Least, most and unit.
    Count(i32, i32, &'static str),
    /// The same, always with a sign.
    Signed(i32, i32, &'static str),
    /// One of so many, shown from 1.
    Position(i32),
    /// Off, and then the numbers from the first to the second.
    OffOr(i32, i32),
    Ten,
    TenIn120,
    Volume,
    /// ±15 dB, up to this value.
    Gain(i32),
    /// A knob that is 0 in the middle, with the named source to the left and the envelope to the right.
    Sides(&'static str, i32),
    /// A Farfisa register on a drawbar: on from 4 up.
    Tab,
    Transposition,
    Interval,
    Semitones,
    Percent,
    Detune,
    Mix,
    /// Chosen by another control's value. The last stands for any higher ones.
    By(Control, &'static [Display]),
    /// The first if the piano is a harpsichord, and otherwise the second.
    IfHarpsichord(&'static Display, &'static Display),
}

use Display::*;

pub(super) const SEVEN_BITS: Display = Count(0, 127, "");
pub(super) const SOURCES: Display = Labels(&["Organ", "Piano", "Synth"]);
pub(super) const SPLIT_NOTES: Display = Labels(&["F2", "C3", "F3", "C4", "F4", "C5", "F5", "C6", "F6", "C7"]);
pub(super) const VIBRATO_MODES: Display = Labels(&["V1", "C1", "V2", "C2", "V3", "C3"]);
pub(super) const ARP_RANGES: Display = Labels(&["1 Octave", "2 Octaves", "3 Octaves", "4 Octaves"]);
pub(super) const EFFECT_1_TYPES: Display =
    Labels(&["Panning", "Tremolo", "Ring Mod", "Wah-Wah", "Auto-Wah 1", "Auto-Wah 2"]);
pub(super) const EFFECT_2_TYPES: Display = Labels(&["Phaser 1", "Phaser 2", "Flanger", "Vibe", "Chorus 1", "Chorus 2"]);
pub(super) const REVERB_TYPES: Display = Labels(&["Room 1", "Room 2", "Stage 1", "Stage 2", "Hall 1", "Hall 2"]);

/// The steps between two positions of the Stage 3's delay knob.
pub const FINE_STEPS: i32 = 128;

impl Display {
    pub const fn min(&self) -> i32 {
        match *self {
            Count(min, ..) | Signed(min, ..) => min,
            Transposition => -6,
            Interval => -12,
            _ => 0,
        }
    }

    /// Of a display that depends on another control, the most that it can be.
    pub const fn max(&self) -> i32 {
        match *self {
            Switch => 1,
            Labels(labels) | Prefixed(_, labels) => labels.len() as i32 - 1,
            Table(scale) => scale.steps as i32 - 1,
            Fine(scale) | Tapped(scale) => scale.steps as i32 * FINE_STEPS - 1,
            Count(_, max, _) | Signed(_, max, _) | Gain(max) | Sides(_, max) => max,
            Position(count) => count - 1,
            OffOr(first, last) => last - first + 1,
            Ten | Volume | Semitones | Percent | Detune | Mix => 127,
            TenIn120 => 120,
            Tab => 8,
            Transposition => 6,
            Interval => 48,
            By(_, [first, rest @ ..]) => {
                let (first, rest) = (first.max(), By(Control::Focus, rest).max());
                if first > rest { first } else { rest }
            }
            By(_, []) => 0,
            IfHarpsichord(display, _) => display.max(),
        }
    }

    pub fn range(&self) -> RangeInclusive<i32> {
        self.min()..=self.max()
    }

    pub fn kind(&self) -> Kind {
        match self {
            Switch => Kind::Switch,
            Labels(_) | Prefixed(..) => Kind::Choice,
            Signed(..) | Gain(_) | Sides(..) | Transposition | Count(..0, ..) => Kind::Bipolar,
            By(_, [display, ..]) => display.kind(),
            _ => Kind::Number,
        }
    }

    /// Marks each control on which its text depends.
    pub(super) const fn mark_deciders(&self, deciders: &mut [bool; Control::COUNT]) {
        if let By(by, [first, rest @ ..]) = *self {
            deciders[by as usize] = true;
            first.mark_deciders(deciders);
            By(by, rest).mark_deciders(deciders);
        }
    }

    /// *Real-time.* Seconds, Hz, dB, semitones, quarter notes for a clock division, notes a minute for
    /// the arpeggiator, and -1 to 1 for a two-sided knob. Any other value is worth itself.
    pub fn quantity(&self, value: i32) -> f32 {
        let number = value as f32;
        match *self {
            Table(scale) => scale.quantity(value),
            Fine(scale) => scale.quantity(value / FINE_STEPS),
            Tapped(scale) => (tapped_milliseconds(scale, value) / 1000.0) as f32,
            Volume => 40.0 * (number / 127.0).log10(),
            Gain(120) => (number - 60.0) / 4.0,
            Gain(_) => (number - 64.0) * 15.0 / if value < 64 { 64.0 } else { 63.0 },
            Sides(_, 120) => (number - 60.0) / 60.0,
            Sides(..) => (number - number.clamp(62.0, 65.0)) / 62.0,
            Semitones => number * 24.0 / 127.0,
            Detune => (value - value / 32) as f32 * 4.0 / 124.0,
            _ => number,
        }
    }

    /// A value that a file holds but the Nord has no text for reads as a number in brackets.
    pub fn text(&self, value: i32) -> String {
        if !self.range().contains(&value) {
            return format!("({value})");
        }
        let percent = (value * 200 + 127) / 254;
        match *self {
            Switch => ["Off", "On"][value as usize].to_owned(),
            Labels(labels) => labels[value as usize].to_owned(),
            Prefixed(prefix, labels) => format!("{prefix} {}", labels[value as usize]),
            Table(scale) => scale.label(value).to_owned(),
            Tapped(scale) if value % FINE_STEPS != 0 && value < self.max() / FINE_STEPS * FINE_STEPS => {
                tapped_text(tapped_milliseconds(scale, value))
            }
            Fine(scale) | Tapped(scale) => scale.label(value / FINE_STEPS).to_owned(),
            Count(.., unit) => format!("{value}{unit}"),
            Signed(.., " semi") if value == 0 => "0 semi".to_owned(),
            Signed(.., unit) => format!("{value:+}{unit}"),
            Position(_) => (value + 1).to_string(),
            OffOr(..) | Volume if value == 0 => "Off".to_owned(),
            OffOr(first, _) => (value - 1 + first).to_string(),
            Ten => tenths(percent),
            TenIn120 => Ten.text((value * 127 + 60) / 120),
            // The one row of the documented table that strays from its formula.
            Volume if value == 21 => "-31.1 dB".to_owned(),
            Gain(120) if value == 60 => "0.0 dB".to_owned(),
            Volume => format!("{:.1} dB", self.quantity(value)),
            Gain(_) => format!("{:+.1} dB", self.quantity(value)),
            Sides(left, max) => {
                let amount = if max == 120 {
                    ((value - 60).abs() * 10 + 3) / 6
                } else {
                    (value - value.clamp(62, 65)).abs() * 100 / 62
                };
                let side = if value < max / 2 { left } else { "Env" };
                if amount == 0 { tenths(0) } else { format!("{side} {}", tenths(amount)) }
            }
            Tab => i32::from(value >= 4).to_string(),
            Transposition if value == 0 => "OFF".to_owned(),
            Transposition => format!("{value:+}"),
            Interval if value == self.min() => "Sub".to_owned(),
            Interval => format!("{value} semi"),
            Semitones => format!("{:.1}", self.quantity(value)),
            Percent => format!("{percent} %"),
            Detune => format!("{:.2}", self.quantity(value)),
            Mix => format!("{}/{percent}", 100 - percent),
            By(..) | IfHarpsichord(..) => value.to_string(),
        }
    }
}

fn tenths(tenths: i32) -> String {
    format!("{}.{}", tenths / 10, tenths % 10)
}

fn tapped_milliseconds(scale: &Scale, value: i32) -> f64 {
    let milliseconds = |step| (f64::from(scale.quantity(step)) * 1000.0).round();
    let (step, fine) = (value / FINE_STEPS, f64::from(value % FINE_STEPS));
    (milliseconds(step) * (127.0 - fine) + milliseconds(step + 1) * fine) / 127.0
}

fn tapped_text(milliseconds: f64) -> String {
    let (mut bpm, mut note) = (60_000.0 / milliseconds, 4);
    while bpm > 160.0 && note < 16 {
        (bpm, note) = (bpm / 2.0, note * 2);
    }
    let time = if milliseconds < 1000.0 {
        format!("{} ms", milliseconds.round())
    } else {
        format!("{:.2}s", milliseconds / 1000.0)
    };
    format!("{time} {} bpm (1/{note})", bpm.round())
}
