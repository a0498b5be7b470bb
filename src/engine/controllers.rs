//! Controllers, programs and pressure as a memory of their own, so that they too are sent only
//! when they differ and the newest value wins.

use std::time::Duration;

use super::bits::Bits;
use super::{Memory, Urgency};
use crate::midi::{Channel, Event, Short, controller};

const PROGRAM: usize = 128;
const PRESSURE: usize = 129;
const CHANNEL_SIZE: usize = 130;

pub const SIZE: usize = 16 * CHANNEL_SIZE;

/// The time allowed for each message. It takes 1 ms on the cable, and notes need room too.
pub(super) const GAP: Duration = Duration::from_millis(2);
/// The same where SysEx also shares the cable.
pub(super) const GAP_BESIDE_SYSEX: Duration = Duration::from_millis(4);

/// Where a controller's value is held.
pub fn control(channel: Channel, number: u8) -> usize {
    channel.index() * CHANNEL_SIZE + usize::from(number & 0x7F)
}

pub fn program(channel: Channel) -> usize {
    channel.index() * CHANNEL_SIZE + PROGRAM
}

pub fn pressure(channel: Channel) -> usize {
    channel.index() * CHANNEL_SIZE + PRESSURE
}

pub(super) struct Controllers {
    pub memory: Memory,
    /// Moved by the player since we sent them.
    overridden: Bits,
    cursor: usize,
}

impl Controllers {
    pub fn new() -> Self {
        Self { memory: Memory::new(SIZE), overridden: Bits::new(SIZE), cursor: 0 }
    }

    /// The messages to send next, together. A bank and its program are never parted, and go
    /// before their channel's controllers, which a program change may reset.
    pub fn next(&self) -> impl Iterator<Item = Short> + use<> {
        let pending =
            self.memory.first_pending(self.cursor..SIZE).or_else(|| self.memory.first_pending(0..self.cursor));
        let mut messages = [None; 3];
        if let Some(index) = pending
            && let Some(channel) = Channel::from_index((index / CHANNEL_SIZE) as u8)
        {
            let selection =
                [control(channel, controller::BANK_MSB), control(channel, controller::BANK_LSB), program(channel)];
            if selection.iter().any(|&index| self.memory.is_pending(index)) {
                messages = selection.map(|index| self.message(channel, index));
            } else {
                messages[0] = self.message(channel, index);
            }
        }
        messages.into_iter().flatten()
    }

    pub fn sent(&mut self, message: Short) {
        if let Some((index, value)) = place(message) {
            self.memory.learn(index, value);
            self.cursor = index + 1;
        }
    }

    /// A player's own message has gone by. It stands until the patch's value moves, or a load.
    pub fn observe(&mut self, message: Short) {
        if let Some((index, value)) = place(message) {
            self.overridden.set(index, true);
            // The patch may be following this very controller, which need not then go twice.
            if self.memory.wanted(index) == Some(value) {
                self.memory.learn(index, value);
            }
        }
    }

    /// We have sent this one, by whichever kind of traffic.
    pub fn reclaim(&mut self, message: Short) {
        if let Some((index, _)) = place(message) {
            self.overridden.set(index, false);
        }
    }

    pub fn is_ours(&self, message: Short) -> bool {
        place(message).is_some_and(|(index, _)| !self.overridden.contains(index))
    }

    pub fn forget_overridden(&mut self) {
        while let Some(index) = self.overridden.first_in(0..SIZE) {
            self.overridden.set(index, false);
            self.memory.forget(index..index + 1);
        }
    }

    fn message(&self, channel: Channel, index: usize) -> Option<Short> {
        let value = self.memory.wanted(index)?;
        let event = match index % CHANNEL_SIZE {
            PROGRAM => Event::Program(value),
            PRESSURE => Event::Pressure(value),
            number => Event::Control { number: number as u8, value },
        };
        Some(Short::new(channel, event))
    }
}

/// Wants a value in the controllers' memory, clamped to seven bits.
pub fn want(memory: &mut Memory, index: usize, value: Option<u8>) {
    memory.want(index, value.map(|value| value.min(127)), Urgency::Live);
}

fn place(message: Short) -> Option<(usize, u8)> {
    let channel = message.channel();
    match message.event() {
        Event::Control { number, value } => Some((control(channel, number), value)),
        Event::Program(value) => Some((program(channel), value)),
        Event::Pressure(value) => Some((pressure(channel), value)),
        _ => None,
    }
}
