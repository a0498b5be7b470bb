//! Whether a control matters in the program as it stands: whether, on the Nord, moving it could be heard.

use super::Reading;
use super::slots::Slot;
use super::sound::{Amp, Config, Effect1, Engine, OrganModel, PRESET_CONTROLS, PianoKind, Voice, Wave};
use crate::nord::Control::{self, *};
use crate::nord::{Located, Panel};
use crate::patch::Family;

pub(super) fn matters(reading: &Reading, slot: Slot) -> bool {
    match slot {
        Slot::Control(control, panel) => control_matters(&reading.on(panel), control),
        Slot::Morph(control, panel, _) => {
            reading.view.locate(control, panel).as_ref().is_some_and(Located::can_morph)
                && control_matters(&reading.on(panel), control)
        }
        Slot::Tone(section) => reading.target() == Family::Integra7 && reading.on(section.panel).sounds(section.engine),
        Slot::Sample(section) => reading.target() == Family::S3000 && reading.on(section.panel).sounds(section.engine),
        Slot::Position(_) | Slot::Fact(..) => true,
    }
}

fn control_matters(reading: &Reading, control: Control) -> bool {
    reading.view.model.has(control)
        && match control {
            PanelOn => !reading.is_on(DualKeyboard),
            _ if control.is_per_panel() => reading.panel_is_on() && matters_in_panel(reading, control),
            _ => matters_in_program(reading, control),
        }
}

fn matters_in_program(reading: &Reading, control: Control) -> bool {
    let on_either = |test: &dyn Fn(&Reading) -> bool| {
        Panel::ALL.iter().any(|&panel| reading.on(panel).panel_is_on() && test(&reading.on(panel)))
    };
    let rotates = || on_either(&|panel| is_applied(panel, RotaryOn, RotarySource));
    let is_clocked = |panel: &Reading| {
        let clocks = [LfoClock, ArpClock, Effect1Clock, Effect2Clock, DelayClock];
        clocks.into_iter().any(|clock| panel.is_on(clock) && matters_in_panel(panel, clock))
    };
    match control {
        RotarySpeed | RotaryDrive => rotates(),
        RotaryStopMode => rotates() && !reading.is_on(RotarySpeed),
        OrganVibratoMode => on_either(&|panel| {
            let has_modes = !matches!(panel.organ_model(), OrganModel::Pipe1 | OrganModel::Pipe2);
            panel.is_on(OrganOn) && panel.scanner().is_some() && has_modes
        }),
        OrganPitchStick => on_either(&|panel| panel.is_on(OrganOn)),
        PianoDetune => Panel::ALL.iter().all(|&panel| reading.on(panel).sounds(Engine::Piano)),
        SynthPitchStickRange => on_either(&|panel| panel.is_on(SynthOn) && panel.is_on(SynthPitchStick)),
        Transpose => reading.is_on(TransposeOn),
        ClockRate => on_either(&is_clocked),
        SplitLowOn | SplitMidOn | SplitHighOn => reading.is_on(SplitOn),
        SplitLowNote | SplitLowWidth => reading.is_on(SplitOn) && reading.is_on(SplitLowOn),
        SplitMidNote | SplitMidWidth => reading.is_on(SplitOn) && reading.is_on(SplitMidOn),
        SplitHighNote | SplitHighWidth => reading.is_on(SplitOn) && reading.is_on(SplitHighOn),
        DualKeyboardStyle => reading.is_on(DualKeyboard),
        _ => true,
    }
}

fn is_applied(reading: &Reading, on: Control, source: Control) -> bool {
    reading.effect_source(on, source).is_some_and(|engine| reading.sounds(engine))
}

/// Controls are listed group by group, each led by its switch.
fn matters_in_panel(reading: &Reading, control: Control) -> bool {
    let within = |first: Control, last: Control| (first..=last).contains(&control);
    let has_zone = |engine| reading.has_split() && !reading.is_on_second_keyboard(engine);
    let has_sound = || Engine::ALL.iter().any(|&engine| reading.sounds(engine));
    let effects = [
        (Effect1On, Effect1Source, Effect1Clock),
        (Effect2On, Effect2Source, Effect2Clock),
        (AmpEqOn, AmpEqSource, AmpEqTreble),
        (DelayOn, DelaySource, DelayAnalog),
        (RotaryOn, RotarySource, RotarySource),
    ];
    if let Some(&(on, source, _)) = effects.iter().find(|&&(first, _, last)| within(first, last)) {
        return match control {
            _ if control == on => reading.sounds(reading.dial(source).pick(Engine::ALL)),
            _ if control == source => reading.is_on(on) && has_sound(),
            _ if !is_applied(reading, on, source) => false,
            Effect1Clock => matches!(reading.effect1(), Effect1::Pan | Effect1::Tremolo),
            AmpEqTreble => !matches!(reading.amp(), Amp::LowPass | Amp::HighPass),
            _ => true,
        };
    }
    match control {
        OrganOn | PianoOn | SynthOn | ExternOn | EffectFocus => true,
        OrganZone => reading.is_on(OrganOn) && has_zone(Some(Engine::Organ)),
        PianoZone => reading.is_on(PianoOn) && has_zone(Some(Engine::Piano)),
        SynthZone => reading.is_on(SynthOn) && has_zone(Some(Engine::Synth)),
        ExternZone => reading.is_on(ExternOn) && has_zone(None),
        _ if within(OrganOn, Preset2PercussionSoft) => reading.is_on(OrganOn) && matters_in_organ(reading, control),
        _ if within(PianoOn, PianoOutput) => reading.is_on(PianoOn) && matters_in_piano(reading, control),
        _ if within(SynthOn, ArpKeySync) => reading.is_on(SynthOn) && matters_in_synth(reading, control),
        _ if within(ExternOn, ExternSendVolume) => reading.is_on(ExternOn),
        _ if !has_sound() => false,
        CompressorAmount | CompressorFast => reading.is_on(CompressorOn),
        ReverbType | ReverbAmount | ReverbBright => reading.is_on(ReverbOn),
        OutputSubDestination => {
            let source = usize::try_from(reading.value(OutputSubSource) - 1).ok().and_then(|at| Engine::ALL.get(at));
            source.is_some_and(|&engine| reading.sounds(engine))
        }
        _ => true,
    }
}

fn matters_in_organ(reading: &Reading, control: Control) -> bool {
    if control < Preset1Drawbar1 {
        return true;
    }
    match (0..PRESET_CONTROLS).find(|&index| reading.preset_control(index) == control) {
        None => false,
        Some(7) => reading.is_stage2() || reading.organ_model() != OrganModel::Vox,
        Some(10) => reading.can_have_percussion(),
        Some(11..) => reading.percussion().0,
        Some(_) => true,
    }
}

fn matters_in_piano(reading: &Reading, control: Control) -> bool {
    use PianoKind::*;
    let kind = reading.piano_kind();
    match control {
        PianoClavModel | PianoClavEqHigh | PianoClavEqLow => kind == Clavinet,
        PianoResonance => matches!(kind, Grand | Upright),
        PianoPedalNoise => matches!(kind, Grand | Upright | Electric | Reed),
        PianoSoftRelease => !matches!(kind, Clavinet | Digital),
        _ => true,
    }
}

fn matters_in_synth(reading: &Reading, control: Control) -> bool {
    let oscillator = reading.oscillator();
    let has_control = oscillator.config != Config::Single;
    match control {
        SynthGlide => reading.voice() != Voice::Poly,
        OscPitch | OscDetune => oscillator.has_interval(),
        OscControl => has_control && !(reading.is_stage2() && oscillator.config == Config::Detune),
        OscMod => has_control,
        OscFastAttack => oscillator.wave == Wave::Sample,
        ModAttack | ModDecay | ModRelease | ModVelocity => {
            reading.quantity(FilterMod) > 0.0 || (has_control && reading.quantity(OscMod) > 0.0)
        }
        LfoWave | LfoRate | LfoClock => reading.lfo_is_used(),
        ArpRate | ArpPattern | ArpRange | ArpClock => reading.is_on(ArpOn),
        ArpKeySync => reading.is_on(ArpOn) && reading.is_on(ArpClock),
        _ => true,
    }
}
