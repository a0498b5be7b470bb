//! Finds every program in a folder or file. What cannot be read is reported, and stops nothing.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use crate::editor::task::Reporter;
use crate::library::{self, FileError};
use crate::patch::{Contents, Family};
use crate::session::preset;

/// Of files and folders looked at, in case the folder is a whole disk.
const MOST_ENTRIES: usize = 1_000_000;

pub enum Finding {
    /// How many files will follow.
    Count(usize),
    File(PathBuf, Result<Contents, String>),
}

/// With `is_deep`, the folders inside are read too.
pub fn scan(root: &Path, is_deep: bool, family: Family, reporter: &Reporter<Finding>) {
    let files = if root.is_dir() { walk(root, is_deep, reporter) } else { vec![root.to_owned()] };
    reporter.send(Finding::Count(files.len()));
    for path in files.into_iter().take_while(|_| reporter.is_wanted()) {
        let contents = preset::read_programs(&path, family).map_err(|FileError { cause, .. }| cause);
        reporter.send(Finding::File(path, contents));
    }
}

fn walk(root: &Path, is_deep: bool, reporter: &Reporter<Finding>) -> Vec<PathBuf> {
    let (mut files, mut folders, mut looked_at) = (Vec::new(), vec![root.to_owned()], 0);
    // A link may lead back to a folder that holds it.
    let mut seen: HashSet<PathBuf> = HashSet::new();
    while let Some(folder) = folders.pop().filter(|_| reporter.is_wanted()) {
        if looked_at > MOST_ENTRIES {
            let cause = format!("only its first {MOST_ENTRIES} files were looked at");
            reporter.send(Finding::File(root.to_owned(), Err(cause)));
            break;
        }
        match folder.canonicalize().and_then(|real| Ok((seen.insert(real), folder.read_dir()?))) {
            Ok((false, _)) => {}
            Ok((true, entries)) => {
                for entry in entries.flatten().take_while(|_| reporter.is_wanted()) {
                    let path = entry.path();
                    looked_at += 1;
                    if is_program_file(&path) {
                        files.push(path);
                    } else if is_deep && !entry.file_name().as_encoded_bytes().starts_with(b".") && path.is_dir() {
                        folders.push(path);
                    }
                }
            }
            Err(error) => reporter.send(Finding::File(folder, Err(format!("it cannot be read: {error}")))),
        }
    }
    files.sort_by_cached_key(|path| path.to_string_lossy().to_lowercase());
    files
}

/// A pipe or device would never end, whatever it is called.
fn is_program_file(path: &Path) -> bool {
    (library::is_worth_reading(path) || ["vstpreset", "state"].contains(&library::extension(path).as_str()))
        && path.is_file()
}
