//! An instance as its port's thread sees it.

use std::collections::VecDeque;
use std::sync::atomic::Ordering;
use std::sync::{Arc, Weak};
use std::time::Duration;

use try_lock::Locked;

use super::{Passing, Routed, Station};
use crate::engine::Time;
use crate::engine::notes::{Sounding, panic_messages};
use crate::midi::Short;

/// How far the audio clock may run ahead of the wall, beyond a block, before it is set back.
const SLACK: Duration = Duration::from_millis(5);

pub struct Member {
    pub station: Arc<Station>,
    route: u64,
    pub input: Option<String>,
    presence: Weak<()>,
    /// The instrument may have been anywhere since we last reached it.
    pub must_start_afresh: bool,
    /// Player's messages, by wall time.
    waiting: VecDeque<(Time, Passing)>,
    /// An audio time, and the wall time that goes with it.
    anchor: Option<(Time, Time)>,
    sounding: Sounding,
    was_away: bool,
}

impl Member {
    pub fn new(station: Arc<Station>, route: u64, input: Option<String>, presence: Weak<()>) -> Self {
        // Whatever is there was played for an earlier port.
        while station.passing.lock().pop().is_ok() {}
        Self {
            station,
            route,
            input,
            presence,
            must_start_afresh: false,
            waiting: VecDeque::new(),
            anchor: None,
            sounding: Sounding::default(),
            was_away: false,
        }
    }

    pub fn has_left(&self) -> bool {
        self.presence.strong_count() == 0 || self.station.route() != self.route
    }

    pub fn is_offline(&self) -> bool {
        self.station.offline.load(Ordering::Relaxed)
    }

    pub fn engine(&self, now: Time) -> Option<Locked<'_, Routed>> {
        self.station.engine_for(self.route, now, self.input.is_some())
    }

    /// Takes in what the audio thread has played. A block arrives all at once, so each message is
    /// given the wall time that keeps its distance from the others.
    pub fn collect(&mut self, now: Time) {
        let mut passing = self.station.passing.lock();
        while !self.has_left()
            && let Ok(next) = passing.pop()
        {
            let wall = |(audio, wall): (Time, Time), at: Time| (wall + at).saturating_sub(audio);
            let in_step = |&anchor: &(Time, Time)| {
                wall(anchor, next.at) + SLACK / 5 >= now && wall(anchor, next.block_start) <= now + next.block + SLACK
            };
            let anchor = self.anchor.filter(in_step).unwrap_or((next.block_start, now));
            self.anchor = Some(anchor);
            self.waiting.push_back((wall(anchor, next.at), next));
        }
    }

    /// The player's messages that are due, each with whether it is ours to send.
    pub fn take_due(&mut self, now: Time) -> Vec<(Short, bool)> {
        let mut due: Vec<(Short, bool)> = Vec::new();
        let panic = self.station.panic.swap(false, Ordering::Relaxed);
        if std::mem::take(&mut self.was_away) {
            due.extend(std::mem::take(&mut self.sounding).releases().map(|message| (message, true)));
        }
        if self.station.hush.swap(false, Ordering::Relaxed) || panic || self.is_offline() {
            due.extend(self.releases().map(|message| (message, true)));
        }
        due.extend(panic_messages().filter(|_| panic).map(|message| (message, true)));
        while let Some((_, next)) = self.waiting.pop_front_if(|(time, _)| *time <= now) {
            if next.by_port {
                self.sounding.track(next.message);
            }
            due.push((next.message, next.by_port));
        }
        due
    }

    /// Drops what is waiting, and gives the messages that end what is sounding.
    pub fn releases(&mut self) -> impl Iterator<Item = Short> + use<> {
        self.waiting.clear();
        std::mem::take(&mut self.sounding).releases()
    }

    /// While the port is away notes are dropped, and those left sounding are ended on its return.
    pub fn drop_waiting(&mut self) {
        self.waiting.clear();
        self.was_away = true;
    }

    pub fn next_due(&self) -> Option<Time> {
        self.waiting.front().map(|(time, _)| *time)
    }

    pub fn next_note(&self) -> Option<Time> {
        self.waiting.iter().find(|(_, next)| next.message.is_note()).map(|(time, _)| *time)
    }
}
