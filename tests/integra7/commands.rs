//! The expected requests here were captured from, or tried on, real units.

use patchwire::engine::{Activity, Command, List, Scope};
use patchwire::integra7::settings::PART;
use patchwire::patch::CellsMut;
use patchwire::simulator::Simulated;

use crate::support::{Bench, Rig, listening, ms, rig, typed};

fn listed(rig: &mut Rig, list: List) -> Vec<(u32, String)> {
    rig.status();
    let entries = rig.remote.entries().iter().filter(|entry| entry.list == list);
    entries.map(|entry| (entry.number, entry.name.to_string())).collect()
}

#[test]
fn detect_finds_the_unit_or_says_what_is_wrong() {
    let detect = |mut rig: Rig, device_id: u8| {
        rig.wired.device.device_id = device_id;
        rig.command(Command::Detect);
        assert!(rig.sent().iter().all(|message| message == "F0 7E 7F 06 01 F7"));
        (rig.status().detected, rig.problem())
    };
    assert_eq!(detect(listening(), 0x10), (Some(0x10), String::new()));
    let differs = "An INTEGRA-7 answers as device 19, but the Device ID here is 17.";
    assert_eq!(detect(listening(), 0x12), (Some(0x12), differs.to_owned()));
    assert_eq!(detect(rig(), 0x10), (None, "No INTEGRA-7 answers.".to_owned()));
}

#[test]
fn store_writes_the_one_memory_that_was_asked_for() {
    for (part, tone, scope, number, request) in [
        (1, "SN-S 0001", Scope::Own, 128, "F0 41 10 00 00 64 11 0F 00 10 00 5F 01 00 00 01 F7"),
        (2, "SN-A 0001", Scope::Own, 128, "F0 41 10 00 00 64 11 0F 00 10 00 59 01 00 01 06 F7"),
        (5, "PCM-S 0001", Scope::Own, 0, "F0 41 10 00 00 64 11 0F 00 10 00 57 00 00 04 06 F7"),
        (5, "PCM-D 0001", Scope::Own, 0, "F0 41 10 00 00 64 11 0F 00 10 00 56 00 00 04 07 F7"),
        (5, "SN-D 0001", Scope::Own, 0, "F0 41 10 00 00 64 11 0F 00 10 00 58 00 00 04 05 F7"),
        (1, "SN-A 0001", Scope::Everything, 63, "F0 41 10 00 00 64 11 0F 00 10 00 55 00 3F 7F 4E F7"),
    ] {
        let mut patch = typed(&[(&format!("part{part}.tone"), tone)]);
        patch.put_setting(&PART, part);
        let mut rig = listening();
        rig.recall(&patch);
        assert!(rig.wired.device.stored().is_empty());
        rig.command(Command::Store { scope, number });
        assert_eq!(rig.sent().last().unwrap(), request);
        assert_eq!((rig.wired.device.stored().len(), rig.problem()), (1, String::new()));
    }
}

#[test]
fn store_waits_for_the_recall_and_edits_wait_for_the_store() {
    let mut rig = listening();
    rig.load(&crate::support::demo("Wire Pad"));
    rig.command(Command::Store { scope: Scope::Own, number: 2 });
    rig.run(ms(2000));
    assert!(matches!(rig.status().activity, Activity::Working("Storing", ..)));
    rig.enter("sns.level", "1").unwrap();
    rig.assert_in_step();
    rig.enter("part.tone", "SN-S User 0003").unwrap();
    rig.sent();
    assert_eq!(rig.wired.device.read(0x19_01_00_00, 13), Some(&b"Wire Pad    \x64"[..]));
}

#[test]
fn store_refuses_what_it_cannot_do_safely() {
    for (mut rig, number, cause) in [
        (listening().with("Wire Organ"), 256, "no SN Acoustic memory 257"),
        (listening(), 0, "no tone that is known"),
        (rig().with("Wire Organ"), 0, "No INTEGRA-7 answers"),
    ] {
        rig.command(Command::Store { scope: Scope::Own, number });
        rig.sent();
        assert!(rig.wired.device.stored().is_empty() && rig.problem().contains(cause), "{cause}");
    }
}

#[test]
fn every_name_is_read_once_though_some_replies_are_lost() {
    let mut rig = listening().with("Wire Pad");
    rig.command(Command::Store { scope: Scope::Own, number: 300 });
    let mut count = 0;
    rig.replies = Box::new(move |_| {
        count += 1;
        if count % 400 == 0 { vec![] } else { vec![ms(0)] }
    });
    rig.command(Command::ReadNames);
    rig.assert_in_step();
    let tones = listed(&mut rig, List::UserTones);
    assert_eq!((tones.len(), listed(&mut rig, List::StudioSets).len()), (256 + 512 + 256 + 64 + 32, 64));
    assert!(tones.contains(&(95 * 16_384 + 300, "Wire Pad".to_owned())));
}

#[test]
fn missing_expansions_are_named_and_loaded_only_on_command() {
    let mut rig = listening();
    rig.wired.device.slots = [3, 5, 0, 2];
    let tones = [("part1.tone", "SRX-07 0001"), ("part2.tone", "SRX-01 0001"), ("part3.tone", "SRX-03 0001")];
    rig.recall(&typed(&[&tones[..], &[("pcms.level", "9")]].concat()));
    assert_eq!(rig.sent().last().unwrap(), "F0 41 10 00 00 64 11 0F 00 00 10 00 00 00 00 61 F7");
    assert!(rig.problem().ends_with("not loaded: SRX-01, SRX-07."));
    assert_eq!(listed(&mut rig, List::Expansions)[1..3], [(1, "SRX-05".to_owned()), (2, "OFF".to_owned())]);
    assert_eq!((listed(&mut rig, List::MissingExpansions).len(), rig.wired.device.slots), (2, [3, 5, 0, 2]));

    rig.command(Command::LoadExpansions);
    rig.run(ms(9000));
    assert_eq!(rig.status().activity, Activity::Working("Loading expansions", 8, 17));
    rig.assert_in_step();
    assert_eq!((listed(&mut rig, List::MissingExpansions).len(), rig.wired.device.slots), (0, [3, 5, 1, 7]));
    rig.sent();
    rig.command(Command::LoadExpansions);
    assert_eq!((rig.sent().len(), rig.problem()), (2, String::new()), "what is loaded is not asked for again");
}

#[test]
fn a_load_of_expansions_is_the_captured_request() {
    let mut rig = listening();
    rig.wired.device.slots = [3, 5, 7, 0];
    rig.recall(&typed(&[("part.tone", "SRX-01 0001")]));
    rig.command(Command::LoadExpansions);
    assert!(rig.sent().contains(&"F0 41 10 00 00 64 11 0F 00 30 00 03 05 07 01 31 F7".to_owned()));
    assert_eq!(rig.wired.device.faults(), [""; 0]);
}

#[test]
fn expansions_that_cannot_fit_are_refused() {
    let mut rig = listening();
    rig.recall(&typed(&[("part1.tone", "ExPCM 0001"), ("part2.tone", "SRX-01 0001")]));
    rig.command(Command::LoadExpansions);
    rig.sent();
    assert!(rig.problem().contains("more expansions than the four slots") && rig.wired.device.slots == [0; 4]);
}

#[test]
fn another_instances_load_of_expansions_is_waited_for() {
    let mut rig = listening();
    rig.recall(&typed(&[("part.tone", "SRX-01 0001"), ("pcms.level", "9")]));
    rig.wired.send(rig.now, &crate::support::bytes("F0 41 10 00 00 64 11 0F 00 30 00 03 05 07 01 31 F7"));
    rig.run(ms(100));
    rig.enter("part.pan", "L9").unwrap();
    rig.assert_in_step();
    assert!(listed(&mut rig, List::MissingExpansions).is_empty());
}
