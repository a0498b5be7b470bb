//! Adding and removing keygroups. Each of these leaves a whole program, with defaults for whatever
//! the patch lacked. None allocates.

use super::layout::{self, BLOCK, Block, COUNT, KEYGROUPS, MOST_KEYGROUPS};
use crate::patch::{Cells, CellsMut};

/// `None` until a whole program is loaded, fetched or made.
pub fn count(patch: &dyn Cells) -> Option<usize> {
    patch.byte(COUNT).map(bounded)
}

/// A keygroup count as a byte gives it, within what a program can have.
pub(super) fn bounded(count: u8) -> usize {
    usize::from(count).clamp(1, MOST_KEYGROUPS)
}

/// Drops keygroups from the end, or adds new ones there.
pub fn resize(patch: &mut dyn CellsMut, count: usize) {
    let count = count.clamp(1, MOST_KEYGROUPS);
    complete(patch, Block::Header, &layout::new_header());
    let new = layout::new_keygroup();
    for keygroup in 0..count {
        complete(patch, Block::Keygroup(keygroup), &new);
    }
    patch.clear(Block::Keygroup(count).start()..KEYGROUPS.end);
    patch.put(COUNT, Some(count as u8));
}

/// Adds a copy of a keygroup at the end and gives its index, both counted from 0. `None` if the
/// program is full or has no such keygroup.
pub fn duplicate(patch: &mut dyn CellsMut, keygroup: usize) -> Option<usize> {
    let added = count(patch).unwrap_or(1);
    (keygroup < added && added < MOST_KEYGROUPS).then(|| {
        resize(patch, added + 1);
        copy(patch, keygroup, added);
        added
    })
}

/// Later keygroups move down. `false` if it is the only one, or the program has no such keygroup.
pub fn remove(patch: &mut dyn CellsMut, keygroup: usize) -> bool {
    let Some(count) = count(patch).filter(|&count| count > 1 && keygroup < count) else { return false };
    for later in keygroup + 1..count {
        copy(patch, later, later - 1);
    }
    resize(patch, count - 1);
    true
}

fn complete(patch: &mut dyn CellsMut, block: Block, defaults: &[u8]) {
    for (index, &byte) in block.cells().zip(defaults) {
        if patch.byte(index).is_none() {
            patch.put(index, Some(byte));
        }
    }
}

fn copy(patch: &mut dyn CellsMut, from: usize, to: usize) {
    for offset in 0..BLOCK {
        patch.put(Block::Keygroup(to).start() + offset, patch.byte(Block::Keygroup(from).start() + offset));
    }
}
