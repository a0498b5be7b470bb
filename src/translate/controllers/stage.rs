//! A Nord as the target: each control by its CC, on its panel's channel.
//!
//! The numbers are from the lists of pencilresearch/midi and schroederonline/IOSNordMidiMapper.
//! They give no values, so all but the plain knobs are marked as unconfirmed.

use super::Want;
use crate::engine::controllers;
use crate::nord::Control::{self, *};
use crate::nord::Panel;
use crate::nord::display::{Display, FINE_STEPS};
use crate::translate::settings::PANEL_CHANNELS;
use crate::translate::sound::PRESET_CONTROLS;
use crate::translate::{Fate, Reading};

/// An organ preset's controls stand for those of the preset in use.
#[rustfmt::skip]
static STAGE_3: &[(u8, Control)] = &[
    (9, OrganOn), (12, OrganOctave), (13, OrganVolume), (14, OrganType), (15, OrganPreset), (16, Preset1Drawbar1),
    (17, Preset1Drawbar2), (18, Preset1Drawbar3), (19, Preset1Drawbar4), (20, Preset1Drawbar5), (21, Preset1Drawbar6),
    (22, Preset1Drawbar7), (23, Preset1Drawbar8), (24, Preset1Drawbar9), (25, Preset1Percussion),
    (26, OrganVibratoMode), (27, Preset1Vibrato), (28, Preset1PercussionThird), (29, Preset1PercussionFast),
    (30, Preset1PercussionSoft), (33, PianoOn), (34, PianoVolume), (35, PianoOctave), (36, PianoType),
    (37, PianoModel), (38, PianoClavModel), (39, PianoDetune), (40, PianoTimbre), (42, SynthOn), (43, SynthVolume),
    (44, SynthOctave), (45, OscConfig), (46, OscType), (47, OscWave), (48, SynthGlide), (49, SynthVoice),
    (50, SynthUnison), (51, SynthVibrato), (52, ModAttack), (53, ModDecay), (54, ModVelocity), (55, OscPitch),
    (56, OscControl), (57, ModRelease), (58, OscMod), (59, FilterFreq), (60, FilterRes), (61, FilterDrive),
    (62, FilterLfo), (63, FilterTrack), (65, FilterType), (68, AmpAttack), (69, AmpDecay), (71, AmpRelease),
    (72, AmpVelocity), (73, FilterMod), (74, ArpRate), (75, ArpPattern), (76, ArpRange), (77, ArpOn), (78, SynthHold),
    (79, LfoRate), (80, LfoWave), (82, Effect1On), (83, Effect1Type), (84, Effect1Source), (85, Effect1Amount),
    (86, Effect1Rate), (87, Effect2Type), (88, Effect2Source), (89, Effect2Amount), (90, Effect2Rate), (91, Effect2On),
    (92, DelaySource), (93, DelayAmount), (94, DelayTempo), (95, DelayFeedback), (96, DelayAnalog), (97, DelayOn),
    (98, DelayPingPong), (99, DelayFilter), (100, AmpEqType), (101, AmpEqDrive), (102, AmpEqBass), (103, AmpEqMid),
    (104, AmpEqTreble), (105, AmpEqOn), (106, AmpEqSource), (107, AmpEqMidFreq), (108, RotarySpeed),
    (109, RotarySource), (110, RotaryDrive), (111, RotaryOn), (112, ReverbBright), (113, ReverbAmount),
    (115, ReverbType), (116, ReverbOn), (117, CompressorAmount), (118, CompressorOn), (119, CompressorFast),
];

#[rustfmt::skip]
static STAGE_2: &[(u8, Control)] = &[
    (2, FilterMod), (3, OrganPreset), (5, PianoDetune), (6, AmpEqMidFreq), (8, PianoType), (9, Preset1Drawbar1),
    (12, ArpClock), (13, LfoClock), (14, Preset1Drawbar2), (15, Preset1Drawbar3), (16, Preset1Drawbar4),
    (17, Preset1Drawbar5), (18, Preset1Drawbar6), (19, Preset1Drawbar7), (20, Preset1Drawbar8), (21, Preset1Drawbar9),
    (22, Preset1Percussion), (23, OrganType), (24, OrganVibratoMode), (25, Preset1Vibrato),
    (26, Preset1PercussionThird), (27, Preset1PercussionFast), (28, Preset1PercussionSoft), (33, PianoTouch),
    (34, SynthGlide), (36, SynthVoice), (37, SynthUnison), (38, SynthVibrato), (39, ModAttack), (40, ModDecay),
    (41, ModRelease), (42, ModVelocity), (43, OscType), (44, OscWave), (45, OscControl), (46, OscMod),
    (48, FilterFreq), (49, FilterRes), (51, FilterLfo), (52, FilterTrack), (53, FilterType), (54, AmpAttack),
    (55, AmpDecay), (56, AmpRelease), (57, AmpVelocity), (60, Effect1Type), (61, Effect1Source), (62, Effect1Amount),
    (63, Effect1Rate), (65, PianoClavModel), (69, Effect1On), (70, Effect2Type), (71, Effect2Source),
    (72, Effect2Amount), (73, Effect2Rate), (74, Effect2On), (75, DelaySource), (76, DelayAmount), (77, DelayTempo),
    (78, DelayFeedback), (79, DelayPingPong), (80, DelayOn), (81, AmpEqType), (82, RotarySpeed), (83, AmpEqDrive),
    (84, AmpEqBass), (85, AmpEqMid), (86, AmpEqTreble), (87, AmpEqOn), (88, RotarySource), (89, RotaryDrive),
    (90, AmpEqSource), (91, RotaryStopMode), (92, RotaryOn), (93, CompressorAmount), (94, CompressorOn),
    (95, ReverbAmount), (96, ReverbType), (97, ReverbOn), (99, OrganOctave), (100, OrganVolume), (101, OrganOn),
    (102, ArpRate), (103, ArpPattern), (104, ArpRange), (105, PianoOctave), (106, PianoVolume), (107, PianoOn),
    (108, PianoPedalNoise), (109, ArpOn), (111, SynthOctave), (112, SynthVolume), (113, SynthOn), (115, LfoRate),
    (116, LfoWave), (117, Effect1Clock), (118, Effect2Clock), (119, DelayClock),
];

const UNCONFIRMED: Fate = Fate::Approximated("its values are spread over 0 to 127, which nobody has confirmed");

pub(super) fn messages(reading: &Reading, want: Want) {
    let view = &reading.view;
    for reading in Panel::ALL.map(|panel| reading.on(panel)) {
        let channel = reading.channel(&PANEL_CHANNELS[reading.panel as usize]);
        if reading.panel == Panel::B && channel == reading.channel(&PANEL_CHANNELS[0]) {
            return reading.dropping("the settings give both panels the same channel").note(Control::ALL);
        }
        for &(number, control) in if reading.is_stage2() { STAGE_2 } else { STAGE_3 } {
            let in_preset = (control as usize).checked_sub(Preset1Drawbar1 as usize).filter(|&at| at < PRESET_CONTROLS);
            let control = in_preset.map_or(control, |index| reading.preset_control(index));
            // The Nord applies its own morphs, so it is sent the value that they start from.
            let Some(located) = view.locate(control, reading.panel) else { continue };
            let (value, fate) = scaled(control, located.clamp(located.value), located.display);
            reading.judging(fate).note(&[control]);
            let is_repeated = reading.panel == Panel::B && located.is_stored_once(view.model);
            if let Some(value) = value.filter(|_| !is_repeated && (view.is_loaded() || view.is_touched(&located))) {
                want(controllers::control(channel, number), value);
            }
        }
    }
}

fn scaled(control: Control, value: i32, display: &Display) -> (Option<i32>, Fate) {
    let (step, steps) = (value - display.min(), display.max() - display.min());
    match display {
        Display::Fine(_) => (Some(step / FINE_STEPS), Fate::Exact),
        Display::Tapped(_) => {
            (Some(step / FINE_STEPS), Fate::Approximated("a tapped tempo goes as a step of the knob"))
        }
        _ if steps > 127 => (None, Fate::Dropped("one CC cannot choose among so many samples")),
        _ if steps == 127 => (Some(step), Fate::Exact),
        Display::Gain(_) | Display::TenIn120 => (Some((step * 127 + steps / 2) / steps), UNCONFIRMED),
        _ => {
            // Programs named after the CC that was sent bear these two out.
            let fate = if matches!(control, OscPitch | FilterMod) { Fate::Exact } else { UNCONFIRMED };
            (Some((step * 127 + steps - 1) / steps.max(1)), fate)
        }
    }
}
