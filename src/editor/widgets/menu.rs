//! Lists that drop down. A long one can be filtered, and stays open for auditioning.

use std::ops::RangeInclusive;
use std::sync::Arc;

use egui::{Align2, Color32, Painter, Popup, PopupCloseBehavior, Rect, Response, Role, Sense, Ui, WidgetInfo, vec2};

use super::buttons::{DOWN, draw_icon};
use super::handling::{attend, inks, painter_for, show_focus};
use super::list::{self, ROW};
use crate::editor::desk::{Control, Desk};
use crate::editor::theme::{self, SMALL};
use crate::engine::List;
use crate::patch::Setting;
use crate::s3000::settings::SLOT;

const MOST_ROWS: usize = 14;
const LONG: usize = 32;

/// Made when the list opens or its filter changes, as a list of waves has thousands of texts.
#[derive(Clone, Default)]
struct Listing {
    filter: String,
    rows: Arc<Vec<(i32, String)>>,
}

/// A small display with `text` in it.
pub fn display(painter: &Painter, response: &Response, text: &str, colour: Color32, drops_down: bool) {
    let rect = response.rect;
    painter.rect_filled(rect, 4, if response.hovered() { theme::BACKGROUND } else { theme::WELL });
    let inside = rect.with_min_x(rect.left() + 7.0).with_max_x(rect.right() - if drops_down { 16.0 } else { 7.0 });
    theme::write(painter, inside, Align2::LEFT_CENTER, text, SMALL + 0.5, colour);
    if drops_down {
        draw_icon(painter, DOWN, rect.right_center() - vec2(9.0, 0.0), theme::FAINT);
    }
}

/// A box that shows `text` and opens a list.
pub fn button(ui: &mut Ui, name: &str, text: &str, width: f32) -> Response {
    let response = ui.allocate_response(vec2(width, 24.0), Sense::click());
    let info =
        || WidgetInfo { current_text_value: Some(text.to_owned()), ..WidgetInfo::labeled(Role::ComboBox, true, name) };
    response.widget_info(info);
    display(ui.painter(), &response, text, theme::TEXT, true);
    show_focus(ui, &response);
    response
}

/// The list under `button`. Gives the value that was picked.
pub fn pick(button: &Response, range: RangeInclusive<i32>, current: i32, text: impl Fn(i32) -> String) -> Option<i32> {
    drop_down(button, range, current, text, false)
}

/// With `may_audition`, a long list stays open and the arrow keys pick. A setting's may not, as
/// each part or slot that it passed through would be overwritten.
fn drop_down(
    button: &Response,
    range: RangeInclusive<i32>,
    current: i32,
    text: impl Fn(i32) -> String,
    may_audition: bool,
) -> Option<i32> {
    let (id, is_long) = (button.id.with("listing"), range.clone().nth(LONG).is_some());
    let auditions = is_long && may_audition;
    let list = |filter: &str| {
        let filter = filter.to_lowercase();
        // A value that the instrument does not list shows as a number in brackets.
        let is_listed =
            |text: &str| !text.strip_prefix('(').is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
        let rows = range.clone().map(|value| (value, text(value)));
        Arc::new(rows.filter(|(_, text)| is_listed(text) && list::has_words(text, &filter)).collect())
    };
    let mut picked = None;
    let popup = Popup::menu(button).close_behavior(PopupCloseBehavior::CloseOnClickOutside).show(|ui| {
        let kept: Option<Listing> = ui.data(|data| data.get_temp(id));
        let is_opening = kept.is_none() || ui.is_sizing_pass();
        let mut listing = kept.unwrap_or_else(|| Listing { filter: String::new(), rows: list("") });
        let longest = listing.rows.iter().take(200).map(|(_, text)| text.len()).max().unwrap_or(0);
        ui.set_width(button.rect.width().max(if is_long { 260.0 } else { 36.0 + 7.0 * longest as f32 }));
        if is_long {
            let filter = list::filter_box(ui, &mut listing.filter, "Filter", f32::INFINITY);
            filter.request_focus();
            if filter.changed() {
                listing.rows = list(&listing.filter);
            }
        }
        let position = listing.rows.iter().position(|(value, _)| *value == current);
        let arrowed = list::arrowed(ui, position, listing.rows.len()).filter(|_| auditions);
        picked = arrowed.map(|index| listing.rows[index].0);
        let height = ROW * if is_long { MOST_ROWS } else { listing.rows.len().min(MOST_ROWS) } as f32;
        let was_sizing =
            ui.data_mut(|data| std::mem::replace(data.get_temp_mut_or_default(id.with("new")), is_opening));
        let reveal = arrowed.or(position.filter(|_| is_opening || was_sizing));
        ui.allocate_ui(vec2(ui.available_width(), height), |ui| {
            ui.set_height(height);
            list::rows(ui, "values", listing.rows.len(), reveal, |ui, index| {
                let (value, text) = &listing.rows[index];
                let row = list::row(ui, *value == current, &[(text, theme::TEXT, 1.0)]);
                picked = picked.or(row.clicked().then_some(*value));
                if row.double_clicked() || (row.clicked() && !auditions) {
                    ui.close();
                }
            });
        });
        if ui.input(|input| input.key_pressed(egui::Key::Enter)) && !is_opening {
            ui.close();
        }
        ui.data_mut(|data| data.insert_temp(id, listing));
    });
    if popup.is_none() {
        button.ctx.data_mut(|data| data.remove::<Listing>(id));
    }
    picked
}

/// A Nord's zone, `--OO`, as the row of lights that it stands for.
fn with_lights(text: String) -> String {
    let is_zone = text.len() == 4 && text.chars().all(|c| "-O".contains(c));
    if is_zone { text.replace('-', "○ ").replace('O', "● ").trim_end().to_owned() } else { text }
}

pub fn field(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect) {
    let response = attend(ui, desk, control, rect, Sense::click());
    display(&painter_for(ui, control), &response, &with_lights(desk.shown(control)), inks(ui, control).1, true);
    show_focus(ui, &response);
    // The context menu has the response's own popup.
    let mut button = response.clone();
    button.id = response.id.with("list");
    if let Some(value) =
        drop_down(&button, control.range.clone(), control.value, |value| with_lights(desk.text(control, value)), true)
    {
        desk.set(control.field, value);
    }
}

pub fn setting(ui: &mut Ui, desk: &Desk, setting: &Setting, width: f32) {
    let value = desk.patch().setting(setting);
    let text = |value: i32| {
        let resident = desk.listed(List::Programs).find(|entry| *setting == SLOT && entry.number + 1 == value as u32);
        resident.map_or_else(|| setting.text(value), |entry| format!("{value}  {}", entry.name))
    };
    let response = button(ui, &format!("Choose {}", setting.name), &text(value), width).on_hover_text(setting.help);
    if let Some(value) = pick(&response, setting.min..=setting.max, value, text) {
        desk.session.configure(setting, value);
    }
}
