//! Between the framework's events and MIDI bytes.

use std::borrow::{Borrow, BorrowMut};
use std::marker::PhantomData;
use std::ptr::NonNull;

use nice_plug::midi::MidiResult;
use nice_plug::prelude::{NoteEvent, Plugin, PluginApi, ProcessContext, SysExMessage};

use super::floods;
use crate::midi::Short;
use crate::session::{Input, Track};

/// Room for a host to write every parameter at once, the hidden ones for controllers included.
pub const EVENT_CAPACITY: usize = 6144;

/// Twenty seconds of a full DIN cable, and so more than any one block of a host's.
const RING_SIZE: usize = 64 * 1024;

/// A view of SysEx bytes that outlive the host's block: the host's own on the way in, and the
/// [`SysExRing`]'s on the way out.
///
/// The framework's VST3 wrapper hands the host a pointer into the buffer that we give it, and then
/// drops that buffer. Ardour reads the bytes after `process()` returns, so a buffer that owned
/// them would lose every message.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SysEx(NonNull<[u8]>);

// SAFETY: It is only a shared view of plain bytes.
unsafe impl Send for SysEx {}
// SAFETY: As above.
unsafe impl Sync for SysEx {}

impl AsRef<[u8]> for SysEx {
    fn as_ref(&self) -> &[u8] {
        // SAFETY: A view is read only during the host call that it was made in. The host's events
        // last that long, and the ring does not come round within one.
        unsafe { self.0.as_ref() }
    }
}

impl Borrow<[u8]> for SysEx {
    fn borrow(&self) -> &[u8] {
        self.as_ref()
    }
}

impl BorrowMut<[u8]> for SysEx {
    /// The framework asks for this trait, and never uses it.
    fn borrow_mut(&mut self) -> &mut [u8] {
        &mut []
    }
}

impl SysExMessage for SysEx {
    type Buffer = Self;

    /// Clock and the other system messages come here too, and are left out.
    fn from_buffer(buffer: &[u8]) -> Option<Self> {
        matches!(buffer.first()?, ..0x80 | 0xF0 | 0xF7).then(|| Self(NonNull::from(buffer)))
    }

    fn as_buffer(&self) -> (Self, usize) {
        (*self, self.0.len())
    }
}

struct SysExRing {
    bytes: Box<[u8]>,
    next: usize,
}

impl Default for SysExRing {
    fn default() -> Self {
        Self { bytes: vec![0; RING_SIZE].into(), next: 0 }
    }
}

impl SysExRing {
    fn hold(&mut self, message: &[u8]) -> Option<SysEx> {
        let start = if self.next + message.len() > RING_SIZE { 0 } else { self.next };
        self.next = start + message.len();
        let slot = self.bytes.get_mut(start..self.next)?;
        slot.copy_from_slice(message);
        Some(SysEx(NonNull::from(slot)))
    }
}

/// What [`HostTrack`] needs from block to block.
pub struct Buffers {
    ring: SysExRing,
    /// A block's input, last first.
    incoming: Vec<NoteEvent<SysEx>>,
}

impl Default for Buffers {
    fn default() -> Self {
        Self { ring: SysExRing::default(), incoming: Vec::with_capacity(EVENT_CAPACITY) }
    }
}

pub struct HostTrack<'a, P, C> {
    context: &'a mut C,
    buffers: &'a mut Buffers,
    plugin: PhantomData<P>,
}

impl<'a, P: Plugin<SysExMessage = SysEx>, C: ProcessContext<P>> HostTrack<'a, P, C> {
    pub fn new(context: &'a mut C, buffers: &'a mut Buffers) -> Self {
        buffers.incoming.clear();
        if context.plugin_api() == PluginApi::Vst3 {
            buffers.incoming.extend(std::iter::from_fn(|| context.next_event()).take(EVENT_CAPACITY));
            floods::remove(&mut buffers.incoming);
            buffers.incoming.reverse();
        }
        Self { context, buffers, plugin: PhantomData }
    }
}

impl<P: Plugin<SysExMessage = SysEx>, C: ProcessContext<P>> Track for HostTrack<'_, P, C> {
    type SysEx = SysEx;

    fn receive(&mut self) -> Option<(u32, Input<SysEx>)> {
        let mut events = std::iter::from_fn(|| self.buffers.incoming.pop().or_else(|| self.context.next_event()));
        events.find_map(|event| Some((event.timing(), input(event)?)))
    }

    fn send(&mut self, offset: u32, message: &[u8]) -> bool {
        let event = match Short::parse(message) {
            Some(_) => NoteEvent::from_midi(offset, message).ok(),
            None => self.buffers.ring.hold(message).map(|message| NoteEvent::MidiSysEx { timing: offset, message }),
        };
        event.is_some_and(|event| self.context.try_send_event(event).is_ok())
    }
}

fn input(event: NoteEvent<SysEx>) -> Option<Input<SysEx>> {
    match event {
        NoteEvent::NoteOff { channel, key, .. } | NoteEvent::Choke { channel, key, .. }
            if channel.number().is_none() || key.number().is_none() =>
        {
            Some(Input::ReleaseAll)
        }
        NoteEvent::NoteOn { key, .. } | NoteEvent::PolyPressure { key, .. } if key.number().is_none() => None,
        NoteEvent::Choke { timing, voice_id, channel, key } => {
            input(NoteEvent::NoteOff { timing, voice_id, channel, key, velocity: 0.0 })
        }
        _ => match event.as_midi()? {
            MidiResult::Basic(bytes) => Short::parse(&bytes).map(Input::Short),
            MidiResult::SysEx(piece, _) => Some(Input::SysEx(piece)),
        },
    }
}
