//! Where the sampler's blocks lie in a patch, and which of their bytes are ours to write.
//!
//! A patch holds a *whole* program when it has a keygroup count: the header and that many keygroups
//! are then complete, and the other keygroups absent. Otherwise it holds only what was touched.

use std::ops::Range;

use super::name;
use super::row::{Coding, Row, find};
use super::table;

/// The bytes of a program header, keygroup, sample header or multi part.
pub const BLOCK: usize = 192;
pub const MOST_KEYGROUPS: usize = 99;
pub const PARTS: usize = 16;
const MULTI_HEADER: usize = 32;

/// The header and keygroups, as in a program file.
pub const PROGRAM: Range<usize> = 0..Block::Multi.start();
pub const KEYGROUPS: Range<usize> = BLOCK..PROGRAM.end;
pub const MULTI: Range<usize> = Block::Multi.start()..Block::Sample.start();
pub const SAMPLE: Range<usize> = Block::Sample.start()..MEMORY;
/// The bytes that stand for the sampler's memory. The controller lanes follow them.
pub const MEMORY: usize = Block::Controllers.start();
pub const SIZE: usize = MEMORY + table::CONTROLLERS.len();

/// Of a program, sample or multi, within its block.
pub const NAME: Range<usize> = 3..3 + name::LENGTH;
pub const NUMBER: usize = find(table::PROGRAM, "midi.number").offset;
pub const COUNT: usize = find(table::PROGRAM, "keygroups").offset;
pub const SAMPLE_LENGTH: &Row = find(table::SAMPLE, "length");

/// A velocity zone's fields.
pub struct Zone {
    pub sample: &'static Row,
    /// At 0 the zone is off.
    pub top_velocity: &'static Row,
    pub tune: &'static Row,
    pub loudness: &'static Row,
    pub pan: &'static Row,
}

macro_rules! zone {
    ($zone:literal) => {
        Zone {
            sample: find(table::KEYGROUP, concat!($zone, ".sample")),
            top_velocity: find(table::KEYGROUP, concat!($zone, ".velocity.high")),
            tune: find(table::KEYGROUP, concat!($zone, ".tune")),
            loudness: find(table::KEYGROUP, concat!($zone, ".loudness")),
            pan: find(table::KEYGROUP, concat!($zone, ".pan")),
        }
    };
}

pub const ZONES: [Zone; 4] = [zone!("zone1"), zone!("zone2"), zone!("zone3"), zone!("zone4")];

/// Keygroups and parts are counted from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Block {
    Header,
    Keygroup(usize),
    Multi,
    Part(usize),
    Sample,
    Controllers,
}

impl Block {
    /// The block that holds a byte of the patch.
    pub fn at(index: usize) -> Self {
        match index / BLOCK {
            0 => Self::Header,
            number @ 1..=MOST_KEYGROUPS => Self::Keygroup(number - 1),
            _ if index < Self::Part(0).start() => Self::Multi,
            _ if index < SAMPLE.start => Self::Part((index - Self::Part(0).start()) / BLOCK),
            _ if index < MEMORY => Self::Sample,
            _ => Self::Controllers,
        }
    }

    /// Its place among the blocks. It is below 128.
    pub const fn ordinal(self) -> usize {
        match self {
            Self::Header => 0,
            Self::Keygroup(keygroup) => 1 + keygroup,
            Self::Multi => 1 + MOST_KEYGROUPS,
            Self::Part(part) => 2 + MOST_KEYGROUPS + part,
            Self::Sample => 2 + MOST_KEYGROUPS + PARTS,
            Self::Controllers => 3 + MOST_KEYGROUPS + PARTS,
        }
    }

    pub const fn start(self) -> usize {
        self.ordinal() * BLOCK
    }

    pub const fn size(self) -> usize {
        match self {
            Self::Multi => MULTI_HEADER,
            Self::Controllers => table::CONTROLLERS.len(),
            _ => BLOCK,
        }
    }

    pub const fn cells(self) -> Range<usize> {
        self.start()..self.start() + self.size()
    }

    /// Where `offsets` of this block lie in the patch.
    pub const fn locate(self, offsets: &Range<usize>) -> Range<usize> {
        self.start() + offsets.start..self.start() + offsets.end
    }

    pub fn is_in_program(self) -> bool {
        matches!(self, Self::Header | Self::Keygroup(_))
    }

    pub const fn rows(self) -> &'static [Row] {
        match self {
            Self::Header => table::PROGRAM,
            Self::Keygroup(_) => table::KEYGROUP,
            Self::Multi => table::MULTI,
            Self::Part(_) => table::PART,
            Self::Sample => table::SAMPLE,
            Self::Controllers => table::CONTROLLERS,
        }
    }

    /// The field that holds a byte.
    pub fn row_at(self, offset: usize) -> Option<&'static Row> {
        let rows = self.rows();
        let row = rows.get(rows.partition_point(|row| row.offset <= offset).checked_sub(1)?)?;
        row.bytes().contains(&offset).then_some(row)
    }

    /// Whether a ranged write may cover a byte. The others are the sampler's own: pointers, counts
    /// and working values. A program's undescribed bytes are written, as real ones hold values there.
    pub fn is_writable(self, offset: usize) -> bool {
        match self {
            Self::Header => matches!(offset, 3..=41 | 44..=108 | 110..BLOCK),
            Self::Keygroup(_) => matches!(offset, 3..=31 | 34..=53 | 58..=77 | 82..=101 | 106..=125 | 130..BLOCK),
            Self::Multi | Self::Part(_) | Self::Sample => self.row_at(offset).is_some_and(|row| !row.is_fact),
            Self::Controllers => false,
        }
    }

    /// `Keygroup 7`
    pub fn title(self) -> String {
        match self {
            Self::Header => "Program".to_owned(),
            Self::Keygroup(keygroup) => format!("Keygroup {}", keygroup + 1),
            Self::Multi => "Multi".to_owned(),
            Self::Part(part) => format!("Multi Part {}", part + 1),
            Self::Sample => "Sample".to_owned(),
            Self::Controllers => "Controller".to_owned(),
        }
    }

    /// How its fields' keys begin: `keygroup7`.
    pub fn key(self) -> String {
        self.title().to_lowercase().replace(" part", ".part").replace(' ', "")
    }
}

fn defaults(rows: &[Row], block_type: u8) -> [u8; BLOCK] {
    let mut block = [0; BLOCK];
    block[0] = block_type;
    for row in rows {
        row.store(&mut block, row.default);
        if row.coding == Coding::Name {
            block[row.bytes()].fill(name::BLANK[0]);
        }
    }
    block
}

/// The header of a new program with one keygroup.
pub fn new_header() -> [u8; BLOCK] {
    let mut header = defaults(table::PROGRAM, 1);
    header[NAME].copy_from_slice(&const { name::fit("PATCHWIRE") });
    // Undescribed, and the same in every program that an S3000XL makes.
    header[103..105].fill(8);
    header
}

/// A keygroup that plays the resident sine wave on every key.
pub fn new_keygroup() -> [u8; BLOCK] {
    let mut keygroup = defaults(table::KEYGROUP, 2);
    keygroup[ZONES[0].sample.bytes()].copy_from_slice(&const { name::fit("SINE") });
    // Crossfade factors and sample addresses, as they are before the sampler has worked them out.
    for working in [32..34, 54..58, 78..82, 102..106, 126..130] {
        keygroup[working].fill(0xFF);
    }
    keygroup
}
