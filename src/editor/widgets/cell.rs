//! A field as a labelled control, and lines of those. The field's kind and texts decide how it
//! looks and how wide it is, so a page needs to name only its key.

use egui::{Align2, Rect, Sense, Ui, pos2, vec2};

use super::buttons::{self, CROSS, WAVE};
use super::handling::{attend, painter_for, show_focus};
use super::menu;
use super::sliders::{self, KNOB_RADIUS, LINE};
use super::typing::Typing;
use crate::editor::desk::{Control, Desk};
use crate::editor::theme::{self, SMALL};
use crate::patch::Kind;

pub const TWELVE_NOTES: &str = "c c_sharp=C# d d_sharp=D# e f f_sharp=F# g g_sharp=G# a a_sharp=A# b";

const KNOB_HEIGHT: f32 = 2.0 * (KNOB_RADIUS + LINE) + 7.0;
const BOX_HEIGHT: f32 = 22.0;
const NARROWEST: f32 = 46.0;
const WIDEST_BOX: f32 = 190.0;
const SPACING: f32 = 8.0;
const CAPITALS: [&str; 16] =
    ["lfo", "hpf", "hf", "tvf", "tva", "pcm", "fxm", "kb", "eq", "cc", "tfx", "pmt", "midi", "msb", "lsb", "id"];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Look {
    Knob,
    Switch,
    Segments,
    Menu,
    Text,
}

pub struct Cell {
    control: Control,
    label: String,
    look: Look,
    /// Of the control itself, which its label may exceed.
    body: f32,
}

impl Cell {
    pub fn new(ui: &Ui, desk: &Desk, control: Control, label: String) -> Self {
        // A spread of values stands for all of them, so that the width does not follow the value.
        let (first, steps) = (*control.range.start(), control.steps());
        let samples = if control.is_numeric() { steps.min(11.0) as usize + 1 } else { 0 };
        let value = |sample: usize| first.saturating_add((steps * sample as f32 / (samples - 1).max(1) as f32) as i32);
        let texts: Vec<String> = (0..samples).map(|sample| sliders::reading(desk, &control, value(sample))).collect();
        let widths = texts.iter().map(|text| theme::width(ui.painter(), text, SMALL));
        let (widest, all) = widths.fold((0.0_f32, 0.0), |(widest, all), width| (widest.max(width), all + width + 12.0));
        let is_scale = texts.iter().filter(|text| !is_amount(text)).count() <= 1 + samples / 8;
        let is_off_on = texts.first().is_some_and(|text| text.eq_ignore_ascii_case("off")) && samples == 2;
        let (look, body) = match control.kind {
            Kind::Text | Kind::Fact => (Look::Text, 120.0),
            Kind::Switch if samples != 2 => (Look::Switch, 40.0),
            Kind::Switch | Kind::Choice if is_off_on => (Look::Switch, 40.0),
            Kind::Switch | Kind::Choice if samples <= 4 && all < if is_scale { 120.0 } else { 165.0 } => {
                (Look::Segments, all.max(48.0))
            }
            Kind::Switch | Kind::Choice if !is_scale || samples <= 4 => (Look::Menu, (widest + 36.0).min(WIDEST_BOX)),
            _ => (Look::Knob, widest.max(NARROWEST)),
        };
        Self { control, label, look, body }
    }

    /// From `key`, whose words make the label, or `key=Other_Label`. `key=*` takes the instrument's own.
    fn parse(ui: &Ui, desk: &mut Desk, prefix: &str, entry: &str) -> Self {
        let (key, label) = entry.split_once('=').map_or((entry, None), |(key, label)| (key, Some(label)));
        let control = desk.keyed(&join(prefix, key));
        let label = match label {
            Some("*") => desk.label(&control),
            Some(label) => label.replace('_', " "),
            None => words(key),
        };
        Self::new(ui, desk, control, label)
    }

    fn width(&self, ui: &Ui) -> f32 {
        self.body.max(theme::width(ui.painter(), &self.label, SMALL) + 2.0)
    }

    fn show(&self, ui: &Ui, desk: &mut Desk, rect: Rect) {
        let (label, below) = rect.split_top_bottom_at_y(rect.top() + LINE);
        theme::write(&painter_for(ui, &self.control), label, Align2::CENTER_CENTER, &self.label, SMALL, theme::LABEL);
        let size = vec2(self.body.min(rect.width()), BOX_HEIGHT);
        let middle = below.top() + if rect.height() < KNOB_HEIGHT { BOX_HEIGHT / 2.0 + 3.0 } else { KNOB_RADIUS + 7.0 };
        if self.look == Look::Knob {
            sliders::knob(
                ui,
                desk,
                &self.control,
                Rect::from_center_size(below.center(), vec2(size.x, below.height())),
            );
            badges(
                ui,
                desk,
                &self.control,
                Rect::from_center_size(pos2(rect.center().x, below.top() + 6.0), vec2(44.0, 0.0)),
            );
        } else {
            let body = Rect::from_center_size(pos2(rect.center().x, middle), size);
            self.show_in_row(ui, desk, body);
        }
    }

    /// With no label, in a box the height of a line.
    pub fn show_in_row(&self, ui: &Ui, desk: &mut Desk, rect: Rect) {
        self.show_bare(ui, desk, rect);
        badges(ui, desk, &self.control, rect.with_max_y(rect.top() + 2.0));
    }

    /// With no badges either.
    pub fn show_bare(&self, ui: &Ui, desk: &mut Desk, rect: Rect) {
        let control = &self.control;
        match self.look {
            Look::Knob => sliders::number(ui, desk, control, rect),
            Look::Switch => buttons::switch(ui, desk, control, rect, ""),
            Look::Segments if rect.width() >= self.body - 0.5 => buttons::segments(ui, desk, control, rect),
            Look::Segments | Look::Menu => menu::field(ui, desk, control, rect),
            Look::Text => text(ui, desk, control, rect),
        }
    }
}

/// `200 Hz` and `1/8T` are, but not `4 Detune` or the outputs `1-2`.
fn is_amount(text: &str) -> bool {
    let rest = text.trim_start_matches(['+', '-']);
    let has_word = rest.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 3);
    rest.starts_with(|c: char| c.is_ascii_digit()) && !has_word && !rest.contains(['-', '&'])
}

/// A key that begins with `/` stands alone, and each `^` drops a word from the prefix.
pub fn join(prefix: &str, key: &str) -> String {
    match (key.strip_prefix('/'), key.strip_prefix('^')) {
        (Some(whole), _) => whole.to_owned(),
        (_, Some(rest)) => join(prefix.rsplit_once('.').map_or("", |(shorter, _)| shorter), rest),
        _ if prefix.is_empty() || key.is_empty() => format!("{prefix}{key}"),
        _ => format!("{prefix}.{key}"),
    }
}

/// `lfo1.key_trigger_switch` as `LFO 1 Key Trigger`.
fn words(key: &str) -> String {
    let key = key.trim_start_matches(['/', '^']).trim_end_matches("_switch").trim_end_matches(".on");
    let word = |word: &str| {
        let (name, number) = word.split_at(word.find(|c: char| c.is_ascii_digit()).unwrap_or(word.len()));
        let capitals = if CAPITALS.contains(&name) { name.len() } else { name.len().min(1) };
        let name = if name == "to" { name.to_owned() } else { name[..capitals].to_uppercase() + &name[capitals..] };
        format!("{name} {number}").trim().to_owned()
    };
    key.split(['.', '_']).map(word).collect::<Vec<String>>().join(" ")
}

fn text(ui: &Ui, desk: &mut Desk, control: &Control, rect: Rect) {
    let response = attend(ui, desk, control, rect, Sense::click());
    let is_fact = control.kind == Kind::Fact;
    let colour = if is_fact { theme::LABEL } else { theme::TEXT };
    menu::display(&painter_for(ui, control), &response, &desk.shown(control), colour, false);
    if response.clicked() && !is_fact {
        desk.typing = Some(Typing::new(desk, control, &response));
    }
    show_focus(ui, &response);
}

/// On the left edge of `rect` the control's lane, and on the right its mark.
pub fn badges(ui: &Ui, desk: &Desk, control: &Control, rect: Rect) {
    let painter = painter_for(ui, control);
    if let Some(mark) = desk.overlay.marks.get(&control.field) {
        mark_sign(&painter, rect.right_center(), mark.is_ignored);
    }
    if let Some(lane) = desk.lane_of(control.field) {
        let badge = Rect::from_center_size(rect.left_center(), vec2(15.0, 12.0));
        painter.rect_filled(badge, 3, theme::accent(ui));
        theme::write_bold(&painter, badge, Align2::CENTER_CENTER, &(lane + 1).to_string(), 10.0, theme::WELL);
    }
}

pub fn mark_sign(painter: &egui::Painter, centre: egui::Pos2, is_ignored: bool) {
    painter.circle_filled(centre, 6.0, theme::CARD);
    let (icon, colour) = if is_ignored { (CROSS, theme::LABEL) } else { (WAVE, theme::CAUTION.gamma_multiply(0.8)) };
    buttons::draw_icon(painter, icon, centre, colour);
}

/// The entries of `Cell::parse`, separated by spaces. A `|` begins a new line. A control with no
/// choice of value is left out: the Nord model or the effect type lacks it.
/// Gives the number of lines.
pub fn controls(ui: &mut Ui, desk: &mut Desk, prefix: &str, entries: &str) -> usize {
    let lines = entries.split('|').map(|line| {
        let cells = line.split_whitespace().map(|entry| Cell::parse(ui, desk, prefix, entry));
        let cells: Vec<Cell> = cells.filter(|cell| cell.control.steps() > 0.0 || !cell.control.is_numeric()).collect();
        flow(ui, desk, &cells)
    });
    lines.sum()
}

/// Spreads cells over as few lines as hold them, of about the same length. Gives how many.
fn flow(ui: &mut Ui, desk: &mut Desk, cells: &[Cell]) -> usize {
    let room = ui.available_width();
    let widths: Vec<f32> = cells.iter().map(|cell| cell.width(ui).min(room)).collect();
    let fewest = line_lengths(&widths, room).len();
    let narrower = (0..16).map(|step| line_lengths(&widths, room * (1.0 - step as f32 / 32.0)));
    let mut start = 0;
    for length in narrower.take_while(|lengths| lengths.len() == fewest).last().unwrap_or_default() {
        let line = start..start + length;
        start = line.end;
        let has_knob = cells[line.clone()].iter().any(|cell| cell.look == Look::Knob);
        let (_, rect) = ui.allocate_space(vec2(room, if has_knob { KNOB_HEIGHT } else { LINE + BOX_HEIGHT + 5.0 }));
        let spare = (room - widths[line.clone()].iter().sum::<f32>()) / length as f32;
        let mut left = rect.left() + spare / 2.0;
        for (cell, width) in cells[line.clone()].iter().zip(&widths[line]) {
            cell.show(ui, desk, rect.with_min_x(left).with_max_x(left + width));
            left += width + spare;
        }
    }
    fewest
}

/// How many cells each line takes.
fn line_lengths(widths: &[f32], room: f32) -> Vec<usize> {
    let (mut lengths, mut used): (Vec<usize>, f32) = (Vec::new(), 0.0);
    for width in widths {
        used += width + SPACING;
        match lengths.last_mut().filter(|_| used <= room + SPACING) {
            Some(length) => *length += 1,
            None => {
                lengths.push(1);
                used = width + SPACING;
            }
        }
    }
    lengths
}

/// A table of controls under `columns`, each a heading and its share of the width. A row is its
/// title and a key for each column after the first. An empty key leaves a gap.
pub fn table(ui: &mut Ui, desk: &mut Desk, columns: &[(&str, f32)], rows: &[(String, Vec<String>)]) {
    let total: f32 = columns.iter().map(|(_, share)| share).sum();
    let place = |line: Rect, column: usize| {
        let edge = |column: usize| {
            line.left() + line.width() * columns[..column].iter().map(|(_, share)| share).sum::<f32>() / total
        };
        line.with_min_x(edge(column)).with_max_x(edge(column + 1)).shrink2(vec2(2.0, 0.0))
    };
    let (_, head) = ui.allocate_space(vec2(ui.available_width(), LINE));
    for (column, (heading, _)) in columns.iter().enumerate() {
        theme::write(ui.painter(), place(head, column), Align2::CENTER_CENTER, heading, SMALL, theme::LABEL);
    }
    for (title, keys) in rows {
        let (_, line) = ui.allocate_space(vec2(head.width(), BOX_HEIGHT - 2.0));
        let line = line.expand2(vec2(0.0, 1.0));
        theme::write(ui.painter(), place(line, 0), Align2::LEFT_CENTER, title, SMALL + 0.5, theme::LABEL);
        for (column, key) in keys.iter().enumerate().filter(|(_, key)| !key.is_empty()) {
            let control = desk.keyed(key);
            Cell::new(ui, desk, control, String::new()).show_in_row(ui, desk, place(line, column + 1));
        }
    }
}

/// A [`table`] of `count` like things, whose keys are `stem`, a number and each column's own key.
pub fn numbered_table(
    ui: &mut Ui,
    desk: &mut Desk,
    columns: &[(&str, f32, &str)],
    title: &str,
    stem: &str,
    count: usize,
) {
    let shares: f32 = columns.iter().map(|(_, share, _)| share).sum();
    let title_width = if title.is_empty() { 18.0 } else { 54.0 };
    let first = ("", shares * title_width / (ui.available_width() - title_width));
    let headings: Vec<_> =
        [first].into_iter().chain(columns.iter().map(|&(heading, share, _)| (heading, share))).collect();
    let row = |number| {
        (format!("{title} {number}"), columns.iter().map(|(.., key)| format!("{stem}{number}.{key}")).collect())
    };
    table(ui, desk, &headings, &(1..=count).map(row).collect::<Vec<_>>());
}
