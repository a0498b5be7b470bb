//! The note path: what passes through, the Extern section, the arpeggiator and hold.

use patchwire::midi::Event;
use patchwire::nord::Model::{self, *};
use patchwire::patch::{Fields, Files, Patch};
use patchwire::translate::{Reading, Stage};

use crate::desk::{Desk, RATE, control, off, on};
use crate::stage::{field, program};

const ARPEGGIO: &str = "a.synth.on=On; a.synth.arp.on=On; a.synth.arp.master_clock=On; a.synth.arp.rate=1/16";
/// A sixteenth at 120 bpm.
const STEP: u64 = RATE / 8;

fn desk(entries: &str) -> Desk {
    Desk::new(&program(Stage3, entries))
}

fn events(taken: Vec<(u64, Event)>) -> Vec<Event> {
    taken.into_iter().map(|(_, event)| event).collect()
}

#[test]
fn what_is_played_leaves_unchanged_at_its_own_sample() {
    let played =
        [on(60), control(64, 127), control(1, 5), Event::Bend(9), Event::Pressure(3), Event::Program(4), off(60)];
    for (entries, channel) in [("", 1), ("settings.channel=7; split.on=On; split.mid.on=On; a.piano.on=On", 7)] {
        let mut desk = desk(entries);
        let mut expected = Vec::new();
        for event in played {
            desk.run(17);
            desk.play(1, &[event]);
            desk.dial("a.organ.preset1.drawbar.5=3; a.piano.on=Off; transpose.on=On; transpose=+2");
            desk.play(10, &[event]);
            expected.extend([(desk.now, channel, event), (desk.now, 10, event)]);
        }
        assert_eq!(desk.out.log, expected);
    }
}

#[test]
fn a_part_is_released_before_it_stops_listening() {
    for change in ["settings.channel=2", "a.piano.sustain_pedal=Off", "split.on=On", "a.synth.kb_hold=On"] {
        let mut desk = desk("a.synth.on=On; split.mid.on=On; a.organ.kb_zone=--OO");
        desk.play(1, &[on(40), control(64, 127), Event::Bend(0)]);
        desk.take(1);
        desk.dial(change);
        assert_eq!(events(desk.take(1)), [off(40), control(64, 0), Event::Bend(8192)], "{change}");
    }
}

#[test]
fn extern_plays_its_zone_on_its_channel() {
    let mut desk = desk(
        "a.extern.on=On; a.extern.channel=9; split.on=On; split.mid.on=On; a.extern.kb_zone=--OO; a.extern.octave_shift=-1 oct;
        transpose.on=On; transpose=+2; a.extern.send.wheel=Off",
    );
    desk.play(1, &[on(59), on(60), control(1, 9), control(64, 127), Event::Pressure(7)]);
    desk.dial("a.extern.octave_shift=+1 oct; a.extern.sustain_pedal=Off");
    desk.play(1, &[off(60), off(59)]);
    assert_eq!(events(desk.take(9)), [on(50), control(64, 127), Event::Pressure(7), control(64, 0), off(50)]);
    assert_eq!(desk.take(1).len(), 7);
}

#[test]
fn the_second_keyboard_plays_panel_b() {
    let mut desk = desk("dual_kb.on=On; b.extern.on=On; b.extern.channel=9");
    desk.play(1, &[on(50)]);
    desk.play(2, &[on(60)]);
    assert_eq!(desk.out.log, [(0, 1, on(50)), (0, 4, on(60)), (0, 9, on(60))]);
}

#[test]
fn the_patterns_run_through_the_chord_and_its_octaves() {
    for (pattern, expected) in [
        ("Up", [60, 64, 72, 76, 60, 64, 72, 76]),
        ("Down", [76, 72, 64, 60, 76, 72, 64, 60]),
        ("Up/Down", [60, 64, 72, 76, 72, 64, 60, 64]),
    ] {
        let mut desk = desk(&format!("{ARPEGGIO}; a.synth.arp.range=2 Octaves; a.synth.arp.pattern={pattern}"));
        desk.play(1, &[on(64), on(60)]);
        desk.run(8 * STEP);
        assert_eq!(desk.take_notes(3), (0..).map(|step| step * STEP).zip(expected).collect::<Vec<_>>());
        assert_eq!(desk.take_notes(1), [(0, 64), (0, 60)]);
    }
    let mut desk = desk(&format!("{ARPEGGIO}; a.synth.arp.pattern=Random"));
    desk.play(1, &[on(60), on(64), on(67)]);
    desk.run(40 * STEP);
    let keys: Vec<u8> = desk.take_notes(3).into_iter().map(|(_, key)| key).collect();
    assert!([60, 64, 67].iter().all(|key| keys.contains(key)) && keys.windows(4).any(|four| four[0] != four[3]));
}

#[test]
fn a_clocked_arpeggio_falls_on_the_hosts_beat_at_any_block_size() {
    // At 125 bpm a sixteenth is 5,760 samples, and the song starts half of one before a beat.
    let cases =
        [("", 1000, 2880), ("", 2880, 2880), ("", 2880 + 900, 2880 + 900), ("a.synth.arp.kb_sync=On", 1000, 1000)];
    for (entries, pressed, first) in cases {
        for block in [1, 37, 512, 9000] {
            let mut desk = desk(&format!("{ARPEGGIO}; {entries}"));
            (desk.block, desk.tempo, desk.first_beat) = (block, Some(125.0), Some(3.875));
            desk.run(pressed);
            desk.play(1, &[on(60)]);
            desk.run(16_000 - pressed);
            let grid = if entries.is_empty() { 2880 } else { first };
            assert_eq!(desk.take_notes(3), [(first, 60), (grid + 5760, 60), (grid + 11_520, 60)], "{block}");
        }
    }
}

#[test]
fn a_free_arpeggio_keeps_its_own_rate_and_follows_its_morph() {
    let mut desk =
        desk("a.synth.on=On; a.synth.arp.on=On; a.synth.arp.rate=120 bpm; a.synth.arp.rate.morph.wheel=200 bpm");
    (desk.tempo, desk.first_beat) = (Some(77.0), Some(0.3));
    desk.play(1, &[on(60)]);
    desk.run(30_000);
    desk.play(1, &[control(1, 127)]);
    desk.run(30_000);
    assert_eq!(desk.take_notes(3), [0, 24_000, 38_400, 52_800].map(|sample| (sample, 60)));
}

#[test]
fn hold_keeps_a_chord_until_the_next_or_until_it_is_switched_off() {
    let mut desk = desk("a.synth.on=On; a.synth.kb_hold=On");
    desk.play(1, &[on(60), on(64), off(60), off(64)]);
    assert_eq!(events(desk.take(3)), [on(60), on(64)]);
    desk.play(1, &[on(67), off(67)]);
    desk.dial("a.synth.kb_hold=Off");
    assert_eq!(events(desk.take(3)), [off(60), off(64), on(67), off(67)]);
}

#[test]
fn hold_and_the_pedal_each_keep_an_arpeggio_going() {
    for (entries, pedal) in [("a.synth.kb_hold=On", 0), ("", 127)] {
        let mut desk = desk(&format!("{ARPEGGIO}; {entries}"));
        desk.play(1, &[control(64, pedal), on(60), off(60)]);
        desk.run(2 * STEP);
        desk.dial("a.synth.kb_hold=Off");
        desk.play(1, &[control(64, 0)]);
        desk.run(2 * STEP);
        assert_eq!(events(desk.take(3)), [on(60), off(60), on(60), off(60)]);
    }
}

#[test]
fn on_an_akai_a_synth_by_itself_is_arpeggiated_on_the_main_channel() {
    for (organ, notes) in [("Off", vec![(0, 60), (STEP, 64)]), ("On", vec![(0, 60), (0, 64)])] {
        let mut desk = desk(&format!("{ARPEGGIO}; settings.target=S3000; a.organ.on={organ}"));
        desk.play(1, &[on(60), on(64)]);
        desk.run(2 * STEP);
        assert_eq!(desk.take_notes(1), notes);
    }
}

#[rustfmt::skip]
const UPHEAVALS: &[&str] = &[
    "split.on", "split.low.on", "split.low.note", "split.high.on", "transpose.on", "transpose", "dual_kb.on", "dual_kb.style",
    "*.on", "*.synth.on", "*.synth.on", "*.synth.kb_zone", "*.synth.kb_hold", "*.synth.kb_hold", "*.synth.sustain_pedal",
    "*.synth.arp.on", "*.synth.arp.on", "*.synth.arp.range", "*.synth.arp.pattern", "*.synth.arp.rate",
    "*.synth.arp.master_clock", "*.organ.on", "*.extern.on", "*.extern.on", "*.extern.channel", "*.extern.kb_zone",
    "*.extern.octave_shift", "*.extern.sustain_pedal",
];

#[test]
fn nothing_hangs_whatever_changes_under_the_keys() {
    let mut programs: Vec<Patch> =
        Model::ALL.map(|model| program(model, "b.on=On; a.synth.on=On; a.extern.on=On")).into();
    programs.push(program(Stage3, ""));
    Stage.place(&Stage.demos()[4], &mut programs[2]);
    let mut made_by_lanes = 0;
    for seed in 0..150 {
        let mut random = fastrand::Rng::with_seed(seed);
        let mut desk = Desk::new(&programs[seed as usize % 3]);
        let mut down: Vec<(i32, u8)> = Vec::new();
        for _ in 0..150 {
            let (channel, key) = (random.i32(1..=2), *random.choice(&[0, 40, 48, 55, 60, 72, 120, 127]).unwrap());
            match random.u8(..20) {
                0..=8 if down.contains(&(channel, key)) => {
                    down.retain(|&held| held != (channel, key));
                    desk.play(channel, &[off(key)]);
                }
                0..=8 => {
                    down.push((channel, key));
                    desk.play(channel, &[on(key)]);
                }
                9 => desk.play(channel, &[control(64, random.u8(..128))]),
                10 => desk.dial(&format!(
                    "settings.channel={}; settings.target={}",
                    random.u8(1..5),
                    ["S3000", "INTEGRA-7"][random.usize(..5).min(1)]
                )),
                11 if random.bool() => desk.load(&programs[random.usize(..3)]),
                11 => {
                    (desk.tempo, desk.first_beat) =
                        (Some(random.f64() * 300.0), random.bool().then(|| random.f64() * 16.0 - 4.0))
                }
                _ => {
                    let field = field(&random.choice(UPHEAVALS).unwrap().replace('*', ["a", "b"][random.usize(..2)]));
                    let value = random.i32(Stage.range(&desk.store, field));
                    Stage.set(&mut desk.store.edit(), field, value);
                    desk.follow();
                }
            }
            desk.run(random.u64(..6000));
        }
        down.into_iter().for_each(|(channel, key)| desk.play(channel, &[off(key)]));
        (1..=2).for_each(|channel| desk.play(channel, &[control(64, 0)]));
        desk.run(1);
        let reading = Reading::new(&desk.store, None);
        let holds = patchwire::nord::Panel::ALL
            .iter()
            .any(|&panel| reading.on(panel).is_on(patchwire::nord::Control::SynthHold));
        if holds {
            desk.dial("a.synth.kb_hold=Off; b.synth.kb_hold=Off");
            desk.run(1);
        }
        assert_eq!(desk.out.sounding.releases().collect::<Vec<_>>(), [], "seed {seed}");
        made_by_lanes += desk.out.log.iter().filter(|entry| entry.1 > 4).count();
        desk.out.log.clear();
        desk.run(4 * RATE);
        assert_eq!(desk.out.log, [], "seed {seed}");
    }
    assert!(made_by_lanes > 1000, "{made_by_lanes}");
}
