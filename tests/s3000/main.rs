//! The Akai: its fields, files and protocol, and Nord programs played on it.

mod fields;
mod files;
#[path = "../support/reference.rs"]
mod reference;
mod support;
