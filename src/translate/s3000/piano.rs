//! The piano: a resident sample that the user names, or until then a decaying wave.

use super::guesses::{self, GUESSED};
use super::{Keygroup, Layer, PULSE, Put, SAWTOOTH, SINE, SQUARE, chosen_sample, effects};
use crate::nord::Control::*;
use crate::s3000::curves;
use crate::s3000::name::Name;
use crate::s3000::row::find;
use crate::s3000::table::KEYGROUP;
use crate::translate::Reading;
use crate::translate::sound::{Engine, PianoKind};

/// A wave, its cutoff in Hz and its decay in seconds. Model-labelled.
fn stand_in(kind: PianoKind) -> (Name, f32, f32) {
    match kind {
        PianoKind::Grand => (SAWTOOTH, 900.0, 9.0),
        PianoKind::Upright => (SAWTOOTH, 1100.0, 7.0),
        PianoKind::Electric => (SQUARE, 450.0, 7.0),
        PianoKind::Reed => (SQUARE, 900.0, 5.0),
        PianoKind::Clavinet => (PULSE, 2500.0, 3.0),
        PianoKind::Harpsichord => (PULSE, 6000.0, 4.0),
        PianoKind::Digital => (SQUARE, 1400.0, 6.0),
        PianoKind::Misc => (SINE, 6000.0, 2.0),
    }
}

pub fn paint(reading: &Reading, mut keygroup: Keygroup, put: Put) {
    let guessed = reading.near(GUESSED);
    let release = guesses::PIANO_RELEASES[usize::from(guessed.is_on(PianoSoftRelease))];
    set!(keygroup, KEYGROUP;
        "amp.mod3.amount" = guessed.dial(PianoTouch).pick(guesses::TOUCH_VELOCITIES),
        "env1.release" = curves::RELEASE.nearest(release),
    );
    let of_the_sound =
        [PianoModel, PianoClavModel, PianoTimbre, PianoResonance, PianoPedalNoise, PianoClavEqHigh, PianoClavEqLow];
    reading.dropping("it belongs to the Nord's own samples").note(&of_the_sound);
    let sample = if let Some(sample) = chosen_sample(reading, Engine::Piano) {
        reading.dropping("the section plays a sample of your choice").note(&[PianoType]);
        sample
    } else {
        let (wave, hertz, decay) = stand_in(reading.near("by a decaying wave, until you name a sample").piano_kind());
        set!(keygroup, KEYGROUP; "env1.decay" = curves::DECAY.nearest(decay), "env1.sustain" = 0);
        let has_wah = keygroup[const { find(KEYGROUP, "filter.resonance").offset }] != 0;
        if !has_wah {
            set!(keygroup, KEYGROUP;
                "filter.freq" = curves::CUTOFF.nearest(hertz), "filter.key_follow" = 9, "filter.mod1.amount" = 6,
            );
        }
        wave
    };
    let layers = [Layer::new(sample, 0.0, 0.0)];
    put(keygroup, effects::chorus(reading, Engine::Piano, &layers).as_deref().unwrap_or(&layers));
}
