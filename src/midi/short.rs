//! Channel messages.

use std::fmt;

/// Controller numbers that have a meaning of their own.
pub mod controller {
    pub const BANK_MSB: u8 = 0;
    pub const WHEEL: u8 = 1;
    pub const VOLUME: u8 = 7;
    pub const EXPRESSION: u8 = 11;
    pub const BANK_LSB: u8 = 32;
    pub const SUSTAIN: u8 = 64;
    pub const SOSTENUTO: u8 = 66;
    pub const ALL_SOUND_OFF: u8 = 120;
    pub const ALL_NOTES_OFF: u8 = 123;
}

/// One of the sixteen MIDI channels.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Channel(u8);

impl Channel {
    pub const FIRST: Self = Self(0);

    /// From the value on the wire, 0 to 15.
    pub fn from_index(index: u8) -> Option<Self> {
        (index < 16).then_some(Self(index))
    }

    /// From the number that musicians use, 1 to 16.
    pub fn from_number(number: i32) -> Option<Self> {
        Self::from_index(u8::try_from(number).ok()?.checked_sub(1)?)
    }

    pub fn all() -> impl Iterator<Item = Self> {
        (0..16).map(Self)
    }

    pub fn index(self) -> usize {
        usize::from(self.0)
    }

    pub fn number(self) -> u8 {
        self.0 + 1
    }
}

/// What a channel message says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    NoteOff {
        key: u8,
        velocity: u8,
    },
    NoteOn {
        key: u8,
        velocity: u8,
    },
    KeyPressure {
        key: u8,
        pressure: u8,
    },
    Control {
        number: u8,
        value: u8,
    },
    Program(u8),
    Pressure(u8),
    /// 0 to 16,383, at rest on 8,192.
    Bend(u16),
}

/// A channel message. Its data bytes are always below 128.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Short([u8; 3]);

impl Short {
    /// Data too large for its seven bits is clamped.
    pub fn new(channel: Channel, event: Event) -> Self {
        let (status, first, second) = match event {
            Event::NoteOff { key, velocity } => (0x80, key, velocity),
            Event::NoteOn { key, velocity } => (0x90, key, velocity),
            Event::KeyPressure { key, pressure } => (0xA0, key, pressure),
            Event::Control { number, value } => (0xB0, number, value),
            Event::Program(program) => (0xC0, program, 0),
            Event::Pressure(pressure) => (0xD0, pressure, 0),
            Event::Bend(bend) => {
                let bend = bend.min(0x3FFF);
                (0xE0, (bend & 0x7F) as u8, (bend >> 7) as u8)
            }
        };
        Self([status | channel.0, first.min(127), second.min(127)])
    }

    pub fn control(channel: Channel, number: u8, value: u8) -> Self {
        Self::new(channel, Event::Control { number, value })
    }

    /// Reads the channel message at the start of `bytes`. Padding after it is ignored.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let length = Self::length(*bytes.first()?)?;
        let mut message = [0; 3];
        message[..length].copy_from_slice(bytes.get(..length)?);
        (message[1] < 128 && message[2] < 128).then_some(Self(message))
    }

    /// The length of the channel message that `status` begins.
    pub fn length(status: u8) -> Option<usize> {
        match status {
            0xC0..=0xDF => Some(2),
            0x80..=0xEF => Some(3),
            _ => None,
        }
    }

    pub fn bytes(&self) -> &[u8] {
        &self.0[..Self::length(self.0[0]).unwrap_or(3)]
    }

    pub fn channel(self) -> Channel {
        Channel(self.0[0] & 0x0F)
    }

    pub fn on(self, channel: Channel) -> Self {
        Self([self.0[0] & 0xF0 | channel.0, self.0[1], self.0[2]])
    }

    pub fn is_note(self) -> bool {
        self.0[0] < 0xA0
    }

    /// A note-on of velocity 0 reads as a note-off.
    pub fn event(self) -> Event {
        let [status, key, value] = self.0;
        match status & 0xF0 {
            0x90 if value > 0 => Event::NoteOn { key, velocity: value },
            0x80 | 0x90 => Event::NoteOff { key, velocity: value },
            0xA0 => Event::KeyPressure { key, pressure: value },
            0xB0 => Event::Control { number: key, value },
            0xC0 => Event::Program(key),
            0xD0 => Event::Pressure(key),
            _ => Event::Bend(u16::from(value) << 7 | u16::from(key)),
        }
    }
}

impl fmt::Display for Short {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Channel {} ", self.channel().number())?;
        match self.event() {
            Event::NoteOff { key, .. } => write!(f, "note {key} off"),
            Event::NoteOn { key, velocity } => write!(f, "note {key} on, velocity {velocity}"),
            Event::KeyPressure { key, pressure } => write!(f, "note {key} pressure = {pressure}"),
            Event::Control { number, value } => write!(f, "CC {number} = {value}"),
            Event::Program(program) => write!(f, "program {}", program + 1),
            Event::Pressure(pressure) => write!(f, "pressure = {pressure}"),
            Event::Bend(bend) => write!(f, "bend = {:+}", i32::from(bend) - 8192),
        }
    }
}
