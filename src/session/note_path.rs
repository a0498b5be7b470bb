//! Holds what the player has played until its sample comes, and knows what is left sounding.
//! Nothing allocates once it is made.

use std::collections::VecDeque;
use std::sync::Arc;

use super::Parameters;
use crate::engine::notes::{Output, Sounding};
use crate::midi::Short;
use crate::patch::Field;

/// Room for a release of every key and pedal on every channel, and as much again.
const CAPACITY: usize = 4352;

#[derive(Clone, Copy)]
pub struct Queued {
    pub sample: u64,
    pub message: Short,
    pub by_port: bool,
}

pub struct NotePath {
    pub queue: VecDeque<Queued>,
    parameters: Arc<Parameters>,
    /// After all that is queued.
    sounding: Sounding,
    /// After all that has left.
    on_track: Sounding,
    on_port: Sounding,
    /// What was on the track when a bounce began, during which no release reaches the instrument.
    before_bounce: Option<Sounding>,
    pub by_port: bool,
    /// The look-ahead, in samples.
    pub delay: u64,
}

impl NotePath {
    pub fn new(parameters: Arc<Parameters>) -> Self {
        Self {
            queue: VecDeque::with_capacity(CAPACITY),
            parameters,
            sounding: Sounding::default(),
            on_track: Sounding::default(),
            on_port: Sounding::default(),
            before_bounce: None,
            by_port: false,
            delay: 0,
        }
    }

    pub fn next_note(&self) -> Option<u64> {
        self.queue.iter().find(|queued| queued.message.is_note()).map(|queued| queued.sample)
    }

    /// The first in the queue has left.
    pub fn depart(&mut self) {
        if let Some(Queued { message, by_port, .. }) = self.queue.pop_front() {
            if by_port { &mut self.on_port } else { &mut self.on_track }.track(message);
        }
    }

    /// Gives up all that is queued and ends what is sounding. The track's releases are queued.
    /// The port's are returned, since they can leave even if no block follows.
    pub fn abandon(&mut self, sample: u64) -> impl Iterator<Item = Short> + use<> {
        self.queue.clear();
        self.sounding = Sounding::default();
        self.queue.extend(self.on_track.releases().map(|message| Queued { sample, message, by_port: false }));
        std::mem::take(&mut self.on_port).releases()
    }

    /// Call it before [`Self::abandon`], which then ends what the instrument really has sounding.
    pub fn set_offline(&mut self, offline: bool) {
        if offline {
            self.before_bounce.get_or_insert(self.on_track);
        } else if let Some(sounding) = self.before_bounce.take() {
            self.on_track = sounding;
        }
    }

    /// Nothing more can be queued: the host has refused events for a long time.
    pub fn is_full(&self) -> bool {
        self.queue.len() >= CAPACITY
    }
}

impl Output for NotePath {
    fn send(&mut self, sample: u64, message: Short) {
        if !self.is_full() {
            self.sounding.track(message);
            self.queue.push_back(Queued { sample: sample + self.delay, message, by_port: self.by_port });
        }
    }

    fn release_all(&mut self, sample: u64) {
        for message in self.sounding.releases() {
            self.send(sample, message);
        }
    }

    fn edit(&mut self, field: Field, value: i32) {
        self.parameters.follow(field, value);
    }
}
