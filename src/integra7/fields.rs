//! Every control of the instrument as a field, and those that the host can automate.

pub(super) mod index;

use self::index::{Entry, Owner};
use super::Integra7;
use super::control::{Show, key_name};
use super::layout::{Area, Block, Part, SIZE};
use super::settings::{DEVICE_ID, PART, SEND_SYSTEM};
use super::spot::{Spot, tone_kind};
use super::tones::ToneKind;
use crate::patch::{Cells, CellsMut, Field, Fields, Info, Kind, Parameter, Patch, Region, Ripple, Setting, text};

/// The widest range of any effect slot: a delay in milliseconds.
const WIDEST_SLOT: i32 = 2600;

fn spot(patch: &dyn Cells, field: Field) -> Spot {
    Entry::of(field).spot(patch)
}

impl Integra7 {
    /// Like [`Info::kind`], but an effect slot's is that of what it now controls.
    pub fn kind(&self, patch: &dyn Cells, field: Field) -> Kind {
        spot(patch, field).control(patch).kind()
    }

    /// Whether the patch holds the field. If not, it reads as its default, and the instrument may differ.
    pub fn is_given(&self, patch: &dyn Cells, field: Field) -> bool {
        spot(patch, field).is_given(patch)
    }

    /// The notes of the kit that `part` selects, each with its key and any name that the patch gives
    /// it: `C2 Studio Kick`. Empty if it selects no kit.
    pub fn drum_notes(&self, patch: &dyn Cells, part: Part) -> Vec<(u8, String)> {
        let block = match tone_kind(patch, part) {
            Some(ToneKind::SnDrums) => Block::SndNote,
            Some(ToneKind::PcmDrums) => Block::PcmdNote,
            _ => return Vec::new(),
        };
        let named = |place: super::Place| {
            let (note, spot) = (place.number() as u8, Spot { place, row: block.row_at(0) });
            let shown = if spot.is_given(patch) { spot.shown(patch) } else { String::new() };
            let name = if block == Block::SndNote { without_number(&shown) } else { &shown };
            (note, format!("{} {name}", key_name(note)).trim_end().to_owned())
        };
        block.places(part).map(named).collect()
    }
}

/// `Full Grand 1` of `SN-A 0001 Full Grand 1`.
fn without_number(text: &str) -> &str {
    let number = text.split(' ').find(|word| word.len() == 4 && word.bytes().all(|byte| byte.is_ascii_digit()));
    number.and_then(|number| text.split_once(number)).map_or(text, |(_, name)| name.trim_start())
}

impl Fields for Integra7 {
    fn size(&self) -> usize {
        SIZE
    }

    fn regions(&self) -> Vec<Region> {
        let region = |name: String, block: Block, part: Part| {
            let start = block.of(part).start();
            Region { name, cells: start..start + block.size() * block.copies() }
        };
        let (common, own): (Vec<Block>, Vec<Block>) = Block::ALL.iter().partition(|block| block.area() == Area::Common);
        let parts = Part::all().flat_map(|part| {
            own.iter().map(move |&block| region(format!("part{}.{}", part.number(), block.region()), block, part))
        });
        common.iter().map(|&block| region(block.region().to_owned(), block, Part::FIRST)).chain(parts).collect()
    }

    fn settings(&self) -> Vec<Setting> {
        vec![PART, DEVICE_ID, SEND_SYSTEM]
    }

    fn configure(&self, patch: &mut Patch, setting: &Setting, value: i32) -> bool {
        let is_new_part = *setting == PART && patch.setting(setting) != value;
        if is_new_part {
            super::rebind(patch, Part::from_number(value));
        } else {
            patch.put_setting(setting, value);
        }
        is_new_part
    }

    fn count(&self) -> u32 {
        index::COUNT as u32
    }

    fn info(&self, field: Field) -> Info {
        Entry::of(field).info()
    }

    fn find(&self, key: &str) -> Option<Field> {
        Entry::find(key)
    }

    /// Taking each one's range also builds the lists of tones and waves.
    fn parameters(&self) -> Vec<Parameter> {
        let blank = Patch::blank(0);
        let parameter = |field: Field| {
            let entry = Entry::of(field);
            let is_left_to_lanes = matches!(entry.section.block, Block::SndNote | Block::PcmdNote);
            let is_not_automated = matches!(entry.section.block, Block::Setup | Block::System);
            let range = match entry.row.control.show {
                _ if is_left_to_lanes || is_not_automated => return None,
                Show::Name => return None,
                Show::Slot if entry.row.width() > 1 => 0..=WIDEST_SLOT,
                _ => entry.spot(&blank).range(&blank),
            };
            Some(Parameter { field, range, stretched: entry.row.control.show == Show::Slot })
        };
        (0..index::FIRST_OF_TONES as u32).map(Field).filter_map(parameter).collect()
    }

    fn has_lanes(&self) -> bool {
        true
    }

    fn label(&self, patch: &dyn Cells, field: Field) -> String {
        spot(patch, field).control(patch).name.to_owned()
    }

    fn range(&self, patch: &dyn Cells, field: Field) -> std::ops::RangeInclusive<i32> {
        spot(patch, field).range(patch)
    }

    fn default(&self, patch: &dyn Cells, field: Field) -> i32 {
        spot(patch, field).default(patch)
    }

    fn get(&self, patch: &dyn Cells, field: Field) -> i32 {
        spot(patch, field).get(patch)
    }

    fn set(&self, patch: &mut dyn CellsMut, field: Field, value: i32) -> Ripple {
        let entry = Entry::of(field);
        match entry.spot(patch).set(patch, value) {
            true => Ripple::All,
            false => entry.twin(patch).map_or(Ripple::None, Ripple::Field),
        }
    }

    fn text(&self, patch: &dyn Cells, field: Field, value: i32) -> String {
        spot(patch, field).text(patch, value)
    }

    fn is_active(&self, patch: &dyn Cells, field: Field) -> bool {
        super::activity::is_active(patch, spot(patch, field))
    }

    /// A slot's text begins with what it controls: `Low Gain: 0 dB`.
    fn values(&self, patch: &dyn Cells) -> Vec<(String, String)> {
        let value = |entry: Entry| {
            let spot = Some(entry.spot(patch)).filter(|spot| spot.is_given(patch) && !spot.is_spare(patch))?;
            let (name, shown) = (spot.control(patch).name, spot.shown(patch));
            Some((entry.key(), if name == entry.row.control.name { shown } else { format!("{name}: {shown}") }))
        };
        index::worth_showing(patch).filter_map(value).collect()
    }

    /// A tone or wave may also go by its name alone, and a slot's text may begin as in `values`.
    fn parse(&self, patch: &dyn Cells, field: Field, typed: &str) -> Option<i32> {
        let spot = spot(patch, field);
        let control = spot.control(patch);
        let typed = typed.trim();
        let typed = typed.strip_prefix(control.name).and_then(|rest| rest.strip_prefix(':')).unwrap_or(typed);
        let text = |value| spot.text(patch, value);
        if !matches!(control.show, Show::Tone | Show::SynthWave | Show::PcmWave | Show::DrumInstrument) {
            return text::parse(typed, spot.range(patch), text);
        }
        let number =
            typed.parse().ok().filter(|number| control.show != Show::Tone && spot.range(patch).contains(number));
        let names = |text: &str| {
            let name = without_number(text);
            [text, name, text[..text.len() - name.len()].trim_end()].map(|form| form.eq_ignore_ascii_case(typed))
        };
        number.or_else(|| spot.range(patch).find(|&value| !typed.is_empty() && names(&text(value)).contains(&true)))
    }

    fn shown(&self, patch: &dyn Cells, field: Field) -> String {
        spot(patch, field).shown(patch)
    }

    fn enter(&self, patch: &mut dyn CellsMut, field: Field, typed: &str) -> Result<Ripple, String> {
        let entry = Entry::of(field);
        let spot = entry.spot(patch);
        match spot.place.block.area() {
            _ if spot.is_loaded(patch) => {}
            _ if spot.is_spare(patch) => return Err("the chosen type or instrument does not use it".to_owned()),
            Area::Tone(kind) if !super::spot::may_hold(patch, spot.place.part, kind) => {
                let part = if entry.owner == Owner::Bound { "the part" } else { "that part" };
                return Err(format!("{part} does not hold an editable {} tone: choose one first", kind.name()));
            }
            _ => return Err("its effect type is not known: choose one first".to_owned()),
        }
        match entry.row.control.show {
            Show::Name => spot.rename(patch, typed).map(|()| Ripple::None),
            _ => text::enter(self, patch, field, typed),
        }
    }
}
