//! Writing files, and refusing bad ones.

use patchwire::nord::Model;
use patchwire::patch::{Fields, Files, Patch, ReadError};
use patchwire::translate::Stage;

use crate::stage::{dial, field, program};

pub fn load(bytes: &[u8]) -> Patch {
    let mut patch = Patch::blank(Stage.size());
    Stage.place(&Stage.read(bytes, "test").unwrap().programs[0], &mut patch);
    patch
}

/// A file with the new header, under the legacy one. The CRC-16/CCITT-FALSE is worked out bit by bit.
pub fn as_legacy(file: &[u8]) -> Vec<u8> {
    let mut bytes = [&file[..0x18], &file[0x2C..]].concat();
    bytes[4] = 0;
    let shift = |crc: u16, _| crc << 1 ^ if crc & 0x8000 != 0 { 0x1021 } else { 0 };
    let crc = bytes.iter().fold(0xFFFF, |crc, &byte| (0..8).fold(crc ^ u16::from(byte) << 8, shift));
    bytes.extend(crc.to_le_bytes());
    bytes
}

fn cause(bytes: &[u8]) -> String {
    match Stage.read(bytes, "test") {
        Err(ReadError::Damaged(cause)) => cause,
        other => panic!("{other:?}"),
    }
}

fn samples() -> Vec<Vec<u8>> {
    let new = [(Model::Stage3, "ns3f"), (Model::Stage2, "ns2p")];
    let new = new.map(|(model, extension)| Stage.write(&program(model, ""), extension).unwrap());
    new.iter().flat_map(|file| [file.clone(), as_legacy(file)]).collect()
}

#[test]
fn the_demos_are_valid_stage_3_files() {
    let demos = Stage.demos();
    let names: Vec<&str> = demos.iter().map(|demo| demo.name.as_str()).collect();
    assert_eq!(names, ["Gospel Organ", "Concert Piano", "Detuned Lead", "Slow Pad", "Arpeggio and Tines"]);
    for demo in demos {
        let mut patch = Patch::blank(Stage.size());
        Stage.place(&demo, &mut patch);
        let file = Stage.write(&patch, "ns3f").unwrap();
        assert_eq!((file.len(), &file[..12]), (592, &b"CBIN\x01\0\0\0ns3f"[..]));
        assert_eq!([file[0x30], file[0x42], file[0x10A], file[0x143], file[0x24A]], [17, 14, 56, 5, 5]);
        assert_eq!(Stage.read(&file, &demo.name).unwrap().programs, [demo]);
    }
}

#[test]
fn an_edit_changes_only_its_own_bits_and_the_checksum() {
    for file in samples() {
        let extension = std::str::from_utf8(&file[8..12]).unwrap();
        let mut patch = load(&file);
        dial(&mut patch, "b.piano.on=On");
        let edited = Stage.write(&patch, extension).unwrap();
        let (shift, checksum) = if file[4] == 1 { (0, 0x18..0x1C) } else { (20, file.len() - 2..file.len()) };
        let changes = (0..file.len()).filter(|at| !checksum.contains(at) && file[*at] != edited[*at]);
        let changes: Vec<(usize, u8)> = changes.map(|at| (at + shift, file[at] ^ edited[at])).collect();
        assert_eq!(changes, [(if extension == "ns3f" { 0x43 + 263 } else { 0x48 + 249 }, 0x80)]);
        assert_eq!(Stage.shown(&load(&edited), field("b.piano.on")), "On");
    }
}

#[test]
fn cut_long_and_corrupted_files_are_refused_with_their_cause() {
    assert_eq!(cause(b""), "it is empty");
    assert_eq!(Stage.read(b"RIFF and so on", "test"), Err(ReadError::Foreign));
    for file in samples() {
        for length in 1..file.len() {
            assert!(cause(&file[..length]).contains("cut short"), "{length}");
        }
        assert!(cause(&[&file[..], &[0]].concat()).contains("too long"));
        for at in if file[4] == 1 { 0x2C } else { 0x0C }..file.len() {
            let mut corrupted = file.clone();
            corrupted[at] ^= 1 << (at % 8);
            assert!(cause(&corrupted).contains("checksum"), "{at}");
        }
    }
}

#[test]
fn other_nord_files_are_named() {
    let mut file = samples().remove(0);
    for (tag, kind) in
        [(b"ns3s", "Stage 3 song"), (b"ne6p", "Electro"), (b"ns4p", "Stage 4"), (b"xy\n\0", "another kind")]
    {
        file[8..12].copy_from_slice(tag);
        assert!(cause(&file).contains(kind) && !cause(&file).contains('\n'), "{}", cause(&file));
    }
}

#[test]
fn a_program_is_saved_only_as_its_own_model() {
    let patch = program(Model::Stage2, "");
    assert!(Stage.write(&patch, "ns3f").unwrap_err().contains("save it as .ns2p"));
    assert_eq!(Stage.read(&Stage.write(&patch, "ns2l").unwrap(), "live").unwrap().programs[0].format, "ns2l");
    assert!(Stage.write(&Patch::blank(Stage.size()), "ns2p").unwrap_err().contains("save it as .ns3f"));
}
