//! A simulated S3000XL, with the real one's hazards.
//!
//! A write keeps it busy for 68 ms, while its 256-byte input buffer fills and silently overflows.
//! A whole header deletes any program of the same name. New programs shift the list. A ranged read
//! of something that does not exist gives the bytes of the read before.

mod memory;

use std::collections::VecDeque;
use std::time::Duration;

use super::Simulated;
use crate::engine::Time;
use crate::midi::{BYTE_TIME, wire_time};

const BUFFER: usize = 256;
const WRITE_TIME: Duration = Duration::from_millis(68);
const READ_TIME: Duration = Duration::from_micros(1600);

pub struct S3000Unit {
    /// Counted from 0.
    pub exclusive_channel: u8,
    /// In list order, each as in a program file: a header and its keygroups, 192 bytes each.
    pub programs: Vec<Vec<u8>>,
    /// Their 192-byte headers, in list order.
    pub samples: Vec<Vec<u8>>,
    /// The multi's header and then its sixteen parts.
    pub multi: Vec<Vec<u8>>,
    /// Each program, keygroup and sample takes one.
    pub blocks: usize,
    /// Whether the selector for every keygroup works, which nobody has confirmed.
    pub writes_every_keygroup: bool,
    /// Every channel message that it has acted on.
    pub played: Vec<Vec<u8>>,
    last_read: Vec<u8>,
    last_created: usize,
    busy_until: Time,
    /// The length of each message that is waiting in the buffer, and when it will be taken out.
    buffered: VecDeque<(usize, Time)>,
    outgoing: VecDeque<(Time, Vec<u8>)>,
    faults: Vec<String>,
}

impl Default for S3000Unit {
    /// As it is when switched on.
    fn default() -> Self {
        Self {
            exclusive_channel: 0,
            programs: vec![memory::test_program()],
            samples: ["SINE", "SQUARE", "SAWTOOTH", "PULSE"].map(|name| Self::sample(name, 256)).into(),
            multi: vec![vec![0; 192]; 17],
            blocks: 1006,
            writes_every_keygroup: true,
            played: Vec::new(),
            last_read: Vec::new(),
            last_created: 0,
            busy_until: Time::ZERO,
            buffered: VecDeque::new(),
            outgoing: VecDeque::new(),
            faults: Vec::new(),
        }
    }
}

impl S3000Unit {
    /// Whether a message that starts at `start` overflows the buffer before the sampler turns to it.
    fn overflows(&mut self, start: Time, length: usize) -> bool {
        (0..length).any(|byte| {
            let arrival = start + BYTE_TIME * (byte as u32 + 1);
            self.buffered.retain(|&(_, taken)| taken > arrival);
            let waiting: usize = self.buffered.iter().map(|(length, _)| length).sum();
            arrival < self.busy_until && waiting + byte >= BUFFER
        })
    }
}

impl Simulated for S3000Unit {
    fn receive(&mut self, start: Time, message: &[u8]) {
        if self.overflows(start, message.len()) {
            return self.faults.push(format!("the input buffer overflowed at {start:?}, and a message was lost"));
        }
        self.buffered.push_back((message.len(), self.busy_until));
        let taken = self.busy_until.max(start + wire_time(message.len()));
        match *message {
            // Its own status, lists and replies, if a loop brings them back.
            [0xF0, 0x47, _, 0x01 | 0x03 | 0x05 | 0x16, ..] => {}
            [0xF0, 0x47, channel, function, 0x48, ref body @ .., 0xF7] if channel == self.exclusive_channel => {
                let Some((answer, body)) = self.obey(function, body) else {
                    return self.faults.push(format!("function {function:02X} was malformed or is not simulated"));
                };
                let is_read = matches!(function, 0..=6 | 8 | 0x0A | 0x27 | 0x29 | 0x2B | 0x41);
                self.busy_until = taken + if is_read { READ_TIME } else { WRITE_TIME };
                let answer = [&[0xF0, 0x47, channel, answer, 0x48], &body[..], &[0xF7]].concat();
                self.outgoing.push_back((self.busy_until, answer));
            }
            [0x80..0xF0, ..] => self.played.push(message.to_vec()),
            _ => {}
        }
    }

    fn transmit(&mut self, now: Time) -> Vec<(Time, Vec<u8>)> {
        let ready = self.outgoing.iter().take_while(|(time, _)| *time <= now).count();
        self.outgoing.drain(..ready).collect()
    }

    fn faults(&self) -> &[String] {
        &self.faults
    }
}
