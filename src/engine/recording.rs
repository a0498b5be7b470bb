//! A recall run to its end with no instrument attached, for files and for translating once.

use std::sync::Arc;

use super::{Engine, Instrument, Memory, Time, Traffic, Update, Urgency};
use crate::patch::settings::TRACK_REPLIES;
use crate::patch::{CellsMut, Changes, Origin, Patch, Store};

/// Every message of `patch`'s recall with its time, paced for an instrument that does not answer.
pub fn recall(instrument: &dyn Instrument, patch: &Patch) -> Result<Vec<(Time, Vec<u8>)>, String> {
    let store = Arc::new(Store::new(instrument.size()));
    store.replace(patch, Origin::Load);
    store.edit().put_setting(&TRACK_REPLIES, 0);
    let (mut engine, mut remote) = Engine::new(instrument, store);
    let mut messages: Vec<(Time, Vec<u8>)> = Vec::new();
    let mut now = Time::ZERO;
    engine.tick(now);
    while let Some((due, traffic)) =
        Traffic::ALL.into_iter().filter_map(|traffic| Some((engine.due(traffic)?, traffic))).min_by_key(|&(due, _)| due)
    {
        now = due;
        engine.send(traffic, now, &mut |message| {
            messages.push((now, message.to_vec()));
            true
        });
    }
    engine.tick(now);
    match remote.status().problem {
        Some(problem) if problem.failed => Err(problem.to_string()),
        _ => Ok(messages),
    }
}

/// What `patch` asks of its target, as a patch of `size` bytes in that instrument's own layout.
pub fn translate(instrument: &dyn Instrument, patch: &Patch, size: usize) -> Patch {
    let mut changes = Changes::none(instrument.size());
    changes.include_everything();
    let mut memory = Memory::new(size);
    instrument
        .source()
        .update(&Update { patch, changes: &changes, urgency: Urgency::Recall, tempo: None }, &mut memory);
    let mut translated = Patch::blank(size);
    for index in 0..size {
        translated.put(index, memory.wanted(index));
    }
    translated
}
