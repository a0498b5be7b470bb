//! The expansion titles, and which of them a patch needs. Nothing here allocates.

use super::control::Show;
use super::layout::{Block, Part, Place};
use super::row::Row;
use super::tones::{Selection, ToneKind};

/// As an expansion slot holds it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Expansion(u8);

#[rustfmt::skip]
const NAMES: [&str; 19] = [
    "SRX-01", "SRX-02", "SRX-03", "SRX-04", "SRX-05", "SRX-06", "SRX-07", "SRX-08", "SRX-09", "SRX-10", "SRX-11",
    "SRX-12", "ExSN1", "ExSN2", "ExSN3", "ExSN4", "ExSN5", "ExSN6", "ExPCM",
];

/// SuperNATURAL drum instruments from this number up are in ExSN6.
const FIRST_EXPANSION_DRUM: i32 = 169;

impl Expansion {
    /// It fills all four slots.
    pub const EXPCM: Self = Self(19);

    pub fn srx(number: i32) -> Option<Self> {
        (1..=12).contains(&number).then_some(Self(number as u8))
    }

    pub const fn exsn(number: u8) -> Self {
        Self(12 + number)
    }

    /// `None` for an empty slot, and for the three that ExPCM spills into.
    pub fn from_slot(value: u8) -> Option<Self> {
        (1..=19).contains(&value).then_some(Self(value))
    }

    pub fn slot_value(self) -> u8 {
        self.0
    }

    pub fn name(self) -> &'static str {
        NAMES[usize::from(self.0 - 1)]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Expansions(u32);

impl Expansions {
    /// What the tones that `byte` gives need.
    pub fn needed(byte: &dyn Fn(usize) -> Option<u8>) -> Self {
        Part::all().flat_map(|part| Self::needed_by(part, byte).iter()).collect()
    }

    pub fn needed_by(part: Part, byte: &dyn Fn(usize) -> Option<u8>) -> Self {
        const DRUM: &Row = Block::SndNote.row("instrument");
        let Some(selection) = Selection::of(part, byte) else { return Self::default() };
        let waves = |block: Block| {
            let lefts = block.rows().iter().filter(|row| row.control.show == Show::PcmWave).step_by(2);
            lefts.flat_map(|row| block.places(part).filter_map(|place| wave_bank(place, row, byte))).collect()
        };
        let inside: Self = match selection.kind() {
            Some(ToneKind::SnAcoustic) => {
                Block::SnaCommon.of(part).variant(byte).and_then(|variant| variant.expansion).into_iter().collect()
            }
            Some(ToneKind::SnDrums) => Block::SndNote
                .places(part)
                .filter(|place| DRUM.read(place.start(), byte) >= Some(FIRST_EXPANSION_DRUM))
                .map(|_| Expansion::exsn(6))
                .collect(),
            Some(ToneKind::PcmSynth) => waves(Block::PcmsPartial),
            Some(ToneKind::PcmDrums) => waves(Block::PcmdNote),
            _ => Self::default(),
        };
        inside.iter().chain(selection.expansion()).collect()
    }

    pub fn contains(self, expansion: Expansion) -> bool {
        self.0 >> expansion.0 & 1 == 1
    }

    pub fn without(self, other: Self) -> Self {
        Self(self.0 & !other.0)
    }

    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    pub fn iter(self) -> impl Iterator<Item = Expansion> {
        (1..=19).map(Expansion).filter(move |&expansion| self.contains(expansion))
    }
}

impl FromIterator<Expansion> for Expansions {
    fn from_iter<I: IntoIterator<Item = Expansion>>(expansions: I) -> Self {
        Self(expansions.into_iter().fold(0, |set, expansion| set | 1 << expansion.0))
    }
}

impl std::fmt::Display for Expansions {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut separator = "";
        self.iter()
            .try_for_each(|expansion| write!(f, "{}{}", std::mem::replace(&mut separator, ", "), expansion.name()))
    }
}

/// The board of the wave that `row` numbers, or `None` if it is built in. A group's type and id
/// come before its left and right waves. That the id is the board's number is an assumption.
pub(super) fn wave_bank(place: Place, row: &Row, byte: &dyn Fn(usize) -> Option<u8>) -> Option<Expansion> {
    const SRX: u8 = 1;
    let id = (1..=2).map(|back| place.block.row_at(row.offset - 4 * back)).find(|row| row.key.ends_with("group_id"))?;
    if byte(place.start() + id.offset - 1)? == SRX { Expansion::srx(id.read(place.start(), byte)?) } else { None }
}
