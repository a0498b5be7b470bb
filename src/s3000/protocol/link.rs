//! The one request in flight, how long to wait for it, and what the sampler has shown that it answers.
//!
//! Every kind of failure is counted and has a limit, so nothing is waited for without end.

use std::time::Duration;

use crate::engine::Time;
use crate::midi::{Short, wire_time};
use crate::s3000::message::Address;
use crate::s3000::name::Name;

/// An S3000XL is busy for 68 ms after a write has arrived, and loses what overflows meanwhile.
pub const WRITE_TIME: Duration = Duration::from_millis(70);
/// A REPLY does not say what it answers. One that comes sooner than this may be another's, so the
/// next message waits.
const QUICKEST_WRITE: Duration = Duration::from_millis(66);
/// Allowed for the host and the interfaces. It doubles with each failure.
const PATIENCE: Duration = Duration::from_millis(400);
/// A REPLY up to this long after a write of ours shows that replies come.
const LATEST_REPLY: Duration = Duration::from_secs(1);
/// This long after our last message, nothing that comes in is an answer or an echo.
const QUIET: Duration = Duration::from_secs(5);

const TRIES: u8 = 3;
const READ_TRIES: u8 = 6;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    /// The keygroup count alone.
    Count,
    /// The program's name, which shows whether the list has shifted.
    Glance,
    /// Bytes that are about to be overwritten.
    Keep,
    Learn,
    Fetch,
    Verify,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Request {
    /// On this exclusive channel. Its answer is not awaited.
    Status {
        channel: u8,
        gap: Duration,
    },
    Programs,
    /// The same question, to a sampler that has stopped answering. Its answer is not awaited.
    Probe,
    Samples,
    Read(Address, Purpose),
    Write(Address),
    /// The keygroup after the last that is known to exist.
    Append(Address),
    /// Switches this zone off in every keygroup.
    Silence(usize),
    Delete(usize),
    /// A program at the end of the list, under a name that no other has.
    Create(Name),
    Select(Short),
}

impl Request {
    pub fn is_question(self) -> bool {
        matches!(self, Self::Programs | Self::Samples | Self::Read(..))
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Answers {
    #[default]
    Untried,
    Come,
    DoNotCome,
}

#[derive(Clone, Copy)]
struct Awaited {
    request: Request,
    /// When all of it has reached the sampler.
    arrival: Time,
    deadline: Time,
}

#[derive(Default)]
pub struct Link {
    awaited: Option<Awaited>,
    ready_at: Time,
    last_sent: Option<Time>,
    last_write: Option<Time>,
    answers: Answers,
    /// Writes are answered with a REPLY.
    acknowledges: bool,
    /// A REPLY has led us to ask questions, and none has been answered since.
    was_prompted: bool,
    /// We gave up on answers, so what was written since may never have arrived.
    pub was_cut_off: bool,
    /// Something has been written where no question could be asked first.
    pub wrote_blind: bool,
    pub has_loop: bool,
    list_failures: u8,
    read_failures: u8,
    write_failures: u8,
    strays: u8,
}

impl Link {
    pub fn may_ask(&self, listening: bool) -> bool {
        self.answers == Answers::Come || self.answers == Answers::Untried && (listening || self.acknowledges)
    }

    pub fn reads_work(&self) -> bool {
        self.read_failures < READ_TRIES
    }

    pub fn is_first_try(&self) -> bool {
        self.list_failures == 0
    }

    /// Counts a REPLY that came in our turn, with no write of ours to explain it. Whether there have been several.
    pub fn is_stray_again(&mut self, now: Time) -> bool {
        let is_stray = matches!(self.awaited(), Some(Request::Read(..))) && !self.has_lately_written(now);
        self.strays = if is_stray { self.strays.saturating_add(1) } else { 0 };
        self.strays >= TRIES
    }

    fn has_lately_written(&self, now: Time) -> bool {
        self.last_write.is_some_and(|arrival| now <= arrival + LATEST_REPLY)
    }

    pub fn last_sent(&self) -> Time {
        self.last_sent.unwrap_or_default()
    }

    pub fn is_quiet(&self, now: Time) -> bool {
        self.last_sent.is_none_or(|sent| now > sent + QUIET)
    }

    pub fn awaited(&self) -> Option<Request> {
        self.awaited.map(|awaited| awaited.request)
    }

    pub fn busy_until(&self, now: Time) -> Option<Time> {
        Some(self.awaited.map_or(self.ready_at, |awaited| awaited.deadline)).filter(|&time| now < time)
    }

    pub fn take_awaited(&mut self) -> Option<Request> {
        self.awaited.take().map(|awaited| awaited.request)
    }

    /// A request of `length` bytes is going, whose answer should have about `answer`. Gives the gap.
    pub fn send(&mut self, now: Time, request: Request, length: usize, answer: usize) -> Duration {
        let arrival = now + wire_time(length);
        self.last_sent = Some(now);
        let (work, failures) = match request {
            Request::Status { gap, .. } => return gap,
            Request::Select(_) | Request::Probe => return wire_time(length + answer) + WRITE_TIME,
            Request::Programs => (Duration::ZERO, self.list_failures),
            Request::Samples | Request::Read(..) => (Duration::ZERO, self.read_failures),
            _ => {
                (self.last_write, self.ready_at) = (Some(arrival), arrival + QUICKEST_WRITE);
                if !self.acknowledges {
                    return wire_time(length) + WRITE_TIME;
                }
                (WRITE_TIME, self.write_failures)
            }
        };
        let deadline = arrival + work + wire_time(answer) + PATIENCE * (1 << failures.min(2));
        self.awaited = Some(Awaited { request, arrival, deadline });
        deadline - now
    }

    /// A REPLY has come. Gives the request that it can be for.
    pub fn replied(&mut self, now: Time, accepted: bool) -> Option<Request> {
        if self.has_lately_written(now) {
            self.acknowledges = true;
            if self.answers != Answers::Come && !std::mem::replace(&mut self.was_prompted, true) {
                self.answers = Answers::Untried;
            }
        }
        let is_for_it = |awaited: &mut Awaited| match awaited.request {
            Request::Read(..) => !accepted,
            request => !request.is_question() && now >= awaited.arrival,
        };
        self.awaited.take_if(is_for_it).map(|awaited| awaited.request)
    }

    /// A program list has come. Whether it is the first since we gave up on them.
    pub fn listed(&mut self) -> bool {
        self.acknowledges |= self.answers != Answers::Come;
        (self.answers, self.was_prompted, self.list_failures) = (Answers::Come, false, 0);
        std::mem::take(&mut self.was_cut_off)
    }

    /// Whether that was the last try. A question that nobody expected an answer to gets only one.
    pub fn list_failed(&mut self, was_expected: bool) -> bool {
        self.list_failures += 1;
        let gives_up = self.list_failures >= TRIES || !(was_expected || self.answers == Answers::Come);
        if gives_up {
            (self.answers, self.acknowledges, self.was_cut_off) = (Answers::DoNotCome, false, true);
            (self.list_failures, self.write_failures) = (0, 0);
        }
        gives_up
    }

    pub fn read_succeeded(&mut self) {
        self.read_failures = 0;
    }

    pub fn read_failed(&mut self) {
        self.read_failures = self.read_failures.saturating_add(1);
    }

    /// Whether that was the last try.
    pub fn write_failed(&mut self) -> bool {
        self.write_failures = (self.write_failures + 1) % TRIES;
        self.write_failures == 0
    }

    pub fn forgive(&mut self) {
        self.write_failures = 0;
    }

    /// Writes are paced by the clock until a REPLY is heard.
    pub fn stop_awaiting_replies(&mut self) {
        self.acknowledges = false;
    }

    /// The request in flight no longer matters. The sampler may still be busy with it.
    pub fn abandon(&mut self) {
        self.awaited = None;
    }

    /// The user has asked for something, and may have mended the cable.
    pub fn try_again(&mut self) {
        if self.answers == Answers::DoNotCome {
            self.answers = Answers::Untried;
        }
        (self.was_prompted, self.list_failures, self.read_failures, self.write_failures) = (false, 0, 0, 0);
    }

    /// Everything is about to be sent afresh.
    pub fn start_over(&mut self) {
        *self = Self { awaited: self.awaited, ready_at: self.ready_at, last_sent: self.last_sent, ..Self::default() };
    }
}
