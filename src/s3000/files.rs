//! Akai files, recognised by their content. An S3000 program is kept byte for byte.

mod dump;
mod floppy;
mod s1000;

use super::layout::{self, BLOCK, Block, COUNT, MOST_KEYGROUPS, NAME, PARTS, SAMPLE_LENGTH};
use super::{S3000, demos, keygroups, name};
use crate::patch::{Cells, CellsMut, Contents, Family, Files, Patch, Program, ReadError, Run};

const MULTI_FILE: usize = 4096;
const FIRST_PART: usize = MULTI_FILE - PARTS * BLOCK;

impl Files for S3000 {
    fn read(&self, file: &[u8], stem: &str) -> Result<Contents, ReadError> {
        if floppy::is_image(file) {
            return floppy::read(file);
        }
        if let Some(rest) = file.strip_prefix(dump::MESA_MARK) {
            return dump::read_mesa(rest, stem);
        }
        match read_native(file) {
            Err(ReadError::Foreign) => dump::read(file, stem),
            native => native,
        }
    }

    fn readable(&self) -> &'static [&'static str] {
        &["a3p", "p3", "p", "a1p", "p1", "s3p", "aml", "m3", "a3s", "s3", "a1s", "s1", "img", "akai", "syx", "mid"]
    }

    fn writable(&self) -> &'static [&'static str] {
        &["a3p", "p3", "p"]
    }

    fn write(&self, patch: &Patch, _extension: &str) -> Result<Vec<u8>, String> {
        let bytes = |count| (0..Block::Keygroup(count).start()).map(|index| patch.byte(index)).collect();
        let whole: Option<Vec<u8>> = keygroups::count(patch).and_then(bytes);
        whole.ok_or_else(|| "there is no whole Akai program to save: load or fetch one first".to_owned())
    }

    fn place(&self, program: &Program, patch: &mut Patch) {
        for area in [layout::PROGRAM, layout::MULTI, layout::SAMPLE] {
            if program.runs.iter().any(|run| area.contains(&run.start)) {
                patch.clear(area);
            }
        }
        program.copy_to(patch);
    }

    fn title(&self, patch: &dyn Cells) -> Option<String> {
        name::read(NAME.start, |index| patch.byte(index)).map(|name| name::text(&name))
    }

    fn demos(&self) -> Vec<Program> {
        demos::all()
    }
}

/// A program, sample or multi, as the sampler saves it.
fn read_native(file: &[u8]) -> Result<Contents, ReadError> {
    let only = |program| Ok(Contents { programs: vec![program], remarks: Vec::new() });
    // A name may hold a stray code, so the shape of the file can vouch for it too.
    let is_named = file.get(NAME).is_some_and(name::is_valid);
    match file.first() {
        Some(1) if is_named || file.len().is_multiple_of(BLOCK) && file.get(BLOCK) == Some(&2) => read_program(file),
        Some(3) if is_named => only(read_sample(file)?),
        Some(0) if is_named && file.len() == MULTI_FILE && file[NAME] != [0; name::LENGTH] => only(read_multi(file)),
        _ => Err(ReadError::Foreign),
    }
}

fn read_program(file: &[u8]) -> Result<Contents, ReadError> {
    let damaged = |cause: String| Err(ReadError::Damaged(cause));
    let Some(count) = file.get(COUNT).map(|&count| usize::from(count)) else {
        return damaged("it is an Akai program that is cut short in its header".to_owned());
    };
    if !(1..=MOST_KEYGROUPS).contains(&count) {
        return damaged(format!("it is an Akai program that claims {count} keygroups, where 1 to 99 are possible"));
    }
    let is_keygroup = |at: usize| file.get(at) == Some(&2);
    let is_s1000 = file.len() == s1000::BLOCK * (count + 1) || !is_keygroup(BLOCK) && is_keygroup(s1000::BLOCK);
    let size = if is_s1000 { s1000::BLOCK } else { BLOCK };
    let Some((used, over)) = file.split_at_checked(size * (count + 1)) else {
        let needed = size * (count + 1);
        return damaged(format!("it is cut short: its keygroups need {needed} bytes, and it has {}", file.len()));
    };
    if let Some(number) = (1..=count).find(|number| !is_keygroup(number * size)) {
        return damaged(format!("keygroup {number} is not marked as a keygroup"));
    }
    let mut contents = Contents::default();
    let blocks: Vec<&[u8]> = used.chunks(size).collect();
    add_program(&mut contents, if is_s1000 { "a1p" } else { "a3p" }, &blocks);
    if over.iter().any(|&byte| byte != 0) {
        contents.remarks.push(format!("{} bytes after the last keygroup were left out.", over.len()));
    }
    Ok(contents)
}

/// Adds the program of a header and its keygroups, converting it if it is an S1000's.
fn add_program(contents: &mut Contents, format: &'static str, blocks: &[&[u8]]) {
    let bytes = if s1000::made(blocks) {
        let remark = "An S1000 program was converted. Its filter was steeper, so it will not sound quite the same.";
        if !contents.remarks.iter().any(|other| other == remark) {
            contents.remarks.push(remark.to_owned());
        }
        s1000::convert(blocks)
    } else {
        blocks.concat()
    };
    contents.programs.push(named(format, "", vec![Run { start: 0, bytes }]));
}

fn read_sample(file: &[u8]) -> Result<Program, ReadError> {
    let frames = SAMPLE_LENGTH.read(|offset| file.get(offset).copied()).unwrap_or(0) as usize;
    match file.len() {
        ..s1000::BLOCK => Err(ReadError::Damaged("it is an Akai sample that is cut short in its header".to_owned())),
        length if length < BLOCK || length - s1000::BLOCK == frames * 2 => Ok(sample("a1s", &file[..s1000::BLOCK])),
        _ => Ok(sample("a3s", &file[..BLOCK])),
    }
}

fn sample(format: &'static str, header: &[u8]) -> Program {
    named(format, "Sample", vec![Run { start: layout::SAMPLE.start, bytes: header.to_vec() }])
}

fn read_multi(file: &[u8]) -> Program {
    let header = Run { start: Block::Multi.start(), bytes: file[..Block::Multi.size()].to_vec() };
    named("aml", "Multi", vec![header, Run { start: Block::Part(0).start(), bytes: file[FIRST_PART..].to_vec() }])
}

/// The first run begins with a block that holds the name.
fn named(format: &'static str, category: &str, runs: Vec<Run>) -> Program {
    let name = runs.first().and_then(|run| run.bytes.get(NAME)).map(name::text).unwrap_or_default();
    Program { family: Family::S3000, format, name, category: category.to_owned(), runs }
}
