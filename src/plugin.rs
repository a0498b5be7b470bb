//! The three plugins, which are one shell around three instruments.

mod delay;
mod events;
mod floods;

use std::sync::Arc;

use nice_plug::prelude::*;

use self::delay::Delay;
use self::events::{Buffers, EVENT_CAPACITY, HostTrack, SysEx};
use crate::editor;
use crate::patch::Family;
use crate::port::Ports;
use crate::session::{Block, Processor, Session, preset};

/// `FAMILY` is an index into [`Family::ALL`].
pub struct Patchwire<const FAMILY: usize> {
    session: Arc<Session>,
    processor: Processor,
    buffers: Buffers,
    delay: Delay,
}

type Stage = Patchwire<{ Family::Stage as usize }>;
type Integra7 = Patchwire<{ Family::Integra7 as usize }>;
type S3000 = Patchwire<{ Family::S3000 as usize }>;

nice_export_clap!(Stage, Integra7, S3000);
nice_export_vst3!(Stage, Integra7, S3000);

impl<const FAMILY: usize> Default for Patchwire<FAMILY> {
    fn default() -> Self {
        let (session, processor) = Session::new(Family::ALL[FAMILY], Ports::system());
        Self { session, processor, buffers: Buffers::default(), delay: Delay::default() }
    }
}

impl<const FAMILY: usize> Plugin for Patchwire<FAMILY> {
    const NAME: &'static str = ["Patchwire INTEGRA-7", "Patchwire S3000", "Patchwire Stage"][FAMILY];
    const VENDOR: &'static str = "Patchwire";
    const URL: &'static str = "";
    const EMAIL: &'static str = "";
    const VERSION: &'static str = env!("CARGO_PKG_VERSION");

    // Live refuses a VST3 that has no audio bus.
    const AUDIO_IO_LAYOUTS: &'static [AudioIOLayout] = &[AudioIOLayout {
        main_input_channels: NonZeroU32::new(2),
        main_output_channels: NonZeroU32::new(2),
        ..AudioIOLayout::const_default()
    }];
    const MIDI_INPUT: MidiConfig = MidiConfig::MidiCCs;
    const MIDI_OUTPUT: MidiConfig = MidiConfig::MidiCCs;
    const SAMPLE_ACCURATE_AUTOMATION: bool = true;
    const INPUT_EVENT_CAPACITY: usize = EVENT_CAPACITY;

    type Editor = editor::Windows;
    type SysExMessage = SysEx;
    type BackgroundTask = ();

    fn params(&self) -> Arc<dyn Params> {
        self.session.clone()
    }

    fn editor(&mut self, _: AsyncExecutor<Self>) -> Option<Self::Editor> {
        editor::for_plugin(self.session.clone())
    }

    /// The framework would set the parameters one by one while audio runs, and send half a sound.
    /// The saved patch holds their values too, and goes in whole.
    fn filter_state(state: &mut PluginState) {
        state.params.clear();
    }

    fn activate(&mut self, _: &AudioIOLayout, config: &BufferConfig, context: &mut impl ActivateContext<Self>) -> bool {
        self.processor.activate(
            config.sample_rate.into(),
            config.max_buffer_size,
            config.process_mode == ProcessMode::Offline,
        );
        self.delay = Delay::new(self.processor.longest_latency(), self.processor.latency());
        context.set_latency_samples(self.processor.latency());
        true
    }

    fn reset(&mut self) {
        self.processor.set_running(true);
        self.delay.clear();
    }

    fn process(
        &mut self,
        buffer: &mut Buffer,
        _: &mut AuxiliaryBuffers,
        context: &mut impl ProcessContext<Self>,
    ) -> ProcessStatus {
        let transport = context.transport();
        let beat = if transport.playing { transport.pos_beats() } else { None };
        let block = Block { frames: buffer.samples() as u32, tempo: transport.tempo, beat };
        self.processor.process(block, &mut HostTrack::new(context, &mut self.buffers));
        let latency = self.processor.latency();
        if self.delay.set(latency) {
            context.set_latency_samples(latency);
        }
        self.delay.process(buffer.as_slice());
        // Bitwig, Cubase and others suspend a plugin that is silent, as we always are.
        ProcessStatus::KeepAlive
    }

    fn stop_processing(&mut self) {
        self.processor.set_running(false);
    }

    fn deactivate(&mut self) {
        self.processor.deactivate();
    }
}

impl<const FAMILY: usize> ClapPlugin for Patchwire<FAMILY> {
    const CLAP_ID: &'static str = ["org.patchwire.integra7", "org.patchwire.s3000", "org.patchwire.stage"][FAMILY];
    const CLAP_DESCRIPTION: Option<&'static str> = Some(
        [
            "Automates and recalls a Roland INTEGRA-7",
            "Automates and recalls an Akai S3000-family sampler",
            "Plays Nord Stage 2 and 3 programs on other instruments",
        ][FAMILY],
    );
    const CLAP_MANUAL_URL: Option<&'static str> = None;
    const CLAP_SUPPORT_URL: Option<&'static str> = None;
    const CLAP_FEATURES: &'static [ClapFeature] =
        &[ClapFeature::Instrument, ClapFeature::NoteEffect, ClapFeature::Utility, ClapFeature::Stereo];
}

impl<const FAMILY: usize> Vst3Plugin for Patchwire<FAMILY> {
    const VST3_CLASS_ID: [u8; 16] = preset::vst3_class(Family::ALL[FAMILY]);
    const VST3_SUBCATEGORIES: &'static [Vst3SubCategory] = &[Vst3SubCategory::Instrument, Vst3SubCategory::External];
}
