//! PCM Synth, and the cards that a PCM drum shares with it.

use egui::{Align2, Rect, Ui, vec2};

use super::engines::partial_bar;
use super::{RANGES, zone};
use crate::editor::desk::Desk;
use crate::editor::theme;
use crate::editor::widgets::card::{self, Card, card};
use crate::editor::widgets::cell::{self, join};
use crate::editor::widgets::graphs::{self, Level, Level::Field, Level::Fixed};
use crate::editor::widgets::{sliders, zones};

const PARTIALS: usize = 4;

#[rustfmt::skip]
const PITCH_ENVELOPE: &str = "time1=T1 time2=T2 time3=T3 time4=T4 depth | level0=L0 level1=L1 level2=L2 level3=L3 level4=L4 | velocity_sens=Velocity time1_velocity_sens=Vel_T1 time4_velocity_sens=Vel_T4 time_keyfollow=Key_Follow";
#[rustfmt::skip]
const FILTER_ENVELOPE: &str = "time1=T1 time2=T2 time3=T3 time4=T4 depth | level0=L0 level1=L1 level2=L2 level3=L3 level4=L4 | velocity_sens=Velocity velocity_curve=Curve time1_velocity_sens=Vel_T1 time4_velocity_sens=Vel_T4 time_keyfollow=Key_Follow";
#[rustfmt::skip]
const AMP_ENVELOPE: &str = "time1=T1 time2=T2 time3=T3 time4=T4 | level1=L1 level2=L2 level3=L3 | time1_velocity_sens=Vel_T1 time4_velocity_sens=Vel_T4 time_keyfollow=Key_Follow";
const LFO: &str = "waveform offset fade_mode key_trigger | rate rate_detune=Detune delay_time=Delay delay_time_keyfollow=Key_Follow \
    fade_time=Fade pitch_depth=Pitch tvf_depth=Filter tva_depth=Amp pan_depth=Pan";

#[rustfmt::skip]
const PARTIAL: &[&[Card]] = &[
    &[
        card(1, "Wave", "wave", "group_type=Group group_id=Board gain | left right | ^coarse_tune=Coarse ^fine_tune=Fine ^random_pitch_depth=Random pitch_keyfollow=Key_Follow | fxm_switch fxm_color=Colour fxm_depth=Depth tempo_sync=Sync").switched("^switch"),
        card(1, "Filter", "tvf", "type cutoff resonance cutoff_keyfollow=Key_Follow | cutoff_velocity_sens=Vel_Cutoff cutoff_velocity_curve=Curve resonance_velocity_sens=Vel_Resonance").with(filter),
        card(1, "Amp", "", "level tva.level_velocity_sens=Velocity tva.level_velocity_curve=Curve | pan pan_keyfollow=Key_Follow random_pan_depth=Random alternate_pan_depth=Alternate | bias_level=Bias bias_position=From_Key bias_direction=Direction"),
    ],
    ENVELOPES,
    &[card(1, "LFO 1", "lfo1", LFO), card(1, "LFO 2", "lfo2", LFO)],
    &[card(9, "Step LFO", "step_lfo", "").with(steps), card(1, "", "step_lfo", "type=Step_Type")],
    &[
        card(3, "Output and control", "", "output_level=Output chorus_send=Chorus reverb_send=Reverb delay_time=Delay delay_mode | env_mode receive.bender=Bend receive.expression=Expression receive.hold1=Hold redamper_switch"),
        card(2, "Matrix switches", "", "").with(matrix_switches),
    ],
];

pub const ENVELOPES: &[Card] = &[
    card(1, "Pitch envelope", "pitch_env", "").with(|ui, desk, prefix| envelope(ui, desk, prefix, PITCH_ENVELOPE)),
    card(1, "Filter envelope", "tvf.env", "").with(|ui, desk, prefix| envelope(ui, desk, prefix, FILTER_ENVELOPE)),
    card(1, "Amp envelope", "tva.env", "").with(|ui, desk, prefix| envelope(ui, desk, prefix, AMP_ENVELOPE)),
];

#[rustfmt::skip]
const COMMON: &[&[Card]] = &[
    &[
        card(2, "PCM Synth", "", "name category phrase_number=Phrase phrase_octave_shift=Phrase_Octave tfx_switch=MFX | level pan octave_shift=Octave coarse_tune=Coarse fine_tune=Fine stretch_tune_depth=Stretch analog_feel pitch_bend_range_up=Bend_Up pitch_bend_range_down=Bend_Down"),
        card(1, "Voice", "", "mono_poly=Voice priority | legato_switch legato_retrigger"),
    ],
    &[
        card(1, "Offsets", "", "cutoff_offset=Cutoff resonance_offset=Resonance attack_time_offset=Attack release_time_offset=Release velocity_sens_offset=Velocity"),
        card(1, "Portamento", "", "portamento_time=Time portamento_mode=Mode portamento_type=Type portamento_start=Start").switched("portamento_switch"),
    ],
    &[card(1, "Matrix control", "", "").with(matrix)],
];

#[rustfmt::skip]
const MIX: &[&[Card]] = &[
    &[card(1, "Key and velocity ranges", "", "").with(ranges)],
    &[card(1, "Structure", "", "structure_type_1_2=Partials_1_and_2 booster_1_2=Booster structure_type_3_4=Partials_3_and_4 booster_3_4=Booster velocity_control pmt_control_switch=By_Matrix_Control")],
];

pub fn show(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    match partial_bar(ui, desk, prefix, PARTIALS, &["Common", "Mix"]) {
        partial @ ..PARTIALS => card::page(ui, desk, &format!("{prefix}.partial{}", partial + 1), PARTIAL),
        PARTIALS => card::page(ui, desk, prefix, COMMON),
        _ => card::page(ui, desk, prefix, MIX),
    }
}

pub fn filter(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    graphs::filter(ui, desk, prefix, ["cutoff", "resonance", "type"]);
}

/// An amp envelope begins and ends at nothing, and a drum's has no key follow.
fn envelope(ui: &mut Ui, desk: &mut Desk, prefix: &str, controls: &str) {
    let mut has = |key: &str| desk.find(&join(prefix, key)).is_some();
    let [start, end]: [Level; 2] = if has("level0") { [Field("level0"), Field("level4")] } else { [Fixed(0.0); 2] };
    let controls =
        if has("time_keyfollow") { controls } else { controls.rsplit_once(' ').map_or(controls, |(rest, _)| rest) };
    let stages = [("time1", Field("level1")), ("time2", Field("level2")), ("time3", Field("level3")), ("time4", end)];
    graphs::envelope(ui, desk, prefix, start, &stages);
    cell::controls(ui, desk, prefix, controls);
}

fn steps(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    const STEPS: usize = 16;
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), 104.0));
    for step in 0..STEPS {
        let size = vec2(whole.width() / STEPS as f32, whole.height());
        let rect = Rect::from_min_size(whole.min + vec2(size.x * step as f32, 0.0), size);
        theme::write(ui.painter(), rect, Align2::CENTER_TOP, &(step + 1).to_string(), theme::SMALL, theme::LABEL);
        let control = desk.keyed(&format!("{prefix}.step{}", step + 1));
        sliders::fader(ui, desk, &control, rect.with_min_y(rect.top() + sliders::LINE));
    }
}

fn matrix(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    #[rustfmt::skip]
    const COLUMNS: [(&str, f32, &str); 9] = [
        ("Source", 1.6, "source"), ("Destination 1", 2.0, "destination1"), ("Amount", 1.0, "sens1"), ("Destination 2", 2.0, "destination2"), ("Amount", 1.0, "sens2"),
        ("Destination 3", 2.0, "destination3"), ("Amount", 1.0, "sens3"), ("Destination 4", 2.0, "destination4"), ("Amount", 1.0, "sens4"),
    ];
    cell::numbered_table(ui, desk, &COLUMNS, "", &join(prefix, "matrix"), 4);
}

fn matrix_switches(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let columns = [
        ("Dest 1", 1.0, "switch1"),
        ("Dest 2", 1.0, "switch2"),
        ("Dest 3", 1.0, "switch3"),
        ("Dest 4", 1.0, "switch4"),
    ];
    cell::numbered_table(ui, desk, &columns, "", &join(prefix, "control"), 4);
}

fn ranges(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let partial = |index: usize| format!("{prefix}.partial{}", index + 1);
    let zones: Vec<_> =
        (0..PARTIALS).map(|index| zone(desk, &partial(index), format!("Partial {}", index + 1), index)).collect();
    let chosen = desk.viewed("zone", PARTIALS).unwrap_or(0);
    if let Some(clicked) = zones::map(ui, desk, &zones, Some(chosen), 220.0) {
        desk.view("zone", clicked);
    }
    cell::controls(ui, desk, &partial(chosen), &format!("switch=Partial_{} {RANGES}", chosen + 1));
}
