//! What an instance shares with whichever route is running it.
//!
//! The engine belongs to one route at a time. Its cell is only ever tried, never waited for, and
//! is contended only in the moment that the route changes.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicU64, Ordering};
use std::time::Duration;

use parking_lot::Mutex;
use rtrb::{Consumer, Producer, RingBuffer};
use try_lock::{Locked, TryLock};

use crate::engine::{Engine, Time};
use crate::midi::Short;
use crate::patch::Store;

const PASSING_CAPACITY: usize = 4096;

/// The route that has no port.
const TRACK: u64 = 0;

/// A player's message, on its way from the audio thread to a port's.
#[derive(Clone, Copy, Debug)]
pub struct Passing {
    pub message: Short,
    /// When it should leave, on the audio thread's clock.
    pub at: Time,
    /// When the block that it came in began, on that clock.
    pub block_start: Time,
    /// The longest block that the host may ask for.
    pub block: Duration,
    /// If not, it went by the track, and the engine need only know of it.
    pub by_port: bool,
}

/// How the direct route is doing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum Link {
    #[default]
    Opening,
    Open,
    /// The output works, but not the input.
    Deaf(Trouble),
    Broken(Trouble),
}

/// Two sentences.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{what} {remedy}")]
pub struct Trouble {
    pub what: String,
    pub remedy: &'static str,
}

pub struct Routed {
    pub engine: Engine,
    /// The route that last ran it.
    route: u64,
}

pub struct Station {
    pub store: Arc<Store>,
    engine: TryLock<Routed>,
    route: AtomicU64,
    routes_made: AtomicU64,
    /// The host is rendering faster than real time.
    pub offline: AtomicBool,
    /// The bits of an `f32`, or 0 for none.
    tempo: AtomicU32,
    /// Asks the port to end our notes, as a message for it was lost.
    pub hush: AtomicBool,
    pub panic: AtomicBool,
    pub(super) passing: Mutex<Consumer<Passing>>,
    pub link: Mutex<Link>,
    /// Called, on the route's thread, when the instrument has changed the patch. Real-time.
    on_adopted: Box<dyn Fn() + Send + Sync>,
}

impl Station {
    pub fn new(
        engine: Engine,
        store: Arc<Store>,
        on_adopted: Box<dyn Fn() + Send + Sync>,
    ) -> (Arc<Self>, Producer<Passing>) {
        let (producer, consumer) = RingBuffer::new(PASSING_CAPACITY);
        let station = Self {
            store,
            engine: TryLock::new(Routed { engine, route: TRACK }),
            route: AtomicU64::new(TRACK),
            routes_made: AtomicU64::new(TRACK),
            offline: AtomicBool::new(false),
            tempo: AtomicU32::new(0),
            hush: AtomicBool::new(false),
            panic: AtomicBool::new(false),
            passing: Mutex::new(consumer),
            link: Mutex::default(),
            on_adopted,
        };
        (Arc::new(station), producer)
    }

    pub fn is_direct(&self) -> bool {
        self.route() != TRACK
    }

    /// Differs whenever the route does.
    pub fn route(&self) -> u64 {
        self.route.load(Ordering::Acquire)
    }

    pub fn route_to_track(&self) {
        self.route.store(TRACK, Ordering::Release);
    }

    pub(super) fn route_to_port(&self) -> u64 {
        let route = self.routes_made.fetch_add(1, Ordering::Relaxed) + 1;
        self.route.store(route, Ordering::Release);
        route
    }

    /// The engine, unless a port has it.
    pub fn engine_for_track(&self, now: Time) -> Option<Locked<'_, Routed>> {
        self.engine_for(TRACK, now, false)
    }

    pub(super) fn engine_for(&self, route: u64, now: Time, has_input: bool) -> Option<Locked<'_, Routed>> {
        let mut routed = (self.route() == route).then(|| self.engine.try_lock())??;
        if std::mem::replace(&mut routed.route, route) != route {
            routed.engine.attach(now, has_input);
        }
        let tempo = self.tempo.load(Ordering::Relaxed);
        routed.engine.set_tempo((tempo != 0).then(|| f32::from_bits(tempo)));
        Some(routed)
    }

    pub fn set_tempo(&self, tempo: Option<f64>) {
        let tempo = tempo.filter(|tempo| (1.0..1000.0).contains(tempo));
        self.tempo.store(tempo.map_or(0, |tempo| (tempo as f32).to_bits()), Ordering::Relaxed);
    }

    /// Ends a route's run of the engine.
    pub fn finish(&self, engine: &mut Engine) {
        if engine.take_adopted() {
            (self.on_adopted)();
        }
    }
}
