//! From the difference between wanted and known memory to the next request, with whatever has to
//! be read before it, and from a request to its message.

use std::time::Duration;

use super::blocks::Blocks;
use super::jobs::Job;
use super::link::{Purpose, Request};
use super::notice::Notice;
use super::plan::{Choice, Reach, Shared, Sharing};
use super::position::Standing;
use super::shape::{Reshape, Shape};
use super::{Earlier, S3000Protocol, span};
use crate::engine::{Activity, Context, Memory, Urgency};
use crate::midi::{Event, Message, Short};
use crate::s3000::layout::{self, BLOCK, Block, COUNT, MOST_KEYGROUPS, NAME, NUMBER, ZONES};
use crate::s3000::message::{self, Address};
use crate::s3000::settings::{MIDI_CHANNEL, SELECT_NUMBER};
use crate::s3000::{keygroups, name, source};

/// A whole header sent past the end of the list makes a program. This is past any slot of ours.
const NEW_PROGRAM: usize = 254;
/// A new program is listed in the order of its number, so with the last number it moves no other.
const LAST_NUMBER: u8 = 127;
/// The names allowed for in a list that has not been seen.
const LONG_LIST: usize = 420;
/// In short messages a whole keygroup takes 1.3 s, against 0.2 s.
const MOST_KEYGROUPS_IN_PIECES: usize = 4;

pub fn wanted_keygroups(memory: &Memory) -> Option<usize> {
    memory.wanted(COUNT).map(keygroups::bounded)
}

/// The keygroup count stays pending until the slot has that many, and no others that sound.
fn is_building(memory: &Memory) -> bool {
    memory.is_pending(COUNT)
}

impl S3000Protocol {
    pub(super) fn write(&mut self, context: &mut Context) -> Option<Request> {
        if context.memory.first_pending(layout::PROGRAM).is_some() {
            if matches!(self.position.standing, Standing::Lost | Standing::Absent) {
                return self.without_program(context);
            }
            if let Some(request) = self.survey(context) {
                return Some(request);
            }
        }
        // What was built blind says nothing of the rest, once that program is no longer wanted.
        if wanted_keygroups(context.memory).is_none() && !self.shape.is_exact() {
            self.shape = Shape::default();
        }
        context.report.activity = Activity::None;
        let reshape = self.next_reshape(context);
        let reach = self.reach(context, reshape);
        let (setup, item) = (self.setup, self.position.index());
        let shared = Shared::find(&setup, context.memory, reach);
        // Each pass that sends nothing settles a pending byte.
        loop {
            let (address, urgency) = match self.planner.choose(context.memory, &shared, reshape.is_some())? {
                Choice::Every(offset, urgency) => {
                    let most = if urgency == Urgency::Live { span::room(context.longest) } else { BLOCK };
                    (shared.write_from(context.memory, item, offset, most), urgency)
                }
                Choice::One(seed, urgency) => match Block::at(seed) {
                    Block::Keygroup(keygroup) if keygroup >= reach.keygroups && reach.is_building => break,
                    block => match self.write_around(context, block, seed, reach) {
                        Ok(Some(address)) => (address, urgency),
                        Ok(None) => continue,
                        Err(question) => return Some(question),
                    },
                },
                Choice::Reshape => break,
            };
            let renames = NAME.into_iter().any(|index| address.cells().contains(&index));
            if renames && self.position.has_unlisted_name() && self.asks(context) {
                return Some(Request::Programs);
            }
            if let Some(question) = self.keep(context, address) {
                return Some(question);
            }
            self.planner.took_turn(context.memory, Some(address), urgency);
            return Some(Request::Write(address));
        }
        self.planner.took_turn(context.memory, None, Urgency::Recall);
        Some(match reshape? {
            Reshape::Silence(zone) => Request::Silence(zone),
            Reshape::Append(keygroup) => Request::Append(Address::whole(item, Block::Keygroup(keygroup))),
            Reshape::Delete(keygroup) => Request::Delete(keygroup),
        })
    }

    /// Makes a program if the slot is the next free one and a whole program is wanted there.
    fn without_program(&mut self, context: &mut Context) -> Option<Request> {
        let may_create = self.position.standing == Standing::Absent
            && self.asks(context)
            && wanted_keygroups(context.memory).is_some();
        match self.position.name_for_new().filter(|_| may_create) {
            Some(name) if !self.link.write_failed() => return Some(Request::Create(name)),
            Some(_) => Notice::Full.raise(context),
            None => self.missing_program().raise(context),
        }
        self.stall(context);
        None
    }

    pub(super) fn missing_program(&self) -> Notice {
        match self.position.name().filter(|_| self.position.standing == Standing::Lost) {
            Some(name) => Notice::Lost(name),
            None => Notice::NoSuchSlot { slot: self.setup.slot, programs: self.position.programs() },
        }
    }

    pub(super) fn count_request(&self) -> Request {
        Request::Read(Address::range(self.position.index(), Block::Header, COUNT..COUNT + 1), Purpose::Count)
    }

    /// A keygroup is read whole because the sampler then checks that it exists. A header is not,
    /// because if a loop fed that answer back to the sampler it would delete a program.
    pub(super) fn block_request(&self, item: usize, block: Block, purpose: Purpose) -> Request {
        let is_keygroup = matches!(block, Block::Keygroup(_));
        let address =
            if is_keygroup { Address::whole(item, block) } else { Address::range(item, block, 0..block.size()) };
        Request::Read(address, purpose)
    }

    pub(super) fn has_read(&self, memory: &Memory, block: Block) -> bool {
        self.read.contains(block) && memory.known(block.start()).is_some()
    }

    fn has_copy(&self, memory: &Memory) -> bool {
        memory.kept(COUNT).is_some()
    }

    /// What has to be read before the program is written: its keygroup count, and before a recall
    /// the program itself, to keep it or to send only what differs.
    fn survey(&mut self, context: &mut Context) -> Option<Request> {
        if !self.reads(context) {
            return None;
        }
        let keeps = self.earlier != Earlier::Gone && !self.has_copy(context.memory);
        if self.shape.needs_counting() {
            // The header holds the count.
            let reads_header = keeps && is_building(context.memory);
            let header = self.block_request(self.position.index(), Block::Header, Purpose::Learn);
            return Some(if reads_header { header } else { self.count_request() });
        }
        let memory = &mut *context.memory;
        let held = self.shape.held.filter(|_| is_building(memory))?;

        let blocks = match wanted_keygroups(memory) {
            _ if keeps => Blocks::program(held),
            Some(wanted) if self.compares => Blocks::program(held.min(wanted)),
            _ => return None,
        };
        let is_unread = |&block: &Block| {
            if keeps { !self.has_read(memory, block) } else { memory.known(block.start() + NAME.start).is_none() }
        };
        if let Some(block) = blocks.iter().find(is_unread) {
            let (done, total) = (block.ordinal() as u32, blocks.count());
            context.report.activity =
                if keeps { Activity::BackingUp(done, total) } else { Activity::Working("Comparing", done, total) };
            return Some(self.block_request(self.position.index(), block, Purpose::Learn));
        }
        if keeps && !self.position.unconfirmed.is_empty() {
            return Some(Request::Programs);
        }
        if keeps {
            memory.learn(COUNT, held as u8);
            memory.keep(0..Block::Keygroup(held).start());
            memory.forget(COUNT..COUNT + 1);
        }
        None
    }

    /// Keeps what a write is about to overwrite, or gives the read that is needed for that.
    fn keep(&mut self, context: &mut Context, address: Address) -> Option<Request> {
        if address.block.is_in_program() && self.has_copy(context.memory) || self.earlier != Earlier::Intact {
            return None;
        }
        let (reads, blocks) = (self.reads(context), self.written_by(context.memory, address));
        for block in blocks.iter() {
            let cells = block.locate(&address.offsets());
            if self.has_read(context.memory, block) {
                context.memory.keep(cells);
            } else if cells.into_iter().any(|index| context.memory.kept(index).is_none()) {
                if !reads {
                    self.earlier = Earlier::Edited;
                    return None;
                }
                return Some(Request::Read(Address::range(address.item, block, address.offsets()), Purpose::Keep));
            }
        }
        None
    }

    pub(super) fn written_by(&self, memory: &Memory, address: Address) -> Blocks {
        let keygroups = self.shape.held.or(wanted_keygroups(memory)).unwrap_or(MOST_KEYGROUPS);
        if address.every { Blocks::keygroups(0..keygroups) } else { Blocks::one(address.block) }
    }

    fn next_reshape(&mut self, context: &mut Context) -> Option<Reshape> {
        let wanted = wanted_keygroups(context.memory).filter(|_| is_building(context.memory))?;
        if !self.has_copy(context.memory) {
            self.earlier = Earlier::Gone;
        }
        if std::mem::take(&mut self.has_skipped) {
            context.memory.forget(layout::KEYGROUPS);
        }
        if self.shape.held.is_none() {
            self.shape.begin_blind();
            context.memory.forget(layout::KEYGROUPS);
            Notice::Blind { slot: self.position.index(), keygroups: wanted, silences: self.setup.writes_every }
                .raise(context);
        }
        let step = self.shape.next(wanted, self.setup.writes_every);
        if step.is_some() {
            context.memory.forget(COUNT..COUNT + 1);
        } else {
            span::assume(context.memory, COUNT..COUNT + 1);
            (self.must_select, self.samples.must_check) = (true, true);
        }
        step
    }

    fn reach(&self, context: &Context, reshape: Option<Reshape>) -> Reach {
        let wanted = wanted_keygroups(context.memory);
        let held = self.shape.held;
        let has_others = wanted.is_some_and(|wanted| !self.shape.is_exact() || held > Some(wanted));
        let others_need_keeping =
            self.reads(context) && self.earlier == Earlier::Intact && !self.has_copy(context.memory);
        Reach {
            keygroups: held.unwrap_or(MOST_KEYGROUPS).min(wanted.unwrap_or(MOST_KEYGROUPS)),
            is_building: reshape.is_some(),
            may_append: matches!(reshape, Some(Reshape::Append(_))),
            is_uncounted: held.or(wanted).is_none(),
            sharing: match (self.setup.writes_every, has_others, others_need_keeping) {
                (false, ..) | (_, true, true) => Sharing::Never,
                (_, true, false) => Sharing::ButNotZoneSwitches,
                (_, false, _) => Sharing::Freely,
            },
        }
    }

    /// The write for a pending byte. `None` if the byte has been settled without one, and an error
    /// for a question that has to come first.
    fn write_around(
        &mut self,
        context: &mut Context,
        block: Block,
        seed: usize,
        reach: Reach,
    ) -> Result<Option<Address>, Request> {
        let item = match block {
            Block::Keygroup(keygroup) if keygroup >= reach.keygroups => {
                if !self.is_for_all(context.memory, block, seed) {
                    Notice::NoSuchKeygroup { keygroup, keygroups: reach.keygroups }.raise(context);
                }
                None
            }
            // What a write to a keygroup that does not exist would do is not known.
            Block::Keygroup(keygroup @ 1..)
                if self.shape.held.is_none() && !self.is_vouched_for(context.memory, block, seed) =>
            {
                let is_for_all = self.is_for_all(context.memory, block, seed);
                if is_for_all { Notice::FirstKeygroupOnly } else { Notice::UnseenKeygroup(keygroup) }.raise(context);
                self.has_skipped = true;
                span::assume(context.memory, seed..seed + 1);
                return Ok(None);
            }
            Block::Header | Block::Keygroup(_) => Some(self.position.index()),
            Block::Sample => self.sample_to_write(context)?,
            Block::Multi | Block::Part(_) | Block::Controllers => Some(0),
        };
        let Some(item) = item else {
            span::assume(context.memory, block.cells());
            return Ok(None);
        };
        // Whatever it costs, an edit does not hold up notes. Nor does a recall that stays short.
        let is_brief = wanted_keygroups(context.memory).is_none_or(|count| count <= MOST_KEYGROUPS_IN_PIECES);
        let in_pieces = context.is_playing && (is_brief || context.memory.first_live(seed..seed + 1).is_some());
        if let Some(row) = self.setup.settle(context.memory, block, in_pieces) {
            Notice::Lacked(row.name).raise(context);
        }
        let (memory, offset) = (&*context.memory, seed - block.start());
        Ok(memory
            .is_pending(seed)
            .then(|| self.setup.write_for(memory, item, block, offset, context.longest, in_pieces)))
    }

    /// Whether the user has named this keygroup of the slot's own program. One of a program that
    /// is waiting for Send says nothing of the slot.
    fn is_vouched_for(&self, memory: &Memory, block: Block, index: usize) -> bool {
        self.is_native && memory.wanted(COUNT).is_none() && !self.is_for_all(memory, block, index)
    }

    /// Whether a byte comes from an edit to all keygroups of a program whose size was not known.
    fn is_for_all(&self, memory: &Memory, block: Block, index: usize) -> bool {
        let in_last = Block::Keygroup(MOST_KEYGROUPS - 1).start() + index - block.start();
        let in_first = Block::Keygroup(0).start() + index - block.start();
        memory.wanted(COUNT).is_none()
            && memory.wanted(in_first).is_some()
            && memory.wanted(in_last) == memory.wanted(index)
    }

    /// A Program Change, once the program has its number.
    pub(super) fn selection(&mut self, context: &Context) -> Option<Request> {
        let memory = &*context.memory;
        if is_building(memory) || memory.is_pending(NUMBER) || !std::mem::take(&mut self.must_select) {
            return None;
        }
        let number =
            memory.wanted(NUMBER).filter(|&number| number < 128 && self.setup.program_number == SELECT_NUMBER)?;
        let channel = source::channel_of(context.settings.get(&MIDI_CHANNEL), |index| memory.wanted(index));
        Some(Request::Select(Short::new(channel, Event::Program(number))))
    }

    pub(super) fn encode(&self, context: &Context, request: Request) -> Message {
        let (channel, item) = (self.setup.channel, self.position.index());
        match request {
            Request::Status { channel, .. } => message::ask(channel, message::ASK_STATUS),
            Request::Programs | Request::Probe => message::ask(channel, message::ASK_PROGRAMS),
            Request::Samples => message::ask(channel, message::ASK_SAMPLES),
            Request::Read(address, _) => message::read(channel, address),
            Request::Write(address) | Request::Append(address) => {
                // Only a damaged project has a keygroup count without its keygroups.
                let spare = if address.whole { layout::new_keygroup() } else { [0; BLOCK] };
                message::write(channel, address, |offset| {
                    context.memory.wanted(address.block.start() + offset).unwrap_or(spare[offset % BLOCK])
                })
            }
            Request::Silence(zone) => {
                let switch = Address::range(item, Block::Keygroup(0), ZONES[zone % ZONES.len()].top_velocity.bytes());
                message::write(channel, Address { every: true, ..switch }, |_| 0)
            }
            Request::Delete(keygroup) => message::delete_keygroup(channel, item, keygroup),
            Request::Create(name) => {
                let mut header = layout::new_header();
                header[NAME].copy_from_slice(&name);
                header[NUMBER] = LAST_NUMBER;
                message::write(channel, Address::whole(NEW_PROGRAM, Block::Header), |offset| header[offset % BLOCK])
            }
            Request::Select(message) => message.bytes().iter().copied().collect(),
        }
    }

    /// Records a request of `length` bytes that is going, and gives the gap after it.
    pub(super) fn dispatch(&mut self, context: &mut Context, request: Request, length: usize) -> Duration {
        // Asking again for a long list that is still on its way would only queue another behind it.
        let is_patient =
            self.link.is_first_try() && (context.listening || self.job.is_some() || request == Request::Samples);
        let list = |names| name::LENGTH * if names == 0 && is_patient { LONG_LIST } else { names };
        let (blocks, answer) = match request {
            Request::Programs => (Blocks::NONE, list(self.position.programs())),
            Request::Probe => (Blocks::NONE, name::LENGTH * self.position.programs()),
            Request::Samples => (Blocks::NONE, list(self.samples.count())),
            Request::Read(address, _) => (Blocks::one(address.block), address.message_length()),
            Request::Write(address) | Request::Append(address) => (self.record_write(context, address), 0),
            Request::Silence(_) | Request::Delete(_) => (Blocks::one(Block::Header), 0),
            Request::Status { .. } | Request::Create(_) | Request::Select(_) => (Blocks::NONE, 0),
        };
        match request {
            Request::Programs => {
                self.position.doubt();
                self.samples.doubt();
            }
            Request::Create(name) => self.position.create(name),
            _ => {}
        }
        self.position.stir();
        self.position.unconfirmed |= blocks;
        if !request.is_question() && !blocks.is_empty() {
            self.position.has_unconfirmed_writes = true;
            self.link.wrote_blind |= !self.asks(context);
        }
        let gap = self.link.send(context.now, request, length, answer);
        if self.link.awaited().is_none() {
            self.carried_out(context, request);
        }
        gap
    }

    fn record_write(&mut self, context: &mut Context, address: Address) -> Blocks {
        let memory = &mut *context.memory;
        let blocks = self.written_by(memory, address);
        memory.mark_sent(address.cells());
        for block in blocks.iter().filter(|_| address.every) {
            for (index, model) in block.locate(&address.offsets()).zip(address.cells()) {
                memory.wanted(model).into_iter().for_each(|byte| memory.learn(index, byte));
            }
        }
        let covers = |offset| address.offsets().contains(&offset);
        match address.block {
            Block::Header => {
                let name = name::read(NAME.start, |index| memory.known(index)).filter(|_| NAME.into_iter().any(covers));
                name.into_iter().for_each(|name| self.position.rename(name));
                self.must_select |= covers(NUMBER);
            }
            Block::Keygroup(_) => {
                self.samples.must_check |=
                    ZONES.iter().any(|zone| covers(zone.sample.offset) || covers(zone.top_velocity.offset));
            }
            _ => {}
        }
        if let Some(Job::Verify { unread, .. }) = &mut self.job {
            *unread |= blocks;
        }
        blocks
    }

    /// The sampler has accepted a request, or it has gone and no REPLY is expected.
    pub(super) fn carried_out(&mut self, context: &mut Context, request: Request) {
        match request {
            Request::Silence(zone) => self.shape.done(Reshape::Silence(zone)),
            Request::Append(Address { block: Block::Keygroup(keygroup), .. }) => {
                self.shape.done(Reshape::Append(keygroup))
            }
            Request::Delete(keygroup) => {
                self.shape.done(Reshape::Delete(keygroup));
                context.memory.forget(Block::Keygroup(keygroup).cells());
            }
            _ => {}
        }
    }
}
