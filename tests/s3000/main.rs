//! The Akai: its fields, files and protocol, and Nord programs played on it.

mod bench;
mod fields;
mod files;
mod nord;
mod real_time;
mod recall;
#[path = "../support/reference.rs"]
mod reference;
mod safety;
#[path = "../translate/stage.rs"]
mod stage;
mod support;
mod two_way;
mod unit;
mod upsets;
mod wire;
