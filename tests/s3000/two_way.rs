//! With a return cable: fetching, verifying, putting back, following, and failures.

use std::time::Duration;

use patchwire::engine::{Command, List, Scope};
use patchwire::midi::{Channel, Event, Short};
use patchwire::s3000::settings;
use patchwire::simulator::S3000Unit;

use crate::bench::*;
use crate::support::*;

fn command(rig: &mut Bench, command: Command) -> Vec<Vec<u8>> {
    rig.command(command);
    settle(rig)
}

/// Our program of two keygroups is in slot 2.
fn loaded() -> Bench {
    let mut rig = bench(residents(4), 2, Return::Cable);
    recall(&mut rig, &program_file("OURS", 2, 1));
    rig
}

#[test]
fn detect_finds_the_exclusive_channel() {
    let mut rig = bench(residents(1), 1, Return::Cable);
    assert_eq!(command(&mut rig, Command::Detect), [hex("F0 47 00 00 48 F7")]);
    assert_eq!((rig.status().detected, problem(&mut rig)), (Some(0), String::new()));
    rig.wired.device.exclusive_channel = 127;
    command(&mut rig, Command::Detect);
    assert_eq!(rig.status().detected, Some(127));
    assert_told(&mut rig, false, "exclusive channel 128");
    rig.plugged_in = false;
    command(&mut rig, Command::Detect);
    assert_told(&mut rig, true, "No sampler answered");
}

#[test]
fn fetch_reads_the_slot_and_writes_nothing() {
    let mut rig = bench(residents(5), 2, Return::Cable);
    rig.wired.device.multi[3][24] = 9;
    assert_eq!(writes(&command(&mut rig, Command::Fetch(Scope::Own))), [[0; 0]; 0]);
    assert_eq!(patch_file(&rig), residents(5)[1]);
    assert_eq!(shown(&rig.store.snapshot(), "multi.part3.pan"), "0");
    rig.configure(&settings::SAMPLE_SLOT, 2);
    rig.wired.device.programs[1] = program_file("SECOND", 2, 9);
    assert_eq!(writes(&command(&mut rig, Command::Fetch(Scope::Everything))), [[0; 0]; 0]);
    assert_eq!(patch_file(&rig), program_file("SECOND", 2, 9));
    assert_eq!(["multi.part3.pan", "sample.name"].map(|key| shown(&rig.store.snapshot(), key)), ["+9", "SQUARE"]);
}

#[test]
fn a_fetch_that_fails_changes_nothing() {
    let mut rig = loaded();
    let before = rig.store.snapshot();
    rig.wired.device.programs[1][25] = 3;
    rig.command(Command::Fetch(Scope::Own));
    rig.run(ms(200));
    rig.replies = Box::new(|_| Vec::new());
    assert_eq!(writes(&settle(&mut rig)), [[0; 0]; 0]);
    assert_told(&mut rig, true, "does not answer");
    assert_eq!(rig.store.snapshot(), before);

    let mut rig = bench(residents(1), 9, Return::Cable);
    command(&mut rig, Command::Fetch(Scope::Own));
    assert_told(&mut rig, true, "There is no slot 9");
    assert!(rig.store.snapshot().is_blank());
}

#[test]
fn a_fetch_starts_again_if_the_list_shifts_under_it() {
    let mut rig = bench(residents(3), 2, Return::Cable);
    rig.command(Command::Fetch(Scope::Own));
    rig.run(ms(200));
    rig.wired.device.programs.insert(1, program_file("NEW", 3, 7));
    settle(&mut rig);
    assert_eq!(patch_file(&rig), residents(3)[1]);
}

#[test]
fn verify_repairs_and_only_then_confirms() {
    let mut rig = loaded();
    assert!(!rig.status().confirmed);
    assert_eq!(writes(&command(&mut rig, Command::Verify)), [[0; 0]; 0]);
    assert!(rig.status().confirmed);
    rig.wired.device.programs[1][192 + 7] = 98;
    assert_eq!(writes(&command(&mut rig, Command::Verify)).len(), 1);
    assert!(rig.status().confirmed);
    for keygroups in [1, 5] {
        rig.wired.device.programs[1] = program_file("OURS", keygroups, 8);
        command(&mut rig, Command::Verify);
        assert_eq!(editable(&rig.wired.device.programs[1]), editable(&patch_file(&rig)));
        assert!(rig.status().confirmed);
    }
    edit(&mut rig, "program.pan", "-1");
    assert!(!rig.status().confirmed);
}

#[test]
fn verify_gives_up_on_a_value_that_does_not_stay_but_allows_for_rounded_tuning() {
    let mut rig = loaded();
    let mut file = patch_file(&rig);
    file[65] = 4;
    recall(&mut rig, &file);
    command(&mut rig, Command::Verify);
    assert!(rig.status().confirmed && rig.wired.device.programs[1][65] == 5);
    rig.command(Command::Verify);
    for _ in 0..500 {
        rig.wired.device.programs[1][25] = 0;
        rig.run(ms(10));
    }
    assert_told(&mut rig, true, "Loudness");
    assert!(!rig.status().confirmed && !rig.status().busy);
}

#[test]
fn put_back_restores_the_slot_as_it_first_was() {
    let mut rig = bench(residents(4), 2, Return::Cable);
    edit(&mut rig, "keygroup.filter.freq", "75");
    command(&mut rig, Command::PutBack);
    assert_eq!(rig.wired.device.programs, residents(4));
    command(&mut rig, Command::Send);
    for keygroups in [1, 7] {
        recall(&mut rig, &program_file("OURS", keygroups, 1));
        edit(&mut rig, "keygroup.tune", "-3");
    }
    command(&mut rig, Command::PutBack);
    assert_eq!(editable(&rig.wired.device.programs[1]), editable(&residents(4)[1]));
    rig.configure(&settings::SLOT, 3);
    assert!(!rig.status().can_put_back);
}

#[test]
fn a_slot_that_already_holds_the_program_is_only_read() {
    let mut rig = bench(residents(6), 2, Return::Cable);
    assert_eq!(writes(&recall(&mut rig, &residents(6)[1])), [[0; 0]; 0]);
    rig.wired.device.programs[1][3 * 192 + 7] = 98;
    assert_eq!(writes(&command(&mut rig, Command::Send)).len(), 1);
}

#[test]
fn the_program_is_followed_when_the_list_shifts() {
    let mut rig = loaded();
    rig.wired.device.programs.insert(0, program_file("NEW", 1, 7));
    // Selecting another program, on the panel or by MIDI, does not move our edits.
    rig.play(Short::new(Channel::FIRST, Event::Program(0)));
    let mut expected = rig.wired.device.programs.clone();
    expected[2][25] = 77;
    edit(&mut rig, "program.loudness", "77");
    assert_eq!(rig.wired.device.programs, expected);
    assert_told(&mut rig, false, "moved to slot 3");
    assert_eq!(rig.status().claim.units, 1 << 2);
    rig.configure(&settings::SLOT, 3);
    assert_eq!(settle(&mut rig), [[0; 0]; 0]);
    assert!(rig.status().can_put_back);
}

#[test]
fn a_program_that_cannot_be_told_from_another_is_not_guessed_at() {
    type Upset = fn(&mut Vec<Vec<u8>>);
    let upsets: [(&str, Upset); 4] = [
        ("OURS", |programs| drop(programs.remove(1))),
        ("OURS", |programs| programs[1] = program_file("LOADED", 1, 9)),
        ("THIRD", |programs| drop(programs.remove(1))),
        ("THIRD", |programs| programs.reverse()),
    ];
    for (name, upset) in upsets {
        let mut rig = bench(residents(1), 2, Return::Cable);
        recall(&mut rig, &program_file(name, 1, 1));
        upset(&mut rig.wired.device.programs);
        let before = rig.wired.device.programs[1].clone();
        assert_eq!(writes(&edit(&mut rig, "program.loudness", "77")), [[0; 0]; 0]);
        assert_told(&mut rig, true, "sending has stopped");
        command(&mut rig, Command::Send);
        assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
        command(&mut rig, Command::PutBack);
        assert_eq!(editable(&rig.wired.device.programs[1]), editable(&before));
    }
}

#[test]
fn a_sampler_that_was_restarted_is_brought_up_to_date() {
    let mut rig = bench(S3000Unit::default().programs, 1, Return::Cable);
    let file = program_file("OURS", 8, 1);
    rig.load(&read_one(&file));
    rig.run(ms(1200));
    rig.wired.device = S3000Unit::default();
    rig.engine.attach(rig.now, true);
    settle(&mut rig);
    assert_plays(&rig.wired.device.programs[0], &file);
}

#[test]
fn the_next_free_slot_gets_a_new_program_and_a_later_one_is_refused() {
    let mut file = program_file("FIRST", 3, 1);
    file[15] = 0;
    let mut rig = bench(residents(1), 5, Return::Cable);
    assert_eq!(writes(&recall(&mut rig, &file)), [[0; 0]; 0]);
    assert_told(&mut rig, true, "There is no slot 5");
    rig.configure(&settings::SLOT, 4);
    settle(&mut rig);
    assert_eq!(rig.wired.device.programs[..3], residents(1));
    assert_plays(&rig.wired.device.programs[3], &file);
    assert_eq!(problem(&mut rig), "");
}

#[test]
fn a_full_sampler_is_reported() {
    for slot in [2, 4] {
        let mut rig = bench(residents(1), slot, Return::Cable);
        rig.wired.device.blocks = 14;
        recall(&mut rig, &program_file("OURS", 8, 1));
        assert_told(&mut rig, true, "would not add");
    }
}

#[test]
fn missing_samples_are_named() {
    let mut rig = loaded();
    for (key, text) in [("zone1.sample", "CELLO C2"), ("zone2.sample", "OFF"), ("zone2.velocity.high", "0")] {
        edit(&mut rig, &format!("keygroup.{key}"), text);
    }
    assert_eq!(names(&mut rig, List::MissingSamples), ["CELLO C2"]);
    assert_told(&mut rig, false, "lacks the sample CELLO C2.");
    rig.wired.device.samples.push(S3000Unit::sample("CELLO C2", 9));
    command(&mut rig, Command::ReadNames);
    assert_eq!(names(&mut rig, List::MissingSamples), [""; 0]);
}

#[test]
fn a_sample_header_goes_only_to_its_own_sample() {
    let header = |name, frames| {
        let mut header = S3000Unit::sample(name, frames);
        header[2] = 48;
        header
    };
    let mut rig = bench(residents(1), 1, Return::Nothing);
    assert_eq!(recall(&mut rig, &header("SQUARE", 256)), [[0; 0]; 0]);
    assert_told(&mut rig, true, "needs a return cable");
    rig.configure(&settings::SAMPLE_SLOT, 2);
    settle(&mut rig);
    assert_eq!(rig.wired.device.samples[1], header("SQUARE", 256));

    let mut rig = bench(residents(1), 1, Return::Cable);
    for (name, frames, words) in [("ABSENT", 256, "no such sample"), ("SQUARE", 999, "another length")] {
        assert_eq!(writes(&recall(&mut rig, &header(name, frames))), [[0; 0]; 0]);
        assert_told(&mut rig, true, words);
    }
    recall(&mut rig, &header("PULSE", 256));
    assert_eq!(rig.wired.device.samples[3], header("PULSE", 256));
    command(&mut rig, Command::PutBack);
    assert_eq!(rig.wired.device.samples, S3000Unit::default().samples);
}

#[test]
fn one_request_is_in_flight_until_it_is_answered() {
    let mut rig = bench(residents(2), 2, Return::Cable);
    rig.replies = Box::new(|_| vec![ms(300)]);
    recall(&mut rig, &program_file("OURS", 2, 1));
    assert!(rig.log.windows(2).all(|pair| pair[1].time - pair[0].time > ms(300)));
    assert_eq!(writes(&rig.log.iter().map(|sent| sent.bytes.clone()).collect::<Vec<_>>()).len(), 5);
}

#[test]
fn a_lost_write_is_sent_again_and_an_unplugged_spell_is_made_good() {
    let mut rig = loaded();
    rig.enter("program.loudness", "1").unwrap();
    rig.run(ms(100));
    for (value, unplugged) in [(70, 100), (71, 20_000)] {
        rig.plugged_in = false;
        set(&mut rig, "keygroup.filter.freq", value);
        rig.run(ms(unplugged));
        assert_eq!(problem(&mut rig).contains("does not answer"), unplugged > 100);
        rig.plugged_in = true;
        edit(&mut rig, "program.pan", &(70 - value).to_string());
        assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
        assert_eq!(problem(&mut rig), "");
    }
}

#[test]
fn whichever_answers_never_come_the_recall_ends() {
    type Passes = fn(&[u8]) -> bool;
    let filters: [Passes; 4] =
        [|_| false, |answer| answer[3] == 0x16, |answer| answer[3] != 0x16, |answer| answer.len() < 256];
    for (passes, back) in
        filters.into_iter().flat_map(|passes| [(passes, Return::Cable), (passes, Return::Unannounced)])
    {
        let mut rig = bench(residents(5), 2, back);
        rig.replies = Box::new(move |answer| if passes(answer) { vec![Duration::ZERO] } else { Vec::new() });
        let file = program_file("OURS", 3, 1);
        assert!(recall(&mut rig, &file).len() < 50);
        assert_plays(&rig.wired.device.programs[1], &file);
        assert!(rig.status().problem.is_none_or(|problem| !problem.failed));
    }
}

#[test]
fn echoes_change_nothing_and_are_reported() {
    for delay in [0, 40, 500, 1500] {
        let mut rig = loaded();
        rig.echoes = Box::new(move |_| vec![ms(delay)]);
        for value in 60..70 {
            set(&mut rig, "program.loudness", value);
            rig.run(ms(90));
        }
        settle(&mut rig);
        assert_eq!((patch_file(&rig)[25], rig.wired.device.programs[1][25]), (69, 69));
        assert_told(&mut rig, false, "coming back");
    }
}

#[test]
fn an_edit_sent_by_the_sampler_reaches_the_patch_if_it_is_to_our_slot() {
    let mut rig = loaded();
    rig.run(ms(6000));
    for message in ["F0 47 00 28 48 01 00 00 19 00 01 00 00 04 F7", "F0 47 00 28 48 02 00 00 19 00 01 00 00 05 F7"] {
        rig.engine.receive(rig.now, &hex(message));
    }
    assert_eq!((settle(&mut rig).len(), patch_file(&rig)[25]), (0, 64));
}

#[test]
fn a_sampler_that_is_fed_its_own_answers_loses_nothing_and_the_user_is_told() {
    // A whole header that came back would delete the namesake.
    let programs = [residents(6), vec![program_file("SECOND", 1, 9)]].concat();
    let mut rig = bench(programs.clone(), 2, Return::Cable);
    let (sender, answers) = std::sync::mpsc::channel();
    rig.replies = Box::new(move |answer| sender.send(answer.to_vec()).map(|()| Duration::ZERO).into_iter().collect());
    rig.command(Command::Fetch(Scope::Own));
    for _ in 0..5000 {
        rig.run(ms(1));
        for answer in answers.try_iter() {
            rig.wired.send(rig.now, &answer);
        }
    }
    assert_eq!((&rig.wired.device.programs, &patch_file(&rig)), (&programs, &programs[1]));
    assert_told(&mut rig, false, "did not send");
}

#[test]
fn long_lists_do_not_stop_the_slot_being_kept() {
    let programs: Vec<_> = (0..370).map(|number| program_file(&format!("P{number}"), 1, number)).collect();
    let mut rig = bench(programs.clone(), 100, Return::Cable);
    rig.wired.device.samples.extend((0..251).map(|number| S3000Unit::sample(&format!("S{number}"), 9)));
    let sent = recall(&mut rig, &program_file("OURS", 2, 1));
    assert_eq!((sent.len(), problem(&mut rig)), (3 + 2 + 5 + 1 + 1, String::new()));
    command(&mut rig, Command::PutBack);
    assert_eq!(editable(&rig.wired.device.programs[99]), editable(&programs[99]));
}
