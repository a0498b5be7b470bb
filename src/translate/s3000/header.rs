//! The program's header.

use super::shared::{self, Lfo2Use};
use super::{effects, guesses, keygroups_of, synth};
use crate::s3000::layout::{self, Block, COUNT, NAME, ZONES};
use crate::s3000::{curves, name};
use crate::translate::Reading;
use crate::translate::settings::CHANNEL;
use crate::translate::sheet::Sheet;
use crate::translate::sound::{Engine, Section};

/// Positions among the modulation sources.
pub const LFO2: i32 = 8;
pub const ENV2: i32 = 10;

pub fn paint(reading: &Reading, sheet: &mut Sheet) {
    let mut header = layout::new_header();
    header[NAME].copy_from_slice(&const { name::fit("NORD PROGRAM") });
    let keygroups = keygroups_of(reading, &Section::ALL);
    let (up, down) = shared::bend_range(reading);
    let vibrato = shared::lfo1(reading).unwrap_or_default();
    // Velocity, LFO 2 and envelope 2 are the filter's default sources, and velocity a keygroup's loudness's.
    set!(header, PROGRAM;
        "keygroups" = keygroups as i32, "midi.channel" = reading.channel(&CHANNEL).number() - 1, "key.low" = 0,
        "loudness" = curves::LOUDNESS.nearest(shared::loudest(reading) + guesses::HEADROOM_DECIBELS),
        "amp.velocity" = 0, "amp.mod1.source" = LFO2, "filter2.mod3.source" = ENV2,
        "pitch.mod.source" = synth::pitch_source(reading).unwrap_or(ENV2),
        "pitch.bend_up" = up, "pitch.bend_down" = down,
        "lfo1.rate" = curves::LFO1_RATE.nearest(vibrato.hertz), "lfo1.delay" = curves::LFO1_DELAY.nearest(vibrato.delay),
        "lfo1.depth" = vibrato.depth, "lfo1.wheel" = vibrato.wheel, "lfo1.pressure" = vibrato.pressure,
    );
    match shared::lfo2(reading) {
        Some((section, Lfo2Use::Synth)) => synth::lfo(&reading.on(section.panel), &mut header),
        Some((section, Lfo2Use::Effect1)) => effects::sweep(&reading.on(section.panel), &mut header),
        Some((section, Lfo2Use::Rotary)) => effects::rotary(&reading.on(section.panel), &mut header),
        None => {}
    }
    if let Some(section) = shared::soloist(reading).filter(|section| section.engine == Engine::Synth) {
        synth::voicing(&reading.on(section.panel), &mut header);
    }

    // With no program loaded, single bytes go to the slot's own program, whose keygroups must stay.
    sheet.put(0, &header[..COUNT]);
    sheet.put(COUNT + 1, &header[COUNT + 1..]);
    if reading.view.is_loaded() {
        sheet.put(COUNT, &header[COUNT..=COUNT]);
    }
    if keygroups == 0 {
        let mut silent = layout::new_keygroup();
        ZONES[0].top_velocity.store(&mut silent, 0);
        sheet.put(Block::Keygroup(0).start(), &silent);
    }
}
