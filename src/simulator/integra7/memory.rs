//! The simulated unit's edit memory. Only blocks that would answer exist in it.

use std::collections::BTreeMap;

use super::map::{self, Address};
use crate::integra7::Block;
use crate::integra7::control::Show;
use crate::integra7::row::{Encoding, Row};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Held {
    pub block: Block,
    pub bytes: Vec<u8>,
}

pub type Blocks = BTreeMap<Address, Held>;

impl Held {
    /// As the factory has it, under `name` if it has one.
    pub fn initial(block: Block, name: &str) -> Self {
        let mut bytes = Vec::new();
        for row in block.rows() {
            let default = row.control.default;
            match row.encoding {
                _ if row.control.show == Show::Name => bytes.extend(format!("{name:<16}").bytes().take(row.count)),
                Encoding::Bits(_) => bytes.extend(vec![default as u8; row.count]),
                Encoding::Nibbles(n) => bytes.extend((0..n).rev().map(|n| (default / 16_i32.pow(n.into()) % 16) as u8)),
                Encoding::Bytes(n) => bytes.extend((0..n).rev().map(|n| (default / 128_i32.pow(n.into()) % 128) as u8)),
            }
        }
        Self { block, bytes }
    }

    /// Whether `offset` falls between two nibbles of one value.
    pub fn splits_a_value(&self, offset: usize) -> bool {
        let is_inside = |row: &Row| matches!(row.encoding, Encoding::Nibbles(n) if offset > row.offset && offset < row.offset + usize::from(n));
        self.block.rows().iter().any(is_inside)
    }

    /// Stores `data`, apart from the values that are out of range, which it names.
    pub fn write(&mut self, offset: usize, data: &[u8]) -> Vec<String> {
        let mut refused = Vec::new();
        for row in self.block.rows() {
            let (width, base, capacity) = match row.encoding {
                Encoding::Bits(bits) => (1, 128, 1 << bits),
                Encoding::Nibbles(n) => (usize::from(n), 16, 16_i32.pow(n.into())),
                Encoding::Bytes(_) => (1, 128, 128),
            };
            let range = match row.encoding {
                _ if row.is_reserved() => 0..=capacity - 1,
                Encoding::Bytes(_) => 0..=127,
                _ => row.control.min..=row.control.max,
            };
            for at in (row.offset..row.end()).step_by(width) {
                let Some(bytes) = at.checked_sub(offset).and_then(|from| data.get(from..from + width)) else {
                    continue;
                };
                let value = bytes.iter().fold(0, |value, &byte| value * base + i32::from(byte));
                if range.contains(&value) && bytes.iter().all(|&byte| i32::from(byte) < base) {
                    self.bytes[at..at + width].copy_from_slice(bytes);
                } else {
                    refused.push(format!(
                        "{value} is out of range for {:?} offset {at:#04X} {}",
                        self.block, row.control.name
                    ));
                }
            }
        }
        refused
    }
}

/// The start of the block that holds `address`, and the offset in it.
pub fn find(blocks: &Blocks, address: Address) -> Option<(Address, usize)> {
    let (&start, held) = blocks.range(..=address).next_back()?;
    let offset = map::count(address) - map::count(start);
    (offset < held.bytes.len()).then_some((start, offset))
}
