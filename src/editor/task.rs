//! Work off the GUI thread. A task is told to stop and waited for when it is dropped, since the
//! host may unload our code once the window has closed.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread::{self, JoinHandle};

use egui::Context;

use crate::threads::{LONGEST_WAIT, finish_within};

pub struct Task<T> {
    results: Receiver<T>,
    stop: Arc<AtomicBool>,
    thread: Option<JoinHandle<()>>,
    is_done: bool,
}

/// The working thread's end.
pub struct Reporter<T> {
    results: Sender<T>,
    stop: Arc<AtomicBool>,
    pub context: Context,
}

impl<T> Reporter<T> {
    pub fn send(&self, result: T) {
        if self.results.send(result).is_ok() {
            self.context.request_repaint();
        }
    }

    pub fn is_wanted(&self) -> bool {
        !self.stop.load(Ordering::Relaxed)
    }
}

impl<T: Send + 'static> Task<T> {
    /// If no thread can be started, the task is done at once with no result.
    pub fn spawn(context: &Context, work: impl FnOnce(&Reporter<T>) + Send + 'static) -> Self {
        let (sender, results) = mpsc::channel();
        let stop = Arc::new(AtomicBool::new(false));
        let reporter = Reporter { results: sender, stop: stop.clone(), context: context.clone() };
        let thread = thread::Builder::new().name("patchwire editor".to_owned()).spawn(move || {
            work(&reporter);
            let Reporter { results, context, .. } = reporter;
            drop(results);
            context.request_repaint();
        });
        Self { results, stop, thread: thread.ok(), is_done: false }
    }

    pub fn once(context: &Context, work: impl FnOnce() -> T + Send + 'static) -> Self {
        Self::spawn(context, |reporter| reporter.send(work()))
    }

    pub fn take(&mut self) -> Option<T> {
        let result = self.results.try_recv();
        self.is_done = matches!(result, Err(TryRecvError::Disconnected));
        result.ok()
    }

    /// Whether [`Self::take`] has given all that it ever will.
    pub fn is_done(&self) -> bool {
        self.is_done
    }

    /// The result of a task that has only one, which ends it.
    pub fn finish(slot: &mut Option<Self>) -> Option<T> {
        let result = slot.as_mut()?.take();
        slot.take_if(|task| result.is_some() || task.is_done);
        result
    }
}

impl<T> Drop for Task<T> {
    fn drop(&mut self) {
        self.stop.store(true, Ordering::Relaxed);
        let Some(thread) = self.thread.take() else { return };
        thread.thread().unpark();
        if finish_within(LONGEST_WAIT, || thread.is_finished()) {
            let _ = thread.join();
        }
    }
}
