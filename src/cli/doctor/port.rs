//! The doctor on a real port and terminal.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::{Duration, Instant};

use super::{Line, Owner, examine};
use crate::cli::arguments::PortNames;
use crate::cli::{Outcome, ending, source, transfer};
use crate::engine::Time;
use crate::midi::Reassembler;
use crate::patch::{Family, Patch};
use crate::port::{Backend, Sender, System, names};
use crate::session::state::Saved;
use crate::{integra7, s3000};

struct Port {
    start: Instant,
    sender: Sender,
    arrivals: Receiver<Vec<u8>>,
    _input: Box<dyn std::any::Any>,
}

impl Port {
    fn open(ports: &PortNames) -> Result<Self, String> {
        let (choice, client) = (transfer::choose(ports, true)?, System.client()?);
        let full_name = |choice: Option<String>, all: Vec<String>| {
            names::resolve(&choice.unwrap_or_default(), &all).map(str::to_owned).map_err(|trouble| trouble.what)
        };
        let (output, input) = (full_name(choice.output, client.outputs())?, full_name(choice.input, client.inputs())?);
        let unopened = |name: &str, cause: String| format!("the port \"{name}\" did not open: {cause}");
        let ((arrived, arrivals), mut reassembler) = (mpsc::channel(), Reassembler::default());
        let listener = move |piece: &[u8]| reassembler.feed(piece, |message| drop(arrived.send(message.to_vec())));
        Ok(Self {
            _input: client.open_input(&input, Box::new(listener)).map_err(|cause| unopened(&input, cause))?,
            sender: client.open_output(&output).map_err(|cause| unopened(&output, cause))?,
            start: Instant::now(),
            arrivals,
        })
    }
}

impl Line for Port {
    fn now(&self) -> Time {
        self.start.elapsed()
    }

    fn send(&mut self, message: &[u8]) -> Result<(), String> {
        (self.sender)(message).map_err(|cause| format!("the port failed ({cause})"))
    }

    fn receive(&mut self, deadline: Time) -> Option<Vec<u8>> {
        let arrival = self.arrivals.recv_timeout(deadline.saturating_sub(self.now()));
        if arrival == Err(RecvTimeoutError::Disconnected) {
            // Writes must stay paced although the input has gone.
            std::thread::sleep(deadline.saturating_sub(self.now()));
        }
        arrival.ok()
    }

    fn is_interrupted(&self) -> bool {
        ending::is_interrupted()
    }
}

pub fn doctor(family: Family, ports: &PortNames, assignments: &[String], yes: bool) -> Outcome {
    let keys = match family {
        Family::S3000 => [s3000::settings::SLOT.key, s3000::settings::EXCLUSIVE_CHANNEL.key],
        _ => [integra7::settings::PART.key, integra7::settings::DEVICE_ID.key],
    };
    let is_ours = |assignment: &str| keys.contains(&assignment.split('=').next().unwrap_or_default().trim());
    if let Some(other) = assignments.iter().find(|assignment| !is_ours(assignment)) {
        return Err(format!("--set {other}: doctor takes only {}", keys.join(" and ")).into());
    }
    let mut saved = Saved::new(family, "", Patch::blank(0));
    source::apply(assignments, &mut saved)?;
    ending::defer_interrupts()?;
    let folder = std::env::current_dir()?;
    let mut owner = Owner { agrees: &mut || yes || ask(), folder: &folder, out: &mut io::stdout() };
    Ok(examine(family, &saved.patch.settings, &mut Port::open(ports)?, &mut owner)?)
}

/// Ctrl-C is a no. It does not end a read of the terminal, so that has a thread of its own.
fn ask() -> bool {
    let _ = write!(io::stderr(), "Go on? [y/N] ");
    let reader = std::thread::spawn(|| io::stdin().lines().next()?.ok());
    while !reader.is_finished() {
        if ending::is_interrupted() {
            return false;
        }
        std::thread::sleep(Duration::from_millis(20));
    }
    matches!(reader.join().ok().flatten().unwrap_or_default().trim().to_lowercase().as_str(), "y" | "yes")
}
