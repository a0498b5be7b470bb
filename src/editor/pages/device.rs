//! What can be asked of the instrument itself. Whatever changes its stored memory or its loaded
//! expansions waits behind a question that names it.

use egui::{Align, Button, Label, Layout, RichText, Ui, vec2};

use super::SETTINGS;
use crate::editor::desk::Desk;
use crate::editor::theme::{self, CAUTION, FAINT, TEXT};
use crate::editor::widgets::card::{self, Row};
use crate::editor::widgets::{buttons, list, menu};
use crate::engine::{Command, List, Scope};
use crate::integra7::{Part, Selection, ToneKind};
use crate::patch::{Cells, Family};
use crate::s3000::settings::SLOT;

const STUDIO_SETS: u16 = 64;

struct Question {
    words: String,
    verb: &'static str,
    command: Command,
}

#[derive(Default)]
pub struct Device {
    question: Option<Question>,
    /// The user memories to store to, counted from 0: a tone's, and a Studio Set's.
    numbers: [u16; 2],
}

fn no_way_back(desk: &Desk) -> &'static str {
    if desk.is_hosted && desk.overview.link.is_none() {
        "This needs a way back from the instrument. In Settings, choose its ports or switch on Replies on the track."
    } else {
        "This needs a way back from the instrument. In Settings, choose both an output and an input port."
    }
}

pub fn why_not_fetch(desk: &Desk) -> Option<&'static str> {
    match desk.session.family() {
        Family::Stage => Some("An instrument's sound cannot be turned back into a Nord program."),
        _ => (!desk.can_ask()).then_some(no_way_back(desk)),
    }
}

/// The name of an INTEGRA-7's user tone, if it has been read.
pub fn user_tone_name(desk: &Desk, selection: Selection) -> Option<&str> {
    name_in(desk, List::UserTones, selection.raw() as u32)
}

fn name_in(desk: &Desk, list: List, number: u32) -> Option<&str> {
    desk.listed(list).find(|entry| entry.number == number).map(|entry| entry.name.as_str())
}

fn request(ui: &mut Ui, desk: &mut Desk, name: &str, help: &str, command: Command) {
    let is_possible = if command == Command::PutBack { desk.overview.engine.can_put_back } else { desk.can_ask() };
    ui.allocate_ui_with_layout(vec2(ui.available_width(), 34.0), Layout::left_to_right(Align::Center), |ui| {
        if ui.add_enabled_ui(is_possible, |ui| ui.add_sized([128.0, 26.0], Button::new(name))).inner.clicked() {
            desk.command(command);
        }
        ui.add(Label::new(RichText::new(help).small().weak()).wrap());
    });
}

impl Device {
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let target = desk.target();
        if target == Family::Stage {
            return card::single(ui, "Nord Stage", |ui| {
                _ = ui.weak("A Nord is driven by controllers alone, and cannot be asked anything.")
            });
        }
        if !desk.can_ask() {
            card::single(ui, "", |ui| {
                ui.horizontal(|ui| {
                    if ui.button("Open Settings").clicked() {
                        desk.go_to(SETTINGS);
                    }
                    ui.colored_label(CAUTION, no_way_back(desk));
                });
            });
        }
        let can_store = desk.session.family() == Family::Integra7;
        let mut row = Row::new(ui, if can_store || target == Family::S3000 { 3.0 } else { 2.0 });
        row.card(1.2, "Ask the instrument", |ui| requests(ui, desk, target));
        if target == Family::S3000 {
            let slot = desk.patch().setting(&SLOT) as u32 - 1;
            row.card(0.9, "Programs", |ui| names(ui, desk, &[List::Programs], Some(slot)));
            row.card(0.9, "Samples", |ui| names(ui, desk, &[List::MissingSamples, List::Samples], None));
        } else {
            row.card(0.8, "Expansions", |ui| self.expansions(ui, desk));
            if can_store {
                row.card(1.0, "Store to user memory", |ui| self.stores(ui, desk));
            }
        }
        drop(row);
        if let Some(question) = &self.question {
            let shown =
                buttons::dialog(ui, "question").show(ui, |ui| buttons::confirm(ui, &question.words, question.verb));
            if shown.inner == Some(true) {
                desk.command(question.command);
            }
            self.question.take_if(|_| shown.inner.is_some() || shown.should_close());
        }
    }

    fn expansions(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let joined = |list| desk.listed(list).map(|entry| entry.name.as_str()).collect::<Vec<&str>>().join(", ");
        let (loaded, missing) = (joined(List::Expansions), joined(List::MissingExpansions));
        for (slot, letter) in (0..).zip('A'..='D') {
            let (name, colour) = name_in(desk, List::Expansions, slot).map_or(("Not read", FAINT), |name| (name, TEXT));
            list::row(ui, false, &[(&format!("Slot {letter}"), theme::LABEL, 0.35), (name, colour, 0.65)]);
        }
        if !missing.is_empty() {
            ui.colored_label(CAUTION, format!("This sound needs {missing}."));
        }
        ui.horizontal_wrapped(|ui| {
            if ui.add_enabled(desk.can_ask(), Button::new("Read the slots")).clicked() {
                desk.command(Command::ReadExpansions);
            }
            if ui.add_enabled(desk.can_ask() && !missing.is_empty(), Button::new("Load what is missing")).clicked() {
                let words = format!(
                    "Load {missing}? The slots hold {loaded}, and one that this sound does not need may be replaced. \
                     Loading takes a while, and interrupts the sound."
                );
                self.question = Some(Question { words, verb: "Load", command: Command::LoadExpansions });
            }
        });
    }

    fn stores(&mut self, ui: &mut Ui, desk: &Desk) {
        let part = Part::bound(desk.patch());
        let kind = Selection::of(part, |cell| desk.session.store.byte(cell)).and_then(Selection::kind);
        ui.weak("Nothing else that Patchwire does changes the instrument's stored sounds.");
        match kind {
            Some(kind) => self.store(ui, desk, Some(kind), &format!("the tone of part {}", part.number())),
            None => _ = ui.weak("To store a tone, first load, fetch or select one that can be edited."),
        }
        self.store(ui, desk, None, "the Studio Set");
    }

    /// A tone of `kind`, or else the Studio Set.
    fn store(&mut self, ui: &mut Ui, desk: &Desk, kind: Option<ToneKind>, what: &str) {
        let memory = |number: u16| match kind {
            Some(kind) => {
                (format!("{} User {:04}", kind.short_name(), number + 1), user_tone_name(desk, kind.user(number)))
            }
            None => (format!("Studio Set {:02}", number + 1), name_in(desk, List::StudioSets, number.into())),
        };
        let text = |number: i32| {
            let (place, name) = memory(number as u16);
            format!("{place}  {}", name.unwrap_or_default())
        };
        let last = kind.map_or(STUDIO_SETS, ToneKind::user_memories) - 1;
        let number = &mut self.numbers[usize::from(kind.is_none())];
        *number = last.min(*number);
        ui.add_space(6.0);
        let button = menu::button(ui, &format!("Memory for {what}"), &text((*number).into()), ui.available_width());
        *number = menu::pick(&button, 0..=last.into(), (*number).into(), text).map_or(*number, |picked| picked as u16);
        if ui.add_enabled(desk.can_ask(), Button::new(format!("Store {what}"))).clicked() {
            let (place, name) = memory(*number);
            let holding =
                name.map_or("whose name has not been read".to_owned(), |name| format!("which holds \"{name}\""));
            let words = format!("Overwrite {place}, {holding}, with {what}? This cannot be undone.");
            let scope = if kind.is_some() { Scope::Own } else { Scope::Everything };
            self.question =
                Some(Question { words, verb: "Overwrite", command: Command::Store { scope, number: *number } });
        }
    }
}

fn requests(ui: &mut Ui, desk: &mut Desk, target: Family) {
    let is_akai = target == Family::S3000;
    let (identity, names) = match is_akai {
        true => ("exclusive channel", "List the programs and samples in the sampler's memory."),
        false => ("Device ID", "List the user tones and Studio Sets, for the tone picker and for storing."),
    };
    let detected = match desk.overview.engine.detected {
        Some(wire) => format!("It has answered, with {identity} {}.", u32::from(wire) + 1),
        None => format!("Find the instrument and its {identity}. It has not answered so far."),
    };
    request(ui, desk, "Detect", &detected, Command::Detect);
    match desk.session.family() {
        Family::Integra7 => {
            request(ui, desk, "Fetch the part", "Read this instance's part and its tone.", Command::Fetch(Scope::Own));
            request(
                ui,
                desk,
                "Fetch Studio Set",
                "Read the Studio Set with all sixteen tones.",
                Command::Fetch(Scope::Everything),
            );
        }
        Family::S3000 => request(
            ui,
            desk,
            "Fetch the program",
            "Read the program in this instance's slot.",
            Command::Fetch(Scope::Own),
        ),
        Family::Stage => {}
    }
    request(
        ui,
        desk,
        "Verify",
        "Read back what was sent and repair any difference. Only then is it confirmed.",
        Command::Verify,
    );
    request(
        ui,
        desk,
        "Put back",
        "Restore what the instrument held before Patchwire first wrote to it.",
        Command::PutBack,
    );
    request(ui, desk, "Read names", names, Command::ReadNames);
}

fn names(ui: &mut Ui, desk: &Desk, lists: &[List], ours: Option<u32>) {
    let entries: Vec<_> = lists.iter().flat_map(|&list| desk.listed(list)).collect();
    if entries.is_empty() {
        ui.weak("Read names lists them.");
        return;
    }
    list::rows(ui, "names", entries.len(), None, |ui, index| {
        let entry = entries[index];
        let (note, colour) = match entry.list {
            List::MissingSamples => ("Missing".to_owned(), theme::BAD),
            _ => ((entry.number + 1).to_string(), TEXT),
        };
        list::row(ui, Some(entry.number) == ours, &[(&entry.name, colour, 0.7), (&note, FAINT, 0.3)]);
    });
}
