//! One line of the field table: how a value is held in bytes, and how it is shown.

use std::ops::{Range, RangeInclusive};

use super::curves::Curve;
use super::name;
use super::settings::{Hardware, Model};
use crate::patch::Kind;
use crate::patch::settings::OFF_ON;

/// The most that a sampler's 32 MB can hold.
const MOST_FRAMES: i32 = 1 << 24;
const NOTES: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

/// Little-endian, and two's complement where the range goes below zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Coding {
    Byte,
    TopBit,
    Word,
    Long,
    /// Cents, held as 256ths of a semitone.
    Tune,
    Name,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shown {
    Number,
    /// One more than is held, with a word for -1.
    FromOne(&'static str),
    Labels(&'static [&'static str]),
    Note,
    Output,
    OutputOffset,
    Dwell,
}

/// What a sampler must have for a field to do anything.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Needs {
    Nothing,
    /// Left over from the S1000. Programs still carry values there.
    S1000,
    /// The S2000, S3000XL and S3200XL's multi and effects buses.
    Xl,
    SecondFilter,
    Env3,
}

#[derive(Clone, Copy, Debug)]
pub struct Row {
    pub key: &'static str,
    pub name: &'static str,
    pub alias: &'static str,
    pub offset: usize,
    pub min: i32,
    pub max: i32,
    pub default: i32,
    pub coding: Coding,
    pub shown: Shown,
    pub needs: Needs,
    pub curve: Option<&'static Curve>,
    pub is_fact: bool,
}

type Text = &'static str;

pub(super) const fn number(key: Text, name: Text, alias: Text, offset: usize, range: (i32, i32), default: i32) -> Row {
    let (coding, shown, needs) = (Coding::Byte, Shown::Number, Needs::Nothing);
    let (min, max) = range;
    Row { key, name, alias, offset, min, max, default, coding, shown, needs, curve: None, is_fact: false }
}

pub(super) const fn choice(
    key: Text,
    name: Text,
    alias: Text,
    at: usize,
    labels: &'static [Text],
    default: i32,
) -> Row {
    number(key, name, alias, at, (0, labels.len() as i32 - 1), default).shown(Shown::Labels(labels))
}

pub(super) const fn note(key: Text, name: Text, alias: Text, offset: usize, default: i32) -> Row {
    number(key, name, alias, offset, (21, 127), default).shown(Shown::Note)
}

pub(super) const fn tune(key: Text, name: Text, alias: Text, offset: usize) -> Row {
    number(key, name, alias, offset, (-5000, 5000), 0).coded(Coding::Tune)
}

pub(super) const fn frames(key: Text, name: Text, alias: Text, offset: usize, default: i32) -> Row {
    number(key, name, alias, offset, (0, MOST_FRAMES), default).coded(Coding::Long)
}

pub(super) const fn name(key: Text, name: Text, alias: Text, offset: usize) -> Row {
    number(key, name, alias, offset, (0, 0), 0).coded(Coding::Name)
}

/// The row with this key. In a constant, a wrong key stops the build.
pub const fn find(rows: &'static [Row], key: &str) -> &'static Row {
    let mut index = 0;
    while !rows[index].key.eq_ignore_ascii_case(key) {
        index += 1;
    }
    &rows[index]
}

impl Row {
    pub(super) const fn coded(self, coding: Coding) -> Self {
        Self { coding, ..self }
    }

    pub(super) const fn shown(self, shown: Shown) -> Self {
        Self { shown, ..self }
    }

    pub(super) const fn needs(self, needs: Needs) -> Self {
        Self { needs, ..self }
    }

    pub(super) const fn curve(self, curve: &'static Curve) -> Self {
        Self { curve: Some(curve), ..self }
    }

    pub(super) const fn fact(self) -> Self {
        Self { is_fact: true, ..self }
    }

    /// Within its block.
    pub const fn bytes(&self) -> Range<usize> {
        let size = match self.coding {
            Coding::Byte | Coding::TopBit => 1,
            Coding::Word | Coding::Tune => 2,
            Coding::Long => 4,
            Coding::Name => name::LENGTH,
        };
        self.offset..self.offset + size
    }

    pub fn kind(&self) -> Kind {
        match self.shown {
            _ if self.is_fact => Kind::Fact,
            _ if self.coding == Coding::Name => Kind::Text,
            Shown::Labels(labels) if labels == OFF_ON => Kind::Switch,
            Shown::Labels(_) | Shown::Output => Kind::Choice,
            _ if self.min == -self.max => Kind::Bipolar,
            _ => Kind::Number,
        }
    }

    pub fn range(&self, hardware: Hardware) -> RangeInclusive<i32> {
        let max = match (self.shown, hardware.model) {
            (Shown::Output, Model::S2800) => 2,
            (Shown::Output, Model::S3000) => 8,
            (Shown::OutputOffset, Model::S2800) => 4,
            _ => self.max,
        };
        self.min..=max
    }

    /// `byte` is given offsets within the block. A name has no value.
    pub fn read(&self, byte: impl Fn(usize) -> Option<u8>) -> Option<i32> {
        let raw = self.bytes().rev().try_fold(0_u32, |raw, offset| Some(raw << 8 | u32::from(byte(offset)?)))?;
        Some(match self.coding {
            Coding::Byte if self.min < 0 => (raw as i8).into(),
            Coding::Word if self.min < 0 => (raw as i16).into(),
            Coding::Byte | Coding::Word | Coding::Long => raw.min(i32::MAX as u32) as i32,
            Coding::TopBit => (raw >> 7) as i32,
            Coding::Tune => (f32::from(raw as i16) / 2.56).round() as i32,
            Coding::Name => return None,
        })
    }

    /// Gives `put` each offset and byte of `value`, clamped to the range. A name is left alone.
    pub fn write(&self, value: i32, mut put: impl FnMut(usize, u8)) {
        let value = value.clamp(self.min, self.max);
        let raw = match self.coding {
            Coding::Byte | Coding::Word | Coding::Long => value,
            Coding::TopBit => value << 7,
            // The sampler rounds toward zero, and would change anything else.
            Coding::Tune => value * 256 / 100,
            Coding::Name => return,
        };
        self.bytes().zip(raw.to_le_bytes()).for_each(|(offset, byte)| put(offset, byte));
    }

    /// The same, in a block's own bytes.
    pub fn store(&self, block: &mut [u8], value: i32) {
        self.write(value, |offset, byte| block.get_mut(offset).into_iter().for_each(|cell| *cell = byte));
    }

    pub fn text(&self, value: i32, model: Model) -> String {
        let label = |labels: &[&str]| Some((*labels.get(usize::try_from(value).ok()?)?).to_owned());
        match (self.shown, value) {
            _ if self.coding == Coding::Tune && value == 0 => "0.00".to_owned(),
            _ if self.coding == Coding::Tune => format!("{:+.2}", f64::from(value) / 100.0),
            (Shown::Labels(labels), _) => label(labels).unwrap_or_else(|| value.to_string()),
            (Shown::FromOne(word), -1) => word.to_owned(),
            (Shown::FromOne(_), _) => value.saturating_add(1).to_string(),
            (Shown::Note, _) => format!("{}{}", NOTES[value.rem_euclid(12) as usize], value.div_euclid(12) - 2),
            (Shown::Output, -1) | (Shown::Dwell, 0) => "Off".to_owned(),
            (Shown::Output, 2) if model == Model::S2800 => "FX".to_owned(),
            (Shown::Output, _) => label(&["1", "2", "3", "4", "5", "6", "7", "8", "FX", "Reverb", "Reverb+FX"])
                .unwrap_or_else(|| value.to_string()),
            (Shown::Dwell, 9999) => "Hold".to_owned(),
            (Shown::Dwell, _) => format!("{value} ms"),
            (_, 1..) if self.min < 0 => format!("+{value}"),
            _ => value.to_string(),
        }
    }
}
