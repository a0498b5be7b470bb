//! The sampler's samples: which of the program's it lacks, and which one the Sample fields change.

use super::S3000Protocol;
use super::link::{Purpose, Request};
use super::notice::{self, Notice};
use crate::engine::{Context, List, Memory};
use crate::s3000::layout::{self, Block, MOST_KEYGROUPS, NAME, SAMPLE_LENGTH, ZONES};
use crate::s3000::name::{self, Name};

/// Each takes one of the sampler's blocks.
const MOST_SAMPLES: usize = 1024;

pub struct Samples {
    list: Vec<Name>,
    is_fresh: bool,
    /// The program's samples have changed since the list was seen.
    pub must_check: bool,
    /// The name and length of the sample that was last read.
    read: Option<(Name, i32)>,
    /// The sample slot that was chosen when a header was kept.
    pub kept_from: Option<usize>,
}

impl Default for Samples {
    fn default() -> Self {
        Self { list: Vec::with_capacity(MOST_SAMPLES), is_fresh: false, must_check: false, read: None, kept_from: None }
    }
}

impl Samples {
    pub fn count(&self) -> usize {
        self.list.len()
    }

    pub fn is_fresh(&self) -> bool {
        self.is_fresh
    }

    pub fn doubt(&mut self) {
        self.is_fresh = false;
    }

    pub fn start_over(&mut self) {
        (self.is_fresh, self.must_check, self.read) = (false, false, None);
    }
}

fn wanted_name(memory: &Memory) -> Option<Name> {
    name::read(layout::SAMPLE.start + NAME.start, |index| memory.wanted(index))
}

/// The sample of each zone that is switched on.
fn played(memory: &Memory) -> impl Iterator<Item = Name> {
    let starts = (0..MOST_KEYGROUPS).map(|keygroup| Block::Keygroup(keygroup).start());
    let zones = starts.flat_map(|start| ZONES.iter().map(move |zone| (start, zone)));
    zones
        .filter(|(start, zone)| memory.wanted(start + zone.top_velocity.offset) != Some(0))
        .filter_map(|(start, zone)| name::read(start + zone.sample.offset, |index| memory.wanted(index)))
        .filter(|&name| name != name::BLANK)
}

impl S3000Protocol {
    pub(super) fn samples_listed(&mut self, context: &mut Context, names: &[Name]) {
        let samples = &mut self.samples;
        samples.list.clear();
        samples.list.extend(names.iter().take(MOST_SAMPLES));
        (samples.is_fresh, samples.must_check) = (true, false);
        notice::show_list(context.report, List::Samples, names);
        let mut missing = arrayvec::ArrayVec::<Name, { MOST_KEYGROUPS * ZONES.len() }>::new();
        for name in played(context.memory) {
            if !missing.contains(&name) && !names.contains(&name) {
                missing.push(name);
            }
        }
        notice::show_list(context.report, List::MissingSamples, &missing);
        notice::withdraw(context, &[notice::LOAD_SAMPLES]);
        if let Some(&first) = missing.first().filter(|_| context.report.problem.is_none()) {
            Notice::MissingSamples { first, others: missing.len() - 1 }.raise(context);
        }
    }

    pub(super) fn forget_sample(&mut self, memory: &mut Memory) {
        memory.forget(layout::SAMPLE);
        self.read.remove(Block::Sample);
        self.samples.read = None;
    }

    /// The header has been read, and nothing has been written to it since.
    pub(super) fn sample_read(&mut self, memory: &Memory) {
        let byte = |offset| memory.known(layout::SAMPLE.start + offset);
        self.samples.read = name::read(NAME.start, byte).zip(SAMPLE_LENGTH.read(byte));
    }

    /// `None` if the sampler has no such sample, and an error for a question that has to come first.
    pub(super) fn sample_position(&self, context: &Context) -> Result<Option<usize>, Request> {
        let list = &self.samples.list;
        match self.setup.sample_slot {
            slot if !self.reads(context) => Ok(slot),
            _ if !self.samples.is_fresh => Err(Request::Samples),
            Some(slot) => Ok((slot < list.len()).then_some(slot)),
            None => Ok(wanted_name(context.memory).and_then(|wanted| list.iter().position(|&name| name == wanted))),
        }
    }

    /// The same, for a sample that has been read where possible, and is as long as the header says.
    pub(super) fn sample_to_write(&mut self, context: &mut Context) -> Result<Option<usize>, Request> {
        let failed = context.memory.first_wanted(layout::PROGRAM).is_none();
        let Some(item) = self.sample_position(context)? else {
            Notice::NoSuchSample { can_read: self.reads(context), failed }.raise(context);
            return Ok(None);
        };
        if !self.reads(context) {
            return Ok(Some(item));
        }
        let is_read =
            |&(name, _): &(Name, i32)| self.setup.sample_slot.is_some() || Some(name) == wanted_name(context.memory);
        let read = self.samples.read.filter(is_read).filter(|_| self.has_read(context.memory, Block::Sample));
        let Some((name, length)) = read else { return Err(self.block_request(item, Block::Sample, Purpose::Learn)) };
        let memory = &mut *context.memory;
        if SAMPLE_LENGTH
            .read(|offset| memory.wanted(layout::SAMPLE.start + offset))
            .is_some_and(|wanted| wanted != length)
        {
            self.samples.read = None;
            Notice::OtherSample { name, failed }.raise(context);
            return Ok(None);
        }
        // All of it, so that no later sample's bytes are mixed in.
        if memory.kept(layout::SAMPLE.start).is_none() {
            memory.keep(layout::SAMPLE);
            self.samples.kept_from = self.setup.sample_slot;
        }
        Ok(Some(item))
    }
}
