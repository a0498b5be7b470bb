//! Reading a program out of a patch. Everything here is real-time, whatever the patch holds.

use arrayvec::ArrayString;

use super::display::Display;
use super::model::{PRESET_NAME, PRESET_NAME_WORDS, TAG, VERSION, WORD_BIAS};
use super::row::{Codec, Row, When, bit};
use super::{Control, Model, Morph, NO_PANEL, Panel, TOUCHED, samples};
use crate::patch::Cells;

#[derive(Clone, Copy)]
pub struct View<'a> {
    pub cells: &'a dyn Cells,
    pub model: Model,
}

/// A control as the program now has it, in the mode that the other controls select.
#[derive(Clone, Copy, Debug)]
pub struct Located {
    pub(super) row: &'static Row,
    pub(super) panel: Panel,
    pub(super) start: usize,
    pub display: &'static Display,
    /// A file's own may be out of range.
    pub value: i32,
}

impl Located {
    pub fn clamp(&self, value: i32) -> i32 {
        value.clamp(self.display.min(), self.display.max())
    }

    pub fn can_morph(&self) -> bool {
        self.row.morphs.is_some()
    }

    /// Its value in our initial program.
    pub fn initial(&self) -> i32 {
        decode(self.row, self.panel, self.row.initial)
    }

    /// Whether the two panels share one stored value.
    pub fn is_stored_once(&self, model: Model) -> bool {
        model.place(self.row.start, Panel::B) == self.row.start
    }
}

impl<'a> View<'a> {
    pub fn new(cells: &'a dyn Cells) -> Self {
        Self { cells, model: if cells.byte(TAG + 2) == Some(b'2') { Model::Stage2 } else { Model::Stage3 } }
    }

    /// If not, the patch holds only the controls that were touched.
    pub fn is_loaded(&self) -> bool {
        self.cells.byte(0).is_some()
    }

    pub(super) fn byte(&self, index: usize) -> u8 {
        self.cells.byte(index).unwrap_or_else(|| self.model.initial().get(index).copied().unwrap_or(0))
    }

    pub(super) fn bits(&self, start: usize, width: usize) -> u32 {
        let end = start + width;
        let bytes = (start / 8..end.div_ceil(8)).fold(0, |bytes, index| bytes << 8 | u64::from(self.byte(index)));
        (bytes >> (end.next_multiple_of(8) - end) & ((1 << width) - 1)) as u32
    }

    /// A little-endian number of the header.
    pub(super) fn header_number(&self, index: usize) -> u16 {
        u16::from_le_bytes([self.byte(index), self.byte(index + 1)])
    }

    /// `None` if this model has no such control.
    pub fn locate(&self, control: Control, panel: Panel) -> Option<Located> {
        let row = self.model.rows_of(control).iter().find(|row| self.applies(row.when, panel))?;
        let start = self.model.place(row.start, panel);
        let mut display = &row.display;
        loop {
            display = match *display {
                Display::By(by, displays) => displays.get(self.value(by, panel) as usize).or(displays.last())?,
                Display::IfHarpsichord(display, _) if self.is_harpsichord(panel) => display,
                Display::IfHarpsichord(_, display) => display,
                _ => break,
            };
        }
        let is_silenced = row.codec == Codec::Panels && self.cells.byte(NO_PANEL).is_some();
        let value = if is_silenced { 0 } else { decode(row, panel, self.bits(start, row.width)) };
        Some(Located { row, panel, start, display, value })
    }

    /// 0 if this model has no such control.
    pub fn value(&self, control: Control, panel: Panel) -> i32 {
        self.locate(control, panel).map_or(0, |located| located.value)
    }

    /// How far a morph moves the control, before the sum is clamped. 0 is no morph.
    pub fn morph_distance(&self, located: &Located, morph: Morph) -> i32 {
        let Some((start, width)) = located.row.morphs else { return 0 };
        let stored = self.bits(self.model.place(start, located.panel) + morph as usize * width, width) as i32;
        let distance = match self.model {
            Model::Stage3 => stored - located.row.stage3_rest(),
            Model::Stage2 => stored << (32 - width) >> (32 - width),
        };
        // The rotary's morph is only on or off, and speeds it up.
        if located.row.control == Control::RotarySpeed { i32::from(distance != 0) } else { distance }
    }

    pub fn morph_target(&self, located: &Located, morph: Morph) -> Option<i32> {
        let distance = self.morph_distance(located, morph);
        (distance != 0).then(|| located.clamp(located.value + distance))
    }

    /// Whether it was edited since the program was loaded.
    pub fn is_touched(&self, located: &Located) -> bool {
        self.cells.byte(TOUCHED.start + located.start / 8).is_some_and(|byte| byte << (located.start % 8) & 0x80 != 0)
    }

    pub fn piano_name(&self, panel: Panel) -> Option<&'static str> {
        samples::name(self.word(self.model.piano_sample(), panel))
    }

    pub fn is_harpsichord(&self, panel: Panel) -> bool {
        self.piano_name(panel).is_some_and(|name| name.contains("Harpsi"))
    }

    pub fn sample_name(&self, panel: Panel) -> Option<&'static str> {
        samples::name(self.word(self.model.synth_sample(), panel))
    }

    /// The synth preset that a Stage 3 panel was made from. Its bytes are Latin-1.
    pub fn preset_name(&self, panel: Panel) -> ArrayString<{ 8 * PRESET_NAME_WORDS }> {
        let words = if self.model == Model::Stage3 { PRESET_NAME_WORDS } else { 0 };
        let bytes = (0..words).flat_map(|word| self.word(bit(PRESET_NAME) + 32 * word, panel).to_le_bytes());
        let mut name = ArrayString::new();
        for byte in bytes.take_while(|&byte| byte >= 0x20) {
            name.push(char::from(byte));
        }
        name
    }

    fn word(&self, start: usize, panel: Panel) -> u32 {
        let stored = self.bits(self.model.place(start, panel), 32);
        if self.model == Model::Stage3 { stored.wrapping_sub(WORD_BIAS) } else { stored }
    }

    fn applies(&self, when: When, panel: Panel) -> bool {
        match when {
            When::Always => true,
            When::Is(control, value) => self.value(control, panel) == value,
            When::Effect1Clocked => {
                self.value(Control::Effect1Clock, panel) == 1 && self.value(Control::Effect1Type, panel) <= 1
            }
            When::Before(version) => self.header_number(VERSION) < version,
        }
    }
}

fn decode(row: &Row, panel: Panel, stored: u32) -> i32 {
    let stored = stored as i32;
    match row.codec {
        Codec::Plain => stored + row.display.min(),
        Codec::Inverted => 1 - stored,
        Codec::Panels => i32::from(stored != panel.other() as i32),
        Codec::AnySplit => i32::from(stored != 0),
        Codec::SecondSplit => stored >> 1,
        Codec::WithSwitch => (stored & 1) * (stored / 2 + 1),
        Codec::Unstored => row.initial as i32,
    }
}
