//! The organ: a tuned zone for each drawbar, and a keygroup for the percussion.

use super::{Keygroup, Layer, PULSE, Put, SAWTOOTH, SINE, SQUARE, chosen_sample, guesses};
use crate::nord::Control::*;
use crate::s3000::curves;
use crate::s3000::layout::ZONES;
use crate::s3000::name::Name;
use crate::translate::Reading;
use crate::translate::sound::{Engine, OrganModel, PRESET_CONTROLS};

/// The wave of each drawbar, and its semitones from 8 feet.
type Ranks = [(Name, i8); 9];

#[rustfmt::skip]
const TONEWHEELS: Ranks =
    [(SINE, -12), (SINE, 7), (SINE, 0), (SINE, 12), (SINE, 19), (SINE, 24), (SINE, 28), (SINE, 31), (SINE, 36)];
/// 16', 8', 4', 2', the mixtures II, III and IV, then the flute and reed tones. Model-labelled.
#[rustfmt::skip]
const VOX: Ranks =
    [(SQUARE, -12), (SQUARE, 0), (SQUARE, 12), (SQUARE, 24), (SINE, 19), (SINE, 28), (SINE, 31), (SINE, 0), (SAWTOOTH, 0)];
/// Bass 16, Strings 16, Flute 8, Oboe 8, Trumpet 8, Strings 8, Flute 4, Strings 4, and 2 2/3. Model-labelled.
#[rustfmt::skip]
const FARFISA: Ranks =
    [(SINE, -12), (SAWTOOTH, -12), (SINE, 0), (PULSE, 0), (SQUARE, 0), (SAWTOOTH, 0), (SINE, 12), (SAWTOOTH, 12), (SQUARE, 19)];

pub fn keygroups(reading: &Reading) -> usize {
    match chosen_sample(reading, Engine::Organ) {
        Some(_) => 1,
        None => TONEWHEELS.len().div_ceil(ZONES.len()) + usize::from(reading.percussion().0),
    }
}

pub fn paint(reading: &Reading, mut keygroup: Keygroup, put: Put) {
    let model = reading.plain().organ_model();
    let (attack, release) = match model {
        OrganModel::Pipe1 => (0.01, 0.08),
        OrganModel::Pipe2 => (0.03, 0.2),
        _ => (0.001, 0.02),
    };
    set!(keygroup, KEYGROUP; "env1.attack" = curves::ATTACK.nearest(attack), "env1.release" = curves::RELEASE.nearest(release));
    if let Some(sample) = chosen_sample(reading, Engine::Organ) {
        let chosen = reading.dropping("the section plays a sample of your choice");
        chosen.note(&[OrganType, OrganPreset]);
        // The vibrato switch follows the drawbars, and still counts.
        (0..PRESET_CONTROLS).filter(|&index| index != 9).for_each(|index| chosen.note(&[chosen.preset_control(index)]));
        return put(keygroup, &[Layer::new(sample, 0.0, 0.0)]);
    }

    reading.exact().note(&[OrganPreset]);
    reading.near("by a tuned wave for each drawbar").note(&[OrganType]);
    let ranks = match model {
        OrganModel::Vox => &VOX,
        OrganModel::Farfisa => &FARFISA,
        OrganModel::B3 | OrganModel::Pipe1 | OrganModel::Pipe2 => &TONEWHEELS,
    };
    let drawbars = reading.near("as the level of a zone, 3 dB a step").drawbars();
    let (out, step) = guesses::DRAWBAR_DECIBELS;
    let layers: [Layer; 9] = std::array::from_fn(|index| {
        let decibels =
            if drawbars[index] == 0 { f32::NEG_INFINITY } else { out + step * (8.0 - f32::from(drawbars[index])) };
        Layer::new(ranks[index].0, ranks[index].1.into(), decibels)
    });
    layers.chunks(ZONES.len()).for_each(|layers| put(keygroup, layers));

    if let (true, percussion) = reading.near("by a decaying sine on every note, played legato or not").percussion() {
        let decay = curves::DECAY.nearest(guesses::PERCUSSION_DECAYS[usize::from(percussion.fast)]);
        set!(keygroup, KEYGROUP; "env1.decay" = decay, "env1.sustain" = 0, "pitch.lfo1" = 0);
        let semitones = if percussion.third { 19.0 } else { 12.0 };
        put(keygroup, &[Layer::new(SINE, semitones, guesses::PERCUSSION_LEVELS[usize::from(percussion.soft)])]);
    }
}
