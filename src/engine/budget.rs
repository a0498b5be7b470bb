//! One pacing budget for the instances that reach one instrument through their tracks.
//!
//! They share no clock: each counts its own samples, and a host runs them in any order, on any
//! threads. So they share one word, which says who sent last and how long the line then stays
//! taken. An instance that sees a new word knows that the message left no later than one host
//! block after its own present, and waits for that block and the gap. Nobody holds the line, so
//! an instance that the host suspends blocks no one. All of it is wait-free.

use std::sync::Arc;
use std::time::Duration;

use super::atomic::{AtomicU64, Ordering};
use super::{Claim, Time, Traffic};

/// How long one instance may keep sending while others wait. Each change of sender costs a block.
const SLICE: Duration = Duration::from_millis(30);
/// Stands for the gap between taking the line and knowing the message.
const UNKNOWN_GAP: Duration = Duration::from_millis(200);

const SEATS: u32 = 64;
const DEVICES: usize = 128;

/// The budgets of one host, a line for each instrument and kind of traffic.
pub struct Budgets {
    lines: Box<[SharedLine]>,
    seats: AtomicU64,
}

#[derive(Default)]
struct SharedLine {
    word: AtomicU64,
    /// A bit for each seat that has something to send.
    waiting: AtomicU64,
}

impl Default for Budgets {
    fn default() -> Self {
        Self {
            lines: (0..3 * DEVICES * Traffic::ALL.len()).map(|_| SharedLine::default()).collect(),
            seats: AtomicU64::new(0),
        }
    }
}

/// A serial number, the sender's seat, and the gap in microseconds.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Word(u64);

impl Word {
    fn after(self, seat: u32, gap: Duration) -> Self {
        let micros = gap.as_nanos().div_ceil(1000).min(0x3FF_FFFF) as u64;
        Self((self.0 >> 32).wrapping_add(1) << 32 | u64::from(seat) << 26 | micros)
    }

    fn seat(self) -> u32 {
        (self.0 >> 26) as u32 % SEATS
    }

    fn gap(self) -> Duration {
        Duration::from_micros(self.0 & 0x3FF_FFFF)
    }
}

#[derive(Clone, Copy, Default)]
struct View {
    line: usize,
    word: Word,
    is_ours: bool,
    free_at: Time,
    slice_end: Time,
}

/// One instance's place at the budgets.
pub struct Seat {
    budgets: Arc<Budgets>,
    /// Past 64 instances seats are shared, which is still safe but less fair.
    seat: u32,
    views: [View; 2],
    /// The longest block that the host may ask for.
    pub block: Duration,
}

impl Seat {
    pub fn new(budgets: Arc<Budgets>) -> Self {
        let first_free = |taken: u64| taken.trailing_ones() % SEATS;
        let taken = budgets
            .seats
            .fetch_update(Ordering::AcqRel, Ordering::Acquire, |taken| Some(taken | 1 << first_free(taken)));
        Self { seat: first_free(taken.unwrap_or(0)), budgets, views: [View::default(); 2], block: Duration::ZERO }
    }

    /// Looks at what the others have sent. Call it at the start of every block.
    pub fn watch(&mut self, claim: &Claim, now: Time) {
        for traffic in Traffic::ALL {
            let line = (claim.family as usize * DEVICES + usize::from(claim.device) % DEVICES) * 2 + traffic as usize;
            let word = Word(self.budgets.lines[line].word.load(Ordering::Acquire));
            let view = &mut self.views[traffic as usize];
            if line != view.line || word != view.word {
                let free_at = if word == Word::default() { now } else { now + self.block + word.gap() };
                *view = View { line, word, is_ours: false, free_at, slice_end: Time::ZERO };
            }
        }
    }

    /// Whether [`Self::watch`] would see nothing new.
    pub fn is_up_to_date(&self) -> bool {
        self.views.iter().all(|view| self.budgets.lines[view.line].word.load(Ordering::Relaxed) == view.word.0)
    }

    /// Says that we want to send at `due`, and gives the time at which we may.
    pub fn turn(&self, traffic: Traffic, now: Time, due: Time) -> Time {
        let view = &self.views[traffic as usize];
        let waiting = &self.budgets.lines[view.line].waiting;
        let ready = due.max(view.free_at);
        let others = waiting.load(Ordering::Relaxed) & !self.bit();
        if view.word == Word::default() || (view.is_ours && (others == 0 || ready < view.slice_end)) {
            return ready;
        }
        if due <= now.max(view.free_at) {
            waiting.fetch_or(self.bit(), Ordering::Relaxed);
        }
        // Anyone ahead of us gets time to go first: two blocks to see the line fall free, and one
        // for the order in which the host runs us.
        if others & self.ahead(view.word) == 0 { ready } else { ready.max(view.free_at + self.block * 3) }
    }

    /// The seats whose turns come between the sender of `word` and ours.
    fn ahead(&self, word: Word) -> u64 {
        let first = (word.seat() + 1) % SEATS;
        let count = (self.seat + SEATS - first) % SEATS;
        ((1_u64 << count) - 1).rotate_left(first)
    }

    /// Runs `send` with the line to ourselves. It gives the end of its gap, if it sent anything.
    /// `false` if another instance has taken the line since we last looked.
    pub fn with_line(&mut self, traffic: Traffic, now: Time, send: impl FnOnce() -> Option<Time>) -> bool {
        let before = self.views[traffic as usize].word;
        if !self.announce(traffic, before.after(self.seat, UNKNOWN_GAP)) {
            return false;
        }
        let sent = send();
        // They did not take their turn. Any that the host is still running will ask again.
        let passed_over = self.ahead(before);
        let view = &mut self.views[traffic as usize];
        let waiting = &self.budgets.lines[view.line].waiting;
        waiting.fetch_and(!(1 << self.seat), Ordering::Relaxed);
        let Some(free_at) = sent else { return self.announce(traffic, before) };
        if !view.is_ours || now >= view.slice_end {
            (view.is_ours, view.slice_end) = (true, now + SLICE);
            waiting.fetch_and(!passed_over, Ordering::Relaxed);
        }
        view.free_at = free_at;
        let word = view.word.after(self.seat, free_at.saturating_sub(now));
        self.announce(traffic, word)
    }

    /// Tells the others if a reply has ended the gap after our last message.
    pub fn shorten(&mut self, traffic: Traffic, now: Time, free_at: Time) {
        let view = &mut self.views[traffic as usize];
        if view.is_ours && now.max(free_at) < view.free_at {
            view.free_at = free_at;
            let word = view.word.after(self.seat, free_at.saturating_sub(now));
            self.announce(traffic, word);
        }
    }

    fn announce(&mut self, traffic: Traffic, word: Word) -> bool {
        let view = &mut self.views[traffic as usize];
        let shared = &self.budgets.lines[view.line].word;
        let won = shared.compare_exchange(view.word.0, word.0, Ordering::AcqRel, Ordering::Relaxed).is_ok();
        if won {
            view.word = word;
        }
        won
    }

    fn bit(&self) -> u64 {
        1 << self.seat
    }
}

impl Drop for Seat {
    fn drop(&mut self) {
        self.budgets.seats.fetch_and(!self.bit(), Ordering::AcqRel);
    }
}
