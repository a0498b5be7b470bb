//! From the patch to the wanted memory, which is the same but for what must not be sent.

use super::layout::{Area, Block, Place};
use super::settings::SEND_SYSTEM;
use crate::engine::{Memory, Source, Update, Urgency};
use crate::patch::{Cells, Family, Settings};

#[derive(Default)]
pub struct Integra7Source {
    sends_system: bool,
}

impl Source for Integra7Source {
    fn target(&self, _settings: &Settings) -> Family {
        Family::Integra7
    }

    fn is_native(&self) -> bool {
        true
    }

    fn update(&mut self, update: &Update, memory: &mut Memory) {
        let (setup, system) = (Block::Setup.place().cells(), Block::System.place().cells());
        let sends_system = update.patch.settings.is_on(&SEND_SYSTEM);
        let was_switched = std::mem::replace(&mut self.sends_system, sends_system) != sends_system;
        for cell in update.changes.ranges().chain(was_switched.then(|| system.clone())).flatten() {
            // What Setup's reserves do is not known, and some are narrower than the specification says.
            let is_withheld = system.contains(&cell) && !sends_system
                || setup.contains(&cell) && Block::Setup.row_at(cell - setup.start).is_reserved();
            let byte = update.patch.byte(cell).filter(|_| !is_withheld);
            let is_dropped = byte.is_none() && (update.urgency == Urgency::Recall || memory.wanted(cell).is_some());
            // Only selecting a tone again takes an edit of it back.
            if is_dropped
                && memory.known(cell).is_some()
                && let Some(place) = Place::around(cell)
                && matches!(place.block.area(), Area::Tone(_))
            {
                memory.forget(place.part.selection());
            }
            memory.want(cell, byte, update.urgency);
        }
    }
}
