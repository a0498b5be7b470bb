//! The synth's oscillators, as up to four zones on the resident waves.

use super::{Layer, Layers, PULSE, SAWTOOTH, SINE, SQUARE, chosen_sample, doubled, effects, guesses};
use crate::nord::Control::*;
use crate::s3000::name::Name;
use crate::translate::Reading;
use crate::translate::sound::{Config, Engine, Wave};

/// Model-labelled, but for those that the sampler has.
fn stand_in(wave: Wave) -> Name {
    match wave {
        Wave::Sine | Wave::Triangle | Wave::Bell | Wave::Fm(_) => SINE,
        Wave::Square | Wave::EdgedSquare | Wave::Table(_) => SQUARE,
        Wave::Pulse(_) | Wave::Formant(_) => PULSE,
        Wave::Saw | Wave::EdgedSaw | Wave::Super(_) | Wave::Sample | Wave::Noise | Wave::DarkNoise => SAWTOOTH,
    }
}

fn first_wave(reading: &Reading, wave: Wave) -> Name {
    reading.dropping("the zone plays its sample from the start").note(&[OscFastAttack]);
    if let Some(sample) = chosen_sample(reading, Engine::Synth) {
        reading.dropping("the section plays a sample of your choice").note(&[OscType, OscWave]);
        return sample;
    }
    let near = reading.near("by the nearest of the four resident waves, until you name a sample");
    let (kind, position) = match wave {
        Wave::Sine | Wave::Saw | Wave::Square => (reading.exact(), reading.exact()),
        Wave::Table(_) | Wave::Formant(_) | Wave::Super(_) | Wave::Fm(_) | Wave::Sample => {
            (near, reading.dropping("one resident wave stands in for all of this type"))
        }
        _ => (near, near),
    };
    kind.note(&[OscType]);
    position.note(&[OscWave]);
    stand_in(wave)
}

fn decibels(amplitude: f32) -> f32 {
    20.0 * amplitude.log10()
}

pub fn of(reading: &Reading) -> Layers {
    let oscillator = reading.plain().oscillator();
    let first = first_wave(reading, oscillator.wave);
    let judged = match oscillator.config {
        Config::Single | Config::Pitch | Config::Detune => reading.exact(),
        Config::Mix(Wave::Noise | Wave::DarkNoise) => reading.dropping("no resident wave is noise"),
        Config::Mix(_) => reading.near("as the levels of two zones"),
        Config::Shape | Config::Sync | Config::Fm(_) => reading.near("as a fade to a brighter wave"),
        Config::Ring => reading.near("as a fade to a sine at the sum of the two frequencies"),
    };
    judged.note(&[OscConfig]);
    let amount = judged.fraction(OscControl);
    let interval = || reading.exact().interval();
    let fade_to = |other, semitones| {
        [Layer::new(first, 0.0, decibels(1.0 - amount)), Layer::new(other, semitones, decibels(amount))]
    };
    let layers: &[Layer] = match oscillator.config {
        Config::Single | Config::Mix(Wave::Noise | Wave::DarkNoise) => &[Layer::new(first, 0.0, 0.0)],
        Config::Pitch => &[Layer::new(first, judged.quantity(OscControl), 0.0)],
        Config::Detune => &[Layer::new(first, 0.0, -3.0), Layer::new(first, interval(), -3.0)],
        Config::Mix(other) => &fade_to(stand_in(other), interval()),
        Config::Shape => &fade_to(if first == PULSE { SAWTOOTH } else { PULSE }, 0.0),
        Config::Sync => &fade_to(SAWTOOTH, 12.0),
        Config::Fm(modulators) => {
            reading.dropping("the sampler has no FM").note(&[OscPitch]);
            &fade_to(if modulators == 1 { SQUARE } else { SAWTOOTH }, 0.0)
        }
        Config::Ring => &fade_to(SINE, 12.0 * (1.0 + (interval() / 12.0).exp2()).log2()),
    };

    let unison = reading.near("by two detuned zones, left and right").dial(SynthUnison).pick(guesses::UNISON_CENTS);
    let cents = unison + if matches!(oscillator.wave, Wave::Super(_)) { guesses::SUPER_CENTS } else { 0.0 };
    let layers = doubled(layers, cents).filter(|_| cents > 0.0).unwrap_or_else(|| layers.iter().copied().collect());
    effects::chorus(reading, Engine::Synth, &layers).unwrap_or(layers)
}
