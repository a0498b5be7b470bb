//! The fuzz targets on seeded mutations, so that they cannot rot. `fuzz/` runs them in earnest.

mod limits;
mod repair;
mod seeds;
mod survival;
mod targets;

use fastrand::Rng;
use patchwire::library;
use patchwire::patch::Family;
use targets::TARGETS;

const RUNS: usize = 40;

fn mutate(input: &mut Vec<u8>, random: &mut Rng) {
    for _ in 0..1 << random.u8(..5) {
        let at = random.usize(..input.len());
        match random.u8(..40) {
            0 => input.truncate(at + 1),
            1 => input.insert(at, random.u8(..)),
            2..12 => input[at] = random.choice([0, 1, 0x0F, 0x7F, 0x80, 0xFF]).unwrap(),
            _ => input[at] ^= 1 << random.u8(..8),
        }
    }
}

#[test]
fn every_target_survives_mutations_of_its_seeds() {
    for target in &TARGETS {
        let (seeds, mut random) = ((target.seeds)(), Rng::with_seed(8));
        for seed in seeds.iter().cycle().take(RUNS) {
            let mut input = [&[random.u8(..)], &seed[..]].concat();
            mutate(&mut input, &mut random);
            let outcome = std::panic::catch_unwind(|| targets::Target::named(target.name).run(&input));
            assert!(outcome.is_ok(), "{} failed on {}", target.name, patchwire::midi::hex(&input));
        }
    }
}

/// A seed that is refused, or a checksum left wrong, would leave a target testing little.
#[test]
fn the_seeds_load_and_so_do_damaged_ones_once_repaired() {
    let assert_loads = |file: &[u8]| drop(library::read_bytes(file, "Seed", Family::default()).unwrap());
    [seeds::svd(), seeds::dumps(), seeds::akai()].concat().iter().for_each(|file| assert_loads(file));
    for mut disk in seeds::floppy() {
        disk.resize(1600 << 10, 0);
        assert_loads(&disk);
    }
    for mut file in seeds::nord() {
        file[50] ^= 1;
        repair::nord(&mut file);
        assert_loads(&file);
    }
    let mut dump = seeds::streams().remove(0);
    dump[11] ^= 1;
    repair::roland(&mut dump);
    assert_loads(&dump);

    let (mut archive, file) = (seeds::archives().remove(0), tempfile::NamedTempFile::new().unwrap());
    let name = archive.windows(7).position(|window| window == b"Pad.a3p").unwrap();
    archive[name + 30] ^= 1;
    repair::zip(&mut archive);
    std::fs::write(&file, archive).unwrap();
    assert_eq!(library::read(file.path(), Family::default()).unwrap().programs.len(), 2);
}
