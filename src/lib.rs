//! Patchwire makes a hardware instrument behave like a software one.
//!
//! This crate is a plugin bundle and a command, and has no Rust API. Its modules are reachable
//! only for its own command, tests and benchmarks, and may change in any release. Each imports
//! only those above it: `docs/architecture.md` is the map.

#[doc(hidden)]
pub mod midi;

#[doc(hidden)]
pub mod patch;

#[doc(hidden)]
pub mod engine;

#[doc(hidden)]
pub mod nord;

#[doc(hidden)]
pub mod integra7;

#[doc(hidden)]
pub mod s3000;

#[doc(hidden)]
pub mod translate;

#[doc(hidden)]
pub mod library;

#[doc(hidden)]
pub mod simulator;

mod threads;

#[doc(hidden)]
pub mod port;

#[doc(hidden)]
pub mod session;

#[doc(hidden)]
pub mod editor;

mod plugin;

#[doc(hidden)]
pub mod cli;
