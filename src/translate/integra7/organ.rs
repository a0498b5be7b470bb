//! The B3 and Pipe 1 play on the TW Organ. The others are built from three partials, an octave apart.

use super::waves::Source;
use super::{CENTRE, SynthTone, curves, put};
use crate::integra7::{Block, Draft, Part};
use crate::nord::Control::*;
use crate::translate::Reading;
use crate::translate::sheet::Sheet;
use crate::translate::sound::{Engine, OrganModel, Section};

/// A model-labelled recipe for an organ that the INTEGRA-7 lacks.
struct Recipe {
    /// At 16, 8 and 4 feet.
    sources: [Source; 3],
    /// With every drawbar in.
    cutoff: f32,
    /// For each drawbar: the partial that it feeds, by how much, and how far it opens the filter.
    drawbars: [(usize, f32, f32); 9],
}

/// 16', 8', 4', 2', the mixtures II, III and IV, then the flute and reed tones.
#[rustfmt::skip]
const VOX: Recipe = Recipe {
    sources: [Source::SQUARE; 3],
    cutoff: 84.0,
    drawbars: [(0, 1.0, 0.0), (1, 1.0, 0.0), (2, 1.0, 0.0), (2, 0.5, 5.0), (2, 0.3, 3.0), (2, 0.3, 5.0), (2, 0.3, 6.0), (1, 0.0, -8.0), (1, 0.0, 22.0)],
};

/// Bass 16, Strings 16, Flute 8, Oboe 8, Trumpet 8, Strings 8, Flute 4, Strings 4, and 2 2/3.
#[rustfmt::skip]
const FARFISA: Recipe = Recipe {
    sources: [Source::SQUARE, Source::SAW, Source::SAW],
    cutoff: 82.0,
    drawbars: [(0, 1.0, 0.0), (0, 0.7, 7.0), (1, 1.0, 0.0), (1, 0.7, 6.0), (1, 0.8, 7.0), (1, 0.7, 9.0), (2, 1.0, 0.0), (2, 0.7, 9.0), (2, 0.5, 6.0)],
};

/// Ranks at the footages of a B3's drawbars.
#[rustfmt::skip]
const PIPES: Recipe = Recipe {
    sources: [Source::POSITIVE, Source::POSITIVE, Source::PIPES],
    cutoff: 96.0,
    drawbars: [(0, 1.0, 0.0), (1, 0.3, 0.0), (1, 1.0, 0.0), (2, 1.0, 0.0), (2, 0.4, 4.0), (2, 0.5, 6.0), (2, 0.3, 6.0), (2, 0.3, 7.0), (2, 0.3, 8.0)],
};

pub(super) fn is_tonewheel(reading: &Reading) -> bool {
    matches!(reading.organ_model(), OrganModel::B3 | OrganModel::Pipe1)
}

pub(super) fn paint(reading: &Reading, part: Part, sheet: &mut Sheet) {
    let section = Section { panel: reading.panel, engine: Engine::Organ };
    reading.exact().note(&[OrganPreset]);
    let model = reading.organ_model();
    let recipe = match model {
        OrganModel::B3 | OrganModel::Pipe1 => return put(sheet, &tonewheels(reading, section, part)),
        OrganModel::Vox => &VOX,
        OrganModel::Farfisa => &FARFISA,
        OrganModel::Pipe2 => &PIPES,
    };
    reading.near("by a SuperNATURAL Synth tone of three partials").note(&[OrganType]);
    let drawbars = reading.near("as the level and brightness of three partials").drawbars();
    let pulled = || recipe.drawbars.iter().zip(drawbars.map(|drawbar| f32::from(drawbar) / 8.0));
    let cutoff = recipe.cutoff + pulled().map(|(drawbar, pull)| drawbar.2 * pull).sum::<f32>();
    let scanner = reading.near("as the partials' LFO").scanner();
    let hertz = curves::SCANNER_HERTZ[usize::from(scanner.is_none_or(|scanner| !scanner.is_slow))];
    let (attack, release) = if model == OrganModel::Pipe2 { (0.02, 0.15) } else { (0.0, 0.01) };

    let mut tone = SynthTone::new(section, part, recipe.sources.len());
    for (index, (partial, source)) in tone.partials.iter_mut().zip(recipe.sources).enumerate() {
        let own = || pulled().filter(|(drawbar, _)| drawbar.0 == index);
        let power: f32 = own().map(|(drawbar, pull)| drawbar.1 * pull * pull).sum();
        let most: f32 = own().map(|(drawbar, _)| drawbar.1).sum();
        // In a chorus the middle partial stays still.
        let vibrato = scanner.filter(|scanner| !scanner.is_chorus || index != 1).map_or(0, |scanner| scanner.depth);
        source.write(partial);
        set!(partial, SnsPartial;
            "osc.pitch" = CENTRE + 12 * (index as i32 - 1),
            "filter.slope" = 0, "filter.cutoff" = cutoff.round() as i32, "filter.cutoff_keyfollow" = CENTRE + 5,
            "amp.level" = curves::PARTIAL_LEVEL.at(0.6 * (power / most).sqrt()), "amp.level_velocity_sens" = CENTRE,
            "amp.env.attack_time" = curves::ENVELOPE_TIME.at(attack),
            "amp.env.release_time" = curves::ENVELOPE_TIME.at(release),
            "lfo.shape" = 1, "lfo.rate" = curves::LFO_RATE.at(hertz),
            "lfo.pitch_depth" = CENTRE + curves::SCANNER_LFO_DEPTH * i32::from(vibrato),
        );
    }
    tone.put(sheet);
}

fn tonewheels(reading: &Reading, section: Section, part: Part) -> Draft {
    let exact = reading.exact();
    let is_b3 = reading.organ_model() == OrganModel::B3;
    reading
        .near(if is_b3 { "by Roland's TW Organ" } else { "by the TW Organ, with no click or leakage" })
        .note(&[OrganType]);
    let (has_percussion, percussion) = exact.percussion();
    let mut draft = Draft::new(Block::SnaCommon.of(part));
    let (click, leakage) = if is_b3 { (8, 20) } else { (0, 0) };
    choose!(draft, SnaCommon, "TW Organ";
        "Percussion Switch" = has_percussion, "Percussion Harmonic" = percussion.third,
        "Percussion Slow" = !percussion.fast, "Percussion Soft" = percussion.soft,
        "Key On Click Level" = click, "Key Off Click Level" = click / 2, "Leakage Level" = leakage,
    );
    for (bar, drawbar) in exact.drawbars().into_iter().enumerate() {
        draft.slot(bar, drawbar.into());
    }
    draft.name(section.name());
    draft
}
