//! What every control does, whatever it looks like: drag, reset, wheel, keys, typing, menu and tip.

use egui::{Color32, Role, StrokeKind};
use egui::{Event, EventFilter, Key, MouseWheelUnit, Painter, Rect, Response, Sense, Stroke, Ui, Vec2, WidgetInfo};

use super::typing::Typing;
use crate::editor::desk::{Control, Desk};
use crate::editor::theme;
use crate::patch::Kind;

/// How much slower a drag is with Shift held.
const FINE: f32 = 0.1;
/// However wide the range, a fine drag can stop on every value.
const FINEST_STEPS_A_POINT: f32 = 0.5;
const TRACKPAD_POINTS_A_STEP: f32 = 12.0;
/// In seconds.
const SCROLL_PAUSE: f64 = 0.5;

/// Makes `rect` the place of `control`, with everything but its own dragging or clicking.
pub fn attend(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect, sense: Sense) -> Response {
    let response = ui.interact(rect, ui.make_persistent_id(control.field), sense);
    response.widget_info(|| WidgetInfo {
        current_text_value: Some(desk.shown(control)),
        ..WidgetInfo::labeled(if sense.senses_drag() { Role::Slider } else { Role::Button }, true, &control.info.name)
    });
    if response.gained_focus() && !response.contains_pointer() {
        response.scroll_to_me(None);
    }
    if response.clicked() || response.drag_started() {
        response.request_focus();
    }
    if control.is_numeric() {
        let steps = wheel(ui, desk, &response) + arrows(ui, &response);
        if steps != 0 {
            desk.nudge(control, steps);
        }
    }
    if response.has_focus() && control.kind != Kind::Fact {
        let typed = ui.input(|input| input.events.iter().filter_map(typed_text).collect::<String>());
        if !typed.is_empty() {
            desk.typing = Some(Typing::starting_with(control, &response, typed));
        }
    }
    response.context_menu(|ui| context_menu(ui, desk, control, &response));
    response.on_hover_ui(|ui| tip(ui, desk, control))
}

/// As [`attend`], for a control that is dragged. `travel` is the movement that covers its range.
pub fn attend_dragged(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect, travel: Vec2) -> Response {
    let control = &desk.in_hand(control);
    let response = attend(ui, desk, control, rect, Sense::click_and_drag());
    if let Some(moved) = movement(&response) {
        desk.drag(&response, &[(control, steps(ui, control, moved.dot(travel) / travel.length(), travel.length()))]);
    } else if response.double_clicked() {
        desk.reset(control.field);
    } else if response.has_focus() && ui.input(|input| input.key_pressed(Key::Enter)) {
        desk.typing = Some(Typing::new(desk, control, &response));
    }
    response
}

/// How far a drag has gone in this frame, including the distance that it took to become one.
pub fn movement(response: &Response) -> Option<Vec2> {
    let whole = response.total_drag_delta().filter(|_| response.drag_started());
    response.dragged_by(egui::PointerButton::Primary).then(|| whole.unwrap_or(response.drag_delta()))
}

/// The steps that `points` of movement make, where `travel` points cover the range.
pub fn steps(ui: &Ui, control: &Control, points: f32, travel: f32) -> f32 {
    let coarse = control.steps() / travel;
    points * if ui.input(|input| input.modifiers.shift) { (coarse * FINE).min(FINEST_STEPS_A_POINT) } else { coarse }
}

/// Dims what cannot be heard.
pub fn painter_for(ui: &Ui, control: &Control) -> Painter {
    let mut painter = ui.painter().clone();
    if !control.is_active {
        painter.multiply_opacity(theme::DIMMED);
    }
    painter
}

/// The colours of a control's lit part and of its value, which are grey until the value is known.
pub fn inks(ui: &Ui, control: &Control) -> (Color32, Color32) {
    if control.is_known { (theme::accent(ui), theme::TEXT) } else { (theme::FAINT, theme::FAINT) }
}

pub fn show_focus(ui: &Ui, response: &Response) {
    if response.has_focus() {
        ui.painter().rect_stroke(response.rect, 4, Stroke::new(1.0, theme::HOVERED), StrokeKind::Outside);
    }
}

fn typed_text(event: &Event) -> Option<&str> {
    if let Event::Text(text) = event { Some(text.trim()) } else { None }
}

fn wheel(ui: &Ui, desk: &Desk, response: &Response) -> i32 {
    if !response.hovered() || ui.input(|input| input.time) - desk.scrolled_at < SCROLL_PAUSE {
        return 0;
    }
    let turned: f32 = ui.input_mut(|input| {
        input.smooth_scroll_delta = Vec2::ZERO;
        let turns = input.events.extract_if(.., |event| matches!(event, Event::MouseWheel { .. }));
        let steps = |event| match event {
            Event::MouseWheel { unit: MouseWheelUnit::Point, delta, .. } => delta.y / TRACKPAD_POINTS_A_STEP,
            Event::MouseWheel { delta, .. } => delta.y.clamp(-1.0, 1.0),
            _ => 0.0,
        };
        turns.map(steps).sum()
    });
    ui.data_mut(|data| {
        let sum = data.get_temp_mut_or_default::<f32>(response.id.with("wheel"));
        let whole = (*sum + turned).trunc();
        *sum += turned - whole;
        whole as i32
    })
}

fn arrows(ui: &Ui, response: &Response) -> i32 {
    #[rustfmt::skip]
    const STEPS: [(Key, i32); 6] = [
        (Key::ArrowUp, 1), (Key::ArrowRight, 1), (Key::PageUp, 10), (Key::ArrowDown, -1), (Key::ArrowLeft, -1), (Key::PageDown, -10),
    ];
    if !response.has_focus() {
        return 0;
    }
    let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    ui.memory_mut(|memory| memory.set_focus_lock_filter(response.id, filter));
    ui.input(|input| STEPS.iter().map(|&(key, steps)| steps * input.num_presses(key) as i32).sum())
}

fn context_menu(ui: &mut Ui, desk: &mut Desk, control: &Control, response: &Response) {
    ui.weak(&control.info.name);
    if control.kind != Kind::Fact && ui.button("Type a value").clicked() {
        desk.typing = Some(Typing::new(desk, control, response));
    }
    if control.is_numeric() && ui.button("Reset").clicked() {
        desk.reset(control.field);
    }
    super::buttons::lane(ui, desk, control);
    if ui.button("Copy its key").clicked() {
        ui.copy_text(control.info.key.clone());
    }
}

fn tip(ui: &mut Ui, desk: &Desk, control: &Control) {
    ui.label(format!("{}: {}", control.info.name, desk.shown(control)));
    if let Some(mark) = desk.overlay.marks.get(&control.field) {
        let fate = if mark.is_ignored { "Ignored" } else { "Approximated" };
        ui.colored_label(theme::CAUTION, format!("{fate}: {}", mark.reason));
    }
    if !control.is_active {
        ui.weak("As the sound stands, this cannot be heard.");
    }
    if !control.is_known {
        ui.weak("The project does not hold this value, so the instrument's may differ.");
    }
    ui.label(egui::RichText::new(&control.info.key).monospace().color(theme::FAINT));
}
