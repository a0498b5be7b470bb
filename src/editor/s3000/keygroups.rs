//! The map of keygroups and their zones, and the choice of which keygroup the pages show.

use egui::{Button, Ui};

use crate::editor::desk::Desk;
use crate::editor::theme::{self, BAD, CAUTION, SERIES};
use crate::editor::widgets::card::{self, Card, card};
use crate::editor::widgets::zones::{self, Zone};
use crate::editor::widgets::{buttons, cell, menu};
use crate::engine::List;
use crate::s3000::keygroups::{count, duplicate, remove, resize};
use crate::s3000::layout::{MOST_KEYGROUPS, ZONES};
use crate::s3000::settings::KEYGROUP;

const VIEWED_KEYGROUP: &str = "keygroup";
const VIEWED_ZONE: &str = "zone";

#[rustfmt::skip]
const DETAILS: &[&[Card]] = &[
    &[card(1, "Keygroup", "", "key.low=Lowest_Key key.high=Highest_Key tune pitch.beat=Beat_Detune velocity_crossfade mute_group effects.bus effects.send").with(zone_table)],
];

/// The keygroup that is looked at, from 1. Looking at one does not change which the host automates.
fn viewed(desk: &Desk) -> Option<usize> {
    let count = count(desk.patch()).unwrap_or(MOST_KEYGROUPS);
    let automated = (desk.patch().setting(&KEYGROUP) as usize).min(count);
    desk.viewed(VIEWED_KEYGROUP, count + 1).filter(|&number| number > 0).or((automated > 0).then_some(automated))
}

/// Gives the prefix of the chosen keygroup's keys.
pub fn bar(ui: &mut Ui, desk: &mut Desk) -> String {
    let (whole, number) = (count(desk.patch()), viewed(desk));
    let automated = desk.patch().setting(&KEYGROUP) as usize;
    card::bar(ui, |ui| {
        let text = |number: i32| if number == 0 { "All keygroups".to_owned() } else { format!("Keygroup {number}") };
        let current = number.unwrap_or(0) as i32;
        let button = menu::button(ui, "Keygroup shown", &text(current), 140.0);
        let choices = i32::from(automated > 0)..=whole.unwrap_or(MOST_KEYGROUPS) as i32;
        if let Some(picked) = menu::pick(&button, choices, current, text) {
            desk.view(VIEWED_KEYGROUP, picked as usize);
        }
        ui.add_space(8.0);
        match whole {
            Some(whole) => structure(ui, desk, whole, number),
            None => {
                if buttons::main(ui, "New program").clicked() {
                    desk.rework(|patch| resize(patch, 1));
                }
                ui.colored_label(
                    CAUTION,
                    "No program is loaded. Only what you move is sent, and grey values are not known.",
                );
            }
        }
    });
    match number {
        Some(number) if number != automated => format!("keygroup{number}"),
        _ => "keygroup".to_owned(),
    }
}

fn structure(ui: &mut Ui, desk: &mut Desk, whole: usize, number: Option<usize>) {
    let has_room = whole < MOST_KEYGROUPS;
    let is_added = ui.add_enabled(has_room, Button::new("Add")).clicked();
    let is_copied = ui.add_enabled(has_room && number.is_some(), Button::new("Duplicate")).clicked();
    let is_removed = ui.add_enabled(whole > 1 && number.is_some(), Button::new("Remove")).clicked();
    match number {
        _ if is_added => desk.rework(|patch| resize(patch, whole + 1)),
        Some(number) if is_copied => desk.rework(|patch| _ = duplicate(patch, number - 1)),
        Some(number) if is_removed => desk.rework(|patch| _ = remove(patch, number - 1)),
        _ => {}
    }
    if is_added || is_copied || is_removed {
        desk.view(VIEWED_KEYGROUP, number.filter(|_| is_removed).map_or(whole + 1, |number| number.min(whole - 1)));
    }
    ui.add_space(8.0);
    ui.weak(match (number, whole) {
        (None, 2..) => "An edit goes to every keygroup. The values shown are the first one's.".to_owned(),
        (_, 1) => "1 keygroup".to_owned(),
        _ => format!("{whole} keygroups"),
    });
}

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let prefix = bar(ui, desk);
    let missing: Vec<String> = desk.listed(List::MissingSamples).map(|entry| entry.name.to_string()).collect();
    let mut places: Vec<(usize, usize)> = Vec::new();
    let mut zones: Vec<Zone> = Vec::new();
    for (number, zone) in
        (1..=count(desk.patch()).unwrap_or(0)).flat_map(|number| (0..ZONES.len()).map(move |zone| (number, zone)))
    {
        let mut keyed =
            |key: &str| desk.keyed(&format!("keygroup{number}.{}", key.replace('#', &(zone + 1).to_string())));
        let velocities = ["zone#.velocity.low", "zone#.velocity.high"].map(&mut keyed);
        if velocities[1].value > 0 {
            let (keys, sample) = (["key.low", "key.high"].map(&mut keyed), keyed("zone#.sample"));
            let sample = desk.shown(&sample).trim().to_owned();
            let (label, colour) = if missing.contains(&sample) {
                (format!("{sample} (missing)"), BAD)
            } else {
                (sample, SERIES[(number - 1) % SERIES.len()])
            };
            zones.push(Zone { name: format!("Keygroup {number} zone {}", zone + 1), label, keys, velocities, colour });
            places.push((number, zone));
        }
    }
    let (number, zone) = (viewed(desk), desk.viewed(VIEWED_ZONE, ZONES.len()).unwrap_or(0));
    let of_keygroup = || places.iter().position(|place| Some(place.0) == number);
    let chosen = places.iter().position(|&place| Some(place) == number.zip(Some(zone))).or_else(of_keygroup);
    let extra_lines =
        [!missing.is_empty(), desk.listed(List::Samples).next().is_some()].map(f32::from).iter().sum::<f32>();
    let height = (ui.available_height() - 264.0 - 30.0 * extra_lines).max(150.0);
    card::single(ui, "", |ui| {
        if let Some(clicked) = zones::map(ui, desk, &zones, chosen, height) {
            desk.view(VIEWED_KEYGROUP, places[clicked].0);
            desk.view(VIEWED_ZONE, places[clicked].1);
        }
        if !missing.is_empty() {
            ui.colored_label(BAD, format!("The sampler lacks these samples: {}", missing.join(", ")));
        }
    });
    card::page(ui, desk, &prefix, DETAILS);
}

fn zone_table(ui: &mut Ui, desk: &mut Desk, prefix: &str) {
    #[rustfmt::skip]
    const COLUMNS: [(&str, f32, &str); 11] = [
        ("Sample", 2.0, "sample"), ("Vel Low", 1.0, "velocity.low"), ("Vel High", 1.0, "velocity.high"), ("Tune", 1.1, "tune"),
        ("Loudness", 1.5, "loudness"), ("Filter", 1.0, "filter"), ("Pan", 1.0, "pan"), ("Playback", 2.0, "playback"),
        ("Tracking", 1.5, "tracking"), ("Output", 1.0, "output"), ("Vel Start", 1.0, "velocity_to_start"),
    ];
    cell::numbered_table(ui, desk, &COLUMNS, "Zone", &format!("{prefix}.zone"), ZONES.len());
    let samples: Vec<String> = desk.listed(List::Samples).map(|entry| entry.name.to_string()).collect();
    if samples.is_empty() {
        return;
    }
    ui.horizontal(|ui| {
        ui.label(egui::RichText::new("From the sampler's memory").small().color(theme::LABEL));
        for zone in 1..=ZONES.len() {
            let name = format!("Sample for zone {zone}");
            let (button, control) =
                (menu::button(ui, &name, &name, 140.0), desk.keyed(&format!("{prefix}.zone{zone}.sample")));
            let current = samples
                .iter()
                .position(|sample| sample == desk.shown(&control).trim())
                .map_or(-1, |index| index as i32);
            if let Some(index) =
                menu::pick(&button, 0..=samples.len() as i32 - 1, current, |index| samples[index as usize].clone())
                && let Err(cause) = desk.enter(control.field, &samples[index as usize])
            {
                desk.session.set_error(Some(format!("The sample was not chosen: {cause}")));
            }
        }
    });
}
