use std::time::Duration;

use patchwire::integra7::{Integra7, SIZE};
use patchwire::midi::{Channel, Event, Short, hex};
use patchwire::patch::{Field, Fields, Files, Origin, Patch, Program};
use patchwire::simulator::{Integra7Unit, Simulated};

use crate::patches::differences;

pub type Rig = patchwire::simulator::Rig<Integra7Unit>;

pub const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

pub fn bytes(hex: &str) -> Vec<u8> {
    hex.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

pub fn field(key: &str) -> Field {
    Integra7.find(key).unwrap_or_else(|| panic!("there is no field {key}"))
}

/// A blank patch with these fields typed in.
pub fn typed(entries: &[(&str, &str)]) -> Patch {
    let mut patch = Patch::blank(SIZE);
    for (key, text) in entries {
        Integra7.enter(&mut patch, field(key), text).unwrap_or_else(|cause| panic!("{key}: {cause}"));
    }
    patch
}

pub fn demo(name: &str) -> Program {
    Integra7.demos().into_iter().find(|demo| demo.name == name).unwrap()
}

pub fn programs(file: &[u8]) -> Vec<Program> {
    Integra7.read(file, "stem").unwrap().programs
}

/// As the command line places a program.
pub fn patch_of(program: &Program) -> Patch {
    patchwire::library::patch_of(program)
}

pub fn rig() -> Rig {
    Rig::new(&Integra7, Integra7Unit::default())
}

pub fn listening() -> Rig {
    rig().with_return_cable()
}

pub trait Bench {
    /// Loads `patch`, and gives the time that its recall took.
    fn recall(&mut self, patch: &Patch) -> Duration;
    /// Runs until all is quiet, and takes the log as hexadecimal.
    fn sent(&mut self) -> Vec<String>;
    fn shown(&self, key: &str) -> String;
    fn problem(&mut self) -> String;
    fn control(&mut self, channel: i32, number: u8, value: u8);
    fn program(&mut self, channel: i32, selection: [u8; 3]);
    fn panel(&mut self, address: u32, data: &[u8]);
    fn assert_in_step(&mut self);

    /// With a demo recalled, and the log empty.
    fn with(self, demo: &str) -> Self;
}

impl Bench for Rig {
    fn recall(&mut self, patch: &Patch) -> Duration {
        self.store.replace(patch, Origin::Load);
        self.settle().unwrap()
    }

    fn sent(&mut self) -> Vec<String> {
        self.settle().expect("the traffic does not stop");
        self.log.drain(..).map(|sent| hex(&sent.bytes)).collect()
    }

    fn shown(&self, key: &str) -> String {
        Integra7.shown(&*self.store, field(key))
    }

    fn problem(&mut self) -> String {
        self.status().problem.map(|problem| problem.what.to_string()).unwrap_or_default()
    }

    fn control(&mut self, channel: i32, number: u8, value: u8) {
        self.play(Short::control(Channel::from_number(channel).unwrap(), number, value));
    }

    fn program(&mut self, channel: i32, [msb, lsb, program]: [u8; 3]) {
        self.control(channel, 0, msb);
        self.control(channel, 32, lsb);
        self.play(Short::new(Channel::from_number(channel).unwrap(), Event::Program(program)));
    }

    fn panel(&mut self, address: u32, data: &[u8]) {
        self.wired.device.panel_edit(self.now, address, data);
    }

    #[track_caller]
    fn assert_in_step(&mut self) {
        self.settle().expect("the traffic does not stop");
        assert_eq!(self.wired.device.faults(), [""; 0]);
        assert_eq!(differences(&self.store.snapshot(), &self.wired.device), [""; 0]);
        assert_eq!(self.status().pending, 0);
    }

    fn with(mut self, name: &str) -> Self {
        self.load(&demo(name));
        self.sent();
        self
    }
}

/// A DT1 as `sent` gives it.
pub fn dt1(address: u32, data: &[u8]) -> String {
    hex(&crate::patches::data_set(address, data))
}

/// Whether a message from `sent` is a DT1.
pub fn is_write(message: &str) -> bool {
    message.get(9..20) == Some("00 00 64 12")
}
