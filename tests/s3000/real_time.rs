//! What runs on the audio thread never allocates.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use patchwire::engine::{Command, Scope, Traffic};
use patchwire::midi::Message;
use patchwire::nord::Model;
use patchwire::patch::{Fields, Files, Origin};
use patchwire::s3000::{S3000, settings};
use patchwire::simulator::Rig;
use patchwire::translate::Stage;

use crate::bench::*;
use crate::stage::program;
use crate::support::*;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

struct Counting;

// SAFETY: every call is passed on to the system's allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

/// Moves a parameter now and then, and gives every command, while a recall goes on.
fn assert_no_allocation(mut rig: Bench) {
    let parameters = rig.instrument.parameters();
    let commands =
        [Command::Verify, Command::Detect, Command::ReadNames, Command::Fetch(Scope::Everything), Command::PutBack];
    let mut random = fastrand::Rng::with_seed(1);
    let mut messages = 0;
    for step in 0..4000 {
        let now = ms(10 * step as u64);
        let arrived = rig.wired.arrived(now);
        let (before, mut sent) = (ALLOCATIONS.get(), Message::new());
        if step % 800 == 700 {
            rig.remote.command(commands[step / 800]);
        } else if step % 40 == 0 {
            let parameter = &parameters[random.usize(..parameters.len())];
            rig.instrument.set(&mut rig.store.edit(), parameter.field, random.i32(parameter.range.clone()));
        }
        rig.engine.tick(now);
        arrived.iter().for_each(|(_, message)| rig.engine.receive(now, message));
        rig.engine.send(Traffic::Protocol, now, &mut |message| sent.try_extend_from_slice(message).is_ok());
        assert_eq!(ALLOCATIONS.get(), before, "step {step}");
        if !sent.is_empty() {
            rig.wired.send(now, &sent);
            messages += 1;
        }
    }
    assert!(messages > 30, "{messages}");
}

#[test]
fn the_protocol_does_not_allocate() {
    let mut rig = bench(residents(5), 4, Return::Cable);
    rig.wired.device.samples.remove(0);
    rig.configure(&settings::SAMPLE_SLOT, 1);
    let mut patch = rig.store.snapshot();
    S3000.place(&read_one(&program_file("OURS", 8, 1)), &mut patch);
    enter(&mut patch, "sample.root", "C2");
    S3000.set(&mut patch, S3000.find("multi.part1.pan").unwrap(), 3);
    rig.store.replace(&patch, Origin::Load);
    assert_no_allocation(rig);
}

#[test]
fn nor_does_the_translation() {
    let rig = Rig::new(&Stage, unit(residents(5))).with_return_cable();
    let entries =
        "settings.target=S3000; a.piano.on=On; a.piano.s3000_sample=GRAND; a.synth.on=On; b.on=On; b.synth.on=On";
    rig.store.replace(&program(Model::Stage3, entries), Origin::Load);
    assert_no_allocation(rig);
}
