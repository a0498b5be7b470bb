//! Simulated instruments on a simulated DIN cable, for the demo, tests and benchmarks.
//!
//! They are written from the specifications and from what others saw on real units, and share no
//! encoding code with the senders, so that a sender's mistake shows. They make no sound.

mod cable;
mod integra7;
mod rig;
mod s3000;

pub use cable::{Cable, Wired};
pub use integra7::Integra7Unit;
pub use rig::{Rig, Sent};
pub use s3000::S3000Unit;

use crate::engine::Time;

pub trait Simulated: Send {
    /// A whole message, whose first byte starts on the cable at `start`. Starts never run backwards.
    fn receive(&mut self, start: Time, message: &[u8]);

    /// Lets time pass, and takes the messages that the instrument has begun to send by `now`,
    /// each with the time at which it was ready.
    fn transmit(&mut self, now: Time) -> Vec<(Time, Vec<u8>)>;

    /// What a sender has done that a real unit would ignore, lose or be harmed by.
    fn faults(&self) -> &[String];
}
