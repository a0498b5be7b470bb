//! The Akai's checks. They write one program's keygroups, and as far as they can only two silent
//! ones that they add.
//!
//! No whole header is sent, or even asked for, since a loop would run the answer as a write. The
//! sampler's input buffer is never filled, and the list is read again before every check.

use std::time::Duration;

use super::{Check, Finding, Patient, Wire};
use crate::midi::{Message, wire_time};
use crate::patch::Settings;
use crate::s3000::layout::{self, BLOCK, Block, COUNT, MOST_KEYGROUPS, ZONES};
use crate::s3000::message::{self, ASK_PROGRAMS, ASK_STATUS, Address, Body, STATUS};
use crate::s3000::name::{self, Name};
use crate::s3000::row::find;
use crate::s3000::settings::{EXCLUSIVE_CHANNEL, SLOT};
use crate::s3000::table::{KEYGROUP, PROGRAM};

/// What a sender without a return cable allows for a write, beyond its time on the cable.
const WRITE_TIME: Duration = Duration::from_millis(70);
/// The longest list is four seconds on the cable.
const PATIENCE: Duration = Duration::from_secs(6);
/// For a looped message to come round.
const ROUND_TRIP: Duration = Duration::from_millis(600);
const REPLY_LENGTH: usize = 7;
const SILENT: &str = "the sampler stopped answering";
const SLOWER: &str =
    "Connect a return cable, or set Pacing to Half speed, or to Quarter speed if changes still go missing.";
const NONE_ADDED: &str = "it needs the added keygroups";

const ADDED: usize = 2;
const CUTOFF: usize = find(KEYGROUP, "filter.freq").offset;
const LOUDNESS: usize = find(PROGRAM, "loudness").offset;
/// To the next keygroup.
const POINTER: std::ops::Range<usize> = 1..3;

pub struct Sampler {
    channel: u8,
    slot: usize,
    list: Vec<Name>,
    /// The header and the keygroups.
    kept: Vec<Vec<u8>>,
    free_blocks: usize,
    /// With those that were added.
    keygroups: usize,
}

impl Patient for Sampler {
    const CHECKS: &[Check<Self>] = &[
        ("A keygroup sent past the end is appended and counted", Self::appending),
        ("The pointer in a whole keygroup is ignored", Self::pointer),
        ("One write can reach all keygroups", Self::every_keygroup),
        ("A short write takes at most 70 ms", Self::short_write),
        ("A whole keygroup takes at most 70 ms", Self::long_write),
        ("Writes 75 ms apart need no return cable", Self::blind_pacing),
    ];
    const EXTENSION: &str = "a3p";

    fn find(wire: &mut Wire, settings: &Settings) -> Result<Self, String> {
        let (channel, slot) = (settings.get(&EXCLUSIVE_CHANNEL) as u8 - 1, settings.get(&SLOT) as usize - 1);
        let mut this = Self { channel, slot, list: Vec::new(), kept: Vec::new(), free_blocks: 0, keygroups: 0 };
        let heard = wire.send(&message::ask(channel, ASK_STATUS), ROUND_TRIP * 2)?;
        if !heard.iter().any(|heard| this.free_blocks_in(heard).is_some()) {
            let (number, key) = (channel + 1, EXCLUSIVE_CHANNEL.key);
            return Err(format!(
                "no sampler answers on exclusive channel {number}: check both cables, or --set {key}=N"
            ));
        }
        this.list = this.read_list(wire)?;
        if slot >= this.list.len() {
            return Err(format!("there is no program in slot {}: the sampler has {}", slot + 1, this.list.len()));
        }
        Ok(this)
    }

    fn plan(&self) -> String {
        format!(
            "This changes program {} in the sampler's list, \"{}\", for about half a minute, in memory only: it adds two\n\
             silent keygroups, edits them, and changes every keygroup's cutoff. The program is saved to a file first, and\n\
             restored afterwards. --set {}=N chooses another.\n\
             Nobody is known to have tried some of these messages, so save to disk whatever you could not bear to lose.",
            self.slot + 1,
            name::text(&self.list[self.slot]),
            SLOT.key
        )
    }

    fn keep(&mut self, wire: &mut Wire) -> Result<Vec<u8>, String> {
        self.confirm_list(wire)?;
        self.refuse_loop(wire)?;
        self.kept = self.read_program(wire)?;
        (self.keygroups, self.free_blocks) = (self.kept.len() - 1, self.read_free_blocks(wire)?);
        if self.keygroups + ADDED > MOST_KEYGROUPS || self.free_blocks < ADDED {
            return Err("the program or the sampler has no room for two more keygroups".to_owned());
        }
        Ok(self.kept.concat())
    }

    fn flags(&self) -> String {
        format!("--set {}={} --set {}={}", SLOT.key, self.slot + 1, EXCLUSIVE_CHANNEL.key, self.channel + 1)
    }

    fn mend(&mut self, wire: &mut Wire) -> Result<bool, String> {
        self.confirm_list(wire)?;
        let held = self.read_program(wire)?;
        let mut is_same = held.len() == self.kept.len();
        for keygroup in (self.kept.len() - 1..held.len() - 1).take(ADDED).rev() {
            self.command(wire, &message::delete_keygroup(self.channel, self.slot, keygroup))?;
        }
        for (number, (kept, held)) in self.kept.iter().zip(&held).enumerate() {
            let block = Block::at(number * BLOCK);
            let differing: Vec<usize> =
                (0..BLOCK).filter(|&at| block.is_writable(at) && kept[at] != held[at]).collect();
            for run in differing.chunk_by(|a, b| a + 1 == *b) {
                is_same = false;
                let address = Address::range(self.slot, block, run[0]..run[0] + run.len());
                self.command(wire, &message::write(self.channel, address, |at| kept[at]))?;
            }
        }
        if is_same && self.read_free_blocks(wire)? != self.free_blocks {
            return Err("the program reads back the same, but the number of free blocks has changed".to_owned());
        }
        Ok(is_same)
    }
}

impl Sampler {
    fn body<'a>(&self, heard: &'a [u8]) -> Option<Body<'a>> {
        message::parse(heard).filter(|parsed| parsed.channel == self.channel).map(|parsed| parsed.body)
    }

    fn ask<T>(&self, wire: &mut Wire, message: &[u8], answer: impl Fn(Body) -> Option<T>) -> Result<T, String> {
        Ok(wire.ask(message, PATIENCE, |heard| answer(self.body(heard)?))?.ok_or(SILENT)?)
    }

    /// Whether the sampler accepted it.
    fn command(&self, wire: &mut Wire, message: &[u8]) -> Result<bool, String> {
        self.ask(wire, message, |body| if let Body::Reply { accepted } = body { Some(accepted) } else { None })
    }

    fn replies(&self, heard: &[Vec<u8>]) -> usize {
        heard.iter().filter(|heard| matches!(self.body(heard), Some(Body::Reply { .. }))).count()
    }

    fn free_blocks_in(&self, heard: &[u8]) -> Option<usize> {
        message::parse(heard).filter(|parsed| (parsed.channel, parsed.function) == (self.channel, STATUS))?;
        Some(usize::from(*heard.get(9)?) | usize::from(*heard.get(10)?) << 7)
    }

    fn read_free_blocks(&self, wire: &mut Wire) -> Result<usize, String> {
        Ok(wire
            .ask(&message::ask(self.channel, ASK_STATUS), PATIENCE, |heard| self.free_blocks_in(heard))?
            .ok_or(SILENT)?)
    }

    fn read_list(&self, wire: &mut Wire) -> Result<Vec<Name>, String> {
        let request = message::ask(self.channel, ASK_PROGRAMS);
        self.ask(wire, &request, |body| if let Body::Programs(names) = body { Some(names.to_vec()) } else { None })
    }

    fn confirm_list(&self, wire: &mut Wire) -> Result<(), String> {
        if self.read_list(wire)? == self.list {
            Ok(())
        } else {
            Err("the sampler's list of programs has changed, so the slot may hold another".to_owned())
        }
    }

    /// A sampler that hears its own answer runs it as a write, and acknowledges that. One byte's is harmless.
    fn refuse_loop(&self, wire: &mut Wire) -> Result<(), String> {
        let request = message::read(self.channel, Address::range(self.slot, Block::Header, LOUDNESS..LOUDNESS + 1));
        match wire.send(&request, ROUND_TRIP)? {
            heard if self.replies(&heard) > 0 => Err("the sampler hears its own answers: close any DAW".to_owned()),
            heard if heard.is_empty() => Err("the sampler does not answer as one of the S3000 family does".to_owned()),
            _ => Ok(()),
        }
    }

    fn read(&self, wire: &mut Wire, address: Address) -> Result<Vec<u8>, String> {
        self.ask(wire, &message::read(self.channel, address), |body| match body {
            Body::Data(answered, data) if answered == address => Some(data.bytes().collect()),
            _ => None,
        })
    }

    fn read_byte(&self, wire: &mut Wire, block: Block, offset: usize) -> Result<u8, String> {
        Ok(self.read(wire, Address::range(self.slot, block, offset..offset + 1))?[0])
    }

    fn read_keygroup(&self, wire: &mut Wire, keygroup: usize) -> Result<Vec<u8>, String> {
        self.read(wire, Address::whole(self.slot, Block::Keygroup(keygroup)))
    }

    fn read_program(&self, wire: &mut Wire) -> Result<Vec<Vec<u8>>, String> {
        let header = self.read(wire, Address::range(self.slot, Block::Header, 0..BLOCK))?;
        let count = usize::from(header[COUNT]);
        if header[layout::NAME] != self.list[self.slot] || !(1..=MOST_KEYGROUPS).contains(&count) {
            return Err("the program's header does not read as it should".to_owned());
        }
        [Ok(header)].into_iter().chain((0..count).map(|keygroup| self.read_keygroup(wire, keygroup))).collect()
    }

    fn whole_keygroup(&self, keygroup: usize, bytes: &[u8]) -> Message {
        message::write(self.channel, Address::whole(self.slot, Block::Keygroup(keygroup)), |at| bytes[at])
    }

    fn last_keygroup(&self) -> Block {
        Block::Keygroup(self.keygroups - 1)
    }

    fn cutoff(&self, value: u8) -> Message {
        message::write(self.channel, Address::range(self.slot, self.last_keygroup(), CUTOFF..CUTOFF + 1), |_| value)
    }

    /// The first of ours, if both are there.
    fn added(&self) -> Option<usize> {
        Some(self.kept.len() - 1).filter(|first| first + ADDED == self.keygroups)
    }

    fn appending(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        self.confirm_list(wire)?;
        let mut silent = layout::new_keygroup();
        ZONES.iter().for_each(|zone| silent[zone.top_velocity.offset] = 0);
        for _ in 0..ADDED {
            let is_accepted = self.command(wire, &self.whole_keygroup(self.keygroups, &silent))?;
            let count = usize::from(self.read_byte(wire, Block::Header, COUNT)?);
            if count != self.keygroups + 1 {
                let fate = if is_accepted { "accepted" } else { "refused" };
                return Ok(Finding::Wrong(
                    format!("keygroup {} was {fate}, and GROUPS reads {count}", self.keygroups + 1),
                    "Before loading a program, give its slot at least as many keygroups on the panel.",
                ));
            }
            self.keygroups = count;
        }
        Ok(Finding::Holds(format!("GROUPS went from {} to {}", self.kept.len() - 1, self.keygroups)))
    }

    /// The first added keygroup is told that it follows itself. If the sampler believes that, the
    /// chain still leads only through this program, and the right pointer goes back at once.
    fn pointer(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        let Some(added) = self.added() else { return Ok(Finding::Untried(NONE_ADDED)) };
        self.confirm_list(wire)?;
        let (before, right) = (self.read_keygroup(wire, added - 1)?, self.read_keygroup(wire, added)?);
        if before[POINTER] == right[POINTER] {
            return Ok(Finding::Untried("the sampler does not show its pointers"));
        }
        let mut wrong = right.clone();
        wrong[POINTER].copy_from_slice(&before[POINTER]);
        wrong[CUTOFF] ^= 1;
        let held =
            self.command(wire, &self.whole_keygroup(added, &wrong)).and_then(|_| self.read_keygroup(wire, added));
        wire.regardless(|wire| self.command(wire, &self.whole_keygroup(added, &right)))?;
        let (held, advice) = (held?, "Do not load programs with Patchwire on this sampler. Single edits are safe.");
        Ok(match (held[POINTER] == right[POINTER], held[CUTOFF] == wrong[CUTOFF]) {
            (true, true) => Finding::Holds("the keygroup changed and its pointer stayed".to_owned()),
            (true, false) => Finding::Wrong("the whole keygroup was ignored".to_owned(), advice),
            (false, _) => Finding::Wrong("the sampler stored the pointer that was sent".to_owned(), advice),
        })
    }

    fn every_keygroup(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        if self.keygroups == 1 {
            return Ok(Finding::Untried(NONE_ADDED));
        }
        self.confirm_list(wire)?;
        let cutoffs = |wire: &mut Wire| -> Result<Vec<u8>, String> {
            (0..self.keygroups).map(|keygroup| self.read_byte(wire, Block::Keygroup(keygroup), CUTOFF)).collect()
        };
        // There are more cutoffs than keygroups.
        let before = cutoffs(wire)?;
        let value = (0..100).rfind(|value| !before.contains(value)).unwrap_or(0);
        let address = Address { every: true, ..Address::range(self.slot, Block::Keygroup(0), CUTOFF..CUTOFF + 1) };
        // A sampler that does not know the selector may not answer.
        wire.send(&message::write(self.channel, address, |_| value), ROUND_TRIP + WRITE_TIME * before.len() as u32)?;
        let reached = cutoffs(wire)?.iter().filter(|&&cutoff| cutoff == value).count();
        let seen = format!("it reached {reached} of {}", self.keygroups);
        Ok(match reached == self.keygroups {
            true => Finding::Holds(seen),
            false => Finding::Wrong(seen, "Set Write all keygroups at once to Off."),
        })
    }

    fn short_write(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        self.time(wire, |value| self.cutoff(value))
    }

    fn long_write(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        let Some(added) = self.added() else { return Ok(Finding::Untried(NONE_ADDED)) };
        let bytes = self.read_keygroup(wire, added)?;
        self.time(wire, |value| {
            self.whole_keygroup(added, &[&bytes[..CUTOFF], &[value], &bytes[CUTOFF + 1..]].concat())
        })
    }

    /// The time to a write's reply, less the cable's time and the interface's, which a read shows.
    /// A busy computer only ever adds to it, so the quickest try counts.
    fn time(&self, wire: &mut Wire, write: impl Fn(u8) -> Message) -> Result<Finding, String> {
        const TRIES: u8 = 10;
        self.confirm_list(wire)?;
        let (mut read, mut written) = (Duration::MAX, Duration::MAX);
        for value in 90..90 + TRIES {
            let (start, message) = (wire.now(), write(value));
            self.read_byte(wire, self.last_keygroup(), CUTOFF)?;
            let between = wire.now();
            if !self.command(wire, &message)? {
                return Ok(Finding::Untried("the sampler refused the write"));
            }
            read = read.min((between - start).saturating_sub(wire_time(2 * message::RANGE_FRAME + 2)));
            written = written.min((wire.now() - between).saturating_sub(wire_time(message.len() + REPLY_LENGTH)));
        }
        let taken = written.saturating_sub(read);
        let seen = format!("{} ms beyond its time on the cable", taken.as_millis());
        Ok(if taken <= WRITE_TIME { Finding::Holds(seen) } else { Finding::Wrong(seen, SLOWER) })
    }

    fn blind_pacing(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        const WRITES: u8 = 80;
        /// The sampler's buffer holds seventeen, and what overflows it is garbled.
        const MOST_WAITING: usize = 5;
        self.confirm_list(wire)?;
        let (mut sent, mut answered) = (0, 0);
        while sent < WRITES && usize::from(sent) < answered + MOST_WAITING {
            sent += 1;
            let message = self.cutoff(sent);
            answered += self.replies(&wire.send(&message, wire_time(message.len()) + WRITE_TIME)?);
        }
        answered += self.replies(&wire.listen(PATIENCE / 3));
        let is_held = self.read_byte(wire, self.last_keygroup(), CUTOFF)? == sent;
        Ok(match answered == usize::from(sent) && is_held {
            true if sent == WRITES => Finding::Holds(format!("it kept up with all {WRITES}")),
            true => Finding::Wrong(format!("it was {MOST_WAITING} behind after {sent}"), SLOWER),
            false => Finding::Wrong(format!("it answered {answered} of {sent}"), SLOWER),
        })
    }
}
