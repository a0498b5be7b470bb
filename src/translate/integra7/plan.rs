//! Which of a section's effects get its one MFX, and which section gets the shared chorus and delay.

use super::organ;
use crate::nord::Control::{self, *};
use crate::translate::Reading;
use crate::translate::sound::{Amp, Effect1, Effect2, Engine, Section};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Insert {
    Rotary,
    /// An amplifier, an overdrive or a filter. The EQ is the part's.
    Amp,
    Effect1,
    Effect2,
    Delay,
    /// A tonewheel organ's vibrato or chorus.
    Scanner,
    FilterDrive,
    Compressor,
}

impl Insert {
    /// The order in which they claim the MFX.
    const PRIORITY: [Self; 8] = [
        Self::Rotary,
        Self::Amp,
        Self::Effect1,
        Self::Effect2,
        Self::Delay,
        Self::Scanner,
        Self::FilterDrive,
        Self::Compressor,
    ];

    /// The order in which those left over claim the shared unit.
    const SHARED_PRIORITY: [Self; 3] = [Self::Delay, Self::Effect2, Self::Scanner];

    fn controls(self) -> &'static [Control] {
        let run = |first: Control, last: Control| &Control::ALL[first as usize..=last as usize];
        match self {
            Self::Rotary => &[RotaryOn, RotarySource, RotarySpeed, RotaryStopMode, RotaryDrive],
            Self::Amp => run(AmpEqOn, AmpEqTreble),
            Self::Effect1 => run(Effect1On, Effect1Clock),
            Self::Effect2 => run(Effect2On, Effect2Clock),
            Self::Delay => run(DelayOn, DelayAnalog),
            Self::Scanner => &[Preset1Vibrato, Preset2Vibrato, OrganVibratoMode],
            Self::FilterDrive => &[FilterDrive],
            Self::Compressor => run(CompressorOn, CompressorFast),
        }
    }

    /// Gives the reading's verdict on all its controls.
    pub fn note(self, reading: &Reading) {
        match self {
            // The EQ has its own verdicts, which are the better ones.
            Self::Amp if !matches!(reading.plain().amp(), Amp::LowPass | Amp::HighPass) => {
                reading.note(&[AmpEqType, AmpEqDrive]);
            }
            _ => reading.note(self.controls()),
        }
    }

    /// Its switch and source, which are exact wherever it is played.
    pub fn note_switches(self, reading: &Reading) {
        let switches = match self {
            Self::FilterDrive | Self::Compressor => 0,
            _ => 2,
        };
        reading.exact().note(&self.controls()[..switches]);
    }

    fn is_wanted(self, reading: &Reading, engine: Engine) -> bool {
        // What is off, or is for another section, is faithfully absent from this one.
        let is_applied = |on: Control, source: Control| {
            let applied_to = reading.effect_source(on, source);
            if applied_to.is_none_or(|engine| !reading.sounds(engine)) {
                reading.exact().note(&[on, source]);
            }
            applied_to == Some(engine)
        };
        let is_on = |control: Control| {
            let is_on = reading.is_on(control);
            if !is_on {
                reading.exact().note(&[control]);
            }
            is_on
        };
        match self {
            Self::Rotary => is_applied(RotaryOn, RotarySource),
            Self::Amp if !is_applied(AmpEqOn, AmpEqSource) => false,
            Self::Amp if reading.amp() == Amp::Clean => !is_on(AmpEqType) && is_on(AmpEqDrive),
            Self::Amp => true,
            Self::Effect1 => is_applied(Effect1On, Effect1Source),
            Self::Effect2 => is_applied(Effect2On, Effect2Source),
            Self::Delay => is_applied(DelayOn, DelaySource),
            Self::Scanner => {
                engine == Engine::Organ && organ::is_tonewheel(reading) && is_on(reading.preset_control(9))
            }
            Self::FilterDrive => engine == Engine::Synth && is_on(FilterDrive),
            Self::Compressor => is_on(CompressorOn),
        }
    }

    /// Whether an MFX type combines this, the first in priority, with `other`.
    fn combines_with(self, other: Self, reading: &Reading) -> bool {
        match (self, other) {
            (Self::Amp, _) if matches!(reading.amp(), Amp::LowPass | Amp::HighPass) => false,
            (Self::Amp, Self::Effect1) => !matches!(reading.effect1(), Effect1::Pan | Effect1::RingModulator),
            (Self::Amp, Self::Effect2 | Self::Delay) => true,
            (Self::Effect2, Self::Delay) => is_delay_line(reading.effect2()),
            _ => false,
        }
    }
}

/// A chorus or a flanger, and no phaser.
fn is_delay_line(effect: Effect2) -> bool {
    matches!(effect, Effect2::Flanger | Effect2::Chorus1 | Effect2::Chorus2)
}

pub(super) struct Plan {
    is_wanted: [bool; Insert::PRIORITY.len()],
    /// What the MFX plays.
    pub first: Option<Insert>,
    pub second: Option<Insert>,
}

impl Plan {
    pub fn of(reading: &Reading, engine: Engine) -> Self {
        let reading = &reading.plain();
        let is_wanted = Insert::PRIORITY.map(|insert| insert.is_wanted(reading, engine));
        let mut plan = Self { is_wanted, first: None, second: None };
        // A tone of the user's choice keeps its own MFX.
        if reading.chosen_tone(engine).is_none() {
            let first = plan.wanted().next();
            let second = plan.wanted().find(|&other| first.is_some_and(|first| first.combines_with(other, reading)));
            (plan.first, plan.second) = (first, second);
        }
        plan
    }

    pub fn wanted(&self) -> impl Iterator<Item = Insert> + use<> {
        Insert::PRIORITY.into_iter().zip(self.is_wanted).filter_map(|(insert, is_wanted)| is_wanted.then_some(insert))
    }

    pub fn left_over(&self) -> impl Iterator<Item = Insert> + use<> {
        let placed = [self.first, self.second];
        self.wanted().filter(move |&insert| !placed.contains(&Some(insert)))
    }
}

/// What the shared chorus and delay plays, and for which section.
pub(super) fn shared_claim(reading: &Reading) -> Option<(Insert, Section)> {
    let claims = Section::ALL.into_iter().filter_map(|section| {
        let reading = reading.on(section.panel).unheard();
        if !reading.sounds(section.engine) || reading.part(section.engine).is_none() {
            return None;
        }
        let plan = Plan::of(&reading, section.engine);
        let rank = Insert::SHARED_PRIORITY.iter().position(|&insert| {
            plan.left_over().any(|left| left == insert)
                && (insert != Insert::Effect2 || is_delay_line(reading.effect2()))
        })?;
        Some((rank, section))
    });
    claims.min_by_key(|&(rank, _)| rank).map(|(rank, section)| (Insert::SHARED_PRIORITY[rank], section))
}
