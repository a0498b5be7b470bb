//! The engine as a route sees it.
//!
//! A route calls [`Engine::tick`], hands over what has arrived, and then, for each kind of
//! [`Traffic`] that is [`Engine::due`], calls [`Engine::send`]. Times are the route's own, and must
//! not run backwards between calls of [`Engine::attach`].

mod commands;
mod progress;

use std::sync::Arc;
use std::time::Duration;

use super::controllers::{self, Controllers};
use super::echo::Echoes;
use super::follower::{Follower, Hold};
use super::line::{Line, SHORTEST_MESSAGE, Traffic, Turn, slowed};
use super::remote::{Panel, Remote, link};
use super::{Activity, Claim, Context, Instrument, Memory, Next, Protocol, Report, SHORT_MESSAGE, Time};
use crate::midi::{Event, LONGEST_MESSAGE, Message, SYSEX_START, Short};
use crate::patch::settings::TRACK_REPLIES;
use crate::patch::{Family, Origin, Settings, Store};

struct Target {
    protocol: Box<dyn Protocol>,
    memory: Memory,
}

pub struct Engine {
    follower: Follower,
    targets: Vec<Target>,
    family: Family,
    controllers: Controllers,
    controllers_free_at: Time,
    line: Line,
    echoes: Echoes,
    report: Report,
    panel: Panel,
    /// The route's latest time.
    route_time: Time,
    /// Our own, which stands still while a message is `refused`.
    clock: Time,
    refused: Option<(Message, Duration)>,
    /// When to ask the protocol again. `None` while it is idle.
    wake: Option<Time>,
    /// The protocol has nothing to do before `wake`, or then, that anyone should wait for.
    is_resting: bool,
    has_input: bool,
    /// When a recall began, and the most bytes that it had to send.
    recall: Option<(Time, usize)>,
    sent: u64,
    commands: u64,
    claim: Claim,
    adopted: bool,
    status_is_stale: bool,
}

impl Engine {
    pub fn new(instrument: &dyn Instrument, store: Arc<Store>) -> (Self, Remote) {
        let (panel, remote) = link();
        let source = instrument.source();
        let targets = instrument
            .protocols()
            .into_iter()
            .map(|protocol| Target { memory: Memory::new(protocol.size()), protocol });
        let engine = Self {
            family: source.target(&Settings::default()),
            follower: Follower::new(store, source),
            targets: targets.collect(),
            controllers: Controllers::new(),
            controllers_free_at: Time::ZERO,
            line: Line::default(),
            echoes: Echoes::new(),
            report: Report::default(),
            panel,
            route_time: Time::ZERO,
            clock: Time::ZERO,
            refused: None,
            wake: None,
            is_resting: false,
            has_input: false,
            recall: None,
            sent: 0,
            commands: 0,
            claim: Claim::default(),
            adopted: false,
            status_is_stale: true,
        };
        (engine, remote)
    }

    /// A route takes over, or its port has come back: nothing is known of the instrument any more.
    /// `has_input` says that the route has an input port of its own.
    pub fn attach(&mut self, now: Time, has_input: bool) {
        (self.route_time, self.has_input) = (now, has_input);
        self.start_afresh();
    }

    pub fn set_tempo(&mut self, tempo: Option<f32>) {
        self.follower.set_tempo(tempo);
    }

    /// Takes up edits and commands, and publishes the status.
    pub fn tick(&mut self, now: Time) {
        self.take_up(now);
        if self.line.measure(self.clock) || self.status_is_stale {
            self.publish();
        }
    }

    /// Whether a tick would do nothing until the patch changes or a command comes.
    pub fn is_idle(&self) -> bool {
        !self.status_is_stale
            && self.follower.is_whole()
            && Traffic::ALL.iter().all(|&traffic| self.due(traffic).is_none())
    }

    /// A tick that leaves the status for later.
    pub fn take_up(&mut self, now: Time) {
        self.advance(now);
        self.line.next_note = None;
        if self.follower.pull() {
            self.follow();
        }
        while self.follower.is_whole()
            && let Ok(command) = self.panel.commands.pop()
        {
            self.obey(command);
        }
    }

    /// When [`Self::send`] may next have something to do.
    pub fn due(&self, traffic: Traffic) -> Option<Time> {
        let wake = match traffic {
            _ if !self.follower.is_whole() => None,
            Traffic::Controllers => (self.controllers.memory.pending_count() > 0).then_some(Time::ZERO),
            Traffic::Protocol if self.follower.is_behind || self.refused.is_some() => Some(Time::ZERO),
            Traffic::Protocol => self.wake,
        };
        wake.map(|wake| self.route_time_of(self.line.fit(wake.max(self.clock))).max(self.free_at(traffic)))
    }

    /// When the gap after our last message ends. Others on the same cable must wait as long.
    pub fn free_at(&self, traffic: Traffic) -> Time {
        self.route_time_of(match traffic {
            Traffic::Controllers => self.controllers_free_at,
            Traffic::Protocol => self.line.free_at,
        })
    }

    /// Offers `outlet` the most urgent message, if one is due. `outlet` says whether it took it.
    pub fn send(&mut self, traffic: Traffic, now: Time, outlet: &mut dyn FnMut(&[u8]) -> bool) -> Turn {
        self.advance(now);
        if self.due(traffic).is_none_or(|due| due > self.route_time) {
            return Turn::Passed;
        }
        self.status_is_stale = true;
        match traffic {
            Traffic::Controllers => self.send_controllers(outlet),
            Traffic::Protocol => self.send_protocol(outlet),
        }
    }

    /// A whole message has come from the instrument.
    pub fn receive(&mut self, now: Time, message: &[u8]) {
        self.advance(now);
        let echo = self.echoes.is_echo(self.clock, message);
        self.panel.monitor(self.clock, true, message);
        self.catch_up();
        match Short::parse(message) {
            Some(_) if echo => None,
            Some(short) => self.consult(|protocol, context| protocol.observe(context, short)),
            None => self.consult(|protocol, context| protocol.receive(context, message, echo)),
        };
    }

    /// A player's message is going to the instrument, by the cable that we use.
    pub fn observe(&mut self, now: Time, message: Short) {
        self.advance(now);
        self.line.carry(self.clock, message.bytes().len());
        match message.event() {
            Event::NoteOn { .. } | Event::NoteOff { .. } => {
                let message_waits = self.line.free_at <= self.clock && (self.wake.is_some() || self.follower.is_behind);
                self.line.note_passed(self.clock, message_waits);
            }
            Event::Control { .. } | Event::Program(_) => {
                self.controllers.observe(message);
                self.catch_up();
                self.consult(|protocol, context| protocol.observe(context, message));
            }
            _ => self.controllers.observe(message),
        }
    }

    /// With look-ahead: keeps messages short, and fits them in before the next note, if one is known.
    pub fn look_ahead(&mut self, next_note: Option<Time>) {
        self.line.expect_notes(self.clock);
        self.line.next_note = next_note.map(|note| self.clock + note.saturating_sub(self.route_time));
    }

    /// Whether the instrument has changed the patch since this was last asked.
    pub fn take_adopted(&mut self) -> bool {
        std::mem::take(&mut self.adopted)
    }

    /// As of the last [`Self::tick`].
    pub fn claim(&self) -> &Claim {
        &self.claim
    }

    /// Whether a message on the track's input is a controller of our own, come back. One that the
    /// player has been moving never is.
    pub fn is_looped(&mut self, now: Time, message: Short) -> bool {
        self.advance(now);
        self.controllers.is_ours(message) && self.echoes.is_echo(self.clock, message.bytes())
    }

    /// The wanted and known memory of the instrument being driven.
    pub fn memory(&self) -> Option<&Memory> {
        self.target().map(|target| &target.memory)
    }

    fn target(&self) -> Option<&Target> {
        self.targets.iter().find(|target| target.protocol.family() == self.family)
    }

    fn memory_mut(targets: &mut [Target], family: Family) -> Option<&mut Memory> {
        targets.iter_mut().find(|target| target.protocol.family() == family).map(|target| &mut target.memory)
    }

    fn advance(&mut self, now: Time) {
        if self.refused.is_none() {
            self.clock += now.saturating_sub(self.route_time);
        } else {
            // Only the protocol's waits are put off.
            self.controllers_free_at = self.controllers_free_at.saturating_sub(now.saturating_sub(self.route_time));
        }
        self.route_time = self.route_time.max(now);
    }

    fn route_time_of(&self, time: Time) -> Time {
        self.route_time + time.saturating_sub(self.clock)
    }

    /// Lets the protocol act, and sees to what follows from that.
    fn consult<T>(&mut self, act: impl FnOnce(&mut dyn Protocol, &mut Context) -> T) -> Option<T> {
        let target = self.targets.iter_mut().find(|target| target.protocol.family() == self.family)?;
        let settings = &self.follower.patch.settings;
        let most = if target.memory.live_count() > 0 { SHORT_MESSAGE } else { LONGEST_MESSAGE };
        let mut context = Context {
            now: self.clock,
            settings,
            report: &mut self.report,
            listening: self.has_input || settings.is_on(&TRACK_REPLIES),
            longest: self.line.room(self.clock).clamp(SHORTEST_MESSAGE, most),
            is_playing: self.line.is_playing(self.clock),
            frees_line: false,
            moved_setting: None,
            memory: &mut target.memory,
        };
        let writes = context.memory.writes();
        let result = act(&mut *target.protocol, &mut context);
        if context.frees_line {
            self.line.free(self.clock, settings);
        }
        if let Some((setting, value)) = context.moved_setting {
            self.follower.follow_setting(setting, value);
        }
        self.report.confirmed &= target.memory.writes() == writes;
        self.adopted |= self.follower.adopt(&mut target.memory);
        (self.wake, self.is_resting, self.status_is_stale) = (Some(self.clock), false, true);
        Some(result)
    }

    /// A new copy of the patch has been taken.
    fn follow(&mut self) {
        let family = self.follower.source.target(&self.follower.patch.settings);
        if family != self.family {
            if let Some(memory) = Self::memory_mut(&mut self.targets, self.family) {
                memory.release(0..memory.size());
            }
            self.family = family;
            self.controllers.memory.release(0..controllers::SIZE);
            if !self.follower.is_loading() {
                self.follower.reload(Origin::Load);
            }
            self.start_afresh();
        }
        if self.follower.take_settings_changed() {
            self.consult(|protocol, context| protocol.reconfigure(context));
            // The claim may name another device, and so another budget.
            self.publish();
        }
        self.follower.update_controllers(&mut self.controllers);
        self.status_is_stale = true;
    }

    /// Updates the wanted memory, which is put off until it is needed.
    fn catch_up(&mut self) {
        if self.follower.is_behind {
            if self.follower.is_loading() {
                self.recall = Some((self.clock, 0));
            }
            self.follower.update(Self::memory_mut(&mut self.targets, self.family));
            (self.wake, self.is_resting) = (self.target().map(|_| self.clock), false);
        }
    }

    fn start_afresh(&mut self) {
        self.refused = None;
        (self.report.activity, self.report.problem, self.report.detected) = (Activity::None, None, None);
        if self.follower.hold == Hold::Assumed {
            self.controllers.memory.forget_edited();
            Self::memory_mut(&mut self.targets, self.family).map(Memory::forget_edited);
        } else {
            self.forget();
        }
        self.consult(|protocol, context| protocol.reset(context));
    }

    fn forget(&mut self) {
        self.controllers.memory.forget(0..controllers::SIZE);
        if let Some(memory) = Self::memory_mut(&mut self.targets, self.family) {
            memory.forget(0..memory.size());
        }
        self.report.confirmed = false;
        self.recall = Some((self.clock, 0));
    }

    fn send_protocol(&mut self, outlet: &mut dyn FnMut(&[u8]) -> bool) -> Turn {
        let (message, gap) = match self.refused.take() {
            Some(refused) => refused,
            None => {
                self.catch_up();
                self.measure_recall();
                let mut message = Message::new();
                match self.consult(|protocol, context| protocol.next(context, &mut message)) {
                    Some(Next::Send { gap }) => (keep_framed(message), gap),
                    Some(Next::WaitUntil(time)) => {
                        // However early the protocol asks, the route must get on.
                        self.wake = Some(time.max(self.clock + Duration::from_micros(100)));
                        return Turn::Passed;
                    }
                    Some(Next::IdleUntil(time)) => {
                        (self.wake, self.is_resting, self.recall) = (Some(time), true, None);
                        return Turn::Passed;
                    }
                    Some(Next::Idle) | None => {
                        (self.wake, self.recall) = (None, None);
                        return Turn::Passed;
                    }
                }
            }
        };
        if !outlet(&message) {
            self.refused = Some((message, gap));
            return Turn::Refused;
        }
        self.line.occupy(self.clock, message.len(), gap, &self.follower.patch.settings);
        self.departed(&message);
        Turn::Sent
    }

    fn send_controllers(&mut self, outlet: &mut dyn FnMut(&[u8]) -> bool) -> Turn {
        let gap = if self.target().is_some() { controllers::GAP_BESIDE_SYSEX } else { controllers::GAP };
        for message in self.controllers.next() {
            if !outlet(message.bytes()) {
                return Turn::Refused;
            }
            self.controllers.sent(message);
            self.line.carry(self.clock, message.bytes().len());
            self.controllers_free_at =
                self.controllers_free_at.max(self.clock) + slowed(gap, 3, &self.follower.patch.settings);
            self.departed(message.bytes());
            // An Extern section's program or controller may reach a part, as a player's would.
            if matches!(message.event(), Event::Control { .. } | Event::Program(_)) {
                self.catch_up();
                self.consult(|protocol, context| protocol.observe(context, message));
            }
        }
        Turn::Sent
    }

    fn departed(&mut self, message: &[u8]) {
        self.sent += 1;
        if let Some(short) = Short::parse(message) {
            self.controllers.reclaim(short);
        }
        self.echoes.remember(self.clock, message);
        self.panel.monitor(self.clock, false, message);
    }
}

/// A damaged state can put any byte in a patch, and one above 127 would be read as a new message.
fn keep_framed(mut message: Message) -> Message {
    if let [SYSEX_START, data @ .., _] = &mut message[..] {
        data.iter_mut().for_each(|byte| *byte &= 0x7F);
    }
    message
}
