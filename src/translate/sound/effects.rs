//! The effects of a panel, and where its sections leave the instrument.

use super::Engine;
use crate::nord::Control::{self, *};
use crate::nord::display::Display;
use crate::translate::Reading;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect1 {
    Pan,
    Tremolo,
    RingModulator,
    /// Swept by an LFO.
    Wah,
    /// Swept by the signal's level, with a low-pass or a band-pass filter.
    AutoWah {
        is_band_pass: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effect2 {
    Phaser1,
    Phaser2,
    Flanger,
    Vibe,
    Chorus1,
    Chorus2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Amp {
    /// Only the overdrive and the EQ.
    Clean,
    Twin,
    Jc,
    Small,
    /// Mid is the resonance, Bass the dry and wet mix.
    LowPass,
    HighPass,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    FirstPair,
    SecondPair,
    Third,
    Fourth,
    BothPairs,
}

impl Reading<'_> {
    /// The section that an effect with this switch and source selector is applied to.
    pub fn effect_source(&self, on: Control, source: Control) -> Option<Engine> {
        self.is_on(on).then(|| self.dial(source).pick(Engine::ALL))
    }

    pub fn effect1(&self) -> Effect1 {
        use Effect1::*;
        let [low_pass, band_pass] = [false, true].map(|is_band_pass| AutoWah { is_band_pass });
        self.dial(Effect1Type).pick([Pan, Tremolo, RingModulator, Wah, low_pass, band_pass])
    }

    pub fn effect2(&self) -> Effect2 {
        use Effect2::*;
        self.dial(Effect2Type).pick([Phaser1, Phaser2, Flanger, Vibe, Chorus1, Chorus2])
    }

    pub fn amp(&self) -> Amp {
        use Amp::*;
        self.choice(AmpEqType, [Clean, Small, Jc, Twin], [Clean, Twin, Jc, Small, LowPass, HighPass])
    }

    /// The rate of an effect that follows the master clock. The Nord gives its free rates no unit.
    pub fn clocked_hertz(&self, rate: Control) -> Option<f32> {
        let dial = self.plain().dial(rate);
        matches!(dial.display, Display::Table(_)).then(|| 1.0 / self.seconds_of(self.quantity(rate)))
    }

    pub fn delay_seconds(&self) -> f32 {
        let tempo = self.quantity(DelayTempo);
        if self.is_on(DelayClock) { self.seconds_of(tempo) } else { tempo }
    }

    pub(super) fn seconds_of(&self, beats: f32) -> f32 {
        beats * 60.0 / self.beats_a_minute()
    }

    pub fn output(&self, engine: Engine) -> Output {
        use Output::*;
        let control = if self.is_stage2() {
            [OrganOutput, PianoOutput, SynthOutput][engine as usize]
        } else if self.value(OutputSubSource) == engine as i32 + 1 {
            OutputSubDestination
        } else {
            OutputMain
        };
        self.dial(control).pick([FirstPair, SecondPair, Third, Fourth, BothPairs])
    }
}
