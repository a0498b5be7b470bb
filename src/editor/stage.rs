//! Patchwire Stage's pages: the Nord's own sections, for panel A or B.

mod report;
mod splits;

use egui::{Align, Layout, Ui, vec2};

use super::desk::Desk;
use super::pages::Page;
use super::theme::{self, SERIES};
use super::widgets::card::{self, Card, card};
use super::widgets::cell::{self, join};
use super::widgets::graphs::{self, Level};
use super::widgets::{buttons, sliders};
use crate::nord::{Model, Morph, Panel, View};
use crate::patch::Family;

pub use report::prepare;

pub const PAGES: &[Page] = &[
    Page { name: "Organ & Piano", show: |ui, desk| panel(ui, desk, ORGAN_AND_PIANO) },
    Page { name: "Synth", show: |ui, desk| panel(ui, desk, SYNTH) },
    Page { name: "Effects", show: |ui, desk| panel(ui, desk, EFFECTS) },
    Page { name: "Extern", show: |ui, desk| panel(ui, desk, EXTERN) },
    Page { name: "Program", show: |ui, desk| card::page(ui, desk, "", PROGRAM) },
    Page { name: "Report", show: report::show },
];

const PRESET: &str = "vibrato.on percussion.on percussion.soft=Soft percussion.fast=Fast percussion.third=Third";
const KEYBOARD: &[Card] = &[card(1, "", "", "").with(splits::keyboard)];

#[rustfmt::skip]
const ORGAN_AND_PIANO: &[&[Card]] = &[
    &[
        card(9, "Organ", "organ", "volume type=Model octave_shift=Octave | preset kb_zone=Zone /organ.vibrato_mode=Vibrato | sustain_pedal=Sustain /organ.pitch_stick=Pitch_Stick live_mode=Live latch_pedal=Latch kb_gate=Gate output").switched("on"),
        card(11, "Preset 1", "organ.preset1", PRESET).with(drawbars),
        card(11, "Preset 2", "organ.preset2", PRESET).with(drawbars),
    ],
    &[
        card(20, "Piano", "piano", "volume type model timbre clav_model=Clav_Pickup clav_eq_lo=Clav_Low clav_eq_hi=Clav_High kb_touch=Touch | kb_zone=Zone octave_shift=Octave /piano.detune=Layer_Detune string_resonance=String_Res soft_release pedal_noise sustain_pedal=Sustain pitch_stick latch_pedal=Latch kb_gate=Gate output").switched("on").with(piano),
        card(11, "Rotary speaker", "rotary", ROTARY).switched("on"),
    ],
    KEYBOARD,
];

const ROTARY: &str = "/rotary.drive=Drive /rotary.speed=Speed /rotary.stop_mode=Stop_Mode source | /rotary.speed.morph.wheel=Fast_by_Wheel \
    /rotary.speed.morph.aftertouch=by_Aftertouch /rotary.speed.morph.pedal=by_Pedal";

#[rustfmt::skip]
const SYNTH: &[&[Card]] = &[
    &[
        card(4, "Synth", "synth", "volume glide voice | unison vibrato kb_hold=Hold | kb_zone=Zone octave_shift=Octave").switched("on"),
        card(5, "Oscillator", "synth.osc", "type wave config | ctrl=Control mod pitch detune fast_attack").with(oscillator),
        card(5, "Filter", "synth.filter", "freq=Frequency res=Resonance lfo_amount=LFO mod | type kb_track=Key_Track drive").with(filter),
    ],
    &[
        card(4, "Mod envelope", "synth.mod_env", "attack decay release velocity").with(envelope),
        card(4, "Amp envelope", "synth.amp_env", "attack decay release velocity").with(envelope),
        card(2, "LFO", "synth.lfo", "wave | rate master_clock=Clock"),
        card(3, "Arpeggiator", "synth.arp", "pattern range | rate master_clock=Clock kb_sync=Key_Sync").switched("on"),
    ],
    &[
        card(1, "", "synth", "sustain_pedal pitch_stick /synth.pitch_stick_range=Pitch_Stick_Range latch_pedal kb_gate=Keyboard_Gate output preset.name=Preset preset.location=Location"),
    ],
];

#[rustfmt::skip]
const EFFECTS: &[&[Card]] = &[
    &[
        card(3, "Effect 1", "effect1", "source | type | rate amount master_clock=Clock").switched("on"),
        card(3, "Effect 2", "effect2", "source | type | rate amount master_clock=Clock").switched("on"),
        card(6, "Amp and EQ", "amp_eq", "drive bass mid mid_freq treble | source type").switched("on").with(equaliser),
    ],
    &[
        card(6, "Delay", "delay", "tempo feedback amount | source master_clock=Clock ping_pong filter analog_mode=Analog").switched("on"),
        card(3, "Compressor", "compressor", "amount | fast").switched("on"),
        card(3, "Reverb", "reverb", "amount | type bright").switched("on"),
    ],
    &[
        card(6, "Rotary speaker", "rotary", ROTARY).switched("on"),
        card(6, "Outputs", "", "output.main=Main output.sub_source=Sub_Source output.sub_destination=Sub_Destination effect_focus"),
    ],
];

#[rustfmt::skip]
const EXTERN: &[&[Card]] = &[
    &[
        card(2, "Extern", "extern", "channel port velocity_curve control | kb_zone=Zone octave_shift=Octave sustain_pedal pitch_stick").switched("on"),
        card(1, "Pass on", "extern.send", "wheel aftertouch pedal swell volume"),
    ],
    &[
        card(1, "Program", "extern", "bank_msb bank_lsb program | program.on=Send program.send_on_load=Send_on_Load"),
        card(1, "Volume", "extern", "volume | volume.on=Send volume.send_on_load=Send_on_Load"),
        card(1, "Controller", "extern.cc", "number value | on=Send send_on_load=Send_on_Load"),
    ],
    KEYBOARD,
];

#[rustfmt::skip]
const PROGRAM: &[&[Card]] = &[
    &[
        card(1, "Panel A", "a", "").switched("on").with(levels),
        card(1, "Panel B", "b", "").switched("on").with(levels),
    ],
    &[card(1, "Split", "split", "low.on=Low low.note=Note low.width=Crossfade mid.on=Mid mid.note=Note mid.width=Crossfade high.on=High high.note=Note high.width=Crossfade").switched("on").with(splits::keyboard)],
    &[
        card(2, "Transpose", "transpose", "=Amount").switched("on"),
        card(3, "Dual keyboard", "dual_kb", "style").switched("on"),
        card(6, "Program", "", "master_clock.rate=Master_Clock focus category location version"),
    ],
];

fn panel(ui: &mut Ui, desk: &mut Desk, rows: &[&[Card]]) {
    let chosen = desk.viewed("panel", 2).unwrap_or(0);
    let prefix = Panel::ALL[chosen].key();
    card::bar(ui, |ui| {
        for (index, (panel, name)) in Panel::ALL.into_iter().zip(["Panel A", "Panel B"]).enumerate() {
            let is_on = desk.keyed(&join(panel.key(), "on")).is_on() || desk.keyed("dual_kb.on").is_on();
            if buttons::choice(ui, name, index == chosen, Some(is_on.then(|| theme::accent(ui)))).clicked() {
                desk.view("panel", index);
            }
        }
        ui.add_space(6.0);
        let (switch, (_, rect)) = (desk.keyed(&join(prefix, "on")), ui.allocate_space(vec2(76.0, 22.0)));
        buttons::switch(ui, desk, &switch, rect, if switch.is_on() { "Panel on" } else { "Panel off" });
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| morphs(ui, desk));
    });
    card::page(ui, desk, prefix, rows);
}

/// From the right: each source's position, and the button that assigns it.
fn morphs(ui: &mut Ui, desk: &mut Desk) {
    let id = egui::Id::unique("morph being assigned");
    desk.overlay.assigning = ui.data(|data| data.get_temp(id)).flatten();
    for (source, morph) in Morph::ALL.into_iter().enumerate().rev() {
        let (position, (_, rect)) = (desk.keyed(&join("morph", morph.key())), ui.allocate_space(vec2(48.0, 22.0)));
        sliders::number(ui, desk, &position, rect);
        let is_assigning = desk.overlay.assigning == Some(source);
        let button = buttons::choice(ui, morph.name(), is_assigning, Some(Some(SERIES[source])));
        if button.on_hover_text("While this is lit, moving a control sets where the morph takes it.").clicked() {
            ui.data_mut(|data| data.insert_temp(id, (!is_assigning).then_some(source)));
        }
        ui.add_space(8.0);
    }
    match desk.overlay.assigning {
        Some(source) => ui.colored_label(SERIES[source], "Drag to the morph's end. Double-click clears."),
        None => ui.weak("Morph assign"),
    };
}

/// The field that overrides what plays a section on the target, if there is one.
fn stand_in_key(desk: &Desk) -> Option<&'static str> {
    match desk.target() {
        Family::Integra7 => Some("integra7_tone"),
        Family::S3000 => Some("s3000_sample"),
        Family::Stage => None,
    }
}

fn panel_of(prefix: &str) -> Panel {
    if prefix.starts_with(Panel::A.key()) { Panel::A } else { Panel::B }
}

fn piano(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    if let Some(name) = View::new(desk.patch()).piano_name(panel_of(prefix)) {
        ui.weak(format!("Made with the Nord's {name}"));
    }
}

/// A Stage 2's type names its wave, and a Stage 3's only the kind of wave.
fn oscillator(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let [kind, wave] = ["type", "wave"].map(|key| desk.keyed(&join(prefix, key)));
    let view = View::new(desk.patch());
    let sample = view.sample_name(panel_of(prefix)).filter(|_| desk.shown(&kind).eq_ignore_ascii_case("sample"));
    let name = sample.map_or_else(|| desk.shown(&wave), str::to_owned);
    graphs::wave(ui, desk, if view.model == Model::Stage2 { &kind } else { &wave }, &name);
}

fn levels(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let height = 140.0 + card::take_slack(ui);
    ui.columns_const(|columns: &mut [Ui; 3]| {
        for (ui, (key, name)) in columns.iter_mut().zip([("organ", "Organ"), ("piano", "Piano"), ("synth", "Synth")]) {
            let section = join(prefix, key);
            let (_, rect) = ui.allocate_space(vec2(ui.available_width(), height));
            let column = rect.shrink2(vec2((rect.width() - 76.0) / 2.0, 0.0));
            let (switch, volume) = (desk.keyed(&join(&section, "on")), desk.keyed(&join(&section, "volume")));
            buttons::switch(ui, desk, &switch, column.with_max_y(column.top() + 22.0), name);
            sliders::fader(ui, desk, &volume, column.with_min_y(column.top() + 28.0));
            if let Some(key) = stand_in_key(desk) {
                cell::controls(ui, desk, &section, &format!("{key}=Played_by"));
            }
        }
    });
}

fn drawbars(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let controls: Vec<_> = (1..=9).map(|bar| desk.keyed(&format!("{prefix}.drawbar.{bar}"))).collect();
    let model = desk.keyed(&join(prefix, "^type"));
    let legends = match desk.shown(&model).as_str() {
        // As the Stage 2's file documentation names them. It names none for the Stage 3.
        "Vox" => ["16'", "8'", "4'", "2'", "II", "III", "IV", "Sin", "Tri"],
        "Farfisa" => ["B 16", "S 16", "Fl 8", "Ob 8", "Tr 8", "S 8", "Fl 4", "S 4", "2⅔"],
        _ => sliders::FOOTAGES,
    };
    sliders::drawbars(ui, desk, &controls, legends);
}

fn filter(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    graphs::filter(ui, desk, prefix, ["freq", "res", "type"]);
}

/// The Nord's envelopes decay to nothing, unless the decay is turned right up.
fn envelope(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let decayed = if desk.keyed(&join(prefix, "decay")).share() == 1.0 { 1.0 } else { 0.35 };
    let stages = [("attack", Level::Fixed(1.0)), ("decay", Level::Fixed(decayed)), ("release", Level::Fixed(0.0))];
    graphs::envelope(ui, desk, prefix, Level::Fixed(0.0), &stages);
}

fn equaliser(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    graphs::equaliser(ui, desk, prefix, [("bass", ""), ("mid", "mid_freq"), ("treble", "")], 1.5);
}
