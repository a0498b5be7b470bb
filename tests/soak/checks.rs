//! What must hold once all is quiet. The simulators' own faults are checked at every message.

use std::time::Duration;

use patchwire::engine::recording;
use patchwire::integra7::{Block, Part};
use patchwire::library;
use patchwire::patch::settings::lane_target;
use patchwire::patch::{Cells, CellsMut, Family, Patch};
use patchwire::s3000::layout::{self, BLOCK};
use patchwire::s3000::settings::{Hardware, SAMPLE_SLOT};
use patchwire::session::LANE_STEPS;
use patchwire::session::state::Saved;
use patchwire::simulator::{S3000Unit, Simulated};

use crate::rack::{Rack, controller};
use crate::user::User;

/// Whether a Nord synth's Keyboard Hold is on, and so keeps notes sounding by design.
pub fn holds_keys(saved: &Saved) -> bool {
    let instrument = library::instrument(saved.family);
    let holds = ["a.synth.kb_hold", "b.synth.kb_hold"].into_iter().filter_map(|key| instrument.find(key));
    holds.into_iter().any(|hold| instrument.get(&saved.patch, hold) != 0)
}

/// `values` are in steps from each parameter's lowest.
pub fn host_agrees(user: &User, patch: &Patch, values: &[i32]) {
    for (index, (control, &steps)) in user.controls.iter().zip(values).enumerate() {
        let own = control.parameter.as_ref();
        let Some(field) = own.map(|own| own.field).or_else(|| lane_target(patch, index)) else { continue };
        let (low, high) = user.instrument.range(patch, field).into_inner();
        let host = match own {
            Some(own) if !own.stretched => own.range.start() + steps,
            _ => {
                let travel = own.map_or(LANE_STEPS, |own| own.range.end() - own.range.start());
                low + (f64::from(steps) * f64::from(high - low) / f64::from(travel)).round() as i32
            }
        };
        // A lane cannot name every value of a field that has more than it has steps.
        let slack = (high - low) / LANE_STEPS;
        let value = user.instrument.get(patch, field);
        let distance = (host.clamp(low, high) - value.clamp(low, high)).abs();
        assert!(distance <= slack, "the host has {host} for {}, and the patch {value}", control.key);
    }
}

/// A fresh recall of the saved state, into a copy of the instrument, must find it all there already.
pub fn recall_changes_nothing(rack: &Rack, saved: &Saved) {
    let mut patch = saved.patch.clone();
    // A recall with no return cable cannot find a sample by its name.
    if saved.family == Family::S3000 && patch.setting(&SAMPLE_SLOT) == 0 {
        patch.clear(layout::SAMPLE);
    }
    let recall = recording::recall(library::instrument(saved.family), &patch).unwrap();
    let start = rack.now + Duration::from_secs(1);
    let sysex = recall.iter().filter(|(_, message)| message[0] == 0xF0);
    match rack.target {
        Family::Integra7 => {
            let (unit, mut copy) = (&rack.integra7.device, rack.integra7.device.clone());
            sysex.for_each(|(time, message)| copy.receive(start + *time, message));
            for ((address, held), (_, recalled)) in unit.blocks().zip(copy.blocks()) {
                assert_eq!(held, recalled, "the block at {address:08X} differs from a recall's");
            }
        }
        Family::S3000 => {
            let (unit, mut copy) = (&rack.akai.device, S3000Unit::default());
            Residents::of(rack).fill(&mut copy);
            sysex.for_each(|(time, message)| copy.receive(start + *time, message));
            let hardware = Hardware::new(|setting| saved.patch.setting(setting));
            for (slot, (held, recalled)) in (1..).zip(unit.programs.iter().zip(&copy.programs)) {
                let (held, recalled) = (audible(held, hardware), audible(recalled, hardware));
                let difference = (0..held.len().max(recalled.len())).find(|&at| held.get(at) != recalled.get(at));
                let place = difference.map(|at| (layout::Block::at(at), at % BLOCK, held.get(at), recalled.get(at)));
                assert_eq!(place, None, "slot {slot} differs from a recall's");
            }
            assert!((&unit.multi, &unit.samples) == (&copy.multi, &copy.samples), "the multi or a sample differs");
        }
        Family::Stage => {}
    }
    // A player's controller stands over the patch's, and instances may share a channel.
    if let [track] = &rack.tracks[..] {
        let is_played = |place: &[u8]| match place {
            [_, number] => track.controllers.contains(number),
            _ => place[0] >= 0xD0 && !track.controllers.is_empty(),
        };
        for (place, value) in recall.iter().filter_map(|(_, message)| controller(message)) {
            let held = rack.controllers.get(&place);
            assert!(is_played(&place) || held == Some(&value), "{place:02X?} is {held:?}, and a recall sends {value}");
        }
    }
}

/// A program without what its model lacks, and without any keygroups at its end that are switched off.
fn audible(program: &[u8], hardware: Hardware) -> Vec<u8> {
    let is_on = |keygroup: &[u8]| layout::ZONES.iter().any(|zone| keygroup[zone.top_velocity.offset] != 0);
    let keygroups = program[BLOCK..].chunks(BLOCK).rposition(is_on).map_or(0, |last| last + 1);
    let counts = |at: usize| {
        let (block, offset) = (layout::Block::at(at), at % BLOCK);
        block.is_writable(offset) && block.row_at(offset).is_none_or(|row| hardware.has(row.needs))
    };
    (0..BLOCK * (1 + keygroups)).map(|at| if counts(at) { program[at] } else { 0 }).collect()
}

/// What is in the sampler.
pub struct Residents {
    programs: Vec<Vec<u8>>,
    multi: Vec<Vec<u8>>,
    samples: Vec<Vec<u8>>,
}

impl Residents {
    pub fn of(rack: &Rack) -> Self {
        let unit = &rack.akai.device;
        Self { programs: unit.programs.clone(), multi: unit.multi.clone(), samples: unit.samples.clone() }
    }

    fn fill(self, unit: &mut S3000Unit) {
        (unit.programs, unit.multi, unit.samples) = (self.programs, self.multi, self.samples);
    }

    /// Nothing has changed, in either instrument, that none of `users` was given.
    pub fn are_intact(&self, rack: &Rack, users: &[&User]) {
        let (now, is_given) = (Self::of(rack), |unit| users.iter().any(|user| user.units.contains(&unit)));
        assert_eq!(now.programs.len(), self.programs.len());
        for (slot, (held, before)) in (1..).zip(now.programs.iter().zip(&self.programs)) {
            assert!(is_given(slot) || held == before, "slot {slot} was changed");
        }
        let unit = &rack.integra7.device;
        assert_eq!(unit.stored(), [[0; 3]; 0]);
        if users[0].has_everything {
            return;
        }
        assert!((&now.multi, &now.samples) == (&self.multi, &self.samples), "the multi or a sample was changed");
        // Stage starts on part 1, and has the chorus and reverb.
        let is_stage = users[0].instrument.family() == Family::Stage;
        let is_ours = |part: Part| is_given(part.number().into()) || is_stage && part == Part::FIRST;
        for (address, before) in rack.untouched.blocks() {
            let linear = patchwire::integra7::layout::linear(address.to_be_bytes());
            let (place, _) = patchwire::integra7::Place::at(linear).unwrap();
            let may_change = match place.block {
                Block::Chorus | Block::Reverb => is_stage,
                _ => place.start() >= Part::FIRST.cells().start && is_ours(place.part),
            };
            assert!(may_change || unit.read(address, before.len()) == Some(before), "{address:08X} was changed");
        }
    }
}
