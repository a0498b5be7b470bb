//! When the next message may start, and how busy the cable is.

use std::time::Duration;

use super::{SHORT_MESSAGE, Time};
use crate::midi::{BYTE_TIME, LONGEST_MESSAGE, wire_time};
use crate::patch::Settings;
use crate::patch::settings::PACING;

const CAREFUL_GAP: Duration = Duration::from_millis(40);
/// Over USB a flood of controllers can outrun our model of a DIN cable, and must not stop SysEx.
const LONGEST_BACKLOG: Duration = Duration::from_millis(100);
/// Notes count beyond that, since a held chord's releases all come at once.
const LONGEST_BACKLOG_OF_NOTES: Duration = Duration::from_secs(1);
/// For this long after a note, messages are kept short.
const PLAYING: Duration = Duration::from_secs(2);
/// The shortest message that can carry any one value: a Roland DT1 of four nibbles.
pub const SHORTEST_MESSAGE: usize = 17;
/// Notes that leave no gap at all may hold SysEx back for this long.
const LONGEST_WAIT_FOR_A_GAP: Duration = Duration::from_millis(250);
const LOAD_WINDOW: Duration = Duration::from_millis(500);

/// The two kinds of message, each with its own pacing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Traffic {
    Controllers,
    /// The protocol's: mostly SysEx.
    Protocol,
}

impl Traffic {
    pub const ALL: [Self; 2] = [Self::Controllers, Self::Protocol];
}

/// How a call of [`super::Engine::send`] went.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Turn {
    Sent,
    /// The route would not take the message. It is offered again at the next turn.
    Refused,
    Passed,
}

#[derive(Default)]
pub struct Line {
    /// When the cable will have carried all that it was given.
    cable_clear: Time,
    /// The same for the notes alone.
    notes_clear: Time,
    last_start: Time,
    pub free_at: Time,
    /// Messages are short until then.
    playing_until: Time,
    last_note: Option<Time>,
    /// With look-ahead, when the next note will want the cable.
    pub next_note: Option<Time>,
    /// Since when a message has been waiting for a gap between notes.
    waiting_since: Option<Time>,
    window_start: Time,
    /// Time taken in this window, up to `counted`.
    taken: Duration,
    counted: Time,
    pub load: f32,
}

impl Line {
    /// Puts `length` bytes on the cable, and gives the time at which they start.
    pub fn carry(&mut self, now: Time, length: usize) -> Time {
        let start = self.cable_clear.clamp(now, self.notes_clear.max(now) + LONGEST_BACKLOG);
        self.cable_clear = start + wire_time(length);
        start
    }

    pub fn expect_notes(&mut self, now: Time) {
        self.playing_until = now + PLAYING;
    }

    pub fn is_playing(&self, now: Time) -> bool {
        self.last_note.is_some_and(|note| now < note + PLAYING)
    }

    /// The longest message that could start `now` and not hold up a note for long, or with
    /// look-ahead at all.
    pub fn room(&self, now: Time) -> usize {
        let most = if now < self.playing_until { SHORT_MESSAGE } else { LONGEST_MESSAGE };
        let starved = self.waiting_since.is_some_and(|since| now > since + LONGEST_WAIT_FOR_A_GAP);
        match self.next_note {
            Some(_) if starved => SHORTEST_MESSAGE,
            Some(note) => {
                let gap = note.saturating_sub(self.cable_clear.max(now));
                most.min((gap.as_micros() / BYTE_TIME.as_micros()) as usize)
            }
            None => most,
        }
    }

    /// `due`, or if no message would fit there, the time of the note that is in the way.
    pub fn fit(&self, due: Time) -> Time {
        self.next_note.filter(|_| self.room(due) < SHORTEST_MESSAGE).map_or(due, |note| note.max(due))
    }

    /// A note has gone by, with or without a message waiting behind it.
    pub fn note_passed(&mut self, now: Time, message_waits: bool) {
        self.expect_notes(now);
        self.last_note = Some(now);
        self.notes_clear = self.notes_clear.clamp(now, now + LONGEST_BACKLOG_OF_NOTES) + wire_time(3);
        self.waiting_since = message_waits.then(|| self.waiting_since.unwrap_or(now));
    }

    /// A gap runs from a message's start on the cable, which notes ahead of it can delay.
    pub fn occupy(&mut self, now: Time, length: usize, gap: Duration, settings: &Settings) {
        self.count(now);
        self.waiting_since = None;
        self.last_start = self.carry(now, length);
        self.free_at = self.last_start + slowed(gap, length, settings);
    }

    /// A reply has come, so the instrument is ready.
    pub fn free(&mut self, now: Time, settings: &Settings) {
        self.count(now);
        let taken = now.saturating_sub(self.last_start);
        self.free_at = self.free_at.min(self.last_start + slowed(taken, usize::MAX, settings));
    }

    /// Whether `load` changed.
    pub fn measure(&mut self, now: Time) -> bool {
        let window = now.saturating_sub(self.window_start);
        if window < LOAD_WINDOW {
            return false;
        }
        self.count(now);
        let load = std::mem::take(&mut self.taken).div_duration_f32(window).min(1.0);
        self.window_start = now;
        std::mem::replace(&mut self.load, load) != load
    }

    fn count(&mut self, now: Time) {
        self.taken += self.free_at.min(now).saturating_sub(self.counted);
        self.counted = now;
    }
}

/// The gap after a message of `length` bytes, as the user's pacing has it.
pub fn slowed(gap: Duration, length: usize, settings: &Settings) -> Duration {
    match settings.get(&PACING) {
        0 => gap,
        1 if length <= 3 => gap * 2,
        1 => gap.max(CAREFUL_GAP),
        2 => gap * 2,
        _ => gap * 4,
    }
}
