//! `patchwire run`: the editor with no host, and a clock in place of an audio device.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use super::{Outcome, ending, source};
use crate::editor;
use crate::library::FileError;
use crate::patch::Family;
use crate::port::{Choice, Ports};
use crate::session::{Block, Input, Processor, Session, Track, preset};

const SAMPLE_RATE: f64 = 48_000.0;
const BLOCK: Duration = Duration::from_millis(2);
const LONGEST_BLOCK: u32 = 480;
/// As a shell reports a program that Ctrl-C ended.
const INTERRUPTED: i32 = 130;

/// Until a port is chosen, what is sent shows in the monitor and goes nowhere.
struct NoTrack;

impl Track for NoTrack {
    type SysEx = [u8; 0];

    fn receive(&mut self) -> Option<(u32, Input<Self::SysEx>)> {
        None
    }

    fn send(&mut self, _: u32, _: &[u8]) -> bool {
        true
    }
}

pub fn editor(family: Family, file: Option<&Path>) -> Outcome {
    let (session, processor) = Session::new(family, Ports::system());
    ending::defer_interrupts()?;
    if let Some(path) = file {
        match preset::read_file(path).transpose()? {
            Some(saved) if saved.family == family => session.apply(&saved),
            _ => {
                let programs = source::read(path, family)?;
                programs
                    .iter()
                    .take(1)
                    .try_for_each(|first| session.load(first))
                    .map_err(|cause| FileError::new(path, cause))?;
            }
        }
    }
    let closed = AtomicBool::new(false);
    std::thread::scope(|scope| {
        scope.spawn(|| keep_time(&session, processor, &closed));
        // The clock must stop even if the window panics, or the scope would never end.
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| editor::run(session.clone())));
        closed.store(true, Ordering::Relaxed);
        Ok(outcome.unwrap_or_else(|_| Err("the window failed".to_owned()))?)
    })
}

fn keep_time(session: &Session, mut processor: Processor, closed: &AtomicBool) {
    processor.activate(SAMPLE_RATE, LONGEST_BLOCK, false);
    processor.set_running(true);
    let (start, mut done) = (Instant::now(), 0);
    while !closed.load(Ordering::Relaxed) && !ending::is_interrupted() {
        std::thread::sleep(BLOCK);
        let due = (start.elapsed().as_secs_f64() * SAMPLE_RATE) as u64;
        let frames = (due - std::mem::replace(&mut done, due)).min(LONGEST_BLOCK.into()) as u32;
        processor.process(Block { frames, ..Block::default() }, &mut NoTrack);
    }
    processor.deactivate();
    // This ends the notes that are held, whoever still has the session.
    session.choose_ports(&Choice::default());
    if ending::is_interrupted() {
        // The window cannot be closed from this thread.
        ending::await_closed_ports();
        std::process::exit(INTERRUPTED);
    }
}
