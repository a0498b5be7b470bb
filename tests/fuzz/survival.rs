//! What any patch must survive, whatever file or state it came from.

use patchwire::engine::{Instrument, recording};
use patchwire::library::{self, Narrator};
use patchwire::midi::{LONGEST_MESSAGE, Short, hex};
use patchwire::patch::{CellsMut, Family, Field, Kind, Patch, Program};
use patchwire::session::preset;
use patchwire::session::state::Saved;
use patchwire::translate::{self, settings::TARGET};

/// An input faces one of these, so that a run takes milliseconds.
pub const TRIALS: [fn(Family, &Patch); 6] = [shown, parameters, recalled, written, saved, translated];

pub fn survive(trial: u8, family: Family, patch: &Patch) {
    TRIALS[usize::from(trial) % TRIALS.len()](family, patch);
}

#[track_caller]
pub fn assert_valid_midi(message: &[u8]) {
    let is_valid = match message {
        [0xF0, data @ .., 0xF7] => data.is_ascii(),
        [_, data @ ..] => data.is_ascii() && Short::parse(message).is_some_and(|short| short.bytes() == message),
        [] => false,
    };
    assert!(is_valid, "{} is not MIDI", hex(message));
}

fn shown(family: Family, patch: &Patch) {
    let instrument = library::instrument(family);
    instrument.values(patch);
    instrument.title(patch);
    let runs = Program::runs_of(patch);
    let program = Program { family, format: "preset", name: String::new(), category: String::new(), runs };
    for demo in instrument.demos().first().into_iter().chain([&program]) {
        library::place(demo, family, &mut patch.clone()).unwrap();
    }
    library::patch_of(&program);
}

fn parameters(family: Family, patch: &Patch) {
    let (instrument, mut moved) = (library::instrument(family), patch.clone());
    for parameter in instrument.parameters() {
        let range = display(instrument, patch, parameter.field);
        let value = if parameter.field.0 % 2 == 0 { *range.start() } else { *range.end() };
        instrument.set(&mut moved, parameter.field, value);
    }
}

/// Asks all that an editor or host would of a field, and gives its range.
pub fn display(instrument: &dyn Instrument, patch: &Patch, field: Field) -> std::ops::RangeInclusive<i32> {
    instrument.label(patch, field);
    instrument.shown(patch, field);
    instrument.is_active(patch, field);
    let (range, info) = (instrument.range(patch, field), instrument.info(field));
    if info.kind != Kind::Text {
        assert!(!range.is_empty(), "{} has the range {range:?}", info.key);
        instrument.hint(patch, field, instrument.get(patch, field));
        instrument.text(patch, field, instrument.default(patch, field));
    }
    range
}

fn recalled(family: Family, patch: &Patch) {
    let mut narrator = Narrator::default();
    for (_, message) in recording::recall(library::instrument(family), patch).unwrap_or_default() {
        assert_valid_midi(&message);
        assert!(message.len() <= LONGEST_MESSAGE);
        narrator.describe(&message);
    }
}

fn written(family: Family, patch: &Patch) {
    for extension in library::instrument(family).writable().iter().chain(&["mid"]) {
        if let Some(Ok(library::Encoded { bytes: file, .. })) = library::encode(family, patch, "Written", extension) {
            drop(library::read_bytes(&file, "Written", family));
        }
    }
}

fn saved(family: Family, patch: &Patch) {
    let saved = Saved::new(family, "Saved", patch.clone());
    let loaded = preset::read(&preset::clap_stream(&saved)).unwrap().unwrap();
    assert!(loaded == saved, "a state does not load as it was saved");
}

fn translated(family: Family, patch: &Patch) {
    if family != Family::Stage {
        return recalled(family, patch);
    }
    for target in Family::ALL {
        let mut aimed = patch.clone();
        aimed.put_setting(&TARGET, target as i32);
        translate::report(&aimed);
        recalled(family, &aimed);
        if target != Family::Stage {
            library::instrument(target).values(&library::translate(patch, target, "Translated"));
        }
    }
}
