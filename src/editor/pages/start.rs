//! The first view: three steps from nothing to a sound.

use egui::{RichText, Ui, vec2};

use super::ports::PortChooser;
use super::{BROWSER, MONITOR, Page, settings};
use crate::editor::desk::Desk;
use crate::editor::files::Files;
use crate::editor::picker::Purpose;
use crate::editor::theme::{self, FAINT, TEXT};
use crate::editor::widgets::card::{self, Row};
use crate::editor::widgets::keys::{Keys, PIANO};
use crate::editor::widgets::{buttons, list};
use crate::patch::{Family, Program};
use crate::translate::settings::TARGET;
use crate::{integra7, s3000};

pub fn show(ui: &mut Ui, desk: &mut Desk, files: &mut Files, ports: &mut PortChooser, own: &[Page]) {
    let how = if desk.is_hosted { "automated and recalled by the project" } else { "edited on the screen" };
    let (promise, settings) = match (desk.session.family(), desk.target()) {
        (Family::Integra7, _) => (format!("Your INTEGRA-7, {how}"), vec![integra7::settings::PART]),
        (Family::S3000, _) => {
            (format!("Your Akai sampler, {how}"), vec![s3000::settings::MODEL, s3000::settings::SLOT])
        }
        (Family::Stage, target) => {
            let slot = (target == Family::S3000).then_some(s3000::settings::SLOT);
            (
                "Nord Stage programs, on the instrument that you have".to_owned(),
                [TARGET].into_iter().chain(slot).collect(),
            )
        }
    };
    let air = ((ui.available_height() - 480.0) / 4.0).clamp(2.0, 60.0);
    ui.add_space(air);
    ui.vertical_centered(|ui| {
        ui.label(RichText::new(promise).size(28.0));
        ui.weak("Nothing is sent until you load a sound or move a control.");
    });
    ui.add_space(air * 0.7);
    let mut row = Row::new(ui, 2.0);
    row.card(1.0, "1   Connect", |ui| {
        ports.show(ui, desk);
        ui.add_space(4.0);
        settings::list(ui, desk, &settings);
    });
    row.card(1.0, "2   Choose a sound", |ui| {
        ui.weak("Try one of the demos, or bring your own.");
        demos(ui, desk);
        ui.horizontal(|ui| {
            if ui.button("Open a file").clicked() {
                files.pick(ui, desk, Purpose::Open);
            }
            if ui.button("Browse a folder").clicked() {
                desk.go_to(BROWSER);
                files.pick(ui, desk, Purpose::Browse);
            }
        });
    });
    drop(row);
    card::single(ui, "3   Play", |ui| {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), 64.0 + air));
        Keys { rect, range: PIANO }.show(ui, desk);
        ui.horizontal(|ui| {
            if let Some(first) = own.first()
                && buttons::main(ui, "Edit the sound").clicked()
            {
                desk.go_to(first.name);
            }
            if ui.button("See what was sent").clicked() {
                desk.go_to(MONITOR);
            }
            ui.weak("The sound comes from the instrument's own outputs. Patchwire makes none.");
        });
    });
}

fn demos(ui: &mut Ui, desk: &mut Desk) {
    let id = ui.make_persistent_id("demos");
    let made = || std::sync::Arc::<[Program]>::from(desk.instrument.demos());
    let demos = ui.data_mut(|data| data.get_temp_mut_or_insert_with(id, made).clone());
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let size = vec2(ui.available_width(), list::ROW * demos.len() as f32);
        ui.painter().rect_filled(egui::Rect::from_min_size(ui.cursor().min, size), 4, theme::WELL);
        for demo in demos.iter() {
            let columns = [(&*demo.name, TEXT, 0.65), (&demo.category, FAINT, 0.35)];
            if list::row(ui, demo.name == desk.overview.name, &columns).clicked()
                && let Err(cause) = desk.load(demo, None)
            {
                desk.session.set_error(Some(cause));
            }
        }
    });
}
