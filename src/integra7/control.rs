//! A setting of the instrument as its display has it, apart from where it is stored.

use super::expansions::Expansion;
use super::tables::lists::CATEGORIES;
use crate::patch::Kind;

/// How a raw value reads. Lists are labels from the minimum up, separated by `|`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Show {
    Plain,
    /// The minimum shows as this.
    From(i32),
    /// The first value and the step, in units of the last of so many decimals.
    Steps(i32, i32, u32),
    Switch,
    List(&'static str),
    /// A list in which this raw value is not used.
    Skipping(i32, &'static str),
    /// Numbers from this one, and a list for the topmost values.
    Counting(i32, &'static str),
    ZeroIs(&'static str),
    /// A controller number, bend, aftertouch, and then this list.
    Source(&'static str),
    Pan,
    Balance,
    Key,
    Category,
    Name,
    Tone,
    StudioSet,
    /// Chooses the block's [`Variant`].
    Variant,
    /// Means what the block's [`Variant`] says.
    Slot,
    /// One of the [`Variant`]'s targets.
    Target,
    SynthWave,
    PcmWave,
    DrumInstrument,
    /// Stored, but with no control on the panel.
    Unused,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Control {
    pub name: &'static str,
    pub min: i32,
    pub max: i32,
    pub default: i32,
    pub show: Show,
    pub unit: &'static str,
}

pub const fn control(name: &'static str, (min, max): (i32, i32), default: i32, show: Show) -> Control {
    Control { name, min, max, default, show, unit: "" }
}

pub const fn unused(default: i32) -> Control {
    control("", (default, default), default, Show::Unused)
}

/// CC 32 is a bank select, and cannot be a source.
const NOT_A_SOURCE: i32 = 32;
const KEYS: [&str; 12] = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

impl Control {
    pub const fn unit(self, unit: &'static str) -> Self {
        Self { unit, ..self }
    }

    /// The raw value within the range that means nothing, if there is one.
    pub fn hole(&self) -> Option<i32> {
        match self.show {
            Show::Skipping(hole, _) => Some(hole),
            Show::Source(_) => Some(NOT_A_SOURCE),
            _ => None,
        }
    }

    pub fn kind(&self) -> Kind {
        match self.show {
            Show::Name => Kind::Text,
            Show::Switch => Kind::Switch,
            _ if self.is_bipolar() => Kind::Bipolar,
            Show::Plain | Show::From(_) | Show::Steps(..) | Show::Counting(..) | Show::ZeroIs(_) => Kind::Number,
            Show::Key | Show::Slot | Show::Unused => Kind::Number,
            _ => Kind::Choice,
        }
    }

    fn is_bipolar(&self) -> bool {
        match self.show {
            Show::From(first) => first < 0 && first + self.max - self.min > 0,
            Show::Steps(first, step, _) => first < 0 && first + step * (self.max - self.min) > 0,
            Show::Pan | Show::Balance => true,
            _ => false,
        }
    }

    /// What the display shows. A value that the instrument does not list shows in brackets.
    pub fn text(&self, raw: i32) -> String {
        let listed = (self.min..=self.max).contains(&raw) && self.hole() != Some(raw);
        match listed.then(|| self.bare_text(raw)).flatten() {
            None => format!("({raw})"),
            Some(text) if self.unit.is_empty() || text.starts_with(char::is_alphabetic) => text,
            Some(text) => format!("{text} {}", self.unit),
        }
    }

    fn bare_text(&self, raw: i32) -> Option<String> {
        let step = raw - self.min;
        let listed = |list, index| label(list, index).map(str::to_owned);
        Some(match self.show {
            Show::From(first) => self.number(first + step, 0),
            Show::Steps(first, size, decimals) => self.number(first + size * step, decimals),
            Show::Switch => listed("OFF|ON", raw)?,
            Show::List(list) => listed(list, step)?,
            Show::Category => listed(CATEGORIES, raw)?,
            Show::Skipping(hole, list) => listed(list, step - i32::from(raw > hole))?,
            Show::Counting(first, list) => {
                listed(list, raw - self.max - 1 + count(list)).unwrap_or_else(|| (first + step).to_string())
            }
            Show::ZeroIs(zero) if raw == 0 => zero.to_owned(),
            Show::Source(_) if raw == 0 => "OFF".to_owned(),
            Show::Source(_) if raw < 96 => format!("CC{raw:02}"),
            Show::Source(list) => listed(list, raw - 96)?,
            Show::Pan if raw < 64 => format!("L{}", 64 - raw),
            Show::Pan if raw > 64 => format!("{}R", raw - 64),
            Show::Pan => "0".to_owned(),
            Show::Balance => format!("D{}:{step}W", 100 - step),
            Show::Key => key_name(raw as u8),
            Show::StudioSet => (step + 1).to_string(),
            _ => raw.to_string(),
        })
    }

    fn number(&self, scaled: i32, decimals: u32) -> String {
        let sign = if scaled > 0 && self.is_bipolar() { "+" } else { "" };
        format!("{sign}{:.*}", decimals as usize, f64::from(scaled) / f64::from(10_u32.pow(decimals)))
    }
}

/// Roland calls middle C, note 60, C4.
pub fn key_name(key: u8) -> String {
    format!("{}{}", KEYS[usize::from(key % 12)], i32::from(key / 12) - 1)
}

pub(super) fn label(list: &'static str, index: i32) -> Option<&'static str> {
    list.split('|').nth(usize::try_from(index).ok()?)
}

pub(super) fn count(list: &str) -> i32 {
    list.split('|').count() as i32
}

/// An effect type or an acoustic instrument: it gives a block's slots their meaning.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    /// The raw value that chooses it.
    pub id: i32,
    pub name: &'static str,
    /// From the first slot. Their values leave out the 32,768 that an effect adds on the wire.
    pub slots: &'static [Control],
    /// What an MFX Control can be assigned to.
    pub targets: &'static str,
    pub expansion: Option<Expansion>,
    pub is_mono: bool,
}

pub const fn effect(id: i32, name: &'static str, targets: &'static str, slots: &'static [Control]) -> Variant {
    Variant { id, name, slots, targets, expansion: None, is_mono: false }
}

pub const fn instrument(
    (variation, number): (i32, i32),
    name: &'static str,
    expansion: Option<Expansion>,
    is_mono: bool,
    slots: &'static [Control],
) -> Variant {
    Variant { id: variation << 7 | number, name, slots, targets: "", expansion, is_mono }
}

impl Variant {
    /// The position of the slot called `name`, from 0.
    pub const fn slot(&self, name: &str) -> Option<usize> {
        let mut index = 0;
        while index < self.slots.len() {
            if same(self.slots[index].name, name) {
                return Some(index);
            }
            index += 1;
        }
        None
    }
}

/// `==` for constants.
pub(super) const fn same(a: &str, b: &str) -> bool {
    a.eq_ignore_ascii_case(b)
}
