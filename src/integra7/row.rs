//! One line of the address map: where a control lies in its block, and how it is encoded.

use std::ops::Range;

use super::control::{Control, Show, control, unused};

/// What an effect slot holds for its value 0.
const SLOT_ZERO: i32 = 32768;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Encoding {
    /// One byte, of which so many bits count.
    Bits(u8),
    /// So many bytes of four bits each, high first.
    Nibbles(u8),
    /// So many bytes of seven bits each, which mean something only together.
    Bytes(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Row {
    pub offset: usize,
    /// How many values it holds: more than one only in a name or a run of reserves.
    pub count: usize,
    pub encoding: Encoding,
    /// Empty for a reserve.
    pub key: &'static str,
    pub control: Control,
}

pub const fn row(
    offset: usize,
    encoding: Encoding,
    key: &'static str,
    name: &'static str,
    range: (i32, i32),
    default: i32,
    show: Show,
) -> Row {
    Row { offset, count: 1, encoding, key, control: control(name, range, default, show) }
}

pub const fn slot(offset: usize, key: &'static str, name: &'static str) -> Row {
    row(offset, Encoding::Nibbles(4), key, name, (SLOT_ZERO - 20000, SLOT_ZERO + 20000), SLOT_ZERO, Show::Slot)
}

pub const fn name(offset: usize, count: usize) -> Row {
    Row { count, ..row(offset, Encoding::Bits(7), "name", "Name", (32, 127), 32, Show::Name) }
}

pub const fn reserved(offset: usize, count: usize, encoding: Encoding, default: i32) -> Row {
    Row { offset, count, encoding, key: "", control: unused(default) }
}

impl Row {
    pub const fn unit(self, unit: &'static str) -> Self {
        Self { control: self.control.unit(unit), ..self }
    }

    pub const fn is_reserved(&self) -> bool {
        self.key.is_empty()
    }

    /// Bytes in one value.
    pub const fn width(&self) -> usize {
        match self.encoding {
            Encoding::Bits(_) => 1,
            Encoding::Nibbles(width) | Encoding::Bytes(width) => width as usize,
        }
    }

    pub const fn end(&self) -> usize {
        self.offset + self.count * self.width()
    }

    /// Its bytes, in a block that begins at `start`.
    pub const fn cells(&self, start: usize) -> Range<usize> {
        start + self.offset..start + self.end()
    }

    /// What is added to its value on the wire.
    pub const fn zero(&self) -> i32 {
        if matches!(self.control.show, Show::Slot) && self.width() > 1 { SLOT_ZERO } else { 0 }
    }

    /// The `index`th byte of the value `raw`.
    pub const fn byte(&self, raw: i32, index: usize) -> u8 {
        let bits = self.bits_a_byte();
        (raw >> (bits * (self.width() - 1 - index)) & ((1 << bits) - 1)) as u8
    }

    /// Its value in a block that begins at `start`, if all of it is there.
    pub fn read(&self, start: usize, byte: impl Fn(usize) -> Option<u8>) -> Option<i32> {
        let bits = self.bits_a_byte();
        let mut cells = self.cells(start).take(self.width());
        cells.try_fold(0, |raw, cell| Some(raw << bits | i32::from(byte(cell)?) & ((1 << bits) - 1)))
    }

    pub fn write(&self, start: usize, raw: i32, mut put: impl FnMut(usize, u8)) {
        for (index, cell) in self.cells(start).enumerate() {
            put(cell, self.byte(raw, index % self.width()));
        }
    }

    const fn bits_a_byte(&self) -> usize {
        if matches!(self.encoding, Encoding::Nibbles(_)) { 4 } else { 7 }
    }
}
