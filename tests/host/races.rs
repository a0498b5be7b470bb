//! Loads and saves on one thread, while the host automates on another.

use std::sync::atomic::{AtomicBool, Ordering};

use nice_plug::params::InternalParamMut;
use patchwire::integra7::{Block, Part};
use patchwire::patch::{Cells, CellsMut, Family, Store};
use patchwire::port::Ports;
use patchwire::session::Session;

/// Runs `work` once, and `automate` with a rising count for as long as that takes. Gives the last count.
fn racing<T>(automate: impl Fn(i32) + Sync, work: impl FnOnce() -> T) -> (i32, T) {
    let (has_started, is_done) = (AtomicBool::new(false), AtomicBool::new(false));
    std::thread::scope(|scope| {
        let host = scope.spawn(|| {
            let counts = (1..).take_while(|&count| count == 1 || !is_done.load(Ordering::Relaxed));
            let step = |&count: &i32| {
                automate(count);
                has_started.store(true, Ordering::Relaxed);
                std::thread::yield_now();
            };
            counts.inspect(step).last().unwrap()
        });
        while !has_started.load(Ordering::Relaxed) {
            std::thread::yield_now();
        }
        let result = work();
        is_done.store(true, Ordering::Relaxed);
        (host.join().unwrap(), result)
    })
}

#[test]
fn a_snapshot_is_whole_however_dense_the_automation() {
    const LAST: usize = 199_999;
    let store = Store::new(LAST + 1);
    let automate = |count: i32| {
        let mut transaction = store.edit();
        [0, LAST].into_iter().for_each(|index| transaction.put(index, Some(count as u8)));
    };
    for _ in 0..10 {
        let (_, copy) = racing(automate, || store.snapshot());
        assert!(copy.byte(0).is_some() && copy.byte(0) == copy.byte(LAST));
    }
}

#[test]
fn a_load_neither_loses_nor_tears_what_the_host_moves_meanwhile() {
    let (session, _processor) = Session::new(Family::Integra7, Ports::system());
    let (_, param, _) = session.parameters.list().find(|(key, ..)| *key == "part2.portamento_time").unwrap();
    // SAFETY: We are the host here.
    let automate = |count: i32| _ = unsafe { param._internal_set_plain_value(count % 128) };
    let (tone, place) = (session.instrument.demos().swap_remove(0), Block::Part.of(Part::from_number(2)));
    for _ in 0..10 {
        let (last, ()) = racing(automate, || session.load(&tone).unwrap());
        let held = Block::Part.row("portamento_time").read(place.start(), |cell| session.store.byte(cell));
        assert_eq!((held, nice_plug::prelude::Param::unmodulated_plain_value(param)), (Some(last % 128), last % 128));
    }
}
