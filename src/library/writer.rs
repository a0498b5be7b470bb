//! A patch as a file.

use std::io::Write;
use std::path::Path;

use super::{FileError, instrument, target, translate};
use crate::engine::{Instrument, recording};
use crate::midi::{SYSEX_START, dump};
use crate::patch::{Family, Patch};

pub struct Encoded {
    pub bytes: Vec<u8>,
    /// What the user should know of what the file cannot hold.
    pub remark: Option<String>,
}

impl From<Vec<u8>> for Encoded {
    fn from(bytes: Vec<u8>) -> Self {
        Self { bytes, remark: None }
    }
}

/// The file of this lower-case extension, for the patch of a plugin of `family`. `None` if no
/// instrument has such files.
pub fn encode(family: Family, patch: &Patch, name: &str, extension: &str) -> Option<Result<Encoded, String>> {
    let own = instrument(family);
    let whole = match extension {
        "syx" => return Some(sysex(own, patch)),
        "mid" => recording::recall(own, patch).map(|messages| dump::write_midi_file(name, &messages)),
        _ => match owner(extension)? {
            owner if owner == family => own.write(patch, extension),
            owner if family == Family::Stage => instrument(owner).write(&translate(patch, owner, name), extension),
            owner => {
                Err(format!("a program for the {} cannot be written as one for the {}", family.name(), owner.name()))
            }
        },
    };
    Some(whole.map(Encoded::from))
}

fn sysex(own: &dyn Instrument, patch: &Patch) -> Result<Encoded, String> {
    if target(own, patch) == Family::Stage {
        return Err("a Nord is driven by controllers, which a .syx file cannot hold: write a .mid".to_owned());
    }
    let messages = recording::recall(own, patch)?.into_iter().map(|(_, bytes)| bytes);
    let (sysex, others): (Vec<Vec<u8>>, Vec<Vec<u8>>) = messages.partition(|bytes| bytes.first() == Some(&SYSEX_START));
    if sysex.is_empty() {
        return Err("there is nothing to send".to_owned());
    }
    let remark = match others.len() {
        0 => None,
        1 => Some("A .syx holds only SysEx, so 1 controller or program message is left out. A .mid has it.".to_owned()),
        count => Some(format!(
            "A .syx holds only SysEx, so {count} controller or program messages are left out. A .mid has them."
        )),
    };
    Ok(Encoded { bytes: sysex.concat(), remark })
}

/// The instrument whose own program files have this lower-case extension.
pub fn owner(extension: &str) -> Option<Family> {
    Family::ALL.into_iter().find(|&family| instrument(family).writable().contains(&extension))
}

/// The file is either replaced whole or left as it was.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<(), FileError> {
    let write = || -> std::io::Result<()> {
        // Through a link, replace the file and keep the link.
        let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        // Made as any new file is, since a temporary file is for its owner's eyes only.
        let mut file =
            tempfile::Builder::new().prefix(".patchwire").make_in(folder, |path| std::fs::File::create_new(path))?;
        if let Ok(existing) = path.metadata() {
            file.as_file().set_permissions(existing.permissions())?;
        }
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(|error| {
        let cause = if error.kind() == std::io::ErrorKind::NotFound {
            "its folder does not exist".to_owned()
        } else {
            error.kind().to_string()
        };
        FileError::new(path, format!("it cannot be written: {cause}"))
    })
}
