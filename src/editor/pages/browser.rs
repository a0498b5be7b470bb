//! The programs of a folder, bundle, backup or disk image, or else the demos. The header's
//! previous and next go through this list. Nothing is read until the list is needed.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use egui::{Align, Context, Layout, Ui};

use super::scan::{Finding, scan};
use crate::editor::desk::Desk;
use crate::editor::history::Streak;
use crate::editor::status::meter;
use crate::editor::task::Task;
use crate::editor::theme::{self, CAUTION, FAINT, LABEL, TEXT};
use crate::editor::widgets::card::Row;
use crate::editor::widgets::{buttons, list};
use crate::library;
use crate::patch::{Family, Program};
use crate::session::Session;

/// The key under which the chosen folder or file is saved.
const FOLDER: &str = "folder";

#[derive(Clone, PartialEq)]
enum Source {
    Demos,
    /// The other files beside one that was opened.
    Beside(PathBuf),
    Chosen(PathBuf),
}

#[derive(Clone, PartialEq)]
enum Shelf {
    All,
    Category(String),
    Unread,
}

struct Item {
    program: Program,
    path: Arc<Path>,
    /// The path from the source on.
    place: String,
    /// What a search looks through, in lower case.
    words: String,
}

#[derive(Default)]
struct Found {
    items: Vec<Item>,
    categories: BTreeMap<String, usize>,
    /// Each with its reason.
    unread: Vec<(String, String)>,
    files_read: usize,
    files: Option<usize>,
    /// Of the items that the search and shelf let through.
    shown: Vec<usize>,
    current: Option<usize>,
}

pub struct Browser {
    source: Source,
    /// `None` until the source is read.
    found: Option<Found>,
    scanning: Option<Task<Finding>>,
    query: String,
    shelf: Shelf,
    /// A file that was opened, whose place in the list is still to be found.
    opened: Option<PathBuf>,
    /// Presses of next, less those of previous, that wait for the list.
    pub steps: isize,
}

/// Our own sounds for a plugin. Any plugin can also translate Stage's.
pub fn demos(family: Family) -> Vec<Program> {
    let translated = (family != Family::Stage).then_some(Family::Stage);
    [family].into_iter().chain(translated).flat_map(|family| library::instrument(family).demos()).collect()
}

impl Found {
    fn add(&mut self, program: Program, path: Arc<Path>, place: &str) {
        if !program.category.is_empty() {
            *self.categories.entry(program.category.clone()).or_default() += 1;
        }
        let words = format!("{} {} {place}", program.name, program.category).to_lowercase();
        self.items.push(Item { program, path, place: place.to_owned(), words });
    }

    fn take(&mut self, finding: Finding, root: &Path, family: Family) {
        let (path, contents) = match finding {
            Finding::Count(files) => return (self.files, self.files_read) = (Some(files), 0),
            Finding::File(path, contents) => (Arc::<Path>::from(path), contents),
        };
        self.files_read += 1;
        let below = path.strip_prefix(root).ok().filter(|below| !below.as_os_str().is_empty());
        let place = below.map(Path::as_os_str).or(path.file_name()).unwrap_or_default().to_string_lossy();
        let (programs, mut reasons) =
            contents.map_or_else(|cause| (Vec::new(), vec![cause]), |read| (read.programs, read.remarks));
        let (ours, others): (Vec<Program>, Vec<Program>) =
            programs.into_iter().partition(|program| [family, Family::Stage].contains(&program.family));
        reasons.extend(others.first().map(|other| format!("it is for Patchwire {}", other.family.name())));
        self.unread.extend(reasons.into_iter().map(|reason| (place.to_string(), reason)));
        ours.into_iter().for_each(|program| self.add(program, path.clone(), &place));
    }

    fn filter(&mut self, query: &str, shelf: &Shelf) {
        let query = query.to_lowercase();
        let is_shown = |item: &Item| {
            !matches!(shelf, Shelf::Category(category) if *category != item.program.category)
                && query.split_whitespace().all(|word| item.words.contains(word))
        };
        self.shown = (0..self.items.len()).filter(|&index| is_shown(&self.items[index])).collect();
    }

    fn position(&self) -> Option<usize> {
        self.shown.binary_search(&self.current?).ok()
    }

    fn load(&mut self, desk: &mut Desk, position: usize) {
        self.current = Some(self.shown[position]);
        let item = &self.items[self.shown[position]];
        if let Err(cause) = desk.load(&item.program, Some(Streak::Auditions)) {
            desk.session.set_error(Some(format!("{}: {cause}", item.place)));
        }
    }
}

impl Browser {
    pub fn new(session: &Session) -> Self {
        let source = session.view(FOLDER).map_or(Source::Demos, |folder| Source::Chosen(folder.into()));
        Self { source, found: None, scanning: None, query: String::new(), shelf: Shelf::All, opened: None, steps: 0 }
    }

    pub fn point_at(&mut self, desk: &Desk, path: PathBuf) {
        desk.session.set_view(FOLDER, &path.to_string_lossy());
        self.change_source(Source::Chosen(path));
    }

    /// Has previous and next go on from a file that was opened.
    pub fn follow(&mut self, path: &Path) {
        if !matches!(&self.source, Source::Chosen(root) if path.starts_with(root)) {
            self.change_source(Source::Beside(path.parent().unwrap_or(path).to_owned()));
        }
        self.opened = Some(path.to_owned());
    }

    fn change_source(&mut self, source: Source) {
        (self.source, self.found, self.scanning, self.shelf) = (source, None, None, Shelf::All);
        self.query.clear();
    }

    fn begin(&mut self, context: &Context, family: Family) {
        if self.found.is_some() {
            return;
        }
        let found = self.found.insert(Found::default());
        match self.source.clone() {
            Source::Demos => {
                for demo in demos(family) {
                    let place = format!("{} demo", demo.family.name());
                    found.add(demo, Path::new("").into(), &place);
                }
                found.filter(&self.query, &self.shelf);
            }
            Source::Beside(root) | Source::Chosen(root) => {
                let is_deep = matches!(self.source, Source::Chosen(_));
                self.scanning = Some(Task::spawn(context, move |reporter| scan(&root, is_deep, family, reporter)));
            }
        }
    }

    pub fn poll(&mut self, context: &Context, desk: &mut Desk) {
        let family = desk.session.family();
        if self.steps != 0 {
            self.begin(context, family);
        }
        let Some(found) = &mut self.found else { return };
        if let (Some(task), Source::Beside(root) | Source::Chosen(root)) = (&mut self.scanning, &self.source) {
            std::iter::from_fn(|| task.take()).for_each(|finding| found.take(finding, root, family));
            found.filter(&self.query, &self.shelf);
            self.scanning.take_if(|task| task.is_done());
        }
        if self.scanning.is_some() && (self.opened.is_some() || found.shown.is_empty()) {
            return;
        }
        if let Some(opened) = self.opened.take() {
            found.current = found.items.iter().position(|item| *item.path == *opened);
        }
        let steps = std::mem::take(&mut self.steps);
        if steps != 0 && !found.shown.is_empty() {
            let from = found.position().map_or(-isize::from(steps > 0), |position| position as isize);
            found.load(desk, (from + steps).rem_euclid(found.shown.len() as isize) as usize);
        }
    }

    /// Whether the user asked to choose another source.
    pub fn show(&mut self, ui: &mut Ui, desk: &mut Desk, has_keys: bool) -> bool {
        let is_choosing = ui.horizontal(|ui| self.sources(ui, desk)).inner;
        self.begin(ui, desk.session.family());
        let Some(found) = &mut self.found else { return is_choosing };
        let mut row = Row::new(ui, 5.0);
        let shelf = self.shelf.clone();
        row.card(1.2, "Categories", |ui| shelves(ui, found, &mut self.shelf));
        row.card(3.8, "", |ui| {
            let search = list::filter_box(ui, &mut self.query, "Search by name, category or file", f32::INFINITY);
            if has_keys && ui.memory(|memory| memory.focused().is_none()) {
                search.request_focus();
            }
            if search.changed() || shelf != self.shelf {
                found.filter(&self.query, &self.shelf);
            }
            match self.shelf {
                Shelf::Unread => unread(ui, found),
                _ => programs(ui, desk, found, search.has_focus(), self.scanning.is_some()),
            }
        });
        is_choosing
    }

    fn sources(&mut self, ui: &mut Ui, desk: &Desk) -> bool {
        let saved = desk.session.view(FOLDER).map(PathBuf::from);
        let beside = Some(self.source.clone()).filter(|source| matches!(source, Source::Beside(_)));
        for source in [Some(Source::Demos), saved.map(Source::Chosen), beside].into_iter().flatten() {
            let name = match &source {
                Source::Demos => "Demos".to_owned(),
                Source::Beside(path) | Source::Chosen(path) => {
                    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().chars().take(28).collect()
                }
            };
            if buttons::choice(ui, &name, source == self.source, None).on_hover_text("Read it afresh.").clicked() {
                self.change_source(source);
            }
        }
        let is_choosing = ui.button("Choose a folder or file").clicked();
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| match (&self.scanning, &self.found) {
            (Some(_), Some(Found { files: Some(files), files_read, .. })) => {
                meter(ui, "Scanned", *files_read as f32 / *files as f32, 120.0, theme::accent(ui));
                ui.weak(format!("Reading file {files_read} of {files}"));
            }
            (Some(_), _) => _ = ui.weak("Looking for files"),
            _ => _ = ui.weak("The up and down arrows audition."),
        });
        is_choosing
    }
}

fn shelves(ui: &mut Ui, found: &Found, chosen: &mut Shelf) {
    let unread = (!found.unread.is_empty()).then_some((Shelf::Unread, "Not read", found.unread.len()));
    let categories =
        found.categories.iter().map(|(name, count)| (Shelf::Category(name.clone()), name.as_str(), *count));
    let shelves: Vec<_> =
        [(Shelf::All, "All", found.items.len())].into_iter().chain(unread).chain(categories).collect();
    list::rows(ui, "shelves", shelves.len(), None, |ui, index| {
        let (shelf, name, count) = &shelves[index];
        let colour = if *shelf == Shelf::Unread { CAUTION } else { TEXT };
        if list::row(ui, shelf == chosen, &[(name, colour, 0.7), (&count.to_string(), FAINT, 0.3)]).clicked() {
            *chosen = shelf.clone();
        }
    });
}

fn programs(ui: &mut Ui, desk: &mut Desk, found: &mut Found, has_keys: bool, is_scanning: bool) {
    if found.shown.is_empty() && !is_scanning {
        ui.weak(if found.items.is_empty() {
            "There is no program here that this plugin can load."
        } else {
            "No program matches."
        });
    }
    let arrowed = list::arrowed(ui, found.position(), found.shown.len()).filter(|_| has_keys);
    let mut wanted = arrowed;
    list::rows(ui, "programs", found.shown.len(), arrowed, |ui, position| {
        let Item { program, place, .. } = &found.items[found.shown[position]];
        let columns = [(&*program.name, TEXT, 0.34), (&program.category, LABEL, 0.18), (place, FAINT, 0.48)];
        if list::row(ui, found.current == Some(found.shown[position]), &columns).clicked() {
            wanted = Some(position);
        }
    });
    if let Some(position) = wanted {
        found.load(desk, position);
    }
}

fn unread(ui: &mut Ui, found: &Found) {
    list::rows(ui, "unread", found.unread.len(), None, |ui, index| {
        let (place, reason) = &found.unread[index];
        let words = format!("{place}: {reason}");
        list::row(ui, false, &[(&words, LABEL, 1.0)]).on_hover_text(&words);
    });
}
