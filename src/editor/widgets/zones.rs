//! A map of key against velocity. The chosen zone's edges and body can be dragged.

use egui::{Align2, Color32, Rect, Role, Sense, Stroke, StrokeKind, Ui, WidgetInfo, lerp, vec2};

use super::graphs::grip;
use super::handling::movement;
use super::keys::Keys;
use crate::editor::desk::{Control, Desk};
use crate::editor::theme::{self, SMALL};

const KEYS_HEIGHT: f32 = 30.0;
const EDGE: f32 = 4.0;

pub struct Zone {
    /// For screen readers.
    pub name: String,
    pub label: String,
    pub keys: [Control; 2],
    pub velocities: [Control; 2],
    pub colour: Color32,
}

/// Gives the zone that was clicked. A second click in one place goes to the zone beneath.
pub fn map(ui: &mut Ui, desk: &mut Desk, zones: &[Zone], chosen: Option<usize>, height: f32) -> Option<usize> {
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), height));
    let (area, below) = whole.with_min_x(whole.left() + 24.0).split_top_bottom_at_y(whole.bottom() - KEYS_HEIGHT);
    let lowest = zones.first().map_or(0, |zone| *zone.keys[0].range.start() as u8);
    let keys = Keys { rect: below, range: lowest..=127 };
    let y = |velocity: i32| lerp(area.bottom()..=area.top(), velocity.clamp(0, 128) as f32 / 128.0);
    let painter = ui.painter().clone();
    painter.rect_filled(area, 0, theme::WELL);
    for key in keys.range.clone().filter(|key| key % 12 == 0) {
        painter.vline(keys.edge(key.into()), area.y_range(), Stroke::new(1.0, theme::BAR));
    }
    let scale = area.with_min_x(whole.left()).with_max_x(area.left() - 4.0);
    for (text, align) in [("127", Align2::RIGHT_TOP), ("64", Align2::RIGHT_CENTER), ("0", Align2::RIGHT_BOTTOM)] {
        theme::write(&painter, scale, align, text, 10.0, theme::FAINT);
    }
    keys.show(ui, desk);
    let place = |zone: &Zone| {
        let (across, upwards) = (ordered(&zone.keys), ordered(&zone.velocities));
        Rect::from_x_y_ranges(keys.edge(across.0)..=keys.edge(across.1 + 1), y(upwards.1 + 1)..=y(upwards.0))
    };
    let mut labels: Vec<Rect> = Vec::new();
    let mut clicked = None;
    for (index, zone) in zones
        .iter()
        .enumerate()
        .filter(|(index, _)| Some(*index) != chosen)
        .chain(chosen.zip(chosen.and_then(|index| zones.get(index))))
    {
        let (rect, is_chosen) = (place(zone), Some(index) == chosen);
        let outline =
            if is_chosen { Stroke::new(1.5, theme::TEXT) } else { Stroke::new(1.0, zone.colour.gamma_multiply(0.8)) };
        painter.rect(
            rect,
            2,
            zone.colour.gamma_multiply(if is_chosen { 0.22 } else { 0.1 }),
            outline,
            StrokeKind::Inside,
        );
        let response = ui.interact(rect, ui.make_persistent_id(("zone", &zone.name)), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::selected(Role::Button, true, is_chosen, format!("Range of {}", zone.name)));
        if let Some(moved) = movement(&response) {
            // The zone stops at the keyboard's ends, and keeps its width.
            let [low, high] = &zone.keys;
            let room = (low.range.start() - low.value).min(0) as f32..=(high.range.end() - high.value).max(0) as f32;
            let total = response.total_drag_delta().unwrap_or(moved).x;
            let steps = (total / keys.pitch()).round() - ((total - moved.x) / keys.pitch()).round();
            let steps = steps.clamp(*room.start(), *room.end());
            desk.drag(&response, &[(low, steps), (high, steps)]);
            clicked = Some(index);
        } else if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.clicked()) {
            let after = (1..=zones.len()).map(|step| (index + step) % zones.len());
            clicked = if is_chosen {
                after.into_iter().find(|&next| place(&zones[next]).contains(pointer))
            } else {
                Some(index)
            };
        }
        response.on_hover_text(format!("{}: {}", zone.name, zone.label));
    }
    for zone in zones {
        // Zones may lie on one another, so each label takes the first line that is free.
        let inside = place(zone).shrink2(vec2(4.0, 2.0));
        let size = vec2(theme::width(&painter, &zone.label, SMALL).min(inside.width()), 14.0);
        let mut lines = (0..).map(|line| Rect::from_min_size(inside.min + vec2(0.0, 15.0 * line as f32), size));
        let free = lines.find(|line| labels.iter().all(|taken| !taken.intersects(*line)));
        if let Some(line) = free.filter(|line| line.bottom() <= inside.bottom() && inside.width() >= 24.0) {
            theme::write(
                &painter,
                line.expand2(vec2(0.5, 0.0)),
                Align2::LEFT_CENTER,
                &zone.label,
                SMALL,
                zone.colour.lerp_to_gamma(theme::TEXT, 0.5),
            );
            labels.push(line);
        }
    }
    if let Some(zone) = chosen.and_then(|index| zones.get(index)) {
        let rect = place(zone);
        for (control, x) in zone.keys.iter().zip([rect.left(), rect.right()]) {
            grip(
                ui,
                desk,
                rect.with_min_x(x - EDGE).with_max_x(x + EDGE),
                Some((control, keys.pitch() * control.steps())),
                None,
            );
            painter.rect_filled(
                Rect::from_center_size(egui::pos2(x, rect.center().y), vec2(4.0, 14.0)),
                2,
                theme::TEXT,
            );
        }
        for (control, y) in zone.velocities.iter().zip([rect.bottom(), rect.top()]) {
            grip(ui, desk, rect.with_min_y(y - EDGE).with_max_y(y + EDGE), None, Some((control, area.height())));
            painter.rect_filled(
                Rect::from_center_size(egui::pos2(rect.center().x, y), vec2(14.0, 4.0)),
                2,
                theme::TEXT,
            );
        }
    }
    clicked
}

fn ordered([low, high]: &[Control; 2]) -> (i32, i32) {
    (low.value.min(high.value), low.value.max(high.value))
}
