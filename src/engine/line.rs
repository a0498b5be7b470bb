//! When the next message may start, and how busy the cable is.

use std::time::Duration;

use super::Time;
use crate::midi::wire_time;
use crate::patch::Settings;
use crate::patch::settings::PACING;

const CAREFUL_GAP: Duration = Duration::from_millis(40);
/// Over USB a flood of controllers can outrun our model of a DIN cable, and must not stop SysEx.
const LONGEST_BACKLOG: Duration = Duration::from_millis(100);
const LOAD_WINDOW: Duration = Duration::from_millis(500);

#[derive(Default)]
pub struct Line {
    /// When the cable will have carried all that it was given.
    cable_clear: Time,
    last_start: Time,
    pub free_at: Time,
    window_start: Time,
    /// Time taken in this window, up to `counted`.
    taken: Duration,
    counted: Time,
    pub load: f32,
}

impl Line {
    /// Puts `length` bytes on the cable, and gives the time at which they start.
    pub fn carry(&mut self, now: Time, length: usize) -> Time {
        let start = self.cable_clear.clamp(now, now + LONGEST_BACKLOG);
        self.cable_clear = start + wire_time(length);
        start
    }

    /// A gap runs from a message's start on the cable, which notes ahead of it can delay.
    pub fn occupy(&mut self, now: Time, length: usize, gap: Duration, settings: &Settings) {
        self.count(now);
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
