//! Messages in words, for a monitor.

use super::control::Show;
use super::expansions::Expansion;
use super::fields::index::title;
use super::layout::{Area, Block, Part, Place, STUDIO_SET, linear};
use super::message::{self, Exclusive, FINISHED, ParseError, STARTED, sevens};
use super::spot::Spot;
use super::tones::Selection;
use crate::midi::hex;
use crate::patch::{Cells, CellsMut, Patch};

/// Enough for nine drawbars.
const MOST_VALUES: usize = 9;
const VALUES_OF_A_LONG_MESSAGE: usize = 3;

/// `None` if it is not an INTEGRA-7's. A write goes into `context`, so that later effect slots and
/// instrument parameters get their real names.
pub fn describe(message: &[u8], context: &mut Patch) -> Option<String> {
    let exclusive = match Exclusive::parse(message) {
        Ok(exclusive) => exclusive,
        Err(ParseError::Foreign) => return universal(message, context),
        Err(fault) => return Some(format!("An INTEGRA-7 message that {fault}")),
    };
    Some(match (exclusive.written(), Place::at(exclusive.address)) {
        (Some((place, start, data)), _) => write(context, place, start, data),
        (None, Some((place, 0))) => format!("Request {}", block_title(place)),
        (None, Some((place, offset))) => {
            format!("Request {} {}", title(place), place.block.row_at(offset).control.name)
        }
        (None, None) => command(&exclusive),
    })
}

fn block_title(place: Place) -> String {
    match place.block.area() {
        Area::Tone(kind) => format!("{} ({})", title(place), kind.name()),
        _ => title(place),
    }
}

fn universal(message: &[u8], context: &mut Patch) -> Option<String> {
    if let Some((row, raw)) = message::universal(message) {
        row.write(Block::System.place().start(), raw, |cell, byte| context.put(cell, Some(byte)));
        return Some(format!("Universal {} = {}", row.control.name, row.control.text(raw)));
    }
    match message {
        [0xF0, 0x7E, _, 0x06, 0x01, 0xF7] => Some("Identity request".to_owned()),
        _ => message::identity(message).map(|device| format!("An INTEGRA-7 with Device ID {}", u16::from(device) + 1)),
    }
}

fn write(context: &mut Patch, place: Place, start: usize, data: &[u8]) -> String {
    let cells = start..start + data.len();
    let is_written = |spot: &Spot| spot.row.cells(place.start()).any(|cell| cells.contains(&cell));
    let spots = place.block.rows().iter().map(|row| Spot { place, row }).filter(is_written);
    for spot in spots.clone() {
        match spot.row.control.show {
            Show::Tone => context.clear(place.part.tones()),
            Show::StudioSet => context.clear(STUDIO_SET),
            _ => {}
        }
    }
    context.put_all(start, data);
    let context: &dyn Cells = context;
    let mut spots: Vec<Spot> = spots.filter(|spot| !spot.row.is_reserved() && !spot.is_spare(context)).collect();
    // In a long message, the choices say the most.
    let count = spots.len();
    if count > MOST_VALUES {
        spots.sort_by_key(|spot| !matches!(spot.row.control.show, Show::Name | Show::Tone | Show::Variant));
        spots.truncate(VALUES_OF_A_LONG_MESSAGE);
    }
    let value = |spot: &Spot| match spot.is_given(context) {
        true => format!("{} = {}", spot.control(context).name, spot.shown(context)),
        false => format!("{} in part", spot.control(context).name),
    };
    let values = spots.iter().map(value).collect::<Vec<String>>().join(", ");
    match count {
        0 => format!("{}: {} unused bytes", block_title(place), data.len()),
        1..=MOST_VALUES => format!("{} {values}", title(place)),
        _ => format!("{} {values}, and {} more", title(place), count - spots.len()),
    }
}

fn command(exclusive: &Exclusive) -> String {
    const PREVIEW: u32 = linear([0x0F, 0x00, 0x20, 0x00]);
    let slots = |slots: &[u8]| {
        let name = |&value| Expansion::from_slot(value).map_or("-", Expansion::name);
        slots.iter().map(name).collect::<Vec<&str>>().join(", ")
    };
    let memory = |selection: [u8; 3]| match selection {
        [message::STUDIO_SET_BANK, _, number] => format!("Studio Set {}", number + 1),
        _ => Selection(selection).text(),
    };
    match (exclusive.address, exclusive.is_request, exclusive.data) {
        (message::READ_EXPANSIONS, true, _) => "Request the expansion slots".to_owned(),
        (message::READ_EXPANSIONS, false, data) => format!("Expansion slots = {}", slots(data)),
        (message::LOAD_EXPANSIONS, true, data) => format!("Load expansions {}", slots(data)),
        (message::STUDIO_SET_NAMES | message::TONE_NAMES, is_request, &[msb, lsb, program, count, ref name @ ..]) => {
            let memory = memory([msb, lsb, program]);
            match name.get(1..) {
                _ if is_request => format!("Request {count} names from {memory}"),
                Some(name) if msb != 0 => format!("{memory} is named {}", String::from_utf8_lossy(name).trim_end()),
                _ => "End of names".to_owned(),
            }
        }
        (message::STORE, true, &[msb, lsb, program, part @ ..16]) => {
            format!("Store part {} as {}", Part::from_index(part.into()).number(), memory([msb, lsb, program]))
        }
        (message::STORE, true, &[msb, lsb, program, _]) => format!("Store as {}", memory([msb, lsb, program])),
        (PREVIEW, false, [0]) => "Preview off".to_owned(),
        (PREVIEW, false, [part]) => format!("Preview part {part}"),
        (address, is_request, _) => match [message::STORE, message::LOAD_EXPANSIONS].map(|at| address.wrapping_sub(at))
        {
            [STARTED, _] => "Storing".to_owned(),
            [FINISHED, _] => "Stored".to_owned(),
            [_, STARTED] => "Loading expansions".to_owned(),
            [_, FINISHED] => "Expansions loaded".to_owned(),
            _ => {
                let verb = if is_request { "Request" } else { "Write" };
                format!("{verb} at {}, outside the edit memory", hex(&sevens(address)))
            }
        },
    }
}
