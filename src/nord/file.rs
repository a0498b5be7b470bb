//! Program, live and synth preset files. What is read is verified, and writes back byte for byte.
//!
//! The new header is 44 bytes, with a CRC-32 of the body. The legacy one is its first 24 bytes, and
//! the file then ends with a CRC-16 of all that precedes.

use crc::{CRC_16_IBM_3740, CRC_32_ISO_HDLC, Crc};

use super::model::{BODY, PRESET_NAME, PRESET_NAME_WORDS, TAG, block_lengths};
use super::row::bit;
use super::{Control, Model, Panel, SIZE, View, edit, facts};
use crate::patch::{Cells, CellsMut, Family, Patch, Program, ReadError, Run};

const MAGIC: &[u8] = b"CBIN";
const HEADER_KIND: usize = 4;
const SHORT_HEADER: usize = 0x18;
const CRC_32: Crc<u32> = Crc::<u32>::new(&CRC_32_ISO_HDLC);
const CRC_16: Crc<u16> = Crc::<u16>::new(&CRC_16_IBM_3740);

pub const READABLE: &[&str] = &["ns3f", "ns3l", "ns3y", "ns2p", "ns2l", "ns2s"];
pub const WRITABLE: &[&str] = &["ns3f", "ns3l", "ns2p", "ns2l"];

#[rustfmt::skip]
const OTHER_KINDS: &[(&str, &str)] = &[
    ("ns3s", "a Nord Stage 3 song"), ("ns3t", "a Nord Stage 3's settings"), ("ns2y", "a Nord Stage 2's settings"),
    ("ns4", "for a Nord Stage 4"), ("ne", "for a Nord Electro"), ("nl", "for a Nord Lead"), ("nw", "for a Nord Wave"),
    ("npno", "a Nord piano"), ("np", "for a Nord Piano"), ("nsmp", "a Nord sample"), ("nsp", "for the first Nord Stage"),
];

fn model_of(format: &str) -> Model {
    if format.starts_with("ns2") { Model::Stage2 } else { Model::Stage3 }
}

fn is_preset(format: &str) -> bool {
    matches!(format, "ns3y" | "ns2s")
}

/// A synth preset is given as our initial program with that synth alone on panel A.
pub fn read(file: &[u8], stem: &str) -> Result<Program, ReadError> {
    if !file.starts_with(MAGIC) && !MAGIC.starts_with(file) {
        return Err(ReadError::Foreign);
    }
    let (format, bytes) = unwrap(file).map_err(ReadError::Damaged)?;
    let mut patch = Patch::blank(SIZE);
    if is_preset(format) {
        let model = model_of(format);
        patch.put_all(0, model.initial());
        patch.put_all(model.synth_block().start, &bytes[bytes.len() - model.synth_block().len()..]);
        edit::set(&mut patch, Control::OrganOn, Panel::A, 0);
        edit::set(&mut patch, Control::SynthOn, Panel::A, 1);
    } else {
        patch.put_all(0, &bytes);
    }
    Ok(program(&patch, format, stem))
}

/// The program that `cells` hold, as if it came from a file.
pub fn program(cells: &dyn Cells, format: &'static str, name: &str) -> Program {
    let view = View::new(cells);
    let category = facts::category(&view).filter(|name| !matches!(*name, "None" | "Undefined"));
    Program {
        family: Family::Stage,
        format,
        name: name.to_owned(),
        category: category.unwrap_or_default().to_owned(),
        runs: vec![Run { start: 0, bytes: bytes_of(&view) }],
    }
}

fn bytes_of(view: &View) -> Vec<u8> {
    (0..view.model.size()).map(|index| view.byte(index)).collect()
}

/// The file's format, and its bytes as under a new header with no checksum.
fn unwrap(file: &[u8]) -> Result<(&'static str, Vec<u8>), String> {
    let length = file.len();
    let Some(header) = file.get(..SHORT_HEADER) else {
        return Err(if length == 0 { "it is empty".into() } else { "it is cut short within its header".into() });
    };
    let tag = String::from_utf8_lossy(&header[TAG..TAG + 4]);
    let tag = tag.trim_end_matches('\0');
    let Some(&format) = READABLE.iter().find(|&&format| format == tag) else {
        let kind = OTHER_KINDS.iter().find(|(start, _)| tag.starts_with(start));
        let kind = kind.map_or("a Nord file of another kind", |&(_, kind)| kind);
        return Err(format!("it is {kind} ({}), not a Stage 2 or Stage 3 program", tag.escape_debug()));
    };
    let is_new = match header[HEADER_KIND..TAG] {
        [0, 0, 0, 0] => false,
        [1, 0, 0, 0] => true,
        _ => return Err("its header is corrupted, or of a kind that is not known".into()),
    };
    let model = model_of(format);
    let body = match (is_preset(format), model) {
        (false, _) => model.size() - BODY,
        (true, Model::Stage2) => 2 + model.synth_block().len(),
        (true, Model::Stage3) => 5 + model.synth_block().len(),
    };
    let expected = body + if is_new { BODY } else { SHORT_HEADER + 2 };
    if length != expected {
        let fault = if length < expected { "cut short" } else { "too long" };
        return Err(format!("it is {fault}: {length} bytes where an .{format} file has {expected}"));
    }
    let mut bytes = file.to_vec();
    if !is_new {
        bytes.truncate(length - 2);
        bytes.splice(SHORT_HEADER..SHORT_HEADER, [0; BODY - SHORT_HEADER]);
    }
    bytes[SHORT_HEADER..SHORT_HEADER + 4].fill(0);
    if wrap(bytes.clone()) != file {
        return Err("its checksum is wrong, so it is corrupted".into());
    }
    if model == Model::Stage3 && !is_preset(format) && block_lengths().any(|(at, length)| bytes[at] != length) {
        return Err("its blocks are not laid out as in any known Stage 3 program".into());
    }
    Ok((format, bytes))
}

/// Adds the checksum that the header's kind calls for.
fn wrap(mut bytes: Vec<u8>) -> Vec<u8> {
    if bytes[HEADER_KIND] == 0 {
        bytes.drain(SHORT_HEADER..BODY);
        bytes.extend(CRC_16.checksum(&bytes).to_le_bytes());
    } else {
        let checksum = CRC_32.checksum(&bytes[BODY..]);
        bytes[SHORT_HEADER..SHORT_HEADER + 4].copy_from_slice(&checksum.to_le_bytes());
    }
    bytes
}

pub fn write(cells: &dyn Cells, extension: &str) -> Result<Vec<u8>, String> {
    if !WRITABLE.contains(&extension) {
        return Err(format!("a Nord program cannot be saved as .{extension}"));
    }
    let view = View::new(cells);
    if model_of(extension) != view.model {
        let (name, other) = (view.model.name(), model_of(extension).name());
        let own = if view.model == Model::Stage2 { "ns2p" } else { "ns3f" };
        return Err(format!(
            "a {name} program cannot be saved as .{extension}, because the {other} has other oscillators, samples \
             and effects: save it as .{own}"
        ));
    }
    let mut bytes = bytes_of(&view);
    bytes[TAG..TAG + 4].copy_from_slice(extension.as_bytes());
    Ok(wrap(bytes))
}

/// Loads a synth preset into the panel that has the focus, and switches its synth on. `false`, with
/// nothing changed, if `program` is no synth preset or `patch` holds no program of its model.
pub fn place_preset(program: &Program, patch: &mut Patch) -> bool {
    let view = View::new(patch);
    let model = view.model;
    if !is_preset(program.format) || !view.is_loaded() || model_of(program.format) != model {
        return false;
    }
    let panel = if view.value(Control::Focus, Panel::A) == 0 { Panel::A } else { Panel::B };
    let Some(block) = program.runs.first().and_then(|run| run.bytes.get(model.synth_block())) else { return false };
    patch.put_all(model.place(model.synth_block().start * 8, panel) / 8, block);
    if model == Model::Stage3 {
        // The name of the preset that was there would mislead the choice of a sample's stand-in.
        let initial = Patch::blank(0);
        for start in (0..=PRESET_NAME_WORDS).map(|word| bit(PRESET_NAME) + 32 * word) {
            edit::put(patch, model.place(start, panel), 32, View::new(&initial).bits(start, 32) as i32);
        }
    }
    edit::set(patch, Control::SynthOn, panel, 1);
    true
}
