//! What goes as channel messages: the Extern sections' programs and controllers, the wheel and
//! pedal when the host moves them, and every control if the target is a Nord.

mod stage;

use super::Reading;
use super::routing::SHARED_CHANNEL;
use super::settings::CHANNEL;
use super::sound::{Engine, Vibrato};
use super::watch::members;
use crate::engine::{Memory, controllers};
use crate::midi::{Channel, controller};
use crate::nord::Control::{self, *};
use crate::nord::{Morph, Panel};
use crate::patch::Family;

/// Takes a place in the controllers' memory, and its value.
type Want<'a> = &'a mut dyn FnMut(usize, i32);

const WORDS: usize = controllers::SIZE.div_ceil(64);

pub(super) struct Controllers {
    /// A bit for each place that was last wanted.
    wanted: [u64; WORDS],
}

impl Default for Controllers {
    fn default() -> Self {
        Self { wanted: [0; WORDS] }
    }
}

impl Controllers {
    pub fn update(&mut self, reading: &Reading, memory: &mut Memory) {
        let before = std::mem::replace(&mut self.wanted, [0; WORDS]);
        messages(reading, &mut |index, value| {
            if let Some(word) = self.wanted.get_mut(index / 64) {
                *word |= 1 << (index % 64);
                controllers::want(memory, index, Some(value.clamp(0, 127) as u8));
            }
        });
        let abandoned: [u64; WORDS] = std::array::from_fn(|word| before[word] & !self.wanted[word]);
        members(&abandoned).for_each(|index| controllers::want(memory, index, None));
    }
}

pub(super) fn messages(reading: &Reading, want: Want) {
    let main = reading.channel(&CHANNEL);
    if reading.target() == Family::Stage {
        stage::messages(reading, want);
        Morph::ALL.into_iter().for_each(|morph| position(reading, morph, main, want));
    }
    for reading in Panel::ALL.map(|panel| reading.on(panel)) {
        external(&reading, want);
        // The instrument's own modulation plays this vibrato, so it must hear the wheel.
        let plain = reading.unheard();
        if plain.sounds(Engine::Synth) && plain.vibrato() == Vibrato::Wheel {
            let is_integra7 = reading.target() == Family::Integra7;
            position(
                &plain,
                Morph::Wheel,
                if is_integra7 { plain.reception(Engine::Synth).channel } else { main },
                want,
            );
        }
    }
}

fn position(reading: &Reading, morph: Morph, channel: Channel, want: Want) {
    let index = match morph {
        Morph::Wheel => controllers::control(channel, controller::WHEEL),
        Morph::Aftertouch => controllers::pressure(channel),
        Morph::Pedal => controllers::control(channel, controller::EXPRESSION),
    };
    if let Some(position) = reading.position(morph) {
        want(index, position.into());
    }
}

fn external(reading: &Reading, want: Want) {
    let Some((channel, is_shared)) = reading.extern_channel() else { return };
    // Our INTEGRA-7 parts ignore banks, programs and volume. A Nord or an Akai would change its sound.
    if is_shared && reading.target() != Family::Integra7 {
        let first = ExternVolumeOn as usize;
        reading.dropping(SHARED_CHANNEL).note(&Control::ALL[first..=ExternProgramOnLoad as usize]);
        return reading.dropping(SHARED_CHANNEL).note(&[ExternVolume]);
    }
    let exact = reading.exact();
    // A Stage 2 has a switch for each. A Stage 3 sends on loading if told to, and whatever is moved.
    let is_sent = |switches: [Control; 2], values: &[Control]| {
        let is_moved = !reading.is_stage2() && values.iter().any(|&value| reading.is_moved(value));
        exact.note(values);
        exact.is_on(switches[0]) | exact.is_on(switches[1]) | is_moved
    };
    if is_sent([ExternProgramOn, ExternProgramOnLoad], &[ExternProgram, ExternBankMsb, ExternBankLsb]) {
        for (bank, number) in [(ExternBankMsb, controller::BANK_MSB), (ExternBankLsb, controller::BANK_LSB)] {
            if reading.is_on(bank) {
                want(controllers::control(channel, number), reading.value(bank) - 1);
            }
        }
        want(controllers::program(channel), reading.value(ExternProgram));
    }
    if is_sent([ExternVolumeOn, ExternVolumeOnLoad], &[ExternVolume]) {
        want(controllers::control(channel, controller::VOLUME), reading.value(ExternVolume));
    }
    let number = exact.value(ExternCcNumber) as u8;
    if is_sent([ExternCcOn, ExternCcOnLoad], &[ExternCcValue]) {
        want(controllers::control(channel, number), reading.value(ExternCcValue));
    }
    for (morph, send) in Morph::ALL.into_iter().zip([ExternSendWheel, ExternSendAftertouch, ExternSendPedal]) {
        if !is_shared && reading.is_on(send) {
            position(reading, morph, channel, want);
        }
    }
}
