//! The audio path of the built bundle must not allocate or free.

use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};

use crate::allocator::calls_in;
use crate::clap::In;
use crate::studio::{Studio, demo, state};

#[test]
fn the_counter_sees_into_the_plugin() {
    let mut plugin = crate::clap::Plugin::new(Family::Stage);
    // Our side of a save makes a handful of calls, and the plugin's several for each parameter.
    assert!(calls_in(|| drop(plugin.save())) > 400);
}

fn never_allocates<D: Simulated + Default>(family: Family, settings: &[(&str, &str)]) {
    let mut studio = Studio::<D>::new(family, 48_000.0, 512);
    let (params, mut random) = (studio.plugin.params(), fastrand::Rng::with_seed(5));
    let demos = patchwire::library::instrument(family).demos().len();
    let mut sysex = 0;
    for block in 0..300 * demos {
        if block % 300 == 0 {
            studio.plugin.load(&state(&demo(family, block / 300), settings));
        }
        let now = studio.now();
        let mut inputs: Vec<_> = studio.wired.arrived(now).into_iter().map(|(_, reply)| (0, In::Midi(reply))).collect();
        for offset in (0..512).step_by(128).filter(|_| block % 300 > 100) {
            let param = &params[random.usize(..params.len())];
            inputs.push((offset, In::Param(param.id, f64::from(random.u32(..=param.steps as u32)))));
            let status = [0x80, 0x90, 0xB0, 0xD0, 0xE0][random.usize(..5)];
            inputs.push((offset, In::Midi(vec![status, [1, 11, 60, 64][random.usize(..4)], random.u8(..128)])));
        }
        let audio = studio.plugin.audio();
        for out in audio.process_within(512, &inputs, |call| assert_eq!(calls_in(call), 0, "in block {block}")) {
            sysex += usize::from(out.bytes[0] == 0xF0);
            studio.wired.send(audio.time(out.sample), &out.bytes);
        }
        studio.plugin.idle();
    }
    assert!(sysex > 20, "only {sysex} SysEx messages were sent");
}

#[test]
fn stage_does_not_allocate_during_recall_automation_or_play() {
    never_allocates::<Integra7Unit>(Family::Stage, &[]);
    never_allocates::<S3000Unit>(Family::Stage, &[("settings.target", "S3000"), ("settings.look_ahead", "On")]);
}

#[test]
fn integra7_does_not_allocate_during_recall_automation_or_replies() {
    never_allocates::<Integra7Unit>(Family::Integra7, &[("settings.track_replies", "On")]);
}

#[test]
fn s3000_does_not_allocate_during_recall_automation_or_replies() {
    never_allocates::<S3000Unit>(Family::S3000, &[("settings.track_replies", "On")]);
}
