//! Things that are pressed: LED buttons, tabs and icons.

use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, vec2};

use super::handling::{attend, inks, painter_for, show_focus};
use crate::editor::desk::{Control, Desk};
use crate::editor::theme::{self, BODY, SMALL};

pub fn led(painter: &Painter, centre: Pos2, colour: Option<Color32>) {
    if let Some(colour) = colour {
        painter.circle_filled(centre, 7.0, colour.gamma_multiply(0.12));
        painter.circle_filled(centre, 5.0, colour.gamma_multiply(0.25));
    }
    painter.circle_filled(centre, 3.2, colour.unwrap_or(theme::WELL));
    if let Some(colour) = colour {
        painter.circle_filled(centre - vec2(0.7, 0.7), 1.3, colour.lerp_to_gamma(Color32::WHITE, 0.7));
    }
}

/// A key that stands proud of the panel.
pub fn cap(painter: &Painter, rect: Rect, fill: Color32) {
    painter.rect_filled(rect.translate(vec2(0.0, 1.5)), 4, theme::WELL);
    painter.rect_filled(rect, 4, fill);
    painter.hline(rect.x_range().shrink(3.0), rect.top() + 0.5, Stroke::new(1.0, Color32::from_white_alpha(14)));
}

fn fill(response: &Response) -> Color32 {
    if response.hovered() { theme::HOVERED } else { theme::RAISED }
}

/// A two-way field as a button with an LED, and `text` beside that if there is any.
pub fn switch(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect, text: &str) {
    let response = attend(ui, desk, control, rect, Sense::click());
    if response.clicked() {
        desk.set(control.field, if control.is_on() { *control.range.start() } else { *control.range.end() });
    }
    lit_key(&painter_for(ui, control), &response, text, control.is_on().then(|| inks(ui, control).0));
    show_focus(ui, &response);
}

pub fn lit_key(painter: &Painter, response: &Response, text: &str, light: Option<Color32>) {
    let rect = response.rect;
    cap(painter, rect, fill(response));
    led(painter, if text.is_empty() { rect.center() } else { rect.left_center() + vec2(11.0, 0.0) }, light);
    let beside = rect.with_min_x(rect.left() + 18.0).with_max_x(rect.right() - 3.0);
    theme::write(painter, beside, Align2::CENTER_CENTER, text, SMALL, theme::TEXT);
}

/// A field of few values, with a key for each.
pub fn segments(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect) {
    let response = attend(ui, desk, control, rect, Sense::click());
    let painter = painter_for(ui, control);
    let texts: Vec<(i32, String)> = control.range.clone().map(|value| (value, desk.text(control, value))).collect();
    let widths: Vec<f32> = texts.iter().map(|(_, text)| theme::width(&painter, text, SMALL)).collect();
    let padding = (rect.width() - widths.iter().sum::<f32>()) / widths.len() as f32;
    painter.rect_filled(rect, 4, theme::WELL);
    let mut left = rect.left();
    for ((value, text), width) in texts.iter().zip(widths) {
        let key = rect.with_min_x(left).with_max_x(left + width + padding);
        left = key.right();
        let is_under = response.hover_pos().is_some_and(|pointer| key.contains(pointer));
        if *value == control.value {
            let lit = inks(ui, control).0;
            painter.rect(key.shrink(1.0), 3, theme::tint(lit, 0.25), Stroke::new(1.0, lit), StrokeKind::Inside);
        }
        if is_under && response.clicked() && (*value != control.value || !control.is_known) {
            desk.set(control.field, *value);
        }
        let colour = if *value == control.value || is_under { theme::TEXT } else { theme::FAINT };
        theme::write(&painter, key, Align2::CENTER_CENTER, text, SMALL, colour);
    }
    show_focus(ui, &response);
}

/// One of several things to look at. With `light`, it carries an LED.
pub fn choice(ui: &mut Ui, text: &str, is_chosen: bool, light: Option<Option<Color32>>) -> Response {
    let indent = if light.is_some() { 14.0 } else { 0.0 };
    let size = vec2((theme::width(ui.painter(), text, BODY) + 20.0 + indent).max(30.0), 24.0);
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, text));
    let painter = ui.painter();
    cap(painter, rect, if is_chosen { theme::tint(theme::accent(ui), 0.3) } else { fill(&response) });
    if is_chosen {
        painter.rect_stroke(rect, 4, Stroke::new(1.0, theme::accent(ui)), StrokeKind::Inside);
    }
    if let Some(colour) = light {
        led(painter, rect.left_center() + vec2(12.0, 0.0), colour);
    }
    theme::write(painter, rect.with_min_x(rect.left() + indent), Align2::CENTER_CENTER, text, BODY, theme::TEXT);
    show_focus(ui, &response);
    response
}

/// A row of [`choice`]s, saved under `key`. Gives the chosen one.
pub fn chooser(ui: &mut Ui, desk: &Desk, key: &str, names: &[&str]) -> usize {
    let chosen = desk.viewed(key, names.len()).unwrap_or(0);
    for (index, name) in names.iter().enumerate() {
        if choice(ui, name, index == chosen, None).clicked() {
            desk.view(key, index);
        }
    }
    chosen
}

pub fn tab(ui: &mut Ui, text: &str, is_chosen: bool) -> Response {
    let size = vec2(theme::width(ui.painter(), text, BODY + 1.0) + 18.0, ui.available_height());
    let (rect, response) = ui.allocate_exact_size(size, Sense::click());
    response.widget_info(|| WidgetInfo::selected(Role::Tab, true, is_chosen, text));
    let colour = if is_chosen || response.hovered() || response.has_focus() { theme::TEXT } else { theme::LABEL };
    theme::write(ui.painter(), rect, Align2::CENTER_CENTER, text, BODY + 1.0, colour);
    if is_chosen {
        ui.painter().rect_filled(rect.shrink2(vec2(7.0, 0.0)).with_min_y(rect.bottom() - 2.5), 1, theme::accent(ui));
    }
    response
}

/// Strokes on a grid of 16 points, about its centre.
pub type Icon = &'static [&'static [(f32, f32)]];

pub const PREVIOUS: Icon = &[&[(2.0, -5.0), (-3.0, 0.0), (2.0, 5.0)]];
pub const NEXT: Icon = &[&[(-2.0, -5.0), (3.0, 0.0), (-2.0, 5.0)]];
pub const DOWN: Icon = &[&[(-3.0, -1.5), (0.0, 1.5), (3.0, -1.5)]];
pub const CROSS: Icon = &[&[(-3.0, -3.0), (3.0, 3.0)], &[(3.0, -3.0), (-3.0, 3.0)]];
#[rustfmt::skip]
pub const WAVE: Icon = &[
    &[(-4.0, -1.0), (-2.0, -2.7), (2.0, -1.0), (4.0, -2.7)], &[(-4.0, 2.7), (-2.0, 1.0), (2.0, 2.7), (4.0, 1.0)],
];
#[rustfmt::skip]
pub const UNDO: Icon = &[
    &[(-2.5, -5.5), (-6.0, -2.0), (-2.5, 1.5)],
    &[(-6.0, -2.0), (2.0, -2.0), (4.5, -1.0), (5.6, 1.5), (4.5, 4.0), (2.0, 5.0), (-1.0, 5.0)],
];
#[rustfmt::skip]
pub const REDO: Icon = &[
    &[(2.5, -5.5), (6.0, -2.0), (2.5, 1.5)],
    &[(6.0, -2.0), (-2.0, -2.0), (-4.5, -1.0), (-5.6, 1.5), (-4.5, 4.0), (-2.0, 5.0), (1.0, 5.0)],
];

pub fn draw_icon(painter: &Painter, icon: Icon, centre: Pos2, colour: Color32) {
    for stroke in icon {
        painter.line(stroke.iter().map(|&(x, y)| centre + vec2(x, y)).collect(), Stroke::new(1.4, colour));
    }
}

pub fn icon(ui: &mut Ui, icon: Icon, name: &str, is_enabled: bool) -> Response {
    let response = ui.add_enabled(is_enabled, egui::Button::new("").min_size(vec2(28.0, 24.0)));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, is_enabled, name));
    draw_icon(ui.painter(), icon, response.rect.center(), if is_enabled { theme::TEXT } else { theme::FAINT });
    response.on_hover_text(name)
}

/// The button that a view is there for.
pub fn main(ui: &mut Ui, text: &str) -> Response {
    ui.add(egui::Button::new(text).fill(theme::tint(theme::accent(ui), 0.5)))
}

/// Puts a control on the first free lane, or takes it off its own.
pub fn lane(ui: &mut Ui, desk: &Desk, control: &Control) {
    let free = || desk.lanes().position(|target| target.is_none()).filter(|_| control.is_numeric());
    let (text, lane, target) = match (desk.lane_of(control.field), free()) {
        (Some(lane), _) => ("Take off", lane, None),
        (None, Some(lane)) => ("Put on", lane, Some(control.field)),
        (None, None) => return,
    };
    if ui.button(format!("{text} lane {}", lane + 1)).clicked() {
        desk.session.assign_lane(lane, target);
    }
}

pub fn dialog(context: &egui::Context, name: &str) -> egui::Modal {
    egui::Modal::new(egui::Id::unique(name)).frame(egui::Frame::popup(&context.global_style()).inner_margin(14))
}

/// The inside of a dialog. Gives the answer, once there is one.
pub fn confirm(ui: &mut Ui, question: &str, verb: &str) -> Option<bool> {
    ui.set_width(420.0);
    ui.label(question);
    ui.add_space(6.0);
    let (is_agreed, is_refused) = ui.horizontal(|ui| (main(ui, verb).clicked(), ui.button("Cancel").clicked())).inner;
    (is_agreed || is_refused).then_some(is_agreed)
}
