//! A patch is an array of bytes, any of which may be absent, plus the instance's settings.
//!
//! An absent byte was never loaded, fetched or touched, and is never sent. Reading past the end
//! gives an absent byte and writing there does nothing, so the audio thread cannot panic here.

use std::ops::Range;

use super::settings::{Setting, Settings};

/// A byte or its absence, in a form that fits an atomic.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Cell(pub(super) u16);

impl Cell {
    pub const ABSENT: Self = Self(0x100);

    pub fn new(byte: Option<u8>) -> Self {
        byte.map_or(Self::ABSENT, |byte| Self(byte.into()))
    }

    pub fn byte(self) -> Option<u8> {
        u8::try_from(self.0).ok()
    }
}

pub trait Cells {
    fn byte(&self, index: usize) -> Option<u8>;

    fn setting(&self, setting: &Setting) -> i32;
}

pub trait CellsMut: Cells {
    fn put(&mut self, index: usize, byte: Option<u8>);

    /// Changes only the bits of `mask`, even while another thread changes the others. The other
    /// bits of an absent byte come from `absent_as`.
    fn put_bits(&mut self, index: usize, mask: u8, bits: u8, absent_as: u8) {
        let byte = self.byte(index).unwrap_or(absent_as);
        self.put(index, Some(byte & !mask | bits & mask));
    }

    /// The value is clamped to the setting's range.
    fn put_setting(&mut self, setting: &Setting, value: i32);

    fn put_all(&mut self, start: usize, bytes: &[u8]) {
        for (offset, &byte) in bytes.iter().enumerate() {
            self.put(start + offset, Some(byte));
        }
    }

    fn clear(&mut self, range: Range<usize>) {
        for index in range {
            self.put(index, None);
        }
    }
}

/// One thread's own copy of a patch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Patch {
    pub(super) cells: Box<[Cell]>,
    pub settings: Settings,
}

impl Patch {
    /// Every byte absent, and every setting at its default.
    pub fn blank(size: usize) -> Self {
        Self { cells: vec![Cell::ABSENT; size].into(), settings: Settings::default() }
    }

    pub fn cells(&self) -> &[Cell] {
        &self.cells
    }

    pub fn is_blank(&self) -> bool {
        self.cells.iter().all(|&cell| cell == Cell::ABSENT)
    }
}

impl Cells for Patch {
    fn byte(&self, index: usize) -> Option<u8> {
        self.cells.get(index)?.byte()
    }

    fn setting(&self, setting: &Setting) -> i32 {
        self.settings.get(setting)
    }
}

impl CellsMut for Patch {
    fn put(&mut self, index: usize, byte: Option<u8>) {
        if let Some(cell) = self.cells.get_mut(index) {
            *cell = Cell::new(byte);
        }
    }

    fn put_setting(&mut self, setting: &Setting, value: i32) {
        self.settings.set(setting, value);
    }
}
