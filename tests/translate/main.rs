//! Nord programs on other instruments.

mod integra7;
mod memory;
#[path = "../support/reference.rs"]
mod reference;
mod stage;
