//! The two kinds of kit: a grid of their notes, an octave to a line, and the chosen note's controls.

use egui::{Align2, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::engines::unknown_note;
use super::pcm;
use crate::editor::desk::Desk;
use crate::editor::theme::{self, SMALL};
use crate::editor::widgets::card::{self, Card, card};
use crate::editor::widgets::cell::{self, join};
use crate::editor::widgets::{buttons, keys};
use crate::integra7::control::key_name;
use crate::integra7::{Block, Integra7, Part, ToneKind};

const KICK: usize = 36;
const PAD_HEIGHT: f32 = 37.0;
const VELOCITY: u8 = 100;

#[rustfmt::skip]
const SUPERNATURAL_NOTE: &[&[Card]] = &[&[
    card(1, "Instrument", "", "instrument variation | tune attack decay brilliance dynamic_range"),
    card(1, "Output", "", "output_assign | level pan stereo_width chorus_send=Chorus reverb_send=Reverb"),
]];

#[rustfmt::skip]
const PCM_NOTE: &[&[Card]] = &[
    &[
        card(1, "Note", "", "name assign_type mute_group | coarse_tune=Key fine_tune=Fine random_pitch_depth=Random pitch_bend_range=Bend | env_mode one_shot_mode=One_Shot receive.expression=Expression receive.hold1=Hold"),
        card(1, "Filter", "tvf", "type cutoff resonance | cutoff_velocity_sens=Vel_Cutoff cutoff_velocity_curve=Curve resonance_velocity_sens=Vel_Resonance").with(pcm::filter),
        card(1, "Amp", "", "level tva.level_velocity_sens=Velocity tva.level_velocity_curve=Curve | pan random_pan_depth=Random alternate_pan_depth=Alternate | output_assign=To output_level=Output chorus_send=Chorus reverb_send=Reverb"),
    ],
    &[card(1, "Waves", "", "velocity_control").with(waves)],
    pcm::ENVELOPES,
];

const COMPRESSORS: &[Card] = &[card(1, "Compressors and EQs", "", "").with(compressors)];
const SUPERNATURAL_KIT: &[&[Card]] = &[
    &[card(1, "SuperNATURAL Drums", "", "name level ambience_level phrase_number=Phrase tfx_switch=MFX")],
    COMPRESSORS,
];
const PCM_KIT: &[&[Card]] =
    &[&[card(1, "PCM Drums", "", "name level phrase_number=Phrase tfx_switch=MFX")], COMPRESSORS];

pub fn show(ui: &mut Ui, desk: &mut Desk, part: Part, kind: ToneKind, prefix: &str) {
    let (block, note_cards, kit_cards) = match kind {
        ToneKind::SnDrums => (Block::SndNote, SUPERNATURAL_NOTE, SUPERNATURAL_KIT),
        _ => (Block::PcmdNote, PCM_NOTE, PCM_KIT),
    };
    let mut shows_kit = false;
    card::bar(ui, |ui| {
        shows_kit = buttons::chooser(ui, desk, "kit", &["Notes", "Whole kit"]) == 1;
        unknown_note(ui, desk, prefix);
    });
    if shows_kit {
        return card::page(ui, desk, prefix, kit_cards);
    }
    let notes: Vec<usize> = block.places(part).map(|place| place.number()).collect();
    let chosen = desk.viewed("note", 128).filter(|note| notes.contains(note)).unwrap_or(KICK);
    grid(ui, desk, part, &notes, chosen);
    card::page(ui, desk, &format!("{prefix}.note{chosen}"), note_cards);
}

/// Pressing a pad chooses its note and plays it.
fn grid(ui: &mut Ui, desk: &mut Desk, part: Part, notes: &[usize], chosen: usize) {
    let names = Integra7.drum_notes(desk.patch(), part);
    let (first, last) = (notes[0] / 12, notes[notes.len() - 1] / 12);
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), PAD_HEIGHT * (last - first + 1) as f32));
    let size = vec2((whole.width() + 3.0) / 12.0, PAD_HEIGHT);
    for (index, &note) in notes.iter().enumerate() {
        let corner = whole.min + size * vec2((note % 12) as f32, (note / 12 - first) as f32);
        let (pad, key) = (Rect::from_min_size(corner, size - vec2(3.0, 3.0)), key_name(note as u8));
        let response = ui.interact(pad, ui.make_persistent_id(("pad", note)), Sense::click());
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, note == chosen, format!("Note {key}")));
        if response.is_pointer_button_down_on() || response.clicked() {
            desk.view("note", note);
            desk.hold_note(note as u8, VELOCITY);
        }
        let resting = if keys::is_black(note as u8) { theme::BAR } else { theme::CARD };
        let painter = ui.painter();
        painter.rect_filled(pad, 4, if response.hovered() { theme::RAISED } else { resting });
        if note == chosen {
            painter.rect(
                pad,
                4,
                theme::tint(theme::accent(ui), 0.3),
                Stroke::new(1.0, theme::accent(ui)),
                StrokeKind::Inside,
            );
        }
        let name = names.get(index).and_then(|(_, name)| name.split_once(' ')).map_or("", |(_, name)| name);
        let inside = pad.shrink2(vec2(5.0, 3.5));
        theme::write(painter, inside, Align2::LEFT_TOP, &key, 10.0, theme::LABEL);
        theme::write(painter, inside, Align2::LEFT_BOTTOM, name, SMALL, theme::TEXT);
    }
}

fn waves(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    #[rustfmt::skip]
    const TABLES: [&[(&str, f32, &str)]; 2] = [
        &[
            ("On", 0.7, "switch"), ("Group", 1.2, "group_type"), ("Board", 1.0, "group_id"), ("Left", 3.0, "left"), ("Right", 3.0, "right"),
            ("Gain", 1.2, "gain"), ("Level", 1.0, "level"), ("Pan", 1.0, "pan"), ("Coarse", 1.0, "coarse_tune"), ("Fine", 1.0, "fine_tune"),
        ],
        &[
            ("Softest", 1.0, "velocity_range_lower"), ("Hardest", 1.0, "velocity_range_upper"), ("Fade Softer", 1.0, "velocity_fade_width_lower"),
            ("Fade Harder", 1.0, "velocity_fade_width_upper"), ("Random Pan", 1.0, "random_pan_switch"), ("Alternate Pan", 1.2, "alternate_pan_switch"),
            ("FXM", 1.0, "fxm_switch"), ("Colour", 1.0, "fxm_color"), ("Depth", 1.0, "fxm_depth"), ("Sync", 1.0, "tempo_sync"),
        ],
    ];
    for columns in TABLES {
        cell::numbered_table(ui, desk, columns, "Wave", &join(prefix, "wave"), 4);
    }
}

fn compressors(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    #[rustfmt::skip]
    const COMPRESSOR: [(&str, f32, &str); 6] = [
        ("On", 0.5, "switch"), ("Attack", 1.0, "attack_time"), ("Release", 1.0, "release_time"), ("Threshold", 1.0, "threshold"),
        ("Ratio", 1.0, "ratio"), ("Gain", 1.0, "output_gain"),
    ];
    #[rustfmt::skip]
    const EQUALISER: [(&str, f32, &str); 8] = [
        ("On", 0.7, "switch"), ("Low Freq", 1.2, "low_freq"), ("Low", 1.0, "low_gain"), ("Mid Freq", 1.0, "mid_freq"), ("Mid", 1.0, "mid_gain"),
        ("Q", 1.0, "mid_q"), ("High Freq", 1.0, "high_freq"), ("High", 1.0, "high_gain"),
    ];
    cell::numbered_table(ui, desk, &COMPRESSOR, "Comp", &join(prefix, "comp"), 6);
    cell::numbered_table(ui, desk, &EQUALISER, "EQ", &join(prefix, "eq"), 6);
}
