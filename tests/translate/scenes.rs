//! For each control, a small program in which it matters and competes with nothing.

use patchwire::nord::Model;
use patchwire::patch::{Fields, Patch};
use patchwire::translate::Stage;

use crate::stage::{field, program};

/// Every row whose first column begins the key applies. `*` is the panel. Of texts parted by `|`, the
/// model's own is taken, and a control that the model lacks is passed over.
#[rustfmt::skip]
const SCENES: &[(&str, &str)] = &[
    ("", "a.organ.on=Off; b.organ.on=Off; *.on=On"),
    ("on", "*.organ.on=On"),
    ("organ.", "*.organ.on=On"),
    ("organ.vibrato_mode", "*.organ.preset1.vibrato.on=On"),
    ("organ.preset1.percussion", "*.organ.preset1.percussion.on=On"),
    ("organ.preset2", "*.organ.preset=2"),
    ("organ.preset2.percussion", "*.organ.preset2.percussion.on=On"),
    ("piano.", "*.piano.on=On"),
    ("piano.detune", "b.on=On; b.piano.on=On"),
    ("piano.clav", "*.piano.type=Clav|Clavinet"),
    ("synth.", "*.synth.on=On"),
    ("synth.glide", "*.synth.voice=Mono"),
    ("synth.osc.ctrl", "*.synth.osc.config=8 MixSqr; *.synth.osc.wave=ShP|Saw"),
    ("synth.osc.mod", "*.synth.osc.config=8 MixSqr; *.synth.osc.wave=ShP|Saw"),
    ("synth.osc.pitch", "*.synth.osc.config=8 MixSqr"),
    ("synth.osc.detune", "*.synth.osc.wave=dtn|Saw"),
    ("synth.osc.fast_attack", "*.synth.osc.type=Sample"),
    ("synth.mod_env", "*.synth.filter.mod=Env 5.0"),
    ("synth.lfo", "*.synth.filter.lfo_amount=5.0"),
    ("synth.arp", "*.synth.arp.on=On; *.synth.arp.master_clock=On; *.synth.arp.rate=1/16"),
    ("effect1", "*.piano.on=On; *.effect1.on=On"),
    ("effect2", "*.piano.on=On; *.effect2.on=On"),
    ("amp_eq", "*.piano.on=On; *.amp_eq.on=On; *.amp_eq.type=Twin; *.amp_eq.mid=+6.0 dB"),
    ("delay", "*.synth.on=On; *.delay.on=On"),
    ("compressor", "*.piano.on=On; *.compressor.on=On"),
    ("reverb", "*.piano.on=On; *.reverb.on=On"),
    ("rotary", "*.organ.on=On; *.rotary.on=On"),
    ("output", "*.organ.on=On; *.piano.on=On; *.output.sub_source=Piano; *.output.sub_destination=3-4"),
    ("extern", "*.extern.on=On; *.extern.channel=14; *.extern.cc.send_on_load=On; *.extern.cc.on=On"),
    ("extern.bank", "*.extern.program.send_on_load=On; *.extern.program.on=On"),
    ("extern.program", "*.extern.program.on=On"),
    ("extern.volume", "*.extern.volume.on=On"),
    ("extern.cc.send_on_load", "*.extern.cc.send_on_load=Off"),
    ("transpose", "*.organ.on=On; transpose.on=On; transpose=+2"),
    ("master_clock", "*.synth.on=On; *.synth.filter.lfo_amount=5.0; *.synth.lfo.master_clock=On"),
    ("dual_kb", "b.organ.on=On; b.piano.on=On; dual_kb.on=On"),
    ("split", "*.organ.on=On; *.piano.on=On; *.organ.kb_zone=-O--|UP; *.piano.kb_zone=---O|HI"),
    ("split", SPLIT),
];

const SPLIT: &str = "split.on=On; split.low.on=On; split.mid.on=On; split.high.on=On";

pub fn scene(model: Model, key: &str) -> Patch {
    let (panel, key) = key.split_once('.').filter(|(panel, _)| panel.len() == 1).unwrap_or(("a", key));
    let rows = SCENES.iter().filter(|(start, _)| key.starts_with(start)).map(|&(_, entries)| entries);
    let mut patch = program(model, "");
    for entry in rows.chain(key.ends_with("kb_zone").then_some(SPLIT)).flat_map(|entries| entries.split(';')) {
        let (key, texts) = entry.trim().split_once('=').unwrap();
        let field = field(&key.replace('*', panel));
        let is_entered = texts.split('|').any(|text| Stage.enter(&mut patch, field, text).is_ok());
        assert!(is_entered || Stage.shown(&patch, field) == "n/a", "{entry}");
    }
    patch
}
