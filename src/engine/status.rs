//! What the engine tells the user, in forms that need no allocation.

use std::fmt::{self, Write};
use std::time::Duration;

use arrayvec::ArrayString;

use super::Claim;

/// Room for every user tone and Studio Set name of an INTEGRA-7, or an Akai's lists.
pub(super) const MOST_ENTRIES: usize = 2048;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Activity {
    #[default]
    None,
    /// Reading, with a count of steps done and in all.
    Fetching(u32, u32),
    Verifying(u32, u32),
    /// Reading what is about to be overwritten.
    BackingUp(u32, u32),
    /// Anything else, in words: "Loading expansions".
    Working(&'static str, u32, u32),
}

impl Activity {
    /// In words, with how far it has got from 0 to 1.
    pub fn progress(self) -> (&'static str, f32) {
        let (doing, done, total) = match self {
            Self::None => ("", 0, 0),
            Self::Fetching(done, total) => ("Fetching", done, total),
            Self::Verifying(done, total) => ("Verifying", done, total),
            Self::BackingUp(done, total) => ("Keeping a copy", done, total),
            Self::Working(doing, done, total) => (doing, done, total),
        };
        (doing, (done as f32 / total.max(1) as f32).min(1.0))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Problem {
    /// What happened, as a sentence.
    pub what: ArrayString<200>,
    /// What the user can do, as a sentence.
    pub remedy: &'static str,
    /// A failure stops what was asked for. Anything else is a caution.
    pub failed: bool,
}

impl Problem {
    pub fn failure(what: fmt::Arguments, remedy: &'static str) -> Self {
        let mut text = ArrayString::new();
        // What does not fit is left off.
        let _ = text.write_fmt(what);
        Self { what: text, remedy, failed: true }
    }

    pub fn caution(what: fmt::Arguments, remedy: &'static str) -> Self {
        Self { failed: false, ..Self::failure(what, remedy) }
    }
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}", self.what, self.remedy)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum List {
    /// Akai programs, by list position.
    Programs,
    Samples,
    /// Samples that the patch plays and the sampler lacks.
    MissingSamples,
    /// INTEGRA-7 user tones. The number is bank MSB × 16,384 + LSB × 128 + program.
    UserTones,
    StudioSets,
    /// What the four expansion slots hold.
    Expansions,
    MissingExpansions,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Entry {
    pub list: List,
    pub number: u32,
    pub name: ArrayString<24>,
}

/// The protocol's side of the status.
pub struct Report {
    pub activity: Activity,
    pub problem: Option<Problem>,
    /// The device id, as on the wire, of an instrument that has answered.
    pub detected: Option<u8>,
    /// Set when a verify finds everything as wanted. The engine clears it at the next change.
    pub confirmed: bool,
    pub(super) entries: Vec<Entry>,
    pub(super) entries_changed: bool,
}

impl Default for Report {
    fn default() -> Self {
        Self {
            activity: Activity::None,
            problem: None,
            detected: None,
            confirmed: false,
            entries: Vec::with_capacity(MOST_ENTRIES),
            entries_changed: false,
        }
    }
}

impl Report {
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    pub fn clear_list(&mut self, list: List) {
        self.entries.retain(|entry| entry.list != list);
        self.entries_changed = true;
    }

    pub fn add(&mut self, list: List, number: u32, name: impl IntoIterator<Item = char>) {
        let mut entry = Entry { list, number, name: ArrayString::new() };
        let _ = name.into_iter().try_for_each(|character| entry.name.try_push(character));
        entry.name.truncate(entry.name.trim_end().len());
        if self.entries.len() < MOST_ENTRIES {
            self.entries.push(entry);
            self.entries_changed = true;
        }
    }

    /// Our own messages are coming back.
    pub fn feedback_loop(&mut self) {
        self.problem = Some(Problem::caution(
            format_args!("Patchwire's own messages are coming back to it."),
            "Switch off MIDI thru on the instrument, and unroute this output from the input in the DAW.",
        ));
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Status {
    /// Bytes that the instrument still lacks.
    pub pending: usize,
    /// Whether the engine has messages to send or replies to wait for.
    pub busy: bool,
    /// From 0 to 1, while a recall is going on.
    pub progress: Option<f32>,
    /// Of the recall, judged by its pace so far.
    pub time_left: Option<Duration>,
    /// Messages that have left. That they left does not show that they arrived.
    pub sent: u64,
    /// Commands taken up so far.
    pub commands: u64,
    /// The instrument was read back and matched.
    pub confirmed: bool,
    /// The patch is waiting for Send: recall is manual, or the earlier sound was put back.
    pub held: bool,
    pub can_put_back: bool,
    /// The share of the last half second for which the line was taken, from 0 to 1.
    pub load: f32,
    pub activity: Activity,
    pub problem: Option<Problem>,
    pub detected: Option<u8>,
    pub claim: Claim,
}
