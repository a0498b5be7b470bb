//! Patchwire Stage's saved settings.

use super::sound::Section;
use crate::midi::Channel;
use crate::patch::{Cells, Family, Setting};

const CHANNELS: (i32, i32) = (1, 16);

pub const TARGET: Setting = Setting::choice(
    80,
    "settings.target",
    "Target",
    &["INTEGRA-7", "S3000", "Stage"],
    "The instrument that plays the program.",
);
pub const CHANNEL: Setting = Setting::number(
    81,
    "settings.channel",
    "MIDI channel",
    CHANNELS,
    "The channel on which the instrument is played. What arrives on channel 1 leaves on this one.",
);

const fn part(section: usize, key: &'static str, name: &'static str) -> Setting {
    let help = "The INTEGRA-7 part that this section overwrites. Off leaves the section out.";
    Setting::number(82 + section, key, name, (0, 16), help).with_labels(&["Off"]).with_default(section as i32 + 1)
}

/// In the order of [`Section::ALL`].
pub const PARTS: [Setting; Section::ALL.len()] = [
    part(0, "settings.part.a.organ", "A Organ part"),
    part(1, "settings.part.a.piano", "A Piano part"),
    part(2, "settings.part.a.synth", "A Synth part"),
    part(3, "settings.part.b.organ", "B Organ part"),
    part(4, "settings.part.b.piano", "B Piano part"),
    part(5, "settings.part.b.synth", "B Synth part"),
];

const OWN_CHANNEL: &str = "The channel to which this synth's INTEGRA-7 part moves while its arpeggiator or hold is on.";

/// For each panel. By default, a channel that the section's own part has left free.
pub const SYNTH_CHANNELS: [Setting; 2] = [
    Setting::number(88, "settings.synth_channel.a", "A Synth channel", CHANNELS, OWN_CHANNEL).with_default(3),
    Setting::number(89, "settings.synth_channel.b", "B Synth channel", CHANNELS, OWN_CHANNEL).with_default(6),
];
pub const DUAL_INPUT: Setting = Setting::number(
    90,
    "settings.dual_kb.input",
    "Second keyboard",
    (2, 16),
    "The channel on which the second keyboard of a Dual Keyboard program arrives.",
);
pub const DUAL_CHANNEL: Setting = Setting::number(
    91,
    "settings.dual_kb.channel",
    "Second keyboard's parts",
    CHANNELS,
    "The channel of the INTEGRA-7 parts that the second keyboard plays.",
)
.with_default(4);

const PANEL_CHANNEL: &str = "With a Nord as the target, the channel of this panel in its MIDI menu.";

pub const PANEL_CHANNELS: [Setting; 2] = [
    Setting::number(92, "settings.panel_channel.a", "Panel A channel", CHANNELS, PANEL_CHANNEL),
    Setting::number(93, "settings.panel_channel.b", "Panel B channel", CHANNELS, PANEL_CHANNEL).with_default(2),
];
pub const CONTROL_PEDAL: Setting = Setting::choice(
    94,
    "settings.control_pedal",
    "Control pedal",
    &["Morph", "Morph and organ swell", "Morph and volume"],
    "CC 11 drives the pedal morphs. On an INTEGRA-7 it can also be the expression of the organs, or of every part.",
);

pub(super) fn all() -> Vec<Setting> {
    [
        &[TARGET, CHANNEL, crate::integra7::settings::DEVICE_ID][..],
        &PARTS,
        &SYNTH_CHANNELS,
        &[DUAL_INPUT, DUAL_CHANNEL, CONTROL_PEDAL],
        &crate::s3000::settings::PROTOCOL,
        &PANEL_CHANNELS,
    ]
    .concat()
}

pub(super) fn family(target: i32) -> Family {
    Family::ALL.get(target as usize).copied().unwrap_or_default()
}

pub fn channel(patch: &dyn Cells, setting: &Setting) -> Channel {
    Channel::from_number(patch.setting(setting)).unwrap_or_default()
}
