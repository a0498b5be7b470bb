//! Which channel each section is played on. The note path and the targets' rules both follow this.

use super::Reading;
use super::settings::{self, CHANNEL, DUAL_CHANNEL, DUAL_INPUT, PANEL_CHANNELS, PARTS, SYNTH_CHANNELS};
use super::sound::{EXTERN, Engine, Section, Zone};
use crate::integra7::Part;
use crate::midi::{Channel, controller};
use crate::nord::Control::*;
use crate::nord::Panel;
use crate::patch::{Family, Setting};

/// The controller that a Nord sends for its organ's swell pedal.
const SWELL: u8 = 4;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Keyboard {
    #[default]
    Main,
    Second,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pattern {
    Up,
    Down,
    UpDown,
    Random,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Pace {
    NotesAMinute(f64),
    /// A step is so many quarter notes. With `from_key` the first key sets the beat, and not the host.
    Clocked {
        beats: f64,
        own_tempo: f64,
        from_key: bool,
    },
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Arpeggio {
    pub pace: Pace,
    pub pattern: Pattern,
    pub octaves: u8,
}

/// A section whose notes the plugin makes itself: an Extern section, or a synth that arpeggiates or holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Lane {
    pub keyboard: Keyboard,
    pub channel: Channel,
    pub zone: Zone,
    pub semitones: i32,
    /// The power to which velocity is raised.
    pub velocity_curve: f32,
    pub sustain: bool,
    pub bend: bool,
    pub pressure: bool,
    /// A bit for each controller that is passed on.
    pub controllers: u128,
    pub hold: bool,
    pub arpeggio: Option<Arpeggio>,
}

/// What an INTEGRA-7 part listens to. If it changed under a held key or pedal, the release could go unheard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reception {
    pub channel: Channel,
    pub zone: Zone,
    pub sustain: bool,
    pub bend: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Wiring {
    pub target: Family,
    pub main: Channel,
    /// A lane has the main channel to itself, as far as keys and the sustain pedal go.
    pub main_is_taken: bool,
    /// Where the second keyboard arrives, and where it leaves.
    pub second: Option<(Channel, Channel)>,
    parts: [Option<(Part, Reception)>; Section::ALL.len()],
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Routes {
    pub wiring: Wiring,
    /// Each panel's synth, then each panel's Extern section.
    pub lanes: [Option<Lane>; 4],
}

impl Routes {
    pub fn of(reading: &Reading) -> Self {
        let [a, b] = Panel::ALL.map(|panel| reading.on(panel));
        let lanes = [a.synth_lane(), b.synth_lane(), a.extern_lane(), b.extern_lane()];
        let (target, main) = (reading.target(), reading.channel(&CHANNEL));
        let parts = Section::ALL.map(|Section { panel, engine }| {
            let reading = reading.on(panel).unheard();
            reading.part(engine).filter(|_| target == Family::Integra7).map(|part| (part, reading.reception(engine)))
        });
        let second = reading.second_channel().map(|channel| (reading.channel(&DUAL_INPUT), channel));
        let main_is_taken = lanes.iter().flatten().any(|lane| lane.channel == main);
        Self { wiring: Wiring { target, main, main_is_taken, second, parts }, lanes }
    }
}

impl Reading<'_> {
    pub fn channel(&self, setting: &Setting) -> Channel {
        settings::channel(self.view.cells, setting)
    }

    /// The section's INTEGRA-7 part. Of two sections set to one part, the first has it.
    pub fn part(&self, engine: Engine) -> Option<Part> {
        let (before, own) = PARTS.split_at(Section { panel: self.panel, engine }.index());
        let number = self.setting(own.first()?);
        (number != 0 && before.iter().all(|other| self.setting(other) != number)).then(|| Part::from_number(number))
    }

    /// For an INTEGRA-7 part. A synth with a lane is given only the keys of its zone.
    pub fn reception(&self, engine: Engine) -> Reception {
        let controls = engine.controls();
        let own = self.plain().own_channel().filter(|_| engine == Engine::Synth);
        let second = self.second_channel().filter(|_| self.exact().is_on_second_keyboard(Some(engine)));
        let fades = self.near("by the parts' key fades, over a guessed width");
        let zone = if own.or(second).is_some() { Zone::WHOLE } else { self.exact().zone_fading(controls, &fades) };
        Reception {
            channel: own.or(second).unwrap_or(self.channel(&CHANNEL)),
            zone,
            sustain: self.exact().is_on(controls.sustain),
            bend: self.exact().is_on(controls.pitch_stick),
        }
    }

    /// Where the second keyboard's sections are played, if the target can keep them apart.
    fn second_channel(&self) -> Option<Channel> {
        let channel = self.channel(&DUAL_CHANNEL);
        let verdict = match self.target() {
            Family::Integra7 if channel != self.channel(&CHANNEL) => {
                return self.exact().is_on(DualKeyboard).then_some(channel);
            }
            Family::Integra7 => self.dropping("the settings give both keyboards the same channel"),
            Family::S3000 => self.dropping("a program has one channel, so the main keyboard plays both panels"),
            Family::Stage => self.plain(),
        };
        verdict.note(&[DualKeyboard, DualKeyboardStyle]);
        None
    }

    /// Where the plugin plays this panel's synth, if that is needed and nothing else would sound there.
    pub fn own_channel(&self) -> Option<Channel> {
        let plain = self.unheard();
        if !plain.sounds(Engine::Synth) || self.target() == Family::Stage {
            return None;
        }
        let main = self.channel(&CHANNEL);
        let (channel, obstacle) = if self.target() == Family::S3000 {
            let sounding = Section::ALL.iter().filter(|section| plain.on(section.panel).sounds(section.engine));
            (main, (sounding.count() > 1).then_some("a program has one channel, which other sections also play on"))
        } else {
            let [a, b] = SYNTH_CHANNELS.map(|setting| self.channel(&setting));
            let own = if self.panel == Panel::A { a } else { b };
            let is_shared = own == main || Some(own) == plain.second_channel() || (self.panel == Panel::B && a == b);
            let shared = is_shared.then_some("the settings give the synth no channel of its own");
            (own, if self.part(Engine::Synth).is_none() { Some("the section has no part") } else { shared })
        };
        if let Some(why) = obstacle {
            self.dropping(why).note(&[SynthHold, ArpOn, ArpRate, ArpPattern, ArpRange, ArpClock, ArpKeySync]);
            return None;
        }
        (self.exact().is_on(ArpOn) | self.exact().is_on(SynthHold)).then_some(channel)
    }

    fn keyboard(&self, engine: Option<Engine>) -> Keyboard {
        let is_second = self.unheard().second_channel().is_some() && self.is_on_second_keyboard(engine);
        if is_second { Keyboard::Second } else { Keyboard::Main }
    }

    fn lane(&self, engine: Option<Engine>, channel: Channel) -> Lane {
        let controls = engine.map_or(EXTERN, Engine::controls);
        let keyboard = self.keyboard(engine);
        let fades = self.dropping("notes that the plugin plays are split with no crossfade");
        let zone = if keyboard == Keyboard::Main { self.exact().zone_fading(controls, &fades) } else { Zone::WHOLE };
        if zone.fades != (0, 0) {
            self.near("it ends at the split point, with no crossfade").note(&[controls.zone]);
        }
        Lane {
            keyboard,
            channel,
            zone,
            semitones: 0,
            velocity_curve: 1.0,
            sustain: self.exact().is_on(controls.sustain),
            bend: false,
            pressure: false,
            controllers: 0,
            hold: false,
            arpeggio: None,
        }
    }

    fn synth_lane(&self) -> Option<Lane> {
        let channel = self.own_channel()?;
        let exact = self.exact();
        let arpeggio = exact.is_on(ArpOn).then(|| Arpeggio {
            pace: if exact.is_on(ArpClock) {
                let (beats, own_tempo) = (exact.quantity(ArpRate).into(), self.beats_a_minute().into());
                Pace::Clocked { beats, own_tempo, from_key: exact.is_on(ArpKeySync) }
            } else {
                Pace::NotesAMinute(self.near("taken as one note a beat").quantity(ArpRate).into())
            },
            pattern: exact.dial(ArpPattern).pick([Pattern::Up, Pattern::Down, Pattern::UpDown, Pattern::Random]),
            octaves: exact.value(ArpRange) as u8 + 1,
        });
        // On the main channel, controllers are there already.
        let is_apart = channel != self.channel(&CHANNEL);
        let controllers = if is_apart { 1 << controller::WHEEL | 1 << controller::EXPRESSION } else { 0 };
        let lane = self.lane(Some(Engine::Synth), channel);
        Some(Lane { bend: is_apart, pressure: is_apart, controllers, hold: exact.is_on(SynthHold), arpeggio, ..lane })
    }

    /// The Extern section's channel, and whether the program's own sections are also there.
    pub(super) fn extern_channel(&self) -> Option<(Channel, bool)> {
        let plain = self.unheard();
        let channel = Channel::from_number(plain.value(ExternChannel));
        let Some(channel) = channel.filter(|_| plain.panel_is_on() && plain.is_on(ExternOn)) else {
            self.dropping("the Extern section's channel is Off").note(extern_controls());
            self.exact().note(&[ExternOn, ExternChannel]);
            return None;
        };
        let own = Panel::ALL.map(|panel| match self.target() {
            Family::Stage => Some(self.channel(&PANEL_CHANNELS[panel as usize])),
            _ => plain.on(panel).own_channel(),
        });
        self.exact().note(&[ExternOn, ExternChannel]);
        let is_shared = own.contains(&Some(channel)) || plain.second_channel() == Some(channel);
        Some((channel, is_shared || channel == self.channel(&CHANNEL)))
    }

    fn extern_lane(&self) -> Option<Lane> {
        let (channel, is_shared) = self.extern_channel()?;
        if is_shared {
            let keys = [ExternZone, ExternOctave, ExternSustain, ExternPitchStick, ExternVelocity];
            let sends = [ExternSendWheel, ExternSendAftertouch, ExternSendPedal, ExternSendSwell, ExternSendVolume];
            self.dropping(SHARED_CHANNEL).note(&keys);
            self.dropping(SHARED_CHANNEL).note(&sends);
            return None;
        }
        let exact = self.exact();
        let sends = [
            (ExternSendWheel, controller::WHEEL),
            (ExternSendPedal, controller::EXPRESSION),
            (ExternSendSwell, SWELL),
            (ExternSendVolume, controller::VOLUME),
        ];
        Some(Lane {
            semitones: exact.semitones(EXTERN),
            velocity_curve: self.near("by a guessed curve").dial(ExternVelocity).pick([0.7, 1.0, 1.4]),
            bend: exact.is_on(ExternPitchStick),
            pressure: exact.is_on(ExternSendAftertouch),
            controllers: sends.iter().map(|&(send, number)| u128::from(exact.is_on(send)) << number).sum(),
            ..self.lane(None, channel)
        })
    }
}

pub(super) const SHARED_CHANNEL: &str = "the Extern section's channel is one that the other sections use";

/// Those that say what the Extern section sends.
fn extern_controls() -> &'static [crate::nord::Control] {
    &crate::nord::Control::ALL[ExternVolume as usize..=ExternSendVolume as usize]
}
