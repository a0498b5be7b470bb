//! The two ends of the wait-free link between an engine and its user.

use rtrb::{Consumer, Producer, RingBuffer};
use triple_buffer::{Input, Output, triple_buffer};

use super::status::MOST_ENTRIES;
use super::{Command, Entry, Status, Time};
use crate::midi::{LONGEST_MESSAGE, Message};

const COMMANDS: usize = 32;
const MONITORED: usize = 512;

/// A message that the engine sent or received.
#[derive(Clone, Debug)]
pub struct Monitored {
    pub time: Time,
    pub incoming: bool,
    /// Cut to fit.
    pub bytes: Message,
}

/// The user's end.
pub struct Remote {
    commands: Producer<Command>,
    status: Output<Status>,
    entries: Output<Vec<Entry>>,
    monitor: Consumer<Monitored>,
    asked: u64,
}

/// The engine's end.
pub(super) struct Panel {
    pub commands: Consumer<Command>,
    pub status: Input<Status>,
    entries: Input<Vec<Entry>>,
    monitor: Producer<Monitored>,
}

pub(super) fn link() -> (Panel, Remote) {
    let (commands_in, commands_out) = RingBuffer::new(COMMANDS);
    let (monitor_in, monitor_out) = RingBuffer::new(MONITORED);
    let (status_in, status_out) = triple_buffer(&Status::default());
    let (mut entries_in, mut entries_out) = triple_buffer(&Vec::new());
    // Cloning an empty `Vec` drops its capacity, so each of the three gets its own in turn.
    for _ in 0..3 {
        entries_in.write(Vec::with_capacity(MOST_ENTRIES));
        entries_out.update();
    }
    (
        Panel { commands: commands_out, status: status_in, entries: entries_in, monitor: monitor_in },
        Remote { commands: commands_in, status: status_out, entries: entries_out, monitor: monitor_out, asked: 0 },
    )
}

impl Remote {
    /// `false` if the engine is not running and too many are waiting already.
    pub fn command(&mut self, command: Command) -> bool {
        let accepted = self.commands.push(command).is_ok();
        self.asked += u64::from(accepted);
        accepted
    }

    /// A command that the engine has yet to take up counts as busy.
    pub fn status(&mut self) -> Status {
        let status = *self.status.read();
        Status { busy: status.busy || status.commands < self.asked, ..status }
    }

    pub fn entries(&mut self) -> &[Entry] {
        self.entries.read()
    }

    /// Messages are dropped while nobody takes them.
    pub fn monitored(&mut self) -> Option<Monitored> {
        self.monitor.pop().ok()
    }
}

impl Panel {
    pub fn show_entries(&mut self, entries: &[Entry]) {
        let shown = self.entries.input_buffer_mut();
        shown.clear();
        shown.extend_from_slice(&entries[..entries.len().min(shown.capacity())]);
        self.entries.publish();
    }

    pub fn monitor(&mut self, time: Time, incoming: bool, message: &[u8]) {
        if !self.monitor.is_full() {
            let bytes = message.iter().copied().take(LONGEST_MESSAGE).collect();
            let _ = self.monitor.push(Monitored { time, incoming, bytes });
        }
    }
}
