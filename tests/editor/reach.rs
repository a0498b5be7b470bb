//! Every field can be reached, and no page's controls overlap, leave the window or keep it drawing.

use std::collections::HashSet;
use std::path::Path;

use egui::{Rect, Role};
use egui_kittest::kittest::NodeT;
use patchwire::editor::SMALLEST_SIZE;
use patchwire::patch::{Family, Field, Kind};
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::driver::{Driver, editor};
use crate::studio::Studio;
use crate::views;

/// Fields that only the search has, by a part of their key: those that replace much of the sound
/// at a touch, that the sampler ignores, or that are set by moving the control that they morph.
const SEARCH_ONLY: [&str; 4] = ["setup.studio_set", "program.keygroups", ".s1000.", ".morph."];

/// The name and place of each control on the page, without the handles and zones that lie over others.
fn controls<D: Simulated>(driver: &Driver<D>) -> Vec<(String, Rect)> {
    let nodes = driver.harness.root().children_recursive();
    let controls = nodes.filter(|node| {
        matches!(node.accesskit_node().role(), Role::Slider | Role::Button | Role::ComboBox | Role::Tab)
    });
    let named = controls.filter_map(|node| Some((node.accesskit_node().label()?, node.rect())));
    named.filter(|(name, _)| !name.starts_with("Handle") && !name.starts_with("Range")).collect()
}

/// Gives the names of all the controls that were seen.
fn tour<D: Simulated + Default>(family: Family, file: Option<&Path>) -> (Driver<D>, HashSet<String>) {
    let mut studio = Studio::new(family, D::default());
    views::prepare(&mut studio);
    file.into_iter().for_each(|file| drop(studio.session.open(file).unwrap()));
    // As narrow as it gets, but tall enough that no page scrolls.
    let mut driver = Driver::open(studio, egui::vec2(SMALLEST_SIZE.x, 2000.0));
    let mut seen: HashSet<String> = HashSet::new();
    for view in views::all(family)
        .iter()
        .filter(|view| view.name != "search" && (file.is_none() || view.edits.is_empty() || view.name == "samples"))
    {
        view.enter(&mut driver.studio);
        driver.frames();
        driver.wait("the page to stop drawing", |driver| !driver.harness.ctx.has_requested_repaint());
        let controls = controls(&driver);
        for (index, (name, rect)) in controls.iter().enumerate() {
            assert!(rect.left() >= 0.0 && rect.right() <= SMALLEST_SIZE.x, "{}: {name} leaves the window", view.name);
            let under = controls[..index].iter().find(|(_, other)| other.shrink(0.5).intersects(*rect));
            assert_eq!(under, None, "{}: {name} lies on another control", view.name);
        }
        seen.extend(controls.into_iter().map(|(name, _)| name));
    }
    (driver, seen)
}

/// A page serves every panel, part, partial, note and keygroup alike, so their numbers are left out.
fn pattern(key: &str) -> String {
    const COPIES: [&str; 4] = ["part", "partial", "note", "keygroup"];
    let is_copy = |word: &str| COPIES.contains(&word.trim_end_matches(|c: char| c.is_ascii_digit()));
    key.trim_start_matches("b.")
        .trim_start_matches("a.")
        .split('.')
        .filter(|word| !is_copy(word))
        .collect::<Vec<&str>>()
        .join(".")
}

fn every_field_has_a_page<D: Simulated + Default>(family: Family, file: Option<&Path>) {
    let (driver, seen) = tour::<D>(family, file);
    let (instrument, patch) = (driver.studio.session.instrument, &*driver.studio.session.store);
    let (mut wanted, mut shown): (HashSet<String>, HashSet<String>) = Default::default();
    for field in (0..instrument.count()).map(Field) {
        let (info, range) = (instrument.info(field), instrument.range(patch, field));
        // A Stage 3 lacks some of the Stage 2's controls, and an effect uses only some of its slots.
        let is_slot = info.key.contains(".parameter") || info.key.contains(".modify");
        let has_values = info.kind == Kind::Text || range.start() < range.end();
        if seen.contains(&info.name) {
            shown.insert(pattern(&info.key));
        } else if info.kind != Kind::Fact
            && has_values
            && !is_slot
            && !SEARCH_ONLY.iter().any(|part| info.key.contains(part))
        {
            wanted.insert(pattern(&info.key));
        }
    }
    // The tone is picked on the Presets page.
    let missing: Vec<&String> = wanted.difference(&shown).filter(|key| *key != "tone").collect();
    assert!(missing.is_empty(), "on no page: {missing:?}");
}

#[test]
fn stage_has_a_place_for_every_control() {
    every_field_has_a_page::<Integra7Unit>(Family::Stage, None);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_stage_2_has_a_place_for_every_control() {
    let files =
        std::fs::read_dir(crate::reference::path("nord/corpus/ns2")).unwrap().map(|entry| entry.unwrap().path());
    let first = files.filter(|file| file.extension().is_some_and(|extension| extension == "ns2p")).min().unwrap();
    every_field_has_a_page::<Integra7Unit>(Family::Stage, Some(&first));
}

#[test]
fn integra7_has_a_place_for_every_control() {
    every_field_has_a_page::<Integra7Unit>(Family::Integra7, None);
}

#[test]
fn s3000_has_a_place_for_every_control() {
    every_field_has_a_page::<S3000Unit>(Family::S3000, None);
}

#[test]
fn the_search_lists_every_field_and_edits_what_it_finds() {
    let cases = [
        (Family::Stage, "b.synth.filter.freq.morph.pedal", "b filter freq pedal", "440 Hz"),
        (Family::S3000, "keygroup99.s1000.env2_to_pitch", "keygroup99 e_ptch", "+7"),
        (Family::Integra7, "part16.pcmd.note108.tva.env.level3", "part16.pcmd.note108.tva.env.level3", "5"),
    ];
    for (family, key, query, text) in cases {
        let mut driver: Driver<Integra7Unit> = editor(family, "");
        driver.click("Search");
        assert!(driver.shows(&format!("{} fields", driver.studio.session.instrument.count())));
        driver.write(query);
        driver.wait_for(&driver.name_of(key));
        driver.type_value(key, text);
        assert_eq!(driver.shown(key), text);
    }
}
