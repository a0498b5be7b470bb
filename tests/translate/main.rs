//! Nord programs on other instruments.

mod controllers;
mod coverage;
mod desk;
mod integra7;
mod memory;
mod morphs;
mod playing;
#[path = "../support/reference.rs"]
mod reference;
mod scenes;
mod stage;
