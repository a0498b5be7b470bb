//! The synth section as one keygroup. Cutoff, envelope times and the LFO's rate are the nearest step
//! to the Nord's own Hz and seconds.

use super::guesses::{self, GUESSED};
use super::header::{ENV2, LFO2};
use super::shared::{self, Lfo2Use};
use super::{Keygroup, Put, hardware, oscillators};
use crate::nord::Control::*;
use crate::s3000::curves;
use crate::s3000::row::Needs;
use crate::translate::Reading;
use crate::translate::sound::{Config, Engine, Filter, LfoShape, Section, Voice};

const IN_SECONDS: &str = "in seconds, to the nearest step of a measured curve";

/// Modes of the second filter.
const LOW_PASS: i32 = 0;
const BAND_PASS: i32 = 1;
const HIGH_PASS: i32 = 2;

pub fn paint(reading: &Reading, mut keygroup: Keygroup, put: Put) {
    let amp = reading.near(IN_SECONDS).amp_envelope();
    let velocities = guesses::AMP_VELOCITIES;
    set!(keygroup, KEYGROUP;
        "env1.attack" = curves::ATTACK.nearest(amp.attack), "env1.release" = curves::RELEASE.nearest(amp.release),
        "env1.decay" = curves::DECAY.nearest(amp.decay.unwrap_or(f32::MAX)),
        "env1.sustain" = if amp.decay.is_none() { 99 } else { 0 },
        "amp.mod3.amount" = reading.near(GUESSED).choice(AmpVelocity, [0, velocities[2]], velocities),
    );
    filter(reading, &mut keygroup);
    modulation(reading, &mut keygroup);
    if shared::soloist(reading).is_none() {
        reading.dropping("it would apply to the other sections too").note(&[SynthVoice, SynthGlide]);
    }
    put(keygroup, &oscillators::of(reading));
}

/// Whether the sampler has a filter that can follow the Nord's.
fn has_filter(reading: &Reading) -> bool {
    match reading.plain().filter() {
        Filter::HighPass => hardware(reading).has(Needs::SecondFilter),
        Filter::Notch => false,
        _ => true,
    }
}

/// The direction of the Nord's LFO. Akai's sawtooth is taken to rise.
fn lfo_sign(reading: &Reading) -> f32 {
    let owner = shared::lfo2(reading).map_or(reading.panel, |(section, _)| section.panel);
    if reading.on(owner).unheard().lfo_shape() == LfoShape::FallingSaw { -1.0 } else { 1.0 }
}

fn filter(reading: &Reading, keygroup: &mut Keygroup) {
    reading.dropping("the sampler's filter has no drive").note(&[FilterDrive]);
    if !has_filter(reading) {
        let controls = [FilterType, FilterFreq, FilterRes, FilterLfo, FilterMod, FilterTrack];
        return reading.dropping("the sampler has no such filter, so its own is left open").note(&controls);
    }
    let kind = reading.plain().filter();
    let in_hertz = reading.near("in Hz, to the nearest step of a measured curve, up to 7.3 kHz");
    let guessed = reading.near(GUESSED);
    let cutoff = curves::CUTOFF.nearest(in_hertz.quantity(FilterFreq));
    let follow = (12.0 * reading.exact().fraction(FilterTrack)).round() as i32;
    let amount = guessed.quantity(FilterMod);
    let [velocity, lfo, envelope] = [
        (-amount).max(0.0) * guesses::FILTER_VELOCITY,
        guessed.fraction(FilterLfo) * guesses::FILTER_LFO * lfo_sign(reading),
        amount.max(0.0) * guesses::FILTER_ENVELOPE,
    ]
    .map(|amount| amount.round() as i32);
    let resonance = || {
        let (least, most) = guesses::RESONANCE_Q;
        curves::RESONANCE.nearest(least * (most / least).powf(guessed.fraction(FilterRes)))
    };

    let second = match kind {
        _ if !hardware(reading).has(Needs::SecondFilter) => None,
        Filter::LowPass24 | Filter::Ladder => Some(LOW_PASS),
        Filter::BandPass => Some(BAND_PASS),
        Filter::HighPass | Filter::LowAndHighPass => Some(HIGH_PASS),
        Filter::LowPass12 | Filter::Notch => None,
    };
    match (kind, second) {
        (Filter::LowPass12, _) => reading.exact(),
        (_, Some(_)) => reading.near("with the second filter, whose curve is guessed to be the first's"),
        (_, None) => reading.dropping("it plays on the 12 dB low-pass filter, whatever its type"),
    }
    .note(&[FilterType]);
    let is_second_alone = second.is_some() && matches!(kind, Filter::BandPass | Filter::HighPass);
    if !is_second_alone {
        set!(keygroup, KEYGROUP;
            "filter.freq" = cutoff, "filter.key_follow" = follow,
            "filter.resonance" = if kind == Filter::LowAndHighPass { 0 } else { resonance() },
            "filter.mod1.amount" = velocity, "filter.mod2.amount" = lfo, "filter.mod3.amount" = envelope,
        );
    }
    match (kind, second) {
        (Filter::LowAndHighPass, None) => reading.dropping("a high-pass needs the second filter").note(&[FilterRes]),
        (Filter::LowAndHighPass, Some(mode)) => set!(keygroup, KEYGROUP;
            "filter2.on" = true, "filter2.mode" = mode, "filter2.freq" = curves::CUTOFF.nearest(guessed.quantity(FilterRes)),
        ),
        (_, Some(mode)) => set!(keygroup, KEYGROUP;
            "filter2.on" = true, "filter2.mode" = mode, "filter2.freq" = cutoff, "filter2.key_follow" = follow,
            "filter2.resonance" = if is_second_alone { 2 * resonance() } else { 0 },
            "filter2.mod1.amount" = velocity, "filter2.mod2.amount" = lfo, "filter2.mod3.amount" = envelope,
        ),
        (_, None) => {}
    }
}

/// The source that this synth wants for its pitch. Nothing else about a zone can be modulated.
fn wanted_pitch_source(reading: &Reading) -> Option<i32> {
    let amount = reading.plain().quantity(OscMod);
    (reading.plain().oscillator().config == Config::Pitch && amount != 0.0).then_some(if amount < 0.0 {
        LFO2
    } else {
        ENV2
    })
}

/// A program has one, which goes to the first synth that wants one.
pub fn pitch_source(reading: &Reading) -> Option<i32> {
    let mut synths = shared::sounding(reading).filter(|(section, _)| section.engine == Engine::Synth);
    synths.find_map(|(_, reading)| wanted_pitch_source(&reading))
}

/// The source that does move this synth's pitch.
fn own_pitch_source(reading: &Reading) -> Option<i32> {
    wanted_pitch_source(reading).filter(|&source| pitch_source(reading) == Some(source))
}

pub fn uses_lfo(reading: &Reading) -> bool {
    has_filter(reading) && reading.plain().is_on(FilterLfo) || own_pitch_source(reading) == Some(LFO2)
}

/// The mod envelope, and what it and the LFO do to the pitch.
fn modulation(reading: &Reading, keygroup: &mut Keygroup) {
    let source = own_pitch_source(reading);
    let judged = match (reading.plain().oscillator().config, source, wanted_pitch_source(reading)) {
        (Config::Pitch, None, Some(_)) => {
            reading.dropping("a program has one pitch modulation, and the other synth has it")
        }
        (Config::Pitch, ..) => reading.near(GUESSED),
        _ => reading.dropping("of an oscillator, only the pitch can be modulated"),
    };
    let depth = judged.quantity(OscMod).abs() * guesses::PITCH_MODULATION;
    let depth = source.map_or(0.0, |source| if source == LFO2 { depth * lfo_sign(reading) } else { depth });
    set!(keygroup, KEYGROUP; "pitch.mod.amount" = depth.round() as i32);

    let is_heard = source == Some(ENV2) || has_filter(reading) && reading.plain().quantity(FilterMod) > 0.0;
    let unheard = reading.dropping("the sampler cannot modulate what it is aimed at");
    let envelope = if is_heard { reading.near(IN_SECONDS) } else { unheard }.mod_envelope();
    let has_velocity = if is_heard { reading.near(GUESSED) } else { unheard }.is_on(ModVelocity);
    set!(keygroup, KEYGROUP;
        "env2.rate1" = curves::ENV2_ATTACK.nearest(envelope.attack), "env2.rate2" = 0,
        "env2.rate3" = curves::ENV2_DECAY.nearest(envelope.decay.unwrap_or(f32::MAX)),
        "env2.level3" = if envelope.decay.is_none() { 99 } else { 0 },
        "env2.rate4" = curves::ENV2_RELEASE.nearest(envelope.release),
        "env2.velocity_to_level" = if has_velocity { guesses::MOD_VELOCITY } else { 0 },
    );
    if shared::lfo2(reading) != Some((Section { panel: reading.panel, engine: Engine::Synth }, Lfo2Use::Synth)) {
        let shared = reading.dropping("a program has one free LFO, so the other synth's is used");
        if uses_lfo(reading) { shared } else { unheard }.note(&[LfoWave, LfoRate, LfoClock]);
    }
}

/// This synth has LFO 2.
pub fn lfo(reading: &Reading, header: &mut [u8]) {
    let wave = match reading.near("a sawtooth's direction is a guess").lfo_shape() {
        LfoShape::Triangle => 0,
        LfoShape::RisingSaw | LfoShape::FallingSaw => 1,
        LfoShape::Square => 2,
        LfoShape::SampleAndHold => 3,
    };
    let hertz = reading.near("in Hz by a measured curve, from 0.12 to 12 Hz, and not on the host's beat").lfo_hertz();
    set!(header, PROGRAM; "lfo2.wave" = wave, "lfo2.rate" = curves::LFO2_RATE.nearest(hertz).max(1));
}

/// This synth has the program to itself.
pub fn voicing(reading: &Reading, header: &mut [u8]) {
    let voice = reading.near("Mono by limiting the polyphony, Legato by the sampler's own").voice();
    let glide = reading.near(GUESSED).dial(SynthGlide);
    if voice == Voice::Mono {
        let zones = oscillators::of(&reading.unheard()).iter().filter(|layer| layer.decibels.is_finite()).count();
        set!(header, PROGRAM; "midi.polyphony" = zones as i32 - 1);
    }
    if voice != Voice::Poly {
        set!(header, PROGRAM;
            "midi.legato" = voice == Voice::Legato, "portamento.on" = glide.is_on(), "portamento.type" = 1,
            "portamento.rate" = (glide.fraction() * guesses::GLIDE).round() as i32,
        );
    }
}
