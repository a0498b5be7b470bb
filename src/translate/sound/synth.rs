//! The synth section.

use arrayvec::ArrayString;

use crate::nord::Control::{self, *};
use crate::nord::facts;
use crate::translate::Reading;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Wave {
    Sine,
    Triangle,
    Saw,
    Square,
    /// So many hundredths of a cycle wide.
    Pulse(u8),
    /// The Stage 3's saw and square with a resonant edge.
    EdgedSaw,
    EdgedSquare,
    Bell,
    Noise,
    /// Filtered.
    DarkNoise,
    /// A position among the model's digital waves.
    Table(usize),
    Formant(usize),
    Super(usize),
    /// A position among the Stage 2's FM algorithms.
    Fm(usize),
    /// See [`Reading::sample_names`].
    Sample,
}

/// What the oscillator's Control knob does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Config {
    Single,
    /// Raises the pitch by up to 24 semitones.
    Pitch,
    Shape,
    Sync,
    /// Detunes a second oscillator of the same wave.
    Detune,
    /// Fades over to a second oscillator.
    Mix(Wave),
    /// With so many modulators.
    Fm(u8),
    Ring,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Oscillator {
    pub wave: Wave,
    pub config: Config,
}

impl Oscillator {
    /// Whether there is a second oscillator with a pitch of its own.
    pub fn has_interval(self) -> bool {
        !matches!(self.wave, Wave::Fm(_))
            && !matches!(self.config, Config::Mix(Wave::Noise | Wave::DarkNoise))
            && matches!(self.config, Config::Detune | Config::Mix(_) | Config::Fm(_) | Config::Ring)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Filter {
    LowPass12,
    LowPass24,
    Ladder,
    /// The resonance knob is the high-pass frequency.
    LowAndHighPass,
    BandPass,
    HighPass,
    Notch,
}

/// Attack, decay and release, in seconds. It decays to nothing, unless it has no decay at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Envelope {
    pub attack: f32,
    pub decay: Option<f32>,
    pub release: f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LfoShape {
    Triangle,
    FallingSaw,
    RisingSaw,
    Square,
    SampleAndHold,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Vibrato {
    Off,
    /// It sets in by itself, later from 1 to 3.
    Delayed(u8),
    Wheel,
    Aftertouch,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Voice {
    Poly,
    Legato,
    Mono,
}

impl Reading<'_> {
    pub fn wave(&self) -> Wave {
        use Wave::*;
        let position = self.dial(OscWave);
        let index = position.value as usize;
        let classic = position.pick([Sine, Triangle, Saw, Square, Pulse(33), Pulse(10), EdgedSaw, EdgedSquare]);
        self.choice(
            OscType,
            [Triangle, Saw, Square, Sample, Fm(index), Table(index)],
            [classic, Table(index), Formant(index), Super(index), Sample],
        )
    }

    /// A configuration that the Nord does not offer for the wave counts as none.
    pub fn oscillator(&self) -> Oscillator {
        use Config::*;
        let wave = self.plain().wave();
        if self.is_stage2() {
            let config = match wave {
                Wave::Fm(_) => Fm(1),
                Wave::Sample | Wave::Table(_) => Single,
                _ => self.dial(OscWave).pick([Single, Shape, Detune, Sync]),
            };
            return Oscillator { wave, config };
        }
        #[rustfmt::skip]
        let config = self.dial(OscConfig).pick([
            Single, Pitch, Shape, Sync, Detune, Mix(Wave::Sine), Mix(Wave::Triangle), Mix(Wave::Saw), Mix(Wave::Square),
            Mix(Wave::Bell), Mix(Wave::Noise), Mix(Wave::DarkNoise), Fm(1), Fm(2), Ring,
        ]);
        match (wave, config) {
            (Wave::Super(_) | Wave::Sample, Pitch | Shape | Sync | Detune | Fm(_)) | (Wave::Formant(_), Detune) => {
                Oscillator { wave, config: Single }
            }
            _ => Oscillator { wave, config },
        }
    }

    /// Semitones from the first oscillator to the second, detuning included.
    pub fn interval(&self) -> f32 {
        /// What a Stage 2's two oscillators drift apart by at the same pitch. A guess.
        const DRIFT: f32 = 0.08;
        match (self.is_stage2(), self.plain().oscillator().config) {
            (true, Config::Detune) => self.quantity(OscDetune) + DRIFT,
            (false, Config::Detune) => self.quantity(OscPitch) + self.quantity(OscControl),
            _ => self.quantity(OscPitch),
        }
    }

    /// What may tell of a sample's sound, the surest first: its name, its preset's, the program's category.
    pub fn sample_names(&self) -> (Option<&'static str>, ArrayString<64>, Option<&'static str>) {
        (self.view.sample_name(self.panel), self.view.preset_name(self.panel), facts::category(&self.view))
    }

    pub fn filter(&self) -> Filter {
        use Filter::*;
        self.choice(
            FilterType,
            [LowPass12, LowPass24, HighPass, Notch, BandPass],
            [LowPass12, LowPass24, Ladder, LowAndHighPass, BandPass, HighPass],
        )
    }

    pub fn amp_envelope(&self) -> Envelope {
        self.envelope([AmpAttack, AmpDecay, AmpRelease])
    }

    pub fn mod_envelope(&self) -> Envelope {
        self.envelope([ModAttack, ModDecay, ModRelease])
    }

    fn envelope(&self, [attack, decay, release]: [Control; 3]) -> Envelope {
        let decay = self.dial(decay);
        let decay = (decay.value < decay.display.max()).then(|| decay.quantity());
        Envelope { attack: self.quantity(attack), decay, release: self.quantity(release) }
    }

    pub fn lfo_shape(&self) -> LfoShape {
        use LfoShape::*;
        self.choice(
            LfoWave,
            [Square, FallingSaw, Triangle, SampleAndHold],
            [Triangle, RisingSaw, FallingSaw, Square, SampleAndHold],
        )
    }

    pub fn lfo_hertz(&self) -> f32 {
        let rate = self.quantity(LfoRate);
        if self.is_on(LfoClock) { 1.0 / self.seconds_of(rate) } else { rate }
    }

    /// Whether the LFO now moves the filter or the oscillator.
    pub fn lfo_is_used(&self) -> bool {
        let plain = self.plain();
        plain.is_on(FilterLfo) || (plain.oscillator().config != Config::Single && plain.quantity(OscMod) < 0.0)
    }

    pub fn vibrato(&self) -> Vibrato {
        use Vibrato::*;
        self.choice(
            SynthVibrato,
            [Off, Delayed(1), Delayed(2), Delayed(3), Aftertouch, Wheel],
            [Off, Delayed(1), Delayed(2), Delayed(3), Wheel, Aftertouch],
        )
    }

    pub fn voice(&self) -> Voice {
        self.dial(SynthVoice).pick([Voice::Poly, Voice::Legato, Voice::Mono])
    }

    /// Semitones up and down.
    pub fn bend_range(&self) -> (i32, i32) {
        let stage3 = [(1, 1), (2, 2), (3, 3), (4, 4), (5, 5), (7, 7), (10, 10), (12, 12), (2, 12), (2, 24)];
        self.choice(SynthPitchStickRange, [(2, 2)], stage3)
    }
}
