//! What each instrument's own pages add.

use egui::vec2;
use patchwire::patch::settings::TRACK_REPLIES;
use patchwire::simulator::Simulated;

use crate::driver::{integra7, s3000, stage};

/// In an Akai program file, after the 192 bytes of its header.
fn keygroup(program: &[u8], number: usize) -> &[u8] {
    &program[192 * number..][..192]
}

#[test]
fn a_morph_is_assigned_by_moving_its_control() {
    const BAR: &str = "a.organ.preset1.drawbar.1";
    let mut driver = stage("Gospel Organ");
    let bar = driver.place(BAR);
    driver.click("Pedal");
    driver.drag(bar, vec2(0.0, -400.0));
    assert_eq!([driver.shown(BAR), driver.shown(&format!("{BAR}.morph.pedal"))], ["6", "0"]);
    driver.click("Pedal");
    driver.type_value("morph.pedal", "127");
    assert_eq!(driver.settle().read(0x19_02_00_22, 1), Some(&[0][..]));
}

#[test]
fn a_split_point_is_dragged_along_the_keyboard() {
    let mut driver = stage("Arpeggio and Tines");
    assert_eq!(driver.shown("split.mid.note"), "C4");
    let (handle, keys) = (driver.rect(&format!("Handle: {}", driver.name_of("split.mid.note"))), driver.rect("Keys"));
    driver.drag(handle.center(), vec2(keys.width() * 12.0 / 88.0, 0.0));
    assert_eq!(driver.shown("split.mid.note"), "C5");
}

#[test]
fn the_report_and_a_tip_say_what_is_approximated() {
    let mut driver = stage("Gospel Organ");
    driver.harness.hover_at(driver.place("a.organ.type"));
    driver.wait_for("Approximated: ");
    driver.click("Report");
    assert!(driver.shows(&driver.name_of("a.organ.type")));
    assert!(!driver.shows(&driver.name_of("a.organ.preset1.drawbar.1")), "a drawbar is exact");
}

#[test]
fn an_akai_zone_is_moved_and_resized_on_the_map() {
    /// Akai's offsets of a keygroup's lowest and highest key, and its first zone's top velocity.
    const OFFSETS: [usize; 3] = [3, 4, 47];
    let mut driver = s3000("PULSE SPLIT");
    let zone = driver.rect("Range of Keygroup 1 zone 1");
    driver.drag(zone.center(), vec2(5.0 * zone.width() / 36.0, 0.0));
    let top = driver.rect(&format!("Handle: {}", driver.name_of("keygroup1.zone1.velocity.high")));
    driver.drag(top.center(), vec2(0.0, zone.height() * 27.0 / 127.0));
    let program = &driver.settle().programs[0];
    assert_eq!(OFFSETS.map(|offset| keygroup(program, 1)[offset]), [29, 64, 100]);
    assert_eq!(OFFSETS.map(|offset| keygroup(program, 2)[offset]), [60, 127, 127]);
}

#[test]
fn keygroups_are_added_and_removed_and_a_missing_sample_is_marked() {
    let mut driver = s3000("PULSE SPLIT");
    driver.studio.session.configure(&TRACK_REPLIES, 1);
    driver.click("Add");
    driver.type_value("keygroup3.zone1.sample", "cello");
    assert_eq!(driver.settle().programs[0].len(), 4 * 192);
    assert!(driver.shows("The sampler lacks these samples: CELLO"));
    driver.click("Remove");
    assert_eq!(driver.shown("program.keygroups"), "2");
    driver.click("Undo");
    assert_eq!(driver.shown("keygroup3.zone1.sample").trim(), "CELLO");
    assert_eq!(driver.settle().faults(), [""; 0]);
}

#[test]
fn the_mixer_and_the_surround_pad_reach_other_parts() {
    let mut driver = integra7("");
    driver.click("Mixer");
    driver.drag(driver.place("part5.level"), vec2(0.0, 600.0));
    driver.click("Part 5");
    driver.click("Surround");
    let names = ["left_right", "front_back"].map(|key| driver.name_of(&format!("part5.surround.{key}")));
    driver.drag(driver.rect(&format!("Handle: {}", names.join(", "))).center(), vec2(-300.0, -220.0));
    let unit = driver.settle();
    // Roland's addresses in part 5: its level, and its surround L-R and F-B.
    assert_eq!([0x09, 0x44, 0x46].map(|offset| unit.read(0x18_00_24_00 + offset, 1).unwrap()[0]), [0, 0, 127]);
}

#[test]
fn storing_waits_for_an_answer_that_names_the_memory() {
    let mut driver = integra7("Wire Pad");
    driver.click("Device");
    assert!(!driver.is_enabled("Store the tone of part 1"), "with no way back from the instrument");
    driver.studio.session.configure(&TRACK_REPLIES, 1);
    driver.settle();
    for (answer, stored) in [("Cancel", vec![]), ("Overwrite", vec![[95, 0, 0]])] {
        driver.click("Store the tone of part 1");
        driver.frames();
        assert!(driver.shows("Overwrite SN-S User 0001"));
        driver.click(answer);
        assert_eq!(driver.settle().stored(), stored);
    }
}

#[test]
fn a_fetch_can_be_undone() {
    let mut driver = s3000("WIRE BASS");
    driver.studio.session.configure(&TRACK_REPLIES, 1);
    driver.settle();
    // Akai's offset of the cutoff, as if it were changed on the sampler.
    driver.studio.cables.wired.device.programs[0][192 + 7] = 11;
    driver.click("Fetch");
    driver.settle();
    assert_eq!(driver.shown("keygroup.filter.freq"), "11");
    driver.click("Undo");
    assert_eq!(keygroup(&driver.settle().programs[0], 1)[7], 52);
}
