//! Long lists, of which only the visible rows are drawn, and the box that filters one.

use egui::{
    Align2, Color32, EventFilter, Key, Rect, Response, Role, ScrollArea, Sense, TextEdit, Ui, WidgetInfo, vec2,
};

use crate::editor::theme::{self, BODY};

pub const ROW: f32 = 24.0;

/// Whether `text` has every word of `query`, which is in lower case.
pub fn has_words(text: &str, query: &str) -> bool {
    let text = text.to_lowercase();
    query.split_whitespace().all(|word| text.contains(word))
}

pub fn filter_box(ui: &mut Ui, text: &mut String, hint: &'static str, width: f32) -> Response {
    let filter = EventFilter { horizontal_arrows: true, vertical_arrows: true, ..EventFilter::default() };
    let edit = TextEdit::singleline(text).hint_text(hint).desired_width(width).margin(vec2(8.0, 5.0));
    ui.add(edit.event_filter(filter)).accessible_name(hint)
}

/// The row that the up and down arrows ask for.
pub fn arrowed(ui: &Ui, from: Option<usize>, count: usize) -> Option<usize> {
    let [up, down] = [Key::ArrowUp, Key::ArrowDown].map(|key| ui.input(|input| input.num_presses(key)));
    let to = from.map_or(0, |from| (from + down).saturating_sub(up)).min(count.checked_sub(1)?);
    (up + down > 0 && Some(to) != from).then_some(to)
}

/// Fills what is left of `ui`, and brings the row `reveal` into view.
pub fn rows(ui: &mut Ui, name: &str, count: usize, reveal: Option<usize>, mut row: impl FnMut(&mut Ui, usize)) {
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        ScrollArea::vertical().id_salt(name).auto_shrink(false).animated(false).show_rows(
            ui,
            ROW,
            count,
            |ui, visible| {
                if let Some(index) = reveal {
                    let top = ui.cursor().top() + (index as f32 - visible.start as f32) * ROW;
                    ui.scroll_to_rect(
                        Rect::from_x_y_ranges(ui.max_rect().x_range(), top - ROW..=top + 2.0 * ROW),
                        None,
                    );
                }
                visible.for_each(|index| row(ui, index));
            },
        );
    });
}

/// Columns of text, each with its colour and share of the width. The first names the row.
pub fn row(ui: &mut Ui, is_chosen: bool, columns: &[(&str, Color32, f32)]) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::CLICK);
    response.widget_info(|| WidgetInfo::selected(Role::ListItem, true, is_chosen, columns[0].0));
    if is_chosen || response.hovered() {
        ui.painter().rect_filled(rect, 3, if is_chosen { theme::tint(theme::accent(ui), 0.3) } else { theme::RAISED });
    }
    let mut left = rect.left() + 8.0;
    for &(text, colour, share) in columns {
        let colour = if is_chosen && colour == theme::FAINT { theme::LABEL } else { colour };
        let width = (rect.width() - 8.0) * share;
        let galley = theme::line(ui.painter(), text, egui::FontId::proportional(BODY), width - 8.0);
        let place = Align2::LEFT_CENTER.anchor_size(egui::pos2(left, rect.center().y), galley.size());
        ui.painter().galley(place.min, galley, colour);
        left += width;
    }
    response
}
