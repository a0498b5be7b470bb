//! What every page draws from and edits through. Each change that it makes is one undo step and,
//! for each field that it moves, one whole host gesture.

use std::collections::{BTreeMap, HashMap};
use std::ops::RangeInclusive;
use std::sync::Arc;

use egui::{Id, Response};

use super::history::{History, Step, Streak, Trial};
use super::widgets::typing::Typing;
use crate::engine::{Command, Entry, Instrument, List};
use crate::integra7::{Integra7, Part};
use crate::midi::{Channel, Event, Short};
use crate::patch::settings::{LANES, TRACK_REPLIES, lane_target};
use crate::patch::{Cells, CellsMut, Family, Field, Info, Kind, Program};
use crate::port::Choice;
use crate::session::{Overview, Session, Sound};
use crate::translate::settings::TARGET;

/// The key under which the name of the open page is saved.
pub const PAGE: &str = "page";

/// A field as it stands in this frame.
#[derive(Clone)]
pub struct Control {
    pub field: Field,
    pub info: Arc<Info>,
    pub range: RangeInclusive<i32>,
    pub value: i32,
    /// An effect's slot has the kind of what it now controls.
    pub kind: Kind,
    pub is_active: bool,
    /// If not, the value is a default, and the instrument may hold another.
    pub is_known: bool,
}

impl Control {
    pub fn steps(&self) -> f32 {
        (f64::from(*self.range.end()) - f64::from(*self.range.start())) as f32
    }

    /// How far along its range a value lies, from 0 to 1.
    pub fn share_of(&self, value: i32) -> f32 {
        ((f64::from(value) - f64::from(*self.range.start())) as f32 / self.steps().max(1.0)).clamp(0.0, 1.0)
    }

    pub fn share(&self) -> f32 {
        self.share_of(self.value)
    }

    pub fn is_on(&self) -> bool {
        self.value != *self.range.start()
    }

    pub fn is_numeric(&self) -> bool {
        self.kind.is_number()
    }
}

/// What the target makes of a control, where that is less than everything.
#[derive(Clone)]
pub struct Mark {
    pub is_ignored: bool,
    pub reason: &'static str,
}

#[derive(Clone, Copy)]
pub struct Morph {
    pub field: Field,
    /// The value that it takes its control to, if it is assigned.
    pub end: Option<i32>,
}

/// What a page has to add to its controls.
#[derive(Default)]
pub struct Overlay {
    /// Of the patch that it was made for.
    pub version: Option<u64>,
    pub marks: BTreeMap<Field, Mark>,
    /// The controls that can be heard and need no mark.
    pub exact: Vec<Field>,
    /// One for each source.
    pub morphs: HashMap<Field, [Morph; 3]>,
    /// The source whose morphs the controls now set.
    pub assigning: Option<usize>,
}

struct Drag {
    widget: Id,
    /// With the fraction of a step that the pointer has moved so far.
    positions: Vec<(Field, f64)>,
    is_held: bool,
}

pub struct Desk {
    pub session: Arc<Session>,
    pub instrument: &'static dyn Instrument,
    /// In a DAW, and not `patchwire run`.
    pub is_hosted: bool,
    pub overview: Overview,
    pub history: History,
    pub overlay: Overlay,
    pub typing: Option<Typing>,
    /// Something to tell the user that is no trouble, such as that a file was saved.
    pub notice: Option<String>,
    /// A trouble that still holds, but that the user has put out of sight.
    pub dismissed: Option<String>,
    /// When the wheel last moved the page, which it goes on doing as controls pass under the pointer.
    pub scrolled_at: f64,
    /// That the on-screen keyboard plays on.
    pub channel: Channel,
    entries: Vec<Entry>,
    fields: HashMap<String, Option<Field>>,
    infos: HashMap<Field, Arc<Info>>,
    drag: Option<Drag>,
    drags: u64,
    /// The note that the pointer is playing, and whether it still was in this frame.
    note: Option<(Channel, u8, bool)>,
    before_fetch: Option<Sound>,
}

impl Desk {
    pub fn new(session: Arc<Session>, is_hosted: bool) -> Self {
        Self {
            instrument: session.instrument,
            is_hosted,
            overview: session.overview(),
            session,
            history: History::default(),
            overlay: Overlay::default(),
            typing: None,
            notice: None,
            dismissed: None,
            scrolled_at: f64::NEG_INFINITY,
            channel: Channel::FIRST,
            entries: Vec::new(),
            fields: HashMap::new(),
            infos: HashMap::new(),
            drag: None,
            drags: 0,
            note: None,
            before_fetch: None,
        }
    }

    pub fn begin_frame(&mut self) {
        (self.overview, self.entries) = (self.session.overview(), self.session.entries());
        if let Some(before) = self.before_fetch.take_if(|_| !self.overview.engine.busy) {
            self.replaced(&before, None);
            self.overview = self.session.overview();
        }
        if self.before_fetch.is_none() {
            self.history.follow(&self.overview.name, Part::bound(&*self.session.store));
        }
    }

    /// Ends the drag and the note that no widget has kept up, as when their page has gone.
    pub fn end_frame(&mut self) {
        if self.drag.as_mut().is_some_and(|drag| !std::mem::take(&mut drag.is_held)) {
            self.end_drag();
        }
        if self.note.as_mut().is_some_and(|(.., is_held)| !std::mem::take(is_held)) {
            self.end_note();
        }
    }

    pub fn patch(&self) -> &dyn Cells {
        &*self.session.store
    }

    pub fn find(&mut self, key: &str) -> Option<Field> {
        if !self.fields.contains_key(key) {
            self.fields.insert(key.to_owned(), self.instrument.find(key));
        }
        self.fields[key]
    }

    /// The pages' keys are our own, and the tests draw every page.
    pub fn keyed(&mut self, key: &str) -> Control {
        let field = self.find(key);
        debug_assert!(field.is_some(), "there is no field {key}");
        self.control(field.unwrap_or(Field(0)))
    }

    pub fn info(&mut self, field: Field) -> Arc<Info> {
        self.infos.entry(field).or_insert_with(|| Arc::new(self.instrument.info(field))).clone()
    }

    pub fn control(&mut self, field: Field) -> Control {
        let (instrument, info) = (self.instrument, self.info(field));
        let patch = self.patch();
        let (range, value) = (instrument.range(patch, field), instrument.get(patch, field));
        let (kind, is_known) = match instrument.family() {
            Family::Integra7 => (Integra7.kind(patch, field), Integra7.is_given(patch, field)),
            Family::S3000 if info.kind.is_number() => {
                (info.kind, !Trial::run(patch, |patch| _ = instrument.set(patch, field, value)).fills_a_gap())
            }
            _ => (info.kind, true),
        };
        Control { field, info, range, value, kind, is_active: instrument.is_active(patch, field), is_known }
    }

    /// What a hand on `control` moves: its morph's end, while one is being assigned.
    pub fn in_hand(&mut self, control: &Control) -> Control {
        let (Some(source), Some(morphs)) = (self.overlay.assigning, self.overlay.morphs.get(&control.field)) else {
            return control.clone();
        };
        let Morph { field, end } = morphs[source];
        Control { range: control.range.clone(), value: end.unwrap_or(control.value), ..self.control(field) }
    }

    pub fn text(&self, control: &Control, value: i32) -> String {
        self.instrument.text(self.patch(), control.field, value)
    }

    pub fn shown(&self, control: &Control) -> String {
        self.instrument.shown(self.patch(), control.field)
    }

    pub fn label(&self, control: &Control) -> String {
        self.instrument.label(self.patch(), control.field)
    }

    pub fn lanes(&self) -> impl Iterator<Item = Option<Field>> {
        (0..if self.instrument.has_lanes() { LANES } else { 0 }).map(|lane| lane_target(self.patch(), lane))
    }

    pub fn lane_of(&self, field: Field) -> Option<usize> {
        self.lanes().position(|target| target == Some(field))
    }

    /// Names that the instrument has given.
    pub fn listed(&self, list: List) -> impl Iterator<Item = &Entry> {
        self.entries.iter().filter(move |entry| entry.list == list)
    }

    /// A choice of what to look at, such as a partial, which is saved with the project.
    pub fn viewed(&self, key: &str, count: usize) -> Option<usize> {
        self.session.view(key)?.parse().ok().filter(|&index| index < count)
    }

    pub fn view(&self, key: &str, index: usize) {
        self.session.set_view(key, &index.to_string());
    }

    pub fn go_to(&self, page: &str) {
        self.session.set_view(PAGE, page);
    }

    /// The instrument that is being driven.
    pub fn target(&self) -> Family {
        match self.session.family() {
            Family::Stage => Family::ALL[self.patch().setting(&TARGET) as usize],
            own => own,
        }
    }

    /// Whether what is sent goes anywhere.
    pub fn is_routed(&self) -> bool {
        self.is_hosted || self.overview.link.is_some()
    }

    /// Whether the user has set up a way back from the instrument.
    pub fn can_ask(&self) -> bool {
        match &self.overview.ports {
            Choice { output: Some(_), input } => input.is_some(),
            _ => self.is_hosted && self.patch().setting(&TRACK_REPLIES) != 0,
        }
    }

    pub fn set(&mut self, field: Field, value: i32) {
        self.gesture(field, value, None);
    }

    pub fn reset(&mut self, field: Field) {
        self.set(field, self.instrument.default(self.patch(), field));
    }

    pub fn nudge(&mut self, control: &Control, steps: i32) {
        let value = control.value.saturating_add(steps).min(*control.range.end()).max(*control.range.start());
        if value != control.value {
            self.gesture(control.field, value, Some(Streak::Nudges(control.field)));
        }
    }

    fn gesture(&mut self, field: Field, value: i32, streak: Option<Streak>) {
        self.end_drag();
        self.session.begin_edit(field);
        self.edit(field, value, streak);
        self.session.end_edit(field);
    }

    fn edit(&mut self, field: Field, value: i32, streak: Option<Streak>) {
        let (instrument, patch) = (self.instrument, &*self.session.store);
        let shown = instrument.get(patch, field);
        let trial = Trial::run(patch, |patch| _ = instrument.set(patch, field, value))
            .or_back_to(|patch| _ = instrument.set(patch, field, shown));
        self.history.prepare(&self.session);
        self.history.push(Step::edit(&self.session, trial, streak));
        self.session.edit(field, value);
    }

    pub fn enter(&mut self, field: Field, typed: &str) -> Result<(), String> {
        self.end_drag();
        let (instrument, patch) = (self.instrument, &*self.session.store);
        let shown = instrument.shown(patch, field);
        let trial = Trial::run(patch, |patch| _ = instrument.enter(patch, field, typed))
            .or_back_to(|patch| _ = instrument.enter(patch, field, &shown));
        let step = Step::edit(&self.session, trial, None);
        self.history.prepare(&self.session);
        self.session.enter(field, typed).map(|()| self.history.push(step))
    }

    /// A change to the sound's structure, which is no field's own.
    pub fn rework(&mut self, change: impl FnOnce(&mut dyn CellsMut)) {
        let step = Step::edit(&self.session, Trial::run(self.patch(), change), None);
        self.history.prepare(&self.session);
        step.apply(&self.session, true);
        self.history.push(step);
    }

    /// Call this in every frame of `widget`'s drag, with the steps by which each control moves.
    pub fn drag(&mut self, widget: &Response, moves: &[(&Control, f32)]) {
        if self.drag.as_ref().is_none_or(|drag| drag.widget != widget.id) {
            self.end_drag();
            moves.iter().for_each(|(control, _)| self.session.begin_edit(control.field));
            let positions = moves.iter().map(|(control, _)| (control.field, control.value.into())).collect();
            self.drag = Some(Drag { widget: widget.id, positions, is_held: true });
            self.drags += 1;
        }
        let Some(mut drag) = self.drag.take() else { return };
        for (field, position) in &mut drag.positions {
            let Some((control, steps)) = moves.iter().find(|(control, _)| control.field == *field) else { continue };
            let from = position.round();
            let moved = *position + f64::from(*steps);
            *position = moved.min((*control.range.end()).into()).max((*control.range.start()).into());
            if *steps != 0.0 && position.round() != from {
                self.edit(*field, position.round() as i32, Some(Streak::Drag(self.drags)));
            }
        }
        self.drag = Some(Drag { is_held: true, ..drag });
    }

    pub fn end_drag(&mut self) {
        for (field, _) in self.drag.take().into_iter().flat_map(|drag| drag.positions) {
            self.session.end_edit(field);
        }
    }

    /// An error changes nothing.
    pub fn load(&mut self, program: &Program, streak: Option<Streak>) -> Result<(), String> {
        let before = self.session.sound();
        self.session.load(program).map(|()| self.replaced(&before, streak))
    }

    fn replaced(&mut self, before: &Sound, streak: Option<Streak>) {
        let after = self.session.sound();
        if after != *before {
            self.history.push(Step::between(before, &after, streak));
            self.history.loaded(after);
        }
    }

    pub fn command(&mut self, command: Command) {
        if matches!(command, Command::Fetch(_)) {
            self.before_fetch.get_or_insert_with(|| self.session.sound());
        }
        self.session.command(command);
    }

    /// Call this in every frame for which `key` should sound.
    pub fn hold_note(&mut self, key: u8, velocity: u8) {
        if self.held_note() != Some(key) {
            self.end_note();
            self.session.play(Short::new(self.channel, Event::NoteOn { key, velocity }));
        }
        self.note = Some((self.note.map_or(self.channel, |(channel, ..)| channel), key, true));
    }

    pub fn held_note(&self) -> Option<u8> {
        self.note.map(|(_, key, _)| key)
    }

    fn end_note(&mut self) {
        if let Some((channel, key, _)) = self.note.take() {
            self.session.play(Short::new(channel, Event::NoteOff { key, velocity: 0 }));
        }
    }
}

impl Drop for Desk {
    fn drop(&mut self) {
        self.end_drag();
        self.end_note();
    }
}
