//! One request at a time, each with a timeout and a bounded number of tries.

use std::time::Duration;

use super::{device, split};
use crate::engine::{Context, Next, Time};
use crate::integra7::layout::{Block, Place};
use crate::integra7::message::{self, Exclusive, FINISHED, OVERHEAD};
use crate::midi::{Message, wire_time};

const REQUEST_LENGTH: usize = OVERHEAD + 4;
/// At this spacing no request was dropped. It keeps other instances' requests clear of ours.
const SAFE_GAP: Duration = Duration::from_millis(40);
/// The fields of an SN Synth tone's sixth block. Its full size has not been read from an INTEGRA-7.
const LEAST_MISC: usize = 7;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Question {
    Identity,
    Block(Place),
    /// An address, and the bank, first number and count to list.
    Names(u32, [u8; 4]),
    Slots,
    Load([u8; 4]),
    Store([u8; 4]),
}

impl Question {
    pub fn timeout(self) -> Duration {
        match self {
            Self::Identity => Duration::from_millis(300),
            Self::Block(_) | Self::Names(..) | Self::Slots => Duration::from_millis(500),
            Self::Load(_) => Duration::from_secs(40),
            Self::Store(_) => Duration::from_secs(10),
        }
    }

    /// A command that changes the instrument is never repeated.
    pub fn tries(self) -> u8 {
        if matches!(self, Self::Load(_) | Self::Store(_)) { 1 } else { 4 }
    }

    /// Whether a write could cross the reply, or find the instrument busy.
    pub fn stops_writes(self) -> bool {
        matches!(self, Self::Block(_) | Self::Load(_) | Self::Store(_))
    }

    pub fn is_answered_by(self, reply: &Exclusive) -> bool {
        !reply.is_request
            && match self {
                Self::Identity => false,
                Self::Block(place) => reply.address == place.address() && is_whole(place, reply.data),
                Self::Names(address, _) => reply.address == address,
                Self::Slots => reply.address == message::READ_EXPANSIONS && reply.data.len() >= 4,
                Self::Load(_) => reply.address == message::LOAD_EXPANSIONS + FINISHED,
                Self::Store(_) => reply.address == message::STORE + FINISHED,
            }
    }
}

pub fn is_whole(place: Place, data: &[u8]) -> bool {
    data.len() >= if place.block == Block::SnsMisc { LEAST_MISC } else { place.block.size() }
}

/// A question that awaits its answer.
#[derive(Clone, Copy, Debug)]
pub struct Asked {
    pub question: Question,
    /// It is the keeper's, and not a command's.
    pub is_for_keeping: bool,
    pub tries_left: u8,
    /// An answer may then be a late one, with another still on its way.
    pub is_repeated: bool,
    pub at: Time,
    pub deadline: Time,
}

impl Asked {
    pub fn new(question: Question, is_for_keeping: bool) -> Self {
        // An instrument that does not answer must not hold a recall up for long.
        let tries_left = match question {
            _ if !is_for_keeping => question.tries(),
            Question::Identity => 1,
            _ => 2,
        };
        Self { question, is_for_keeping, tries_left, is_repeated: false, at: Time::ZERO, deadline: Time::ZERO }
    }

    pub fn send(&mut self, context: &Context, out: &mut Message) -> Next {
        let mut request = |address, size| message::request(out, device(context.settings), address, size);
        let mut gap = SAFE_GAP;
        match self.question {
            Question::Identity => out.extend(message::IDENTITY_REQUEST),
            Question::Block(place) => {
                request(place.address(), message::sevens(place.block.size() as u32));
                gap = gap.max(wire_time(REQUEST_LENGTH + OVERHEAD + place.block.size()));
            }
            Question::Names(address, arguments) => request(address, arguments),
            Question::Slots => request(message::READ_EXPANSIONS, [0; 4]),
            Question::Load(slots) => request(message::LOAD_EXPANSIONS, slots),
            Question::Store(arguments) => request(message::STORE, arguments),
        }
        self.tries_left = self.tries_left.saturating_sub(1);
        (self.at, self.deadline) = (context.now, context.now + self.question.timeout());
        Next::Send { gap }
    }

    /// When the next message may follow a reply that came `now`. However soon that is, the pacing
    /// rule holds, and a list of names has its end marker still to come.
    pub fn paced_until(&self, now: Time) -> Time {
        if matches!(self.question, Question::Names(..)) { now + SAFE_GAP } else { self.at + split::gap(REQUEST_LENGTH) }
    }
}
