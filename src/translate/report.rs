//! What becomes of each control that matters, heard from the rules as they translate.

use std::fmt;

use super::reading::Log;
use super::sheet::Sheet;
use super::slots::{self, Slot};
use super::{Reading, activity, controllers, routing};
use crate::nord::Control::{self, *};
use crate::nord::Panel;
use crate::patch::{Family, Field, Patch};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fate {
    Exact,
    /// How.
    Approximated(&'static str),
    /// Why.
    Dropped(&'static str),
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Exact => write!(f, "exact"),
            Self::Approximated(how) => write!(f, "approximated: {how}"),
            Self::Dropped(why) => write!(f, "dropped: {why}"),
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Verdict {
    pub field: Field,
    pub fate: Fate,
}

/// For the patch's target: every control that matters, and every morph that is assigned to one.
pub fn report(patch: &Patch) -> Vec<Verdict> {
    let log = Log::default();
    let reading = Reading::new(patch, None).logged(&log);
    if let Some(target) = super::target(reading.target()) {
        for piece in 0..target.pieces {
            (target.paint)(piece, &reading, &mut Sheet::new());
        }
    }
    controllers::messages(&reading, &mut |_, _| {});
    routing::Routes::of(&reading);
    let mut heard = vec![Vec::new(); Control::COUNT];
    for (control, panel, fate) in log.take() {
        heard[control as usize].push((panel, fate));
    }

    let reading = Reading::new(patch, None);
    let fate_of = |control: Control, panel: Panel| {
        let fates = heard[control as usize].iter().filter(|(own, _)| *own == panel || !control.is_per_panel());
        fates.map(|&(_, fate)| fate).min_by_key(weight).unwrap_or(Fate::Dropped(unclaimed(control, reading.target())))
    };
    let slots = slots::all().iter().zip((0..).map(Field)).filter(|(slot, _)| activity::matters(&reading, **slot));
    let verdicts = slots.filter_map(|(&slot, field)| {
        let fate = match slot {
            Slot::Control(control, panel) => fate_of(control, panel),
            Slot::Morph(control, panel, morph) => {
                reading.view.morph_target(&reading.view.locate(control, panel)?, morph)?;
                match fate_of(control, panel) {
                    _ if reading.target() == Family::Stage && control < ExternOn => {
                        Fate::Dropped("morphs have no CC, so the Nord plays those of the program that it has selected")
                    }
                    fate => fate,
                }
            }
            _ => return None,
        };
        Some(Verdict { field, fate })
    });
    verdicts.collect()
}

/// Several rules may speak of one control. If any of them plays it, it is not dropped.
fn weight(fate: &Fate) -> u8 {
    match fate {
        Fate::Approximated(_) => 0,
        Fate::Exact => 1,
        Fate::Dropped(_) => 2,
    }
}

/// Why a control that no rule spoke of is dropped.
fn unclaimed(control: Control, target: Family) -> &'static str {
    match (control, target) {
        (Focus | EffectFocus | ExternControl | OrganLiveMode, _) => "it only concerns the Nord's own front panel",
        (ExternPort, _) => "the Extern section leaves by the instance's own output",
        (_, Family::Stage) => "the Nord has no known CC for it",
        (OrganLatch | PianoLatch | SynthLatch, _) => "no MIDI message is known for the latch pedal",
        (OrganGate | PianoGate | SynthGate, _) => "the instrument cannot gate one sound by the keys of another",
        (SplitLowWidth | SplitMidWidth | SplitHighWidth, _) => "no section fades out at this point",
        _ => "the instrument has nothing like it",
    }
}
