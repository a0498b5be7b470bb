//! A section's part: its channel, zone, level, pitch, sends and EQ.

use super::{CENTRE, curves, piano, put, shared, tone_kind};
use crate::integra7::{Block, Draft, Part};
use crate::nord::Control::*;
use crate::translate::Reading;
use crate::translate::settings::CONTROL_PEDAL;
use crate::translate::sheet::Sheet;
use crate::translate::sound::{Amp, Engine, Output};

pub(super) fn paint(reading: &Reading, engine: Engine, part: Part, sheet: &mut Sheet) {
    let exact = reading.exact();
    let mut draft = Draft::new(Block::Part.of(part));
    draft.select(reading.chosen_tone(engine).unwrap_or(tone_kind(reading, engine).first_preset()));

    // A muted part still hears every note-off. The velocity range keeps it from spending voices.
    let is_muted = !reading.sounds(engine);
    set!(draft, Part; "mute_switch" = is_muted, "velocity_range_lower" = if is_muted { 127 } else { 1 });

    // A fade lies outside the key range, and the Nord's is centred on the split point.
    let reception = reading.reception(engine);
    let (lower_fade, upper_fade) = (i32::from(reception.zone.fades.0), i32::from(reception.zone.fades.1));
    let lowest = i32::from(reception.zone.lowest) + lower_fade;
    let highest = i32::from(reception.zone.highest) - upper_fade;
    let overlap = (lowest - highest).max(0);
    let (lower_excess, upper_excess) = (overlap.min(lower_fade), overlap - overlap.min(lower_fade));
    set!(draft, Part;
        "receive.channel" = reception.channel.number() - 1,
        "key_range_lower" = lowest - lower_excess, "key_fade_width_lower" = 2 * lower_fade - lower_excess,
        "key_range_upper" = highest + upper_excess, "key_fade_width_upper" = 2 * upper_fade - upper_excess,
        "receive.hold1" = reception.sustain, "receive.pitch_bend" = reception.bend,
        "receive.modulation" = engine == Engine::Synth,
        "receive.expression" = reading.setting(&CONTROL_PEDAL) > i32::from(engine != Engine::Organ),
        // All the parts share a channel, so one such message would undo the program.
        "receive.program_change" = false, "receive.bank_select" = false, "receive.volume" = false,
    );

    let octaves = exact.value(engine.controls().octave).clamp(-3, 3);
    let semitones = exact.semitones(engine.controls()) - 12 * octaves;
    if semitones.abs() > 48 {
        reading.near("a part shifts by seven octaves at most").note(&[engine.controls().octave, Transpose]);
    }
    set!(draft, Part;
        "level" = exact.value(engine.controls().volume),
        "octave_shift" = CENTRE + octaves, "coarse_tune" = CENTRE + semitones,
        "chorus_send" = shared::chorus_send(reading, engine), "reverb_send" = shared::reverb_send(reading),
        "output_assign" = output(reading, engine),
    );
    if engine == Engine::Piano {
        let touch = reading.near("as the part's velocity sensitivity").dial(PianoTouch);
        set!(draft, Part;
            "fine_tune" = CENTRE + reading.near("by a guessed number of cents").piano_detune_cents(),
            "velocity_sens_offset" = CENTRE + touch.pick(curves::TOUCH_SENSITIVITIES),
        );
    }
    put(sheet, &draft);
    put(sheet, &equaliser(reading, engine, part));
}

/// Outputs 1 to 4 are the jacks of pairs A and B.
fn output(reading: &Reading, engine: Engine) -> i32 {
    match reading.exact().output(engine) {
        Output::FirstPair => 0,
        Output::SecondPair => 1,
        Output::Third => 6,
        Output::Fourth => 7,
        Output::BothPairs => {
            reading.near("a part has one output, so 1-4 plays on A").note(&[OutputMain]);
            0
        }
    }
}

/// The Nord's EQ, and a piano's timbre on top of it.
fn equaliser(reading: &Reading, engine: Engine, part: Part) -> Draft {
    let mut draft = Draft::new(Block::PartEq.of(part));
    let mut gains = if engine == Engine::Piano { piano::timbre_gains(reading) } else { [0.0; 3] };
    let is_applied = reading.effect_source(AmpEqOn, AmpEqSource) == Some(engine);
    let is_equalised = is_applied && !matches!(reading.amp(), Amp::LowPass | Amp::HighPass);
    if is_equalised {
        reading.exact().note(&[AmpEqOn, AmpEqSource]);
        let whole = reading.near("to the nearest dB, by the part's EQ");
        gains[0] += reading.near("to the nearest dB, at 200 Hz for 100 Hz").quantity(AmpEqBass);
        gains[1] += whole.quantity(AmpEqMid);
        gains[2] += whole.quantity(AmpEqTreble);
        let hertz = reading.near("to the nearest third of an octave").quantity(AmpEqMidFreq);
        set!(draft, PartEq; "mid_freq" = curves::EQ_FREQUENCY.at(hertz));
    }
    let [low, mid, high] = gains.map(|gain| 15 + gain.round() as i32);
    set!(draft, PartEq;
        "switch" = is_equalised || gains != [0.0; 3],
        "low_freq" = 0, "low_gain" = low, "mid_gain" = mid, "mid_q" = 1, "high_gain" = high,
    );
    draft
}
