use patchwire::patch::{Cells, Fields, Files, ReadError};
use patchwire::s3000::S3000;

use crate::support::*;

fn saved(file: &[u8]) -> Vec<u8> {
    S3000.write(&patch_of(&read_one(file)), "a3p").unwrap()
}

fn cause(file: &[u8]) -> String {
    match S3000.read(file, "file") {
        Err(ReadError::Damaged(cause)) => cause,
        other => panic!("{other:?}"),
    }
}

/// The messages in which a sampler dumps a program.
fn dump(file: &[u8], block: usize) -> Vec<Vec<u8>> {
    let message = |(number, bytes): (usize, &[u8])| {
        let head = if number == 0 { vec![7, 0x48, 5, 0] } else { vec![9, 0x48, 0x7F, 1, number as u8 - 1] };
        let nibbles = bytes.iter().flat_map(|byte| [byte & 15, byte >> 4]);
        [0xF0, 0x47, 0].into_iter().chain(head).chain(nibbles).chain([0xF7]).collect()
    };
    file.chunks(block).enumerate().map(message).collect()
}

fn mesa(messages: &[Vec<u8>]) -> Vec<u8> {
    let mut file = [b"PSYSSS30".as_slice(), &(messages.len() as u32 - 1).to_be_bytes()].concat();
    for message in messages {
        file.extend((message.len() as u32).to_be_bytes().iter().chain(message));
    }
    file
}

/// Two keygroups, an octave up, with the S1000's fixed modulations in use.
fn s1000_file() -> Vec<u8> {
    let mut file: Vec<u8> = program_file("OLD", 2, 3).chunks(192).flat_map(|block| &block[..150]).copied().collect();
    (file[1], file[2], file[21], file[23], file[24], file[39]) = (150, 0, 1, 70, -9_i8 as u8, 7);
    (file[300 + 9], file[300 + 11]) = (12, -30_i8 as u8);
    file
}

/// A high-density floppy whose files run backwards from block 100.
fn floppy(files: &[(&str, u8, &[u8])], is_s3000: bool) -> Vec<u8> {
    let mut image = vec![0; 1600 * 1024];
    let chain = |image: &mut [u8], block: usize, next: u16| {
        image[0x600 + block * 2..][..2].copy_from_slice(&next.to_le_bytes());
    };
    (0..5).for_each(|block| chain(&mut image, block, 0x4000));
    image[16] = if is_s3000 { 0xFF } else { 0 };
    let mut block = 100;
    for (number, (name, kind, file)) in files.iter().enumerate() {
        let entry =
            [&codes(name)[..], &[0, 0, 0, 0, *kind], &file.len().to_le_bytes()[..3], &[block as u8, 0]].concat();
        image[if is_s3000 { 0x1400 } else { 0 } + number * 24..][..22].copy_from_slice(&entry);
        for (piece, bytes) in file.chunks(1024).enumerate() {
            image[block * 1024..][..bytes.len()].copy_from_slice(bytes);
            chain(&mut image, block, if (piece + 1) * 1024 < file.len() { block as u16 - 1 } else { 0xC000 });
            block -= 1;
        }
    }
    image
}

#[test]
fn a_program_is_the_same_in_every_wrapping() {
    let file = program_file("WRAPPED", 12, 1);
    let padded = [file.clone(), vec![0; 576]].concat();
    let text = patchwire::midi::hex(&dump(&file, 192).concat()).into_bytes();
    let image = floppy(&[("WRAPPED", 0xF0, &file)], true);
    for wrapped in [file.clone(), padded, dump(&file, 192).concat(), text, mesa(&dump(&file, 192)), image] {
        assert_eq!(saved(&wrapped), file);
        assert_eq!(read_one(&wrapped).name, "WRAPPED");
    }
}

#[test]
fn an_s1000_program_keeps_its_octave_level_pan_and_modulation() {
    let file = s1000_file();
    let padded: Vec<u8> = file.chunks(150).flat_map(|block| [block, &[0; 42]].concat()).collect();
    for wrapped in
        [&file, &dump(&file, 150).concat(), &mesa(&dump(&padded, 192)), &floppy(&[("OLD", 0x70, &file)], false)]
    {
        let patch = patch_of(&read_one(wrapped));
        for (key, text) in [
            ("program.transpose", "+12"),
            ("program.output.stereo_level", "70"),
            ("program.pan", "-9"),
            ("program.pitch.bend_down", "7"),
            ("program.filter.mod1.source", "Velocity"),
            ("keygroup2.filter.mod1.amount", "+12"),
            ("program.filter.mod3.source", "Env 2"),
            ("keygroup2.filter.mod3.amount", "-30"),
            ("keygroup2.mute_group", "Off"),
        ] {
            assert_eq!(shown(&patch, key), text, "{key}");
        }
    }
}

#[test]
fn a_sample_with_no_rate_loads_and_leaves_the_program_alone() {
    let mut file = [vec![3, 0, 60], codes("NO RATE"), vec![0; 135 + 200]].concat();
    file[26] = 100;
    let mut patch = patch_of(&S3000.demos()[0]);
    let sample = read_one(&file);
    S3000.place(&sample, &mut patch);
    assert_eq!((sample.format, shown(&patch, "sample.rate").as_str()), ("a1s", "0"));
    assert_eq!(S3000.range(&patch, S3000.find("sample.end").unwrap()), 0..=100);
    assert_eq!(shown(&patch, "program.name"), "WIRE BASS");
}

#[test]
fn damage_is_named() {
    let file = program_file("BROKEN", 3, 1);
    assert_eq!(cause(&file[..700]), "it is cut short: its keygroups need 768 bytes, and it has 700");
    assert!(cause(&[&file[..42], &[200], &file[43..]].concat()).contains("200 keygroups"));
    assert!(cause(&[&file[..384], &[9], &file[385..]].concat()).contains("keygroup 2"));
    let mut messages = dump(&file, 192);
    assert_eq!(cause(&messages[..3].concat()), "BROKEN lacks keygroup 3 of its 3");
    assert!(cause(&mesa(&messages)[..900]).contains("cut short"));
    messages[1][20] = 0x10;
    assert_eq!(cause(&messages.concat()), "message 2, at offset 392, is malformed");
    let mut image = floppy(&[("LOOPED", 0xF0, &program_file("LOOPED", 20, 1))], true);
    image[0x600 + 99 * 2] = 100;
    assert!(cause(&image).contains("LOOPED was left out: its chain of blocks is broken"));
    assert!(S3000.write(&blank(), "a3p").is_err());
}

#[test]
fn one_broken_program_does_not_lose_the_others() {
    let broken = dump(&program_file("BROKEN", 3, 1), 192)[..2].concat();
    let file = [broken, hex("F0 7E 00 06 01 F7"), dump(&program_file("WHOLE", 2, 1), 192).concat()].concat();
    let contents = S3000.read(&file, "file").unwrap();
    assert_eq!((contents.programs.len(), contents.programs[0].name.as_str(), contents.remarks.len()), (1, "WHOLE", 2));
}

#[test]
fn recorded_edits_load_as_only_those_bytes() {
    let patch = patch_of(&read_one(&hex("F0 47 00 2A 48 00 00 01 07 00 01 00 0B 04 F7")));
    assert_eq!(S3000.values(&patch), [("keygroup2.filter.freq".to_owned(), "75".to_owned())]);
    assert_eq!(patch.byte(42), None);
}

#[test]
fn other_files_are_left_to_other_readers() {
    for file in [&b""[..], b"CBIN\x01\0\0\0ns3f", &[0; 4096], &[0; 1600 * 1024], &hex("F0 41 10 00 F7"), b"hello"] {
        assert_eq!(S3000.read(file, "file"), Err(ReadError::Foreign));
    }
}

#[test]
fn mutated_files_never_panic() {
    let file = program_file("FUZZ", 2, 1);
    let mut random = fastrand::Rng::with_seed(3000);
    for seed in [file.clone(), s1000_file(), dump(&file, 192).concat(), mesa(&dump(&file, 192))] {
        for _ in 0..300 {
            let mut file = seed.clone();
            let near_a_start = random.usize(..50) + [0, 392][random.usize(..2)];
            file[near_a_start] = random.u8(..) >> random.u8(..8);
            let cut = random.usize(..file.len());
            file.drain(cut..file.len().min(cut + [0, 2, 240, 9999][random.usize(..4)]));
            for program in S3000.read(&file, "file").unwrap_or_default().programs {
                assert!(program.runs.iter().all(|run| run.start + run.bytes.len() <= S3000.size()));
            }
        }
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn real_programs_are_written_back_byte_for_byte() {
    let files = real_program_files();
    assert_eq!(files.len(), 28);
    files.iter().for_each(|file| assert_eq!(&saved(file), file));
    let dumped = S3000.read(&real("sysex/s2000_all_22_programs.syx"), "all").unwrap();
    let written: Vec<_> =
        dumped.programs.iter().map(|program| S3000.write(&patch_of(program), "a3p").unwrap()).collect();
    assert_eq!((written.len(), written, dumped.remarks.len()), (22, dumped_program_files(), 0));
    // Layers of one sound share a program number, and stay two programs.
    let numbers = dumped.programs[20..].iter().map(|program| shown(&patch_of(program), "program.midi.number"));
    assert_eq!(numbers.collect::<Vec<_>>(), ["21", "21"]);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_real_floppy_multi_and_samples_are_read() {
    let contents = S3000.read(&real("floppy/akai_s3000.img"), "disk").unwrap();
    assert_eq!(contents.programs.len(), 1);
    assert_eq!(S3000.write(&patch_of(&contents.programs[0]), "a3p").unwrap(), real("floppy/TEST_PROGRAM.P3"));
    let mut without_program = real("floppy/akai_s3000.img");
    without_program[0x1400 + 16] = 0;
    let others = S3000.read(&without_program, "disk").unwrap().programs;
    let names: Vec<&str> = others.iter().map(|other| other.name.as_str()).collect();
    assert_eq!(names, ["MULTI FILE", "NEW SAMPLE", "NEW SAMPLE-L", "NEW SAMPLE-R"]);
    assert_eq!(others[0].runs, read_one(&real("floppy/MULTI_FILE.M3")).runs);
    let multi = patch_of(&read_one(&real("s3000xl_disk/multi_file.aml")));
    assert_eq!(["multi.part1.level", "multi.part3.channel"].map(|key| shown(&multi, key)), ["80", "2"]);
    let sine = patch_of(&read_one(&real("s3000xl_disk/sine.a3s")));
    let keys = ["sample.root", "sample.length", "sample.loop1.length", "sample.loop1.time"];
    assert_eq!(keys.map(|key| shown(&sine, key)), ["C3", "256", "168", "Hold"]);
    assert_eq!(read_one(&real("sysex/s3000xl_sample_header.syx")).category, "Sample");
    for other in ["drum_inputs.adr", "effects_file.afx", "tl1"] {
        assert!(S3000.read(&real(&format!("s3000xl_disk/{other}")), other).is_err(), "{other}");
    }
}
