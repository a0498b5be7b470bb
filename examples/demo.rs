//! `cargo xtask demo`: the built plugin in a real CLAP host, playing simulated instruments.

#[path = "../tests/support/clap.rs"]
mod clap;
#[path = "../tests/support/studio.rs"]
mod studio;

use std::time::Duration;

use patchwire::integra7::{self, Place};
use patchwire::library::{self, Narrator};
use patchwire::midi::hex;
use patchwire::patch::{CellsMut, Family, Patch};
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::clap::{In, Out, id};
use crate::studio::{Studio, demo, state};

const SAMPLE_RATE: u32 = 48_000;
const BLOCK: u32 = 64;

/// One plugin, one instrument, and a knob or three to turn.
struct Scene<D> {
    title: &'static str,
    family: Family,
    /// Each parameter, with where its sweep starts and ends.
    sweeps: &'static [(&'static str, u32, u32)],
    sweep_time: Duration,
    /// The instrument's memory, as a patch of its own family.
    memory: fn(&D) -> (Family, Patch),
    /// Which of the instrument's fields to show at the end.
    fields: &'static [&'static str],
}

fn main() {
    println!("\nNo hardware is used: the instruments are simulated, on a 31,250-baud cable.");
    let faults = play(&Scene::<Integra7Unit> {
        title: "A Nord Stage 3 program on a Roland INTEGRA-7",
        family: Family::Stage,
        sweeps: &[
            ("a.organ.preset1.drawbar.1", 0, 8),
            ("a.organ.preset1.drawbar.2", 8, 3),
            ("a.organ.preset1.drawbar.3", 0, 6),
        ],
        sweep_time: Duration::from_millis(60),
        memory: integra7_memory,
        fields: &[
            "sna.name",
            "sna.instrument",
            "sna.modify1",
            "sna.modify2",
            "sna.modify3",
            "mfx.type",
            "part.level",
            "reverb.type",
        ],
    }) + play(&Scene::<S3000Unit> {
        title: "An Akai program on an S3000",
        family: Family::S3000,
        sweeps: &[("keygroup.filter.freq", 20, 85)],
        sweep_time: Duration::from_millis(400),
        memory: s3000_memory,
        fields: &["program.name", "program.loudness", "keygroup1.zone1.sample", "keygroup1.filter.freq"],
    });
    std::process::exit(i32::from(faults > 0));
}

/// Gives the number of things that the instrument objected to.
fn play<D: Simulated + Default>(scene: &Scene<D>) -> usize {
    let (mut studio, mut narrator) = (Studio::<D>::new(scene.family, SAMPLE_RATE.into(), BLOCK), Narrator::default());
    let program = demo(scene.family, 0);
    println!("\n== {} ==\n", scene.title);
    println!(
        "The host loaded Patchwire {}, which has {} parameters.",
        scene.family.name(),
        studio.plugin.params().len()
    );

    studio.plugin.load(&state(&program, &[]));
    let taken = studio.settle();
    println!(
        "\nOpening a project with \"{}\" sent {} messages in {:.2} s:",
        program.name,
        studio.log.len(),
        taken.as_secs_f64()
    );
    narrate(&std::mem::take(&mut studio.log), &mut narrator, 4);

    let blocks = (scene.sweep_time.as_secs_f64() * f64::from(SAMPLE_RATE / BLOCK)) as u32;
    for block in 0..=blocks {
        let along = |from: u32, to: u32| {
            f64::from(from) + (f64::from(to) - f64::from(from)) * f64::from(block) / f64::from(blocks)
        };
        let mut inputs: Vec<(u32, In)> =
            scene.sweeps.iter().map(|&(key, from, to)| (0, In::Param(id(key), along(from, to).round()))).collect();
        inputs.extend((block == 0).then(|| (0, In::Midi(vec![0x90, 60, 100]))));
        inputs.extend((block == blocks).then(|| (0, In::Midi(vec![0x80, 60, 0]))));
        studio.block(&inputs);
    }
    studio.settle();
    println!("\nAutomating for {} ms under a held note sent:", scene.sweep_time.as_millis());
    narrate(&studio.log, &mut narrator, 12);

    println!("\nThe host shows:");
    for (key, ..) in scene.sweeps {
        println!("  {key:28} {}", studio.plugin.shown(key));
    }
    let (family, memory) = (scene.memory)(&studio.wired.device);
    let instrument = library::instrument(family);
    println!("\nThe simulated {} holds:", family.name());
    for key in scene.fields {
        let field = instrument.find(key).expect(key);
        // An instrument's own slots have names only while it is loaded.
        let name = if key.contains("modify") { instrument.label(&memory, field) } else { instrument.info(field).name };
        let hint = instrument.hint(&memory, field, instrument.get(&memory, field)).map(|hint| format!(" ({hint})"));
        println!("  {:28} {}{}", name, instrument.shown(&memory, field), hint.unwrap_or_default());
    }
    let faults = studio.wired.device.faults();
    println!("\nMessages that came too fast, damaged or out of range: {}", faults.len());
    faults.iter().for_each(|fault| println!("  {fault}"));
    faults.len()
}

fn narrate(log: &[Out], narrator: &mut Narrator, most: usize) {
    let cut = |text: String, width: usize| {
        if text.chars().count() > width { text.chars().take(width - 3).collect::<String>() + "..." } else { text }
    };
    for (index, out) in log.iter().enumerate() {
        let words = narrator.describe(&out.bytes);
        if index < most {
            let millis = (out.sample - log[0].sample) as f64 * 1000.0 / f64::from(SAMPLE_RATE);
            println!("  {millis:6.1} ms  {}\n             {}", cut(words, 100), cut(hex(&out.bytes), 65));
        }
    }
    if log.len() > most {
        println!("             ... and {} more", log.len() - most);
    }
}

fn integra7_memory(unit: &Integra7Unit) -> (Family, Patch) {
    let mut patch = Patch::blank(integra7::SIZE);
    for (address, bytes) in unit.blocks() {
        let address = address.to_be_bytes().iter().fold(0, |address, &byte| address << 7 | u32::from(byte));
        if let Some((place, _)) = Place::at(address) {
            patch.put_all(place.start(), bytes);
        }
    }
    (Family::Integra7, patch)
}

fn s3000_memory(unit: &S3000Unit) -> (Family, Patch) {
    let contents = library::read_bytes(&unit.programs[0], "", Family::S3000).expect("the sampler holds a program");
    (Family::S3000, library::patch_of(&contents.programs[0]))
}
