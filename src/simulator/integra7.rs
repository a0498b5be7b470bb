//! A simulated INTEGRA-7.
//!
//! It checks checksums, pacing, ranges and whole nibbled values. A write that covers a part's
//! selection reloads its tone, which then hears nothing for 250 ms. A tone's area exists only for
//! the engine that the bank selects. Its presets are initial tones named after their selection.

mod channel;
mod commands;
mod map;
mod memory;

use std::collections::BTreeMap;
use std::time::Duration;

use self::channel::ChannelState;
use self::map::Address;
use self::memory::{Blocks, Held};
use super::Simulated;
use crate::engine::Time;
use crate::midi::{hex, wire_time};

const TONE_LOAD_TIME: Duration = Duration::from_millis(250);
/// A host rounds times to samples.
const TOLERANCE: Duration = Duration::from_micros(150);
const REPLY_DELAY: Duration = Duration::from_millis(1);

/// Addresses are written as in the manual: `0x19_02_00_22`.
#[derive(Clone, Debug)]
pub struct Integra7Unit {
    /// As on the wire: the panel's 17 is `0x10`.
    pub device_id: u8,
    /// What the four expansion slots hold.
    pub slots: [u8; 4],
    /// How often each part's tone has been loaded since it was switched on.
    pub reloads: [u32; 16],
    /// Writes to the area of an engine that was not selected. A sender that cannot know may try them.
    pub ignored: u32,
    /// How early a message may come.
    pub tolerance: Duration,
    blocks: Blocks,
    /// By bank and program, with addresses from 0.
    user: BTreeMap<[u8; 3], Blocks>,
    channels: [ChannelState; 16],
    next_allowed: Time,
    tone_ready: [Time; 16],
    busy_until: Time,
    replying_until: Time,
    outgoing: Vec<(Time, Vec<u8>)>,
    faults: Vec<String>,
}

impl Default for Integra7Unit {
    /// Every part is on the channel of its number, and holds the first SN Acoustic preset.
    fn default() -> Self {
        let mut unit = Self {
            device_id: 0x10,
            slots: [0; 4],
            reloads: [0; 16],
            ignored: 0,
            tolerance: TOLERANCE,
            blocks: map::each(0, map::COMMON).map(|(address, block)| (address, Held::initial(block, ""))).collect(),
            user: BTreeMap::new(),
            channels: [ChannelState::default(); 16],
            next_allowed: Time::ZERO,
            tone_ready: [Time::ZERO; 16],
            busy_until: Time::ZERO,
            replying_until: Time::ZERO,
            outgoing: Vec::new(),
            faults: Vec::new(),
        };
        unit.load_studio_set(Time::ZERO);
        Self { reloads: [0; 16], tone_ready: [Time::ZERO; 16], ..unit }
    }
}

impl Integra7Unit {
    /// `None` unless all the bytes lie in one block that would answer.
    pub fn read(&self, address: Address, length: usize) -> Option<&[u8]> {
        let (start, offset) = memory::find(&self.blocks, address)?;
        self.blocks[&start].bytes.get(offset..offset + length)
    }

    /// Every block that would answer, by address.
    pub fn blocks(&self) -> impl Iterator<Item = (Address, &[u8])> {
        self.blocks.iter().map(|(&address, held)| (address, held.bytes.as_slice()))
    }

    /// The banks and programs of the user memories that have been written.
    pub fn stored(&self) -> Vec<[u8; 3]> {
        self.user.keys().copied().collect()
    }

    /// Changes its memory without a word, as the panel does with Tx Edit Data off.
    pub fn poke(&mut self, address: Address, data: &[u8]) {
        let ready = self.tone_ready;
        self.write(Time::ZERO, address, data);
        self.tone_ready = ready;
    }

    /// An edit on the front panel, with Tx Edit Data on.
    pub fn panel_edit(&mut self, now: Time, address: Address, data: &[u8]) {
        self.write(now, address, data);
        let message = self.data_set(address, data);
        self.outgoing.push((now, message));
    }

    fn byte(&self, address: Address) -> u8 {
        self.read(address, 1).map_or(0, |bytes| bytes[0])
    }

    /// Stores values, and loads nothing because of them.
    fn set(&mut self, address: Address, data: &[u8]) {
        if let Some((start, offset)) = memory::find(&self.blocks, address)
            && let Some(held) = self.blocks.get_mut(&start)
        {
            self.faults.extend(held.write(offset, data));
        }
    }

    fn write(&mut self, now: Time, address: Address, data: &[u8]) {
        let Some((start, offset)) = memory::find(&self.blocks, address) else {
            match map::part_of_tone(address) {
                Some(_) => self.ignored += 1,
                None => self.faults.push(format!("nothing is at {address:08X}")),
            }
            return;
        };
        let (held, end) = (&self.blocks[&start], offset + data.len());
        if end > held.bytes.len() {
            return self.faults.push(format!("{} bytes at {address:08X} run past their block", data.len()));
        }
        if held.splits_a_value(offset) || held.splits_a_value(end) {
            return self.faults.push(format!("{} bytes at {address:08X} split a nibbled value", data.len()));
        }
        self.set(address, data);
        if start == map::SETUP && offset <= 6 && end > 4 {
            self.load_studio_set(now);
        }
        if let Some(part) = (0..16).find(|&part| map::strip(part) == start && offset <= 8 && end > 6) {
            self.load_tone(now, part);
        }
    }

    fn load_studio_set(&mut self, now: Time) {
        for (address, block) in map::each(0, map::COMMON).filter(|&(address, _)| address >= map::STUDIO_SET) {
            self.blocks.insert(address, Held::initial(block, "INIT STUDIO"));
        }
        for part in 0..16 {
            self.set(map::strip(part), &[part as u8]);
        }
        self.load_stored([map::STUDIO_SET_BANK, 0, self.byte(map::SETUP + 6)], map::STUDIO_SET);
        (0..16).for_each(|part| self.load_tone(now, part));
    }

    fn load_tone(&mut self, now: Time, part: usize) {
        let selection @ [msb, lsb, program] = [6, 7, 8].map(|offset| self.byte(map::strip(part) + offset));
        self.blocks.extract_if(map::tones(part)..map::tones(part + 1), |_, _| true).count();
        if map::expansion(msb, lsb).is_none_or(|needed| self.slots.contains(&needed)) {
            let name = format!("{msb}/{lsb}/{program}");
            let blocks = map::each(map::tones(part), map::tone(msb));
            self.blocks.extend(blocks.map(|(address, block)| (address, Held::initial(block, &name))));
            self.load_stored(selection, map::tones(part));
        }
        self.reloads[part] += 1;
        self.tone_ready[part] = now + TONE_LOAD_TIME;
    }

    fn load_stored(&mut self, selection: [u8; 3], base: Address) {
        for (&offset, held) in self.user.get(&selection).into_iter().flatten() {
            self.blocks.insert(map::add(base, map::count(offset)), held.clone());
        }
    }

    /// One DT1 for each block in the range, cut back to whole values, once its tone has loaded.
    fn answer(&mut self, now: Time, address: Address, size: usize) {
        let Some((first, offset)) = memory::find(&self.blocks, address) else { return };
        if self.blocks[&first].splits_a_value(offset) {
            return;
        }
        let ready = map::part_of_tone(address).map_or(now, |part| now.max(self.tone_ready[part]));
        let end = map::count(address) + size;
        let mut replies = Vec::new();
        for (&start, held) in self.blocks.range(first..).take_while(|(start, _)| map::count(**start) < end) {
            let from = if start == first { offset } else { 0 };
            let to = held.bytes.len().min(end - map::count(start));
            if let Some(to) = (from + 1..=to).rfind(|&to| !held.splits_a_value(to)) {
                replies.push((map::add(start, from), held.bytes[from..to].to_vec()));
            }
        }
        replies.iter().for_each(|(address, data)| self.reply(ready, *address, data));
    }

    fn reply(&mut self, now: Time, address: Address, data: &[u8]) {
        let message = self.data_set(address, data);
        self.replying_until = self.replying_until.max(now + REPLY_DELAY) + wire_time(message.len());
        self.outgoing.push((now + REPLY_DELAY, message));
    }

    fn data_set(&self, address: Address, data: &[u8]) -> Vec<u8> {
        let body = [&address.to_be_bytes(), data].concat();
        let checksum = (128 - sum(&body) % 128) % 128;
        [&[0xF0, 0x41, self.device_id, 0x00, 0x00, 0x64, 0x12], &body[..], &[checksum as u8, 0xF7]].concat()
    }

    fn exclusive(&mut self, start: Time, arrival: Time, command: u8, body: &[u8]) -> Result<(), &'static str> {
        let Some((address, [data @ .., _])) = body.split_first_chunk() else { return Err("is too short") };
        let address = u32::from_be_bytes(*address);
        if !sum(body).is_multiple_of(128) {
            return Err("has a bad checksum");
        }
        if start < self.busy_until {
            return Err("came while the unit was busy");
        }
        match (command, <[u8; 4]>::try_from(data)) {
            (0x11, Ok(_)) if arrival < self.replying_until => return Err("came before the last reply had left"),
            (0x11, Ok(arguments)) if address >> 24 == 0x0F => self.command(arrival, address, arguments),
            (0x11, Ok(size)) => self.answer(arrival, address, map::count(u32::from_be_bytes(size))),
            // Preview, which makes no sound here.
            (0x12, _) if address == 0x0F_00_20_00 => {}
            (0x12, _)
                if map::part_of_tone(address).is_some_and(|part| start + self.tolerance < self.tone_ready[part]) =>
            {
                return Err("came while its tone was loading");
            }
            (0x12, _) if !data.is_empty() => self.write(arrival, address, data),
            _ => return Err("is neither a data set nor a request"),
        }
        Ok(())
    }

    fn system_exclusive(&mut self, start: Time, message: &[u8]) -> Result<(), &'static str> {
        let (length, arrival) = (message.len() as u32, start + wire_time(message.len()));
        let gap = match length {
            ..=40 => (Duration::from_micros(500) * length).max(Duration::from_millis(10)),
            _ => Duration::from_micros(320) * length + Duration::from_millis(20),
        };
        let [0xF0, content @ .., 0xF7] = message else { return Err("is not closed") };
        if !content.is_ascii() {
            return Err("holds a status byte");
        }
        let [maker, device, rest @ ..] = content else { return Ok(()) };
        if ![self.device_id, 0x7F].contains(device) {
            return Ok(());
        }
        if start + self.tolerance < std::mem::replace(&mut self.next_allowed, start + gap) {
            return Err("came too soon after the one before");
        }
        match (maker, rest) {
            (0x41, [0x00, 0x00, 0x64, command, body @ ..]) => {
                self.exclusive(start, arrival, *command, body)?;
                // Once it has answered, it is ready.
                if *command == 0x11 && self.replying_until > arrival {
                    self.next_allowed = self.next_allowed.min(self.replying_until);
                }
            }
            (0x7E, [0x06, 0x01]) => {
                let identity = [0xF0, 0x7E, self.device_id, 0x06, 0x02, 0x41, 0x64, 0x02, 0, 0, 0, 0, 0, 0, 0xF7];
                self.outgoing.push((arrival + REPLY_DELAY, identity.to_vec()));
                self.next_allowed = arrival + REPLY_DELAY + wire_time(identity.len());
            }
            (0x7F, &[0x04, 0x01, _, level]) => self.set(map::SYSTEM + 5, &[level]),
            (0x7F, &[0x04, 0x04, _, shift]) => self.set(map::SYSTEM + 4, &[shift]),
            _ => {}
        }
        Ok(())
    }
}

fn sum(bytes: &[u8]) -> usize {
    bytes.iter().map(|&byte| usize::from(byte)).sum()
}

impl Simulated for Integra7Unit {
    fn receive(&mut self, start: Time, message: &[u8]) {
        match message {
            [0xF0, ..] => {
                if let Err(fault) = self.system_exclusive(start, message) {
                    self.faults.push(format!("at {start:.1?}, {} {fault}", hex(&message[..message.len().min(12)])));
                }
            }
            [status @ 0x80..0xF0, data @ ..] => self.channel_message(start + wire_time(message.len()), *status, data),
            _ => {}
        }
    }

    fn transmit(&mut self, now: Time) -> Vec<(Time, Vec<u8>)> {
        self.outgoing.sort_by_key(|(ready, _)| *ready);
        self.outgoing.extract_if(.., |(ready, _)| *ready <= now).collect()
    }

    fn faults(&self) -> &[String] {
        &self.faults
    }
}
