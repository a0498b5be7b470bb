//! Nord Stage 2 and Stage 3 programs: their files, and their controls as the panel shows them.
//!
//! A patch holds a program's own bytes, laid out as in a file with the new header, so bits that
//! nobody has explained survive every edit. An absent byte reads as our initial Stage 3 program.

mod control;
pub mod display;
pub mod edit;
pub mod facts;
pub mod file;
mod model;
mod row;
mod samples;
mod scale;
mod scales;
mod stage2;
mod stage3;
mod view;

use std::ops::Range;

pub use control::Control;
pub use model::Model;
pub use view::{Located, View};

/// The program's bytes. A Stage 2 leaves the last few absent.
pub const PROGRAM: Range<usize> = 0..592;
/// For each byte of the program, the first bit of every control that was edited since it was loaded.
pub const TOUCHED: Range<usize> = PROGRAM.end..2 * PROGRAM.end;
/// Present while both panels are off, which automation can ask for and a file cannot say.
pub const NO_PANEL: usize = TOUCHED.end;
/// The cells that a program takes in a patch.
pub const SIZE: usize = NO_PANEL + 1;

/// A Stage 3 panel, or a Stage 2 slot.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Panel {
    A,
    B,
}

impl Panel {
    pub const ALL: [Self; 2] = [Self::A, Self::B];

    pub fn key(self) -> &'static str {
        ["a", "b"][self as usize]
    }

    pub fn other(self) -> Self {
        Self::ALL[1 - self as usize]
    }
}

/// What drives a morph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Morph {
    Wheel,
    Aftertouch,
    Pedal,
}

impl Morph {
    pub const ALL: [Self; 3] = [Self::Wheel, Self::Aftertouch, Self::Pedal];

    pub fn key(self) -> &'static str {
        ["wheel", "aftertouch", "pedal"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["Wheel", "Aftertouch", "Pedal"][self as usize]
    }
}
