//! Patchwire S3000's pages.

mod keygroups;

use egui::Ui;

use super::desk::Desk;
use super::pages::{Page, settings};
use super::widgets::card::{self, Card, Row, card};
use super::widgets::cell::{self, join};
use super::widgets::graphs::{self, Level, Level::Field};
use crate::s3000::layout::PARTS;
use crate::s3000::settings::SAMPLE_SLOT;

pub const PAGES: &[Page] = &[
    Page { name: "Keygroups", show: keygroups::show },
    Page { name: "Sound", show: sound },
    Page { name: "Modulation", show: modulation },
    Page { name: "Program", show: |ui, desk| card::page(ui, desk, "program", PROGRAM) },
    Page { name: "Sample", show: |ui, desk| card::page(ui, desk, "sample", SAMPLE) },
    Page { name: "Multi", show: |ui, desk| card::page(ui, desk, "multi", MULTI) },
];

const FOUR_STAGES: &str = "rate1 rate2 rate3 rate4 level1 level2 level3 level4 | velocity_to_attack=Vel_Attack \
    velocity_to_release=Vel_Release off_velocity_to_release=Off_Vel_Release key_to_decay=Key_Decay velocity_to_level=Vel_Level";

#[rustfmt::skip]
const SOUND: &[&[Card]] = &[
    &[
        card(3, "Filter", "filter", "freq=Cutoff resonance key_follow").with(|ui, desk, prefix| graphs::filter(ui, desk, prefix, ["freq", "resonance", ""])),
        card(5, "Amp envelope", "env1", "attack decay sustain release | velocity_to_attack=Vel_Attack velocity_to_release=Vel_Release off_velocity_to_release=Off_Vel_Release key_to_decay=Key_Decay attack_hold").with(|ui, desk, prefix| graphs::adsr(ui, desk, prefix, ["attack", "decay", "sustain", "release"])),
        card(4, "Filter 2 and tone", "filter2", "freq=Cutoff resonance key_follow mode | gain ^tone.freq=Tone ^tone.slope=Slope").switched("on").with(|ui, desk, prefix| graphs::filter(ui, desk, prefix, ["freq", "resonance", "mode"])),
    ],
    &[
        card(1, "Envelope 2", "env2", FOUR_STAGES).with(four_stages),
        card(1, "Envelope 3", "env3", FOUR_STAGES).with(four_stages),
    ],
];

#[rustfmt::skip]
const LFOS: &[&[Card]] = &[
    &[
        card(3, "LFO 1", "program.lfo1", "wave rate depth delay desync wheel pressure velocity"),
        card(2, "LFO 2", "program.lfo2", "wave rate depth delay retrigger"),
    ],
    &[card(1, "Controllers", "controller", "volume wheel pressure external").with(|ui, _, _| _ = ui.weak("These go as MIDI controllers, for sweeps faster than SysEx allows. The matrix gives them their effect."))],
];

#[rustfmt::skip]
const PROGRAM: &[&[Card]] = &[
    &[
        card(1, "Program", "", "name | key.low=Lowest_Key key.high=Highest_Key key.crossfade=Keygroup_Crossfade"),
        card(1, "MIDI", "midi", "number=Program_Number channel polyphony | priority stealing legato=Mono_Legato"),
        card(1, "Output", "", "loudness amp.velocity=Velocity pan output.stereo_level=Stereo_Level | output.individual=Individual output.individual_level=Its_Level effects.bus effects.send=Send"),
    ],
    &[
        card(6, "Pitch", "pitch", "^tune ^transpose bend_up bend_down bend_mode pressure"),
        card(3, "Portamento", "portamento", "rate type").switched("on"),
        card(3, "Soft pedal", "soft_pedal", "loudness attack filter"),
    ],
    &[card(1, "Temperament", "temperament", cell::TWELVE_NOTES)],
];

const LOOP: &str = "end length | fraction time";

#[rustfmt::skip]
const SAMPLE: &[&[Card]] = &[
    &[card(1, "Sample header", "", "name root tune playback hold_tune | start end length loops rate rate_valid bandwidth").with(|ui, desk, _| settings::list(ui, desk, &[SAMPLE_SLOT]))],
    &[card(1, "Loop 1", "loop1", LOOP), card(1, "Loop 2", "loop2", LOOP), card(1, "Loop 3", "loop3", LOOP), card(1, "Loop 4", "loop4", LOOP)],
];

const MULTI: &[&[Card]] = &[
    &[card(1, "Multi", "", "name effects_file effects1 effects2 effects3 effects4")],
    &[card(1, "", "", "").with(parts)],
];

fn four_stages(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let stages = [
        ("rate1", Field("level1")),
        ("rate2", Field("level2")),
        ("rate3", Field("level3")),
        ("rate4", Field("level4")),
    ];
    graphs::envelope(ui, desk, prefix, Level::Fixed(0.0), &stages);
}

fn sound(ui: &mut Ui, desk: &mut Desk) {
    let keygroup = keygroups::bar(ui, desk);
    card::page(ui, desk, &keygroup, SOUND);
}

fn modulation(ui: &mut Ui, desk: &mut Desk) {
    /// A destination and its key, and whether its amount is the keygroup's. Every source is the program's.
    type Route = (&'static str, &'static str, bool);
    #[rustfmt::skip]
    const ROUTES: [(&str, &[Route]); 3] = [
        ("Filters", &[
            ("Filter", "filter.mod1", true), ("Filter", "filter.mod2", true), ("Filter", "filter.mod3", true),
            ("Filter 2", "filter2.mod1", true), ("Filter 2", "filter2.mod2", true), ("Filter 2", "filter2.mod3", true),
        ]),
        ("Loudness and pan", &[
            ("Loudness", "amp.mod1", false), ("Loudness", "amp.mod2", false), ("Loudness", "amp.mod3", true),
            ("Pan", "pan.mod1", false), ("Pan", "pan.mod2", false), ("Pan", "pan.mod3", false),
        ]),
        ("Pitch and LFO 1", &[
            ("Pitch", "pitch.mod", true), ("LFO rate", "lfo1.rate_mod", false), ("LFO depth", "lfo1.depth_mod", false),
            ("LFO delay", "lfo1.delay_mod", false),
        ]),
    ];
    let keygroup = keygroups::bar(ui, desk);
    let mut row = Row::new(ui, 3.0);
    for (title, routes) in ROUTES {
        let line = |&(name, key, is_keygroups): &Route| {
            let owner = if is_keygroups { &keygroup } else { "program" };
            (name.to_owned(), vec![format!("program.{key}.source"), format!("{owner}.{key}.amount")])
        };
        let mut lines: Vec<_> = routes.iter().map(line).collect();
        if routes[0].0 == "Pitch" {
            lines.push(("Vibrato".to_owned(), vec![String::new(), join(&keygroup, "pitch.lfo1")]));
        }
        row.card(1.0, title, |ui| cell::table(ui, desk, &[("", 2.0), ("Source", 4.0), ("Amount", 2.5)], &lines));
    }
    drop(row);
    card::page(ui, desk, "", LFOS);
}

fn parts(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    #[rustfmt::skip]
    const COLUMNS: [(&str, f32, &str); 13] = [
        ("Program", 2.2, "program"), ("Channel", 1.0, "channel"), ("Level", 1.0, "level"), ("Pan", 1.0, "pan"),
        ("Low Key", 1.0, "key.low"), ("High Key", 1.0, "key.high"), ("Transpose", 1.2, "transpose"), ("Fine", 1.0, "fine_tune"),
        ("Priority", 1.3, "priority"), ("Output", 1.0, "output"), ("Its Level", 1.0, "output_level"),
        ("Effects", 1.0, "effects.bus"), ("Send", 1.0, "effects.send"),
    ];
    cell::numbered_table(ui, desk, &COLUMNS, "Part", &join(prefix, "part"), PARTS);
}
