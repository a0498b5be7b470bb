//! Patchwire INTEGRA-7.

use patchwire::integra7::{Part, ToneKind};
use patchwire::library;
use patchwire::patch::settings::lane;
use patchwire::patch::{CellsMut, Family, Patch};
use patchwire::session::preset;
use patchwire::simulator::{Integra7Unit, Simulated, Wired};

use crate::clap::{In, Out, Plugin, id};
use crate::integra7_patches::{differences, random_studio_set, random_tone, shuffled_dump};
use crate::studio::{Studio, demo, project, state};
use crate::{bytes, millis};

const KINDS: [ToneKind; 5] =
    [ToneKind::SnAcoustic, ToneKind::SnSynth, ToneKind::SnDrums, ToneKind::PcmSynth, ToneKind::PcmDrums];

/// The project that a user gets by opening a dump of `patch`.
fn from_dump(patch: &Patch, seed: u64) -> Vec<u8> {
    state(&library::read_bytes(&shuffled_dump(patch, seed), "dump", Family::Integra7).unwrap().programs[0], &[])
}

#[test]
fn random_patches_of_every_engine_arrive_byte_for_byte_from_a_shuffled_dump_and_a_saved_project() {
    let tones =
        KINDS.into_iter().zip(0..).map(|(kind, seed)| random_tone(seed, Part::from_number(3 * seed as i32 + 1), kind));
    for (patch, seed) in tones.chain([random_studio_set(9, &KINDS)]).zip(0..) {
        let mut first = Plugin::new(Family::Integra7);
        first.load(&from_dump(&patch, seed));
        let studio = Studio::<Integra7Unit>::recalled(Family::Integra7, 48_000.0, 2048, &first.save());
        assert_eq!((differences(&patch, &studio.wired.device), studio.wired.device.faults()), (Vec::new(), &[][..]));
    }
}

#[test]
fn a_studio_set_of_sixteen_synth_tones_is_recalled_within_6_1_seconds() {
    let patch = random_studio_set(1, &[ToneKind::SnSynth]);
    let mut studio = Studio::<Integra7Unit>::new(Family::Integra7, 48_000.0, 512);
    studio.plugin.load(&from_dump(&patch, 1));
    let taken = studio.settle();
    assert!(taken <= millis(6100), "{taken:?}");
    assert_eq!((differences(&patch, &studio.wired.device), studio.wired.device.faults()), (Vec::new(), &[][..]));
}

/// A host's tracks, run in a new order in every block and merged onto one cable.
struct Tracks {
    plugins: Vec<Plugin>,
    wired: Wired<Integra7Unit>,
    random: fastrand::Rng,
}

impl Tracks {
    fn block(&mut self, inputs: impl Fn(usize) -> Vec<(u32, In)>) -> Vec<Out> {
        let mut order: Vec<usize> = (0..self.plugins.len()).collect();
        self.random.shuffle(&mut order);
        let mut sent: Vec<Out> =
            order.into_iter().flat_map(|track| self.plugins[track].process(&inputs(track))).collect();
        sent.sort_by_key(|out| out.sample);
        for out in &sent {
            self.wired.send(self.plugins[0].audio().time(out.sample), &out.bytes);
        }
        sent
    }
}

#[test]
fn sixteen_instances_share_one_budget_in_recall_and_in_automation() {
    for block in [64, 1024] {
        let patches: Vec<Patch> =
            Part::all().zip(0..).map(|(part, seed)| random_tone(seed, part, ToneKind::SnSynth)).collect();
        let mut tracks = Tracks {
            plugins: Vec::new(),
            wired: Wired::new(Integra7Unit::default()),
            random: fastrand::Rng::with_seed(4),
        };
        for patch in &patches {
            tracks.plugins.push(Plugin::new(Family::Integra7).activated(48_000.0, block));
            tracks.plugins.last_mut().unwrap().load(&from_dump(patch, 0));
        }
        let second = 48_000 / block;
        (0..9 * second).for_each(|_| drop(tracks.block(|_| Vec::new())));
        assert_eq!(
            patches.iter().flat_map(|patch| differences(patch, &tracks.wired.device)).collect::<Vec<_>>(),
            [""; 0]
        );

        let mut turns: Vec<u8> = Vec::new();
        for step in 0..3 * second {
            let sweep = |track: usize| {
                vec![(
                    (track as u32 * 7 + step) % block,
                    In::Param(id("sns.partial1.filter.cutoff"), f64::from(step % 100)),
                )]
            };
            for out in tracks.block(sweep) {
                turns.push((out.bytes[7] - 0x19) * 4 + out.bytes[8] / 0x20);
            }
        }
        turns.dedup();
        let in_rotation = turns.windows(2).all(|pair| pair[1] == (pair[0] + 1) % 16);
        assert!(in_rotation && turns.len() > 32, "{turns:?} with blocks of {block}");
        assert_eq!(tracks.wired.device.faults(), [""; 0]);
    }
}

#[test]
fn an_instance_that_the_host_stops_running_holds_up_no_other() {
    let mut stopped = Studio::<Integra7Unit>::new(Family::Integra7, 48_000.0, 512);
    stopped.plugin.load(&state(&demo(Family::Integra7, 0), &[]));
    stopped.run(millis(30));
    let patch = random_tone(1, Part::from_number(2), ToneKind::SnSynth);
    let running = Studio::<Integra7Unit>::recalled(Family::Integra7, 48_000.0, 512, &from_dump(&patch, 0));
    assert_eq!(differences(&patch, &running.wired.device), [""; 0]);
}

#[test]
fn an_effect_lane_spans_the_current_types_range_under_its_own_name() {
    let mut studio =
        Studio::<Integra7Unit>::recalled(Family::Integra7, 48_000.0, 512, &state(&demo(Family::Integra7, 0), &[]));
    studio.set("mfx.type", "Equalizer");
    assert_eq!(studio.plugin.shown("mfx.parameter2"), "Low Gain: 0 dB");
    let steps = studio.plugin.params().iter().find(|param| param.id == id("mfx.parameter2")).unwrap().steps;
    // The slot holds 32,768 and then 0 to 30, in nibbles.
    for (value, text, nibbles) in [(0.0, "Low Gain: -15 dB", [8, 0, 0, 0]), (steps, "Low Gain: +15 dB", [8, 0, 1, 14])]
    {
        studio.block(&[(0, In::Param(id("mfx.parameter2"), value))]);
        studio.settle();
        assert_eq!(
            (studio.plugin.shown("mfx.parameter2").as_str(), studio.wired.device.read(0x19_01_02_15, 4).unwrap()),
            (text, &nibbles[..])
        );
    }
}

#[test]
fn a_lane_reaches_another_part_and_one_of_an_engine_that_is_not_loaded_sends_nothing() {
    let mut saved = project(&demo(Family::Integra7, 0), &[]);
    let field = library::instrument(Family::Integra7).find("part7.level").unwrap();
    saved.patch.put_setting(&lane(2), field.0 as i32);
    let mut studio = Studio::<Integra7Unit>::recalled(Family::Integra7, 48_000.0, 512, &preset::clap_stream(&saved));
    studio.block(&[(0, In::Param(id("lane.1"), 500.0)), (0, In::Param(id("sna.modify1"), 7.0))]);
    studio.set("lane.3", "77");
    studio.settle();
    assert_eq!(bytes(&studio.log), [[0xF0, 0x41, 0x10, 0, 0, 0x64, 0x12, 0x18, 0x00, 0x26, 0x09, 77, 0x6C, 0xF7]]);
    assert_eq!(studio.plugin.shown("part7.level"), "77");
}

#[test]
fn a_nord_program_takes_six_parts_from_the_instances_own_and_leaves_the_others() {
    let mut saved = project(&demo(Family::Integra7, 0), &[("settings.part", "8"), ("part2.level", "77")]);
    // The demo whose synth is arpeggiated.
    library::place(&demo(Family::Stage, 4), Family::Integra7, &mut saved.patch).unwrap();
    let mut studio = Studio::<Integra7Unit>::recalled(Family::Integra7, 48_000.0, 512, &preset::clap_stream(&saved));
    let strip = |part: u32, offset: u32| studio.wired.device.read(0x18_00_1F_00 + (part << 8) + offset, 1).unwrap()[0];
    assert_eq!(
        (1..=16).map(|part| strip(part, 0) + 1).collect::<Vec<_>>(),
        [1, 2, 3, 4, 5, 6, 7, 8, 8, 8, 8, 8, 8, 14, 15, 16]
    );
    assert_eq!(strip(2, 9), 77);
    studio.block(&[(0, In::Midi(vec![0x90, 60, 100]))]);
    assert_eq!(bytes(&studio.log), [[0x97, 60, 100]]);
}
