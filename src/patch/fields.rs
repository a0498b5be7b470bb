//! What an instrument's bytes mean. Host parameters, editor controls, JSON and typed entry all
//! come from this one description.

use std::ops::{Range, RangeInclusive};

use super::{Cells, CellsMut, Patch, Setting, text};

/// A field's position in its instrument's table. Never saved: keys are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Field(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Switch,
    /// One of a list of names.
    Choice,
    Number,
    /// A number whose neutral value is in the middle.
    Bipolar,
    /// A name. It has [`Fields::shown`] and [`Fields::enter`], but no number and no host parameter.
    Text,
    /// Shown but never edited, like a file's version.
    Fact,
}

impl Kind {
    /// Whether the field holds a number that can be set.
    pub fn is_number(self) -> bool {
        !matches!(self, Kind::Text | Kind::Fact)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Info {
    /// The public id: `a.organ.preset1.drawbar.1`.
    pub key: String,
    /// Whole, for a host's flat list: `A Organ Preset 1 Drawbar 1`.
    pub name: String,
    /// Levels are separated by slashes: `Panel A/Organ`.
    pub group: String,
    /// The maker's name for it, if that differs, for searching.
    pub alias: &'static str,
    pub kind: Kind,
}

/// A field that the host can automate.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parameter {
    pub field: Field,
    /// The host's range, which never changes. It covers every range that the field can have.
    pub range: RangeInclusive<i32>,
    /// Spread the host's range over the field's current one, as for an effect slot.
    pub stretched: bool,
}

/// A named run of bytes. Saved states hold a patch region by region, so a name and the meaning of
/// each offset in it are frozen, while regions may move or grow.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Region {
    pub name: String,
    pub cells: Range<usize>,
}

/// Which other fields read differently after an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ripple {
    None,
    /// The same value under another key.
    Field(Field),
    All,
}

/// The methods marked *real-time* run on the audio thread: no allocation, lock or panic, whatever
/// the patch holds. Any table built on first use must be built by [`Self::parameters`].
pub trait Fields: Sync {
    /// Bytes in a patch.
    fn size(&self) -> usize;

    /// Covers every byte that can be present.
    fn regions(&self) -> Vec<Region>;

    /// Those beyond [`super::settings::COMMON`].
    fn settings(&self) -> Vec<Setting>;

    /// Changes a setting. `true` if that moved the sound too.
    fn configure(&self, patch: &mut Patch, setting: &Setting, value: i32) -> bool {
        patch.put_setting(setting, value);
        false
    }

    /// Fields are numbered from 0 up to this.
    fn count(&self) -> u32;

    fn info(&self, field: Field) -> Info;

    fn find(&self, key: &str) -> Option<Field>;

    /// In the host's order, after the assignable lanes.
    fn parameters(&self) -> Vec<Parameter>;

    fn has_lanes(&self) -> bool;

    /// A short name for the control as the patch now has it: `Drawbar 1`, or an effect slot's `Low Gain`.
    fn label(&self, patch: &dyn Cells, field: Field) -> String;

    /// *Real-time.* The values that we may author.
    fn range(&self, patch: &dyn Cells, field: Field) -> RangeInclusive<i32>;

    /// *Real-time.*
    fn default(&self, patch: &dyn Cells, field: Field) -> i32;

    /// *Real-time.* The default if absent. A file's own value may be out of range.
    fn get(&self, patch: &dyn Cells, field: Field) -> i32;

    /// *Real-time.* Clamps `value` to the range.
    fn set(&self, patch: &mut dyn CellsMut, field: Field, value: i32) -> Ripple;

    /// What the instrument would display for `value`.
    fn text(&self, patch: &dyn Cells, field: Field, value: i32) -> String;

    /// Whether moving it could now be heard. The editor dims the others.
    fn is_active(&self, patch: &dyn Cells, field: Field) -> bool;

    /// The keys and texts that `patchwire show` prints.
    fn values(&self, patch: &dyn Cells) -> Vec<(String, String)>;

    /// The value in physical units, where its text is a bare number and a curve is known.
    fn hint(&self, _patch: &dyn Cells, _field: Field, _value: i32) -> Option<String> {
        None
    }

    fn parse(&self, patch: &dyn Cells, field: Field, typed: &str) -> Option<i32> {
        text::parse(typed, self.range(patch, field), |value| self.text(patch, field, value))
    }

    /// The field's present text. Instruments with [`Kind::Text`] fields extend this.
    fn shown(&self, patch: &dyn Cells, field: Field) -> String {
        self.text(patch, field, self.get(patch, field))
    }

    /// Sets the field from typed text, or says what it takes. Instruments with [`Kind::Text`]
    /// fields extend this, and pass the rest to [`text::enter`].
    fn enter(&self, patch: &mut dyn CellsMut, field: Field, typed: &str) -> Result<Ripple, String> {
        text::enter(self, patch, field, typed)
    }
}
