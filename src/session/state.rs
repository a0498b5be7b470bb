//! The saved state: everything that a project needs, with no file beside it.
//!
//! It is JSON, and names everything by key, so it does not depend on how a patch lies in memory.
//! `docs/formats.md` describes it. A state is applied whole or not at all.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use crate::engine::Instrument;
use crate::library;
use crate::patch::settings::{LANES, lane, lane_target};
use crate::patch::{Cells, CellsMut, Family, Patch};
use crate::port::Choice;

/// Raise this for any change that an older version would misread, and migrate in [`Saved::decode`].
pub const FORMAT: u32 = 1;

/// The name of our one field in the framework's state.
pub const FIELD: &str = "patchwire";

const ABSENT: &str = "--";

#[derive(Clone, Debug, PartialEq)]
pub struct Saved {
    pub family: Family,
    pub name: String,
    pub edited: bool,
    pub patch: Patch,
    /// `None` in a preset, which leaves an instance on the route that it has.
    pub ports: Option<Choice>,
    /// Host parameters that the patch leaves open, by key.
    pub positions: BTreeMap<String, i32>,
    /// The editor's own notes, such as its size.
    pub view: BTreeMap<String, String>,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum StateError {
    #[error("it was saved by a newer version of Patchwire ({0})")]
    Newer(String),
    #[error("it is damaged: {0}")]
    Damaged(String),
}

#[derive(Serialize, Deserialize)]
struct Document {
    format: u32,
    plugin: String,
    name: String,
    edited: bool,
    ports: Option<PortNames>,
    settings: BTreeMap<String, i32>,
    lanes: BTreeMap<usize, String>,
    memory: BTreeMap<String, String>,
    positions: BTreeMap<String, i32>,
    view: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
struct PortNames {
    output: Option<String>,
    input: Option<String>,
}

#[derive(Deserialize)]
struct Version {
    format: u64,
}

impl Saved {
    pub fn new(family: Family, name: &str, patch: Patch) -> Self {
        Self {
            family,
            name: name.to_owned(),
            edited: false,
            patch,
            ports: None,
            positions: BTreeMap::new(),
            view: BTreeMap::new(),
        }
    }

    pub fn encode(&self) -> String {
        let (instrument, patch) = (library::instrument(self.family), &self.patch);
        let settings = library::settings(instrument).into_iter();
        let lanes = (0..LANES).filter_map(|index| Some((index + 1, instrument.info(lane_target(patch, index)?).key)));
        let memory = instrument.regions().into_iter().filter_map(|region| {
            let last = region.cells.clone().rfind(|&index| patch.byte(index).is_some())?;
            let hex = (region.cells.start..=last)
                .map(|index| patch.byte(index).map_or(ABSENT.to_owned(), |byte| format!("{byte:02X}")));
            Some((region.name, hex.collect()))
        });
        let document = Document {
            format: FORMAT,
            plugin: self.family.key().to_owned(),
            name: self.name.clone(),
            edited: self.edited,
            ports: self.ports.clone().map(|Choice { output, input }| PortNames { output, input }),
            settings: settings.map(|setting| (setting.key.to_owned(), patch.setting(&setting))).collect(),
            lanes: lanes.collect(),
            memory: memory.collect(),
            positions: self.positions.clone(),
            view: self.view.clone(),
        };
        // Strings and numbers always serialise.
        serde_json::to_string(&document).unwrap_or_default()
    }

    pub fn decode(text: &str) -> Result<Self, StateError> {
        let damaged = |error: serde_json::Error| StateError::Damaged(error.to_string());
        let Version { format } = serde_json::from_str(text).map_err(damaged)?;
        if format > u64::from(FORMAT) {
            return Err(StateError::Newer(format!("format {format}, and this version reads up to {FORMAT}")));
        }
        let document: Document = serde_json::from_str(text).map_err(damaged)?;
        let family = Family::ALL
            .into_iter()
            .find(|family| family.key() == document.plugin)
            .ok_or_else(|| unknown("plugin", &document.plugin))?;
        let instrument = library::instrument(family);
        let mut patch = Patch::blank(instrument.size());
        read_settings(&document, instrument, &mut patch)?;
        read_memory(&document, instrument, &mut patch)?;
        let ports = document.ports.map(|PortNames { output, input }| Choice { output, input });
        Ok(Self {
            family,
            name: document.name,
            edited: document.edited,
            patch,
            ports,
            positions: document.positions,
            view: document.view,
        })
    }
}

fn unknown(what: &str, name: &str) -> StateError {
    StateError::Newer(format!("it has the {what} \"{}\"", name.chars().take(60).collect::<String>()))
}

fn read_settings(document: &Document, instrument: &dyn Instrument, patch: &mut Patch) -> Result<(), StateError> {
    let settings = library::settings(instrument);
    for (key, &value) in &document.settings {
        let setting = settings.iter().find(|setting| setting.key == key).ok_or_else(|| unknown("setting", key))?;
        if !(setting.min..=setting.max).contains(&value) {
            return Err(unknown("setting", &format!("{key} = {value}")));
        }
        patch.put_setting(setting, value);
    }
    for (&number, key) in &document.lanes {
        let is_number = |field: &_| instrument.info(*field).kind.is_number();
        let field = instrument.find(key).filter(is_number).ok_or_else(|| unknown("field", key))?;
        if !(1..=LANES).contains(&number) {
            return Err(unknown("lane", &number.to_string()));
        }
        patch.put_setting(&lane(number - 1), field.0 as i32);
    }
    Ok(())
}

fn read_memory(document: &Document, instrument: &dyn Instrument, patch: &mut Patch) -> Result<(), StateError> {
    let regions: BTreeMap<String, _> =
        instrument.regions().into_iter().map(|region| (region.name, region.cells)).collect();
    for (name, hex) in &document.memory {
        let cells = regions.get(name).ok_or_else(|| unknown("block", name))?;
        if hex.len() > 2 * cells.len() {
            return Err(unknown("longer block", name));
        }
        for (index, pair) in cells.clone().zip(hex.as_bytes().chunks(2)) {
            let digit = |at: usize| pair.get(at).and_then(|&digit| char::from(digit).to_digit(16));
            match (digit(0), digit(1)) {
                (Some(high), Some(low)) => patch.put(index, Some((high << 4 | low) as u8)),
                _ if pair == ABSENT.as_bytes() => {}
                _ => return Err(StateError::Damaged(format!("the block \"{name}\" is not hexadecimal"))),
            }
        }
    }
    Ok(())
}
