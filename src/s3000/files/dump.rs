//! SysEx as a file: a sampler's dumps, MESA's programs, and recorded writes such as our own recall.

use std::collections::BTreeMap;

use super::{add_program, s1000, sample};
use crate::midi::dump::{self, DumpError, Found, MOST_MESSAGES};
use crate::patch::{Contents, Family, Program, ReadError, Run};
use crate::s3000::layout::{self, BLOCK, Block, COUNT, MOST_KEYGROUPS, NAME, NUMBER};
use crate::s3000::message::{self, Address, Body};
use crate::s3000::name;

pub const MESA_MARK: &[u8] = b"PSYSSS30";
/// A keygroup sent to this index joins the program that was sent last.
const LATEST: usize = 255;
/// Far more than a sampler holds. A write to all keygroups takes little room in a file and much here.
const MOST_ITEMS: usize = 4096;
/// A write to all keygroups counts as 99.
const MOST_WRITES: usize = 1_000_000;

pub fn read(file: &[u8], stem: &str) -> Result<Contents, ReadError> {
    gather(&dump::read(file)?, if file.starts_with(b"MThd") { "mid" } else { "syx" }, stem)
}

/// After its mark, a keygroup count, and then messages that each follow their length.
pub fn read_mesa(file: &[u8], stem: &str) -> Result<Contents, ReadError> {
    let cut = || ReadError::Damaged("it is a MESA program that is cut short".to_owned());
    let mut rest = file.get(4..).ok_or_else(cut)?;
    let mut messages = Vec::new();
    while let Some((length, after)) = rest.split_first_chunk() {
        let (bytes, after) = after.split_at_checked(u32::from_be_bytes(*length) as usize).ok_or_else(cut)?;
        let offset = MESA_MARK.len() + file.len() - rest.len();
        messages.extend((!bytes.is_empty()).then(|| Found { number: messages.len() + 1, offset, bytes: bytes.into() }));
        if messages.len() > MOST_MESSAGES {
            return Err(DumpError::TooMany.into());
        }
        rest = after;
    }
    gather(&messages, "s3p", stem).map_err(|error| if error == ReadError::Foreign { cut() } else { error })
}

/// What the messages so far have said of one program, multi or sample.
struct Item {
    /// Its first block and its list position.
    key: (Block, usize),
    /// By each block's place in a patch.
    blocks: BTreeMap<usize, [Option<u8>; BLOCK]>,
}

fn gather(messages: &[Found], format: &'static str, stem: &str) -> Result<Contents, ReadError> {
    let mut items: Vec<Item> = Vec::new();
    let (mut foreign, mut unused, mut writes) = (0, 0, 0);
    for found in messages {
        match message::parse(&found.bytes).map(|parsed| parsed.body) {
            Some(Body::Data(address, data)) => {
                writes += if address.every { MOST_KEYGROUPS } else { 1 };
                item_for(&mut items, address).write(address, data.bytes().collect());
            }
            Some(Body::Malformed) => {
                let (number, offset) = (found.number, found.offset);
                return Err(ReadError::Damaged(format!("message {number}, at offset {offset}, is malformed")));
            }
            // A recall removes keygroups past its own, so they were never in the file.
            Some(Body::DeleteKeygroup { .. }) => {}
            Some(_) => unused += 1,
            None => foreign += 1,
        }
        if items.len() > MOST_ITEMS {
            return Err(ReadError::Damaged(format!("it holds more than {MOST_ITEMS} programs and samples")));
        }
        if writes > MOST_WRITES {
            return Err(ReadError::Damaged(format!("it writes to keygroups more than {MOST_WRITES} times")));
        }
    }
    let mut contents = Contents::default();
    let causes: Vec<String> = items.iter().filter_map(|item| item.add_to(&mut contents, format, stem).err()).collect();
    if contents.programs.is_empty() {
        let nothing = (unused > 0).then(|| "its Akai messages hold no program, multi or sample".to_owned());
        return Err(causes.into_iter().next().or(nothing).map_or(ReadError::Foreign, ReadError::Damaged));
    }
    contents.remarks.extend(causes.iter().map(|cause| format!("A program was left out: {cause}.")));
    if foreign + unused > 0 {
        contents.remarks.push(format!("Messages that hold no Akai sound were left out: {}.", foreign + unused));
    }
    Ok(contents)
}

fn item_for(items: &mut Vec<Item>, address: Address) -> &mut Item {
    let first = match address.block {
        Block::Keygroup(_) => Block::Header,
        Block::Part(_) => Block::Multi,
        first => first,
    };
    let is_meant = |item: &Item| item.key.0 == first && (item.key.1 == address.item || address.item == LATEST);
    // A whole header begins another program or sample, and so does a second recall.
    let begins_another = |item: &Item| {
        let renames = address.offset <= NAME.start && address.length > name::LENGTH;
        address.block == first && (address.whole || first == Block::Header && renames && item.recalled().is_some())
    };
    let position = items.iter().rposition(is_meant).filter(|&position| !begins_another(&items[position]));
    let position = position.unwrap_or_else(|| {
        items.push(Item { key: (first, address.item), blocks: BTreeMap::new() });
        items.len() - 1
    });
    &mut items[position]
}

impl Item {
    fn write(&mut self, address: Address, bytes: Vec<u8>) {
        let last = if address.every { Block::Keygroup(MOST_KEYGROUPS - 1) } else { address.block };
        for start in (address.block.start()..=last.start()).step_by(BLOCK) {
            let cells = &mut self.blocks.entry(start).or_insert([None; BLOCK])[..address.block.size()];
            cells.iter_mut().skip(address.offset).zip(&bytes).for_each(|(cell, &byte)| *cell = Some(byte));
        }
    }

    fn byte(&self, block: Block, offset: usize) -> Option<u8> {
        *self.blocks.get(&block.start())?.get(offset)?
    }

    /// A block that came whole, if it has at least `least` bytes.
    fn whole(&self, block: Block, least: usize) -> Option<Vec<u8>> {
        Some((0..BLOCK).map_while(|offset| self.byte(block, offset)).collect::<Vec<u8>>()).filter(|b| b.len() >= least)
    }

    fn keygroups(&self) -> impl Iterator<Item = Vec<u8>> {
        (0..MOST_KEYGROUPS).map_while(|keygroup| self.whole(Block::Keygroup(keygroup), s1000::KEYGROUP_USED))
    }

    /// The header, if ranges have given all of it that can be written and a keygroup has followed.
    fn recalled(&self) -> Option<Vec<u8>> {
        let mut header = layout::new_header();
        for (offset, cell) in header.iter_mut().enumerate() {
            let may_lack = !Block::Header.is_writable(offset) || offset == NUMBER;
            *cell = self.byte(Block::Header, offset).or(may_lack.then_some(*cell))?;
        }
        header[COUNT] = Some(self.keygroups().count() as u8).filter(|&count| count > 0)?;
        Some(header.to_vec())
    }

    fn add_to(&self, contents: &mut Contents, format: &'static str, stem: &str) -> Result<(), String> {
        let first = self.key.0;
        let whole = self.whole(first, s1000::HEADER_USED);
        match (first, whole.or_else(|| self.recalled())) {
            (Block::Header, Some(header)) => {
                let (name, count) = (name::text(&header[NAME]), usize::from(header[COUNT]));
                let keygroups: Vec<Vec<u8>> = self.keygroups().take(count).collect();
                if count == 0 {
                    return Err(format!("{name} claims to have no keygroups"));
                } else if keygroups.len() < count {
                    return Err(format!("{name} lacks keygroup {} of its {count}", keygroups.len() + 1));
                }
                let blocks: Vec<&[u8]> = [&header].into_iter().chain(&keygroups).map(Vec::as_slice).collect();
                add_program(contents, format, &blocks);
            }
            (Block::Sample, Some(header)) => contents.programs.push(sample(format, &header)),
            _ => contents.programs.push(self.edits(format, stem)),
        }
        Ok(())
    }

    /// Only the bytes that were given. A keygroup count would claim a whole program.
    fn edits(&self, format: &'static str, stem: &str) -> Program {
        let mut runs: Vec<Run> = Vec::new();
        let cells = self.blocks.iter().flat_map(|(&start, cells)| (start..).zip(cells));
        for (index, byte) in cells.filter_map(|(index, cell)| Some((index, cell.filter(|_| index != COUNT)?))) {
            match runs.last_mut() {
                Some(run) if run.start + run.bytes.len() == index => run.bytes.push(byte),
                _ => runs.push(Run { start: index, bytes: vec![byte] }),
            }
        }
        let first = self.key.0;
        let name = name::read(NAME.start, |offset| self.byte(first, offset));
        let name = name.map_or_else(|| stem.to_owned(), |name| name::text(&name));
        let category = if first == Block::Header { "Edits".to_owned() } else { first.title() };
        Program { family: Family::S3000, format, name, category, runs }
    }
}
