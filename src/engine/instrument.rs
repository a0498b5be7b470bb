//! What a plugin is made of.

use super::notes::Player;
use super::{Memory, Protocol, Urgency};
use crate::patch::{Cells, Changes, Family, Fields, Files, Patch, Settings};

pub trait Instrument: Fields + Files {
    fn family(&self) -> Family;

    fn source(&self) -> Box<dyn Source>;

    /// One for each instrument that it can drive by SysEx.
    fn protocols(&self) -> Vec<Box<dyn Protocol>>;

    fn player(&self) -> Box<dyn Player>;
}

pub struct Update<'a> {
    pub patch: &'a Patch,
    pub changes: &'a Changes,
    pub urgency: Urgency,
    /// The host's, in beats a minute, if it gives one.
    pub tempo: Option<f32>,
}

/// Turns a patch into what the instrument should hold. Every method is real-time.
pub trait Source: Send {
    /// The instrument being driven.
    fn target(&self, settings: &Settings) -> Family;

    /// Whether the patch is the instrument's own memory, byte for byte, so that what is read from
    /// the instrument can go into it.
    fn is_native(&self) -> bool;

    /// Brings the target's wanted memory up to date. It runs only when the line is free, so one
    /// call may cover many edits. With [`Urgency::Recall`], assume nothing of what was wanted before.
    fn update(&mut self, update: &Update, memory: &mut Memory);

    /// The same for what goes as channel messages: see [`super::controllers`]. It runs after
    /// every change, so keep it quick.
    fn controllers(&mut self, _update: &Update, _memory: &mut Memory) {}
}

/// The source of an instrument whose patch is its memory.
pub struct Mirror(pub Family);

impl Source for Mirror {
    fn target(&self, _settings: &Settings) -> Family {
        self.0
    }

    fn is_native(&self) -> bool {
        true
    }

    fn update(&mut self, update: &Update, memory: &mut Memory) {
        for index in update.changes.ranges().flatten() {
            memory.want(index, update.patch.byte(index), update.urgency);
        }
    }
}
