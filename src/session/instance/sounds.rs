//! Opening, replacing and saving the sound.

use std::path::Path;
use std::sync::atomic::Ordering;

use super::{Details, Session};
use crate::library::{self, FileError};
use crate::patch::{CellsMut, Contents, Origin, Patch, Program};
use crate::session::preset;
use crate::session::state::Saved;

/// What undo and compare put back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sound {
    pub name: String,
    pub edited: bool,
    pub patch: Patch,
}

impl Session {
    /// Reads a file, and loads it if it holds one program or a preset. Gives what it holds, so
    /// that one of several can be picked and [`Self::load`]ed. An error changes nothing.
    pub fn open(&self, path: &Path) -> Result<Contents, FileError> {
        let contents = preset::read_programs(path, self.family());
        let loaded = contents.and_then(|contents| match &contents.programs[..] {
            [program] => self.load(program).map(|()| contents).map_err(|cause| FileError::new(path, cause)),
            _ => Ok(contents),
        });
        loaded.inspect_err(|error| self.set_error(Some(error.to_string())))
    }

    pub fn load(&self, program: &Program) -> Result<(), String> {
        let mut details = self.details.lock();
        self.parameters.load(|store| {
            let mut patch = store.snapshot();
            library::place(program, self.family(), &mut patch).map(|()| store.replace(&patch, Origin::Load))
        })?;
        self.loaded(&mut details, &program.name, false);
        Ok(())
    }

    pub fn sound(&self) -> Sound {
        self.name_fetched_sound();
        let details = self.details.lock();
        Sound {
            name: details.name.clone(),
            edited: self.parameters.edited.load(Ordering::Relaxed),
            patch: self.store.snapshot(),
        }
    }

    /// Replaces the sound and keeps the settings. Only the difference is sent.
    pub fn restore(&self, sound: &Sound) {
        let mut details = self.details.lock();
        let mut patch = sound.patch.clone();
        patch.settings = self.store.snapshot().settings;
        self.parameters.load(|store| store.replace(&patch, Origin::Load));
        self.loaded(&mut details, &sound.name, sound.edited);
    }

    /// Changes the sound in place as one edit, such as an undo. What the host writes meanwhile is kept.
    pub fn alter(&self, name: &str, edited: bool, change: impl FnOnce(&mut dyn CellsMut)) {
        let mut details = self.details.lock();
        change(&mut self.store.edit());
        self.loaded(&mut details, name, edited);
    }

    pub(super) fn loaded(&self, details: &mut Details, name: &str, edited: bool) {
        (details.name, details.error, details.unread) = (name.to_owned(), None, None);
        self.parameters.publish_all();
        self.parameters.edited.store(edited, Ordering::Relaxed);
    }

    /// As [`preset::save`]. A preset carries no ports.
    pub fn save_as(&self, path: &Path) -> Result<Option<String>, FileError> {
        let sound = self.sound();
        preset::save(path, &Saved::new(self.family(), &sound.name, sound.patch))
            .inspect_err(|error| self.set_error(Some(error.to_string())))
    }
}
