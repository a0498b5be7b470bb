//! The host's parameters, as a view of the patch.
//!
//! The patch is the truth. A parameter that the host moves writes into it at once, on whichever
//! thread moved it, so no block scans the list. Whatever else changes the patch is *published* to
//! the parameters, which sends nothing and writes no automation. All but `new`, `load` and the
//! text conversions is real-time.

use std::collections::BTreeMap;
use std::ops::RangeInclusive;
use std::sync::atomic::{AtomicBool, AtomicI32, AtomicU32, AtomicUsize, Ordering};
use std::sync::{Arc, Weak};

use nice_plug::params::InternalParamMut;
use nice_plug::prelude::{IntParam, IntRange, Param, ParamPtr};

use crate::engine::Instrument;
use crate::patch::settings::{LANES, lane_target};
use crate::patch::{Field, Ripple, Store, text};

/// An assignable lane has more steps than any field that it can move.
pub const LANE_STEPS: i32 = 32_767;

/// In [`Parameters::gate`], above the count of the host's writes that are under way.
const LOADING: u32 = 1 << 16;
/// In [`Slot::deferred`].
const NO_MOVE: i32 = i32::MIN;

#[derive(Clone, Copy)]
enum Binding {
    Exact(Field),
    Stretched(Field),
    Lane(usize),
}

struct Slot {
    key: Box<str>,
    /// Shared with its neighbours.
    group: Arc<str>,
    param: IntParam,
    binding: Binding,
    range: RangeInclusive<i32>,
    /// The value that the patch is known to agree with, by which a host's move is told from our own.
    agreed: AtomicI32,
    /// Where the host moved it during a load.
    deferred: AtomicI32,
}

pub struct Parameters {
    instrument: &'static dyn Instrument,
    store: Arc<Store>,
    slots: Vec<Slot>,
    lanes: usize,
    /// Lanes from this one on are not assigned, as of the last [`Self::publish_all`].
    lanes_in_use: AtomicUsize,
    /// Each field's slot, as far as the last field that has one.
    by_field: Vec<Option<u16>>,
    /// Keeps the host's writes out of a load, which could leave part of a value or of another sound.
    gate: AtomicU32,
    /// The sound differs from the one that was loaded.
    pub(super) edited: AtomicBool,
    /// Values were published that the host has not been told of.
    pub(super) host_is_behind: AtomicBool,
}

impl Parameters {
    pub(super) fn new(instrument: &'static dyn Instrument, store: Arc<Store>) -> Arc<Self> {
        Arc::new_cyclic(|this: &Weak<Self>| {
            let lanes = if instrument.has_lanes() { LANES } else { 0 };
            let parameters = instrument.parameters();
            let mut slots: Vec<Slot> = Vec::with_capacity(lanes + parameters.len());
            let mut by_field: Vec<Option<u16>> = Vec::new();
            for lane in 0..lanes {
                let param = param(this, lane, format!("Lane {}", lane + 1), 0, &(0..=LANE_STEPS));
                let (key, group) = (format!("lane.{}", lane + 1).into(), "Lanes".into());
                slots.push(Slot {
                    key,
                    group,
                    param,
                    binding: Binding::Lane(lane),
                    range: 0..=LANE_STEPS,
                    agreed: AtomicI32::new(0),
                    deferred: AtomicI32::new(NO_MOVE),
                });
            }
            for parameter in parameters {
                let (field, range) = (parameter.field, parameter.range);
                let (info, value) = (instrument.info(field), instrument.get(&*store, field));
                let (binding, default) = match parameter.stretched {
                    true => (Binding::Stretched(field), rescale(value, &instrument.range(&*store, field), &range)),
                    false => (Binding::Exact(field), value.clamp(*range.start(), *range.end())),
                };
                by_field.resize(by_field.len().max(field.0 as usize + 1), None);
                by_field[field.0 as usize] = u16::try_from(slots.len()).ok();
                let param = param(this, slots.len(), info.name, default, &range);
                let group = slots.last().map(|last| last.group.clone()).filter(|last| **last == info.group);
                slots.push(Slot {
                    key: info.key.into(),
                    group: group.unwrap_or_else(|| info.group.into()),
                    param,
                    binding,
                    range,
                    agreed: AtomicI32::new(default),
                    deferred: AtomicI32::new(NO_MOVE),
                });
            }
            Self {
                instrument,
                store,
                slots,
                lanes,
                lanes_in_use: AtomicUsize::new(0),
                by_field,
                gate: AtomicU32::new(0),
                edited: AtomicBool::new(false),
                host_is_behind: AtomicBool::new(false),
            }
        })
    }

    /// Each parameter's id, itself and its group, in the host's order.
    pub fn list(&self) -> impl Iterator<Item = (&str, &IntParam, &str)> {
        self.slots.iter().map(|slot| (&*slot.key, &slot.param, &*slot.group))
    }

    /// The parameter that the host should record when `field` is moved in the editor: its own,
    /// or else a lane that is assigned to it. With its normalised value.
    pub(super) fn of(&self, field: Field) -> Option<(ParamPtr, f32)> {
        let lane = || (0..self.lanes).find(|&lane| lane_target(&*self.store, lane) == Some(field));
        let slot = &self.slots[self.slot_of(field).or_else(lane)?];
        Some((slot.param.as_ptr(), slot.param.preview_normalized(slot.agreed.load(Ordering::Relaxed))))
    }

    /// Runs a load. What the host moves meanwhile is applied after it, so the host never waits and
    /// nothing is lost. One load at a time.
    pub(super) fn load<T>(&self, load: impl FnOnce(&Store) -> T) -> T {
        self.gate.fetch_add(LOADING, Ordering::AcqRel);
        self.await_writes();
        let result = load(&self.store);
        self.gate.fetch_sub(LOADING, Ordering::AcqRel);
        self.await_writes();
        self.slots.iter().for_each(|slot| self.apply(slot, slot.deferred.swap(NO_MOVE, Ordering::Relaxed)));
        result
    }

    /// Where the host has left a parameter, if the patch does not say so: an unassigned lane, or
    /// one of several host values that mean the same.
    pub(super) fn positions(&self) -> BTreeMap<String, i32> {
        let positions = self.slots.iter().map(|slot| (slot, slot.agreed.load(Ordering::Relaxed)));
        positions
            .filter(|&(slot, position)| position != self.implied(slot))
            .map(|(slot, position)| (slot.key.to_string(), position))
            .collect()
    }

    /// Puts them back, and the rest where the patch has them. Publishing then corrects any that
    /// would mean another value.
    pub(super) fn restore_positions(&self, positions: &BTreeMap<String, i32>) {
        for slot in &self.slots {
            let saved = positions.get(&*slot.key).copied().filter(|position| slot.range.contains(position));
            Self::show(slot, saved.unwrap_or_else(|| self.implied(slot)));
        }
    }

    fn implied(&self, slot: &Slot) -> i32 {
        self.field(slot).map_or(0, |field| self.host_value(slot, field, self.instrument.get(&*self.store, field)))
    }

    fn await_writes(&self) {
        while !self.gate.load(Ordering::Acquire).is_multiple_of(LOADING) {
            std::thread::yield_now();
        }
    }

    /// Sets a field, and publishes all that reads differently for it.
    pub(super) fn edit(&self, field: Field, value: i32) {
        self.edited.store(true, Ordering::Relaxed);
        self.follow(field, value);
    }

    /// The same for a played controller, which is no edit of the sound.
    pub(super) fn follow(&self, field: Field, value: i32) {
        let ripple = self.instrument.set(&mut self.store.edit(), field, value);
        self.publish_ripple(field, ripple);
    }

    pub(super) fn after_edit(&self, field: Field, ripple: Ripple) {
        self.edited.store(true, Ordering::Relaxed);
        self.publish_ripple(field, ripple);
    }

    fn publish_ripple(&self, field: Field, ripple: Ripple) {
        let twin = match ripple {
            Ripple::All => return self.publish_all(),
            Ripple::Field(twin) => self.slot_of(twin),
            Ripple::None => None,
        };
        if let Some(own) = self.slot_of(field) {
            self.publish(own);
        }
        self.publish_others(twin.into_iter().chain(0..self.lanes_in_use.load(Ordering::Relaxed)));
    }

    pub(super) fn publish_all(&self) {
        let last = (0..self.lanes).rfind(|&lane| lane_target(&*self.store, lane).is_some());
        self.lanes_in_use.store(last.map_or(0, |last| last + 1), Ordering::Relaxed);
        self.publish_others(0..self.slots.len());
    }

    fn publish_others(&self, slots: impl Iterator<Item = usize>) {
        if slots.filter(|&index| self.publish(index)).count() > 0 {
            self.host_is_behind.store(true, Ordering::Relaxed);
        }
    }

    /// Whether the parameter changed.
    fn publish(&self, index: usize) -> bool {
        // Another thread may have changed the field and published it since we read it.
        (0..3).take_while(|_| self.publish_once(index)).count() > 0
    }

    fn publish_once(&self, index: usize) -> bool {
        let slot = &self.slots[index];
        let Some(field) = self.field(slot) else { return false };
        let value = self.instrument.get(&*self.store, field);
        let agreed = slot.agreed.load(Ordering::Relaxed);
        // Where several host values mean the same, the host's own choice stands.
        let wanted = self.host_value(slot, field, value);
        if slot.param.value() == agreed && (wanted == agreed || self.field_value(slot, field, agreed) == value) {
            return false;
        }
        Self::show(slot, wanted);
        true
    }

    fn show(slot: &Slot, value: i32) {
        slot.agreed.store(value, Ordering::Relaxed);
        // SAFETY: The framework reserves this for its wrappers because the host is not told. The
        // value is an atomic that any thread may set, and `host_is_behind` sees to the telling.
        unsafe { slot.param._internal_set_plain_value(value) };
    }

    fn moved(&self, index: usize, value: i32) {
        let slot = &self.slots[index];
        if slot.agreed.swap(value, Ordering::Relaxed) == value {
            return;
        }
        let is_loading = self.gate.fetch_add(1, Ordering::AcqRel) >= LOADING;
        slot.deferred.store(if is_loading { value } else { NO_MOVE }, Ordering::Relaxed);
        if !is_loading {
            self.apply(slot, value);
        }
        self.gate.fetch_sub(1, Ordering::AcqRel);
    }

    fn apply(&self, slot: &Slot, value: i32) {
        if let Some(field) = self.field(slot).filter(|_| value != NO_MOVE) {
            // `set` clamps, so only a stretched value needs the range.
            let is_exact = matches!(slot.binding, Binding::Exact(_));
            self.edit(field, if is_exact { value } else { self.field_value(slot, field, value) });
        }
    }

    fn text(&self, index: usize, value: i32) -> String {
        let slot = &self.slots[index];
        match self.field(slot) {
            Some(field) => {
                let text = self.instrument.text(&*self.store, field, self.field_value(slot, field, value));
                // The host's name for an effect slot is fixed, so its text says what it is now.
                let is_slot = matches!(slot.binding, Binding::Stretched(_));
                let label = is_slot.then(|| self.instrument.label(&*self.store, field));
                match label.filter(|label| !slot.param.name().ends_with(label)) {
                    Some(label) => format!("{label}: {text}"),
                    None => text,
                }
            }
            None => format!("{} %", rescale(value, &slot.range, &(0..=100))),
        }
    }

    fn parse(&self, index: usize, typed: &str) -> Option<i32> {
        let slot = &self.slots[index];
        match self.field(slot) {
            Some(field) => Some(self.host_value(slot, field, self.instrument.parse(&*self.store, field, typed)?)),
            None => {
                Some(rescale(text::parse(typed, 0..=100, |percent| format!("{percent} %"))?, &(0..=100), &slot.range))
            }
        }
    }

    fn slot_of(&self, field: Field) -> Option<usize> {
        self.by_field.get(field.0 as usize).copied()?.map(usize::from)
    }

    fn field(&self, slot: &Slot) -> Option<Field> {
        match slot.binding {
            Binding::Exact(field) | Binding::Stretched(field) => Some(field),
            Binding::Lane(lane) => lane_target(&*self.store, lane),
        }
    }

    fn field_value(&self, slot: &Slot, field: Field, host: i32) -> i32 {
        let range = self.instrument.range(&*self.store, field);
        match slot.binding {
            Binding::Exact(_) => host.min(*range.end()).max(*range.start()),
            _ => rescale(host, &slot.range, &range),
        }
    }

    fn host_value(&self, slot: &Slot, field: Field, value: i32) -> i32 {
        match slot.binding {
            Binding::Exact(_) => value.clamp(*slot.range.start(), *slot.range.end()),
            _ => rescale(value, &self.instrument.range(&*self.store, field), &slot.range),
        }
    }
}

fn param(
    parameters: &Weak<Parameters>,
    index: usize,
    name: String,
    default: i32,
    range: &RangeInclusive<i32>,
) -> IntParam {
    let (moved, shown, typed) = (parameters.clone(), parameters.clone(), parameters.clone());
    IntParam::new(name.into_boxed_str(), default, IntRange::Linear { min: *range.start(), max: *range.end() })
        .with_callback(Arc::new(move |value| moved.upgrade().map_or((), |parameters| parameters.moved(index, value))))
        .with_value_to_string(Arc::new(move |value| {
            shown.upgrade().map(|parameters| parameters.text(index, value)).unwrap_or_default()
        }))
        .with_string_to_value(Arc::new(move |text| typed.upgrade()?.parse(index, text)))
}

/// The nearest step of `to` at the same share of the way.
fn rescale(value: i32, from: &RangeInclusive<i32>, to: &RangeInclusive<i32>) -> i32 {
    let span = |range: &RangeInclusive<i32>| (i64::from(*range.end()) - i64::from(*range.start())).max(0);
    let along = (i64::from(value) - i64::from(*from.start())).clamp(0, span(from));
    to.start().saturating_add(((2 * along * span(to) + span(from)) / (2 * span(from)).max(1)) as i32)
}
