//! The targets' bodies are in `tests/fuzz`, where `cargo test` runs them too.

#[path = "../tests/fuzz/repair.rs"]
mod repair;
#[path = "../tests/fuzz/seeds.rs"]
mod seeds;
#[path = "../tests/fuzz/survival.rs"]
mod survival;
#[path = "../tests/fuzz/targets.rs"]
mod targets;

pub use targets::Target;

/// Puts the target's seeds in its corpus, once for each trial.
pub fn sow(target: &Target) {
    let corpus = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("corpus").join(target.name);
    std::fs::create_dir_all(&corpus).unwrap();
    for (number, seed) in (target.seeds)().iter().enumerate() {
        for trial in 0..survival::TRIALS.len() {
            let choice = (trial + number * survival::TRIALS.len()) as u8;
            std::fs::write(corpus.join(format!("seed-{number}-{trial}")), [&[choice], &seed[..]].concat()).unwrap();
        }
    }
}

/// Runs the target that has the binary's name.
#[macro_export]
macro_rules! target {
    () => {
        libfuzzer_sys::fuzz_target!(
            init: $crate::sow($crate::Target::named(env!("CARGO_BIN_NAME"))),
            |input: &[u8]| $crate::Target::named(env!("CARGO_BIN_NAME")).run(input)
        );
    };
}
