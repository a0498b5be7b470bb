//! The first view, the status line, the monitor and the settings.

use egui::Key;
use patchwire::library;
use patchwire::patch::settings::{PACING, TRACK_REPLIES};
use patchwire::patch::{Cells, Family};
use patchwire::simulator::Integra7Unit;

use crate::driver::{Driver, editor, integra7, s3000, stage};

#[test]
fn a_newcomer_gets_from_nothing_to_a_confirmed_sound() {
    let mut driver = stage("");
    driver.wait_for("Nothing sent");
    assert!(driver.shows("Some DAWs drop SysEx"));
    driver.click("Gospel Organ");
    (0..100).for_each(|_| driver.studio.block());
    driver.frames();
    driver.wait_for("Recalling, ");
    driver.settle();
    driver.wait_for("Sent, not confirmed");

    driver.studio.session.configure(&TRACK_REPLIES, 1);
    driver.click("Device");
    driver.click("Verify");
    driver.settle();
    driver.wait_for("Confirmed");
    assert!(driver.shows("INTEGRA-7, answering"));
}

#[test]
fn the_monitor_gives_words_and_bytes() {
    let mut driver = stage("Gospel Organ");
    driver.type_value("a.organ.preset1.drawbar.1", "8");
    driver.settle();
    driver.click("Monitor");
    // The bytes are Roland's own published example.
    driver.wait_for("Part 1 Harmonic Bar 16' = 8 (F0 41 10 00 00 64 12 19 02 00 22 08 3B F7)");
}

#[test]
fn ports_are_listed_when_asked_for_and_a_choice_takes_effect() {
    let mut driver = integra7("");
    assert_eq!(*driver.studio.system.asked.lock(), 0);
    for (list, port) in [("Output port", "Interface Out"), ("Input port", "Interface In")] {
        driver.click(list);
        driver.wait_for(port);
        driver.frames();
        driver.click(port);
    }
    let ports = driver.studio.session.overview().ports;
    assert_eq!([ports.output.as_deref(), ports.input.as_deref()], [Some("Interface Out"), Some("Interface In")]);
    assert!(driver.shows("Route: Interface Out") && !driver.shows("Some DAWs drop SysEx"));
}

#[test]
fn with_no_host_and_no_port_the_window_asks_for_a_port_and_for_nothing_else() {
    // To Akai's messages, an INTEGRA-7 is as silent as no instrument.
    let mut driver: Driver<Integra7Unit> = editor(Family::S3000, "WIRE BASS");
    assert!(driver.shows("no copy of it was kept"), "on a track it may have arrived");
    driver.reopen_alone();
    for page in ["Start", "Device", "Settings"] {
        driver.click(page);
        assert!(driver.shows("Nothing reaches an instrument without a port"));
        for words in ["no copy", "track", "DAW"] {
            assert!(!driver.shows(words), "{page} says {words:?}");
        }
    }
    driver.click("Output port");
    driver.wait_for("Interface Out");
    driver.frames();
    driver.click("Interface Out");
    driver.wait_for("no copy of it was kept");
}

#[test]
fn every_setting_is_on_the_settings_page() {
    for family in Family::ALL {
        let mut driver: Driver<Integra7Unit> = editor(family, "");
        driver.click("Settings");
        driver.click("Choose Pacing");
        driver.frames();
        driver.click("Careful");
        assert_eq!(driver.studio.session.store.setting(&PACING), 1);
        if family == Family::Stage {
            driver.node("For the other targets").click_accesskit();
            driver.frames();
        }
        for setting in library::settings(library::instrument(family)) {
            assert!(driver.shows(setting.help), "{}", setting.key);
        }
    }
}

/// Each slot that the setting passed through would be overwritten.
#[test]
fn the_arrow_keys_do_not_walk_through_program_slots() {
    let mut driver = s3000("");
    driver.click("Choose Program slot");
    driver.frames();
    driver.press(Key::ArrowDown);
    assert_eq!(driver.studio.session.store.setting(&patchwire::s3000::settings::SLOT), 1);
    driver.click("3");
    assert_eq!(driver.studio.session.store.setting(&patchwire::s3000::settings::SLOT), 3);
}

#[test]
fn an_idle_window_asks_for_no_frame_but_wakes_for_a_change() {
    let mut driver = stage("Gospel Organ");
    driver.wait("rest", |driver| !driver.harness.ctx.has_requested_repaint());
    driver.studio.enter("a.organ.preset1.drawbar.1", "2");
    let start = std::time::Instant::now();
    while !driver.harness.ctx.has_requested_repaint() {
        assert!(start.elapsed().as_secs() < 60, "the window was never woken");
        std::thread::sleep(std::time::Duration::from_millis(10));
    }
}
