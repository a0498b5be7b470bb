//! What the user of one instance might choose: sounds, controls and settings, all within the parts
//! or slots that this instance has been given.

use std::ops::RangeInclusive;

use fastrand::Rng;
use patchwire::engine::Instrument;
use patchwire::integra7::{self, Part, ToneKind};
use patchwire::library;
use patchwire::nord::Model;
use patchwire::patch::settings::LANES;
use patchwire::patch::{Cells, CellsMut, Family, Field, Parameter, Patch, Program, Run, Setting};
use patchwire::s3000::row::Coding;
use patchwire::s3000::{self, keygroups, table};
use patchwire::session::LANE_STEPS;

use crate::integra7_patches::{random_studio_set, random_tone};
use crate::rack::Curve;

/// A host parameter. A lane has no field of its own.
pub struct Control {
    pub key: String,
    pub parameter: Option<Parameter>,
}

pub struct User {
    pub instrument: &'static dyn Instrument,
    /// Counted from 1.
    pub units: RangeInclusive<i32>,
    /// May also touch every other part, the common settings, the multi and the samples.
    pub has_everything: bool,
    pub controls: Vec<Control>,
}

/// An Extern section can be told to hold a pedal down, edit a part or choose a Studio Set, which
/// would look like our fault.
fn harmless(key: &str) -> Option<Vec<i32>> {
    match key.get(2..)? {
        "extern.cc.number" => Some(vec![1, 2, 4, 11, 16, 80]),
        "extern.bank_msb" => Some(vec![0, 1, 88, 90, 96]),
        _ => None,
    }
}

/// A program file in which every field is within its range.
pub fn akai_program(random: &mut Rng, name: &str) -> Vec<u8> {
    let count = if random.u8(..30) == 0 { random.usize(10..100) } else { random.usize(1..7) };
    let keygroups = std::iter::repeat_n((s3000::layout::new_keygroup(), table::KEYGROUP), count);
    let mut file = Vec::new();
    for (mut block, rows) in [(s3000::layout::new_header(), table::PROGRAM)].into_iter().chain(keygroups) {
        for row in rows.iter().filter(|row| row.coding != Coding::Name) {
            row.store(&mut block, random.i32(row.min..=row.max));
        }
        file.extend(block);
    }
    file[s3000::layout::COUNT] = count as u8;
    file[s3000::layout::NAME].copy_from_slice(&s3000::name::fit(name));
    file
}

impl User {
    pub fn new(family: Family, units: RangeInclusive<i32>, has_everything: bool) -> Self {
        let instrument = library::instrument(family);
        let lanes = (1..=LANES).filter(|_| instrument.has_lanes());
        let lanes = lanes.map(|lane| Control { key: format!("lane.{lane}"), parameter: None });
        let own =
            |parameter: Parameter| Control { key: instrument.info(parameter.field).key, parameter: Some(parameter) };
        let controls = lanes.chain(instrument.parameters().into_iter().map(own)).collect();
        Self { instrument, units, has_everything, controls }
    }

    fn may_touch(&self, key: &str) -> bool {
        let owner = key.split('.').next().unwrap();
        let own = ["lane", "part", "sna", "sns", "snd", "pcms", "pcmd", "mfx", "controller", "program", "keygroup"];
        self.has_everything
            || self.instrument.family() == Family::Stage
            || own.contains(&owner.trim_end_matches(char::is_numeric))
                && (owner == "part" || !owner.starts_with("part"))
    }

    /// A few parameters, or many. Those that musicians use most, at the start of the list, come up more often.
    pub fn curves(&self, random: &mut Rng) -> Vec<Curve> {
        let count = random.choice([1, 3, 10, 100]).unwrap();
        let reach = random.choice([64, 512, usize::MAX]).unwrap().min(self.controls.len());
        let indices = std::iter::repeat_with(|| random.usize(..reach));
        let curve = |index: usize| {
            let Control { key, parameter } = &self.controls[index];
            let steps = parameter.as_ref().map_or(LANE_STEPS, |own| own.range.end() - own.range.start());
            Curve { index, steps, only: harmless(key) }
        };
        indices.filter(|&index| self.may_touch(&self.controls[index].key)).take(count).map(curve).collect()
    }

    /// Any numeric field that the editor would offer.
    pub fn field(&self, random: &mut Rng, patch: &dyn Cells) -> Field {
        let keygroups = keygroups::count(patch).unwrap_or(1);
        loop {
            let field = match random.choice(&self.controls).and_then(|control| control.parameter.as_ref()) {
                Some(parameter) if random.bool() => parameter.field,
                _ if self.instrument.family() == Family::S3000 && random.u8(..40) == 0 => {
                    self.instrument.find("program.keygroups").unwrap()
                }
                _ => Field(random.u32(..self.instrument.count())),
            };
            let info = self.instrument.info(field);
            let keygroup = info.key.split('.').next().and_then(|owner| owner.strip_prefix("keygroup")?.parse().ok());
            if info.kind.is_number() && self.may_touch(&info.key) && keygroup <= Some(keygroups) {
                return field;
            }
        }
    }

    pub fn value(&self, random: &mut Rng, patch: &dyn Cells, field: Field) -> i32 {
        let only = harmless(&self.instrument.info(field).key).and_then(|only| random.choice(only));
        only.unwrap_or_else(|| random.i32(self.instrument.range(patch, field)))
    }

    pub fn program(&self, random: &mut Rng) -> Program {
        let family = self.instrument.family();
        let may_be_many_parts = family != Family::Integra7 || self.has_everything;
        let runs = match (family, random.u8(..6)) {
            (_, 0) if may_be_many_parts => return random.choice(self.instrument.demos()).unwrap(),
            (_, 1) if may_be_many_parts => return random.choice(library::instrument(Family::Stage).demos()).unwrap(),
            (Family::Integra7, 2) if may_be_many_parts => {
                Program::runs_of(&random_studio_set(random.u64(..), &[ToneKind::SnAcoustic, ToneKind::SnSynth]))
            }
            (Family::Integra7, _) => {
                Program::runs_of(&random_tone(random.u64(..4), Part::FIRST, random.choice(ToneKind::ALL).unwrap()))
            }
            (Family::S3000, _) => {
                let name = random.choice(["RESIDENT 1", "RESIDENT 8", "OURS", "OURS TOO"]).unwrap();
                vec![Run { start: 0, bytes: akai_program(random, name) }]
            }
            (Family::Stage, _) => Program::runs_of(&self.nord_program(random)),
        };
        Program { family, format: "", name: "Random".to_owned(), category: String::new(), runs }
    }

    fn nord_program(&self, random: &mut Rng) -> Patch {
        let mut patch = Patch::blank(self.instrument.size());
        patch.put_all(0, random.choice(Model::ALL).unwrap().initial());
        for _ in 0..random.usize(..600) {
            let field = self.field(random, &patch);
            let value = self.value(random, &patch, field);
            self.instrument.set(&mut patch, field, value);
        }
        patch
    }

    /// Any but those that would aim the instance at another device.
    pub fn setting(&self, random: &mut Rng, patch: &dyn Cells) -> (Setting, i32) {
        loop {
            let setting = random.choice(library::settings(self.instrument)).unwrap();
            let range = match setting.key.strip_prefix("settings.").unwrap() {
                "target" | "device_id" | "exclusive_channel" => continue,
                "send_system" if !self.has_everything => continue,
                "part" | "slot" => self.units.clone(),
                key if key.starts_with("part.") => 0..=*self.units.end(),
                "keygroup" => 0..=keygroups::count(patch).unwrap_or(1) as i32,
                "sample_slot" => 0..=4,
                "pacing" => 0..=random.i32(0..=setting.max),
                _ => setting.min..=setting.max,
            };
            return (setting, random.i32(range));
        }
    }

    pub fn blank(&self) -> Patch {
        let mut patch = Patch::blank(self.instrument.size());
        let own = library::settings(self.instrument);
        for setting in [integra7::settings::PART, s3000::settings::SLOT].iter().filter(|setting| own.contains(setting))
        {
            patch.put_setting(setting, *self.units.start());
        }
        patch
    }
}
