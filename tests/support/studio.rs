//! The built plugin on a track, with a simulated instrument at the end of its cable.
#![allow(dead_code, reason = "the tests, the demo and the benchmarks each use a part")]

use std::time::Duration;

use patchwire::library;
use patchwire::patch::{CellsMut, Family, Program};
use patchwire::session::preset;
use patchwire::session::state::Saved;
use patchwire::simulator::{Simulated, Wired};

use super::clap::{In, Out, Plugin};

/// Longer than any wait in a recall, a lost reply's included.
const QUIET: Duration = Duration::from_secs(3);

pub fn demo(family: Family, index: usize) -> Program {
    library::instrument(family).demos().swap_remove(index)
}

/// A project with `program` loaded, after typing each text into its setting or field.
pub fn project(program: &Program, edits: &[(&str, &str)]) -> Saved {
    let instrument = library::instrument(program.family);
    let mut saved = Saved::new(program.family, &program.name, patchwire::patch::Patch::blank(instrument.size()));
    saved.ports = Some(patchwire::port::Choice::default());
    instrument.suit(program, &mut saved.patch);
    let settings = library::settings(instrument);
    let setting = |key: &str| settings.iter().find(|setting| setting.key == key);
    for (setting, text) in edits.iter().filter_map(|(key, text)| Some((setting(key)?, text))) {
        saved.patch.put_setting(
            setting,
            setting.parse(text).unwrap_or_else(|| panic!("{} does not take {text}", setting.key)),
        );
    }
    instrument.place(program, &mut saved.patch);
    for (key, text) in edits.iter().filter(|(key, _)| setting(key).is_none()) {
        instrument
            .enter(&mut saved.patch, instrument.find(key).unwrap_or_else(|| panic!("there is no {key}")), text)
            .unwrap();
    }
    saved
}

/// The same, as a host stores it.
pub fn state(program: &Program, edits: &[(&str, &str)]) -> Vec<u8> {
    preset::clap_stream(&project(program, edits))
}

pub struct Studio<D> {
    pub plugin: Plugin,
    pub wired: Wired<D>,
    pub log: Vec<Out>,
    /// Whether the instrument's output is routed to the track's input.
    pub return_cable: bool,
}

impl<D: Simulated + Default> Studio<D> {
    pub fn new(family: Family, rate: f64, block: u32) -> Self {
        Self {
            plugin: Plugin::new(family).activated(rate, block),
            wired: Wired::new(D::default()),
            log: Vec::new(),
            return_cable: false,
        }
    }

    /// With `state` recalled and the log cleared.
    pub fn recalled(family: Family, rate: f64, block: u32, state: &[u8]) -> Self {
        let mut studio = Self::new(family, rate, block);
        assert!(studio.plugin.load(state));
        studio.settle();
        studio.log.clear();
        studio
    }

    pub fn sample(&mut self) -> u64 {
        self.plugin.audio().now
    }

    pub fn now(&mut self) -> Duration {
        let sample = self.sample();
        self.plugin.audio().time(sample)
    }

    /// One block. Gives the time at which each of its messages starts on the cable.
    pub fn block(&mut self, inputs: &[(u32, In)]) -> Vec<(Duration, Out)> {
        let now = self.now();
        let replies =
            self.wired.arrived(now).into_iter().filter(|_| self.return_cable).map(|(_, reply)| (0, In::Midi(reply)));
        let inputs: Vec<(u32, In)> = replies.chain(inputs.iter().cloned()).collect();
        let sent = self.plugin.process(&inputs);
        self.log.extend(sent.clone());
        sent.into_iter().map(|out| (self.wired.send(self.plugin.audio().time(out.sample), &out.bytes), out)).collect()
    }

    pub fn set(&mut self, key: &str, text: &str) {
        let event = self.plugin.typed(key, text);
        self.block(&[(0, event)]);
    }

    pub fn run(&mut self, duration: Duration) {
        let end = self.now() + duration;
        while self.now() < end {
            self.block(&[]);
        }
    }

    /// Runs until nothing more is sent, and gives the time until the last byte had arrived.
    pub fn settle(&mut self) -> Duration {
        let start = self.now();
        while self.now() < self.wired.forth.clear_at.max(start) + QUIET {
            self.block(&[]);
            assert!(self.now() - start < Duration::from_secs(600), "the plugin never stops sending");
        }
        self.wired.forth.clear_at.saturating_sub(start)
    }
}
