//! A row of a model's table: where one control is stored, and how.

use super::Control;
use super::display::Display;

/// The byte, and the bit within it, at which a value starts. It runs on from the top bit down.
pub(super) type Position = (usize, usize);

/// Counts bits from the top of the first byte.
pub(super) const fn bit((byte, bit): Position) -> usize {
    byte * 8 + 7 - bit
}

/// When a row applies. Of a control's rows, the first that applies is used.
#[derive(Clone, Copy, Debug)]
pub(super) enum When {
    Always,
    Is(Control, i32),
    /// The master clock counts only for Panning and Tremolo.
    Effect1Clocked,
    /// In files older than this version.
    Before(u16),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Codec {
    Plain,
    Inverted,
    /// One value for both panels: 0 is A alone, 1 is B alone, and the rest are both.
    Panels,
    /// The Stage 2's split is 0 for none, 1 for two zones and 2 for three. This is its first point.
    AnySplit,
    SecondSplit,
    /// Seven bits and then the switch that enables them.
    WithSwitch,
    /// The file is older than the control, which has its initial value.
    Unstored,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Row {
    pub control: Control,
    pub start: usize,
    pub width: usize,
    pub display: Display,
    pub codec: Codec,
    pub when: When,
    /// The start of the three morph fields, and the width of each.
    pub morphs: Option<(usize, usize)>,
    /// As stored in our initial program.
    pub initial: u32,
}

pub(super) const fn row(control: Control, position: Position, width: usize, display: Display) -> Row {
    let start = bit(position);
    Row { control, start, width, display, codec: Codec::Plain, when: When::Always, morphs: None, initial: 0 }
}

impl Row {
    pub const fn morphs_after(self) -> Self {
        Self { morphs: Some((self.start + self.width, self.width + 1)), ..self }
    }

    pub const fn morphs_before(self) -> Self {
        Self { morphs: Some((self.start - 3 * (self.width + 1), self.width + 1)), ..self }
    }

    pub const fn morphs_at(self, position: Position, width: usize) -> Self {
        Self { morphs: Some((bit(position), width)), ..self }
    }

    pub const fn coded(self, codec: Codec) -> Self {
        Self { codec, ..self }
    }

    pub const fn when(self, when: When) -> Self {
        Self { when, ..self }
    }

    pub const fn initially(self, initial: u32) -> Self {
        Self { initial, ..self }
    }

    /// What a Stage 3 stores for "no morph". The rotary's speed shares two bits with its stop mode.
    pub const fn stage3_rest(&self) -> i32 {
        if matches!(self.control, Control::RotarySpeed) { 3 } else { self.display.max() }
    }

    /// Marks each control whose value decides where this one is, or how it reads.
    pub const fn mark_deciders(&self, deciders: &mut [bool; Control::COUNT]) {
        self.display.mark_deciders(deciders);
        match self.when {
            When::Is(other, _) => deciders[other as usize] = true,
            When::Effect1Clocked => {
                deciders[Control::Effect1Clock as usize] = true;
                deciders[Control::Effect1Type as usize] = true;
            }
            When::Always | When::Before(_) => {}
        }
    }
}
