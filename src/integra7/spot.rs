//! One control at one place in a patch, and its value as a field has it.
//!
//! A field's value is the raw value, except that a list counts from its first entry without gaps,
//! and an effect slot leaves out its 32,768. A raw value that a list lacks is held as a negative
//! number. All that does not return text is real-time, once the lists of names are built.

use std::ops::RangeInclusive;

use super::control::{Control, Show, Variant, control, count, label};
use super::expansions::wave_bank;
use super::layout::{Area, Block, Part, Place};
use super::row::Row;
use super::tones::{self, Selection, ToneKind};
use super::waves;
use crate::patch::{Cells, CellsMut};

/// The value of a tone or Studio Set selection that the patch leaves to the instrument.
const UNCHANGED: i32 = 0;

#[derive(Clone, Copy, Debug)]
pub struct Spot {
    pub place: Place,
    pub row: &'static Row,
}

/// The kind of tone that `part` selects. `None` if it selects none, or one that cannot be edited.
pub fn tone_kind(patch: &dyn Cells, part: Part) -> Option<ToneKind> {
    patch.byte(part.selection().start).and_then(ToneKind::of_bank)
}

/// Whether `part` may hold a tone of this kind. With no selection in the patch, it may hold any.
pub fn may_hold(patch: &dyn Cells, part: Part, kind: ToneKind) -> bool {
    patch.byte(part.selection().start).is_none() || tone_kind(patch, part) == Some(kind)
}

/// Drops all that the patch holds of `part`'s tone, before its selection changes.
fn drop_tone(patch: &mut dyn CellsMut, part: Part) {
    for kind in ToneKind::ALL {
        if may_hold(patch, part, kind) {
            patch.clear(part.tone(kind));
        }
    }
}

/// Holds a raw value that no list has, and gives it back.
fn unlisted(number: i32) -> i32 {
    !number
}

impl Spot {
    pub fn is_given(self, patch: &dyn Cells) -> bool {
        self.raw(patch).is_some()
    }

    /// Whether a write here could reach the instrument.
    pub fn is_loaded(self, patch: &dyn Cells) -> bool {
        let is_selected = match self.place.block.area() {
            Area::Tone(kind) => may_hold(patch, self.place.part, kind),
            _ => true,
        };
        is_selected && !matches!(self.control(patch).show, Show::Unused)
    }

    /// A slot's, as its effect type or instrument has it. Any other row's is its own.
    pub fn control(self, patch: &dyn Cells) -> Control {
        let own = self.row.control;
        if !matches!(own.show, Show::Slot) {
            return own;
        }
        let first = self.place.block.slots().first().map_or(0, |first| first.offset);
        let slot = |variant: &Variant| variant.slots.get((self.row.offset - first) / self.row.width()).copied();
        match self.variant(patch).map(slot) {
            Some(Some(slot)) if !matches!(slot.show, Show::Unused) => slot,
            // An acoustic preset's instrument is not in the patch, but any byte is safe to try.
            None if self.row.width() == 1 => control(own.name, (0, 127), 0, Show::Plain),
            _ => control(own.name, (0, 0), 0, Show::Unused),
        }
    }

    /// A slot that the chosen type or instrument is known not to use.
    pub fn is_spare(self, patch: &dyn Cells) -> bool {
        matches!(self.control(patch).show, Show::Unused) && self.variant(patch).is_some()
    }

    pub fn range(self, patch: &dyn Cells) -> RangeInclusive<i32> {
        let control = self.control(patch);
        match control.show {
            Show::Tone => UNCHANGED..=tones::all().len() as i32,
            Show::StudioSet => UNCHANGED..=control.max - control.min + 1,
            Show::Variant => 0..=self.place.block.variants().len() as i32 - 1,
            Show::Target => 0..=self.variant(patch).map_or(control.max, |variant| count(variant.targets) - 1),
            Show::Category => 0..=count(super::tables::lists::CATEGORIES) - 1,
            Show::SynthWave => 1..=self.waves(patch).len() as i32,
            Show::PcmWave | Show::DrumInstrument => 0..=self.waves(patch).len() as i32,
            _ => control.min..=control.max - i32::from(control.hole().is_some()),
        }
    }

    pub fn default(self, patch: &dyn Cells) -> i32 {
        match self.row.control.show {
            Show::Tone | Show::StudioSet => UNCHANGED,
            _ if self.place.block == Block::Part && self.row.offset == 0 => self.place.part.index() as i32,
            _ => self.value_of(patch, self.control(patch).default + self.row.zero()),
        }
    }

    pub fn get(self, patch: &dyn Cells) -> i32 {
        self.raw(patch).map_or_else(|| self.default(patch), |raw| self.value_of(patch, raw))
    }

    /// Does what the front panel would: a new tone drops the old one's edits, and a new effect
    /// type or instrument brings its defaults. Whether other fields may read differently.
    pub fn set(self, patch: &mut dyn CellsMut, value: i32) -> bool {
        let (place, show) = (self.place, self.row.control.show);
        if !self.is_loaded(patch) || matches!(show, Show::Name) {
            return false;
        }
        let range = self.range(patch);
        let value = value.clamp(*range.start(), *range.end());
        let raw = self.raw_of(patch, value).map(|raw| raw + self.row.zero());
        if self.raw(patch) == raw {
            return false;
        }
        match show {
            Show::Tone => drop_tone(patch, place.part),
            Show::StudioSet if raw.is_some() => {
                Part::all().for_each(|part| drop_tone(patch, part));
                let strips = Part::all().flat_map(Part::strip);
                Block::OF_STUDIO_SET
                    .map(Block::place)
                    .into_iter()
                    .chain(strips)
                    .for_each(|set| patch.clear(set.cells()));
            }
            Show::Variant => {
                if let Some(variant) = place.block.variants().get(value as usize) {
                    place.choose(variant, |cell, byte| patch.put(cell, Some(byte)));
                }
            }
            _ => {}
        }
        match raw {
            Some(raw) => self.row.write(place.start(), raw, |cell, byte| patch.put(cell, Some(byte))),
            None => patch.clear(self.row.cells(place.start())),
        }
        let has_waves = matches!(place.block, Block::PcmsPartial | Block::PcmdNote);
        matches!(show, Show::Tone | Show::StudioSet | Show::Variant) || has_waves && self.row.key.contains(".group_")
    }

    pub fn text(self, patch: &dyn Cells, value: i32) -> String {
        let control = self.control(patch);
        let Some(raw) = self.raw_of(patch, value) else { return "Unchanged".to_owned() };
        let listed = match control.show {
            Show::Unused => Some(if self.is_spare(patch) { "-".to_owned() } else { value.to_string() }),
            Show::Tone => Some(Selection::from_raw(raw).text()),
            Show::Variant => self.place.block.variants().get(value as usize).map(|variant| variant.name.to_owned()),
            Show::Target if self.variant(patch).is_some() => {
                self.variant(patch).and_then(|variant| label(variant.targets, value)).map(str::to_owned)
            }
            Show::SynthWave | Show::PcmWave | Show::DrumInstrument => match usize::try_from(value) {
                Ok(0) => Some("OFF".to_owned()),
                Ok(number) => self.waves(patch).get(number - 1).map(|name| format!("{number:04} {name}")),
                Err(_) => None,
            },
            _ => Some(control.text(raw)),
        };
        listed.unwrap_or_else(|| format!("({raw})"))
    }

    /// Its name or its value, as the patch has it.
    pub fn shown(self, patch: &dyn Cells) -> String {
        if self.row.control.show != Show::Name {
            return self.text(patch, self.get(patch));
        }
        let letters = self.row.cells(self.place.start()).map(|cell| patch.byte(cell).unwrap_or(b' '));
        let name: String = letters.map(|byte| if byte.is_ascii_graphic() { char::from(byte) } else { ' ' }).collect();
        name.trim_end().to_owned()
    }

    pub fn rename(self, patch: &mut dyn CellsMut, name: &str) -> Result<(), String> {
        let name = name.trim_end();
        if let Some(odd) = name.chars().find(|letter| !matches!(letter, ' '..='~')) {
            return Err(format!("the INTEGRA-7 has no character {odd:?}"));
        }
        if name.len() > self.row.count {
            return Err(format!("\"{name}\" is longer than its {} characters", self.row.count));
        }
        patch.put_all(self.place.start(), format!("{name:0$}", self.row.count).as_bytes());
        Ok(())
    }

    fn raw(self, patch: &dyn Cells) -> Option<i32> {
        self.row.read(self.place.start(), |cell| patch.byte(cell))
    }

    fn variant(self, patch: &dyn Cells) -> Option<&'static Variant> {
        self.place.variant(|cell| patch.byte(cell))
    }

    fn waves(self, patch: &dyn Cells) -> &'static [&'static str] {
        match self.row.control.show {
            Show::SynthWave => waves::synth(),
            Show::DrumInstrument => waves::drums(),
            _ => waves::pcm(wave_bank(self.place, self.row, &|cell| patch.byte(cell))),
        }
    }

    fn value_of(self, patch: &dyn Cells, raw: i32) -> i32 {
        let control = self.control(patch);
        let raw = raw - self.row.zero();
        let listed = match (control.show, control.hole()) {
            (Show::Tone, _) => tones::position(Selection::from_raw(raw)).map(|position| position as i32 + 1),
            (Show::StudioSet, _) => (control.min..=control.max).contains(&raw).then_some(raw - control.min + 1),
            (Show::Variant, _) => self.place.block.variants().iter().position(|v| v.id == raw).map(|at| at as i32),
            (_, Some(hole)) => (raw != hole).then_some(raw - i32::from(raw > hole)),
            _ => Some(raw),
        };
        listed.unwrap_or(unlisted(raw))
    }

    /// Without an effect slot's 32,768. `None` for what is left to the instrument.
    fn raw_of(self, patch: &dyn Cells, value: i32) -> Option<i32> {
        let control = self.control(patch);
        match (control.show, control.hole()) {
            _ if value < 0 && self.row.zero() == 0 => Some(unlisted(value)),
            (Show::Tone | Show::StudioSet, _) if value == UNCHANGED => None,
            (Show::Tone, _) => tones::all().get(value as usize - 1).map(|tone| tone.selection.raw()),
            (Show::StudioSet, _) => Some(control.min.saturating_add(value - 1)),
            (Show::Variant, _) => Some(self.place.block.variants().get(value as usize).map_or(value, |v| v.id)),
            (_, hole) => Some(value.saturating_add(hole.is_some_and(|hole| value >= hole).into())),
        }
    }
}
