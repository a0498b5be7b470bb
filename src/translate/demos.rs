//! Stage 3 programs of our own, each given as what is dialled into the initial program.

use super::Stage;
use crate::nord::{facts, file};
use crate::patch::{CellsMut, Fields, Patch, Program};

/// Name, category and settings.
#[rustfmt::skip]
const DEMOS: &[(&str, &str, &str)] = &[
    ("Gospel Organ", "Organ", "
        a.organ.preset1.drawbar.1=6; a.organ.preset1.drawbar.4=5; a.organ.preset1.drawbar.9=2; a.organ.volume=-2.0 dB;
        a.organ.preset1.drawbar.5.morph.wheel=6; a.organ.preset1.drawbar.6.morph.wheel=8; a.organ.preset1.vibrato.on=On;
        a.organ.preset1.percussion.on=On; a.organ.preset1.percussion.third=On; a.organ.preset1.percussion.fast=On;
        a.rotary.on=On; rotary.drive=2.5; rotary.speed.morph.aftertouch=On; a.reverb.on=On; a.reverb.amount=2.0"),
    ("Concert Piano", "Grand", "
        a.organ.on=Off; a.piano.on=On; a.piano.string_resonance=On; a.piano.pedal_noise=On; a.piano.soft_release=On;
        a.reverb.on=On; a.reverb.type=Hall 1; a.reverb.amount=2.8"),
    ("Detuned Lead", "Lead", "
        a.organ.on=Off; a.synth.on=On; a.synth.volume=-4.0 dB; a.synth.voice=Legato; a.synth.glide=1.5;
        a.synth.vibrato=Wheel; a.synth.osc.config=4 Detune; a.synth.osc.ctrl=0.13; a.synth.filter.type=Mini Moog;
        a.synth.filter.freq=1.2 kHz; a.synth.filter.freq.morph.aftertouch=5.0 kHz; a.synth.filter.res=2.5;
        a.synth.filter.mod=Env 4.0; a.synth.filter.kb_track=2/3; a.synth.mod_env.decay=505 ms;
        a.delay.on=On; a.delay.master_clock=On; a.delay.tempo=1/8D; a.delay.amount=2.5"),
    ("Slow Pad", "Pad", "
        a.organ.on=Off; a.synth.on=On; a.synth.volume=-6.0 dB; a.synth.osc.type=Super; a.synth.osc.wave=Super Wave Saw;
        a.synth.filter.type=LP12; a.synth.filter.freq=880 Hz; a.synth.filter.freq.morph.wheel=7.0 kHz;
        a.synth.filter.lfo_amount=1.5; a.synth.lfo.rate=0.20 Hz; a.synth.amp_env.attack=810 ms;
        a.synth.amp_env.release=2.07 s; a.effect2.on=On; a.effect2.source=Synth; a.effect2.type=Chorus 1;
        a.effect2.rate=2.5; a.reverb.on=On; a.reverb.type=Hall 2; a.reverb.amount=4.5"),
    ("Arpeggio and Tines", "Arpeggio", "
        split.on=On; split.mid.on=On; a.organ.on=Off; a.piano.on=On; a.piano.kb_zone=--OO; a.piano.type=Electric;
        a.effect1.on=On; a.effect1.rate=4.0; a.effect1.amount=3.0; a.effect1.amount.morph.pedal=9.0;
        a.synth.on=On; a.synth.kb_zone=OO--; a.synth.volume=-7.0 dB; a.synth.osc.wave=Square; a.synth.filter.freq=440 Hz;
        a.synth.filter.freq.morph.wheel=3.5 kHz; a.synth.filter.res=3.5; a.synth.filter.mod=Env 5.0;
        a.synth.mod_env.decay=188 ms; a.synth.arp.on=On; a.synth.arp.master_clock=On; a.synth.arp.rate=1/16;
        a.synth.arp.range=2 Octaves; a.synth.arp.pattern=Up/Down; a.reverb.on=On; a.reverb.amount=2.5"),
];

pub(super) fn all() -> Vec<Program> {
    let build = |&(name, category, settings): &(&str, &str, &str)| {
        let mut patch = Patch::blank(Stage.size());
        for (key, text) in settings.split(';').filter_map(|setting| setting.trim().split_once('=')) {
            Stage.enter(&mut patch, Stage.find(key)?, text).ok()?;
        }
        let (start, bytes) = facts::category_bytes(category)?;
        patch.put_all(start, &bytes);
        Some(file::program(&patch, "ns3f", name))
    };
    DEMOS.iter().filter_map(build).collect()
}
