//! Paced messages and awaited answers, over a real port or a simulated cable.

use std::time::Duration;

use crate::engine::Time;

const ECHO: &str = "our own messages come back, so the MIDI is looped: switch off any thru, and close any DAW";

pub trait Line {
    fn now(&self) -> Time;

    fn send(&mut self, message: &[u8]) -> Result<(), String>;

    /// The next whole message, or `None` once the time is `deadline`.
    fn receive(&mut self, deadline: Time) -> Option<Vec<u8>>;

    /// The owner has pressed Ctrl-C.
    fn is_interrupted(&self) -> bool;
}

pub struct Wire<'a> {
    line: &'a mut dyn Line,
    /// Neither Ctrl-C nor an echo stops a message that puts something back.
    pub is_restoring: bool,
}

impl<'a> Wire<'a> {
    pub fn new(line: &'a mut dyn Line) -> Self {
        Self { line, is_restoring: false }
    }

    pub fn now(&self) -> Time {
        self.line.now()
    }

    /// Lets `duration` pass, and gives what came meanwhile.
    pub fn listen(&mut self, duration: Duration) -> Vec<Vec<u8>> {
        let deadline = self.now() + duration;
        std::iter::from_fn(|| self.line.receive(deadline)).collect()
    }

    /// Sends, and listens for `gap`.
    pub fn send(&mut self, message: &[u8], gap: Duration) -> Result<Vec<Vec<u8>>, String> {
        self.start(message)?;
        let heard = self.listen(gap);
        heard.iter().try_for_each(|heard| self.refuse_echo(message, heard))?;
        Ok(heard)
    }

    /// Sends, and gives the first message that `answer` accepts within `patience`. Ctrl-C never
    /// cuts the wait short, since an Akai can hang if it is left in mid-exchange.
    pub fn ask<T>(
        &mut self,
        message: &[u8],
        patience: Duration,
        answer: impl Fn(&[u8]) -> Option<T>,
    ) -> Result<Option<T>, String> {
        self.start(message)?;
        let deadline = self.now() + patience;
        while let Some(heard) = self.line.receive(deadline) {
            self.refuse_echo(message, &heard)?;
            if let Some(answer) = answer(&heard) {
                return Ok(Some(answer));
            }
        }
        Ok(None)
    }

    /// Runs `undo` even if the checks have been stopped.
    pub fn regardless<T>(&mut self, undo: impl FnOnce(&mut Self) -> T) -> T {
        let was_restoring = std::mem::replace(&mut self.is_restoring, true);
        let outcome = undo(self);
        self.is_restoring = was_restoring;
        outcome
    }

    fn start(&mut self, message: &[u8]) -> Result<(), String> {
        if !self.is_restoring && self.line.is_interrupted() {
            return Err("interrupted".to_owned());
        }
        // What is waiting cannot be this message's answer.
        self.listen(Duration::ZERO);
        self.line.send(message)
    }

    fn refuse_echo(&self, sent: &[u8], heard: &[u8]) -> Result<(), String> {
        if sent == heard && !self.is_restoring { Err(ECHO.to_owned()) } else { Ok(()) }
    }
}
