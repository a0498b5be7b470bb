//! Waves, and envelopes, filters and equalisers with handles to drag. They show shapes, not measured responses.

use egui::{
    Color32, CursorIcon, Mesh, Painter, Pos2, Rect, Role, Sense, Stroke, Ui, Vec2, WidgetInfo, lerp, pos2, vec2,
};

use super::card::take_slack;
use super::cell::join;
use super::handling::{inks, movement, painter_for, steps};
use crate::editor::desk::{Control, Desk};
use crate::editor::theme;
use crate::patch::{Kind, text};

const HEIGHT: f32 = 64.0;
const CURVE_POINTS: usize = 96;

/// A control, and the movement of a handle along one axis that covers its range.
pub type Axis<'a> = Option<(&'a Control, f32)>;

/// Gives the area to draw in.
fn screen(ui: &mut Ui) -> Rect {
    let (_, rect) = ui.allocate_space(vec2(ui.available_width(), HEIGHT + take_slack(ui)));
    ui.painter().rect_filled(rect, 4, theme::WELL);
    let inside = rect.shrink(8.0);
    for line in 0..=2 {
        ui.painter().hline(inside.x_range(), lerp(inside.y_range(), line as f32 / 2.0), Stroke::new(1.0, theme::BAR));
    }
    inside
}

/// An area that moves one control sideways and another up and down, in one undo step.
pub fn grip(ui: &Ui, desk: &mut Desk, rect: Rect, across: Axis, upwards: Axis) -> egui::Response {
    let controls = || [across, upwards].into_iter().flatten().map(|(control, _)| control);
    let id = ui.make_persistent_id(("handle", controls().map(|control| control.field).collect::<Vec<_>>()));
    let response = ui.interact(rect, id, Sense::CLICK | Sense::DRAG);
    let name =
        || format!("Handle: {}", controls().map(|control| control.info.name.as_str()).collect::<Vec<_>>().join(", "));
    response.widget_info(|| WidgetInfo::labeled(Role::Button, true, name()));
    if let Some(moved) = movement(&response) {
        let axes = [(across, moved.x), (upwards, -moved.y)].into_iter();
        let moves = axes
            .filter_map(|(axis, points)| axis.map(|(control, travel)| (control, steps(ui, control, points, travel))));
        desk.drag(&response, &moves.collect::<Vec<_>>());
    }
    let cursor = match (across, upwards) {
        (Some(_), None) => CursorIcon::ResizeHorizontal,
        (None, Some(_)) => CursorIcon::ResizeVertical,
        _ => CursorIcon::Move,
    };
    response.on_hover_cursor(cursor).on_hover_ui(|ui| {
        controls().for_each(|control| _ = ui.label(format!("{}: {}", control.info.name, desk.shown(control))));
    })
}

fn handle(ui: &Ui, painter: &Painter, desk: &mut Desk, at: Pos2, across: Axis, upwards: Axis) {
    if across.is_some() || upwards.is_some() {
        let response = grip(ui, desk, Rect::from_center_size(at, Vec2::splat(14.0)), across, upwards);
        let is_lit = response.hovered() || response.dragged();
        painter.circle(at, if is_lit { 5.0 } else { 3.5 }, theme::WELL, Stroke::new(1.5, theme::TEXT));
    }
}

/// A line, with a glow between it and `floor`.
fn curve(painter: &Painter, points: Vec<Pos2>, floor: f32, colour: Color32) {
    let mut glow = Mesh::default();
    for (index, point) in (0..).zip(&points) {
        theme::extend_strip(&mut glow, index, *point, floor, colour.gamma_multiply(0.16));
    }
    painter.add(glow);
    painter.line(points, Stroke::new(1.8, colour));
}

#[derive(Clone, Copy)]
pub enum Level {
    Fixed(f32),
    Field(&'static str),
}

/// From `start` through `stages`, each the key of a time and the level that it reaches. The last is
/// the release, and a field's level before it is held.
pub fn envelope(ui: &mut Ui, desk: &mut Desk, prefix: &str, start: Level, stages: &[(&str, Level)]) {
    /// Keeps the handles of instant stages apart.
    const SHORTEST: f32 = 10.0;
    let area = screen(ui);
    let travel = area.width() / (stages.len() as f32 + 0.5) - SHORTEST;
    let mut x = area.left();
    let mut points: Vec<Pos2> = Vec::new();
    let mut nodes: Vec<(Pos2, Option<Control>, Option<Control>)> = Vec::new();
    for (index, (time, level)) in [("", start)].iter().chain(stages).enumerate() {
        let time = (index > 0).then(|| desk.keyed(&join(prefix, time)));
        let (share, level) = match *level {
            Level::Fixed(share) => (share, None),
            Level::Field(key) => {
                Some(desk.keyed(&join(prefix, key))).map_or((0.0, None), |level| (level.share(), Some(level)))
            }
        };
        if let Some(&(held, _, Some(_))) = nodes.last().filter(|_| index == stages.len() && index > 2) {
            x += travel / 2.0;
            ui.painter().vline(x, area.y_range(), Stroke::new(1.0, theme::RAISED));
            points.push(pos2(x, held.y));
        }
        x += time.as_ref().map_or(0.0, |time| SHORTEST + travel * time.share());
        points.push(pos2(x, lerp(area.bottom()..=area.top(), share)));
        nodes.push((points[points.len() - 1], time, level));
    }
    let is_bipolar = nodes.iter().filter_map(|(.., level)| level.as_ref()).any(|level| level.kind == Kind::Bipolar);
    let Some(first) = nodes.iter().find_map(|(_, time, _)| time.as_ref()) else { return };
    let painter = painter_for(ui, first);
    points.extend(points.last().map(|end| pos2(area.right(), end.y)));
    curve(&painter, points, if is_bipolar { area.center().y } else { area.bottom() }, inks(ui, first).0);
    for (at, time, level) in &nodes {
        handle(
            ui,
            &painter,
            desk,
            *at,
            time.as_ref().map(|time| (time, travel)),
            level.as_ref().map(|level| (level, area.height())),
        );
    }
}

pub fn adsr(ui: &mut Ui, desk: &mut Desk, prefix: &str, [attack, decay, sustain, release]: [&'static str; 4]) {
    let stages = [(attack, Level::Fixed(1.0)), (decay, Level::Field(sustain)), (release, Level::Fixed(0.0))];
    envelope(ui, desk, prefix, Level::Fixed(0.0), &stages);
}

/// `decibels` gives the gain at each share of the width.
fn response_curve(
    ui: &Ui,
    leading: &Control,
    area: Rect,
    (low, high): (f32, f32),
    floor: f32,
    decibels: impl Fn(f32) -> f32,
) -> impl Fn(f32) -> f32 {
    let y = move |gain: f32| egui::remap_clamp(gain, low..=high, area.bottom()..=area.top());
    let shares = (0..=CURVE_POINTS).map(|point| point as f32 / CURVE_POINTS as f32);
    curve(
        &painter_for(ui, leading),
        shares.map(|share| pos2(lerp(area.x_range(), share), y(decibels(share)))).collect(),
        y(floor),
        inks(ui, leading).0,
    );
    y
}

/// From the keys of its cutoff, resonance and type. With no type it is a low-pass.
pub fn filter(ui: &mut Ui, desk: &mut Desk, prefix: &str, [cutoff, resonance, mode]: [&str; 3]) {
    const OCTAVES: f32 = 10.0;
    const PEAK: f32 = 18.0;
    let area = screen(ui);
    let [cutoff, resonance] = &[cutoff, resonance].map(|key| desk.keyed(&join(prefix, key)));
    let painter = painter_for(ui, cutoff);
    let mode = (!mode.is_empty()).then(|| desk.keyed(&join(prefix, mode)));
    let mode = mode.map(|mode| desk.shown(&mode).to_uppercase()).unwrap_or_default();
    let is = |names: &[&str]| names.iter().any(|name| mode.starts_with(name));
    let (corner, emphasis) = (lerp(0.04..=0.96, cutoff.share()), PEAK * resonance.share());
    let damping = 10_f32.powf(-emphasis / 20.0);
    let gain = |share: f32| {
        let ratio = ((share - corner) * OCTAVES).exp2();
        let poles = |damping: f32| -10.0 * ((1.0 - ratio * ratio).powi(2) + (ratio * damping).powi(2)).log10();
        let (low_pass, rising) = (poles(damping), 20.0 * ratio.log10());
        match () {
            () if is(&["OFF", "BYPASS"]) => 0.0,
            () if is(&["PKG", "EQ"]) => low_pass - poles(1.0),
            () if is(&["HP", "HIGH"]) => low_pass + 2.0 * rising,
            () if is(&["BP", "BAND", "LP+HP"]) => low_pass + rising,
            () if mode.contains("24") => low_pass + poles(1.0).min(0.0),
            () => low_pass,
        }
    };
    let y = response_curve(ui, cutoff, area, (-30.0, PEAK), -30.0, gain);
    let at = pos2(lerp(area.x_range(), corner), y(emphasis));
    handle(ui, &painter, desk, at, Some((cutoff, area.width() * 0.92)), Some((resonance, y(0.0) - y(PEAK))));
}

/// Two cycles of the wave that `control` chooses if it is a plain one, and otherwise `name`.
pub fn wave(ui: &mut Ui, desk: &Desk, control: &Control, name: &str) {
    const POINTS: usize = 241;
    /// A word of a wave's name, and its level at each phase from 0 to 1.
    type Shape = (&'static str, fn(f32) -> f32);
    const SHAPES: [Shape; 7] = [
        ("SAW", |phase| 1.0 - 2.0 * phase),
        ("PW", |phase| (0.25 - phase).signum()),
        ("PULSE", |phase| (0.25 - phase).signum()),
        ("SQ", |phase| (0.5 - phase).signum()),
        ("TRI", |phase| 1.0 - 4.0 * ((phase + 0.25).fract() - 0.5).abs()),
        ("SIN", |phase| (phase * std::f32::consts::TAU).sin()),
        ("NOISE", |phase| ((phase * 913.0).sin() * 437.0).fract()),
    ];
    let (area, painter, chosen) = (screen(ui), painter_for(ui, control), desk.shown(control).to_uppercase());
    let (colour, _) = inks(ui, control);
    let Some((_, level)) = SHAPES.iter().find(|(word, _)| chosen.contains(word)) else {
        theme::write(&painter, area, egui::Align2::CENTER_CENTER, name, 17.0, colour);
        return;
    };
    let point = |share: f32| {
        pos2(lerp(area.x_range(), share), area.center().y - level((2.0 * share).fract()) * area.height() * 0.45)
    };
    curve(&painter, (0..POINTS).map(|index| point(index as f32 / POINTS as f32)).collect(), area.center().y, colour);
}

/// A low shelf, a bell and a high shelf. Each is the key of its gain, and of its frequency if it has one.
pub fn equaliser(ui: &mut Ui, desk: &mut Desk, prefix: &str, bands: [(&str, &str); 3], octaves: f32) {
    const OCTAVES: f32 = 9.0;
    const LOWEST: f32 = 40.0;
    const MOST: f32 = 15.0;
    let area = screen(ui);
    let bands = bands.map(|(gain, frequency)| {
        (desk.keyed(&join(prefix, gain)), (!frequency.is_empty()).then(|| desk.keyed(&join(prefix, frequency))))
    });
    let along = |hertz: f32| ((hertz / LOWEST).log2() / OCTAVES).clamp(0.0, 1.0);
    let place =
        |control: &Control, value: i32| text::amount(&desk.text(control, value)).map(|hertz| along(hertz as f32));
    let centres: Vec<f32> = (bands.iter().zip([100.0, 1000.0, 4000.0]))
        .map(|((_, control), fixed)| {
            control.as_ref().and_then(|control| place(control, control.value)).unwrap_or(along(fixed))
        })
        .collect();
    let gains = bands.each_ref().map(|(gain, _)| lerp(-MOST..=MOST, gain.share()));
    let painter = painter_for(ui, &bands[0].0);
    let y = response_curve(ui, &bands[0].0, area, (-MOST, MOST), 0.0, |share| {
        let [low, middle, high] = [0, 1, 2].map(|band| (share - centres[band]) * OCTAVES);
        let shelf = |octaves: f32| 1.0 / (1.0 + (3.0 * octaves - 2.0).exp2());
        gains[0] * shelf(low) + gains[1] / (1.0 + (2.0 * middle / octaves).powi(2)) + gains[2] * shelf(-high)
    });
    let travel =
        |control: &Control| Some(place(control, *control.range.end())? - place(control, *control.range.start())?);
    let travels = bands.each_ref().map(|(_, control)| control.as_ref().and_then(travel).filter(|&travel| travel > 0.0));
    for (band, (gain, frequency)) in bands.iter().enumerate() {
        let at = pos2(lerp(area.x_range(), centres[band]), y(gains[band]));
        let across = frequency.as_ref().zip(travels[band].map(|travel| travel * area.width()));
        handle(ui, &painter, desk, at, across, Some((gain, area.height())));
    }
}
