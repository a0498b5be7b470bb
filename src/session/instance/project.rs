//! The instance in a host's project.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering;

use nice_plug::prelude::{ParamPtr, Params};

use super::Session;
use crate::patch::Origin;
use crate::patch::settings::RECALL;
use crate::session::state::{FIELD, Saved, StateError};

impl Session {
    pub fn saved(&self) -> Saved {
        self.name_fetched_sound();
        let details = self.details.lock();
        Saved {
            edited: self.parameters.edited.load(Ordering::Relaxed),
            ports: Some(details.ports.clone()),
            positions: self.parameters.positions(),
            view: details.view.clone(),
            ..Saved::new(self.family(), &details.name, self.store.snapshot())
        }
    }

    /// As when a project is opened.
    pub fn apply(&self, saved: &Saved) {
        let mut details = self.details.lock();
        let origin = if saved.patch.settings.is_on(&RECALL) { Origin::HeldLoad } else { Origin::Load };
        // The engine waits for this to end, so the new sound never takes the old route, nor the old the new.
        let pause = self.store.edit();
        let former = saved.ports.as_ref().and_then(|ports| self.route(&mut details, ports));
        self.parameters.load(|store| {
            store.replace(&saved.patch, origin);
            self.parameters.restore_positions(&saved.positions);
        });
        drop(pause);
        details.view.extend(saved.view.clone());
        self.loaded(&mut details, &saved.name, saved.edited);
        drop(former);
    }

    /// Something that the editor asked to have saved with the project.
    pub fn view(&self, key: &str) -> Option<String> {
        self.details.lock().view.get(key).cloned()
    }

    pub fn set_view(&self, key: &str, value: &str) {
        self.details.lock().view.insert(key.to_owned(), value.to_owned());
    }

    fn refuse(&self, text: &str, error: StateError) {
        let mut details = self.details.lock();
        let remedy = match error {
            StateError::Newer(_) => "Update Patchwire. It stays in the project until you load another sound.",
            StateError::Damaged(_) => "The current sound was kept.",
        };
        details.error = Some(format!("The project's saved sound was not loaded: {error}. {remedy}"));
        details.unread = Some((text.to_owned(), error));
    }
}

// SAFETY: The parameters are behind an `Arc` that `self` holds, and their list never changes.
unsafe impl Params for Session {
    fn param_map(&self) -> Vec<(String, ParamPtr, String)> {
        use nice_plug::prelude::Param;
        self.parameters.list().map(|(key, param, group)| (key.to_owned(), param.as_ptr(), group.to_owned())).collect()
    }

    fn serialize_fields(&self) -> BTreeMap<String, String> {
        let saved = self.saved();
        let unread = self.details.lock().unread.clone();
        let unread = unread.filter(|(_, error)| matches!(error, StateError::Newer(_)) || saved.patch.is_blank());
        BTreeMap::from([(FIELD.to_owned(), unread.map_or_else(|| saved.encode(), |(text, _)| text))])
    }

    /// With no fields this does nothing, and may be on the audio thread: see [`Self::refresh_host`].
    fn deserialize_fields(&self, fields: &BTreeMap<String, String>) {
        let Some(text) = fields.get(FIELD) else { return };
        match Saved::decode(text) {
            Ok(saved) if saved.family == self.family() => {
                self.apply(&saved);
                // A host reads the parameters after a load of its own.
                self.parameters.host_is_behind.store(false, Ordering::Relaxed);
            }
            Ok(saved) => {
                self.refuse(text, StateError::Damaged(format!("it belongs to Patchwire {}", saved.family.name())))
            }
            Err(error) => self.refuse(text, error),
        }
    }
}
