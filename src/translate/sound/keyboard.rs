//! Which keys, of which keyboard, play a section.

use super::{Common, Engine};
use crate::nord::Control::{self, *};
use crate::nord::Panel;
use crate::translate::Reading;

/// F2 to C7. A split point is the lowest key of the zone above it.
const SPLIT_KEYS: [u8; 10] = [41, 48, 53, 60, 65, 72, 77, 84, 89, 96];

/// The switch, note and width of the low, middle and high split points.
const POINTS: [[Control; 3]; 3] = [
    [SplitLowOn, SplitLowNote, SplitLowWidth],
    [SplitMidOn, SplitMidNote, SplitMidWidth],
    [SplitHighOn, SplitHighNote, SplitHighWidth],
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Zone {
    pub lowest: u8,
    pub highest: u8,
    /// A crossfade runs for this many keys on either side of the lower edge, and of the upper.
    pub fades: (u8, u8),
}

impl Zone {
    pub const WHOLE: Self = Self { lowest: 0, highest: 127, fades: (0, 0) };

    pub fn contains(&self, key: u8) -> bool {
        (self.lowest..=self.highest).contains(&key)
    }
}

impl Reading<'_> {
    /// `None` stands for the Extern section.
    pub fn is_on_second_keyboard(&self, engine: Option<Engine>) -> bool {
        let styles = [None, Some(Engine::Organ), Some(Engine::Piano), Some(Engine::Synth)];
        self.is_on(DualKeyboard)
            && self.panel == Panel::B
            && self.dial(DualKeyboardStyle).pick(styles).is_none_or(|only| Some(only) == engine)
    }

    pub fn has_split(&self) -> bool {
        self.is_on(SplitOn) && POINTS.iter().any(|point| self.plain().is_on(point[0]))
    }

    /// As on the main keyboard. A zone that the split cannot make is widened, as the Nord does.
    pub fn zone(&self, section: Common) -> Zone {
        self.zone_fading(section, self)
    }

    /// The same, with the widths of its crossfades read through `fades`, for a verdict of their own.
    pub fn zone_fading(&self, section: Common, fades: &Self) -> Zone {
        if !self.is_on(SplitOn) {
            return Zone::WHOLE;
        }
        let points = self.split_points();
        let stored = self.dial(section.zone);
        // The first and last of the four stretches that three points make.
        let (first, last) = match (self.is_stage2(), points.map(|point| point.is_some()), stored.value) {
            (true, [_, _, false], 1..=4) | (false, [true, false, false], 1..=8) => (1, 3),
            (false, [false, false, true], 0..=2 | 4..=8) => (0, 2),
            (true, ..) => stored.pick([(0, 0), (0, 2), (1, 2), (1, 3), (3, 3), (0, 3)]),
            _ => stored.pick([(0, 0), (1, 1), (2, 2), (3, 3), (0, 1), (1, 2), (2, 3), (0, 2), (1, 3), (0, 3)]),
        };
        let edge = |point: usize| points[point].map(|key| (key, fades.dial(POINTS[point][2]).pick([0, 6, 12])));
        let (lowest, lower_fade) = (0..first).rev().find_map(edge).unwrap_or((0, 0));
        let (above, upper_fade) = (last..points.len()).find_map(edge).unwrap_or((128, 0));
        Zone { lowest, highest: above - 1, fades: (lower_fade, upper_fade) }
    }

    /// The keys of the points that are on. Notes stored out of order are moved apart.
    fn split_points(&self) -> [Option<u8>; 3] {
        let mut notes = POINTS.map(|[on, note, _]| self.is_on(on).then(|| self.value(note) as usize));
        let mut least = 0;
        for note in notes.iter_mut().flatten() {
            *note = least.max(*note);
            least = *note + 1;
        }
        let mut most = SPLIT_KEYS.len() - 1;
        for note in notes.iter_mut().rev().flatten() {
            *note = most.min(*note);
            most = note.saturating_sub(1);
        }
        notes.map(|note| note.map(|note| SPLIT_KEYS[note]))
    }
}
