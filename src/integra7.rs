//! The Roland INTEGRA-7. A patch is its edit memory, byte for byte.

mod activity;
pub mod control;
mod describe;
mod draft;
pub mod expansions;
mod fields;
mod files;
pub mod layout;
pub mod message;
mod protocol;
pub mod row;
pub mod settings;
mod source;
mod spot;
pub mod tables;
pub mod tones;
mod waves;

pub use describe::describe;
pub use draft::Draft;
pub use files::rebind;
pub use layout::{Block, Part, Place, SIZE};
pub use protocol::Integra7Protocol;
pub use spot::tone_kind;
pub use tones::{Selection, ToneKind};

use crate::engine::notes::{Player, Through};
use crate::engine::{Instrument, Protocol, Source};
use crate::midi::Channel;
use crate::patch::{Cells, Family};

pub struct Integra7;

impl Instrument for Integra7 {
    fn family(&self) -> Family {
        Family::Integra7
    }

    fn source(&self) -> Box<dyn Source> {
        Box::<source::Integra7Source>::default()
    }

    fn protocols(&self) -> Vec<Box<dyn Protocol>> {
        vec![Box::new(Integra7Protocol::native())]
    }

    fn player(&self) -> Box<dyn Player> {
        Box::new(Through::new(channel))
    }
}

/// The bound part's. If the patch does not say, the channel of its number, as the factory has it.
fn channel(patch: &dyn Cells) -> Channel {
    let part = Part::bound(patch);
    let given = patch.byte(Block::Part.of(part).start() + const { Block::Part.row("receive.channel").offset });
    Channel::from_index(given.unwrap_or(part.index() as u8)).unwrap_or_default()
}
