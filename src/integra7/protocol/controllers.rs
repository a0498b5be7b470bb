//! Channel messages that change the same bytes as a DT1: those that we may send in its place,
//! and those that we see go by.

use super::believed;
use super::writer::Write;
use crate::engine::{Memory, Urgency};
use crate::integra7::layout::{Block, Part, Place};
use crate::integra7::message::STUDIO_SET_BANK;
use crate::integra7::row::Row;
use crate::integra7::tones::{Selection, ToneKind};
use crate::midi::{Channel, Event, Short, controller};

/// A switch that must be on for a message to count.
type Gate = Option<(Block, &'static Row)>;

const fn part(key: &str) -> &'static Row {
    Block::Part.row(key)
}

const CHANNEL: &Row = part("receive.channel");
const RECEIVES: &Row = part("receive.switch");
const SURROUND: Gate = Some((Block::Surround, Block::Surround.row("switch")));

/// Controllers whose value is the stored byte.
#[rustfmt::skip]
const EXACT: [(u8, &Row, Gate); 15] = [
    (7,  part("level"),                  Some((Block::Part, part("receive.volume")))),
    (10, part("pan"),                    Some((Block::Part, part("receive.pan")))),
    (12, part("surround.left_right"),    SURROUND),
    (13, part("surround.front_back"),    SURROUND),
    (14, part("surround.ambience_send"), SURROUND),
    (71, part("resonance_offset"),       None),
    (72, part("release_time_offset"),    None),
    (73, part("attack_time_offset"),     None),
    (74, part("cutoff_offset"),          None),
    (75, part("decay_time_offset"),      None),
    (76, part("vibrato_rate"),           None),
    (77, part("vibrato_depth"),          None),
    (78, part("vibrato_delay"),          None),
    (91, part("reverb_send"),            None),
    (93, part("chorus_send"),            None),
];

/// The controller that does just what a live edit's DT1 would, as far as is known for certain.
pub fn exact(memory: &Memory, write: &Write) -> Option<Short> {
    let Write { place: place @ Place { block: Block::Part, .. }, cells, urgency: Urgency::Live } = write else {
        return None;
    };
    let &(number, _, gate) = EXACT.iter().find(|(_, row, _)| row.cells(place.start()) == *cells)?;
    let known = |part, (block, row): (Block, &Row)| memory.known(block.of(part).start() + row.offset);
    let channel = known(place.part, (Block::Part, CHANNEL))?;
    let is_deaf = |other| {
        known(other, (Block::Part, RECEIVES)) == Some(0)
            || known(other, (Block::Part, CHANNEL)).is_some_and(|other| other != channel)
    };
    let is_exact =
        [Some((Block::Part, RECEIVES)), gate].into_iter().flatten().all(|on| known(place.part, on) == Some(1))
            && Part::all().all(|other| other == place.part || is_deaf(other))
            && !modulates(memory, place.part, number);
    is_exact.then_some(Short::control(Channel::from_index(channel)?, number, memory.wanted(cells.start)?))
}

/// Whether the controller is also the source of an MFX, matrix, tone or system control.
fn modulates(memory: &Memory, part: Part, number: u8) -> bool {
    let mfx = believed(memory, part.selection().start).and_then(ToneKind::of_bank).map(ToneKind::mfx);
    [Block::System, Block::SetCommon, Block::PcmsCommon].into_iter().chain(mfx).any(|block| {
        let mut sources = block.rows().iter().filter(|row| row.control.hole().is_some());
        sources.any(|row| believed(memory, block.of(part).start() + row.offset) == Some(number))
    })
}

/// What a channel message did to the instrument.
pub enum Change {
    Value {
        place: Place,
        row: &'static Row,
        raw: i32,
        /// The channel was read or written, and is not just the factory's.
        is_certain: bool,
    },
    /// `None` if the bank is not known.
    Tone(Part, Option<Selection>),
    StudioSet,
}

/// What a channel remembers between messages.
#[derive(Clone, Copy, Default)]
pub struct Latches {
    bank: [Option<u8>; 2],
    /// MSB and LSB.
    rpn: [Option<u8>; 2],
    data_msb: u8,
}

impl Latches {
    pub fn follow(&mut self, event: Event) {
        match event {
            Event::Control { number: controller::BANK_MSB, value } => self.bank[0] = Some(value),
            Event::Control { number: controller::BANK_LSB, value } => self.bank[1] = Some(value),
            Event::Control { number: 6, value } => self.data_msb = value,
            Event::Control { number: 100, value } => self.rpn[1] = Some(value),
            Event::Control { number: 101, value } => self.rpn[0] = Some(value),
            // An NRPN, or Reset All Controllers.
            Event::Control { number: 98 | 99 | 121, .. } => self.rpn = [None; 2],
            _ => {}
        }
    }

    /// What `message` did outside the parts.
    pub fn common_change(&self, memory: &Memory, message: Short) -> Option<Change> {
        const SURROUND_CHANNEL: &Row = Block::Surround.row("ext_part.control_channel");
        const STUDIO_SET_CHANNEL: &Row = Block::System.row("studio_set_control_channel");
        let is_on = |block: Block, row| value(memory, block.place(), row) == message.channel().index() as i32;
        let (row, raw) = match message.event() {
            Event::Program(_) if self.bank[0] == Some(STUDIO_SET_BANK) => {
                return is_on(Block::System, STUDIO_SET_CHANNEL).then_some(Change::StudioSet);
            }
            Event::Control { number: 28, value } => (const { Block::Surround.row("ext_part.left_right") }, value),
            Event::Control { number: 29, value } => (const { Block::Surround.row("ext_part.front_back") }, value),
            Event::Control { number: 30, value } => (const { Block::Surround.row("ext_part.ambience_send") }, value),
            _ => return None,
        };
        let place = Block::Surround.place();
        let is_certain = memory.known(place.start() + SURROUND_CHANNEL.offset).is_some();
        (is_on(Block::Surround, SURROUND_CHANNEL) && passes(memory, Part::FIRST, SURROUND)).then_some(Change::Value {
            place,
            row,
            raw: raw.into(),
            is_certain,
        })
    }

    /// What `message` did to `target`. A part whose channel is not known is taken to be on the
    /// channel of its number.
    pub fn part_change(&self, memory: &Memory, target: Part, message: Short) -> Option<Change> {
        let place = Block::Part.of(target);
        let channel_cell = place.start() + CHANNEL.offset;
        let is_on = |channel: Option<u8>| channel.map_or(target.index(), usize::from) == message.channel().index();
        // Until its new channel has been sent, a part may be on either.
        let channels = [memory.known(channel_cell), memory.known(channel_cell).or(memory.wanted(channel_cell))];
        if !channels.iter().any(|&channel| is_on(channel)) || value(memory, place, RECEIVES) == 0 {
            return None;
        }
        let (number, data) = match message.event() {
            Event::Program(program) => return self.program_change(memory, target, program),
            Event::Control { number, value } => (number, i32::from(value)),
            _ => return None,
        };
        let cents = |lsb: i32| (((i32::from(self.data_msb) << 7 | lsb) * 100 + 4096) >> 13) - 100;
        let (row, raw) = match (number, self.rpn) {
            (5, _) => (const { part("portamento_time") }, data),
            (65, _) => (const { part("portamento_switch") }, data / 64),
            (68, _) => (const { part("legato_switch") }, data / 64),
            (126 | 127, _) => (const { part("mono_poly") }, i32::from(number - 126)),
            (6, [Some(0), Some(0)]) => (const { part("pitch_bend_range") }, data.min(24)),
            (6, [Some(0), Some(1)]) => (const { part("fine_tune") }, 64 + cents(0)),
            (38, [Some(0), Some(1)]) => (const { part("fine_tune") }, 64 + cents(data)),
            (6, [Some(0), Some(2)]) => (const { part("coarse_tune") }, data),
            _ => (EXACT.iter().find(|&&(exact, _, gate)| exact == number && passes(memory, target, gate))?.1, data),
        };
        let raw = raw.clamp(row.control.min, row.control.max);
        Some(Change::Value { place, row, raw, is_certain: memory.known(channel_cell).is_some() })
    }

    fn program_change(&self, memory: &Memory, target: Part, program: u8) -> Option<Change> {
        let receives = |in_part: &'static Row, in_system: &'static Row| {
            passes(memory, target, Some((Block::Part, in_part)))
                && passes(memory, target, Some((Block::System, in_system)))
        };
        let takes_program =
            receives(const { part("receive.program_change") }, const { Block::System.row("receive.program_change") });
        let takes_bank =
            receives(const { part("receive.bank_select") }, const { Block::System.row("receive.bank_select") });
        let bank = |index: usize| {
            self.bank[index].filter(|_| takes_bank).or_else(|| believed(memory, target.selection().start + index))
        };
        let selection = bank(0).zip(bank(1)).map(|(msb, lsb)| Selection([msb, lsb, program]));
        (takes_program && bank(0) != Some(STUDIO_SET_BANK)).then_some(Change::Tone(target, selection))
    }
}

/// As far as is known, or else as the factory sets it.
fn value(memory: &Memory, place: Place, row: &Row) -> i32 {
    row.read(place.start(), |cell| memory.known(cell)).unwrap_or(row.control.default)
}

fn passes(memory: &Memory, part: Part, gate: Gate) -> bool {
    gate.is_none_or(|(block, row)| value(memory, block.of(part), row) == 1)
}
