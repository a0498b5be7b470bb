//! The direct route: MIDI ports, shared by the instances of a process, each run by a thread of
//! its own on the wall clock.
//!
//! Only that thread opens, scans or writes a port, so a driver that blocks stalls nobody else.

mod backend;
mod hub;
mod member;
pub mod names;
mod station;
#[cfg(unix)]
pub mod virtual_port;
mod worker;

pub use backend::{Backend, Client, Listener, Sender, System};
pub use hub::{Choice, Connection, Ports};
pub use station::{Link, Passing, Routed, Station, Trouble};
