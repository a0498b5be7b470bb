//! How the engine talks to an INTEGRA-7.
//!
//! Nothing is asked of the instrument unless the user has set up a way back or given a command,
//! and its stored memory changes only on [`Command::Store`]. All of it is real-time.

mod controllers;
mod fetch;
mod job;
mod keeper;
mod listener;
mod question;
mod split;
mod stored;
mod verify;
mod writer;

use std::time::Duration;

use arrayvec::ArrayVec;

use self::controllers::Latches;
use self::fetch::Fetch;
use self::job::{Job, Step};
use self::keeper::Keeper;
use self::question::{Asked, Question};
use self::writer::Writer;
use super::expansions::Expansions;
use super::layout::{Area, Block, Part, Place, SIZE, STUDIO_SET};
use super::message::{self, BROADCAST, Exclusive};
use super::settings::{DEVICE_ID, SEND_SYSTEM};
use crate::engine::{Activity, Claim, Command, Context, Memory, Next, Problem, Protocol, Time, Urgency};
use crate::midi::{Message, Short};
use crate::patch::{Family, Patch, Settings};

/// While a job waits for a recall, or shows its progress.
const LOOK_AGAIN: Duration = Duration::from_millis(100);
const CHECK_THE_WAY_BACK: &str =
    "Check both MIDI cables, the choice of input, and that Rx Exclusive is on in its SYSTEM:MIDI page.";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Link {
    Untried,
    Answers,
    Silent,
}

pub struct Integra7Protocol {
    /// The patch is the instrument's memory, and is bound to a part.
    is_native: bool,
    device: u8,
    sends_system: bool,
    writer: Writer,
    keeper: Keeper,
    latches: [Latches; 16],
    /// Something else was chosen on the instrument, so what is "known" is only assumed.
    is_displaced: bool,

    link: Link,
    /// The id of a unit that answered in place of ours.
    stranger: Option<u8>,
    is_looped: bool,
    asked: Option<Asked>,
    paced_until: Time,
    commands: ArrayVec<Command, 8>,
    job: Option<Job>,
    /// The instrument has said who it is since the job began.
    is_greeted: bool,
    /// Questions and writes take turns.
    wrote_last: bool,
    /// Holds a fetch until it is complete.
    staged: Patch,
    may_need_expansions: bool,
    /// What the patch needed when the slots were last read unasked.
    checked_expansions: Expansions,
}

/// For a translated program, which cannot be fetched and has no part of its own.
impl Default for Integra7Protocol {
    fn default() -> Self {
        Self {
            is_native: false,
            device: device(&Settings::default()),
            sends_system: false,
            writer: Writer::default(),
            keeper: Keeper::default(),
            latches: [Latches::default(); 16],
            is_displaced: false,
            link: Link::Untried,
            stranger: None,
            is_looped: false,
            asked: None,
            paced_until: Time::ZERO,
            commands: ArrayVec::new(),
            job: None,
            is_greeted: false,
            wrote_last: false,
            staged: Patch::blank(0),
            may_need_expansions: false,
            checked_expansions: Expansions::default(),
        }
    }
}

/// As on the wire.
fn device(settings: &Settings) -> u8 {
    (settings.get(&DEVICE_ID) - 1) as u8
}

/// What the instrument holds, or soon will.
fn believed(memory: &Memory, cell: usize) -> Option<u8> {
    memory.wanted(cell).or_else(|| memory.known(cell))
}

/// Pending bytes that nobody is moving.
fn recall_left(memory: &Memory) -> usize {
    memory.pending_count().saturating_sub(memory.live_count())
}

impl Integra7Protocol {
    pub fn native() -> Self {
        Self { is_native: true, staged: Patch::blank(SIZE), ..Self::default() }
    }

    fn fetch(&mut self) -> Option<&mut Fetch> {
        match &mut self.job {
            Some(Job::Fetch(fetch)) => Some(fetch),
            _ => None,
        }
    }

    fn ask(&mut self, context: &Context, question: Question, is_for_keeping: bool, out: &mut Message) -> Next {
        if let Question::Block(place) = question
            && self.writer.ready_at(place) > context.now
        {
            return Next::WaitUntil(self.writer.ready_at(place));
        }
        (self.stranger, self.wrote_last) = (None, false);
        self.asked.insert(Asked::new(question, is_for_keeping)).send(context, out)
    }

    /// Goes on with the user's commands.
    fn work(&mut self, context: &mut Context, out: &mut Message) -> Next {
        if let Some(asked) = &self.asked {
            return Next::WaitUntil(asked.deadline);
        }
        let Some(job) = &mut self.job else { return Next::Idle };
        let step = if self.is_greeted { job.step(context, &self.staged) } else { Step::Ask(Question::Identity) };
        match step {
            Step::Ask(question) => return self.ask(context, question, false, out),
            Step::Wait => return Next::WaitUntil(context.now + LOOK_AGAIN),
            Step::Done => {
                self.is_displaced &= !matches!(job, Job::Fetch(_) | Job::Verify(_));
                self.job = None;
                context.report.activity = Activity::None;
            }
            Step::Failed => self.give_up(context),
        }
        Next::WaitUntil(context.now)
    }

    /// Drops the job, and the commands that counted on it.
    fn give_up(&mut self, context: &mut Context) {
        (self.job, self.asked) = (None, None);
        self.commands.clear();
        context.report.activity = Activity::None;
    }

    fn write(&mut self, context: &mut Context, out: &mut Message) -> Next {
        if self.fetch().is_some() {
            return Next::Idle;
        }
        let write = match self.writer.choose(context) {
            Ok(write) => write,
            Err(next) => return next,
        };
        let is_keeping = context.listening && self.link != Link::Silent;
        if is_keeping && let Some(place) = self.keeper.missing(context.memory, &write) {
            if let Some(asked) = &self.asked {
                return Next::WaitUntil(asked.deadline);
            }
            if write.urgency == Urgency::Recall {
                self.writer.pass_recall_turn(context.memory);
            }
            context.report.activity = Keeper::progress(context.memory, place);
            let question = if self.link == Link::Untried { Question::Identity } else { Question::Block(place) };
            return self.ask(context, question, true, out);
        }
        if matches!(context.report.activity, Activity::BackingUp(..)) {
            context.report.activity = Activity::None;
        }
        self.keeper.written(&write, is_keeping);
        self.may_need_expansions |= write.urgency == Urgency::Recall || write.reload().is_some();
        self.wrote_last = true;
        self.writer.send(context, &write, !self.is_displaced, out)
    }

    /// Once all is sent, looks whether the expansions that it needs are loaded. Whether it will.
    fn check_expansions(&mut self, context: &Context) -> bool {
        if !std::mem::take(&mut self.may_need_expansions) || !context.listening || self.link != Link::Answers {
            return false;
        }
        let needed = Expansions::needed(&|cell| context.memory.wanted(cell));
        std::mem::replace(&mut self.checked_expansions, needed) != needed
            && !needed.is_empty()
            && self.commands.try_push(Command::ReadExpansions).is_ok()
    }

    fn unanswered(&mut self, context: &mut Context, asked: Asked) {
        let report = if asked.is_for_keeping { Problem::caution } else { Problem::failure };
        let problem = match (asked.question, self.stranger) {
            (Question::Block(place), _) if self.can_do_without(place, asked.is_for_keeping) => return,
            (Question::Identity, Some(found)) => report(
                format_args!(
                    "An INTEGRA-7 answers as device {}, but the Device ID here is {}.",
                    found + 1,
                    self.device + 1
                ),
                "Make the two the same, in Patchwire's settings or on the instrument's SYSTEM:MIDI page.",
            ),
            _ if asked.is_for_keeping => report(
                format_args!("The INTEGRA-7 does not answer, so what it held is overwritten without being kept."),
                CHECK_THE_WAY_BACK,
            ),
            (Question::Identity, _) => report(format_args!("No INTEGRA-7 answers."), CHECK_THE_WAY_BACK),
            (Question::Block(place), _) if matches!(place.block.area(), Area::Tone(_)) => report(
                format_args!("The INTEGRA-7 did not send part {}'s tone.", place.part.number()),
                "Check the MIDI cables, and that the tone's expansion is loaded.",
            ),
            (Question::Store(_), _) => report(
                format_args!("The INTEGRA-7 did not say that it has stored the sound."),
                "Look at that memory on the instrument before you try again.",
            ),
            _ => report(format_args!("The INTEGRA-7 stopped answering."), CHECK_THE_WAY_BACK),
        };
        self.link = Link::Silent;
        context.report.problem = Some(problem);
        if !asked.is_for_keeping {
            self.give_up(context);
        }
    }

    /// The tone of an expansion that is not loaded never answers.
    fn can_do_without(&mut self, place: Place, is_for_keeping: bool) -> bool {
        match &mut self.job {
            _ if is_for_keeping => {
                self.keeper.close(place);
                matches!(place.block.area(), Area::Tone(_))
            }
            Some(Job::Fetch(fetch)) => fetch.skip(&self.staged, place),
            _ => false,
        }
    }

    fn hear(&mut self, context: &mut Context, mut asked: Asked, data: &[u8]) {
        let is_whole = match (asked.question, &mut self.job) {
            (Question::Identity, _) => {
                self.is_greeted = true;
                true
            }
            (Question::Block(place), _) if asked.is_for_keeping => {
                Keeper::keep(context.memory, place, data);
                true
            }
            (question, Some(job)) => job.hear(context, &mut self.staged, question, data),
            (_, None) => true,
        };
        asked.deadline = context.now + asked.question.timeout();
        self.asked = (!is_whole).then_some(asked);
        if is_whole {
            self.paced_until = asked.paced_until(context.now);
            context.frees_line = !self.wrote_last && !asked.is_repeated;
        }
    }

    fn identified(&mut self, context: &mut Context, found: u8) {
        if found == self.device {
            (self.link, context.report.detected) = (Link::Answers, Some(found));
            if let Some(asked) = self.asked.filter(|asked| asked.question == Question::Identity) {
                self.hear(context, asked, &[]);
            }
        } else if let Some(asked) = self.asked.as_mut().filter(|asked| asked.question == Question::Identity) {
            // Ours may be on the same cable, and still answer in time.
            (self.stranger, context.report.detected, asked.tries_left) = (Some(found), Some(found), 0);
        }
    }
}

impl Protocol for Integra7Protocol {
    fn family(&self) -> Family {
        Family::Integra7
    }

    fn size(&self) -> usize {
        SIZE
    }

    fn next(&mut self, context: &mut Context, out: &mut Message) -> Next {
        self.writer.line_is_free(context.now);
        if context.now < self.paced_until {
            return Next::WaitUntil(self.paced_until);
        }
        if let Some(asked) = &mut self.asked {
            if context.now >= asked.deadline && asked.tries_left > 0 {
                (self.wrote_last, asked.is_repeated) = (false, true);
                return asked.send(context, out);
            } else if context.now >= asked.deadline {
                let asked = *asked;
                self.asked = None;
                self.unanswered(context, asked);
            } else if asked.question.stops_writes() {
                return Next::WaitUntil(show_waiting(context, asked));
            }
        }
        if self.job.is_none()
            && self.asked.is_none()
            && let Some(command) = self.commands.pop_at(0)
        {
            (self.job, self.is_greeted) = (Job::new(command, context), false);
        }
        if self.is_displaced && self.job.is_none() && recall_left(context.memory) > 0 {
            self.is_displaced = false;
            context.memory.forget(STUDIO_SET);
        }
        let turns = if self.wrote_last { [Self::work, Self::write] } else { [Self::write, Self::work] };
        let mut wake: Option<Time> = None;
        for turn in turns {
            match turn(self, context, out) {
                Next::WaitUntil(time) => wake = Some(wake.map_or(time, |wake| wake.min(time))),
                Next::Idle => {}
                send => return send,
            }
        }
        if wake.is_none() && matches!(context.report.activity, Activity::BackingUp(..)) {
            context.report.activity = Activity::None;
        }
        wake.or_else(|| self.check_expansions(context).then_some(context.now)).map_or(Next::Idle, Next::WaitUntil)
    }

    fn receive(&mut self, context: &mut Context, message: &[u8], echo: bool) {
        let exclusive =
            Exclusive::parse(message).ok().filter(|parsed| [self.device, BROADCAST].contains(&parsed.device));
        let written = exclusive.and_then(|exclusive| exclusive.written());
        // A whole block is a reply, perhaps a late one or another instance's. The panel sends single values.
        let is_block =
            written.is_some_and(|(place, start, data)| start == place.start() && question::is_whole(place, data));
        let answered = self.asked.zip(exclusive).filter(|(asked, reply)| asked.question.is_answered_by(reply));
        if echo && !is_block {
            self.is_looped = true;
            context.report.feedback_loop();
        } else if let Some((asked, reply)) = answered.filter(|_| !(echo && self.is_looped)) {
            self.hear(context, asked, reply.data);
        } else if let Some((place, start, data)) =
            written.filter(|(_, _, data)| !echo && (!is_block || data.len() == 1))
        {
            self.panel_edit(context, place, start, data);
        } else if let Some(reply) = exclusive.filter(|exclusive| !exclusive.is_request) {
            self.overhear(context, reply.address);
        } else if let Some(found) = message::identity(message) {
            self.identified(context, found & 0x7F);
        } else if let Some((row, raw)) = message::universal(message) {
            self.universal_edit(context, row, raw);
        }
    }

    fn observe(&mut self, context: &mut Context, message: Short) {
        let latches = &mut self.latches[message.channel().index()];
        latches.follow(message.event());
        let latches = *latches;
        if let Some(change) = latches.common_change(context.memory, message) {
            self.channel_change(context, change);
        }
        for part in Part::all() {
            if let Some(change) = latches.part_change(context.memory, part, message) {
                self.channel_change(context, change);
            }
        }
    }

    fn command(&mut self, context: &mut Context, command: Command) -> bool {
        if self.link == Link::Silent {
            self.link = Link::Untried;
        }
        if matches!(command, Command::Send | Command::PutBack) {
            self.checked_expansions = Expansions::default();
            if self.fetch().is_some() {
                self.give_up(context);
            }
        } else if self.commands.try_push(command).is_err() {
            let what = format_args!("Too many commands are waiting for the INTEGRA-7.");
            context.report.problem = Some(Problem::failure(what, "Let them finish, and try again."));
        }
        true
    }

    fn reconfigure(&mut self, context: &mut Context) {
        let sends_system = context.settings.is_on(&SEND_SYSTEM);
        if std::mem::replace(&mut self.sends_system, sends_system) != sends_system {
            context.memory.forget(Block::System.place().cells());
        }
        if std::mem::replace(&mut self.device, device(context.settings)) != self.device {
            context.memory.forget(0..SIZE);
            context.memory.discard_kept();
            self.keeper = Keeper::default();
            (context.report.problem, context.report.detected, context.report.confirmed) = (None, None, false);
            self.reset(context);
        }
    }

    fn reset(&mut self, context: &mut Context) {
        self.give_up(context);
        self.latches = [Latches::default(); 16];
        self.checked_expansions = Expansions::default();
        (self.link, self.is_looped, self.is_displaced) = (Link::Untried, false, false);
    }

    fn claim(&self, memory: &Memory, settings: &Settings) -> Claim {
        let owned = Part::all().filter(|part| memory.first_wanted(part.cells()).is_some());
        Claim {
            family: Family::Integra7,
            device: device(settings),
            units: owned.fold(0, |units, part| units | 1 << part.index()),
        }
    }
}

/// Shows how a long command is getting on, and gives the time to look again.
fn show_waiting(context: &mut Context, asked: &Asked) -> Time {
    let (doing, usual) = match asked.question {
        Question::Load(slots) => ("Loading expansions", stored::usual_load_time(slots)),
        Question::Store(_) => ("Storing", 3),
        _ => return asked.deadline,
    };
    let taken = context.now.saturating_sub(asked.at).as_secs() as u32;
    context.report.activity = Activity::Working(doing, taken, usual.max(taken + 1));
    asked.deadline.min(context.now + LOOK_AGAIN)
}
