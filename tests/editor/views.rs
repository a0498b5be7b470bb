//! Every view that the editor has, with a sound that shows it off.

use patchwire::editor::page_names;
use patchwire::patch::Family;
use patchwire::patch::settings::TRACK_REPLIES;
use patchwire::simulator::Simulated;

use super::studio::Studio;

pub struct View {
    pub name: String,
    /// The saved choices that lead to it, as `key=value;...`.
    choices: String,
    /// What is typed into the sound first, likewise.
    pub edits: &'static str,
}

/// A name, choices and edits, for the views that a page has beyond its first.
#[rustfmt::skip]
const FURTHER: &[(Family, &str, &str, &str)] = &[
    (Family::Stage, "split", "page=Organ & Piano", "split.on=On;split.mid.on=On;split.mid.width=6;a.organ.kb_zone=--OO;a.piano.on=On;a.piano.kb_zone=OO--"),
    (Family::Stage, "lead", "page=Synth;keyboard=1", "a.synth.on=On;a.synth.filter.freq=1.2 kHz;a.synth.filter.res=4.0;a.synth.filter.mod=Env 4.0;a.synth.filter.freq.morph.wheel=7.0 kHz"),
    (Family::Stage, "vox", "page=Organ & Piano;keyboard=0", "a.organ.type=Vox"),
    (Family::Stage, "farfisa", "page=Organ & Piano", "a.organ.type=Farfisa"),
    (Family::Stage, "samples", "page=Program", "settings.target=S3000"),
    (Family::S3000, "layers", "page=Keygroups;keygroup=2;zone=1", "program.keygroups=4;keygroup4.key.low=F#6;keygroup4.zone1.velocity.low=40;keygroup3.key.high=F6;keygroup2.key.high=G4;keygroup2.zone1.velocity.high=79;keygroup2.zone2.sample=SAWTOOTH;keygroup2.zone2.velocity.low=80;keygroup2.zone2.velocity.high=127;keygroup3.key.low=G#4;keygroup3.zone1.sample=GLASS BELL"),
    (Family::Integra7, "synth common", "page=Tone;partial=3", ""),
    (Family::Integra7, "two parts", "page=Part", "part3.receive.channel=1;part3.key_range_lower=C4;part.key_range_upper=B3;part.eq.switch=On;part.eq.mid_gain=+8"),
    (Family::Integra7, "organ", "page=Tone;part=1", "part2.tone=SN-A 0001;part2.sna.instrument=TW Organ"),
    (Family::Integra7, "rotary", "page=Effects", "part2.mfx.type=Rotary 3;chorus.type=Delay;reverb.type=Hall 1"),
    (Family::Integra7, "unknown tone", "page=Tone;part=9", ""),
    (Family::Integra7, "pcm partial", "page=Tone;part=3;partial=0", "part4.tone=PCM-S 0001"),
    (Family::Integra7, "pcm common", "page=Tone;partial=4", ""),
    (Family::Integra7, "pcm mix", "page=Tone;partial=5", ""),
    (Family::Integra7, "drum notes", "page=Tone;part=4", "part5.tone=SN-D 0001;part5.snd.note36.instrument=1;part5.snd.note38.instrument=20"),
    (Family::Integra7, "drum kit", "page=Tone;kit=1", ""),
    (Family::Integra7, "pcm drum kit", "page=Tone;part=5", "part6.tone=PCM-D 0001"),
    (Family::Integra7, "pcm drum notes", "page=Tone;kit=0", ""),
];

pub fn demo(family: Family) -> &'static str {
    ["Wire Pad", "PULSE SPLIT", "Gospel Organ"][family as usize]
}

/// In an order in which they can be entered one after another.
pub fn all(family: Family) -> Vec<View> {
    let pages = page_names(family).into_iter().map(|page| View {
        name: page.to_lowercase(),
        choices: format!("page={page}"),
        edits: "",
    });
    let further = FURTHER.iter().filter(|(owner, ..)| *owner == family);
    pages
        .chain(further.map(|&(_, name, choices, edits)| View {
            name: name.to_owned(),
            choices: choices.to_owned(),
            edits,
        }))
        .collect()
}

/// Loads the demo, with a return cable.
pub fn prepare<D: Simulated>(studio: &mut Studio<D>) {
    studio.session.configure(&TRACK_REPLIES, 1);
    studio.load_demo(demo(studio.session.family()));
}

impl View {
    pub fn enter<D: Simulated>(&self, studio: &mut Studio<D>) {
        pairs(self.edits).for_each(|(key, text)| studio.enter(key, text));
        studio.settle();
        pairs(&self.choices).for_each(|(key, value)| studio.session.set_view(key, value));
    }
}

fn pairs(text: &str) -> impl Iterator<Item = (&str, &str)> {
    text.split(';').filter_map(|pair| pair.split_once('='))
}
