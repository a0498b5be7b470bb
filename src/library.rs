//! The three instruments together: which one a file is for, and programs from one in another.

mod archive;
mod narrator;
mod reader;
mod translated;
mod writer;

pub use narrator::Narrator;
pub use reader::{FileError, LARGEST_FILE, choose, extension, is_worth_reading, read, read_bytes, read_limited};
pub use translated::translate;
pub use writer::{Encoded, encode, owner, write_atomically};

use crate::engine::Instrument;
use crate::patch::settings::COMMON;
use crate::patch::{Family, Patch, Program, Setting};

pub fn instrument(family: Family) -> &'static dyn Instrument {
    match family {
        Family::Integra7 => &crate::integra7::Integra7,

        Family::S3000 => &crate::s3000::S3000,

        Family::Stage => &crate::translate::Stage,
    }
}

/// Every setting of a plugin, its own first.
pub fn settings(instrument: &dyn Instrument) -> Vec<Setting> {
    instrument.settings().into_iter().chain(COMMON).collect()
}

/// The instrument that a plugin drives with this patch.
pub fn target(instrument: &dyn Instrument, patch: &Patch) -> Family {
    instrument.source().target(&patch.settings)
}

/// A program by itself, as the command line sees it.
pub fn patch_of(program: &Program) -> Patch {
    let instrument = instrument(program.family);
    let mut patch = Patch::blank(instrument.size());
    instrument.suit(program, &mut patch);
    instrument.place(program, &mut patch);
    patch
}

/// Loads `program` into the patch of a plugin of `family`. A Nord program is translated once.
pub fn place(program: &Program, family: Family, patch: &mut Patch) -> Result<(), String> {
    match program.family {
        own if own == family => instrument(family).place(program, patch),
        Family::Stage => translated::place(program, family, patch),
        other => return Err(format!("it is a program for the {0}: open it in Patchwire {0}", other.name())),
    }
    Ok(())
}
