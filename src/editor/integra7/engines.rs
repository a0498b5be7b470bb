//! The page of whichever engine a part's tone uses, and the two SuperNATURAL ones that are not kits.

use egui::Ui;

use super::{drums, part_bar, pcm, slots, tone};
use crate::editor::desk::Desk;
use crate::editor::theme::{self, CAUTION};
use crate::editor::widgets::card::{self, Card, card};
use crate::editor::widgets::cell::{self, join};
use crate::editor::widgets::graphs::{self, Level::Fixed};
use crate::editor::widgets::{buttons, sliders};
use crate::integra7::{Selection, ToneKind};

#[rustfmt::skip]
const ACOUSTIC: &[&[Card]] = &[
    &[card(1, "SuperNATURAL Acoustic", "", "").with(instrument)],
    &[
        card(1, "Tone", "", "name category level mono_poly=Voice | octave_shift=Octave phrase_number=Phrase phrase_octave_shift=Phrase_Octave tfx_switch=MFX"),
        card(1, "Offsets", "", "cutoff_offset=Cutoff resonance_offset=Resonance attack_time_offset=Attack release_time_offset=Release | portamento_time_offset=Portamento vibrato_rate vibrato_depth vibrato_delay"),
    ],
];

const ADSR: [&str; 4] = ["attack_time", "decay_time", "sustain_level", "release_time"];

#[rustfmt::skip]
const SYNTH_PARTIAL: &[&[Card]] = &[
    &[
        card(9, "Oscillator", "osc", "wave wave_variation=Variation pcm_wave pcm_gain=Gain | pitch detune super_saw_detune=Super_Saw pulse_width=Width pulse_width_mod_depth=PWM pulse_width_shift=Shift").switched("^switch").with(oscillator),
        card(10, "Filter", "filter", "cutoff resonance cutoff_keyfollow=Key_Follow hpf_cutoff=HPF aftertouch_sens=Aftertouch | mode slope").with(|ui, desk, prefix| graphs::filter(ui, desk, prefix, ["cutoff", "resonance", "mode"])),
        card(5, "Amp", "amp", "level pan level_velocity_sens=Velocity | level_keyfollow=Key_Follow aftertouch_sens=Aftertouch ^select=Panel_Select"),
    ],
    &[
        card(3, "Pitch envelope", "osc.pitch_env", "attack_time=Attack decay depth").with(pitch_envelope),
        card(5, "Filter envelope", "filter.env", "attack_time=Attack decay_time=Decay sustain_level=Sustain release_time=Release depth velocity_sens=Velocity").with(|ui, desk, prefix| graphs::adsr(ui, desk, prefix, ADSR)),
        card(4, "Amp envelope", "amp.env", "attack_time=Attack decay_time=Decay sustain_level=Sustain release_time=Release").with(|ui, desk, prefix| graphs::adsr(ui, desk, prefix, ADSR)),
    ],
    &[
        card(11, "LFO", "lfo", "shape tempo_sync_switch=Sync tempo_sync_note=Note key_trigger=Trigger rate fade_time=Fade pitch_depth=Pitch filter_depth=Filter amp_depth=Amp pan_depth=Pan"),
        card(10, "Modulation LFO", "mod_lfo", "shape tempo_sync_switch=Sync tempo_sync_note=Note rate rate_control=Control pitch_depth=Pitch filter_depth=Filter amp_depth=Amp pan_depth=Pan"),
    ],
];

#[rustfmt::skip]
const SYNTH_COMMON: &[&[Card]] = &[
    &[
        card(2, "SuperNATURAL Synth", "", "name category phrase_number=Phrase phrase_octave_shift=Phrase_Octave tfx_switch=MFX | level octave_shift=Octave pitch_bend_range_up=Bend_Up pitch_bend_range_down=Bend_Down analog_feel wave_shape ring_switch"),
        card(1, "Voice", "", "mono_switch legato_switch | unison_switch unison_size"),
    ],
    &[
        card(1, "Portamento", "", "portamento_time=Time portamento_mode=Mode chromatic_portamento=Chromatic").switched("portamento_switch"),
        card(1, "Interval sensitivity", "", "attack_time_interval_sens=Attack release_time_interval_sens=Release portamento_time_interval_sens=Portamento"),
        card(1, "Envelope loop", "", "envelope_loop_mode=Mode envelope_loop_sync_note=Note"),
    ],
];

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let part = part_bar(ui, desk);
    let kind = match Selection::of(part, |cell| desk.patch().byte(cell)).map(Selection::kind) {
        Some(Some(kind)) => kind,
        Some(None) => {
            return card::single(ui, "", |ui| {
                _ = ui.weak("GM2 and ExPCM tones cannot be edited. The Part page's offsets still apply.")
            });
        }
        None => {
            let mut chosen = 0;
            card::bar(ui, |ui| {
                chosen = buttons::chooser(ui, desk, "engine", &ToneKind::ALL.map(ToneKind::name));
                ui.add_space(8.0);
                ui.colored_label(CAUTION, "This part's tone is not known. Choose a preset, or fetch it.");
            });
            ToneKind::ALL[chosen]
        }
    };
    let prefix = join(&tone(desk, part), kind.key());
    match kind {
        ToneKind::SnAcoustic => card::page(ui, desk, &prefix, ACOUSTIC),
        ToneKind::SnSynth => match partial_bar(ui, desk, &prefix, 3, &["Common"]) {
            partial @ ..3 => card::page(ui, desk, &format!("{prefix}.partial{}", partial + 1), SYNTH_PARTIAL),
            _ => card::page(ui, desk, &prefix, SYNTH_COMMON),
        },
        ToneKind::PcmSynth => pcm::show(ui, desk, &prefix),
        ToneKind::SnDrums | ToneKind::PcmDrums => drums::show(ui, desk, part, kind, &prefix),
    }
}

/// Chooses among the partials, each with a light, and then `others`.
pub fn partial_bar(ui: &mut Ui, desk: &mut Desk, prefix: &str, partials: usize, others: &[&str]) -> usize {
    let chosen = desk.viewed("partial", partials + others.len()).unwrap_or(0);
    card::bar(ui, |ui| {
        for index in 0..partials + others.len() {
            let (name, light) = match index.checked_sub(partials) {
                Some(other) => (others[other].to_owned(), None),
                None => {
                    let is_on = desk.keyed(&format!("{prefix}.partial{}.switch", index + 1)).is_on();
                    (format!("Partial {}", index + 1), Some(is_on.then(|| theme::accent(ui))))
                }
            };
            if buttons::choice(ui, &name, index == chosen, light).clicked() {
                desk.view("partial", index);
            }
        }
        unknown_note(ui, desk, prefix);
    });
    chosen
}

/// A preset is selected by its number, so the project has none of its values.
pub fn unknown_note(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    if !desk.keyed(&join(prefix, "name")).is_known {
        ui.add_space(8.0);
        ui.weak("Grey values are not known until the tone is fetched.");
    }
}

fn instrument(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let instrument = desk.keyed(&join(prefix, "instrument"));
    cell::controls(ui, desk, prefix, "instrument");
    let is_organ = instrument.is_known && desk.shown(&instrument) == "TW Organ";
    if is_organ {
        let bars: Vec<_> = (1..=9).map(|bar| desk.keyed(&format!("{prefix}.modify{bar}"))).collect();
        sliders::drawbars(ui, desk, &bars, sliders::FOOTAGES);
    }
    if instrument.is_known {
        cell::controls(ui, desk, prefix, &slots("modify", if is_organ { 10 } else { 1 }..=32));
    } else {
        ui.weak("Choose an instrument, or fetch the tone, to see the instrument's own parameters.");
    }
}

fn oscillator(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    let [wave, sample] = ["wave", "pcm_wave"].map(|key| desk.keyed(&join(prefix, key)));
    graphs::wave(ui, desk, &wave, &desk.shown(&sample));
}

fn pitch_envelope(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    graphs::envelope(
        ui,
        desk,
        prefix,
        Fixed(0.5),
        &[("attack_time", graphs::Level::Field("depth")), ("decay", Fixed(0.5))],
    );
}
