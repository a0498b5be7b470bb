//! Patchwire S3000.

use std::time::Duration;

use patchwire::library;
use patchwire::patch::Family;
use patchwire::s3000::keygroups;
use patchwire::session::preset;
use patchwire::simulator::{S3000Unit, Simulated};

use crate::clap::{In, id};
use crate::studio::{Studio, demo, project, state};
use crate::{bytes, millis, reference};

const BLOCK: usize = 192;
const FILTER_FREQUENCY: usize = 7;

fn cutoffs(unit: &S3000Unit) -> Vec<u8> {
    unit.programs[0].chunks(BLOCK).skip(1).map(|keygroup| keygroup[FILTER_FREQUENCY]).collect()
}

#[test]
fn a_sweep_over_99_keygroups_loses_no_write_and_lands_within_200_ms() {
    for (return_cable, replies) in [(false, "Off"), (true, "Off"), (true, "On")] {
        let mut saved = project(&demo(Family::S3000, 0), &[("settings.track_replies", replies)]);
        keygroups::resize(&mut saved.patch, 99);
        let mut studio = Studio::<S3000Unit>::new(Family::S3000, 48_000.0, 480);
        studio.return_cable = return_cable;
        studio.plugin.load(&preset::clap_stream(&saved));
        studio.settle();
        let mut last_move = Duration::ZERO;
        for value in 0..=99 {
            last_move = studio.now();
            studio.block(&[(0, In::Param(id("keygroup.filter.freq"), value.into()))]);
        }
        while studio.now() < last_move + millis(200) {
            studio.block(&[]);
        }
        let deadline = last_move + millis(200);
        studio.wired.arrived(deadline);
        assert_eq!(cutoffs(&studio.wired.device), [99; 99], "with a return cable: {return_cable}");
        assert_eq!(studio.wired.device.faults(), [""; 0]);
    }
}

#[test]
fn the_controller_lanes_go_out_as_channel_messages_at_their_own_samples() {
    let mut studio = Studio::<S3000Unit>::new(Family::S3000, 48_000.0, 2048);
    let lanes = ["controller.volume", "controller.wheel", "controller.pressure", "controller.external"];
    let inputs: Vec<_> = (0..).step_by(400).zip(lanes.map(|key| In::Param(id(key), 33.0))).collect();
    studio.block(&inputs);
    assert_eq!(bytes(&studio.log), [&[0xB0, 7, 33][..], &[0xB0, 1, 33], &[0xD0, 33], &[0xB0, 2, 33]]);
    assert_eq!(studio.log.iter().map(|out| out.sample).collect::<Vec<_>>(), [0, 400, 800, 1200]);

    let echoes: Vec<_> = studio.log.drain(..).map(|out| (0, In::Midi(out.bytes))).collect();
    studio.block(&echoes);
    assert_eq!(studio.log, []);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn the_programs_of_a_real_dump_reach_the_sampler_through_a_saved_project() {
    let path = reference::path("akai/files/sysex/s2000_all_22_programs.syx");
    let dump = std::fs::read(&path).unwrap();
    let mut messages = dump.split_inclusive(|&byte| byte == 0xF7).filter(|message| message[3] == 9);
    let mut studio = Studio::<S3000Unit>::new(Family::S3000, 48_000.0, 4096);
    studio.return_cable = true;
    let programs = library::read(&path, Family::S3000).unwrap().programs;
    assert_eq!(programs.len(), 22);
    for program in programs {
        studio.plugin.load(&state(&program, &[("settings.track_replies", "On")]));
        let saved = studio.plugin.save();
        studio.plugin.load(&saved);
        studio.settle();
        for (held, message) in studio.wired.device.programs[0].chunks(BLOCK).skip(1).zip(messages.by_ref()) {
            let dumped = message[8..392].chunks(2).map(|nibbles| nibbles[0] | nibbles[1] << 4);
            let is_pointer = |offset| matches!(offset, 0..=2 | 32..=33 | 54..=57 | 78..=81 | 102..=105 | 126..=129);
            assert!(
                dumped.zip(held).enumerate().all(|(offset, (dumped, &held))| dumped == held || is_pointer(offset)),
                "{}",
                program.name
            );
        }
    }
    assert_eq!((messages.count(), studio.wired.device.faults()), (0, &[][..]));
}
