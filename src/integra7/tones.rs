//! The five kinds of tone, and every tone that a part can select.

use std::sync::LazyLock;

use super::control::label;
use super::expansions::Expansion;
use super::layout::{Part, TONE};
use super::tables::lists::CATEGORIES;

/// A sound engine. A part's bank decides which one it uses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum ToneKind {
    SnAcoustic,
    SnSynth,
    PcmSynth,
    SnDrums,
    PcmDrums,
}

impl ToneKind {
    pub const ALL: [Self; 5] = [Self::SnAcoustic, Self::SnSynth, Self::PcmSynth, Self::SnDrums, Self::PcmDrums];

    /// With which its fields' keys begin.
    pub const fn key(self) -> &'static str {
        ["sna", "sns", "pcms", "snd", "pcmd"][self as usize]
    }

    /// As on the panel.
    pub const fn short_name(self) -> &'static str {
        ["SN-A", "SN-S", "PCM-S", "SN-D", "PCM-D"][self as usize]
    }

    pub const fn name(self) -> &'static str {
        ["SN Acoustic", "SN Synth", "PCM Synth", "SN Drums", "PCM Drums"][self as usize]
    }

    pub const fn user_memories(self) -> u16 {
        [256, 512, 256, 64, 32][self as usize]
    }

    /// A user memory, counted from 0.
    pub const fn user(self, number: u16) -> Selection {
        Selection([self.first_preset().0[0], (number >> 7 & 0x7F) as u8, (number & 0x7F) as u8])
    }

    /// What is selected to make room for a whole tone of this kind. Every unit has it.
    pub const fn first_preset(self) -> Selection {
        Selection([[89, 95, 87, 88, 86][self as usize], 64, 0])
    }

    /// The kind whose area can be read and written under this bank MSB. GM2 and ExPCM tones have none.
    pub fn of_bank(msb: u8) -> Option<Self> {
        match msb {
            89 => Some(Self::SnAcoustic),
            95 => Some(Self::SnSynth),
            87 | 93 => Some(Self::PcmSynth),
            88 => Some(Self::SnDrums),
            86 | 92 => Some(Self::PcmDrums),
            _ => None,
        }
    }
}

/// Bank MSB, bank LSB and program, as on the wire.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Selection(pub [u8; 3]);

impl Selection {
    pub fn of(part: Part, byte: impl Fn(usize) -> Option<u8>) -> Option<Self> {
        let start = part.selection().start;
        Some(Self([byte(start)?, byte(start + 1)?, byte(start + 2)?]))
    }

    pub fn from_raw(raw: i32) -> Self {
        Self([0, 1, 2].map(|index| TONE.byte(raw, index)))
    }

    pub fn raw(self) -> i32 {
        self.0.iter().fold(0, |raw, &byte| raw << 7 | i32::from(byte & 0x7F))
    }

    pub fn kind(self) -> Option<ToneKind> {
        ToneKind::of_bank(self.0[0])
    }

    /// What must be loaded for it to sound.
    pub fn expansion(self) -> Option<Expansion> {
        /// The first bank LSB of each SRX board.
        const SRX_BANKS: [u8; 12] = [0, 1, 2, 3, 4, 7, 11, 15, 19, 23, 24, 26];
        match self.0 {
            [92 | 93, lsb @ ..=26, _] => Expansion::srx(SRX_BANKS.partition_point(|&first| first <= lsb) as i32),
            [88 | 89, lsb @ 96..=101, _] => Some(Expansion::exsn(lsb - 95)),
            [96 | 97, ..] => Some(Expansion::EXPCM),
            _ => None,
        }
    }

    /// `SN-A 0001 Full Grand 1`
    pub fn text(self) -> String {
        let [msb, lsb, program] = self.0;
        position(self).map_or_else(|| format!("Bank {msb}/{lsb} program {}", program + 1), |index| all()[index].text())
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Tone {
    pub selection: Selection,
    /// `SN-A`, `SRX-03 Kit`, `SN-S User`.
    pub bank: &'static str,
    /// In its bank, from 1.
    pub number: u16,
    /// Empty for a user memory.
    pub name: &'static str,
    category: u8,
}

impl Tone {
    pub fn category(&self) -> &'static str {
        if self.name.is_empty() { "User" } else { category(self.category) }
    }

    pub fn text(&self) -> String {
        format!("{} {:04} {}", self.bank, self.number, self.name).trim_end().to_owned()
    }
}

pub fn category(value: u8) -> &'static str {
    label(CATEGORIES, value.into()).unwrap_or_default()
}

struct Catalogue {
    tones: Vec<Tone>,
    by_selection: Vec<(Selection, usize)>,
}

static CATALOGUE: LazyLock<Catalogue> = LazyLock::new(|| {
    const USER_BANKS: [&str; 5] = ["SN-A User", "SN-S User", "PCM-S User", "SN-D User", "PCM-D User"];
    let mut tones = Vec::new();
    for (bank, lines) in banks(include_str!("tables/tones.tsv")) {
        tones.extend(lines.zip(1..).map(|(line, number)| {
            let mut columns = line.split('\t');
            let [msb, lsb, program, category] = [(); 4].map(|()| columns.next().map_or(0, |n| n.parse().unwrap_or(0)));
            Tone {
                selection: Selection([msb, lsb, program]),
                bank,
                number,
                name: columns.next().unwrap_or(""),
                category,
            }
        }));
    }
    for (kind, bank) in ToneKind::ALL.into_iter().zip(USER_BANKS) {
        let user = |index| Tone { selection: kind.user(index), bank, number: index + 1, name: "", category: 0 };
        tones.extend((0..kind.user_memories()).map(user));
    }
    let mut by_selection: Vec<(Selection, usize)> = tones.iter().map(|tone| tone.selection).zip(0..).collect();
    by_selection.sort();
    Catalogue { tones, by_selection }
});

/// The lines under each `[heading]` of a table.
pub(super) fn banks(table: &'static str) -> impl Iterator<Item = (&'static str, std::str::Lines<'static>)> {
    table[1..].split("\n[").map(|bank| {
        let mut lines = bank.lines();
        (lines.next().unwrap_or_default().trim_end_matches(']'), lines)
    })
}

/// Presets and expansions, then user memories. A tone's position is the value of `part.tone`, and
/// is frozen. The list is built on first use.
pub fn all() -> &'static [Tone] {
    &CATALOGUE.tones
}

pub fn position(selection: Selection) -> Option<usize> {
    let sorted = &CATALOGUE.by_selection;
    sorted.binary_search_by_key(&selection, |&(selection, _)| selection).ok().map(|found| sorted[found].1)
}
