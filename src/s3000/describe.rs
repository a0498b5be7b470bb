//! Messages in words, for the monitor and the simulator's log.

use super::layout::Block;
use super::message::{self, Address, Body};
use super::name::{self, Name};
use super::row::{Coding, Row};
use super::settings::Hardware;
use crate::patch::Patch;

/// A longer message or list is summed up.
const MOST_NAMED: usize = 4;

/// `None` if it is not an Akai's. Of `context`, only the model matters.
pub fn describe(message: &[u8], context: &mut Patch) -> Option<String> {
    let parsed = message::parse(message)?;
    let hardware = Hardware::new(|setting| context.settings.get(setting));
    let words = match parsed.body {
        Body::Read(address) => format!("Read {}: {}", subject(address), fields(address, |row| Some(row.name.into()))),
        Body::Data(address, data) => {
            let bytes: Vec<u8> = data.bytes().collect();
            let byte = |offset: usize| bytes.get(offset.checked_sub(address.offset)?).copied();
            let value = |row: &Row| match row.coding {
                Coding::Name => name::read(row.offset, byte).map(|name| format!("\"{}\"", name::text(&name))),
                _ => row.read(byte).map(|value| row.text(value, hardware.model)),
            };
            let fields = fields(address, |row| Some(format!("{} = {}", row.name, value(row)?)));
            format!("{}: {fields}", subject(address))
        }
        Body::Programs(names) => list("Program", names),
        Body::Samples(names) => list("Sample", names),
        Body::Reply { accepted } => if accepted { "OK" } else { "Refused" }.to_owned(),
        Body::DeleteKeygroup { item, keygroup } => format!("Slot {}: delete keygroup {}", item + 1, keygroup + 1),
        Body::Malformed => format!("A malformed Akai message (function {:02X})", parsed.function),
        Body::Other => match parsed.function {
            message::ASK_STATUS => "Read the status".to_owned(),
            message::STATUS => "Status".to_owned(),
            message::ASK_PROGRAMS => "Read the program list".to_owned(),
            message::ASK_SAMPLES => "Read the sample list".to_owned(),
            0x12 => "Delete a program".to_owned(),
            0x14 => "Delete a sample".to_owned(),
            function => format!("Akai function {function:02X}"),
        },
    };
    Some(match parsed.channel {
        0 => words,
        channel => format!("{words} (exclusive channel {})", u32::from(channel) + 1),
    })
}

fn subject(address: Address) -> String {
    let number = address.item + 1;
    match address.block {
        _ if address.every => format!("Slot {number}, all keygroups"),
        Block::Header => format!("Slot {number}"),
        Block::Keygroup(keygroup) => format!("Slot {number}, keygroup {}", keygroup + 1),
        Block::Sample => format!("Sample {number}"),
        block => block.title(),
    }
}

fn fields(address: Address, words: impl Fn(&Row) -> Option<String>) -> String {
    let rows = address.block.rows().iter().filter(|row| address.offsets().contains(&row.offset));
    let named: Vec<String> = rows.filter_map(words).collect();
    if named.is_empty() { format!("{} bytes from offset {}", address.length, address.offset) } else { summary(&named) }
}

fn list(kind: &str, names: &[Name]) -> String {
    let names: Vec<String> = names.iter().map(|name| name::text(name)).collect();
    format!("{kind} list: {}", if names.is_empty() { "empty".to_owned() } else { summary(&names) })
}

fn summary(items: &[String]) -> String {
    match items.split_at_checked(MOST_NAMED) {
        Some((named, rest @ [_, ..])) => format!("{} and {} more", named.join(", "), rest.len()),
        _ => items.join(", "),
    }
}
