//! Recognises our own messages when a cable or a DAW hands them back.

use std::hash::{DefaultHasher, Hasher};
use std::time::Duration;

use super::Time;

const WINDOW: Duration = Duration::from_secs(1);
/// More than the line carries in `WINDOW`.
const REMEMBERED: usize = 640;

pub struct Echoes {
    sent: Box<[Option<(u64, Time)>]>,
    next: usize,
}

impl Echoes {
    pub fn new() -> Self {
        Self { sent: vec![None; REMEMBERED].into(), next: 0 }
    }

    pub fn remember(&mut self, now: Time, message: &[u8]) {
        self.sent[self.next] = Some((fingerprint(message), now));
        self.next = (self.next + 1) % REMEMBERED;
    }

    /// Each message that we sent explains one that comes in, oldest first.
    pub fn is_echo(&mut self, now: Time, message: &[u8]) -> bool {
        let print = fingerprint(message);
        let (newer, older) = self.sent.split_at_mut(self.next);
        let matches =
            |sent: &&mut Option<(u64, Time)>| sent.is_some_and(|(sent, time)| sent == print && now <= time + WINDOW);
        older.iter_mut().chain(newer).find(matches).and_then(Option::take).is_some()
    }
}

fn fingerprint(message: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(message);
    hasher.finish()
}
