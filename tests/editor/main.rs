//! The editor, driven as a user drives it, with a simulated instrument at the other end.

mod browsing;
mod commands;
mod controls;
mod driver;
mod editing;
mod instruments;
mod reach;
#[path = "../support/reference.rs"]
mod reference;
#[cfg(target_os = "linux")]
mod screen;
mod status;
mod studio;
mod views;
#[cfg(target_os = "linux")]
mod window;
