//! Keeps a target's wanted memory in step with the patch, in real time.
//!
//! Each piece remembers which cells of the patch it read, and is painted again only when one of
//! them changes. With no program loaded, a byte is wanted only once a touched control has made it
//! differ from what the initial program would give.

use arrayvec::ArrayVec;

use super::Reading;
use super::sheet::{PIECES, Sheet, Target};
use super::slots::SIZE;
use super::watch::CellSet;
use crate::engine::{Memory, Update, Urgency};
use crate::nord::{Control, Panel, View, edit};
use crate::patch::{Cells, CellsMut, Patch};

#[derive(Clone, Default)]
struct Piece {
    read: CellSet,
    sheet: Sheet,
    before: Sheet,
}

pub(super) struct Painter {
    pieces: Vec<Piece>,
    /// The patch and the tempo as last painted.
    painted: Patch,
    tempo: Option<f32>,
    is_fresh: bool,
    /// With no program loaded: the initial program, and one in which every touched control differs from it.
    initial: Patch,
    displaced: Patch,
    references: Box<[Sheet; 2]>,
}

impl Painter {
    pub fn new() -> Self {
        Self {
            pieces: vec![Piece::default(); PIECES],
            painted: Patch::blank(SIZE),
            tempo: None,
            is_fresh: true,
            initial: Patch::blank(0),
            displaced: Patch::blank(SIZE),
            references: Box::default(),
        }
    }

    pub fn update(&mut self, target: &Target, update: &Update, memory: &mut Memory) {
        let Update { patch, tempo, urgency, .. } = *update;
        let is_recall = std::mem::take(&mut self.is_fresh) || urgency == Urgency::Recall;
        let is_loaded = View::new(patch).is_loaded();
        let changed = self.take_changes(update, is_recall);
        let is_rearranged = is_recall || self.painted.settings != patch.settings;
        let is_touched = !is_loaded && (is_rearranged || !changed.is_empty());
        let is_all_stale = is_rearranged | is_touched | (std::mem::replace(&mut self.tempo, tempo) != tempo);
        let sounding = if is_rearranged && is_loaded { self.sounding(target, memory) } else { ArrayVec::new() };
        if is_recall {
            memory.release(0..memory.size());
            self.pieces.iter_mut().for_each(|piece| piece.sheet.clear());
        }
        if is_rearranged {
            self.painted.settings = patch.settings.clone();
        }
        if is_touched {
            self.initial.settings = patch.settings.clone();
            self.displace(patch);
        }

        // Every piece lets go before any takes hold, since a section may move to another's part.
        let mut stale = [false; PIECES];
        for (index, (piece, stale)) in self.pieces.iter_mut().zip(&mut stale).enumerate().take(target.pieces) {
            *stale = is_all_stale || piece.read.meets(&changed);
            if *stale {
                std::mem::swap(&mut piece.sheet, &mut piece.before);
                piece.read.record(patch, |patch| paint(target, index, patch, tempo, &mut piece.sheet));
                for (cells, _) in piece.before.runs().filter(|(cells, _)| piece.sheet.run(cells).is_none()) {
                    memory.release(cells);
                }
            }
        }
        for (index, piece) in self.pieces.iter().enumerate().filter(|&(index, _)| stale[index]) {
            if is_loaded {
                want_changed(piece, memory, urgency);
            } else {
                let [initial, displaced] = &mut *self.references;
                paint(target, index, &self.initial, tempo, initial);
                paint(target, index, &self.displaced, tempo, displaced);
                if !is_rearranged {
                    // A tone that comes back after another was selected has been lost meanwhile.
                    for (cells, bytes) in piece.sheet.runs().filter(|(cells, _)| piece.before.run(cells).is_none()) {
                        cells.zip(bytes).for_each(|(cell, &byte)| memory.want(cell, Some(byte), urgency));
                    }
                }
                want_touched(target, &piece.sheet, &*self.references, memory, urgency);
            }
        }
        for mute in sounding {
            if memory.wanted(mute).is_none() {
                memory.want_once(mute, 1);
            }
        }
    }

    /// The mute switches that we have set to off.
    fn sounding(&self, target: &Target, memory: &Memory) -> ArrayVec<usize, PIECES> {
        let runs = self.pieces.iter().take(target.pieces).flat_map(|piece| piece.sheet.runs());
        let mutes = runs.filter_map(|(cells, _)| (target.mute)(cells.start));
        mutes.filter(|&mute| memory.wanted(mute).is_some() && memory.known(mute) == Some(0)).take(PIECES).collect()
    }

    fn take_changes(&mut self, update: &Update, is_recall: bool) -> CellSet {
        let mut changed = CellSet::default();
        let everything = is_recall.then_some(0..SIZE);
        for index in update.changes.ranges().chain(everything).flatten().filter(|&index| index < SIZE) {
            let byte = update.patch.byte(index);
            if byte != self.painted.byte(index) {
                self.painted.put(index, byte);
                changed.insert(index);
            }
        }
        changed
    }

    /// A control that was moved and then put back differs from nothing, but must still be recalled.
    fn displace(&mut self, patch: &Patch) {
        self.displaced.settings = patch.settings.clone();
        for index in 0..SIZE {
            self.displaced.put(index, patch.byte(index));
        }
        let view = View::new(patch);
        for (&control, panel) in Control::ALL.iter().flat_map(|control| Panel::ALL.map(|panel| (control, panel))) {
            if let Some(located) = view.locate(control, panel)
                && view.is_touched(&located)
                && located.value == located.initial()
            {
                let (min, max) = (located.display.min(), located.display.max());
                let far_end = if located.value - min < max - located.value { max } else { min };
                edit::set(&mut self.displaced, control, panel, far_end);
            }
        }
    }
}

fn paint(target: &Target, piece: usize, patch: &dyn Cells, tempo: Option<f32>, sheet: &mut Sheet) {
    sheet.clear();
    (target.paint)(piece, &Reading::new(patch, tempo), sheet);
}

/// Only what differs from the last painting, so that an edit on the instrument's own panel stands.
fn want_changed(piece: &Piece, memory: &mut Memory, urgency: Urgency) {
    for (cells, bytes) in piece.sheet.runs() {
        let before = piece.before.run(&cells);
        if before != Some(bytes) {
            for (offset, &byte) in bytes.iter().enumerate() {
                if before.is_none_or(|before| before[offset] != byte) {
                    memory.want(cells.start + offset, Some(byte), urgency);
                }
            }
        }
    }
}

/// What differs from any of `references`, and what is wanted already.
fn want_touched(target: &Target, sheet: &Sheet, references: &[Sheet], memory: &mut Memory, urgency: Urgency) {
    for (cells, bytes) in sheet.runs() {
        let mut rest = cells.clone();
        while let Some(cell) = memory.next_wanted(&mut rest) {
            memory.want(cell, Some(bytes[cell - cells.start]), urgency);
        }
        for reference in references.iter().map(|reference| reference.run(&cells)) {
            for (offset, &byte) in bytes.iter().enumerate() {
                if reference.is_none_or(|reference| reference[offset] != byte) {
                    for cell in (target.together)(cells.start + offset).filter(|cell| cells.contains(cell)) {
                        memory.want(cell, Some(bytes[cell - cells.start]), urgency);
                    }
                }
            }
        }
    }
}
