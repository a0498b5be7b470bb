//! Good inputs for each target, made from the demo programs and the formats' descriptions.

use std::io::{Cursor, Write};

use patchwire::library;
use patchwire::midi::hex;
use patchwire::patch::Family;
use patchwire::session::preset;
use patchwire::session::state::Saved;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// The first two demos, in each of these forms that they can take.
fn demos(family: Family, extensions: &[&str]) -> Vec<Vec<u8>> {
    let patches = library::instrument(family).demos().into_iter().take(2).map(|demo| library::patch_of(&demo));
    let forms = |patch| {
        extensions.iter().filter_map(move |form| Some(library::encode(family, &patch, "Demo", form)?.ok()?.bytes))
    };
    patches.flat_map(forms).collect()
}

/// Programs, and empty files of each kind under the legacy header.
pub fn nord() -> Vec<Vec<u8>> {
    let legacy = [(b"ns2p", 521), (b"ns2s", 34), (b"ns3y", 58)]
        .map(|(tag, body)| [&b"CBIN\0\0\0\0"[..], tag, &vec![0; 14 + body]].concat());
    demos(Family::Stage, &["ns3f", "ns2p"]).into_iter().chain(legacy).collect()
}

/// A file of one chunk with one entry.
fn svd_of(id: &[u8; 4], size: u32) -> Vec<u8> {
    let numbers = [32, 16 + size, 1, size, 16, 0].map(u32::to_be_bytes).concat();
    [&b"\0\x1ESVD1"[..], &[0; 10], id, b"MI69", &numbers, &vec![0x41; size as usize]].concat()
}

pub fn svd() -> Vec<Vec<u8>> {
    let chunks = [(b"PRFb", 1068), (b"RFPa", 590), (b"SHPa", 280), (b"SNTa", 138), (b"SDKa", 1006), (b"RFRa", 10_890)];
    chunks.map(|(id, size)| svd_of(id, size)).into()
}

pub fn streams() -> Vec<Vec<u8>> {
    [Family::Integra7, Family::S3000].into_iter().flat_map(|family| demos(family, &["syx"])).collect()
}

pub fn dumps() -> Vec<Vec<u8>> {
    let mut dumps = streams();
    for text in [hex(&dumps[0]), format!("# Akai\n{}", hex(&dumps[2]).replace(' ', ", 0x"))] {
        dumps.push(text.encode_utf16().flat_map(u16::to_le_bytes).collect());
        dumps.push(text.into_bytes());
    }
    dumps.extend([Family::Integra7, Family::S3000].into_iter().flat_map(|family| demos(family, &["mid"])));
    dumps
}

/// A program in the S3000's, S1000's and MESA's forms, a sample and a multi.
pub fn akai() -> Vec<Vec<u8>> {
    let program = demos(Family::S3000, &["a3p"]).remove(0);
    let mut mesa = b"PSYSSS30\0\0\0\x01".to_vec();
    for (block, number) in program.chunks(192).zip(0..) {
        let heading = if number == 0 { vec![7, 0x48, 0, 0] } else { vec![9, 0x48, 0, 0, number - 1] };
        let nibbles: Vec<u8> = block.iter().flat_map(|byte| [byte % 16, byte / 16]).collect();
        let message = [&[0xF0, 0x47, 0], &heading[..], &nibbles, &[0xF7]].concat();
        mesa.extend((message.len() as u32).to_be_bytes().into_iter().chain(message));
    }
    let s1000 = program.chunks(192).flat_map(|block| &block[..150]).copied().collect();
    let sample = [&[3], &program[1..192]].concat();
    let multi = [&[0], &program[1..15], &[0; 4081]].concat();
    vec![program, mesa, s1000, sample, multi]
}

/// The start of an S1000's disk and of an S3000's, each with a program in blocks 4 onwards.
pub fn floppy() -> Vec<Vec<u8>> {
    let program = akai().remove(0);
    let entry = [&program[3..15], &[0; 4], &[0xF0], &(program.len() as u32).to_le_bytes()[..3], &[4, 0]].concat();
    let disks = [0, 5 << 10].map(|directory| {
        let mut disk = vec![0; 6 << 10];
        disk[16] = 0xFF;
        disk[0x600..0x60A].copy_from_slice(&[0, 0x40, 0, 0x40, 0, 0x40, 0, 0x40, 0, 0xC0]);
        disk[directory..][..entry.len()].copy_from_slice(&entry);
        disk[4 << 10..][..program.len()].copy_from_slice(&program);
        disk
    });
    disks.into()
}

pub fn zip(entries: &[(impl AsRef<str>, Vec<u8>)], options: SimpleFileOptions) -> Vec<u8> {
    let mut writer = ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in entries {
        writer.start_file(name.as_ref(), options).unwrap();
        writer.write_all(bytes).unwrap();
    }
    writer.finish().unwrap().into_inner()
}

pub fn stored() -> SimpleFileOptions {
    SimpleFileOptions::default().compression_method(CompressionMethod::Stored)
}

pub fn archives() -> Vec<Vec<u8>> {
    let entries = [("Bank A/Organ.ns3f", nord().remove(0)), ("Pad.a3p", akai().remove(0)), ("Grand.npno", vec![1; 9])];
    vec![
        zip(&entries, stored()),
        zip(&entries, stored().compression_method(CompressionMethod::Deflated).large_file(true)),
    ]
}

pub fn states() -> Vec<Vec<u8>> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("demo.vstpreset");
    let forms = |family| {
        let saved = Saved::new(family, "Demo", library::patch_of(&library::instrument(family).demos()[0]));
        preset::save(&path, &saved).unwrap();
        let document = saved.encode().replace("\"lanes\":{}", "\"lanes\":{\"1\":\"part.level\"}");
        [saved.encode().into_bytes(), document.into_bytes(), preset::clap_stream(&saved), std::fs::read(&path).unwrap()]
    };
    Family::ALL.into_iter().flat_map(forms).collect()
}

/// A byte that chooses a patch, and steps of four bytes that do little.
pub fn edits() -> Vec<Vec<u8>> {
    (0..14).map(|base| [vec![base], vec![0, 40, 0, base], [31, 40, base, 1].repeat(40)].concat()).collect()
}

pub fn typed() -> Vec<Vec<u8>> {
    let texts = [
        "1.2 kHz",
        "-3,5 dB",
        "Off",
        "1/8T",
        "C#3",
        "L32",
        "SN-S User 0129",
        "SN-A 0002",
        "Low Gain: 0 dB",
        "SINE",
        "keygroup7.filter.freq",
        "part3.pcmd.note36.wave1.left",
        "a.organ.volume.morph.wheel",
        "program.name",
    ];
    texts.into_iter().zip(0..).map(|(text, field)| [&[0, 0, field * 17], text.as_bytes()].concat()).collect()
}
