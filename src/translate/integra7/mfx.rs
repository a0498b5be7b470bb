//! A tone's MFX: one of the section's effects, or two where Roland has a combined type.
//!
//! Rates and times are always given in Hz and milliseconds, worked out from the host's tempo, so
//! the instrument needs no MIDI clock.

use super::plan::{Insert, Plan};
use super::{curves, put};
use crate::integra7::{Draft, Place};
use crate::nord::Control::{self, *};
use crate::translate::Reading;
use crate::translate::curve::Curve;
use crate::translate::sheet::Sheet;
use crate::translate::sound::{Amp, Effect1, Effect2, Engine};

/// In milliseconds: most delays, and the one behind a guitar amplifier.
const LONGEST_DELAY: i32 = 2600;
const LONGEST_AMPLIFIED_DELAY: i32 = 1300;

const GUESSED: &str = "by a Roland effect of the same kind, with guessed depths";
const NO_PING_PONG: &str = "a combined MFX has no ping-pong delay";

pub(super) fn paint(reading: &Reading, engine: Engine, place: Place, sheet: &mut Sheet) {
    let plan = Plan::of(reading, engine);
    [plan.first, plan.second].into_iter().flatten().for_each(|insert| insert.note_switches(reading));
    let draft = &mut Draft::new(place);
    match (plan.first, plan.second) {
        (None, _) => {}
        (Some(Insert::Rotary), _) => rotary(reading, draft),
        (Some(Insert::Amp), second) => match reading.amp() {
            Amp::LowPass | Amp::HighPass => filter(reading, draft),
            _ => amplifier(reading, second, draft),
        },
        (Some(Insert::Effect1), _) => effect1(reading, draft),
        (Some(Insert::Effect2), None) => effect2(reading, draft),
        (Some(Insert::Effect2), Some(_)) => effect2_and_delay(reading, draft),
        (Some(Insert::Delay), _) => delay(reading, draft),
        (Some(Insert::Scanner), _) => {
            let (rate, depth) = scanner_rate_and_depth(reading);
            let balance = if reading.scanner().is_some_and(|scanner| scanner.is_chorus) { 50 } else { 100 };
            choose!(draft, SnsMfx, "Chorus";
                "Filter Type" = 0, "Pre Delay" = 5, "Rate (Hz)" = rate, "Depth" = depth, "Phase" = 0,
                "Balance" = balance,
            );
        }
        (Some(Insert::FilterDrive), _) => {
            let drive =
                reading.near("as an overdrive after all the voices").dial(FilterDrive).pick(curves::FILTER_DRIVES);
            choose!(draft, SnsMfx, "Overdrive"; "Drive" = drive, "Tone" = 90, "Amp Sw" = 0, "Level" = 100);
        }
        (Some(Insert::Compressor), _) => {
            let near = reading.near("on each section by itself, where its MFX is free");
            near.note(&[CompressorOn]);
            let amount = near.fraction(CompressorAmount);
            choose!(draft, SnsMfx, "Compressor";
                "Attack" = if near.is_on(CompressorFast) { 4 } else { 30 },
                "Threshold" = curves::COMPRESSOR_THRESHOLD.at(amount), "Post Gain" = curves::COMPRESSOR_GAIN.at(amount),
            );
        }
    }
    put(sheet, draft);
}

fn rotary(reading: &Reading, draft: &mut Draft) {
    let is_fast = reading.exact().is_on(RotarySpeed);
    let drive = reading.near("as Rotary 3's overdrive").dial(RotaryDrive);
    let [drum, horn] = [curves::DRUM_HERTZ, curves::HORN_HERTZ].map(|hertz| hertz.map(|hz| curves::EFFECT_RATE.at(hz)));
    choose!(draft, SnsMfx, "Rotary 3";
        "Speed" = is_fast, "Brake" = reading.exact().is_on(RotaryStopMode) && !is_fast,
        "Woofer Slow Speed" = drum[0], "Woofer Fast Speed" = drum[1], "Woofer Trans Up" = 40, "Woofer Trans Down" = 40,
        "Tweeter Slow Speed" = horn[0], "Tweeter Fast Speed" = horn[1], "Tweeter Trans Up" = 100,
        "Tweeter Trans Down" = 100,
        "OD Switch" = drive.is_on(), "OD Drive" = drive.value,
    );
}

/// In steps of 0.05 Hz.
fn rate(reading: &Reading, [rate, clock]: [Control; 2], free: Curve) -> i32 {
    reading.exact().note(&[clock]);
    match reading.near("at the host's tempo to 0.05 Hz, up to 10 Hz, but not on its beat").clocked_hertz(rate) {
        Some(hertz) => curves::EFFECT_RATE.at(hertz),
        None => free.at(reading.near("by a guessed curve: the Nord gives it no unit").fraction(rate)),
    }
}

/// Effect 1.
struct Movement {
    kind: Effect1,
    /// Of an LFO, and as the knob's position from 0 to 127.
    rate: i32,
    knob: i32,
    amount: i32,
}

impl Movement {
    fn of(reading: &Reading) -> Self {
        let near = reading.near(GUESSED);
        Self {
            kind: near.effect1(),
            rate: rate(reading, [Effect1Rate, Effect1Clock], curves::EFFECT_1_RATE),
            knob: reading.value(Effect1Rate),
            amount: near.value(Effect1Amount),
        }
    }
}

fn effect1(reading: &Reading, draft: &mut Draft) {
    let Movement { kind, rate, knob, amount } = Movement::of(reading);
    match kind {
        Effect1::Pan => {
            choose!(draft, SnsMfx, "Auto Pan"; "Mod Wave" = 2, "Rate Sync" = 0, "Rate (Hz)" = rate, "Depth" = amount);
        }
        Effect1::Tremolo => {
            choose!(draft, SnsMfx, "Tremolo"; "Mod Wave" = 2, "Rate Sync" = 0, "Rate (Hz)" = rate, "Depth" = amount);
        }
        Effect1::RingModulator => {
            let balance = curves::BALANCE.at(reading.fraction(Effect1Amount));
            choose!(draft, SnsMfx, "Ring Modulator"; "Frequency" = knob, "Balance" = balance);
        }
        Effect1::Wah => choose!(draft, SnsMfx, "Auto Wah";
            "Filter Type" = 0, "Peak" = 70, "Rate Sync" = 0, "Rate (Hz)" = rate, "Depth" = amount,
        ),
        Effect1::AutoWah { is_band_pass } => choose!(draft, SnsMfx, "Auto Wah";
            "Filter Type" = is_band_pass, "Manual" = knob / 2, "Peak" = 70, "Sens" = amount, "Depth" = 0,
        ),
    }
}

/// Effect 2.
pub(super) struct Modulation {
    pub kind: Effect2,
    pub rate: i32,
    pub depth: i32,
    pub pre_delay: i32,
    balance: i32,
    /// A flanger's feedback, or a phaser's resonance.
    colour: i32,
}

impl Modulation {
    pub fn of(reading: &Reading) -> Self {
        let near = reading.near(GUESSED);
        let (kind, amount) = (near.effect2(), near.fraction(Effect2Amount));
        let (pre_delay, colour) = match kind {
            Effect2::Phaser1 => (0, 40),
            Effect2::Phaser2 => (0, 85),
            Effect2::Flanger => (10, 79),
            Effect2::Vibe => (0, 10),
            Effect2::Chorus1 => (54, 0),
            Effect2::Chorus2 => (66, 0),
        };
        Self {
            kind,
            rate: rate(reading, [Effect2Rate, Effect2Clock], curves::EFFECT_2_RATE),
            depth: curves::MODULATION_DEPTH.at(amount),
            pre_delay,
            balance: curves::MODULATION_BALANCE.at(amount),
            colour,
        }
    }

    fn phaser_mix(&self) -> i32 {
        self.balance * 127 / 50
    }
}

fn effect2(reading: &Reading, draft: &mut Draft) {
    let effect = Modulation::of(reading);
    let Modulation { kind, rate, depth, pre_delay, balance, colour } = effect;
    match kind {
        Effect2::Phaser1 | Effect2::Phaser2 | Effect2::Vibe => choose!(draft, SnsMfx, "Phaser 1";
            "Mode" = kind == Effect2::Phaser2, "Rate Sync" = 0, "Rate (Hz)" = rate, "Depth" = depth,
            "Resonance" = colour, "Mix" = effect.phaser_mix(),
        ),
        Effect2::Flanger => choose!(draft, SnsMfx, "Flanger";
            "Filter Type" = 0, "Pre Delay" = pre_delay, "Rate Sync" = 0, "Rate (Hz)" = rate, "Depth" = depth,
            "Feedback" = colour, "Balance" = balance,
        ),
        Effect2::Chorus1 => choose!(draft, SnsMfx, "Chorus";
            "Filter Type" = 0, "Pre Delay" = pre_delay, "Rate (Hz)" = rate, "Depth" = depth, "Balance" = balance,
        ),
        Effect2::Chorus2 => choose!(draft, SnsMfx, "Hexa-Chorus";
            "Pre Delay" = pre_delay, "Rate (Hz)" = rate, "Depth" = depth, "Pre Delay Deviation" = 6,
            "Balance" = balance,
        ),
    }
}

/// The delay, but for its amount.
pub(super) struct Echo {
    milliseconds: i32,
    feedback: i32,
    /// A position in the list from 200 Hz to 8 kHz and Bypass.
    damping: i32,
}

impl Echo {
    pub fn of(reading: &Reading, longest: i32) -> Self {
        let milliseconds = (reading.exact().delay_seconds() * 1000.0).round() as i32;
        if milliseconds > longest {
            reading.near("it is longer than this delay can be, and plays at the longest").note(&[DelayTempo]);
        } else if reading.is_on(DelayClock) {
            reading.near("in milliseconds at the host's tempo; swung repeats are even").note(&[DelayTempo]);
        }
        let darker = reading.near("as damping of the repeats' treble");
        let filter = reading.dial(DelayFilter);
        let no_high_pass = reading.dropping("the repeats' bass cannot be damped");
        filter.pick([darker, darker, no_high_pass, darker]).note(&[DelayFilter]);
        Self {
            milliseconds: milliseconds.min(longest),
            feedback: curves::FEEDBACK.at(reading.near("by a guessed curve").fraction(DelayFeedback)),
            damping: filter.pick([17, 10, 17, 13]) - 3 * darker.value(DelayAnalog),
        }
    }

    /// For the 3Tap Pan Delay or the shared delay, whose slots begin alike. The centre tap feeds back.
    pub fn put_taps(&self, reading: &Reading, longest: i32, draft: &mut Draft) {
        let fits = 2 * self.milliseconds <= longest;
        let too_long = reading.dropping("two taps of that length do not fit in this delay");
        let is_ping_pong =
            (if fits { reading.near("as a left and a right tap") } else { too_long }).is_on(DelayPingPong);
        let (round, sides) = if is_ping_pong && fits { (2 * self.milliseconds, 127) } else { (self.milliseconds, 0) };
        slots!(draft, SnsMfx, "3Tap Pan Delay";
            "Delay Left Sync" = 0, "Delay Right Sync" = 0, "Delay Center Sync" = 0,
            "Delay Left (ms)" = self.milliseconds, "Delay Right (ms)" = round, "Delay Center (ms)" = round,
            "Left Level" = sides, "Right Level" = sides, "Center Level" = 127 - sides,
            "Center Feedback" = self.feedback, "HF Damp" = self.damping,
        );
    }
}

fn delay_balance(reading: &Reading) -> i32 {
    curves::DELAY_BALANCE.at(reading.near("by a guessed curve").fraction(DelayAmount))
}

fn delay(reading: &Reading, draft: &mut Draft) {
    choose!(draft, SnsMfx, "3Tap Pan Delay"; "Balance" = delay_balance(reading));
    Echo::of(reading, LONGEST_DELAY).put_taps(reading, LONGEST_DELAY, draft);
}

fn effect2_and_delay(reading: &Reading, draft: &mut Draft) {
    let Modulation { kind, rate, depth, pre_delay, balance, colour } = Modulation::of(reading);
    let echo = Echo::of(reading, LONGEST_DELAY);
    reading.dropping(NO_PING_PONG).note(&[DelayPingPong]);
    macro_rules! with_delay {
        ($variant:literal; $($slots:tt)*) => {
            choose!(draft, SnsMfx, $variant;
                "Delay Time Sync" = 0, "Delay Time (ms)" = echo.milliseconds, "Delay Feedback" = echo.feedback,
                "Delay HF Damp" = echo.damping, "Delay Balance" = delay_balance(reading), $($slots)*
            )
        };
    }
    if kind == Effect2::Flanger {
        with_delay!("Flanger -> Delay";
            "Flanger Pre Delay" = pre_delay, "Flanger Rate Sync" = 0, "Flanger Rate (Hz)" = rate,
            "Flanger Depth" = depth, "Flanger Feedback" = colour, "Flanger Balance" = balance,
        );
    } else {
        with_delay!("Chorus -> Delay";
            "Chorus Pre Delay" = pre_delay, "Chorus Rate (Hz)" = rate, "Chorus Depth" = depth,
            "Chorus Balance" = balance,
        );
    }
}

fn amplifier(reading: &Reading, second: Option<Insert>, draft: &mut Draft) {
    let near = reading.near("by the nearest Roland amplifier");
    let (amp, drive) = (near.amp(), near.fraction(AmpEqDrive));
    // In the guitar amplifier's lists, Clean is MATCH DRIVE with no speaker.
    let (preamp, speaker) = match amp {
        Amp::Twin => (1, 4),
        Amp::Jc => (0, 3),
        Amp::Small => (2, 0),
        _ => (2, 2),
    };
    macro_rules! amplified {
        ($variant:literal; $($slots:tt)*) => {
            choose!(draft, SnsMfx, $variant;
                "Pre Amp Type" = preamp, "Speaker Sw" = amp != Amp::Clean, "Speaker Type" = speaker,
                "Pre Amp Volume" = curves::AMP_VOLUME.at(drive),
                "Pre Amp Master" = curves::AMP_MASTER.at(drive), $($slots)*
            )
        };
    }
    match second {
        Some(Insert::Effect1) => amplifier_and_effect1(reading, amp, curves::WHOLE_RANGE.at(drive), draft),
        Some(Insert::Effect2) => {
            let effect = Modulation::of(reading);
            let Modulation { kind, rate, depth, pre_delay, balance, colour } = effect;
            match kind {
                Effect2::Phaser1 | Effect2::Phaser2 | Effect2::Vibe => amplified!("GuitarAmpSim -> Phaser";
                    "Phaser Rate (Hz)" = rate, "Phaser Depth" = depth, "Phaser Resonance" = colour,
                    "Phaser Mix" = effect.phaser_mix(),
                ),
                Effect2::Flanger => amplified!("GuitarAmpSim -> Flanger";
                    "Flanger Pre Delay" = pre_delay, "Flanger Rate (Hz)" = rate, "Flanger Depth" = depth,
                    "Flanger Feedback" = colour, "Flanger Balance" = balance,
                ),
                Effect2::Chorus1 | Effect2::Chorus2 => amplified!("GuitarAmpSim -> Chorus";
                    "Chorus Pre Delay" = pre_delay, "Chorus Rate (Hz)" = rate, "Chorus Depth" = depth,
                    "Chorus Balance" = balance,
                ),
            }
        }
        Some(_) => {
            let echo = Echo::of(reading, LONGEST_AMPLIFIED_DELAY);
            reading.dropping(NO_PING_PONG).note(&[DelayPingPong]);
            amplified!("GuitarAmpSim -> Delay";
                "Delay Time" = echo.milliseconds, "Delay Feedback" = echo.feedback, "Delay HF Damp" = echo.damping,
                "Delay Balance" = delay_balance(reading),
            );
        }
        None => amplified!("Guitar Amp Simulator";),
    }
}

fn amplifier_and_effect1(reading: &Reading, amp: Amp, drive: i32, draft: &mut Draft) {
    let Movement { kind, rate, knob, amount } = Movement::of(reading);
    // The electric piano's speaker, and the overdrive's amplifier.
    let (speaker, stack) = match amp {
        Amp::Twin => (4, 1),
        Amp::Jc => (2, 2),
        Amp::Small => (3, 0),
        _ => (0, 0),
    };
    match kind {
        Effect1::Wah => choose!(draft, SnsMfx, "OD/DS -> AutoWah";
            "Drive" = drive, "Amp Switch" = amp != Amp::Clean, "Amp Type" = stack,
            "AutoWah Mode" = 0, "AutoWah Peak" = 70, "AutoWah Rate (Hz)" = rate, "AutoWah Depth" = amount,
        ),
        Effect1::AutoWah { is_band_pass } => choose!(draft, SnsMfx, "OD/DS -> TouchWah";
            "Drive" = drive, "Amp Switch" = amp != Amp::Clean, "Amp Type" = stack, "TWah Mode" = is_band_pass,
            "TWah Polarity" = 1, "TWah Sens" = amount, "TWah Manual" = knob / 2, "TWah Peak" = 70,
        ),
        _ => choose!(draft, SnsMfx, "EP AmpSim -> Tremolo";
            "Type" = 2, "Tremolo Speed (Hz)" = rate, "Tremolo Depth" = amount, "Speaker Type" = speaker,
            "OD Drive" = drive,
        ),
    }
}

/// The Step Filter with all its steps alike is a plain 24 dB filter.
fn filter(reading: &Reading, draft: &mut Draft) {
    let near = reading.near("by the Step Filter, with guessed curves");
    choose!(draft, SnsMfx, "Step Filter";
        "Filter Type" = if near.amp() == Amp::HighPass { 2 } else { 0 }, "Filter Slope" = 1, "Attack" = 127,
        "Filter Resonance" = curves::RESONANCE.at(near.fraction(AmpEqMid)),
        "Filter Gain" = curves::FILTER_GAIN.at(reading.near("as gain, with no distortion").fraction(AmpEqDrive)),
    );
    let cutoff = curves::CUTOFF.at(near.quantity(AmpEqMidFreq));
    for step in 0..16 {
        draft.slot(step, cutoff);
    }
    reading.dropping("the Step Filter has no dry and wet mix").note(&[AmpEqBass]);
}

pub(super) fn scanner_rate_and_depth(reading: &Reading) -> (i32, i32) {
    let scanner = reading.near("by a fast, shallow chorus: the TW Organ has no scanner").scanner();
    let depth = scanner.map_or(0, |scanner| scanner.depth.into());
    (curves::EFFECT_RATE.at(curves::SCANNER_HERTZ[1]), curves::SCANNER_CHORUS_DEPTH * depth)
}
