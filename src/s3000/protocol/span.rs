//! What one message may carry, and what it costs.
//!
//! A write takes the sampler as long as 109 more bytes of data would, so a write takes in every
//! pending byte that it can reach. It never parts a field.

use std::ops::Range;
use std::time::Duration;

use super::Setup;
use super::link::WRITE_TIME;
use crate::engine::Memory;
use crate::midi::wire_time;
use crate::s3000::layout::{BLOCK, Block, COUNT, NUMBER};
use crate::s3000::message::{Address, RANGE_FRAME};
use crate::s3000::row::Row;
use crate::s3000::settings::KEEP_NUMBER;

/// The bytes of the field at `offset`, or the byte alone if no field is there.
pub fn field(block: Block, offset: usize) -> Range<usize> {
    block.row_at(offset).map_or(offset..offset + 1, Row::bytes)
}

pub fn cost(address: Address) -> Duration {
    wire_time(address.message_length()) + WRITE_TIME
}

/// The data bytes that fit in a ranged message of `longest` bytes.
pub fn room(longest: usize) -> usize {
    longest.saturating_sub(RANGE_FRAME) / 2
}

/// From the field at `start` to the last field with a byte to `send` that is within `most` bytes
/// and can be reached over bytes that it may `cover`.
pub fn reach(
    block: Block,
    start: usize,
    most: usize,
    send: impl Fn(usize) -> bool,
    cover: impl Fn(usize) -> bool,
) -> Range<usize> {
    let whole = field(block, start);
    let mut span = if whole.clone().all(&cover) { whole } else { start..start + 1 };
    let mut next = field(block, span.end);
    while next.end <= block.size() && next.end - span.start <= most && next.clone().all(&cover) {
        if next.clone().any(&send) {
            span.end = next.end;
        }
        next = field(block, next.end);
    }
    span
}

/// The time that it takes to `send` some bytes of a block in ranges of `most`.
pub fn cost_in_ranges(
    block: Block,
    most: usize,
    send: impl Fn(usize) -> bool,
    cover: impl Fn(usize) -> bool,
) -> Duration {
    let (mut total, mut from) = (Duration::ZERO, 0);
    while let Some(start) = (from..block.size()).find(|&offset| send(offset)) {
        let span = reach(block, start, most, &send, &cover);
        from = span.end;
        total += cost(Address::range(0, block, span));
    }
    total
}

impl Setup {
    pub(super) fn supports(&self, block: Block, offset: usize) -> bool {
        block.row_at(offset).is_none_or(|row| self.hardware.has(row.needs))
    }

    /// Whether a byte is ever ours to send.
    pub(super) fn sends(&self, memory: &Memory, block: Block, offset: usize) -> bool {
        match (block, block.row_at(offset)) {
            (Block::Header, _) if offset == NUMBER => self.program_number != KEEP_NUMBER,
            // An effects setup that does not exist crashes the sampler.
            (Block::Multi, Some(row)) => {
                row.read(|offset| memory.wanted(block.start() + offset)).is_none_or(|value| value <= row.max)
            }
            _ => block.is_writable(offset),
        }
    }

    /// Whether a ranged write may take in a byte.
    pub(super) fn covers(&self, memory: &Memory, block: Block, offset: usize) -> bool {
        let index = block.start() + offset;
        memory.wanted(index).is_some()
            && self.sends(memory, block, offset)
            && (self.supports(block, offset) || block == Block::Header && memory.is_pending(index))
    }

    /// Treats as sent every pending byte of a block that is not to be sent. Gives a field among
    /// them that was left out only because this model lacks it.
    ///
    /// A program brings such fields with it, as it would from a disk, but an edit to one stays here.
    /// So do those of a keygroup that goes `in_pieces`, since only a whole one may carry them.
    pub(super) fn settle(&self, memory: &mut Memory, block: Block, in_pieces: bool) -> Option<&'static Row> {
        let mut lacked = None;
        let is_whole = is_whole(memory, block);
        let mut from = block.start();
        while let Some(index) = memory.first_pending(from..block.cells().end) {
            from = index + 1;
            let offset = index - block.start();
            let is_put_back = block == Block::Header && memory.kept(index) == memory.wanted(index);
            let is_lacked = !self.supports(block, offset)
                && (memory.first_live(index..from).is_some() || !(is_whole || is_put_back));
            let is_sent = self.sends(memory, block, offset);
            let is_left_behind = in_pieces && block != Block::Header && !self.supports(block, offset);
            if index != COUNT && (is_lacked || is_left_behind || !is_sent) {
                assume(memory, index..from);
                lacked = lacked.or(block.row_at(offset).filter(|_| is_sent && is_lacked));
            }
        }
        lacked
    }

    /// The best write that takes in the pending byte at `offset`, after [`Self::settle`].
    pub(super) fn write_for(
        &self,
        memory: &Memory,
        item: usize,
        block: Block,
        offset: usize,
        longest: usize,
        in_pieces: bool,
    ) -> Address {
        let cover = |offset| self.covers(memory, block, offset);
        let send = |offset| memory.is_pending(block.start() + offset) && cover(offset);
        let whole = Address::whole(item, block);
        let may_go_whole = matches!(block, Block::Keygroup(_)) && is_whole(memory, block);
        let in_ranges = cost_in_ranges(block, BLOCK, send, cover);
        let quickest = if may_go_whole { in_ranges.min(cost(whole)) } else { in_ranges };
        // Notes wait behind a long message, so it is split unless that takes over twice as long.
        let is_split = longest < whole.message_length()
            && (in_pieces || cost_in_ranges(block, room(longest), send, cover) <= quickest * 2);
        if may_go_whole && (!cover(offset) || !is_split && quickest < in_ranges) {
            return whole;
        }
        let most = if is_split { room(longest) } else { BLOCK };
        let reached = |start| reach(block, start, most, send, cover);
        // Of the writes that take in this byte, the one that starts first.
        let first = (0..offset).rev().take_while(|&before| cover(before)).filter(|&before| send(before)).last();
        let span = first.map(reached).filter(|span| span.end >= reached(offset).end).unwrap_or_else(|| reached(offset));
        Address::range(item, block, span)
    }
}

/// Whether all of a program's block is wanted.
fn is_whole(memory: &Memory, block: Block) -> bool {
    block.is_in_program() && block.cells().all(|index| memory.wanted(index).is_some())
}

/// Takes the wanted bytes of `cells` to be in the sampler, without sending them.
pub fn assume(memory: &mut Memory, cells: Range<usize>) {
    for index in cells {
        if let Some(byte) = memory.wanted(index) {
            memory.learn(index, byte);
        }
    }
}
