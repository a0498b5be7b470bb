//! The very bytes: Akai's worked examples, and the mistakes that other editors have made.

use patchwire::engine::{Command, List};
use patchwire::s3000::settings;

use crate::bench::*;
use crate::support::*;

fn many(count: usize) -> Vec<Vec<u8>> {
    (0..count).map(|number| program_file(&format!("P{number}"), 3, number as u64)).collect()
}

#[test]
fn a_fresh_instance_sends_nothing() {
    for back in RETURNS {
        let mut rig = bench(residents(1), 2, back);
        rig.configure(&settings::MODEL, 5);
        rig.configure(&settings::PROGRAM_NUMBER, settings::SELECT_NUMBER);
        assert_eq!(settle(&mut rig), [[0; 0]; 0]);
        assert_eq!(rig.status().claim.units, 0);
    }
}

#[test]
fn a_touched_field_is_one_exact_message() {
    for (slot, key, text, message) in [
        (1, "keygroup1.filter.freq", "75", "F0 47 00 2A 48 00 00 00 07 00 01 00 0B 04 F7"),
        (21, "keygroup3.filter.mod3.amount", "-20", "F0 47 00 2A 48 14 00 02 19 01 01 00 0C 0E F7"),
        // Tuning is in 256ths, not hundredths.
        (1, "program.tune", "-1.5", "F0 47 00 28 48 00 00 00 41 00 02 00 00 08 0E 0F F7"),
        // A fraction has no sign of its own, and a bend range is in semitones.
        (1, "program.tune", "0.75", "F0 47 00 28 48 00 00 00 41 00 02 00 00 0C 00 00 F7"),
        (1, "program.pitch.bend_up", "2", "F0 47 00 28 48 00 00 00 27 00 01 00 02 00 F7"),
        // A value is nibbled, so does not wrap at 16. An index is not.
        (17, "program.loudness", "16", "F0 47 00 28 48 10 00 00 19 00 01 00 00 01 F7"),
        (23, "program.loudness", "99", "F0 47 00 28 48 16 00 00 19 00 01 00 03 06 F7"),
        // Resonance is one byte, and leaves the vibrato depth after it alone.
        (1, "keygroup1.filter.resonance", "9", "F0 47 00 2A 48 00 00 00 15 01 01 00 09 00 F7"),
        (1, "keygroup.filter.freq", "75", "F0 47 00 2A 48 00 00 7F 07 00 01 00 0B 04 F7"),
        (1, "multi.part3.pan", "-1", "F0 47 00 42 48 02 00 01 18 00 01 00 0F 0F F7"),
        (1, "multi.effects2", "50", "F0 47 00 42 48 00 00 00 11 00 01 00 01 03 F7"),
        (1, "controller.volume", "100", "B0 07 64"),
        (1, "controller.wheel", "3", "B0 01 03"),
        (1, "controller.pressure", "9", "D0 09"),
        (1, "controller.external", "127", "B0 02 7F"),
    ] {
        for back in RETURNS {
            let sent = edit(&mut bench(many(23), slot, back), key, text);
            assert_eq!(if back == Return::Cable { writes(&sent) } else { sent }, [hex(message)], "{key} {back:?}");
        }
    }
}

#[test]
fn a_byte_is_read_before_it_is_overwritten() {
    let sent = edit(&mut bench(many(1), 1, Return::Cable), "keygroup1.filter.freq", "75");
    assert!(sent.contains(&hex("F0 47 00 29 48 00 00 00 07 00 01 00 F7")));
}

#[test]
fn the_exclusive_channel_and_the_midi_channel_are_separate() {
    let mut rig = bench(residents(1), 1, Return::Nothing);
    rig.configure(&settings::EXCLUSIVE_CHANNEL, 5);
    rig.configure(&settings::EXTERNAL, 1);
    assert_eq!(edit(&mut rig, "program.midi.channel", "3")[0][2], 4);
    assert_eq!(edit(&mut rig, "controller.external", "1"), [hex("B2 04 01")]);
    rig.configure(&settings::MIDI_CHANNEL, 16);
    assert_eq!(settle(&mut rig), [hex("BF 04 01")]);
}

#[test]
fn a_list_of_more_than_128_names_is_read() {
    let mut rig = bench(many(200), 128, Return::Cable);
    rig.command(Command::ReadNames);
    settle(&mut rig);
    let programs = names(&mut rig, List::Programs);
    assert_eq!((programs.len(), programs[199].as_str()), (200, "P199"));
    assert_eq!(names(&mut rig, List::Samples), ["SINE", "SQUARE", "SAWTOOTH", "PULSE"]);
    assert_eq!(problem(&mut rig), "");
}

#[test]
fn a_field_that_the_model_lacks_waits_until_it_has_it() {
    let mut rig = bench(residents(2), 2, Return::Nothing);
    recall(&mut rig, &program_file("OURS", 2, 1));
    assert_eq!(edit(&mut rig, "keygroup.filter2.freq", "77"), [[0; 0]; 0]);
    assert_told(&mut rig, false, "Filter 2 Cutoff was not sent");
    rig.configure(&settings::SECOND_FILTER, 1);
    settle(&mut rig);
    assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
    rig.configure(&settings::MODEL, 1);
    assert_eq!(edit(&mut rig, "multi.part1.pan", "3"), [[0; 0]; 0]);
}

#[test]
fn with_the_all_keygroups_switch_off_no_keygroup_is_guessed_at() {
    let mut rig = bench(residents(2), 2, Return::Nothing);
    rig.configure(&settings::ALL_KEYGROUPS, 0);
    assert_eq!(edit(&mut rig, "keygroup.filter.freq", "75"), [hex("F0 47 00 2A 48 01 00 00 07 00 01 00 0B 04 F7")]);
    assert_told(&mut rig, false, "Only the first keygroup");

    let mut rig = bench(residents(2), 2, Return::Cable);
    rig.configure(&settings::ALL_KEYGROUPS, 0);
    assert_eq!(writes(&edit(&mut rig, "keygroup.filter.freq", "75")).len(), 2);
    assert_eq!(writes(&edit(&mut rig, "keygroup3.tune", "1")), [[0; 0]; 0]);
    assert_told(&mut rig, false, "Keygroup 3 was not changed");
}

#[test]
fn the_program_number_can_be_kept_or_selected() {
    let mut file = program_file("OURS", 1, 1);
    (file[15], file[16]) = (77, 2);
    let mut rig = bench(residents(1), 2, Return::Nothing);
    rig.configure(&settings::PROGRAM_NUMBER, settings::KEEP_NUMBER);
    recall(&mut rig, &file);
    assert_eq!(rig.wired.device.programs[1][15], residents(1)[1][15]);
    rig.configure(&settings::PROGRAM_NUMBER, settings::SELECT_NUMBER);
    assert_eq!(settle(&mut rig), [hex("F0 47 00 28 48 01 00 00 0F 00 01 00 0D 04 F7"), hex("C2 4D")]);
}
