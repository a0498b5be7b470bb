//! A stream of messages in words.

use super::instrument;
use crate::midi::Short;
use crate::patch::{Family, Patch};

/// Remembers what has gone by, since an effect slot's name depends on the type sent before it.
pub struct Narrator {
    integra7: Patch,
    s3000: Patch,
}

impl Default for Narrator {
    fn default() -> Self {
        let blank = |family: Family| Patch::blank(instrument(family).size());
        Self { integra7: blank(Family::Integra7), s3000: blank(Family::S3000) }
    }
}

impl Narrator {
    /// Joins a stream late: takes the instrument to hold what a plugin of `family` asks of it.
    pub fn assume(&mut self, family: Family, patch: &Patch) {
        let target = super::target(instrument(family), patch);
        let context = match target {
            Family::Integra7 => &mut self.integra7,
            Family::S3000 => &mut self.s3000,
            Family::Stage => return,
        };
        *context = if family == target { patch.clone() } else { super::translate(patch, target, "") };
    }

    pub fn describe(&mut self, message: &[u8]) -> String {
        Short::parse(message)
            .map(|short| short.to_string())
            .or_else(|| crate::integra7::describe(message, &mut self.integra7))
            //
            .or_else(|| crate::s3000::describe(message, &mut self.s3000))
            .unwrap_or_else(|| format!("SysEx for another device, {} bytes", message.len()))
    }
}
