//! The simulated unit must catch a sender's mistakes, or the other tests prove nothing.

use patchwire::simulator::{Integra7Unit, Simulated};

use crate::patches::data_set;
use crate::support::{bytes, ms};

fn after(messages: &[(u64, Vec<u8>)]) -> Integra7Unit {
    let mut unit = Integra7Unit::default();
    messages.iter().for_each(|(time, message)| unit.receive(ms(*time), message));
    unit
}

#[test]
fn each_mistake_is_a_fault() {
    let level = || data_set(0x19_02_00_10, &[1]);
    let request = || bytes("F0 41 10 00 00 64 11 19 02 02 00 00 00 01 11 51 F7");
    for (messages, fault) in [
        (vec![(0, bytes("F0 41 10 00 00 64 12 19 02 00 22 08 3C F7"))], "bad checksum"),
        (vec![(0, level()), (9, level())], "too soon"),
        (vec![(0, data_set(0x19_02_00_22, &[0; 28])), (32, level())], "too soon"),
        (vec![(0, data_set(0x19_02_00_1A, &[60]))], "out of range"),
        (vec![(0, data_set(0x19_02_02_14, &[1]))], "split a nibbled value"),
        (vec![(0, data_set(0x18_00_09_06, &[15, 0]))], "past their block"),
        (vec![(0, data_set(0x18_00_0A_00, &[0]))], "nothing is at"),
        (vec![(0, data_set(0x18_00_20_08, &[0])), (240, level())], "tone was loading"),
        (vec![(0, request()), (20, request())], "before the last reply"),
    ] {
        let unit = after(&messages);
        assert!(unit.faults().len() == 1 && unit.faults()[0].contains(fault), "{fault}: {:?}", unit.faults());
    }
}

#[test]
fn covering_a_selection_discards_edits_and_only_its_engine_answers() {
    let unit = after(&[(0, data_set(0x19_02_00_10, &[1])), (10, data_set(0x18_00_20_05, &[1, 89]))]);
    assert_eq!((unit.read(0x19_02_00_10, 1), unit.reloads[0]), (Some(&[127][..]), 1));
    let synth_name = bytes("F0 41 10 00 00 64 11 19 01 00 00 00 00 00 0C 5A F7");
    let mut unit = after(&[(0, synth_name.clone()), (50, data_set(0x19_01_00_0C, &[1]))]);
    assert_eq!((unit.transmit(ms(100)).len(), unit.ignored), (0, 1));
    unit.receive(ms(100), &data_set(0x18_00_20_06, &[95, 64, 0]));
    unit.receive(ms(110), &synth_name);
    assert_eq!((unit.transmit(ms(350)).len(), unit.transmit(ms(360)).len()), (0, 1), "a reply waits for the tone");
}

/// Reported: the panel's 17 was sent as 11H, and ignored.
#[test]
fn another_device_id_is_ignored() {
    let unit = after(&[(0, bytes("F0 41 11 00 00 64 12 02 00 00 04 3C 3E F7"))]);
    assert_eq!((unit.read(0x02_00_00_04, 1), unit.faults().len()), (Some(&[64][..]), 0));
}
