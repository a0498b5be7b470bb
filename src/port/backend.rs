//! The system's MIDI interface, behind a trait so that tests can unplug things.

use midir::{Ignore, MidiIO, MidiInput, MidiOutput};

const CLIENT_NAME: &str = "Patchwire";

/// Sends one whole message.
pub type Sender = Box<dyn FnMut(&[u8]) -> Result<(), String>>;

/// Called on the driver's thread with each piece that arrives.
pub type Listener = Box<dyn FnMut(&[u8]) + Send>;

pub trait Backend: Send + Sync {
    fn client(&self) -> Result<Box<dyn Client>, String>;
}

/// Ports go by their full names. Dropping what `open_*` returns closes the port.
pub trait Client {
    fn outputs(&self) -> Vec<String>;

    fn inputs(&self) -> Vec<String>;

    fn open_output(&self, name: &str) -> Result<Sender, String>;

    fn open_input(&self, name: &str, listener: Listener) -> Result<Box<dyn std::any::Any>, String>;
}

/// ALSA, CoreMIDI or WinMM, or JACK with the `jack` feature.
pub struct System;

struct SystemClient {
    output: MidiOutput,
    input: MidiInput,
}

pub(super) fn unavailable(_: midir::InitError) -> String {
    let cause = if cfg!(feature = "jack") {
        "no JACK server is running"
    } else if cfg!(target_os = "linux") {
        "the ALSA sequencer cannot be opened (is the snd-seq module loaded?)"
    } else {
        "the system's MIDI service did not start"
    };
    format!("MIDI ports are not available: {cause}")
}

impl Backend for System {
    fn client(&self) -> Result<Box<dyn Client>, String> {
        let output = MidiOutput::new("Patchwire scan").map_err(unavailable)?;
        let input = MidiInput::new("Patchwire scan").map_err(unavailable)?;
        Ok(Box::new(SystemClient { output, input }))
    }
}

/// Our own ends of connections are left out: choosing one would make a loop.
fn names<T: MidiIO>(side: &T) -> Vec<String> {
    let names = side.ports().into_iter().filter_map(|port| side.port_name(&port).ok());
    names.filter(|name| !name.contains(":Patchwire out") && !name.contains(":Patchwire in")).collect()
}

fn find<T: MidiIO>(side: &T, name: &str) -> Result<T::Port, String> {
    let named = |port: &T::Port| side.port_name(port).is_ok_and(|found| found == name);
    side.ports().into_iter().find(named).ok_or_else(|| "it has gone".to_owned())
}

impl Client for SystemClient {
    fn outputs(&self) -> Vec<String> {
        names(&self.output)
    }

    fn inputs(&self) -> Vec<String> {
        names(&self.input)
    }

    fn open_output(&self, name: &str) -> Result<Sender, String> {
        let output = MidiOutput::new(CLIENT_NAME).map_err(unavailable)?;
        let port = find(&output, name)?;
        let mut connection = output.connect(&port, "Patchwire out").map_err(|error| error.to_string())?;
        Ok(Box::new(move |message| connection.send(message).map_err(|error| error.to_string())))
    }

    fn open_input(&self, name: &str, mut listener: Listener) -> Result<Box<dyn std::any::Any>, String> {
        let mut input = MidiInput::new(CLIENT_NAME).map_err(unavailable)?;
        input.ignore(Ignore::TimeAndActiveSense);
        let port = find(&input, name)?;
        let connection = input.connect(&port, "Patchwire in", move |_, piece, ()| listener(piece), ());
        Ok(Box::new(connection.map_err(|error| error.to_string())?))
    }
}
