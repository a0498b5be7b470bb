//! One seed's studio, and the scenes played in it. After each scene all goes quiet, and is checked.

use std::collections::BTreeMap;
use std::fmt;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use fastrand::Rng;
use patchwire::engine::{Command, Scope};
use patchwire::library;
use patchwire::patch::settings::{LANES, RECALL, TRACK_REPLIES, lane};
use patchwire::patch::{CellsMut, Family, Setting};
use patchwire::session::state::Saved;
use patchwire::translate::settings::TARGET;

use crate::instance::{self, Event, Front};
use crate::rack::{ALL_NOTES_OFF, Rack, Weather};
use crate::user::User;
use crate::{QUICK_SEEDS, checks};

const SCENES: usize = 4;
/// Longer than any wait for a reply, at any pacing.
const QUIET: Duration = Duration::from_secs(10);
const PATIENCE: Duration = Duration::from_secs(900);

#[derive(Default)]
pub struct Tally {
    /// Of scenes, without the quiet between them.
    time: Duration,
    counts: BTreeMap<&'static str, usize>,
}

impl Tally {
    pub fn count(&mut self, what: &'static str, more: usize) {
        *self.counts.entry(what).or_default() += more;
    }

    pub fn add(&mut self, other: &Self) {
        self.time += other.time;
        other.counts.iter().for_each(|(what, &count)| self.count(what, count));
    }

    pub fn hours(&self) -> f64 {
        self.time.as_secs_f64() / 3600.0
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:.2} hours of playing, {:?}", self.hours(), self.counts)
    }
}

struct Desk {
    front: Front,
    user: User,
    /// States that it has had.
    projects: Vec<Saved>,
    /// A state was loaded with Recall at Manual, so the instrument may be left behind.
    may_be_held: bool,
}

pub struct Episode {
    desks: Vec<Desk>,
    rack: Rack,
    random: Rng,
    /// The sampler's memory at the start.
    residents: checks::Residents,
    /// What has happened, to show after a failure.
    diary: Vec<String>,
    /// Threads make a seed's run differ from one time to the next, so only some seeds use them.
    races: bool,
    /// In milliseconds, between two things that the user does.
    longest_pause: u64,
}

impl Desk {
    fn load(&mut self, saved: &Saved) {
        self.may_be_held |= saved.patch.settings.is_on(&RECALL);
        self.front.load(saved);
    }

    /// With no editor at hand, a change is made to the saved project.
    fn alter(&mut self, change: impl FnOnce(&mut Saved)) {
        let mut saved = self.front.save();
        change(&mut saved);
        self.load(&saved);
    }

    fn configure(&mut self, setting: &Setting, value: i32) {
        match self.front.session() {
            Some(session) => session.configure(setting, value),
            None => {
                self.alter(|saved| _ = library::instrument(saved.family).configure(&mut saved.patch, setting, value))
            }
        }
    }

    fn load_program(&mut self, random: &mut Rng) -> String {
        let program = self.user.program(random);
        match self.front.session() {
            Some(session) => session.load(&program).unwrap(),
            None => self.alter(|saved| library::place(&program, saved.family, &mut saved.patch).unwrap()),
        }
        program.name
    }

    /// One of its earlier states, aimed at the present instrument.
    fn project(&mut self, random: &mut Rng, target: Family) -> Saved {
        let mut saved = random.choice(&self.projects).unwrap().clone();
        if saved.family == Family::Stage {
            saved.patch.put_setting(&TARGET, target as i32);
        }
        saved
    }
}

impl Episode {
    pub fn new(family: Family, target: Family, seed: u64) -> Self {
        let mut random = Rng::with_seed(seed ^ (family as u64) << 60 ^ (target as u64) << 56);
        let (is_bundle, has_return, is_announced) = (seed % 2 == 1, !seed.is_multiple_of(3), seed % 3 == 1);
        let count = if (family == target || target == Family::S3000) && target != Family::Stage && seed % 5 >= 3 {
            3
        } else {
            1
        };
        let has_everything = count == 1 && family != Family::Stage && random.bool();
        let (mut desks, mut backs) = (Vec::new(), Vec::new());
        for index in 0..count {
            let is_alone_on_stage = family == Family::Stage && count == 1;
            let units = if is_alone_on_stage { 2..=7 } else { 2 + 2 * index..=3 + 2 * index };
            let (user, (mut front, back)) =
                (User::new(family, units, has_everything), instance::new(family, is_bundle));
            let mut saved = Saved::new(family, "", user.blank());
            saved.patch.put_setting(&TRACK_REPLIES, is_announced.into());
            if family == Family::Stage {
                saved.patch.put_setting(&TARGET, target as i32);
            }
            front.load(&saved);
            desks.push(Desk { front, user, projects: vec![saved], may_be_held: false });
            backs.push(back);
        }
        let mut rack = Rack::new(backs, target, has_return, random.fork());
        // A controller that edits a part stands until a recall, and only its own instance can follow it.
        let controllers: &[u8] = match family {
            _ if random.bool() => &[],
            Family::Integra7 if count == 1 => &[1, 7, 10, 11, 74, 91],
            _ => &[1, 11],
        };
        rack.tracks.iter_mut().for_each(|track| track.controllers = controllers);
        let diary =
            vec![format!("seed {seed}: {count} of {family:?} on {target:?}, bundle {is_bundle}, return {has_return}")];
        Self {
            residents: checks::Residents::of(&rack),
            desks,
            rack,
            random,
            diary,
            races: seed % 4 >= 2,
            longest_pause: if (seed / QUICK_SEEDS).is_multiple_of(2) { 1000 } else { 20_000 },
        }
    }

    pub fn run(mut self) -> Tally {
        self.reactivate(false);
        self.play(Duration::from_millis(200));
        assert_eq!(self.rack.last_traffic, Duration::ZERO, "a new instance sent something");
        for _ in 0..SCENES {
            self.scene();
            self.calm();
            self.check();
        }
        self.rack.tally.count("episodes", 1);
        self.rack.tally.count("seconds in all", self.rack.now.as_secs() as usize);
        std::mem::take(&mut self.rack.tally)
    }

    fn note(&mut self, what: &'static str, detail: impl fmt::Debug) {
        self.rack.tally.count(what, 1);
        self.diary.push(format!("{:.3?} {what}: {detail:?}", self.rack.now));
    }

    fn play(&mut self, duration: Duration) {
        let end = self.rack.now + duration;
        while self.rack.now < end {
            assert_eq!(self.rack.run_block(), 0, "the audio path called the allocator");
            self.desks.iter_mut().for_each(|desk| desk.front.idle());
        }
    }

    fn reactivate(&mut self, is_offline: bool) {
        let rack = &mut self.rack;
        rack.rate = self.random.choice([22_050.0, 44_100.0, 48_000.0, 96_000.0]).unwrap();
        rack.block = self.random.choice([128, 441, 512, 1024, 2048, 4096]).unwrap();
        if self.random.u8(..10) == 0 {
            (rack.rate, rack.block) = self.random.choice([(44_100.0, 32), (192_000.0, 256)]).unwrap();
        }
        rack.is_offline = is_offline;
        for (desk, track) in self.desks.iter_mut().zip(&mut rack.tracks) {
            desk.front.activate(&mut track.back, rack.rate, rack.block, is_offline);
        }
        let detail = (rack.rate, rack.block);
        self.note(if is_offline { "bounces" } else { "activations" }, detail);
    }

    fn scene(&mut self) {
        let (random, start) = (&mut self.random, self.rack.now);
        let mut share = |most: f64| if random.bool() { random.f64() * most } else { 0.0 };
        let (refused, bad_replies, echoes) = (share(0.9), share(0.5), share(1.0));
        self.rack.weather = Weather {
            moves: random.choice([0.0, 2.0, 30.0, 300.0]).unwrap(),
            notes: random.choice([0.0, 5.0, 60.0]).unwrap(),
            is_block_uneven: random.u8(..3) == 0,
            refused,
            bad_replies,
            echoes,
            ..Weather::default()
        };
        self.rack.tempo = random.choice([None, Some(120.0), Some(87.5)]).unwrap();
        for (desk, track) in self.desks.iter().zip(&mut self.rack.tracks) {
            track.curves = desk.user.curves(random);
        }
        self.note("scenes", self.rack.weather);
        for _ in 0..self.random.usize(1..12) {
            self.act();
            let longest = self.random.choice([20, 300, 3000, self.longest_pause]).unwrap();
            let pause = Duration::from_millis(self.random.u64(..longest));
            self.play(pause);
        }
        self.rack.tally.time += self.rack.now - start;
    }

    fn act(&mut self) {
        let (index, random) = (self.random.usize(..self.desks.len()), &mut self.random);
        let desk = &mut self.desks[index];
        match random.u8(..24) {
            0..4 => {
                let name = desk.load_program(random);
                self.note("loads", (index, name));
            }
            4..9 => {
                let (setting, value) = desk.user.setting(random, &desk.front.save().patch);
                desk.configure(&setting, value);
                self.note("settings", (index, setting.key, value));
            }
            9 | 10 if desk.user.instrument.has_lanes() => {
                let (patch, first) = (desk.front.save().patch, random.usize(..LANES));
                let fields: Vec<_> = (first..LANES).take(6).map(|at| (at, desk.user.field(random, &patch))).collect();
                fields.iter().for_each(|&(at, field)| desk.configure(&lane(at), field.0 as i32));
                let keys: Vec<_> = fields.iter().map(|&(_, field)| desk.user.instrument.info(field).key).collect();
                self.note("lane assignments", (index, keys));
            }
            9 if self.rack.tracks.len() == 1 => {
                self.rack.target = random.choice(Family::ALL).unwrap();
                self.desks[0].configure(&TARGET, self.rack.target as i32);
                self.note("changes of target", self.rack.target);
            }
            11 => desk.projects.push(desk.front.save()),
            12..15 => self.reload(index),
            15 => self.reactivate(false),
            16 => {
                self.reactivate(true);
                self.play(Duration::from_secs(2));
                self.reactivate(false);
            }
            17 => self.unplug(),
            18 => {
                self.rack.weather.is_return_pulled ^= true;
                self.note("return cables pulled or replaced", self.rack.weather.is_return_pulled);
            }
            _ => self.use_editor(index),
        }
    }

    fn use_editor(&mut self, index: usize) {
        let (desk, random) = (&self.desks[index], &mut self.random);
        let Some(session) = desk.front.session() else { return };
        if random.bool() {
            let field = desk.user.field(random, &*session.store);
            let value = desk.user.value(random, &*session.store, field);
            session.edit(field, value);
            return self.note("edits", (index, desk.user.instrument.info(field).key, value));
        }
        let scope = if desk.user.has_everything && random.bool() { Scope::Everything } else { Scope::Own };
        let commands = [Command::Send, Command::Verify, Command::Fetch(scope), Command::PutBack, Command::Detect];
        let command = random.choice(commands).unwrap();
        session.command(command);
        self.note("commands", (index, command));
    }

    /// The main thread loads a project and saves it again, perhaps while the audio thread runs on.
    fn reload(&mut self, index: usize) {
        let desk = &mut self.desks[index];
        let saved = desk.project(&mut self.random, self.rack.target);
        if !self.races {
            desk.load(&saved);
            return self.note("state reloads", index);
        }
        let (has_started, is_done) = (AtomicBool::new(false), AtomicBool::new(false));
        std::thread::scope(|scope| {
            let audio = scope.spawn(|| {
                // The framework's first change of a parameter on a thread makes room for its thread-locals.
                self.rack.tracks[0].cued.extend([Event::Move(0, 1), Event::Move(0, 0)]);
                self.rack.run_block();
                has_started.store(true, Ordering::Relaxed);
                let end = self.rack.now + Duration::from_secs(5);
                while !is_done.load(Ordering::Relaxed) && self.rack.now < end {
                    assert_eq!(self.rack.run_block(), 0, "the audio path called the allocator");
                }
            });
            while !has_started.load(Ordering::Relaxed) && !audio.is_finished() {
                std::thread::yield_now();
            }
            desk.load(&saved);
            desk.projects.push(desk.front.save());
            is_done.store(true, Ordering::Relaxed);
        });
        self.note("state reloads from another thread", index);
    }

    /// Nothing tells a plugin on a track that its cable is out, so the user presses Send on plugging
    /// it in. With no editor at hand, the end of a bounce does the same.
    fn unplug(&mut self) {
        self.note("unpluggings", ());
        self.rack.weather.is_unplugged = true;
        let pause = Duration::from_millis(self.random.u64(..4000));
        self.play(pause);
        self.send();
        self.rack.weather.is_unplugged = false;
    }

    fn send(&mut self) {
        if self.desks[0].front.session().is_none() {
            self.desks.iter_mut().for_each(|desk| desk.configure(&RECALL, 0));
            self.reactivate(true);
            self.play(Duration::from_nanos(1));
            self.reactivate(false);
        }
        self.desks.iter().filter_map(|desk| desk.front.session()).for_each(|session| session.command(Command::Send));
    }

    /// The player lets go, the cables behave, and whatever waits for Send gets it.
    fn calm(&mut self) {
        // The recall that it is compared with has no tempo.
        (self.rack.weather, self.rack.tempo) = (Weather::default(), None);
        for (desk, track) in self.desks.iter_mut().zip(&mut self.rack.tracks) {
            track.cued.extend(track.held.drain(..).map(Event::Midi));
            if checks::holds_keys(&desk.front.save()) {
                track.cued.extend((0..2).map(|channel| Event::Midi(vec![0xB0 | channel, ALL_NOTES_OFF, 0])));
            }
        }
        self.settle();
        for index in 0..self.desks.len() {
            let desk = &mut self.desks[index];
            let was_held = std::mem::take(&mut desk.may_be_held);
            match desk.front.session() {
                Some(session) if session.overview().engine.held => session.command(Command::Send),
                None if was_held => desk.configure(&RECALL, 0),
                _ => continue,
            }
            self.note("held sounds sent", index);
            self.settle();
        }
    }

    fn settle(&mut self) {
        let start = self.rack.now;
        loop {
            self.play(Duration::from_millis(300));
            let idle = |desk: &Desk| desk.front.session().is_some_and(|session| !session.overview().engine.busy);
            let quiet = if self.desks.iter().all(idle) { Duration::from_secs(1) } else { QUIET };
            if self.rack.now > self.rack.last_traffic.max(start) + quiet {
                return;
            }
            assert!(self.rack.now - start < PATIENCE, "the traffic never stops");
        }
    }

    fn check(&mut self) {
        for (desk, track) in self.desks.iter_mut().zip(&self.rack.tracks) {
            let saved = desk.front.save();
            let problem = desk.front.session().and_then(|session| session.overview().trouble());
            self.diary.push(format!("{:.3?} checking, with {problem:?}", self.rack.now));
            assert!(track.sounding.is_empty(), "these hang: {:02X?}", track.sounding);
            let values = desk.front.values(desk.user.controls.iter().map(|control| &*control.key));
            checks::host_agrees(&desk.user, &saved.patch, &values);
            checks::recall_changes_nothing(&self.rack, &saved);
        }
        self.residents.are_intact(&self.rack, &self.desks.iter().map(|desk| &desk.user).collect::<Vec<_>>());
    }
}

impl Drop for Episode {
    fn drop(&mut self) {
        if std::thread::panicking() {
            println!("{}", self.diary.join("\n"));
            for (at, track, message) in self.rack.latest.iter().rev() {
                println!("{at:.4?} track {track}: {:.45} ({} bytes)", patchwire::midi::hex(message), message.len());
            }
        }
        self.desks.iter_mut().zip(&mut self.rack.tracks).for_each(|(desk, track)| desk.front.close(&mut track.back));
    }
}
