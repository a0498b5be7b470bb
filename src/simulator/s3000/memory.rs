//! What each SysEx function does to the simulated sampler's memory.

use std::ops::Range;

use super::S3000Unit;

const BLOCK: usize = 192;
const NAME: Range<usize> = 3..15;
const NUMBER: usize = 15;
const GROUPS: usize = 42;

/// A function and its body.
type Answer = (u8, Vec<u8>);

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Program,
    Keygroup,
    Sample,
    Multi,
    Part,
}

impl Kind {
    /// The bytes that the sampler keeps for itself.
    fn is_internal(self, offset: usize) -> bool {
        match self {
            Self::Program => [0, 1, 2, 42, 43, 109].contains(&offset),
            Self::Keygroup => [0, 1, 2, 32, 33].contains(&offset) || is_zone_tail(offset),
            Self::Sample => matches!(offset, 0 | 16..=18 | 22..=29 | 86..=137),
            Self::Multi => offset < 3,
            Self::Part => matches!(offset, 0..=2 | 109 | 190..),
        }
    }

    fn tunings(self) -> &'static [usize] {
        match self {
            Self::Program => &[65],
            Self::Keygroup => &[5, 48, 72, 96, 120],
            Self::Sample => &[20],
            Self::Multi | Self::Part => &[],
        }
    }
}

/// Each 24-byte zone ends with two crossfade factors and its sample's address.
fn is_zone_tail(offset: usize) -> bool {
    (34..130).contains(&offset) && (offset - 34) % 24 >= 20
}

fn reply(is_ok: bool) -> Option<Answer> {
    Some((0x16, vec![u8::from(!is_ok)]))
}

fn number(bytes: &[u8]) -> usize {
    bytes.iter().rev().fold(0, |number, &byte| number * 128 + usize::from(byte))
}

fn digits(number: usize, count: u32) -> impl Iterator<Item = u8> {
    (0..count).map(move |place| (number / 128_usize.pow(place) % 128) as u8)
}

fn join(nibbles: &[u8], bytes: usize) -> Option<Vec<u8>> {
    let is_sound = nibbles.len() == bytes * 2 && nibbles.iter().all(|&nibble| nibble < 16);
    is_sound.then(|| nibbles.chunks(2).map(|pair| pair[0] + pair[1] * 16).collect())
}

fn with_data(function: u8, heading: &[u8], data: &[u8]) -> Option<Answer> {
    Some((function, heading.iter().copied().chain(data.iter().flat_map(|byte| [byte % 16, byte / 16])).collect()))
}

fn list(function: u8, items: &[Vec<u8>]) -> Option<Answer> {
    Some((function, digits(items.len(), 2).chain(items.iter().flat_map(|item| item[NAME].to_vec())).collect()))
}

fn named(block_type: u8, name: &str) -> Vec<u8> {
    let mut block = vec![0; BLOCK];
    block[0] = block_type;
    for (code, character) in block[NAME].iter_mut().zip(format!("{name:12}").chars()) {
        *code = match character {
            '0'..='9' => character as u8 - b'0',
            'A'..='Z' => character as u8 - b'A' + 11,
            _ => "#+-.".find(character).map_or(10, |place| place as u8 + 37),
        };
    }
    block
}

/// One keygroup, which plays SINE on every key.
pub fn test_program() -> Vec<u8> {
    let mut program = [named(1, "TEST PROGRAM"), named(2, "")].concat();
    program[BLOCK + 3..BLOCK + 15].copy_from_slice(&[24, 127, 0, 0, 99, 0, 0, 0, 0, 25, 50, 99]);
    program[BLOCK + 34..BLOCK + 46].copy_from_slice(&named(3, "SINE")[NAME]);
    for (offset, value) in [(17, 31), (19, 24), (20, 127), (23, 99), (25, 80), (GROUPS, 1), (BLOCK + 47, 127)] {
        program[offset] = value;
    }
    program
}

impl S3000Unit {
    /// The header of a sample of this many frames.
    pub fn sample(name: &str, frames: u32) -> Vec<u8> {
        let mut header = named(3, name);
        header[26..30].copy_from_slice(&frames.to_le_bytes());
        header
    }

    fn free_blocks(&self) -> usize {
        self.blocks
            .saturating_sub(self.samples.len() + self.programs.iter().map(|file| file.len() / BLOCK).sum::<usize>())
    }

    fn block(&mut self, kind: Kind, item: usize, keygroup: usize) -> Option<&mut [u8]> {
        let (file, place) = match kind {
            Kind::Program => (self.programs.get_mut(item), 0),
            Kind::Keygroup => (self.programs.get_mut(item), 1 + keygroup),
            Kind::Sample => (self.samples.get_mut(item), 0),
            Kind::Multi => (self.multi.first_mut(), 0),
            Kind::Part => (self.multi.get_mut(1 + item), 0),
        };
        file?.chunks_mut(BLOCK).nth(place)
    }

    /// `None` for a message that is malformed or not simulated.
    pub(super) fn obey(&mut self, function: u8, body: &[u8]) -> Option<Answer> {
        let item = body.get(..2).map(number);
        match (function, body.len()) {
            (0x00, 0) => {
                let counts = digits(self.blocks, 2).chain(digits(self.free_blocks(), 2));
                let words = digits(1 << 24, 4).chain(digits(1 << 24, 4));
                Some((0x01, [0, 17].into_iter().chain(counts).chain(words).chain([self.exclusive_channel]).collect()))
            }
            (0x02, 0) => list(0x03, &self.programs),
            (0x04, 0) => list(0x05, &self.samples),
            (0x06 | 0x0A, 2) | (0x08, 3) => {
                let kind = [Kind::Program, Kind::Keygroup, Kind::Sample][usize::from(function - 6) / 2];
                let block = self.block(kind, item?, number(&body[2..]));
                block.map_or(reply(false), |block| with_data(function + 1, body, block))
            }
            (0x07, 2..) => reply(self.take_header(item?, join(&body[2..], BLOCK)?)),
            (0x09, 3..) => reply(self.take_keygroup(item?, body[2].into(), &join(&body[3..], BLOCK)?)),
            (0x12, 2) | (0x14, 2) => {
                let items = if function == 0x12 { &mut self.programs } else { &mut self.samples };
                let item = item.filter(|&item| item < items.len());
                item.into_iter().for_each(|item| drop(items.remove(item)));
                self.faults.extend(item.map(|item| format!("item {} of a list was deleted", item + 1)));
                reply(item.is_some())
            }
            (0x13, 3) => reply(self.delete_keygroup(item?, body[2].into())),
            (0x27..=0x2C | 0x41 | 0x42, 7..) => self.ranged(function, body),
            (0x34, 7) if body[..3] == [1, 0, 0] => {
                self.programs.sort_by_key(|program| program[NUMBER]);
                reply(true)
            }
            _ => None,
        }
    }

    fn take_header(&mut self, mut item: usize, mut header: Vec<u8>) -> bool {
        let is_twin = |(other, program): (usize, &Vec<u8>)| other != item && program[NAME] == header[NAME];
        if let Some(twin) = self.programs.iter().enumerate().position(is_twin) {
            self.programs.remove(twin);
            self.faults.push(format!("program {} was deleted by a header of the same name", twin + 1));
            item -= usize::from(twin < item);
        }
        if let Some(program) = self.programs.get_mut(item) {
            let fits = program[GROUPS] == header[GROUPS];
            if fits {
                store(Kind::Program, program, 0, &header);
            }
            return fits;
        }
        let keygroups = usize::from(header[GROUPS]);
        if !(1..100).contains(&keygroups) || keygroups >= self.free_blocks() {
            return false;
        }
        let later = self.programs.iter().position(|program| program[NUMBER] > header[NUMBER]);
        self.last_created = later.unwrap_or(self.programs.len());
        header.extend((0..keygroups * BLOCK).map(|index| if index % BLOCK == 0 { 2 } else { 0x55 }));
        self.programs.insert(self.last_created, header);
        true
    }

    fn take_keygroup(&mut self, item: usize, keygroup: usize, data: &[u8]) -> bool {
        let item = if item == 255 { self.last_created } else { item };
        if let Some(block) = self.block(Kind::Keygroup, item, keygroup) {
            store(Kind::Keygroup, block, 0, data);
            return true;
        }
        let has_room = self.free_blocks() > 0;
        let Some(program) = self.programs.get_mut(item).filter(|program| has_room && program[GROUPS] < 99) else {
            return false;
        };
        let mut block = vec![0xEE; BLOCK];
        block[0] = 2;
        store(Kind::Keygroup, &mut block, 0, data);
        program.extend(block);
        program[GROUPS] += 1;
        true
    }

    fn delete_keygroup(&mut self, item: usize, keygroup: usize) -> bool {
        let has_it = |program: &&mut Vec<u8>| program[GROUPS] > 1 && keygroup < program[GROUPS].into();
        let Some(program) = self.programs.get_mut(item).filter(has_it) else { return false };
        program.drain((1 + keygroup) * BLOCK..(2 + keygroup) * BLOCK);
        program[GROUPS] -= 1;
        true
    }

    fn ranged(&mut self, function: u8, body: &[u8]) -> Option<Answer> {
        let (heading, nibbles) = body.split_at(7);
        let (item, selector) = (number(&heading[..2]) % 4096, usize::from(heading[2]));
        let (offset, length) = (number(&heading[3..5]), number(&heading[5..]));
        let range = Some(offset..offset + length).filter(|range| range.end <= BLOCK)?;
        let kind = match (function, selector) {
            (0x27 | 0x28, _) => Kind::Program,
            (0x29 | 0x2A, _) => Kind::Keygroup,
            (0x2B | 0x2C, _) => Kind::Sample,
            (_, 0) => Kind::Multi,
            _ => Kind::Part,
        };
        if function % 2 == 1 {
            if let Some(block) = self.block(kind, item, selector) {
                self.last_read = block[range].to_vec();
            }
            self.last_read.resize(length, 0);
            return with_data(function + 1, heading, &self.last_read);
        }
        let data = join(nibbles, length)?;
        if range.clone().any(|offset| kind.is_internal(offset)) {
            self.faults.push(format!("function {function:02X} wrote the sampler's own bytes, in {range:?}"));
        }
        if kind == Kind::Multi && range.zip(&data).any(|(offset, &setup)| (16..20).contains(&offset) && setup > 49) {
            self.faults.push("an effects setup that does not exist crashed the sampler".to_owned());
        }
        let is_for_every = kind == Kind::Keygroup && selector == 0x7F && self.writes_every_keygroup;
        let mut written = 0;
        for keygroup in if is_for_every { 0..99 } else { selector..selector + 1 } {
            let Some(block) = self.block(kind, item, keygroup) else { break };
            store(kind, block, offset, &data);
            for &at in kind.tunings().iter().filter(|&&at| at + 2 > offset && at < offset + length) {
                let cents = (f64::from(i16::from_le_bytes([block[at], block[at + 1]])) * 100.0 / 256.0).round();
                block[at..at + 2].copy_from_slice(&((cents * 256.0 / 100.0) as i16).to_le_bytes());
            }
            written += 1;
        }
        if written == 0 {
            self.faults.push(format!("function {function:02X} wrote to item {item}, {selector}, which does not exist"));
        }
        reply(written > 0)
    }
}

fn store(kind: Kind, block: &mut [u8], offset: usize, data: &[u8]) {
    for (offset, &byte) in (offset..).zip(data).filter(|&(offset, _)| !kind.is_internal(offset)) {
        block[offset] = byte;
    }
}
