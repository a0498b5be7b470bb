//! The simulated sampler has the hazards that were found on real ones.

use std::time::Duration;

use patchwire::simulator::{S3000Unit, Simulated, Wired};

use crate::bench::*;
use crate::support::*;

const CUTOFF: &str = "F0 47 00 2A 48 00 00 00 07 00 01 00 0B 04 F7";

struct Talk(Wired<S3000Unit>, Duration);

impl Talk {
    fn new(programs: Vec<Vec<u8>>) -> Self {
        Self(Wired::new(unit(programs)), Duration::ZERO)
    }

    /// The answer, and how long it took to come.
    fn say(&mut self, message: &[u8]) -> (Vec<u8>, Duration) {
        let start = self.1;
        self.0.send(start, message);
        self.1 += ms(1000);
        let (time, answer) = self.0.arrived(self.1).remove(0);
        (answer, time - start)
    }

    fn header(&mut self, index: u8, file: &[u8]) {
        let nibbles = file[..192].iter().flat_map(|byte| [byte & 15, byte >> 4]);
        self.say(&[0xF0, 0x47, 0, 7, 0x48, index, 0].into_iter().chain(nibbles).chain([0xF7]).collect::<Vec<u8>>());
    }

    fn names(&self) -> Vec<Vec<u8>> {
        self.0.device.programs.iter().map(|program| program[3..15].to_vec()).collect()
    }
}

#[test]
fn a_write_takes_75_ms_and_a_read_11() {
    let mut talk = Talk::new(residents(1));
    let (answer, time) = talk.say(&hex(CUTOFF));
    assert_eq!((answer, time.as_millis()), (hex("F0 47 00 16 48 00 F7"), 75));
    let (answer, time) = talk.say(&hex("F0 47 00 29 48 00 00 00 07 00 01 00 F7"));
    assert_eq!((answer, time.as_micros() / 100), (hex(CUTOFF), 105));
}

#[test]
fn writes_that_come_too_fast_are_lost() {
    // An S3000XL acknowledged 40, 22, 114 and 150 of these.
    for (count, gap, acknowledged) in [(40, 50, 40..=40), (40, 25, 20..=32), (150, 50, 110..=130), (150, 75, 150..=150)]
    {
        let mut wired = Wired::new(S3000Unit::default());
        for number in 0..count {
            wired.send(ms(number * gap), &hex(CUTOFF));
        }
        let replies = wired.arrived(ms(60_000)).len();
        assert!(acknowledged.contains(&replies), "{replies} of {count} at {gap} ms");
        assert_eq!(wired.device.faults().len(), count as usize - replies);
    }
}

#[test]
fn a_whole_header_deletes_the_program_of_its_name() {
    let mut talk = Talk::new(residents(1));
    talk.header(1, &program_file("THIRD", 1, 5));
    assert_eq!(talk.names(), ["FIRST", "THIRD"].map(codes));
}

#[test]
fn making_and_sorting_programs_shifts_the_list() {
    let numbered = |name, number| {
        let mut file = program_file(name, 1, 1);
        file[15] = number;
        file
    };
    let mut talk = Talk::new(vec![numbered("FIVE", 5), numbered("TWO", 2)]);
    talk.header(100, &numbered("ZERO", 0));
    assert_eq!(talk.names(), ["ZERO", "FIVE", "TWO"].map(codes));
    talk.say(&hex("F0 47 00 34 48 01 00 00 00 00 00 00 F7"));
    assert_eq!(talk.names(), ["ZERO", "TWO", "FIVE"].map(codes));
}

#[test]
fn a_bad_index_gives_stale_data_to_a_range_and_an_error_to_a_block() {
    let mut talk = Talk::new(residents(1));
    talk.say(&hex(CUTOFF));
    talk.say(&hex("F0 47 00 29 48 00 00 00 07 00 01 00 F7"));
    assert_eq!(talk.say(&hex("F0 47 00 27 48 09 00 00 19 00 01 00 F7")).0[12..14], [0x0B, 0x04]);
    assert_eq!(talk.say(&hex("F0 47 00 08 48 00 00 09 F7")).0, hex("F0 47 00 16 48 01 F7"));
}
