//! The Roland INTEGRA-7. A patch is its edit memory, byte for byte.

pub mod control;
mod draft;
pub mod expansions;
pub mod layout;
pub mod message;
mod protocol;
pub mod row;
pub mod settings;
pub mod tables;
pub mod tones;

pub use draft::Draft;
pub use layout::{Block, Part, Place, SIZE};
pub use protocol::Integra7Protocol;
pub use tones::{Selection, ToneKind};
