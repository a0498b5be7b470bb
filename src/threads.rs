//! Waiting for our own threads, which should be gone before a host unloads our code.

use std::time::{Duration, Instant};

/// A stuck disk or MIDI driver must not hang the host for longer.
pub const LONGEST_WAIT: Duration = Duration::from_secs(2);

/// Whether they finished in time. A thread cannot be joined with a limit.
pub fn finish_within(limit: Duration, are_finished: impl Fn() -> bool) -> bool {
    let start = Instant::now();
    while !are_finished() && start.elapsed() < limit {
        std::thread::sleep(Duration::from_micros(200));
    }
    are_finished()
}
