//! What was sent and received, in words, with the bytes beside them.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use egui::{Align2, FontId, Role, ScrollArea, Sense, Ui, WidgetInfo, vec2};

use crate::editor::theme::{self, BODY, FAINT, GOOD, LABEL, SMALL, TEXT};
use crate::editor::watcher::{Line, Log};
use crate::editor::widgets::{buttons, card, list};

const ROW: f32 = 20.0;

#[derive(Default)]
pub struct Monitor {
    pub log: Arc<Log>,
    filter: String,
}

fn hex(line: &Line) -> String {
    line.message.bytes.iter().map(|byte| format!("{byte:02X}")).collect::<Vec<String>>().join(" ")
}

fn time(line: &Line) -> String {
    format!("{:.3}", line.message.time.as_secs_f64())
}

fn direction(line: &Line) -> &'static str {
    if line.message.incoming { "In" } else { "Out" }
}

impl Monitor {
    pub fn show(&mut self, ui: &mut Ui) {
        let mut lines = self.log.lines.lock();
        card::single(ui, "", |ui| {
            let mut is_copying = false;
            ui.horizontal(|ui| {
                let is_paused = self.log.is_paused.load(Ordering::Relaxed);
                if buttons::choice(ui, "Pause", is_paused, None).clicked() {
                    self.log.is_paused.store(!is_paused, Ordering::Relaxed);
                }
                if ui.button("Clear").clicked() {
                    lines.clear();
                }
                is_copying = ui.button("Copy").clicked();
                list::filter_box(ui, &mut self.filter, "Filter the messages", f32::INFINITY);
            });
            let filter = self.filter.to_lowercase();
            let shown: Vec<&Line> =
                lines.iter().filter(|line| filter.is_empty() || list::has_words(&line.words, &filter)).collect();
            if is_copying {
                let text = |line: &&Line| [&time(line), direction(line), &line.words, &hex(line)].join("\t") + "\n";
                ui.copy_text(shown.iter().map(text).collect());
            }
            if lines.is_empty() {
                ui.weak("Messages to and from the instrument show here. Notes that only pass through do not.");
            }
            ui.spacing_mut().item_spacing.y = 0.0;
            let area = ScrollArea::vertical().auto_shrink(false).stick_to_bottom(true);
            area.show_rows(ui, ROW, shown.len(), |ui, visible| shown[visible].iter().for_each(|line| row(ui, line)));
        });
    }
}

fn row(ui: &mut Ui, line: &Line) {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), ROW), Sense::hover());
    let (painter, bytes) = (ui.painter(), hex(line));
    response.widget_info(|| WidgetInfo::labeled(Role::Label, true, format!("{} ({bytes})", line.words)));
    let (start, rest) = rect.split_left_right_at_x(rect.left() + 112.0);
    let (words, raw) = rest.split_left_right_at_fraction(0.55);
    theme::write(painter, start.with_max_x(start.left() + 66.0), Align2::RIGHT_CENTER, &time(line), SMALL, FAINT);
    let colour = if line.message.incoming { GOOD } else { theme::accent(ui) };
    theme::write(painter, start.with_min_x(start.left() + 78.0), Align2::LEFT_CENTER, direction(line), SMALL, colour);
    for (place, text, font, colour) in
        [(words, &line.words, FontId::proportional(BODY), TEXT), (raw, &bytes, FontId::monospace(SMALL), LABEL)]
    {
        let galley = theme::line(painter, text, font, place.width() - 10.0);
        painter.galley(Align2::LEFT_CENTER.align_size_within_rect(galley.size(), place).min, galley, colour);
    }
    response.on_hover_ui(|ui| {
        ui.label(&line.words);
        ui.monospace(&bytes);
    });
}
