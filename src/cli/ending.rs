//! How a command ends: never with a port open. An Akai can hang if it is left in mid-exchange, and
//! a JACK client that vanishes can halt the server.

use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use super::warn;
use crate::port::Ports;

const LONGEST_CLOSE: Duration = Duration::from_secs(30);

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C or a request to terminate only sets [`is_interrupted`].
pub fn defer_interrupts() -> Result<(), ctrlc::Error> {
    ctrlc::set_handler(|| INTERRUPTED.store(true, Ordering::Relaxed))
}

pub fn is_interrupted() -> bool {
    INTERRUPTED.load(Ordering::Relaxed)
}

/// A session gives up on a slow driver for the sake of its host. A command has none, and can wait.
pub fn await_closed_ports() {
    if !Ports::system().await_closed(LONGEST_CLOSE) {
        warn("note", "the MIDI driver did not close the port");
    }
}
