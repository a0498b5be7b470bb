//! `patchwire doctor` in simulated time, on instruments as we assume them and with each assumption made false.

use std::collections::VecDeque;
use std::ops::Range;
use std::time::Duration;

use patchwire::cli::doctor::{Line, Owner, examine};
use patchwire::engine::{Time, recording};
use patchwire::midi::wire_time;
use patchwire::patch::{Family, Settings};
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated, Wired};
use patchwire::{integra7, library, s3000};

use crate::Folder;

const fn ms(milliseconds: u64) -> Duration {
    Duration::from_millis(milliseconds)
}

/// Stands between the cable and the instrument, and decides what that receives and when.
type Quirk<D> = Box<dyn FnMut(&mut D, Time, &[u8]) + Send>;

struct Quirky<D>(D, Quirk<D>);

impl<D: Simulated> Simulated for Quirky<D> {
    fn receive(&mut self, start: Time, message: &[u8]) {
        (self.1)(&mut self.0, start, message);
    }

    fn transmit(&mut self, now: Time) -> Vec<(Time, Vec<u8>)> {
        self.0.transmit(now)
    }

    fn faults(&self) -> &[String] {
        self.0.faults()
    }
}

trait Unit: Simulated + Sized + 'static {
    const FAMILY: Family;

    /// With edits that exist nowhere else, in and around the third part or second slot.
    fn in_use() -> Self;

    fn memory(&self) -> Vec<Vec<u8>>;

    fn is_write(message: &[u8]) -> bool;
}

impl Unit for Integra7Unit {
    const FAMILY: Family = Family::Integra7;

    fn in_use() -> Self {
        let mut unit = Self::default();
        unit.poke(0x18_00_22_06, &[87, 64, 9]);
        unit.poke(0x19_40_00_00, b"My own tone");
        // It shares the first part's channel, and does not listen.
        unit.poke(0x18_00_22_00, &[0, 0]);
        unit.poke(0x19_02_00_00, b"A neighbour");
        unit
    }

    fn memory(&self) -> Vec<Vec<u8>> {
        assert!(self.stored().is_empty());
        self.blocks().map(|(address, bytes)| [&address.to_be_bytes(), bytes].concat()).collect()
    }

    fn is_write(message: &[u8]) -> bool {
        !matches!(message, [0xF0, 0x7E, ..] | [0xF0, 0x41, _, 0, 0, 0x64, 0x11, 0x18..=0x1C, ..])
    }
}

impl Unit for S3000Unit {
    const FAMILY: Family = Family::S3000;

    fn in_use() -> Self {
        let mut unit = Self::default();
        unit.programs.extend(
            library::instrument(Family::S3000).demos().iter().take(2).map(|demo| {
                library::encode(Family::S3000, &library::patch_of(demo), "", "a3p").unwrap().unwrap().bytes
            }),
        );
        unit
    }

    fn memory(&self) -> Vec<Vec<u8>> {
        [&self.programs[..], &self.samples, &self.multi].concat()
    }

    fn is_write(message: &[u8]) -> bool {
        match message[3..] {
            [0x00 | 0x02, ..] | [0x08 | 0x27 | 0x29, 0x48, 1, 0, ..] => false,
            [0x09 | 0x13 | 0x2A, 0x48, 1, 0, ..] => true,
            _ => panic!("{message:02X?} is hazardous, or outside the slot"),
        }
    }
}

struct Bench<D> {
    wired: Wired<Quirky<D>>,
    before: Vec<Vec<u8>>,
    folder: Folder,
    now: Time,
    sent: usize,
    writes: usize,
    arrived: VecDeque<Vec<u8>>,
    agrees: bool,
    /// Counted in messages sent.
    interrupted_at: usize,
    unplugged: Range<usize>,
    echoes_from: usize,
    hears_itself: bool,
}

impl<D: Unit> Line for Bench<D> {
    fn now(&self) -> Time {
        self.now
    }

    fn send(&mut self, message: &[u8]) -> Result<(), String> {
        if D::is_write(message) {
            assert!(self.folder.0.path().read_dir().unwrap().count() > 0, "a write came before the copy");
            self.writes += 1;
        }
        if !self.unplugged.contains(&self.sent) {
            self.wired.send(self.now, message);
        }
        self.arrived.extend((self.sent >= self.echoes_from).then(|| message.to_vec()));
        self.sent += 1;
        Ok(())
    }

    fn receive(&mut self, deadline: Time) -> Option<Vec<u8>> {
        while self.arrived.is_empty() && self.now < deadline {
            self.now = deadline.min(self.now + ms(1));
            for (_, message) in self.wired.arrived(self.now) {
                if self.hears_itself {
                    self.wired.send(self.now, &message);
                }
                self.arrived.push_back(message);
            }
        }
        self.arrived.pop_front()
    }

    fn is_interrupted(&self) -> bool {
        self.sent >= self.interrupted_at
    }
}

impl<D: Unit> Bench<D> {
    fn with(unit: D, quirk: impl FnMut(&mut D, Time, &[u8]) + Send + 'static) -> Self {
        Self {
            before: unit.memory(),
            wired: Wired::new(Quirky(unit, Box::new(quirk))),
            folder: Folder::new(),
            now: Time::ZERO,
            sent: 0,
            writes: 0,
            arrived: VecDeque::new(),
            agrees: true,
            interrupted_at: usize::MAX,
            unplugged: 0..0,
            echoes_from: usize::MAX,
            hears_itself: false,
        }
    }

    fn new() -> Self {
        Self::with(D::in_use(), D::receive)
    }

    /// What was printed, or the error.
    fn examine(&mut self) -> Result<String, String> {
        let (mut settings, mut out) = (Settings::default(), Vec::new());
        settings.set(&integra7::settings::PART, 3);
        settings.set(&s3000::settings::SLOT, 2);
        let (folder, agrees) = (self.folder.path(""), self.agrees);
        let mut owner = Owner { agrees: &mut || agrees, folder: &folder, out: &mut out };
        examine(D::FAMILY, &settings, self, &mut owner).map(|()| String::from_utf8(out).unwrap())
    }

    fn is_as_before(&self) -> bool {
        self.wired.device.0.memory() == self.before
    }

    /// `verdicts` has the first letter of each: holds, WRONG or untried.
    #[track_caller]
    fn assert_finds(&mut self, verdicts: &str, words: &str) {
        let report = self.examine().unwrap();
        let lines =
            report.lines().filter(|line| ["holds ", "WRONG ", "untried "].iter().any(|it| line.starts_with(it)));
        assert_eq!(lines.map(|line| &line[..1]).collect::<String>(), verdicts, "{report}");
        assert!(report.contains(words) && report.contains("Restored") && self.is_as_before(), "{report}");
    }

    #[track_caller]
    fn assert_refuses(mut self, words: &str) {
        let error = self.examine().unwrap_err();
        assert!(error.contains(words) && error.ends_with("Nothing was changed"), "{error}");
        assert!(self.writes == 0 && self.is_as_before());
    }
}

#[test]
fn every_assumption_holds_on_the_simulated_instruments() {
    let mut module = Bench::<Integra7Unit>::new();
    module.assert_finds("hhhhhh", "250 ms was the shortest");
    // The two that it provokes: a write too soon after a selection, and half a value.
    assert_eq!(module.wired.device.faults().len(), 2, "{:?}", module.wired.device.faults());

    let mut sampler = Bench::<S3000Unit>::new();
    sampler.assert_finds("hhhhhh", "GROUPS went from");
    assert_eq!(sampler.wired.device.faults(), [""; 0]);
}

#[test]
fn an_edited_tone_of_every_kind_is_restored() {
    let tones =
        [(89, 0x19_42_00_00), (95, 0x19_41_00_00), (88, 0x19_43_00_00), (86, 0x19_50_00_00), (121, 0x18_00_00_00)];
    for (bank, name) in tones {
        let mut unit = Integra7Unit::default();
        unit.poke(0x18_00_22_06, &[bank, 64, 0]);
        unit.poke(name, b"Edited");
        unit.poke(0x18_00_08_00, &[1]);
        Bench::with(unit, Integra7Unit::receive).assert_finds("hhhhhh", "all 15 did, on channel 3");
    }
}

/// A unit that loses each DT1 of `lengths` bytes that follows a message that `is_cause` within `time`.
fn deaf_after(is_cause: fn(&[u8]) -> bool, time: Duration, lengths: Range<usize>) -> Bench<Integra7Unit> {
    let mut deaf_until = Time::ZERO;
    Bench::with(Integra7Unit::in_use(), move |unit, start, message| {
        if !(start < deaf_until && lengths.contains(&message.len()) && message[6] == 0x12) {
            unit.receive(start, message);
            deaf_until = if is_cause(message) { start + time } else { deaf_until };
        }
    })
}

fn ignoring(is_ignored: fn(&[u8]) -> bool) -> Bench<Integra7Unit> {
    Bench::with(Integra7Unit::in_use(), move |unit, start, message| {
        if !is_ignored(message) {
            unit.receive(start, message);
        }
    })
}

#[test]
fn each_false_assumption_about_the_integra7_is_found() {
    let selects = |message: &[u8]| message.get(6..11) == Some(&[0x12, 0x18, 0, 0x22, 6]);
    deaf_after(selects, ms(400), 14..15).assert_finds("Whhhhh", "it needed 500 ms");
    deaf_after(|message| message.len() == 14, ms(15), 14..15).assert_finds("hWhhhh", "Half speed, at which");
    deaf_after(|message| message.len() == 14, ms(30), 14..15).assert_finds("hWhhhh", "Quarter speed, at which");
    deaf_after(|message| message.len() == 74, ms(60), 74..75).assert_finds("hhWhhh", "Half speed, at which");
    ignoring(|message| message.get(8..10) == Some(&[0x41, 0x50])).assert_finds("hhhWhh", "does not answer");
    ignoring(|message| message.get(6..10) == Some(&[0x12, 0x19, 0x41, 0x50])).assert_finds("hhhWhh", "ignores a write");
    ignoring(|message| message.get(7..11) == Some(&[0x18, 0, 0x22, 0x11])).assert_finds("hhhhWh", "did not change");
    ignoring(|message| matches!(message, [0xB0..0xC0, 10 | 74, _])).assert_finds("hhhhhW", "CC 10, 74 did not");

    let has_seven = |unit: &mut Integra7Unit, start, message: &[u8]| match message.get(6..11) {
        Some([0x11, 0x19, 0x41, 0x50, 0]) => unit.receive(start, &[&message[..14], &[7, 0x4F, 0xF7]].concat()),
        _ => unit.receive(start, message),
    };
    Bench::with(Integra7Unit::in_use(), has_seven).assert_finds("hhhWhh", "it has 7 bytes, 07 00 00 00 00 0B 00");
}

/// A sampler that takes 15 ms longer over the writes of one function.
fn slow_at(function: u8) -> Bench<S3000Unit> {
    let mut busy_until = Time::ZERO;
    Bench::with(S3000Unit::in_use(), move |unit, start, message| {
        let start = start.max(busy_until) + ms(if message[3] == function { 15 } else { 0 });
        busy_until = if message[3] == function { start + wire_time(message.len()) + ms(68) } else { start };
        unit.receive(start, message);
    })
}

#[test]
fn each_false_assumption_about_the_akai_is_found() {
    slow_at(0x2A).assert_finds("hhhWhW", "5 behind");
    slow_at(0x09).assert_finds("hhhhWh", "Half speed");

    let mut unit = S3000Unit::in_use();
    unit.writes_every_keygroup = false;
    Bench::with(unit, S3000Unit::receive).assert_finds("hhWhhh", "Write all keygroups at once to Off");

    let loses_a_write = |unit: &mut S3000Unit, start, message: &[u8]| {
        if !matches!(message, [_, _, _, 0x2A, .., 7, 0, 0xF7]) {
            unit.receive(start, message);
        }
    };
    Bench::with(S3000Unit::in_use(), loses_a_write).assert_finds("hhhhhW", "answered 79 of 80");

    let stores_pointers = |unit: &mut S3000Unit, start, message: &[u8]| {
        let at = 192 * (1 + usize::from(*message.get(7).unwrap_or(&0))) + 1;
        let exists = at < unit.programs[1].len();
        unit.receive(start, message);
        if message[3] == 0x09 && exists {
            unit.programs[1][at] = message[10] | message[11] << 4;
        }
    };
    Bench::with(S3000Unit::in_use(), stores_pointers).assert_finds("hWhhhh", "stored the pointer");

    let mut unit = S3000Unit::in_use();
    unit.programs[1].truncate(2 * 192);
    unit.programs[1][42] = 1;
    let never_appends = |unit: &mut S3000Unit, start, message: &[u8]| {
        unit.blocks = if message[3] == 0x09 { 0 } else { 1006 };
        unit.receive(start, message);
    };
    Bench::with(unit, never_appends).assert_finds("Wuuhuh", "refused, and GROUPS reads 1");
}

fn assert_restores_whenever_stopped<D: Unit>() {
    let mut whole = Bench::<D>::new();
    whole.examine().unwrap();
    let mut restored = 0;
    for at in (0..whole.sent).step_by(11) {
        let mut bench = Bench::<D>::new();
        match at % 3 {
            0 => bench.interrupted_at = at,
            1 => bench.unplugged = at..at + 2,
            _ => bench.echoes_from = at,
        }
        let outcome = bench.examine();
        assert!(bench.is_as_before(), "stopped at message {at}: {outcome:?}");
        restored += usize::from(outcome.is_err_and(|error| error.contains("The instrument was restored")));
    }
    assert!(restored >= 6, "{restored}");
}

#[test]
fn ctrl_c_a_pulled_cable_or_a_loop_at_any_point_ends_in_a_restored_instrument() {
    assert_restores_whenever_stopped::<Integra7Unit>();
    assert_restores_whenever_stopped::<S3000Unit>();
}

fn assert_copy_restores<D: Unit>(file: &str, settings: impl Fn(&mut Settings)) -> Bench<D> {
    let mut bench = Bench::<D>::new();
    bench.folder.write(&file.replace('2', "1"), "an earlier copy");
    bench.unplugged = 60..usize::MAX;
    let error = bench.examine().unwrap_err();
    assert!(error.contains("NOT restored") && error.contains(file) && !bench.is_as_before(), "{error}");
    assert_eq!(bench.folder.read(&file.replace('2', "1")), b"an earlier copy");

    let mut patch = library::patch_of(&library::read(&bench.folder.path(file), D::FAMILY).unwrap().programs[0]);
    settings(&mut patch.settings);
    for (time, message) in recording::recall(library::instrument(D::FAMILY), &patch).unwrap() {
        bench.wired.send(bench.now + time, &message);
    }
    bench
}

#[test]
fn a_restore_that_fails_says_so_and_its_copy_brings_the_sound_back() {
    assert!(assert_copy_restores::<Integra7Unit>("integra7-before-doctor-2.syx", |_| {}).is_as_before());
    let in_slot = |settings: &mut Settings| settings.set(&s3000::settings::SLOT, 2);
    let bench = assert_copy_restores::<S3000Unit>("s3000-before-doctor-2.a3p", in_slot);
    // With no return cable the added keygroups stay, silent, and so does their count.
    assert_eq!(bench.wired.device.0.programs[1][192..bench.before[1].len()], bench.before[1][192..]);
}

fn assert_refuses_a_bad_start<D: Unit>() {
    Bench::<D> { agrees: false, ..Bench::new() }.assert_refuses("not agreed");
    Bench::<D> { unplugged: 0..usize::MAX, ..Bench::new() }.assert_refuses("answers");
    Bench::<D> { unplugged: 4..usize::MAX, ..Bench::new() }.assert_refuses("");
    Bench::<D> { echoes_from: 0, ..Bench::new() }.assert_refuses("come back");
    let nowhere = Bench::<D>::new();
    std::fs::remove_dir(nowhere.folder.path("")).unwrap();
    nowhere.assert_refuses("cannot be saved");
}

#[test]
fn nothing_is_written_without_consent_answers_a_clean_line_and_a_copy() {
    assert_refuses_a_bad_start::<Integra7Unit>();
    assert_refuses_a_bad_start::<S3000Unit>();
    Bench::<S3000Unit> { hears_itself: true, ..Bench::new() }.assert_refuses("its own answers");
    Bench::with(S3000Unit::default(), S3000Unit::receive).assert_refuses("no program in slot 2");

    let (mut other_id, mut unloaded, mut full) =
        (Integra7Unit::default(), Integra7Unit::default(), S3000Unit::in_use());
    other_id.device_id = 0x12;
    unloaded.poke(0x18_00_22_06, &[93, 0, 0]);
    full.blocks = 1;
    Bench::with(other_id, Integra7Unit::receive).assert_refuses("--set settings.device_id=19");
    Bench::with(unloaded, Integra7Unit::receive).assert_refuses("expansion");
    Bench::with(full, S3000Unit::receive).assert_refuses("no room");
    assert!(
        Folder::new().error(&["doctor", "s3000", "--port", "x", "--set", "settings.part=2"]).contains("takes only")
    );
}

#[test]
fn a_program_that_takes_the_slot_between_checks_is_left_alone() {
    let mut lists = 0;
    let mut bench = Bench::with(S3000Unit::in_use(), move |unit, start, message| {
        lists += usize::from(message[3] == 0x02);
        if message[3] == 0x02 && lists == 5 {
            unit.programs.swap(1, 2);
        }
        unit.receive(start, message);
    });
    assert!(bench.examine().unwrap_err().contains("NOT restored: the sampler's list"));
    assert_eq!(bench.wired.device.0.programs[1], bench.before[2]);
}
