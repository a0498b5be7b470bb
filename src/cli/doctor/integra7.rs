//! The INTEGRA-7's checks. They write one part's block of the temporary Studio Set, and its
//! temporary tone.

use std::time::Duration;

use super::{Check, Finding, Patient, Wire};
use crate::integra7::message::{self, Exclusive, IDENTITY_REQUEST};
use crate::integra7::row::{Encoding, Row};
use crate::integra7::settings::{DEVICE_ID, PART};
use crate::integra7::{Block, Part, Place, ToneKind};
use crate::midi::{Channel, Message, Short, hex, wire_time};
use crate::patch::Settings;

/// After a message. At this spacing a real unit is known to drop nothing.
const CAREFUL: Duration = Duration::from_millis(40);
const PATIENCE: Duration = Duration::from_millis(1500);
/// Four times what a tone is taken to need.
const LOADED: Duration = Duration::from_secs(1);
const SILENT: &str = "the INTEGRA-7 stopped answering";

const CHANNEL: &Row = Block::Part.row("receive.channel");
const RECEIVES: &Row = Block::Part.row("receive.switch");
const TONE: &Row = Block::Part.row("tone");

/// From the specification. The last three count only while Motional Surround is on.
#[rustfmt::skip]
const CONTROLLERS: [(u8, &str); 15] = [
    (7, "level"), (10, "pan"), (71, "resonance_offset"), (72, "release_time_offset"), (73, "attack_time_offset"),
    (74, "cutoff_offset"), (75, "decay_time_offset"), (76, "vibrato_rate"), (77, "vibrato_depth"),
    (78, "vibrato_delay"), (91, "reverb_send"), (93, "chorus_send"),
    (12, "surround.left_right"), (13, "surround.front_back"), (14, "surround.ambience_send"),
];

pub struct Module {
    device: u8,
    part: Part,
    /// The part's block first, since writing it reloads the tone.
    kept: Vec<(Place, Vec<u8>)>,
}

impl Patient for Module {
    const CHECKS: &[Check<Self>] = &[
        ("A tone takes writes 250 ms after its selection", Self::wait_after_selection),
        ("DT1s 10 ms apart are all applied", |this, wire| this.burst(wire, false)),
        ("Whole blocks 20 ms apart are all applied", |this, wire| this.burst(wire, true)),
        ("An SN Synth tone has a sixth block of 37 bytes", Self::sixth_block),
        ("A nibbled value can be written by itself, whole", Self::nibbles),
        ("A part's CCs change the same bytes as its DT1s", Self::controllers),
    ];
    const EXTENSION: &str = "syx";

    fn find(wire: &mut Wire, settings: &Settings) -> Result<Self, String> {
        let device = settings.get(&DEVICE_ID) as u8 - 1;
        let heard = wire.send(&IDENTITY_REQUEST, PATIENCE)?;
        let devices: Vec<u8> = heard.iter().filter_map(|heard| message::identity(heard)).collect();
        match devices.first() {
            None => Err("no INTEGRA-7 answers: check both cables, and that Rx Exclusive is on".to_owned()),
            Some(other) if !devices.contains(&device) => {
                Err(format!("the INTEGRA-7 has another Device ID: add --set {}={}", DEVICE_ID.key, other + 1))
            }
            _ => Ok(Self { device, part: Part::from_number(settings.get(&PART)), kept: Vec::new() }),
        }
    }

    fn plan(&self) -> String {
        format!(
            "This changes part {} of the INTEGRA-7 for about half a minute, in edit memory only: it selects presets,\n\
             edits them and the part, and sends CCs on a channel that no other part receives. The part and its tone\n\
             are saved to a file first, and restored afterwards. --set {}=N chooses another part.",
            self.part.number(),
            PART.key
        )
    }

    fn keep(&mut self, wire: &mut Wire) -> Result<Vec<u8>, String> {
        for place in self.part.strip() {
            self.kept.push((place, self.read(wire, place)?));
        }
        // GM2 and ExPCM tones have no kind, and no edits to lose.
        let kind = ToneKind::of_bank(self.kept[0].1[TONE.offset]);
        for place in kind.into_iter().flat_map(|kind| self.part.tone_places(kind)) {
            match self.request(wire, place, place.block.size())? {
                Some(bytes) if bytes.len() == place.block.size() => self.kept.push((place, bytes)),
                // Whether this one is there, and its size, are among the questions.
                bytes if place.block == Block::SnsMisc => self.kept.extend(bytes.map(|bytes| (place, bytes))),
                _ => return Err("the part's tone cannot be read, as when its expansion is not loaded".to_owned()),
            }
        }
        Ok(self.kept.iter().flat_map(|(place, bytes)| self.data_set(*place, 0, bytes)).collect())
    }

    fn flags(&self) -> String {
        format!("--set {}={}", DEVICE_ID.key, self.device + 1)
    }

    fn mend(&mut self, wire: &mut Wire) -> Result<bool, String> {
        let mut is_same = true;
        for (place, bytes) in &self.kept {
            if self.request(wire, *place, bytes.len())?.ok_or(SILENT)? != *bytes {
                is_same = false;
                self.write(wire, *place, 0, bytes)?;
                wire.listen(if place.block == Block::Part { LOADED } else { Duration::ZERO });
            }
        }
        Ok(is_same)
    }
}

impl Module {
    fn data_set(&self, place: Place, offset: usize, bytes: &[u8]) -> Message {
        let mut out = Message::new();
        message::data_set(&mut out, self.device, place.address() + offset as u32, bytes.iter().copied());
        out
    }

    fn write(&self, wire: &mut Wire, place: Place, offset: usize, bytes: &[u8]) -> Result<(), String> {
        let message = self.data_set(place, offset, bytes);
        wire.send(&message, wire_time(message.len()) + CAREFUL).map(drop)
    }

    /// The start of a block, or `None` if two requests go unanswered.
    fn request(&self, wire: &mut Wire, place: Place, size: usize) -> Result<Option<Vec<u8>>, String> {
        let mut request = Message::new();
        message::request(&mut request, self.device, place.address(), message::sevens(size as u32));
        let answer = |heard: &[u8]| {
            let reply = Exclusive::parse(heard).ok()?;
            (!reply.is_request && (reply.device, reply.address) == (self.device, place.address()))
                .then(|| reply.data.to_vec())
        };
        let first = wire.ask(&request, PATIENCE, answer)?;
        let bytes = if first.is_some() { first } else { wire.ask(&request, PATIENCE, answer)? };
        wire.listen(CAREFUL / 4);
        Ok(bytes)
    }

    fn read(&self, wire: &mut Wire, place: Place) -> Result<Vec<u8>, String> {
        let size = place.block.size();
        Ok(self.request(wire, place, size)?.filter(|bytes| bytes.len() == size).ok_or(SILENT)?)
    }

    fn select(&self, wire: &mut Wire, kind: ToneKind, wait: Duration) -> Result<(), String> {
        let message = self.data_set(Block::Part.of(self.part), TONE.offset, &kind.first_preset().0);
        wire.send(&message, wire_time(message.len()) + wait).map(drop)
    }

    fn wait_after_selection(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        const LEVEL: usize = Block::SnsCommon.row("level").offset;
        let common = Block::SnsCommon.of(self.part);
        self.select(wire, ToneKind::SnSynth, LOADED)?;
        let level = self.read(wire, common)?[LEVEL] ^ 1;
        let mut shortest = None;
        for wait in [1000, 500, 250, 120, 60, 20] {
            self.select(wire, ToneKind::SnAcoustic, LOADED)?;
            self.select(wire, ToneKind::SnSynth, Duration::from_millis(wait))?;
            self.write(wire, common, LEVEL, &[level])?;
            // A tone that loads late would wipe the write out.
            wire.listen(LOADED);
            if self.read(wire, common)?[LEVEL] != level {
                break;
            }
            shortest = Some(wait);
        }
        let advice = "Use Verify after loading a sound, which repairs what was missed.";
        Ok(match shortest {
            Some(wait @ ..=250) => Finding::Holds(format!("{wait} ms was the shortest wait that worked")),
            Some(wait) => Finding::Wrong(format!("it needed {wait} ms"), advice),
            None => Finding::Wrong("1 s was not enough".to_owned(), advice),
        })
    }

    /// Changes each full-range value of the three partials, and again more slowly if any is lost.
    fn burst(&self, wire: &mut Wire, as_blocks: bool) -> Result<Finding, String> {
        let is_free = |row: &&Row| {
            !row.is_reserved() && row.encoding == Encoding::Bits(7) && (row.control.min, row.control.max) == (0, 127)
        };
        let offsets: Vec<usize> = Block::SnsPartial.rows().iter().filter(is_free).map(|row| row.offset).collect();
        let mut lost_at = |slowness: u32| {
            let mut wanted = Vec::new();
            for place in Block::SnsPartial.places(self.part) {
                let mut bytes = self.read(wire, place)?;
                offsets.iter().for_each(|&at| bytes[at] ^= 1);
                wanted.push((place, bytes));
            }
            for (place, bytes) in &wanted {
                if as_blocks {
                    let message = self.data_set(*place, 0, bytes);
                    wire.send(&message, (wire_time(message.len()) + Duration::from_millis(20)) * slowness)?;
                } else {
                    for &at in &offsets {
                        wire.send(&self.data_set(*place, at, &bytes[at..=at]), Duration::from_millis(10) * slowness)?;
                    }
                }
            }
            wire.listen(LOADED);
            wanted.iter().try_fold(0, |lost, (place, bytes)| {
                let held = self.read(wire, *place)?;
                Ok::<usize, String>(lost + offsets.iter().filter(|&&at| held[at] != bytes[at]).count())
            })
        };
        let (lost, all) = (lost_at(1)?, offsets.len() * Block::SnsPartial.copies());
        let seen = format!("{} of {all} values arrived", all - lost);
        Ok(match lost {
            0 => Finding::Holds(seen),
            _ if lost_at(2)? == 0 => Finding::Wrong(seen, "Set Pacing to Half speed, at which all did."),
            _ if lost_at(4)? == 0 => Finding::Wrong(seen, "Set Pacing to Quarter speed, at which all did."),
            _ => Finding::Wrong(seen, "Quarter speed lost some too: try another MIDI interface, and use Verify."),
        })
    }

    fn sixth_block(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        const FIELD: usize = Block::SnsMisc.row("attack_time_interval_sens").offset;
        let (place, size) = (Block::SnsMisc.of(self.part), Block::SnsMisc.size());
        let advice = "Envelope loop, interval sensitivity and chromatic portamento may not be recalled.";
        // A request that runs past a block is answered with the block.
        let longer = self.request(wire, place, 127)?;
        let bytes = if longer.is_some() { longer } else { self.request(wire, place, size)? };
        let Some(bytes) = bytes.filter(|bytes| bytes.len() > FIELD) else {
            return Ok(Finding::Wrong("it does not answer".to_owned(), advice));
        };
        let (seen, value) = (format!("it has {} bytes, {}", bytes.len(), hex(&bytes)), bytes[FIELD] ^ 1);
        self.write(wire, place, FIELD, &[value])?;
        Ok(match self.request(wire, place, bytes.len())?.ok_or(SILENT)?.get(FIELD) {
            held if held != Some(&value) => Finding::Wrong(format!("{seen}, and ignores a write"), advice),
            _ if bytes.len() != size => Finding::Wrong(seen, "There is nothing to set: only its size differs."),
            _ => Finding::Holds("it was read and written".to_owned()),
        })
    }

    fn nibbles(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        const TIME: usize = Block::Part.row("portamento_time").offset;
        let place = Block::Part.of(self.part);
        let mut is_taken = |offset: usize, nibbles: &[u8]| {
            self.write(wire, place, offset, nibbles)?;
            Ok::<bool, String>(self.read(wire, place)?[offset..].starts_with(nibbles))
        };
        // The part may have held the first value already.
        if !is_taken(TIME, &[5, 2])? || !is_taken(TIME, &[2, 5])? {
            let advice = "Edits of effect parameters may do nothing until you press Send.";
            return Ok(Finding::Wrong("Portamento Time did not change".to_owned(), advice));
        }
        let fate = if is_taken(TIME + 1, &[6])? { "taken too" } else { "not taken" };
        Ok(Finding::Holds(format!("both nibbles arrived, and one alone is {fate}")))
    }

    fn controllers(&mut self, wire: &mut Wire) -> Result<Finding, String> {
        const SURROUND: usize = Block::Surround.row("switch").offset;
        let place = Block::Part.of(self.part);
        let mut taken = Vec::new();
        for other in Part::all().filter(|&other| other != self.part) {
            taken.push(self.read(wire, Block::Part.of(other))?[CHANNEL.offset]);
        }
        let before = self.read(wire, place)?;
        // Fifteen other parts leave at least one channel free.
        let mut channels = Channel::from_index(before[CHANNEL.offset]).into_iter().chain(Channel::all());
        let channel = channels.find(|channel| !taken.contains(&(channel.index() as u8))).unwrap_or_default();
        let switches = [RECEIVES, Block::Part.row("receive.volume"), Block::Part.row("receive.pan")];
        for (row, value) in [(CHANNEL, channel.index() as u8)].into_iter().chain(switches.map(|row| (row, 1))) {
            self.write(wire, place, row.offset, &[value])?;
        }
        let count = CONTROLLERS.len() - if self.read(wire, Block::Surround.place())?[SURROUND] == 1 { 0 } else { 3 };
        let tried = CONTROLLERS[..count].iter().map(|&(number, key)| (number, Block::Part.row(key).offset));
        let send_all = |wire: &mut Wire, flip: u8| {
            let control = |(number, at): (u8, usize)| Short::control(channel, number, before[at] ^ flip);
            tried.clone().try_for_each(|each| wire.send(control(each).bytes(), CAREFUL).map(drop))
        };
        let after = send_all(wire, 1).and_then(|()| self.read(wire, place));
        // If a CC moves something else than these bytes, only a CC can move it back.
        wire.regardless(|wire| send_all(wire, 0))?;
        let after = after?;
        let deaf = tried.filter(|&(_, at)| after[at] != before[at] ^ 1).map(|(number, _)| number.to_string());
        Ok(match deaf.collect::<Vec<String>>().join(", ") {
            deaf if deaf.is_empty() => Finding::Holds(format!("all {count} did, on channel {}", channel.number())),
            deaf => Finding::Wrong(
                format!("CC {deaf} did not"),
                "Switch the part's Rx Volume and Rx Pan off to have those sent as DT1s, and use Verify for the others.",
            ),
        })
    }
}
