//! The editor with no window, worked through its controls' names.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use egui::{Event, Key, Modifiers, PointerButton, Pos2, Rect, Vec2};
use egui_kittest::kittest::{NodeT, Queryable};
use egui_kittest::{Harness, Node};
use patchwire::editor::{App, DEFAULT_SIZE};
use patchwire::library;
use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::studio::{Studio, Told};

const PATIENCE: Duration = Duration::from_secs(120);

pub struct Driver<D> {
    pub harness: Harness<'static, Option<App>>,
    pub studio: Studio<D>,
}

/// With a demo loaded and sent, unless its name is empty.
pub fn editor<D: Simulated + Default>(family: Family, demo: &str) -> Driver<D> {
    let mut studio = Studio::new(family, D::default());
    if !demo.is_empty() {
        studio.load_demo(demo);
        studio.settle();
    }
    Driver::open(studio, DEFAULT_SIZE)
}

pub fn stage(demo: &str) -> Driver<Integra7Unit> {
    editor(Family::Stage, demo)
}

pub fn integra7(demo: &str) -> Driver<Integra7Unit> {
    editor(Family::Integra7, demo)
}

pub fn s3000(demo: &str) -> Driver<S3000Unit> {
    editor(Family::S3000, demo)
}

/// One of Stage's demos as a Nord file called `name`.
pub fn nord_file(folder: &Path, demo: &str, name: &str) -> PathBuf {
    let program = library::instrument(Family::Stage).demos().into_iter().find(|program| program.name == demo).unwrap();
    let path = folder.join(format!("{name}.ns3f"));
    std::fs::write(
        &path,
        library::encode(Family::Stage, &library::patch_of(&program), name, "ns3f").unwrap().unwrap().bytes,
    )
    .unwrap();
    path
}

impl Driver<Integra7Unit> {
    /// Every block of the instrument, once all has reached it.
    pub fn held(&mut self) -> Vec<(u32, Vec<u8>)> {
        self.settle().blocks().map(|(address, bytes)| (address, bytes.to_vec())).collect()
    }
}

impl<D: Simulated> Driver<D> {
    pub fn open(studio: Studio<D>, size: Vec2) -> Self {
        let show = |ui: &mut egui::Ui, app: &mut Option<App>| {
            // The harness puts a margin round the window.
            let mut whole = ui.new_child(egui::UiBuilder::new().max_rect(ui.content_rect()));
            whole.set_clip_rect(ui.content_rect());
            app.iter_mut().for_each(|app| app.show(&mut whole));
        };
        let mut harness = Harness::builder().with_size(size).with_step_dt(1.0 / 30.0).build_ui_state(show, None);
        *harness.state_mut() = Some(App::new(&harness.ctx, studio.session.clone(), Some(studio.context())));
        let mut driver = Self { harness, studio };
        driver.frames();
        driver
    }

    /// As `patchwire run` has it, with no host.
    pub fn reopen_alone(&mut self) {
        self.close();
        *self.harness.state_mut() = Some(App::new(&self.harness.ctx, self.studio.session.clone(), None));
        self.frames();
    }

    pub fn close(&mut self) {
        *self.harness.state_mut() = None;
    }

    /// Enough to take in any input and draw its outcome.
    pub fn frames(&mut self) {
        for _ in 0..2 {
            self.studio.block();
            self.harness.step();
        }
    }

    /// Lets all reach the instrument, and the window see that it has.
    pub fn settle(&mut self) -> &D {
        self.studio.settle();
        self.frames();
        &self.studio.cables.wired.device
    }

    /// For what another thread does.
    pub fn wait(&mut self, what: &str, is_done: impl Fn(&Self) -> bool) {
        let start = Instant::now();
        while !is_done(self) {
            assert!(start.elapsed() < PATIENCE, "gave up waiting for {what}");
            std::thread::sleep(Duration::from_millis(50));
            self.frames();
        }
    }

    pub fn wait_for(&mut self, words: &str) {
        self.wait(words, |driver| driver.shows(words));
    }

    pub fn shows(&self, words: &str) -> bool {
        self.harness.query_all_by_label_contains(words).next().is_some()
    }

    /// The topmost of that name.
    pub fn node<'a>(&'a self, name: &'a str) -> Node<'a> {
        self.harness.query_all_by_label(name).last().unwrap_or_else(|| panic!("nothing is called {name:?}"))
    }

    pub fn is_enabled(&self, name: &str) -> bool {
        !self.node(name).accesskit_node().is_disabled()
    }

    pub fn rect(&self, name: &str) -> Rect {
        self.node(name).rect()
    }

    pub fn name_of(&self, key: &str) -> String {
        let instrument = self.studio.session.instrument;
        instrument.info(instrument.find(key).expect("a field of that key")).name
    }

    /// Where a field's control is.
    pub fn place(&self, key: &str) -> Pos2 {
        self.rect(&self.name_of(key)).center()
    }

    pub fn shown(&self, key: &str) -> String {
        let session = &self.studio.session;
        session.instrument.shown(&*session.store, session.instrument.find(key).expect("a field of that key"))
    }

    pub fn button(&mut self, at: Pos2, button: PointerButton, pressed: bool) {
        self.harness.event(Event::PointerButton { pos: at, button, pressed, modifiers: Modifiers::NONE });
    }

    /// Long enough after the last not to make a double click.
    pub fn click_at(&mut self, at: Pos2) {
        self.pause();
        self.harness.hover_at(at);
        [true, false].into_iter().for_each(|pressed| self.button(at, PointerButton::Primary, pressed));
        self.frames();
    }

    pub fn pause(&mut self) {
        self.harness.input_mut().time = Some(self.harness.ctx.time() + 1.0);
    }

    pub fn click(&mut self, name: &str) {
        self.click_at(self.rect(name).center());
    }

    /// Leaves the button down.
    pub fn begin_drag(&mut self, from: Pos2, by: Vec2) {
        self.pause();
        self.harness.hover_at(from);
        self.button(from, PointerButton::Primary, true);
        (1..=4).for_each(|quarter| self.harness.hover_at(from + by * quarter as f32 / 4.0));
        self.harness.step();
    }

    pub fn drag(&mut self, from: Pos2, by: Vec2) {
        self.begin_drag(from, by);
        self.button(from + by, PointerButton::Primary, false);
        self.frames();
    }

    pub fn press(&mut self, key: Key) {
        self.harness.key_press(key);
        self.frames();
    }

    /// Into whatever has the focus.
    pub fn write(&mut self, text: &str) {
        self.harness.event(Event::Text(text.to_owned()));
        self.frames();
    }

    /// In place of what a text box holds.
    pub fn rewrite(&mut self, text: &str) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, Key::A);
        self.write(text);
    }

    /// As a user would: a key at a time, into a control that has the focus.
    pub fn type_value(&mut self, key: &str, text: &str) {
        self.node(&self.name_of(key)).focus();
        self.frames();
        let (first, rest) = text.split_at(1);
        self.write(first);
        self.write(rest);
        self.press(Key::Enter);
    }

    /// Answers the file picker that `button` opens.
    pub fn choose_path(&mut self, button: &str, path: &Path) {
        self.click(button);
        self.frames();
        self.rewrite(path.to_str().unwrap());
        self.press(Key::Enter);
    }

    /// The gestures since this was last asked.
    pub fn gestures(&self) -> Vec<Told> {
        self.studio.host.told.lock().drain(..).filter(|told| *told != Told::Reread).collect()
    }
}
