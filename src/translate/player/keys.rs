//! A set of keys, each with the velocity that it was struck at.

use crate::midi::{Event, controller};

#[derive(Clone, Copy, Debug)]
pub(super) struct Keys {
    set: u128,
    velocities: [u8; 128],
}

impl Default for Keys {
    fn default() -> Self {
        Self { set: 0, velocities: [0; 128] }
    }
}

pub(super) fn ends_all_notes(event: Event) -> bool {
    matches!(event, Event::Control { number: controller::ALL_SOUND_OFF | controller::ALL_NOTES_OFF, .. })
}

impl Keys {
    pub fn press(&mut self, key: u8, velocity: u8) {
        self.set |= 1 << (key & 0x7F);
        self.velocities[usize::from(key & 0x7F)] = velocity;
    }

    pub fn track(&mut self, event: Event) {
        match event {
            Event::NoteOn { key, velocity } => self.press(key, velocity),
            Event::NoteOff { key, .. } => self.set &= !(1 << (key & 0x7F)),
            _ if ends_all_notes(event) => self.set = 0,
            _ => {}
        }
    }

    pub fn len(&self) -> usize {
        self.set.count_ones() as usize
    }

    pub fn is_empty(&self) -> bool {
        self.set == 0
    }

    pub fn contains(&self, key: u8) -> bool {
        self.set >> (key & 0x7F) & 1 == 1
    }

    /// Keys and velocities, from the lowest key up.
    pub fn iter(&self) -> impl Iterator<Item = (u8, u8)> + '_ {
        let mut rest = self.set;
        std::iter::from_fn(move || {
            let key = rest.trailing_zeros() as usize;
            rest &= rest.wrapping_sub(1);
            self.velocities.get(key).map(|&velocity| (key as u8, velocity))
        })
    }
}
