//! The commands about what the instrument stores: its names, its expansions and its user memories.

use super::job::Step;
use super::question::Question;
use super::{believed, recall_left};
use crate::engine::{Activity, Context, List, Memory, Problem, Report, Scope};
use crate::integra7::expansions::{Expansion, Expansions};
use crate::integra7::layout::Part;
use crate::integra7::message::{STUDIO_SET_BANK, STUDIO_SET_NAMES, STUDIO_SETS, TONE_NAMES};
use crate::integra7::settings::PART;
use crate::integra7::tones::{Selection, ToneKind};
use crate::patch::Settings;

/// Roland's own editor asks for this many names at a time.
const PAGE: u16 = 64;

pub struct Names {
    page: usize,
    /// A bit for each name of the page. One that is asked for twice is listed once.
    heard: u64,
}

impl Names {
    pub fn new(report: &mut Report) -> Self {
        report.clear_list(List::StudioSets);
        report.clear_list(List::UserTones);
        Self { page: 0, heard: 0 }
    }

    fn pages() -> impl Iterator<Item = Question> {
        let tones = ToneKind::ALL.into_iter().flat_map(|kind| {
            (0..kind.user_memories()).step_by(PAGE.into()).map(move |first| {
                let [msb, lsb, program] = kind.user(first).0;
                Question::Names(TONE_NAMES, [msb, lsb, program, kind.user_memories().min(PAGE) as u8])
            })
        });
        std::iter::once(Question::Names(STUDIO_SET_NAMES, [STUDIO_SET_BANK, 0, 0, STUDIO_SETS as u8])).chain(tones)
    }

    pub fn step(&self, report: &mut Report) -> Step {
        report.activity = Activity::Working("Reading names", self.page as u32, Self::pages().count() as u32);
        Self::pages().nth(self.page).map_or(Step::Done, Step::Ask)
    }

    /// Whether the page is complete. Names may follow the all-zero one, so they are counted instead.
    pub fn hear(&mut self, report: &mut Report, [msb, lsb, first, count]: [u8; 4], data: &[u8]) -> bool {
        let Some((&[bank @ .., program, _, _], name)) = data.split_first_chunk::<5>() else { return false };
        let position = program.wrapping_sub(first);
        let is_asked = bank == [msb, lsb] && position < count;
        if is_asked && self.heard >> position & 1 == 0 {
            self.heard |= 1 << position;
            let (list, number) = match msb {
                STUDIO_SET_BANK => (List::StudioSets, program.into()),
                _ => (List::UserTones, Selection([msb, lsb, program]).raw() as u32),
            };
            report.add(list, number, name.iter().map(|&letter| char::from(letter.max(b' '))));
        }
        // A page that was asked for again is still coming when its missing name arrives.
        let has_ended = bank == [0, 0] || is_asked && position + 1 == count;
        let is_complete = has_ended && self.heard.count_ones() == u32::from(count);
        if is_complete {
            *self = Self { page: self.page + 1, heard: 0 };
        }
        is_complete
    }
}

/// The slots are always read first, as a request for what is loaded already gets no reply.
pub enum Slots {
    Reading { may_load: bool },
    Read { slots: [u8; 4], may_load: bool },
    Loading { slots: [u8; 4], before: Expansions },
}

impl Slots {
    pub fn step(&mut self, context: &mut Context) -> Step {
        let (slots, may_load) = match *self {
            Self::Reading { .. } => return Step::Ask(Question::Slots),
            Self::Loading { slots, .. } => return Step::Ask(Question::Load(slots)),
            Self::Read { slots, may_load } => (slots, may_load),
        };
        let needed = Expansions::needed(&|cell| context.memory.wanted(cell));
        let missing = needed.without(loaded(slots));
        list(context.report, slots, missing);
        if missing.is_empty() {
            return Step::Done;
        }
        if !may_load {
            let what = format_args!("This sound needs expansions that are not loaded: {missing}.");
            let remedy = "Choose Load expansions. The instrument is silent for up to 25 seconds meanwhile.";
            context.report.problem = Some(Problem::caution(what, remedy));
            return Step::Done;
        }
        let Some(arranged) = arrange(slots, needed) else {
            let what = format_args!("This sound needs more expansions than the four slots hold: {needed}.");
            return Step::fail(context.report, what, "Choose other tones. ExPCM fills all four slots by itself.");
        };
        *self = Self::Loading { slots: arranged, before: loaded(slots) };
        Step::Ask(Question::Load(arranged))
    }

    pub fn hear(&mut self, memory: &mut Memory, data: &[u8]) {
        match (&*self, data.first_chunk()) {
            (&Self::Reading { may_load }, Some(&slots)) => *self = Self::Read { slots, may_load },
            (&Self::Loading { before, .. }, _) => {
                select_again(memory, before);
                *self = Self::Reading { may_load: false };
            }
            _ => {}
        }
    }
}

/// What was written to a tone that needed more than the expansions `before` was lost.
pub fn select_again(memory: &mut Memory, before: Expansions) {
    for part in Part::all() {
        if !Expansions::needed_by(part, &|cell| memory.wanted(cell)).without(before).is_empty() {
            memory.forget(part.selection());
        }
    }
}

/// Seconds that a real unit took, for the progress bar.
pub fn usual_load_time(slots: [u8; 4]) -> u32 {
    let set = loaded(slots);
    if set.contains(Expansion::EXPCM) { 18 } else { 1 + 4 * set.iter().count() as u32 }
}

fn loaded(slots: [u8; 4]) -> Expansions {
    slots.into_iter().filter_map(Expansion::from_slot).collect()
}

fn list(report: &mut Report, slots: [u8; 4], missing: Expansions) {
    report.clear_list(List::Expansions);
    for (slot, value) in (0..).zip(slots) {
        let expansion = Expansion::from_slot(value).or((value != 0).then_some(Expansion::EXPCM));
        report.add(List::Expansions, slot, expansion.map_or("OFF", Expansion::name).chars());
    }
    report.clear_list(List::MissingExpansions);
    for expansion in missing.iter() {
        report.add(List::MissingExpansions, expansion.slot_value().into(), expansion.name().chars());
    }
}

/// Fills empty slots first, and unloads only what it must.
fn arrange(mut slots: [u8; 4], needed: Expansions) -> Option<[u8; 4]> {
    if needed.contains(Expansion::EXPCM) {
        return (needed.iter().count() == 1).then_some([Expansion::EXPCM.slot_value(), 0, 0, 0]);
    }
    if loaded(slots).contains(Expansion::EXPCM) {
        slots = [0; 4];
    }
    for missing in needed.without(loaded(slots)).iter() {
        let is_spare = |&value: &u8| Expansion::from_slot(value).is_none_or(|held| !needed.contains(held));
        let slot = slots.iter().position(|&value| value == 0).or_else(|| slots.iter().rposition(is_spare))?;
        slots[slot] = missing.slot_value();
    }
    Some(slots)
}

pub struct Store {
    /// `None` for the Studio Set.
    part: Option<Part>,
    number: u16,
    pub is_stored: bool,
}

impl Store {
    pub fn new(scope: Scope, number: u16, settings: &Settings) -> Self {
        Self { part: (scope == Scope::Own).then(|| Part::from_number(settings.get(&PART))), number, is_stored: false }
    }

    pub fn step(&self, context: &mut Context) -> Step {
        const WHOLE_SET: u8 = 0x7F;
        if self.is_stored {
            return Step::Done;
        }
        if recall_left(context.memory) > 0 {
            return Step::Wait;
        }
        let (name, memories, arguments) = match self.part {
            None => ("Studio Set", STUDIO_SETS, [STUDIO_SET_BANK, 0, self.number as u8, WHOLE_SET]),
            Some(part) => {
                let Some(kind) = believed(context.memory, part.selection().start).and_then(ToneKind::of_bank) else {
                    let what = format_args!("Part {} holds no tone that is known to be storable.", part.number());
                    return Step::fail(
                        context.report,
                        what,
                        "Load or fetch one. GM2 and ExPCM tones cannot be stored.",
                    );
                };
                let [msb, lsb, program] = kind.user(self.number).0;
                (kind.name(), kind.user_memories(), [msb, lsb, program, part.index() as u8])
            }
        };
        if self.number >= memories {
            let what =
                format_args!("There is no {name} memory {}: the last is {memories}.", u32::from(self.number) + 1);
            return Step::fail(context.report, what, "Nothing was stored.");
        }
        Step::Ask(Question::Store(arguments))
    }
}
