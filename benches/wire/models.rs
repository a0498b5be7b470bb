//! Models of other editors' published sending rules. They are not runs of those programs.

use std::collections::VecDeque;
use std::time::Duration;

use patchwire::midi::wire_time;

/// The bytes of a Roland DT1, and of an Akai ranged write, that are not data.
pub const DT1_FRAME: usize = 13;
pub const AKAI_FRAME: usize = 13;

/// From the start of a message of so many bytes to the start of the next.
pub type Pacing = fn(usize) -> Duration;

/// Ours for the INTEGRA-7. Up to 40 bytes it is also what Roland's editor uses for edits.
pub fn integra7_pacing(length: usize) -> Duration {
    match length {
        ..=40 => Duration::from_micros(500 * length as u64).max(Duration::from_millis(10)),
        _ => wire_time(length) + Duration::from_millis(20),
    }
}

/// Ours for an Akai with no return cable, and in effect s3ked's 75 ms a write.
pub fn akai_pacing(length: usize) -> Duration {
    wire_time(length) + Duration::from_millis(70)
}

pub fn roland_recall_pacing(_length: usize) -> Duration {
    Duration::from_millis(85)
}

pub fn integral_pacing(length: usize) -> Duration {
    wire_time(length).max(Duration::from_millis(40))
}

#[derive(Clone, Copy)]
pub struct Edit {
    pub time: Duration,
    pub lane: usize,
    pub value: i32,
}

/// An edit, and when the instrument has it.
pub type Delivery = (Edit, Duration);

/// One field to a message, from a queue. With `latest_wins` a new value replaces a queued one, as
/// in integral. Without it every edit waits its turn, as in Roland's editor.
pub fn queue(edits: &[Edit], latest_wins: bool, pacing: Pacing) -> Vec<Delivery> {
    const LENGTH: usize = DT1_FRAME + 1;
    let (mut edits, mut waiting) = (edits.iter().copied().peekable(), VecDeque::<Edit>::new());
    let (mut now, mut deliveries) = (Duration::ZERO, Vec::new());
    loop {
        while let Some(edit) = edits.next_if(|edit| edit.time <= now) {
            match waiting.iter_mut().take_while(|_| latest_wins).find(|queued| queued.lane == edit.lane) {
                Some(queued) => *queued = edit,
                None => waiting.push_back(edit),
            }
        }
        now = match (waiting.pop_front(), edits.peek()) {
            (Some(edit), _) => {
                deliveries.push((edit, now + wire_time(LENGTH)));
                now + pacing(LENGTH)
            }
            (None, Some(next)) => next.time,
            (None, None) => return deliveries,
        };
    }
}
