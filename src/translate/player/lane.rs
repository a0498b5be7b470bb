//! Plays one lane. Every note that it starts, it ends, under the key and channel that it began with.

use super::BEND_AT_REST;
use super::arpeggiator::Arpeggiator;
use super::keys::{Keys, ends_all_notes};
use crate::engine::notes::{Output, Stretch};
use crate::midi::{Event, Short, controller};
use crate::translate::routing::{Keyboard, Lane};

pub(super) struct LanePlayer {
    lane: Lane,
    /// The keys of the zone that are down.
    down: Keys,
    /// Those, and the ones that hold or an arpeggio's pedal keeps.
    chord: Keys,
    /// The note that each key is sounding, while there is no arpeggio.
    notes: [Option<u8>; 128],
    pedal: bool,
    is_bent: bool,
    arpeggiator: Arpeggiator,
}

impl LanePlayer {
    /// An arpeggio or a hold takes up the keys that are down already.
    pub fn start(sample: u64, lane: Lane, keys: &Keys, out: &mut dyn Output) -> Self {
        let mut player = Self::idle(lane);
        if lane.hold || lane.arpeggio.is_some() {
            for (key, velocity) in keys.iter() {
                player.play(sample, Event::NoteOn { key, velocity }, out);
            }
        }
        player
    }

    fn idle(lane: Lane) -> Self {
        let (down, chord, arpeggiator) = Default::default();
        Self { lane, down, chord, notes: [None; 128], pedal: false, is_bent: false, arpeggiator }
    }

    pub fn keyboard(&self) -> Keyboard {
        self.lane.keyboard
    }

    /// Whether it can go on playing as `lane`.
    pub fn can_become(&self, lane: &Lane) -> bool {
        let nature = |lane: &Lane| (lane.keyboard, lane.channel, lane.arpeggio.is_some());
        nature(lane) == nature(&self.lane)
    }

    pub fn change(&mut self, sample: u64, lane: Lane, out: &mut dyn Output) {
        self.centre(sample, !lane.sustain, !lane.bend, out);
        self.lane = lane;
        self.let_go(sample, 0, out);
    }

    pub fn stop(&mut self, sample: u64, out: &mut dyn Output) {
        self.down = Keys::default();
        self.end_chord(sample, 0, out);
        if let Some(key) = self.arpeggiator.end_note() {
            self.send(sample, Event::NoteOff { key, velocity: 0 }, out);
        }
        self.centre(sample, true, true, out);
    }

    /// Its notes and pedal have been ended for it.
    pub fn forget(&mut self) {
        *self = Self { is_bent: self.is_bent, ..Self::idle(self.lane) };
    }

    pub fn play(&mut self, sample: u64, event: Event, out: &mut dyn Output) {
        let is_passed_on = match event {
            Event::NoteOn { key, velocity } if self.lane.zone.contains(key) => {
                self.press(sample, key, velocity, out);
                false
            }
            Event::NoteOff { velocity, .. } => {
                self.down.track(event);
                self.let_go(sample, velocity, out);
                false
            }
            Event::Control { number: controller::SUSTAIN, value } if self.lane.sustain => {
                // Under an arpeggio the pedal keeps the chord, and would only blur the notes.
                let is_arpeggio = self.lane.arpeggio.is_some();
                self.pedal = value >= if is_arpeggio { 64 } else { 1 };
                self.let_go(sample, 0, out);
                !is_arpeggio
            }
            _ if ends_all_notes(event) => {
                self.stop(sample, out);
                true
            }
            Event::Control { number, .. } => self.lane.controllers >> number & 1 == 1,
            Event::Bend(_) if self.lane.bend => {
                self.is_bent = event != BEND_AT_REST;
                true
            }
            Event::Pressure(_) => self.lane.pressure,
            _ => false,
        };
        if is_passed_on {
            self.send(sample, event, out);
        }
    }

    /// The first sample, from `now` on, at which the arpeggio has something to do.
    pub fn due(&self, stretch: &Stretch, now: u64) -> Option<u64> {
        self.arpeggiator.due(&self.lane.arpeggio?, &self.chord, stretch, now)
    }

    pub fn step(&mut self, stretch: &Stretch, sample: u64, out: &mut dyn Output) {
        if let Some(event) =
            self.lane.arpeggio.and_then(|arp| self.arpeggiator.step(&arp, &self.chord, stretch, sample))
        {
            self.send(sample, event, out);
        }
    }

    fn press(&mut self, sample: u64, key: u8, velocity: u8, out: &mut dyn Output) {
        if self.lane.hold && self.down.is_empty() {
            self.end_chord(sample, 0, out);
        }
        if self.chord.is_empty() {
            self.arpeggiator.restart();
        }
        self.end_key(sample, key, 0, out);
        self.down.press(key, velocity);
        self.chord.press(key, velocity);
        let note = u8::try_from(i32::from(key) + self.lane.semitones).ok().filter(|&note| note < 128);
        if let Some(note) = note.filter(|_| self.lane.arpeggio.is_none()) {
            let curved = 127.0 * (f32::from(velocity) / 127.0).powf(self.lane.velocity_curve);
            self.notes[usize::from(key & 0x7F)] = Some(note);
            self.send(sample, Event::NoteOn { key: note, velocity: (curved.round() as u8).max(1) }, out);
        }
    }

    fn let_go(&mut self, sample: u64, velocity: u8, out: &mut dyn Output) {
        if !(self.lane.hold || (self.pedal && self.lane.arpeggio.is_some())) {
            self.end_chord(sample, velocity, out);
        }
    }

    /// Ends the keys that are not down.
    fn end_chord(&mut self, sample: u64, velocity: u8, out: &mut dyn Output) {
        for (key, _) in std::mem::replace(&mut self.chord, self.down).iter() {
            if !self.down.contains(key) {
                self.end_key(sample, key, velocity, out);
            }
        }
    }

    fn end_key(&mut self, sample: u64, key: u8, velocity: u8, out: &mut dyn Output) {
        if let Some(key) = self.notes[usize::from(key & 0x7F)].take() {
            self.send(sample, Event::NoteOff { key, velocity }, out);
        }
    }

    fn centre(&mut self, sample: u64, pedal: bool, bend: bool, out: &mut dyn Output) {
        if pedal && std::mem::take(&mut self.pedal) && self.lane.arpeggio.is_none() {
            self.send(sample, Event::Control { number: controller::SUSTAIN, value: 0 }, out);
        }
        if bend && std::mem::take(&mut self.is_bent) {
            self.send(sample, BEND_AT_REST, out);
        }
    }

    fn send(&self, sample: u64, event: Event, out: &mut dyn Output) {
        out.send(sample, Short::new(self.lane.channel, event));
    }
}
