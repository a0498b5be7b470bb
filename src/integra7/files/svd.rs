//! Roland's SVD sound files and backups.
//!
//! A directory of chunks, each a list of equal entries. An entry holds its blocks in turn, each
//! padded to a fixed size, with every field in SysEx order and only as wide as it needs.

use std::collections::BTreeMap;

use super::sound::Sound;
use crate::integra7::layout::Block::{self, *};
use crate::integra7::layout::{Area, Part as PartNumber};
use crate::integra7::row::Encoding;
use crate::integra7::tones::ToneKind;
use crate::patch::{Contents, ReadError};

const HEADER: usize = 16;
const MODEL: &[u8] = b"MI69";

struct Chunk {
    id: &'static [u8; 4],
    /// `None` for Studio Sets.
    kind: Option<ToneKind>,
    /// Each with its size in the file.
    blocks: &'static [(Block, usize)],
}

#[rustfmt::skip]
const CHUNKS: [Chunk; 6] = [
    Chunk { id: b"PRFb", kind: None, blocks: &[
        (SetCommon, 62), (Chorus, 42), (Reverb, 50), (Surround, 14), (MasterEq, 4), (PartMidi, 1), (Part, 51), (PartEq, 4)] },
    Chunk { id: b"SNTa", kind: Some(ToneKind::SnAcoustic), blocks: &[(SnaCommon, 60), (SnaMfx, 78)] },
    Chunk { id: b"SHPa", kind: Some(ToneKind::SnSynth), blocks: &[(SnsCommon, 30), (SnsMfx, 78), (SnsPartial, 46), (SnsMisc, 34)] },
    Chunk { id: b"RFPa", kind: Some(ToneKind::PcmSynth), blocks: &[
        (PcmsCommon, 56), (PcmsMfx, 78), (PcmsMix, 32), (PcmsPartial, 99), (PcmsCommon2, 28)] },
    Chunk { id: b"SDKa", kind: Some(ToneKind::SnDrums), blocks: &[(SndCommon, 18), (SndMfx, 78), (SndCompEq, 42), (SndNote, 14)] },
    Chunk { id: b"RFRa", kind: Some(ToneKind::PcmDrums), blocks: &[
        (PcmdCommon, 14), (PcmdMfx, 78), (PcmdCompEq, 42), (PcmdNote, 122), (PcmdCommon2, 20)] },
];

pub fn is_svd(file: &[u8]) -> bool {
    matches!(file, [0, _, b'S', b'V', b'D', ..])
}

pub fn read(file: &[u8], stem: &str) -> Result<Contents, ReadError> {
    let damaged = |cause: &str| ReadError::Damaged(cause.to_owned());
    let end = file.first_chunk().map_or(0, |&length| usize::from(u16::from_be_bytes(length)) + 2);
    let directory = file.get(HEADER..end).ok_or_else(|| damaged("its SVD directory is cut short"))?;
    let mut sounds: BTreeMap<Option<ToneKind>, Vec<Sound>> = BTreeMap::new();
    let mut remarks = Vec::new();
    for line in directory.as_chunks::<16>().0.iter().filter(|line| **line != [0; 16]) {
        if file[5] != b'1' || &line[4..8] != MODEL {
            return Err(damaged("it is an SVD file of another Roland instrument, not of the INTEGRA-7"));
        }
        let id = line[..4].escape_ascii();
        let Some(chunk) = CHUNKS.iter().find(|chunk| line.starts_with(chunk.id)) else {
            let what = if line.starts_with(b"SYSa") { "System settings".to_owned() } else { format!("{id} data") };
            remarks.push(format!("its {what} were left out, as their layout is not known"));
            continue;
        };
        let body = file.get(number(line, 8)..).and_then(|rest| rest.get(..number(line, 12)));
        let read = match sounds.contains_key(&chunk.kind) {
            true => Err("is listed twice".to_owned()),
            false => body.ok_or_else(|| "is cut short".to_owned()).and_then(|body| chunk.read(body)),
        };
        sounds.insert(chunk.kind, read.map_err(|cause| damaged(&format!("its {id} chunk {cause}")))?);
    }
    // A Studio Set refers to a user tone by its position in the file.
    let mut sets = sounds.remove(&None).unwrap_or_default();
    for set in &mut sets {
        set.attach(|kind, position| sounds.get(&Some(kind))?.get(position));
    }
    let sounds = sets.into_iter().chain(sounds.into_values().flatten());
    Ok(Contents { programs: sounds.flat_map(|sound| sound.into_programs("svd", stem)).collect(), remarks })
}

/// Big-endian, and 0 past the end.
fn number(bytes: &[u8], at: usize) -> usize {
    bytes.get(at..).and_then(<[u8]>::first_chunk).map_or(0, |&bytes| u32::from_be_bytes(bytes) as usize)
}

impl Chunk {
    fn read(&self, body: &[u8]) -> Result<Vec<Sound>, String> {
        let places: Vec<_> = self
            .blocks
            .iter()
            .flat_map(|&(block, size)| {
                let parts = PartNumber::all().take(if block.area() == Area::Strip { 16 } else { 1 });
                parts.flat_map(move |part| block.places(part)).map(move |place| (place, size))
            })
            .collect();
        let (count, size) = (number(body, 0), number(body, 4));
        let right: usize = places.iter().map(|(_, size)| size).sum();
        // A Studio Set takes a copy of each of its tones, so a count without a limit could take all memory.
        let most = 4 * usize::from(self.kind.map_or(64, ToneKind::user_memories));
        if count > 0 && size != right {
            return Err(format!("has entries of {size} bytes, where the INTEGRA-7's have {right}"));
        }
        if count > most {
            return Err(format!("claims {count} entries, and the limit is {most}"));
        }
        let entries = body.get(number(body, 8).max(HEADER)..).and_then(|rest| rest.get(..count * right));
        let entries = entries.ok_or("is cut short")?.chunks(right).map(|mut entry| {
            let mut sound = Sound::default();
            for &(place, size) in &places {
                sound.put(place, 0, &unpack(place.block, entry.split_off(..size).unwrap_or_default()));
            }
            sound
        });
        Ok(entries.collect())
    }
}

fn unpack(block: Block, packed: &[u8]) -> Vec<u8> {
    let mut bits = packed.iter().flat_map(|&byte| (0..8).rev().map(move |bit| byte >> bit & 1));
    let mut bytes = Vec::with_capacity(block.size());
    for row in block.rows() {
        let (width, bias) = match row.encoding {
            // A narrow field that is centred on 64 is stored centred on its own middle.
            Encoding::Bits(width) if row.control.max >= 1 << width => (width, 64 - (1 << (width - 1))),
            Encoding::Bits(width) => (width, 0),
            Encoding::Nibbles(_) => (4, 0),
            Encoding::Bytes(_) => (7, 0),
        };
        bytes
            .extend(row.cells(0).map(|_| bits.by_ref().take(width.into()).fold(0, |byte, bit| byte << 1 | bit) + bias));
    }
    bytes
}
