//! The cost of a 64-sample block at 48 kHz, through the built plugin.

use std::time::{Duration, Instant};

use patchwire::patch::Family;
use patchwire::simulator::S3000Unit;

use crate::clap::{In, ParamInfo, Plugin, own_library};
use crate::studio::{Studio, demo, state};
use crate::{row, table};

const BLOCK: u32 = 64;
const BLOCK_TIME: Duration = Duration::from_nanos(1_000_000_000 * BLOCK as u64 / 48_000);

pub fn blocks() {
    let name = format!("{}bare_plugin{}", std::env::consts::DLL_PREFIX, std::env::consts::DLL_SUFFIX);
    let file = own_library().parent().expect("it is in a folder").with_file_name("examples").join(name);
    let mut bare = Plugin::from_file(&file, "org.patchwire.bare").activated(48_000.0, BLOCK);
    table(
        "Audio thread",
        &[
            "Plugin",
            "Idle block",
            "Bare plugin's",
            "Ratio",
            "100 changed lanes: share of a block, median",
            "99th percentile",
            "Each at its own sample, median",
        ],
    );
    for family in [Family::Stage, Family::Integra7, Family::S3000] {
        let mut studio = Studio::<S3000Unit>::recalled(family, 48_000.0, BLOCK, &state(&demo(family, 0), &[]));
        // Taken in turn, so that the machine's other work falls on both alike.
        let (ours, bares): (Vec<Duration>, Vec<Duration>) =
            (0..201).map(|_| (idle(&mut studio.plugin), idle(&mut bare))).unzip();
        let (ours, bare) = (percentile(ours, 50), percentile(bares, 50));
        let (together, apart) = (automated(&mut studio.plugin, false), automated(&mut studio.plugin, true));
        let share = |time: Duration| format!("{:.1}%", 100.0 * time.div_duration_f64(BLOCK_TIME));

        let each = |thousand: Duration| format!("{:.0} ns", thousand.as_secs_f64() * 1e6);
        let idle_ratio = format!("{:.2}", ours.div_duration_f64(bare));
        row(&[
            family.name().to_owned(),
            each(ours),
            each(bare),
            idle_ratio,
            share(percentile(together.clone(), 50)),
            share(percentile(together, 99)),
            share(percentile(apart, 50)),
        ]);
    }
}

fn percentile(mut times: Vec<Duration>, percent: usize) -> Duration {
    times.sort();
    times[times.len() * percent / 100]
}

/// A thousand blocks.
fn idle(plugin: &mut Plugin) -> Duration {
    let mut taken = Duration::ZERO;
    plugin.audio().process_within(BLOCK, &[], |call| {
        let start = Instant::now();
        (0..1000).for_each(|_| call());
        taken = start.elapsed();
    });
    taken
}

/// The first hundred of the plugin's own knobs, all given new values in every block.
fn automated(plugin: &mut Plugin, apart: bool) -> Vec<Duration> {
    let is_knob = |param: &ParamInfo| {
        (8.0..256.0).contains(&param.steps) && !param.name.ends_with("Type") && !param.name.ends_with("Instrument")
    };
    let knobs: Vec<ParamInfo> = plugin.params().into_iter().filter(is_knob).take(100).collect();
    assert_eq!(knobs.len(), 100);
    let block = |step: u32| {
        let change = |(knob, lane): (&ParamInfo, u32)| {
            (if apart { lane * BLOCK / 100 } else { 0 }, In::Param(knob.id, f64::from(step + lane) % knob.steps))
        };
        let (inputs, mut taken): (Vec<(u32, In)>, Duration) =
            (knobs.iter().zip(0..).map(change).collect(), Duration::ZERO);
        plugin.audio().process_within(BLOCK, &inputs, |call| {
            let start = Instant::now();
            call();
            taken = start.elapsed();
        });
        plugin.idle();
        taken
    };
    (0..5000).map(block).collect()
}
