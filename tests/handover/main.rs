//! Model checks of the two lock-free hand-overs that are our own. Their source files are built
//! again here on loom's atomics, which try every interleaving that the memory model allows.
#![allow(dead_code)]

#[path = "../../src/engine/budget.rs"]
mod budget;
#[path = "../../src/patch/cells.rs"]
mod cells;
#[path = "../../src/patch/settings.rs"]
mod settings;
#[path = "../../src/patch/store.rs"]
mod store;

use std::sync::Arc;
use std::time::Duration;

use cells::{Cell, Cells, CellsMut, Patch};
use loom::sync::atomic;
use loom::thread;
use patchwire::engine::{Claim, Time, Traffic};
use patchwire::patch::{Field, text};
use settings::Setting;
use store::{Changes, Store};

fn check(model: impl Fn() + Send + Sync + 'static) {
    let mut builder = loom::model::Builder::new();
    builder.preemption_bound = Some(2);
    builder.check(model);
}

fn pair(patch: &Patch) -> (Option<u8>, Option<u8>) {
    (patch.byte(0), patch.byte(1))
}

#[test]
fn a_transaction_is_pulled_whole_or_not_at_all_and_never_lost() {
    check(|| {
        let store = Arc::new(Store::new(2));
        let writer = store.clone();
        let writer = thread::spawn(move || writer.edit().put_all(0, &[1, 2]));
        let (mut copy, mut changes) = (Patch::blank(2), Changes::none(2));
        if store.pull(&mut copy, &mut changes).is_some() {
            assert!([(None, None), (Some(1), Some(2))].contains(&pair(&copy)), "torn: {:?}", pair(&copy));
        }
        writer.join().unwrap();
        assert!(store.pull(&mut copy, &mut changes).is_some());
        assert_eq!(pair(&copy), (Some(1), Some(2)));
        assert_eq!(changes.ranges().flatten().collect::<Vec<_>>(), [0, 1]);
    });
}

#[test]
fn two_writers_of_one_byte_keep_each_others_bits_and_neither_is_seen_half_done() {
    check(|| {
        let store = Arc::new(Store::new(2));
        let writers = [0x0F, 0xF0].map(|mask| {
            let store = store.clone();
            thread::spawn(move || {
                let mut transaction = store.edit();
                (0..2).for_each(|index| transaction.put_bits(index, mask, 0xFF, 0));
            })
        });
        let (mut copy, mut changes) = (Patch::blank(2), Changes::none(2));
        if store.pull(&mut copy, &mut changes).is_some() {
            assert_eq!(copy.byte(0), copy.byte(1));
        }
        writers.into_iter().for_each(|writer| writer.join().unwrap());
        assert!(store.pull(&mut copy, &mut changes).is_some());
        assert_eq!(pair(&copy), (Some(0xFF), Some(0xFF)));
    });
}

#[test]
fn of_two_instances_that_see_a_free_line_exactly_one_sends() {
    check(|| {
        let budgets = Arc::new(budget::Budgets::default());
        let gap = Duration::from_millis(10);
        let instances = [(); 2].map(|()| {
            let mut seat = budget::Seat::new(budgets.clone());
            thread::spawn(move || {
                seat.watch(&Claim::default(), Time::ZERO);
                let is_turn = seat.turn(Traffic::Protocol, Time::ZERO, Time::ZERO) == Time::ZERO;
                (is_turn && seat.with_line(Traffic::Protocol, Time::ZERO, || Some(gap)), seat)
            })
        });
        let outcomes = instances.map(|instance| instance.join().unwrap());
        assert_eq!(outcomes.iter().filter(|(sent, _)| *sent).count(), 1);
    });
}
