//! A sound as data: its bytes, the fields that give them meaning, and the store that threads share.

mod cells;
mod fields;
mod program;
pub mod settings;
mod store;
pub mod text;

// The model check builds `store.rs` again with loom's atomics under this name.
use std::sync::atomic;

pub use cells::{Cell, Cells, CellsMut, Patch};
pub use fields::{Field, Fields, Info, Kind, Parameter, Region, Ripple};
pub use program::{Contents, Family, Files, Program, ReadError, Run};
pub use settings::{Setting, Settings};
pub use store::{Changes, Origin, Store, Transaction};
