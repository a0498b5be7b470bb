//! Patchwire S3000's patch as wanted memory, and its lanes as channel messages.

use super::layout::Block;
use super::row::find;
use super::{settings, table};
use crate::engine::{Memory, Mirror, Source, Update, controllers};
use crate::midi::{Channel, controller};
use crate::patch::{Cells, Family, Settings};

/// Breath, foot pedal and volume, as [`settings::EXTERNAL`] lists them.
const EXTERNAL_CONTROLLERS: [u8; 3] = [2, 4, controller::VOLUME];

const PROGRAM_CHANNEL: usize = find(table::PROGRAM, "midi.channel").offset;

/// Where notes and controllers go.
pub fn channel(patch: &dyn Cells) -> Channel {
    channel_of(patch.setting(&settings::MIDI_CHANNEL), |index| patch.byte(index))
}

/// The channel that the settings choose, or else the program's. One that answers all gets the first.
pub fn channel_of(chosen: i32, byte: impl Fn(usize) -> Option<u8>) -> Channel {
    Channel::from_number(chosen).or_else(|| Channel::from_index(byte(PROGRAM_CHANNEL)?)).unwrap_or(Channel::FIRST)
}

#[derive(Default)]
pub struct Native {
    /// Where each lane's value was last wanted, to withdraw it when the channel changes.
    places: [usize; 4],
}

impl Source for Native {
    fn target(&self, _settings: &Settings) -> Family {
        Family::S3000
    }

    fn is_native(&self) -> bool {
        true
    }

    fn update(&mut self, update: &Update, memory: &mut Memory) {
        Mirror(Family::S3000).update(update, memory);
    }

    fn controllers(&mut self, update: &Update, memory: &mut Memory) {
        let patch = update.patch;
        let channel = channel(patch);
        let [volume, wheel, pressure, external] =
            std::array::from_fn(|lane| patch.byte(Block::Controllers.start() + lane));
        let number = EXTERNAL_CONTROLLERS[patch.setting(&settings::EXTERNAL) as usize % EXTERNAL_CONTROLLERS.len()];
        // With External set to Volume the two lanes are one controller, and External has the say.
        let (volume, external) =
            if number == controller::VOLUME { (external.or(volume), external.or(volume)) } else { (volume, external) };
        let lanes = [
            (controllers::control(channel, controller::VOLUME), volume),
            (controllers::control(channel, controller::WHEEL), wheel),
            (controllers::pressure(channel), pressure),
            (controllers::control(channel, number), external),
        ];
        for (last, (place, _)) in self.places.iter_mut().zip(lanes) {
            if *last != place {
                controllers::want(memory, std::mem::replace(last, place), None);
            }
        }
        for (place, value) in lanes {
            controllers::want(memory, place, value);
        }
    }
}
