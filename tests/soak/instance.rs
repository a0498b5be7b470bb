//! One instance, as its main thread and its audio thread have it. It is either the built bundle in
//! a CLAP host, or a bare session, which can also do all that the editor does.

use std::sync::Arc;

use nice_plug::params::InternalParamMut;
use nice_plug::prelude::{IntParam, Param};
use patchwire::midi::Short;
use patchwire::patch::Family;
use patchwire::port::Ports;
use patchwire::session::state::Saved;
use patchwire::session::{Block, Input, Processor, Session, Track, preset};

use crate::allocator::calls_in;
use crate::clap::{Audio, In, Plugin, id};

#[derive(Clone, Debug)]
pub enum Event {
    /// A position in the host's list, and a number of steps from the lowest value.
    Move(usize, i32),
    Midi(Vec<u8>),
}

pub enum Front {
    Bundle(Box<Plugin>),
    Session(Arc<Session>),
}

pub enum Back {
    /// With each parameter's id.
    Bundle(Option<Box<Audio>>, Vec<u32>),
    Session(Box<Processor>, Arc<Session>, Sink),
}

/// Takes a block's messages without allocating.
pub struct Sink {
    messages: Vec<(u32, usize)>,
    bytes: Vec<u8>,
}

/// The part of a block between two automation points.
struct Stretch<'a> {
    events: &'a [(u32, Event)],
    start: u32,
    sink: &'a mut Sink,
    room: usize,
}

impl<'a> Track for Stretch<'a> {
    type SysEx = &'a [u8];

    fn receive(&mut self) -> Option<(u32, Input<&'a [u8]>)> {
        let (offset, Event::Midi(bytes)) = self.events.split_off_first()? else { return self.receive() };
        Some((offset - self.start, Short::parse(bytes).map_or(Input::SysEx(bytes), Input::Short)))
    }

    fn send(&mut self, offset: u32, message: &[u8]) -> bool {
        let has_room = self.sink.messages.len() < self.room;
        if has_room {
            self.sink.messages.push((self.start + offset, message.len()));
            self.sink.bytes.extend_from_slice(message);
        }
        has_room
    }
}

pub const ROOM: usize = 1 << 13;

pub fn new(family: Family, is_bundle: bool) -> (Front, Back) {
    if is_bundle {
        let mut plugin = Box::new(Plugin::new(family));
        let ids = plugin.params().iter().map(|param| param.id).collect();
        return (Front::Bundle(plugin), Back::Bundle(None, ids));
    }
    let (session, processor) = Session::new(family, Ports::system());
    let sink = Sink { messages: Vec::with_capacity(ROOM), bytes: Vec::with_capacity(ROOM * 8) };
    (Front::Session(session.clone()), Back::Session(Box::new(processor), session, sink))
}

fn param(session: &Session, index: usize) -> &IntParam {
    session.parameters.list().nth(index).unwrap().1
}

impl Front {
    pub fn activate(&mut self, back: &mut Back, rate: f64, block: u32, offline: bool) {
        match (self, back) {
            (Self::Bundle(plugin), Back::Bundle(audio, _)) => {
                plugin.audio = audio.take().map(|audio| *audio);
                plugin.activate(rate, block);
                plugin.set_offline(offline);
                *audio = plugin.audio.take().map(Box::new);
            }
            (_, Back::Session(processor, ..)) => {
                processor.deactivate();
                processor.activate(rate, block, offline);
                processor.set_running(true);
            }
            _ => unreachable!("the halves of one instance are of one kind"),
        }
    }

    /// Hands the audio thread's half back, so that the plugin is stopped before it is destroyed.
    pub fn close(&mut self, back: &mut Back) {
        if let (Self::Bundle(plugin), Back::Bundle(audio, _)) = (self, back) {
            plugin.audio = audio.take().map(|audio| *audio);
        }
    }

    pub fn session(&self) -> Option<&Session> {
        if let Self::Session(session) = self { Some(session) } else { None }
    }

    pub fn save(&mut self) -> Saved {
        match self {
            Self::Bundle(plugin) => preset::read(&plugin.save()).unwrap().unwrap(),
            Self::Session(session) => session.saved(),
        }
    }

    pub fn load(&mut self, saved: &Saved) {
        match self {
            Self::Bundle(plugin) => assert!(plugin.load(&preset::clap_stream(saved))),
            Self::Session(session) => session.apply(saved),
        }
    }

    pub fn idle(&mut self) {
        if let Self::Bundle(plugin) = self {
            plugin.idle();
        }
    }

    /// What the host reads for each of these parameters, in steps from its lowest value.
    pub fn values<'a>(&mut self, keys: impl Iterator<Item = &'a str>) -> Vec<i32> {
        match self {
            Self::Bundle(plugin) => keys.map(|key| plugin.value(id(key)) as i32).collect(),
            Self::Session(session) => {
                session.parameters.list().map(|(_, param, _)| param.value() - param.preview_plain(0.0)).collect()
            }
        }
    }
}

impl Back {
    /// Gives what left, with offsets, and how often the allocator was called. The host takes `room` events.
    pub fn process(&mut self, block: Block, events: &[(u32, Event)], room: usize) -> (Vec<(u32, Vec<u8>)>, usize) {
        let mut calls = 0;
        let sent = match self {
            Self::Bundle(audio, ids) => {
                let input = |(offset, event): &(u32, Event)| match event {
                    Event::Move(index, steps) => (*offset, In::Param(ids[*index], f64::from(*steps))),
                    Event::Midi(bytes) => (*offset, In::Midi(bytes.clone())),
                };
                let audio = audio.as_mut().unwrap();
                let (inputs, start): (Vec<_>, _) = (events.iter().map(input).collect(), audio.now);
                audio.set_room(room);
                let sent = audio.process_within(block.frames, &inputs, |call| calls = calls_in(call));
                sent.into_iter().map(|out| ((out.sample - start) as u32, out.bytes)).collect()
            }
            Self::Session(processor, session, sink) => {
                calls = calls_in(|| split_at_moves(processor, session, block, events, sink, room));
                let mut bytes = sink.bytes.drain(..);
                sink.messages
                    .drain(..)
                    .map(|(offset, length)| (offset, bytes.by_ref().take(length).collect()))
                    .collect()
            }
        };
        (sent, calls)
    }
}

/// As the framework runs a block with automation in it.
fn split_at_moves(
    processor: &mut Processor,
    session: &Session,
    block: Block,
    mut events: &[(u32, Event)],
    sink: &mut Sink,
    room: usize,
) {
    let mut start = 0;
    while start < block.frames {
        let later_move = events.iter().find(|(offset, event)| *offset > start && matches!(event, Event::Move(..)));
        let end = later_move.map_or(block.frames, |(offset, _)| *offset);
        let within = events.split_off(..events.partition_point(|(offset, _)| *offset < end)).unwrap();
        for (_, event) in within {
            if let &Event::Move(index, steps) = event {
                let param = param(session, index);
                // SAFETY: We are the host here.
                unsafe { param._internal_set_plain_value(param.preview_plain(0.0) + steps) };
            }
        }
        processor.process(Block { frames: end - start, ..block }, &mut Stretch { events: within, start, sink, room });
        start = end;
    }
}
