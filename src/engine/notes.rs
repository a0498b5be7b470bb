//! The note path: what the musician plays, on its way to the instrument. It always runs on the
//! audio thread, and counts time in samples.

use std::time::Duration;

use crate::midi::{Channel, Event, Short, controller};
use crate::patch::{Cells, Field, Store};

/// The latency reported with look-ahead on: enough to see a note coming before starting a short SysEx.
pub const LOOK_AHEAD_TIME: Duration = Duration::from_millis(15);

/// A run of samples with no input in it.
#[derive(Clone, Copy, Debug)]
pub struct Stretch {
    pub start: u64,
    pub end: u64,
    pub sample_rate: f64,
    /// The host's, in beats a minute.
    pub tempo: Option<f64>,
    /// The song position at `start`, in quarter notes, while the transport runs.
    pub beat: Option<f64>,
}

pub trait Output {
    /// Samples must not run backwards.
    fn send(&mut self, sample: u64, message: Short);

    /// Ends every note and pedal that was sent and is still sounding.
    fn release_all(&mut self, sample: u64);

    /// Moves a field, and its host parameter, as a played controller may.
    fn edit(&mut self, field: Field, value: i32);
}

/// Decides what each played message becomes. Every method is real-time.
pub trait Player: Send {
    /// The patch may have changed. `false` if it could not be read whole: it is then offered again.
    fn follow(&mut self, sample: u64, store: &Store, out: &mut dyn Output) -> bool;

    fn play(&mut self, sample: u64, message: Short, out: &mut dyn Output);

    /// Plays whatever it plays of its own accord, such as an arpeggio.
    fn advance(&mut self, _stretch: &Stretch, _out: &mut dyn Output) {}

    /// Everything sounding has been released: forget any held keys.
    fn silence(&mut self) {}
}

/// Passes everything on at once. Channel 1, on which DAWs play unless told otherwise, becomes the
/// instance's channel; the other channels stay as they are.
pub struct Through {
    channel_of: fn(&dyn Cells) -> Channel,
    channel: Channel,
}

impl Through {
    pub fn new(channel_of: fn(&dyn Cells) -> Channel) -> Self {
        Self { channel_of, channel: Channel::FIRST }
    }
}

impl Player for Through {
    fn follow(&mut self, sample: u64, store: &Store, out: &mut dyn Output) -> bool {
        let channel = (self.channel_of)(store);
        if std::mem::replace(&mut self.channel, channel) != channel {
            out.release_all(sample);
        }
        true
    }

    fn play(&mut self, sample: u64, message: Short, out: &mut dyn Output) {
        out.send(sample, if message.channel() == Channel::FIRST { message.on(self.channel) } else { message });
    }
}

const PEDALS: [u8; 2] = [controller::SUSTAIN, controller::SOSTENUTO];

/// The notes and pedals that a stream of messages has left down.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sounding {
    keys: [u128; 16],
    pedals: [[bool; 2]; 16],
}

impl Sounding {
    pub fn track(&mut self, message: Short) {
        let channel = message.channel().index();
        match message.event() {
            Event::NoteOn { key, .. } => self.keys[channel] |= 1 << key,
            Event::NoteOff { key, .. } => self.keys[channel] &= !(1 << key),
            Event::Control { number, value } => {
                if let Some(pedal) = PEDALS.iter().position(|&pedal| pedal == number) {
                    self.pedals[channel][pedal] = value > 0;
                }
            }
            _ => {}
        }
    }

    /// The messages that end it all.
    pub fn releases(self) -> impl Iterator<Item = Short> {
        Channel::all().flat_map(move |channel| {
            let keys = self.keys[channel.index()];
            let notes = (0..128 - keys.leading_zeros() as u8).filter(move |key| keys >> key & 1 == 1);
            let pedals = PEDALS.into_iter().zip(self.pedals[channel.index()]).filter(|&(_, down)| down);
            let notes = notes.map(move |key| Short::new(channel, Event::NoteOff { key, velocity: 0 }));
            notes.chain(pedals.map(move |(pedal, _)| Short::control(channel, pedal, 0)))
        })
    }
}

/// Stops whatever is sounding on any channel, whoever started it.
pub fn panic_messages() -> impl Iterator<Item = Short> {
    let stops = [controller::SUSTAIN, controller::ALL_NOTES_OFF, controller::ALL_SOUND_OFF];
    Channel::all().flat_map(move |channel| stops.map(|number| Short::control(channel, number, 0)))
}
