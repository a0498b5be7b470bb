//! An instance as every thread but the audio thread's sees it: its route and its commands.

mod editing;
mod project;
mod sounds;

use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Instant;

use nice_plug::context::gui::GuiContext;
use parking_lot::Mutex;
use rtrb::{Producer, RingBuffer};

pub use self::sounds::Sound;
use super::neighbours::Neighbours;
use super::processor::Signals;
use super::state::StateError;
use super::{Parameters, Processor};
use crate::engine::budget::Seat;
use crate::engine::{Command, Engine, Entry, Instrument, Monitored, Remote};
use crate::library;
use crate::midi::Short;
use crate::patch::{Family, Store};
use crate::port::{Choice, Connection, Ports, Station};

const AUDITION_CAPACITY: usize = 256;

/// What the audio thread never needs.
#[derive(Default)]
pub(super) struct Details {
    pub name: String,
    pub ports: Choice,
    connection: Option<Connection>,
    view: BTreeMap<String, String>,
    pub error: Option<String>,
    /// A fetch was asked for, after which the sound takes the instrument's name for it.
    pub is_fetching: bool,
    /// A state that could not be applied, kept so that saving does not destroy it.
    unread: Option<(String, StateError)>,
}

pub struct Session {
    pub instrument: &'static dyn Instrument,
    pub store: Arc<Store>,
    pub parameters: Arc<Parameters>,
    pub ports: Arc<Ports>,
    pub(super) station: Arc<Station>,
    pub(super) neighbours: Arc<Neighbours>,
    pub(super) remote: Mutex<Remote>,
    /// Also held through each load, so that loads and saves from different threads take turns.
    pub(super) details: Mutex<Details>,
    signals: Arc<Signals>,
    /// The count of samples processed, and when it was first seen.
    pulse: Mutex<(u64, Instant)>,
    audition: Mutex<Producer<Short>>,
    host: Mutex<Option<GuiContext>>,
}

impl Session {
    /// Sends nothing and opens nothing.
    pub fn new(family: Family, ports: Arc<Ports>) -> (Arc<Self>, Processor) {
        let instrument = library::instrument(family);
        let store = Arc::new(Store::new(instrument.size()));
        let parameters = Parameters::new(instrument, store.clone());
        let (engine, remote) = Engine::new(instrument, store.clone());
        let published = parameters.clone();
        let (station, passing) = Station::new(
            engine,
            store.clone(),
            Box::new(move || {
                published.edited.store(true, Ordering::Relaxed);
                published.publish_all();
            }),
        );
        let (audition, auditioned) = RingBuffer::new(AUDITION_CAPACITY);
        let (neighbours, signals) = (Neighbours::of_this_host(), Arc::new(Signals::default()));
        let seat = Seat::new(neighbours.budgets.clone());
        let processor = Processor::new(
            instrument.player(),
            parameters.clone(),
            station.clone(),
            signals.clone(),
            seat,
            passing,
            auditioned,
        );
        let session = Arc::new(Self {
            instrument,
            store,
            parameters,
            ports,
            station,
            neighbours,
            remote: Mutex::new(remote),
            details: Mutex::default(),
            signals,
            pulse: Mutex::new((0, Instant::now())),
            audition: Mutex::new(audition),
            host: Mutex::new(None),
        });
        session.neighbours.add(&session);
        (session, processor)
    }

    pub fn family(&self) -> Family {
        self.instrument.family()
    }

    /// Returns without waiting for a port to open.
    pub fn choose_ports(&self, choice: &Choice) {
        let former = self.route(&mut self.details.lock(), choice);
        drop(former);
    }

    /// Gives the connection that was replaced, which may take a moment to close.
    fn route(&self, details: &mut Details, choice: &Choice) -> Option<Connection> {
        if details.ports == *choice {
            return None;
        }
        details.ports = choice.clone();
        let connection = match &choice.output {
            Some(output) => self.ports.connect(&self.station, output, choice.input.as_deref()),
            None => {
                self.station.route_to_track();
                None
            }
        };
        self.nudge();
        std::mem::replace(&mut details.connection, connection)
    }

    pub fn command(&self, command: Command) {
        if !self.remote.lock().command(command) {
            self.set_error(Some(
                "The DAW is not running this plugin. Start playback, arm the track, or choose a direct port."
                    .to_owned(),
            ));
        }
        self.details.lock().is_fetching = matches!(command, Command::Fetch(_));
        self.nudge();
    }

    /// Stops every note on every channel.
    pub fn panic(&self) {
        self.signals.panic.store(true, Ordering::Relaxed);
        self.station.panic.store(self.station.is_direct(), Ordering::Relaxed);
        self.nudge();
    }

    /// Plays a message as if it had come in on the track.
    pub fn play(&self, message: Short) {
        if self.audition.lock().push(message).is_err() {
            // The lost message may have been a note-off.
            self.signals.panic.store(true, Ordering::Relaxed);
        }
        self.nudge();
    }

    /// A resting audio thread watches only the patch and this.
    fn nudge(&self) {
        self.signals.nudged.store(true, Ordering::Release);
    }

    /// Names that the instrument has given.
    pub fn entries(&self) -> Vec<Entry> {
        self.remote.lock().entries().to_vec()
    }

    /// The messages since this was last asked, as far as there was room for them.
    pub fn monitored(&self) -> Vec<Monitored> {
        let mut remote = self.remote.lock();
        std::iter::from_fn(|| remote.monitored()).collect()
    }

    pub fn set_error(&self, error: Option<String>) {
        self.details.lock().error = error;
    }
}
