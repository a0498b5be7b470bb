//! A Nord program on an INTEGRA-7: a part for each section, and the shared chorus and reverb.
//!
//! Every block that is written is written whole, so nothing depends on what the part held.

/// Sets rows of a block by their keys, which are checked when compiling.
macro_rules! set {
    ($draft:expr, $block:ident; $($key:literal = $value:expr),* $(,)?) => {{
        $($draft.set(const { crate::integra7::Block::$block.row($key) }, i32::from($value));)*
    }};
}

/// Sets the slots of an effect type or instrument by their names, which are checked when compiling.
macro_rules! slots {
    ($draft:expr, $block:ident, $variant:literal; $($slot:literal = $value:expr),* $(,)?) => {{
        $(
            let slot = const { crate::integra7::Block::$block.variant($variant).slot($slot).unwrap() };
            $draft.slot(slot, i32::from($value));
        )*
    }};
}

/// Chooses the type or instrument first, with its defaults.
macro_rules! choose {
    ($draft:expr, $block:ident, $variant:literal; $($slots:tt)*) => {{
        $draft.choose(const { crate::integra7::Block::$block.variant($variant) });
        slots!($draft, $block, $variant; $($slots)*);
    }};
}

mod curves;
mod mfx;
mod organ;
mod oscillators;
mod piano;
mod plan;
mod shared;
mod strip;
mod synth;
mod waves;

use std::ops::Range;

use super::Reading;
use super::sheet::{Sheet, Target};
use super::sound::{Engine, Section};
use crate::integra7::{Block, Draft, Part, Place, ToneKind};
use crate::nord::Control::{self, *};

/// The raw value of 0 in a signed row.
const CENTRE: i32 = 64;

/// A section is three pieces: its strip, its tone and its MFX.
const SECTION_PIECES: usize = 3 * Section::ALL.len();

pub(super) static TARGET: Target = Target { pieces: SECTION_PIECES + 2, paint, together, mute };

fn paint(piece: usize, reading: &Reading, sheet: &mut Sheet) {
    let Some(&Section { panel, engine }) = Section::ALL.get(piece / 3) else {
        return if piece == SECTION_PIECES { shared::chorus(reading, sheet) } else { shared::reverb(reading, sheet) };
    };
    let reading = reading.on(panel);
    let Some(part) = reading.part(engine) else {
        let left_out = reading.dropping("the settings give its section no part");
        left_out.note(controls_of(engine));
        return plan::Plan::of(&reading, engine).wanted().for_each(|insert| insert.note(&left_out));
    };
    // A silent section is written too, so that switching it on is instant. Nothing is said of it.
    let reading = if reading.exact().sounds(engine) { reading } else { reading.unheard() };
    match (piece % 3, reading.chosen_tone(engine)) {
        (0, _) => strip::paint(&reading, engine, part, sheet),
        (_, Some(_)) => reading.dropping("the section plays a tone of your choice").note(controls_of(engine)),
        (1, None) => [organ::paint, piano::paint, synth::paint][engine as usize](&reading, part, sheet),
        (_, None) => mfx::paint(&reading, engine, tone_kind(&reading, engine).mfx().of(part), sheet),
    }
}

/// A value's bytes go together, and a type or an instrument takes its whole block along.
fn together(cell: usize) -> Range<usize> {
    let Some(place) = Place::around(cell) else { return cell..cell + 1 };
    let is_choice = place.block.chooser().is_some_and(|row| row.cells(place.start()).contains(&cell));
    if is_choice { place.cells() } else { place.value_around(cell) }
}

/// A part that its section has left would go on sounding on the same channel.
fn mute(run_start: usize) -> Option<usize> {
    let strip = Place::around(run_start).filter(|place| place.block == Block::Part)?;
    Some(strip.start() + const { Block::Part.row("mute_switch").offset })
}

fn controls_of(engine: Engine) -> &'static [Control] {
    let last = [Preset2PercussionSoft, PianoOutput, ArpKeySync][engine as usize];
    &Control::ALL[engine.controls().on as usize..=last as usize]
}

fn tone_kind(reading: &Reading, engine: Engine) -> ToneKind {
    let is_acoustic = match engine {
        Engine::Organ => organ::is_tonewheel(&reading.plain()),
        Engine::Piano => piano::is_acoustic(&reading.unheard()),
        Engine::Synth => false,
    };
    if is_acoustic { ToneKind::SnAcoustic } else { ToneKind::SnSynth }
}

fn put(sheet: &mut Sheet, draft: &Draft) {
    if let Some((start, _)) = draft.cells().next() {
        sheet.put(start, draft.bytes());
    }
}

/// A SuperNATURAL Synth tone, but for its MFX.
struct SynthTone {
    common: Draft,
    partials: [Draft; 3],
    part: Part,
}

impl SynthTone {
    /// The first `sounding` partials are on, and ignore the wheel and aftertouch.
    fn new(section: Section, part: Part, sounding: usize) -> Self {
        let mut common = Draft::new(Block::SnsCommon.of(part));
        common.name(section.name());
        set!(common, SnsCommon;
            "partial1.switch" = sounding > 0, "partial2.switch" = sounding > 1, "partial3.switch" = sounding > 2,
            "partial1.select" = 1,
        );
        let partials = std::array::from_fn(|index| {
            let mut partial = Draft::new(Block::SnsPartial.nth(part, index));
            set!(partial, SnsPartial;
                "filter.aftertouch_sens" = CENTRE, "amp.aftertouch_sens" = CENTRE,
                "mod_lfo.pitch_depth" = CENTRE, "mod_lfo.rate_control" = CENTRE,
            );
            partial
        });
        Self { common, partials, part }
    }

    fn put(&self, sheet: &mut Sheet) {
        let misc = Draft::new(Block::SnsMisc.of(self.part));
        [&self.common, &misc].into_iter().chain(&self.partials).for_each(|draft| put(sheet, draft));
    }
}
