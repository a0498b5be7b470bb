//! One instance: its patch, host parameters, route and saved state.
//!
//! [`Session`] is what the host's threads and the editor share. [`Processor`] is the audio
//! thread's own half.

mod clock;
mod instance;
mod neighbours;
mod note_path;
mod parameters;
pub mod preset;
mod processor;
mod report;
pub mod state;

pub use instance::{Session, Sound};
pub use parameters::{LANE_STEPS, Parameters};
pub use processor::{Block, Input, Processor, Track};
pub use report::Overview;
