//! Keeps a VST3 host's parameter refresh away from the instrument.
//!
//! VST3 has no controller messages, so the framework adds a hidden parameter for each of 130
//! controllers on 16 channels, and reads them all as one half. After a preset or project loads,
//! Ardour writes every parameter back. Passed on, that would set every controller of every channel
//! to 64: sustain, volume, data entry and mono mode among them. A reset to defaults does the same with 0.

use nice_plug::prelude::NoteEvent;

/// Each value that a refresh writes, and how many of it in one call show that nobody played them.
/// No 7-bit controller is exactly one half, but a host's panic sends dozens of zeros.
const REFRESHES: [(f32, usize); 2] = [(0.5, 16), (0.0, 256)];

/// Removes the controller events that are part of a refresh. Real-time.
pub fn remove<S>(events: &mut Vec<NoteEvent<S>>) {
    for (refreshed, flood) in REFRESHES {
        let is_refresh = |event: &NoteEvent<S>| match *event {
            NoteEvent::MidiCC { value, .. } | NoteEvent::MidiPitchBend { value, .. } => value == refreshed,
            NoteEvent::MidiChannelPressure { pressure, .. } => pressure == refreshed,
            _ => false,
        };
        if events.len() >= flood && events.iter().filter(|event| is_refresh(event)).count() >= flood {
            events.retain(|event| !is_refresh(event));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn survivors(count: usize, value: f32) -> usize {
        let control = |index: usize, value| NoteEvent::<()>::MidiCC {
            timing: 0,
            channel: (index % 16) as u8,
            cc: (index / 16) as u8,
            value,
        };
        let mut events: Vec<_> =
            (0..count).map(|index| control(index, value)).chain([control(0, 64.0 / 127.0)]).collect();
        remove(&mut events);
        events.len()
    }

    #[test]
    fn a_refresh_goes_and_what_is_played_with_it_stays() {
        assert_eq!([survivors(2048, 0.5), survivors(2048, 0.0)], [1, 1]);
    }

    #[test]
    fn a_knob_at_its_centre_and_a_panic_on_every_channel_stay() {
        assert_eq!([survivors(1, 0.5), survivors(64, 0.0)], [2, 65]);
    }
}
