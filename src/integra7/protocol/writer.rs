//! Closes differences in an order that the instrument allows.
//!
//! A Studio Set is chosen before anything is written into it, a tone is selected before it is
//! written and left alone while it loads, and an effect type or instrument precedes its slots.
//! None of those choices is ever covered by a message unless it has to change.

use std::ops::Range;
use std::time::Duration;

use super::{believed, controllers, device, split};
use crate::engine::{Access, Context, Memory, Next, Pick, Problem, Scheduler, Time, Urgency};
use crate::integra7::layout::{Area, Block, Part, Place, STUDIO_SET};
use crate::integra7::message;
use crate::integra7::row::Row;
use crate::integra7::settings::PART;
use crate::integra7::tones::ToneKind;
use crate::midi::{Message, wire_time};

const TONE_LOADS: Duration = Duration::from_millis(250);
/// Nobody has measured this. It is sixteen tones and the effects.
const STUDIO_SET_LOADS: Duration = Duration::from_secs(1);
/// A controller takes 1 ms on the cable, and notes need room too.
const CONTROLLER_GAP: Duration = Duration::from_millis(2);

#[derive(Clone, Debug)]
pub struct Write {
    pub place: Place,
    pub cells: Range<usize>,
    pub urgency: Urgency,
}

/// What a write makes the instrument load from its stored memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reload {
    Tone(Part),
    StudioSet,
}

impl Write {
    pub fn reload(&self) -> Option<Reload> {
        let selection = self.place.part.selection();
        match self.place.block {
            Block::Setup => Some(Reload::StudioSet),
            _ => (self.cells.start < selection.end && selection.start < self.cells.end)
                .then_some(Reload::Tone(self.place.part)),
        }
    }
}

/// The order of a recall.
#[derive(Clone, Copy)]
enum Rank {
    Setup,
    SoundingSelection,
    SilentSelection,
    /// Early for silent parts too, as it may be what silences them.
    Strip,
    Effects,
    OwnPart,
    SoundingPart,
    SilentPart,
}

#[derive(Default)]
pub struct Writer {
    scheduler: Scheduler,
    tone_ready: [Time; 16],
    studio_set_ready: Time,
    /// Caused by the last message, with the part of that message's gap that followed its arrival.
    just_caused: Option<(Reload, Duration)>,
}

impl Writer {
    /// Notes may have held the last message up on the cable, so a load is timed from its gap's end.
    pub fn line_is_free(&mut self, now: Time) {
        if let Some((reload, passed)) = self.just_caused.take() {
            self.wait_for(reload, now.saturating_sub(passed));
        }
    }

    pub fn wait_for(&mut self, reload: Reload, since: Time) {
        match reload {
            Reload::Tone(part) => self.tone_ready[part.index()] = since + TONE_LOADS,
            Reload::StudioSet => self.studio_set_ready = since + STUDIO_SET_LOADS,
        }
    }

    /// The instrument hears nothing until `time`.
    pub fn pause_until(&mut self, time: Time) {
        self.studio_set_ready = time;
    }

    /// When `place` may be read or written.
    pub fn ready_at(&self, place: Place) -> Time {
        match place.block.area() {
            Area::Tone(_) => self.studio_set_ready.max(self.tone_ready[place.part.index()]),
            _ => self.studio_set_ready,
        }
    }

    /// Lets something else have the turn that a recall would have had.
    pub fn pass_recall_turn(&mut self, memory: &mut Memory) {
        self.scheduler.sent(memory, 0..0, Urgency::Recall);
    }

    /// The most urgent write, or what to do for want of one.
    pub fn choose(&self, context: &mut Context) -> Result<Write, Next> {
        loop {
            let (seed, within, urgency) = match self.scheduler.pick(context.memory, |seed| self.access(context, seed)) {
                Pick::Write { seed, block, urgency } => (seed, block, urgency),
                Pick::WaitUntil(time) => return Err(Next::WaitUntil(time)),
                Pick::Nothing => return Err(Next::Idle),
            };
            let place = Place::around(seed).ok_or(Next::Idle)?;
            if !drop_if_unloaded(context, place) {
                let within = within.start.max(place.start())..within.end.min(place.cells().end);
                let (seed, within) = self.lead(context, place, seed, within, urgency);
                return Ok(Write { place, cells: split::quickest(context, place, seed, within), urgency });
            }
        }
    }

    pub fn send(&mut self, context: &mut Context, write: &Write, may_use_controller: bool, out: &mut Message) -> Next {
        let memory = &mut *context.memory;
        let gap = match may_use_controller.then(|| controllers::exact(memory, write)).flatten() {
            Some(controller) => {
                out.extend(controller.bytes().iter().copied());
                CONTROLLER_GAP
            }
            None => {
                let address = write.place.address() + (write.cells.start - write.place.start()) as u32;
                let data = write.cells.clone().filter_map(|cell| memory.wanted(cell));
                message::data_set(out, device(context.settings), address, data);
                split::gap(out.len())
            }
        };
        self.scheduler.sent(memory, write.cells.clone(), write.urgency);
        if let Some(reload) = write.reload() {
            memory.forget(match reload {
                Reload::Tone(part) => part.tones(),
                Reload::StudioSet => STUDIO_SET,
            });
            self.just_caused = Some((reload, gap.saturating_sub(wire_time(out.len()))));
        }
        Next::Send { gap }
    }

    /// The bytes around `seed` that share one access. A whole tone does, which keeps a pick quick.
    fn access(&self, context: &Context, seed: usize) -> (Range<usize>, Access) {
        let memory = &*context.memory;
        let Some(place) = Place::around(seed) else { return (seed..seed + 1, Access::Closed) };
        let is_pending = |cells| memory.first_pending(cells).is_some();
        if STUDIO_SET.contains(&seed) && is_pending(Block::Setup.place().cells()) {
            return (STUDIO_SET, Access::Closed);
        }
        let part = place.part;
        let selecting = is_pending(part.selection());
        let tone_ready = self.ready_at(Block::SnaCommon.of(part));
        let open = |ready: Time, rank: Rank| {
            if ready > context.now { Access::WaitUntil(ready) } else { Access::Open { rank: rank as u32 } }
        };
        let by_sound = || match sounds(memory, part) {
            true if part == Part::from_number(context.settings.get(&PART)) => Rank::OwnPart,
            true => Rank::SoundingPart,
            false => Rank::SilentPart,
        };
        match (place.block.area(), place.block) {
            (Area::Tone(kind), _) if selecting => (part.tone(kind), Access::Closed),
            (Area::Tone(kind), _) => (part.tone(kind), open(tone_ready, by_sound())),
            (_, Block::Part) if selecting && tone_ready <= context.now => {
                let rank = if sounds(memory, part) { Rank::SoundingSelection } else { Rank::SilentSelection };
                (place.cells(), open(tone_ready, rank))
            }
            (_, Block::Part) if part.selection().contains(&seed) => (part.selection(), Access::WaitUntil(tone_ready)),
            (_, Block::Part) => {
                (beside(place.cells(), part.selection(), seed), open(self.studio_set_ready, Rank::Strip))
            }
            (Area::Strip, _) => (place.cells(), open(self.studio_set_ready, by_sound())),
            (_, Block::Setup) => (place.value_around(seed), open(self.studio_set_ready, Rank::Setup)),
            (Area::Common, _) => (place.cells(), open(self.studio_set_ready, Rank::Effects)),
        }
    }

    /// Moves the seed to a choice that must go first, or keeps the message off one that need not go.
    fn lead(
        &self,
        context: &mut Context,
        place: Place,
        seed: usize,
        within: Range<usize>,
        urgency: Urgency,
    ) -> (usize, Range<usize>) {
        let memory = &mut *context.memory;
        if place.block == Block::Part && urgency == Urgency::Recall {
            let selection = place.part.selection();
            if let Some(seed) = memory.first_pending(selection.clone()).filter(|seed| within.contains(seed)) {
                // The first load is started at once. Later ones fill its wait with their whole strips.
                let is_first = self.tone_ready.iter().all(|&ready| ready <= context.now);
                return (seed, if is_first { within.start..selection.end } else { within });
            }
        }
        let Some(choice) = place.block.chooser().map(|row| row.cells(place.start())) else { return (seed, within) };
        let Some(pending) = memory.first_pending(choice.clone()) else { return (seed, beside(within, choice, seed)) };
        let slots = place.block.slots();
        let used = place.variant(|cell| memory.wanted(cell)).map_or(slots.len(), |variant| variant.slots.len());
        for row in slots.iter().take(used) {
            memory.forget(row.cells(place.start()));
        }
        (seed.min(pending), within)
    }
}

/// The side of `avoided` on which `seed` lies.
fn beside(whole: Range<usize>, avoided: Range<usize>, seed: usize) -> Range<usize> {
    if seed < avoided.start { whole.start..avoided.start } else { avoided.end..whole.end }
}

/// Gives up the bytes of a kind of tone that the part is known not to hold, so that they cannot
/// surprise anyone later. Whether it did.
fn drop_if_unloaded(context: &mut Context, place: Place) -> bool {
    let memory = &mut *context.memory;
    let (Area::Tone(kind), bank) = (place.block.area(), place.part.selection().start) else { return false };
    if believed(memory, bank).is_none_or(|msb| ToneKind::of_bank(msb) == Some(kind)) {
        return false;
    }
    let area = place.part.tone(kind);
    if memory.wanted(bank).is_some() {
        memory.release(area);
    } else {
        memory.forget(area.clone());
        memory.adopt(area);
        context.report.problem = Some(Problem::caution(
            format_args!(
                "Part {} held no {} tone when last read, so an edit of one was dropped.",
                place.part.number(),
                kind.name()
            ),
            "Choose or load such a tone, or fetch the part.",
        ));
    }
    true
}

fn sounds(memory: &Memory, part: Part) -> bool {
    let value = |block: Block, row: &Row| believed(memory, block.of(part).start() + row.offset);
    value(Block::Part, const { Block::Part.row("receive.switch") }) != Some(0)
        && value(Block::Part, const { Block::Part.row("mute_switch") }) != Some(1)
        && value(Block::Part, const { Block::Part.row("level") }) != Some(0)
        && value(Block::SetCommon, const { Block::SetCommon.row("solo_part") })
            .is_none_or(|solo| solo == 0 || solo == part.number())
}
