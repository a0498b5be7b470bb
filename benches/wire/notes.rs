//! How long a note waits for the cable, through the built plugin.

use std::time::Duration;

use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::clap::{In, id};
use crate::studio::{Studio, demo, state};
use crate::{row, shown, table};

const BLOCK: u32 = 64;

pub fn delays() {
    table("The longest that a note waits for the cable", &["During", "Look-ahead off", "On"]);
    let drawbars = (1..=9).map(|bar| format!("a.organ.preset1.drawbar.{bar}"));
    let stage: Vec<String> = drawbars.chain(["a.synth.filter.freq".to_owned(), "a.reverb.amount".to_owned()]).collect();
    let akai = ["keygroup.filter.freq", "keygroup.filter.resonance", "program.loudness"].map(str::to_owned);
    for (during, loads) in [("automation", false), ("automation and program changes", true)] {
        let delays = ["Off", "On"]
            .map(|look_ahead| shown(longest_wait::<Integra7Unit>(Family::Stage, &stage, loads, look_ahead)));
        row(&[&[format!("INTEGRA-7 {during}")][..], &delays].concat());
        let delays =
            ["Off", "On"].map(|look_ahead| shown(longest_wait::<S3000Unit>(Family::S3000, &akai, loads, look_ahead)));
        row(&[&[format!("Akai {during}")][..], &delays].concat());
    }
}

/// Thirty seconds with a note starting or ending every 20 to 100 ms.
fn longest_wait<D: Simulated + Default>(family: Family, lanes: &[String], loads: bool, look_ahead: &str) -> Duration {
    let project = |index: usize| state(&demo(family, index), &[("settings.look_ahead", look_ahead)]);
    let mut studio = Studio::<D>::recalled(family, 48_000.0, BLOCK, &project(0));
    let (mut random, mut longest) = (fastrand::Rng::with_seed(1), Duration::ZERO);
    let (mut next_note, mut status) = (0, 0x80);
    for block in 0..30 * 48_000 / BLOCK {
        if loads && block % 3000 == 2999 {
            studio.plugin.load(&project(block as usize / 3000 % 4));
        }
        let mut inputs: Vec<(u32, In)> =
            lanes.iter().map(|key| (0, In::Param(id(key), random.u8(..9).into()))).collect();
        if block == next_note {
            (next_note, status) = (block + random.u32(15..75), status ^ 0x10);
            inputs.push((random.u32(..BLOCK), In::Midi(vec![status, 60, 100])));
        }
        for (start, out) in studio.block(&inputs).into_iter().filter(|(_, out)| out.bytes[0] < 0xA0) {
            longest = longest.max(start - studio.plugin.audio().time(out.sample));
        }
    }
    assert_eq!(studio.wired.device.faults(), [""; 0]);
    longest
}
