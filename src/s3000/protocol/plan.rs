//! Which write goes next: one to a block, or one to every keygroup at once.
//!
//! In a round of live edits, those that all keygroups share go first, and then the scheduler's.
//! Every fifth message goes to the recall.

use std::ops::Range;
use std::time::Duration;

use super::Setup;
use super::span;
use crate::engine::{Access, Memory, Pick, Scheduler, Urgency};
use crate::s3000::layout::{BLOCK, Block, COUNT, ZONES};
use crate::s3000::message::Address;

const LIVE_TURNS: u8 = 4;

/// What may be written to the keygroups at present.
#[derive(Clone, Copy)]
pub struct Reach {
    /// This many exist and are wanted.
    pub keygroups: usize,
    /// While the program is being built, those after them have to wait.
    pub is_building: bool,
    pub may_append: bool,
    /// Nobody knows how many there are, so only a write to all of them reaches them all.
    pub is_uncounted: bool,
    pub sharing: Sharing,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sharing {
    Never,
    /// A write to every keygroup also reaches some that were silenced, and must leave them so.
    ButNotZoneSwitches,
    Freely,
}

pub enum Choice {
    /// The pending byte to write around.
    One(usize, Urgency),
    /// From this offset of every keygroup.
    Every(usize, Urgency),
    /// Adding, deleting or silencing keygroups may have a turn.
    Reshape,
}

/// The bytes that are best written to every keygroup at once, with the last keygroup's values.
pub struct Shared<'a> {
    setup: &'a Setup,
    reach: Reach,
    model: Block,
    urgency: [Option<Urgency>; BLOCK],
}

impl<'a> Shared<'a> {
    pub fn find(setup: &'a Setup, memory: &Memory, reach: Reach) -> Self {
        let model = Block::Keygroup(reach.keygroups.saturating_sub(1));
        let mut shared = Self { setup, reach, model, urgency: [None; BLOCK] };
        if reach.sharing == Sharing::Never || reach.keygroups < 2 {
            return shared;
        }
        let mut from = model.start();
        while let Some(index) = memory.first_pending(from..model.cells().end) {
            let field = span::field(model, index - model.start());
            from = model.start() + field.end;
            let is_live = memory.first_live(model.locate(&field)).is_some();
            if (is_live || !reach.is_building) && field.clone().all(|offset| shared.agree(memory, offset, !is_live)) {
                shared.urgency[field].fill(Some(if is_live { Urgency::Live } else { Urgency::Recall }));
            }
        }
        if shared.urgency.contains(&Some(Urgency::Recall)) && !reach.is_uncounted && !shared.saves_time(memory) {
            shared.urgency = shared.urgency.map(|urgency| urgency.filter(|&urgency| urgency == Urgency::Live));
        }
        shared
    }

    /// Whether every keygroup can take the model's byte. In a recall, one that has its own to come can.
    /// So can one of an uncounted program that has its own, which then goes again.
    fn agree(&self, memory: &Memory, offset: usize, in_recall: bool) -> bool {
        let is_switch = ZONES.iter().any(|zone| zone.top_velocity.offset == offset);
        let byte = memory.wanted(self.model.start() + offset);
        let mut indices = (0..self.reach.keygroups).map(|keygroup| Block::Keygroup(keygroup).start() + offset);
        self.setup.covers(memory, self.model, offset)
            && (!is_switch || self.reach.sharing == Sharing::Freely)
            && indices.all(|index| {
                memory.wanted(index) == byte
                    || in_recall && memory.is_pending(index)
                    || self.reach.is_uncounted && memory.wanted(index).is_some()
            })
    }

    fn saves_time(&self, memory: &Memory) -> bool {
        let cost = |block: Block, send: &dyn Fn(usize) -> bool| {
            let is_sent = |offset| block.is_writable(offset) && send(offset);
            let ranges = span::cost_in_ranges(block, BLOCK, is_sent, |offset| block.is_writable(offset));
            ranges.min(span::cost(Address::whole(0, block)))
        };
        let is_shared = |offset: usize| self.urgency[offset].is_some();
        let together = span::cost_in_ranges(self.model, BLOCK, is_shared, |offset| {
            is_shared(offset) || self.agree(memory, offset, false)
        });
        let mut saved = Duration::ZERO;
        (0..self.reach.keygroups).map(Block::Keygroup).any(|block| {
            let is_pending = |offset| memory.is_pending(block.start() + offset);
            let differs = |offset| memory.wanted(block.start() + offset) != memory.wanted(self.model.start() + offset);
            // A keygroup with bytes for a filter that is not fitted goes whole in any case.
            if (0..BLOCK).all(|offset| !is_pending(offset) || self.setup.supports(block, offset)) {
                let left = |offset| is_pending(offset) && (!is_shared(offset) || differs(offset));
                saved += cost(block, &is_pending).saturating_sub(cost(block, &left));
            }
            saved > together
        })
    }

    fn first(&self, from: usize, urgency: Urgency) -> Option<usize> {
        (from..BLOCK).find(|&offset| self.urgency[offset] == Some(urgency))
    }

    pub fn write_from(&self, memory: &Memory, item: usize, offset: usize, most: usize) -> Address {
        let is_shared = |offset: usize| self.urgency[offset].is_some();
        let cover = |offset| is_shared(offset) || self.agree(memory, offset, false);
        Address {
            every: true,
            ..Address::range(item, self.model, span::reach(self.model, offset, most, is_shared, cover))
        }
    }

    fn access(&self, index: usize) -> (Range<usize>, Access) {
        let block = Block::at(index);
        let offset = index - block.start();
        let open = Access::Open { rank: block.ordinal() as u32 };
        match block {
            Block::Header if index < COUNT => (0..COUNT, open),
            Block::Header if index == COUNT => (COUNT..COUNT + 1, Access::Closed),
            Block::Keygroup(keygroup) if keygroup < self.reach.keygroups => match self.urgency[offset] {
                Some(_) => (index..index + 1, Access::Closed),
                None => (block.cells(), open),
            },
            Block::Keygroup(keygroup) if self.reach.is_building => {
                let is_next = keygroup == self.reach.keygroups && self.reach.may_append;
                (block.cells(), if is_next { open } else { Access::Closed })
            }
            _ => (block.cells(), open),
        }
    }
}

#[derive(Default)]
pub struct Planner {
    scheduler: Scheduler,
    /// Where this round's search of the shared bytes resumes.
    shared_cursor: usize,
    /// The end of this round's last live write to one block.
    cursor: usize,
    live_turns: u8,
}

impl Planner {
    pub fn choose(&mut self, memory: &Memory, shared: &Shared, may_reshape: bool) -> Option<Choice> {
        let picked = match self.scheduler.pick(memory, |index| shared.access(index)) {
            Pick::Write { seed, urgency, .. } => Some((seed, urgency)),
            Pick::WaitUntil(_) | Pick::Nothing => None,
        };
        let one = |wanted| picked.filter(|&(_, urgency)| urgency == wanted);
        let every = |from, urgency| shared.first(from, urgency).map(|offset| Choice::Every(offset, urgency));
        let recall = every(0, Urgency::Recall)
            .or(one(Urgency::Recall).map(|(seed, urgency)| Choice::One(seed, urgency)))
            .or(may_reshape.then_some(Choice::Reshape));
        if self.live_turns >= LIVE_TURNS && recall.is_some() {
            return recall;
        }
        let live = one(Urgency::Live).map(|(seed, _)| seed);
        if shared.first(self.shared_cursor, Urgency::Live).is_none() && live.is_none_or(|seed| seed < self.cursor) {
            (self.shared_cursor, self.cursor) = (0, 0);
        }
        every(self.shared_cursor, Urgency::Live).or(live.map(|seed| Choice::One(seed, Urgency::Live))).or(recall)
    }

    /// Counts a turn. The memory itself is brought up to date when the message goes.
    pub fn took_turn(&mut self, memory: &mut Memory, address: Option<Address>, urgency: Urgency) {
        match (address, urgency) {
            (Some(address), Urgency::Live) if address.every => self.shared_cursor = address.offsets().end,
            (Some(address), Urgency::Live) => (self.shared_cursor, self.cursor) = (BLOCK, address.cells().end),
            _ => {}
        }
        self.live_turns = if urgency == Urgency::Live { self.live_turns.saturating_add(1) } else { 0 };
        self.scheduler.sent(memory, self.cursor..self.cursor, urgency);
    }
}
