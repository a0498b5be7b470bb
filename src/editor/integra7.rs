//! Patchwire INTEGRA-7's pages. They can look at any part, which does not change the part that the
//! instance plays and the host's parameters follow.

mod drums;
mod engines;
mod mixer;
mod pcm;
mod tones;

use egui::Ui;

use super::desk::Desk;
use super::pages::{Page, settings};
use super::theme::{self, SERIES};
use super::widgets::card::{self, Card, card};
use super::widgets::cell::{self, join};
use super::widgets::zones::{self, Zone};
use super::widgets::{buttons, graphs};
use crate::integra7::Part;
use crate::integra7::settings::SEND_SYSTEM;
use crate::midi::Channel;
use crate::patch::text;

pub const PAGES: &[Page] = &[
    Page { name: "Tone", show: engines::show },
    Page { name: "Presets", show: tones::show },
    Page { name: "Part", show: |ui, desk| of_part(ui, desk, strip, PART) },
    Page { name: "Effects", show: |ui, desk| of_part(ui, desk, tone, EFFECTS) },
    Page { name: "Mixer", show: mixer::show },
    Page { name: "Surround", show: |ui, desk| of_part(ui, desk, strip, SURROUND) },
    Page { name: "System", show: |ui, desk| card::page(ui, desk, "", SYSTEM) },
];

const VIEWED_PART: &str = "part";
const EQUALISER: &str = "low_gain=Low mid_gain=Mid high_gain=High mid_freq mid_q=Q | low_freq high_freq";

#[rustfmt::skip]
const PART: &[&[Card]] = &[
    &[
        card(4, "Level and pitch", "", "level pan chorus_send=Chorus reverb_send=Reverb | coarse_tune=Coarse fine_tune=Fine octave_shift=Octave pitch_bend_range=Bend | mute_switch output_assign=Output phase_lock"),
        card(5, "Offsets", "", "cutoff_offset=Cutoff resonance_offset=Resonance attack_time_offset=Attack decay_time_offset=Decay release_time_offset=Release | vibrato_rate vibrato_depth vibrato_delay portamento_time=Glide_Time | mono_poly=Voice legato_switch portamento_switch"),
        card(4, "EQ", "eq", EQUALISER).switched("switch").with(equaliser),
    ],
    &[card(1, "Key and velocity ranges", "", RANGES).with(ranges)],
    &[card(1, "Receive", "receive", "channel program_change bank_select pitch_bend polyphonic_key_pressure=Key_Pressure channel_pressure modulation volume pan expression hold1=Hold ^velocity_curve ^velocity_sens_offset=Velocity_Sens").switched("switch")],
    &[card(1, "Scale", "scale_tune", "type key"), card(4, "Scale tune", "scale_tune", cell::TWELVE_NOTES)],
];

const RANGES: &str = "key_range_lower=Lowest_Key key_range_upper=Highest_Key key_fade_width_lower=Fade_Below key_fade_width_upper=Fade_Above \
    velocity_range_lower=Softest velocity_range_upper=Hardest velocity_fade_width_lower=Fade_Softer velocity_fade_width_upper=Fade_Harder";

#[rustfmt::skip]
const EFFECTS: &[&[Card]] = &[
    &[
        card(2, "MFX", "mfx", "").with(|ui, desk, prefix| effect(ui, desk, prefix, "type chorus_send reverb_send", 32)),
        card(1, "MFX control", "mfx", "").with(mfx_controls),
    ],
    &[
        card(1, "Chorus", "/chorus", "").switched("/studio_set.chorus_switch").with(|ui, desk, prefix| effect(ui, desk, prefix, "type level output_select=Output", 20)),
        card(1, "Reverb", "/reverb", "").switched("/studio_set.reverb_switch").with(|ui, desk, prefix| effect(ui, desk, prefix, "type level output_assign=Output", 24)),
        card(1, "Master EQ", "/master_eq", EQUALISER).switched("/studio_set.master_eq_switch").with(equaliser),
    ],
];

#[rustfmt::skip]
const SURROUND: &[&[Card]] = &[&[
    card(3, "Motional Surround", "", "").switched("/surround.switch").with(mixer::surround_pad),
    card(2, "Parts", "", "").with(surround_table),
], &[
    card(3, "Room", "/surround", "room_type=Type room_size=Size depth ambience_level=Ambience ambience_time=Time ambience_density=Density ambience_hf_damp=HF_Damp"),
    card(2, "External part", "/surround.ext_part", "left_right=Left-Right front_back=Front-Back width ambience_send=Ambience control_channel=Channel"),
]];

#[rustfmt::skip]
const SYSTEM: &[&[Card]] = &[
    &[
        card(3, "Studio Set", "studio_set", "name /setup.sound_mode=Sound_Mode tempo solo_part | tone_control1_source=Tone_Control_1 tone_control2_source=Tone_Control_2 tone_control3_source=Tone_Control_3 tone_control4_source=Tone_Control_4"),
        card(1, "External part", "studio_set.ext_part", "level chorus_send=Chorus reverb_send=Reverb | mute_switch"),
    ],
    &[card(1, "Voices reserved for each part", "studio_set", "").with(voice_reserves)],
    &[card(1, "Drum compressors and EQs", "studio_set", "drum_comp_eq.part=Part drum_comp_eq1.output_assign=Output_1 drum_comp_eq2.output_assign=Output_2 drum_comp_eq3.output_assign=Output_3 drum_comp_eq4.output_assign=Output_4 drum_comp_eq5.output_assign=Output_5 drum_comp_eq6.output_assign=Output_6").switched("drum_comp_eq.switch")],
    &[card(1, "System", "system", "master_level master_tune master_key_shift tempo tempo_assign_source=Tempo_From clock_source scale_tune_switch studio_set_control_channel=Control_Channel | control_source=Controls_From control1.source=Control_1 control2.source=Control_2 control3.source=Control_3 control4.source=Control_4 | receive.program_change receive.bank_select center_speaker_switch sub_woofer_switch output_mode").with(|ui, desk, _| settings::list(ui, desk, &[SEND_SYSTEM]))],
];

fn viewed(desk: &Desk) -> Part {
    desk.viewed(VIEWED_PART, 16).map_or(Part::bound(desk.patch()), Part::from_index)
}

/// The prefix of a part's strip. The instance's own has the keys of the host's first parameters.
fn strip(desk: &Desk, part: Part) -> String {
    if part == Part::bound(desk.patch()) { "part".to_owned() } else { format!("part{}", part.number()) }
}

/// The same for its tone.
fn tone(desk: &Desk, part: Part) -> String {
    if part == Part::bound(desk.patch()) { String::new() } else { strip(desk, part) }
}

/// Has the on-screen keyboard play the part that is looked at.
pub fn prepare(desk: &mut Desk) {
    let channel = desk.keyed(&join(&strip(desk, viewed(desk)), "receive.channel"));
    desk.channel = Channel::from_index(channel.value as u8).unwrap_or_default();
}

/// Chooses the part to look at, and shows its tone. The instance's own part has a light.
fn part_bar(ui: &mut Ui, desk: &mut Desk) -> Part {
    let (chosen, own) = (viewed(desk), Part::bound(desk.patch()));
    card::bar(ui, |ui| {
        ui.spacing_mut().item_spacing.x = 3.0;
        ui.weak("Part ");
        for part in Part::all() {
            let light = (part == own).then(|| Some(theme::accent(ui)));
            if buttons::choice(ui, &part.number().to_string(), part == chosen, light).clicked() {
                desk.view(VIEWED_PART, part.index());
            }
        }
        ui.add_space(10.0);
        tones::button(ui, desk, chosen);
    });
    chosen
}

fn of_part(ui: &mut Ui, desk: &mut Desk, prefix: fn(&Desk, Part) -> String, rows: &[&[Card]]) {
    let part = part_bar(ui, desk);
    card::page(ui, desk, &prefix(desk, part), rows);
}

fn equaliser(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let quality = desk.keyed(&join(prefix, "mid_q"));
    let octaves = 1.4 / text::amount(&desk.shown(&quality)).unwrap_or(1.0) as f32;
    graphs::equaliser(
        ui,
        desk,
        prefix,
        [("low_gain", "low_freq"), ("mid_gain", "mid_freq"), ("high_gain", "high_freq")],
        octaves,
    );
}

/// Entries for slots, each under the name that its present type or instrument gives it.
fn slots(stem: &str, numbers: std::ops::RangeInclusive<usize>) -> String {
    numbers.map(|number| format!("{stem}{number}=* ")).collect()
}

fn effect(ui: &mut Ui, desk: &mut Desk, prefix: &str, head: &str, count: usize) {
    cell::controls(ui, desk, prefix, &format!("{head} | {}", slots("parameter", 1..=count)));
    if !desk.keyed(&join(prefix, "type")).is_known {
        ui.weak("Its type is not known. Choose one, or fetch the sound, to see its parameters.");
    }
}

fn voice_reserves(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let entries: String = Part::all().map(|part| format!("voice_reserve{0}={0} ", part.number())).collect();
    cell::controls(ui, desk, prefix, &entries);
}

fn surround_table(ui: &mut Ui, desk: &mut Desk, _: &str) {
    let columns = [("", 0.9), ("Left-Right", 1.0), ("Front-Back", 1.0), ("Width", 1.0), ("Ambience", 1.0)];
    let row = |part: Part| {
        let keys = ["left_right", "front_back", "width", "ambience_send"]
            .map(|key| format!("{}.surround.{key}", strip(desk, part)));
        (format!("Part {}", part.number()), keys.into())
    };
    let rows: Vec<_> = Part::all().map(row).collect();
    cell::table(ui, desk, &columns, &rows);
}

fn mfx_controls(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let columns = [("Source", 1.2, "source"), ("Moves", 2.0, "assign"), ("Amount", 1.0, "sens")];
    cell::numbered_table(ui, desk, &columns, "", &join(prefix, "control"), 4);
}

/// A part's or partial's ranges.
fn zone(desk: &mut Desk, prefix: &str, name: String, index: usize) -> Zone {
    let mut pair = |stem: &str| ["lower", "upper"].map(|end| desk.keyed(&format!("{prefix}.{stem}_range_{end}")));
    Zone {
        label: name.clone(),
        name,
        keys: pair("key"),
        velocities: pair("velocity"),
        colour: SERIES[index % SERIES.len()],
    }
}

/// Of all the parts that share this one's channel.
fn ranges(ui: &mut Ui, desk: &mut Desk, _: &str) {
    let chosen = viewed(desk);
    let mut channel = |part: Part| desk.keyed(&format!("part{}.receive.channel", part.number())).value;
    let own = channel(chosen);
    let parts: Vec<Part> = Part::all().filter(|&part| channel(part) == own).collect();
    let zones: Vec<Zone> = parts
        .iter()
        .map(|&part| zone(desk, &strip(desk, part), format!("Part {}", part.number()), part.index()))
        .collect();
    if let Some(clicked) = zones::map(ui, desk, &zones, parts.iter().position(|&part| part == chosen), 110.0) {
        desk.view(VIEWED_PART, parts[clicked].index());
    }
}
