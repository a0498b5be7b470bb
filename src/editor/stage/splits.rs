//! The keyboard, with a bar over the keys of each section that is on. Split points can be dragged.

use egui::{Align2, Color32, Mesh, Rect, Stroke, Ui, pos2, vec2};

use crate::editor::desk::Desk;
use crate::editor::theme::{self, SERIES, SMALL};
use crate::editor::widgets::graphs::grip;
use crate::editor::widgets::keys::{Keys, PIANO};
use crate::integra7::control::key_name;
use crate::nord::Panel;
use crate::translate::Reading;
use crate::translate::sound::{EXTERN, Engine, Zone};

const BAR: f32 = 16.0;
const KEYS_HEIGHT: f32 = 46.0;
/// From the lowest split point to the highest.
const SPLIT_SPAN: f32 = 55.0;

pub fn keyboard(ui: &mut Ui, desk: &mut Desk, _: &str) {
    let patch = desk.session.store.snapshot();
    let reading = Reading::new(&patch, None);
    let engines =
        Engine::ALL.map(Some).into_iter().chain([None]).zip(["Organ", "Piano", "Synth", "Extern"]).zip(SERIES);
    let mut bars: Vec<(String, Zone, Color32)> = Vec::new();
    for (panel, ((engine, name), colour)) in
        Panel::ALL.into_iter().flat_map(|panel| engines.clone().map(move |each| (panel, each)))
    {
        let (reading, common) = (reading.on(panel), engine.map_or(EXTERN, Engine::controls));
        if reading.panel_is_on() && reading.is_on(common.on) {
            let (zone, keyboard) = match reading.is_on_second_keyboard(engine) {
                true => (Zone::WHOLE, ", on the second keyboard"),
                false => (reading.zone(common), ""),
            };
            bars.push((format!("{} {name}{keyboard}", panel.key().to_uppercase()), zone, colour));
        }
    }
    let height = (BAR + 2.0) * bars.len().max(2) as f32 + 2.0;
    let (_, whole) = ui.allocate_space(vec2(ui.available_width(), height + KEYS_HEIGHT));
    let (above, below) = whole.split_top_bottom_at_y(whole.top() + height);
    let keys = Keys { rect: below, range: PIANO };
    let painter = ui.painter().clone();
    painter.rect_filled(above, 0, theme::WELL);
    for (line, (name, zone, colour)) in bars.iter().enumerate() {
        let top = above.top() + 2.0 + (BAR + 2.0) * line as f32;
        let [(low, fade_in), (high, fade_out)] =
            [(zone.lowest.into(), zone.fades.0), (i32::from(zone.highest) + 1, zone.fades.1)]
                .map(|(edge, fade)| (edge, i32::from(fade)));
        let mut mesh = Mesh::default();
        for (index, (key, strength)) in
            (0..).zip([(low - fade_in, 0.0), (low + fade_in, 0.4), (high - fade_out, 0.4), (high + fade_out, 0.0)])
        {
            theme::extend_strip(
                &mut mesh,
                index,
                pos2(keys.edge(key), top),
                top + BAR,
                colour.gamma_multiply(strength),
            );
        }
        painter.add(mesh);
        let span = Rect::from_x_y_ranges(keys.edge(low) + 8.0..=keys.edge(high) - 4.0, top..=top + BAR);
        theme::write(&painter, span, Align2::LEFT_CENTER, name, SMALL, theme::TEXT);
    }
    keys.show(ui, desk);
    for point in ["low", "mid", "high"] {
        let note = desk.keyed(&format!("split.{point}.note"));
        let Some(key) = PIANO.clone().find(|&key| note.is_active && key_name(key) == desk.shown(&note)) else {
            continue;
        };
        let x = keys.edge(key.into());
        painter.vline(x, whole.y_range(), Stroke::new(2.0, theme::accent(ui)));
        painter.circle(pos2(x, above.bottom()), 5.0, theme::WELL, Stroke::new(1.5, theme::TEXT));
        let handle = Rect::from_x_y_ranges(x - 7.0..=x + 7.0, above.top()..=above.bottom() + 7.0);
        grip(ui, desk, handle, Some((&note, SPLIT_SPAN * keys.pitch())), None);
    }
}
