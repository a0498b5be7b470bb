//! The controls, built once for every instrument. Each is named for screen readers and tests by
//! its field's whole name.

pub mod buttons;
pub mod card;
pub mod cell;
pub mod graphs;
mod handling;
pub mod keys;
pub mod list;
pub mod menu;
pub mod sliders;
pub mod typing;
pub mod zones;
