//! S1000 programs. Their blocks are the first part of an S3000's, and each of their fixed
//! modulations becomes an amount in the S3000's matrix, whose default sources match them.
//!
//! The filter amounts follow real programs that a sampler converted. The others are a guess.

use crate::s3000::layout::{self, new_header, new_keygroup};
use crate::s3000::row::{Row, find};
use crate::s3000::table::{KEYGROUP, PROGRAM};

pub const BLOCK: usize = 150;
/// The bytes that an S1000 uses.
pub const HEADER_USED: usize = 72;
pub const KEYGROUP_USED: usize = 149;

const WHEEL: i32 = 1;
const PRESSURE: i32 = 3;

const HEADER_MOVES: [(&str, &str); 8] = [
    ("s1000.key_to_loudness", "amp.mod1.amount"),
    ("s1000.pressure_to_loudness", "amp.mod2.amount"),
    ("s1000.key_to_pan", "pan.mod2.amount"),
    ("s1000.wheel_to_pan", "pan.mod3.amount"),
    ("s1000.key_to_lfo_rate", "lfo1.rate_mod.amount"),
    ("s1000.key_to_lfo_depth", "lfo1.depth_mod.amount"),
    ("s1000.key_to_lfo_delay", "lfo1.delay_mod.amount"),
    ("pitch.bend_up", "pitch.bend_down"),
];
const KEYGROUP_MOVES: [(&str, &str); 5] = [
    ("s1000.velocity_to_filter", "filter.mod1.amount"),
    ("s1000.pressure_to_filter", "filter.mod2.amount"),
    ("s1000.env2_to_filter", "filter.mod3.amount"),
    ("s1000.env2_to_pitch", "pitch.mod.amount"),
    ("s1000.velocity_to_loudness", "amp.mod3.amount"),
];

/// Whether a header and its keygroups are an S1000's. MESA pads those with zeros, and their first
/// pointer still gives the shorter size.
pub fn made(blocks: &[&[u8]]) -> bool {
    let is_padded = |block: &&[u8]| block.iter().skip(BLOCK).all(|&byte| byte == 0);
    blocks.iter().any(|block| block.len() < layout::BLOCK)
        || blocks.first().is_some_and(|header| header[1..3] == [BLOCK as u8, 0]) && blocks.iter().all(is_padded)
}

/// Each block must hold the bytes that an S1000 uses.
pub fn convert(blocks: &[&[u8]]) -> Vec<u8> {
    let mut header = widen(&blocks[0][..HEADER_USED], new_header(), PROGRAM, &HEADER_MOVES);
    let (octaves, pan_depth) = (get(&header, PROGRAM, "s1000.octave_shift"), get(&header, PROGRAM, "lfo2.depth"));
    let changes = [
        ("transpose", octaves * 12),
        ("pan.mod1.amount", if pan_depth > 0 { 25 } else { 0 }),
        ("pan.mod3.source", WHEEL),
        ("filter.mod2.source", PRESSURE),
        // The S1000 has a three-way gain switch in this byte.
        ("output.individual_level", find(PROGRAM, "output.individual_level").default),
    ];
    for (key, value) in changes {
        find(PROGRAM, key).store(&mut header, value);
    }
    let keygroups =
        blocks[1..].iter().flat_map(|block| widen(&block[..KEYGROUP_USED], new_keygroup(), KEYGROUP, &KEYGROUP_MOVES));
    header.into_iter().chain(keygroups).collect()
}

fn widen(
    old: &[u8],
    mut new: [u8; layout::BLOCK],
    rows: &'static [Row],
    moves: &[(&str, &str)],
) -> [u8; layout::BLOCK] {
    new[..old.len()].copy_from_slice(old);
    for (from, to) in moves {
        find(rows, to).store(&mut new, get(old, rows, from));
    }
    new
}

fn get(block: &[u8], rows: &'static [Row], key: &str) -> i32 {
    find(rows, key).read(|offset| block.get(offset).copied()).unwrap_or(0)
}
