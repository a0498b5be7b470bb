//! The numbering, keys and names of a quarter of a million fields, all computed.
//!
//! The bound part's fields come first, then the common ones, every part's strip, and every part's
//! tones. A part has one set of MFX fields, which stands for the MFX of whichever tone it holds.

use crate::integra7::control::key_name;
use crate::integra7::layout::Block::{self, *};
use crate::integra7::layout::{Area, LONGEST_BLOCK, Part as PartNumber, Place};
use crate::integra7::row::Row;
use crate::integra7::spot::{Spot, tone_kind};
use crate::integra7::tones::ToneKind;
use crate::patch::{Cells, Field, Info};

/// A block's share of its fields' keys, names and group. `#` stands for a partial's or note's number.
pub struct Section {
    pub block: Block,
    key: &'static str,
    name: &'static str,
    group: &'static str,
    /// The rows that are not reserves.
    rows: [u8; LONGEST_BLOCK],
    count: usize,
}

const fn section(block: Block, key: &'static str, name: &'static str, group: &'static str) -> Section {
    let (mut rows, mut count, mut row) = ([0; LONGEST_BLOCK], 0, 0);
    while row < block.rows().len() {
        if !block.rows()[row].is_reserved() {
            rows[count] = row as u8;
            count += 1;
        }
        row += 1;
    }
    Section { block, key, name, group, rows, count }
}

/// Stands for the MFX of any kind of tone.
pub const MFX: Block = SnaMfx;

#[rustfmt::skip]
static COMMON: [Section; 7] = [
    section(SetCommon,   "studio_set.",    "Studio Set",         "Studio Set/Common"),
    section(Chorus,      "chorus.",        "Chorus",             "Studio Set/Chorus"),
    section(Reverb,      "reverb.",        "Reverb",             "Studio Set/Reverb"),
    section(Surround,    "surround.",      "Motional Surround",  "Studio Set/Motional Surround"),
    section(MasterEq,    "master_eq.",     "Master EQ",          "Studio Set/Master EQ"),
    section(Setup,       "setup.",         "Setup",              "Setup"),
    section(System,      "system.",        "System",             "System"),
];

#[rustfmt::skip]
static STRIP: [Section; 3] = [
    section(Part,        "",               "",                   ""),
    section(PartEq,      "eq.",            "EQ",                 "EQ"),
    section(PartMidi,    "",               "",                   ""),
];

#[rustfmt::skip]
static TONES: [Section; 16] = [
    section(SnaCommon,   "sna.",           "SN-A",               "SN Acoustic"),
    section(SnsCommon,   "sns.",           "SN-S",               "SN Synth/Common"),
    section(SnsPartial,  "sns.partial#.",  "SN-S Partial #",     "SN Synth/Partial #"),
    section(SnsMisc,     "sns.",           "SN-S",               "SN Synth/Misc"),
    section(MFX,         "mfx.",           "MFX",                "MFX"),
    section(PcmsCommon,  "pcms.",          "PCM-S",              "PCM Synth/Common"),
    section(PcmsCommon2, "pcms.",          "PCM-S",              "PCM Synth/Common"),
    section(PcmsMix,     "pcms.",          "PCM-S",              "PCM Synth/Partial Mix"),
    section(PcmsPartial, "pcms.partial#.", "PCM-S Partial #",    "PCM Synth/Partial #"),
    section(SndCommon,   "snd.",           "SN-D",               "SN Drums/Common"),
    section(SndCompEq,   "snd.",           "SN-D",               "SN Drums/Comp and EQ"),
    section(SndNote,     "snd.note#.",     "SN-D Note #",        "SN Drums/Note #"),
    section(PcmdCommon,  "pcmd.",          "PCM-D",              "PCM Drums/Common"),
    section(PcmdCommon2, "pcmd.",          "PCM-D",              "PCM Drums/Common"),
    section(PcmdCompEq,  "pcmd.",          "PCM-D",              "PCM Drums/Comp and EQ"),
    section(PcmdNote,    "pcmd.note#.",    "PCM-D Note #",       "PCM Drums/Note #"),
];

/// Whose fields a run of numbers holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Owner {
    Bound,
    Common,
    Part(PartNumber),
}

const fn fields_in(sections: &[Section]) -> usize {
    match sections {
        [] => 0,
        [first, rest @ ..] => first.count * first.block.copies() + fields_in(rest),
    }
}

const IN_STRIP: usize = fields_in(&STRIP);
const IN_TONES: usize = fields_in(&TONES);
const FIRST_COMMON: usize = IN_STRIP + IN_TONES;
const FIRST_OF_STRIPS: usize = FIRST_COMMON + fields_in(&COMMON);
/// The fields before this one are all that the host's own parameters draw on.
pub const FIRST_OF_TONES: usize = FIRST_OF_STRIPS + 16 * IN_STRIP;
pub const COUNT: usize = FIRST_OF_TONES + 16 * IN_TONES;

/// What a field's number stands for.
#[derive(Clone, Copy)]
pub struct Entry {
    pub owner: Owner,
    pub section: &'static Section,
    copy: usize,
    pub row: &'static Row,
    /// From the first field of the owner's strip, tones or common blocks.
    within: usize,
}

impl Entry {
    /// *Real-time.* A number past the last field wraps round.
    pub fn of(field: Field) -> Self {
        let in_part = |number: usize, size: usize| (Owner::Part(PartNumber::from_index(number / size)), number % size);
        let ((owner, within), sections): (_, &'static [Section]) = match field.0 as usize % COUNT {
            number @ ..IN_STRIP => ((Owner::Bound, number), &STRIP),
            number @ IN_STRIP..FIRST_COMMON => ((Owner::Bound, number - IN_STRIP), &TONES),
            number @ FIRST_COMMON..FIRST_OF_STRIPS => ((Owner::Common, number - FIRST_COMMON), &COMMON),
            number @ FIRST_OF_STRIPS..FIRST_OF_TONES => (in_part(number - FIRST_OF_STRIPS, IN_STRIP), &STRIP),
            number => (in_part(number - FIRST_OF_TONES, IN_TONES), &TONES),
        };
        let (mut index, mut rest) = (0, within);
        while rest >= sections[index].count * sections[index].block.copies() {
            rest -= sections[index].count * sections[index].block.copies();
            index += 1;
        }
        let section = &sections[index];
        let row = &section.block.rows()[usize::from(section.rows[rest % section.count])];
        Self { owner, section, copy: rest / section.count, row, within }
    }

    pub fn find(key: &str) -> Option<Field> {
        let (head, tail) = key.split_once('.')?;
        let numbered = PartNumber::all().find(|part| head == format!("part{}", part.number()));
        let candidates: [(Owner, &'static [Section], &str); 2] = match numbered {
            Some(part) => [(Owner::Part(part), &STRIP, tail), (Owner::Part(part), &TONES, tail)],
            None if head == "part" => [(Owner::Bound, &STRIP, tail); 2],
            None => [(Owner::Bound, &TONES, key), (Owner::Common, &COMMON, key)],
        };
        candidates.into_iter().find_map(|(owner, sections, key)| {
            sections.iter().enumerate().find_map(|(index, section)| {
                Some(number(owner, section.block, fields_in(&sections[..index]) + section.find(key)?))
            })
        })
    }

    /// *Real-time.*
    pub fn spot(self, patch: &dyn Cells) -> Spot {
        let part = match self.owner {
            Owner::Part(part) => part,
            _ => PartNumber::bound(patch),
        };
        let block = if self.section.block == MFX { mfx_of(patch, part) } else { self.section.block };
        Spot { place: block.nth(part, self.copy), row: self.row }
    }

    /// *Real-time.* The same control under its other key: `part.level` and `part1.level`.
    pub fn twin(self, patch: &dyn Cells) -> Option<Field> {
        let bound = Owner::Part(PartNumber::bound(patch));
        let other =
            if self.owner == Owner::Bound { Some(bound) } else { (self.owner == bound).then_some(Owner::Bound) };
        other.map(|owner| number(owner, self.section.block, self.within))
    }

    pub fn key(self) -> String {
        let owner = match (self.owner, self.section.block.area()) {
            (Owner::Part(part), _) => format!("part{}.", part.number()),
            (Owner::Bound, Area::Strip) => "part.".to_owned(),
            _ => String::new(),
        };
        [&owner, &self.section.key.replace('#', &self.number().to_string()), self.row.key].concat()
    }

    pub fn info(self) -> Info {
        let (owner, owners_group) = match (self.owner, self.section.block.area()) {
            (Owner::Part(part), _) => (format!("Part {}", part.number()), "Studio Set"),
            (Owner::Bound, Area::Strip) => ("Part".to_owned(), ""),
            _ => (String::new(), ""),
        };
        let numbered = |text: &str| text.replace('#', &copy_name(self.section.block, self.number()));
        Info {
            key: self.key(),
            name: join(&[&owner, &numbered(self.section.name), self.row.control.name], " "),
            group: join(&[owners_group, &owner, &numbered(self.section.group)], "/"),
            alias: "",
            kind: self.row.control.kind(),
        }
    }

    fn number(self) -> usize {
        self.section.block.nth(PartNumber::FIRST, self.copy).number()
    }
}

impl Section {
    /// The position of `key` among its fields.
    fn find(&self, key: &str) -> Option<usize> {
        let (copy, key) = match self.key.strip_suffix("#.") {
            None => (0, key.strip_prefix(self.key)?),
            Some(prefix) => {
                let (number, key) = key.strip_prefix(prefix)?.split_once('.')?;
                (self.block.places(PartNumber::FIRST).position(|place| place.number().to_string() == number)?, key)
            }
        };
        let row = self.rows[..self.count].iter().position(|&row| self.block.rows()[usize::from(row)].key == key)?;
        Some(copy * self.count + row)
    }
}

fn number(owner: Owner, block: Block, within: usize) -> Field {
    let first = match (owner, block.area() == Area::Strip) {
        (Owner::Bound, true) => 0,
        (Owner::Bound, false) => IN_STRIP,
        (Owner::Common, _) => FIRST_COMMON,
        (Owner::Part(part), true) => FIRST_OF_STRIPS + part.index() * IN_STRIP,
        (Owner::Part(part), false) => FIRST_OF_TONES + part.index() * IN_TONES,
    };
    Field((first + within) as u32)
}

/// Every field that may be given in `patch`, each under its shortest key.
pub fn worth_showing(patch: &dyn Cells) -> impl Iterator<Item = Entry> {
    let is_given = move |mut cells: std::ops::Range<usize>| cells.any(|cell| patch.byte(cell).is_some());
    let parts = PartNumber::all().flat_map(move |part| {
        let owner = if part == PartNumber::bound(patch) { Owner::Bound } else { Owner::Part(part) };
        let is_needed = move |block: Block| match block.area() {
            Area::Tone(kind) if block != MFX => is_given(part.tone(kind)),
            _ => true,
        };
        run(owner, &STRIP, is_needed).chain(run(owner, &TONES, is_needed))
    });
    run(Owner::Common, &COMMON, |_| true).chain(parts)
}

fn run(owner: Owner, sections: &'static [Section], is_needed: impl Fn(Block) -> bool) -> impl Iterator<Item = Entry> {
    (0..sections.len()).filter(move |&index| is_needed(sections[index].block)).flat_map(move |index| {
        let fields = fields_in(&sections[..index])..fields_in(&sections[..=index]);
        fields.map(move |within| Entry::of(number(owner, sections[index].block, within)))
    })
}

/// With no selection in the patch, the MFX of which it holds something, or else SN Acoustic's.
fn mfx_of(patch: &dyn Cells, part: PartNumber) -> Block {
    let is_given = |kind: &ToneKind| {
        [kind.mfx(), kind.common()].iter().any(|block| block.of(part).cells().any(|cell| patch.byte(cell).is_some()))
    };
    tone_kind(patch, part).or_else(|| ToneKind::ALL.into_iter().find(is_given)).map_or(MFX, ToneKind::mfx)
}

/// `1` for a partial, and `36 (C2)` for a drum note.
fn copy_name(block: Block, number: usize) -> String {
    match block {
        SndNote | PcmdNote => format!("{number} ({})", key_name(number as u8)),
        _ => number.to_string(),
    }
}

/// A block in words, for a monitor: `Part 1 Partial 2`, `Reverb`.
pub fn title(place: Place) -> String {
    let section = COMMON.iter().chain(&STRIP).chain(&TONES).find(|section| section.block == place.block);
    let name = section.map_or("MFX", |section| section.name).replace('#', &copy_name(place.block, place.number()));
    let part = format!("Part {}", place.part.number());
    match place.block.area() {
        Area::Common => name,
        Area::Strip => join(&[&part, &name], " "),
        Area::Tone(kind) => join(&[&part, name.trim_start_matches(kind.short_name()).trim_start()], " "),
    }
}

fn join(words: &[&str], separator: &str) -> String {
    words.iter().copied().filter(|word| !word.is_empty()).collect::<Vec<&str>>().join(separator)
}
