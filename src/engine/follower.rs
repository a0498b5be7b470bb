//! Keeps the wanted memories in step with the shared patch.

use std::sync::Arc;

use super::controllers::Controllers;
use super::{Memory, Source, Update, Urgency};
use crate::patch::{Cells, CellsMut, Changes, Origin, Patch, Setting, Store};

/// Why the instrument is not being brought into line with the patch.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Hold {
    None,
    /// The patch is taken to be there already, so only edits are sent.
    Assumed,
    /// The instrument's earlier sound is wanted in its place.
    PutBack,
}

pub struct Follower {
    store: Arc<Store>,
    pub source: Box<dyn Source>,
    pub patch: Patch,
    /// Since the wanted memory was last updated.
    changes: Changes,
    /// Of the store, when `patch` was copied. `None` while the copy may be torn.
    version: Option<u64>,
    /// The wanted memory is behind the patch.
    pub is_behind: bool,
    tempo: Option<f32>,
    pub hold: Hold,
}

impl Follower {
    pub fn new(store: Arc<Store>, source: Box<dyn Source>) -> Self {
        let size = store.size();
        Self {
            store,
            source,
            patch: Patch::blank(size),
            changes: Changes::none(size),
            version: None,
            is_behind: false,
            tempo: None,
            hold: Hold::None,
        }
    }

    pub fn is_whole(&self) -> bool {
        self.version.is_some()
    }

    /// Whether a new, whole copy of the patch was taken.
    pub fn pull(&mut self) -> bool {
        if self.version == Some(self.store.version()) {
            return false;
        }
        self.version = self.store.pull(&mut self.patch, &mut self.changes);
        self.is_behind = true;
        self.is_whole()
    }

    pub fn take_settings_changed(&mut self) -> bool {
        self.changes.take_settings()
    }

    pub fn is_loading(&self) -> bool {
        self.changes.origin != Origin::Edit
    }

    pub fn set_tempo(&mut self, tempo: Option<f32>) {
        if self.tempo != tempo && !self.source.is_native() {
            self.tempo = tempo;
            self.version = self.version.map(|version| !version);
        }
    }

    /// Treats the whole patch as newly loaded.
    pub fn reload(&mut self, origin: Origin) {
        self.changes.include_everything();
        self.changes.origin = origin;
        self.is_behind = true;
    }

    pub fn update_controllers(&mut self, controllers: &mut Controllers) {
        if self.is_loading() {
            controllers.forget_overridden();
            if self.hold != Hold::None {
                controllers.memory.forget(0..controllers.memory.size());
            }
        }
        self.apply(&mut controllers.memory, Source::controllers);
    }

    /// `memory` is the target's, if it has one.
    pub fn update(&mut self, memory: Option<&mut Memory>) {
        if !self.is_behind || !self.is_whole() {
            return;
        }
        self.is_behind = false;
        let hold = match self.changes.origin {
            Origin::Edit if self.hold == Hold::PutBack => return,
            Origin::Edit => self.hold,
            Origin::Load => Hold::None,
            Origin::HeldLoad => Hold::Assumed,
        };
        if let Some(memory) = memory {
            match self.hold {
                Hold::Assumed if self.is_loading() => memory.forget(0..memory.size()),
                Hold::PutBack => {
                    memory.release(0..memory.size());
                    self.changes.include_everything();
                }
                _ => {}
            }
            self.apply(memory, Source::update);
        }
        self.hold = hold;
        self.changes.clear();
    }

    /// Passes on what was read from the instrument. Whether the patch changed.
    pub fn adopt(&mut self, memory: &mut Memory) -> bool {
        if !memory.has_adopted() {
            return false;
        }
        if !self.source.is_native() {
            memory.take_adopted(|_, _| {});
            return false;
        }
        let mut transaction = self.store.edit();
        memory.take_adopted(|index, byte| {
            transaction.put(index, byte);
            self.patch.put(index, byte);
        });
        true
    }

    /// Saves a setting that the instrument has moved, unless the user has just changed it too.
    pub fn follow_setting(&mut self, setting: &Setting, value: i32) {
        let mut transaction = self.store.edit();
        if transaction.setting(setting) == self.patch.setting(setting) {
            transaction.put_setting(setting, value);
        }
    }

    fn apply(&mut self, memory: &mut Memory, step: fn(&mut (dyn Source + 'static), &Update, &mut Memory)) {
        let urgency = if self.is_loading() { Urgency::Recall } else { Urgency::Live };
        let update = Update { patch: &self.patch, changes: &self.changes, urgency, tempo: self.tempo };
        step(&mut *self.source, &update, memory);
        if self.changes.origin == Origin::HeldLoad {
            memory.assume_sent();
        }
    }
}
