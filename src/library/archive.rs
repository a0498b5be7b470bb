//! Nord bundles and backups, and any other zip of programs. Only the program entries are unpacked,
//! so a backup's gigabytes of samples cost nothing.

use std::fs::File;
use std::io::{BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use zip::ZipArchive;

use super::reader::{is_worth_reading, no_programs, read_bytes, take_limited, unreadable};
use crate::patch::{Contents, Family};

pub const EXTENSIONS: [&str; 9] =
    ["zip", "ns3fb", "ns2pb", "ns3synthpb", "ns2synthpb", "ns3sbundle", "ns3b", "ns2b", "ns2exb"];

/// A full Nord backup has under 2,000.
const MOST_ENTRIES: u64 = 50_000;
/// Of all the entries that we unpack, together.
const MOST_UNPACKED: u64 = 64 << 20;

pub fn is_archive(start: &[u8]) -> bool {
    start == b"PK\x03\x04" || start == b"PK\x05\x06"
}

/// An entry that cannot be read becomes a remark, and stops nothing.
pub fn read(mut file: File, preferred: Family) -> Result<Contents, String> {
    if declared_entries(&mut file).map_err(unreadable)? > MOST_ENTRIES {
        return Err(format!("it is an archive of more than {MOST_ENTRIES} entries, which is the limit"));
    }
    let mut archive =
        ZipArchive::new(BufReader::new(file)).map_err(|error| format!("it is a damaged zip archive: {error}"))?;
    // Windows tools may write backslashes.
    let names =
        (0..archive.len()).map(|index| (index, archive.name_for_index(index).unwrap_or_default().replace('\\', "/")));
    let entries: Vec<(usize, String)> =
        names.filter(|(_, name)| is_worth_reading(Path::new(name)) && !name.ends_with('/')).collect();
    let sizes = entries.iter().map(|&(index, _)| archive.by_index_raw(index).map_or(0, |entry| entry.size()));
    if sizes.fold(0, u64::saturating_add) > MOST_UNPACKED {
        return Err(format!("its programs unpack to more than {} MB, which is the limit", MOST_UNPACKED >> 20));
    }
    let mut contents = Contents::default();
    for (index, name) in entries {
        let entry = archive.by_index(index).map_err(|error| format!("it cannot be unpacked: {error}"));
        let bytes = entry.and_then(|entry| {
            // An entry that lied about its size is unpacked no further.
            let size = entry.size();
            take_limited(entry.take(size + 1))
        });
        let stem = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
        match bytes.and_then(|bytes| read_bytes(&bytes, &stem, preferred)) {
            Ok(found) => {
                contents.programs.extend(found.programs);
                contents.remarks.extend(found.remarks.iter().map(|remark| format!("{name}: {remark}")));
            }
            Err(cause) => contents.remarks.push(format!("{name}: {cause}")),
        }
    }
    if contents.programs.is_empty() { Err(no_programs(&contents)) } else { Ok(contents) }
}

/// The count in the archive's closing record, read before the zip library makes room for them all.
fn declared_entries(file: &mut File) -> std::io::Result<u64> {
    const LONGEST_ENDING: u64 = 66_000;
    let length = file.seek(SeekFrom::End(0))?;
    file.seek(SeekFrom::Start(length.saturating_sub(LONGEST_ENDING)))?;
    let mut tail: Vec<u8> = Vec::new();
    file.read_to_end(&mut tail)?;
    let number = |signature: &[u8], offset: usize, width: usize| {
        let start = tail.windows(4).rposition(|window| window == signature)? + offset;
        Some(tail.get(start..start + width)?.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte)))
    };
    let short = number(b"PK\x05\x06", 10, 2).unwrap_or(0);
    Ok(if short == 0xFFFF { number(b"PK\x06\x06", 32, 8).unwrap_or(short) } else { short })
}
