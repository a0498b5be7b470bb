//! Stage patches, made and read by key.

use patchwire::nord::Model;
use patchwire::patch::{CellsMut, Field, Fields, Patch};
use patchwire::translate::Stage;

pub fn field(key: &str) -> Field {
    Stage.find(key).unwrap_or_else(|| panic!("there is no field {key}"))
}

/// Types `key=text; key=text` into fields and settings.
pub fn dial(patch: &mut dyn CellsMut, entries: &str) {
    for (key, text) in entries.split(';').filter_map(|entry| entry.trim().split_once('=')) {
        if key.starts_with("settings.") {
            let setting = Stage.settings().into_iter().find(|setting| setting.key == key).expect(key);
            patch.put_setting(&setting, setting.parse(text).expect(text));
        } else {
            Stage.enter(patch, field(key), text).unwrap_or_else(|error| panic!("{key}: {error}"));
        }
    }
}

/// The model's initial program, loaded and then edited.
pub fn program(model: Model, entries: &str) -> Patch {
    let mut patch = Patch::blank(Stage.size());
    patch.put_all(0, model.initial());
    dial(&mut patch, entries);
    patch
}
