//! The two instruments: their tables, and the initial program that we give each.

use std::ops::Range;

use super::row::{Position, Row, When, bit};
use super::{Control, PROGRAM, Panel, stage2, stage3};

pub(super) const TAG: usize = 0x08;
pub(super) const CATEGORY: usize = 0x10;
pub(super) const VERSION: usize = 0x14;
pub(super) const BODY: usize = 0x2C;

/// A Stage 3 stores 32-bit words with this added.
pub(super) const WORD_BIAS: u32 = 0x7FFF_FFFF;
pub(super) const PRESET_NAME: Position = (0x58, 3);
pub(super) const PRESET_NAME_WORDS: usize = 8;
/// A hash of the synth preset's name follows it. This is what real programs hold for an empty one.
const EMPTY_NAME_HASH: u32 = 0x6048_A847;

/// The lengths of a Stage 3 panel's blocks. Each block, and the common one before them, is led by its length.
const PANEL_BLOCKS: [u8; 9] = [14, 45, 53, 7, 26, 26, 22, 56, 5];
const COMMON_BLOCK: u8 = 17;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    Stage2,
    Stage3,
}

type Image = [u8; PROGRAM.end];
type Index = [(usize, usize); Control::COUNT];

static INDEXES: [Index; 2] = [index(stage2::ROWS), index(stage3::ROWS)];
static TABLES: [&[Row]; 2] = [stage2::ROWS, stage3::ROWS];
static ENTANGLED: [[bool; Control::COUNT]; 2] = [entangled(stage2::ROWS), entangled(stage3::ROWS)];
static INITIAL: [Image; 2] = [initial(Model::Stage2, stage2::ROWS), initial(Model::Stage3, stage3::ROWS)];

impl Model {
    pub const ALL: [Self; 2] = [Self::Stage2, Self::Stage3];

    pub fn name(self) -> &'static str {
        ["Stage 2", "Stage 3"][self as usize]
    }

    /// Bytes in a program file with the new header.
    pub const fn size(self) -> usize {
        [565, 592][self as usize]
    }

    pub fn initial(self) -> &'static [u8] {
        &INITIAL[self as usize][..self.size()]
    }

    pub fn has(self, control: Control) -> bool {
        !self.rows_of(control).is_empty()
    }

    pub fn morphs(self, control: Control) -> bool {
        self.rows_of(control).iter().any(|row| row.morphs.is_some())
    }

    /// Covers the control's values in every mode.
    pub fn span(self, control: Control) -> Option<(i32, i32)> {
        let spans = self.rows_of(control).iter().map(|row| (row.display.min(), row.display.max()));
        spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))
    }

    /// How the control reads in the usual mode.
    pub fn display(self, control: Control) -> Option<&'static super::display::Display> {
        self.rows_of(control).last().map(|row| &row.display)
    }

    /// Whether other controls may read differently when this one changes.
    pub(super) fn is_entangled(self, control: Control) -> bool {
        ENTANGLED[self as usize][control as usize]
    }

    pub(super) fn rows_of(self, control: Control) -> &'static [Row] {
        let (start, end) = INDEXES[self as usize][control as usize];
        &TABLES[self as usize][start..end]
    }

    /// Where `panel` has the bit that panel A has at `start`. The first bytes are stored once.
    pub(super) const fn place(self, start: usize, panel: Panel) -> usize {
        let (first, stride) = [(0x43, 249), (0x42, 263)][self as usize];
        if start < first * 8 { start } else { start + stride * 8 * panel as usize }
    }

    pub(super) const fn piano_sample(self) -> usize {
        bit([(0xD0, 5), (0x49, 3)][self as usize])
    }

    pub(super) const fn synth_sample(self) -> usize {
        bit([(0xF7, 1), (0xA8, 2)][self as usize])
    }

    /// The bytes of panel A that a synth preset holds.
    pub(super) fn synth_block(self) -> Range<usize> {
        [0xDF..0xFF, 0x80..0xB5][self as usize].clone()
    }
}

/// Where each of a Stage 3 program's blocks says its length, and what it must say.
pub(super) fn block_lengths() -> impl Iterator<Item = (usize, u8)> {
    (0..=2 * PANEL_BLOCKS.len()).map(block_length)
}

const fn block_length(block: usize) -> (usize, u8) {
    if block == 0 {
        return (BODY + 4, COMMON_BLOCK);
    }
    let (before, length) = block_length(block - 1);
    (before + 1 + length as usize, PANEL_BLOCKS[(block - 1) % PANEL_BLOCKS.len()])
}

/// The rows of each control, which lie together.
const fn index(rows: &[Row]) -> Index {
    let mut index = [(0, 0); Control::COUNT];
    let mut at = 0;
    while at < rows.len() {
        let (start, end) = index[rows[at].control as usize];
        assert!(end == 0 || end == at);
        assert!(rows[at].display.max() - rows[at].display.min() < 1 << rows[at].width);
        index[rows[at].control as usize] = (if end == 0 { at } else { start }, at + 1);
        at += 1;
    }
    index
}

/// The controls that decide how others read, or share their bits.
const fn entangled(rows: &[Row]) -> [bool; Control::COUNT] {
    let mut entangled = [false; Control::COUNT];
    let mut owners: [Option<Control>; PROGRAM.end * 8] = [None; PROGRAM.end * 8];
    let mut at = 0;
    while at < rows.len() {
        let row = &rows[at];
        row.mark_deciders(&mut entangled);
        let mut bit = row.start;
        while bit < row.start + row.width {
            if let Some(owner) = owners[bit].replace(row.control)
                && owner as usize != row.control as usize
            {
                (entangled[owner as usize], entangled[row.control as usize]) = (true, true);
            }
            bit += 1;
        }
        at += 1;
    }
    entangled
}

/// Puts a value on both panels.
const fn put(image: &mut Image, model: Model, start: usize, width: usize, value: u32) {
    let mut offset = 0;
    while offset < width {
        let (a, b) = (start + offset, model.place(start, Panel::B) + offset);
        let set = (value >> (width - 1 - offset) & 1) as u8;
        image[a / 8] |= set << (7 - a % 8);
        image[b / 8] |= set << (7 - b % 8);
        offset += 1;
    }
}

const fn initial(model: Model, rows: &[Row]) -> Image {
    let mut image = [0; PROGRAM.end];
    let is_stage3 = matches!(model, Model::Stage3);
    let header = if is_stage3 {
        b"CBIN\x01\0\0\0ns3f\0\0\0\0\xFF\xFF\xFF\xFF\x30\x01"
    } else {
        b"CBIN\x01\0\0\0ns2p\0\0\0\0\xFF\xFF\xFF\xFF\x07\x00"
    };
    image.split_at_mut(header.len()).0.copy_from_slice(header);
    let mut at = 0;
    while at < rows.len() {
        let row = &rows[at];
        if !matches!(row.when, When::Before(_)) {
            put(&mut image, model, row.start, row.width, row.initial);
        }
        if is_stage3 && let Some((start, width)) = row.morphs {
            let rest = row.stage3_rest() as u32;
            put(&mut image, model, start, width, rest);
            put(&mut image, model, start + width, 2 * width, rest << width | rest);
        }
        at += 1;
    }
    if is_stage3 {
        put(&mut image, model, BODY * 8, 32, 304);
        put(&mut image, model, model.piano_sample(), 32, WORD_BIAS);
        put(&mut image, model, model.synth_sample(), 32, WORD_BIAS);
        let mut word = 0;
        while word <= PRESET_NAME_WORDS {
            let value = if word < PRESET_NAME_WORDS { WORD_BIAS } else { EMPTY_NAME_HASH };
            put(&mut image, model, bit(PRESET_NAME) + 32 * word, 32, value);
            word += 1;
        }
        let mut block = 0;
        while block <= 2 * PANEL_BLOCKS.len() {
            image[block_length(block).0] = block_length(block).1;
            block += 1;
        }
    } else {
        put(&mut image, model, BODY * 8, 16, 7);
        // Unexplained, and set in every real program.
        put(&mut image, model, bit((0x55, 4)), 7, 127);
    }
    image
}
