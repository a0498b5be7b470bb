//! The simulated unit's response to channel messages.

use super::Integra7Unit;
use super::map::{self, STUDIO_SET_BANK};
use crate::engine::Time;

#[derive(Clone, Copy, Debug, Default)]
pub struct ChannelState {
    msb: Option<u8>,
    lsb: Option<u8>,
    rpn: [Option<u8>; 2],
}

impl Integra7Unit {
    pub(super) fn channel_message(&mut self, now: Time, status: u8, data: &[u8]) {
        let channel = status & 0x0F;
        let state = &mut self.channels[usize::from(channel)];
        match (status & 0xF0, data) {
            (0xB0, &[0, value]) => state.msb = Some(value),
            (0xB0, &[32, value]) => state.lsb = Some(value),
            (0xB0, &[101, value]) => state.rpn[0] = Some(value),
            (0xB0, &[100, value]) => state.rpn[1] = Some(value),
            (0xB0, &[98 | 99 | 121, _]) => state.rpn = [None; 2],
            _ => {}
        }
        let state = *state;
        if let (0xC0, &[program], Some(STUDIO_SET_BANK)) = (status & 0xF0, data, state.msb) {
            if self.byte(map::SYSTEM + 0x11) == channel {
                self.set(map::SETUP + 6, &[program]);
                self.load_studio_set(now);
            }
            return;
        }
        for part in 0..16 {
            let strip = map::strip(part);
            if self.byte(strip) != channel || self.byte(strip + 1) == 0 {
                continue;
            }
            match (status & 0xF0, data) {
                (0xB0, &[number, value]) => self.control_change(strip, state, number, value),
                (0xC0, &[program]) if self.byte(strip + 0x39) == 1 => {
                    let bank =
                        |sent: Option<u8>, at| sent.filter(|_| self.byte(strip + 0x3A) == 1).unwrap_or(self.byte(at));
                    self.set(strip + 6, &[bank(state.msb, strip + 6), bank(state.lsb, strip + 7), program]);
                    self.load_tone(now, part);
                }
                _ => {}
            }
        }
    }

    fn control_change(&mut self, strip: map::Address, state: ChannelState, number: u8, value: u8) {
        let surround = self.byte(map::SURROUND) == 1;
        let (offset, value) = match (number, state.rpn) {
            (5, _) => return self.set(strip + 0x11, &[value / 16, value % 16]),
            (6, [Some(0), Some(0)]) => (0x0F, value.min(24)),
            (6, [Some(0), Some(1)]) => {
                (0x0C, (64.0 + (f32::from(value.clamp(32, 96)) - 64.0) * 100.0 / 64.0).round() as u8)
            }
            (6, [Some(0), Some(2)]) => (0x0B, value.clamp(16, 112)),
            (7, _) if self.byte(strip + 0x3F) == 1 => (0x09, value),
            (10, _) if self.byte(strip + 0x40) == 1 => (0x0A, value),
            (12, _) if surround => (0x44, value),
            (13, _) if surround => (0x46, value),
            (14, _) if surround => (0x49, value),
            (65, _) => (0x10, u8::from(value >= 64)),
            (68, _) => (0x0E, u8::from(value >= 64)),
            (71..=78, _) => ([0x14, 0x17, 0x15, 0x13, 0x16, 0x18, 0x19, 0x1A][usize::from(number - 71)], value),
            (91, _) => (0x28, value),
            (93, _) => (0x27, value),
            (126 | 127, _) => (0x0D, u8::from(number == 127)),
            _ => return,
        };
        self.set(strip + offset, &[value]);
    }
}
