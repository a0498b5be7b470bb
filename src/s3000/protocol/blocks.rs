//! A set of the sampler's blocks.

use std::ops::{BitOr, BitOrAssign, Range};

use crate::s3000::layout::{BLOCK, Block};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Blocks(u128);

impl Blocks {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self::between(Block::Header, Block::Controllers);
    pub const MULTI: Self = Self::between(Block::Multi, Block::Sample);

    const fn between(first: Block, end: Block) -> Self {
        Self((1 << end.ordinal()) - (1 << first.ordinal()))
    }

    pub fn one(block: Block) -> Self {
        Self(1 << block.ordinal())
    }

    pub fn keygroups(keygroups: Range<usize>) -> Self {
        Self::between(Block::Keygroup(keygroups.start), Block::Keygroup(keygroups.end.max(keygroups.start)))
    }

    /// The header and its keygroups.
    pub fn program(keygroups: usize) -> Self {
        Self::between(Block::Header, Block::Keygroup(keygroups))
    }

    pub fn contains(self, block: Block) -> bool {
        self.0 & Self::one(block).0 != 0
    }

    pub fn remove(&mut self, block: Block) {
        self.0 &= !Self::one(block).0;
    }

    pub fn is_empty(self) -> bool {
        self == Self::NONE
    }

    pub fn count(self) -> u32 {
        self.0.count_ones()
    }

    pub fn iter(mut self) -> impl Iterator<Item = Block> {
        std::iter::from_fn(move || {
            let block = (!self.is_empty()).then(|| Block::at(self.0.trailing_zeros() as usize * BLOCK))?;
            self.remove(block);
            Some(block)
        })
    }
}

impl BitOr for Blocks {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitOrAssign for Blocks {
    fn bitor_assign(&mut self, other: Self) {
        self.0 |= other.0;
    }
}

impl FromIterator<Block> for Blocks {
    fn from_iter<I: IntoIterator<Item = Block>>(blocks: I) -> Self {
        blocks.into_iter().map(Self::one).fold(Self::NONE, Self::bitor)
    }
}
