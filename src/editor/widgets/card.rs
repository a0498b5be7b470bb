//! Pages are rows of cards. The cards of a row share its width by weight and are equally tall.

use egui::layers::ShapeIdx;
use egui::{Align2, Id, Layout, Rect, Shape, Ui, UiBuilder, vec2};

use super::buttons;
use super::cell::{self, join};
use crate::editor::desk::Desk;
use crate::editor::theme::{self, GAP};

const PADDING: f32 = 10.0;
const TITLE: f32 = 30.0;
const MOST_GROWTH: f32 = 90.0;
const MOST_AIR: f32 = 32.0;
const SLACK: &str = "card slack";

/// Draws something of a card's own, given its prefix.
pub type Picture = fn(&mut Ui, &mut Desk, &str);

#[derive(Clone, Copy, PartialEq)]
struct Need {
    height: f32,
    can_grow: bool,
    /// Of controls.
    lines: usize,
}

/// One line of a page's table.
#[derive(Clone, Copy)]
pub struct Card {
    weight: f32,
    title: &'static str,
    /// Follows the page's own prefix, and comes before each key.
    prefix: &'static str,
    switch: Option<&'static str>,
    picture: Option<Picture>,
    /// As for [`cell::controls`].
    controls: &'static str,
}

pub const fn card(weight: u8, title: &'static str, prefix: &'static str, controls: &'static str) -> Card {
    Card { weight: weight as f32, title, prefix, switch: None, picture: None, controls }
}

impl Card {
    /// Puts an on button beside the title.
    pub const fn switched(self, key: &'static str) -> Self {
        Self { switch: Some(key), ..self }
    }

    /// Above the controls.
    pub const fn with(self, picture: Picture) -> Self {
        Self { picture: Some(picture), ..self }
    }

    /// In a row of `height`. Controls with no graph above them spread over what is spare.
    fn show(&self, row: &mut Row, desk: &mut Desk, prefix: &str, earlier: Option<Need>, height: f32) -> Need {
        let prefix = join(prefix, self.prefix);
        let slack = earlier.map_or(0.0, |need| (height - need.height).max(0.0));
        let (top, mut need) = (row.whole.top(), Need { height: 0.0, can_grow: false, lines: 0 });
        let title = row.card(self.weight, self.title, |ui| {
            let lines = earlier.filter(|_| self.picture.is_none()).map(|need| need.lines);
            let air = lines.map_or(0.0, |lines| (slack / (lines + 1) as f32).floor().min(MOST_AIR));
            ui.add_space(air);
            ui.spacing_mut().item_spacing.y += air;
            ui.data_mut(|data| data.insert_temp(Id::unique(SLACK), slack));
            if let Some(picture) = self.picture {
                picture(ui, desk, &prefix);
            }
            need.can_grow = ui.data_mut(|data| data.remove_temp::<f32>(Id::unique(SLACK))).is_none();
            need.lines = cell::controls(ui, desk, &prefix, self.controls);
            let added = if need.can_grow { slack } else { air * need.lines as f32 };
            need.height = (ui.min_rect().bottom() + PADDING - top - added).round();
        });
        if let Some(key) = self.switch {
            let control = desk.keyed(&join(&prefix, key));
            let rect = Align2::RIGHT_CENTER.align_size_within_rect(vec2(46.0, 18.0), title);
            buttons::switch(row.ui, desk, &control, rect, if control.is_on() { "On" } else { "Off" });
            cell::badges(row.ui, desk, &control, rect.with_min_x(rect.left() - 28.0).with_max_x(rect.left() - 10.0));
        }
        need
    }
}

/// Height that a row does not need goes to its graphs, and so does the window's own spare height.
/// How much there is shows only once the page is laid out, so each pass uses what the last found.
pub fn page(ui: &mut Ui, desk: &mut Desk, prefix: &str, rows: &[&[Card]]) {
    let id = ui.make_persistent_id(rows.as_ptr());
    let earlier: Vec<Vec<Need>> = ui.data(|data| data.get_temp(id)).unwrap_or_default();
    let tallest = |needs: &Vec<Need>| needs.iter().map(|need| need.height).fold(0.0, f32::max);
    let spare = ui.available_height() + GAP - earlier.iter().map(|needs| tallest(needs) + GAP).sum::<f32>();
    let growing = earlier.iter().filter(|needs| needs.iter().any(|need| need.can_grow)).count();
    let mut found: Vec<Vec<Need>> = Vec::new();
    for (index, cards) in rows.iter().enumerate() {
        let needs = earlier.get(index).cloned().unwrap_or_default();
        let growth =
            if needs.iter().any(|need| need.can_grow) { (spare / growing as f32).clamp(0.0, MOST_GROWTH) } else { 0.0 };
        let height = (tallest(&needs) + growth).floor();
        let mut row = Row::new(ui, cards.iter().map(|card| card.weight).sum());
        let show = |(place, card): (usize, &Card)| card.show(&mut row, desk, prefix, needs.get(place).copied(), height);
        found.push(cards.iter().enumerate().map(show).collect());
    }
    if found != earlier {
        ui.data_mut(|data| data.insert_temp(id, found));
        ui.request_discard("the cards' heights have changed");
        ui.request_repaint();
    }
}

/// For a graph: the height that it may add to its own.
pub fn take_slack(ui: &Ui) -> f32 {
    ui.data_mut(|data| data.remove_temp(Id::unique(SLACK))).unwrap_or(0.0)
}

/// Takes its place in the page when it is dropped, once its height is known.
pub struct Row<'a> {
    ui: &'a mut Ui,
    whole: Rect,
    total: f32,
    used: f32,
    backgrounds: Vec<(ShapeIdx, Rect)>,
}

impl<'a> Row<'a> {
    /// `total` is the sum of the weights to come.
    pub fn new(ui: &'a mut Ui, total: f32) -> Self {
        Self { whole: ui.available_rect_before_wrap(), ui, total, used: 0.0, backgrounds: Vec::new() }
    }

    /// Gives the place of the title, if it has one.
    pub fn card(&mut self, weight: f32, title: &str, contents: impl FnOnce(&mut Ui)) -> Rect {
        let edge = |used: f32| (self.whole.left() + (self.whole.width() + GAP) * used / self.total).round();
        let column = self.whole.with_min_x(edge(self.used)).with_max_x(edge(self.used + weight) - GAP);
        self.used += weight;
        let background = self.ui.painter().add(Shape::Noop);
        let heading = column
            .shrink2(vec2(PADDING, 0.0))
            .with_max_y(column.top() + if title.is_empty() { PADDING } else { TITLE });
        let colour = theme::accent(self.ui).lerp_to_gamma(theme::TEXT, 0.3);
        theme::write_title(self.ui.painter(), heading, title, colour);
        let inside = heading.with_min_y(heading.bottom()).with_max_y((column.bottom() - PADDING).max(heading.bottom()));
        let builder =
            UiBuilder::new().id_salt((title, self.backgrounds.len())).max_rect(inside).layout(Layout::default());
        let mut child = self.ui.new_child(builder);
        contents(&mut child);
        self.backgrounds.push((background, column.with_max_y(child.min_rect().bottom() + PADDING)));
        heading
    }
}

impl Drop for Row<'_> {
    fn drop(&mut self) {
        let bottom = self.backgrounds.iter().map(|(_, rect)| rect.bottom()).fold(self.whole.top(), f32::max);
        for (shape, rect) in &self.backgrounds {
            self.ui.painter().set(*shape, Shape::rect_filled(rect.with_max_y(bottom), 6, theme::CARD));
        }
        let spacing = std::mem::replace(&mut self.ui.spacing_mut().item_spacing.y, GAP);
        self.ui.advance_cursor_after_rect(self.whole.with_max_y(bottom));
        self.ui.spacing_mut().item_spacing.y = spacing;
    }
}

/// A line above a page's cards.
pub fn bar(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    ui.horizontal(|ui| {
        ui.spacing_mut().item_spacing.x = 4.0;
        contents(ui);
    });
    ui.add_space(2.0);
}

/// A card across the whole width.
pub fn single(ui: &mut Ui, title: &str, contents: impl FnOnce(&mut Ui)) {
    Row::new(ui, 1.0).card(1.0, title, contents);
}
