use std::time::Duration;

use patchwire::engine::Command;
use patchwire::integra7::settings::{DEVICE_ID, SEND_SYSTEM};
use patchwire::integra7::{Block, Integra7, Part, ToneKind};
use patchwire::midi::{Channel, Event, Short};
use patchwire::patch::settings::PACING;
use patchwire::patch::{CellsMut, Fields, Origin, Patch};
use patchwire::simulator::Simulated;

use crate::patches::{random_studio_set, random_tone, runs};
use crate::support::{Bench, demo, dt1, field, is_write, ms, rig, typed};

/// The least time in which the pacing rules let a run of bytes go, however it is split.
fn floor(length: usize) -> Duration {
    let gap = |data: usize| match data as u64 + 13 {
        n @ ..=40 => Duration::from_micros(500 * n).max(ms(10)),
        n => Duration::from_micros(320 * n) + ms(20),
    };
    let mut best = vec![Duration::ZERO];
    for length in 1..=length {
        best.push((1..=length).map(|last| best[length - last] + gap(last)).min().unwrap());
    }
    best[length]
}

fn floor_of(patch: &Patch) -> Duration {
    runs(patch).iter().map(|(_, data)| floor(data.len())).sum()
}

#[test]
fn sixteen_synth_tones_are_recalled_within_five_percent_of_the_floor() {
    let (patch, mut rig) = (random_studio_set(1, &[ToneKind::SnSynth]), rig());
    let taken = rig.recall(&patch);
    rig.assert_in_step();
    println!("{taken:?} in {} messages, over a floor of {:?}", rig.log.len(), floor_of(&patch));
    assert!(taken <= ms(6100) && taken <= floor_of(&patch).mul_f64(1.05), "{taken:?}");
    assert_eq!(rig.wired.device.reloads, [1; 16]);
    assert!(rig.log.iter().all(|sent| is_write(&patchwire::midi::hex(&sent.bytes))));
}

#[test]
fn a_tone_of_each_kind_arrives_as_soon_as_its_wait_allows() {
    for kind in ToneKind::ALL {
        let (patch, mut rig) = (random_tone(2, Part::from_number(16), kind), rig());
        let taken = rig.recall(&patch);
        rig.assert_in_step();
        println!("{kind:?} {taken:?}");
        assert!(taken <= (floor_of(&patch) + ms(240)).mul_f64(1.05), "{kind:?} took {taken:?}");
    }
}

#[test]
fn selections_go_first_and_sounding_parts_before_silent_ones() {
    let mut patch = random_studio_set(3, &[ToneKind::SnAcoustic]);
    Integra7.set(&mut patch, field("studio_set.solo_part"), 0);
    for part in 1..=16 {
        for (key, value) in [("receive.switch", 1), ("level", 100), ("mute_switch", i32::from(part != 7 && part != 12))]
        {
            Integra7.set(&mut patch, field(&format!("part{part}.{key}")), value);
        }
    }
    let mut rig = rig();
    rig.store.replace(&patch, Origin::Load);
    rig.run(ms(2000));
    assert!(rig.status().progress.is_some_and(|done| done > 0.3 && done < 0.8));
    rig.assert_in_step();
    let addresses: Vec<&[u8]> = rig.log.iter().map(|sent| &sent.bytes[7..10]).collect();
    assert_eq!(addresses[..2], [[0x18, 0, 0x26], [0x18, 0, 0x2B]]);
    assert!(addresses[..16].iter().all(|address| address[2] & 0x70 == 0x20));
    let mut tones: Vec<&[u8]> =
        addresses.iter().filter(|address| address[0] > 0x18).map(|address| &address[..2]).collect();
    tones.dedup();
    assert_eq!(tones[..3], [[0x1A, 0x42], [0x1B, 0x62], [0x19, 0x02]]);
}

#[test]
fn a_preset_costs_one_message_and_an_edited_one_that_plus_its_edits() {
    let selection = dt1(0x18_00_20_06, &[95, 64, 1]);
    let mut rig = rig();
    rig.recall(&typed(&[("part.tone", "JP8 Strings2")]));
    assert_eq!(rig.sent(), [&selection[..]]);
    rig.recall(&typed(&[("part.tone", "JP8 Strings2"), ("sns.partial1.filter.cutoff", "5")]));
    assert_eq!(rig.sent(), [dt1(0x19_01_20_0C, &[5])]);
    rig.command(Command::Send);
    assert_eq!(rig.sent(), [selection.clone(), dt1(0x19_01_20_0C, &[5])]);

    rig.recall(&typed(&[("part.tone", "JP8 Strings2")]));
    assert_eq!(rig.sent(), [selection], "only a selection takes an edit back");
    assert_eq!(rig.wired.device.read(0x19_01_20_0C, 1), Some(&[127][..]));
}

#[test]
fn changing_programs_sends_only_their_difference() {
    let (mut patch, mut rig) = (random_studio_set(4, &[ToneKind::SnSynth, ToneKind::PcmSynth]), rig());
    let full = rig.recall(&patch);
    rig.sent();
    for key in ["part3.sns.partial2.filter.cutoff", "part9.pan"] {
        let value = Integra7.get(&patch, field(key));
        Integra7.set(&mut patch, field(key), value ^ 1);
    }
    rig.recall(&patch);
    assert_eq!(rig.sent().iter().map(|message| message.len()).collect::<Vec<_>>(), [14 * 3 - 1; 2]);
    assert!(rig.recall(&random_studio_set(5, &[ToneKind::SnSynth, ToneKind::PcmSynth])) <= full);
    rig.assert_in_step();
    assert_eq!(rig.wired.device.reloads, [1; 16], "an unchanged selection is never covered");
}

/// Reported: a synth that was still busy with one dump was overrun by the next.
#[test]
fn ten_programs_loaded_quickly_end_on_the_last() {
    for pause in [1, 30, 120, 260] {
        let mut rig = rig();
        for seed in 0..10 {
            rig.store.replace(&random_tone(seed, Part::FIRST, ToneKind::ALL[seed as usize % 3]), Origin::Load);
            rig.run(ms(pause));
        }
        rig.assert_in_step();
        assert_eq!(rig.wired.device.ignored, 0);
    }
}

#[test]
fn while_notes_are_played_messages_are_short_and_no_wait_is_cut() {
    let mut rig = rig();
    rig.load(&demo("Wire Trio"));
    for beat in 0..100 {
        for key in 60..70 {
            rig.play(Short::new(Channel::FIRST, Event::NoteOn { key, velocity: beat % 2 * 100 }));
        }
        rig.run(ms(50));
    }
    rig.assert_in_step();
    assert!(rig.log.iter().all(|sent| sent.bytes.len() <= 40));
}

#[test]
fn careful_pacing_leaves_40_ms_and_does_not_split_blocks() {
    let mut rig = rig();
    rig.configure(&PACING, 1);
    rig.load(&demo("Wire Pad"));
    rig.assert_in_step();
    assert_eq!(rig.log.len(), 7);
    assert!(rig.log.windows(2).all(|pair| pair[1].time - pair[0].time >= ms(40)));
}

#[test]
fn system_settings_go_only_on_request() {
    let mut rig = rig();
    rig.recall(&typed(&[("system.master_level", "90")]));
    assert_eq!((rig.sent().len(), rig.status().pending), (0, 0));
    rig.configure(&SEND_SYSTEM, 1);
    assert_eq!(rig.sent(), [dt1(0x02_00_00_05, &[90])]);
}

#[test]
fn a_studio_set_is_chosen_before_anything_is_written_into_it() {
    let mut patch = typed(&[("setup.studio_set", "5"), ("part2.level", "3"), ("part2.sna.level", "4")]);
    patch.put(Block::Setup.place().start() + 7, Some(1));
    let mut rig = rig();
    rig.recall(&patch);
    assert_eq!(rig.sent(), [dt1(0x01_00_00_04, &[85, 0, 4]), dt1(0x18_00_21_09, &[3]), dt1(0x19_22_00_10, &[4])]);
    assert_eq!(rig.wired.device.faults(), [""; 0]);
}

/// Reported: the panel's 17 was sent as 11H.
#[test]
fn the_device_id_is_the_panels_and_a_new_one_gets_everything() {
    let mut rig = rig().with("Wire Organ");
    rig.assert_in_step();
    rig.wired.device = Default::default();
    rig.wired.device.device_id = 0x1F;
    rig.configure(&DEVICE_ID, 32);
    rig.assert_in_step();
}

/// Reported: restoring a chorus that was off, while it was on, zeroed most of its bytes.
#[test]
fn a_chorus_that_is_off_is_restored_with_all_its_slots() {
    let mut off = typed(&[("chorus.type", "Delay"), ("chorus.parameter2", "333")]);
    off.put(Block::Chorus.place().start(), Some(0));
    let mut rig = rig();
    rig.recall(&typed(&[("chorus.type", "Chorus")]));
    rig.recall(&off);
    rig.assert_in_step();
    assert_eq!(rig.wired.device.read(0x18_00_04_08, 4), Some(&[8, 1, 4, 13][..]));
}
