//! Recall and automation: what arrives, and how soon.

use std::time::Duration;

use patchwire::engine::{Command, recording};
use patchwire::midi::{Channel, Event, Short, dump};
use patchwire::patch::{CellsMut, Files, Origin};
use patchwire::s3000::{S3000, keygroups, settings};

use crate::bench::*;
use crate::support::*;

/// Until the last write had reached the sampler, from the first message.
fn time_taken(rig: &Bench, from: usize) -> f64 {
    let sent = &rig.log[from..];
    let last = sent.iter().rfind(|sent| !writes(std::slice::from_ref(&sent.bytes)).is_empty()).unwrap();
    (last.time - sent[0].time).as_secs_f64() * 1000.0 + 0.32 * last.bytes.len() as f64
}

#[test]
fn a_recall_leaves_no_earlier_keygroup_sounding() {
    for back in RETURNS {
        for writes_every in [0, 1] {
            let mut rig = bench(residents(6), 2, back);
            rig.configure(&settings::ALL_KEYGROUPS, writes_every);
            rig.wired.device.writes_every_keygroup = writes_every == 1;
            // Each has the name of another of the user's programs.
            for (seed, (name, keygroups)) in (0..).zip([("THIRD", 2), ("FIRST", 4), ("THIRD", 1), ("FIRST", 9)]) {
                let file = program_file(name, keygroups, seed);
                recall(&mut rig, &file);
                let programs = &rig.wired.device.programs;
                assert_plays(&programs[1], &file);
                assert!(programs[1].len() == file.len() || back == Return::Nothing && writes_every == 1);
                assert_eq!([&programs[0], &programs[2]], [&residents(6)[0], &residents(6)[2]]);
            }
            assert_eq!(problem(&mut rig).contains("without a return cable"), back == Return::Nothing);
            assert_eq!(rig.status().pending, 0);
        }
    }
}

#[test]
fn an_edit_to_all_keygroups_does_not_wake_the_silenced_ones() {
    let mut rig = bench(residents(6), 2, Return::Nothing);
    recall(&mut rig, &program_file("OURS", 2, 1));
    for (key, text) in [("keygroup.zone1.velocity.low", "3"), ("keygroup.zone1.tune", "3")] {
        rig.enter(key, text).unwrap();
    }
    edit(&mut rig, "keygroup.zone1.velocity.high", "127");
    assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
}

#[test]
fn a_recall_is_within_5_percent_of_the_floor() {
    let write = |length: usize| 0.32 * length as f64 + 70.0;
    let header = [39, 65, 82].map(|bytes| write(13 + 2 * bytes)).iter().sum::<f64>();
    for keygroups in [1, 8, 99] {
        let file = program_file("OURS", keygroups, 1);
        let floor = header + keygroups as f64 * write(393) - 70.0;
        let silence = if keygroups < 99 { 4.0 * write(15) } else { 0.0 };
        let mut rig = bench(residents(1), 2, Return::Nothing);
        recall(&mut rig, &file);
        assert!(time_taken(&rig, 0) < (floor + silence) * 1.001, "{keygroups}: {}", time_taken(&rig, 0));

        // The header and keygroup that are overwritten are read first, between two readings of the list.
        let backup = 0.32 * (13.0 + 397.0 + 9.0 + 393.0 + 2.0 * (6.0 + 44.0));
        let mut rig = bench(residents(1), 2, Return::Cable);
        recall(&mut rig, &file);
        assert_plays(&rig.wired.device.programs[1], &file);
        println!("{keygroups} keygroups with a cable: {:.0} ms", time_taken(&rig, 0));
        assert!(time_taken(&rig, 0) < (floor + backup) * 1.05, "{keygroups}: {}", time_taken(&rig, 0));
    }
}

#[test]
fn between_two_programs_only_the_difference_is_sent() {
    for back in [Return::Nothing, Return::Cable] {
        let mut rig = bench(residents(1), 2, back);
        let mut file = program_file("OURS", 8, 1);
        recall(&mut rig, &file);
        assert_eq!(writes(&recall(&mut rig, &file)), [[0; 0]; 0]);
        (1..=8).for_each(|keygroup| file[keygroup * 192 + 7] = 70);
        (file[3 * 192 + 7], file[5 * 192 + 149]) = (71, 0);
        let expected = [(0x7F, "07 00 01 00 06 04"), (2, "07 00 01 00 07 04"), (4, "15 01 01 00 00 00")];
        let expected = expected.map(|(keygroup, rest)| hex(&format!("F0 47 00 2A 48 01 00 {keygroup:02X} {rest} F7")));
        assert_eq!(writes(&recall(&mut rig, &file)), expected);
    }
}

#[test]
fn a_sweep_over_99_keygroups_lands_within_200_ms() {
    for back in RETURNS {
        let mut rig = bench(residents(99), 2, back);
        recall(&mut rig, &program_file("OURS", 99, 1));
        rig.run(ms(1000));
        let mut seen = Vec::new();
        for value in 0..=99 {
            set(&mut rig, "keygroup.filter.freq", value);
            rig.run(ms(10));
            seen.push(rig.wired.device.programs[1][50 * 192 + 7]);
        }
        // The simulator holds a write from its first byte, and is busy with it for 73 ms.
        rig.run(ms(200 - 10 - 73));
        assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
        seen.dedup();
        assert!(seen.len() >= 13, "{back:?}: {seen:?}");
        settle(&mut rig);
    }
}

#[test]
fn no_lane_waits_more_than_a_round_and_a_recall_still_ends() {
    let lanes = ["program.loudness", "keygroup.filter.freq", "keygroup.env2.level4", "keygroup2.zone1.loudness"];
    let mut rig = bench(residents(1), 2, Return::Nothing);
    rig.load(&read_one(&program_file("OURS", 4, 1)));
    for step in 0..1200 {
        lanes.iter().for_each(|lane| set(&mut rig, lane, step % 47));
        rig.run(ms(10));
    }
    assert_eq!(rig.wired.device.programs[1].len(), 5 * 192);
    let last: Vec<&[u8]> = rig.log.iter().rev().take(20).map(|sent| &sent.bytes[3..10]).collect();
    for round in last.windows(4) {
        assert!((1..4).all(|later| !round[..later].contains(&round[later])), "{last:?}");
    }
    settle(&mut rig);
    assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
}

#[test]
fn edits_stay_short_while_notes_are_played() {
    let mut rig = bench(residents(1), 2, Return::Nothing);
    recall(&mut rig, &program_file("OURS", 1, 1));
    rig.play(Short::new(Channel::FIRST, Event::NoteOn { key: 60, velocity: 100 }));
    for key in ["tune", "env2.velocity_to_level", "zone1.loudness", "zone2.loudness", "filter.resonance"] {
        set(&mut rig, &format!("keygroup.{key}"), 0);
    }
    assert!(settle(&mut rig).iter().all(|message| message.len() <= 40));
    assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
}

#[test]
fn added_and_removed_keygroups_reach_the_sampler() {
    for back in RETURNS {
        let mut rig = bench(residents(3), 2, back);
        recall(&mut rig, &program_file("OURS", 3, 1));
        keygroups::duplicate(&mut rig.store.edit(), 0);
        assert_eq!(writes(&settle(&mut rig)).len(), 1);
        keygroups::remove(&mut rig.store.edit(), 1);
        settle(&mut rig);
        assert_eq!(editable(&rig.wired.device.programs[1]), editable(&patch_file(&rig)));
    }
}

#[test]
fn with_manual_recall_only_edits_are_sent_until_send() {
    for back in RETURNS {
        let mut rig = bench(residents(3), 2, back);
        let file = program_file("OURS", 3, 1);
        let mut patch = patch_of(&read_one(&file));
        patch.put_setting(&settings::SLOT, 2);
        rig.store.replace(&patch, Origin::HeldLoad);
        assert_eq!(settle(&mut rig), [[0; 0]; 0]);
        for (key, text) in [("keygroup.filter.freq", "75"), ("program.pan", "-3")] {
            assert_eq!(writes(&edit(&mut rig, key, text)).len(), 1, "{back:?}");
        }
        rig.command(Command::Send);
        settle(&mut rig);
        assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
    }
}

#[test]
fn a_slot_that_is_only_passed_on_the_way_is_left_alone() {
    let mut rig = bench(residents(1), 1, Return::Nothing);
    let file = program_file("OURS", 1, 1);
    recall(&mut rig, &file);
    rig.configure(&settings::SLOT, 2);
    rig.run(ms(400));
    rig.configure(&settings::SLOT, 3);
    settle(&mut rig);
    assert_eq!(rig.wired.device.programs[1], residents(1)[1]);
    assert_plays(&rig.wired.device.programs[2], &file);
}

#[test]
fn a_recorded_recall_reads_back_as_the_same_program() {
    let files = [program_file("ONE", 8, 1), program_file("TWO", 2, 2), program_file("FULL", 99, 3)];
    for writes_every in [0, 1] {
        let record = |file: &Vec<u8>| {
            let mut patch = patch_of(&read_one(file));
            patch.put_setting(&settings::ALL_KEYGROUPS, writes_every);
            recording::recall(&S3000, &patch).unwrap()
        };
        let messages: Vec<(Duration, Vec<u8>)> = files.iter().flat_map(record).collect();
        let syx: Vec<u8> = messages.iter().flat_map(|(_, bytes)| bytes.clone()).collect();
        for stream in [syx, dump::write_midi_file("all", &messages)] {
            let contents = S3000.read(&stream, "all").unwrap();
            let read =
                contents.programs.iter().map(|program| editable(&S3000.write(&patch_of(program), "a3p").unwrap()));
            assert!(read.eq(files.iter().map(|file| editable(file))) && contents.remarks.is_empty());
        }
    }
}

#[test]
fn the_demos_play_only_the_resident_waves() {
    let mut rig = bench(residents(1), 2, Return::Cable);
    for demo in S3000.demos() {
        rig.load(&demo);
        settle(&mut rig);
        assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
        assert_eq!(problem(&mut rig), "", "{}", demo.name);
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn the_sampler_holds_every_editable_byte_of_every_real_program() {
    let floppy = S3000.read(&real("floppy/akai_s3000.img"), "disk").unwrap().programs.remove(0);
    let floppy = S3000.write(&patch_of(&floppy), "a3p").unwrap();
    let files = [real_program_files(), dumped_program_files(), vec![floppy]].concat();
    assert_eq!(files.len(), 51);
    let mut running = [Return::Nothing, Return::Cable].map(|back| bench(residents(4), 2, back));
    for file in &files {
        for rig in running.iter_mut().chain([&mut bench(residents(4), 2, Return::Nothing)]) {
            recall(rig, file);
            assert_plays(&rig.wired.device.programs[1], file);
        }
        assert_eq!(running[1].wired.device.programs[1].len(), file.len());
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_real_multi_is_sent_without_its_pointers_or_a_setup_that_would_crash() {
    let mut file = real("s3000xl_disk/multi_file.aml");
    file[18] = 205;
    let mut rig = bench(residents(1), 2, Return::Nothing);
    recall(&mut rig, &file);
    let unit = &rig.wired.device;
    assert_eq!((&unit.multi[0][3..18], unit.multi[0][18], &unit.programs), (&file[3..18], 0, &residents(1)));
    for (held, part) in unit.multi[1..].iter().zip(file[1024..].chunks(192)) {
        assert!([16, 18, 19, 20, 22, 23, 24, 70, 75, 113, 114, 115].iter().all(|&offset| held[offset] == part[offset]));
    }
}
