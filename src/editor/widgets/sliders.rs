//! Knobs, faders, drawbars and number boxes. An arc or bar beside one shows how far a morph takes it.

use std::f32::consts::PI;

use egui::{Align2, Color32, Painter, Pos2, Rect, Response, Stroke, StrokeKind, Ui, Vec2, lerp, pos2, vec2};

use super::buttons::cap;
use super::card::take_slack;
use super::cell::badges;
use super::handling::{attend_dragged, inks, painter_for, show_focus};
use super::typing::Typing;
use crate::editor::desk::{Control, Desk};
use crate::editor::theme::{self, SERIES, SMALL};
use crate::patch::Kind;

pub const KNOB_RADIUS: f32 = 16.0;
pub const LINE: f32 = 14.0;
pub const FOOTAGES: [&str; 9] = ["16'", "5⅓'", "8'", "4'", "2⅔'", "2'", "1⅗'", "1⅓'", "1'"];

/// The drag that covers a range: up, and shorter where there are few steps.
fn travel(control: &Control) -> Vec2 {
    vec2(0.0, -(control.steps() * 20.0).clamp(60.0, 200.0))
}

/// Where the lit part begins. The centre of 0 to 127 is 64.
fn origin(control: &Control) -> f32 {
    if control.kind == Kind::Bipolar { (control.steps() / 2.0).ceil() / control.steps().max(1.0) } else { 0.0 }
}

/// Each morph's source, and the share of the range at which it ends.
fn morphs(desk: &Desk, control: &Control) -> impl Iterator<Item = (usize, f32)> {
    let targets = desk.overlay.morphs.get(&control.field).into_iter().flatten().enumerate();
    targets.filter_map(|(source, morph)| Some((source, control.share_of(morph.end?))))
}

/// The colour of the morph that a drag would now assign.
fn assigning(desk: &Desk, control: &Control) -> Option<Color32> {
    desk.overlay.assigning.filter(|_| desk.overlay.morphs.contains_key(&control.field)).map(|source| SERIES[source])
}

/// The value, with its physical amount if one is known.
pub fn reading(desk: &Desk, control: &Control, value: i32) -> String {
    let text = desk.text(control, value);
    desk.instrument.hint(desk.patch(), control.field, value).map_or(text.clone(), |hint| format!("{text} ({hint})"))
}

/// Writes the value along the bottom of a control, where a click types a new one.
fn readout(ui: &Ui, desk: &mut Desk, control: &Control, response: &Response) {
    let colour = assigning(desk, control).unwrap_or(inks(ui, control).1);
    let (painter, control) = (&painter_for(ui, control), &desk.in_hand(control));
    let line = response.rect.with_min_y(response.rect.bottom() - LINE);
    theme::write(painter, line, Align2::CENTER_CENTER, &reading(desk, control, control.value), SMALL, colour);
    if response.clicked() && response.interact_pointer_pos().is_some_and(|pointer| line.contains(pointer)) {
        desk.typing = Some(Typing::new(desk, control, response));
    }
}

fn direction(share: f32) -> Vec2 {
    Vec2::angled(PI * (0.75 + 1.5 * share))
}

fn arc(painter: &Painter, centre: Pos2, radius: f32, (from, to): (f32, f32), stroke: Stroke) {
    let pieces = ((to - from).abs() * 32.0).ceil();
    if pieces > 0.0 {
        let point = |piece| centre + radius * direction(lerp(from..=to, piece as f32 / pieces));
        painter.line((0..=pieces as usize).map(point).collect(), stroke);
    }
}

/// Fills `rect`, with its value at the bottom.
pub fn knob(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect) {
    let response = attend_dragged(ui, desk, control, rect, travel(control));
    let painter = painter_for(ui, control);
    let radius = KNOB_RADIUS.min((rect.height() - LINE) / 2.0 - 1.0);
    let centre = pos2(rect.center().x, rect.bottom() - LINE - radius + 1.0);
    arc(&painter, centre, radius, (0.0, 1.0), Stroke::new(3.0, theme::WELL));
    arc(&painter, centre, radius, (origin(control), control.share()), Stroke::new(3.0, inks(ui, control).0));
    for (ring, (source, end)) in morphs(desk, control).enumerate() {
        let radius = radius + 3.0 + 1.7 * ring as f32;
        arc(&painter, centre, radius, (control.share(), end), Stroke::new(1.6, SERIES[source]));
        painter.circle_filled(centre + radius * direction(end), 1.8, SERIES[source]);
    }
    let body = radius - 4.0;
    let face = if response.hovered() || response.dragged() { Color32::from_gray(0x62) } else { theme::HOVERED };
    painter.circle_filled(centre + vec2(0.0, 1.5), body + 0.5, Color32::from_black_alpha(130));
    painter.circle(centre, body, theme::RAISED, Stroke::new(0.8, Color32::from_white_alpha(18)));
    painter.circle_filled(centre - vec2(0.0, 0.5), body - 2.2, face);
    let pointing = direction(control.share());
    painter.line_segment(
        [centre + pointing * body * 0.3, centre + pointing * body],
        Stroke::new(2.0, assigning(desk, control).unwrap_or(theme::TEXT)),
    );
    readout(ui, desk, control, &response);
    show_focus(ui, &response);
}

/// Upright, with its value at the bottom.
pub fn fader(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect) {
    let (x, top, bottom) = (rect.center().x, rect.top() + 10.0, rect.bottom() - LINE - 10.0);
    let response = attend_dragged(ui, desk, control, rect, vec2(0.0, top - bottom));
    let painter = painter_for(ui, control);
    let y = |share: f32| lerp(bottom..=top, share);
    for tick in 0..=8 {
        painter.hline(x - 11.0..=x + 11.0, y(tick as f32 / 8.0), Stroke::new(1.0, theme::RAISED));
    }
    painter.rect_filled(Rect::from_x_y_ranges(x - 3.0..=x + 3.0, top - 3.0..=bottom + 3.0), 3, theme::WELL);
    let lit = [origin(control), control.share()].map(|share| pos2(x, y(share)));
    painter.line_segment(lit, Stroke::new(2.5, inks(ui, control).0));
    morph_bars(&painter, desk, control, x + 15.0, y);
    let grip = Rect::from_center_size(lit[1], vec2(rect.width().min(30.0) - 4.0, 15.0));
    cap(&painter, grip, if response.hovered() { Color32::from_gray(0x70) } else { Color32::from_gray(0x58) });
    painter.hline(grip.x_range().shrink(3.0), grip.center().y, Stroke::new(1.5, theme::TEXT));
    readout(ui, desk, control, &response);
    show_focus(ui, &response);
}

fn morph_bars(painter: &Painter, desk: &Desk, control: &Control, left: f32, y: impl Fn(f32) -> f32) {
    for (place, (source, end)) in morphs(desk, control).enumerate() {
        let x = left + 2.5 * place as f32;
        painter.line_segment([pos2(x, y(control.share())), pos2(x, y(end))], Stroke::new(1.8, SERIES[source]));
        painter.circle_filled(pos2(x, y(end)), 2.0, SERIES[source]);
    }
}

/// A tonewheel organ's nine, across the width of `ui`. They are pulled down, towards the player.
pub fn drawbars(ui: &mut Ui, desk: &mut Desk, controls: &[Control], legends: [&str; 9]) {
    const BROWN: Color32 = Color32::from_rgb(0x8A, 0x4B, 0x2D);
    const IVORY: Color32 = Color32::from_rgb(0xEC, 0xE7, 0xDA);
    const BLACK: Color32 = Color32::from_rgb(0x0A, 0x0A, 0x0C);
    const COLOURS: [Color32; 9] = [BROWN, BROWN, IVORY, IVORY, BLACK, IVORY, BLACK, BLACK, IVORY];
    const GRIP: f32 = 34.0;
    const BADGE_LINE: f32 = 12.0;
    let height = 156.0 + BADGE_LINE + take_slack(ui);
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), height));
    let pitch = (whole.width() / 9.0).min(56.0);
    let bank = Rect::from_center_size(whole.center(), vec2(pitch * 9.0, height));
    let (top, reach) = (bank.top() + 10.0, height - GRIP - BADGE_LINE - 12.0);
    for (place, ((control, legend), colour)) in controls.iter().zip(legends).zip(COLOURS).enumerate() {
        let x = bank.left() + pitch * (place as f32 + 0.5);
        let column =
            |width: f32, top: f32, bottom: f32| Rect::from_x_y_ranges(x - width / 2.0..=x + width / 2.0, top..=bottom);
        let response =
            attend_dragged(ui, desk, control, column(pitch - 2.0, bank.top(), bank.bottom()), vec2(0.0, reach));
        let painter = painter_for(ui, control);
        let end = top + reach * control.share();
        painter.rect_filled(column(16.0, top, top + reach + GRIP - 4.0), 3, theme::BAR);
        painter.rect(
            column(18.0, top - 3.0, end + 2.0),
            0,
            theme::WELL,
            Stroke::new(1.0, theme::HOVERED),
            StrokeKind::Inside,
        );
        let step = reach / control.steps().max(1.0);
        for number in 1..=(control.share() * control.steps()).round() as i32 {
            let line = column(18.0, end - step * number as f32, end - step * (number - 1) as f32);
            let text = desk.text(control, control.range.start() + number);
            let colour =
                if control.range.start() + number == control.value { inks(ui, control).0 } else { theme::LABEL };
            theme::write(&painter, line, Align2::CENTER_CENTER, &text, SMALL, colour);
        }
        morph_bars(&painter, desk, control, x + 11.0, |share| top + reach * share);
        let grip = column((pitch - 4.0).min(38.0), end, end + GRIP);
        cap(&painter, grip, colour.lerp_to_gamma(Color32::WHITE, if response.hovered() { 0.12 } else { 0.0 }));
        painter.rect_stroke(
            grip,
            4,
            Stroke::new(1.0, assigning(desk, control).unwrap_or(Color32::from_white_alpha(40))),
            StrokeKind::Inside,
        );
        let ink = if colour == IVORY { BLACK } else { IVORY };
        painter.hline(grip.x_range().shrink(4.0), grip.top() + 8.0, Stroke::new(1.0, ink.gamma_multiply(0.25)));
        theme::write_bold(&painter, grip.with_min_y(grip.top() + 9.0), Align2::CENTER_CENTER, legend, SMALL, ink);
        badges(ui, desk, control, column(0.0, bank.bottom() - BADGE_LINE, bank.bottom()));
        show_focus(ui, &response);
    }
    ui.painter().rect_filled(bank.with_max_y(top - 2.0), 3, theme::WELL);
}

/// A value in a box, over a line that grows with it, for tables.
pub fn number(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect) {
    let response = attend_dragged(ui, desk, control, rect, travel(control));
    let painter = painter_for(ui, control);
    painter.rect_filled(rect, 3, if response.hovered() { theme::BACKGROUND } else { theme::WELL });
    let ends = [origin(control), control.share()]
        .map(|share| pos2(lerp(rect.x_range().shrink(2.0), share), rect.bottom() - 1.0));
    if ends[0] != ends[1] {
        painter.line_segment(ends, Stroke::new(2.0, inks(ui, control).0));
    }
    let text = reading(desk, control, control.value);
    theme::write(
        &painter,
        rect.shrink(2.0).translate(vec2(0.0, -1.0)),
        Align2::CENTER_CENTER,
        &text,
        SMALL,
        inks(ui, control).1,
    );
    show_focus(ui, &response);
}
