//! Programs of our own, on the four waves that a sampler holds when it is switched on.

use super::S3000;
use crate::patch::{Family, Fields, Patch, Program};

/// A name, a category, and edits to a new program, each as `key=text`.
#[rustfmt::skip]
const DEMOS: [(&str, &str, &[&str]); 4] = [
    ("WIRE BASS", "Bass", &[
        "program.keygroups=1", "program.midi.legato=On", "program.midi.polyphony=1", "program.filter.mod2.source=Wheel",
        "keygroup.zone1.sample=SAWTOOTH", "keygroup.zone2.sample=SQUARE", "keygroup.zone2.velocity.high=127",
        "keygroup.zone2.tune=-12", "keygroup.zone2.loudness=-6", "keygroup.velocity_crossfade=Off",
        "keygroup.filter.freq=52", "keygroup.filter.resonance=8", "keygroup.filter.key_follow=6",
        "keygroup.filter.mod2.amount=12", "keygroup.filter.mod3.amount=11", "keygroup.env2.rate2=0",
        "keygroup.env2.rate3=52", "keygroup.env2.level3=10", "keygroup.env1.release=35", "program.lfo1.wheel=0",
    ]),
    ("COPPER PAD", "Pad", &[
        "program.keygroups=1", "program.loudness=74", "program.amp.velocity=8", "program.lfo2.rate=3",
        "keygroup.zone1.sample=SAWTOOTH", "keygroup.zone1.tune=-0.07", "keygroup.zone1.pan=-35",
        "keygroup.zone2.sample=SAWTOOTH", "keygroup.zone2.tune=0.07", "keygroup.zone2.pan=35",
        "keygroup.zone2.velocity.high=127", "keygroup.velocity_crossfade=Off", "keygroup.filter.freq=70",
        "keygroup.filter.resonance=3", "keygroup.filter.mod2.amount=3", "keygroup.env1.attack=76",
        "keygroup.env1.release=68",
    ]),
    ("TIN BELL", "Keys", &[
        "program.keygroups=2", "program.amp.velocity=30", "keygroup.env1.attack=0", "keygroup.env1.sustain=0",
        "keygroup.env1.decay=76", "keygroup.env1.release=70", "keygroup.velocity_crossfade=Off",
        "keygroup2.zone1.tune=17.58", "keygroup2.zone1.loudness=-12", "keygroup2.zone2.sample=SINE",
        "keygroup2.zone2.velocity.high=127", "keygroup2.zone2.tune=29.2", "keygroup2.zone2.loudness=-20",
        "keygroup2.env1.decay=64",
    ]),
    ("PULSE SPLIT", "Split", &[
        "program.keygroups=2", "keygroup1.key.high=B2", "keygroup1.zone1.sample=SQUARE", "keygroup1.filter.freq=60",
        "keygroup1.env1.decay=66", "keygroup1.env1.sustain=80", "keygroup2.key.low=C3", "keygroup2.zone1.sample=PULSE",
        "keygroup2.filter.freq=82", "keygroup2.filter.resonance=6", "keygroup2.filter.mod1.amount=6",
    ]),
];

pub fn all() -> Vec<Program> {
    let build = |(name, category, edits): (&str, &str, &[&str])| {
        let mut patch = Patch::blank(S3000.size());
        let edits = edits.iter().filter_map(|edit| edit.split_once('=')).chain([("program.name", name)]);
        for (key, text) in edits {
            let entered = S3000.find(key).map(|field| S3000.enter(&mut patch, field, text));
            debug_assert!(matches!(entered, Some(Ok(_))), "{name}: {key}={text}");
        }
        let runs = Program::runs_of(&patch);
        Program { family: Family::S3000, format: "a3p", name: name.to_owned(), category: category.to_owned(), runs }
    };
    DEMOS.map(build).into()
}
