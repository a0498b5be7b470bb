//! `cargo xtask bench [--plot FILE]`: prints the tables of `docs/performance.md`.

#[path = "../../tests/support/clap.rs"]
mod clap;
#[allow(dead_code)]
#[path = "../../tests/support/integra7_patches.rs"]
mod integra7_patches;
#[path = "../../tests/support/studio.rs"]
mod studio;

mod audio_thread;
mod automation;
mod instances;
mod models;
mod notes;
mod plot;
mod recall;

use std::time::Duration;

fn main() -> std::io::Result<()> {
    let arguments: Vec<String> = std::env::args().collect();
    let after = |flag: &str| arguments.iter().skip_while(|argument| *argument != flag).nth(1);
    if let Some(family) = after(instances::FLAG) {
        instances::measure(family);
        return Ok(());
    }
    recall::integra7();
    recall::akai();
    recall::changes();
    automation::drawbars();
    automation::scattered_lanes();
    notes::delays();
    audio_thread::blocks();
    instances::table()?;
    after("--plot").map_or(Ok(()), |file| std::fs::write(file, plot::svg()))
}

fn table(title: &str, headings: &[&str]) {
    println!("\n### {title}\n\n| {} |\n|{}", headings.join(" | "), "---|".repeat(headings.len()));
}

fn row(cells: &[String]) {
    println!("| {} |", cells.join(" | "));
}

fn shown(duration: Duration) -> String {
    match duration.as_secs_f64() {
        seconds @ 0.5.. => format!("{seconds:.2} s"),
        seconds => format!("{:.1} ms", seconds * 1000.0),
    }
}

fn ratio(duration: Duration, to: Duration) -> String {
    format!("{:.3}", duration.div_duration_f64(to))
}
