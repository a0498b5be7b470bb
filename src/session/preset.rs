//! A saved state as a file, and every other file that a patch can be saved as.

use std::collections::BTreeMap;
use std::io::Read;
use std::path::Path;

use nice_plug::prelude::PluginState;

use super::state::{FIELD, Saved};
use crate::library::{self, Encoded, FileError};
use crate::patch::{Contents, Family, Program};

const VST3_HEADER_SIZE: usize = 48;

/// Frozen: hosts find a project's plugins by these.
pub const fn vst3_class(family: Family) -> [u8; 16] {
    match family {
        Family::Stage => *b"PatchwireStage01",
        Family::Integra7 => *b"PatchwireIntegr7",
        Family::S3000 => *b"PatchwireS3000v1",
    }
}

/// The extensions that [`save`] takes for a plugin of `family`.
pub fn extensions(family: Family) -> Vec<&'static str> {
    let translated = Family::ALL.into_iter().filter(|&other| family == Family::Stage && other != family);
    let native = [family].into_iter().chain(translated).flat_map(|family| library::instrument(family).writable());
    let mut extensions: Vec<&str> = Vec::new();
    for &extension in native.chain(&["syx", "mid", "vstpreset", "state"]) {
        if !extensions.contains(&extension) {
            extensions.push(extension);
        }
    }
    extensions
}

/// Writes the form that `path`'s extension names, and gives any remark on what that leaves out.
pub fn save(path: &Path, saved: &Saved) -> Result<Option<String>, FileError> {
    let extension = library::extension(path);
    let encoded = match extension.as_str() {
        "state" => Ok(clap_stream(saved).into()),
        "vstpreset" => Ok(vst3_preset(saved).into()),
        _ => library::encode(saved.family, &saved.patch, &saved.name, &extension)
            .unwrap_or_else(|| Err(wrong_extension(saved.family))),
    };
    let Encoded { bytes, remark } = encoded.map_err(|cause| FileError::new(path, cause))?;
    library::write_atomically(path, &bytes).map(|()| remark)
}

/// For refusing before a long job, and not after it.
pub fn check_extension(path: &Path, family: Family) -> Result<(), String> {
    if extensions(family).contains(&library::extension(path).as_str()) { Ok(()) } else { Err(wrong_extension(family)) }
}

fn wrong_extension(family: Family) -> String {
    format!("its extension must be one of .{}", extensions(family).join(", ."))
}

/// What a CLAP host saves: the framework's JSON, after its length.
pub fn clap_stream(saved: &Saved) -> Vec<u8> {
    let json = framework_json(saved);
    [&(json.len() as u64).to_le_bytes()[..], &json].concat()
}

fn vst3_preset(saved: &Saved) -> Vec<u8> {
    let json = framework_json(saved);
    let class: String = vst3_class(saved.family).iter().map(|byte| format!("{byte:02X}")).collect();
    let number = |value: usize| (value as u64).to_le_bytes();
    let one = 1_u32.to_le_bytes();
    let header: [&[u8]; 4] = [b"VST3", &one, class.as_bytes(), &number(VST3_HEADER_SIZE + json.len())];
    let list: [&[u8]; 5] = [b"List", &one, b"Comp", &number(VST3_HEADER_SIZE), &number(json.len())];
    [header.concat(), json, list.concat()].concat()
}

fn framework_json(saved: &Saved) -> Vec<u8> {
    let fields = BTreeMap::from([(FIELD.to_owned(), saved.encode())]);
    let state = PluginState { version: env!("CARGO_PKG_VERSION").to_owned(), params: BTreeMap::new(), fields };
    serde_json::to_vec(&state).unwrap_or_default()
}

/// Reads a `.state` or `.vstpreset`. `None` if the file is neither.
pub fn read(file: &[u8]) -> Option<Result<Saved, String>> {
    let json = match file {
        [b'V', b'S', b'T', b'3', ..] => vst3_component(file),
        [_, _, _, _, 0, 0, 0, 0, json @ ..] if json.starts_with(b"{\"version\"") => Some(json),
        _ => return None,
    };
    let state: Option<PluginState> = json.and_then(|json| serde_json::from_slice(json).ok());
    Some(match state.as_ref().and_then(|state| state.fields.get(FIELD)) {
        Some(text) => Saved::decode(text).map_err(|error| error.to_string()),
        None => Err("it is a damaged preset, or another plugin's".to_owned()),
    })
}

fn vst3_component(file: &[u8]) -> Option<&[u8]> {
    let number = |bytes: &[u8], at: usize| usize::try_from(u64::from_le_bytes(*bytes.get(at..)?.first_chunk()?)).ok();
    let entries = file.get(number(file, 40)?..)?.strip_prefix(b"List")?.get(4..)?;
    let entry = entries.chunks(20).find(|entry| entry.starts_with(b"Comp"))?;
    file.get(number(entry, 4)?..)?.get(..number(entry, 12)?)
}

/// The preset at `path`, if it is one.
pub fn read_file(path: &Path) -> Option<Result<Saved, FileError>> {
    let mut start = [0; 18];
    std::fs::File::open(path).ok().filter(|_| path.is_file())?.read_exact(&mut start).ok()?;
    drop(read(&start)?);
    Some(library::read_limited(path).and_then(|file| {
        read(&file)
            .unwrap_or(Err("it changed while being read".to_owned()))
            .map_err(|cause| FileError::new(path, cause))
    }))
}

/// As [`library::read`], with a preset read as its one program.
pub fn read_programs(path: &Path, preferred: Family) -> Result<Contents, FileError> {
    let Some(saved) = read_file(path).transpose()? else { return library::read(path, preferred) };
    let program = Program {
        family: saved.family,
        format: "preset",
        name: saved.name,
        category: String::new(),
        runs: Program::runs_of(&saved.patch),
    };
    Ok(Contents { programs: vec![program], remarks: Vec::new() })
}
