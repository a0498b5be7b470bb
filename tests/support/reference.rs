//! The folder of real files. Mark a test that needs it with
//! `#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]`.

use std::path::{Path, PathBuf};

pub fn path(relative: &str) -> PathBuf {
    Path::new(&std::env::var_os("PATCHWIRE_REFERENCE").expect("PATCHWIRE_REFERENCE is not set")).join(relative)
}
