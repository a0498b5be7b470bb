//! An instance's condition, for the status line.

use std::sync::atomic::Ordering;
use std::time::Duration;

use super::Session;
use crate::engine::Status;
use crate::patch::Family;
use crate::port::{Choice, Link};

/// Longer than any host's block.
const STALLED: Duration = Duration::from_millis(700);

#[derive(Clone, Debug, PartialEq)]
pub struct Overview {
    pub name: String,
    pub edited: bool,
    pub ports: Choice,
    /// `None` on the track route.
    pub link: Option<Link>,
    pub engine: Status,
    /// On the track route, the host is not running us, so nothing can leave.
    pub stalled: bool,
    /// Another instance writes the same part or slot.
    pub clash: Option<String>,
    /// The last file or state that was refused, until [`Session::set_error`] or a load clears it.
    pub error: Option<String>,
}

impl Overview {
    /// The most pressing trouble, with its remedy.
    pub fn trouble(&self) -> Option<String> {
        let port = match &self.link {
            Some(Link::Broken(trouble) | Link::Deaf(trouble)) => Some(trouble.to_string()),
            _ => None,
        };
        let engine = self.engine.problem.map(|problem| problem.to_string().trim_end().to_owned());
        self.error.clone().or(port).or(self.clash.clone()).or(engine)
    }
}

impl Session {
    pub fn overview(&self) -> Overview {
        self.name_fetched_sound();
        let (name, ports, error) = {
            let details = self.details.lock();
            (details.name.clone(), details.ports.clone(), details.error.clone())
        };
        let engine = self.remote.lock().status();
        Overview {
            name,
            edited: self.parameters.edited.load(Ordering::Relaxed),
            link: ports.output.as_ref().map(|_| self.station.link.lock().clone()),
            stalled: self.since_last_block() > STALLED && ports.output.is_none(),
            clash: self.clash(&engine, &ports),
            ports,
            engine,
            error,
        }
    }

    /// The engine cannot make a string, so this is done by whoever next asks for the name.
    pub(super) fn name_fetched_sound(&self) {
        let status = self.remote.lock().status();
        let mut details = self.details.lock();
        if !status.busy
            && std::mem::take(&mut details.is_fetching)
            && !status.problem.is_some_and(|problem| problem.failed)
        {
            details.name = self.instrument.title(&*self.store).unwrap_or_else(|| "Fetched sound".to_owned());
            self.parameters.edited.store(false, Ordering::Relaxed);
        }
    }

    fn clash(&self, own: &Status, ports: &Choice) -> Option<String> {
        let sessions = self.neighbours.sessions();
        let mut others = sessions.iter().filter(|other| !std::ptr::eq(&***other, self));
        let unit = others.find_map(|other| {
            // Where a track leads is unknown, so only two different ports rule a clash out.
            let elsewhere = matches!((&ports.output, &other.details.lock().ports.output), (Some(a), Some(b)) if a != b);
            own.claim.clash(&other.remote.lock().status().claim).filter(|_| !elsewhere)
        })?;
        let noun = if own.claim.family == Family::S3000 { "program slot" } else { "part" };
        Some(format!(
            "Another Patchwire also writes {noun} {unit} of the {}. Give one of them another {noun} in Settings.",
            own.claim.family.name()
        ))
    }
}
