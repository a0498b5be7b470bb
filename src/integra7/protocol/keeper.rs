//! Reads what is about to be overwritten for the first time, so that it can be put back.
//!
//! Only what a write would destroy is read: one block for an edit, and the whole part for a
//! selection. What we have written blind is not the user's own, and is never kept.

use super::writer::{Reload, Write};
use crate::engine::{Activity, Memory};
use crate::integra7::layout::{Area, Block, EXT_SOURCE, Part, Place};
use crate::integra7::tones::ToneKind;

#[derive(Default)]
pub struct Keeper {
    /// Nothing more of these is worth keeping.
    closed_parts: [bool; 16],
    closed_common: bool,
}

impl Keeper {
    /// The next block to read before `write` may go.
    pub fn missing(&self, memory: &Memory, write: &Write) -> Option<Place> {
        let lacks = |place: &Place| memory.kept(place.start()).is_none() && !self.is_closed(*place);
        let whole = |part: Part| whole_part(memory, part).find(lacks);
        let place = write.place;
        let strip = Block::Part.of(place.part);
        match (write.reload(), place.block.area()) {
            (Some(Reload::StudioSet), _) => {
                Block::OF_STUDIO_SET.map(Block::place).into_iter().find(lacks).or_else(|| Part::all().find_map(whole))
            }
            (Some(Reload::Tone(part)), _) => whole(part),
            (_, Area::Common) => Some(place).filter(lacks),
            // A tone's bytes mean nothing without the selection that they belong to.
            (_, Area::Tone(written)) if kept_kind(memory, place.part) != Some(written) => Some(strip).filter(lacks),
            _ => [strip, place].into_iter().find(lacks),
        }
    }

    /// How far through its part the reading of `place` is.
    pub fn progress(memory: &Memory, place: Place) -> Activity {
        let places = whole_part(memory, place.part);
        Activity::BackingUp(places.clone().position(|other| other == place).unwrap_or(0) as u32, places.count() as u32)
    }

    /// Keeps a block that has been read. What was not known of it is learnt, which may save sending it.
    pub fn keep(memory: &mut Memory, place: Place, data: &[u8]) {
        for (cell, &byte) in place.cells().zip(data).filter(|&(cell, _)| cell != EXT_SOURCE) {
            let known = memory.known(cell);
            memory.learn(cell, byte);
            memory.keep(cell..cell + 1);
            match known {
                // A held patch is taken to be there already, and must not start to be sent.
                Some(known) => memory.learn(cell, known),
                // The same selection may hide an edited tone, so it is sent all the same.
                None if place.part.selection().contains(&cell) && memory.wanted(cell).is_some() => {
                    memory.forget(cell..cell + 1);
                }
                None => {}
            }
        }
    }

    pub fn written(&mut self, write: &Write, was_kept: bool) {
        match write.reload() {
            Some(Reload::StudioSet) => *self = Self { closed_parts: [true; 16], closed_common: true },
            None if was_kept => {}
            _ => self.close(write.place),
        }
    }

    /// Keeps no more of the part, or of the common blocks, that `place` is in.
    pub fn close(&mut self, place: Place) {
        match place.block.area() {
            Area::Common => self.closed_common = true,
            _ => self.closed_parts[place.part.index()] = true,
        }
    }

    fn is_closed(&self, place: Place) -> bool {
        if place.block.area() == Area::Common { self.closed_common } else { self.closed_parts[place.part.index()] }
    }
}

fn kept_kind(memory: &Memory, part: Part) -> Option<ToneKind> {
    memory.kept(part.selection().start).and_then(ToneKind::of_bank)
}

fn whole_part(memory: &Memory, part: Part) -> impl Iterator<Item = Place> + Clone {
    part.strip().chain(kept_kind(memory, part).into_iter().flat_map(move |kind| part.tone_places(kind)))
}
