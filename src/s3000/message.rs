//! The sampler's SysEx: `F0 47 channel function 48 ... F7`.
//!
//! Indices, offsets and counts are seven bits to a byte, low bits first. Data is a nibble to a
//! byte, low nibble first. A sampler's answer to a read is the same message as a write.

use std::ops::Range;

use super::layout::{BLOCK, Block, MOST_KEYGROUPS, PARTS};
use super::name::Name;
use crate::midi::{Message, SYSEX_END, SYSEX_START};

pub const ASK_STATUS: u8 = 0x00;
pub const STATUS: u8 = 0x01;
pub const ASK_PROGRAMS: u8 = 0x02;
const PROGRAMS: u8 = 0x03;
pub const ASK_SAMPLES: u8 = 0x04;
const SAMPLES: u8 = 0x05;
/// Each of these carries data. The function before it asks for that data.
const WHOLE_HEADER: u8 = 0x07;
const WHOLE_KEYGROUP: u8 = 0x09;
const WHOLE_SAMPLE: u8 = 0x0B;
const HEADER_RANGE: u8 = 0x28;
const KEYGROUP_RANGE: u8 = 0x2A;
const SAMPLE_RANGE: u8 = 0x2C;
const MULTI_RANGE: u8 = 0x42;
const DELETE_KEYGROUP: u8 = 0x13;
const REPLY: u8 = 0x16;

const AKAI: u8 = 0x47;
const S1000_FAMILY: u8 = 0x48;
const EVERY_KEYGROUP: u8 = 0x7F;
/// The two bits above these postpone the sampler's redraw and recalculation.
const INDEX_MASK: usize = 0xFFF;

/// The bytes of a ranged message that are not data.
pub const RANGE_FRAME: usize = 13;

/// What a data message or a read is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address {
    /// The list position of the program or sample.
    pub item: usize,
    pub block: Block,
    /// Set for a write to every keygroup, whose `block` is the first.
    pub every: bool,
    pub offset: usize,
    pub length: usize,
    /// Sent as a whole block, which can create a program or keygroup, and not as a range.
    pub whole: bool,
}

impl Address {
    pub fn range(item: usize, block: Block, offsets: Range<usize>) -> Self {
        Self { item, block, every: false, offset: offsets.start, length: offsets.len(), whole: false }
    }

    pub fn whole(item: usize, block: Block) -> Self {
        Self { whole: true, ..Self::range(item, block, 0..BLOCK) }
    }

    pub fn offsets(self) -> Range<usize> {
        self.offset..self.offset + self.length
    }

    /// Its bytes in a patch.
    pub fn cells(self) -> Range<usize> {
        self.block.locate(&self.offsets())
    }

    /// The length of the message that carries it.
    pub fn message_length(self) -> usize {
        self.length * 2 + if self.whole { 9 } else { RANGE_FRAME }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Body<'a> {
    Read(Address),
    Data(Address, Nibbles<'a>),
    Programs(&'a [Name]),
    Samples(&'a [Name]),
    Reply {
        accepted: bool,
    },
    DeleteKeygroup {
        item: usize,
        keygroup: usize,
    },
    /// A function that carries nothing we use.
    Other,
    /// A function that we know, in a form that it cannot have.
    Malformed,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Nibbles<'a>(&'a [[u8; 2]]);

impl Nibbles<'_> {
    pub fn bytes(self) -> impl Iterator<Item = u8> {
        self.0.iter().map(|[low, high]| high << 4 | low)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Parsed<'a> {
    /// The exclusive channel, counted from 0.
    pub channel: u8,
    pub function: u8,
    pub body: Body<'a>,
}

/// `None` if it is not for this family of samplers.
pub fn parse(message: &[u8]) -> Option<Parsed<'_>> {
    let &[SYSEX_START, AKAI, channel, function, S1000_FAMILY, ref rest @ .., SYSEX_END] = message else { return None };
    Some(Parsed { channel, function, body: body(function, rest).unwrap_or(Body::Malformed) })
}

fn wide(low: u8, high: u8) -> usize {
    usize::from(low) | usize::from(high) << 7
}

fn names(rest: &[u8]) -> Option<&[Name]> {
    let &[low, high, ref codes @ ..] = rest else { return None };
    let (names, over) = codes.as_chunks();
    (names.len() == wide(low, high) && over.is_empty()).then_some(names)
}

fn body(function: u8, rest: &[u8]) -> Option<Body<'_>> {
    Some(match (function, rest) {
        (PROGRAMS, _) => Body::Programs(names(rest)?),
        (SAMPLES, _) => Body::Samples(names(rest)?),
        (REPLY, _) => Body::Reply { accepted: *rest.first()? == 0 },
        (DELETE_KEYGROUP, &[low, high, keygroup]) => {
            Body::DeleteKeygroup { item: wide(low, high), keygroup: keygroup.into() }
        }
        (0x06..=WHOLE_SAMPLE, _) => {
            let (address, data) = whole(function | 1, rest)?;
            transfer(address, data, function % 2 == 1)?
        }
        (0x27..=SAMPLE_RANGE | 0x41..=MULTI_RANGE, _) => {
            let (address, data) = ranged(function + function % 2, rest)?;
            transfer(address, data, function.is_multiple_of(2))?
        }
        _ => Body::Other,
    })
}

fn keygroup(number: u8) -> Option<Block> {
    (usize::from(number) < MOST_KEYGROUPS).then_some(Block::Keygroup(number.into()))
}

fn whole(function: u8, rest: &[u8]) -> Option<(Address, &[u8])> {
    let &[low, high, ref rest @ ..] = rest else { return None };
    let (block, data) = match function {
        WHOLE_HEADER => (Block::Header, rest),
        WHOLE_KEYGROUP => (keygroup(*rest.first()?)?, rest.get(1..)?),
        _ => (Block::Sample, rest),
    };
    // An S1000's blocks are shorter.
    let length = if data.is_empty() { BLOCK } else { data.len() / 2 };
    Some((Address { item: wide(low, high), block, every: false, offset: 0, length, whole: true }, data))
}

fn ranged(function: u8, rest: &[u8]) -> Option<(Address, &[u8])> {
    let (&[low, high, selector, offset_low, offset_high, length_low, length_high], data) = rest.split_first_chunk()?;
    let index = wide(low, high) & INDEX_MASK;
    let every = function == KEYGROUP_RANGE && selector == EVERY_KEYGROUP;
    let (item, block) = match (function, selector) {
        (HEADER_RANGE, _) => (index, Block::Header),
        (KEYGROUP_RANGE, _) => (index, keygroup(if every { 0 } else { selector })?),
        (SAMPLE_RANGE, _) => (index, Block::Sample),
        (_, 0) => (0, Block::Multi),
        (_, 1) if index < PARTS => (0, Block::Part(index)),
        _ => return None,
    };
    let (offset, length) = (wide(offset_low, offset_high), wide(length_low, length_high));
    Some((Address { item, block, every, offset, length, whole: false }, data))
}

fn transfer(address: Address, data: &[u8], has_data: bool) -> Option<Body<'_>> {
    if !has_data {
        return data.is_empty().then_some(Body::Read(address));
    }
    let fits = address.offset + address.length <= BLOCK && data.len() == address.length * 2;
    (fits && data.iter().all(|&nibble| nibble < 16)).then_some(Body::Data(address, Nibbles(data.as_chunks().0)))
}

fn frame(channel: u8, function: u8, body: impl IntoIterator<Item = u8>) -> Message {
    let mut message = Message::new();
    let bytes = [SYSEX_START, AKAI, channel, function, S1000_FAMILY].into_iter().chain(body).chain([SYSEX_END]);
    message.extend(bytes.take(message.capacity()));
    message
}

fn septets(number: usize) -> [u8; 2] {
    [(number & 0x7F) as u8, (number >> 7 & 0x7F) as u8]
}

/// The function that carries the data at `address`, and the bytes that say where it is.
fn heading(address: Address) -> (u8, impl Iterator<Item = u8>) {
    let (function, index, selector) = match address.block {
        Block::Keygroup(keygroup) if address.whole => (WHOLE_KEYGROUP, address.item, keygroup as u8),
        Block::Keygroup(_) if address.every => (KEYGROUP_RANGE, address.item, EVERY_KEYGROUP),
        Block::Keygroup(keygroup) => (KEYGROUP_RANGE, address.item, keygroup as u8),
        Block::Header => (if address.whole { WHOLE_HEADER } else { HEADER_RANGE }, address.item, 0),
        Block::Part(part) => (MULTI_RANGE, part, 1),
        Block::Sample => (SAMPLE_RANGE, address.item, 0),
        Block::Multi | Block::Controllers => (MULTI_RANGE, 0, 0),
    };
    let range = septets(address.offset).into_iter().chain(septets(address.length));
    let length = match function {
        WHOLE_HEADER => 2,
        WHOLE_KEYGROUP => 3,
        _ => 7,
    };
    (function, septets(index).into_iter().chain([selector]).chain(range).take(length))
}

/// A request that has no body.
pub fn ask(channel: u8, function: u8) -> Message {
    frame(channel, function, [])
}

pub fn read(channel: u8, address: Address) -> Message {
    let (function, heading) = heading(address);
    frame(channel, function - 1, heading)
}

/// `byte` is given offsets within the block.
pub fn write(channel: u8, address: Address, byte: impl Fn(usize) -> u8) -> Message {
    let (function, heading) = heading(address);
    frame(channel, function, heading.chain(address.offsets().map(byte).flat_map(|byte| [byte & 0x0F, byte >> 4])))
}

pub fn delete_keygroup(channel: u8, item: usize, keygroup: usize) -> Message {
    frame(channel, DELETE_KEYGROUP, septets(item).into_iter().chain([keygroup as u8]))
}
