//! Every field, found by any word of its name, key or maker's name, and the assignable lanes.
//! The INTEGRA-7 has a quarter of a million fields, so the looking is done off the GUI thread.

use std::sync::Arc;

use egui::{Align2, Context, Layout, Ui, UiBuilder, vec2};

use crate::editor::desk::Desk;
use crate::editor::task::{Reporter, Task};
use crate::editor::theme::{self, BODY, FAINT, LABEL, SMALL, TEXT};
use crate::editor::widgets::buttons::{self, CROSS};
use crate::editor::widgets::card::Row;
use crate::editor::widgets::cell::{Cell, badges};
use crate::editor::widgets::list::{self, ROW};
use crate::patch::Field;
use crate::session::Session;

/// In the keys of the fields whose label depends on the sound.
const SLOTS: [&str; 2] = [".parameter", ".modify"];

/// A line of lower-case words for each field, in order.
type Index = Arc<String>;

#[derive(Default)]
pub struct Search {
    query: String,
    index: Option<Index>,
    indexing: Option<Task<Index>>,
    /// The query that `results` answer, or will.
    asked: Option<String>,
    results: Vec<Field>,
    looking: Option<Task<Vec<Field>>>,
}

fn index(session: &Session, reporter: &Reporter<Index>) {
    let mut lines = String::new();
    for field in (0..session.instrument.count()).take_while(|_| reporter.is_wanted()) {
        let info = session.instrument.info(Field(field));
        lines.extend([&info.key, " ", &info.name, " ", info.alias, "\n"]);
    }
    lines.make_ascii_lowercase();
    reporter.send(Arc::new(lines));
}

/// A whole key comes first, then what can be heard. An effect's slot is also found by what its
/// present type calls it.
fn look(session: &Session, index: &str, query: &str, reporter: &Reporter<Vec<Field>>) {
    let (instrument, patch) = (session.instrument, &*session.store);
    let query = query.to_lowercase();
    let words: Vec<&str> = query.split_whitespace().collect();
    let exact = instrument.find(query.trim());
    let (mut heard, mut silent): (Vec<Field>, Vec<Field>) = (exact.into_iter().collect(), Vec::new());
    for (line, field) in index.lines().zip((0..).map(Field)).take_while(|_| reporter.is_wanted()) {
        let has_words = |label: &str| words.iter().all(|word| line.contains(word) || label.contains(word));
        let is_slot = || SLOTS.iter().any(|stem| line.contains(stem));
        if Some(field) != exact
            && (has_words("") || is_slot() && has_words(&instrument.label(patch, field).to_lowercase()))
        {
            if instrument.is_active(patch, field) { &mut heard } else { &mut silent }.push(field);
        }
    }
    heard.append(&mut silent);
    reporter.send(heard);
}

impl Search {
    fn poll(&mut self, context: &Context, session: &Arc<Session>) {
        let session = session.clone();
        self.index = self.index.take().or_else(|| Task::finish(&mut self.indexing));
        if self.asked.is_none() && self.results.is_empty() {
            self.results = (0..session.instrument.count()).map(Field).collect();
        }
        match self.index.clone() {
            None => {
                _ = self.indexing.get_or_insert_with(|| Task::spawn(context, move |reporter| index(&session, reporter)))
            }
            Some(index) if self.asked.as_deref().unwrap_or_default() != self.query => {
                let query = self.asked.insert(self.query.clone()).clone();
                self.looking = Some(Task::spawn(context, move |reporter| look(&session, &index, &query, reporter)));
            }
            Some(_) => {
                self.results = Task::finish(&mut self.looking).unwrap_or_else(|| std::mem::take(&mut self.results))
            }
        }
    }

    /// Before the first query, every field is listed with no need to look.
    fn is_looking(&self) -> bool {
        self.looking.is_some() || self.asked.as_deref().unwrap_or_default() != self.query
    }

    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let has_lanes = desk.instrument.has_lanes();
        let mut row = Row::new(ui, if has_lanes { 7.0 } else { 5.0 });
        row.card(5.0, "", |ui| {
            let mut is_new = false;
            ui.horizontal(|ui| {
                let hint = "Search every field by name or key";
                let search = list::filter_box(ui, &mut self.query, hint, ui.available_width() - 110.0);
                if ui.memory(|memory| memory.focused().is_none()) && desk.typing.is_none() {
                    search.request_focus();
                }
                is_new = search.changed();
                self.poll(ui, &desk.session);
                ui.weak(match (self.is_looking(), self.results.len()) {
                    (true, _) => "Looking".to_owned(),
                    (false, 1) => "1 field".to_owned(),
                    (false, count) => format!("{count} fields"),
                });
            });
            list::rows(ui, "results", self.results.len(), is_new.then_some(0), |ui, index| {
                result(ui, desk, self.results[index])
            });
        });
        if has_lanes {
            row.card(2.0, "Automation lanes", |ui| lanes(ui, desk));
        }
    }
}

fn result(ui: &mut Ui, desk: &mut Desk, field: Field) {
    let control = desk.control(field);
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW));
    let lane_width = if desk.instrument.has_lanes() { 112.0 } else { 10.0 };
    let (words, rest) = rect.split_left_right_at_x(rect.right() - lane_width - 170.0);
    let (value, lane) = rest.split_left_right_at_x(rest.left() + 164.0);
    let label = desk.label(&control);
    let is_in_name = list::has_words(&control.info.name, &label.to_lowercase());
    let name = if is_in_name { control.info.name.clone() } else { format!("{}: {label}", control.info.name) };
    let colour = if control.is_active { TEXT } else { FAINT };
    let written = theme::write(ui.painter(), words.shrink2(vec2(4.0, 0.0)), Align2::LEFT_CENTER, &name, BODY, colour);
    let spare = words.with_min_x(written.right() + 16.0).with_max_x(words.right() - 20.0);
    if theme::width(ui.painter(), &control.info.key, SMALL) <= spare.width() {
        theme::write(ui.painter(), spare, Align2::RIGHT_CENTER, &control.info.key, SMALL, FAINT);
    }
    Cell::new(ui, desk, control.clone(), String::new()).show_bare(ui, desk, value.shrink2(vec2(0.0, 2.0)));
    // On a corner, a badge would seem to belong to the row above as well.
    badges(ui, desk, &control, value.expand(9.0));
    let builder = UiBuilder::new().id_salt(field).max_rect(lane.shrink2(vec2(4.0, 2.0)));
    let mut ui = ui.new_child(builder.layout(Layout::top_down_justified(egui::Align::Center)));
    (ui.spacing_mut().interact_size.y, ui.spacing_mut().button_padding) = (20.0, vec2(2.0, 0.0));
    buttons::lane(&mut ui, desk, &control);
}

fn lanes(ui: &mut Ui, desk: &mut Desk) {
    ui.weak("In a DAW, Lane 1 to 32 can be automated. Each moves the field that is put on it.");
    let lanes: Vec<Option<Field>> = desk.lanes().collect();
    list::rows(ui, "lanes", lanes.len(), None, |ui, lane| {
        let (_, rect) = ui.allocate_space(vec2(ui.available_width(), ROW));
        let name = lanes[lane].map(|field| desk.control(field).info.name.clone());
        let colour = if name.is_some() { theme::accent(ui) } else { FAINT };
        theme::write(ui.painter(), rect, Align2::LEFT_CENTER, &(lane + 1).to_string(), BODY, colour);
        let (words, end) = rect.with_min_x(rect.left() + 24.0).split_left_right_at_x(rect.right() - 30.0);
        let (text, colour) = name.as_deref().map_or(("Free", FAINT), |name| (name, LABEL));
        theme::write(ui.painter(), words, Align2::LEFT_CENTER, text, BODY, colour);
        let mut end = ui.new_child(UiBuilder::new().id_salt(lane).max_rect(end));
        if name.is_some() && buttons::icon(&mut end, CROSS, &format!("Clear lane {}", lane + 1), true).clicked() {
            desk.session.assign_lane(lane, None);
        }
    });
}
