//! Everything in the window, with no tie to a real one.

use std::sync::Arc;
use std::sync::atomic::Ordering;

use egui::{
    Align, CentralPanel, Context, Event, Frame, Key, Layout, Margin, Modifiers, Panel, ScrollArea, Ui, Vec2, vec2,
};
use nice_plug::context::gui::GuiContext;

use super::desk::{Desk, PAGE};
use super::files::Files;
use super::history::History;
use super::pages::{BROWSER, DEVICE, MONITOR, Page, SEARCH, SETTINGS, START};
use super::pages::{device::Device, monitor::Monitor, ports::PortChooser, search::Search, settings, start};
use super::task::Task;
use super::theme::{self, GAP};
use super::widgets::keys::{Keys, PIANO};
use super::widgets::{buttons, typing};
use super::{header, integra7, s3000, stage, status, watcher};
use crate::patch::Family;
use crate::session::Session;

/// In points.
pub const DEFAULT_SIZE: Vec2 = vec2(1200.0, 780.0);
pub const SMALLEST_SIZE: Vec2 = vec2(940.0, 600.0);

const TOOLS: [&str; 5] = [BROWSER, SEARCH, MONITOR, DEVICE, SETTINGS];

fn own_pages(family: Family) -> &'static [Page] {
    match family {
        Family::Stage => stage::PAGES,
        Family::Integra7 => integra7::PAGES,
        Family::S3000 => s3000::PAGES,
    }
}

/// As on their tabs, and in a saved state.
pub fn page_names(family: Family) -> Vec<&'static str> {
    [START].into_iter().chain(own_pages(family).iter().map(|page| page.name)).chain(TOOLS).collect()
}

/// Reaches the host from when it is made until it is dropped.
pub struct App {
    desk: Desk,
    files: Files,
    ports: PortChooser,
    search: Search,
    monitor: Monitor,
    device: Device,
    watcher: Option<Task<()>>,
}

impl App {
    pub fn new(context: &Context, session: Arc<Session>, host: Option<GuiContext>) -> Self {
        theme::install(context, session.family());
        let is_hosted = host.is_some();
        session.set_host(host);
        if session.view(PAGE).is_none() {
            let first = own_pages(session.family()).first().filter(|_| !session.store.snapshot().is_blank());
            session.set_view(PAGE, first.map_or(START, |page| page.name));
        }
        let monitor = Monitor::default();
        Self {
            watcher: Some(watcher::watch(context, session.clone(), monitor.log.clone())),
            files: Files::new(&session),
            desk: Desk::new(session, is_hosted),
            ports: PortChooser::default(),
            search: Search::default(),
            monitor,
            device: Device::default(),
        }
    }

    pub(super) fn exchange_history(&mut self, history: &mut History) {
        std::mem::swap(&mut self.desk.history, history);
    }

    pub fn show(&mut self, ui: &mut Ui) {
        self.desk.begin_frame();
        self.files.poll(ui, &mut self.desk);
        self.shortcuts(ui);
        let before = self.outlook();
        // A host need not respect the smallest size, and zooming in makes any window smaller.
        if ui.available_width() < SMALLEST_SIZE.x - 1.0 {
            ScrollArea::horizontal().auto_shrink(false).show(ui, |ui| {
                ui.set_width(SMALLEST_SIZE.x);
                self.panels(ui);
            });
        } else {
            self.panels(ui);
        }
        self.files.dialog(ui, &mut self.desk);
        typing::show(ui, &mut self.desk);
        self.desk.end_frame();
        ui.input(|input| {
            if input.events.iter().any(|event| matches!(event, Event::MouseWheel { .. })) {
                self.desk.scrolled_at = input.time;
            }
        });
        let has_note_to_end = self.desk.held_note().is_some() && !ui.input(|input| input.pointer.any_down());
        if self.outlook() != before || has_note_to_end {
            ui.request_repaint();
        }
    }

    /// What a widget can change after others have drawn it.
    fn outlook(&self) -> (u64, Option<String>) {
        (self.desk.session.store.version(), self.desk.session.view(PAGE))
    }

    fn shortcuts(&mut self, ui: &Ui) {
        if ui.text_edit_focused() {
            return;
        }
        ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Space));
        // With nothing in focus the host gets the key too, and would also undo.
        if self.desk.is_hosted && !ui.egui_wants_keyboard_input() {
            return;
        }
        let is_pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        if is_pressed(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z) || is_pressed(Modifiers::COMMAND, Key::Y) {
            self.desk.history.redo(&self.desk.session);
        } else if is_pressed(Modifiers::COMMAND, Key::Z) {
            self.desk.history.undo(&self.desk.session);
        }
    }

    fn panels(&mut self, ui: &mut Ui) {
        let family = self.desk.session.family();
        let saved = self.desk.session.view(PAGE);
        let page = page_names(family).into_iter().find(|name| Some(*name) == saved.as_deref()).unwrap_or(START);
        let bar = |panel: Panel, height: f32| {
            let frame = Frame::new().fill(theme::BAR).inner_margin(Margin::symmetric(GAP as i8 + 2, 0));
            panel.frame(frame).exact_size(height).resizable(false).show_separator_line(false)
        };
        bar(Panel::top("header"), 46.0).show(ui, |ui| header::show(ui, &mut self.desk, &mut self.files));
        bar(Panel::top("tabs"), 30.0).show(ui, |ui| self.tabs(ui, page));
        bar(Panel::bottom("status"), 32.0).show(ui, |ui| status::line(ui, &mut self.desk));
        if status::shows_keyboard(&self.desk) && page != START {
            bar(Panel::bottom("keyboard"), 58.0).show(ui, |ui| {
                let keys = Keys { rect: ui.max_rect().with_min_y(ui.max_rect().top() + 6.0), range: PIANO };
                keys.show(ui, &mut self.desk);
            });
        }
        status::banner(ui, &mut self.desk);
        self.monitor.log.is_shown.store(page == MONITOR, Ordering::Relaxed);
        match family {
            Family::Stage => stage::prepare(&mut self.desk),
            Family::Integra7 => integra7::prepare(&mut self.desk),
            Family::S3000 => {}
        }
        CentralPanel::default().frame(Frame::new().fill(theme::BACKGROUND).inner_margin(GAP)).show(ui, |ui| {
            ScrollArea::vertical().id_salt(page).auto_shrink(false).show(ui, |ui| self.page(ui, page));
        });
    }

    fn tabs(&self, ui: &mut Ui, page: &str) {
        let tab = |ui: &mut Ui, name: &str| {
            if buttons::tab(ui, name, name == page).clicked() {
                self.desk.go_to(name);
            }
        };
        ui.spacing_mut().item_spacing.x = 0.0;
        ui.horizontal_centered(|ui| {
            own_pages(self.desk.session.family()).iter().for_each(|page| tab(ui, page.name));
            ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
                TOOLS.into_iter().rev().chain([START]).for_each(|name| tab(ui, name));
            });
        });
    }

    fn page(&mut self, ui: &mut Ui, name: &str) {
        let desk = &mut self.desk;
        let own = own_pages(desk.session.family());
        match name {
            BROWSER => self.files.browse(ui, desk),
            SEARCH => self.search.show(ui, desk),
            MONITOR => self.monitor.show(ui),
            DEVICE => self.device.show(ui, desk),
            SETTINGS => settings::show(ui, desk, &mut self.ports),
            _ => match own.iter().find(|page| page.name == name) {
                Some(page) => (page.show)(ui, desk),
                None => start::show(ui, desk, &mut self.files, &mut self.ports, own),
            },
        }
    }
}

impl Drop for App {
    fn drop(&mut self) {
        self.desk.end_drag();
        self.watcher = None;
        self.desk.session.set_host(None);
    }
}
