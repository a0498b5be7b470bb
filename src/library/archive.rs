//! Nord bundles and backups, and any other zip of programs. Only the program entries are unpacked,
//! so a backup's gigabytes of samples cost nothing.

use std::cell::Cell;
use std::fs::File;
use std::io::{self, BufReader, Read, Seek, SeekFrom};
use std::path::Path;

use zip::ZipArchive;

use super::reader::{extension, is_worth_reading, no_programs, read_bytes, take_limited, unreadable};
use crate::patch::{Contents, Family, Program};

pub const EXTENSIONS: [&str; 9] =
    ["zip", "ns3fb", "ns2pb", "ns3synthpb", "ns2synthpb", "ns3sbundle", "ns3b", "ns2b", "ns2exb"];

/// A full Nord backup has under 2,000.
const MOST_ENTRIES: u64 = 50_000;
/// Of all the entries that we unpack, together.
const MOST_UNPACKED: u64 = 64 << 20;
/// Of the list of entries, which the zip library holds several times over.
const LARGEST_DIRECTORY: u64 = 16 << 20;
/// Of what the entries hold, in memory. A Studio Set takes a copy of its tones, so a small file can give much.
const MOST_HELD: usize = 128 << 20;

const LONGER: &str = "it is longer than the archive's directory says";

/// Fails once its allowance is spent, so that no damage makes the zip library search gigabytes.
struct Metered<'a> {
    file: BufReader<File>,
    allowance: &'a Cell<u64>,
}

impl Read for Metered<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.allowance.get() == 0 {
            return Err(io::Error::other(LONGER));
        }
        let count = self.file.read(buffer)?;
        self.allowance.set(self.allowance.get().saturating_sub(count as u64));
        Ok(count)
    }
}

impl Seek for Metered<'_> {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file.seek(position)
    }

    fn stream_position(&mut self) -> io::Result<u64> {
        self.file.stream_position()
    }
}

pub fn is_archive(start: &[u8]) -> bool {
    start == b"PK\x03\x04" || start == b"PK\x05\x06"
}

/// An entry that cannot be read becomes a remark, and stops nothing.
pub fn read(mut file: File, preferred: Family) -> Result<Contents, String> {
    let count = declared_entries(&mut file).map_err(unreadable)?;
    if count.ok_or("it is a damaged zip archive: its end is missing, as after a copy that did not finish")?
        > MOST_ENTRIES
    {
        return Err(format!("it is an archive of more than {MOST_ENTRIES} entries, which is the limit"));
    }
    let allowance = &Cell::new(LARGEST_DIRECTORY);
    let mut archive =
        ZipArchive::new(Metered { file: BufReader::new(file), allowance }).map_err(|error| match allowance.get() {
            0 => format!("its list of entries is damaged, or over {} MB, which is the limit", LARGEST_DIRECTORY >> 20),
            _ => format!("it is a damaged zip archive: {error}"),
        })?;
    allowance.set(2 * MOST_UNPACKED);
    // Windows tools may write backslashes.
    let names =
        (0..archive.len()).map(|index| (index, archive.name_for_index(index).unwrap_or_default().replace('\\', "/")));
    let (nested, entries): (Vec<(usize, String)>, Vec<_>) = names
        .filter(|(_, name)| is_worth_reading(Path::new(name)) && !name.ends_with('/'))
        .partition(|(_, name)| EXTENSIONS.contains(&extension(Path::new(name)).as_str()));
    let sizes = entries.iter().map(|&(index, _)| archive.by_index_raw(index).map_or(0, |entry| entry.size()));
    if sizes.fold(0, u64::saturating_add) > MOST_UNPACKED {
        return Err(too_much("unpack to", MOST_UNPACKED));
    }
    let unopened =
        |(_, name): &(usize, String)| format!("{name}: it is an archive within an archive, so unpack it first");
    let mut contents = Contents { programs: Vec::new(), remarks: nested.iter().map(unopened).collect() };
    let mut held = 0;
    for (index, name) in entries {
        let entry = archive.by_index(index).map_err(|error| format!("it cannot be unpacked: {error}"));
        let bytes = entry.and_then(|entry| {
            // An entry that lied about its size is unpacked no further.
            let size = entry.size();
            let bytes = take_limited(entry.take(size + 1))?;
            if bytes.len() as u64 > size { Err(LONGER.to_owned()) } else { Ok(bytes) }
        });
        let stem = Path::new(&name).file_stem().unwrap_or_default().to_string_lossy();
        let found = bytes.and_then(|bytes| read_bytes(&bytes, &stem, preferred));
        let found = found.unwrap_or_else(|cause| Contents { programs: Vec::new(), remarks: vec![cause] });
        held += found.programs.iter().map(footprint).sum::<usize>();
        held += found.remarks.iter().map(|remark| name.len() + remark.len()).sum::<usize>();
        if held > MOST_HELD {
            return Err(too_much("take", MOST_HELD as u64));
        }
        contents.programs.extend(found.programs);
        contents.remarks.extend(found.remarks.iter().map(|remark| format!("{name}: {remark}")));
    }
    if contents.programs.is_empty() { Err(no_programs(&contents)) } else { Ok(contents) }
}

fn too_much(verb: &str, limit: u64) -> String {
    format!("its programs {verb} more than {} MB, which is the limit: unpack it, and open its files", limit >> 20)
}

fn footprint(program: &Program) -> usize {
    const BOOKKEEPING: usize = 64;
    let runs: usize = program.runs.iter().map(|run| run.bytes.len() + BOOKKEEPING).sum();
    size_of::<Program>() + program.name.len() + runs
}

/// The count in the archive's closing records, read before the zip library makes room for them all.
/// `None` if it has none.
fn declared_entries(file: &mut File) -> io::Result<Option<u64>> {
    const LONGEST_ENDING: u64 = 66_000;
    let length = file.seek(SeekFrom::End(0))?;
    file.seek(SeekFrom::Start(length.saturating_sub(LONGEST_ENDING)))?;
    let mut tail: Vec<u8> = Vec::new();
    file.read_to_end(&mut tail)?;
    // Each record counts the entries twice: those on its disk, and all.
    let count = |signature: &[u8], offset: usize, width: usize| {
        let start = tail.windows(4).rposition(|window| window == signature)? + offset;
        let number = |bytes: &[u8]| bytes.iter().rfold(0, |number, &byte| number << 8 | u64::from(byte));
        tail.get(start..start + 2 * width)?.chunks(width).map(number).max()
    };
    let short = count(b"PK\x05\x06", 8, 2);
    let is_zip64 = tail.windows(24).any(|end| end.starts_with(b"PK\x06\x07") && end.ends_with(b"PK\x05\x06"));
    Ok(if is_zip64 { short.and(count(b"PK\x06\x06", 24, 8)) } else { short })
}
