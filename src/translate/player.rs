//! Stage's note path.
//!
//! What is played leaves at its own sample, channel 1 becoming the instance's channel. Beside
//! that, each lane makes notes of its own, and the wheel, pressure and CC 11 move the morphs.
//! Whenever the instrument is about to listen differently, everything sounding is ended first.

mod arpeggiator;
mod keys;
mod lane;

use super::Reading;
use super::routing::{Keyboard, Routes, Wiring};
use super::slots::{self, SIZE};
use super::watch::CellSet;
use crate::engine::notes::{Output, Player, Stretch};
use crate::midi::{Channel, Event, Short, controller};
use crate::nord::Morph;
use crate::patch::{Patch, Store};
use keys::Keys;
use lane::LanePlayer;

const BEND_AT_REST: Event = Event::Bend(8192);

pub(super) struct StagePlayer {
    /// The newest copy, and the one that the routes were worked out from, with the cells that they read.
    patch: Patch,
    routed: Patch,
    read: Option<CellSet>,
    wiring: Wiring,
    lanes: [Option<LanePlayer>; 4],
    /// What is down on each keyboard.
    keys: [Keys; 2],
    /// The channel on which each keyboard has left the pitch bent.
    bent: [Option<Channel>; 2],
}

impl StagePlayer {
    pub fn new() -> Self {
        let keys = Default::default();
        Self {
            patch: Patch::blank(SIZE),
            routed: Patch::blank(SIZE),
            read: None,
            wiring: Wiring::default(),
            lanes: Default::default(),
            keys,
            bent: [None; 2],
        }
    }

    /// The keyboard that plays on `channel`, and where it leaves.
    fn keyboard(&self, channel: Channel) -> Option<(Keyboard, Channel)> {
        match self.wiring.second {
            Some((input, output)) if input == channel => Some((Keyboard::Second, output)),
            _ if channel == Channel::FIRST || channel == self.wiring.main => Some((Keyboard::Main, self.wiring.main)),
            _ => None,
        }
    }

    fn rewire(&mut self, sample: u64, wiring: Wiring, out: &mut dyn Output) {
        for mut lane in self.lanes.iter_mut().filter_map(Option::take) {
            lane.stop(sample, out);
        }
        out.release_all(sample);
        for channel in self.bent.iter_mut().filter_map(Option::take) {
            out.send(sample, Short::new(channel, BEND_AT_REST));
        }
        // A key's release would no longer be taken for the same keyboard's.
        let inputs = |wiring: &Wiring| (wiring.main, wiring.second.map(|(input, _)| input));
        if inputs(&wiring) != inputs(&self.wiring) {
            self.keys = Default::default();
        }
        self.wiring = wiring;
    }
}

impl Player for StagePlayer {
    fn follow(&mut self, sample: u64, store: &Store, out: &mut dyn Output) -> bool {
        if store.try_copy(&mut self.patch).is_none() {
            return false;
        }
        let is_current = self.read.is_some_and(|read| !read.tells_apart(&self.patch, &self.routed));
        if is_current && self.patch.settings == self.routed.settings {
            return true;
        }
        std::mem::swap(&mut self.patch, &mut self.routed);
        let routes =
            self.read.get_or_insert_default().record(&self.routed, |patch| Routes::of(&Reading::new(patch, None)));
        if routes.wiring != self.wiring {
            self.rewire(sample, routes.wiring, out);
        }
        for (player, lane) in self.lanes.iter_mut().zip(routes.lanes) {
            if let Some(mut outgoing) = player.take_if(|player| lane.is_none_or(|lane| !player.can_become(&lane))) {
                outgoing.stop(sample, out);
            }
            match (&mut *player, lane) {
                (Some(player), Some(lane)) => player.change(sample, lane, out),
                (None, Some(lane)) => {
                    *player = Some(LanePlayer::start(sample, lane, &self.keys[lane.keyboard as usize], out));
                }
                (_, None) => {}
            }
        }
        true
    }

    fn play(&mut self, sample: u64, message: Short, out: &mut dyn Output) {
        let Some((keyboard, channel)) = self.keyboard(message.channel()) else { return out.send(sample, message) };
        let event = message.event();
        let is_for_lane = matches!(
            event,
            Event::NoteOn { .. } | Event::NoteOff { .. } | Event::Control { number: controller::SUSTAIN, .. }
        );
        if !(is_for_lane && keyboard == Keyboard::Main && self.wiring.main_is_taken) {
            out.send(sample, message.on(channel));
        }
        self.keys[keyboard as usize].track(event);
        for lane in self.lanes.iter_mut().flatten().filter(|lane| lane.keyboard() == keyboard) {
            lane.play(sample, event, out);
        }
        let (morph, position) = match event {
            Event::Control { number: controller::WHEEL, value } => (Morph::Wheel, value),
            Event::Control { number: controller::EXPRESSION, value } => (Morph::Pedal, value),
            Event::Pressure(value) => (Morph::Aftertouch, value),
            Event::Bend(_) => return self.bent[keyboard as usize] = (event != BEND_AT_REST).then_some(channel),
            _ => return,
        };
        out.edit(slots::position_field(morph), position.into());
    }

    fn advance(&mut self, stretch: &Stretch, out: &mut dyn Output) {
        // Two arpeggios are merged in the order of their samples.
        let mut now = stretch.start;
        loop {
            let lanes = self.lanes.iter_mut().flatten();
            let next = lanes.filter_map(|lane| Some((lane.due(stretch, now)?, lane))).min_by_key(|(due, _)| *due);
            let Some((due, lane)) = next.filter(|(due, _)| *due < stretch.end) else { return };
            lane.step(stretch, due, out);
            now = due;
        }
    }

    fn silence(&mut self) {
        self.keys = Default::default();
        self.lanes.iter_mut().flatten().for_each(LanePlayer::forget);
    }
}
