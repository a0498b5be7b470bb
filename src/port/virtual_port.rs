//! A pair of ports that other programs can connect to, for a simulated instrument.

use std::sync::mpsc::{self, Receiver};
use std::time::Instant;

use midir::os::unix::{VirtualInput, VirtualOutput};
use midir::{Ignore, MidiInput, MidiInputConnection, MidiOutput, MidiOutputConnection};

use super::backend::unavailable;

pub struct VirtualPort {
    /// Each piece that arrives, with its time.
    pub arrivals: Receiver<(Instant, Vec<u8>)>,
    output: MidiOutputConnection,
    _input: MidiInputConnection<()>,
}

impl VirtualPort {
    pub fn open(name: &str) -> Result<Self, String> {
        let failed = |error: &dyn std::fmt::Display| format!("the virtual port could not be made: {error}");
        // JACK gives a name to one client only, and midir makes a client for each direction.
        let output = MidiOutput::new(&format!("{name} replies")).map_err(unavailable)?;
        let output = output.create_virtual(name).map_err(|error| failed(&error))?;
        let (sender, arrivals) = mpsc::channel();
        let mut input = MidiInput::new(name).map_err(unavailable)?;
        input.ignore(Ignore::TimeAndActiveSense);
        let listener = move |_: u64, piece: &[u8], (): &mut ()| drop(sender.send((Instant::now(), piece.to_vec())));
        let input = input.create_virtual(name, listener, ()).map_err(|error| failed(&error))?;
        Ok(Self { arrivals, output, _input: input })
    }

    pub fn send(&mut self, message: &[u8]) -> Result<(), String> {
        self.output.send(message).map_err(|error| format!("the virtual port failed: {error}"))
    }
}
