//! The table's rows as fields: once for each block, and once more for the chosen keygroup.

use std::ops::{Range, RangeInclusive};

use super::layout::{self, Block, COUNT, MOST_KEYGROUPS, PARTS, SAMPLE_LENGTH, ZONES};
use super::row::{Coding, Needs, Row, Shown};
use super::settings::{self, Hardware};
use super::{S3000, keygroups, name, table};
use crate::patch::{Cells, CellsMut, Field, Fields, Info, Kind, Parameter, Region, Ripple, Setting, text};

/// Whose field it is.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Owner {
    Block(Block),
    /// The keygroup that the settings choose, or all of them.
    Chosen,
}

/// Fields are numbered in this order: an owner, and how many like it follow one another.
const SECTIONS: [(Owner, usize); 7] = [
    (Owner::Block(Block::Controllers), 1),
    (Owner::Block(Block::Header), 1),
    (Owner::Chosen, 1),
    (Owner::Block(Block::Keygroup(0)), MOST_KEYGROUPS),
    (Owner::Block(Block::Multi), 1),
    (Owner::Block(Block::Part(0)), PARTS),
    (Owner::Block(Block::Sample), 1),
];

/// The heading for each first word of a key. Any other is general.
#[rustfmt::skip]
const GROUPS: [(&str, &str); 27] = [
    ("midi", "MIDI"), ("key", "Keys"), ("output", "Output"), ("amp", "Loudness"), ("loudness", "Loudness"),
    ("pan", "Pan"), ("lfo1", "LFO 1"), ("lfo2", "LFO 2"), ("pitch", "Pitch"), ("tune", "Pitch"), ("transpose", "Pitch"),
    ("temperament", "Temperament"), ("soft_pedal", "Soft Pedal"), ("portamento", "Portamento"), ("effects", "Effects"),
    ("filter", "Filter"), ("filter2", "Filter 2"), ("tone", "Filter 2"), ("env1", "Amp Envelope"), ("env2", "Envelope 2"),
    ("env3", "Envelope 3"), ("zone1", "Zone 1"), ("zone2", "Zone 2"), ("zone3", "Zone 3"), ("zone4", "Zone 4"),
    ("s1000", "S1000"), ("velocity_crossfade", "Keys"),
];

impl Owner {
    fn rows(self) -> &'static [Row] {
        match self {
            Self::Block(block) => block.rows(),
            Self::Chosen => table::KEYGROUP,
        }
    }

    fn nth(self, number: usize) -> Self {
        match self {
            Self::Block(Block::Keygroup(_)) => Self::Block(Block::Keygroup(number)),
            Self::Block(Block::Part(_)) => Self::Block(Block::Part(number)),
            single => single,
        }
    }

    /// Every owner, with its first field.
    fn all() -> impl Iterator<Item = (Self, u32)> {
        let owners = SECTIONS.into_iter().flat_map(|(first, count)| (0..count).map(move |number| first.nth(number)));
        owners.scan(0, |next, owner| Some((owner, std::mem::replace(next, *next + owner.rows().len() as u32))))
    }

    fn key(self) -> String {
        match self {
            Self::Block(block) => block.key(),
            Self::Chosen => "keygroup".to_owned(),
        }
    }

    /// The block whose values it shows.
    fn block(self, patch: &dyn Cells) -> Block {
        match self {
            Self::Block(block) => block,
            Self::Chosen => Block::Keygroup(chosen(patch).start),
        }
    }
}

/// Without a whole program, any keygroup may be in the sampler.
fn reach(patch: &dyn Cells) -> usize {
    keygroups::count(patch).unwrap_or(MOST_KEYGROUPS)
}

/// A choice past the program's end means its last keygroup.
fn chosen(patch: &dyn Cells) -> Range<usize> {
    match (patch.setting(&settings::KEYGROUP) as usize).min(reach(patch)) {
        0 => 0..reach(patch),
        number => number - 1..number,
    }
}

fn hardware(patch: &dyn Cells) -> Hardware {
    Hardware::new(|setting| patch.setting(setting))
}

#[derive(Clone, Copy)]
struct Place {
    owner: Owner,
    row: &'static Row,
    /// Of the row, in its table.
    position: usize,
}

impl Place {
    /// A number past the last field reads as a fact.
    fn of(field: Field) -> Self {
        let mut rest = field.0 as usize;
        for (first, count) in SECTIONS {
            let rows = first.rows();
            if rest < rows.len() * count {
                let position = rest % rows.len();
                return Self { owner: first.nth(rest / rows.len()), row: &rows[position], position };
            }
            rest -= rows.len() * count;
        }
        Self { owner: Owner::Block(Block::Sample), row: SAMPLE_LENGTH, position: 0 }
    }

    fn key(self) -> String {
        format!("{}.{}", self.owner.key(), self.row.key)
    }

    fn byte(self, patch: &dyn Cells) -> impl Fn(usize) -> Option<u8> {
        let start = self.owner.block(patch).start();
        move |offset| patch.byte(start + offset)
    }

    /// The first byte of each block that an edit goes to.
    fn targets(self, patch: &dyn Cells) -> impl Iterator<Item = usize> + use<> {
        let cells = match self.owner {
            Owner::Block(Block::Keygroup(keygroup)) if keygroup >= reach(patch) => 0..0,
            Owner::Block(block) => block.cells(),
            Owner::Chosen => {
                let chosen = chosen(patch);
                Block::Keygroup(chosen.start).start()..Block::Keygroup(chosen.end).start()
            }
        };
        cells.step_by(layout::BLOCK)
    }

    /// The chosen keygroup's fields have two keys each.
    fn ripple(self, patch: &dyn Cells) -> Ripple {
        const FIRST_CHOSEN: usize = table::CONTROLLERS.len() + table::PROGRAM.len();
        let shown = chosen(patch).start;
        let sections_on = match self.owner {
            Owner::Chosen => 1 + shown,
            Owner::Block(Block::Keygroup(keygroup)) if keygroup == shown => 0,
            Owner::Block(_) => return Ripple::None,
        };
        Ripple::Field(Field((FIRST_CHOSEN + sections_on * table::KEYGROUP.len() + self.position) as u32))
    }

    fn is_count(self) -> bool {
        self.owner == Owner::Block(Block::Header) && self.row.offset == COUNT
    }
}

impl Fields for S3000 {
    fn size(&self) -> usize {
        layout::SIZE
    }

    fn regions(&self) -> Vec<Region> {
        let blocks = (0..layout::SIZE).step_by(layout::BLOCK).map(Block::at);
        blocks.map(|block| Region { name: block.key(), cells: block.cells() }).collect()
    }

    fn settings(&self) -> Vec<Setting> {
        [&settings::PROTOCOL[..], &settings::NATIVE].concat()
    }

    fn count(&self) -> u32 {
        SECTIONS.iter().map(|(owner, count)| (owner.rows().len() * count) as u32).sum()
    }

    fn info(&self, field: Field) -> Info {
        let place = Place::of(field);
        let title = match place.owner {
            Owner::Block(block) => block.title(),
            Owner::Chosen => "Keygroup".to_owned(),
        };
        let word = place.row.key.split('.').next();
        let heading = GROUPS.iter().find(|(key, _)| Some(*key) == word).map_or("General", |(_, heading)| heading);
        let group = match place.owner {
            Owner::Chosen | Owner::Block(Block::Header | Block::Keygroup(_)) => format!("{title}/{heading}"),
            Owner::Block(Block::Controllers) => "Controllers".to_owned(),
            Owner::Block(_) => title.replace(" Part", "/Part"),
        };
        let name = format!("{title} {}", place.row.name);
        Info { key: place.key(), name, group, alias: place.row.alias, kind: place.row.kind() }
    }

    fn find(&self, key: &str) -> Option<Field> {
        let (prefix, rest) = key.split_at(match key.strip_prefix("multi.part") {
            Some(numbered) => key.len() - numbered.len() + numbered.find('.')?,
            None => key.find('.')?,
        });
        let number = prefix.trim_start_matches(|c: char| !c.is_ascii_digit()).parse::<usize>().unwrap_or(1);
        let mut owners = SECTIONS.iter().filter(|(_, count)| (1..=*count).contains(&number));
        let owner = owners.find_map(|(first, _)| Some(first.nth(number - 1)).filter(|owner| owner.key() == prefix))?;
        let position = owner.rows().iter().position(|row| row.key == &rest[1..])?;
        Owner::all().find(|(other, _)| *other == owner).map(|(_, first)| Field(first + position as u32))
    }

    fn parameters(&self) -> Vec<Parameter> {
        let fields = (0..self.count()).map(|number| (Field(number), Place::of(Field(number))));
        fields
            .take_while(|(_, place)| place.owner != Owner::Block(Block::Keygroup(0)))
            .filter(|(_, place)| place.row.needs != Needs::S1000 && place.row.coding != Coding::Name)
            .filter(|(_, place)| !place.is_count())
            .map(|(field, place)| Parameter { field, range: place.row.min..=place.row.max, stretched: false })
            .collect()
    }

    fn has_lanes(&self) -> bool {
        true
    }

    fn label(&self, _patch: &dyn Cells, field: Field) -> String {
        Place::of(field).row.name.to_owned()
    }

    fn range(&self, patch: &dyn Cells, field: Field) -> RangeInclusive<i32> {
        let place = Place::of(field);
        let length = || SAMPLE_LENGTH.read(place.byte(patch));
        match place.row.coding {
            Coding::Long => 0..=length().map_or(place.row.max, |length| length.min(place.row.max)),
            _ => place.row.range(hardware(patch)),
        }
    }

    fn default(&self, _patch: &dyn Cells, field: Field) -> i32 {
        Place::of(field).row.default
    }

    fn get(&self, patch: &dyn Cells, field: Field) -> i32 {
        let place = Place::of(field);
        place.row.read(place.byte(patch)).unwrap_or(place.row.default)
    }

    fn set(&self, patch: &mut dyn CellsMut, field: Field, value: i32) -> Ripple {
        let place = Place::of(field);
        let range = self.range(patch, field);
        let value = value.clamp(*range.start(), *range.end());
        if place.is_count() {
            keygroups::resize(patch, value as usize);
            return Ripple::All;
        }
        for start in place.targets(patch).filter(|_| !place.row.is_fact) {
            place.row.write(value, |offset, byte| patch.put(start + offset, Some(byte)));
        }
        place.ripple(patch)
    }

    fn text(&self, patch: &dyn Cells, field: Field, value: i32) -> String {
        Place::of(field).row.text(value, hardware(patch).model)
    }

    fn is_active(&self, patch: &dyn Cells, field: Field) -> bool {
        let place = Place::of(field);
        let zone = place.row.key.strip_prefix("zone").and_then(|rest| rest.get(..1)?.parse::<usize>().ok());
        let switch = zone.and_then(|zone| ZONES.get(zone - 1)).map(|zone| zone.top_velocity.offset);
        let is_heard = |start: usize| {
            switch.is_none_or(|switch| switch == place.row.offset || patch.byte(start + switch) != Some(0))
        };
        place.row.needs != Needs::S1000 && hardware(patch).has(place.row.needs) && place.targets(patch).any(is_heard)
    }

    fn values(&self, patch: &dyn Cells) -> Vec<(String, String)> {
        let fields = (0..self.count()).map(|number| (Field(number), Place::of(Field(number))));
        let present = fields.filter(|(_, place)| place.byte(patch)(place.row.offset).is_some());
        present.map(|(field, place)| (place.key(), self.shown(patch, field))).collect()
    }

    fn hint(&self, _patch: &dyn Cells, field: Field, value: i32) -> Option<String> {
        Place::of(field).row.curve?.text(value)
    }

    fn parse(&self, patch: &dyn Cells, field: Field, typed: &str) -> Option<i32> {
        let row = Place::of(field).row;
        let range = self.range(patch, field);
        let within = |value: f64| Some(value.round() as i32).filter(|value| range.contains(value));
        let word = |word: &str| typed.trim().eq_ignore_ascii_case(word);
        match (row.coding, row.shown) {
            (Coding::Name, _) => None,
            (_, Shown::Dwell) if word("Off") => Some(row.min),
            (_, Shown::Dwell) if word("Hold") => Some(row.max),
            (_, Shown::Dwell) => within(text::amount(typed)?),
            // These have too many values to try each one's text.
            (Coding::Tune, _) => within(bare_number(typed)? * 100.0),
            (Coding::Word | Coding::Long, _) => within(bare_number(typed)?),
            (_, Shown::Note) if bare_number(typed).is_some() => within(bare_number(typed)?),
            _ => text::parse(typed, range.clone(), |value| self.text(patch, field, value)).or_else(|| {
                let curve = row.curve.filter(|_| bare_number(typed).is_none())?;
                text::parse(typed, range.clone(), |value| curve.text(value).unwrap_or_default())
            }),
        }
    }

    fn shown(&self, patch: &dyn Cells, field: Field) -> String {
        let place = Place::of(field);
        match place.row.coding {
            Coding::Name => name::text(&name::read(place.row.offset, place.byte(patch)).unwrap_or(name::BLANK)),
            _ => self.text(patch, field, self.get(patch, field)),
        }
    }

    fn enter(&self, patch: &mut dyn CellsMut, field: Field, typed: &str) -> Result<Ripple, String> {
        let place = Place::of(field);
        if place.targets(patch).next().is_none() {
            return Err(format!("the program's last keygroup is {}", reach(patch)));
        }
        if place.row.kind() != Kind::Text {
            return text::enter(self, patch, field, typed);
        }
        let name = name::parse(typed)?;
        for start in place.targets(patch) {
            patch.put_all(start + place.row.offset, &name);
        }
        Ok(place.ripple(patch))
    }
}

/// A number with no word or unit.
fn bare_number(typed: &str) -> Option<f64> {
    text::amount(typed).filter(|_| !typed.contains(char::is_alphabetic))
}
