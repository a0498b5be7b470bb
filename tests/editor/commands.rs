//! The buttons that act on the instrument as a whole, judged by what it holds or receives.

use patchwire::patch::settings::TRACK_REPLIES;
use patchwire::simulator::Simulated;

use crate::driver::{integra7, s3000, stage};

#[test]
fn send_repairs_what_changed_on_the_instrument_unseen() {
    // Roland's address of part 1's harmonic bars.
    const BARS: u32 = 0x19_02_00_22;
    let mut driver = stage("Gospel Organ");
    driver.studio.cables.wired.device.poke(BARS, &[1, 1, 1]);
    assert_eq!(driver.settle().read(BARS, 3).unwrap(), [1, 1, 1]);
    driver.click("Send");
    assert_eq!(driver.settle().read(BARS, 3).unwrap(), [6, 8, 8]);
}

#[test]
fn panic_lifts_the_pedal_and_stops_notes_and_sound_on_every_channel() {
    let mut driver = integra7("Wire Pad");
    driver.studio.cables.sent.clear();
    driver.click("Panic");
    driver.settle();
    let expected: Vec<[u8; 3]> =
        (0xB0..=0xBF).flat_map(|status| [64, 123, 120].map(|stop| [status, stop, 0])).collect();
    assert_eq!(driver.studio.cables.sent, expected);
}

#[test]
fn put_back_restores_the_earlier_program_until_send() {
    let mut driver = s3000("");
    driver.studio.session.configure(&TRACK_REPLIES, 1);
    let earlier = driver.settle().programs.clone();
    driver.click("Device");
    assert!(!driver.is_enabled("Put back"), "nothing has been overwritten");
    driver.studio.load_demo("WIRE BASS");
    // Akai's offset of the first keygroup's cutoff.
    let cutoff = |programs: &[Vec<u8>]| programs[0][192 + 7];
    assert_eq!([cutoff(&earlier), cutoff(&driver.settle().programs)], [99, 52]);
    driver.click("Put back");
    assert_eq!(driver.settle().programs, earlier);
    driver.wait_for("Held back: press Send");
    driver.click("Send");
    assert_eq!(cutoff(&driver.settle().programs), 52);
}

#[test]
fn expansions_are_read_and_a_missing_one_is_loaded_only_after_a_yes() {
    let mut driver = integra7("");
    driver.studio.cables.wired.device.slots = [3, 5, 7, 0];
    driver.studio.session.configure(&TRACK_REPLIES, 1);
    driver.click("Device");
    driver.settle();
    driver.studio.cables.sent.clear();
    driver.click("Read the slots");
    driver.settle();
    let request = [0xF0, 0x41, 0x10, 0, 0, 0x64, 0x11, 0x0F, 0, 0, 0x10, 0, 0, 0, 0, 0x61, 0xF7];
    assert!(driver.studio.cables.sent.contains(&request.to_vec()));
    assert!(!driver.is_enabled("Load what is missing"));

    driver.studio.enter("part.tone", "SRX-01 0001");
    driver.settle();
    driver.wait_for("This sound needs SRX-01.");
    for (answer, slots) in [("Cancel", [3, 5, 7, 0]), ("Load", [3, 5, 7, 1])] {
        driver.click("Load what is missing");
        driver.frames();
        assert!(driver.shows("Load SRX-01? The slots hold SRX-03, SRX-05, SRX-07"));
        driver.click(answer);
        assert_eq!(driver.settle().slots, slots);
    }
    assert!(!driver.shows("This sound needs") && driver.settle().faults().is_empty());
}
