//! A Nord program on an Akai sampler: one program, with keygroups for each section that sounds.
//!
//! Every block is written whole, so nothing depends on what the slot held.

/// Sets fields of a header or keygroup by their keys, which are checked when compiling.
macro_rules! set {
    ($block:expr, $table:ident; $($key:literal = $value:expr),* $(,)?) => {{
        $(const { crate::s3000::row::find(crate::s3000::table::$table, $key) }.store(&mut $block[..], i32::from($value));)*
    }};
}

mod effects;
mod guesses;
mod header;
mod organ;
mod oscillators;
mod piano;
mod shared;
mod synth;

use std::ops::Range;

use arrayvec::ArrayVec;

use super::Reading;
use super::sheet::{Sheet, Target};
use super::sound::{Engine, Section, Zone};
use crate::nord::Control::*;
use crate::s3000::curves;
use crate::s3000::layout::{self, BLOCK, Block, ZONES};
use crate::s3000::name::{self, Name};
use crate::s3000::settings::Hardware;

type Keygroup = [u8; BLOCK];

const SINE: Name = name::fit("SINE");
const SQUARE: Name = name::fit("SQUARE");
const SAWTOOTH: Name = name::fit("SAWTOOTH");
const PULSE: Name = name::fit("PULSE");

/// A piece for each section, and one for the header.
pub(super) static TARGET: Target = Target { pieces: Section::ALL.len() + 1, paint, together, mute: |_| None };

/// What one velocity zone plays.
#[derive(Clone, Copy)]
struct Layer {
    sample: Name,
    semitones: f32,
    /// At minus infinity the zone is off, and takes no voice.
    decibels: f32,
    pan: i32,
}

type Layers = ArrayVec<Layer, { ZONES.len() }>;

impl Layer {
    fn new(sample: Name, semitones: f32, decibels: f32) -> Self {
        Self { sample, semitones, decibels, pan: 0 }
    }
}

/// Two detuned copies of each layer, left and right. `None` if the zones are too few.
fn doubled(layers: &[Layer], cents: f32) -> Option<Layers> {
    let copy = |layer: Layer, side: i32| Layer {
        semitones: layer.semitones + side as f32 * cents / 100.0,
        decibels: layer.decibels - 3.0,
        pan: side * guesses::DOUBLING_PAN,
        ..layer
    };
    (layers.len() * 2 <= ZONES.len())
        .then(|| layers.iter().flat_map(|&layer| [copy(layer, -1), copy(layer, 1)]).collect())
}

fn paint(piece: usize, reading: &Reading, sheet: &mut Sheet) {
    let Some(&section) = Section::ALL.get(piece) else { return header::paint(reading, sheet) };
    let reading = reading.on(section.panel);
    if !reading.exact().sounds(section.engine) {
        return;
    }
    let mut next = keygroups_of(&reading, &Section::ALL[..piece]);
    let base = strip(&reading, section.engine);
    let gain = reading.plain().quantity(section.engine.controls().volume) - shared::loudest(&reading);
    let mut put = |mut keygroup: Keygroup, layers: &[Layer]| {
        for (zone, layer) in ZONES.iter().zip(layers) {
            let decibels = layer.decibels + gain;
            keygroup[zone.sample.bytes()].copy_from_slice(&layer.sample);
            zone.top_velocity.store(&mut keygroup, if decibels.is_finite() { 127 } else { 0 });
            zone.tune.store(&mut keygroup, (layer.semitones * 100.0).round() as i32);
            zone.loudness.store(&mut keygroup, curves::ZONE_LOUDNESS.nearest(decibels));
            zone.pan.store(&mut keygroup, layer.pan);
        }
        sheet.put(Block::Keygroup(next).start(), &keygroup);
        next += 1;
    };
    [organ::paint, piano::paint, synth::paint][section.engine as usize](&reading, base, &mut put);
}

/// Takes a section's next keygroup, with what its zones play.
type Put<'a> = &'a mut dyn FnMut(Keygroup, &[Layer]);

fn together(cell: usize) -> Range<usize> {
    let block = Block::at(cell);
    block.row_at(cell - block.start()).map_or(cell..cell + 1, |row| block.locate(&row.bytes()))
}

/// How many keygroups these sections take.
fn keygroups_of(reading: &Reading, sections: &[Section]) -> usize {
    let count = |section: &Section| {
        let reading = reading.on(section.panel).unheard();
        match section.engine {
            engine if !reading.sounds(engine) => 0,
            Engine::Organ => organ::keygroups(&reading),
            Engine::Piano | Engine::Synth => 1,
        }
    };
    sections.iter().map(count).sum()
}

fn hardware(reading: &Reading) -> Hardware {
    Hardware::new(|setting| reading.setting(setting))
}

fn chosen_sample(reading: &Reading, engine: Engine) -> Option<Name> {
    reading.chosen_sample(engine).map(|text| name::fit(&text))
}

/// What all of a section's keygroups have in common: keys, pitch, vibrato and effects.
fn strip(reading: &Reading, engine: Engine) -> Keygroup {
    let controls = engine.controls();
    let mut keygroup = layout::new_keygroup();
    reading.near("in dB, to the nearest 0.6, and at most 30 below the loudest section").note(&[controls.volume]);
    reading.dropping("a program always obeys the sustain pedal").note(&[controls.sustain]);
    let outputs = [OrganOutput, PianoOutput, SynthOutput, OutputMain, OutputSubSource, OutputSubDestination];
    reading.dropping("the program plays on the stereo output").note(&outputs);

    // The plugin keeps an arpeggio or a held chord to its zone, and an arpeggio climbs out of it.
    let plain = reading.unheard();
    let is_played = engine == Engine::Synth && plain.own_channel().is_some();
    let zone = if is_played || plain.is_on_second_keyboard(Some(engine)) { Zone::WHOLE } else { plain.zone(controls) };
    let points = [SplitLowOn, SplitLowNote, SplitMidOn, SplitMidNote, SplitHighOn, SplitHighNote];
    reading.exact().note(&points);
    reading.exact().note(&[SplitOn, controls.zone]);
    reading.dropping("a crossfade would also fade the layers").note(&[SplitLowWidth, SplitMidWidth, SplitHighWidth]);

    let semitones = reading.exact().semitones(controls);
    if semitones.abs() > 50 {
        reading.near("a keygroup is tuned by 50 semitones at most").note(&[controls.octave, Transpose]);
    }
    let cents =
        if engine == Engine::Piano { reading.near("by a guessed number of cents").piano_detune_cents() } else { 0 };
    set!(keygroup, KEYGROUP;
        "key.low" = zone.lowest, "key.high" = zone.highest, "tune" = semitones * 100 + cents,
        "velocity_crossfade" = false, "env1.attack" = 0, "env2.velocity_to_level" = 0,
        "pitch.lfo1" = shared::vibrato_amount(reading, engine),
    );
    effects::apply(reading, engine, &mut keygroup);
    keygroup
}
