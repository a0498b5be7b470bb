//! A whole block being authored. Its values are always in range, and nothing here allocates or panics.

use super::control::Variant;
use super::layout::{Area, Block, LONGEST_BLOCK, Place, TONE};
use super::row::Row;
use super::tones::Selection;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Draft {
    place: Place,
    bytes: [u8; LONGEST_BLOCK],
    variant: Option<&'static Variant>,
}

impl Draft {
    /// With its defaults, reserves included. A part receives on the channel of its number.
    pub fn new(place: Place) -> Self {
        let mut draft = Self { place, bytes: [0; LONGEST_BLOCK], variant: None };
        for row in place.block.rows() {
            draft.set(row, row.control.default);
        }
        if let Some(variant) = place.variant(|cell| draft.bytes.get(cell - place.start()).copied()) {
            draft.choose(variant);
        }
        if place.block == Block::Part {
            draft.set(const { Block::Part.row("receive.channel") }, place.part.index() as i32);
        }
        draft.name(if place.block.area() == Area::Common { "INIT STUDIO" } else { "INIT TONE" });
        draft
    }

    /// `raw` is as on the wire, and is clamped to the row's range.
    pub fn set(&mut self, row: &Row, raw: i32) -> &mut Self {
        row.write(0, raw.clamp(row.control.min, row.control.max), |offset, byte| self.put(offset, byte));
        self
    }

    /// For a part's block.
    pub fn select(&mut self, selection: Selection) -> &mut Self {
        self.set(TONE, selection.raw())
    }

    /// Chooses an effect type or instrument, with its defaults.
    pub fn choose(&mut self, variant: &'static Variant) -> &mut Self {
        let place = self.place;
        for row in place.block.slots() {
            self.set(row, row.control.default);
        }
        place.choose(variant, |cell, byte| self.put(cell - place.start(), byte));
        self.variant = Some(variant);
        self
    }

    /// Sets a slot, counted from 0, within the range that the chosen variant gives it.
    pub fn slot(&mut self, index: usize, value: i32) -> &mut Self {
        match (self.place.block.slots().get(index), self.variant.and_then(|variant| variant.slots.get(index))) {
            (Some(row), Some(slot)) => self.set(row, row.zero() + value.clamp(slot.min, slot.max)),
            _ => self,
        }
    }

    /// Does nothing to a block that has no name.
    pub fn name(&mut self, name: &str) -> &mut Self {
        if let Some(row) = self.place.block.rows().first().filter(|row| row.key == "name") {
            let letters = name.chars().map(|c| if matches!(c, ' '..='~') { c as u8 } else { b'?' });
            for (offset, letter) in row.cells(0).zip(letters.chain(std::iter::repeat(b' '))) {
                self.put(offset, letter);
            }
        }
        self
    }

    pub fn bytes(&self) -> &[u8] {
        &self.bytes[..self.place.block.size()]
    }

    /// Each byte with its position in a patch.
    pub fn cells(&self) -> impl Iterator<Item = (usize, u8)> {
        self.place.cells().zip(self.bytes)
    }

    fn put(&mut self, offset: usize, byte: u8) {
        if let Some(cell) = self.bytes.get_mut(offset) {
            *cell = byte;
        }
    }
}
