//! The names of waves and SuperNATURAL drum instruments. Each list is numbered from 1.

use std::sync::LazyLock;

use super::expansions::Expansion;
use super::tones::banks;

static WAVES: LazyLock<Vec<(&str, Vec<&str>)>> =
    LazyLock::new(|| banks(include_str!("tables/waves.txt")).map(|(bank, lines)| (bank, lines.collect())).collect());

fn bank(name: &str) -> &'static [&'static str] {
    WAVES.iter().find(|(bank, _)| *bank == name).map_or(&[], |(_, waves)| waves)
}

pub fn synth() -> &'static [&'static str] {
    bank("SN-S")
}

pub fn drums() -> &'static [&'static str] {
    bank("SN-D")
}

/// A board's, or the built-in ones, which are the most.
pub fn pcm(board: Option<Expansion>) -> &'static [&'static str] {
    bank(board.map_or("INT", Expansion::name))
}
