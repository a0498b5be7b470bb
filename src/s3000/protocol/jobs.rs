//! What the user asks for by name: Detect, Fetch, Verify and the lists.

use std::time::Duration;

use super::blocks::Blocks;
use super::link::{Purpose, Request};
use super::notice::Notice;
use super::position::Standing;
use super::writing::wanted_keygroups;
use super::{S3000Protocol, Step, span};
use crate::engine::{Activity, Context, Memory, Scope};
use crate::s3000::layout::{self, BLOCK, Block, COUNT};
use crate::s3000::row::{Coding, Needs, Row};

const CHANNELS: u32 = 128;
/// No channel reaches every sampler, so each is asked in turn. Only the first and last are waited for.
const DETECT_GAPS: (Duration, Duration) = (Duration::from_millis(20), Duration::from_millis(500));

#[derive(Clone, Copy)]
pub enum Job {
    Detect {
        tried: u32,
    },
    Names,
    Fetch {
        unread: Blocks,
        read: Blocks,
    },
    Verify {
        unread: Blocks,
        total: u32,
        /// Those that have differed once, and twice.
        repaired: [Blocks; 2],
    },
}

impl Job {
    pub fn read_again(&mut self, blocks: Blocks) {
        match self {
            Self::Fetch { unread, read } => *unread |= blocks.iter().filter(|&block| read.contains(block)).collect(),
            Self::Verify { unread, .. } => *unread |= blocks,
            Self::Detect { .. } | Self::Names => {}
        }
    }
}

impl S3000Protocol {
    pub(super) fn detect(&mut self, context: &mut Context, tried: u32) -> Step {
        if tried == CHANNELS {
            self.job = None;
            Notice::NoSampler.raise(context);
            return self.choose(context);
        }
        self.job = Some(Job::Detect { tried: tried + 1 });
        context.report.activity = Activity::Working("Looking for the sampler", tried, CHANNELS);
        let channel = ((u32::from(self.setup.channel) + tried) % CHANNELS) as u8;
        let gap = if tried == 0 || tried + 1 == CHANNELS { DETECT_GAPS.1 } else { DETECT_GAPS.0 };
        Step::Send(Request::Status { channel, gap })
    }

    pub(super) fn detected(&mut self, context: &mut Context, channel: u8) {
        if self.job.take_if(|job| matches!(job, Job::Detect { .. })).is_some() {
            context.report.detected = Some(channel);
            if channel != self.setup.channel {
                Notice::OtherChannel(channel).raise(context);
            }
        }
    }

    pub(super) fn begin_fetch(&self, scope: Scope) -> Job {
        let mut unread = Blocks::one(Block::Header);
        if scope == Scope::Everything && self.setup.hardware.has(Needs::Xl) {
            unread |= Blocks::MULTI;
        }
        if scope == Scope::Everything {
            unread |= Blocks::one(Block::Sample);
        }
        Job::Fetch { unread, read: Blocks::NONE }
    }

    pub(super) fn begin_verify(&mut self, context: &mut Context) -> Option<Job> {
        context.report.confirmed = false;
        self.shape.doubt();
        let is_wanted = |block: &Block| context.memory.first_wanted(block.cells()).is_some();
        let unread = Blocks::ALL.iter().filter(is_wanted).collect::<Blocks>();
        if unread.is_empty() && context.memory.pending_count() == 0 {
            Notice::NothingToVerify.raise(context);
            return None;
        }
        Some(Job::Verify { unread, total: unread.count(), repaired: [Blocks::NONE; 2] })
    }

    pub(super) fn work_on_job(&mut self, context: &mut Context) -> Option<Request> {
        // Each pass that asks nothing takes a block off the job.
        loop {
            let (unread, purpose) = match self.job? {
                Job::Names if !self.samples.is_fresh() => return Some(Request::Samples),
                Job::Names | Job::Detect { .. } => break,
                Job::Fetch { unread, read } => {
                    context.report.activity = Activity::Fetching(read.count(), (read | unread).count());
                    (unread, Purpose::Fetch)
                }
                Job::Verify { unread, total, .. } => {
                    context.report.activity = Activity::Verifying(total.saturating_sub(unread.count()), total);
                    (unread, Purpose::Verify)
                }
            };
            let Some(block) = unread.iter().next() else {
                // All of it has to have come from the one program.
                if !self.position.unconfirmed.is_empty() {
                    return Some(Request::Programs);
                }
                self.finish(context);
                break;
            };
            match self.item_to_read(context, block) {
                Ok(Some(item)) => return Some(self.block_request(item, block, purpose)),
                Ok(None) => self.strike_off(block),
                Err(question) => return Some(question),
            }
        }
        self.job = None;
        // Writes may have waited for the job.
        (context.memory.pending_count() > 0 && context.now >= self.stalled_until).then(|| self.write(context))?
    }

    /// `None` for a block that the sampler does not have, and an error for a question that has to come first.
    fn item_to_read(&mut self, context: &mut Context, block: Block) -> Result<Option<usize>, Request> {
        if block.is_in_program() && self.position.standing != Standing::Found {
            self.missing_program().raise(context);
            self.stall(context);
            return Ok(None);
        }
        Ok(match block {
            Block::Keygroup(_) if self.shape.needs_counting() => return Err(self.count_request()),
            Block::Keygroup(keygroup) if Some(keygroup) >= self.shape.held => None,
            Block::Header | Block::Keygroup(_) => Some(self.position.index()),
            Block::Sample => self.sample_position(context)?,
            _ => self.setup.hardware.has(Needs::Xl).then_some(0),
        })
    }

    fn strike_off(&mut self, block: Block) {
        if let Some(Job::Fetch { unread, .. } | Job::Verify { unread, .. }) = &mut self.job {
            unread.remove(block);
        }
    }

    pub(super) fn gather(&mut self, block: Block, bytes: &[u8; BLOCK]) {
        let Some(Job::Fetch { unread, read }) = &mut self.job else { return };
        self.fetched[block.cells()].copy_from_slice(&bytes[..block.size()]);
        unread.remove(block);
        *read |= Blocks::one(block);
        if block == Block::Header {
            *unread |= Blocks::keygroups(0..bytes[COUNT].into());
        }
    }

    fn finish(&mut self, context: &mut Context) {
        match self.job {
            Some(Job::Fetch { read, .. }) => self.adopt(context, read),
            _ => context.report.confirmed = context.report.problem.is_none_or(|problem| !problem.failed),
        }
        self.samples.must_check = true;
    }

    fn adopt(&mut self, context: &mut Context, read: Blocks) {
        let count = usize::from(self.fetched[COUNT]);
        if self.shape.held != Some(count) {
            return Notice::ChangedWhileRead.raise(context);
        }
        let others: Blocks = read.iter().filter(|block| !block.is_in_program()).collect();
        context.memory.forget(layout::PROGRAM);
        self.read = Blocks::program(count) | others;
        for index in self.read.iter().flat_map(Block::cells) {
            context.memory.learn(index, self.fetched[index]);
        }
        context.memory.adopt(layout::PROGRAM);
        others.iter().for_each(|block| context.memory.adopt(block.cells()));
        if others.contains(Block::Sample) {
            self.sample_read(context.memory);
        }
    }

    /// A block has been read back. Whatever differs is now pending, and is read again once sent.
    pub(super) fn compare(&mut self, context: &mut Context, block: Block) {
        let memory = &mut *context.memory;
        if block == Block::Header && wanted_keygroups(memory).is_some_and(|wanted| self.shape.held != Some(wanted)) {
            memory.forget(COUNT..COUNT + 1);
        }
        self.setup.settle(memory, block, false);
        for row in block.rows().iter().filter(|row| row.coding == Coding::Tune) {
            if is_snapped(memory, block, row) {
                span::assume(memory, block.locate(&row.bytes()));
            }
        }
        self.strike_off(block);
        let difference = memory.first_pending(block.cells()).filter(|_| memory.first_live(block.cells()).is_none());
        let (Some(index), Some(Job::Verify { repaired, .. })) = (difference, &mut self.job) else { return };
        if let Some(times) = repaired.iter_mut().find(|times| !times.contains(block)) {
            *times |= Blocks::one(block);
        } else {
            self.job = None;
            Notice::Differs(block.row_at(index - block.start()).map_or("an undescribed byte", |row| row.name))
                .raise(context);
        }
    }
}

/// The sampler holds only whole cents, which a file's tuning need not be.
fn is_snapped(memory: &Memory, block: Block, row: &Row) -> bool {
    let wanted = |offset| memory.wanted(block.start() + offset);
    let Some((cents, held)) = row.read(wanted).zip(row.read(|offset| memory.known(block.start() + offset))) else {
        return false;
    };
    let mut is_whole = true;
    row.write(cents, |offset, byte| is_whole &= wanted(offset) == Some(byte));
    !is_whole && cents.abs_diff(held) <= 1
}
