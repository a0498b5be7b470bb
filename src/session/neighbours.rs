//! The instances of one host, which share pacing budgets and must not write the same part.

use std::sync::{Arc, Weak};
use std::thread::{self, ThreadId};

use parking_lot::Mutex;

use super::Session;
use crate::engine::budget::Budgets;

#[derive(Default)]
pub struct Neighbours {
    pub budgets: Arc<Budgets>,
    sessions: Mutex<Vec<Weak<Session>>>,
}

impl Neighbours {
    /// CLAP and VST3 both have a host create its plugins on its main thread, so that thread stands
    /// for the host, whose instances count samples at one pace.
    pub fn of_this_host() -> Arc<Self> {
        static HOSTS: Mutex<Vec<(ThreadId, Weak<Neighbours>)>> = Mutex::new(Vec::new());
        let mut hosts = HOSTS.lock();
        hosts.retain(|(_, neighbours)| neighbours.strong_count() > 0);
        let host = thread::current().id();
        hosts.iter().find(|(id, _)| *id == host).and_then(|(_, neighbours)| neighbours.upgrade()).unwrap_or_else(|| {
            let neighbours = Arc::new(Self::default());
            hosts.push((host, Arc::downgrade(&neighbours)));
            neighbours
        })
    }

    pub fn add(&self, session: &Arc<Session>) {
        let mut sessions = self.sessions.lock();
        sessions.retain(|session| session.strong_count() > 0);
        sessions.push(Arc::downgrade(session));
    }

    pub fn sessions(&self) -> Vec<Arc<Session>> {
        self.sessions.lock().iter().filter_map(Weak::upgrade).collect()
    }
}
