//! Pages are rows of cards. The cards of a row share its width by weight and are equally tall.

use egui::layers::ShapeIdx;
use egui::{Align2, Layout, Rect, Shape, Ui, UiBuilder, vec2};

use super::buttons;
use super::cell::{self, join};
use crate::editor::desk::Desk;
use crate::editor::theme::{self, GAP};

const PADDING: f32 = 10.0;
const TITLE: f32 = 28.0;

/// Draws something of a card's own, given its prefix.
pub type Picture = fn(&mut Ui, &mut Desk, &str);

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
}

pub fn page(ui: &mut Ui, desk: &mut Desk, prefix: &str, rows: &[&[Card]]) {
    for cards in rows {
        let mut row = Row::new(ui, cards.iter().map(|card| card.weight).sum());
        for card in *cards {
            let prefix = join(prefix, card.prefix);
            let title = row.card(card.weight, card.title, |ui| {
                if let Some(picture) = card.picture {
                    picture(ui, desk, &prefix);
                }
                cell::controls(ui, desk, &prefix, card.controls);
            });
            if let Some(key) = card.switch {
                let control = desk.keyed(&join(&prefix, key));
                let rect = Align2::RIGHT_CENTER.align_size_within_rect(vec2(46.0, 18.0), title);
                buttons::switch(row.ui, desk, &control, rect, if control.is_on() { "On" } else { "Off" });
                cell::badges(
                    row.ui,
                    desk,
                    &control,
                    rect.with_min_x(rect.left() - 28.0).with_max_x(rect.left() - 10.0),
                );
            }
        }
    }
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
        theme::write_bold(self.ui.painter(), heading, Align2::LEFT_CENTER, &title.to_uppercase(), theme::SMALL, colour);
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
