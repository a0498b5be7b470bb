//! Chooses a file or folder inside the window. A system dialog needs a desktop service that may be
//! missing, and holds a thread that could not be stopped when the host unloads us.

use std::path::{Path, PathBuf};

use egui::{Align, Context, Key, Layout, TextEdit, Ui, vec2};

use super::task::Task;
use super::theme;
use super::widgets::{buttons, list, menu};
use crate::library;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Purpose {
    Open,
    Save,
    /// A folder or a file, for the browser.
    Browse,
}

pub enum Answer {
    Cancelled,
    Chosen(PathBuf),
}

struct Item {
    name: String,
    path: PathBuf,
    is_folder: bool,
}

#[derive(Default)]
struct Listing {
    places: Vec<Item>,
    items: Vec<Item>,
    failure: Option<String>,
}

pub struct Picker {
    pub purpose: Purpose,
    folder: PathBuf,
    typed: String,
    extensions: Vec<&'static str>,
    extension: usize,
    shows_all: bool,
    listing: Listing,
    reading: Option<Task<Listing>>,
    /// A file that is there already, and waits for the user's word.
    replacing: Option<PathBuf>,
}

impl Picker {
    /// `name` and `extensions` are for saving.
    pub fn new(
        context: &Context,
        purpose: Purpose,
        folder: Option<PathBuf>,
        name: &str,
        extensions: Vec<&'static str>,
    ) -> Self {
        let typed = if purpose == Purpose::Save {
            name.trim().replace(|c| "/\\:*?\"<>|".contains(c), "-")
        } else {
            String::new()
        };
        let mut picker = Self {
            purpose,
            folder: PathBuf::new(),
            typed,
            extensions,
            extension: 0,
            shows_all: false,
            listing: Listing::default(),
            reading: None,
            replacing: None,
        };
        picker.enter(context, folder.or_else(std::env::home_dir).unwrap_or_else(|| "/".into()));
        picker
    }

    fn enter(&mut self, context: &Context, folder: PathBuf) {
        self.folder.clone_from(&folder);
        self.listing.items.clear();
        self.reading = Some(Task::once(context, move || read(&folder)));
    }

    pub fn show(&mut self, context: &Context) -> Option<Answer> {
        if let Some(listing) = Task::finish(&mut self.reading) {
            self.listing = listing;
        }
        let modal = buttons::dialog(context, "picker");
        let shown = modal.show(context, |ui| match self.replacing.clone() {
            Some(path) => self.ask_to_replace(ui, path),
            None => self.choose(ui),
        });
        if shown.should_close() { Some(Answer::Cancelled) } else { shown.inner }
    }

    fn ask_to_replace(&mut self, ui: &mut Ui, path: PathBuf) -> Option<Answer> {
        let question = format!("{} is there already. Replace it?", path.display());
        let is_agreed = buttons::confirm(ui, &question, "Replace")?;
        self.replacing = None;
        is_agreed.then_some(Answer::Chosen(path))
    }

    fn choose(&mut self, ui: &mut Ui) -> Option<Answer> {
        let (title, verb) = match self.purpose {
            Purpose::Open => ("Open a program", "Open file"),
            Purpose::Save => ("Save the sound", "Save"),
            Purpose::Browse => ("Choose a folder, bundle, backup or disk image", "Choose"),
        };
        ui.set_width(700.0);
        ui.heading(title);
        let mut going = None;
        ui.horizontal(|ui| {
            if ui.add_enabled(self.folder.parent().is_some(), egui::Button::new("Up")).clicked() {
                going = self.folder.parent().map(Path::to_owned);
            }
            ui.checkbox(&mut self.shows_all, "All files");
            ui.add(egui::Label::new(egui::RichText::new(self.folder.display().to_string()).weak()).truncate());
        });
        let mut is_accepted = false;
        ui.horizontal(|ui| {
            let column = |ui: &mut Ui, width: f32, contents: &mut dyn FnMut(&mut Ui)| {
                ui.allocate_ui_with_layout(vec2(width, 312.0), Layout::default(), |ui| {
                    ui.painter().rect_filled(ui.max_rect(), 4, theme::WELL);
                    ui.take_available_space();
                    contents(ui);
                });
            };
            column(ui, 140.0, &mut |ui| {
                list::rows(ui, "places", self.listing.places.len(), None, |ui, index| {
                    let place = &self.listing.places[index];
                    if list::row(ui, place.path == self.folder, &[(&place.name, theme::LABEL, 1.0)]).clicked() {
                        going = Some(place.path.clone());
                    }
                });
            });
            column(ui, ui.available_width(), &mut |ui| is_accepted = self.items(ui, &mut going));
        });
        let mut answer = None;
        ui.allocate_ui_with_layout(vec2(ui.available_width(), 26.0), Layout::right_to_left(Align::Center), |ui| {
            is_accepted |= buttons::main(ui, verb).clicked();
            if ui.button("Cancel").clicked() {
                answer = Some(Answer::Cancelled);
            }
            if self.purpose == Purpose::Save {
                let text = |index: i32| format!(".{}", self.extensions[index as usize]);
                let (current, last) = (self.extension as i32, self.extensions.len() as i32 - 1);
                let button = menu::button(ui, "Format", &text(current), 100.0);
                self.extension = menu::pick(&button, 0..=last, current, text).unwrap_or(current) as usize;
            }
            let edit =
                TextEdit::singleline(&mut self.typed).hint_text("A name, or a whole path").margin(vec2(8.0, 5.0));
            let name = ui.add(edit.desired_width(f32::INFINITY)).accessible_name("File name");
            is_accepted |= name.lost_focus() && ui.input(|input| input.key_pressed(Key::Enter));
            if ui.memory(|memory| memory.focused().is_none()) {
                name.request_focus();
            }
        });
        if let Some(folder) = going {
            self.enter(ui, folder);
        }
        if is_accepted { self.accept(ui) } else { answer }
    }

    /// Whether a file was double-clicked.
    fn items(&mut self, ui: &mut Ui, going: &mut Option<PathBuf>) -> bool {
        if let Some(failure) = &self.listing.failure {
            ui.colored_label(theme::BAD, failure);
        }
        let is_ours = |path: &Path| {
            library::is_worth_reading(path) || self.extensions.contains(&library::extension(path).as_str())
        };
        let is_shown =
            |item: &&Item| self.shows_all || (!item.name.starts_with('.') && (item.is_folder || is_ours(&item.path)));
        let items: Vec<&Item> = self.listing.items.iter().filter(is_shown).collect();
        if items.is_empty() && self.reading.is_none() && self.listing.failure.is_none() {
            egui::Frame::NONE.inner_margin(8).show(ui, |ui| ui.weak("No programs or folders are here."));
        }
        let mut is_accepted = false;
        list::rows(ui, &self.folder.to_string_lossy(), items.len(), None, |ui, index| {
            let item = items[index];
            let (colour, kind) = if item.is_folder { (theme::accent(ui), "Folder") } else { (theme::TEXT, "") };
            let row = list::row(ui, item.name == self.typed, &[(&item.name, colour, 0.86), (kind, theme::FAINT, 0.14)]);
            if row.clicked() && !(item.is_folder && self.purpose == Purpose::Save) {
                self.typed.clone_from(&item.name);
            }
            if row.double_clicked() {
                is_accepted = !item.is_folder;
                *going = item.is_folder.then(|| item.path.clone());
            }
        });
        if going.is_some() && self.purpose != Purpose::Save {
            self.typed.clear();
        }
        is_accepted
    }

    fn accept(&mut self, context: &Context) -> Option<Answer> {
        // A file manager's "copy as path" adds the quotes.
        let typed = self.typed.trim().trim_matches('"');
        let listed = self.listing.items.iter().find(|item| item.name == self.typed).map(|item| item.path.clone());
        let at_home = Path::new(typed).strip_prefix("~").ok().and_then(|rest| Some(std::env::home_dir()?.join(rest)));
        let mut path = listed.or(at_home).unwrap_or_else(|| self.folder.join(typed));
        if path.is_dir() && self.purpose != Purpose::Browse {
            self.typed.clear();
            self.enter(context, path);
            return None;
        }
        if self.purpose == Purpose::Save {
            if !self.extensions.contains(&library::extension(&path).as_str()) {
                path.add_extension(self.extensions[self.extension]);
            }
            if path.exists() {
                self.replacing = Some(path);
                return None;
            }
        }
        Some(Answer::Chosen(path))
    }
}

fn read(folder: &Path) -> Listing {
    let item = |path: PathBuf| {
        let name = path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned();
        Item { name, is_folder: path.is_dir(), path }
    };
    let home = std::env::home_dir().into_iter();
    let own = home.flat_map(|home| ["", "Desktop", "Documents", "Downloads", "Music"].map(|name| home.join(name)));
    let drives: Vec<PathBuf> = match cfg!(windows) {
        true => ('A'..='Z').map(|letter| format!("{letter}:\\").into()).collect(),
        false => ["/Volumes", "/media", "/run/media", "/"].map(PathBuf::from).into(),
    };
    let mut listing =
        Listing { places: own.chain(drives).map(item).filter(|place| place.is_folder).collect(), ..Listing::default() };
    match std::fs::read_dir(folder) {
        Ok(entries) => listing.items = entries.flatten().map(|entry| item(entry.path())).collect(),
        Err(error) => listing.failure = Some(format!("This folder cannot be read: {error}")),
    }
    listing.items.sort_by_cached_key(|item| (!item.is_folder, item.name.to_lowercase()));
    listing
}
