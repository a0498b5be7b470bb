//! What comes back from the sampler, and what to do when nothing does.
//!
//! Answers to other instances, late answers and echoes all arrive here too. Data counts only if it
//! is exactly what we asked for, or comes when we have long been silent.

use super::blocks::Blocks;
use super::link::{Purpose, Request};
use super::notice::{self, Notice};
use super::position::{Change, Standing};
use super::{Earlier, S3000Protocol};
use crate::engine::{Context, List, Memory, Time};
use crate::s3000::layout::{self, BLOCK, Block, COUNT, MOST_KEYGROUPS, NAME};
use crate::s3000::message::{self, Address, Body};
use crate::s3000::name::{self, Name};
use crate::s3000::settings::SLOT;

impl S3000Protocol {
    pub(super) fn hear(&mut self, context: &mut Context, message: &[u8], echo: bool) {
        let Some(parsed) = message::parse(message) else { return };
        let awaited = self.link.awaited();
        match parsed.body {
            Body::Other if parsed.function == message::STATUS => self.detected(context, parsed.channel),
            _ if parsed.channel != self.setup.channel => {}
            Body::Reply { accepted } => self.replied(context, accepted),
            Body::Programs(names) => self.listed(context, names, awaited == Some(Request::Programs)),
            Body::Samples(names) => {
                if awaited == Some(Request::Samples) {
                    self.end_turn(context);
                    self.link.read_succeeded();
                }
                self.samples_listed(context, names);
            }
            Body::Data(address, data) => {
                let mut bytes = [0; BLOCK];
                bytes.iter_mut().skip(address.offset).zip(data.bytes()).for_each(|(cell, byte)| *cell = byte);
                match awaited {
                    // An answer can be the same message as a write of ours.
                    Some(Request::Read(asked, purpose)) if asked == address && !(echo && self.link.has_loop) => {
                        self.end_turn(context);
                        self.answered(context, address, purpose, &bytes);
                    }
                    _ if echo => self.looped(context),
                    _ => self.edited_on_panel(context, address, &bytes),
                }
            }
            // A sampler asks no questions.
            Body::Read(_) | Body::DeleteKeygroup { .. } => self.looped(context),
            Body::Other if echo || parsed.function == message::ASK_PROGRAMS => self.looped(context),
            Body::Other | Body::Malformed => {}
        }
    }

    fn end_turn(&mut self, context: &mut Context) {
        self.link.abandon();
        context.frees_line = true;
    }

    fn looped(&mut self, context: &mut Context) {
        self.link.has_loop = true;
        if context.report.problem.is_none_or(|problem| !problem.failed) {
            context.report.feedback_loop();
        }
    }

    fn replied(&mut self, context: &mut Context, accepted: bool) {
        if accepted && self.link.is_stray_again(context.now) {
            Notice::Strays.raise(context);
        }
        let Some(request) = self.link.replied(context.now, accepted) else { return };
        context.frees_line = true;
        match request {
            Request::Read(_, Purpose::Glance) => self.position.glanced(context.now, None),
            Request::Read(..) => self.read_failed(context),
            // The list will show whether it was made.
            Request::Create(_) => {}
            _ if accepted => {
                self.link.forgive();
                self.carried_out(context, request);
            }
            // It was not there, or has gone already.
            Request::Delete(_) if !self.reads(context) => self.carried_out(context, request),
            _ => {
                self.shape.doubt();
                self.write_failed(context, request, true);
            }
        }
    }

    pub(super) fn unanswered(&mut self, context: &mut Context, request: Request) {
        match request {
            Request::Programs => {
                let was_expected = context.listening || self.job.is_some();
                if self.link.list_failed(was_expected) && was_expected {
                    let channel = self.setup.channel;
                    Notice::NoAnswer { channel, failed: self.job.take().is_some() }.raise(context);
                }
            }
            Request::Read(_, Purpose::Glance) => self.position.glanced(context.now, None),
            Request::Samples | Request::Read(..) => self.read_failed(context),
            Request::Create(_) => {}
            _ => self.write_failed(context, request, false),
        }
    }

    fn read_failed(&mut self, context: &mut Context) {
        self.link.read_failed();
        self.position.doubt();
        self.shape.doubt();
        if !self.link.reads_work() {
            Notice::Unreadable { failed: self.job.take().is_some() }.raise(context);
        }
    }

    /// A write is tried again by forgetting that it was sent, so that it goes with its newest value.
    fn write_failed(&mut self, context: &mut Context, request: Request, was_refused: bool) {
        self.position.doubt();
        let is_last_try = self.link.write_failed();
        match request {
            Request::Write(address) if !is_last_try => {
                for block in self.written_by(context.memory, address).iter() {
                    context.memory.forget(block.locate(&address.offsets()));
                }
            }
            Request::Write(_) if was_refused => Notice::Refused.raise(context),
            _ if !is_last_try => self.shape.doubt(),
            Request::Append(_) | Request::Delete(_) | Request::Silence(_) if was_refused || self.reads(context) => {
                self.shape.doubt();
                let is_append = matches!(request, Request::Append(_));
                if is_append { Notice::Full } else { Notice::Refused }.raise(context);
                self.stall(context);
            }
            _ => {
                self.link.stop_awaiting_replies();
                self.carried_out(context, request);
                Notice::Unacknowledged.raise(context);
            }
        }
    }

    fn listed(&mut self, context: &mut Context, names: &[Name], was_asked: bool) {
        if was_asked {
            self.end_turn(context);
        }
        let was_cut_off = self.link.listed();
        context.report.detected = Some(self.setup.channel);
        notice::withdraw(context, &[notice::CHECK_CABLES]);
        notice::show_list(context.report, List::Programs, names);
        let standing = self.position.standing;
        let change = self.position.hear(context.now, names, was_asked);
        if standing == Standing::Absent && names.len() != self.position.programs() {
            self.stalled_until = Time::ZERO;
        }
        if was_cut_off || matches!(change, Some(Change::Moved)) || was_asked && change.is_none() {
            self.distrust_unconfirmed(context.memory);
        }
        let Some(change) = change else {
            if was_asked && context.memory.first_wanted(layout::PROGRAM).is_some() {
                self.missing_program().raise(context);
            }
            return;
        };
        if standing != Standing::Found && self.position.standing == Standing::Found {
            notice::withdraw(context, &[notice::CHOOSE_SLOT, notice::SEND_AGAIN]);
            self.stalled_until = Time::ZERO;
        }
        let may_have_strayed = std::mem::take(&mut self.position.has_unconfirmed_writes);
        self.position.unconfirmed = Blocks::NONE;
        match change {
            Change::None | Change::Moved => {}
            Change::Replaced => self.change_program(context.memory),
            Change::Created => {
                self.change_program(context.memory);
                self.earlier = Earlier::Gone;
                self.link.forgive();
            }
        }
        if change != Change::None && (self.position.index() != self.setup.slot || change == Change::Moved) {
            let may_have_strayed = may_have_strayed && change == Change::Moved;
            // The project then reopens at the program, and not at whatever took its place.
            context.moved_setting = i32::try_from(self.position.index() + 1)
                .ok()
                .filter(|&slot| slot <= SLOT.max)
                .map(|slot| (&SLOT, slot));
            Notice::Moved { index: self.position.index(), may_have_strayed }.raise(context);
        }
    }

    /// What was read or written since the last list may have been another program's, or been lost.
    fn distrust_unconfirmed(&mut self, memory: &mut Memory) {
        let unconfirmed = std::mem::replace(&mut self.position.unconfirmed, Blocks::NONE);
        if unconfirmed.is_empty() {
            return;
        }
        for block in unconfirmed.iter() {
            memory.forget(block.cells());
            self.read.remove(block);
        }
        self.shape.doubt();
        if let Some(job) = &mut self.job {
            job.read_again(unconfirmed);
        }
    }

    /// `bytes` is the whole block, of which only `address` is filled.
    fn answered(&mut self, context: &mut Context, address: Address, purpose: Purpose, bytes: &[u8; BLOCK]) {
        // A ranged read of something that does not exist gives the bytes of the read before.
        let block_type = match address.block {
            Block::Header => Some(1),
            Block::Sample => Some(3),
            _ => None,
        };
        let count = address.cells().contains(&COUNT).then_some(usize::from(bytes[COUNT]));
        if address.offset == 0 && block_type.is_some_and(|block_type| block_type != bytes[0])
            || count.is_some_and(|count| !(1..=MOST_KEYGROUPS).contains(&count))
        {
            return self.read_failed(context);
        }
        count.into_iter().for_each(|count| self.counted(context, count));
        if !matches!(purpose, Purpose::Count | Purpose::Glance) {
            self.link.read_succeeded();
        }
        match purpose {
            Purpose::Count => {}
            Purpose::Glance => self.position.glanced(context.now, Some(&bytes[NAME])),
            Purpose::Fetch => self.gather(address.block, bytes),
            Purpose::Keep => {
                learn(context.memory, address, bytes);
                context.memory.keep(address.cells());
            }
            Purpose::Learn | Purpose::Verify => {
                learn(context.memory, address, bytes);
                self.read |= Blocks::one(address.block);
                if address.block == Block::Sample {
                    self.sample_read(context.memory);
                }
                if purpose == Purpose::Verify {
                    self.compare(context, address.block);
                }
            }
        }
    }

    fn counted(&mut self, context: &mut Context, count: usize) {
        let memory = &mut *context.memory;
        if self.shape.held != Some(count) {
            self.link.forgive();
            // Keygroups may have been added or deleted anywhere, unless it was by us at the end.
            if self.shape.is_exact() && !memory.is_pending(COUNT) {
                memory.forget(COUNT..layout::KEYGROUPS.end);
                self.read = Blocks::NONE;
            }
        }
        if self.shape.held.is_none() {
            let name = name::read(NAME.start, |index| memory.wanted(index));
            self.compares = !self.link.wrote_blind && name == self.position.name();
        }
        self.shape.counted(count);
        if memory.is_pending(COUNT) {
            notice::withdraw(context, &[notice::CONNECT_RETURN]);
        }
    }

    /// No sampler is known to send its edits, but one that does is followed.
    fn edited_on_panel(&mut self, context: &mut Context, address: Address, bytes: &[u8; BLOCK]) {
        let memory = &mut *context.memory;
        let is_one_field = address.block.row_at(address.offset).is_some_and(|row| row.bytes() == address.offsets());
        let is_ours = address.item == self.position.index() && self.position.standing == Standing::Found;
        let exists = Blocks::program(super::writing::wanted_keygroups(memory).unwrap_or(0)).contains(address.block);
        let is_edit = is_one_field && !address.every && address.block.is_writable(address.offset);
        if is_edit && is_ours && exists && self.link.is_quiet(context.now) && memory.pending_count() == 0 {
            learn(memory, address, bytes);
            memory.adopt(address.cells());
            if address.cells() == NAME {
                name::read(NAME.start, |index| memory.known(index))
                    .into_iter()
                    .for_each(|name| self.position.rename(name));
            }
        }
    }
}

/// The keygroup count is left to the shape.
fn learn(memory: &mut Memory, address: Address, bytes: &[u8; BLOCK]) {
    for (index, &byte) in address.cells().zip(bytes.iter().skip(address.offset)).filter(|&(index, _)| index != COUNT) {
        memory.learn(index, byte);
    }
}
