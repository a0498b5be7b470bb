use patchwire::engine::recording;
use patchwire::integra7::settings::PART;
use patchwire::integra7::{Integra7, Part, SIZE, ToneKind, rebind};
use patchwire::midi::{dump, hex};
use patchwire::patch::{CellsMut, Fields, Files, Patch, ReadError};

use crate::patches::{data_set, random_studio_set, random_tone, runs, shuffled_dump};
use crate::support::{Bench, bytes, demo, field, patch_of, programs, rig, typed};

fn only(file: &[u8]) -> Patch {
    let programs = programs(file);
    assert_eq!(programs.len(), 1);
    patch_of(&programs[0])
}

fn refusal(file: &[u8]) -> String {
    match Integra7.read(file, "") {
        Err(ReadError::Damaged(cause)) => cause,
        other => panic!("{other:?}"),
    }
}

fn recorded(patch: &Patch) -> Vec<u8> {
    recording::recall(&Integra7, patch).unwrap().into_iter().flat_map(|(_, message)| message).collect()
}

#[test]
fn random_patches_survive_files_and_reach_the_unit_from_a_dump_in_any_order() {
    let tones = ToneKind::ALL.map(|kind| random_tone(kind as u64, Part::from_index(3 * kind as usize), kind));
    let set = random_studio_set(9, &[ToneKind::ALL.as_slice(), &[ToneKind::SnAcoustic; 11]].concat());
    for (patch, seed) in tones.iter().chain([&set]).zip(1..) {
        let recall = recording::recall(&Integra7, patch).unwrap();
        let read = only(&shuffled_dump(patch, seed));
        for copy in [&read, &only(&recorded(patch)), &only(&dump::write_midi_file("", &recall))] {
            assert!(copy.cells() == patch.cells());
        }
        let mut rig = rig();
        rig.recall(&read);
        rig.assert_in_step();
    }
}

#[test]
fn a_dump_reads_the_same_however_it_was_saved() {
    let clean = recorded(&patch_of(&demo("Wire Pad")));
    let text = hex(&clean).replace("F7 ", "F7\r\n");
    let other_id: Vec<u8> = dump::read(&clean)
        .unwrap()
        .into_iter()
        .flat_map(|mut found| {
            found.bytes[2] = 0x1B;
            found.bytes
        })
        .collect();
    for file in [
        text.to_lowercase().into_bytes(),
        format!("\u{FEFF}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        clean.chunks(7).flat_map(|chunk| [chunk, &[0xF8, 0xFE]].concat()).collect(),
        [&clean[..], &[0; 300]].concat(),
        other_id,
        dump::read(&clean).unwrap().iter().flat_map(|found| found.bytes.repeat(2)).collect(),
        format!("# SVD tone, as SysEx\n{text}").into_bytes(),
    ] {
        assert_eq!(Integra7.read(&file, "stem"), Integra7.read(&clean, "stem"));
    }
    let program = &programs(&clean)[0];
    assert_eq!((program.format, &program.name[..], &program.category[..]), ("syx", "Wire Pad", "Synth Pad/Strings"));

    let mixed = [bytes("F0 43 00 09 F7"), clean.clone(), bytes("F0 41 10 42 12 40 00 7F 00 41 F7")].concat();
    let contents = Integra7.read(&mixed, "stem").unwrap();
    assert_eq!(contents.programs, programs(&clean));
    assert_eq!(contents.remarks, ["2 messages for other devices were left out"]);
}

#[test]
fn damage_is_named_and_foreign_files_are_left_to_others() {
    let mut file = [data_set(0x18_00_20_09, &[1]), data_set(0x18_00_20_0A, &[1])].concat();
    file[25] = 2;
    assert_eq!(refusal(&file), "message 2, at offset 14, has a bad checksum: 3D where its bytes give 3C");
    assert!(refusal(&file[..20]).contains("message 2, at offset 14, is cut short"));
    assert!(refusal(&bytes("F0 41 10 00 00 64 12 18 F7")).contains("not a whole data set"));
    for foreign in [&b"hello"[..], &bytes("F0 47 00 00 48 F7"), &[]] {
        assert_eq!(Integra7.read(foreign, ""), Err(ReadError::Foreign));
    }
    let odd = [data_set(0x19_02_02_12, &[0, 1]), data_set(0x18_00_09_06, &[15, 1, 2])].concat();
    let remarks = [
        "2 bytes at addresses that the INTEGRA-7 does not have were left out",
        "1 value with only some of its nibbles was left out",
    ];
    assert_eq!(Integra7.read(&odd, "").unwrap().remarks, remarks);
}

#[test]
fn a_tone_loads_into_the_instances_part_under_a_bank_of_its_kind() {
    let mut dumped = random_tone(1, Part::from_number(9), ToneKind::SnDrums);
    dumped.clear(Part::from_number(9).selection());
    let program = &programs(&shuffled_dump(&dumped, 1))[0];
    let mut patch = typed(&[("part3.tone", "JP8 Strings1"), ("part3.sns.level", "1"), ("part3.level", "77")]);
    patch.put_setting(&PART, 3);
    Integra7.place(program, &mut patch);
    let mut expected = random_tone(1, Part::from_number(3), ToneKind::SnDrums);
    Integra7.set(&mut expected, field("part3.level"), 77);
    assert!(patch.cells() == expected.cells());
    assert_eq!(runs(&patch_of(program))[0], (0x18_00_28_06, vec![88, 64, 0]), "the command line keeps the part");
}

#[test]
fn one_parameter_edits_the_tone_that_is_there() {
    let example = bytes("F0 41 10 00 00 64 12 19 02 00 22 08 3B F7");
    assert_eq!(recorded(&only(&example)), example);
    let program = &programs(&data_set(0x19_22_00_22, &[2]))[0];
    let mut organ = patch_of(&demo("Wire Organ"));
    Integra7.place(program, &mut organ);
    assert_eq!(["sna.name", "sna.modify1"].map(|key| Integra7.shown(&organ, field(key))), ["Wire Organ", "2"]);
    let mut pad = patch_of(&demo("Wire Pad"));
    Integra7.place(program, &mut pad);
    assert_eq!(runs(&pad), [(0x18_00_20_06, vec![89, 64, 0]), (0x19_02_00_22, vec![2])]);
}

#[test]
fn user_memories_are_listed_and_never_written() {
    let users = [0x61_7F_00_00, 0x53_7F_00_00, 0x31_7F_00_00, 0x6E_3F_00_00, 0x43_70_00_00];
    let areas = [0x19_02_00_00, 0x19_01_00_00, 0x19_00_00_00, 0x19_03_00_00, 0x19_10_00_00];
    let tones = ToneKind::ALL.map(|kind| random_tone(3, Part::FIRST, kind));
    let mut file = [data_set(0x2F_05_00_00, b"Stored Set      "), data_set(0x2F_05_21_06, &[95, 3, 127])].concat();
    for ((tone, user), area) in tones.iter().zip(users).zip(areas) {
        file.extend(runs(tone)[1..].iter().flat_map(|(address, data)| data_set(address - area + user, data)));
    }
    let programs = programs(&file);
    assert_eq!((programs.len(), &programs[0].name[..]), (6, "Stored Set"));
    assert!(programs[1..].iter().zip(&tones).all(|(program, tone)| patch_of(program) == *tone));
    let set = runs(&patch_of(&programs[0]));
    assert_eq!(
        set[2],
        (0x19_21_00_00, runs(&tones[1])[1].1.clone()),
        "a Studio Set brings the user tones that it selects"
    );
}

#[test]
fn dumps_of_one_part_in_a_row_are_programs_of_their_own() {
    let tones = [1, 2, 3].map(|seed| random_tone(seed, Part::FIRST, ToneKind::ALL[seed as usize / 3]));
    let unselected =
        |tone: &Patch| runs(tone)[1..].iter().flat_map(|(address, data)| data_set(*address, data)).collect();
    for dump in [recorded, unselected] {
        let programs = programs(&tones.iter().flat_map(dump).collect::<Vec<u8>>());
        assert!(programs.iter().map(patch_of).eq(tones.clone()));
    }
}

/// Reported: factory tones of MFX 56 hold 300 to 600 in a slot that is a switch.
#[test]
fn values_out_of_range_go_back_out_as_they_came() {
    let file = [data_set(0x19_02_02_00, &[56]), data_set(0x19_02_02_39, &[8, 2, 5, 8])].concat();
    assert_eq!(Integra7.shown(&only(&file), field("mfx.parameter11")), "(600)");
    assert_eq!(recorded(&only(&file)), file);
}

#[test]
fn a_sound_of_one_part_moves_with_its_instance() {
    let mut patch = typed(&[("part.tone", "JP8 Strings1"), ("part.receive.channel", "1"), ("reverb.level", "3")]);
    rebind(&mut patch, Part::from_number(4));
    assert_eq!(runs(&patch), [(0x18_00_06_01, vec![3]), (0x18_00_23_00, vec![3]), (0x18_00_23_06, vec![95, 64, 0])]);
    let mut set = patch_of(&demo("Wire Trio"));
    rebind(&mut set, Part::from_number(2));
    assert!(set.cells() == patch_of(&demo("Wire Trio")).cells());
    assert_eq!(Integra7.shown(&set, field("sns.name")), "Wire Pad");
}

/// An SVD file with these chunks, each with its entries.
fn svd(chunks: &[(&str, Vec<Vec<u8>>)]) -> Vec<u8> {
    let words = |words: &[usize]| -> Vec<u8> { words.iter().flat_map(|&word| (word as u32).to_be_bytes()).collect() };
    let end = 16 + 16 * chunks.len();
    let (mut file, mut bodies) = ([&(end as u16 - 2).to_be_bytes(), &b"SVD1"[..], &[0; 10]].concat(), Vec::new());
    for (id, entries) in chunks {
        let body = [words(&[entries.len(), entries[0].len(), 16, 0]), entries.concat()].concat();
        file.extend([id.as_bytes(), b"MI69", &words(&[end + bodies.len(), body.len()])].concat());
        bodies.extend(body);
    }
    [file, bodies].concat()
}

/// An entry of `size` bytes that is zero but for seven-bit values at these bit positions.
fn entry(size: usize, values: &[(usize, &[u8])]) -> Vec<u8> {
    let mut entry = vec![0; size];
    for &(start, values) in values {
        for (bit, set) in (start..).zip(values.iter().flat_map(|value| (0..7).rev().map(move |bit| value >> bit & 1))) {
            entry[bit / 8] |= set << (7 - bit % 8);
        }
    }
    entry
}

#[test]
fn every_kind_of_svd_chunk_is_read_and_a_studio_set_brings_its_tones() {
    // Reported: the bytes after an SN Synth tone's partials were taken for padding.
    let mut synth = entry(280, &[(0, b"Second")]);
    synth[246..252].copy_from_slice(&[0x0E, 0x00, 0x00, 0x00, 0x44, 0xC0]);
    let second_parts_bank = (188 + 51) * 8 + 9;
    let file = svd(&[
        ("PRFb", vec![entry(1068, &[(0, b"Set"), (second_parts_bank, &[95, 0, 1])])]),
        ("RFPa", vec![entry(590, &[(0, b"Pcm")])]),
        ("RFRa", vec![entry(10890, &[(0, b"Kit"), ((134 + 87 * 122) * 8, b"Last")])]),
        ("SHPa", vec![entry(280, &[(0, b"First")]), synth]),
        ("SNTa", vec![entry(138, &[(0, b"Acoustic")])]),
        ("SDKa", vec![entry(1006, &[(0, b"Drums")])]),
        ("SYSa", vec![vec![0; 40]]),
    ]);
    let contents = Integra7.read(&file, "").unwrap();
    let names: Vec<&str> = contents.programs.iter().map(|program| &program.name[..]).collect();
    assert_eq!(names, ["Set", "Acoustic", "First", "Second", "Pcm", "Drums", "Kit"]);
    assert!(contents.remarks[0].contains("System settings"));
    let set = patch_of(&contents.programs[0]);
    let keys =
        ["part2.sns.name", "part2.sns.envelope_loop_mode", "part2.sns.envelope_loop_sync_note", "part2.octave_shift"];
    assert_eq!(keys.map(|key| Integra7.shown(&set, field(key))), ["Second", "TEMPO-SYNC", "1/32", "(60)"]);
    assert_eq!(Integra7.shown(&patch_of(&contents.programs[6]), field("pcmd.note108.name")), "Last");
}

#[test]
fn a_damaged_svd_is_refused_with_its_cause() {
    let file = svd(&[("SHPa", vec![vec![0; 280]; 2])]);
    let with = |at: usize, bytes: &[u8]| [&file[..at], bytes, &file[at + bytes.len()..]].concat();
    assert_eq!(refusal(&file[..20]), "its SVD directory is cut short");
    assert_eq!(refusal(&file[..400]), "its SHPa chunk is cut short");
    assert!(refusal(&with(20, b"MI73")).contains("another Roland instrument"));
    assert!(refusal(&with(32, &[255; 4])).contains("claims 4294967295 entries"));
    assert!(refusal(&with(39, &[0])).contains("entries of 256 bytes"));
    let mut rng = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        if let Ok(contents) = Integra7.read(&with(rng.usize(..50), &[rng.u8(..)]), "") {
            assert!(contents.programs.iter().flat_map(|program| &program.runs).all(|run| run.start < SIZE));
        }
    }
}
