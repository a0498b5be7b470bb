//! Everything that the protocol tells the user. Positions and channels are shown counted from 1.

use crate::engine::{Context, List, Problem, Report};
use crate::s3000::layout::MOST_KEYGROUPS;
use crate::s3000::name::{self, Name, short_text};

/// A notice is withdrawn by its remedy, when its cause has gone.
pub const CHECK_CABLES: &str = "Check both MIDI cables, and the exclusive channel on the sampler and in the settings.";
pub const CONNECT_RETURN: &str = "With the sampler's MIDI output routed back, Patchwire reads the slot first.";
pub const CHOOSE_SLOT: &str = "Choose a slot in the list, or load a whole program into the next free one.";
pub const SEND_AGAIN: &str = "Check the program slot, then press Send to overwrite it or Fetch to read it.";
pub const LOAD_SAMPLES: &str = "Zones with a missing sample are silent: load the samples on the sampler.";

#[derive(Clone, Copy)]
pub enum Notice {
    Blind {
        slot: usize,
        keygroups: usize,
        silences: bool,
    },
    NoAnswer {
        channel: u8,
        failed: bool,
    },
    Unreadable {
        failed: bool,
    },
    Unacknowledged,
    Strays,
    Refused,
    Full,
    NoSampler,
    OtherChannel(u8),
    NoSuchSlot {
        slot: usize,
        programs: usize,
    },
    Lost(Name),
    Moved {
        index: usize,
        may_have_strayed: bool,
    },
    NoSuchKeygroup {
        keygroup: usize,
        keygroups: usize,
    },
    FirstKeygroupOnly,
    UnseenKeygroup(usize),
    /// The name of a field.
    Lacked(&'static str),
    Differs(&'static str),
    NothingToVerify,
    ChangedWhileRead,
    MissingSamples {
        first: Name,
        others: usize,
    },
    NoSuchSample {
        can_read: bool,
        failed: bool,
    },
    OtherSample {
        name: Name,
        failed: bool,
    },
}

impl Notice {
    /// A caution does not hide a failure, and the lack of a return cable does not hide its cause.
    pub fn raise(self, context: &mut Context) {
        let new = self.problem();
        let hides = |old: Problem| old.failed || old.remedy == CHECK_CABLES && new.remedy == CONNECT_RETURN;
        if new.failed || !context.report.problem.is_some_and(hides) {
            context.report.problem = Some(new);
        }
    }

    fn problem(self) -> Problem {
        macro_rules! say {
            ($failed:expr, $remedy:expr, $($what:tt)+) => {
                Problem { failed: $failed, ..Problem::caution(format_args!($($what)+), $remedy) }
            };
        }
        match self {
            Self::Blind { slot, keygroups, silences } => {
                let (slot, unseen) = (slot + 1, "cannot be seen without a return cable, so no copy of it was kept");
                let fate = if silences { "switched off" } else { "deleted" };
                if keygroups == MOST_KEYGROUPS {
                    say!(false, CONNECT_RETURN, "Slot {slot} {unseen}.")
                } else {
                    say!(
                        false,
                        CONNECT_RETURN,
                        "Slot {slot} {unseen}. Any keygroups after number {keygroups} are {fate}, unconfirmed."
                    )
                }
            }
            Self::NoAnswer { channel, failed } => {
                let sequel = if failed { "" } else { " Changes are sent unseen, and no copy of the slot can be kept." };
                say!(failed, CHECK_CABLES, "The sampler does not answer on exclusive channel {}.{sequel}", channel + 1)
            }
            Self::Unreadable { failed } => say!(
                failed,
                "Check the model in the settings, and that the MIDI interface passes SysEx of 400 bytes.",
                "The sampler lists its programs but cannot be read, so no copy of them can be kept."
            ),
            Self::Unacknowledged => {
                say!(false, "Press Verify to check it.", "The sampler did not acknowledge a change.")
            }
            Self::Strays => say!(
                false,
                "If the DAW passes the sampler's output back to its input, unroute it: it runs its own answers as writes.",
                "The sampler is acknowledging writes that this instance did not send."
            ),
            Self::Refused => say!(true, "Check the slot and model, then press Send.", "The sampler refused a change."),
            Self::Full => say!(
                true,
                "Delete something on the sampler if it is full, then press Send. The interface must pass SysEx of 400 bytes.",
                "The sampler would not add a program or keygroup."
            ),
            Self::NoSampler => say!(true, CHECK_CABLES, "No sampler answered on any exclusive channel."),
            Self::OtherChannel(channel) => say!(
                false,
                "Set Exclusive channel to that number.",
                "A sampler answered on exclusive channel {}.",
                u32::from(channel) + 1
            ),
            Self::NoSuchSlot { slot, programs } => {
                say!(true, CHOOSE_SLOT, "There is no slot {}: the sampler's list ends at {programs}.", slot + 1)
            }
            Self::Lost(name) => {
                say!(
                    true,
                    SEND_AGAIN,
                    "{} cannot be found for certain in the sampler's list, so sending has stopped.",
                    short_text(&name)
                )
            }
            Self::Moved { index, may_have_strayed } => say!(
                false,
                "Save the project, so that it opens there.",
                "The program has moved to slot {} and was followed.{}",
                index + 1,
                if may_have_strayed {
                    " The last changes may have reached the program that took its place."
                } else {
                    ""
                }
            ),
            Self::NoSuchKeygroup { keygroup, keygroups } => say!(
                false,
                "Press Fetch to read the program, or Send to replace it.",
                "Keygroup {} was not changed: the slot's program ends at keygroup {keygroups}.",
                keygroup + 1
            ),
            Self::FirstKeygroupOnly => say!(
                false,
                "Load or fetch a program, or switch on Write all keygroups at once.",
                "Only the first keygroup was changed, since it is not known how many the slot has."
            ),
            Self::UnseenKeygroup(keygroup) => say!(
                false,
                "Load a program, or press Send if one is waiting.",
                "Keygroup {} was not changed, since it is not known that the slot has it.",
                keygroup + 1
            ),
            Self::Lacked(field) => say!(
                false,
                "Check Model and Second filter in the settings.",
                "{field} was not sent, since this sampler does not have it."
            ),
            Self::Differs(field) => {
                say!(
                    true,
                    "Check Model and Second filter in the settings.",
                    "The sampler does not keep what is sent for {field}."
                )
            }
            Self::NothingToVerify => say!(true, "Load, fetch or edit a program first.", "There is nothing to verify."),
            Self::ChangedWhileRead => say!(true, "Press Fetch again.", "The program changed while it was being read."),
            Self::MissingSamples { first, others: 0 } => {
                say!(false, LOAD_SAMPLES, "The sampler lacks the sample {}.", short_text(&first))
            }
            Self::MissingSamples { first, others } => {
                say!(false, LOAD_SAMPLES, "The sampler lacks the sample {} and {others} more.", short_text(&first))
            }
            Self::NoSuchSample { can_read, failed } => say!(
                failed,
                "Set Sample slot to the sample's position in the sampler's list.",
                "The sample header was not sent: {}.",
                if can_read { "the sampler has no such sample" } else { "finding it by name needs a return cable" }
            ),
            Self::OtherSample { name, failed } => say!(
                failed,
                "Load the sample that the header belongs to, or check Sample slot.",
                "The sample header was not sent: the sampler's {} has another length.",
                short_text(&name)
            ),
        }
    }
}

pub fn withdraw(context: &mut Context, remedies: &[&str]) {
    context.report.problem.take_if(|problem| remedies.contains(&problem.remedy));
}

pub fn show_list(report: &mut Report, list: List, names: &[Name]) {
    report.clear_list(list);
    (0..).zip(names).for_each(|(position, name)| report.add(list, position, name::characters(name)));
}
