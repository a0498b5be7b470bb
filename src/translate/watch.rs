//! Which cells of a patch a result was worked out from, so that it is redone only when one changes.

use std::cell::Cell;

use super::slots::SIZE;
use crate::patch::{Cells, Patch, Setting};

#[derive(Clone, Copy, Default)]
pub(super) struct CellSet([u64; SIZE.div_ceil(64)]);

impl CellSet {
    pub fn insert(&mut self, index: usize) {
        if let Some(word) = self.0.get_mut(index / 64) {
            *word |= 1 << (index % 64);
        }
    }

    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).any(|(own, other)| own & other != 0)
    }

    /// Whether the two patches differ in any of these cells.
    pub fn tells_apart(&self, a: &Patch, b: &Patch) -> bool {
        members(&self.0).any(|index| a.byte(index) != b.byte(index))
    }

    /// Becomes the cells of `patch` that `work` reads.
    pub fn record<T>(&mut self, patch: &Patch, work: impl FnOnce(&dyn Cells) -> T) -> T {
        *self = Self::default();
        work(&Watched { patch, read: Cell::from_mut(&mut self.0[..]).as_slice_of_cells() })
    }
}

/// The positions of the bits that are set.
pub(super) fn members(words: &[u64]) -> impl Iterator<Item = usize> + '_ {
    words.iter().enumerate().flat_map(|(word, &bits)| {
        let rests = std::iter::successors(Some(bits), |rest| Some(rest & rest.wrapping_sub(1)));
        rests.take_while(|&rest| rest != 0).map(move |rest| word * 64 + rest.trailing_zeros() as usize)
    })
}

struct Watched<'a> {
    patch: &'a Patch,
    read: &'a [Cell<u64>],
}

impl Cells for Watched<'_> {
    fn byte(&self, index: usize) -> Option<u8> {
        if let Some(word) = self.read.get(index / 64) {
            word.set(word.get() | 1 << (index % 64));
        }
        self.patch.byte(index)
    }

    fn setting(&self, setting: &Setting) -> i32 {
        self.patch.setting(setting)
    }
}
