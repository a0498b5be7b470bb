//! The Akai's saved choices.

use super::row::Needs;
use crate::patch::Setting;
use crate::patch::settings::OFF_ON;

pub const MODEL: Setting = Setting::choice(
    64,
    "settings.model",
    "Model",
    &["S2800", "S3000", "S3200", "S2000", "S3000XL", "S3200XL"],
    "The sampler cannot be asked which it is. The model decides the ranges, and which edits are sent.",
)
.with_default(Model::S3000Xl as i32);
pub const SECOND_FILTER: Setting = Setting::choice(
    65,
    "settings.second_filter",
    "Second filter",
    &["Not fitted", "Fitted"],
    "Whether an S2000 or S3000XL has the IB304F filter board. The S3200 and S3200XL always do.",
);
pub const EXCLUSIVE_CHANNEL: Setting = Setting::number(
    66,
    "settings.exclusive_channel",
    "Exclusive channel",
    (1, 128),
    "As on the sampler's MIDI exclusive page. It is not the channel that notes go on.",
);
pub const SLOT: Setting = Setting::number(
    67,
    "settings.slot",
    "Program slot",
    (1, 128),
    "The program that this instance overwrites: its position in the sampler's list, not its program number.",
);
pub const ALL_KEYGROUPS: Setting = Setting::choice(
    68,
    "settings.all_keygroups",
    "Write all keygroups at once",
    OFF_ON,
    "One message changes every keygroup. Akai documents it, but switch it off if such edits do nothing.",
)
.with_default(1);
pub const PROGRAM_NUMBER: Setting = Setting::choice(
    69,
    "settings.program_number",
    "Program number",
    &["Send", "Keep the slot's", "Send and select"],
    "Whether a program takes its MIDI program number into the slot, and whether a Program Change then selects it.",
);
pub const KEEP_NUMBER: i32 = 1;
pub const SELECT_NUMBER: i32 = 2;
pub const KEYGROUP: Setting = Setting::number(
    70,
    "settings.keygroup",
    "Keygroup",
    (0, 99),
    "The keygroup that the Keygroup parameters act on. With All they show the first.",
)
.with_labels(&["All"]);
pub const SAMPLE_SLOT: Setting = Setting::number(
    71,
    "settings.sample_slot",
    "Sample slot",
    (0, 255),
    "The sample that the Sample fields change: its position in the list. Finding it by name needs a return cable.",
)
.with_labels(&["By name"]);
pub const MIDI_CHANNEL: Setting = Setting::number(
    72,
    "settings.midi_channel",
    "MIDI channel",
    (0, 16),
    "Where the controller lanes, and notes played on channel 1, are sent.",
)
.with_labels(&["The program's"]);
pub const EXTERNAL: Setting = Setting::choice(
    73,
    "settings.external",
    "External controller",
    &["Breath", "Foot pedal", "Volume"],
    "As set on the sampler's MIDI page. The External lane is sent as CC 2, 4 or 7 to match.",
);

/// Those that the protocol reads for a program, which any plugin that drives an Akai must carry.
pub const PROTOCOL: [Setting; 6] = [SLOT, MODEL, SECOND_FILTER, EXCLUSIVE_CHANNEL, ALL_KEYGROUPS, PROGRAM_NUMBER];
/// Those of Patchwire S3000 alone.
pub const NATIVE: [Setting; 4] = [KEYGROUP, SAMPLE_SLOT, MIDI_CHANNEL, EXTERNAL];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Model {
    S2800,
    S3000,
    S3200,
    S2000,
    S3000Xl,
    S3200Xl,
}

/// The sampler, as the user has described it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Hardware {
    pub model: Model,
    board: bool,
}

impl Hardware {
    pub fn new(setting: impl Fn(&Setting) -> i32) -> Self {
        let model = match setting(&MODEL) {
            0 => Model::S2800,
            1 => Model::S3000,
            2 => Model::S3200,
            3 => Model::S2000,
            4 => Model::S3000Xl,
            _ => Model::S3200Xl,
        };
        Self { model, board: setting(&SECOND_FILTER) != 0 }
    }

    pub fn has(self, needs: Needs) -> bool {
        match needs {
            Needs::Nothing | Needs::S1000 => true,
            Needs::Xl => matches!(self.model, Model::S2000 | Model::S3000Xl | Model::S3200Xl),
            Needs::SecondFilter => {
                matches!(self.model, Model::S3200 | Model::S3200Xl) || (self.board && self.has(Needs::Xl))
            }
            Needs::Env3 => self.model == Model::S3000Xl || self.has(Needs::SecondFilter),
        }
    }
}
