//! What an instrument's memory should be, and what it is known to be. There is no queue of edits:
//! a byte is *pending* while it is wanted and not known to hold that value.

use std::ops::Range;

use super::bits::{Bits, Bytes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Urgency {
    /// Someone is moving it.
    Live,
    Recall,
}

/// Positions past the end read as absent and ignore writes.
pub struct Memory {
    wanted: Bytes,
    known: Bytes,
    /// What the instrument held before we first wrote there, where that could be read.
    kept: Bytes,
    pending: Bits,
    live: Bits,
    /// Moved since all was last assumed to be sent.
    edited: Bits,
    /// Wanted only until it is there.
    once: Bits,
    /// Taken from the instrument, and not yet passed on to the patch.
    adopted: Bits,
    has_kept: bool,
    writes: u64,
}

impl Memory {
    pub fn new(size: usize) -> Self {
        let bits = || Bits::new(size);
        Self {
            wanted: Bytes::new(size),
            known: Bytes::new(size),
            kept: Bytes::new(size),
            pending: bits(),
            live: bits(),
            edited: bits(),
            once: bits(),
            adopted: bits(),
            has_kept: false,
            writes: 0,
        }
    }

    pub fn size(&self) -> usize {
        self.wanted.size()
    }

    pub fn wanted(&self, index: usize) -> Option<u8> {
        self.wanted.get(index)
    }

    pub fn known(&self, index: usize) -> Option<u8> {
        self.known.get(index)
    }

    pub fn want(&mut self, index: usize, byte: Option<u8>, urgency: Urgency) {
        self.once.set(index, false);
        if self.wanted.put(index, byte) {
            self.refresh(index);
            if urgency == Urgency::Live && self.pending.contains(index) {
                self.live.set(index, true);
                self.edited.set(index, true);
            }
        }
    }

    /// A last word to a place that is being given up: it is released once it has been sent.
    pub fn want_once(&mut self, index: usize, byte: u8) {
        self.want(index, Some(byte), Urgency::Live);
        self.once.set(index, true);
        self.refresh(index);
    }

    /// Nothing in `range` is wanted any more. Takes time in proportion to what was.
    pub fn release(&mut self, mut range: Range<usize>) {
        while let Some(index) = self.next_wanted(&mut range) {
            self.want(index, None, Urgency::Recall);
        }
    }

    /// The instrument holds `byte` here: it said so, or we saw a message that put it there.
    pub fn learn(&mut self, index: usize, byte: u8) {
        if self.known.put(index, Some(byte)) {
            self.refresh(index);
        }
    }

    /// The wanted bytes of `range` have been sent.
    pub fn mark_sent(&mut self, range: Range<usize>) {
        self.writes += 1;
        for index in range {
            if let Some(byte) = self.wanted(index) {
                self.learn(index, byte);
            }
        }
    }

    /// The instrument may hold anything in `range`.
    pub fn forget(&mut self, mut range: Range<usize>) {
        self.known.clear(range.clone());
        while let Some(index) = self.next_wanted(&mut range) {
            self.pending.set(index, true);
        }
    }

    /// What is known of `range` becomes what is wanted, and goes into the patch: a fetch, or an
    /// edit on the front panel. Bytes that are not known become absent.
    pub fn adopt(&mut self, range: Range<usize>) {
        for index in range {
            if self.known(index) != self.wanted(index) {
                self.want(index, self.known(index), Urgency::Recall);
                self.adopted.set(index, true);
            }
        }
    }

    /// Keeps what is known of `range` for Put back, unless something is kept there already.
    pub fn keep(&mut self, range: Range<usize>) {
        for index in range {
            if let (None, Some(byte)) = (self.kept(index), self.known(index)) {
                self.has_kept |= self.kept.put(index, Some(byte));
            }
        }
    }

    pub fn kept(&self, index: usize) -> Option<u8> {
        self.kept.get(index)
    }

    /// What was kept came from another instrument or slot, and must not be put back here.
    pub fn discard_kept(&mut self) {
        if std::mem::take(&mut self.has_kept) {
            self.kept.clear(0..self.size());
        }
    }

    pub fn has_kept(&self) -> bool {
        self.has_kept
    }

    pub fn is_pending(&self, index: usize) -> bool {
        self.pending.contains(index)
    }

    pub fn pending_count(&self) -> usize {
        self.pending.count()
    }

    pub fn live_count(&self) -> usize {
        self.live.count()
    }

    pub fn first_pending(&self, range: Range<usize>) -> Option<usize> {
        self.pending.first_in(range)
    }

    pub fn first_live(&self, range: Range<usize>) -> Option<usize> {
        self.live.first_in(range)
    }

    pub fn first_wanted(&self, range: Range<usize>) -> Option<usize> {
        self.wanted.present().first_in(range)
    }

    /// The first wanted byte of `rest`, which then begins after it.
    pub fn next_wanted(&self, rest: &mut Range<usize>) -> Option<usize> {
        self.wanted.present().next_in(rest)
    }

    /// Counts the calls of [`Self::mark_sent`].
    pub fn writes(&self) -> u64 {
        self.writes
    }

    pub(super) fn has_adopted(&self) -> bool {
        self.adopted.count() > 0
    }

    pub(super) fn take_adopted(&mut self, mut take: impl FnMut(usize, Option<u8>)) {
        let mut rest = 0..self.size();
        while let Some(index) = self.adopted.next_in(&mut rest) {
            self.adopted.set(index, false);
            take(index, self.wanted(index));
        }
    }

    pub(super) fn want_kept(&mut self) {
        for index in 0..self.size() {
            self.want(index, self.kept(index), Urgency::Recall);
        }
    }

    /// Treats everything pending as sent, without sending it.
    pub(super) fn assume_sent(&mut self) {
        let mut rest = 0..self.size();
        self.edited.clear(rest.clone());
        while let Some(index) = self.pending.next_in(&mut rest) {
            self.mark_sent(index..index + 1);
        }
    }

    /// What has been edited since [`Self::assume_sent`] may not have arrived.
    pub(super) fn forget_edited(&mut self) {
        let mut rest = 0..self.size();
        while let Some(index) = self.edited.next_in(&mut rest) {
            self.forget(index..index + 1);
        }
    }

    fn refresh(&mut self, index: usize) {
        let wanted = self.wanted(index);
        let pending = wanted.is_some() && wanted != self.known(index);
        self.pending.set(index, pending);
        if !pending {
            self.live.set(index, false);
            if self.once.contains(index) {
                self.want(index, None, Urgency::Recall);
            }
        }
    }
}
