//! Stage's fields. The Stage 2 and 3 share them: ranges and texts follow the loaded model, and a
//! control that the model lacks reads "n/a".

use std::ops::RangeInclusive;

use super::slots::{self, POSITIONS, SAMPLE_LENGTH, SAMPLES, Slot, TONES};
use super::{Reading, Stage, activity, settings};
use crate::integra7::tones;
use crate::nord::display::{Display, FINE_STEPS};
use crate::nord::edit::{self, Reach};
use crate::nord::{self, Control, Control::*, Located, Model, Panel, View};
use crate::patch::{Cells, CellsMut, Field, Fields, Info, Kind, Parameter, Region, Ripple, Setting, text};

const NOT_ON_THIS_MODEL: &str = "n/a";
const AUTOMATIC: &str = "Auto";

/// What musicians automate most. These come first among the host's parameters, panel by panel.
#[rustfmt::skip]
const FOREMOST: &[Control] = &[
    RotarySpeed, OrganVolume, PianoVolume, SynthVolume, Preset1Drawbar1, Preset1Drawbar2, Preset1Drawbar3,
    Preset1Drawbar4, Preset1Drawbar5, Preset1Drawbar6, Preset1Drawbar7, Preset1Drawbar8, Preset1Drawbar9, FilterFreq,
    FilterRes, FilterMod, FilterLfo, OscControl, LfoRate, AmpAttack, AmpDecay, AmpRelease, Effect1Amount, Effect1Rate,
    Effect2Amount, Effect2Rate, AmpEqDrive, DelayAmount, DelayFeedback, ReverbAmount,
];

#[rustfmt::skip]
const STAGE_2_NAMES: &[(Control, &str)] = &[
    (PianoSoftRelease, "Long Release"), (PianoTouch, "Dynamics"), (PianoDetune, "Slot Detune"), (OscControl, "Shape"),
    (OscMod, "Shape Mod"), (OscFastAttack, "Skip Sample Attack"), (FilterLfo, "Mod 1"), (FilterMod, "Mod 2"),
    (PanelOn, "Slot On"), (Focus, "Slot Focus"),
];

fn locate(patch: &dyn Cells, slot: Slot) -> Option<Located> {
    match slot {
        Slot::Control(control, panel) => View::new(patch).locate(control, panel),
        Slot::Morph(control, panel, _) => View::new(patch).locate(control, panel).filter(Located::can_morph),
        _ => None,
    }
}

/// A morph's values are its control's, and one below them for no morph. The rotary's is a switch.
fn morph_range(control: Control, located: &Located) -> RangeInclusive<i32> {
    if control == RotarySpeed { 0..=1 } else { located.display.min() - 1..=located.display.max() }
}

fn parameter(field: Field, slot: Slot) -> Option<Parameter> {
    match slot {
        Slot::Position(_) => Some(Parameter { field, range: 0..=127, stretched: false }),
        Slot::Control(control, _) => {
            let spans = Model::ALL.into_iter().filter_map(|model| model.span(control));
            let (min, max) = spans.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)))?;
            // These have a handful of values in one mode, and hundreds in another.
            Some(Parameter { field, range: min..=max, stretched: matches!(control, OscWave | DelayTempo) })
        }
        _ => None,
    }
}

impl Fields for Stage {
    fn size(&self) -> usize {
        slots::SIZE
    }

    fn regions(&self) -> Vec<Region> {
        let regions = [
            ("program", nord::PROGRAM),
            ("touched", nord::TOUCHED),
            ("no_panel", nord::NO_PANEL..nord::SIZE),
            ("morph", POSITIONS),
            ("integra7_tones", TONES),
            ("s3000_samples", SAMPLES),
        ];
        regions.map(|(name, cells)| Region { name: name.to_owned(), cells }).into()
    }

    fn settings(&self) -> Vec<Setting> {
        settings::all()
    }

    fn count(&self) -> u32 {
        slots::all().len() as u32
    }

    fn info(&self, field: Field) -> Info {
        let slot = Slot::of(field);
        let (name, group) = slot.name_and_group();
        let kind = match slot {
            Slot::Control(control, _) => {
                let display = Model::Stage3.display(control).or(Model::Stage2.display(control));
                display.map_or(Kind::Number, Display::kind)
            }
            Slot::Morph(RotarySpeed, ..) => Kind::Switch,
            Slot::Position(_) | Slot::Morph(..) => Kind::Number,
            Slot::Fact(..) => Kind::Fact,
            Slot::Tone(_) => Kind::Choice,
            Slot::Sample(_) => Kind::Text,
        };
        let alias = STAGE_2_NAMES.iter().find(|&&(known, _)| matches!(slot, Slot::Control(own, _) if own == known));
        Info { key: slot.key(), name, group, alias: alias.map_or("", |&(_, alias)| alias), kind }
    }

    fn find(&self, key: &str) -> Option<Field> {
        slots::find(key)
    }

    fn parameters(&self) -> Vec<Parameter> {
        tones::all();
        let mut slots: Vec<(Slot, Field)> = slots::all().iter().copied().zip((0..).map(Field)).collect();
        slots.sort_by_key(|&(slot, _)| match slot {
            Slot::Control(control, panel) => {
                FOREMOST.iter().position(|&first| first == control).map_or((2, Panel::A, 0), |rank| (1, panel, rank))
            }
            _ => (0, Panel::A, 0),
        });
        slots.into_iter().filter_map(|(slot, field)| parameter(field, slot)).collect()
    }

    fn has_lanes(&self) -> bool {
        false
    }

    fn label(&self, _patch: &dyn Cells, field: Field) -> String {
        Slot::of(field).label()
    }

    fn range(&self, patch: &dyn Cells, field: Field) -> RangeInclusive<i32> {
        let slot = Slot::of(field);
        match (slot, locate(patch, slot)) {
            (Slot::Position(_), _) => 0..=127,
            (Slot::Tone(_), _) => 0..=tones::all().len() as i32,
            (Slot::Morph(control, ..), Some(located)) => morph_range(control, &located),
            (_, Some(located)) => located.display.range(),
            (Slot::Control(control, _), None) => {
                // One value, within the host's range.
                let least =
                    Model::ALL.into_iter().find_map(|model| model.span(control)).map_or(0, |span| span.0.max(0));
                least..=least
            }
            (_, None) => 0..=0,
        }
    }

    fn default(&self, patch: &dyn Cells, field: Field) -> i32 {
        let slot = Slot::of(field);
        match (slot, locate(patch, slot)) {
            (Slot::Control(..), Some(located)) => located.clamp(located.initial()),
            _ => *self.range(patch, field).start(),
        }
    }

    fn get(&self, patch: &dyn Cells, field: Field) -> i32 {
        let slot = Slot::of(field);
        let value = match (slot, locate(patch, slot)) {
            (Slot::Position(morph), _) => Reading::new(patch, None).position(morph).map(i32::from),
            (Slot::Tone(section), _) => {
                let chosen = Reading::new(patch, None).on(section.panel).chosen_tone(section.engine);
                chosen.and_then(tones::position).map(|position| position as i32 + 1)
            }
            (Slot::Morph(.., morph), Some(located)) => View::new(patch).morph_target(&located, morph),
            (_, located) => located.map(|located| located.value),
        };
        value.unwrap_or_else(|| *self.range(patch, field).start())
    }

    fn set(&self, patch: &mut dyn CellsMut, field: Field, value: i32) -> Ripple {
        let slot = Slot::of(field);
        if let Slot::Control(control, panel) = slot {
            return match edit::set(patch, control, panel, value) {
                Reach::Itself => Ripple::None,
                Reach::BothPanels => Ripple::Field(slots::twin(field, panel)),
                Reach::Further => Ripple::All,
            };
        }
        let range = self.range(patch, field);
        let value = value.clamp(*range.start(), *range.end());
        match slot {
            Slot::Morph(control, panel, morph) => {
                edit::set_morph(patch, control, panel, morph, (value > *range.start()).then_some(value));
            }
            Slot::Position(morph) if value != self.get(patch, field) => {
                patch.put(POSITIONS.start + morph as usize, Some(value as u8));
            }
            Slot::Tone(section) => match usize::try_from(value - 1).ok().and_then(|index| tones::all().get(index)) {
                Some(tone) => patch.put_all(slots::tone_cells(section).start, &tone.selection.0),
                None => patch.clear(slots::tone_cells(section)),
            },
            _ => {}
        }
        Ripple::None
    }

    fn text(&self, patch: &dyn Cells, field: Field, value: i32) -> String {
        let slot = Slot::of(field);
        let text = match (slot, locate(patch, slot)) {
            (Slot::Position(_), _) => Some(value.to_string()),
            (Slot::Fact(fact, panel), _) => fact.text(&View::new(patch), panel),
            (Slot::Tone(_), _) => {
                let tone = (value as usize).checked_sub(1).and_then(|index| tones::all().get(index));
                Some(tone.map_or(AUTOMATIC.to_owned(), tones::Tone::text))
            }
            (Slot::Sample(section), _) => {
                let name = Reading::new(patch, None).on(section.panel).chosen_sample(section.engine);
                Some(name.map_or(AUTOMATIC.to_owned(), |name| name.to_string()))
            }
            (Slot::Morph(RotarySpeed, ..), Some(_)) => Some(Display::Switch.text(value)),
            (Slot::Morph(..), Some(located)) if value < located.display.min() => Some("None".to_owned()),
            (_, located) => located.map(|located| located.display.text(value)),
        };
        text.unwrap_or_else(|| NOT_ON_THIS_MODEL.to_owned())
    }

    fn is_active(&self, patch: &dyn Cells, field: Field) -> bool {
        activity::matters(&Reading::new(patch, None), Slot::of(field))
    }

    fn values(&self, patch: &dyn Cells) -> Vec<(String, String)> {
        let view = View::new(patch);
        let values = slots::all().iter().zip((0..).map(Field)).filter_map(|(&slot, field)| {
            let text = self.shown(patch, field);
            let is_listed = match slot {
                Slot::Position(_) => false,
                Slot::Control(control, _) => view.model.has(control),
                Slot::Fact(fact, panel) => fact.text(&view, panel).is_some(),
                Slot::Tone(_) | Slot::Sample(_) => text != AUTOMATIC,
                Slot::Morph(control, _, morph) => locate(patch, slot).is_some_and(|located| {
                    let is_idle_drawbar = control.is_drawbar() && text == located.display.text(located.value);
                    view.morph_distance(&located, morph) != 0 && !is_idle_drawbar
                }),
            };
            is_listed.then(|| (slot.key(), text))
        });
        values.collect()
    }

    fn parse(&self, patch: &dyn Cells, field: Field, typed: &str) -> Option<i32> {
        let slot = Slot::of(field);
        let shown = |value| self.text(patch, field, value);
        let any = || text::parse(typed, self.range(patch, field), shown);
        match (slot, locate(patch, slot).map(|located| located.display)) {
            (Slot::Tone(_), _) => {
                let is_named =
                    |tone: &tones::Tone| !tone.name.is_empty() && tone.name.eq_ignore_ascii_case(typed.trim());
                tones::all().iter().position(is_named).map(|position| position as i32 + 1).or_else(any)
            }
            (_, Some(Display::Fine(_) | Display::Tapped(_))) => {
                // A position of the knob is preferred to a tapped tempo that reads the same.
                let knob = text::parse(typed, 0..=127, |step| shown(step * FINE_STEPS)).map(|step| step * FINE_STEPS);
                let reads_as_typed = |&value: &i32| shown(value).starts_with(typed.trim());
                knob.filter(reads_as_typed).or_else(any)
            }
            _ => any(),
        }
    }

    fn enter(&self, patch: &mut dyn CellsMut, field: Field, typed: &str) -> Result<Ripple, String> {
        match Slot::of(field) {
            Slot::Sample(section) => {
                let name = typed.trim().to_ascii_uppercase();
                let is_allowed = |c: char| c.is_ascii_alphanumeric() || " #+-.".contains(c);
                if name.len() > SAMPLE_LENGTH || !name.chars().all(is_allowed) {
                    return Err(format!(
                        "\"{typed}\" is not a sample's name (up to 12 of A to Z, 0 to 9, space, #+-.)"
                    ));
                }
                patch.clear(slots::sample_cells(section));
                if typed.trim() != AUTOMATIC {
                    patch.put_all(slots::sample_cells(section).start, name.as_bytes());
                }
                Ok(Ripple::None)
            }
            slot @ (Slot::Control(..) | Slot::Morph(..)) if locate(patch, slot).is_none() => {
                if typed.trim() == NOT_ON_THIS_MODEL {
                    return Ok(Ripple::None);
                }
                Err(format!("this {} program has no such control", View::new(patch).model.name()))
            }
            _ => text::enter(self, patch, field, typed),
        }
    }
}
