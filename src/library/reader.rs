//! Finds the programs in a file, by its content and never its extension.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use super::{archive, instrument};
use crate::midi::dump;
use crate::patch::{Contents, Family, Program, ReadError};

/// A whole INTEGRA-7 backup as hex text in UTF-16 is about 12 MB. Zip archives have their own limits.
pub const LARGEST_FILE: u64 = 32 << 20;

/// The message names the file and the cause.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{}: {cause}", path.display())]
pub struct FileError {
    pub path: PathBuf,
    pub cause: String,
}

impl FileError {
    pub fn new(path: &Path, cause: impl Into<String>) -> Self {
        Self { path: path.to_owned(), cause: cause.into() }
    }
}

/// Reads a program file, dump, disk image, bundle or backup. A dump that holds messages for two
/// instruments is read as `preferred`'s.
pub fn read(path: &Path, preferred: Family) -> Result<Contents, FileError> {
    let error = |cause: String| FileError::new(path, cause);
    let mut file = open(path).map_err(error)?;
    let mut start: Vec<u8> = Vec::new();
    (&mut file).take(4).read_to_end(&mut start).map_err(|failure| error(unreadable(failure)))?;
    if archive::is_archive(&start) {
        return archive::read(file, preferred).map_err(error);
    }
    let bytes = take_limited(start.chain(file)).map_err(error)?;
    read_bytes(&bytes, &path.file_stem().unwrap_or_default().to_string_lossy(), preferred).map_err(error)
}

/// A file's bytes, if there are not too many.
pub fn read_limited(path: &Path) -> Result<Vec<u8>, FileError> {
    open(path).and_then(take_limited).map_err(|cause| FileError::new(path, cause))
}

pub fn read_bytes(file: &[u8], stem: &str, preferred: Family) -> Result<Contents, String> {
    if file.is_empty() {
        return Err("it is empty".to_owned());
    }
    // An Akai program has no signature, so those that have one are asked first.
    let order = match preferred {
        Family::S3000 => [Family::Stage, Family::S3000, Family::Integra7],
        _ => [Family::Stage, Family::Integra7, Family::S3000],
    };
    let mut damage: Option<String> = None;
    for family in order {
        match instrument(family).read(file, stem) {
            Ok(contents) if !contents.programs.is_empty() => return Ok(contents),
            Ok(contents) => damage = damage.or(Some(no_programs(&contents))),
            Err(ReadError::Damaged(cause)) => damage = damage.or(Some(cause)),
            Err(ReadError::Foreign) => {}
        }
    }
    Err(damage.unwrap_or_else(|| match dump::read(file) {
        Ok(messages) if messages.is_empty() => "it is a MIDI file with no SysEx in it".to_owned(),
        Ok(_) => "it holds SysEx, but none for an INTEGRA-7 or an Akai S3000-family sampler".to_owned(),
        Err(_) => "it is not a Nord Stage 2 or 3, Roland INTEGRA-7 or Akai S3000-family file".to_owned(),
    }))
}

pub(super) fn no_programs(contents: &Contents) -> String {
    match contents.remarks.first() {
        Some(remark) => format!("it holds no program that can be read ({remark})"),
        None => "it holds no programs".to_owned(),
    }
}

/// In lower case.
pub fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Whether a scan of a folder or archive should try this file.
pub fn is_worth_reading(path: &Path) -> bool {
    let extension = extension(path);
    // macOS leaves a `._` file of metadata beside each real one.
    let hidden = path.file_name().unwrap_or_default().to_string_lossy().starts_with("._");
    let readable = |family: &Family| instrument(*family).readable().contains(&extension.as_str());
    !hidden && (archive::EXTENSIONS.contains(&extension.as_str()) || Family::ALL.iter().any(readable))
}

/// The program with this number, counted from 1, or name.
pub fn choose<'a>(programs: &'a [Program], wanted: Option<&str>) -> Result<&'a Program, String> {
    const LISTED: usize = 200;
    let named: Vec<&Program> = programs
        .iter()
        .filter(|program| wanted.is_none_or(|name| program.name.trim().eq_ignore_ascii_case(name.trim())))
        .collect();
    let numbered = wanted.and_then(|number| programs.get(number.trim().parse::<usize>().ok()?.checked_sub(1)?));
    let complaint = match (numbered, &named[..], wanted) {
        (Some(program), ..) | (None, &[program], _) => return Ok(program),
        (_, _, None) => format!("it holds {} programs", programs.len()),
        (_, [], Some(name)) => format!("it has no program \"{name}\""),
        (_, _, Some(name)) => format!("it has {} programs named \"{name}\"", named.len()),
    };
    let list: String = programs
        .iter()
        .take(LISTED)
        .zip(1..)
        .map(|(program, number)| format!("\n{number:5}  {}", program.name))
        .collect();
    let more = if programs.len() > LISTED { "\n       ... (`patchwire show` lists them all)" } else { "" };
    Err(format!("{complaint}. Choose one with --program:{list}{more}"))
}

fn open(path: &Path) -> Result<File, String> {
    if path.is_dir() {
        return Err("it is a folder, not a file".to_owned());
    }
    File::open(path).map_err(unreadable)
}

pub(super) fn take_limited(reader: impl Read) -> Result<Vec<u8>, String> {
    let mut bytes: Vec<u8> = Vec::new();
    reader.take(LARGEST_FILE + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    if bytes.len() as u64 > LARGEST_FILE {
        return Err(format!("it is larger than {} MB, the limit for a program file", LARGEST_FILE >> 20));
    }
    Ok(bytes)
}

pub(super) fn unreadable(error: io::Error) -> String {
    match error.kind() {
        io::ErrorKind::NotFound => "there is no such file".to_owned(),
        _ => format!("it cannot be read: {error}"),
    }
}
