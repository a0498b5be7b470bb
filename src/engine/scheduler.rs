//! Which difference to close next, and how much to send with it.
//!
//! Live edits take turns in address order and go before recall, but every few messages one goes to
//! the recall, so nothing starves. The instrument's ordering rules, given as [`Access`], come first.

use std::ops::Range;

use super::{Memory, Time, Urgency};

/// The longest SysEx sent while notes or controls are being played: 12.8 ms on a DIN cable.
pub const SHORT_MESSAGE: usize = 40;

/// Live messages sent for each one of a waiting recall.
const LIVE_TURNS: u8 = 4;

/// Whether a block of the instrument's memory may be written now.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Access {
    /// In a recall, lower ranks go first.
    Open {
        rank: u32,
    },
    WaitUntil(Time),
    /// Not until something else changes.
    Closed,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Pick {
    Write { seed: usize, block: Range<usize>, urgency: Urgency },
    WaitUntil(Time),
    Nothing,
}

#[derive(Default)]
pub struct Scheduler {
    /// Where the search for a live edit resumes.
    cursor: usize,
    live_turns: u8,
}

impl Scheduler {
    /// The most urgent pending byte. `block_of` gives the block around a byte, which no message
    /// can cross, and its access. Follow a write with [`Self::sent`].
    pub fn pick(&self, memory: &Memory, mut block_of: impl FnMut(usize) -> (Range<usize>, Access)) -> Pick {
        let recall_is_due = self.live_turns >= LIVE_TURNS && memory.pending_count() > memory.live_count();
        let live = self.pick_live(memory, &mut block_of);
        match live {
            Some(live) if !recall_is_due => live,
            _ => match (pick_recall(memory, &mut block_of), live) {
                (Pick::WaitUntil(_) | Pick::Nothing, Some(live)) => live,
                (recall, _) => recall,
            },
        }
    }

    /// Records that `range` has gone out for a pick of this urgency.
    pub fn sent(&mut self, memory: &mut Memory, range: Range<usize>, urgency: Urgency) {
        match urgency {
            Urgency::Live => {
                self.cursor = range.end;
                self.live_turns = self.live_turns.saturating_add(1);
            }
            Urgency::Recall => self.live_turns = 0,
        }
        memory.mark_sent(range);
    }

    fn pick_live(&self, memory: &Memory, block_of: &mut impl FnMut(usize) -> (Range<usize>, Access)) -> Option<Pick> {
        for mut stretch in [self.cursor..memory.size(), 0..self.cursor] {
            while let Some(seed) = memory.first_live(stretch.clone()) {
                match block_of(seed) {
                    (block, Access::Open { .. }) => return Some(Pick::Write { seed, block, urgency: Urgency::Live }),
                    (block, _) => stretch.start = block.end.max(seed + 1),
                }
            }
        }
        None
    }

    /// Grows a write from `seed` to take in pending neighbours, up to `most` bytes within `block`.
    /// It crosses up to `bridge` settled bytes in a row, if each is wanted and `may_cover` allows.
    /// Both ends of the result are pending.
    pub fn span(
        memory: &Memory,
        seed: usize,
        block: Range<usize>,
        most: usize,
        bridge: usize,
        may_cover: impl Fn(usize) -> bool,
    ) -> Range<usize> {
        let reach = |indices: &mut dyn Iterator<Item = usize>| {
            let mut last = seed;
            for index in indices.take_while(|&index| memory.wanted(index).is_some() && may_cover(index)) {
                if index.abs_diff(last) > bridge + 1 {
                    break;
                }
                if memory.is_pending(index) {
                    last = index;
                }
            }
            last
        };
        let end = reach(&mut (seed + 1..block.end.min(seed + most))) + 1;
        let start = reach(&mut (block.start.max(end.saturating_sub(most))..seed).rev());
        start..end
    }
}

fn pick_recall(memory: &Memory, block_of: &mut impl FnMut(usize) -> (Range<usize>, Access)) -> Pick {
    let (mut best, mut best_rank) = (Pick::Nothing, None);
    let mut from = 0;
    while let Some(mut seed) = memory.first_pending(from..memory.size()) {
        let (block, access) = block_of(seed);
        from = block.end.max(seed + 1);
        match access {
            Access::Open { rank } if best_rank.is_none_or(|best| rank < best) => {
                // A byte that is always being moved must not take the recall's turns too.
                while memory.first_live(seed..seed + 1).is_some() {
                    seed = memory.first_pending(seed + 1..from).unwrap_or(from);
                    if seed == from {
                        break;
                    }
                }
                if seed < from {
                    (best, best_rank) = (Pick::Write { seed, block, urgency: Urgency::Recall }, Some(rank));
                }
            }
            Access::WaitUntil(time) => match best {
                Pick::Nothing => best = Pick::WaitUntil(time),
                Pick::WaitUntil(sooner) => best = Pick::WaitUntil(sooner.min(time)),
                Pick::Write { .. } => {}
            },
            _ => {}
        }
    }
    best
}
