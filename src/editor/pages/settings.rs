//! The route, every saved setting with its help, and the zoom.

use egui::{Layout, RichText, Ui, vec2};

use super::ports::PortChooser;
use crate::editor::desk::Desk;
use crate::editor::theme;
use crate::editor::widgets::card::Row;
use crate::editor::widgets::menu;
use crate::integra7::settings::DEVICE_ID;
use crate::patch::settings::{COMMON, PACING};
use crate::patch::{Family, Setting};
use crate::s3000::settings::PROTOCOL;
use crate::translate::settings::{DUAL_CHANNEL, PANEL_CHANNELS, PARTS, SYNTH_CHANNELS};

/// In per cent.
const ZOOMS: [i32; 8] = [75, 90, 100, 110, 125, 150, 175, 200];
const BOX_WIDTH: f32 = 130.0;

pub fn show(ui: &mut Ui, desk: &mut Desk, ports: &mut PortChooser) {
    let (own, others): (Vec<Setting>, Vec<Setting>) = desk
        .instrument
        .settings()
        .into_iter()
        .partition(|setting| target_of(setting).is_none_or(|only| only == desk.target()));
    let mut row = Row::new(ui, 2.0);
    row.card(1.0, "Connection", |ui| {
        ports.show(ui, desk);
        ui.add_space(4.0);
        // All but pacing concern a DAW, though a preset may bring one that must be put right without.
        let matters = |setting: &Setting| {
            desk.is_hosted || *setting == PACING || desk.patch().setting(setting) != setting.default
        };
        list(ui, desk, &COMMON.into_iter().filter(matters).collect::<Vec<Setting>>());
        ui.separator();
        described(ui, "Zoom", "The size of everything in this window, on top of the system's own scaling.", zoom);
        ui.add_space(4.0);
        ui.label(RichText::new(concat!("Patchwire ", env!("CARGO_PKG_VERSION"))).small().color(theme::FAINT));
    });
    row.card(1.0, desk.session.family().name(), |ui| {
        list(ui, desk, &own);
        if !others.is_empty() {
            ui.collapsing("For the other targets", |ui| list(ui, desk, &others));
        }
    });
}

/// The one target that a setting concerns, if it does not concern them all.
fn target_of(setting: &Setting) -> Option<Family> {
    let integra7 = [&[DEVICE_ID, DUAL_CHANNEL][..], &PARTS, &SYNTH_CHANNELS].concat();
    let lists = [&integra7[..], &PROTOCOL, &PANEL_CHANNELS];
    Family::ALL.into_iter().zip(lists).find(|(_, list)| list.contains(setting)).map(|(target, _)| target)
}

pub fn list(ui: &mut Ui, desk: &Desk, settings: &[Setting]) {
    for setting in settings {
        described(ui, setting.name, setting.help, |ui| menu::setting(ui, desk, setting, BOX_WIDTH));
    }
}

/// A control, with its name and a sentence of help on its right.
fn described(ui: &mut Ui, name: &str, help: &str, control: impl FnOnce(&mut Ui)) {
    ui.horizontal_top(|ui| {
        ui.allocate_ui_with_layout(vec2(BOX_WIDTH, 24.0), Layout::top_down_justified(egui::Align::Center), |ui| {
            ui.add_space(3.0);
            control(ui);
        });
        ui.add_space(4.0);
        ui.vertical(|ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            ui.label(name);
            ui.label(RichText::new(help).small().weak());
        });
    });
    ui.add_space(2.0);
}

fn zoom(ui: &mut Ui) {
    let percent = (ui.zoom_factor() * 100.0).round() as i32;
    let button = menu::button(ui, "Zoom", &format!("{percent} %"), BOX_WIDTH);
    let current = ZOOMS.iter().position(|&zoom| zoom == percent).map_or(-1, |index| index as i32);
    if let Some(index) =
        menu::pick(&button, 0..=ZOOMS.len() as i32 - 1, current, |index| format!("{} %", ZOOMS[index as usize]))
    {
        ui.set_zoom_factor(ZOOMS[index as usize] as f32 / 100.0);
    }
}
