//! What the engine needs to know of an instrument's way of talking.

use std::time::Duration;

use super::{Memory, Report, Time};
use crate::midi::{Message, Short};
use crate::patch::{Family, Setting, Settings};

/// How much of the instrument a fetch reads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scope {
    /// The instance's own part, or its program slot.
    Own,
    /// An INTEGRA-7's whole Studio Set, with its sixteen tones.
    Everything,
}

/// Something that the user asked for by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Forget what the instrument holds, and so send everything.
    Send,
    /// Read the instrument into the patch.
    Fetch(Scope),
    /// Read back what was sent, and repair any difference.
    Verify,
    /// Restore what the instrument held before we first wrote to it.
    PutBack,
    /// Find the instrument and its device id.
    Detect,
    /// List the names of what the instrument stores.
    ReadNames,
    ReadExpansions,
    /// Load the expansions that the patch needs.
    LoadExpansions,
    /// Overwrite a user memory, counted from 0, with the part's tone or the Studio Set.
    Store {
        scope: Scope,
        number: u16,
    },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    /// The message is written. No other starts for `gap`, unless [`Context::frees_line`] is set.
    Send {
        gap: Duration,
    },
    WaitUntil(Time),
    /// Nothing to do until the patch changes, or a message or command arrives.
    Idle,
    /// The same, but ask again at this time. The engine does not count as busy meanwhile.
    IdleUntil(Time),
}

/// The parts or slots that an instance writes, so that two writers of one can be told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Claim {
    pub family: Family,
    /// The device id or exclusive channel, as on the wire.
    pub device: u8,
    /// A bit for each part or slot, from the first.
    pub units: u128,
}

impl Claim {
    /// The first part or slot, counted from 1, that both claim.
    pub fn clash(&self, other: &Self) -> Option<u32> {
        let both = self.units & other.units;
        (self.family == other.family && self.device == other.device && both != 0).then(|| both.trailing_zeros() + 1)
    }
}

pub struct Context<'a> {
    pub now: Time,
    pub memory: &'a mut Memory,
    pub settings: &'a Settings,
    pub report: &'a mut Report,
    /// The user has set up a way back from the instrument. It may still be unplugged.
    pub listening: bool,
    /// The longest message that would not hold up a note. One that cannot be split may exceed it.
    pub longest: usize,
    /// Notes have lately gone by.
    pub is_playing: bool,
    /// Set this when a reply ends the gap early.
    pub frees_line: bool,
    /// Set this when what a setting points at has moved, so that the project reopens there.
    pub moved_setting: Option<(&'static Setting, i32)>,
}

/// Every method is real-time: no allocation, lock or panic, whatever arrives.
pub trait Protocol: Send {
    fn family(&self) -> Family;

    /// Bytes in the instrument's [`Memory`].
    fn size(&self) -> usize;

    /// Called when the line is free. A message that this writes into `out` will go, and the
    /// protocol's clock stands still until it has, so state may be updated here.
    fn next(&mut self, context: &mut Context, out: &mut Message) -> Next;

    /// A whole SysEx message came in. `echo` says that we lately sent the very same bytes, which
    /// a true reply to a read can also be.
    fn receive(&mut self, context: &mut Context, message: &[u8], echo: bool);

    /// A channel message went to the instrument, or came from its panel, and may have changed it.
    fn observe(&mut self, context: &mut Context, message: Short);

    /// The engine has already done its share of `Send` and `PutBack`. `false` if this instrument
    /// has no such command.
    fn command(&mut self, context: &mut Context, command: Command) -> bool;

    /// Settings have changed. If they now name another device or slot, forget the memory.
    fn reconfigure(&mut self, context: &mut Context);

    /// The route has changed or come back: drop any exchange in progress and all that was
    /// learnt. The engine has forgotten the memory.
    fn reset(&mut self, context: &mut Context);

    /// Called for every message, so it should be quick.
    fn claim(&self, memory: &Memory, settings: &Settings) -> Claim;
}
