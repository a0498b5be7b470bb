//! Open, Save as, previous and next. Every file is read and written off the GUI thread.

use std::path::{Path, PathBuf};

use egui::{Context, Ui};

use super::desk::Desk;
use super::pages::BROWSER;
use super::pages::browser::Browser;
use super::picker::{Answer, Picker, Purpose};
use super::task::Task;
use crate::library::FileError;
use crate::patch::Contents;
use crate::session::{Session, preset};

/// The key under which the picker's last folder is saved.
const LAST_FOLDER: &str = "last_folder";
const MOST_REMARKS: usize = 3;

pub struct Files {
    pub browser: Browser,
    picker: Option<Picker>,
    opening: Option<Task<(PathBuf, Result<Contents, FileError>)>>,
    /// Gives the notice, if the file was written.
    saving: Option<Task<Option<String>>>,
}

impl Files {
    pub fn new(session: &Session) -> Self {
        Self { browser: Browser::new(session), picker: None, opening: None, saving: None }
    }

    pub fn pick(&mut self, context: &Context, desk: &Desk, purpose: Purpose) {
        let folder = desk.session.view(LAST_FOLDER).map(PathBuf::from);
        let mut extensions = preset::extensions(desk.session.family());
        if purpose == Purpose::Save {
            let (instrument, patch) = (desk.session.instrument, desk.session.sound().patch);
            // The first is offered, so it must be one that this sound can take: a Stage 2 program is no .ns3f.
            extensions.sort_by_cached_key(|extension| {
                instrument.writable().contains(extension) && instrument.write(&patch, extension).is_err()
            });
        }
        self.picker = Some(Picker::new(context, purpose, folder, &desk.overview.name, extensions));
    }

    /// Loads the browser's next program, or with a negative step an earlier one.
    pub fn step(&mut self, step: isize) {
        self.browser.steps += step;
    }

    pub fn browse(&mut self, ui: &mut Ui, desk: &mut Desk) {
        if self.browser.show(ui, desk, self.picker.is_none()) {
            self.pick(ui, desk, Purpose::Browse);
        }
    }

    pub fn dialog(&mut self, context: &Context, desk: &mut Desk) {
        let Some(answer) = self.picker.as_mut().and_then(|picker| picker.show(context)) else { return };
        let (Some(picker), Answer::Chosen(path)) = (self.picker.take(), answer) else { return };
        let session = desk.session.clone();
        session.set_view(LAST_FOLDER, &path.parent().unwrap_or(&path).to_string_lossy());
        desk.notice = None;
        match picker.purpose {
            Purpose::Browse => self.browser.point_at(desk, path),
            Purpose::Open => {
                let read = move || (path.clone(), preset::read_programs(&path, session.family()));
                self.opening = Some(Task::once(context, read));
            }
            Purpose::Save => {
                let save = move || {
                    let remark = session.save_as(&path).ok()?.map(|remark| format!(". {remark}"));
                    Some(format!("Saved as {}{}", path.display(), remark.unwrap_or_default()))
                };
                self.saving = Some(Task::once(context, save));
            }
        }
    }

    pub fn poll(&mut self, context: &Context, desk: &mut Desk) {
        if let Some((path, contents)) = Task::finish(&mut self.opening)
            && let Err(error) = contents.and_then(|contents| self.opened(desk, &path, &contents))
        {
            desk.session.set_error(Some(error.to_string()));
            context.request_repaint();
        }
        if let Some(notice) = Task::finish(&mut self.saving).flatten() {
            desk.session.set_error(None);
            desk.notice = Some(notice);
        }
        self.browser.poll(context, desk);
    }

    fn opened(&mut self, desk: &mut Desk, path: &Path, contents: &Contents) -> Result<(), FileError> {
        match &contents.programs[..] {
            [program] => {
                desk.load(program, None).map_err(|cause| FileError::new(path, cause))?;
                let remarks = &contents.remarks[..contents.remarks.len().min(MOST_REMARKS)];
                desk.notice = (!remarks.is_empty()).then(|| format!("{}: {}", path.display(), remarks.join("; ")));
                self.browser.follow(path);
            }
            _ => {
                desk.session.set_error(None);
                self.browser.point_at(desk, path.to_owned());
                desk.go_to(BROWSER);
            }
        }
        Ok(())
    }
}
