//! When an arpeggio's notes fall, and which they are. Neither depends on the host's block size.

use super::keys::Keys;
use crate::engine::notes::Stretch;
use crate::midi::Event;
use crate::translate::routing::{Arpeggio, Pace, Pattern};

/// The part of a step for which its note sounds.
const GATE: f64 = 0.5;
/// A chord played this little after the beat, in seconds, starts at once and does not wait for the next.
const LATENESS: f64 = 0.03;
/// In seconds, so that no tempo floods the cable.
const SHORTEST_STEP: f64 = 0.01;

#[derive(Default)]
pub(super) struct Arpeggiator {
    /// Steps since the chord began.
    count: usize,
    /// When the last step fell, to a fraction of a sample.
    last: Option<f64>,
    /// The note that is sounding, and when it ends.
    note: Option<(u8, u64)>,
    random: u32,
}

impl Arpeggiator {
    /// A new chord begins.
    pub fn restart(&mut self) {
        self.count = 0;
    }

    pub fn end_note(&mut self) -> Option<u8> {
        self.note.take().map(|(key, _)| key)
    }

    pub fn due(&self, arpeggio: &Arpeggio, chord: &Keys, stretch: &Stretch, now: u64) -> Option<u64> {
        let step = (!chord.is_empty()).then(|| (self.next_step(arpeggio, stretch, now).round() as u64).max(now));
        // A slow arpeggio's note does not outlast its keys.
        let end = self.note.map(|(_, end)| if chord.is_empty() { now } else { end.max(now) });
        step.into_iter().chain(end).min()
    }

    /// Does what is due at `sample`: ends the note, or else starts the next.
    pub fn step(&mut self, arpeggio: &Arpeggio, chord: &Keys, stretch: &Stretch, sample: u64) -> Option<Event> {
        if let Some(key) = self.end_note() {
            return Some(Event::NoteOff { key, velocity: 0 });
        }
        let time = self.next_step(arpeggio, stretch, sample).max(sample as f64 - 0.5);
        let position = self.position(arpeggio.pattern, chord.len() * usize::from(arpeggio.octaves));
        (self.last, self.count) = (Some(time), self.count.wrapping_add(1).max(1));
        let (key, velocity) = chord.iter().nth(position.checked_rem(chord.len())?)?;
        let key = u8::try_from(usize::from(key) + 12 * (position / chord.len())).ok().filter(|&key| key < 128)?;
        self.note = Some((key, sample + (step_length(arpeggio, stretch) * GATE).ceil() as u64));
        Some(Event::NoteOn { key, velocity })
    }

    fn position(&mut self, pattern: Pattern, notes: usize) -> usize {
        let notes = notes.max(1);
        match pattern {
            Pattern::Up => self.count % notes,
            Pattern::Down => notes - 1 - self.count % notes,
            Pattern::UpDown => {
                let round = (2 * notes - 2).max(1);
                (self.count % round).min(round - self.count % round)
            }
            Pattern::Random => {
                self.random = self.random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
                (self.random >> 16) as usize % notes
            }
        }
    }

    fn next_step(&self, arpeggio: &Arpeggio, stretch: &Stretch, now: u64) -> f64 {
        let (length, now) = (step_length(arpeggio, stretch), now as f64);
        let song = stretch.beat.filter(|beat| beat.is_finite() && stretch.tempo.is_some());
        match (arpeggio.pace, song) {
            (Pace::Clocked { beats, from_key: false, .. }, Some(beat)) => {
                let steps = beat / beats + (now - stretch.start as f64) / length;
                let line = now - (steps - (steps + 0.5 / length).floor()) * length;
                let is_played = self.last.is_some_and(|last| line < last + length / 2.0);
                let is_missed = now - line > (LATENESS * stretch.sample_rate).min(length / 4.0);
                if is_played || is_missed { line + length } else { line }
            }
            _ => self.last.filter(|_| self.count > 0).map_or(now, |last| last + length),
        }
    }
}

/// In samples.
fn step_length(arpeggio: &Arpeggio, stretch: &Stretch) -> f64 {
    let seconds = match arpeggio.pace {
        Pace::NotesAMinute(notes) => 60.0 / notes,
        Pace::Clocked { beats, own_tempo, .. } => {
            beats * 60.0 / stretch.tempo.filter(|&tempo| tempo >= 1.0).unwrap_or(own_tempo)
        }
    };
    (seconds.max(SHORTEST_STEP) * stretch.sample_rate).max(4.0)
}
