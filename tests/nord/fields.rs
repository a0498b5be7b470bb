//! Stage's fields as a host and an editor meet them.

use std::collections::HashSet;

use patchwire::nord::Model;
use patchwire::patch::{CellsMut, Field, Fields, Files, Patch, Ripple};
use patchwire::translate::{Stage, report};

use crate::stage::{dial, field, program};

fn shown(patch: &Patch, keys: &str) -> String {
    keys.split(' ').map(|key| Stage.shown(patch, field(key))).collect::<Vec<_>>().join(", ")
}

#[test]
fn parameters_are_few_enough_and_named_apart() {
    let parameters = Stage.parameters();
    assert!((300..512).contains(&parameters.len()));
    let names: HashSet<String> = (0..Stage.count()).map(|index| Stage.info(Field(index)).name).collect();
    assert_eq!(names.len(), Stage.count() as usize);
    assert_eq!(Stage.info(field("a.organ.preset1.drawbar.1")).name, "A Organ Preset 1 Drawbar 1");
    assert_eq!(parameters[0].field, field("morph.wheel"));
    assert!(parameters.iter().all(|parameter| parameter.range.start() < parameter.range.end()));
}

#[test]
fn each_parameter_takes_its_own_text_and_reports_what_else_it_changed() {
    let parameters = Stage.parameters();
    let all = |patch: &Patch| parameters.iter().map(|other| Stage.get(patch, other.field)).collect::<Vec<_>>();
    for model in Model::ALL {
        let initial = program(model, "");
        let before = all(&initial);
        for parameter in &parameters {
            let (own, range) = (parameter.field, Stage.range(&initial, parameter.field));
            let key = Stage.info(own).key;
            assert!(parameter.range.contains(range.start()) && parameter.range.contains(range.end()), "{key}");
            assert_eq!(Stage.get(&initial, own), Stage.default(&initial, own), "{key}");
            let value = if Stage.get(&initial, own) == *range.end() { *range.start() } else { *range.end() };
            let (mut patch, text) = (initial.clone(), Stage.text(&initial, own, value));
            let ripple = Stage.enter(&mut patch, own, &text).unwrap();
            assert_eq!(Stage.shown(&patch, own), text, "{key}");
            for ((other, before), after) in parameters.iter().zip(&before).zip(all(&patch)) {
                let is_told = other.field == own || [Ripple::All, Ripple::Field(other.field)].contains(&ripple);
                assert!(*before == after || is_told, "{key} changed {}", Stage.info(other.field).key);
            }
        }
    }
}

#[test]
fn a_blank_patch_reads_as_the_initial_program_and_stays_blank_until_something_moves() {
    let mut patch = Patch::blank(Stage.size());
    assert_eq!(Stage.values(&patch), Stage.values(&program(Model::Stage3, "")));
    assert_eq!(shown(&patch, "a.on a.organ.on a.organ.type a.organ.preset1.drawbar.1"), "On, On, B3, 6");
    for own in (0..Stage.count()).map(Field) {
        let value = Stage.get(&patch, own);
        Stage.set(&mut patch, own, value);
    }
    assert!(patch.is_blank());
}

#[test]
fn a_morph_keeps_its_distance_and_is_clamped() {
    for model in Model::ALL {
        let keys = "a.organ.preset1.drawbar.1.morph.pedal a.organ.preset1.drawbar.1.morph.wheel";
        let mut patch = program(model, "a.organ.preset1.drawbar.1=3; a.organ.preset1.drawbar.1.morph.pedal=7");
        assert_eq!(shown(&patch, keys), "7, None");
        dial(&mut patch, "a.organ.preset1.drawbar.1=6; a.organ.preset1.drawbar.1.morph.wheel=0");
        assert_eq!(shown(&patch, keys), "8, 0");
        dial(&mut patch, "a.organ.preset1.drawbar.1.morph.pedal=None; rotary.speed.morph.wheel=On");
        assert_eq!(shown(&patch, keys), "None, 0");
        assert_eq!(
            shown(&patch, "rotary.speed.morph.wheel rotary.speed.morph.pedal rotary.speed"),
            "On, Off, Slow/Stop"
        );
    }
}

#[test]
fn panels_switch_in_any_order() {
    for model in Model::ALL {
        let mut patch = program(model, "a.on=Off");
        assert_eq!(shown(&patch, "a.on b.on"), "Off, Off");
        dial(&mut patch, "b.on=On");
        assert_eq!(shown(&patch, "a.on b.on focus"), "Off, On, B");
        dial(&mut patch, "a.on=On");
        assert_eq!(shown(&patch, "a.on b.on focus"), "On, On, B");
        dial(&mut patch, "b.on=Off");
        assert_eq!(shown(&patch, "a.on b.on focus"), "On, Off, A");
    }
}

#[test]
fn a_stage_2_keeps_a_value_for_each_mode() {
    let mut patch =
        program(Model::Stage2, "a.organ.preset1.drawbar.5=2; a.organ.type=Vox; a.organ.preset1.drawbar.5=7");
    assert_eq!(shown(&patch, "b.organ.type a.organ.preset1.drawbar.5"), "Vox, 7");
    dial(&mut patch, "b.organ.type=B3");
    assert_eq!(shown(&patch, "a.organ.preset1.drawbar.5 a.reverb.bright"), "2, n/a");
    assert_eq!(Stage.set(&mut patch, field("a.reverb.amount"), 9), Ripple::Field(field("b.reverb.amount")));
    assert!(Stage.enter(&mut patch, field("a.reverb.bright"), "On").unwrap_err().contains("Stage 2"));
}

#[test]
fn a_typed_delay_time_is_the_knobs_if_the_knob_has_it() {
    let patch = program(Model::Stage3, "");
    assert_eq!(Stage.parse(&patch, field("a.delay.tempo"), "500 ms"), Some(41 * 128));
    assert_eq!(shown(&program(Model::Stage3, "a.delay.tempo=767 ms"), "a.delay.tempo"), "767 ms 78 bpm (1/4)");
}

#[test]
fn overrides_go_with_the_program_and_the_wheel_stays() {
    let keys = "a.piano.integra7_tone a.synth.s3000_sample morph.wheel";
    let mut patch =
        program(Model::Stage3, "a.piano.integra7_tone=full grand 2; a.synth.s3000_sample=my saw; morph.wheel=90");
    assert_eq!(shown(&patch, keys), "SN-A 0002 Full Grand 2, MY SAW, 90");
    assert!(Stage.enter(&mut patch, field("a.synth.s3000_sample"), "grüße").is_err());
    Stage.place(&Stage.demos()[1], &mut patch);
    assert_eq!(shown(&patch, keys), "Auto, Auto, 90");
}

#[test]
fn no_bytes_at_all_can_make_it_panic() {
    let mut random = fastrand::Rng::with_seed(2);
    for round in 0..60 {
        let mut patch = Patch::blank(Stage.size());
        (0..Stage.size()).for_each(|index| patch.put(index, Some(random.u8(..)).filter(|_| random.u8(..) > 8)));
        patch.put(0x0A, Some([b'2', b'3'][round % 2]));
        dial(&mut patch, ["settings.target=INTEGRA-7", "settings.target=S3000", "settings.target=Stage"][round % 3]);
        assert!(Stage.values(&patch).len() > 250 && !report(&patch).is_empty());
        for own in (0..Stage.count()).map(Field) {
            Stage.set(&mut patch, own, random.i32(-200..200));
            assert!(Stage.range(&patch, own).contains(&Stage.get(&patch, own)), "{}", Stage.info(own).key);
        }
    }
}
