//! All sixteen parts at once: the mixer, and their places in the room.

use egui::{Align2, Rect, Role, Sense, Stroke, StrokeKind, Ui, Vec2, WidgetInfo, lerp, pos2, vec2};

use super::{PAGES, VIEWED_PART, strip, tones, viewed};
use crate::editor::desk::Desk;
use crate::editor::theme::{self, FAINT, LABEL, SMALL, TEXT};
use crate::editor::widgets::card::take_slack;
use crate::editor::widgets::cell::{self, join};
use crate::editor::widgets::graphs::grip;
use crate::editor::widgets::{buttons, sliders};
use crate::integra7::Part;

const LEGEND_WIDTH: f32 = 52.0;
const HEAD: f32 = 72.0;
const KNOB: f32 = 52.0;
const KEY: f32 = 26.0;
const KNOBS: [(&str, &str); 3] = [("Chorus", "chorus_send"), ("Reverb", "reverb_send"), ("Pan", "pan")];

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), ui.available_height().max(420.0)));
    let heights = [HEAD, KEY, KNOB, KNOB, KNOB, KEY, KEY];
    let line = |column: Rect, index: usize| {
        let top = column.top() + heights[..index].iter().sum::<f32>();
        column.with_min_y(top).with_max_y(heights.get(index).map_or(column.bottom() - 6.0, |height| top + height))
    };
    let (legends, strips) = whole.split_left_right_at_x(whole.left() + LEGEND_WIDTH);
    for (index, legend) in
        ["Part", "Channel"].into_iter().chain(KNOBS.map(|(name, _)| name)).chain(["", "", "Level"]).enumerate()
    {
        theme::write(ui.painter(), line(legends, index), Align2::LEFT_CENTER, legend, SMALL, LABEL);
    }
    let pitch = (strips.width() + 3.0) / 16.0;
    let solo = desk.keyed("studio_set.solo_part");
    for part in Part::all() {
        let left = strips.left() + pitch * part.index() as f32;
        let column = strips.with_min_x(left.round()).with_max_x((left + pitch - 3.0).round());
        let (prefix, key) = (strip(desk, part), |index| line(column, index).shrink2(vec2(4.0, 3.0)));
        ui.painter().rect_filled(column, 5, theme::CARD);
        head(ui, desk, part, line(column, 0).shrink(3.0));
        let [channel, mute, level] =
            ["receive.channel", "mute_switch", "level"].map(|key| desk.keyed(&join(&prefix, key)));
        sliders::number(ui, desk, &channel, key(1));
        for (index, (_, knob)) in KNOBS.into_iter().enumerate() {
            let control = desk.keyed(&join(&prefix, knob));
            sliders::knob(ui, desk, &control, key(2 + index));
            cell::badges(ui, desk, &control, key(2 + index).shrink(4.0).with_max_y(key(2 + index).top() + 4.0));
        }
        buttons::switch(ui, desk, &mute, key(5), if column.width() < 60.0 { "M" } else { "Mute" });
        let is_solo = solo.value == i32::from(part.number());
        let response = ui.interact(key(6), ui.make_persistent_id(("solo", part.index())), Sense::click());
        response
            .widget_info(|| WidgetInfo::selected(Role::Button, true, is_solo, format!("Solo part {}", part.number())));
        buttons::lit_key(
            ui.painter(),
            &response,
            if column.width() < 60.0 { "S" } else { "Solo" },
            is_solo.then_some(theme::CAUTION),
        );
        if response.clicked() {
            desk.set(solo.field, if is_solo { 0 } else { part.number().into() });
        }
        sliders::fader(ui, desk, &level, key(7));
        cell::badges(ui, desk, &level, key(7).shrink(4.0).with_max_y(key(7).top() + 4.0));
    }
}

/// A part's number and tone. A click looks at it, and a double click edits it.
fn head(ui: &Ui, desk: &mut Desk, part: Part, rect: Rect) {
    let (bank, name) = tones::title(desk, part).unwrap_or_default();
    let response = ui.interact(rect, ui.make_persistent_id(("head", part.index())), Sense::click());
    let is_chosen = part == viewed(desk);
    response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, format!("Part {}", part.number())));
    if response.clicked() {
        desk.view(VIEWED_PART, part.index());
    }
    if response.double_clicked() {
        desk.go_to(PAGES[0].name);
    }
    let painter = ui.painter_at(rect);
    painter.rect(
        rect,
        4,
        theme::WELL,
        Stroke::new(1.0, if is_chosen { theme::accent(ui) } else { theme::WELL }),
        StrokeKind::Inside,
    );
    let inside = rect.shrink(3.0);
    theme::write_bold(&painter, inside, Align2::CENTER_TOP, &part.number().to_string(), 15.0, TEXT);
    if part == Part::bound(desk.patch()) {
        buttons::led(&painter, inside.left_top() + vec2(5.0, 8.0), Some(theme::accent(ui)));
    }
    let (first, second) = name.trim().split_once(' ').unwrap_or((name.trim(), ""));
    for (line, (text, colour)) in [(bank, theme::accent(ui)), (first, TEXT), (second, TEXT)].into_iter().enumerate() {
        theme::write(
            &painter,
            inside.with_min_y(inside.top() + 19.0 + 13.0 * line as f32),
            Align2::CENTER_TOP,
            text,
            SMALL,
            colour,
        );
    }
    response.on_hover_text(if name.is_empty() {
        "Its tone is not known.".to_owned()
    } else {
        format!("{bank} {name}")
    });
}

/// The room from above, with the listener in the middle. A part's marker can be dragged.
pub fn surround_pad(ui: &mut Ui, desk: &mut Desk, _: &str) {
    let height = 320.0 + take_slack(ui);
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), height));
    let room = Rect::from_center_size(whole.center(), Vec2::splat(height.min(whole.width()) - 36.0));
    let painter = ui.painter().clone();
    let grid = Stroke::new(1.0, theme::RAISED);
    painter.rect_filled(whole, 4, theme::WELL);
    (1..=3).for_each(|ring| _ = painter.circle_stroke(room.center(), room.width() * ring as f32 / 6.0, grid));
    painter.hline(room.x_range(), room.center().y, grid);
    painter.vline(room.center().x, room.y_range(), grid);
    for (text, align) in [
        ("Front", Align2::CENTER_TOP),
        ("Back", Align2::CENTER_BOTTOM),
        ("L", Align2::LEFT_CENTER),
        ("R", Align2::RIGHT_CENTER),
    ] {
        theme::write(&painter, room.expand(16.0), align, text, SMALL, FAINT);
    }
    let chosen = viewed(desk);
    for part in Part::all().filter(|&part| part != chosen).chain([chosen]) {
        let prefix = join(&strip(desk, part), "surround");
        let [across, forward, width] = ["left_right", "front_back", "width"].map(|key| desk.keyed(&join(&prefix, key)));
        let at = pos2(lerp(room.x_range(), across.share()), lerp(room.bottom()..=room.top(), forward.share()));
        let marker = Rect::from_center_size(at, Vec2::splat(24.0));
        let response = grip(ui, desk, marker, Some((&across, room.width())), Some((&forward, room.height())));
        if response.clicked() || response.drag_started() {
            desk.view(VIEWED_PART, part.index());
        }
        let (fill, ink) = if part == chosen { (theme::accent(ui), theme::WELL) } else { (theme::HOVERED, TEXT) };
        if part == chosen {
            let spread = room.width() * width.share() / 4.0;
            painter.hline(
                whole.x_range().intersection((at.x - spread..=at.x + spread).into()),
                at.y,
                Stroke::new(6.0, fill.gamma_multiply(0.35)),
            );
        }
        painter.circle(at, 11.0, fill, Stroke::new(1.5, theme::WELL));
        theme::write_bold(&painter, marker, Align2::CENTER_CENTER, &part.number().to_string(), SMALL, ink);
    }
}
