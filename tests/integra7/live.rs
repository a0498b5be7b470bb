use std::time::Duration;

use patchwire::integra7::{Integra7, Part, ToneKind};
use patchwire::patch::{Field, Fields};

use crate::patches::{random_studio_set, random_tone};
use crate::support::{Bench, Rig, dt1, field, is_write, ms, rig, typed};

/// 64 samples at 48 kHz.
const BLOCK: Duration = Duration::from_micros(1333);

fn automate(rig: &mut Rig, fields: &[Field], blocks: i32) {
    for block in 0..blocks {
        for (&field, lane) in fields.iter().zip(0..) {
            let range = Integra7.range(&*rig.store, field);
            let value = range.start() + (block / 4 + lane) % (range.end() - range.start() + 1);
            Integra7.set(&mut rig.store.edit(), field, value);
        }
        rig.run(BLOCK);
    }
}

fn drawbars() -> Vec<Field> {
    (1..=9).map(|bar| field(&format!("sna.modify{bar}"))).collect()
}

#[test]
fn a_fresh_instance_is_silent_and_one_edit_is_rolands_own_example() {
    let mut rig = rig();
    assert_eq!(rig.sent(), [""; 0]);
    rig.enter("sna.modify1", "8").unwrap();
    assert_eq!(rig.sent(), ["F0 41 10 00 00 64 12 19 02 00 22 08 3B F7"]);
}

#[test]
fn nine_drawbars_travel_together_within_12_ms() {
    let mut rig = rig().with("Wire Organ");
    automate(&mut rig, &drawbars(), 300);
    let moving = &rig.log[1..];
    assert!(moving.len() > 30 && moving.iter().all(|sent| sent.bytes[10] == 0x22 && sent.bytes.len() == 22));
    assert!(moving.windows(2).all(|pair| pair[1].time - pair[0].time <= ms(12)));
    rig.assert_in_step();
}

#[test]
fn drawbars_and_a_cutoff_settle_within_60_ms() {
    let mut rig = rig().with("Wire Trio");
    automate(&mut rig, &[drawbars(), vec![field("part2.sns.partial1.filter.cutoff")]].concat(), 200);
    assert!(rig.settle().unwrap() <= ms(60));
    rig.assert_in_step();
}

/// Reported: dense automation built up a backlog.
#[test]
fn fifty_lanes_lag_by_one_round_however_long_they_move() {
    let keys = ["sns.level", "sns.partial1.filter.cutoff", "sns.partial3.lfo.rate", "eq.low_gain"];
    let lanes: Vec<Field> = (0..50).map(|lane| field(&format!("part{}.{}", lane / 4 + 1, keys[lane % 4]))).collect();
    for blocks in [400, 2000] {
        let mut rig = rig();
        rig.recall(&random_studio_set(1, &[ToneKind::SnSynth]));
        automate(&mut rig, &lanes, blocks);
        assert!(rig.settle().unwrap() <= ms(510));
        rig.assert_in_step();
    }
}

#[test]
fn any_edits_at_any_time_converge_without_a_fault() {
    let hosts = Integra7.parameters();
    for seed in 0..6 {
        let mut rng = fastrand::Rng::with_seed(seed);
        let mut rig = if seed % 2 == 0 { rig() } else { rig().with_return_cable() };
        let patch = random_tone(seed, Part::FIRST, ToneKind::ALL[seed as usize % 3]);
        rig.store.replace(&patch, patchwire::patch::Origin::Load);
        for _ in 0..600 {
            let field = match rng.u8(..40) {
                0 => field("part.tone"),
                1..4 => field("mfx.type"),
                _ => rng.choice(&hosts).unwrap().field,
            };
            // Presets of the first banks, which need no expansion.
            let range = Integra7.range(&*rig.store, field);
            let is_tone = Integra7.info(field).key.ends_with(".tone");
            let value = if is_tone { rng.i32(1..200) + 400 * rng.i32(0..2) } else { rng.i32(range) };
            Integra7.set(&mut rig.store.edit(), field, value);
            rig.run(ms(rng.u64(..12)));
        }
        rig.assert_in_step();
    }
}

#[test]
fn a_type_is_followed_by_its_slots_and_a_slot_goes_whole() {
    let mut rig = rig().with("Wire Organ");
    rig.enter("mfx.parameter1", "FAST").unwrap();
    assert_eq!(rig.sent(), ["F0 41 10 00 00 64 12 19 02 02 11 08 00 00 01 49 F7"]);
    rig.enter("mfx.parameter1", "SLOW").unwrap();
    assert_eq!(rig.sent(), ["F0 41 10 00 00 64 12 19 02 02 11 08 00 00 00 4A F7"]);

    // The first sixteen defaults of the two rotaries are the same, and are sent all the same.
    rig.enter("mfx.type", "Rotary 3").unwrap();
    rig.assert_in_step();
    assert_eq!(rig.log[0].bytes[7..12], [0x19, 0x02, 0x02, 0x00, 21]);
    assert!(rig.log.iter().map(|sent| sent.bytes.len() - 13).sum::<usize>() > 20 * 4);
}

#[test]
fn an_engine_that_is_not_loaded_sends_nothing_now_or_later() {
    let mut rig = rig().with("Wire Organ");
    Integra7.set(&mut rig.store.edit(), field("sns.partial1.filter.cutoff"), 3);
    assert_eq!(rig.sent(), [""; 0]);
    rig.enter("part.tone", "JP8 Strings1").unwrap();
    assert_eq!(rig.sent(), [dt1(0x18_00_20_06, &[95, 64, 0])]);
}

#[test]
fn edits_on_both_sides_of_a_selection_leave_the_tone_alone() {
    let mut rig = rig().with("Wire Trio");
    rig.enter("part.receive.switch", "OFF").unwrap();
    rig.enter("part.coarse_tune", "+1").unwrap();
    assert_eq!(rig.sent(), [dt1(0x18_00_20_01, &[0]), dt1(0x18_00_20_0B, &[65])]);
}

/// Reported: a bank and its program were parted by other traffic.
#[test]
fn a_selection_stays_in_one_message_under_competing_traffic() {
    let mut rig = rig().with("Wire Trio");
    for tone in ["SN-S 0200", "SN-S 0201", "PCM-S 0130", "SN-A 0002"] {
        rig.enter("part2.tone", tone).unwrap();
        automate(&mut rig, &[drawbars(), vec![field("part2.coarse_tune")]].concat(), 250);
    }
    rig.assert_in_step();
    let spans = rig.log.iter().filter(|sent| sent.bytes.get(7..10) == Some(&[0x18, 0, 0x21]) && sent.bytes[10] <= 8);
    assert_eq!(spans.map(|sent| sent.bytes[10]).collect::<Vec<u8>>(), [6; 4]);
}

#[test]
fn a_controller_goes_only_where_it_is_exact() {
    let after = |setup: &[(&str, &str)], key: &str| {
        let mut rig = rig().with("Wire Trio");
        setup.iter().for_each(|(key, text)| rig.enter(key, text).unwrap());
        rig.sent();
        rig.enter(key, "5").unwrap();
        let sent = rig.sent();
        rig.assert_in_step();
        if is_write(&sent[0]) { "DT1".to_owned() } else { sent.concat() }
    };
    assert_eq!(after(&[], "part2.level"), "B1 07 05");
    assert_eq!(after(&[], "part2.cutoff_offset"), "B1 4A 45");
    assert_eq!(
        after(&[("part2.receive.channel", "1"), ("part1.receive.switch", "OFF")], "part2.reverb_send"),
        "B0 5B 05"
    );
    assert_eq!(after(&[("surround.switch", "ON")], "part2.surround.ambience_send"), "B1 0E 05");
    assert_eq!(after(&[], "part2.surround.ambience_send"), "DT1");
    assert_eq!(after(&[("part9.receive.channel", "2")], "part2.level"), "DT1");
    assert_eq!(after(&[("part2.receive.volume", "OFF")], "part2.level"), "DT1");
    assert_eq!(after(&[("part2.receive.switch", "OFF")], "part2.chorus_send"), "DT1");
    assert_eq!(after(&[("part2.mfx.control1.source", "CC74")], "part2.cutoff_offset"), "DT1");

    let mut alone = rig().with("Wire Pad");
    alone.enter("part.level", "5").unwrap();
    assert_eq!(alone.sent(), [dt1(0x18_00_20_09, &[5])], "the other parts' channels are not known");
}

#[test]
fn a_players_controllers_and_rpns_stand_and_reach_the_patch() {
    let mut rig = rig().with("Wire Trio");
    // The specification's example of an RPN, and then coarse and fine tuning.
    for (number, value) in [(100, 0), (101, 0), (6, 12), (38, 0), (100, 127), (101, 127), (6, 3)] {
        rig.control(4, number, value);
    }
    for (number, value) in [(101, 0), (100, 2), (6, 0x34), (100, 1), (6, 0x60), (7, 33), (65, 127), (126, 1), (5, 17)] {
        rig.control(4, number, value);
    }
    assert_eq!(rig.sent(), [""; 0]);
    let keys =
        ["pitch_bend_range", "coarse_tune", "fine_tune", "level", "portamento_switch", "mono_poly", "portamento_time"];
    assert_eq!(keys.map(|key| rig.shown(&format!("part4.{key}"))), ["12", "-12", "+50", "33", "ON", "MONO", "17"]);
    rig.assert_in_step();
}

#[test]
fn a_players_controller_gives_an_instance_nothing_to_write() {
    let mut rig = rig();
    rig.control(1, 7, 33);
    rig.program(1, [95, 64, 3]);
    assert!(rig.sent().is_empty() && rig.store.snapshot().is_blank());
}

#[test]
fn a_program_change_stands_but_does_not_undo_a_recall_or_its_edits() {
    let mut rig = rig();
    rig.recall(&typed(&[("part.tone", "JP8 Strings1"), ("sns.level", "9")]));
    rig.sent();
    rig.program(1, [95, 64, 0]);
    assert_eq!(rig.sent(), [dt1(0x19_01_00_0C, &[9])]);
    rig.program(1, [89, 64, 1]);
    assert_eq!(rig.sent(), [""; 0]);
    assert_eq!(rig.store.snapshot(), typed(&[("part.tone", "Full Grand 2")]));

    rig.load(&crate::support::demo("Wire Pad"));
    rig.run(ms(100));
    rig.program(1, [89, 64, 5]);
    rig.assert_in_step();
    assert_eq!(rig.shown("sns.name"), "Wire Pad");
}

#[test]
fn another_studio_set_neither_erases_the_patch_nor_is_fought() {
    let mut rig = rig().with("Wire Trio");
    let before = rig.store.snapshot();
    rig.program(16, [85, 0, 9]);
    assert_eq!((rig.sent().len(), rig.store.snapshot() == before), (0, true));
    assert!(rig.problem().contains("Another Studio Set"));
    rig.load(&crate::support::demo("Wire Pad"));
    rig.assert_in_step();
}
