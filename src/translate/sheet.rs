//! How a target's rules are plugged in.

use std::ops::Range;

use arrayvec::ArrayVec;

use super::Reading;

/// The most pieces that a target may have, and the most runs and bytes in one.
pub const PIECES: usize = 32;
const RUNS: usize = 32;
const BYTES: usize = 1024;

/// An instrument's memory, cut into pieces that do not overlap. A piece is painted again only when
/// something that it read has changed, so `paint` must depend on nothing but its arguments.
pub struct Target {
    pub pieces: usize,
    /// *Real-time.* Puts down every byte of a piece that the program decides.
    pub paint: fn(piece: usize, &Reading, &mut Sheet),
    /// *Real-time.* With no program loaded, only changed bytes are wanted. These must go with `cell`.
    pub together: fn(cell: usize) -> Range<usize>,
    /// *Real-time.* The switch that silences a run, if it has one. It is set to 1 on leaving the run.
    pub mute: fn(run_start: usize) -> Option<usize>,
}

/// The bytes of one piece.
#[derive(Clone, Default)]
pub struct Sheet {
    /// Where each run lies in the instrument's memory, and where it starts in `bytes`.
    runs: ArrayVec<(Range<usize>, usize), RUNS>,
    bytes: ArrayVec<u8, BYTES>,
}

impl Sheet {
    pub fn new() -> Self {
        Self::default()
    }

    /// A run is compared with the one that began at the same cell and was as long.
    pub fn put(&mut self, start: usize, bytes: &[u8]) {
        let at = self.bytes.len();
        let fits = !self.runs.is_full() && self.bytes.try_extend_from_slice(bytes).is_ok();
        debug_assert!(fits, "a piece is too large for its sheet");
        if fits {
            self.runs.push((start..start + bytes.len(), at));
        }
    }

    pub(super) fn clear(&mut self) {
        self.runs.clear();
        self.bytes.clear();
    }

    pub(super) fn runs(&self) -> impl Iterator<Item = (Range<usize>, &[u8])> {
        self.runs.iter().map(|(cells, at)| (cells.clone(), &self.bytes[*at..*at + cells.len()]))
    }

    pub(super) fn run(&self, cells: &Range<usize>) -> Option<&[u8]> {
        self.runs().find(|(own, _)| own == cells).map(|(_, bytes)| bytes)
    }
}
