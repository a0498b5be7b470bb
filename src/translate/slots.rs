//! What each of Stage's fields stands for, and where the few that are ours lie in a patch.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::LazyLock;

use super::sound::{Engine, Section};
use crate::nord::facts::Fact;
use crate::nord::{self, Control, Model, Morph, Panel};
use crate::patch::Field;

/// Where the wheel, aftertouch and control pedal stand.
pub(super) const POSITIONS: Range<usize> = nord::SIZE..nord::SIZE + Morph::ALL.len();
/// For each section, the bank and program of an INTEGRA-7 tone of the user's choice.
pub(super) const TONES: Range<usize> = POSITIONS.end..POSITIONS.end + TONE_LENGTH * Section::ALL.len();
/// For each section, the name of an Akai sample of the user's choice.
pub(super) const SAMPLES: Range<usize> = TONES.end..TONES.end + SAMPLE_LENGTH * Section::ALL.len();
pub(super) const SIZE: usize = SAMPLES.end;

const TONE_LENGTH: usize = 3;
pub const SAMPLE_LENGTH: usize = 12;

pub(super) fn tone_cells(section: Section) -> Range<usize> {
    let start = TONES.start + section.index() * TONE_LENGTH;
    start..start + TONE_LENGTH
}

pub(super) fn sample_cells(section: Section) -> Range<usize> {
    let start = SAMPLES.start + section.index() * SAMPLE_LENGTH;
    start..start + SAMPLE_LENGTH
}

/// What belongs to the whole program is given under panel A.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Position(Morph),
    Control(Control, Panel),
    Morph(Control, Panel, Morph),
    Fact(Fact, Panel),
    Tone(Section),
    Sample(Section),
}

/// The start of a key, and the group that it stands for. The first to match counts.
#[rustfmt::skip]
const GROUPS: &[(&str, &str)] = &[
    ("organ.preset1.", "Organ/Preset 1"), ("organ.preset2.", "Organ/Preset 2"), ("organ.", "Organ"), ("piano.", "Piano"),
    ("synth.osc.", "Synth/Oscillator"), ("synth.filter.", "Synth/Filter"), ("synth.amp_env.", "Synth/Amp Envelope"),
    ("synth.mod_env.", "Synth/Mod Envelope"), ("synth.lfo.", "Synth/LFO"), ("synth.arp.", "Synth/Arpeggiator"),
    ("synth.", "Synth"), ("effect1.", "Effect 1"), ("effect2.", "Effect 2"), ("amp_eq.", "Amp and EQ"), ("delay.", "Delay"),
    ("compressor.", "Compressor"), ("reverb.", "Reverb"), ("rotary.", "Rotary"), ("output.", "Output"), ("extern.", "Extern"),
    ("split.", "Split"), ("dual_kb.", "Dual Keyboard"), ("morph.", "Morph"),
];

struct Table {
    /// The positions, the program's own slots, then panel A's and panel B's in the same order.
    slots: Vec<Slot>,
    per_panel: u32,
    by_key: HashMap<String, Field>,
}

static TABLE: LazyLock<Table> = LazyLock::new(|| {
    let controls = |per_panel: bool, panel: Panel| {
        Control::ALL.iter().filter(move |control| control.is_per_panel() == per_panel).flat_map(move |&control| {
            let morphs = Morph::ALL.into_iter().filter(move |_| Model::ALL.iter().any(|model| model.morphs(control)));
            [Slot::Control(control, panel)]
                .into_iter()
                .chain(morphs.map(move |morph| Slot::Morph(control, panel, morph)))
        })
    };
    let mut slots = Morph::ALL.map(Slot::Position).to_vec();
    slots.extend(Fact::PROGRAM_WIDE.map(|fact| Slot::Fact(fact, Panel::A)));
    slots.extend(controls(false, Panel::A));
    let program_wide = slots.len();
    for panel in Panel::ALL {
        slots.extend(controls(true, panel));
        slots.extend(Fact::PER_PANEL.map(|fact| Slot::Fact(fact, panel)));
        slots.extend(Engine::ALL.map(|engine| Slot::Tone(Section { panel, engine })));
        slots.extend(Engine::ALL.map(|engine| Slot::Sample(Section { panel, engine })));
    }
    let by_key = slots.iter().zip(0..).map(|(slot, index)| (slot.key(), Field(index))).collect();
    Table { per_panel: (slots.len() - program_wide) as u32 / 2, slots, by_key }
});

/// In the order of their fields. The list is built on first use.
pub fn all() -> &'static [Slot] {
    &TABLE.slots
}

pub(super) fn find(key: &str) -> Option<Field> {
    TABLE.by_key.get(key).copied()
}

pub(super) fn position_field(morph: Morph) -> Field {
    Field(morph as u32)
}

/// The same field of the panel other than `panel`.
pub(super) fn twin(field: Field, panel: Panel) -> Field {
    Field(if panel == Panel::A { field.0 + TABLE.per_panel } else { field.0.saturating_sub(TABLE.per_panel) })
}

impl Slot {
    /// A field that does not exist reads as one that cannot be changed.
    pub fn of(field: Field) -> Self {
        all().get(field.0 as usize).copied().unwrap_or(Self::Fact(Fact::Version, Panel::A))
    }

    /// `None` for what belongs to the whole program.
    pub fn panel(self) -> Option<Panel> {
        match self {
            Self::Position(_) => None,
            Self::Control(control, panel) | Self::Morph(control, panel, _) => control.is_per_panel().then_some(panel),
            Self::Fact(fact, panel) => Fact::PER_PANEL.contains(&fact).then_some(panel),
            Self::Tone(section) | Self::Sample(section) => Some(section.panel),
        }
    }

    fn key_within_panel(self) -> String {
        match self {
            Self::Position(morph) => format!("morph.{}", morph.key()),
            Self::Control(control, _) => control.key().to_owned(),
            Self::Morph(control, _, morph) => format!("{}.morph.{}", control.key(), morph.key()),
            Self::Fact(fact, _) => fact.key_and_label().0.to_owned(),
            Self::Tone(section) => format!("{}.integra7_tone", section.engine.key()),
            Self::Sample(section) => format!("{}.s3000_sample", section.engine.key()),
        }
    }

    pub fn key(self) -> String {
        let key = self.key_within_panel();
        self.panel().map_or(key.clone(), |panel| format!("{}.{key}", panel.key()))
    }

    pub(super) fn label(self) -> String {
        match self {
            Self::Position(morph) => morph.name().to_owned(),
            Self::Control(control, _) => control.label().to_owned(),
            Self::Morph(control, _, morph) => format!("{} {} Morph", control.label(), morph.name()),
            Self::Fact(fact, _) => fact.key_and_label().1.to_owned(),
            Self::Tone(_) => "INTEGRA-7 Tone".to_owned(),
            Self::Sample(_) => "S3000 Sample".to_owned(),
        }
    }

    /// Its whole name, and its group.
    pub(super) fn name_and_group(self) -> (String, String) {
        let key = self.key_within_panel();
        let within = GROUPS.iter().find(|(start, _)| key.starts_with(start)).map(|&(_, group)| group);
        let letter = self.panel().map(|panel| panel.key().to_uppercase());
        let top = letter.as_ref().map_or("Program".to_owned(), |letter| format!("Panel {letter}"));
        let words: Vec<String> =
            letter.into_iter().chain(within.map(|group| group.replace('/', " "))).chain([self.label()]).collect();
        (words.join(" "), within.map_or(top.clone(), |within| format!("{top}/{within}")))
    }
}
