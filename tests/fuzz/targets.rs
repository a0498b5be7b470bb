//! The fuzz targets, which both `cargo fuzz` and `cargo test` run. None may panic or hang on any input.
//!
//! An input's first byte chooses among a target's variations, such as the trial that follows a load.

use std::sync::{Arc, LazyLock};
use std::time::Duration;

use patchwire::engine::{Command, Engine, Scope, Time, Traffic};
use patchwire::library::{self, Narrator};
use patchwire::midi::{Reassembler, Short};
use patchwire::patch::{CellsMut, Contents, Family, Field, Origin, Patch, Store};
use patchwire::session::preset;
use patchwire::session::state::Saved;
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::survival::{assert_valid_midi, display, survive};
use crate::{repair, seeds};

pub struct Target {
    pub name: &'static str,
    body: fn(u8, &mut [u8]),
    /// Good inputs of our own, without their first byte.
    pub seeds: fn() -> Vec<Vec<u8>>,
}

#[rustfmt::skip]
pub const TARGETS: [Target; 11] = [
    Target { name: "nord",    body: nord,    seeds: seeds::nord },
    Target { name: "svd",     body: file,    seeds: seeds::svd },
    Target { name: "dump",    body: dump,    seeds: seeds::dumps },
    Target { name: "akai",    body: file,    seeds: seeds::akai },
    Target { name: "floppy",  body: floppy,  seeds: seeds::floppy },
    Target { name: "archive", body: archive, seeds: seeds::archives },
    Target { name: "state",   body: state,   seeds: seeds::states },
    Target { name: "memory",  body: memory,  seeds: seeds::edits },
    Target { name: "entry",   body: entry,   seeds: seeds::typed },
    Target { name: "stream",  body: stream,  seeds: seeds::streams },
    Target { name: "replies", body: replies, seeds: seeds::edits },
];

impl Target {
    pub fn named(name: &str) -> &'static Self {
        TARGETS.iter().find(|target| target.name == name).unwrap()
    }

    pub fn run(&self, input: &[u8]) {
        if let Some((&choice, rest)) = input.split_first() {
            (self.body)(choice, &mut rest.to_vec());
        }
    }
}

/// Each plugin with nothing loaded, and with each of its demo programs.
static PATCHES: LazyLock<Vec<(Family, Patch)>> = LazyLock::new(|| {
    let blanks = Family::ALL.map(|family| (family, Patch::blank(library::instrument(family).size())));
    let demos = Family::ALL.into_iter().flat_map(|family| library::instrument(family).demos());
    blanks.into_iter().chain(demos.map(|demo| (demo.family, library::patch_of(&demo)))).collect()
});

fn pick<T>(items: &[T], choice: impl Into<usize>) -> &T {
    &items[choice.into() % items.len()]
}

fn loaded(choice: u8, contents: Option<Contents>) {
    if let Some(Contents { programs, .. }) = contents {
        let program = pick(&programs, choice / 8);
        survive(choice, program.family, &library::patch_of(program));
    }
}

fn file(choice: u8, bytes: &mut [u8]) {
    loaded(choice, library::read_bytes(bytes, "Fuzzed", *pick(&Family::ALL, choice / 128)).ok());
}

fn nord(choice: u8, bytes: &mut [u8]) {
    repair::nord(bytes);
    // A synth preset goes into the program that is there.
    for program in library::read_bytes(bytes, "Fuzzed", Family::Stage).unwrap_or_default().programs {
        let (family, mut patch) = pick(&PATCHES, choice / 8).clone();
        if library::place(&program, family, &mut patch).is_ok() {
            survive(choice, family, &patch);
        }
    }
}

fn dump(choice: u8, bytes: &mut [u8]) {
    repair::roland(bytes);
    file(choice, bytes);
}

/// The input is the start of a disk of either density.
fn floppy(choice: u8, bytes: &mut [u8]) {
    let mut image = vec![0; if choice < 192 { 1600 << 10 } else { 800 << 10 }];
    let length = bytes.len().min(image.len());
    image[..length].copy_from_slice(&bytes[..length]);
    // The marks by which a disk is known.
    image[0x600..0x608].copy_from_slice(&[0, 0x40].repeat(4));
    file(choice, &mut image);
}

fn archive(choice: u8, bytes: &mut [u8]) {
    repair::zip(bytes);
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(file.path(), bytes).unwrap();
    loaded(choice, preset::read_programs(file.path(), Family::default()).ok());
}

/// A `.state`, a `.vstpreset`, or the document that both hold.
fn state(choice: u8, bytes: &mut [u8]) {
    let document = || Saved::decode(&String::from_utf8_lossy(bytes)).ok();
    if let Some(saved) = preset::read(bytes).map_or_else(document, Result::ok) {
        survive(choice, saved.family, &saved.patch);
    }
}

/// Any byte, gap or setting that a well-formed state can hold.
fn memory(choice: u8, bytes: &mut [u8]) {
    let Some((&mut base, edits)) = bytes.split_first_mut() else { return };
    let (family, mut patch) = pick(&PATCHES, base).clone();
    let instrument = library::instrument(family);
    let (regions, settings) = (instrument.regions(), library::settings(instrument));
    for &[action, region, offset, value] in edits.as_chunks().0 {
        let cells = &pick(&regions, region).cells;
        let cell = cells.start + (usize::from(action / 64) << 8 | usize::from(offset)) % cells.len();
        match action % 8 {
            0 => drop(library::instrument(family).configure(&mut patch, pick(&settings, region), value.into())),
            1 => patch.clear(cell..cells.end.min(cell + usize::from(value))),
            2 => patch.put_all(cell, &vec![value; cells.end - cell]),
            _ => patch.put(cell, Some(value)),
        }
    }
    survive(choice, family, &patch);
}

/// Three bytes choose a field and a setting, and the rest is typed into both.
fn entry(choice: u8, bytes: &mut [u8]) {
    let [high, middle, low, ref typed @ ..] = *bytes else { return };
    let ((family, mut patch), typed) = (pick(&PATCHES, choice).clone(), String::from_utf8_lossy(typed));
    let instrument = library::instrument(family);
    let numbered = Field(u32::from_be_bytes([0, high, middle, low]) % instrument.count());
    let field = instrument.find(&typed).unwrap_or(numbered);
    drop(instrument.enter(&mut patch, field, &typed));
    display(instrument, &patch, field);
    let setting = *pick(&library::settings(instrument), low);
    assert!(setting.parse(&typed).is_none_or(|value| (setting.min..=setting.max).contains(&value)));
}

/// Bytes from a port in pieces of any size, which must not change what they spell.
fn stream(choice: u8, bytes: &mut [u8]) {
    repair::roland(bytes);
    let (mut whole, mut pieced) = (Vec::new(), Vec::new());
    Reassembler::default().feed(bytes, |message| whole.push(message.to_vec()));
    let (mut of_port, mut of_host) = (Reassembler::default(), Reassembler::default());
    for piece in bytes.chunks(usize::from(choice) + 1) {
        of_port.feed(piece, |message| pieced.push(message.to_vec()));
        of_host.feed_event(piece, assert_valid_midi);
    }
    assert_eq!(whole, pieced);
    let mut narrator = Narrator::default();
    for message in whole {
        assert_valid_midi(&message);
        narrator.describe(&message);
    }
}

#[rustfmt::skip]
const COMMANDS: [Command; 11] = [
    Command::Send, Command::Fetch(Scope::Own), Command::Fetch(Scope::Everything), Command::Verify, Command::PutBack,
    Command::Detect, Command::ReadNames, Command::ReadExpansions, Command::LoadExpansions,
    Command::Store { scope: Scope::Own, number: 511 }, Command::Store { scope: Scope::Everything, number: 3 },
];

/// An engine talks to a simulated instrument. Every four bytes are a step, which may damage the
/// answers or give a command, so the damage reaches the code that is waiting for that answer.
fn replies(choice: u8, bytes: &mut [u8]) {
    let Some((&mut base, steps)) = bytes.split_first_mut() else { return };
    let (family, mut patch) = pick(&PATCHES, base).clone();
    let instrument = library::instrument(family);
    patch.put_setting(&patchwire::translate::settings::TARGET, (choice % 2).into());
    let mut unit: Box<dyn Simulated> = match library::target(instrument, &patch) {
        Family::S3000 => Box::<S3000Unit>::default(),
        _ => Box::<Integra7Unit>::default(),
    };
    let store = Arc::new(Store::new(instrument.size()));
    let (mut engine, mut remote) = Engine::new(instrument, store.clone());
    let (mut now, mut sent) = (Time::ZERO, Vec::new());
    engine.attach(now, true);
    store.replace(&patch, Origin::Load);
    for &[action, wait, position, value] in steps.as_chunks().0.iter().take(300) {
        now += Duration::from_millis(u64::from(wait) * 4);
        engine.tick(now);
        let mut arriving: Vec<Vec<u8>> = unit.transmit(now).into_iter().map(|(_, message)| message).collect();
        match action % 32 {
            0 => drop(remote.command(*pick(&COMMANDS, value))),
            1 => Short::parse(&[action | 0x80, position & 0x7F, value & 0x7F])
                .into_iter()
                .for_each(|short| engine.observe(now, short)),
            2 => store.edit().put_setting(pick(&library::settings(instrument), position), value.into()),
            3 => arriving.push(sent.clone()),
            4 => arriving.extend(arriving.clone()),
            5 => arriving.clear(),
            _ => {}
        }
        for mut message in arriving.into_iter().filter(|message| message.len() > 3) {
            let (at, end) = (1 + usize::from(position) % (message.len() - 2), message.len() - 1);
            match action % 32 {
                6..=9 => message[at] = value & 0x7F,
                10 => drop(message.drain(at..end)),
                11 => drop(message.splice(at..at, vec![position & 0x0F; value.into()])),
                12 => message[at..end].fill(value & 0x7F),
                _ => {}
            }
            repair::roland(&mut message);
            engine.receive(now, &message);
        }
        for traffic in Traffic::ALL {
            engine.send(traffic, now, &mut |message| {
                assert_valid_midi(message);
                unit.receive(now, message);
                sent = message.to_vec();
                true
            });
        }
        remote.status().problem.map(|problem| problem.to_string());
        remote.entries();
    }
    instrument.values(&store.snapshot());
}
