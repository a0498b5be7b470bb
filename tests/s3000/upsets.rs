//! What an owner could do to the sampler, or to its cables, while it is being written.

use std::time::Duration;

use patchwire::midi::{Channel, Event, Short};
use patchwire::patch::{Cells, Origin};
use patchwire::s3000::settings;
use patchwire::simulator::{Rig, S3000Unit, Simulated};
use patchwire::translate::Stage;
use patchwire::translate::settings::TARGET;

use crate::bench::*;
use crate::stage::dial;
use crate::support::*;

fn loaded(file: &[u8]) -> Bench {
    let mut rig = bench(residents(2), 2, Return::Cable);
    recall(&mut rig, file);
    rig
}

#[test]
fn a_shift_during_automation_is_noticed_within_half_a_second_and_saved() {
    let mut rig = loaded(&program_file("OURS", 2, 1));
    let mut strayed_until = 0;
    for step in 0..300 {
        if step == 50 {
            rig.wired.device.programs.insert(0, program_file("NEW", 1, 7));
        }
        let before = rig.wired.device.programs[1].clone();
        set(&mut rig, "program.loudness", step % 99);
        rig.run(ms(10));
        if rig.wired.device.programs[1] != before {
            strayed_until = step;
        }
    }
    settle(&mut rig);
    assert!(strayed_until <= 100, "{strayed_until}");
    assert_plays(&rig.wired.device.programs[2], &patch_file(&rig));
    assert_told(&mut rig, false, "may have reached the program that took its place");
    assert_eq!(rig.store.setting(&settings::SLOT), 3);
}

#[test]
fn a_slot_that_the_user_chooses_as_the_list_shifts_is_not_overruled() {
    for (chosen, saved) in [(2, 3), (1, 1)] {
        let mut rig = loaded(&program_file("OURS", 2, 1));
        rig.configure(&settings::SLOT, chosen);
        let list = [hex("F0 47 00 03 48 04 00"), ["NEW", "FIRST", "OURS", "THIRD"].map(codes).concat(), hex("F7")];
        rig.engine.receive(rig.now, &list.concat());
        assert_eq!(rig.store.setting(&settings::SLOT), saved);
    }
}

#[test]
fn what_was_sent_while_both_cables_were_out_arrives_once_they_are_back() {
    let mut rig = loaded(&program_file("OURS", 2, 1));
    rig.plugged_in = false;
    edit(&mut rig, "program.loudness", "77");
    rig.run(ms(60_000));
    assert_told(&mut rig, false, "does not answer");
    rig.plugged_in = true;
    rig.run(ms(5000));
    assert_eq!((rig.wired.device.programs[1][25], problem(&mut rig)), (77, String::new()));
    rig.log.clear();
    rig.run(ms(10_000));
    assert_eq!(rig.log, []);
}

#[test]
fn a_small_program_that_is_loaded_while_notes_are_played_goes_in_short_messages() {
    let (mut rig, file) = (loaded(&program_file("OURS", 4, 1)), program_file("OURS", 4, 2));
    rig.log.clear();
    rig.load(&read_one(&file));
    for _ in 0..70 {
        let played = rig.now;
        assert!(rig.play(Short::new(Channel::FIRST, Event::NoteOff { key: 60, velocity: 0 })) <= played + ms(13));
        rig.run(Duration::from_micros(100_300));
    }
    assert!(!rig.status().busy && rig.log.iter().all(|sent| sent.bytes.len() <= 40));
    // Only what needs the second filter was left behind.
    rig.configure(&settings::SECOND_FILTER, 1);
    settle(&mut rig);
    assert_plays(&rig.wired.device.programs[1], &file);
}

#[test]
fn a_program_that_waits_for_send_is_not_edited_in_keygroups_that_the_slot_may_lack() {
    for back in RETURNS {
        let (mut rig, file) = (bench(residents(1), 2, back), program_file("OURS", 5, 1));
        let mut patch = patch_of(&read_one(&file));
        patch.settings = rig.store.snapshot().settings;
        rig.store.replace(&patch, Origin::HeldLoad);
        settle(&mut rig);
        assert_eq!(writes(&edit(&mut rig, "keygroup4.filter.freq", "75")), [[0; 0]; 0]);
        assert_told(&mut rig, false, "Keygroup 4 was not changed");
    }
}

#[test]
fn stage_with_no_program_writes_no_unseen_keygroup() {
    let mut rig = Rig::new(&Stage, S3000Unit::default());
    rig.configure(&TARGET, 1);
    dial(&mut rig.store.edit(), "a.organ.preset1.drawbar.9=7");
    rig.settle().unwrap();
    assert_eq!(rig.wired.device.faults(), [""; 0]);
    assert!(rig.status().problem.unwrap().what.contains("Keygroup 3 was not changed"));
}

#[test]
fn an_edit_to_all_keygroups_is_not_lost_when_one_of_them_is_then_edited() {
    let mut rig = bench(residents(3), 2, Return::Nothing);
    set(&mut rig, "keygroup.filter.freq", 70);
    edit(&mut rig, "keygroup1.filter.freq", "71");
    assert_eq!([1, 2, 3].map(|keygroup| rig.wired.device.programs[1][keygroup * 192 + 7]), [71, 70, 70]);
}

#[test]
fn edits_reach_every_keygroup_after_a_blind_recall_is_abandoned() {
    let mut rig = bench(residents(3), 2, Return::Nothing);
    let blank = rig.store.snapshot();
    rig.load(&read_one(&program_file("OURS", 8, 1)));
    rig.run(ms(400));
    rig.store.replace(&blank, Origin::Load);
    edit(&mut rig, "keygroup.filter.freq", "70");
    assert_eq!([1, 2, 3].map(|keygroup| rig.wired.device.programs[1][keygroup * 192 + 7]), [70; 3]);
}

#[test]
fn with_manual_recall_an_edit_that_went_into_a_bounce_is_sent_after_it_and_nothing_else() {
    let mut rig = bench(residents(1), 1, Return::Nothing);
    rig.store.replace(&patch_of(&read_one(&program_file("OURS", 2, 1))), Origin::HeldLoad);
    settle(&mut rig);
    rig.plugged_in = false;
    edit(&mut rig, "program.loudness", "77");
    rig.plugged_in = true;
    rig.engine.attach(rig.now, false);
    assert_eq!(settle(&mut rig), [hex("F0 47 00 28 48 00 00 00 19 00 01 00 0D 04 F7")]);
}
