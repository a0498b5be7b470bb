//! Talking to the sampler, so that nothing outside the chosen slot ever changes.
//!
//! - One request is in flight, and the next waits for its answer or for as long as a write takes.
//! - A program header is written in ranges, never whole: a whole one deletes any program of its name.
//! - The list is never sorted, and no program, sample or miscellaneous byte is deleted or written.
//! - Where answers come, the program is found in the list before it is written, and read before it
//!   is overwritten.

mod blocks;
mod jobs;
mod link;
mod notice;
mod plan;
mod position;
mod replies;
mod samples;
mod shape;
mod span;
mod writing;

use std::time::Duration;

use self::blocks::Blocks;
use self::jobs::Job;
use self::link::{Link, Purpose, Request};
use self::plan::Planner;
use self::position::{Position, Standing};
use self::samples::Samples;
use self::shape::Shape;
use super::layout::{self, Block, NAME, NUMBER};
use super::message::Address;
use super::settings::{self, Hardware};
use crate::engine::{Activity, Claim, Command, Context, Memory, Next, Protocol, Time};
use crate::midi::{Message, Short};
use crate::patch::{Family, Settings};

/// A slot is not overwritten while the user is only passing it on the way to another.
const CHOOSING: Duration = Duration::from_millis(700);
/// After a failure that stops the writing, it is not tried again sooner than this.
const STALL: Duration = Duration::from_secs(2);

/// A sampler that has stopped answering is asked this often whether it is back.
const PROBE: Duration = Duration::from_secs(3);

/// The settings that say where our messages go and what they may hold.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Setup {
    channel: u8,
    slot: usize,
    sample_slot: Option<usize>,
    hardware: Hardware,
    writes_every: bool,
    program_number: i32,
}

impl Setup {
    fn new(settings: &Settings) -> Self {
        Self {
            channel: (settings.get(&settings::EXCLUSIVE_CHANNEL) - 1) as u8,
            slot: (settings.get(&settings::SLOT) - 1) as usize,
            sample_slot: (settings.get(&settings::SAMPLE_SLOT) as usize).checked_sub(1),
            hardware: Hardware::new(|setting| settings.get(setting)),
            writes_every: settings.is_on(&settings::ALL_KEYGROUPS),
            program_number: settings.get(&settings::PROGRAM_NUMBER),
        }
    }
}

/// What has become of the slot's earlier program where no copy could be kept.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Earlier {
    Intact,
    Edited,
    Gone,
}

enum Step {
    Send(Request),
    WaitUntil(Time),
    IdleUntil(Time),
    Idle,
}

pub struct S3000Protocol {
    /// The user names the keygroups that are edited, and so vouches for them.
    is_native: bool,
    /// Edits were left out for want of a keygroup, and are only taken to be known.
    has_skipped: bool,
    setup: Setup,
    link: Link,
    position: Position,
    shape: Shape,
    samples: Samples,
    planner: Planner,
    job: Option<Job>,
    /// A fetch gathers here, so that one that fails changes nothing.
    fetched: Box<[u8]>,
    earlier: Earlier,
    /// Read whole from the sampler, so that what is known of them is worth keeping.
    read: Blocks,
    /// The slot seems to hold our program already, so reading it is quicker than writing it.
    compares: bool,
    must_select: bool,
    paused_until: Time,
    stalled_until: Time,
    /// The bytes that were then pending. An edit since is worth another try.
    stalled_with: usize,
}

impl Default for S3000Protocol {
    fn default() -> Self {
        let setup = Setup::new(&Settings::default());
        Self {
            is_native: true,
            has_skipped: false,
            setup,
            link: Link::default(),
            position: Position::new(setup.slot),
            shape: Shape::default(),
            samples: Samples::default(),
            planner: Planner::default(),
            job: None,
            fetched: vec![0; layout::MEMORY].into(),
            earlier: Earlier::Intact,
            read: Blocks::NONE,
            compares: false,
            must_select: false,
            paused_until: Time::ZERO,
            stalled_until: Time::ZERO,
            stalled_with: 0,
        }
    }
}

impl S3000Protocol {
    /// For a translated program.
    pub fn translated() -> Self {
        Self { is_native: false, ..Self::default() }
    }

    /// Whether the program list can be asked for.
    fn asks(&self, context: &Context) -> bool {
        self.job.is_some() || self.link.may_ask(context.listening)
    }

    /// Whether anything else can be, too.
    fn reads(&self, context: &Context) -> bool {
        self.asks(context) && self.link.reads_work()
    }

    fn choose(&mut self, context: &mut Context) -> Step {
        let now = context.now;
        if let Some(Job::Detect { tried }) = self.job {
            return self.detect(context, tried);
        }
        let has_work = context.memory.pending_count() > 0 && now >= self.stalled_until;
        if has_work && now < self.paused_until {
            return Step::WaitUntil(self.paused_until);
        }
        if (has_work || self.job.is_some()) && self.asks(context) && self.position.needs_checking(now) {
            return Step::Send(Request::Programs);
        }
        if has_work && self.reads(context) && self.position.needs_a_glance(now) {
            let name = Address::range(self.position.index(), Block::Header, NAME);
            return Step::Send(Request::Read(name, Purpose::Glance));
        }
        let writes_first = self.job.is_none_or(|job| matches!(job, Job::Verify { .. }));
        let request = self.selection(context);
        let request = request.or_else(|| (has_work && writes_first).then(|| self.write(context)).flatten());
        request.or_else(|| self.work_on_job(context)).map_or_else(|| self.wind_down(context), Step::Send)
    }

    /// After the last write: did it reach the right program, and are that program's samples there?
    fn wind_down(&mut self, context: &mut Context) -> Step {
        context.report.activity = Activity::None;
        if self.asks(context) && context.now >= self.stalled_until {
            let is_watched = context.listening || self.position.standing != Standing::Unseen;
            let checks_position = is_watched && !self.position.unconfirmed.is_empty();
            let checks_samples = self.samples.must_check && self.reads(context);
            let quiet = self.link.last_sent() + position::PAUSE;
            match (checks_position, checks_samples) {
                (false, false) => {}
                (true, _) if context.now < quiet => return Step::WaitUntil(quiet),
                (true, _) => return Step::Send(Request::Programs),
                (false, true) => return Step::Send(Request::Samples),
            }
        }
        self.position.rest();
        let has_changed = context.now < self.stalled_until && context.memory.pending_count() != self.stalled_with;
        // What went unanswered may never have arrived, and is sent again when answers return.
        let is_owed = context.listening && self.link.was_cut_off && self.position.has_unconfirmed_writes;
        match self.link.last_sent() + PROBE {
            _ if has_changed => Step::WaitUntil(self.stalled_until),
            _ if !is_owed => Step::Idle,
            probe if context.now < probe => Step::IdleUntil(probe),
            _ => Step::Send(Request::Probe),
        }
    }

    /// Stops writing, for a cause that has been reported.
    fn stall(&mut self, context: &Context) {
        (self.stalled_until, self.stalled_with) = (context.now + STALL, context.memory.pending_count());
        self.job = None;
        self.link.forgive();
    }

    /// Nothing is known of what the slot holds.
    fn forget_program(&mut self, memory: &mut Memory) {
        memory.forget(layout::PROGRAM);
        self.forget_reading();
    }

    fn forget_reading(&mut self) {
        (self.shape, self.read, self.compares) = (Shape::default(), Blocks::NONE, false);
        self.position.unconfirmed = Blocks::NONE;
    }

    /// The slot holds another program than the one that we knew.
    fn change_program(&mut self, memory: &mut Memory) {
        self.forget_program(memory);
        memory.discard_kept();
        self.earlier = Earlier::Intact;
    }

    /// The user has asked for the slot itself, so a program that has gone is no reason to stop.
    fn return_to_slot(&mut self, memory: &mut Memory) {
        if self.position.start_over() {
            self.change_program(memory);
        }
    }

    fn move_to(&mut self, context: &mut Context, before: Setup) {
        let is_other_sampler = self.setup.channel != before.channel;
        if is_other_sampler {
            context.memory.forget(0..layout::MEMORY);
            self.link.start_over();
            self.samples.start_over();
            context.report.confirmed = false;
        }
        // Choosing the slot to which the program has moved changes nothing.
        if !self.position.choose(self.setup.slot, is_other_sampler) {
            self.link.abandon();
            self.job = None;
            self.change_program(context.memory);
            context.report.confirmed = false;
            self.pause(context);
            context.report.problem = None;
        }
    }

    fn pause(&mut self, context: &Context) {
        if context.memory.first_wanted(0..layout::MEMORY).is_some() {
            self.paused_until = context.now + CHOOSING;
        }
    }
}

impl Protocol for S3000Protocol {
    fn family(&self) -> Family {
        Family::S3000
    }

    fn size(&self) -> usize {
        layout::MEMORY
    }

    fn next(&mut self, context: &mut Context, out: &mut Message) -> Next {
        if let Some(time) = self.link.busy_until(context.now) {
            return Next::WaitUntil(time);
        }
        if let Some(request) = self.link.take_awaited() {
            self.unanswered(context, request);
        }
        match self.choose(context) {
            Step::Send(request) => {
                *out = self.encode(context, request);
                Next::Send { gap: self.dispatch(context, request, out.len()) }
            }
            Step::WaitUntil(time) => Next::WaitUntil(time),
            Step::IdleUntil(time) => Next::IdleUntil(time),
            Step::Idle => Next::Idle,
        }
    }

    fn receive(&mut self, context: &mut Context, message: &[u8], echo: bool) {
        self.hear(context, message, echo);
    }

    /// A Program Change selects by number, and moves nothing in the list.
    fn observe(&mut self, _context: &mut Context, _message: Short) {}

    fn command(&mut self, context: &mut Context, command: Command) -> bool {
        let job = match command {
            Command::Send => {
                self.forget_reading();
                self.link.start_over();
                self.return_to_slot(context.memory);
                None
            }
            Command::PutBack => {
                if self.samples.kept_from != self.setup.sample_slot {
                    context.memory.release(layout::SAMPLE);
                }
                None
            }
            Command::Fetch(scope) => {
                self.return_to_slot(context.memory);
                Some(self.begin_fetch(scope))
            }
            Command::Verify => self.begin_verify(context),
            Command::Detect => Some(Job::Detect { tried: 0 }),
            Command::ReadNames => Some(Job::Names),
            Command::ReadExpansions | Command::LoadExpansions | Command::Store { .. } => return false,
        };
        self.link.try_again();
        self.position.doubt();
        (self.job, self.stalled_until) = (job, Time::ZERO);
        true
    }

    fn reconfigure(&mut self, context: &mut Context) {
        let before = std::mem::replace(&mut self.setup, Setup::new(context.settings));
        let setup = self.setup;
        if setup == before {
            return;
        }
        self.stalled_until = Time::ZERO;
        if (setup.channel, setup.slot) != (before.channel, before.slot) {
            self.move_to(context, before);
        }
        if setup.sample_slot != before.sample_slot {
            self.forget_sample(context.memory);
            self.pause(context);
        }
        // What was held back may now be sent.
        if before.program_number == settings::KEEP_NUMBER && setup.program_number != before.program_number {
            context.memory.forget(NUMBER..NUMBER + 1);
        }
        for block in Blocks::ALL.iter().filter(|_| setup.hardware != before.hardware) {
            let gained =
                block.rows().iter().filter(|row| setup.hardware.has(row.needs) && !before.hardware.has(row.needs));
            gained.for_each(|row| context.memory.forget(block.locate(&row.bytes())));
        }
        self.must_select |= setup.program_number != before.program_number && context.memory.wanted(NUMBER).is_some();
    }

    fn reset(&mut self, context: &mut Context) {
        self.reconfigure(context);
        self.link.abandon();
        self.link.start_over();
        self.forget_reading();
        self.samples.start_over();
        // It may be the same sampler, with our program where we last saw it.
        self.position.loosen();
        // What we sent by the last route may have reached nothing, so the slot is worth keeping.
        if !context.memory.has_kept() {
            self.earlier = Earlier::Intact;
        }
        (self.job, self.stalled_until) = (None, Time::ZERO);
    }

    fn claim(&self, memory: &Memory, _settings: &Settings) -> Claim {
        let writes_program = memory.first_wanted(layout::PROGRAM).is_some();
        let units = u128::from(writes_program).checked_shl(self.position.index() as u32).unwrap_or(0);
        Claim { family: Family::S3000, device: self.setup.channel, units }
    }
}
