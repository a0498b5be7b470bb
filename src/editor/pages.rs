//! The pages that all three plugins have. A page's name is saved with the project.

pub mod browser;
pub mod device;
pub mod monitor;
pub mod ports;
mod scan;
pub mod search;
pub mod settings;
pub mod start;

use egui::Ui;

use super::desk::Desk;

pub const START: &str = "Start";
pub const BROWSER: &str = "Browser";
pub const SEARCH: &str = "Search";
pub const MONITOR: &str = "Monitor";
pub const DEVICE: &str = "Device";
pub const SETTINGS: &str = "Settings";

/// One of an instrument's own.
pub struct Page {
    pub name: &'static str,
    pub show: fn(&mut Ui, &mut Desk),
}
