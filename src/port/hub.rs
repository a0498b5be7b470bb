//! One thread and one connection for each output port, however many instances use it.

use std::collections::HashMap;
use std::sync::mpsc::{self, Sender};
use std::sync::{Arc, LazyLock, Weak};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use parking_lot::Mutex;

use super::member::Member;
use super::worker::{Order, Worker};
use super::{Backend, Link, Station, System, Trouble, names};
use crate::threads::{LONGEST_WAIT, finish_within};

/// The ports of an instance, by their saved names. With no output it uses the track.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choice {
    pub output: Option<String>,
    pub input: Option<String>,
}

/// Opens nothing until it is asked to.
pub struct Ports {
    backend: Arc<dyn Backend>,
    hubs: Mutex<HashMap<String, Weak<Hub>>>,
    /// With those that a slow driver has kept beyond their hubs.
    threads: Mutex<Vec<Arc<JoinHandle<()>>>>,
}

struct Hub {
    orders: Sender<Order>,
    thread: Arc<JoinHandle<()>>,
}

/// An instance's use of a port, which ends when this is dropped.
pub struct Connection {
    _presence: Arc<()>,
    _hub: Arc<Hub>,
}

impl Ports {
    pub fn new(backend: Arc<dyn Backend>) -> Arc<Self> {
        Arc::new(Self { backend, hubs: Mutex::default(), threads: Mutex::default() })
    }

    pub fn system() -> Arc<Self> {
        static SYSTEM: LazyLock<Arc<Ports>> = LazyLock::new(|| Ports::new(Arc::new(System)));
        SYSTEM.clone()
    }

    /// The full names of the outputs and inputs. A driver can block, so ask off the GUI thread.
    pub fn scan(&self) -> Result<(Vec<String>, Vec<String>), String> {
        self.backend.client().map(|client| (client.outputs(), client.inputs()))
    }

    /// As [`Self::scan`], but the names to offer for a [`Choice`].
    pub fn choices(&self) -> Result<(Vec<String>, Vec<String>), String> {
        self.scan().map(|(outputs, inputs)| (names::choices(&outputs), names::choices(&inputs)))
    }

    /// Moves `station` to a port. Returns at once; its `link` says how the opening goes.
    pub fn connect(&self, station: &Arc<Station>, output: &str, input: Option<&str>) -> Option<Connection> {
        let route = station.route_to_port();
        let hub = self.hub(output);
        let stillborn = |error: &std::io::Error| Trouble {
            what: format!("The port's thread did not start: {error}."),
            remedy: "Choose the port again.",
        };
        *station.link.lock() = hub.as_ref().err().map(stillborn).map_or(Link::Opening, Link::Broken);
        let hub = hub.ok()?;
        let presence = Arc::new(());
        let member = Member::new(station.clone(), route, input.map(str::to_owned), Arc::downgrade(&presence));
        let _ = hub.orders.send(Order::Join(Box::new(member)));
        Some(Connection { _presence: presence, _hub: hub })
    }

    /// Whether every port was closed within `limit`. Each [`Connection`] must have been dropped.
    pub fn await_closed(&self, limit: Duration) -> bool {
        finish_within(limit, || self.threads.lock().iter().all(|thread| thread.is_finished()))
    }

    fn hub(&self, output: &str) -> std::io::Result<Arc<Hub>> {
        let mut hubs = self.hubs.lock();
        hubs.retain(|_, hub| hub.strong_count() > 0);
        if let Some(hub) = hubs.get(output).and_then(Weak::upgrade) {
            return Ok(hub);
        }
        let (orders, inbox) = mpsc::channel();
        let (backend, name, own_orders) = (self.backend.clone(), output.to_owned(), orders.clone());
        let run = move || Worker::new(backend, name, own_orders).run(&inbox);
        let thread = Arc::new(thread::Builder::new().name("patchwire port".to_owned()).spawn(run)?);
        let mut threads = self.threads.lock();
        threads.retain(|thread| !thread.is_finished());
        threads.push(thread.clone());
        let hub = Arc::new(Hub { orders, thread });
        hubs.insert(output.to_owned(), Arc::downgrade(&hub));
        Ok(hub)
    }
}

impl Drop for Hub {
    fn drop(&mut self) {
        let _ = self.orders.send(Order::Stop);
        finish_within(LONGEST_WAIT, || self.thread.is_finished());
    }
}
