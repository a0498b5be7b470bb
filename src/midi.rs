//! MIDI as bytes: channel messages, SysEx framing, and the files that hold SysEx.

pub mod dump;
mod short;
mod stream;

use std::fmt::Write;
use std::time::Duration;

pub use short::{Channel, Event, Short, controller};
pub use stream::Reassembler;

pub const SYSEX_START: u8 = 0xF0;
pub const SYSEX_END: u8 = 0xF7;

/// The longest message that we send. An Akai keygroup, at 393 bytes, comes nearest.
pub const LONGEST_MESSAGE: usize = 400;

/// A whole outgoing message, with its `F0` and `F7` if it is SysEx.
pub type Message = arrayvec::ArrayVec<u8, LONGEST_MESSAGE>;

/// A DIN cable carries ten bits a byte at 31,250 baud.
pub const BYTE_TIME: Duration = Duration::from_micros(320);

/// How long a DIN cable takes to carry `length` bytes.
pub fn wire_time(length: usize) -> Duration {
    BYTE_TIME.saturating_mul(u32::try_from(length).unwrap_or(u32::MAX))
}

/// `F0 41 10 F7`
pub fn hex(bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len() * 3);
    for byte in bytes {
        let separator = if text.is_empty() { "" } else { " " };
        let _ = write!(text, "{separator}{byte:02X}");
    }
    text
}
