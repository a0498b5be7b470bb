//! The line at the bottom, which claims only what is known, and the banner of trouble above it.

use egui::{
    Align, Align2, Color32, CursorIcon, Frame, Label, Layout, Margin, Panel, RichText, Role, Sense, Stroke, Ui,
};
use egui::{ViewportCommand, WidgetInfo, lerp, vec2};

use super::app::SMALLEST_SIZE;
use super::desk::Desk;
use super::pages::SETTINGS;
use super::theme::{self, BAD, CAUTION, FAINT, GOOD, LABEL, TEXT};
use super::widgets::buttons::{self, CROSS};
use crate::engine::Activity;
use crate::patch::Family;
use crate::port::Link;
use crate::session::Overview;

const NO_PORT: &str =
    "Nothing reaches an instrument without a port. Choose one in Settings, and this sound is sent to it at once.";

pub fn shows_keyboard(desk: &Desk) -> bool {
    desk.viewed("keyboard", 2) == Some(1)
}

pub fn instrument_name(target: Family) -> &'static str {
    match target {
        Family::Integra7 => "INTEGRA-7",
        Family::S3000 => "Akai sampler",
        Family::Stage => "Nord Stage",
    }
}

pub fn line(ui: &mut Ui, desk: &mut Desk) {
    ui.horizontal_centered(|ui| {
        route(ui, desk);
        ui.separator();
        let answered = if desk.overview.engine.detected.is_some() { ", answering" } else { "" };
        ui.label(format!("{}{answered}", instrument_name(desk.target())));
        ui.separator();
        let (words, colour, progress) = condition(&desk.overview, desk.is_routed());
        ui.colored_label(colour, words);
        if let Some(progress) = progress {
            meter(ui, "Progress", progress, 110.0, theme::accent(ui));
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            resize_grip(ui);
            let is_shown = shows_keyboard(desk);
            if buttons::choice(ui, "Keyboard", is_shown, None).clicked() {
                desk.view("keyboard", usize::from(!is_shown));
            }
            let load = desk.overview.engine.load;
            meter(ui, "Line load", load, 56.0, if load > 0.9 { CAUTION } else { GOOD });
            ui.weak("Line");
            ui.add_space(8.0);
            // An instrument that answers shows that SysEx gets through.
            if desk.is_hosted && desk.overview.link.is_none() && desk.overview.engine.detected.is_none() {
                advice(ui, desk);
            }
        });
    });
}

fn advice(ui: &mut Ui, desk: &Desk) {
    let wordings = [
        "Some DAWs drop SysEx: if nothing changes, choose a port in Settings.",
        "Some DAWs drop SysEx: Settings has ports.",
    ];
    let fitting = wordings
        .into_iter()
        .find(|words| theme::width(ui.painter(), words, theme::SMALL) + 16.0 < ui.available_width());
    if fitting.is_some_and(|words| {
        ui.add(Label::new(RichText::new(words).small().color(FAINT)).sense(Sense::CLICK)).clicked()
    }) {
        desk.go_to(SETTINGS);
    }
}

fn route(ui: &mut Ui, desk: &Desk) {
    let overview = &desk.overview;
    let (name, colour) = match (overview.ports.output.as_deref(), &overview.link) {
        (Some(port), Some(Link::Open)) => (port, Some(GOOD)),
        (Some(port), Some(Link::Broken(_))) => (port, Some(BAD)),
        (Some(port), _) => (port, Some(CAUTION)),
        (None, _) if desk.is_hosted => ("Track output", Some(LABEL)),
        (None, _) => ("No port chosen", None),
    };
    let width = theme::width(ui.painter(), name, theme::BODY).min(220.0) + 18.0;
    let (rect, response) = ui.allocate_exact_size(vec2(width, 24.0), Sense::CLICK);
    response.widget_info(|| WidgetInfo::labeled(Role::Link, true, format!("Route: {name}")));
    buttons::led(ui.painter(), rect.left_center() + vec2(5.0, 0.0), colour);
    theme::write(ui.painter(), rect.with_min_x(rect.left() + 16.0), Align2::LEFT_CENTER, name, theme::BODY, TEXT);
    if response.on_hover_cursor(CursorIcon::PointingHand).on_hover_text("Choose the route in Settings.").clicked() {
        desk.go_to(SETTINGS);
    }
}

/// In words, with how far any long job has got.
fn condition(overview: &Overview, is_routed: bool) -> (String, Color32, Option<f32>) {
    let engine = &overview.engine;
    let (words, colour) = match (&overview.link, engine.progress) {
        _ if !is_routed => ("Nothing leaves until a port is chosen", CAUTION),
        _ if overview.stalled => ("Waiting: the DAW is not running this plugin", CAUTION),
        (Some(Link::Opening), _) => ("Opening the port", LABEL),
        (Some(Link::Broken(_)), _) => ("Waiting for the port", BAD),
        _ if engine.activity != Activity::None => {
            let (doing, share) = engine.activity.progress();
            return (doing.to_owned(), TEXT, Some(share));
        }
        (_, Some(share)) => {
            let left = engine.time_left.map(|left| format!(", {} s left", left.as_secs_f32().ceil()));
            return (format!("Recalling{}", left.unwrap_or_default()), TEXT, Some(share));
        }
        _ if engine.busy => ("Sending", TEXT),
        _ if engine.held => ("Held back: press Send", CAUTION),
        _ if engine.problem.is_some_and(|problem| problem.failed) => ("Stopped", BAD),
        _ if engine.confirmed => ("Confirmed", GOOD),
        _ if engine.sent > 0 => ("Sent, not confirmed", LABEL),
        _ => ("Nothing sent", LABEL),
    };
    (words.to_owned(), colour, None)
}

pub fn meter(ui: &mut Ui, name: &str, share: f32, width: f32, colour: Color32) {
    let (rect, response) = ui.allocate_exact_size(vec2(width, 8.0), Sense::hover());
    let words = format!("{name}: {:.0} %", share * 100.0);
    response.widget_info(|| WidgetInfo::labeled(Role::ProgressIndicator, true, &words));
    ui.painter().rect_filled(rect, 3, theme::WELL);
    if share > 0.0 {
        ui.painter().rect_filled(rect.with_max_x(lerp(rect.x_range(), share.min(1.0))), 3, colour);
    }
    response.on_hover_text(words);
}

/// Not every host puts a frame that can be dragged round a plugin.
fn resize_grip(ui: &mut Ui) {
    let (id, rect) = ui.allocate_space(vec2(10.0, 24.0));
    let response = ui.interact(rect.union(egui::Rect::from_pos(ui.content_rect().max)), id, Sense::DRAG);
    response.widget_info(|| WidgetInfo::labeled(Role::Splitter, true, "Resize the window"));
    let corner = rect.right_bottom() + vec2(6.0, 0.0);
    for length in [4.0, 8.0, 12.0] {
        ui.painter().line_segment([corner - vec2(length, 0.0), corner - vec2(0.0, length)], Stroke::new(1.0, FAINT));
    }
    if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.drag_delta() != egui::Vec2::ZERO) {
        ui.send_viewport_cmd(ViewportCommand::InnerSize(
            (pointer.to_vec2() + vec2(14.0, 12.0)).max(SMALLEST_SIZE).round(),
        ));
    }
    response.on_hover_cursor(CursorIcon::ResizeNwSe);
}

pub fn banner(ui: &mut Ui, desk: &mut Desk) {
    let overview = &desk.overview;
    let is_failure = overview.error.is_some()
        || matches!(overview.link, Some(Link::Broken(_)))
        || desk.is_routed() && overview.engine.problem.is_some_and(|problem| problem.failed);
    let trouble = match desk.is_routed() {
        true => overview.trouble(),
        // The engine's troubles are with an instrument that is not there.
        false => overview.error.clone().or((overview.engine.sent > 0).then(|| NO_PORT.to_owned())),
    };
    if desk.dismissed != trouble {
        desk.dismissed = None;
    }
    let (words, colour) = match (trouble.filter(|_| desk.dismissed.is_none()), &desk.notice) {
        (Some(trouble), _) => (trouble, if is_failure { BAD } else { CAUTION }),
        (None, Some(notice)) => (notice.clone(), LABEL),
        (None, None) => return,
    };
    let margin = Margin::symmetric(10, 5);
    let room = ui.available_width() - margin.sum().x - 40.0;
    let galley = ui.painter().layout(words.clone(), egui::FontId::proportional(theme::BODY), TEXT, room);
    let frame = Frame::new().fill(theme::tint(colour, 0.22)).inner_margin(margin);
    let panel = Panel::bottom("banner").exact_size(galley.size().y.clamp(24.0, 96.0) + margin.sum().y);
    panel.frame(frame).resizable(false).show_separator_line(false).show(ui, |ui| {
        ui.horizontal_centered(|ui| {
            ui.label(galley);
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                if buttons::icon(ui, CROSS, "Dismiss", true).clicked() {
                    match desk.overview.error {
                        Some(_) => desk.session.set_error(None),
                        None if desk.notice.as_ref() == Some(&words) => desk.notice = None,
                        None => desk.dismissed = Some(words),
                    }
                }
            });
        });
    });
}
