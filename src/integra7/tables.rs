//! The address map and the instrument's lists. `docs/integra7.md` credits their sources.
//!
//! A row is: offset, encoding, key, name, range and default as on the wire, and how it shows.

pub mod acoustic;
pub mod effects;
pub(super) mod idle;
pub(super) mod lists;
pub(super) mod pcm;
pub(super) mod shared;
pub(super) mod studio_set;
pub(super) mod supernatural;
