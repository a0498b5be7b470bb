//! Roland's exclusive messages: Data Set (DT1) and Data Request (RQ1).

use super::layout::{Place, linear};
use crate::midi::{Message, SYSEX_END, SYSEX_START};

const ROLAND: u8 = 0x41;
const MODEL: [u8; 3] = [0x00, 0x00, 0x64];
const REQUEST: u8 = 0x11;
const DATA_SET: u8 = 0x12;

/// The device id that every unit obeys.
pub const BROADCAST: u8 = 0x7F;

/// Bytes in a message apart from its data.
pub const OVERHEAD: usize = 13;

pub const IDENTITY_REQUEST: [u8; 6] = [SYSEX_START, 0x7E, BROADCAST, 0x06, 0x01, SYSEX_END];

// Commands that the specification leaves out. Each is a request whose size holds its arguments.
pub const READ_EXPANSIONS: u32 = linear([0x0F, 0x00, 0x00, 0x10]);
pub const STUDIO_SET_NAMES: u32 = linear([0x0F, 0x00, 0x03, 0x02]);
pub const TONE_NAMES: u32 = linear([0x0F, 0x00, 0x04, 0x02]);
pub const STORE: u32 = linear([0x0F, 0x00, 0x10, 0x00]);
pub const LOAD_EXPANSIONS: u32 = linear([0x0F, 0x00, 0x30, 0x00]);
// Added to a command's address in its replies.
pub const STARTED: u32 = 1;
pub const FINISHED: u32 = 2;

pub const STUDIO_SET_BANK: u8 = 85;
pub const STUDIO_SETS: u16 = 64;

/// The four bytes of a [`linear`] address or size.
pub fn sevens(linear: u32) -> [u8; 4] {
    [21, 14, 7, 0].map(|shift| (linear >> shift & 0x7F) as u8)
}

pub fn data_set(out: &mut Message, device: u8, address: u32, data: impl Iterator<Item = u8>) {
    build(out, device, DATA_SET, address, data);
}

pub fn request(out: &mut Message, device: u8, address: u32, size: [u8; 4]) {
    build(out, device, REQUEST, address, size.into_iter());
}

fn build(out: &mut Message, device: u8, command: u8, address: u32, data: impl Iterator<Item = u8>) {
    out.clear();
    out.extend([SYSEX_START, ROLAND, device, MODEL[0], MODEL[1], MODEL[2], command]);
    let body = out.len();
    out.extend(sevens(address));
    // A saved state can hold any byte, and one over 127 would end the message.
    out.extend(data.take(out.capacity() - OVERHEAD).map(|byte| byte & 0x7F));
    out.extend([checksum(&out[body..]), SYSEX_END]);
}

fn checksum(body: &[u8]) -> u8 {
    body.iter().fold(0_u8, |sum, &byte| sum.wrapping_sub(byte)) & 0x7F
}

/// A DT1 or RQ1 of an INTEGRA-7.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exclusive<'a> {
    pub device: u8,
    pub is_request: bool,
    /// [`linear`].
    pub address: u32,
    pub data: &'a [u8],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ParseError {
    #[error("is not for an INTEGRA-7")]
    Foreign,
    #[error("is not a whole data set or request")]
    Malformed,
    #[error("has a bad checksum: {found:02X} where its bytes give {right:02X}")]
    Checksum { found: u8, right: u8 },
}

impl<'a> Exclusive<'a> {
    pub fn parse(message: &'a [u8]) -> Result<Self, ParseError> {
        let [SYSEX_START, ROLAND, device, rest @ .., SYSEX_END] = message else { return Err(ParseError::Foreign) };
        let rest = rest.strip_prefix(&MODEL).ok_or(ParseError::Foreign)?;
        let [command @ (REQUEST | DATA_SET), body @ .., found] = rest else { return Err(ParseError::Malformed) };
        let (address, data) = body.split_first_chunk().filter(|_| body.is_ascii()).ok_or(ParseError::Malformed)?;
        match checksum(body) {
            right if right != *found => Err(ParseError::Checksum { found: *found, right }),
            _ => Ok(Self { device: *device, is_request: *command == REQUEST, address: linear(*address), data }),
        }
    }

    /// Its block and first cell, and as much of its data as that block has room for.
    pub fn written(&self) -> Option<(Place, usize, &'a [u8])> {
        let (place, offset) = Place::at(self.address).filter(|_| !self.is_request)?;
        Some((place, place.start() + offset, &self.data[..self.data.len().min(place.block.size() - offset)]))
    }
}

/// The device id in an INTEGRA-7's identity reply.
pub fn identity(message: &[u8]) -> Option<u8> {
    match message {
        [SYSEX_START, 0x7E, device, 0x06, 0x02, ROLAND, 0x64, 0x02, ..] => Some(*device),
        _ => None,
    }
}

/// The System row that a universal master volume or tuning message sets, and its raw value.
pub fn universal(message: &[u8]) -> Option<(&'static super::row::Row, i32)> {
    use super::layout::Block::System;
    let &[SYSEX_START, 0x7F, BROADCAST, 0x04, kind, low @ ..0x80, high @ ..0x80, SYSEX_END] = message else {
        return None;
    };
    let (low, high) = (i32::from(low), i32::from(high));
    let (row, raw) = match kind {
        0x01 => (const { System.row("master_level") }, high),
        0x03 => (const { System.row("master_tune") }, 24 + ((high << 7 | low) * 2000 + 8192) / 16384),
        0x04 => (const { System.row("master_key_shift") }, high),
        _ => return None,
    };
    Some((row, raw.clamp(row.control.min, row.control.max)))
}
