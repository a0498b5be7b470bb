//! Everything that can be done to an instance from outside the audio thread.

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use nice_plug::context::gui::GuiContext;
use nice_plug::prelude::{ParamPtr, Params, PluginState};
use parking_lot::Mutex;
use rtrb::{Producer, RingBuffer};

use super::neighbours::Neighbours;
use super::processor::Signals;
use super::state::{FIELD, Saved, StateError};
use super::{Parameters, Processor, preset};
use crate::engine::budget::Seat;
use crate::engine::{Command, Engine, Entry, Instrument, Monitored, Remote};
use crate::library::{self, FileError};
use crate::midi::Short;
use crate::patch::settings::{RECALL, lane};
use crate::patch::{CellsMut, Contents, Family, Field, Kind, Origin, Patch, Program, Setting, Store};
use crate::port::{Choice, Connection, Ports, Station};

const AUDITION_CAPACITY: usize = 256;
/// A host that ran a block this lately will run another.
const RUNNING: Duration = Duration::from_millis(50);

/// What undo and compare put back.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Sound {
    pub name: String,
    pub edited: bool,
    pub patch: Patch,
}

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

    /// A gesture is `begin_edit`, any number of [`Self::edit`]s, and [`Self::end_edit`].
    pub fn begin_edit(&self, field: Field) {
        // SAFETY: As in `tell_host`.
        self.tell_host(field, |host, param, _| unsafe { host.raw_begin_set_parameter(param) });
    }

    /// Takes effect at once, whether or not the host is processing.
    pub fn edit(&self, field: Field, value: i32) {
        self.parameters.edit(field, value);
        self.record(field);
    }

    pub fn end_edit(&self, field: Field) {
        // SAFETY: As in `tell_host`.
        self.tell_host(field, |host, param, _| unsafe { host.raw_end_set_parameter(param) });
    }

    /// Typed entry, as one whole gesture.
    pub fn enter(&self, field: Field, typed: &str) -> Result<(), String> {
        let ripple = self.instrument.enter(&mut self.store.edit(), field, typed)?;
        self.parameters.after_edit(field, ripple);
        self.begin_edit(field);
        self.record(field);
        self.end_edit(field);
        Ok(())
    }

    fn record(&self, field: Field) {
        // SAFETY: As in `tell_host`.
        self.tell_host(field, |host, param, value| unsafe { host.raw_set_parameter_normalized(param, value) });
    }

    /// `tell` gets one of our own parameters, which live as long as `self`.
    fn tell_host(&self, field: Field, tell: impl FnOnce(&GuiContext, ParamPtr, f32)) {
        let host = self.host.lock().clone();
        if let (Some(host), Some((param, value))) = (host, self.parameters.of(field)) {
            tell(&host, param, value);
        }
    }

    pub fn configure(&self, setting: &Setting, value: i32) {
        let _turn = self.details.lock();
        self.parameters.load(|store| {
            let mut patch = store.snapshot();
            if library::configure(self.family(), &mut patch, setting, value) {
                store.replace(&patch, Origin::Load);
            } else {
                store.edit().put_setting(setting, value);
            }
        });
        self.parameters.publish_all();
    }

    /// Puts a field on an assignable lane, counted from 0, or clears the lane. Names cannot be automated.
    pub fn assign_lane(&self, index: usize, field: Option<Field>) {
        let field = field.filter(|&field| !matches!(self.instrument.info(field).kind, Kind::Text | Kind::Fact));
        self.configure(&lane(index), field.map_or(-1, |field| field.0 as i32));
    }

    /// Reads a file, and loads it if it holds one program or a preset. Gives what it holds, so
    /// that one of several can be picked and [`Self::load`]ed. An error changes nothing.
    pub fn open(&self, path: &Path) -> Result<Contents, FileError> {
        let contents = preset::read_programs(path, self.family());
        let loaded = contents.and_then(|contents| match &contents.programs[..] {
            [program] => self.load(program).map(|()| contents).map_err(|cause| FileError::new(path, cause)),
            _ => Ok(contents),
        });
        loaded.inspect_err(|error| self.set_error(Some(error.to_string())))
    }

    pub fn load(&self, program: &Program) -> Result<(), String> {
        let mut details = self.details.lock();
        self.parameters.load(|store| {
            let mut patch = store.snapshot();
            library::place(program, self.family(), &mut patch).map(|()| store.replace(&patch, Origin::Load))
        })?;
        self.loaded(&mut details, &program.name, false);
        Ok(())
    }

    pub fn sound(&self) -> Sound {
        self.name_fetched_sound();
        let details = self.details.lock();
        Sound {
            name: details.name.clone(),
            edited: self.parameters.edited.load(Ordering::Relaxed),
            patch: self.store.snapshot(),
        }
    }

    /// Replaces the sound and keeps the settings. Only the difference is sent.
    pub fn restore(&self, sound: &Sound) {
        let mut details = self.details.lock();
        let mut patch = sound.patch.clone();
        patch.settings = self.store.snapshot().settings;
        self.parameters.load(|store| store.replace(&patch, Origin::Load));
        self.loaded(&mut details, &sound.name, sound.edited);
    }

    /// Changes the sound in place as one edit, such as an undo. What the host writes meanwhile is kept.
    pub fn alter(&self, name: &str, edited: bool, change: impl FnOnce(&mut dyn CellsMut)) {
        let mut details = self.details.lock();
        change(&mut self.store.edit());
        self.loaded(&mut details, name, edited);
    }

    fn loaded(&self, details: &mut Details, name: &str, edited: bool) {
        (details.name, details.error, details.unread) = (name.to_owned(), None, None);
        self.parameters.publish_all();
        self.parameters.edited.store(edited, Ordering::Relaxed);
    }

    /// Writes the form that the extension names: see [`preset::extensions`]. A preset carries no ports.
    pub fn save_as(&self, path: &Path) -> Result<(), FileError> {
        let sound = self.sound();
        preset::save(path, &Saved::new(self.family(), &sound.name, sound.patch))
            .inspect_err(|error| self.set_error(Some(error.to_string())))
    }

    pub fn saved(&self) -> Saved {
        self.name_fetched_sound();
        let details = self.details.lock();
        Saved {
            edited: self.parameters.edited.load(Ordering::Relaxed),
            ports: details.ports.clone(),
            view: details.view.clone(),
            ..Saved::new(self.family(), &details.name, self.store.snapshot())
        }
    }

    /// As when a project is opened.
    pub fn apply(&self, saved: &Saved) {
        let mut details = self.details.lock();
        let origin = if saved.patch.settings.is_on(&RECALL) { Origin::HeldLoad } else { Origin::Load };
        // The engine waits for this to end, so the new sound never takes the old route, nor the old the new.
        let pause = self.store.edit();
        let former = self.route(&mut details, &saved.ports);
        self.parameters.load(|store| store.replace(&saved.patch, origin));
        drop(pause);
        details.view.extend(saved.view.clone());
        self.loaded(&mut details, &saved.name, saved.edited);
        drop(former);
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

    /// Something that the editor asked to have saved with the project.
    pub fn view(&self, key: &str) -> Option<String> {
        self.details.lock().view.get(key).cloned()
    }

    pub fn set_view(&self, key: &str, value: &str) {
        self.details.lock().view.insert(key.to_owned(), value.to_owned());
    }

    /// The framework gives a way to reach the host only while the editor is open.
    pub fn set_host(&self, host: Option<GuiContext>) {
        *self.host.lock() = host;
    }

    /// Has the host read its parameters again if they were changed from our side, which writes no
    /// automation. The editor calls this a few times a second, with no lock held. `false` if it
    /// had to be put off.
    pub fn refresh_host(&self) -> bool {
        let running = self.since_last_block() < RUNNING;
        let Some(host) = self.host.lock().clone().filter(|_| self.parameters.host_is_behind.load(Ordering::Relaxed))
        else {
            return true;
        };
        // `set_state` waits for the next block, which a host that has suspended us never sends.
        if self.signals.active.load(Ordering::Relaxed) && !running {
            return false;
        }
        self.parameters.host_is_behind.store(false, Ordering::Relaxed);
        // The framework has no plainer way to ask. An empty state changes nothing.
        host.set_state(PluginState { version: String::new(), params: BTreeMap::new(), fields: BTreeMap::new() });
        true
    }

    /// At least this long has passed with no block. Only as fine as the calls of it are frequent.
    pub(super) fn since_last_block(&self) -> Duration {
        let (mut pulse, processed) = (self.pulse.lock(), self.signals.processed.load(Ordering::Relaxed));
        if pulse.0 != processed {
            *pulse = (processed, Instant::now());
        }
        pulse.1.elapsed()
    }

    fn refuse(&self, text: &str, error: StateError) {
        let mut details = self.details.lock();
        let remedy = match error {
            StateError::Newer(_) => "Update Patchwire. It stays in the project until you load another sound.",
            StateError::Damaged(_) => "The current sound was kept.",
        };
        details.error = Some(format!("The project's saved sound was not loaded: {error}. {remedy}"));
        details.unread = Some((text.to_owned(), error));
    }
}

// SAFETY: The parameters are behind an `Arc` that `self` holds, and their list never changes.
unsafe impl Params for Session {
    fn param_map(&self) -> Vec<(String, ParamPtr, String)> {
        use nice_plug::prelude::Param;
        self.parameters.list().map(|(key, param, group)| (key.to_owned(), param.as_ptr(), group.to_owned())).collect()
    }

    fn serialize_fields(&self) -> BTreeMap<String, String> {
        let saved = self.saved();
        let unread = self.details.lock().unread.clone();
        let unread = unread.filter(|(_, error)| matches!(error, StateError::Newer(_)) || saved.patch.is_blank());
        BTreeMap::from([(FIELD.to_owned(), unread.map_or_else(|| saved.encode(), |(text, _)| text))])
    }

    /// With no fields this does nothing, and may be on the audio thread: see [`Self::refresh_host`].
    fn deserialize_fields(&self, fields: &BTreeMap<String, String>) {
        let Some(text) = fields.get(FIELD) else { return };
        match Saved::decode(text) {
            Ok(saved) if saved.family == self.family() => {
                self.apply(&saved);
                // A host reads the parameters after a load of its own.
                self.parameters.host_is_behind.store(false, Ordering::Relaxed);
            }
            Ok(saved) => {
                self.refuse(text, StateError::Damaged(format!("it belongs to Patchwire {}", saved.family.name())))
            }
            Err(error) => self.refuse(text, error),
        }
    }
}
