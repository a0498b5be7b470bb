//! Whole sounds. Each time runs until the line is free again.

use std::time::Duration;

use patchwire::integra7::{Part, ToneKind};
use patchwire::library;
use patchwire::patch::{Family, Kind, Origin, Patch, Program};
use patchwire::s3000::keygroups;
use patchwire::simulator::{Integra7Unit, Rig, S3000Unit, Simulated};

use crate::integra7_patches::{differences, random_studio_set, random_tone, runs};
use crate::models::{
    AKAI_FRAME, DT1_FRAME, Pacing, akai_pacing, integra7_pacing, integral_pacing, roland_recall_pacing,
};
use crate::{ratio, row, shown, table};

/// Loads `patch`, and gives the time from the first message to the end of the last one's gap.
fn recall<D: Simulated>(rig: &mut Rig<D>, patch: &Patch, pacing: Pacing) -> Duration {
    rig.log.clear();
    rig.store.replace(patch, Origin::Load);
    rig.settle().expect("the recall ends");
    assert_eq!(rig.wired.device.faults(), [""; 0]);
    let ends = rig.log.first().zip(rig.log.last());
    ends.map_or(Duration::ZERO, |(first, last)| last.time + pacing(last.bytes.len()) - first.time)
}

/// The least time for a block of this many bytes, however it is cut into messages.
fn least(bytes: usize) -> Duration {
    let mut best = vec![Duration::ZERO];
    for total in 1..=bytes {
        best.extend((1..=total).map(|last| best[total - last] + integra7_pacing(DT1_FRAME + last)).min());
    }
    best[bytes]
}

pub fn integra7() {
    table(
        "INTEGRA-7 recall",
        &[
            "Studio Set with",
            "Patchwire",
            "Floor",
            "Ratio",
            "Roland's rule, 85 ms",
            "integral's rule, 40 ms",
            "Either at our pacing",
        ],
    );
    let five = [ToneKind::SnAcoustic, ToneKind::SnSynth, ToneKind::SnDrums, ToneKind::PcmSynth, ToneKind::PcmDrums];
    for (name, kinds) in
        [("16 SN Synth tones", &five[1..2]), ("16 PCM Synth tones", &five[3..4]), ("All five engines in turn", &five)]
    {
        let patch = random_studio_set(1, kinds);
        let mut rig = Rig::new(library::instrument(Family::Integra7), Integra7Unit::default());
        let ours = recall(&mut rig, &patch, integra7_pacing);
        assert_eq!(differences(&patch, &rig.wired.device), [""; 0]);
        let blocks: Vec<usize> = runs(&patch).iter().map(|(_, bytes)| bytes.len()).collect();
        let floor: Duration = blocks.iter().map(|&bytes| least(bytes)).sum();
        let block_by_block = |pacing: Pacing| shown(blocks.iter().map(|bytes| pacing(DT1_FRAME + bytes)).sum());
        let models = [roland_recall_pacing, integral_pacing, integra7_pacing].map(block_by_block);
        row(&[&[name.to_owned(), shown(ours), shown(floor), ratio(ours, floor)][..], &models].concat());
    }
    table(
        "One sound on an INTEGRA-7",
        &["SN Acoustic", "SN Synth", "SN Drums", "PCM Synth", "PCM Drums", "A Nord program"],
    );
    let tones = five.map(|kind| (Family::Integra7, random_tone(1, Part::FIRST, kind)));
    let nord = (Family::Stage, library::patch_of(&library::instrument(Family::Stage).demos()[0]));
    let time = |(family, patch): (Family, Patch)| {
        recall(&mut Rig::new(library::instrument(family), Integra7Unit::default()), &patch, integra7_pacing)
    };
    row(&tones.into_iter().chain([nord]).map(time).map(shown).collect::<Vec<String>>());
}

pub fn akai() {
    /// The header's runs of bytes between the sampler's own pointers.
    const HEADER: [usize; 3] = [39, 65, 82];
    const KEYGROUP_MESSAGE: usize = 393;
    const ZONES: u32 = 4;
    let write = |bytes: usize| akai_pacing(AKAI_FRAME + 2 * bytes);
    let akai = library::instrument(Family::S3000);
    table(
        "Akai recall",
        &[
            "Keygroups",
            "Patchwire",
            "Floor",
            "Ratio",
            "Ratio, if old keygroups could be left sounding",
            "With a return cable",
            "s3ked's rule",
        ],
    );
    for count in [1, 8, 99] {
        let mut patch = library::patch_of(&akai.demos()[0]);
        keygroups::resize(&mut patch, count);
        let blind = recall(&mut Rig::new(akai, S3000Unit::default()), &patch, akai_pacing);
        let cabled = recall(&mut Rig::new(akai, S3000Unit::default()).with_return_cable(), &patch, |_| Duration::ZERO);
        let program = HEADER.map(write).iter().sum::<Duration>() + akai_pacing(KEYGROUP_MESSAGE) * count as u32;
        let floor = program + if count < 99 { write(1) * ZONES } else { Duration::ZERO };
        let is_field = |key: &String| akai.find(key).is_some_and(|field| akai.info(field).kind != Kind::Fact);
        let fields = akai.values(&patch).iter().filter(|(key, _)| is_field(key)).count();
        row(&[
            count.to_string(),
            shown(blind),
            shown(floor),
            ratio(blind, floor),
            ratio(blind, program),
            shown(cabled),
            shown(write(1) * fields as u32),
        ]);
    }
}

pub fn changes() {
    table(
        "Changing between two programs",
        &[
            "Every pair of the built-in programs of",
            "Mean share of a full recall",
            "Worst",
            "Messages for the same program again",
        ],
    );
    change::<Integra7Unit>(Family::Stage, integra7_pacing);
    change::<Integra7Unit>(Family::Integra7, integra7_pacing);
    change::<S3000Unit>(Family::S3000, akai_pacing);
}

fn change<D: Simulated + Default>(family: Family, pacing: Pacing) {
    let instrument = library::instrument(family);
    let patches: Vec<Patch> = instrument.demos().iter().map(|program: &Program| library::patch_of(program)).collect();
    let (mut shares, mut repeated) = (Vec::<f64>::new(), 0);
    for to in &patches {
        let full = recall(&mut Rig::new(instrument, D::default()), to, pacing);
        for from in &patches {
            let mut rig = Rig::new(instrument, D::default());
            recall(&mut rig, from, pacing);
            let change = recall(&mut rig, to, pacing);
            if from == to {
                repeated += rig.log.len();
            } else {
                shares.push(change.div_duration_f64(full));
            }
        }
    }
    let (mean, worst) = (shares.iter().sum::<f64>() / shares.len() as f64, shares.iter().copied().fold(0.0, f64::max));
    row(&[format!("Patchwire {}", family.name()), format!("{mean:.2}"), format!("{worst:.2}"), repeated.to_string()]);
}
