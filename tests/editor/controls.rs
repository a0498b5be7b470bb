//! What a hand can do to a knob, a list, a graph and the keys.

use egui::{Event, Key, Modifiers, MouseWheelSource, MouseWheelUnit, PointerButton, TouchPhase, vec2};
use patchwire::patch::settings::lane_target;
use patchwire::simulator::Integra7Unit;

use crate::driver::{Driver, integra7, stage};
use crate::studio::Told;

const CUTOFF: &str = "sns.partial1.filter.cutoff";
const RESONANCE: &str = "sns.partial1.filter.resonance";

fn number(driver: &Driver<Integra7Unit>, key: &str) -> i32 {
    driver.shown(key).parse().unwrap()
}

fn turn_wheel(driver: &mut Driver<Integra7Unit>, lines: f32) {
    let (unit, phase, source) = (MouseWheelUnit::Line, TouchPhase::Move, MouseWheelSource::Unknown);
    driver.harness.event(Event::MouseWheel {
        unit,
        delta: vec2(0.0, lines),
        modifiers: Modifiers::NONE,
        phase,
        source,
    });
    driver.frames();
}

#[test]
fn a_knob_steps_resets_and_drags_finely() {
    let mut driver = integra7("Wire Pad");
    let (at, start) = (driver.place(CUTOFF), number(&driver, CUTOFF));
    driver.click_at(at);
    driver.press(Key::ArrowUp);
    driver.press(Key::ArrowUp);
    driver.press(Key::ArrowLeft);
    assert_eq!(number(&driver, CUTOFF), start + 1);
    turn_wheel(&mut driver, 1.0);
    assert_eq!(number(&driver, CUTOFF), start + 2);

    driver.harness.event(Event::ModifiersChanged(Modifiers::SHIFT));
    driver.drag(at, vec2(0.0, -48.0));
    assert_eq!(number(&driver, CUTOFF), start + 5, "a tenth of the 30 steps that a plain drag makes");
    driver.harness.event(Event::ModifiersChanged(Modifiers::NONE));

    driver.click_at(at);
    [true, false].into_iter().for_each(|pressed| driver.button(at, PointerButton::Primary, pressed));
    driver.frames();
    assert_eq!(number(&driver, CUTOFF), 127);
}

#[test]
fn scrolling_the_page_turns_no_knob_that_passes_under_the_pointer() {
    let mut driver = integra7("Wire Pad");
    let before = driver.studio.session.sound();
    driver.harness.hover_at(driver.rect("Common").right_center() + vec2(200.0, 0.0));
    turn_wheel(&mut driver, 1.0);
    driver.harness.hover_at(driver.place(CUTOFF));
    turn_wheel(&mut driver, 1.0);
    assert!(driver.studio.session.sound() == before);
}

#[test]
fn typing_takes_units_refuses_nonsense_and_can_be_cancelled() {
    let mut driver = stage("Detuned Lead");
    driver.click("Synth");
    driver.type_value("a.synth.filter.freq", "440 hz");
    assert_eq!(driver.shown("a.synth.filter.freq"), "440 Hz");
    driver.type_value("a.synth.filter.freq", "loud");
    assert!(driver.shows("\"loud\" is not one of its values"));
    driver.press(Key::Escape);
    assert!(!driver.shows("Typed value"));
    assert_eq!(driver.shown("a.synth.filter.freq"), "440 Hz");
    driver.click("Undo");
    assert!(!driver.is_enabled("Undo"), "a refusal is no step");
}

#[test]
fn a_filter_handle_moves_two_fields_in_one_step() {
    let mut driver = integra7("Wire Pad");
    let before = [CUTOFF, RESONANCE].map(|key| number(&driver, key));
    let handle = format!("Handle: {}, {}", driver.name_of(CUTOFF), driver.name_of(RESONANCE));
    driver.drag(driver.rect(&handle).center(), vec2(60.0, -10.0));
    assert!(number(&driver, CUTOFF) > before[0] && number(&driver, RESONANCE) > before[1]);
    let ends: Vec<Told> = driver.gestures().into_iter().filter(|told| !matches!(told, Told::Value(_))).collect();
    let expected = [Told::Begin, Told::End].map(|told| [CUTOFF, RESONANCE].map(|key| told(key.to_owned())));
    assert_eq!(ends, expected.concat());
    driver.click("Undo");
    assert_eq!([CUTOFF, RESONANCE].map(|key| number(&driver, key)), before);
}

#[test]
fn a_long_list_is_filtered_and_an_effect_shows_its_own_names() {
    let mut driver = integra7("Wire Pad");
    driver.click("Effects");
    driver.click_at(driver.place("mfx.type"));
    driver.frames();
    driver.write("rotary 3");
    driver.click("Rotary 3");
    driver.press(Key::Escape);
    assert_eq!(driver.shown("mfx.type"), "Rotary 3");
    driver.click("Search");
    driver.write("woofer slow");
    driver.wait_for("2 fields");
    assert!(driver.shows("MFX Parameter 3"));
}

#[test]
fn a_field_is_put_on_a_lane_from_its_menu_and_then_records_there() {
    const KEY: &str = "part2.sns.partial1.filter.cutoff";
    let mut driver = integra7("");
    driver.studio.enter("part2.tone", "SN-S 0001");
    driver.click("Tone");
    driver.click("2");
    driver.node(&driver.name_of(KEY)).click_secondary();
    driver.frames();
    driver.click("Put on lane 1");
    assert_eq!(lane_target(&*driver.studio.session.store, 0), driver.studio.session.instrument.find(KEY));
    driver.gestures();
    driver.type_value(KEY, "40");
    assert_eq!(driver.gestures(), [Told::Begin, Told::Value, Told::End].map(|told| told("lane.1".to_owned())));
}

#[test]
fn a_key_sounds_while_held_and_stops_when_the_window_closes() {
    let mut driver = integra7("");
    let keys = driver.rect("Keys");
    // The front of middle C, the 40th of 88 keys.
    let middle_c = keys.left_bottom() + vec2(keys.width() * 39.5 / 88.0, -0.1);
    driver.begin_drag(middle_c, vec2(0.0, 0.0));
    driver.settle();
    assert_eq!(driver.studio.cables.sent, [[0x90, 60, 126]]);
    driver.close();
    driver.settle();
    assert_eq!(driver.studio.cables.sent[1..], [[0x80, 60, 0]]);
}

/// As a trackpad's is, or any click while the window draws slowly.
#[test]
fn a_tap_within_one_frame_plays_a_whole_note() {
    let mut driver = integra7("");
    let keys = driver.rect("Keys");
    let pos = keys.left_bottom() + vec2(keys.width() * 39.5 / 88.0, -0.1);
    driver.harness.hover_at(pos);
    driver.frames();
    let (button, modifiers) = (egui::PointerButton::Primary, egui::Modifiers::NONE);
    let tap = [true, false].map(|pressed| egui::Event::PointerButton { pos, button, pressed, modifiers });
    driver.harness.input_mut().events.extend(tap);
    // Only the frames that the window asks for.
    driver.harness.run();
    driver.studio.settle();
    assert_eq!(driver.studio.cables.sent, [[0x90, 60, 126], [0x80, 60, 0]]);
}
