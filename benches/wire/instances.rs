//! What it costs to create and activate the built plugin, each measured in a new process.

use std::process::Command;
use std::time::Instant;

use patchwire::patch::Family;

use crate::clap::Plugin;
use crate::row;

/// Has this program measure one plugin and stop.
pub const FLAG: &str = "--instances";

pub fn table() -> std::io::Result<()> {
    crate::table(
        "An instance",
        &["Plugin", "The first: time", "Memory", "Sixteen, as times the first: time", "Memory"],
    );
    for family in [Family::Stage, Family::Integra7, Family::S3000] {
        Command::new(std::env::current_exe()?).args([FLAG, family.key()]).status()?;
    }
    Ok(())
}

/// The first instance's figures include loading the bundle and building its tables.
pub fn measure(key: &str) {
    let family = Family::ALL.into_iter().find(|family| family.key() == key).expect("it names a plugin");
    let (before, start) = (megabytes(), Instant::now());
    let mut plugins: Vec<Plugin> = Vec::new();
    let [(one_time, one_size), (all_time, all_size)] = [1, 16].map(|count| {
        plugins.resize_with(count, || Plugin::new(family).activated(48_000.0, 512));
        (start.elapsed(), megabytes() - before)
    });
    let times = [all_time.div_duration_f64(one_time), all_size / one_size].map(|times| format!("{times:.1}"));
    row(&[&[family.name().to_owned(), crate::shown(one_time), format!("{one_size:.1} MB")][..], &times].concat());
}

/// This process's own resident memory. Not a number where there is no `/proc`.
fn megabytes() -> f64 {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("RssAnon:")?.trim().strip_suffix(" kB")?.parse::<f64>().ok());
    kilobytes.unwrap_or(f64::NAN) * 1024.0 / 1e6
}
