//! The audio thread's world: the tracks, what is played on them, the cables and the instruments.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::time::Duration;

use fastrand::Rng;
use patchwire::engine::Time;
use patchwire::patch::Family;
use patchwire::session::Block;
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated, Wired};

use crate::episode::Tally;
use crate::instance::{Back, Event, ROOM};
use crate::user::akai_program;

const PEDALS: [u8; 2] = [64, 66];
pub const ALL_NOTES_OFF: u8 = 123;

/// A parameter that is being automated, and the values that it may take if not all.
#[derive(Clone)]
pub struct Curve {
    pub index: usize,
    pub steps: i32,
    pub only: Option<Vec<i32>>,
}

pub struct Track {
    pub back: Back,
    pub curves: Vec<Curve>,
    /// The controllers that the player moves.
    pub controllers: &'static [u8],
    /// For the next block.
    pub cued: Vec<Event>,
    /// The messages that would end what the player has down.
    pub held: Vec<Vec<u8>>,
    /// The same for what has left the plugin in real time.
    pub sounding: BTreeSet<[u8; 2]>,
}

/// Rates are in a second, and shares from 0 to 1.
#[derive(Clone, Copy, Debug, Default)]
pub struct Weather {
    pub moves: f64,
    pub notes: f64,
    pub refused: f64,
    pub bad_replies: f64,
    pub echoes: f64,
    pub is_block_uneven: bool,
    pub is_unplugged: bool,
    pub is_return_pulled: bool,
}

pub struct Rack {
    pub tracks: Vec<Track>,
    pub integra7: Wired<Integra7Unit>,
    /// Hears the channel messages and no SysEx, so it shows what the other parts should hold.
    pub untouched: Integra7Unit,
    pub akai: Wired<S3000Unit>,
    /// The last value of each controller, program and pressure.
    pub controllers: BTreeMap<Vec<u8>, u8>,
    /// The instrument that the tracks are routed to.
    pub target: Family,
    pub has_return: bool,
    pub weather: Weather,
    pub rate: f64,
    pub block: u32,
    pub tempo: Option<f64>,
    pub is_offline: bool,
    pub now: Time,
    /// When a message that is no note or pedal last left.
    pub last_traffic: Time,
    pub tally: Tally,
    /// The last messages that were no notes or pedals, with their tracks, to show after a failure.
    pub latest: VecDeque<(Time, usize, Vec<u8>)>,
    returning: Vec<(Time, Vec<u8>)>,
    random: Rng,
}

/// How many of something that happens `mean` times on average happen this time.
fn occurrences(random: &mut Rng, mean: f64) -> usize {
    (mean + random.f64()) as usize
}

/// A controller's, program's or pressure's place and value.
pub fn controller(message: &[u8]) -> Option<(Vec<u8>, u8)> {
    let (&value, place) = message.split_last()?;
    (0xB0..0xE0).contains(&message[0]).then(|| (place.to_vec(), value))
}

impl Track {
    fn play(&mut self, random: &mut Rng) -> Vec<u8> {
        if self.held.len() > random.usize(..12) {
            return self.held.swap_remove(random.usize(..self.held.len()));
        }
        let (channel, value) = (u8::from(random.u8(..8) == 0), random.u8(1..128));
        let (status, number) = match (random.u8(..10), random.choice(self.controllers)) {
            (0, _) => return vec![0xE0 | channel, 0, value],
            (1, Some(_)) => return vec![0xD0 | channel, value],
            (2 | 3, Some(&number)) => return vec![0xB0 | channel, number, value],
            (4, _) => (0xB0, PEDALS[random.usize(..2)]),
            _ => (0x90, random.u8(..128)),
        };
        self.held.push(vec![status | channel, number, 0]);
        vec![status | channel, number, value]
    }

    fn events(&mut self, random: &mut Rng, weather: &Weather, frames: u32, seconds: f64) -> Vec<(u32, Event)> {
        let mut events: Vec<_> = self.cued.drain(..).map(|event| (0, event)).collect();
        let mut offsets: Vec<_> =
            (0..occurrences(random, weather.notes * seconds)).map(|_| random.u32(..frames)).collect();
        offsets.sort_unstable();
        events.extend(offsets.into_iter().map(|offset| (offset, Event::Midi(self.play(random)))));
        for _ in 0..occurrences(random, weather.moves * seconds) {
            let Some(curve) = random.choice(&self.curves) else { break };
            let steps = curve.only.iter().find_map(|only| random.choice(only).copied());
            let steps = steps.unwrap_or_else(|| random.i32(0..=curve.steps));
            events.push((random.u32(..frames), Event::Move(curve.index, steps)));
        }
        events
    }

    /// Whether it was a note or a pedal.
    fn follow(&mut self, message: &[u8]) -> bool {
        let (key, is_down) = match *message {
            [status @ 0x80..0xA0, key, velocity] => ([status | 0x10, key], status >= 0x90 && velocity > 0),
            [status @ 0xB0..0xC0, pedal, value] if PEDALS.contains(&pedal) => ([status, pedal], value > 0),
            _ => return false,
        };
        if is_down {
            self.sounding.insert(key)
        } else {
            self.sounding.remove(&key)
        };
        true
    }
}

impl Rack {
    pub fn new(backs: Vec<Back>, target: Family, has_return: bool, mut random: Rng) -> Self {
        let mut akai = S3000Unit::default();
        akai.programs = (1..=8).map(|slot| akai_program(&mut random, &format!("RESIDENT {slot}"))).collect();
        let track = |back| Track {
            back,
            curves: Vec::new(),
            controllers: &[],
            cued: Vec::new(),
            held: Vec::new(),
            sounding: BTreeSet::new(),
        };
        Self {
            tracks: backs.into_iter().map(track).collect(),
            integra7: Wired::new(Integra7Unit::default()),
            untouched: Integra7Unit::default(),
            akai: Wired::new(akai),
            controllers: BTreeMap::new(),
            target,
            has_return,
            weather: Weather::default(),
            rate: 48_000.0,
            block: 512,
            tempo: None,
            is_offline: false,
            now: Time::ZERO,
            last_traffic: Time::ZERO,
            tally: Tally::default(),
            latest: VecDeque::new(),
            returning: Vec::new(),
            random,
        }
    }

    /// One block of every track, in any order. Gives the calls of the allocator within the plugins.
    pub fn run_block(&mut self) -> usize {
        let frames = if self.weather.is_block_uneven { self.random.u32(1..=self.block) } else { self.block };
        let seconds = f64::from(frames) / self.rate;
        let block =
            Block { frames, tempo: self.tempo, beat: self.tempo.map(|tempo| self.now.as_secs_f64() * tempo / 60.0) };
        let returned = self.returned();
        let mut order: Vec<usize> = (0..self.tracks.len()).collect();
        self.random.shuffle(&mut order);
        let (mut sent, mut allocations) = (Vec::new(), 0);
        for index in order {
            let track = &mut self.tracks[index];
            let mut events = track.events(&mut self.random, &self.weather, frames, seconds);
            self.tally.count(
                "automation points",
                events.iter().filter(|(_, event)| matches!(event, Event::Move(..))).count(),
            );
            events.extend(returned.iter().map(|message| (0, Event::Midi(message.clone()))));
            events.sort_by_key(|(offset, _)| *offset);
            let room = if self.random.f64() < self.weather.refused { self.random.usize(..2) } else { ROOM };
            let (messages, calls) = track.back.process(block, &events, room);
            sent.extend(messages.into_iter().map(|(offset, message)| (offset, index, message)));
            allocations += calls;
        }
        sent.sort_by_key(|(offset, ..)| *offset);
        for (offset, index, message) in sent {
            self.carry(self.now + Duration::from_secs_f64(f64::from(offset) / self.rate), index, message);
        }
        self.now += Duration::from_secs_f64(seconds);
        self.tally.count("blocks", 1);
        allocations
    }

    fn returned(&mut self) -> Vec<Vec<u8>> {
        let replies = [self.integra7.arrived(self.now), self.akai.arrived(self.now)].concat();
        for (arrival, reply) in replies.into_iter().filter(|_| self.has_return && !self.weather.is_return_pulled) {
            let late = arrival + Duration::from_millis(self.random.u64(..900));
            let is_bad = self.random.f64() < self.weather.bad_replies;
            let fates: [&[Time]; 3] = [&[], &[late], &[arrival, late]];
            let arrivals = if is_bad { fates[self.random.usize(..3)] } else { &[arrival] };
            self.returning.extend(arrivals.iter().map(|&arrival| (arrival, reply.clone())));
            self.tally.count("replies lost, late or doubled", is_bad.into());
        }
        self.returning.sort_by_key(|(arrival, _)| *arrival);
        let arrived = self.returning.extract_if(.., |(arrival, _)| *arrival <= self.now);
        arrived.map(|(_, message)| message).filter(|_| !self.is_offline).collect()
    }

    fn carry(&mut self, at: Time, track: usize, message: Vec<u8>) {
        if self.is_offline {
            return;
        }
        let is_sysex = message[0] == 0xF0;
        // A sampler that never answers is asked for its list for ever.
        let is_unanswerable = !self.has_return && matches!(message[..], [0xF0, 0x47, _, 0x02, ..]);
        if !self.tracks[track].follow(&message) && !is_unanswerable {
            self.last_traffic = at;
            self.latest.push_front((at, track, message.clone()));
            self.latest.truncate(40);
        }
        self.tally.count(if is_sysex { "SysEx" } else { "channel messages" }, 1);
        if is_sysex && self.random.f64() < self.weather.echoes {
            self.returning.push((at + Duration::from_millis(self.random.u64(..200)), message.clone()));
            self.tally.count("echoes", 1);
        }
        if self.weather.is_unplugged {
            return;
        }
        self.controllers.extend(controller(&message));
        match self.target {
            // Another track's notes bring two of our messages closer than the unit's exact pacing
            // allows, and no instance can know of them. So with several they take no time on the cable.
            Family::Integra7 if !is_sysex && self.tracks.len() > 1 => {
                self.integra7.device.receive(at.max(self.integra7.forth.clear_at), &message);
            }
            Family::Integra7 => _ = self.integra7.send(at, &message),
            Family::S3000 => _ = self.akai.send(at, &message),
            Family::Stage => assert!(!is_sysex, "a Nord was sent SysEx"),
        }
        if self.target == Family::Integra7 && !is_sysex {
            self.untouched.receive(at, &message);
        }
        assert_eq!([self.integra7.device.faults(), self.akai.device.faults()].concat(), [""; 0], "at {at:?}");
    }
}
