//! Opening, editing, undoing and comparing, judged by what the instrument and the host are left with.

use egui::{Key, Modifiers, vec2};
use nice_plug::params::InternalParamMut;
use nice_plug::prelude::{IntParam, Param};
use patchwire::session::Session;
use patchwire::simulator::{Integra7Unit, Simulated};

use crate::driver::{Driver, integra7, nord_file, stage};
use crate::studio::Told;

const FIRST_BAR: &str = "a.organ.preset1.drawbar.1";
const FOURTH_BAR: &str = "a.organ.preset1.drawbar.4";
/// Roland's address of part 1's harmonic bars.
const BARS: u32 = 0x19_02_00_22;
const GOSPEL: [u8; 9] = [6, 8, 8, 5, 0, 0, 0, 0, 2];

fn bars(driver: &mut Driver<Integra7Unit>) -> Vec<u8> {
    driver.settle().read(BARS, 9).expect("an organ in part 1").to_vec()
}

fn parameter<'a>(session: &'a Session, key: &str) -> &'a IntParam {
    session.parameters.list().find(|(id, ..)| *id == key).unwrap().1
}

fn automate(session: &Session, key: &str, value: i32) {
    // SAFETY: This is how the framework's own wrapper passes on a host's automation.
    unsafe { parameter(session, key)._internal_set_plain_value(value) };
}

#[test]
fn the_instrument_follows_open_drag_type_undo_and_compare() {
    let folder = tempfile::tempdir().unwrap();
    let mut driver = stage("");
    driver.choose_path("Open", &nord_file(folder.path(), "Gospel Organ", "Sunday"));
    driver.wait_for("Program: Sunday");
    assert_eq!(bars(&mut driver), GOSPEL);
    assert!(!driver.shows("(edited)"));

    driver.click("Edit the sound");
    driver.drag(driver.place(FIRST_BAR), vec2(0.0, 200.0));
    assert_eq!(bars(&mut driver), [8, 8, 8, 5, 0, 0, 0, 0, 2]);
    assert!(driver.shows("Program: Sunday (edited)"));

    driver.type_value(FOURTH_BAR, "1");
    assert_eq!(bars(&mut driver), [8, 8, 8, 1, 0, 0, 0, 0, 2]);

    driver.click("Undo");
    assert_eq!(bars(&mut driver), [8, 8, 8, 5, 0, 0, 0, 0, 2]);
    driver.click("B");
    assert_eq!(bars(&mut driver), GOSPEL);
    driver.click("A");
    assert_eq!(bars(&mut driver), [8, 8, 8, 5, 0, 0, 0, 0, 2]);
    driver.click("Redo");
    assert_eq!(bars(&mut driver), [8, 8, 8, 1, 0, 0, 0, 0, 2]);

    driver.click("Undo");
    driver.click("Undo");
    assert_eq!(bars(&mut driver), GOSPEL, "the whole drag is one step");
    assert!(!driver.shows("(edited)"));
    assert_eq!(driver.settle().faults(), [""; 0]);
}

/// Dexed's host showed old values after a load, and its touch automation was broken.
#[test]
fn a_load_updates_the_host_with_no_gesture_and_a_drag_is_one_gesture() {
    let folder = tempfile::tempdir().unwrap();
    let mut driver = stage("");
    driver.choose_path("Open", &nord_file(folder.path(), "Gospel Organ", "Sunday"));
    driver.wait("the host to be told", |driver| driver.studio.host.told.lock().contains(&Told::Reread));
    assert_eq!(parameter(&driver.studio.session, FIRST_BAR).unmodulated_plain_value(), 6);
    assert_eq!(driver.gestures(), []);

    driver.click("Edit the sound");
    driver.drag(driver.place(FIRST_BAR), vec2(0.0, -100.0));
    let mut told = driver.gestures();
    assert!(told.len() > 3, "several values: {told:?}");
    told.dedup();
    assert_eq!(told, [Told::Begin, Told::Value, Told::End].map(|told| told(FIRST_BAR.to_owned())));

    driver.click("Undo");
    assert_eq!(driver.gestures(), []);
    assert_eq!(parameter(&driver.studio.session, FIRST_BAR).unmodulated_plain_value(), 6);
}

/// Edisyn cut held notes when its window took the focus.
#[test]
fn opening_focusing_and_closing_send_nothing_and_open_no_port() {
    for demo in ["", "Gospel Organ"] {
        let mut driver = stage(demo);
        let sent = driver.studio.cables.sent.len();
        assert_eq!(sent == 0, demo.is_empty());
        for focused in [true, false, true] {
            driver.harness.event(egui::Event::WindowFocused(focused));
            driver.frames();
        }
        driver.click("Settings");
        driver.close();
        driver.settle();
        assert_eq!(driver.studio.cables.sent.len(), sent);
        assert_eq!(*driver.studio.system.asked.lock(), 0);
    }
}

#[test]
fn closing_in_mid_drag_ends_the_gesture() {
    let mut driver = stage("Gospel Organ");
    driver.begin_drag(driver.place(FIRST_BAR), vec2(0.0, -60.0));
    assert_eq!(driver.gestures().last(), Some(&Told::Value(FIRST_BAR.to_owned())));
    driver.close();
    assert_eq!(driver.gestures(), [Told::End(FIRST_BAR.to_owned())]);
}

#[test]
fn automation_makes_no_step_and_survives_undo() {
    let mut driver = stage("Gospel Organ");
    let session = driver.studio.session.clone();
    automate(&session, FOURTH_BAR, 1);
    driver.frames();
    assert!(!driver.is_enabled("Undo"));

    // A Nord packs neighbouring drawbars into shared bytes.
    let from = driver.place("a.organ.preset1.drawbar.2");
    driver.begin_drag(from, vec2(0.0, -300.0));
    automate(&session, FIRST_BAR, 3);
    automate(&session, "a.organ.preset1.drawbar.3", 4);
    driver.button(from, egui::PointerButton::Primary, false);
    assert_eq!(bars(&mut driver), [3, 0, 4, 1, 0, 0, 0, 0, 2]);
    driver.harness.key_press_modifiers(Modifiers::COMMAND, Key::Z);
    driver.frames();
    assert_eq!(bars(&mut driver), [3, 8, 4, 1, 0, 0, 0, 0, 2]);
}

#[test]
fn undo_sends_the_shown_value_where_nothing_was_loaded() {
    /// Roland's address of part 1's level, whose default is 100.
    const LEVEL: u32 = 0x18_00_20_09;
    let mut driver = integra7("");
    driver.click("Mixer");
    driver.type_value("part.level", "31");
    assert_eq!(driver.settle().read(LEVEL, 1), Some(&[31][..]));
    driver.click("Undo");
    assert_eq!(driver.settle().read(LEVEL, 1), Some(&[100][..]));

    let mut driver = stage("");
    driver.click("Organ & Piano");
    let shown: u8 = driver.shown(FOURTH_BAR).parse().unwrap();
    driver.type_value(FOURTH_BAR, "7");
    assert_eq!(bars(&mut driver)[3], 7);
    driver.click("Undo");
    assert_eq!(bars(&mut driver)[3], shown);
}

#[test]
fn a_load_and_a_change_of_tone_are_undone_whole() {
    let mut driver = integra7("Wire Pad");
    let before = driver.studio.session.sound();
    driver.click("Presets");
    driver.write("deep gr");
    driver.frames();
    driver.click("Deep Grand");
    assert!(driver.shown("part.tone").ends_with("Deep Grand"));
    driver.click("Browser");
    driver.click("Wire Trio");
    assert!(driver.shows("Program: Wire Trio"));
    driver.click("Undo");
    driver.click("Undo");
    assert!(driver.studio.session.sound() == before);
}

#[test]
fn moving_to_another_part_clears_the_steps() {
    let mut driver = integra7("Wire Pad");
    driver.type_value("sns.partial1.filter.cutoff", "1");
    assert!(driver.is_enabled("Undo"));
    driver.studio.enter("settings.part", "2");
    driver.frames();
    assert!(!driver.is_enabled("Undo"));
}

#[test]
fn a_sound_that_the_host_loads_clears_the_steps() {
    let mut driver = stage("Gospel Organ");
    driver.type_value(FIRST_BAR, "1");
    assert!(driver.is_enabled("Undo"));
    driver.studio.load_demo("Slow Pad");
    driver.frames();
    assert!(!driver.is_enabled("Undo"));
}
