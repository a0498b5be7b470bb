//! What a program says of itself, and no control changes.

use super::model::{CATEGORY, TAG, VERSION};
use super::row::bit;
use super::{Model, Panel, View};

#[rustfmt::skip]
const CATEGORIES: &[(u8, &str)] = &[
    (0, "Acoustic"), (1, "Bass"), (2, "Wind"), (4, "Fantasy"), (5, "FX"), (6, "Lead"), (7, "Organ"), (8, "Pad"),
    (10, "Pluck"), (11, "String"), (12, "Synth"), (13, "Vocal"), (14, "User"), (17, "None"), (21, "Grand"),
    (22, "Upright"), (23, "EPiano1"), (24, "EPiano2"), (27, "Clavinet"), (28, "Harpsi"), (30, "Arpeggio"),
    (255, "Undefined"),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fact {
    Version,
    Header,
    Location,
    Category,
    PianoSample,
    SynthSample,
    PresetLocation,
    PresetName,
}

impl Fact {
    pub const PROGRAM_WIDE: [Self; 4] = [Self::Version, Self::Header, Self::Location, Self::Category];
    pub const PER_PANEL: [Self; 4] = [Self::PianoSample, Self::SynthSample, Self::PresetLocation, Self::PresetName];

    /// Its key, without any panel, and its name within its group.
    pub fn key_and_label(self) -> (&'static str, &'static str) {
        match self {
            Self::Version => ("version", "Version"),
            Self::Header => ("header", "Header"),
            Self::Location => ("location", "Location"),
            Self::Category => ("category", "Category"),
            Self::PianoSample => ("piano.sample_id", "Sample Id"),
            Self::SynthSample => ("synth.sample_id", "Sample Id"),
            Self::PresetLocation => ("synth.preset.location", "Preset Location"),
            Self::PresetName => ("synth.preset.name", "Preset Name"),
        }
    }

    /// `None` if the model has no such fact.
    pub fn text(self, view: &View, panel: Panel) -> Option<String> {
        let model = view.model;
        let bits = |start, width| view.bits(model.place(start, panel), width);
        let version = view.header_number(VERSION);
        Some(match (self, model) {
            (Self::Version, Model::Stage2) => version.to_string(),
            (Self::Version, Model::Stage3) => format!("{}.{:02}", version / 100, version % 100),
            (Self::Header, _) => if view.byte(4) == 0 { "Legacy" } else { "New" }.to_owned(),
            (Self::Location, _) => location(view),
            (Self::Category, _) => category(view).map_or_else(|| format!("({})", view.byte(CATEGORY)), str::to_owned),
            (Self::PianoSample, _) => format!("{:#010x}", bits(model.piano_sample(), 32)),
            (Self::SynthSample, _) => format!("{:#010x}", bits(model.synth_sample(), 32)),
            (Self::PresetLocation | Self::PresetName, Model::Stage2) => return None,
            (Self::PresetLocation, _) => match bits(bit((0x57, 5)), 10) {
                user @ ..400 => format!("{}:{:02}", user / 50 + 1, user % 50 + 1),
                sample => format!("Sample {}", sample - 399),
            },
            (Self::PresetName, _) => view.preset_name(panel).trim_end().to_owned(),
        })
    }
}

/// *Real-time.*
pub fn category(view: &View) -> Option<&'static str> {
    CATEGORIES.iter().find(|&&(number, _)| number == view.byte(CATEGORY)).map(|&(_, name)| name)
}

/// The four bytes that a header holds for the category of this name.
pub fn category_bytes(name: &str) -> Option<(usize, [u8; 4])> {
    CATEGORIES.iter().find(|&&(_, known)| known == name).map(|&(number, _)| (CATEGORY, [number, 0, 0, 0]))
}

fn location(view: &View) -> String {
    let (bank, place) = (view.header_number(0x0C), u32::from(view.header_number(0x0E)));
    let is_live = view.byte(TAG + 3) == b'l';
    let letter = ('A'..='P').nth(bank.into()).filter(|_| !is_live);
    let (page, button) = (place / 5 + 1, place % 5 + 1);
    match (letter, view.model) {
        (Some(letter), Model::Stage3) if page <= 5 => format!("{letter}:{page}{button}"),
        (Some(letter), Model::Stage2) => format!("{letter}:{page:02}:{button}"),
        _ => (place + 1).to_string(),
    }
}
