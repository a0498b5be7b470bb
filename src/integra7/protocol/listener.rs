//! What others do to the instrument: its front panel, and the player's channel messages.
//!
//! Their change stands and goes into the patch, unless ours is still on its way. An instance
//! adopts only what concerns it, so that sixteen of them do not all come to own every part.

use std::ops::Range;
use std::time::Duration;

use super::controllers::Change;
use super::job::Job;
use super::question::Question;
use super::stored::select_again;
use super::writer::Reload;
use super::{Integra7Protocol, believed, recall_left};
use crate::engine::{Context, Memory, Problem};
use crate::integra7::expansions::Expansions;
use crate::integra7::layout::{Area, Block, Part, Place, STUDIO_SET};
use crate::integra7::message::{FINISHED, LOAD_EXPANSIONS, STARTED, STORE};
use crate::integra7::row::Row;
use crate::integra7::settings::{PART, SEND_SYSTEM};
use crate::integra7::tones::{Selection, ToneKind};
use crate::patch::CellsMut;

/// A program change that we see go by may wait this long behind other messages on the cable.
const ON_ITS_WAY: Duration = Duration::from_millis(100);

impl Integra7Protocol {
    /// A DT1 that is neither a reply nor an echo.
    pub(super) fn panel_edit(&mut self, context: &mut Context, place: Place, start: usize, data: &[u8]) {
        let cells = start..start + data.len();
        let given = |cell: usize| data.get(cell.wrapping_sub(start)).copied();
        let bank = believed(context.memory, place.part.selection().start);
        let is_owned = self.owns(context, place);
        match place.block.area() {
            _ if place.block == Block::Setup => return self.studio_set_changed(context),
            Area::Tone(kind) if bank.is_some_and(|msb| ToneKind::of_bank(msb) != Some(kind)) => {
                return self.displace(context, place.part.cells());
            }
            _ => {}
        }
        if place.part.selection().any(|cell| cells.contains(&cell)) {
            let selection = Selection::of(place.part, |cell| given(cell).or(believed(context.memory, cell)));
            self.tone_changed(context, place.part, selection, is_owned);
        }
        let is_adopted = is_owned && context.memory.first_pending(cells.clone()).is_none();
        let mut take = |cell: usize, byte: u8| {
            if !place.part.selection().contains(&cell) {
                self.take(context.memory, cell, byte, is_adopted);
            }
        };
        // The panel loads a type's defaults with it. If it also sends them, they follow.
        if let Some(variant) = place.variant(given) {
            place.choose(variant, &mut take);
        }
        cells.zip(data).for_each(|(cell, &byte)| take(cell, byte));
    }

    /// The instrument never sends a master volume or tuning message, and we never forward one, so
    /// it is taken as an edit of the patch.
    pub(super) fn universal_edit(&mut self, context: &mut Context, row: &Row, raw: i32) {
        let start = Block::System.place().start();
        row.write(start, raw, |cell, byte| self.take(context.memory, cell, byte, true));
        if context.settings.is_on(&SEND_SYSTEM) {
            context.memory.forget(row.cells(start));
        }
    }

    /// A reply to another instance's command. The instrument is deaf while it carries one out.
    pub(super) fn overhear(&mut self, context: &mut Context, address: u32) {
        if self.asked.is_some_and(|asked| matches!(asked.question, Question::Load(_) | Question::Store(_))) {
            return;
        }
        for (command, question) in [(STORE, Question::Store([0; 4])), (LOAD_EXPANSIONS, Question::Load([0; 4]))] {
            match address.wrapping_sub(command) {
                STARTED => self.writer.pause_until(context.now + question.timeout()),
                FINISHED => self.writer.pause_until(context.now),
                _ => {}
            }
        }
        if address == LOAD_EXPANSIONS + FINISHED {
            self.checked_expansions = Expansions::default();
            select_again(context.memory, Expansions::default());
        }
    }

    pub(super) fn channel_change(&mut self, context: &mut Context, change: Change) {
        let memory = &mut *context.memory;
        match change {
            Change::Value { place, row, raw, is_certain } => {
                let cells = row.cells(place.start());
                let is_wanted = memory.first_wanted(cells.clone()).is_some();
                let is_adopted = is_wanted && memory.first_pending(cells.clone()).is_none();
                row.write(place.start(), raw, |cell, byte| self.take(memory, cell, byte, is_adopted));
                // Ours is on its way, and must go even if this message was not heard there.
                if !is_adopted && (is_wanted || !is_certain) {
                    memory.forget(cells);
                }
            }
            Change::Tone(part, selection) => {
                let is_wanted = memory.first_wanted(part.selection()).or(memory.first_wanted(part.tones())).is_some();
                self.tone_changed(context, part, selection, is_wanted);
            }
            Change::StudioSet => self.studio_set_changed(context),
        }
    }

    fn take(&mut self, memory: &mut Memory, cell: usize, byte: u8, is_adopted: bool) {
        memory.learn(cell, byte);
        if is_adopted {
            memory.adopt(cell..cell + 1);
        }
        // A fetch may have read this block already.
        self.staged.put(cell, Some(byte));
    }

    fn owns(&self, context: &Context, place: Place) -> bool {
        let wants = |cells| context.memory.first_wanted(cells).is_some();
        match (place.block, place.block.area()) {
            (Block::System, _) => context.settings.is_on(&SEND_SYSTEM),
            (_, Area::Common) => wants(STUDIO_SET.start..Part::FIRST.cells().start),
            _ => {
                wants(place.part.cells())
                    || self.is_native && place.part == Part::from_number(context.settings.get(&PART))
            }
        }
    }

    /// The same tone chosen again has lost our edits, which are then sent again.
    fn tone_changed(&mut self, context: &mut Context, part: Part, selection: Option<Selection>, is_owned: bool) {
        let memory = &mut *context.memory;
        let is_recalling =
            self.fetch().is_none() && recall_left(memory) > 0 && memory.first_pending(part.cells()).is_some();
        let is_same = selection.is_some() && selection == Selection::of(part, |cell| memory.wanted(cell));
        memory.forget(part.tones());
        memory.forget(part.selection());
        for (cell, byte) in part.selection().zip(selection.iter().flat_map(|selection| selection.0)) {
            memory.learn(cell, byte);
        }
        if is_owned && !is_same && !is_recalling {
            memory.adopt(part.selection());
            for area in ToneKind::ALL.map(|kind| part.tone(kind)) {
                if memory.first_wanted(area.clone()).is_some() {
                    memory.adopt(area);
                }
            }
        }
        if memory.kept(part.selection().start).is_some() {
            self.keeper.close(Block::Part.of(part));
        }
        self.writer.wait_for(Reload::Tone(part), context.now + ON_ITS_WAY);
        self.read_again(memory, Some(part));
    }

    fn studio_set_changed(&mut self, context: &mut Context) {
        self.displace(context, STUDIO_SET);
        self.writer.wait_for(Reload::StudioSet, context.now + ON_ITS_WAY);
        self.read_again(context.memory, None);
    }

    /// The instrument holds something else in `cells`, and we cannot tell what. The patch is
    /// neither erased nor forced back: it is taken to be there until the next recall.
    fn displace(&mut self, context: &mut Context, cells: Range<usize>) {
        let memory = &mut *context.memory;
        let is_recalling = recall_left(memory) > 0;
        memory.forget(cells.clone());
        if is_recalling || memory.first_wanted(cells.clone()).is_none() {
            return;
        }
        let mut rest = cells.clone();
        while let Some(cell) = memory.next_wanted(&mut rest) {
            memory.mark_sent(cell..cell + 1);
        }
        self.is_displaced = true;
        context.report.problem = Some(Problem::caution(
            format_args!("Another Studio Set or tone was chosen on the INTEGRA-7."),
            "Send brings this sound back, and Fetch takes the instrument's.",
        ));
    }

    fn read_again(&mut self, memory: &Memory, part: Option<Part>) {
        if let Some(Job::Fetch(fetch)) = &mut self.job {
            fetch.expect(memory);
            // The reply on its way may be of the tone that has gone.
            if fetch.start_again(part) {
                self.asked = None;
            }
        }
    }
}
