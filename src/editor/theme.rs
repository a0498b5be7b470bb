//! Colours and type. Every page is dark grey, with one accent that says which instrument it is.

use std::sync::Arc;

use egui::epaint::text::{FontDefinitions, FontFamily, LayoutJob, TextFormat, TextWrapping};
use egui::style::{ScrollStyle, WidgetVisuals};
use egui::{
    Align2, Color32, Context, FontId, Galley, Mesh, Painter, Pos2, Rect, Shadow, Stroke, TextStyle, Ui, Visuals, vec2,
};

use crate::patch::Family;

/// Displays, and the slots that controls move in.
pub const WELL: Color32 = Color32::from_rgb(0x0D, 0x0E, 0x11);
pub const BACKGROUND: Color32 = Color32::from_rgb(0x14, 0x15, 0x19);
pub const BAR: Color32 = Color32::from_rgb(0x1B, 0x1D, 0x22);
pub const CARD: Color32 = Color32::from_rgb(0x22, 0x25, 0x2B);
pub const RAISED: Color32 = Color32::from_rgb(0x34, 0x38, 0x41);
pub const HOVERED: Color32 = Color32::from_rgb(0x44, 0x49, 0x54);
pub const FAINT: Color32 = Color32::from_rgb(0x80, 0x87, 0x93);
pub const LABEL: Color32 = Color32::from_rgb(0xB4, 0xBA, 0xC4);
pub const TEXT: Color32 = Color32::from_rgb(0xF1, 0xF2, 0xF4);
pub const GOOD: Color32 = Color32::from_rgb(0x6F, 0xD6, 0x7E);
pub const CAUTION: Color32 = Color32::from_rgb(0xF5, 0xBE, 0x4F);
pub const BAD: Color32 = Color32::from_rgb(0xFF, 0x7B, 0x72);

/// Tells neighbours apart: morph sources, zones, partials.
pub const SERIES: [Color32; 4] = [
    Color32::from_rgb(0x6F, 0xD6, 0x7E),
    Color32::from_rgb(0x5C, 0xB8, 0xFF),
    Color32::from_rgb(0xD2, 0x9B, 0xFF),
    Color32::from_rgb(0xF5, 0xBE, 0x4F),
];

/// The opacity of a control that cannot be heard.
pub const DIMMED: f32 = 0.5;
pub const GAP: f32 = 8.0;

pub const SMALL: f32 = 11.5;
pub const BODY: f32 = 13.0;
const SMALLEST: f32 = 10.0;

pub fn install(context: &Context, family: Family) {
    let accent = match family {
        Family::Stage => Color32::from_rgb(0xFF, 0x5A, 0x52),
        Family::Integra7 => Color32::from_rgb(0x4D, 0xB5, 0xFF),
        Family::S3000 => Color32::from_rgb(0x45, 0xDB, 0xB8),
    };
    let widget = |fill: Color32, outline: Stroke| WidgetVisuals {
        bg_fill: fill,
        weak_bg_fill: fill,
        bg_stroke: outline,
        corner_radius: 4.into(),
        fg_stroke: Stroke::new(1.0, TEXT),
        expansion: 0.0,
    };
    let shadow = Shadow { offset: [0, 6], blur: 20, spread: 0, color: Color32::from_black_alpha(160) };
    let mut visuals = Visuals::dark();
    visuals.widgets.noninteractive = widget(CARD, Stroke::new(1.0, RAISED));
    visuals.widgets.inactive = widget(RAISED, Stroke::NONE);
    visuals.widgets.hovered = widget(HOVERED, Stroke::NONE);
    visuals.widgets.open = widget(HOVERED, Stroke::NONE);
    visuals.widgets.active = widget(HOVERED, Stroke::new(1.0, accent));
    visuals.selection.bg_fill = tint(accent, 0.35);
    visuals.selection.stroke = Stroke::new(1.0, TEXT);
    visuals.hyperlink_color = accent;
    visuals.weak_text_color = Some(LABEL);
    (visuals.panel_fill, visuals.window_fill, visuals.extreme_bg_color) = (BACKGROUND, CARD, WELL);
    (visuals.window_shadow, visuals.popup_shadow) = (shadow, shadow);
    visuals.window_stroke = Stroke::new(1.0, HOVERED);
    // The monospaced typeface has signs that the other lacks.
    let mut fonts = FontDefinitions::default();
    let monospaced = fonts.families.get(&FontFamily::Monospace).cloned().unwrap_or_default();
    fonts.families.entry(FontFamily::Proportional).or_default().splice(1..1, monospaced.into_iter().take(1));
    context.set_fonts(fonts);
    context.set_theme(egui::Theme::Dark);
    context.all_styles_mut(|style| {
        style.visuals = visuals.clone();
        style.text_styles = [
            (TextStyle::Small, FontId::proportional(SMALL)),
            (TextStyle::Body, FontId::proportional(BODY)),
            (TextStyle::Button, FontId::proportional(BODY)),
            (TextStyle::Heading, FontId::proportional(20.0)),
            (TextStyle::Monospace, FontId::monospace(SMALL)),
        ]
        .into();
        style.spacing.item_spacing = vec2(6.0, 6.0);
        style.spacing.button_padding = vec2(10.0, 4.0);
        style.spacing.interact_size.y = 24.0;
        style.spacing.scroll = ScrollStyle { bar_width: 7.0, ..ScrollStyle::solid() };
        style.spacing.tooltip_width = 340.0;
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.6;
        // Either would keep an idle window drawing.
        style.animation_time = 0.0;
        style.visuals.text_cursor.blink = false;
    });
}

pub fn accent(ui: &Ui) -> Color32 {
    ui.visuals().hyperlink_color
}

/// A card's grey with some of `colour` in it.
pub fn tint(colour: Color32, amount: f32) -> Color32 {
    CARD.lerp_to_gamma(colour, amount)
}

/// Adds the `index`th upright of a filled strip, from `point` to the height `floor`.
pub fn extend_strip(mesh: &mut Mesh, index: u32, point: Pos2, floor: f32, colour: Color32) {
    mesh.colored_vertex(point, colour);
    mesh.colored_vertex(Pos2::new(point.x, floor), colour);
    if index > 0 {
        mesh.add_triangle(2 * index - 2, 2 * index - 1, 2 * index);
        mesh.add_triangle(2 * index - 1, 2 * index, 2 * index + 1);
    }
}

pub fn width(painter: &Painter, text: &str, size: f32) -> f32 {
    painter.layout_no_wrap(text.to_owned(), FontId::proportional(size), TEXT).size().x
}

/// One line that stays inside `rect`: a little smaller if that is enough, and otherwise cut short.
pub fn write(painter: &Painter, rect: Rect, align: Align2, text: &str, size: f32, colour: Color32) -> Rect {
    let mut galley = line(painter, text, FontId::proportional(size), rect.width());
    if galley.elided {
        let smaller = line(painter, text, FontId::proportional((size - 1.5).max(SMALLEST)), rect.width());
        galley = if smaller.elided { galley } else { smaller };
    }
    let placed = align.align_size_within_rect(galley.size(), rect);
    painter.galley(placed.min, galley, colour);
    placed
}

/// As [`write`], in a heavier stroke. The built-in typeface has one weight.
pub fn write_bold(painter: &Painter, rect: Rect, align: Align2, text: &str, size: f32, colour: Color32) -> Rect {
    write(
        painter,
        rect.translate(vec2(1.0 / painter.pixels_per_point(), 0.0)),
        align,
        text,
        size,
        colour.gamma_multiply(0.55),
    );
    write(painter, rect, align, text, size, colour)
}

/// Spaced capitals, as printed on a front panel.
pub fn write_title(painter: &Painter, rect: Rect, text: &str, colour: Color32) {
    let format = TextFormat { extra_letter_spacing: 1.2, ..TextFormat::simple(FontId::proportional(SMALL), colour) };
    let galley = painter.layout_job(LayoutJob::single_section(text.to_uppercase(), format));
    let corner = Align2::LEFT_CENTER.align_size_within_rect(galley.size(), rect).min;
    painter.galley(corner, galley.clone(), colour);
    painter.galley(corner, galley, colour);
}

pub fn line(painter: &Painter, text: &str, font: FontId, width: f32) -> Arc<Galley> {
    let mut job = LayoutJob::simple_singleline(text.to_owned(), font, Color32::PLACEHOLDER);
    job.wrap = TextWrapping::truncate_at_width(width.max(1.0));
    painter.layout_job(job)
}
