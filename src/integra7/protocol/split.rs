//! The pacing rule, and the quickest way through a block under it.
//!
//! A short message costs 0.5 ms a byte and a long one 0.32 ms a byte plus 20 ms, so it can be
//! quicker to split a block, or to send bytes again in order to join two differences.

use std::ops::Range;
use std::time::Duration;

use arrayvec::ArrayVec;

use crate::engine::{Context, SHORT_MESSAGE};
use crate::integra7::layout::{LONGEST_BLOCK, Place};
use crate::integra7::message::OVERHEAD;
use crate::patch::settings::PACING;

/// From the start of a SysEx of `length` bytes to the start of the next.
pub fn gap(length: usize) -> Duration {
    Duration::from_micros(micros(length) as u64)
}

fn micros(length: usize) -> usize {
    match length {
        ..=20 => 10_000,
        21..=SHORT_MESSAGE => 500 * length,
        _ => 320 * length + 20_000,
    }
}

/// The message that holds the pending byte `seed`, out of those that would send all that is
/// pending `within` soonest. It holds only wanted bytes, and whole values.
pub fn quickest(context: &Context, place: Place, seed: usize, within: Range<usize>) -> Range<usize> {
    const CAREFUL: i32 = 1;
    let least = if context.settings.get(&PACING) == CAREFUL { 40_000 } else { 0 };
    let values = pending_values(context, place, seed, within);
    let ends_a_run = |&index: &usize| values.get(index + 1).is_none_or(|next| next.start > values[index].end);
    let run_ends: ArrayVec<usize, LONGEST_BLOCK> = (0..values.len()).filter(ends_a_run).collect();

    // For each value: the least time to send it and all after it, and where its message then ends.
    let mut best = [(0, 0); LONGEST_BLOCK + 1];
    for first in (0..values.len()).rev() {
        let length = |last: usize| OVERHEAD + values[last].end - values[first].start;
        let short = (first..values.len())
            .take_while(|&last| last == first || length(last) <= SHORT_MESSAGE.min(context.longest));
        // Bytes are cheapest in a long message, so it never pays to end one within a run.
        let long = run_ends.iter().copied().filter(|&last| last > first && length(last) <= context.longest);
        best[first] = (usize::MAX, first);
        for last in short.chain(long) {
            let time = micros(length(last)).max(least) + best[last + 1].0;
            if time <= best[first].0 {
                best[first] = (time, last);
            }
        }
    }
    let mut first = 0;
    while let Some(value) = values.get(first) {
        let last = best[first].1;
        if seed < values[last].end {
            return value.start..values[last].end;
        }
        first = last + 1;
    }
    seed..seed + 1
}

/// In the unbroken run of wanted bytes around `seed`.
fn pending_values(
    context: &Context,
    place: Place,
    seed: usize,
    within: Range<usize>,
) -> ArrayVec<Range<usize>, LONGEST_BLOCK> {
    let is_absent = |&cell: &usize| context.memory.wanted(cell).is_none();
    let start = (within.start..seed).rfind(is_absent).map_or(within.start, |cell| cell + 1);
    let end = (seed..within.end).find(is_absent).unwrap_or(within.end);
    let mut from = start;
    let values = std::iter::from_fn(|| {
        let value = place.value_around(context.memory.first_pending(from..end)?);
        from = value.end;
        Some(value.start.max(start)..value.end.min(end))
    });
    values.take(LONGEST_BLOCK).collect()
}
