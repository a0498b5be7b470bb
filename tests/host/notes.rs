//! The note path and the audio bus.

use patchwire::midi::wire_time;
use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, Simulated};

use crate::clap::{In, Out, Plugin, id};
use crate::studio::{Studio, demo, state};
use crate::{DRAWBAR_AT_8, bytes, millis};

#[test]
fn notes_pedals_bend_and_pressure_leave_unchanged_at_their_own_samples() {
    let mut messages: Vec<Vec<u8>> = Vec::new();
    for value in 0..128 {
        let channel = value % 3;
        messages.extend([
            vec![0x90 | channel, value, value.max(1)],
            vec![0x80 | channel, value, value],
            vec![0xB0 | channel, 64, value],
        ]);
        messages.extend([
            vec![0xE0 | channel, 127 - value, value],
            vec![0xD0 | channel, value],
            vec![0xA0 | channel, 60, value],
        ]);
    }
    for family in Family::ALL {
        let inputs: Vec<_> = (0..).step_by(2).zip(messages.iter().cloned().map(In::Midi)).collect();
        let expected: Vec<_> =
            (0..).step_by(2).zip(messages.clone()).map(|(sample, bytes)| Out { sample, bytes }).collect();
        assert_eq!(Plugin::new(family).activated(48_000.0, 2048).process(&inputs), expected, "{family:?}");
    }
}

#[test]
fn sysex_is_never_forwarded_however_it_is_framed() {
    let doubled = [&[0xF0], &DRAWBAR_AT_8[..], &[0xF7]].concat();
    let pieces: [&[u8]; 7] = [
        &[0xF0, 0x43, 1, 2, 0xF7],
        &DRAWBAR_AT_8,
        &DRAWBAR_AT_8[1..13],
        &doubled,
        &DRAWBAR_AT_8[..9],
        &[0xF7],
        &[0xF0],
    ];
    for family in Family::ALL {
        let mut studio = Studio::<Integra7Unit>::new(family, 48_000.0, 512);
        studio.block(&pieces.map(|piece| (0, In::Midi(piece.to_vec()))));
        studio.settle();
        assert_eq!(studio.log, [], "{family:?}");
    }
}

#[test]
fn audio_passes_bit_for_bit() {
    let mut random = fastrand::Rng::with_seed(2);
    for family in Family::ALL {
        let mut plugin = Plugin::new(family).activated(48_000.0, 256);
        let noise = [(); 2].map(|()| (0..256).map(|_| random.f32() * 2.0 - 1.0).collect::<Vec<_>>());
        plugin.audio().input = noise.clone();
        let first = plugin.params()[0].id;
        plugin.process(&[(100, In::Param(first, 1.0))]);
        assert_eq!(plugin.audio().output, noise);
        assert_eq!(plugin.latency(), 0);
    }
}

#[test]
fn a_note_held_through_a_change_of_channel_or_a_restart_is_ended() {
    let held = [(0, In::Midi(vec![0x90, 60, 100])), (0, In::Midi(vec![0xB0, 64, 127]))];
    let ended = [vec![0x80, 60, 0], vec![0xB0, 64, 0]];
    let mut studio =
        Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 512, &state(&demo(Family::Stage, 0), &[]));
    studio.block(&held);
    studio.plugin.activate(44_100.0, 256);
    assert_eq!(bytes(&studio.plugin.process(&[])), ended);

    studio.block(&held);
    studio.plugin.load(&state(&demo(Family::Stage, 0), &[("settings.channel", "5")]));
    assert_eq!(bytes(&studio.plugin.process(&[]))[..2], ended);
    assert!(bytes(&studio.plugin.process(&held[..1])).contains(&vec![0x94, 60, 100]));
}

/// The longest that any note waits for the cable, while every drawbar moves and programs load.
fn longest_wait(look_ahead: &str) -> std::time::Duration {
    let project = |index| state(&demo(Family::Stage, index), &[("settings.look_ahead", look_ahead)]);
    let mut studio = Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 256, &project(0));
    let (mut random, latency) = (fastrand::Rng::with_seed(3), u64::from(studio.plugin.latency()));
    let (mut longest, mut due) = (millis(0), Vec::new());
    for block in 0..1500_u32 {
        if block == 700 {
            studio.plugin.load(&project(1));
        }
        let mut inputs: Vec<_> = (1..=9)
            .map(|bar| (0, In::Param(id(&format!("a.organ.preset1.drawbar.{bar}")), f64::from((block + bar) % 9))))
            .collect();
        if block % 7 == 0 && block < 1490 {
            let offset = random.u32(..256);
            inputs.push((offset, In::Midi(vec![if block % 14 == 0 { 0x90 } else { 0x80 }, 60, 100])));
            due.push(studio.sample() + u64::from(offset) + latency);
        }
        for (start, out) in
            studio.block(&inputs).into_iter().filter(|(_, out)| out.bytes[0] < 0xA0 && out.bytes[2] == 100)
        {
            assert_eq!(out.sample, due.remove(0));
            longest = longest.max(start - studio.plugin.audio().time(out.sample));
        }
    }
    assert!(due.is_empty() && studio.log.len() > 500);
    assert_eq!(studio.wired.device.faults(), [""; 0]);
    longest
}

#[test]
fn a_note_waits_for_at_most_one_short_message_and_with_look_ahead_for_none() {
    let wait = longest_wait("Off");
    assert!(millis(1) < wait && wait <= wire_time(40), "{wait:?}");
    assert!(longest_wait("On") < std::time::Duration::from_micros(1));
}

#[test]
fn look_ahead_is_reported_and_delays_the_audio_bus_by_as_much() {
    let mut plugin = Plugin::new(Family::Stage);
    plugin.load(&state(&demo(Family::Stage, 0), &[("settings.look_ahead", "On")]));
    plugin.activate(48_000.0, 1024);
    assert_eq!(plugin.latency(), 720);
    plugin.audio().input[1][3] = 1.0;
    plugin.process(&[]);
    assert_eq!(plugin.audio().output[1].iter().position(|&sample| sample != 0.0), Some(723));
}

#[test]
fn a_note_and_a_pedal_that_are_down_when_a_bounce_begins_are_ended_after_it() {
    let mut plugin = Plugin::new(Family::Integra7).activated(48_000.0, 64);
    plugin.process(&[(0, In::Midi(vec![0x90, 60, 100])), (0, In::Midi(vec![0xB0, 64, 127]))]);
    plugin.set_offline(true);
    plugin.process(&[]);
    plugin.set_offline(false);
    assert_eq!(bytes(&plugin.process(&[])), [[0x80, 60, 0], [0xB0, 64, 0]]);
}
