//! Saved choices that are not part of a sound: loading a program leaves them alone.
//!
//! A setting is saved under its key, so keys and the meaning of values are frozen. Its slot only
//! places it in memory: 0 to 15 are shared, 16 to 47 the lanes, 48 to 63 the INTEGRA-7's,
//! 64 to 79 the Akai's, and 80 to 127 Stage's.

use super::{Cells, Field, text};

pub(super) const SLOTS: usize = 128;
pub(super) const UNSET: i32 = i32::MIN;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Setting {
    pub slot: usize,
    pub key: &'static str,
    pub name: &'static str,
    /// One sentence, for the settings page and the manual.
    pub help: &'static str,
    pub min: i32,
    pub max: i32,
    pub default: i32,
    /// Text for the first values from `min` up. Any others show as numbers.
    pub labels: &'static [&'static str],
}

impl Setting {
    /// A choice among `labels`, counted from 0, which is the default.
    pub const fn choice(
        slot: usize,
        key: &'static str,
        name: &'static str,
        labels: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self { slot, key, name, help, min: 0, max: labels.len() as i32 - 1, default: 0, labels }
    }

    /// A number whose default is `min`.
    pub const fn number(
        slot: usize,
        key: &'static str,
        name: &'static str,
        (min, max): (i32, i32),
        help: &'static str,
    ) -> Self {
        Self { slot, key, name, help, min, max, default: min, labels: &[] }
    }

    pub const fn with_default(self, default: i32) -> Self {
        Self { default, ..self }
    }

    pub const fn with_labels(self, labels: &'static [&'static str]) -> Self {
        Self { labels, ..self }
    }

    pub fn text(&self, value: i32) -> String {
        let label = usize::try_from(value - self.min).ok().and_then(|index| self.labels.get(index));
        label.map_or_else(|| value.to_string(), |&label| label.to_owned())
    }

    pub fn parse(&self, typed: &str) -> Option<i32> {
        text::parse(typed, self.min..=self.max, |value| self.text(value))
    }

    pub(super) fn resolve(&self, stored: i32) -> i32 {
        if stored == UNSET { self.default } else { stored }
    }

    pub(super) fn stored(&self, value: i32) -> i32 {
        let value = value.clamp(self.min, self.max);
        if value == self.default { UNSET } else { value }
    }
}

pub const OFF_ON: &[&str] = &["Off", "On"];

pub const PACING: Setting = Setting::choice(
    0,
    "settings.pacing",
    "Pacing",
    &["Normal", "Careful", "Half speed", "Quarter speed"],
    "Slow the line down if the instrument misses changes. Careful leaves at least 40 ms between messages.",
);
pub const RECALL: Setting = Setting::choice(
    1,
    "settings.recall",
    "Recall",
    &["Automatic", "Manual"],
    "Whether opening a project sends its sound at once, or waits for Send.",
);
pub const TRACK_REPLIES: Setting = Setting::choice(
    2,
    "settings.track_replies",
    "Replies on the track",
    OFF_ON,
    "The instrument's MIDI output is routed to this track's input, so Patchwire may ask it questions.",
);
pub const NOTES_BY_PORT: Setting = Setting::choice(
    3,
    "settings.notes",
    "Notes go by",
    &["Port", "Track"],
    "With a direct port chosen, notes can go by that port too, or stay on the track.",
);
pub const LOOK_AHEAD: Setting = Setting::choice(
    4,
    "settings.look_ahead",
    "Look-ahead",
    OFF_ON,
    "Report 15 ms of latency to the DAW and fit SysEx into the gaps between notes, so that no note waits for it.",
);

/// The settings that every plugin has.
pub const COMMON: [Setting; 5] = [PACING, RECALL, TRACK_REPLIES, NOTES_BY_PORT, LOOK_AHEAD];

pub const LANES: usize = 32;

/// Holds the field that an assignable lane moves. It is saved by the field's key.
pub const fn lane(index: usize) -> Setting {
    Setting::number(16 + index % LANES, "lane", "Lane", (-1, i32::MAX), "")
}

pub fn lane_target(patch: &dyn Cells, index: usize) -> Option<Field> {
    u32::try_from(patch.setting(&lane(index))).ok().map(Field)
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Settings(pub(super) [i32; SLOTS]);

impl Default for Settings {
    fn default() -> Self {
        Self([UNSET; SLOTS])
    }
}

impl Settings {
    pub fn get(&self, setting: &Setting) -> i32 {
        setting.resolve(self.0[setting.slot % SLOTS])
    }

    pub fn is_on(&self, setting: &Setting) -> bool {
        self.get(setting) != 0
    }

    /// The value is clamped to the setting's range.
    pub fn set(&mut self, setting: &Setting, value: i32) {
        self.0[setting.slot % SLOTS] = setting.stored(value);
    }
}
