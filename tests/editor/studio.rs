//! An instance on a track that leads to a simulated instrument, in a host that notes what it is told.

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use nice_plug::context::gui::GuiContext;
use nice_plug::prelude::{GuiContextInner, ParamPtr, Params, PluginApi, PluginState};
use parking_lot::Mutex;
use patchwire::engine::Time;
use patchwire::patch::Family;
use patchwire::port::{Backend, Client, Listener, Ports, Sender};
use patchwire::session::{Block, Input, Processor, Session, Track};
use patchwire::simulator::{Simulated, Wired};

const SAMPLE_RATE: u32 = 48_000;
const BLOCK: u32 = 240;

#[derive(Clone, Debug, PartialEq)]
pub enum Told {
    Begin(String),
    Value(String),
    End(String),
    Reread,
}

#[derive(Default)]
pub struct Host {
    keys: Vec<(ParamPtr, String)>,
    pub told: Mutex<Vec<Told>>,
}

impl Host {
    fn tell(&self, param: ParamPtr, told: fn(String) -> Told) {
        let (_, key) = self.keys.iter().find(|(known, _)| *known == param).expect("one of the plugin's parameters");
        self.told.lock().push(told(key.clone()));
    }
}

impl GuiContextInner for Host {
    fn plugin_api(&self) -> PluginApi {
        PluginApi::Clap
    }

    unsafe fn raw_begin_set_parameter(&self, param: ParamPtr) {
        self.tell(param, Told::Begin);
    }

    unsafe fn raw_set_parameter_normalized(&self, param: ParamPtr, _: f32) {
        self.tell(param, Told::Value);
    }

    unsafe fn raw_end_set_parameter(&self, param: ParamPtr) {
        self.tell(param, Told::End);
    }

    fn get_state(&self) -> PluginState {
        unreachable!("the editor has no use for the host's state")
    }

    fn set_state(&self, _: PluginState) {
        self.told.lock().push(Told::Reread);
    }

    fn request_restart(&self) {}
}

/// A system with one port each way, which counts the times that it is asked for anything.
#[derive(Default)]
pub struct System {
    pub asked: Mutex<usize>,
}

struct Interface;

impl Backend for System {
    fn client(&self) -> Result<Box<dyn Client>, String> {
        *self.asked.lock() += 1;
        Ok(Box::new(Interface))
    }
}

impl Client for Interface {
    fn outputs(&self) -> Vec<String> {
        vec!["Interface Out".to_owned()]
    }

    fn inputs(&self) -> Vec<String> {
        vec!["Interface In".to_owned()]
    }

    fn open_output(&self, _: &str) -> Result<Sender, String> {
        Ok(Box::new(|_| Ok(())))
    }

    fn open_input(&self, _: &str, _: Listener) -> Result<Box<dyn std::any::Any>, String> {
        Ok(Box::new(()))
    }
}

pub struct Cables<D> {
    pub wired: Wired<D>,
    pub now: Time,
    /// Every message that left the track.
    pub sent: Vec<Vec<u8>>,
    arrived: VecDeque<Vec<u8>>,
}

impl<D: Simulated> Track for Cables<D> {
    type SysEx = Vec<u8>;

    fn receive(&mut self) -> Option<(u32, Input<Vec<u8>>)> {
        Some((0, Input::SysEx(self.arrived.pop_front()?)))
    }

    fn send(&mut self, offset: u32, message: &[u8]) -> bool {
        self.wired.send(self.now + Duration::from_secs(offset.into()) / SAMPLE_RATE, message);
        self.sent.push(message.to_vec());
        true
    }
}

pub struct Studio<D> {
    pub session: Arc<Session>,
    pub host: Arc<Host>,
    pub system: Arc<System>,
    pub cables: Cables<D>,
    processor: Processor,
}

impl<D: Simulated> Studio<D> {
    pub fn new(family: Family, device: D) -> Self {
        let system = Arc::new(System::default());
        let (session, mut processor) = Session::new(family, Ports::new(system.clone()));
        processor.activate(SAMPLE_RATE.into(), BLOCK, false);
        processor.set_running(true);
        let keys = session.param_map().into_iter().map(|(key, param, _)| (param, key)).collect();
        let cables = Cables { wired: Wired::new(device), now: Time::ZERO, sent: Vec::new(), arrived: VecDeque::new() };
        Self { session, host: Arc::new(Host { keys, ..Host::default() }), system, cables, processor }
    }

    pub fn context(&self) -> GuiContext {
        GuiContext::new(self.host.clone())
    }

    pub fn load_demo(&self, name: &str) {
        let demos = self.session.instrument.demos();
        self.session.load(demos.iter().find(|demo| demo.name == name).expect("a demo of that name")).unwrap();
    }

    /// Sets a field or a setting.
    pub fn enter(&self, key: &str, text: &str) {
        if let Some(setting) = self.session.instrument.settings().iter().find(|setting| setting.key == key) {
            return self.session.configure(setting, setting.parse(text).expect("one of the setting's values"));
        }
        self.session.enter(self.session.instrument.find(key).expect("a field of that key"), text).unwrap();
    }

    pub fn block(&mut self) {
        let cables = &mut self.cables;
        cables.arrived.extend(cables.wired.arrived(cables.now).into_iter().map(|(_, message)| message));
        self.processor.process(Block { frames: BLOCK, ..Block::default() }, cables);
        cables.now += Duration::from_secs(BLOCK.into()) / SAMPLE_RATE;
    }

    /// Runs until nothing has been sent or waited for in a second of simulated time.
    pub fn settle(&mut self) {
        let (start, mut quiet_since) = (self.cables.now, self.cables.now);
        while self.cables.now - quiet_since < Duration::from_secs(1) {
            self.block();
            if self.session.overview().engine.busy {
                quiet_since = self.cables.now;
            }
            assert!(self.cables.now - start < Duration::from_secs(120), "the traffic never stopped");
        }
    }
}
