//! The patch that all of an instance's threads share.
//!
//! Any thread may write, inside a [`Transaction`], and none ever waits. One reader, the engine,
//! [`Store::pull`]s what changed into its own copy, and is told whether a transaction overlapped
//! the copy, so half of a load or half of a value is never acted on. This is a sequence lock
//! with several writers. Nothing here allocates once it is made, [`Store::snapshot`] apart.

use std::ops::Range;

use super::atomic::{AtomicI32, AtomicU16, AtomicU64, Ordering, fence};
use super::settings::{SLOTS, UNSET};
use super::{Cell, Cells, CellsMut, Patch, Setting};

/// Changes are tracked in chunks of this many bytes.
const CHUNK: usize = 32;

/// The low bits of `Store::turn` count open transactions, and the rest finished ones.
const OPEN_MASK: u64 = 0xFFFF;

const SETTINGS_CHANGED: u64 = 1;
const LOADED: u64 = 2;
const HELD: u64 = 4;

/// Why the patch changed, which decides how urgently it is sent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    Edit,
    Load,
    /// A project opened with recall set to manual: it waits for Send.
    HeldLoad,
}

pub struct Store {
    cells: Box<[AtomicU16]>,
    settings: Box<[AtomicI32]>,
    /// A bit for each chunk written since the last pull.
    dirty: Box<[AtomicU64]>,
    /// For each word of `dirty`, a count of the writes to its chunks, which any reader may follow.
    writes: Box<[AtomicU64]>,
    flags: AtomicU64,
    turn: AtomicU64,
}

impl Store {
    pub fn new(size: usize) -> Self {
        Self {
            cells: (0..size).map(|_| AtomicU16::new(Cell::ABSENT.0)).collect(),
            settings: (0..SLOTS).map(|_| AtomicI32::new(UNSET)).collect(),
            dirty: (0..words(size)).map(|_| AtomicU64::new(0)).collect(),
            writes: (0..words(size)).map(|_| AtomicU64::new(0)).collect(),
            flags: AtomicU64::new(0),
            turn: AtomicU64::new(0),
        }
    }

    pub fn size(&self) -> usize {
        self.cells.len()
    }

    pub fn edit(&self) -> Transaction<'_> {
        self.turn.fetch_add(1, Ordering::Acquire);
        // A reader that sees any write of this transaction then sees that it was opened.
        fence(Ordering::Release);
        Transaction(self)
    }

    /// Makes the store equal to `patch`, settings included, in one transaction.
    pub fn replace(&self, patch: &Patch, origin: Origin) {
        let mut transaction = self.edit();
        for index in 0..self.size() {
            transaction.put(index, patch.byte(index));
        }
        for (slot, &value) in patch.settings.0.iter().enumerate() {
            transaction.put_slot(slot, value);
        }
        transaction.mark(origin);
    }

    /// Differs whenever the patch may have changed.
    pub fn version(&self) -> u64 {
        self.turn.load(Ordering::Acquire)
    }

    /// Runs `read`, and gives the version that it saw if no transaction overlapped it.
    fn undisturbed(&self, read: impl FnOnce()) -> Option<u64> {
        let version = self.version();
        if version & OPEN_MASK != 0 {
            return None;
        }
        read();
        fence(Ordering::Acquire);
        (self.turn.load(Ordering::Relaxed) == version).then_some(version)
    }

    /// Brings `copy` up to date and adds what changed to `changes`. `None` means that the copy
    /// may be torn, and must not be used until a later pull gives a version. For one reader only.
    pub fn pull(&self, copy: &mut Patch, changes: &mut Changes) -> Option<u64> {
        self.undisturbed(|| {
            for (word, (dirty, changed)) in self.dirty.iter().zip(&mut changes.chunks).enumerate() {
                if dirty.load(Ordering::Relaxed) != 0 {
                    let bits = dirty.swap(0, Ordering::Acquire);
                    *changed |= bits;
                    chunks(word, bits, self.size()).for_each(|chunk| self.copy_cells(copy, chunk));
                }
            }
            let flags = self.flags.swap(0, Ordering::Acquire);
            if flags & SETTINGS_CHANGED != 0 {
                self.copy_settings(copy);
                changes.settings = true;
            }
            if flags & LOADED != 0 {
                changes.origin = if flags & HELD == 0 { Origin::Load } else { Origin::HeldLoad };
            }
        })
    }

    /// Copies the whole patch, for any reader. `None` as for [`Self::pull`].
    pub fn try_copy(&self, copy: &mut Patch) -> Option<u64> {
        self.undisturbed(|| {
            self.copy_cells(copy, 0..self.size());
            self.copy_settings(copy);
        })
    }

    /// A copy for saving or showing. It waits for a load to end, so is not for the audio thread.
    pub fn snapshot(&self) -> Patch {
        // Dense automation would overlap every copy of a large patch, so each try copies only what
        // was written since the last.
        let (mut copy, mut copied) = (Patch::blank(self.size()), vec![0; self.writes.len()]);
        while self.undisturbed(|| self.catch_up(&mut copy, &mut copied)).is_none() {
            std::thread::yield_now();
        }
        copy
    }

    fn catch_up(&self, copy: &mut Patch, copied: &mut [u64]) {
        for (word, (writes, copied)) in self.writes.iter().zip(copied).enumerate() {
            let writes = writes.load(Ordering::Acquire);
            if std::mem::replace(copied, writes) != writes {
                self.copy_cells(copy, word * 64 * CHUNK..self.size().min((word + 1) * 64 * CHUNK));
            }
        }
        self.copy_settings(copy);
    }

    fn copy_cells(&self, copy: &mut Patch, range: Range<usize>) {
        if let (Some(from), Some(to)) = (self.cells.get(range.clone()), copy.cells.get_mut(range)) {
            for (from, to) in from.iter().zip(to) {
                *to = Cell(from.load(Ordering::Relaxed));
            }
        }
    }

    fn copy_settings(&self, copy: &mut Patch) {
        for (from, to) in self.settings.iter().zip(&mut copy.settings.0) {
            *to = from.load(Ordering::Relaxed);
        }
    }
}

/// The latest value of each byte by itself: good for display, but not a consistent whole.
impl Cells for Store {
    fn byte(&self, index: usize) -> Option<u8> {
        Cell(self.cells.get(index)?.load(Ordering::Relaxed)).byte()
    }

    fn setting(&self, setting: &Setting) -> i32 {
        setting.resolve(self.settings[setting.slot % SLOTS].load(Ordering::Relaxed))
    }
}

/// Writes that reach the engine together, when this is dropped.
pub struct Transaction<'a>(&'a Store);

impl Transaction<'_> {
    pub fn mark(&mut self, origin: Origin) {
        match origin {
            Origin::Edit => 0,
            Origin::Load => {
                self.0.flags.fetch_and(!HELD, Ordering::Relaxed);
                self.0.flags.fetch_or(LOADED, Ordering::Release)
            }
            Origin::HeldLoad => self.0.flags.fetch_or(LOADED | HELD, Ordering::Release),
        };
    }

    fn change(&mut self, index: usize, change: impl Fn(Cell) -> Cell) {
        let Some(cell) = self.0.cells.get(index) else { return };
        let update = |old: u16| Some(change(Cell(old)).0).filter(|&new| new != old);
        if cell.fetch_update(Ordering::Relaxed, Ordering::Relaxed, update).is_ok() {
            let chunk = index / CHUNK;
            self.0.dirty[chunk / 64].fetch_or(1 << (chunk % 64), Ordering::Release);
            self.0.writes[chunk / 64].fetch_add(1, Ordering::Release);
        }
    }

    fn put_slot(&mut self, slot: usize, value: i32) {
        if self.0.settings[slot % SLOTS].swap(value, Ordering::Relaxed) != value {
            self.0.flags.fetch_or(SETTINGS_CHANGED, Ordering::Release);
        }
    }
}

impl Drop for Transaction<'_> {
    fn drop(&mut self) {
        // One fewer open, one more finished.
        self.0.turn.fetch_add(OPEN_MASK, Ordering::Release);
    }
}

impl Cells for Transaction<'_> {
    fn byte(&self, index: usize) -> Option<u8> {
        self.0.byte(index)
    }

    fn setting(&self, setting: &Setting) -> i32 {
        self.0.setting(setting)
    }
}

impl CellsMut for Transaction<'_> {
    fn put(&mut self, index: usize, byte: Option<u8>) {
        self.change(index, |_| Cell::new(byte));
    }

    fn put_bits(&mut self, index: usize, mask: u8, bits: u8, absent_as: u8) {
        self.change(index, |old| Cell::new(Some(old.byte().unwrap_or(absent_as) & !mask | bits & mask)));
    }

    fn put_setting(&mut self, setting: &Setting, value: i32) {
        self.put_slot(setting.slot, setting.stored(value));
    }
}

/// What has changed in a patch since it was last acted on.
pub struct Changes {
    chunks: Box<[u64]>,
    size: usize,
    settings: bool,
    pub origin: Origin,
}

impl Changes {
    pub fn none(size: usize) -> Self {
        Self { chunks: vec![0; words(size)].into(), size, settings: false, origin: Origin::Edit }
    }

    /// Ranges that cover every changed byte, and some of their neighbours.
    pub fn ranges(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        self.chunks.iter().enumerate().flat_map(|(word, &bits)| chunks(word, bits, self.size))
    }

    /// Whether a setting has changed since this was last asked.
    pub fn take_settings(&mut self) -> bool {
        std::mem::take(&mut self.settings)
    }

    /// As if the whole patch had just been loaded.
    pub fn include_everything(&mut self) {
        self.chunks.fill(u64::MAX);
        self.settings = true;
        if self.origin == Origin::Edit {
            self.origin = Origin::Load;
        }
    }

    pub fn clear(&mut self) {
        self.chunks.fill(0);
        self.origin = Origin::Edit;
    }
}

fn words(size: usize) -> usize {
    size.div_ceil(CHUNK * 64)
}

/// The bytes of each chunk whose bit is set in the `word`th word.
fn chunks(word: usize, mut bits: u64, size: usize) -> impl Iterator<Item = Range<usize>> {
    std::iter::from_fn(move || {
        let start = (word * 64 + bits.trailing_zeros() as usize) * CHUNK;
        let chunk = (bits != 0 && start < size).then(|| start..size.min(start + CHUNK));
        bits &= bits.wrapping_sub(1);
        chunk
    })
}
