//! 31,250 baud: one message at a time, in order.

use std::collections::VecDeque;

use super::Simulated;
use crate::engine::Time;
use crate::midi::wire_time;

#[derive(Clone, Copy, Debug, Default)]
pub struct Cable {
    pub clear_at: Time,
}

impl Cable {
    /// When a message handed over at `at` starts. It has arrived at `clear_at`.
    pub fn carry(&mut self, at: Time, length: usize) -> Time {
        let start = at.max(self.clear_at);
        self.clear_at = start + wire_time(length);
        start
    }
}

/// An instrument with a cable in each direction.
pub struct Wired<D> {
    pub device: D,
    pub forth: Cable,
    back: Cable,
    returning: VecDeque<(Time, Vec<u8>)>,
}

impl<D: Simulated> Wired<D> {
    pub fn new(device: D) -> Self {
        Self { device, forth: Cable::default(), back: Cable::default(), returning: VecDeque::new() }
    }

    /// Gives the time at which the message starts on the cable.
    pub fn send(&mut self, at: Time, message: &[u8]) -> Time {
        let start = self.forth.carry(at, message.len());
        self.device.receive(start, message);
        start
    }

    /// The messages that have wholly come back by `now`, with their times of arrival.
    pub fn arrived(&mut self, now: Time) -> Vec<(Time, Vec<u8>)> {
        for (ready, message) in self.device.transmit(now) {
            self.back.carry(ready, message.len());
            self.returning.push_back((self.back.clear_at, message));
        }
        let arrived = self.returning.iter().take_while(|(arrival, _)| *arrival <= now).count();
        self.returning.drain(..arrived).collect()
    }

    pub fn is_quiet(&self, now: Time) -> bool {
        self.returning.is_empty() && self.forth.clear_at <= now
    }
}
