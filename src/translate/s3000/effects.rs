//! The few effects that a program can imitate with an LFO, its filter, its zones or a send.

use super::guesses::{self, GUESSED};
use super::shared::{self, Lfo2Use};
use super::{Keygroup, Layer, Layers, doubled, hardware};
use crate::nord::Control::{self, *};
use crate::s3000::curves;
use crate::s3000::row::Needs;
use crate::translate::Reading;
use crate::translate::sound::{Effect1, Effect2, Engine, Section};

/// The first reverb, among a keygroup's effects buses.
const RV3: i32 = 4;

const EFFECT_1: &[Control] = &[Effect1On, Effect1Source, Effect1Type, Effect1Rate, Effect1Amount, Effect1Clock];
const NO_LFO: &str = "it needs the program's one free LFO, and for a pan or tremolo the program to itself";
const NO_EFFECT: &str = "the sampler's own effects cannot be set by Patchwire";

/// Whether Effect 1 is on this section, and is one that LFO 2 could play. A synth's filter is its own.
pub fn can_sweep(reading: &Reading, engine: Engine) -> bool {
    reading.effect_source(Effect1On, Effect1Source) == Some(engine)
        && match reading.effect1() {
            Effect1::Pan | Effect1::Tremolo => shared::soloist(reading).is_some(),
            Effect1::Wah => engine != Engine::Synth,
            Effect1::RingModulator | Effect1::AutoWah { .. } => false,
        }
}

/// Effect 1 has LFO 2.
pub fn sweep(reading: &Reading, header: &mut [u8]) {
    let near = reading.near("by an LFO on the pan, loudness or filter");
    near.note(&[Effect1On, Effect1Source]);
    let in_hertz = reading.near("up to 12 Hz, and not on the host's beat");
    in_hertz.note(&[Effect1Clock]);
    let free = || reading.near(GUESSED).fraction(Effect1Rate) * guesses::EFFECT_HERTZ;
    set!(header, PROGRAM; "lfo2.rate" = curves::LFO2_RATE.nearest(in_hertz.clocked_hertz(Effect1Rate).unwrap_or_else(free)));
    match near.effect1() {
        Effect1::Pan => set!(header, PROGRAM; "pan.mod1.amount" = amount(reading, guesses::AUTO_PAN)),
        Effect1::Tremolo => set!(header, PROGRAM; "amp.mod1.amount" = amount(reading, guesses::TREMOLO)),
        _ => {}
    }
}

fn amount(reading: &Reading, most: f32) -> i32 {
    (reading.near(GUESSED).fraction(Effect1Amount) * most).round() as i32
}

/// The rotary has LFO 2.
pub fn rotary(reading: &Reading, header: &mut [u8]) {
    let near = reading.near("by an LFO on the pan and loudness, which changes speed at once");
    near.note(&[RotaryOn, RotarySource]);
    let is_fast = near.is_on(RotarySpeed);
    if is_fast || !near.is_on(RotaryStopMode) {
        let (loudness, pan) = guesses::ROTARY_AMOUNTS;
        set!(header, PROGRAM;
            "lfo2.rate" = curves::LFO2_RATE.nearest(guesses::ROTARY_HERTZ[usize::from(is_fast)]),
            "amp.mod1.amount" = loudness, "pan.mod1.amount" = pan,
        );
    }
}

/// A section's share of the effects: a wah, and its send to the reverb.
pub fn apply(reading: &Reading, engine: Engine, keygroup: &mut Keygroup) {
    let section = Section { panel: reading.panel, engine };
    let (plain, lfo2) = (reading.unheard(), shared::lfo2(reading));
    let is_applied = |on, source| plain.effect_source(on, source) == Some(engine);
    if lfo2 == Some((section, Lfo2Use::Effect1)) && plain.effect1() == Effect1::Wah {
        set!(keygroup, KEYGROUP;
            "filter.freq" = curves::CUTOFF.nearest(guesses::WAH_HERTZ), "filter.resonance" = guesses::WAH_RESONANCE,
            "filter.mod2.amount" = amount(reading, guesses::WAH),
        );
    } else if is_applied(Effect1On, Effect1Source) && lfo2 != Some((section, Lfo2Use::Effect1)) {
        let is_swept = matches!(plain.effect1(), Effect1::Pan | Effect1::Tremolo | Effect1::Wah);
        reading.dropping(if is_swept { NO_LFO } else { NO_EFFECT }).note(EFFECT_1);
    }
    if is_applied(RotaryOn, RotarySource) && lfo2 != Some((section, Lfo2Use::Rotary)) {
        reading.dropping(NO_LFO).note(&[RotaryOn, RotarySource, RotarySpeed, RotaryStopMode]);
    }
    reading.dropping(NO_EFFECT).note(&Control::ALL[AmpEqOn as usize..=CompressorFast as usize]);
    reading.dropping(NO_EFFECT).note(&[ReverbType, ReverbBright, RotaryDrive, Effect2Rate, Effect2Clock]);
    if !hardware(reading).has(Needs::Xl) {
        return reading.dropping(NO_EFFECT).note(&[ReverbOn, ReverbAmount]);
    }
    let sent = reading.near("as the send to RV3, which needs the effects board");
    if sent.is_on(ReverbOn) {
        let send = (sent.fraction(ReverbAmount) * guesses::REVERB_SEND).round() as i32;
        set!(keygroup, KEYGROUP; "effects.bus" = RV3, "effects.send" = send);
    }
}

/// The layers doubled, if the section has a chorus and zones to spare for it.
pub fn chorus(reading: &Reading, engine: Engine, layers: &[Layer]) -> Option<Layers> {
    let plain = reading.unheard();
    plain.effect_source(Effect2On, Effect2Source).filter(|&source| source == engine)?;
    let is_chorus = matches!(plain.effect2(), Effect2::Chorus1 | Effect2::Chorus2);
    let doubled = doubled(layers, plain.fraction(Effect2Amount) * guesses::CHORUS_CENTS).filter(|_| is_chorus);
    let judged = match doubled {
        Some(_) => reading.near("by two detuned zones, left and right"),
        None if is_chorus => reading.dropping("the keygroup has no zones to spare for it"),
        None => reading.dropping(NO_EFFECT),
    };
    judged.note(&[Effect2On, Effect2Source, Effect2Type, Effect2Amount]);
    doubled
}
