//! The synth section as a SuperNATURAL Synth tone.
//!
//! Each sounding partial has the same filter, envelopes and LFO. The others keep their defaults, so
//! that a moving cutoff costs one byte for each partial that is heard.

use super::oscillators::{self, Layer, Layers, Moves};
use super::{CENTRE, SynthTone, curves};
use crate::integra7::{Draft, Part};
use crate::nord::Control::*;
use crate::nord::Morph;
use crate::translate::Reading;
use crate::translate::sheet::Sheet;
use crate::translate::sound::{Engine, Envelope, Filter, LfoShape, Section, Vibrato, Voice};

const GUESSED: &str = "by a guessed curve";
const GUESSED_TIME: &str = "in seconds, by a guessed curve";

const LOW_PASS: i32 = 1;
const HIGH_PASS: i32 = 2;
const BAND_PASS: i32 = 3;
/// Roland calls it LPF2, and does not say what it models.
const VINTAGE_LOW_PASS: i32 = 5;

/// The highest that a partial can be tuned, in semitones.
const HIGHEST_PITCH: f32 = 24.0;

pub(super) fn paint(reading: &Reading, part: Part, sheet: &mut Sheet) {
    let Layers { mut layers, is_ring } = oscillators::of(reading);
    // A notch is a low-pass and a high-pass partial side by side.
    let has_notch = reading.filter() == Filter::Notch && layers.try_push(layers[0]).is_ok();
    // To reach beyond the highest pitch the tone goes up by octaves, and its partials down.
    let highest = layers.iter().fold(0.0, |highest, layer| layer.semitones.max(highest));
    let octaves = ((highest - HIGHEST_PITCH - 0.49) / 12.0).ceil().clamp(0.0, 2.0);

    let mut tone = SynthTone::new(Section { panel: reading.panel, engine: Engine::Synth }, part, layers.len());
    voicing(reading, &mut tone.common);
    set!(tone.common, SnsCommon; "ring_switch" = 2 * i32::from(is_ring), "octave_shift" = CENTRE + octaves as i32);
    for (index, (partial, layer)) in tone.partials.iter_mut().zip(&layers).enumerate() {
        let semitones = layer.semitones - 12.0 * octaves;
        let whole = semitones.round().min(HIGHEST_PITCH);
        layer.source.write(partial);
        set!(partial, SnsPartial;
            "osc.pitch" = CENTRE + whole as i32, "osc.detune" = CENTRE + ((semitones - whole) * 100.0).round() as i32,
        );
        filter(reading, has_notch && index + 1 == layers.len(), partial);
        amplifier(reading, layer, partial);
        lfos(reading, layer, partial);
    }
    tone.put(sheet);
}

fn voicing(reading: &Reading, common: &mut Draft) {
    let voice = reading.exact().voice();
    let glide = reading.near(GUESSED).dial(SynthGlide);
    let (up, down) = reading.exact().bend_range();
    let unison = reading.near("by Roland's unison of 2 to 8 voices").dial(SynthUnison);
    set!(common, SnsCommon;
        "mono_switch" = voice != Voice::Poly, "legato_switch" = voice == Voice::Legato,
        "portamento_switch" = voice != Voice::Poly && glide.is_on(), "portamento_mode" = voice == Voice::Legato,
        "portamento_time" = curves::GLIDE_TIME.at(glide.fraction()),
        "pitch_bend_range_up" = up, "pitch_bend_range_down" = down,
        "unison_switch" = unison.is_on(), "unison_size" = unison.pick([0, 0, 0, 1, 1, 2, 3]),
        "analog_feel" = unison.pick([0, 10, 30, 50, 20, 35, 50]),
    );
}

fn filter(reading: &Reading, is_upper_half_of_notch: bool, partial: &mut Draft) {
    let kind = reading.filter();
    let (mode, is_steep, how) = match kind {
        Filter::LowPass12 | Filter::LowAndHighPass => (LOW_PASS, false, None),
        Filter::LowPass24 => (LOW_PASS, true, None),
        Filter::Ladder => (VINTAGE_LOW_PASS, true, Some("by Roland's LPF2")),
        Filter::BandPass => (BAND_PASS, true, None),
        Filter::HighPass => (HIGH_PASS, true, None),
        Filter::Notch => {
            let mode = if is_upper_half_of_notch { HIGH_PASS } else { LOW_PASS };
            (mode, false, Some("by a low-pass partial, and a high-pass one if one is free"))
        }
    };
    how.map_or(reading.exact(), |how| reading.near(how)).note(&[FilterType]);
    let (guessed, in_hertz) = (reading.near(GUESSED), reading.near("in Hz, by a guessed curve"));
    let (resonance, high_pass) = match kind {
        Filter::LowAndHighPass => (0, curves::CUTOFF.at(in_hertz.quantity(FilterRes))),
        _ => (curves::RESONANCE.at(guessed.fraction(FilterRes)), 0),
    };
    set!(partial, SnsPartial;
        "filter.mode" = mode, "filter.slope" = is_steep, "filter.resonance" = resonance,
        "filter.hpf_cutoff" = high_pass,
        "filter.cutoff" = curves::CUTOFF.at(in_hertz.quantity(FilterFreq)),
        "filter.cutoff_keyfollow" = CENTRE + (10.0 * reading.near("to the nearest 10%").fraction(FilterTrack)).round() as i32,
    );

    // Velocity reaches the cutoff only through the envelope, which is then held open.
    let amount = guessed.quantity(FilterMod);
    let timed =
        if amount > 0.0 { reading.near(GUESSED_TIME) } else { reading.dropping("it would only shape the filter") };
    let (envelope, sensitivity) = if amount < 0.0 {
        (Envelope { attack: 0.0, decay: None, release: f32::MAX }, 63)
    } else {
        let velocity = if amount > 0.0 { guessed } else { timed };
        (timed.mod_envelope(), curves::MOD_VELOCITY * velocity.value(ModVelocity))
    };
    set!(partial, SnsPartial;
        "filter.env.depth" = CENTRE + curves::DEPTH.at(amount.abs()), "filter.env.velocity_sens" = CENTRE + sensitivity,
        "filter.env.attack_time" = curves::ENVELOPE_TIME.at(envelope.attack),
        "filter.env.decay_time" = decay_time(envelope.decay),
        "filter.env.sustain_level" = if envelope.decay.is_none() { 127 } else { 0 },
        "filter.env.release_time" = curves::ENVELOPE_TIME.at(envelope.release),
    );
}

fn decay_time(decay: Option<f32>) -> i32 {
    decay.map_or(127, |seconds| curves::ENVELOPE_TIME.at(seconds))
}

/// The level and its envelope, and whatever the mod envelope does to the oscillator.
fn amplifier(reading: &Reading, layer: &Layer, partial: &mut Draft) {
    let Envelope { mut attack, mut decay, release } = reading.near(GUESSED_TIME).amp_envelope();
    let mut sustain = if decay.is_none() { 1.0 } else { 0.0 };
    let mut share = layer.share;
    let amount = reading.quantity(OscMod);
    let modulation = || {
        let Envelope { attack, decay, .. } = reading.mod_envelope();
        reading.near(GUESSED_TIME).note(&[ModAttack, ModDecay]);
        (attack, decay)
    };
    match layer.moves {
        Moves::Nothing => {}
        Moves::Level if amount <= 0.0 => share = (share - amount / 2.0).min(1.0),
        _ if amount <= 0.0 => {}
        Moves::Pitch(depth) => {
            reading.near("as the pitch envelope, with a guessed depth").note(&[OscMod]);
            let (attack, decay) = modulation();
            set!(partial, SnsPartial;
                "osc.pitch_env.depth" = CENTRE + depth.at(amount),
                "osc.pitch_env.attack_time" = curves::ENVELOPE_TIME.at(attack),
                "osc.pitch_env.decay" = decay_time(decay),
            );
        }
        Moves::Level => {
            reading.near("as the level envelope of the partial that it brings in").note(&[OscMod]);
            let (own_attack, own_decay) = modulation();
            share = (share + amount).min(1.0);
            attack = attack.max(own_attack);
            if let Some(own_decay) = own_decay {
                sustain *= layer.share / share;
                decay = Some(decay.map_or(own_decay, |decay| decay.min(own_decay)));
            }
        }
        Moves::PulseWidth => {
            reading.dropping("no envelope can move the pulse width").note(&[OscMod, ModAttack, ModDecay]);
        }
    }
    let velocity = reading.near(GUESSED).choice(AmpVelocity, [0, curves::AMP_VELOCITIES[2]], curves::AMP_VELOCITIES);
    set!(partial, SnsPartial;
        "amp.level" = curves::PARTIAL_LEVEL.at(share), "amp.level_velocity_sens" = CENTRE + velocity,
        "amp.env.attack_time" = curves::ENVELOPE_TIME.at(attack), "amp.env.decay_time" = decay_time(decay),
        "amp.env.sustain_level" = curves::WHOLE_RANGE.at(sustain),
        "amp.env.release_time" = curves::ENVELOPE_TIME.at(release),
    );
}

/// A partial has one free LFO. The Nord's LFO has first claim to it, and then the vibrato. The
/// wheel's vibrato has an LFO of its own.
fn lfos(reading: &Reading, layer: &Layer, partial: &mut Draft) {
    let vibrato_rate = curves::LFO_RATE.at(curves::VIBRATO_HERTZ);
    let vibrato = reading.vibrato();
    let is_free = !reading.lfo_is_used();
    let near = reading.near("with a guessed rate and depth");
    let judged = match vibrato {
        Vibrato::Off => reading.exact(),
        Vibrato::Wheel => {
            set!(partial, SnsPartial;
                "mod_lfo.shape" = 1, "mod_lfo.rate" = vibrato_rate,
                "mod_lfo.pitch_depth" = CENTRE + 2 * curves::VIBRATO_DEPTH,
            );
            near
        }
        _ if is_free => near,
        _ => reading.dropping("a partial has one free LFO, and the Nord's LFO has it"),
    };
    judged.note(&[SynthVibrato]);

    // The LFO's amounts are faithful at 0 too.
    let filter_depth = curves::DEPTH.at(reading.near(GUESSED).fraction(FilterLfo));
    let amount = -reading.quantity(OscMod);
    if amount >= 0.0 {
        reading.near("as an LFO on the pitch, pulse width or level, with a guessed depth").note(&[OscMod]);
    }
    let (fade, depth) = match vibrato {
        Vibrato::Delayed(step) if is_free => (curves::VIBRATO_FADES[usize::from(step - 1) % 3], curves::VIBRATO_DEPTH),
        Vibrato::Aftertouch if is_free => {
            let pressure = i32::from(reading.position(Morph::Aftertouch).unwrap_or(0));
            (0, 2 * curves::VIBRATO_DEPTH * pressure / 127)
        }
        _ => return lfo(reading, layer, filter_depth, amount.max(0.0), partial),
    };
    set!(partial, SnsPartial;
        "lfo.shape" = 1, "lfo.rate" = vibrato_rate, "lfo.fade_time" = fade, "lfo.key_trigger" = 1,
        "lfo.pitch_depth" = CENTRE + depth,
    );
}

fn lfo(reading: &Reading, layer: &Layer, filter_depth: i32, amount: f32, partial: &mut Draft) {
    // Roland's saw is taken to rise, so a falling one is that with its depths reversed.
    let (shape, sign) = match reading.exact().lfo_shape() {
        LfoShape::Triangle => (0, 1),
        LfoShape::RisingSaw => (2, 1),
        LfoShape::FallingSaw => (2, -1),
        LfoShape::Square => (3, 1),
        LfoShape::SampleAndHold => (4, 1),
    };
    let hertz = reading.near("in Hz by a measured curve, from 0.05 to 27 Hz, and not on the host's beat").lfo_hertz();
    set!(partial, SnsPartial;
        "lfo.shape" = shape, "lfo.rate" = curves::LFO_RATE.at(hertz), "lfo.filter_depth" = CENTRE + sign * filter_depth,
    );
    match layer.moves {
        Moves::Nothing => {}
        Moves::Pitch(depth) => set!(partial, SnsPartial; "lfo.pitch_depth" = CENTRE + sign * depth.at(amount)),
        Moves::Level => set!(partial, SnsPartial; "lfo.amp_depth" = CENTRE + sign * curves::DEPTH.at(amount)),
        Moves::PulseWidth => set!(partial, SnsPartial; "osc.pulse_width_mod_depth" = curves::WHOLE_RANGE.at(amount)),
    }
}
