//! Where each byte of the instrument's edit memory lies in a patch.
//!
//! Setup, System and the Studio Set's common blocks come first. Each part follows with its strip
//! and an area for each of the five kinds of tone. Everything here is worked out while compiling,
//! takes a bounded time, and neither allocates nor panics at run time.

use std::ops::Range;

use super::control::{Show, Variant, same};
use super::row::Row;
use super::settings::PART;
use super::tables::{acoustic, effects, pcm, shared, studio_set as set, supernatural as sn};
use super::tones::ToneKind::{self, *};
use crate::patch::Cells;

/// One of the sixteen parts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Part(u8);

impl Part {
    pub const FIRST: Self = Self(0);

    /// From 0. It wraps round after 15.
    pub const fn from_index(index: usize) -> Self {
        Self((index % 16) as u8)
    }

    /// From the number on the panel, clamped to 1 to 16.
    pub fn from_number(number: i32) -> Self {
        Self(number.clamp(1, 16) as u8 - 1)
    }

    /// The part that an instance plays.
    pub fn bound(patch: &dyn Cells) -> Self {
        Self::from_number(patch.setting(&PART))
    }

    pub fn all() -> impl Iterator<Item = Self> + Clone {
        (0..16).map(Self)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }

    pub const fn number(self) -> u8 {
        self.0 + 1
    }

    /// Its strip and all its tone areas.
    pub const fn cells(self) -> Range<usize> {
        let start = COMMON_SIZE + self.index() * PART_SIZE;
        start..start + PART_SIZE
    }

    /// Its bank and program. Any write here reloads the tone.
    pub const fn selection(self) -> Range<usize> {
        TONE.cells(Block::Part.of(self).start())
    }

    pub const fn tone(self, kind: ToneKind) -> Range<usize> {
        let (first, last) = kind.bounds();
        first.of(self).start()..last.of(self).start() + last.size() * last.copies()
    }

    pub const fn tones(self) -> Range<usize> {
        self.tone(SnAcoustic).start..self.cells().end
    }

    /// Its blocks in the Studio Set.
    pub fn strip(self) -> impl Iterator<Item = Place> + Clone {
        [Block::Part, Block::PartEq, Block::PartMidi].into_iter().map(move |block| block.of(self))
    }

    pub fn tone_places(self, kind: ToneKind) -> impl Iterator<Item = Place> + Clone {
        kind.blocks().iter().flat_map(move |block| block.places(self))
    }
}

pub const TONE: &Row = Block::Part.row("tone");

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Area {
    /// There is one for the whole instrument.
    Common,
    Strip,
    Tone(ToneKind),
}

/// A kind of block. No message crosses from one block to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[rustfmt::skip]
pub enum Block {
    Setup, System, SetCommon, Chorus, Reverb, Surround, MasterEq,
    Part, PartEq, PartMidi,
    SnaCommon, SnaMfx,
    SnsCommon, SnsMfx, SnsPartial, SnsMisc,
    PcmsCommon, PcmsMfx, PcmsMix, PcmsPartial, PcmsCommon2,
    SndCommon, SndMfx, SndCompEq, SndNote,
    PcmdCommon, PcmdMfx, PcmdCompEq, PcmdNote, PcmdCommon2,
}

struct Entry {
    block: Block,
    area: Area,
    /// In saved states.
    region: &'static str,
    /// Of part 1's first copy.
    address: u32,
    /// How many there are, the number of the first, and the step of the address's third byte.
    copies: (usize, usize, u32),
    rows: &'static [Row],
}

const fn entry(
    block: Block,
    area: Area,
    region: &'static str,
    address: u32,
    copies: (usize, usize, u32),
    rows: &'static [Row],
) -> Entry {
    Entry { block, area, region, address: linear(address.to_be_bytes()), copies, rows }
}

const ONE: (usize, usize, u32) = (1, 1, 1);
const BLOCKS: usize = 30;

#[rustfmt::skip]
static MAP: [Entry; BLOCKS] = [
    entry(Block::Setup,       Area::Common,           "setup",        0x01_00_00_00, ONE,         set::SETUP),
    entry(Block::System,      Area::Common,           "system",       0x02_00_00_00, ONE,         set::SYSTEM),
    entry(Block::SetCommon,   Area::Common,           "studio_set",   0x18_00_00_00, ONE,         set::COMMON),
    entry(Block::Chorus,      Area::Common,           "chorus",       0x18_00_04_00, ONE,         set::CHORUS),
    entry(Block::Reverb,      Area::Common,           "reverb",       0x18_00_06_00, ONE,         set::REVERB),
    entry(Block::Surround,    Area::Common,           "surround",     0x18_00_08_00, ONE,         set::SURROUND),
    entry(Block::MasterEq,    Area::Common,           "master_eq",    0x18_00_09_00, ONE,         set::MASTER_EQ),
    entry(Block::Part,        Area::Strip,            "strip",        0x18_00_20_00, ONE,         set::PART),
    entry(Block::PartEq,      Area::Strip,            "eq",           0x18_00_50_00, ONE,         set::PART_EQ),
    entry(Block::PartMidi,    Area::Strip,            "midi",         0x18_00_10_00, ONE,         set::PART_MIDI),
    entry(Block::SnaCommon,   Area::Tone(SnAcoustic), "sna.common",   0x19_02_00_00, ONE,         sn::SNA_COMMON),
    entry(Block::SnaMfx,      Area::Tone(SnAcoustic), "sna.mfx",      0x19_02_02_00, ONE,         shared::MFX),
    entry(Block::SnsCommon,   Area::Tone(SnSynth),    "sns.common",   0x19_01_00_00, ONE,         sn::SNS_COMMON),
    entry(Block::SnsMfx,      Area::Tone(SnSynth),    "sns.mfx",      0x19_01_02_00, ONE,         shared::MFX),
    entry(Block::SnsPartial,  Area::Tone(SnSynth),    "sns.partials", 0x19_01_20_00, (3, 1, 1),   sn::SNS_PARTIAL),
    entry(Block::SnsMisc,     Area::Tone(SnSynth),    "sns.misc",     0x19_01_50_00, ONE,         sn::SNS_MISC),
    entry(Block::PcmsCommon,  Area::Tone(PcmSynth),   "pcms.common",  0x19_00_00_00, ONE,         pcm::PCMS_COMMON),
    entry(Block::PcmsMfx,     Area::Tone(PcmSynth),   "pcms.mfx",     0x19_00_02_00, ONE,         shared::MFX),
    entry(Block::PcmsMix,     Area::Tone(PcmSynth),   "pcms.mix",     0x19_00_10_00, ONE,         pcm::PCMS_MIX),
    entry(Block::PcmsPartial, Area::Tone(PcmSynth),   "pcms.partials",0x19_00_20_00, (4, 1, 2),   pcm::PCMS_PARTIAL),
    entry(Block::PcmsCommon2, Area::Tone(PcmSynth),   "pcms.common2", 0x19_00_30_00, ONE,         pcm::PCMS_COMMON2),
    entry(Block::SndCommon,   Area::Tone(SnDrums),    "snd.common",   0x19_03_00_00, ONE,         sn::SND_COMMON),
    entry(Block::SndMfx,      Area::Tone(SnDrums),    "snd.mfx",      0x19_03_02_00, ONE,         shared::MFX),
    entry(Block::SndCompEq,   Area::Tone(SnDrums),    "snd.comp_eq",  0x19_03_08_00, ONE,         shared::DRUM_COMP_EQ),
    entry(Block::SndNote,     Area::Tone(SnDrums),    "snd.notes",    0x19_03_10_00, (62, 27, 1), sn::SND_NOTE),
    entry(Block::PcmdCommon,  Area::Tone(PcmDrums),   "pcmd.common",  0x19_10_00_00, ONE,         pcm::PCMD_COMMON),
    entry(Block::PcmdMfx,     Area::Tone(PcmDrums),   "pcmd.mfx",     0x19_10_02_00, ONE,         shared::MFX),
    entry(Block::PcmdCompEq,  Area::Tone(PcmDrums),   "pcmd.comp_eq", 0x19_10_08_00, ONE,         shared::DRUM_COMP_EQ),
    entry(Block::PcmdNote,    Area::Tone(PcmDrums),   "pcmd.notes",   0x19_10_10_00, (88, 21, 2), pcm::PCMD_NOTE),
    entry(Block::PcmdCommon2, Area::Tone(PcmDrums),   "pcmd.common2", 0x19_12_00_00, ONE,         pcm::PCMD_COMMON2),
];

/// The longest block, a PCM drum note.
pub const LONGEST_BLOCK: usize = 195;

/// Where each block begins for part 1, and then where part 1 ends.
static STARTS: [usize; BLOCKS + 1] = {
    let mut starts = [0; BLOCKS + 1];
    let mut index = 0;
    while index < BLOCKS {
        assert!(MAP[index].block as usize == index);
        starts[index + 1] = starts[index] + MAP[index].block.size() * MAP[index].copies.0;
        index += 1;
    }
    starts
};

/// For each block, the row of each offset.
static ROWS: [[u8; LONGEST_BLOCK]; BLOCKS] = {
    let mut rows = [[0; LONGEST_BLOCK]; BLOCKS];
    let mut index = 0;
    while index < BLOCKS {
        let (mut row, mut offset) = (0, 0);
        while offset < MAP[index].block.size() {
            row += (offset == MAP[index].rows[row].end()) as usize;
            rows[index][offset] = row as u8;
            offset += 1;
        }
        index += 1;
    }
    rows
};

const COMMON_SIZE: usize = STARTS[Block::Part as usize];
const PART_SIZE: usize = STARTS[BLOCKS] - COMMON_SIZE;

/// Bytes in a patch.
pub const SIZE: usize = COMMON_SIZE + 16 * PART_SIZE;

/// The Studio Set and all its tones: what choosing another Studio Set replaces.
pub const STUDIO_SET: Range<usize> = STARTS[Block::SetCommon as usize]..SIZE;

/// A reserve that chooses the Ext Part's input. It does not read back reliably, so sending what
/// was read could switch it.
pub const EXT_SOURCE: usize = STUDIO_SET.start + 0x4B;

/// Four bytes of seven bits as one number, so that adding carries properly.
pub const fn linear([a, b, c, d]: [u8; 4]) -> u32 {
    (a as u32) << 21 | (b as u32) << 14 | (c as u32) << 7 | d as u32
}

impl ToneKind {
    const fn bounds(self) -> (Block, Block) {
        match self {
            SnAcoustic => (Block::SnaCommon, Block::SnaMfx),
            SnSynth => (Block::SnsCommon, Block::SnsMisc),
            PcmSynth => (Block::PcmsCommon, Block::PcmsCommon2),
            SnDrums => (Block::SndCommon, Block::SndNote),
            PcmDrums => (Block::PcmdCommon, Block::PcmdCommon2),
        }
    }

    pub fn blocks(self) -> &'static [Block] {
        let (first, last) = self.bounds();
        &Block::ALL[first as usize..=last as usize]
    }

    /// The block that begins with the tone's name.
    pub const fn common(self) -> Block {
        self.bounds().0
    }

    pub const fn mfx(self) -> Block {
        Block::ALL[self.common() as usize + 1]
    }
}

impl Block {
    pub const ALL: [Self; BLOCKS] = {
        let mut all = [Self::Setup; BLOCKS];
        let mut index = 0;
        while index < BLOCKS {
            all[index] = MAP[index].block;
            index += 1;
        }
        all
    };

    /// The Studio Set's own blocks, apart from the parts'.
    pub const OF_STUDIO_SET: [Self; 5] = [Self::SetCommon, Self::Chorus, Self::Reverb, Self::Surround, Self::MasterEq];

    pub const fn area(self) -> Area {
        MAP[self as usize].area
    }

    pub const fn region(self) -> &'static str {
        MAP[self as usize].region
    }

    pub const fn rows(self) -> &'static [Row] {
        MAP[self as usize].rows
    }

    pub const fn size(self) -> usize {
        self.rows()[self.rows().len() - 1].end()
    }

    /// How many a part has: its partials, or its drum notes.
    pub const fn copies(self) -> usize {
        MAP[self as usize].copies.0
    }

    /// For keys of our own only, since a wrong one panics, or in a constant stops the build.
    pub const fn row(self, key: &str) -> &'static Row {
        let mut index = 0;
        while !same(self.rows()[index].key, key) {
            index += 1;
        }
        &self.rows()[index]
    }

    /// The row that holds the byte at `offset`.
    pub fn row_at(self, offset: usize) -> &'static Row {
        &self.rows()[usize::from(ROWS[self as usize][offset.min(self.size() - 1)])]
    }

    /// Its effect types or acoustic instruments, if it has any.
    pub const fn variants(self) -> &'static [Variant] {
        match self {
            Self::Chorus => effects::CHORUS,
            Self::Reverb => effects::REVERB,
            Self::SnaCommon => acoustic::INSTRUMENTS,
            Self::SnaMfx | Self::SnsMfx | Self::PcmsMfx | Self::SndMfx | Self::PcmdMfx => effects::MFX,
            _ => &[],
        }
    }

    /// For constants only, like [`Self::row`]: `Block::SnaCommon.variant("TW Organ")`.
    pub const fn variant(self, name: &str) -> &'static Variant {
        let mut index = 0;
        while !same(self.variants()[index].name, name) {
            index += 1;
        }
        &self.variants()[index]
    }

    /// The row that chooses among its variants.
    pub fn chooser(self) -> Option<&'static Row> {
        match self {
            Self::SnaCommon => Some(const { Self::SnaCommon.row("instrument") }),
            _ => self.rows().first().filter(|row| row.control.show == Show::Variant),
        }
    }

    /// The rows whose meaning a variant gives.
    pub fn slots(self) -> &'static [Row] {
        // Every read of a slot asks, so the rows are searched at compile time.
        static SLOTS: [&[Row]; BLOCKS] = {
            let mut slots: [&[Row]; BLOCKS] = [&[]; BLOCKS];
            let mut index = 0;
            while index < BLOCKS {
                let mut rows = Block::ALL[index].rows();
                while let [first, rest @ ..] = rows
                    && !matches!(first.control.show, Show::Slot)
                {
                    rows = rest;
                }
                while let [rest @ .., last] = rows
                    && !matches!(last.control.show, Show::Slot)
                {
                    rows = rest;
                }
                slots[Block::ALL[index] as usize] = rows;
                index += 1;
            }
            slots
        };
        SLOTS[self as usize]
    }

    /// The first or only one of `part`. Common blocks are the same for every part.
    pub const fn of(self, part: Part) -> Place {
        self.nth(part, 0)
    }

    /// A partial or drum note, from 0. It wraps round after the last.
    pub const fn nth(self, part: Part, copy: usize) -> Place {
        let part = if matches!(self.area(), Area::Common) { Part::FIRST } else { part };
        Place { part, block: self, copy: copy % self.copies() }
    }

    /// A block of which the instrument has only one.
    pub const fn place(self) -> Place {
        self.of(Part::FIRST)
    }

    pub fn places(self, part: Part) -> impl Iterator<Item = Place> + Clone {
        (0..self.copies()).map(move |copy| self.nth(part, copy))
    }

    /// How far the address moves from one part to the next.
    const fn part_stride(self) -> u32 {
        if matches!(self.area(), Area::Tone(_)) { linear([0, 0x20, 0, 0]) } else { linear([0, 0, 1, 0]) }
    }
}

/// One block of the instrument's memory. Places sort in the order of their cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// Part 1 for a common block.
    pub part: Part,
    pub block: Block,
    pub copy: usize,
}

impl Place {
    /// The block that holds `cell`.
    pub fn around(cell: usize) -> Option<Self> {
        let part = cell.saturating_sub(COMMON_SIZE) / PART_SIZE;
        let cell = cell - part * PART_SIZE;
        let index = STARTS.partition_point(|&start| start <= cell) - 1;
        let block = MAP.get(index).filter(|_| part < 16)?.block;
        Some(block.nth(Part::from_index(part), (cell - STARTS[index]) / block.size()))
    }

    /// The block at a [`linear`] address, and the offset in it.
    pub fn at(address: u32) -> Option<(Self, usize)> {
        MAP.iter().find_map(|entry| {
            let (block, stride) = (entry.block, entry.copies.2 << 7);
            let distance = address.checked_sub(entry.address)?;
            let (part, rest) = ((distance / block.part_stride()) as usize, distance % block.part_stride());
            let (copy, offset) = if block.copies() == 1 { (0, rest) } else { (rest / stride, rest % stride) };
            let parts = if entry.area == Area::Common { 1 } else { 16 };
            (part < parts && (copy as usize) < block.copies() && (offset as usize) < block.size())
                .then(|| (block.nth(Part::from_index(part), copy as usize), offset as usize))
        })
    }

    pub const fn start(self) -> usize {
        STARTS[self.block as usize] + self.part.index() * PART_SIZE + self.copy * self.block.size()
    }

    pub const fn cells(self) -> Range<usize> {
        self.start()..self.start() + self.block.size()
    }

    /// [`linear`], of its first byte.
    pub const fn address(self) -> u32 {
        let entry = &MAP[self.block as usize];
        entry.address + self.part.0 as u32 * self.block.part_stride() + self.copy as u32 * (entry.copies.2 << 7)
    }

    /// A partial's number, or a drum's note.
    pub const fn number(self) -> usize {
        MAP[self.block as usize].copies.1 + self.copy
    }

    /// The same block of another part.
    pub const fn in_part(self, part: Part) -> Self {
        self.block.nth(part, self.copy)
    }

    /// The bytes of the one value that holds `cell`, which are never written apart.
    pub fn value_around(self, cell: usize) -> Range<usize> {
        let row = self.block.row_at(cell.saturating_sub(self.start()));
        if row.count == 1 { row.cells(self.start()) } else { cell..cell + 1 }
    }

    /// The effect type or instrument that `byte` says is chosen here.
    pub fn variant(self, byte: impl Fn(usize) -> Option<u8>) -> Option<&'static Variant> {
        let id = self.block.chooser()?.read(self.start(), byte)?;
        self.block.variants().iter().find(|variant| variant.id == id)
    }

    /// Gives `put` what the front panel writes when it chooses `variant`: the choice, and the
    /// defaults of all that depends on it.
    pub fn choose(self, variant: &Variant, mut put: impl FnMut(usize, u8)) {
        const MONO_POLY: &Row = Block::SnaCommon.row("mono_poly");
        const OFFSETS: Range<usize> = MONO_POLY.end()..Block::SnaCommon.row("octave_shift").end();
        for row in self.block.rows() {
            let raw = match row.control.show {
                Show::Variant => variant.id,
                Show::Target => 0,
                _ if self.block != Block::SnaCommon => continue,
                _ if row.offset == MONO_POLY.offset => i32::from(!variant.is_mono),
                _ if OFFSETS.contains(&row.offset) => row.control.default,
                _ => continue,
            };
            row.write(self.start(), raw, &mut put);
        }
        for (row, slot) in self.block.slots().iter().zip(variant.slots) {
            row.write(self.start(), row.zero() + slot.default, &mut put);
        }
    }
}
