//! The simulated unit's own copy of the address map. Only the rows of each block, which are facts
//! and not code, are shared with the sender.

use crate::integra7::Block::{self, *};

/// Seven bits in each byte, as the manual prints it: `0x19_02_00_22`.
pub type Address = u32;

pub const STUDIO_SET_BANK: u8 = 85;

pub const SETUP: Address = 0x01_00_00_00;
pub const SYSTEM: Address = 0x02_00_00_00;
pub const STUDIO_SET: Address = 0x18_00_00_00;
pub const SURROUND: Address = 0x18_00_08_00;

/// Adds with the carry after 127.
pub fn add(address: Address, count: usize) -> Address {
    let mut carry = count;
    let mut bytes = address.to_be_bytes();
    for byte in bytes.iter_mut().rev() {
        carry += usize::from(*byte);
        *byte = (carry % 128) as u8;
        carry /= 128;
    }
    u32::from_be_bytes(bytes)
}

/// An address or size as a plain count.
pub fn count(address: Address) -> usize {
    address.to_be_bytes().iter().fold(0, |count, &byte| count * 128 + usize::from(byte))
}

/// `part` counts from 0.
pub fn strip(part: usize) -> Address {
    add(0x18_00_20_00, part * 128)
}

pub fn tones(part: usize) -> Address {
    add(0x19_00_00_00, part * count(0x00_20_00_00))
}

/// The part whose temporary tone holds `address`.
pub fn part_of_tone(address: Address) -> Option<usize> {
    Some(count(address).checked_sub(count(tones(0)))? / count(0x00_20_00_00)).filter(|&part| part < 16)
}

/// Offset, block, how many, and the step of the third address byte.
type Blocks = &'static [(Address, Block, usize, usize)];

#[rustfmt::skip]
pub const COMMON: Blocks = &[
    (0x01_00_00_00, Setup, 1, 1), (0x02_00_00_00, System, 1, 1), (0x18_00_00_00, SetCommon, 1, 1),
    (0x18_00_04_00, Chorus, 1, 1), (0x18_00_06_00, Reverb, 1, 1), (0x18_00_08_00, Surround, 1, 1),
    (0x18_00_09_00, MasterEq, 1, 1), (0x18_00_10_00, PartMidi, 16, 1), (0x18_00_20_00, Part, 16, 1),
    (0x18_00_50_00, PartEq, 16, 1),
];

/// The temporary area that a bank opens. GM2 and ExPCM tones open none.
#[rustfmt::skip]
pub fn tone(bank: u8) -> Blocks {
    match bank {
        87 | 93 => &[(0x00_00_00, PcmsCommon, 1, 1), (0x00_02_00, PcmsMfx, 1, 1), (0x00_10_00, PcmsMix, 1, 1),
                     (0x00_20_00, PcmsPartial, 4, 2), (0x00_30_00, PcmsCommon2, 1, 1)],
        95 =>      &[(0x01_00_00, SnsCommon, 1, 1), (0x01_02_00, SnsMfx, 1, 1), (0x01_20_00, SnsPartial, 3, 1),
                     (0x01_50_00, SnsMisc, 1, 1)],
        89 =>      &[(0x02_00_00, SnaCommon, 1, 1), (0x02_02_00, SnaMfx, 1, 1)],
        88 =>      &[(0x03_00_00, SndCommon, 1, 1), (0x03_02_00, SndMfx, 1, 1), (0x03_08_00, SndCompEq, 1, 1),
                     (0x03_10_00, SndNote, 62, 1)],
        86 | 92 => &[(0x10_00_00, PcmdCommon, 1, 1), (0x10_02_00, PcmdMfx, 1, 1), (0x10_08_00, PcmdCompEq, 1, 1),
                     (0x10_10_00, PcmdNote, 88, 2), (0x12_00_00, PcmdCommon2, 1, 1)],
        _ => &[],
    }
}

pub fn each(base: Address, blocks: Blocks) -> impl Iterator<Item = (Address, Block)> {
    blocks.iter().flat_map(move |&(offset, block, copies, step)| {
        (0..copies).map(move |copy| (add(base, count(offset) + copy * step * 128), block))
    })
}

/// What a slot must hold for this bank to sound.
pub fn expansion(msb: u8, lsb: u8) -> Option<u8> {
    Some(match (msb, lsb) {
        (92 | 93, 0..=3) => lsb + 1,
        (92 | 93, 4..=6) => 5,
        (92 | 93, 7..=22) => 6 + (lsb - 7) / 4,
        (92 | 93, 23 | 24) => lsb - 13,
        (92 | 93, 26) => 12,
        (88 | 89, 96..=101) => lsb - 83,
        (96 | 97, _) => 0x13,
        _ => return None,
    })
}
