//! Small files that would cost much memory or time, against the limits of `docs/formats.md`.

use std::io::{Seek, SeekFrom, Write};

use patchwire::library;
use patchwire::patch::{Contents, Family};

use crate::seeds::{self, stored, zip};

/// Reads a file of `start`, a gap that takes no room on disk, and `end`.
fn read_sparse(start: &[u8], gap: i64, end: &[u8]) -> Result<Contents, String> {
    let mut file = tempfile::NamedTempFile::new().unwrap();
    file.write_all(start).and_then(|()| file.seek(SeekFrom::Current(gap))).and_then(|_| file.write_all(end)).unwrap();
    library::read(file.path(), Family::default()).map_err(|error| error.cause)
}

fn read(file: &[u8]) -> Result<Contents, String> {
    read_sparse(file, 0, &[])
}

#[track_caller]
fn assert_refused(outcome: Result<Contents, String>, words: &str) {
    let cause = outcome.map(drop).unwrap_err();
    assert!(cause.contains(words), "{cause}");
}

#[test]
fn a_dump_of_any_form_may_hold_a_quarter_of_a_million_messages() {
    let tone = seeds::streams().remove(0);
    let room = 250_000 - tone.iter().filter(|&&byte| byte == 0xF0).count();
    let padded = |count: usize| [tone.clone(), [0xF0, 0xF7].repeat(count)].concat();
    assert_eq!(read(&padded(room)).unwrap().programs.len(), 1);

    let track = [[0, 0xF0, 1, 0xF7].repeat(250_001), vec![0, 0xFF, 0x2F, 0]].concat();
    let midi = [&b"MThd\0\0\0\x06\0\0\0\x01\0\x60MTrk"[..], &(track.len() as u32).to_be_bytes(), &track].concat();
    let mesa = [b"PSYSSS30\0\0\0\x01".to_vec(), [0, 0, 0, 1, 0xF0].repeat(250_001)].concat();
    for file in [padded(room + 1), midi, mesa] {
        assert_refused(read(&file), "250000 SysEx messages");
    }
}

#[test]
fn a_write_to_all_keygroups_counts_as_one_to_each() {
    let cutoff = [0xF0, 0x47, 0, 0x2A, 0x48, 0, 0, 0x7F, 7, 0, 1, 0, 0x0B, 0x04, 0xF7];
    assert_eq!(read(&cutoff.repeat(10_101)).unwrap().programs.len(), 1);
    assert_refused(read(&cutoff.repeat(10_102)), "more than 1000000 times");
}

#[test]
fn a_dump_that_is_mostly_addressed_to_nothing_is_given_up() {
    let message = [&[0xF0, 0x41, 0x10, 0, 0, 0x64, 0x12, 0x70, 0, 0, 0][..], &vec![0; 1_000_001], &[0x10, 0xF7]];
    assert_refused(read(&message.concat()), "over 1000000 of its bytes");
}

#[test]
fn an_archive_is_limited_by_what_its_entries_grow_to() {
    // Each of a disk's 510 entries names the same program of 99 keygroups.
    let (mut disk, program) = (seeds::floppy().remove(1), seeds::akai().remove(0));
    let mut entry = disk[5 << 10..][..24].to_vec();
    entry[17..21].copy_from_slice(&[0, 0x4B, 0, 20]);
    disk.resize(1600 << 10, 0);
    disk[5 << 10..][..510 * 24].copy_from_slice(&entry.repeat(510));
    disk[20 << 10..][..100 * 192].copy_from_slice(&[&program[..192], &program[192..384].repeat(99)].concat());
    disk[(20 << 10) + 42] = 99;
    (20..40).for_each(|block| disk[0x600 + 2 * block] = block as u8 + 1);
    assert_eq!(read(&disk).unwrap().programs.len(), 510);
    let disks: Vec<_> = (0..14).map(|number| (format!("{number}.img"), disk.clone())).collect();
    assert_refused(read(&zip(&disks, stored())), "128 MB");
}

#[test]
fn a_damaged_backup_of_gigabytes_is_not_searched() {
    let gap = if cfg!(windows) { 20 << 20 } else { 5 << 30 };
    assert_refused(read_sparse(b"PK\x03\x04", gap, &[0]), "its end is missing");
    let end = b"PK\x05\x06\0\0\0\0\x01\0\x01\0\x2E\0\0\0\x01\0\0\0\0\0";
    assert_refused(read_sparse(b"PK\x03\x04", gap, end), "list of entries is damaged");
}

#[test]
fn a_count_in_the_zip64_record_alone_is_limited_too() {
    let numbers = [44, 0, 0, 1 << 24, 1 << 24, 1 << 30, 1 << 24].map(u64::to_le_bytes).concat();
    let record = [b"PK\x06\x06", &numbers[..12], &numbers[16..]].concat();
    let end = [&record[..], b"PK\x06\x07", &[0; 16], b"PK\x05\x06\0\0\0\0\x01\0\x01\0", &[0xFF; 8], &[0, 0]].concat();
    assert_refused(read_sparse(b"PK\x03\x04", 0, &end), "50000 entries");
}

#[test]
fn a_nested_archive_and_an_entry_that_outgrows_its_size_are_mentioned_and_stop_nothing() {
    let program = seeds::akai().remove(0);
    let entries = [("Old.ns3b", vec![0; 65 << 20]), ("Good.a3p", program.clone()), ("Long.a3p", program.repeat(2))];
    let mut archive = zip(&entries, stored());
    let last = archive.windows(4).rposition(|window| window == b"PK\x01\x02").unwrap();
    archive[last + 24..][..4].copy_from_slice(&(program.len() as u32).to_le_bytes());
    let Contents { programs, remarks } = read(&archive).unwrap();
    assert_eq!(programs.len(), 1);
    assert!(remarks[0].contains("Old.ns3b: it is an archive within") && remarks[1].contains("Long.a3p: it is longer"));
}
