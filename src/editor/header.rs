//! The bar at the top: which sound this is, and what can be done with it as a whole.

use egui::{Align, Align2, Button, Layout, Role, Sense, Stroke, Ui, WidgetInfo, pos2, vec2};

use super::desk::Desk;
use super::files::Files;
use super::pages::device;
use super::picker::Purpose;
use super::theme;
use super::widgets::buttons::{self, NEXT, PREVIOUS, REDO, UNDO};
use crate::engine::{Command, Scope};
use crate::patch::Family;

const GROUP_GAP: f32 = 8.0;

pub fn show(ui: &mut Ui, desk: &mut Desk, files: &mut Files) {
    let edge = ui.clip_rect().with_max_y(ui.max_rect().top() + 2.0);
    ui.painter().rect_filled(edge, 0, theme::accent(ui));
    ui.spacing_mut().item_spacing.x = 3.0;
    ui.horizontal_centered(|ui| {
        logo(ui, desk.session.family());
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            commands(ui, desk);
            ui.add_space(GROUP_GAP);
            history(ui, desk);
            ui.add_space(GROUP_GAP);
            for (text, purpose) in [("Save as", Purpose::Save), ("Open", Purpose::Open)] {
                if ui.button(text).clicked() {
                    files.pick(ui, desk, purpose);
                }
            }
            ui.add_space(GROUP_GAP);
            for (icon, name, step) in [(NEXT, "Next program", 1), (PREVIOUS, "Previous program", -1)] {
                if buttons::icon(ui, icon, name, true).clicked() {
                    files.step(step);
                }
            }
            name(ui, desk);
        });
    });
}

fn logo(ui: &mut Ui, family: Family) {
    let (_, rect) = ui.allocate_space(vec2(146.0, 36.0));
    let (painter, centre) = (ui.painter(), rect.left_center() + vec2(16.0, 0.0));
    // A five-pin DIN socket.
    painter.circle_stroke(centre, 12.5, Stroke::new(2.0, theme::accent(ui)));
    painter.line_segment([centre - vec2(0.0, 12.0), centre - vec2(0.0, 7.5)], Stroke::new(4.0, theme::accent(ui)));
    for pin in 0..5 {
        painter.circle_filled(
            centre + 7.0 * egui::Vec2::angled(pin as f32 * std::f32::consts::FRAC_PI_4),
            1.7,
            theme::TEXT,
        );
    }
    let words = rect.with_min_x(rect.left() + 38.0);
    theme::write(painter, words.translate(vec2(0.0, 2.0)), Align2::LEFT_TOP, "PATCHWIRE", 10.5, theme::LABEL);
    theme::write_bold(painter, words.translate(vec2(0.0, -1.0)), Align2::LEFT_BOTTOM, family.name(), 18.0, theme::TEXT);
}

fn name(ui: &mut Ui, desk: &Desk) {
    let overview = &desk.overview;
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 30.0), Sense::hover());
    let name = match (overview.name.trim(), overview.edited) {
        ("", false) => "No sound loaded",
        ("", true) => "Untitled",
        (name, _) => name,
    };
    let mark = if overview.edited { " (edited)" } else { "" };
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("Program: {name}{mark}")));
    let painter = ui.painter();
    painter.rect_filled(rect, 5, theme::WELL);
    let inside = rect.shrink2(vec2(12.0, 0.0));
    let colour = if overview.name.is_empty() { theme::FAINT } else { theme::TEXT };
    theme::write(painter, inside.with_max_x(inside.right() - 50.0), Align2::LEFT_CENTER, name, 17.0, colour);
    if overview.edited {
        let word = theme::write(painter, inside, Align2::RIGHT_CENTER, "edited", theme::SMALL, theme::LABEL);
        painter.circle_filled(pos2(word.left() - 7.0, rect.center().y), 3.0, theme::accent(ui));
    }
}

/// From the right.
fn history(ui: &mut Ui, desk: &mut Desk) {
    let (history, session) = (&mut desk.history, &desk.session);
    for (side, is_b) in [("B", true), ("A", false)] {
        let response = buttons::choice(ui, side, history.is_on_b == is_b, None).on_hover_text(
            "Compare two sounds. The other side holds the program as loaded, until you change it. Right-click to copy.",
        );
        if response.clicked() && history.is_on_b != is_b {
            history.compare(session);
        }
        response.context_menu(|ui| {
            if ui.button(if history.is_on_b { "Copy B to A" } else { "Copy A to B" }).clicked() {
                history.copy_aside(session);
            }
        });
    }
    ui.label(egui::RichText::new("Compare ").small().weak());
    ui.add_space(GROUP_GAP);
    if buttons::icon(ui, REDO, "Redo", history.can_redo()).clicked() {
        history.redo(session);
    }
    if buttons::icon(ui, UNDO, "Undo", history.can_undo()).clicked() {
        history.undo(session);
    }
}

/// From the right.
fn commands(ui: &mut Ui, desk: &mut Desk) {
    if ui.button("Panic").on_hover_text("Stop every note on every channel.").clicked() {
        desk.session.panic();
    }
    let obstacle = device::why_not_fetch(desk);
    let fetch = ui
        .add_enabled(obstacle.is_none(), Button::new("Fetch"))
        .on_hover_text("Read the instrument's sound into this plugin.");
    if fetch.on_disabled_hover_text(obstacle.unwrap_or_default()).clicked() {
        desk.command(Command::Fetch(Scope::Own));
    }
    let send = if desk.overview.engine.held { buttons::main(ui, "Send") } else { ui.button("Send") };
    if send.on_hover_text("Send the whole sound again.").clicked() {
        desk.command(Command::Send);
    }
}
