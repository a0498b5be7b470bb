use patchwire::engine::{Activity, Command, Scope};
use patchwire::integra7::settings::{PART, SEND_SYSTEM};
use patchwire::integra7::{Part, ToneKind};
use patchwire::patch::Origin;
use patchwire::simulator::Simulated;

use crate::patches::{differences, random_studio_set, random_tone, runs};
use crate::support::{Bench, Rig, bytes, demo, dt1, is_write, listening, ms, patch_of, rig, typed};

/// A new instance in front of a unit that holds `patch`.
fn facing(patch: &patchwire::patch::Patch) -> Rig {
    let mut rig = listening();
    runs(patch).iter().for_each(|(address, data)| rig.wired.device.poke(*address, data));
    rig
}

fn writes(rig: &mut Rig) -> Vec<String> {
    rig.sent().into_iter().filter(|message| is_write(message)).collect()
}

#[test]
fn a_listening_instance_asks_nothing_until_it_has_something_to_write() {
    assert_eq!(listening().sent(), [""; 0]);
}

#[test]
fn a_studio_set_is_fetched_whole_and_replaces_the_patch() {
    let held = random_studio_set(1, &[ToneKind::ALL.as_slice(), &[ToneKind::SnSynth; 11]].concat());
    let mut rig = facing(&held);
    rig.store.replace(&patch_of(&demo("Wire Trio")), Origin::HeldLoad);
    rig.command(Command::Fetch(Scope::Everything));
    rig.run(ms(3000));
    assert!(matches!(rig.status().activity, Activity::Fetching(done, 292) if done > 50));
    assert_eq!(rig.shown("studio_set.name"), "Wire Trio", "nothing is adopted until all has come");
    assert_eq!(writes(&mut rig), [""; 0]);
    assert!(rig.store.snapshot() == held);
    assert_eq!((rig.problem(), rig.wired.device.faults()), (String::new(), &[][..]));
}

/// Reported: a request for a tone of the wrong kind got no reply.
#[test]
fn a_part_is_fetched_from_the_area_that_its_bank_selects_despite_lost_and_late_replies() {
    let held = random_tone(2, Part::from_number(5), ToneKind::PcmSynth);
    let mut rig = facing(&held);
    let mut count = 0;
    rig.replies = Box::new(move |_| {
        count += 1;
        [vec![ms(0)], vec![], vec![ms(700)], vec![ms(0), ms(20)]][count % 4].clone()
    });
    rig.configure(&PART, 5);
    rig.command(Command::Fetch(Scope::Own));
    assert_eq!(writes(&mut rig), [""; 0]);
    assert_eq!(runs(&rig.store.snapshot())[3..], runs(&held)[1..]);
    assert_eq!(rig.status().claim.units, 1 << 4);
    rig.assert_in_step();
}

#[test]
fn a_failed_fetch_changes_nothing_and_gives_up_soon() {
    let mut rig = facing(&random_tone(3, Part::FIRST, ToneKind::SnSynth));
    let before = patch_of(&demo("Wire Pad"));
    rig.store.replace(&before, Origin::HeldLoad);
    let mut count = 0;
    rig.replies = Box::new(move |_| {
        count += 1;
        if count < 8 { vec![ms(0)] } else { vec![] }
    });
    rig.command(Command::Fetch(Scope::Own));
    assert_eq!(writes(&mut rig), [""; 0]);
    assert!(rig.now < ms(3500) && rig.store.snapshot() == before);
    assert_eq!(rig.problem(), "The INTEGRA-7 did not send part 1's tone.");
    assert!(rig.status().problem.unwrap().failed);
}

#[test]
fn a_tone_whose_expansion_is_missing_is_fetched_as_its_selection() {
    let mut rig = facing(&typed(&[("part.tone", "SRX-01 0001")]));
    rig.command(Command::Fetch(Scope::Own));
    rig.sent();
    assert!(rig.shown("part.tone").starts_with("SRX-01 0001") && rig.problem().contains("only its selection"));
}

/// Reported: a change on the front panel was lost during a read.
#[test]
fn changes_during_a_fetch_are_not_lost() {
    let mut rig = facing(&random_tone(4, Part::FIRST, ToneKind::SnSynth));
    rig.command(Command::Fetch(Scope::Own));
    rig.run(ms(200));
    rig.panel(0x19_01_00_0C, &[11]);
    rig.enter("part.pan", "L9").unwrap();
    rig.assert_in_step();
    assert_eq!([rig.shown("sns.level"), rig.shown("part.pan")], ["11", "L9"]);

    rig.command(Command::Fetch(Scope::Own));
    rig.run(ms(200));
    rig.panel(0x18_00_20_06, &[87, 64, 7]);
    rig.assert_in_step();
    assert_eq!(rig.shown("pcms.name"), "87/64/7");

    rig.command(Command::Fetch(Scope::Own));
    rig.run(ms(200));
    rig.load(&demo("Wire Organ"));
    rig.assert_in_step();
    assert!(rig.shown("sna.name") == "Wire Organ" && rig.problem().contains("dropped"));
}

#[test]
fn panel_edits_are_adopted_and_a_panel_tone_change_is_not_fought() {
    let mut rig = listening().with("Wire Organ");
    rig.panel(0x19_02_00_25, &[6]);
    rig.panel(0x19_02_02_00, &[1]);
    assert_eq!(rig.sent(), [""; 0]);
    assert_eq!(["sna.modify4", "mfx.type", "mfx.parameter2"].map(|key| rig.shown(key)), ["6", "Equalizer", "0 dB"]);
    rig.panel(0x18_00_20_06, &[95, 64, 1]);
    assert_eq!(rig.sent(), [""; 0]);
    assert!(rig.store.snapshot() == typed(&[("part.tone", "JP8 Strings2")]));
}

#[test]
fn an_instance_adopts_nothing_of_other_parts_or_other_instances_replies() {
    let mut rig = listening().with("Wire Organ");
    let before = rig.store.snapshot();
    rig.panel(0x18_00_21_09, &[5]);
    rig.panel(0x18_00_06_01, &[5]);
    rig.engine.receive(rig.now, &crate::patches::data_set(0x18_00_20_00, &[1; 77]));
    assert!(rig.sent().is_empty() && rig.store.snapshot() == before);
}

#[test]
fn universal_messages_edit_the_system_settings() {
    let mut rig = rig();
    for message in ["F0 7F 7F 04 01 00 50 F7", "F0 7F 7F 04 03 00 20 F7", "F0 7F 7F 04 04 00 42 F7"] {
        rig.engine.receive(rig.now, &bytes(message));
    }
    assert_eq!(rig.sent(), [""; 0]);
    let keys = ["system.master_level", "system.master_tune", "system.master_key_shift"];
    assert_eq!(keys.map(|key| rig.shown(key)), ["80", "-50.0 cent", "+2"]);
    rig.configure(&SEND_SYSTEM, 1);
    rig.assert_in_step();
    rig.engine.receive(rig.now, &bytes("F0 7F 7F 04 01 00 51 F7"));
    rig.assert_in_step();
    assert_eq!(rig.wired.device.read(0x02_00_00_05, 1), Some(&[81][..]));
}

/// Reported: a knob that kept sending for ever.
#[test]
fn echoes_change_nothing_and_are_reported() {
    for delay in [0, 15, 120, 500] {
        let mut rig = listening();
        rig.echoes = Box::new(move |_| vec![ms(delay)]);
        rig.load(&demo("Wire Organ"));
        rig.assert_in_step();
        for level in ["1", "2", "1", "5"] {
            rig.enter("sna.modify1", level).unwrap();
            rig.run(ms(20));
        }
        rig.assert_in_step();
        assert_eq!([rig.shown("sna.modify1"), rig.shown("sna.name")], ["5", "Wire Organ"]);
        assert!(rig.problem().contains("coming back"));
    }
}

#[test]
fn verify_repairs_and_only_then_confirms() {
    let mut rig = listening().with("Wire Trio");
    assert!(!rig.status().confirmed);
    rig.wired.device.poke(0x19_21_20_0C, &[1]);
    rig.command(Command::Verify);
    assert_eq!(writes(&mut rig), [dt1(0x19_21_20_0C, &[62])]);
    assert!(rig.status().confirmed);
    rig.enter("part.level", "1").unwrap();
    rig.sent();
    assert!(!rig.status().confirmed);

    rig.wired.device.poke(0x18_00_20_06, &[87, 64, 0]);
    rig.command(Command::Verify);
    rig.assert_in_step();
    assert_eq!((rig.status().confirmed, rig.problem()), (true, String::new()));
}

#[test]
fn verify_takes_a_reply_that_equals_our_write_but_not_our_echo() {
    let mut rig = listening();
    rig.load(&demo("Wire Organ"));
    rig.command(Command::Verify);
    rig.sent();
    assert_eq!((rig.status().confirmed, rig.problem()), (true, String::new()));

    let mut rig = crate::support::rig();
    rig.plugged_in = false;
    rig.echoes = Box::new(|_| vec![ms(300)]);
    rig.load(&demo("Wire Organ"));
    rig.command(Command::Verify);
    rig.sent();
    assert!(!rig.status().confirmed && rig.status().problem.is_some());
}

#[test]
fn verify_names_a_byte_that_will_not_stay() {
    let mut patch = patch_of(&demo("Wire Organ"));
    let octave = patchwire::integra7::Block::SnaCommon.place().start() + 0x1A;
    patchwire::patch::CellsMut::put(&mut patch, octave, Some(1));
    let mut rig = listening();
    rig.recall(&patch);
    rig.command(Command::Verify);
    rig.sent();
    assert!(!rig.status().confirmed && rig.problem().contains("19 02 00 1A"));
}

#[test]
fn what_was_overwritten_can_be_put_back() {
    let held = random_studio_set(5, &[ToneKind::SnSynth, ToneKind::SnAcoustic]);
    let mut rig = facing(&held);
    rig.enter("sns.level", "1").unwrap();
    rig.enter("part2.sna.level", "1").unwrap();
    assert_eq!(rig.sent().len(), 1 + 2 * 3, "an edit keeps only its strip and its own block");
    for name in ["Wire Organ", "Wire Trio", "Wire Pad"] {
        rig.load(&demo(name));
        rig.assert_in_step();
    }
    let ours = rig.store.snapshot();
    rig.command(Command::PutBack);
    rig.sent();
    assert_eq!(differences(&held, &rig.wired.device), [""; 0]);
    assert!(rig.store.snapshot() == ours);
    rig.command(Command::Send);
    rig.assert_in_step();
}

#[test]
fn keeping_does_not_start_a_held_patch_or_spare_a_selection() {
    let mut rig = facing(&random_tone(6, Part::FIRST, ToneKind::SnSynth));
    rig.store.replace(&patch_of(&demo("Wire Pad")), Origin::HeldLoad);
    rig.sent();
    rig.enter("sns.level", "1").unwrap();
    assert_eq!(writes(&mut rig), [dt1(0x19_01_00_0C, &[1])]);

    let mut rig = facing(&random_tone(6, Part::FIRST, ToneKind::SnSynth));
    rig.recall(&typed(&[("part.tone", "JP8 Strings1")]));
    assert_eq!(writes(&mut rig), [dt1(0x18_00_20_06, &[95, 64, 0])]);
}

#[test]
fn an_instrument_that_does_not_answer_delays_a_recall_only_briefly() {
    let patch = patch_of(&demo("Wire Trio"));
    let mut deaf = listening();
    deaf.replies = Box::new(|_| Vec::new());
    assert!(deaf.recall(&patch) <= rig().recall(&patch) + ms(310));
    deaf.assert_in_step();
    let status = deaf.status();
    assert!(!status.can_put_back && status.problem.is_some_and(|problem| !problem.failed));
}

#[test]
fn an_engine_that_the_part_turns_out_not_to_hold_is_given_up() {
    let mut rig = listening();
    rig.enter("sns.level", "1").unwrap();
    assert_eq!(writes(&mut rig), [""; 0]);
    assert!(rig.store.snapshot().is_blank() && rig.problem().contains("no SN Synth tone"));
}

#[test]
fn nothing_that_arrives_can_upset_it() {
    let mut rng = fastrand::Rng::with_seed(7);
    let mut rig = listening().with("Wire Trio");
    let mut context = rig.store.snapshot();
    for round in 0..3000 {
        let first = [0x01, 0x02, 0x0F, 0x18, 0x18, 0x19, rng.u8(..128)][rng.usize(..7)];
        let address = [first, [0, 0, 1, 2][rng.usize(..4)], [0, 2, 3, 4, 0x20][rng.usize(..5)], rng.u8(..12)];
        let data: Vec<u8> = (0..rng.usize(..30)).map(|_| rng.u8(..128)).collect();
        let mut message = crate::patches::data_set(u32::from_be_bytes(address), &data);
        message.truncate(if round % 9 == 0 { rng.usize(..20) } else { 99 });
        if round % 300 == 0 {
            rig.command([Command::ReadNames, Command::Verify, Command::Fetch(Scope::Own)][round / 300 % 3]);
        }
        patchwire::integra7::describe(&message, &mut context);
        rig.engine.receive(rig.now, &message);
        rig.run(ms(1));
    }
    rig.sent();
    rig.load(&demo("Wire Trio"));
    rig.command(Command::Send);
    rig.sent();
    assert_eq!(differences(&patch_of(&demo("Wire Trio")), &rig.wired.device), [""; 0]);
}

#[test]
fn a_late_answer_to_a_repeated_request_does_not_hurry_the_next() {
    let mut rig = listening();
    // Each block arrives just after it has been asked for again.
    let lateness = |reply: &[u8]| ms(505).saturating_sub(patchwire::midi::wire_time(17 + reply.len()));
    rig.replies = Box::new(move |reply| vec![if reply[1] == 0x41 { lateness(reply) } else { ms(0) }]);
    rig.command(Command::Fetch(Scope::Own));
    rig.settle().unwrap();
    assert_eq!((rig.status().problem, rig.wired.device.faults()), (None, &[][..]));
}
