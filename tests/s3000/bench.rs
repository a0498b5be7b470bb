//! An engine wired to a simulated sampler.

use std::time::Duration;

use patchwire::engine::List;
use patchwire::patch::{Fields, Files};
use patchwire::s3000::{S3000, settings};
use patchwire::simulator::{Rig, S3000Unit, Simulated};

use crate::support::*;

pub type Bench = Rig<S3000Unit>;

/// What comes back from the sampler.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Return {
    Nothing,
    Cable,
    /// Replies arrive, though the user has not said that they will.
    Unannounced,
}

pub const RETURNS: [Return; 3] = [Return::Nothing, Return::Cable, Return::Unannounced];

pub fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

pub fn unit(programs: Vec<Vec<u8>>) -> S3000Unit {
    let mut unit = S3000Unit::default();
    unit.programs = programs;
    unit
}

/// The user's three programs, of which the second has this many keygroups.
pub fn residents(keygroups: usize) -> Vec<Vec<u8>> {
    vec![program_file("FIRST", 2, 101), program_file("SECOND", keygroups, 102), program_file("THIRD", 3, 103)]
}

/// Aimed at `slot`, counted from 1.
pub fn bench(programs: Vec<Vec<u8>>, slot: i32, back: Return) -> Bench {
    let mut rig = Rig::new(&S3000, unit(programs));
    match back {
        Return::Nothing => {}
        Return::Cable => rig = rig.with_return_cable(),
        Return::Unannounced => rig.replies = Box::new(|_| vec![Duration::ZERO]),
    }
    rig.configure(&settings::SLOT, slot);
    rig.run(Duration::ZERO);
    rig
}

/// Runs until traffic has stopped, which it must do without a fault. Gives what was sent meanwhile.
pub fn settle(rig: &mut Bench) -> Vec<Vec<u8>> {
    let before = rig.log.len();
    rig.settle().expect("the traffic never stopped");
    assert_eq!(rig.wired.device.faults(), [""; 0]);
    rig.log[before..].iter().map(|sent| sent.bytes.clone()).collect()
}

pub fn recall(rig: &mut Bench, file: &[u8]) -> Vec<Vec<u8>> {
    rig.load(&read_one(file));
    settle(rig)
}

pub fn edit(rig: &mut Bench, key: &str, text: &str) -> Vec<Vec<u8>> {
    rig.enter(key, text).unwrap();
    settle(rig)
}

pub fn set(rig: &mut Bench, key: &str, value: i32) {
    S3000.set(&mut rig.store.edit(), S3000.find(key).expect(key), value);
}

pub fn writes(messages: &[Vec<u8>]) -> Vec<Vec<u8>> {
    let is_question =
        |message: &Vec<u8>| message.get(3).is_some_and(|f| [0, 2, 4, 8, 0x27, 0x29, 0x2B, 0x41].contains(f));
    messages.iter().filter(|message| !is_question(message)).cloned().collect()
}

pub fn patch_file(rig: &Bench) -> Vec<u8> {
    S3000.write(&rig.store.snapshot(), "a3p").unwrap()
}

/// The program holds every editable byte of `file`, and any further keygroups have every zone off.
#[track_caller]
pub fn assert_plays(held: &[u8], file: &[u8]) {
    assert!(held.len() >= file.len(), "{} keygroups are missing", (file.len() - held.len()) / 192);
    let (held_bytes, wanted) = (editable(&held[..file.len()]), editable(file));
    let difference = (0..file.len()).find(|&index| index != 42 && held_bytes[index] != wanted[index]);
    assert_eq!(difference.map(|index| (index / 192, index % 192)), None);
    for keygroup in held[file.len()..].chunks(192) {
        assert_eq!([47, 71, 95, 119].map(|offset| keygroup[offset]), [0; 4]);
    }
}

pub fn problem(rig: &mut Bench) -> String {
    rig.status().problem.map(|problem| problem.to_string()).unwrap_or_default()
}

#[track_caller]
pub fn assert_told(rig: &mut Bench, failed: bool, words: &str) {
    let problem = rig.status().problem.expect(words);
    assert!(problem.failed == failed && problem.to_string().contains(words), "{problem:?}");
}

pub fn names(rig: &mut Bench, list: List) -> Vec<String> {
    rig.remote.entries().iter().filter(|entry| entry.list == list).map(|entry| entry.name.to_string()).collect()
}
