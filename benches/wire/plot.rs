//! One lane of ten, against what the instrument holds.

use std::f64::consts::TAU;
use std::time::Duration;

use crate::automation::{Lanes, senders};

const SECONDS: f64 = 3.0;
const LEFT: f64 = 50.0;
const WIDTH: f64 = 720.0;
const BOTTOM: f64 = 290.0;
const UNIT: f64 = 1.7;
/// The senders that are drawn, and their colours.
const DRAWN: [(usize, &str); 3] = [(3, "#c2410c"), (2, "#7c3aed"), (0, "#0369a1")];

pub fn svg() -> String {
    let wave = |time: Duration, lane: usize, _| {
        (64.0 + 60.0 * (TAU * (time.as_secs_f64() * 0.8 + lane as f64 / 10.0)).sin()) as i32
    };
    let (edits, ours) = Lanes::scattered(10).play(Duration::from_secs_f64(SECONDS), wave);
    let mut shapes = vec![r#"<rect width="800" height="340" fill="white"/>"#.to_owned()];
    for value in [0, 64, 127] {
        let y = BOTTOM - UNIT * f64::from(value);
        shapes.push(format!(r##"<path d="M{LEFT} {y:.0}h{WIDTH}" stroke="#e5e5e5"/><text x="42" y="{:.0}" text-anchor="end">{value}</text>"##, y + 4.0));
    }
    for second in 0..=SECONDS as u32 {
        shapes.push(format!(
            r#"<text x="{}" y="312" text-anchor="middle">{second} s</text>"#,
            LEFT + WIDTH * f64::from(second) / SECONDS
        ));
    }
    let automation = edits.iter().filter(|edit| edit.lane == 0).map(|edit| (edit.time, edit.value));
    shapes.push(line("Automation: one filter cutoff of ten lanes", 0, "#c4c4c4", 5.0, automation));
    let senders = senders(&edits, ours);
    for ((index, colour), place) in DRAWN.into_iter().zip((1..4).rev()) {
        let (name, deliveries) = &senders[index];
        let held = deliveries.iter().filter(|(edit, _)| edit.lane == 0).map(|(edit, arrival)| (*arrival, edit.value));
        shapes.push(line(name, place, colour, 1.8, held));
    }
    let opening = r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 800 340" width="800" height="340" font-family="sans-serif" font-size="13">"#;
    format!("{opening}\n{}\n</svg>\n", shapes.join("\n"))
}

/// A stepped line, and its entry in the legend.
fn line(name: &str, place: usize, colour: &str, width: f64, points: impl Iterator<Item = (Duration, i32)>) -> String {
    let points = points.take_while(|(time, _)| time.as_secs_f64() < SECONDS);
    let steps: String = points
        .map(|(time, value)| {
            format!("H{:.0}V{:.0}", LEFT + WIDTH * time.as_secs_f64() / SECONDS, BOTTOM - UNIT * f64::from(value))
        })
        .collect();
    let (x, y) = (LEFT + 360.0 * (place / 2) as f64, 22 + 22 * (place % 2));
    let path = format!("M{LEFT} {:.0}{steps}H{}M{x} {y}h24", BOTTOM - UNIT * 64.0, LEFT + WIDTH);
    format!(
        r#"<path d="{path}" fill="none" stroke="{colour}" stroke-width="{width}"/><text x="{}" y="{}">{name}</text>"#,
        x + 32.0,
        y + 4
    )
}
