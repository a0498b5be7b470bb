//! The one thread that runs for as long as a window is open. It wakes the window when another
//! thread has changed what is shown, so that an idle window never draws, and puts MIDI into words.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use egui::Context;
use parking_lot::Mutex;

use super::desk::PAGE;
use super::task::Task;
use crate::engine::Monitored;
use crate::library::Narrator;
use crate::session::Session;

const TICK: Duration = Duration::from_millis(40);
const TICKS_A_REFRESH: u32 = 5;
const MOST_LINES: usize = 2000;

pub struct Line {
    pub message: Monitored,
    pub words: String,
}

#[derive(Default)]
pub struct Log {
    pub lines: Mutex<VecDeque<Line>>,
    pub is_paused: AtomicBool,
    /// Whether a new line is worth drawing for.
    pub is_shown: AtomicBool,
}

/// `refresh_host` can wait for an audio block, so it is called from here and not while drawing.
pub fn watch(context: &Context, session: Arc<Session>, log: Arc<Log>) -> Task<()> {
    Task::spawn(context, move |reporter| {
        let mut narrator = Narrator::default();
        narrator.assume(session.family(), &session.store.snapshot());
        let look = || (session.store.version(), session.overview(), session.entries(), session.view(PAGE));
        let mut seen = None;
        for tick in (0..TICKS_A_REFRESH).cycle().take_while(|_| reporter.is_wanted()) {
            let has_news = narrate(&session, &mut narrator, &log) && log.is_shown.load(Ordering::Relaxed);
            let now = Some(look());
            if has_news || now != seen {
                seen = now;
                reporter.context.request_repaint();
            }
            if tick == 0 {
                session.refresh_host();
            }
            std::thread::park_timeout(TICK);
        }
        session.refresh_host();
    })
}

fn narrate(session: &Session, narrator: &mut Narrator, log: &Log) -> bool {
    let describe = |message: Monitored| Line { words: narrator.describe(&message.bytes), message };
    let new: Vec<Line> = session.monitored().into_iter().map(describe).collect();
    if new.is_empty() || log.is_paused.load(Ordering::Relaxed) {
        return false;
    }
    let mut lines = log.lines.lock();
    lines.extend(new);
    let excess = lines.len().saturating_sub(MOST_LINES);
    lines.drain(..excess);
    true
}
