//! Seeded episodes of use and misfortune, in simulated time. `docs/soak.md` says what they
//! hold the plugins to, and what they assume.
//!
//! `PATCHWIRE_SOAK_HOURS` runs on for that many simulated hours in all, and `PATCHWIRE_SOAK_SEED`
//! gives the first seed.

#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/clap.rs"]
mod clap;
#[allow(dead_code)]
#[path = "../support/integra7_patches.rs"]
mod integra7_patches;

mod checks;
mod episode;
mod instance;
mod rack;
mod user;

use std::panic::catch_unwind;
use std::str::FromStr;

use episode::{Episode, Tally};
use patchwire::patch::Family;

/// Each plugin, with the instrument that it starts on.
const PAIRINGS: [(Family, Family); 5] = [
    (Family::Integra7, Family::Integra7),
    (Family::S3000, Family::S3000),
    (Family::Stage, Family::Integra7),
    (Family::Stage, Family::S3000),
    (Family::Stage, Family::Stage),
];

/// Enough for each host to meet each kind of return cable.
const QUICK_SEEDS: u64 = 6;

fn variable<T: FromStr>(name: &str) -> Option<T> {
    std::env::var(name).ok().map(|text| text.parse().unwrap_or_else(|_| panic!("{name} is not a number")))
}

fn soak((family, target): (Family, Family)) {
    let hours = variable::<f64>("PATCHWIRE_SOAK_HOURS").map(|hours| hours / PAIRINGS.len() as f64);
    let first = variable("PATCHWIRE_SOAK_SEED").unwrap_or(0);
    let (mut tally, mut failed) = (Tally::default(), Vec::new());
    for seed in first.. {
        match catch_unwind(|| Episode::new(family, target, seed).run()) {
            Ok(more) => tally.add(&more),
            Err(_) => failed.push(seed),
        }
        let is_done = hours.map_or(seed + 1 == first + QUICK_SEEDS, |hours| tally.hours() >= hours);
        if is_done || failed.len() >= 10 {
            break;
        }
    }
    println!("{} on {}: {tally}", family.name(), target.name());
    assert!(failed.is_empty(), "these seeds failed: {failed:?}");
}

#[test]
fn integra7() {
    soak(PAIRINGS[0]);
}

#[test]
fn s3000() {
    soak(PAIRINGS[1]);
}

#[test]
fn stage_on_an_integra7() {
    soak(PAIRINGS[2]);
}

#[test]
fn stage_on_an_akai() {
    soak(PAIRINGS[3]);
}

#[test]
fn stage_on_a_nord() {
    soak(PAIRINGS[4]);
}
