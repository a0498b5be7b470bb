//! The INTEGRA-7's saved settings. Patchwire Stage has only [`DEVICE_ID`].

use crate::patch::Setting;
use crate::patch::settings::OFF_ON;

/// As the panel shows it. The wire's value is one less.
pub const DEVICE_ID: Setting = Setting::number(
    48,
    "settings.device_id",
    "Device ID",
    (17, 32),
    "The Device ID on the instrument's SYSTEM:MIDI page.",
);
pub const PART: Setting = Setting::number(
    49,
    "settings.part",
    "Part",
    (1, 16),
    "The part that this instance plays, and into which it loads tones.",
);
pub const SEND_SYSTEM: Setting = Setting::choice(
    50,
    "settings.send_system",
    "Send System",
    OFF_ON,
    "Also send and fetch the System settings, such as master tune and level, which every project shares.",
);
