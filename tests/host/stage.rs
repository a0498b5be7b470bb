//! The main job: a Nord program as host parameters that play an INTEGRA-7.

use patchwire::library;
use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::clap::{In, Out, id};
use crate::studio::{Studio, demo, state};
use crate::{DRAWBAR, DRAWBAR_AT_8, bytes, memory, millis, reference};

const CUTOFF: &str = "a.synth.filter.freq";
const DRAWBARS: u32 = 0x19_02_00_22;

fn organ(block: u32) -> Studio<Integra7Unit> {
    Studio::recalled(Family::Stage, 48_000.0, block, &state(&demo(Family::Stage, 0), &[("a.synth.on", "On")]))
}

#[test]
fn a_fresh_instance_of_each_plugin_is_silent_even_when_saved_reloaded_and_given_its_own_values() {
    for family in Family::ALL {
        let mut studio = Studio::<S3000Unit>::new(family, 44_100.0, 512);
        let saved = studio.plugin.save();
        studio.run(millis(500));
        studio.plugin.load(&saved);
        let defaults: Vec<_> =
            studio.plugin.params().iter().map(|param| (0, In::Param(param.id, param.default))).collect();
        studio.block(&defaults);
        studio.settle();
        assert_eq!(studio.log, [], "{family:?}");
    }
}

#[test]
fn the_first_drawbar_at_8_is_rolands_example_and_leaves_at_its_own_sample() {
    for mut studio in [organ(512), Studio::new(Family::Stage, 48_000.0, 512)] {
        studio.run(millis(20));
        let (event, start) = (studio.plugin.typed(DRAWBAR, "8"), studio.sample());
        studio.block(&[(333, event)]);
        studio.settle();
        assert_eq!(studio.log, [Out { sample: start + 333, bytes: DRAWBAR_AT_8.to_vec() }]);
    }
}

#[test]
fn a_project_in_which_one_control_was_touched_recalls_only_that() {
    let mut first = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 512);
    first.set(DRAWBAR, "8");
    let mut second = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 512);
    second.plugin.load(&first.plugin.save());
    second.settle();
    assert_eq!(bytes(&second.log), [DRAWBAR_AT_8]);
}

#[test]
fn a_program_arrives_whole_whatever_the_parts_held_before() {
    let drawbars = ["8", "7", "6", "5", "4", "3", "2", "1", "0"];
    let keys: Vec<String> = (1..=9).map(|bar| format!("a.organ.preset1.drawbar.{bar}")).collect();
    let edits: Vec<(&str, &str)> = keys.iter().map(String::as_str).zip(drawbars).collect();
    let project = state(&demo(Family::Stage, 0), &edits);
    let clean = Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 512, &project);
    let unit = &clean.wired.device;
    // The TW Organ is instrument 0 of variation 65, and its drawbars follow.
    assert_eq!(unit.read(0x19_02_00_20, 11).unwrap(), [65, 0, 8, 7, 6, 5, 4, 3, 2, 1, 0]);
    assert_eq!((unit.faults(), unit.ignored), (&[][..], 0));

    let mut used = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 512);
    for index in (1..library::instrument(Family::Stage).demos().len()).rev() {
        used.plugin.load(&state(&demo(Family::Stage, index), &[]));
        used.run(millis(700));
    }
    used.plugin.load(&project);
    used.settle();
    assert_eq!(memory(&used.wired.device), memory(unit));
    assert_eq!(used.wired.device.faults(), [""; 0]);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn real_programs_show_their_own_values_in_the_host_and_arrive_in_range() {
    let lines = std::fs::read_to_string(reference::path("nord/corpus/expected.jsonl")).unwrap();
    let mut studio = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 4096);
    let ids: Vec<u32> = studio.plugin.params().iter().map(|param| param.id).collect();
    let mut compared = 0;
    for line in lines.lines() {
        let line: serde_json::Value = serde_json::from_str(line).unwrap();
        let path = reference::path("nord/corpus").join(line["file"].as_str().unwrap());
        studio.plugin.load(&state(&library::read(&path, Family::Stage).unwrap().programs[0], &[]));
        for (key, text) in line["values"].as_object().unwrap().iter().filter(|(key, _)| ids.contains(&id(key))) {
            // A tapped tempo lies between the knob's steps.
            if !key.ends_with("delay.tempo") {
                assert_eq!(studio.plugin.shown(key), text.as_str().unwrap(), "{key} of {}", path.display());
            }
            compared += 1;
        }
        studio.run(millis(400));
    }
    studio.settle();
    assert!(compared > 100_000, "only {compared} values are host parameters");
    assert_eq!(studio.wired.device.faults(), [""; 0]);
}

#[test]
fn a_saved_project_gives_the_same_instrument_at_any_block_size_and_rate() {
    let mut first = organ(512);
    for (key, text) in
        [(DRAWBAR, "3"), (CUTOFF, "440 Hz"), ("b.on", "On"), ("b.piano.on", "On"), ("a.reverb.amount", "7.0")]
    {
        first.set(key, text);
    }
    first.settle();
    let saved = first.plugin.save();
    // No transport is given, so the song stands still.
    for (rate, block) in [(8_000.0, 1), (44_100.0, 37), (96_000.0, 64), (192_000.0, 8192), (22_050.0, 32_768)] {
        let second = Studio::<Integra7Unit>::recalled(Family::Stage, rate, block, &saved);
        assert_eq!(memory(&second.wired.device), memory(&first.wired.device), "{block} samples at {rate} Hz");
        assert_eq!(second.wired.device.faults(), [""; 0]);
    }
}

#[test]
fn under_dense_automation_pacing_holds_notes_are_on_time_and_the_last_values_arrive_within_60_ms() {
    let mut studio = organ(256);
    let drawbars: Vec<u32> = (1..=9).map(|bar| id(&format!("a.organ.preset1.drawbar.{bar}"))).collect();
    let (mut notes, mut last, mut last_move) = (Vec::new(), Vec::new(), 0);
    for block in 0..400_u32 {
        let (start, mut inputs) = (studio.sample(), Vec::new());
        for (offset, step) in (0..256).step_by(64).zip(block * 4..) {
            last = (0..9).map(|bar| ((step + bar) % 9) as u8).collect();
            inputs.extend(drawbars.iter().zip(&last).map(|(&id, &value)| (offset, In::Param(id, value.into()))));
            inputs.push((offset, In::Param(id(CUTOFF), f64::from(step % 128))));
            last_move = start + u64::from(offset);
            if step % 25 == 0 {
                let note = vec![if step % 50 == 0 { 0x90 } else { 0x80 }, 60, 100];
                notes.push(Out { sample: last_move + 17, bytes: note.clone() });
                inputs.push((offset + 17, In::Midi(note)));
            }
        }
        studio.block(&inputs);
    }
    studio.settle();
    let lag = studio.wired.forth.clear_at - studio.plugin.audio().time(last_move);
    assert!(lag <= millis(60), "{lag:?}");
    assert_eq!(studio.wired.device.read(DRAWBARS, 9).unwrap(), last);
    let dialled = Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 512, &studio.plugin.save());
    assert_eq!(memory(&studio.wired.device), memory(&dialled.wired.device));
    assert_eq!(studio.wired.device.faults(), [""; 0]);
    studio.log.retain(|out| out.bytes[0] != 0xF0);
    assert_eq!(studio.log, notes);
}

#[test]
fn edits_leave_whether_the_song_is_looping_or_rewound() {
    use clack_host::events::event_types::{TransportEvent, TransportFlags};
    use clack_host::events::{EventFlags, EventHeader};
    use clack_host::utils::{BeatTime, SecondsTime};
    let mut studio = organ(512);
    for (beat, value) in [(64, 1), (0, 2), (0, 3), (8, 4), (4, 5)] {
        let (beats, seconds) = (BeatTime::from_int(beat), SecondsTime::from_int(beat / 2));
        studio.plugin.audio().transport = Some(TransportEvent {
            header: EventHeader::new_core(0, EventFlags::empty()),
            flags: TransportFlags::IS_PLAYING
                | TransportFlags::HAS_BEATS_TIMELINE
                | TransportFlags::HAS_SECONDS_TIMELINE,
            song_pos_beats: beats,
            song_pos_seconds: seconds,
            tempo: 120.0,
            tempo_inc: 0.0,
            loop_start_beats: beats,
            loop_end_beats: beats,
            loop_start_seconds: seconds,
            loop_end_seconds: seconds,
            bar_start: beats,
            bar_number: 0,
            time_signature_numerator: 4,
            time_signature_denominator: 4,
        });
        studio.set(DRAWBAR, &value.to_string());
        studio.run(millis(20));
        assert_eq!(studio.wired.device.read(DRAWBARS, 1).unwrap(), [value]);
    }
}

#[test]
fn after_a_pause_in_processing_only_the_latest_value_is_sent() {
    let mut studio = organ(512);
    ["1", "2", "8"].iter().for_each(|text| studio.plugin.flush(DRAWBAR, text));
    studio.settle();
    assert_eq!(bytes(&studio.log), [DRAWBAR_AT_8]);
}

#[test]
fn a_host_that_refuses_events_loses_nothing() {
    let project = state(&demo(Family::Stage, 0), &[("a.synth.on", "On")]);
    let mut studio = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 512);
    studio.plugin.load(&project);
    let mut random = fastrand::Rng::with_seed(1);
    for block in 0..600 {
        studio.plugin.audio().set_room(if (5..60).contains(&block) { 0 } else { random.usize(..2) });
        let note = |status| [(9, In::Midi(vec![status, 60, 90]))];
        studio.block(&match block {
            10 => note(0x90).to_vec(),
            20 => note(0x80).to_vec(),
            _ => Vec::new(),
        });
    }
    studio.plugin.audio().set_room(100);
    studio.settle();
    assert_eq!(memory(&studio.wired.device), memory(&organ(512).wired.device));
    assert_eq!(studio.wired.device.faults(), [""; 0]);
    studio.log.retain(|out| out.bytes[0] != 0xF0);
    assert_eq!(bytes(&studio.log), [[0x90, 60, 90], [0x80, 60, 90]]);
}

#[test]
fn our_own_output_coming_back_changes_nothing_and_stops() {
    let mut studio = organ(512);
    for value in ["1", "2", "3"] {
        studio.set(DRAWBAR, value);
        studio.run(millis(30));
    }
    let echoes: Vec<_> = studio.log.drain(..).map(|out| (0, In::Midi(out.bytes))).collect();
    assert_eq!(echoes.len(), 3);
    studio.block(&echoes[..2]);
    studio.settle();
    assert_eq!((studio.plugin.shown(DRAWBAR).as_str(), &studio.log[..]), ("3", &[][..]));
}

#[test]
fn after_a_bounce_the_instrument_is_sent_what_the_render_took() {
    let mut studio = organ(512);
    studio.plugin.set_offline(true);
    let event = studio.plugin.typed(DRAWBAR, "8");
    // What a render sends reaches no cable.
    assert_eq!(bytes(&studio.plugin.process(&[(0, event)])), [DRAWBAR_AT_8]);
    studio.plugin.set_offline(false);
    studio.settle();
    assert_eq!(studio.wired.device.read(DRAWBARS, 1).unwrap(), [8]);
}
