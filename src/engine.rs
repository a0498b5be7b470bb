//! Wanted against known memory, and the scheduler that closes the difference.
//!
//! Nothing here does I/O or reads a clock. Once made, nothing here allocates, locks or panics, so
//! the audio thread and a port's thread can each run it.

mod bits;
pub mod budget;
pub mod controllers;
mod driver;
mod echo;
mod follower;
mod instrument;
mod line;
mod memory;
pub mod notes;
mod protocol;
pub mod recording;
mod remote;
mod scheduler;
mod status;

// The model check builds `budget.rs` again with loom's atomics under this name.
use std::sync::atomic;

pub use driver::Engine;
pub use instrument::{Instrument, Mirror, Source, Update};
pub use line::{Traffic, Turn};
pub use memory::{Memory, Urgency};
pub use protocol::{Claim, Command, Context, Next, Protocol, Scope};
pub use remote::{Monitored, Remote};
pub use scheduler::{Access, Pick, SHORT_MESSAGE, Scheduler};
pub use status::{Activity, Entry, List, Problem, Report, Status};

/// Time since an engine started. It never follows the song position.
pub type Time = std::time::Duration;
