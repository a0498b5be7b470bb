//! Undo, redo and A/B compare.
//!
//! A step holds only the bits that the user's own action wrote, found by trying the action out
//! before it is taken. What the host automates meanwhile is in no step, and no undo touches it.

use std::collections::{BTreeMap, VecDeque};

use crate::integra7::Part;
use crate::nord;
use crate::patch::{Cells, CellsMut, Family, Field, Setting};
use crate::session::{Session, Sound};

const MOST_STEPS: usize = 500;
/// Of all steps together. Three whole INTEGRA-7s fit.
const MOST_BYTES: usize = 1 << 20;

#[derive(Clone, Copy)]
struct Change {
    mask: u8,
    before: Option<u8>,
    after: Option<u8>,
}

/// A patch that can be written to with no effect, and remembers what was written.
pub struct Trial<'a> {
    patch: &'a dyn Cells,
    changes: BTreeMap<usize, Change>,
}

impl<'a> Trial<'a> {
    pub fn run(patch: &'a dyn Cells, action: impl FnOnce(&mut dyn CellsMut)) -> Self {
        let mut trial = Self { patch, changes: BTreeMap::new() };
        action(&mut trial);
        trial
    }

    /// Whether it wrote a byte that was absent.
    pub fn fills_a_gap(&self) -> bool {
        self.changes.values().any(|change| change.before.is_none())
    }

    /// An absent byte is never sent, so going back to one would leave the edit on the instrument.
    /// `shown` writes the value that the control displayed instead.
    pub fn or_back_to(mut self, shown: impl FnOnce(&mut dyn CellsMut)) -> Self {
        if self.fills_a_gap() {
            let shown = Self::run(self.patch, shown);
            for (&index, change) in &mut self.changes {
                change.before = change.before.or(shown.byte(index));
            }
        }
        self
    }

    fn write(&mut self, index: usize, mask: u8, before: Option<u8>, after: Option<u8>) {
        if before != after {
            let change = self.changes.entry(index).or_insert(Change { mask, before, after });
            (change.mask, change.after) = (change.mask | mask, after);
        }
    }
}

impl Cells for Trial<'_> {
    fn byte(&self, index: usize) -> Option<u8> {
        self.changes.get(&index).map_or_else(|| self.patch.byte(index), |change| change.after)
    }

    fn setting(&self, setting: &Setting) -> i32 {
        self.patch.setting(setting)
    }
}

impl CellsMut for Trial<'_> {
    fn put(&mut self, index: usize, byte: Option<u8>) {
        self.write(index, u8::MAX, self.byte(index), byte);
    }

    fn put_bits(&mut self, index: usize, mask: u8, bits: u8, absent_as: u8) {
        let before = self.byte(index).unwrap_or(absent_as);
        self.write(index, mask, Some(before), Some(before & !mask | bits & mask));
    }

    /// Settings are no part of a sound.
    fn put_setting(&mut self, _: &Setting, _: i32) {}
}

/// Consecutive steps of one streak are undone together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Streak {
    /// Counts the drags.
    Drag(u64),
    /// Turns of the wheel, or arrow keys.
    Nudges(Field),
    Auditions,
}

pub struct Step {
    changes: BTreeMap<usize, Change>,
    /// The sound's name and edited mark, before and after.
    titles: [(String, bool); 2],
    streak: Option<Streak>,
}

impl Step {
    /// Of an edit that is about to be made.
    pub fn edit(session: &Session, mut trial: Trial, streak: Option<Streak>) -> Self {
        if session.family() == Family::Stage {
            // A control that is put back stays touched, or its old value would not be sent.
            trial.changes.retain(|index, _| !nord::TOUCHED.contains(index));
        }
        let overview = session.overview();
        Self {
            changes: trial.changes,
            titles: [(overview.name.clone(), overview.edited), (overview.name, true)],
            streak,
        }
    }

    /// Of a load or fetch that has been made.
    pub fn between(before: &Sound, after: &Sound, streak: Option<Streak>) -> Self {
        let pairs = before.patch.cells().iter().zip(after.patch.cells()).enumerate();
        let changes = pairs.filter(|(_, (before, after))| before != after).map(|(index, (before, after))| {
            (index, Change { mask: u8::MAX, before: before.byte(), after: after.byte() })
        });
        Self {
            changes: changes.collect(),
            titles: [before, after].map(|sound| (sound.name.clone(), sound.edited)),
            streak,
        }
    }

    pub fn apply(&self, session: &Session, forwards: bool) {
        let (name, edited) = &self.titles[usize::from(forwards)];
        session.alter(name, *edited, |patch| {
            for (&index, change) in &self.changes {
                match if forwards { change.after } else { change.before } {
                    Some(byte) => patch.put_bits(index, change.mask, byte, byte),
                    None => patch.put(index, None),
                }
            }
        });
    }

    fn absorb(&mut self, later: Self) {
        for (index, new) in later.changes {
            let old = self.changes.entry(index).or_insert(new);
            let before = old.before.map(|byte| byte & old.mask | new.before.unwrap_or(byte) & !old.mask);
            *old = Change { mask: old.mask | new.mask, before, after: new.after };
        }
        let [_, title] = later.titles;
        self.titles[1] = title;
    }
}

#[derive(Default)]
struct Steps {
    done: VecDeque<Step>,
    undone: Vec<Step>,
}

/// The side, A or B, that is not being heard.
struct Aside {
    sound: Sound,
    steps: Steps,
}

#[derive(Default)]
pub struct History {
    steps: Steps,
    aside: Option<Aside>,
    pub is_on_b: bool,
    /// What the sound was called when we last changed it.
    name: String,
    /// The INTEGRA-7 part that the instance played then.
    part: Part,
}

impl History {
    /// Starts afresh if the host has loaded another sound or the instance has moved to another
    /// part, where our steps would write over what is not theirs.
    pub fn follow(&mut self, name: &str, part: Part) {
        if self.name != name || self.part != part {
            *self = Self { name: name.to_owned(), part, ..Self::default() };
        }
    }

    /// Call this before an edit, so that the first one leaves the unedited sound to compare with.
    pub fn prepare(&mut self, session: &Session) {
        self.aside.get_or_insert_with(|| Aside { sound: session.sound(), steps: Steps::default() });
    }

    /// Until the user has worked on the other side, it holds the last sound as it was loaded.
    pub fn loaded(&mut self, sound: Sound) {
        if self.aside.as_ref().is_none_or(|aside| aside.steps.done.is_empty()) {
            self.aside = Some(Aside { sound, steps: Steps::default() });
        }
    }

    pub fn push(&mut self, step: Step) {
        if step.changes.is_empty() && step.titles[0].0 == step.titles[1].0 {
            return;
        }
        self.name.clone_from(&step.titles[1].0);
        let Steps { done, undone } = &mut self.steps;
        match done.back_mut().filter(|last| step.streak.is_some() && last.streak == step.streak && undone.is_empty()) {
            Some(last) => last.absorb(step),
            None => done.push_back(step),
        }
        undone.clear();
        let mut bytes: usize = done.iter().map(|step| step.changes.len()).sum();
        while done.len() > MOST_STEPS || (bytes > MOST_BYTES && done.len() > 1) {
            bytes -= done.pop_front().map_or(0, |step| step.changes.len());
        }
    }

    pub fn can_undo(&self) -> bool {
        !self.steps.done.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.steps.undone.is_empty()
    }

    pub fn undo(&mut self, session: &Session) {
        if let Some(step) = self.steps.done.pop_back() {
            step.apply(session, false);
            self.name.clone_from(&step.titles[0].0);
            self.steps.undone.push(step);
        }
    }

    pub fn redo(&mut self, session: &Session) {
        if let Some(step) = self.steps.undone.pop() {
            step.apply(session, true);
            self.name.clone_from(&step.titles[1].0);
            self.steps.done.push_back(step);
        }
    }

    /// Changes sides. Each keeps its own steps.
    pub fn compare(&mut self, session: &Session) {
        let leaving = Aside { sound: session.sound(), steps: std::mem::take(&mut self.steps) };
        if let Some(Aside { sound, steps }) = self.aside.replace(leaving) {
            session.restore(&sound);
            (self.name, self.steps) = (sound.name, steps);
        }
        self.is_on_b ^= true;
    }

    /// Makes the other side the same as this one, as a step that can be undone there.
    pub fn copy_aside(&mut self, session: &Session) {
        if let Some(aside) = &mut self.aside {
            let sound = session.sound();
            aside.steps.done.push_back(Step::between(&aside.sound, &sound, None));
            aside.steps.undone.clear();
            aside.sound = sound;
        }
    }
}
