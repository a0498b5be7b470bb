//! The audio thread's half of an instance: the note path, and on the track route the engine, run
//! by a count of samples. Nothing here allocates, locks, waits or asks the system for anything.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering};
use std::time::Duration;

use rtrb::{Consumer, Producer};

use super::Parameters;
use super::clock::Clock;
use super::note_path::{NotePath, Queued};
use crate::engine::budget::Seat;
use crate::engine::notes::{LOOK_AHEAD_TIME, Output, Player, Stretch, panic_messages};
use crate::engine::{Engine, Traffic, Turn};
use crate::midi::{Reassembler, Short};
use crate::patch::Cells;
use crate::patch::settings::{LOOK_AHEAD, NOTES_BY_PORT};
use crate::port::{Passing, Station};

/// A host may split a block at every sample. What nobody hears is done only this often, in samples.
const CHORES_EVERY: u64 = 64;
/// Even at rest the line's load must decay, and what was read be passed on.
const LONGEST_REST: u64 = 4096;

pub enum Input<S> {
    Short(Short),
    /// All or part of a message. It is read, and never passed on.
    SysEx(S),
    /// A note-off for no key in particular.
    ReleaseAll,
}

/// The host's MIDI input and output for one block. Offsets are in samples, and in order.
pub trait Track {
    type SysEx: AsRef<[u8]>;

    fn receive(&mut self) -> Option<(u32, Input<Self::SysEx>)>;

    /// Whether the host took it.
    fn send(&mut self, offset: u32, message: &[u8]) -> bool;
}

#[derive(Clone, Copy, Debug, Default)]
pub struct Block {
    pub frames: u32,
    pub tempo: Option<f64>,
    /// The song position in quarter notes, while the transport runs.
    pub beat: Option<f64>,
}

#[derive(Default)]
pub(super) struct Signals {
    pub panic: AtomicBool,
    /// There is something to take up other than an edit.
    pub nudged: AtomicBool,
    /// The host has said that it will process.
    pub active: AtomicBool,
    /// Samples processed so far.
    pub processed: AtomicU64,
}

/// What stood still when the last block ended with nothing to do, and when to look again anyway.
#[derive(Clone, Copy, Default)]
struct Rest {
    version: u64,
    tempo: Option<f64>,
    until: u64,
}

pub struct Processor {
    station: Arc<Station>,
    signals: Arc<Signals>,
    player: Box<dyn Player>,
    notes: NotePath,
    passing: Producer<Passing>,
    auditioned: Consumer<Short>,
    reassembler: Reassembler,
    seat: Seat,
    clock: Clock,
    /// The start of the present block, and how far into it the output has got.
    start: u64,
    position: u64,
    /// Of the store, when the player last followed it.
    followed: Option<u64>,
    next_chores: u64,
    rest: Rest,
    route: u64,
    /// The host has refused an event in this block, so nothing more is offered in it.
    refused: bool,
    /// What left by the track during an offline render reached no instrument.
    was_offline: bool,
}

impl Processor {
    pub(super) fn new(
        player: Box<dyn Player>,
        parameters: Arc<Parameters>,
        station: Arc<Station>,
        signals: Arc<Signals>,
        seat: Seat,
        passing: Producer<Passing>,
        auditioned: Consumer<Short>,
    ) -> Self {
        Self {
            route: station.route(),
            station,
            signals,
            player,
            notes: NotePath::new(parameters),
            passing,
            auditioned,
            reassembler: Reassembler::default(),
            seat,
            clock: Clock::default(),
            start: 0,
            position: 0,
            followed: None,
            next_chores: 0,
            rest: Rest::default(),
            refused: false,
            was_offline: false,
        }
    }

    pub fn activate(&mut self, sample_rate: f64, longest_block: u32, offline: bool) {
        self.clock = self.clock.changed(self.start, sample_rate);
        self.seat.block = Duration::from_secs_f64(f64::from(longest_block) / self.clock.rate);
        self.station.offline.store(offline, Ordering::Relaxed);
        self.notes.set_offline(offline);
        (self.followed, self.rest, self.notes.delay) = (None, Rest::default(), self.wanted_latency().into());
    }

    /// The host has started or stopped processing. Either way the note-offs that it owes us may
    /// never come.
    pub fn set_running(&mut self, running: bool) {
        self.signals.active.store(running, Ordering::Relaxed);
        self.silence();
    }

    /// After an offline render the host may not process again, and the port should catch up.
    pub fn deactivate(&mut self) {
        self.set_running(false);
        self.station.offline.store(false, Ordering::Relaxed);
    }

    /// What to report to the host, in samples.
    pub fn latency(&self) -> u32 {
        self.notes.delay as u32
    }

    fn wanted_latency(&self) -> u32 {
        if self.station.store.setting(&LOOK_AHEAD) == 0 { 0 } else { self.longest_latency() }
    }

    pub fn longest_latency(&self) -> u32 {
        (LOOK_AHEAD_TIME.as_secs_f64() * self.clock.rate).round() as u32
    }

    pub fn process(&mut self, block: Block, track: &mut impl Track) {
        let (first, end) = (track.receive(), self.start + u64::from(block.frames));
        if block.frames > 0 && (first.is_some() || !self.rests(&block, end)) {
            self.work(&block, first, track);
        }
        self.start = end;
        self.signals.processed.store(end, Ordering::Relaxed);
    }

    /// Whether a block with no input needs nothing more.
    fn rests(&mut self, block: &Block, end: u64) -> bool {
        let Rest { version, tempo, until } = self.rest;
        let is_still = end < until && version == self.station.store.version() && tempo == block.tempo;
        if !is_still || self.signals.nudged.load(Ordering::Relaxed) || !self.seat.is_up_to_date() {
            return false;
        }
        let stretch = Stretch { start: self.start, end, sample_rate: self.clock.rate, tempo, beat: block.beat };
        self.player.advance(&stretch, &mut self.notes);
        self.notes.queue.is_empty()
    }

    fn work<T: Track>(&mut self, block: &Block, mut next: Option<(u32, Input<T::SysEx>)>, track: &mut T) {
        let (now, end) = (self.clock.time(self.start), self.start + u64::from(block.frames));
        let version = self.station.store.version();
        let nudged = self.signals.nudged.load(Ordering::Relaxed) && self.signals.nudged.swap(false, Ordering::Acquire);
        let chores = nudged || end > self.next_chores;
        (self.position, self.refused) = (self.start, false);
        if chores || next.is_some() || self.followed.is_none() {
            self.begin_notes();
        }
        if chores {
            self.next_chores = self.start + CHORES_EVERY;
        }
        self.station.set_tempo(block.tempo);
        // The engine's cell is borrowed from a handle of its own, which leaves `self` free.
        let station = self.station.clone();
        let mut routed = station.engine_for_track(now);
        let mut engine = routed.as_mut().map(|routed| &mut routed.engine);
        if let Some(engine) = &mut engine {
            let offline = station.offline.load(Ordering::Relaxed);
            if std::mem::replace(&mut self.was_offline, offline) && !offline {
                engine.attach(now, false);
            }
            if chores {
                engine.tick(now)
            } else {
                engine.take_up(now)
            }
            self.seat.watch(engine.claim(), now);
        }
        let mut played = self.start;
        while let Some((offset, input)) = next {
            let sample = (self.start + u64::from(offset)).clamp(played, end - 1);
            self.run(block, played..sample, &mut engine, track);
            played = sample;
            match input {
                Input::Short(message) => self.play(sample, message, &mut engine),
                Input::SysEx(piece) => self.listen(sample, piece.as_ref(), &mut engine),
                Input::ReleaseAll => {
                    self.player.silence();
                    self.notes.release_all(sample);
                }
            }
            next = track.receive();
        }
        self.run(block, played..end, &mut engine, track);
        let is_idle = engine.map_or(station.is_direct(), |engine| {
            station.finish(engine);
            engine.is_idle()
        });
        let may_rest = is_idle && self.followed == Some(version);
        self.rest = Rest { version, tempo: block.tempo, until: if may_rest { end + LONGEST_REST } else { 0 } };
    }

    fn silence(&mut self) {
        self.player.silence();
        for release in self.notes.abandon(self.start) {
            self.pass_to_port(self.start, release, true);
        }
    }

    fn begin_notes(&mut self) {
        if self.notes.is_full() {
            self.silence();
        }
        let (route, version) = (self.station.route(), self.station.store.version());
        if self.followed != Some(version) || route != self.route {
            let by_port = self.station.is_direct() && self.station.store.setting(&NOTES_BY_PORT) == 0;
            if by_port != self.notes.by_port || (by_port && route != self.route) {
                self.player.silence();
                self.notes.release_all(self.start);
            }
            (self.notes.by_port, self.notes.delay, self.route) = (by_port, self.wanted_latency().into(), route);
            self.followed = self.player.follow(self.start, &self.station.store, &mut self.notes).then_some(version);
        }
        if self.signals.panic.load(Ordering::Relaxed) && self.signals.panic.swap(false, Ordering::Relaxed) {
            self.silence();
            while self.auditioned.pop().is_ok() {}
            if !self.notes.by_port {
                panic_messages().for_each(|message| self.notes.send(self.start, message));
            }
        }
        while let Ok(message) = self.auditioned.pop() {
            self.player.play(self.start, message, &mut self.notes);
        }
    }

    fn play(&mut self, sample: u64, message: Short, engine: &mut Option<&mut Engine>) {
        let now = self.clock.time(sample);
        if engine.as_mut().is_some_and(|engine| engine.is_looped(now, message)) {
            return;
        }
        let version = self.station.store.version();
        self.player.play(sample, message, &mut self.notes);
        if let Some(engine) = engine.as_mut().filter(|_| self.station.store.version() != version) {
            // A morph has moved, and should leave at its own sample as automation does.
            engine.take_up(now);
        }
    }

    fn listen(&mut self, sample: u64, piece: &[u8], engine: &mut Option<&mut Engine>) {
        let (Some(engine), now) = (engine, self.clock.time(sample)) else { return };
        self.reassembler.feed_event(piece, |message| engine.receive(now, message));
        self.seat.shorten(Traffic::Protocol, now, engine.free_at(Traffic::Protocol));
    }

    /// Sends all that falls in `samples`. At any one sample, notes go first.
    fn run(
        &mut self,
        block: &Block,
        samples: std::ops::Range<u64>,
        engine: &mut Option<&mut Engine>,
        track: &mut impl Track,
    ) {
        if samples.is_empty() {
            return;
        }
        let minutes = (samples.start - self.start) as f64 / self.clock.rate / 60.0;
        let beat = block.beat.map(|beat| beat + minutes * block.tempo.unwrap_or(0.0));
        let stretch =
            Stretch { start: samples.start, end: samples.end, sample_rate: self.clock.rate, tempo: block.tempo, beat };
        self.player.advance(&stretch, &mut self.notes);
        self.position = samples.start;
        while !self.refused {
            let note = self.notes.queue.front().map_or(u64::MAX, |queued| queued.sample.max(self.position));
            let turn = engine.as_mut().and_then(|engine| self.next_turn(engine)).filter(|&(sample, _)| sample < note);
            self.position = turn.map_or(note, |(sample, _)| sample);
            match (turn, &mut *engine) {
                _ if self.position >= samples.end => return,
                (Some((_, traffic)), Some(engine)) => self.take_turn(traffic, engine, track),
                _ => self.pass_note(engine, track),
            }
        }
    }

    fn next_turn(&mut self, engine: &mut Engine) -> Option<(u64, Traffic)> {
        if self.notes.delay > 0 {
            engine.look_ahead(self.notes.next_note().map(|sample| self.clock.time(sample)));
        }
        let turn = |traffic: Traffic| {
            let time = self.seat.turn(traffic, self.clock.time(self.position), engine.due(traffic)?);
            Some((self.clock.sample(time).max(self.position), traffic))
        };
        Traffic::ALL.into_iter().filter_map(turn).min_by_key(|&(sample, _)| sample)
    }

    fn take_turn(&mut self, traffic: Traffic, engine: &mut Engine, track: &mut impl Track) {
        let (now, offset) = (self.clock.time(self.position), (self.position - self.start) as u32);
        let had_line = self.seat.with_line(traffic, now, || {
            let turn = engine.send(traffic, now, &mut |message| track.send(offset, message));
            self.refused = turn == Turn::Refused;
            (turn == Turn::Sent).then(|| engine.free_at(traffic))
        });
        if !had_line {
            self.seat.watch(engine.claim(), now);
        }
    }

    fn pass_note(&mut self, engine: &mut Option<&mut Engine>, track: &mut impl Track) {
        let Some(&Queued { message, by_port, .. }) = self.notes.queue.front() else { return };
        self.refused = !by_port && !track.send((self.position - self.start) as u32, message.bytes());
        if !self.refused {
            self.notes.depart();
            match engine {
                Some(engine) => engine.observe(self.clock.time(self.position), message),
                None => self.pass_to_port(self.position, message, by_port),
            }
        }
    }

    fn pass_to_port(&mut self, sample: u64, message: Short, by_port: bool) {
        if !self.station.is_direct() || self.station.offline.load(Ordering::Relaxed) {
            return;
        }
        let (at, block_start) = (self.clock.time(sample), self.clock.time(self.start));
        if self.passing.push(Passing { message, at, block_start, block: self.seat.block, by_port }).is_err() {
            // The port's thread is stuck, and what is lost may be a note-off.
            self.station.hush.store(true, Ordering::Relaxed);
        }
    }
}
