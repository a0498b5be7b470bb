//! A real engine wired to a simulated instrument, with no host.

use std::sync::Arc;
use std::time::Duration;

use super::{Simulated, Wired};
use crate::engine::{Command, Engine, Instrument, Remote, Status, Time, Traffic};
use crate::midi::Short;
use crate::patch::{CellsMut, Origin, Program, Setting, Store};

/// How often replies are looked for.
const STEP: Duration = Duration::from_millis(1);
/// Longer than an instrument takes to act on its last message.
const QUIET: Duration = Duration::from_millis(300);
const PATIENCE: Duration = Duration::from_secs(600);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sent {
    pub time: Time,
    pub bytes: Vec<u8>,
}

/// Given a message on its way, says after what delays it arrives: none loses it, two double it.
type Hazard = Box<dyn FnMut(&[u8]) -> Vec<Duration> + Send>;

pub struct Rig<D> {
    pub instrument: &'static dyn Instrument,
    pub store: Arc<Store>,
    pub engine: Engine,
    pub remote: Remote,
    pub wired: Wired<D>,
    pub now: Time,
    /// Every message that left the engine.
    pub log: Vec<Sent>,
    /// Whether the cable to the instrument is plugged in.
    pub plugged_in: bool,
    /// What becomes of each of the instrument's messages. By default there is no return cable.
    pub replies: Hazard,
    /// Which of our own messages come back to us. By default none.
    pub echoes: Hazard,
    arriving: Vec<(Time, Vec<u8>)>,
}

impl<D: Simulated> Rig<D> {
    pub fn new(instrument: &'static dyn Instrument, device: D) -> Self {
        let store = Arc::new(Store::new(instrument.size()));
        let (engine, remote) = Engine::new(instrument, store.clone());
        Self {
            instrument,
            store,
            engine,
            remote,
            wired: Wired::new(device),
            now: Time::ZERO,
            log: Vec::new(),
            plugged_in: true,
            replies: Box::new(|_| Vec::new()),
            echoes: Box::new(|_| Vec::new()),
            arriving: Vec::new(),
        }
    }

    /// As with a direct input port.
    pub fn with_return_cable(mut self) -> Self {
        self.replies = Box::new(|_| vec![Duration::ZERO]);
        self.engine.attach(self.now, true);
        self
    }

    pub fn load(&mut self, program: &Program) {
        let mut patch = self.store.snapshot();
        self.instrument.place(program, &mut patch);
        self.store.replace(&patch, Origin::Load);
    }

    /// Edits a field as typed text would.
    pub fn enter(&mut self, key: &str, text: &str) -> Result<(), String> {
        let field = self.instrument.find(key).ok_or_else(|| format!("there is no field {key}"))?;
        self.instrument.enter(&mut self.store.edit(), field, text).map(drop)
    }

    pub fn configure(&mut self, setting: &Setting, value: i32) {
        self.store.edit().put_setting(setting, value);
    }

    pub fn command(&mut self, command: Command) {
        self.remote.command(command);
    }

    pub fn status(&mut self) -> Status {
        self.engine.tick(self.now);
        self.remote.status()
    }

    /// Sends a player's message now, and gives the time at which it starts on the cable.
    pub fn play(&mut self, message: Short) -> Time {
        self.engine.observe(self.now, message);
        self.wired.send(self.now, message.bytes())
    }

    pub fn run(&mut self, duration: Duration) {
        let end = self.now + duration;
        loop {
            self.step();
            if self.now >= end {
                return;
            }
            let dues = Traffic::ALL.into_iter().filter_map(|traffic| self.engine.due(traffic));
            self.now = dues.fold(end.min(self.now + STEP), Time::min);
        }
    }

    /// Runs until all is quiet. Gives the time until the cable had carried the last message, or
    /// `None` if traffic has not stopped after ten simulated minutes.
    pub fn settle(&mut self) -> Option<Duration> {
        let start = self.now;
        let mut quiet_since = start;
        while self.now - quiet_since < QUIET {
            self.run(STEP * 10);
            if self.status().busy || !self.wired.is_quiet(self.now) || !self.arriving.is_empty() {
                quiet_since = self.now;
            }
            if self.now - start > PATIENCE {
                return None;
            }
        }
        Some(self.wired.forth.clear_at.saturating_sub(start))
    }

    fn step(&mut self) {
        let now = self.now;
        self.engine.tick(now);
        for (arrival, message) in self.wired.arrived(now) {
            self.arriving.extend((self.replies)(&message).into_iter().map(|delay| (arrival + delay, message.clone())));
        }
        self.arriving.sort_by_key(|(arrival, _)| *arrival);
        for (_, message) in self.arriving.extract_if(.., |(arrival, _)| *arrival <= now) {
            self.engine.receive(now, &message);
        }
        for traffic in Traffic::ALL {
            self.engine.send(traffic, now, &mut |message| {
                if self.plugged_in {
                    self.wired.send(now, message);
                }
                self.arriving.extend((self.echoes)(message).into_iter().map(|delay| (now + delay, message.to_vec())));
                self.log.push(Sent { time: now, bytes: message.to_vec() });
                true
            });
        }
    }
}
