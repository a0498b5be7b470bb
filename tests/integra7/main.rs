//! The INTEGRA-7: its fields and files, and the real engine against the simulated unit.

mod activity;
mod commands;
mod fields;
mod files;
mod listening;
mod live;
#[path = "../support/integra7_patches.rs"]
mod patches;
mod real_files;
mod recall;
#[path = "../support/reference.rs"]
mod reference;
mod simulator;
mod support;
