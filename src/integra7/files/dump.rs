//! Programs from SysEx: any device id, any order, temporary or user-memory addresses.

use std::collections::BTreeMap;

use super::sound::Sound;
use crate::integra7::layout::{Block, Place, linear};
use crate::integra7::message::{Exclusive, ParseError, STUDIO_SETS};
use crate::integra7::tones::ToneKind;
use crate::midi::dump::{self, Found};
use crate::patch::{Cells, Contents, ReadError};

/// Several times all the user memories.
const MOST_PROGRAMS: usize = 10_000;
/// Each takes a search of the address map.
const MOST_STRAY_BYTES: usize = 1_000_000;

/// A user memory and its number: a Studio Set, or a tone of some kind.
type Memory = (Option<ToneKind>, usize);

/// The first address of each kind of user memory, and the step from one to the next.
#[rustfmt::skip]
const USER_MEMORIES: [(Option<ToneKind>, u8, u8); 6] = [
    (None,                       0x2F, 0x01),
    (Some(ToneKind::PcmSynth),   0x30, 0x01),
    (Some(ToneKind::PcmDrums),   0x40, 0x10),
    (Some(ToneKind::SnSynth),    0x50, 0x01),
    (Some(ToneKind::SnAcoustic), 0x60, 0x01),
    (Some(ToneKind::SnDrums),    0x6E, 0x01),
];

#[derive(Default)]
struct Reader {
    /// Dumps of the temporary memory that have ended, and the one that has not.
    earlier: Vec<Sound>,
    current: Sound,
    stored: BTreeMap<Memory, Sound>,
    foreign: usize,
    not_sounds: usize,
    stray_bytes: usize,
}

pub fn read(file: &[u8], stem: &str) -> Result<Contents, ReadError> {
    let messages = dump::read(file)?;
    let mut reader = Reader::default();
    let mut before = None;
    for Found { number, offset, bytes } in &messages {
        match Exclusive::parse(bytes) {
            // A capture may hold a message twice, by an echo or a retry.
            Ok(exclusive) if before.replace(exclusive) == Some(exclusive) => {}
            Ok(exclusive) => reader.take(&exclusive),
            Err(ParseError::Foreign) => reader.foreign += 1,
            Err(fault) => return Err(ReadError::Damaged(format!("message {number}, at offset {offset}, {fault}"))),
        }
        if reader.earlier.len() > MOST_PROGRAMS {
            return Err(ReadError::Damaged(format!("it holds more than {MOST_PROGRAMS} programs")));
        }
        if reader.stray_bytes > MOST_STRAY_BYTES {
            let cause =
                format!("over {MOST_STRAY_BYTES} of its bytes are at addresses that the INTEGRA-7 does not have");
            return Err(ReadError::Damaged(cause));
        }
    }
    if reader.foreign == messages.len() {
        return Err(ReadError::Foreign);
    }
    let is_midi_file = file.starts_with(b"MThd") || file.starts_with(b"RIFF");
    Ok(reader.finish(if is_midi_file { "mid" } else { "syx" }, stem))
}

/// A user memory has the temporary layout, and is held as part 1's.
fn locate(address: u32) -> Option<(Option<Memory>, Place, usize)> {
    if let Some((place, offset)) = Place::at(address) {
        return Some((None, place, offset));
    }
    USER_MEMORIES.into_iter().find_map(|(kind, first, step)| {
        let (distance, step) = (address.checked_sub(linear([first, 0, 0, 0]))?, linear([0, step, 0, 0]));
        let memories = u32::from(kind.map_or(STUDIO_SETS, ToneKind::user_memories));
        let number = Some(distance / step).filter(|&number| number < memories)?;
        let (place, offset) =
            Place::at(kind.map_or(Block::SetCommon, ToneKind::common).place().address() + distance % step)?;
        Some((Some((kind, number as usize)), place, offset))
    })
}

impl Reader {
    fn take(&mut self, exclusive: &Exclusive) {
        const COMMANDS: u32 = 0x0F;
        if exclusive.is_request || exclusive.address >> 21 == COMMANDS {
            self.not_sounds += 1;
            return;
        }
        let (mut address, mut data) = (exclusive.address, exclusive.data);
        while !data.is_empty() && self.stray_bytes <= MOST_STRAY_BYTES {
            let mut length = 1;
            match locate(address) {
                None => self.stray_bytes += 1,
                Some((memory, place, offset)) => {
                    length = data.len().min(place.block.size() - offset);
                    if memory.is_none() && self.begins_another(place, offset, length) {
                        self.earlier.push(std::mem::take(&mut self.current));
                    }
                    let sound = memory.map_or(&mut self.current, |memory| self.stored.entry(memory).or_default());
                    sound.put(place, offset, &data[..length]);
                }
            }
            (address, data) = (address + length as u32, &data[length..]);
        }
    }

    /// Librarians put dumps of the same part one after another. A whole block that comes a second
    /// time begins the next, as does a second selection over a tone. A single value does not.
    fn begins_another(&self, place: Place, offset: usize, length: usize) -> bool {
        let cells = place.start() + offset..place.start() + offset + length;
        let is_block_again =
            length == place.block.size() && length > 1 && cells.clone().all(|cell| self.current.byte(cell).is_some());
        let selects_again = length < place.block.size()
            && cells.contains(&place.part.selection().start)
            && self.current.selection(place.part).is_some()
            && !self.current.kinds(place.part).is_empty();
        is_block_again || selects_again
    }

    fn finish(mut self, format: &'static str, stem: &str) -> Contents {
        let mut sounds = self.earlier;
        sounds.push(self.current);
        sounds.dedup();
        let broken: usize = sounds.iter_mut().chain(self.stored.values_mut()).map(Sound::drop_broken_values).sum();
        for (&(kind, _), sound) in &self.stored {
            let mut sound = sound.clone();
            if kind.is_none() {
                sound.attach(|kind, number| self.stored.get(&(Some(kind), number)));
            }
            sounds.push(sound);
        }
        let left_out = [
            (self.foreign, "message", "for other devices"),
            (self.not_sounds, "request or command", "to the INTEGRA-7"),
            (self.stray_bytes, "byte", "at addresses that the INTEGRA-7 does not have"),
            (broken, "value", "with only some of its nibbles"),
        ];
        let remark = |(count, thing, why): (usize, &str, &str)| match count {
            0 => None,
            1 => Some(format!("1 {thing} {why} was left out")),
            _ => {
                Some(format!("{count} {}s {} were left out", thing.replace(" or", "s or"), why.replace("its", "their")))
            }
        };
        let sounds = sounds.into_iter().filter(|sound| !sound.is_empty());
        Contents {
            programs: sounds.flat_map(|sound| sound.into_programs(format, stem)).collect(),
            remarks: left_out.into_iter().filter_map(remark).collect(),
        }
    }
}
