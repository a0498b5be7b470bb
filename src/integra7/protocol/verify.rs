//! Reads back every block that we want anything of. A difference is learnt, and so gets sent
//! again. Only a whole pass with no difference and no write confirms.

use super::job::Step;
use super::question::Question;
use super::{believed, recall_left};
use crate::engine::{Activity, Context, Memory, Problem};
use crate::integra7::layout::{Block, EXT_SOURCE, Part, Place};
use crate::integra7::message::sevens;
use crate::integra7::tones::ToneKind;

const PASSES: u8 = 3;

#[derive(Default)]
pub struct Verify {
    passes: u8,
    done: usize,
    writes_before: u64,
    /// The first in this pass.
    difference: Option<u32>,
}

impl Verify {
    pub fn step(&mut self, context: &mut Context) -> Step {
        let memory = &*context.memory;
        if recall_left(memory) > 0 {
            return Step::Wait;
        }
        if self.done == 0 {
            self.writes_before = memory.writes();
        }
        if let Some(place) = places(memory).nth(self.done) {
            context.report.activity = Activity::Verifying(self.done as u32, places(memory).count() as u32);
            return Step::Ask(Question::Block(place));
        }
        self.passes += 1;
        let is_still = memory.writes() == self.writes_before && memory.pending_count() == 0;
        context.report.confirmed = is_still && self.difference.is_none();
        match self.difference.take().map(sevens) {
            Some([a, b, c, d]) if self.passes == PASSES => Step::fail(
                context.report,
                format_args!("The INTEGRA-7 does not keep what is sent to address {a:02X} {b:02X} {c:02X} {d:02X}."),
                "The value may be out of its range, or need an expansion. Otherwise try Careful pacing.",
            ),
            Some(_) => {
                self.done = 0;
                self.step(context)
            }
            None if is_still => Step::Done,
            None => {
                let what = format_args!("No difference was found, but controls moved while the instrument was read.");
                context.report.problem = Some(Problem::caution(what, "Stop the automation, and verify again."));
                Step::Done
            }
        }
    }

    pub fn hear(&mut self, memory: &mut Memory, place: Place, data: &[u8]) {
        for (cell, &byte) in place.cells().zip(data).filter(|&(cell, _)| cell != EXT_SOURCE && !is_ignored(place, cell))
        {
            if !memory.is_pending(cell) && memory.wanted(cell).is_some_and(|wanted| wanted != byte) {
                self.difference.get_or_insert(place.address() + (cell - place.start()) as u32);
            }
            memory.learn(cell, byte);
        }
        self.done += 1;
    }
}

/// The only bytes that a real unit was seen not to store.
fn is_ignored(place: Place, cell: usize) -> bool {
    place.block == Block::SnsCommon && (0x0D..=0x0F).contains(&(cell - place.start()))
}

/// A part's own block comes before its tone, as it says which tone there is.
fn places(memory: &Memory) -> impl Iterator<Item = Place> {
    let is_wanted = |place: &Place| memory.first_wanted(place.cells()).is_some();
    let common = [Block::Setup, Block::System].into_iter().chain(Block::OF_STUDIO_SET).map(Block::place);
    let parts = Part::all().filter(|part| memory.first_wanted(part.cells()).is_some()).flat_map(move |part| {
        let kind = believed(memory, part.selection().start).and_then(ToneKind::of_bank);
        let places = part.strip().chain(kind.into_iter().flat_map(move |kind| part.tone_places(kind)));
        places.filter(move |place| place.block == Block::Part || is_wanted(place))
    });
    common.filter(is_wanted).chain(parts)
}
