//! A Nord program as rules see it: one panel at a time, morphs applied, values in range.
//!
//! A plain reading only looks. One made by [`Reading::exact`], [`Reading::near`] or
//! [`Reading::dropping`] also gives that verdict on every control read through it, so a rule cannot
//! use a control without the report hearing of it. With no log attached all of this is real-time.

use std::cell::RefCell;

use arrayvec::ArrayString;

use super::Fate;
use super::settings::{self, TARGET};
use super::slots::{self, POSITIONS, SAMPLE_LENGTH};
use super::sound::{Engine, Section};
use crate::integra7::Selection;
use crate::nord::display::Display;
use crate::nord::{Control, Model, Morph, Panel, View};
use crate::patch::{Cells, Family, Setting};

pub(super) type Log = RefCell<Vec<(Control, Panel, Fate)>>;

/// Where a control stands. One that the model lacks is a switch that is off.
#[derive(Clone, Copy, Debug)]
pub struct Dial {
    pub value: i32,
    pub display: &'static Display,
}

impl Dial {
    pub fn is_on(self) -> bool {
        self.value != 0
    }

    /// From 0 to 1 over the control's travel.
    pub fn fraction(self) -> f32 {
        (self.value - self.display.min()) as f32 / (self.display.max() - self.display.min()).max(1) as f32
    }

    /// See [`Display::quantity`].
    pub fn quantity(self) -> f32 {
        self.display.quantity(self.value)
    }

    /// The choice of this position. The last stands for any beyond it.
    pub fn pick<T: Copy, const N: usize>(self, choices: [T; N]) -> T {
        choices[(self.value as usize).min(N - 1)]
    }
}

#[derive(Clone, Copy)]
pub struct Reading<'a> {
    pub view: View<'a>,
    pub panel: Panel,
    host_tempo: Option<f32>,
    log: Option<&'a Log>,
    fate: Option<Fate>,
}

impl<'a> Reading<'a> {
    /// Of panel A.
    pub fn new(patch: &'a dyn Cells, host_tempo: Option<f32>) -> Self {
        Self { view: View::new(patch), panel: Panel::A, host_tempo, log: None, fate: None }
    }

    pub(super) fn logged(self, log: &'a Log) -> Self {
        Self { log: Some(log), ..self }
    }

    pub fn on(self, panel: Panel) -> Self {
        Self { panel, ..self }
    }

    /// Gives no verdicts, whatever is asked of it: for a section that does not sound, or a trial.
    pub fn unheard(self) -> Self {
        Self { log: None, ..self }
    }

    /// Only looks, until asked for a verdict again.
    pub fn plain(self) -> Self {
        Self { fate: None, ..self }
    }

    pub fn judging(self, fate: Fate) -> Self {
        Self { fate: Some(fate), ..self }
    }

    pub fn exact(self) -> Self {
        self.judging(Fate::Exact)
    }

    /// `how` follows the word "approximated": "as a tremolo".
    pub fn near(self, how: &'static str) -> Self {
        self.judging(Fate::Approximated(how))
    }

    /// `why` follows the word "dropped": "the part has one effect".
    pub fn dropping(self, why: &'static str) -> Self {
        self.judging(Fate::Dropped(why))
    }

    /// Gives this reading's verdict on controls whose values are not needed.
    pub fn note(&self, controls: &[Control]) {
        if let (Some(log), Some(fate)) = (self.log, self.fate) {
            log.borrow_mut().extend(controls.iter().map(|&control| (control, self.panel, fate)));
        }
    }

    pub fn dial(&self, control: Control) -> Dial {
        self.note(&[control]);
        let Some(located) = self.view.locate(control, self.panel) else {
            return Dial { value: 0, display: &Display::Switch };
        };
        let mut value = located.value;
        if located.can_morph() {
            for morph in Morph::ALL {
                let distance = self.view.morph_distance(&located, morph);
                if distance != 0 {
                    value += (distance * i32::from(self.position(morph).unwrap_or(0)) + distance.signum() * 63) / 127;
                }
            }
        }
        Dial { value: located.clamp(value), display: located.display }
    }

    pub fn value(&self, control: Control) -> i32 {
        self.dial(control).value
    }

    pub fn is_on(&self, control: Control) -> bool {
        self.dial(control).is_on()
    }

    pub fn fraction(&self, control: Control) -> f32 {
        self.dial(control).fraction()
    }

    pub fn quantity(&self, control: Control) -> f32 {
        self.dial(control).quantity()
    }

    /// A selector's meaning, where the two models order their choices differently.
    pub fn choice<T: Copy, const TWO: usize, const THREE: usize>(
        &self,
        control: Control,
        stage2: [T; TWO],
        stage3: [T; THREE],
    ) -> T {
        if self.is_stage2() { self.dial(control).pick(stage2) } else { self.dial(control).pick(stage3) }
    }

    pub fn is_stage2(&self) -> bool {
        self.view.model == Model::Stage2
    }

    /// From 0 to 127, once it has been moved.
    pub fn position(&self, morph: Morph) -> Option<u8> {
        self.view.cells.byte(POSITIONS.start + morph as usize).map(|position| position.min(127))
    }

    /// Whether the user has edited the control, or moved it by a morph.
    pub fn is_moved(&self, control: Control) -> bool {
        self.view.locate(control, self.panel).is_some_and(|located| {
            let is_morphed = |morph| self.view.morph_distance(&located, morph) != 0 && self.position(morph).is_some();
            self.view.is_touched(&located) || Morph::ALL.into_iter().any(is_morphed)
        })
    }

    /// The host's tempo, or else the program's master clock.
    pub fn beats_a_minute(&self) -> f32 {
        let own = self.near("the host's tempo takes its place, if the host has one").quantity(Control::ClockRate);
        self.host_tempo.filter(|tempo| (1.0..=1000.0).contains(tempo)).unwrap_or(own)
    }

    pub fn setting(&self, setting: &Setting) -> i32 {
        self.view.cells.setting(setting)
    }

    pub fn target(&self) -> Family {
        settings::family(self.setting(&TARGET))
    }

    /// The INTEGRA-7 tone that the user has put in place of a section's translation.
    pub fn chosen_tone(&self, engine: Engine) -> Option<Selection> {
        let start = slots::tone_cells(Section { panel: self.panel, engine }).start;
        let byte = |offset| self.view.cells.byte(start + offset).map(|byte| byte & 0x7F);
        Some(Selection([byte(0)?, byte(1)?, byte(2)?]))
    }

    /// The Akai sample that the user has chosen for a section.
    pub fn chosen_sample(&self, engine: Engine) -> Option<ArrayString<SAMPLE_LENGTH>> {
        let mut name = ArrayString::new();
        for cell in slots::sample_cells(Section { panel: self.panel, engine }) {
            if let Some(letter) = self.view.cells.byte(cell).filter(u8::is_ascii) {
                name.push(letter.into());
            }
        }
        (!name.is_empty()).then_some(name)
    }
}
