//! Picks a part's tone by category, engine and name. The up and down arrows audition.

use std::collections::BTreeMap;
use std::sync::Arc;

use egui::Ui;

use super::{PAGES, part_bar, strip};
use crate::editor::desk::{Control, Desk};
use crate::editor::pages::device::user_tone_name;
use crate::editor::theme::{CAUTION, FAINT, LABEL, TEXT};
use crate::editor::widgets::card::Row;
use crate::editor::widgets::cell::join;
use crate::editor::widgets::{buttons, list, menu};
use crate::engine::List;
use crate::integra7::tones::{Tone, all};
use crate::integra7::{Part, ToneKind};

#[derive(Clone, Default, PartialEq)]
struct Filter {
    words: String,
    category: Option<&'static str>,
    kind: Option<ToneKind>,
    /// How many user tones have names, which a search also finds.
    named: usize,
}

#[derive(Default)]
struct Matches {
    filter: Filter,
    /// Positions in the list of all tones.
    tones: Vec<usize>,
    categories: Vec<(Option<&'static str>, usize)>,
}

/// The field's value is one more than the tone's position.
fn selection(desk: &mut Desk, part: Part) -> (Control, Option<usize>) {
    let control = desk.keyed(&join(&strip(desk, part), "tone"));
    let position = usize::try_from(control.value - 1).ok();
    (control, position)
}

fn name<'a>(desk: &'a Desk, tone: &'a Tone) -> &'a str {
    if tone.name.is_empty() { user_tone_name(desk, tone.selection).unwrap_or_default() } else { tone.name }
}

/// A tone's bank and name. A sound that was loaded or fetched has its own name, over the preset
/// that was selected to make room for it.
pub fn title(desk: &mut Desk, part: Part) -> Option<(&'static str, String)> {
    let tone = all().get(selection(desk, part).1?)?;
    let own = tone.selection.kind().map(|kind| desk.keyed(&format!("part{}.{}.name", part.number(), kind.key())));
    let named = own.filter(|own| own.is_known).map_or_else(|| name(desk, tone).to_owned(), |own| desk.shown(&own));
    Some((tone.bank, if named.trim().is_empty() { format!("{:04}", tone.number) } else { named }))
}

/// Names a part's tone, and leads to this page.
pub fn button(ui: &mut Ui, desk: &mut Desk, part: Part) {
    let text = title(desk, part).map_or("Choose a tone".to_owned(), |(bank, name)| format!("{bank}   {name}"));
    if menu::button(ui, "The part's tone", &text, ui.available_width()).clicked() {
        desk.go_to(PAGES[1].name);
    }
}

fn find(desk: &Desk, filter: &Filter) -> Matches {
    let words = filter.words.to_lowercase();
    let is_found = |tone: &Tone| {
        filter.kind.is_none_or(|kind| tone.selection.kind() == Some(kind))
            && (words.is_empty()
                || list::has_words(&format!("{} {} {}", tone.text(), name(desk, tone), tone.category()), &words))
    };
    let mut counts: BTreeMap<&'static str, usize> = BTreeMap::new();
    let mut tones: Vec<usize> = Vec::new();
    for (position, tone) in all().iter().enumerate().filter(|(_, tone)| is_found(tone)) {
        let category = tone.category();
        *counts.entry(category).or_default() += 1;
        tones.extend(filter.category.is_none_or(|wanted| wanted == category).then_some(position));
    }
    let categories =
        [(None, counts.values().sum())].into_iter().chain(counts.iter().map(|(name, count)| (Some(*name), *count)));
    Matches { filter: filter.clone(), tones, categories: categories.collect() }
}

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let part = part_bar(ui, desk);
    let id = ui.make_persistent_id("tones");
    let matches = ui.data(|data| data.get_temp(id)).unwrap_or_else(|| Arc::new(find(desk, &Filter::default())));
    let mut filter = Filter { named: desk.listed(List::UserTones).count(), ..matches.filter.clone() };
    let mut row = Row::new(ui, 4.0);
    row.card(1.0, "Categories", |ui| {
        list::rows(ui, "categories", matches.categories.len(), None, |ui, index| {
            let (category, count) = matches.categories[index];
            let columns = [(category.unwrap_or("All"), TEXT, 0.75), (&count.to_string(), FAINT, 0.25)];
            if list::row(ui, category == filter.category, &columns).clicked() {
                filter.category = category;
            }
        });
    });
    row.card(3.0, "", |ui| {
        ui.horizontal(|ui| {
            for kind in [None].into_iter().chain(ToneKind::ALL.map(Some)) {
                if buttons::choice(ui, kind.map_or("Any", ToneKind::short_name), kind == filter.kind, None).clicked() {
                    filter.kind = kind;
                }
            }
            let search = list::filter_box(ui, &mut filter.words, "Search the tones", f32::INFINITY);
            if ui.memory(|memory| memory.focused().is_none()) {
                search.request_focus();
            }
        });
        tones(ui, desk, part, &matches.tones);
    });
    drop(row);
    let is_changed = filter != matches.filter;
    let matches = if is_changed { Arc::new(find(desk, &filter)) } else { matches };
    ui.data_mut(|data| data.insert_temp(id, matches));
    if is_changed {
        ui.request_repaint();
    }
}

fn tones(ui: &mut Ui, desk: &mut Desk, part: Part, shown: &[usize]) {
    let (control, current) = selection(desk, part);
    let position = current.and_then(|current| shown.binary_search(&current).ok());
    let arrowed = list::arrowed(ui, position, shown.len());
    // The part's tone is brought into view when the page, the part or the list is new.
    let (id, pass) = (ui.make_persistent_id("last shown"), ui.cumulative_pass_nr());
    let is_new = ui.data_mut(|data| {
        std::mem::replace(data.get_temp_mut_or_default(id), (pass + 1, part, shown.len())) != (pass, part, shown.len())
    });
    let mut wanted = arrowed.map(|row| shown[row]);
    list::rows(ui, "tones", shown.len(), arrowed.or(is_new.then(|| position.unwrap_or(0))), |ui, row| {
        let tone = &all()[shown[row]];
        let place = format!("{} {:04}", tone.bank, tone.number);
        let needs =
            tone.selection.expansion().map(|expansion| format!("Needs {}", expansion.name())).unwrap_or_default();
        let name = Some(name(desk, tone)).filter(|name| !name.is_empty()).unwrap_or(&place);
        let columns =
            [(name, TEXT, 0.32), (tone.category(), LABEL, 0.25), (&place, FAINT, 0.25), (&needs, CAUTION, 0.18)];
        if list::row(ui, current == Some(shown[row]), &columns).clicked() {
            wanted = Some(shown[row]);
        }
    });
    if let Some(position) = wanted {
        desk.nudge(&control, position as i32 + 1 - control.value);
    }
}
