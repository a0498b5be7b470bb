//! A real CLAP host for the built bundle, shared by the tests, the demo and the benchmarks.
#![allow(dead_code, reason = "each of them uses a part")]

use std::ffi::CString;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::time::Duration;

use clack_extensions::gui::{GuiSize, HostGui, HostGuiImpl};
use clack_extensions::latency::{HostLatency, HostLatencyImpl, PluginLatency};
use clack_extensions::params::{
    HostParams, HostParamsImplMainThread, HostParamsImplShared, ParamClearFlags, ParamInfoBuffer, ParamRescanFlags,
    PluginParams,
};
use clack_extensions::render::{PluginRender, RenderMode};
use clack_extensions::state::PluginState;
use clack_host::events::event_types::{MidiEvent, MidiSysExEvent, ParamValueEvent, TransportEvent};
use clack_host::events::io::{OutputEventBuffer, TryPushError};
use clack_host::events::spaces::CoreEventSpace;
use clack_host::prelude::*;
use patchwire::patch::Family;

/// A bundle that `cargo xtask` built, if it is running us.
pub fn bundled(name: &str) -> Option<PathBuf> {
    std::env::var_os("PATCHWIRE_BUNDLES").map(|folder| Path::new(&folder).join(name))
}

/// The same plugins as cargo built them for this run, with its features.
pub fn own_library() -> PathBuf {
    let name = format!("{}patchwire{}", std::env::consts::DLL_PREFIX, std::env::consts::DLL_SUFFIX);
    std::env::current_exe().unwrap().parent().unwrap().with_file_name("deps").join(name)
}

#[derive(Default)]
pub struct Shared {
    callback: AtomicBool,
    pub rescans: AtomicUsize,
}

impl SharedHandler<'_> for Shared {
    fn request_restart(&self) {}

    fn request_process(&self) {}

    fn request_callback(&self) {
        self.callback.store(true, Ordering::Relaxed);
    }
}

impl HostParamsImplShared for Shared {
    fn request_flush(&self) {}
}

impl HostGuiImpl for Shared {
    fn resize_hints_changed(&self) {}

    fn request_resize(&self, _: GuiSize) -> Result<(), HostError> {
        Ok(())
    }

    fn request_show(&self) -> Result<(), HostError> {
        Ok(())
    }

    fn request_hide(&self) -> Result<(), HostError> {
        Ok(())
    }

    fn closed(&self, _: bool) {}
}

pub struct MainThread<'a>(&'a Shared);

impl<'a> MainThreadHandler<'a> for MainThread<'a> {}

impl HostParamsImplMainThread for MainThread<'_> {
    fn rescan(&self, _: ParamRescanFlags) {
        self.0.rescans.fetch_add(1, Ordering::Relaxed);
    }

    fn clear(&self, _: ClapId, _: ParamClearFlags) {}
}

impl HostLatencyImpl for MainThread<'_> {
    fn changed(&self) {}
}

pub struct Host;

impl HostHandlers for Host {
    type Shared<'a> = Shared;
    type MainThread<'a> = MainThread<'a>;
    type AudioProcessor<'a> = ();

    fn declare_extensions(builder: &mut HostExtensions<Self>, _: &Shared) {
        builder.register::<HostParams>().register::<HostLatency>().register::<HostGui>();
    }
}

#[derive(Clone, Debug, PartialEq)]
pub enum In {
    /// An id, and a number of steps from the lowest value.
    Param(u32, f64),
    Midi(Vec<u8>),
}

/// A message that left the plugin.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Out {
    pub sample: u64,
    pub bytes: Vec<u8>,
}

#[derive(Clone, Debug)]
pub struct ParamInfo {
    pub id: u32,
    pub name: String,
    pub group: String,
    pub steps: f64,
    pub default: f64,
}

/// The framework's id for a parameter's key.
pub fn id(key: &str) -> u32 {
    key.bytes().fold(0_u32, |hash, byte| hash.wrapping_mul(31).wrapping_add(byte.into())) & 0x7FFF_FFFF
}

/// Takes a block's events without allocating.
struct Collector {
    events: Vec<(u32, usize)>,
    bytes: Vec<u8>,
    room: usize,
}

impl OutputEventBuffer for Collector {
    fn try_push(&mut self, event: &UnknownEvent) -> Result<(), TryPushError> {
        let note = |status: u8, at: Pckn, velocity: f64| {
            [status | at.raw_channel() as u8, at.raw_key() as u8, (velocity * 127.0).round() as u8]
        };
        let short: [u8; 3];
        let bytes: &[u8] = match event.as_core_event() {
            // SAFETY: The bytes are valid during this call, and are copied in it.
            Some(CoreEventSpace::MidiSysEx(sysex)) => unsafe { sysex.data() },
            Some(event) => {
                short = match event {
                    CoreEventSpace::Midi(midi) => midi.data(),
                    CoreEventSpace::NoteOn(on) => note(0x90, on.pckn(), on.velocity()),
                    CoreEventSpace::NoteOff(off) => note(0x80, off.pckn(), off.velocity()),
                    CoreEventSpace::NoteExpression(pressure) => note(0xA0, pressure.pckn(), pressure.value()),
                    _ => return Ok(()),
                };
                &short[..if (0xC0..0xE0).contains(&short[0]) { 2 } else { 3 }]
            }
            None => return Ok(()),
        };
        if self.events.len() >= self.room {
            return Err(TryPushError::new());
        }
        self.events.push((event.header().time(), bytes.len()));
        self.bytes.extend_from_slice(bytes);
        Ok(())
    }
}

/// The audio thread's side of an active plugin.
pub struct Audio {
    processor: StartedPluginAudioProcessor<Host>,
    ports: [AudioPorts; 2],
    events: EventBuffer,
    collector: Collector,
    pub input: [Vec<f32>; 2],
    pub output: [Vec<f32>; 2],
    pub transport: Option<TransportEvent>,
    pub rate: f64,
    pub block: u32,
    pub now: u64,
}

impl Audio {
    pub fn time(&self, sample: u64) -> Duration {
        Duration::from_secs_f64(sample as f64 / self.rate)
    }

    /// The host refuses any more events than this in a block.
    pub fn set_room(&mut self, events: usize) {
        self.collector.room = events;
    }

    pub fn process(&mut self, frames: u32, inputs: &[(u32, In)]) -> Vec<Out> {
        self.process_within(frames, inputs, |call| call())
    }

    /// `around` gets the call into the plugin, and nothing else, to time or watch.
    pub fn process_within(
        &mut self,
        frames: u32,
        inputs: &[(u32, In)],
        around: impl FnOnce(&mut dyn FnMut()),
    ) -> Vec<Out> {
        self.events.clear();
        for (time, input) in inputs {
            match input {
                In::Param(id, value) => {
                    self.events.push(&ParamValueEvent::new(*time, ClapId::new(*id), Pckn::match_all(), *value))
                }
                In::Midi(bytes) if (0x80..0xF0).contains(&bytes[0]) => {
                    self.events.push(&MidiEvent::new(*time, 0, [bytes[0], bytes[1], *bytes.get(2).unwrap_or(&0)]))
                }
                // SAFETY: `inputs` outlives the call, after which the buffer is only cleared.
                In::Midi(bytes) => self.events.push(&unsafe { MidiSysExEvent::new(*time, 0, bytes) }),
            }
        }
        let ([input_ports, output_ports], length) = (&mut self.ports, frames as usize);
        let channels = AudioPortBufferType::f32_input_only(
            self.input.iter_mut().map(|channel| InputChannel::variable(&mut channel[..length])),
        );
        let input = input_ports.with_input_buffers([AudioPortBuffer { latency: 0, channels }]);
        let channels =
            AudioPortBufferType::f32_output_only(self.output.iter_mut().map(|channel| &mut channel[..length]));
        let mut output = output_ports.with_output_buffers([AudioPortBuffer { latency: 0, channels }]);
        let (events, mut collected) = (self.events.as_input(), OutputEvents::from_buffer(&mut self.collector));
        around(&mut || {
            self.processor
                .process(&input, &mut output, &events, &mut collected, None, self.transport.as_ref())
                .unwrap();
        });
        assert!(self.collector.events.is_sorted_by_key(|(time, _)| *time), "events left out of order");
        let mut bytes = self.collector.bytes.drain(..);
        let sent = self.collector.events.drain(..).map(|(time, length)| Out {
            sample: self.now + u64::from(time),
            bytes: bytes.by_ref().take(length).collect(),
        });
        let sent = sent.collect();
        self.now += u64::from(frames);
        sent
    }
}

pub struct Plugin {
    pub audio: Option<Audio>,
    pub instance: PluginInstance<Host>,
}

impl Plugin {
    pub fn new(family: Family) -> Self {
        Self::from_file(
            &bundled("Patchwire.clap").unwrap_or_else(own_library),
            &format!("org.patchwire.{}", family.key()),
        )
    }

    pub fn from_file(file: &Path, id: &str) -> Self {
        // SAFETY: It is our own plugin.
        let entry = unsafe { PluginEntry::load(file) }.unwrap_or_else(|error| panic!("{}: {error}", file.display()));
        let host = HostInfo::new("Patchwire's test host", "Patchwire", "", "1").unwrap();
        let instance = PluginInstance::new(
            |()| Shared::default(),
            |shared| MainThread(shared),
            &entry,
            &CString::new(id).unwrap(),
            &host,
        );
        Self { audio: None, instance: instance.unwrap() }
    }

    pub fn activated(mut self, rate: f64, block: u32) -> Self {
        self.activate(rate, block);
        self
    }

    /// Time runs on from any earlier activation.
    pub fn activate(&mut self, rate: f64, block: u32) {
        let now = self.audio.as_ref().map_or(0, |audio| (audio.now as f64 / audio.rate * rate).ceil() as u64);
        self.deactivate();
        let configuration =
            PluginAudioConfiguration { sample_rate: rate, min_frames_count: 1, max_frames_count: block };
        let processor = self.instance.activate(|_, _| (), configuration).unwrap().start_processing().unwrap();
        let channels = || [(); 2].map(|()| vec![0.0; block as usize]);
        let collector =
            Collector { events: Vec::with_capacity(1 << 13), bytes: Vec::with_capacity(1 << 16), room: 1 << 13 };
        let ports = [(); 2].map(|()| AudioPorts::with_capacity(2, 1));
        self.audio = Some(Audio {
            processor,
            ports,
            events: EventBuffer::new(),
            collector,
            input: channels(),
            output: channels(),
            transport: None,
            rate,
            block,
            now,
        });
    }

    pub fn deactivate(&mut self) {
        if let Some(audio) = self.audio.take() {
            self.instance.deactivate(audio.processor.stop_processing());
        }
    }

    pub fn audio(&mut self) -> &mut Audio {
        self.audio.as_mut().expect("the plugin is not active")
    }

    /// One block, then whatever the plugin asked of the main thread.
    pub fn process(&mut self, inputs: &[(u32, In)]) -> Vec<Out> {
        let block = self.audio().block;
        let sent = self.audio().process(block, inputs);
        self.idle();
        sent
    }

    pub fn idle(&mut self) {
        if self.instance.access_shared_handler(|shared| shared.callback.swap(false, Ordering::Relaxed)) {
            self.instance.call_on_main_thread_callback();
        }
    }

    pub fn save(&mut self) -> Vec<u8> {
        let (handle, mut state) = (self.instance.plugin_handle(), Vec::new());
        handle.get_extension::<PluginState>().unwrap().save(&handle, &mut state).unwrap();
        state
    }

    /// Whether the framework could read the stream.
    pub fn load(&mut self, mut state: &[u8]) -> bool {
        let handle = self.instance.plugin_handle();
        handle.get_extension::<PluginState>().unwrap().load(&handle, &mut state).is_ok()
    }

    pub fn params(&mut self) -> Vec<ParamInfo> {
        let (handle, mut buffer) = (self.instance.plugin_handle(), ParamInfoBuffer::new());
        let params = handle.get_extension::<PluginParams>().unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        let describe = |index| {
            let info = params.get_info(&handle, index, &mut buffer).unwrap();
            ParamInfo {
                id: info.id.get(),
                name: text(info.name),
                group: text(info.module),
                steps: info.max_value,
                default: info.default_value,
            }
        };
        (0..params.count(&handle)).map(describe).collect()
    }

    pub fn value(&mut self, id: u32) -> f64 {
        let handle = self.instance.plugin_handle();
        handle
            .get_extension::<PluginParams>()
            .unwrap()
            .get_value(&handle, ClapId::new(id))
            .expect("no such parameter")
            .round()
    }

    pub fn text_of(&mut self, id: u32, value: f64) -> String {
        let (handle, mut buffer) = (self.instance.plugin_handle(), [0; 256]);
        let text =
            handle.get_extension::<PluginParams>().unwrap().value_to_text(&handle, ClapId::new(id), value, &mut buffer);
        String::from_utf8_lossy(text.unwrap()).into_owned()
    }

    /// What the host shows for a parameter.
    pub fn shown(&mut self, key: &str) -> String {
        let value = self.value(id(key));
        self.text_of(id(key), value)
    }

    pub fn parse(&mut self, id: u32, text: &str) -> Option<f64> {
        let handle = self.instance.plugin_handle();
        handle
            .get_extension::<PluginParams>()
            .unwrap()
            .text_to_value(&handle, ClapId::new(id), &CString::new(text).unwrap())
            .map(f64::round)
    }

    /// The event for typing `text` into a parameter.
    pub fn typed(&mut self, key: &str, text: &str) -> In {
        In::Param(id(key), self.parse(id(key), text).unwrap_or_else(|| panic!("{key} does not take \"{text}\"")))
    }

    /// Sets a parameter with no `process()` call.
    pub fn flush(&mut self, key: &str, text: &str) {
        let value = self.parse(id(key), text).unwrap();
        let event = [ParamValueEvent::new(0, ClapId::new(id(key)), Pckn::match_all(), value)];
        let params = self.instance.plugin_handle().get_extension::<PluginParams>().unwrap();
        let (input, mut output) = (InputEvents::from_buffer(&event), OutputEvents::void());
        match &mut self.audio {
            Some(audio) => params.flush_active(&mut audio.processor.plugin_handle(), &input, &mut output),
            None => params.flush(&mut self.instance.inactive_plugin_handle().unwrap(), &input, &mut output),
        }
    }

    pub fn latency(&mut self) -> u32 {
        let handle = self.instance.plugin_handle();
        handle.get_extension::<PluginLatency>().unwrap().get(&handle)
    }

    /// Starts or ends a bounce.
    pub fn set_offline(&mut self, offline: bool) {
        let handle = self.instance.plugin_handle();
        handle
            .get_extension::<PluginRender>()
            .unwrap()
            .set(&handle, if offline { RenderMode::Offline } else { RenderMode::Realtime })
            .unwrap();
        let (rate, block) = (self.audio().rate, self.audio().block);
        self.activate(rate, block);
    }
}

impl Drop for Plugin {
    fn drop(&mut self) {
        self.deactivate();
    }
}
