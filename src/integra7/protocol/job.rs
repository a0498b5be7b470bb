//! Commands that take a series of questions.

use super::fetch::Fetch;
use super::question::Question;
use super::stored::{Names, Slots, Store};
use super::verify::Verify;
use crate::engine::{Command, Context, Problem, Report};
use crate::patch::Patch;

pub enum Step {
    /// The same until it has been answered.
    Ask(Question),
    /// For a recall to end.
    Wait,
    Done,
    Failed,
}

impl Step {
    pub fn fail(report: &mut Report, what: std::fmt::Arguments, remedy: &'static str) -> Self {
        report.problem = Some(Problem::failure(what, remedy));
        Self::Failed
    }
}

pub enum Job {
    /// Every job begins by asking who is there, and this one does no more.
    Detect,
    Fetch(Fetch),
    Verify(Verify),
    Names(Names),
    Slots(Slots),
    Store(Store),
}

impl Job {
    pub fn new(command: Command, context: &mut Context) -> Option<Self> {
        Some(match command {
            Command::Send | Command::PutBack => return None,
            Command::Detect => Self::Detect,
            Command::Fetch(scope) => Self::Fetch(Fetch::new(scope, context)),
            Command::Verify => Self::Verify(Verify::default()),
            Command::ReadNames => Self::Names(Names::new(context.report)),
            Command::ReadExpansions => Self::Slots(Slots::Reading { may_load: false }),
            Command::LoadExpansions => Self::Slots(Slots::Reading { may_load: true }),
            Command::Store { scope, number } => Self::Store(Store::new(scope, number, context.settings)),
        })
    }

    /// `staged` holds a fetch until it is complete.
    pub fn step(&mut self, context: &mut Context, staged: &Patch) -> Step {
        match self {
            Self::Detect => Step::Done,
            Self::Fetch(fetch) => fetch.step(context, staged),
            Self::Verify(verify) => verify.step(context),
            Self::Names(names) => names.step(context.report),
            Self::Slots(slots) => slots.step(context),
            Self::Store(store) => store.step(context),
        }
    }

    /// Takes a reply to `question`. Whether that is the whole answer.
    pub fn hear(&mut self, context: &mut Context, staged: &mut Patch, question: Question, data: &[u8]) -> bool {
        match (self, question) {
            (Self::Fetch(fetch), Question::Block(place)) => fetch.hear(staged, place, data),
            (Self::Verify(verify), Question::Block(place)) => verify.hear(context.memory, place, data),
            (Self::Names(names), Question::Names(_, asked)) => return names.hear(context.report, asked, data),
            (Self::Slots(slots), _) => slots.hear(context.memory, data),
            (Self::Store(store), _) => store.is_stored = true,
            _ => {}
        }
        true
    }
}
