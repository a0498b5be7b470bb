//! Sets of byte positions, and bytes that may be absent, which find their next member quickly.

use std::ops::Range;

pub struct Bits {
    words: Box<[u64]>,
    count: usize,
}

impl Bits {
    pub fn new(size: usize) -> Self {
        Self { words: vec![0; size.div_ceil(64)].into(), count: 0 }
    }

    pub fn count(&self) -> usize {
        self.count
    }

    pub fn contains(&self, index: usize) -> bool {
        self.words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    pub fn set(&mut self, index: usize, member: bool) {
        if self.contains(index) != member
            && let Some(word) = self.words.get_mut(index / 64)
        {
            *word ^= 1 << (index % 64);
            self.count = if member { self.count + 1 } else { self.count - 1 };
        }
    }

    pub fn first_in(&self, range: Range<usize>) -> Option<usize> {
        if self.count == 0 {
            return None;
        }
        let first = range.start / 64;
        let words = self.words.get(first..range.end.div_ceil(64).min(self.words.len()))?;
        let head = words.first()? & u64::MAX << (range.start % 64);
        let found = if head != 0 {
            first * 64 + head.trailing_zeros() as usize
        } else {
            let skipped = 1 + words[1..].iter().position(|&word| word != 0)?;
            (first + skipped) * 64 + words[skipped].trailing_zeros() as usize
        };
        (found < range.end).then_some(found)
    }

    /// The first member in `rest`, which then begins after it. Unlike an iterator, this lets the set change meanwhile.
    pub fn next_in(&self, rest: &mut Range<usize>) -> Option<usize> {
        self.first_in(rest.clone()).inspect(|found| rest.start = found + 1)
    }

    pub fn clear(&mut self, mut range: Range<usize>) {
        while let Some(index) = self.next_in(&mut range) {
            self.set(index, false);
        }
    }
}

pub struct Bytes {
    values: Box<[u8]>,
    present: Bits,
}

impl Bytes {
    pub fn new(size: usize) -> Self {
        // Not zeros, whose pages the system would leave for the audio thread to fault in.
        Self { values: vec![u8::MAX; size].into(), present: Bits::new(size) }
    }

    pub fn size(&self) -> usize {
        self.values.len()
    }

    pub fn get(&self, index: usize) -> Option<u8> {
        self.values.get(index).copied().filter(|_| self.present.contains(index))
    }

    /// Whether it changed.
    pub fn put(&mut self, index: usize, byte: Option<u8>) -> bool {
        let changed = self.get(index) != byte;
        let Some(value) = self.values.get_mut(index).filter(|_| changed) else { return false };
        *value = byte.unwrap_or_default();
        self.present.set(index, byte.is_some());
        true
    }

    pub fn clear(&mut self, range: Range<usize>) {
        self.present.clear(range);
    }

    pub fn present(&self) -> &Bits {
        &self.present
    }
}
