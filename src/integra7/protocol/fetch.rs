//! Reads a part or a Studio Set. Nothing is learnt or adopted until all of it has come.

use super::job::Step;
use super::question::Question;
use super::recall_left;
use crate::engine::{Activity, Context, Memory, Problem, Scope};
use crate::integra7::layout::{Area, Block, EXT_SOURCE, Part, Place};
use crate::integra7::settings::{PART, SEND_SYSTEM};
use crate::integra7::tones::{Selection, ToneKind};
use crate::patch::{Cells, CellsMut, Patch};

pub struct Fetch {
    /// `None` for the whole Studio Set.
    part: Option<Part>,
    with_system: bool,
    done: usize,
    /// Parts whose tone did not answer for want of its expansion.
    unloaded: [bool; 16],
    recall_left: usize,
}

impl Fetch {
    pub fn new(scope: Scope, context: &Context) -> Self {
        Self {
            part: (scope == Scope::Own).then(|| Part::from_number(context.settings.get(&PART))),
            with_system: scope == Scope::Everything && context.settings.is_on(&SEND_SYSTEM),
            done: 0,
            unloaded: [false; 16],
            recall_left: recall_left(context.memory),
        }
    }

    pub fn step(&mut self, context: &mut Context, staged: &Patch) -> Step {
        if recall_left(context.memory) > self.recall_left {
            let what = format_args!("The fetch was dropped, as another sound was chosen meanwhile.");
            return Step::fail(context.report, what, "Fetch again to read the instrument.");
        }
        if let Some(place) = self.places(staged).nth(self.done) {
            context.report.activity = Activity::Fetching(self.done as u32, self.places(staged).count() as u32);
            return Step::Ask(Question::Block(place));
        }
        self.adopt(context.memory, staged);
        if let Some(part) = Part::all().find(|part| self.unloaded[part.index()]) {
            let what = format_args!("Part {}'s tone did not answer, so only its selection was read.", part.number());
            context.report.problem = Some(Problem::caution(what, "Load its expansion, and fetch again."));
        }
        Step::Done
    }

    pub fn hear(&mut self, staged: &mut Patch, place: Place, data: &[u8]) {
        for (offset, cell) in place.cells().enumerate() {
            staged.put(cell, data.get(offset).copied().filter(|_| cell != EXT_SOURCE));
        }
        self.done += 1;
    }

    /// Whether the fetch can do without `place`, which has not answered.
    pub fn skip(&mut self, staged: &Patch, place: Place) -> bool {
        let needs_expansion =
            Selection::of(place.part, |cell| staged.byte(cell)).and_then(Selection::expansion).is_some();
        let skipped = needs_expansion && matches!(place.block.area(), Area::Tone(kind) if kind.common() == place.block);
        self.unloaded[place.part.index()] |= skipped;
        skipped
    }

    /// What has been read of `part`, or of everything, is out of date. Whether that matters here.
    pub fn start_again(&mut self, part: Option<Part>) -> bool {
        let matters = self.part.is_none() || part.is_none() || self.part == part;
        if matters {
            (self.done, self.unloaded) = (0, [false; 16]);
        }
        matters
    }

    /// Pending bytes that are not the sign of a load.
    pub fn expect(&mut self, memory: &Memory) {
        self.recall_left = recall_left(memory);
    }

    fn parts(&self) -> impl Iterator<Item = Part> + Clone {
        Part::all().filter(|&part| self.part.is_none_or(|own| own == part))
    }

    /// Strips come before tones, as they say which tones there are.
    fn places(&self, staged: &Patch) -> impl Iterator<Item = Place> {
        let system = self.with_system.then_some(Block::System);
        let common = Block::OF_STUDIO_SET.into_iter().filter(|_| self.part.is_none()).chain(system).map(Block::place);
        let tones = self
            .parts()
            .filter(|part| !self.unloaded[part.index()])
            .filter_map(|part| Some(part.tone_places(ToneKind::of_bank(staged.byte(part.selection().start)?)?)));
        common.chain(self.parts().flat_map(Part::strip)).chain(tones.flatten())
    }

    /// A control that was moved during the fetch keeps its new value.
    fn adopt(&self, memory: &mut Memory, staged: &Patch) {
        for part in self.parts() {
            memory.forget(part.tones());
        }
        let is_reselected = |memory: &Memory, part: Part| memory.first_live(part.selection()).is_some();
        for place in self.places(staged) {
            if matches!(place.block.area(), Area::Tone(_)) && is_reselected(memory, place.part) {
                continue;
            }
            let mut cell = place.start();
            while cell < place.cells().end {
                let value = place.value_around(cell);
                let is_moving = memory.first_live(value.clone()).is_some();
                for cell in value.clone() {
                    staged.byte(cell).inspect(|&byte| memory.learn(cell, byte));
                }
                cell = value.end;
                if !is_moving {
                    memory.adopt(value);
                }
            }
        }
        for part in self.parts() {
            let read = memory.known(part.selection().start).and_then(ToneKind::of_bank);
            let read = read.filter(|_| !self.unloaded[part.index()]);
            for area in ToneKind::ALL.into_iter().filter(|&kind| Some(kind) != read).map(|kind| part.tone(kind)) {
                if memory.first_wanted(area.clone()).is_some() && !is_reselected(memory, part) {
                    memory.adopt(area);
                }
            }
        }
    }
}
