//! Whatever happens, nothing outside the chosen slot changes.

use std::sync::Arc;
use std::time::Duration;

use fastrand::Rng;
use patchwire::engine::{Command, Engine, Scope, Traffic, Turn};
use patchwire::patch::{Cells, CellsMut, Field, Fields, Origin, Store};
use patchwire::s3000::{S3000, keygroups, settings};
use patchwire::simulator::{S3000Unit, Simulated, Wired};

use crate::bench::*;
use crate::support::*;

/// Loses, delays and doubles a share of the messages.
fn unreliable(seed: u64, share: f32) -> impl FnMut(&[u8]) -> Vec<Duration> {
    let mut random = Rng::with_seed(seed);
    move |_| match (random.f32() < share, random.u8(..3)) {
        (false, _) => vec![Duration::ZERO],
        (true, 0) => vec![ms(random.u64(..900))],
        (true, 1) => vec![Duration::ZERO, ms(random.u64(..300))],
        (true, _) => Vec::new(),
    }
}

fn act(rig: &mut Bench, random: &mut Rng, program_fields: &[Field]) {
    match random.u8(..12) {
        0 | 1 => {
            let name = random.choice(["FIRST", "SECOND", "THIRD", "OURS"]).unwrap();
            rig.load(&read_one(&program_file(name, random.usize(1..6), random.u64(..4))));
        }
        2 => keygroups::resize(&mut rig.store.edit(), random.usize(1..6)),
        3 => rig.enter("program.name", random.choice(["FIRST", "THIRD"]).unwrap()).unwrap(),
        4 => {
            let commands = [Command::Send, Command::Verify, Command::Fetch(Scope::Own), Command::PutBack];
            rig.command(random.choice(commands).unwrap());
        }
        5 => rig.configure(&settings::KEYGROUP, random.i32(0..3)),
        _ => {
            let field = *random.choice(program_fields).unwrap();
            let value = random.i32(S3000.range(&*rig.store, field));
            S3000.set(&mut rig.store.edit(), field, value);
        }
    }
    let longest = random.choice([10, 200, 1500]).unwrap();
    rig.run(ms(random.u64(..longest)));
}

#[test]
fn random_loads_edits_lost_replies_and_echoes_stay_within_the_slot() {
    let fields: Vec<Field> = S3000.parameters().iter().map(|parameter| parameter.field).collect();
    let seeds = std::env::var("PATCHWIRE_SEEDS").map_or(36, |seeds| seeds.parse().unwrap());
    for seed in 0..seeds {
        println!("seed {seed}");
        let mut random = Rng::with_seed(seed);
        let (back, keygroups) = (RETURNS[seed as usize % 3], random.usize(2..8));
        let mut rig = bench(residents(keygroups), 2, back);
        rig.configure(&settings::SECOND_FILTER, 1);
        rig.configure(&settings::ALL_KEYGROUPS, i32::from(seed % 4 != 0));
        let share = random.choice([0.0, 0.1, 0.4]).unwrap();
        if back != Return::Nothing {
            rig.replies = Box::new(unreliable(seed, share));
        }
        if random.bool() {
            rig.echoes = Box::new(unreliable(seed + 1, 0.8));
        }
        (0..30).for_each(|_| act(&mut rig, &mut random, &fields));

        rig.settle().unwrap_or_else(|| panic!("seed {seed} never stopped"));
        if !rig.status().held && rig.store.byte(42).is_some() {
            assert_plays(&rig.wired.device.programs[1], &patch_file(&rig));
        }
        let file = program_file("LAST", 3, 1);
        rig.load(&read_one(&file));
        rig.settle().unwrap_or_else(|| panic!("seed {seed} never stopped"));
        let (unit, fresh) = (&rig.wired.device, S3000Unit::default());

        assert_eq!((unit.faults(), unit.programs.len()), (&[][..], 3));
        assert_eq!([&unit.programs[0], &unit.programs[2]], [&residents(1)[0], &residents(1)[2]]);
        assert_eq!((&unit.samples, &unit.multi), (&fresh.samples, &fresh.multi));
        assert_plays(&unit.programs[1], &file);
        if back == Return::Cable && share == 0.0 {
            rig.command(Command::PutBack);
            settle(&mut rig);
            assert!(editable(&rig.wired.device.programs[1]) == editable(&residents(keygroups)[1]));
        }
    }
}

#[test]
fn shifts_between_edits_never_send_one_to_another_program() {
    for seed in 0..8 {
        let mut random = Rng::with_seed(seed);
        let mut rig = bench(residents(2), 2, Return::Cable);
        recall(&mut rig, &program_file("OURS", 2, 1));
        let is_ours = |program: &Vec<u8>| program[3..15] == codes("OURS");
        let others =
            |rig: &Bench| rig.wired.device.programs.iter().filter(|p| !is_ours(p)).cloned().collect::<Vec<_>>();
        for round in 0..8 {
            let programs = &mut rig.wired.device.programs;
            let place = random.usize(..programs.len());
            match random.u8(..3) {
                0 => programs.insert(place, program_file(&format!("NEW {round}"), 1, round)),
                1 if !is_ours(&programs[place]) => drop(programs.remove(place)),
                _ => random.shuffle(programs),
            }
            let before = others(&rig);
            recall(&mut rig, &program_file("OURS", random.usize(1..4), round + 2));
            assert_eq!(others(&rig), before);
            assert_plays(rig.wired.device.programs.iter().find(|program| is_ours(program)).unwrap(), &patch_file(&rig));
        }
    }
}

#[test]
fn nothing_that_arrives_causes_a_panic_or_a_write_elsewhere() {
    let mut random = Rng::with_seed(7);
    let mut rig = bench(residents(2), 2, Return::Cable);
    rig.load(&read_one(&program_file("OURS", 3, 1)));
    for _ in 0..3000 {
        let function = random.choice([1, 3, 5, 7, 9, 0x0B, 0x13, 0x16, 0x28, 0x2A, 0x2C, 0x42, 0x7F]).unwrap();
        let length = random.choice([0, 1, 2, 3, 7, 9, 11, 14, 386, 387]).unwrap();
        let most = random.choice([2, 16, 128]).unwrap();
        let body: Vec<u8> = (0..length).map(|_| random.u8(..most)).collect();
        rig.engine.receive(rig.now, &[&[0xF0, 0x47, 0, function, 0x48], &body[..], &[0xF7]].concat());
        rig.run(ms(2));
    }
    rig.settle().unwrap();
    let programs = &rig.wired.device.programs;
    assert_eq!([&programs[0], &programs[2]], [&residents(1)[0], &residents(1)[2]]);
}

#[test]
fn instances_share_a_sampler_and_hear_each_others_replies() {
    // The last two slots do not exist yet, and the first two are given one name.
    let files =
        [("TWIN", 3), ("TWIN", 1), ("FIRST", 4), ("NEW", 2)].map(|(name, size)| program_file(name, size, size as u64));
    let mut wired = Wired::new(unit(residents(5)));
    let mut engines: Vec<_> = (2..)
        .zip(&files)
        .map(|(slot, file)| {
            let mut patch = patch_of(&read_one(file));
            patch.put_setting(&settings::SLOT, slot);
            let store = Arc::new(Store::new(S3000.size()));
            store.replace(&patch, Origin::Load);
            let (mut engine, remote) = Engine::new(&S3000, store);
            engine.attach(Duration::ZERO, true);
            (engine, remote)
        })
        .collect();
    let mut last = 0;
    for now in (0..12_000).map(ms) {
        let arrived = wired.arrived(now);
        for (engine, _) in &mut engines {
            engine.tick(now);
            arrived.iter().for_each(|(_, message)| engine.receive(now, message));
        }
        if engines[last].0.free_at(Traffic::Protocol) <= now {
            let mut outlet = |message: &[u8]| wired.send(now, message) >= now;
            let mut turns = (1..=files.len()).map(|later| (last + later) % files.len());
            last = turns
                .find(|&turn| engines[turn].0.send(Traffic::Protocol, now, &mut outlet) == Turn::Sent)
                .unwrap_or(last);
        }
    }
    assert_eq!((wired.device.faults(), &wired.device.programs[0]), (&[][..], &residents(1)[0]));
    for ((file, held), (_, remote)) in files.iter().zip(&wired.device.programs[1..]).zip(&mut engines) {
        assert_eq!(editable(held), editable(file));
        assert_eq!((remote.status().problem, remote.status().busy), (None, false));
    }
    assert_eq!(wired.device.programs.len(), 5);
}
