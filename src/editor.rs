//! The window. Opening, focusing or closing it sends nothing and opens no port, it draws only when
//! something has changed, and none of its threads outlives it.
//!
//! [`desk`] is the one way to the sound. [`widgets`] draw any instrument's fields, [`pages`] are
//! common to all three plugins, and each instrument's own pages are tables of keys.

mod app;
mod closing;
mod desk;
mod files;
#[cfg(target_os = "linux")]
mod first_frame;
mod header;
mod history;
mod integra7;
mod pages;
mod picker;
mod s3000;
mod stage;
mod status;
mod task;
mod theme;
mod watcher;
mod widgets;
mod window;

pub use app::{App, DEFAULT_SIZE, SMALLEST_SIZE, page_names};
pub use window::{Windows, for_plugin, run};
