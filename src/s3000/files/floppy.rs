//! Floppy images: a directory of 24-byte entries, and a table that chains 1 KB blocks into files.

use super::read_native;
use crate::patch::{Contents, ReadError};
use crate::s3000::name;

const BLOCK: usize = 1024;
const HIGH_DENSITY: usize = 1600 * BLOCK;
const LOW_DENSITY: usize = 800 * BLOCK;
const CHAINS: usize = 0x600;
/// Marks the disk's own blocks in the table. A larger value ends a chain.
const SYSTEM: usize = 0x4000;

const ENTRY: usize = 24;
const TYPE: usize = 16;
/// An S3000 marks the S1000's directory with this type, and keeps a longer one after the table.
const S3000_MARK: u8 = 0xFF;
const S3000_ENTRIES: usize = 510;
/// Programs, multis and samples. An S3000 sets the top bit.
const TYPES: [u8; 3] = *b"pms";
/// A program of 99 keygroups takes 19 blocks. Every entry of a damaged disk may claim the whole of it.
const LONGEST_FILE: usize = 32 * BLOCK;

pub fn is_image(file: &[u8]) -> bool {
    matches!(file.len(), HIGH_DENSITY | LOW_DENSITY) && (0..4).all(|block| next(file, block) == SYSTEM)
}

pub fn read(image: &[u8]) -> Result<Contents, ReadError> {
    let directory = match (image[TYPE], image.len()) {
        (S3000_MARK, HIGH_DENSITY) => &image[5 * BLOCK..][..S3000_ENTRIES * ENTRY],
        (S3000_MARK, _) => &image[4 * BLOCK..][..S3000_ENTRIES * ENTRY],
        _ => &image[..CHAINS],
    };
    let mut contents = Contents::default();
    for wanted in TYPES {
        // Stepping through a disk's programs must not change the sampler's multi or samples.
        if wanted == b'm' && !contents.programs.is_empty() {
            break;
        }
        for entry in directory.as_chunks::<ENTRY>().0.iter().filter(|entry| entry[TYPE] & 0x7F == wanted) {
            let name = name::text(&entry[..name::LENGTH]);
            match extract(image, entry).and_then(|file| read_native(&file)) {
                Ok(file) => {
                    contents.programs.extend(file.programs);
                    contents.remarks.extend(file.remarks.iter().map(|remark| format!("{name}: {remark}")));
                }
                Err(ReadError::Damaged(cause)) => contents.remarks.push(format!("{name} was left out: {cause}.")),
                Err(ReadError::Foreign) => contents.remarks.push(format!("{name} was left out: it is unreadable.")),
            }
        }
    }
    if contents.programs.is_empty() {
        let cause = format!("it is an Akai floppy with no readable program. {}", contents.remarks.join(" "));
        return Err(ReadError::Damaged(cause.trim_end_matches([' ', '.']).to_owned()));
    }
    contents.programs.iter_mut().for_each(|program| program.format = "img");
    Ok(contents)
}

fn next(image: &[u8], block: usize) -> usize {
    u16::from_le_bytes([image[CHAINS + block * 2], image[CHAINS + block * 2 + 1]]).into()
}

fn extract(image: &[u8], entry: &[u8; ENTRY]) -> Result<Vec<u8>, ReadError> {
    let size = u32::from_le_bytes([entry[17], entry[18], entry[19], 0]) as usize;
    // Only a sample's header is wanted, and its sound may go on to another disk.
    let size = if entry[TYPE] & 0x7F == b's' { size.min(BLOCK) } else { size.min(LONGEST_FILE) };
    let mut block = usize::from(u16::from_le_bytes([entry[20], entry[21]]));
    let mut visited = vec![false; image.len() / BLOCK];
    let mut file = Vec::new();
    while file.len() < size {
        if visited.get_mut(block).is_none_or(|visited| std::mem::replace(visited, true)) || block == 0 {
            return Err(ReadError::Damaged("its chain of blocks is broken".to_owned()));
        }
        file.extend_from_slice(&image[block * BLOCK..][..BLOCK.min(size - file.len())]);
        block = next(image, block);
    }
    Ok(file)
}
