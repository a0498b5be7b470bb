//! The piano section plays on the nearest SuperNATURAL Acoustic instrument, or on a PCM wave where
//! there is none. The choices are model-labelled.

use super::waves::{Source, mentions};
use super::{CENTRE, SynthTone, curves, put};
use crate::integra7::control::Variant;
use crate::integra7::{Block, Draft, Part};
use crate::nord::Control::*;
use crate::translate::Reading;
use crate::translate::sheet::Sheet;
use crate::translate::sound::PianoKind::{self, *};
use crate::translate::sound::{Engine, Section};

#[derive(Clone, Copy)]
enum Voice {
    Acoustic(&'static Variant),
    /// With its decay in seconds, and its sensitivity to velocity.
    Sampled(Source, f32, i32),
}

const fn acoustic(name: &str) -> Voice {
    Voice::Acoustic(Block::SnaCommon.variant(name))
}

const HARPSICHORD: Voice = Voice::Sampled(Source::HARPSICHORD, 6.0, 0);
const FM_PIANO: Voice = Voice::Sampled(Source::FM_PIANO, 9.0, 30);

/// By a word in the sample's name. The first row that fits counts.
#[rustfmt::skip]
static BY_NAME: &[(PianoKind, &str, Voice)] = &[
    (Grand,    "royal",    acoustic("Concert Grand")),
    (Grand,    "white",    acoustic("Grand Piano1")),
    (Grand,    "italian",  acoustic("Grand Piano2")),
    (Grand,    "lady",     acoustic("Mellow Piano")),
    (Grand,    "studio",   acoustic("Bright Piano")),
    (Upright,  "honky",    acoustic("Honky-tonk")),
    (Upright,  "mellow",   acoustic("Mellow Piano")),
    (Upright,  "egrand",   acoustic("Bright Piano")),
    (Electric, "egrand",   acoustic("Bright Piano")),
    (Electric, "deep",     acoustic("Pure Vintage EP1")),
    (Electric, "ideal",    acoustic("Pure Vintage EP2")),
    (Electric, "bright",   acoustic("Pure Vintage EP3")),
    (Digital,  "grand",    acoustic("Bright Piano")),
    (Digital,  "dx7",      FM_PIANO),
    (Digital,  "ballad",   FM_PIANO),
    (Misc,     "marimba",  acoustic("Marimba")),
    (Misc,     "harpsi",   HARPSICHORD),
];

/// Otherwise the model's number chooses among these.
fn by_kind(kind: PianoKind) -> &'static [Voice] {
    match kind {
        Grand => const { &[acoustic("Concert Grand"), acoustic("Grand Piano1"), acoustic("Grand Piano2")] },
        Upright => const { &[acoustic("Upright Piano")] },
        Electric => const { &[acoustic("Pure Vintage EP1"), acoustic("Pure Vintage EP2"), acoustic("Old Hammer EP")] },
        Reed => const { &[acoustic("Pure Wurly")] },
        Clavinet => const { &[acoustic("Clav CA Flat"), acoustic("Clav CB Flat")] },
        Harpsichord => &[HARPSICHORD],
        Digital => const { &[acoustic("Dyno Piano")] },
        Misc => const { &[acoustic("Vibraphone"), acoustic("Marimba")] },
    }
}

const PICKUPS: &str = "by the CA or CB clavinet; the D settings by EQ";

fn voice(reading: &Reading) -> Voice {
    let kind = reading.near("by the nearest Roland instrument").piano_kind();
    let name = reading.view.piano_name(reading.panel).unwrap_or_default();
    let voices = by_kind(kind);
    let named = BY_NAME.iter().find(|row| row.0 == kind && mentions(name, row.1)).map(|row| row.2);
    let is_dyno = kind == Electric && matches!(reading.value(PianoTimbre), 4 | 5);
    let choice = match (is_dyno.then_some(const { acoustic("Dyno Piano") }).or(named), kind) {
        (Some(voice), _) => {
            reading.dropping("the sample's name or the timbre chooses the instrument").note(&[PianoModel]);
            return voice;
        }
        (None, Grand | Electric | Misc) => {
            reading.near("it chooses among a few similar instruments").value(PianoModel) - 1
        }
        (None, _) => {
            reading.dropping("the INTEGRA-7 has one such instrument").note(&[PianoModel]);
            reading.near(PICKUPS).value(PianoClavModel)
        }
    };
    voices[choice.max(0) as usize % voices.len()]
}

pub(super) fn is_acoustic(reading: &Reading) -> bool {
    matches!(voice(reading), Voice::Acoustic(_))
}

/// Decibels of bass, middle and treble.
pub(super) fn timbre_gains(reading: &Reading) -> [f32; 3] {
    const FLAT: [f32; 3] = [0.0; 3];
    const SOFT: [f32; 3] = [2.0, -1.0, -6.0];
    const MIDDLE: [f32; 3] = [-3.0, 4.0, -2.0];
    const BRIGHT: [f32; 3] = [-1.0, 0.0, 5.0];
    const TREBLE: [f32; 3] = [-4.0, 2.0, 3.0];
    const BRILLIANT: [f32; 3] = [-8.0, -2.0, 6.0];
    let near = reading.near("by the part's EQ, with guessed gains");
    match reading.piano_kind() {
        Clavinet => {
            // A clavinet's tone switches are the bits of these values.
            let switches = near.value(PianoTimbre) | near.value(PianoClavEqHigh) << 1;
            let low = near.value(PianoClavEqLow);
            let pickups =
                reading.near(PICKUPS).dial(PianoClavModel).pick([FLAT, FLAT, [4.0, 0.0, 0.0], [-6.0, 0.0, 1.0]]);
            let tones = [(switches | low) & 1, low & 2, switches & 2, switches & 4].into_iter();
            let chosen = tones.zip([SOFT, MIDDLE, TREBLE, BRILLIANT]).filter(|&(switch, _)| switch != 0);
            chosen.fold(pickups, |sum, (_, gains)| std::array::from_fn(|band| sum[band] + gains[band]))
        }
        Electric => near.dial(PianoTimbre).pick([FLAT, SOFT, MIDDLE, BRIGHT, [0.0, -3.0, 3.0], [4.0, -5.0, 5.0], FLAT]),
        _ => near.dial(PianoTimbre).pick([FLAT, SOFT, MIDDLE, BRIGHT, FLAT]),
    }
}

pub(super) fn paint(reading: &Reading, part: Part, sheet: &mut Sheet) {
    let section = Section { panel: reading.panel, engine: Engine::Piano };
    let kind = reading.piano_kind();
    let is_soft = reading.near("as a longer release").is_on(PianoSoftRelease) && !matches!(kind, Clavinet | Digital);
    match voice(reading) {
        Voice::Acoustic(instrument) => {
            let mut draft = Draft::new(Block::SnaCommon.of(part));
            draft.name(section.name()).choose(instrument);
            set!(draft, SnaCommon; "release_time_offset" = CENTRE + if is_soft { 12 } else { 0 });
            let noise = reading.near("as the instrument's mechanical noise: it has none for the pedal");
            if let Some(slot) = instrument.slot("String Resonance") {
                let is_on = reading.near("as Roland's string resonance").is_on(PianoResonance);
                draft.slot(slot, if is_on && matches!(kind, Grand | Upright) { 80 } else { 0 });
            }
            if let Some(slot) = instrument.slot("Hammer Noise") {
                draft.slot(slot, CENTRE + noise.value(PianoPedalNoise));
            }
            if let Some(slot) = instrument.slot("Noise Level").filter(|_| matches!(kind, Electric | Reed)) {
                draft.slot(slot, CENTRE + 16 * noise.value(PianoPedalNoise));
            }
            put(sheet, &draft);
        }
        Voice::Sampled(source, decay, sensitivity) => {
            let mut tone = SynthTone::new(section, part, 1);
            source.write(&mut tone.partials[0]);
            set!(tone.partials[0], SnsPartial;
                "amp.level" = curves::PARTIAL_LEVEL.at(1.0), "amp.level_velocity_sens" = CENTRE + sensitivity,
                "amp.env.decay_time" = curves::ENVELOPE_TIME.at(decay), "amp.env.sustain_level" = 0,
                "amp.env.release_time" = curves::ENVELOPE_TIME.at(if is_soft { 0.3 } else { 0.1 }),
            );
            tone.put(sheet);
        }
    }
}
