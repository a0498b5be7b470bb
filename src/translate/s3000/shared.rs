//! What a program has only one of, and which section gets it: its level, its bend range and its two LFOs.

use super::guesses;
use crate::nord::Control::*;
use crate::translate::Reading;
use crate::translate::sound::{Engine, Section, Vibrato};

/// The sections that sound, the synths first, each with a reading that gives no verdicts.
pub fn sounding<'a>(reading: &Reading<'a>) -> impl Iterator<Item = (Section, Reading<'a>)> + use<'a> {
    let reading = reading.unheard();
    let order = [2, 5, 0, 3, 1, 4].map(|index| Section::ALL[index]);
    let sections = order.into_iter().map(move |section| (section, reading.on(section.panel)));
    sections.filter(|(section, reading)| reading.sounds(section.engine))
}

/// The section that has the program to itself.
pub fn soloist(reading: &Reading) -> Option<Section> {
    let mut sections = sounding(reading).map(|(section, _)| section);
    sections.next().filter(|_| sections.next().is_none())
}

/// In dB. The program's loudness follows it, and the zones' are relative to it.
pub fn loudest(reading: &Reading) -> f32 {
    let volumes = sounding(reading).map(|(section, reading)| reading.quantity(section.engine.controls().volume));
    volumes.fold(f32::MIN, f32::max)
}

/// Semitones up and down: those of the first section that has its pitch stick on.
pub fn bend_range(reading: &Reading) -> (i32, i32) {
    let bending =
        || sounding(reading).filter(|(section, reading)| reading.is_on(section.engine.controls().pitch_stick));
    for (section, _) in sounding(reading) {
        let own = reading.on(section.panel);
        let judged = match soloist(reading) {
            Some(_) => own.exact(),
            None if bending().all(|(other, _)| other == section) => own.near("every section bends with it"),
            None => own.dropping("a program bends as a whole, and another section has the pitch stick on"),
        };
        judged.note(&[section.engine.controls().pitch_stick]);
    }
    match bending().next() {
        Some((section, _)) if section.engine == Engine::Synth => reading.exact().bend_range(),
        Some(_) => (2, 2),
        None => (0, 0),
    }
}

/// How LFO 1 is set for a vibrato.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Lfo1 {
    pub hertz: f32,
    pub delay: f32,
    pub depth: i32,
    pub wheel: i32,
    pub pressure: i32,
}

/// What a section's vibrato asks of LFO 1, and its amount.
fn vibrato(reading: &Reading, engine: Engine) -> Option<(Lfo1, i32)> {
    let depth = guesses::VIBRATO_DEPTH;
    let still = Lfo1 { hertz: guesses::VIBRATO_HERTZ, ..Lfo1::default() };
    let lfo = match engine {
        Engine::Organ => {
            let scanner = reading.scanner()?;
            let amount = guesses::SCANNER_VIBRATO * i32::from(scanner.depth) / if scanner.is_chorus { 2 } else { 1 };
            return Some((
                Lfo1 { hertz: guesses::SCANNER_HERTZ[usize::from(!scanner.is_slow)], depth, ..still },
                amount,
            ));
        }
        Engine::Piano => return None,
        Engine::Synth => match reading.vibrato() {
            Vibrato::Off => return None,
            Vibrato::Delayed(step) => {
                Lfo1 { delay: guesses::VIBRATO_DELAYS[usize::from(step + 2) % 3], depth, ..still }
            }
            Vibrato::Wheel => Lfo1 { wheel: 2 * depth, ..still },
            Vibrato::Aftertouch => Lfo1 { pressure: 2 * depth, ..still },
        },
    };
    Some((lfo, guesses::SYNTH_VIBRATO))
}

/// LFO 1 goes to the first section that has a vibrato.
pub fn lfo1(reading: &Reading) -> Option<Lfo1> {
    sounding(reading).find_map(|(section, reading)| vibrato(&reading, section.engine)).map(|(lfo, _)| lfo)
}

/// How much of LFO 1 moves a section's pitch.
pub fn vibrato_amount(reading: &Reading, engine: Engine) -> i32 {
    let mut before = sounding(reading).take_while(|(other, _)| *other != Section { panel: reading.panel, engine });
    let taken = before.find_map(|(other, reading)| vibrato(&reading, other.engine)).map(|(lfo, _)| lfo);
    let own = vibrato(&reading.unheard(), engine).filter(|(own, _)| taken.is_none_or(|taken| taken == *own));
    let judged = match (own, taken) {
        (None, Some(_)) => reading.dropping("a program has one vibrato, and another section has it"),
        _ => reading.near("as a vibrato, with a guessed rate and depth"),
    };
    vibrato(&judged, engine).and(own).map_or(0, |(_, amount)| amount)
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Lfo2Use {
    Synth,
    Effect1,
    Rotary,
}

/// LFO 2 goes to the first synth whose LFO is heard, or else to an effect.
pub fn lfo2(reading: &Reading) -> Option<(Section, Lfo2Use)> {
    let claims = |(section, reading): &(Section, Reading), usage| match usage {
        Lfo2Use::Synth => section.engine == Engine::Synth && super::synth::uses_lfo(reading),
        Lfo2Use::Effect1 => super::effects::can_sweep(reading, section.engine),
        Lfo2Use::Rotary => {
            soloist(reading).is_some() && reading.effect_source(RotaryOn, RotarySource) == Some(section.engine)
        }
    };
    let claimant =
        |usage| sounding(reading).find(|section| claims(section, usage)).map(|(section, _)| (section, usage));
    [Lfo2Use::Synth, Lfo2Use::Effect1, Lfo2Use::Rotary].into_iter().find_map(claimant)
}
