//! How many keygroups the slot has, as far as can be known, and the next step to the number wanted.

use crate::s3000::layout::{MOST_KEYGROUPS, ZONES};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reshape {
    Silence(usize),
    Append(usize),
    Delete(usize),
}

#[derive(Clone, Copy, Default)]
pub struct Shape {
    /// The keygroups that are known to exist, from the first. `None` until counted or built.
    pub held: Option<usize>,
    /// How many more there may be.
    beyond: usize,
    /// How many zones of those have been switched off.
    silenced: usize,
    is_doubted: bool,
}

impl Shape {
    pub fn is_exact(&self) -> bool {
        self.held.is_some() && self.beyond == 0
    }

    pub fn needs_counting(&self) -> bool {
        !self.is_exact() || self.is_doubted
    }

    pub fn doubt(&mut self) {
        self.is_doubted = true;
    }

    pub fn counted(&mut self, held: usize) {
        *self = Self { held: Some(held), ..Self::default() };
    }

    /// The slot is about to be built up with no knowledge of what it holds.
    pub fn begin_blind(&mut self) {
        *self = Self { held: Some(0), beyond: MOST_KEYGROUPS, ..Self::default() };
    }

    /// `None` once the slot has `wanted` keygroups and no others that sound.
    pub fn next(&self, wanted: usize, writes_every: bool) -> Option<Reshape> {
        let held = self.held?;
        let others_may_sound = self.beyond > 0 && self.silenced < ZONES.len();
        if held == 0 && others_may_sound && writes_every && wanted < MOST_KEYGROUPS {
            Some(Reshape::Silence(self.silenced))
        } else if held < wanted {
            Some(Reshape::Append(held))
        } else if held > wanted {
            Some(Reshape::Delete(held - 1))
        } else {
            // Each deletion moves the rest down, and one too many is only refused.
            others_may_sound.then_some(Reshape::Delete(held))
        }
    }

    pub fn done(&mut self, step: Reshape) {
        let Some(held) = &mut self.held else { return };
        match step {
            Reshape::Silence(zone) if zone == self.silenced => self.silenced += 1,
            Reshape::Append(keygroup) if keygroup == *held => {
                (*held, self.beyond) = (keygroup + 1, self.beyond.saturating_sub(1));
            }
            Reshape::Delete(keygroup) if keygroup + 1 == *held => *held = keygroup,
            Reshape::Delete(_) => self.beyond = self.beyond.saturating_sub(1),
            Reshape::Silence(_) | Reshape::Append(_) => {}
        }
    }
}
