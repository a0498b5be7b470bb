//! The synth's oscillator configurations, each as up to three partials.

use arrayvec::ArrayVec;

use super::curves;
use super::waves::Source;
use crate::nord::Control::*;
use crate::translate::Reading;
use crate::translate::curve::Curve;
use crate::translate::sound::{Config, Wave};

/// What the oscillator's LFO or envelope moves in a partial.
#[derive(Clone, Copy, Debug)]
pub(super) enum Moves {
    Nothing,
    Pitch(Curve),
    PulseWidth,
    Level,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Layer {
    pub source: Source,
    pub semitones: f32,
    /// Its share of the sound, from 0 to 1.
    pub share: f32,
    pub moves: Moves,
}

pub(super) struct Layers {
    pub layers: ArrayVec<Layer, 3>,
    /// The first is multiplied by the second.
    pub is_ring: bool,
}

/// The modulator's harmonic in each of the Stage 2's FM algorithms.
#[rustfmt::skip]
const FM_HARMONICS: [u8; 37] = [
    1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, 3, 5, 9, 2, 4, 8, 1, 2, 3, 5, 9, 1, 2, 3, 5, 9,
];

pub(super) fn of(reading: &Reading) -> Layers {
    let oscillator = reading.oscillator();
    note_wave(reading, oscillator.wave);
    let source = Source::of(reading, oscillator.wave);
    let judged = match oscillator.config {
        Config::Single | Config::Pitch | Config::Detune => reading.exact(),
        Config::Shape if oscillator.wave == Wave::Square => reading.near("as pulse width"),
        Config::Shape => reading.near("as a fade to a narrow pulse"),
        Config::Sync => reading.near("as a fade to a recorded sync wave: a partial has no sync"),
        Config::Mix(_) => reading.near("as the levels of two partials"),
        Config::Fm(_) => reading.near("by ring modulation, which gives only FM's first sidebands"),
        Config::Ring => reading.near("as the levels of a ring-modulated and a plain partial"),
    };
    judged.note(&[OscConfig]);
    let amount = judged.fraction(OscControl);
    let interval = if oscillator.has_interval() { reading.exact().interval() } else { 0.0 };

    let layer = |source, semitones, share, moves| Layer { source, semitones, share, moves };
    let plain = |share| layer(source, 0.0, share, Moves::Nothing);
    let fade_to = |other, semitones| [plain(1.0 - amount), layer(other, semitones, amount, Moves::Level)];
    let ring = |modulator, semitones, dry| {
        [layer(source, 0.0, amount, Moves::Level), layer(modulator, semitones, 1.0, Moves::Nothing), plain(dry)]
    };
    let layers: &[Layer] = match (oscillator.config, oscillator.wave) {
        (Config::Single, _) => &[plain(1.0)],
        (Config::Pitch, _) => &[layer(source, judged.quantity(OscControl), 1.0, Moves::Pitch(curves::DEPTH))],
        (Config::Shape, Wave::Square) => {
            &[layer(Source::Pulse(50 - (48.0 * amount) as u8), 0.0, 1.0, Moves::PulseWidth)]
        }
        (Config::Shape, _) => &fade_to(Source::Pulse(8), 0.0),
        (Config::Sync, _) => &fade_to(Source::SYNC, 0.0),
        (Config::Detune, _) => &[plain(0.6), layer(source, interval, 0.6, Moves::Pitch(curves::DETUNE_DEPTH))],
        (Config::Mix(other), _) => &fade_to(Source::of(reading, other), interval),
        (Config::Fm(_), Wave::Fm(algorithm)) => {
            let harmonic = FM_HARMONICS.get(algorithm).copied().unwrap_or(1);
            // Feedback and more operators make the modulator richer.
            let modulator = match algorithm {
                1..=9 => Source::SINE,
                0 | 10..=18 => Source::TRIANGLE,
                19..=31 => Source::SQUARE,
                _ => Source::SAW,
            };
            &ring(modulator, 12.0 * f32::from(harmonic).log2(), 1.0 - amount / 2.0)
        }
        (Config::Fm(1), _) => &ring(Source::SINE, interval, 1.0 - amount / 2.0),
        (Config::Fm(_), _) => &ring(Source::SQUARE, interval, 1.0 - amount / 2.0),
        (Config::Ring, _) => &ring(Source::SINE, interval, 1.0 - amount),
    };
    Layers {
        layers: layers.iter().copied().collect(),
        is_ring: matches!(oscillator.config, Config::Fm(_) | Config::Ring),
    }
}

fn note_wave(reading: &Reading, wave: Wave) {
    let judged = match wave {
        Wave::Sine | Wave::Triangle | Wave::Saw | Wave::Square => reading.exact(),
        Wave::Sample => {
            reading.dropping("the sample's name chooses its stand-in, and its position does not").note(&[OscWave]);
            reading.dropping("a partial cannot start later in its wave").note(&[OscFastAttack]);
            return reading.near("by a PCM wave, chosen by the sample's name where that is known").note(&[OscType]);
        }
        Wave::Fm(_) => reading.near("by ring modulation at the algorithm's first ratio"),
        _ => reading.near("by a Roland wave of a similar name"),
    };
    judged.note(&[OscType, OscWave]);
}
