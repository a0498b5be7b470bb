//! What a program sounds like, in terms that suit any target and hide the models' differences.
//!
//! These are methods of [`Reading`]. Each passes the reading's verdict on to the controls that it reads.

mod effects;
mod keyboard;
mod synth;

pub use effects::{Amp, Effect1, Effect2, Output};
pub use keyboard::Zone;
pub use synth::{Config, Envelope, Filter, LfoShape, Oscillator, Vibrato, Voice, Wave};

use super::Reading;
use crate::nord::Control::{self, *};
use crate::nord::Panel;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Engine {
    Organ,
    Piano,
    Synth,
}

/// The controls that every section has, the Extern section too.
#[derive(Clone, Copy)]
pub struct Common {
    pub on: Control,
    pub volume: Control,
    pub zone: Control,
    pub octave: Control,
    pub sustain: Control,
    pub pitch_stick: Control,
}

const fn common([on, volume, zone, octave, sustain, pitch_stick]: [Control; 6]) -> Common {
    Common { on, volume, zone, octave, sustain, pitch_stick }
}

pub const EXTERN: Common = common([ExternOn, ExternVolume, ExternZone, ExternOctave, ExternSustain, ExternPitchStick]);

impl Engine {
    /// In the order of an effect's Source.
    pub const ALL: [Self; 3] = [Self::Organ, Self::Piano, Self::Synth];

    pub fn key(self) -> &'static str {
        ["organ", "piano", "synth"][self as usize]
    }

    pub const fn controls(self) -> Common {
        common(match self {
            Self::Organ => [OrganOn, OrganVolume, OrganZone, OrganOctave, OrganSustain, OrganPitchStick],
            Self::Piano => [PianoOn, PianoVolume, PianoZone, PianoOctave, PianoSustain, PianoPitchStick],
            Self::Synth => [SynthOn, SynthVolume, SynthZone, SynthOctave, SynthSustain, SynthPitchStick],
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Section {
    pub panel: Panel,
    pub engine: Engine,
}

impl Section {
    pub const ALL: [Self; 6] = {
        let mut all = [Self { panel: Panel::A, engine: Engine::Organ }; 6];
        let mut index = 0;
        while index < all.len() {
            all[index] = Self { panel: Panel::ALL[index / 3], engine: Engine::ALL[index % 3] };
            index += 1;
        }
        all
    };

    pub fn index(self) -> usize {
        self.panel as usize * Engine::ALL.len() + self.engine as usize
    }

    /// `A Organ`
    pub fn name(self) -> &'static str {
        ["A Organ", "A Piano", "A Synth", "B Organ", "B Piano", "B Synth"][self.index()]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OrganModel {
    B3,
    Vox,
    Farfisa,
    Pipe1,
    Pipe2,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Percussion {
    pub third: bool,
    pub fast: bool,
    pub soft: bool,
}

/// An organ's vibrato or chorus.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Scanner {
    /// The vibrato is mixed with the plain sound.
    pub is_chorus: bool,
    /// From 1 to 3.
    pub depth: u8,
    pub is_slow: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PianoKind {
    Grand,
    Upright,
    Electric,
    /// The Stage 2's second kind of electric piano: reeds.
    Reed,
    Clavinet,
    Harpsichord,
    Digital,
    Misc,
}

/// An organ preset's nine drawbars, then its vibrato, percussion, third, fast and soft switches.
pub const PRESET_CONTROLS: usize = 14;

impl Reading<'_> {
    /// Dual Keyboard turns both panels on.
    pub fn panel_is_on(&self) -> bool {
        self.plain().is_on(DualKeyboard) || self.is_on(PanelOn)
    }

    pub fn sounds(&self, engine: Engine) -> bool {
        self.panel_is_on() & self.is_on(engine.controls().on)
    }

    /// The section's octave shift and the program's transposition.
    pub fn semitones(&self, section: Common) -> i32 {
        12 * self.value(section.octave) + if self.is_on(TransposeOn) { self.value(Transpose) } else { 0 }
    }

    pub fn organ_model(&self) -> OrganModel {
        use OrganModel::*;
        self.dial(OrganType).pick([B3, Vox, Farfisa, Pipe1, Pipe2])
    }

    /// The `index`th control of the organ preset in use.
    pub fn preset_control(&self, index: usize) -> Control {
        let first = if self.exact().is_on(OrganPreset) { Preset2Drawbar1 } else { Preset1Drawbar1 };
        Control::ALL[first as usize + index % PRESET_CONTROLS]
    }

    /// From 0 to 8. A Farfisa's are one or the other, and a Stage 3's Vox has no eighth.
    pub fn drawbars(&self) -> [u8; 9] {
        let model = self.plain().organ_model();
        std::array::from_fn(|index| {
            let drawbar = self.dial(self.preset_control(index));
            match model {
                OrganModel::Farfisa => 8 * u8::from(drawbar.fraction() >= 0.5),
                OrganModel::Vox if index == 7 && !self.is_stage2() => 0,
                _ => drawbar.value as u8,
            }
        })
    }

    /// Only a B3 has it. A Stage 2 with an organ in both slots gives it to slot B alone.
    pub fn can_have_percussion(&self) -> bool {
        let plain = self.plain();
        let is_taken = self.is_stage2() && self.panel == Panel::A && plain.on(Panel::B).sounds(Engine::Organ);
        plain.organ_model() == OrganModel::B3 && !is_taken
    }

    /// Whether the percussion sounds, and how it is set.
    pub fn percussion(&self) -> (bool, Percussion) {
        let [on, third, fast, soft] = [10, 11, 12, 13].map(|index| self.is_on(self.preset_control(index)));
        (on && self.can_have_percussion(), Percussion { third, fast, soft })
    }

    pub fn scanner(&self) -> Option<Scanner> {
        if !self.is_on(self.preset_control(9)) {
            return None;
        }
        // V1, C1, V2, C2, V3 and C3 are 0 to 5. A mode that the model lacks becomes the next that it has.
        let mode = match self.plain().organ_model() {
            OrganModel::B3 => self.value(OrganVibratoMode),
            OrganModel::Vox => self.choice(OrganVibratoMode, [0, 2, 4], [0, 2, 2, 4, 4, 0]),
            OrganModel::Farfisa => {
                let (depth, is_slow) = [(1, true), (1, false), (3, true), (3, false)]
                    [self.choice(OrganVibratoMode, [0, 1, 2, 3], [0, 1, 1, 2, 3, 3])];
                return Some(Scanner { is_chorus: false, depth, is_slow });
            }
            OrganModel::Pipe1 | OrganModel::Pipe2 => 1,
        };
        Some(Scanner { is_chorus: mode % 2 == 1, depth: mode as u8 / 2 + 1, is_slow: false })
    }

    pub fn piano_kind(&self) -> PianoKind {
        use PianoKind::*;
        let stage2 = [Grand, Upright, Electric, Reed, Clavinet, Harpsichord];
        match self.choice(PianoType, stage2, [Grand, Upright, Electric, Clavinet, Digital, Misc]) {
            Clavinet if !self.is_stage2() && self.view.is_harpsichord(self.panel) => Harpsichord,
            kind => kind,
        }
    }

    /// Two pianos are detuned in opposite directions. The size of a step is a guess.
    pub fn piano_detune_cents(&self) -> i32 {
        const CENTS_A_STEP: i32 = 3;
        if !Panel::ALL.iter().all(|&panel| self.plain().on(panel).sounds(Engine::Piano)) {
            return 0;
        }
        self.value(PianoDetune) * if self.panel == Panel::A { -CENTS_A_STEP } else { CENTS_A_STEP }
    }
}
