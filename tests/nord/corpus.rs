//! Real files.

use std::collections::HashMap;

use patchwire::nord::Model;
use patchwire::patch::{Fields, Files, Patch, Program};
use patchwire::translate::Stage;

use crate::files::{as_legacy, load};
use crate::reference;
use crate::stage::{field, program};

fn read(name: &str) -> (Vec<u8>, Program) {
    let bytes = std::fs::read(reference::path("nord/corpus").join(name)).unwrap();
    let program = Stage.read(&bytes, name).unwrap_or_else(|error| panic!("{name}: {error:?}")).programs.remove(0);
    (bytes, program)
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_value_matches_and_every_program_writes_back() {
    let (mut checked, mut wrong) = (0, Vec::new());
    for line in std::fs::read_to_string(reference::path("nord/corpus/expected.jsonl")).unwrap().lines() {
        let line: serde_json::Value = serde_json::from_str(line).unwrap();
        let (name, expected) = (line["file"].as_str().unwrap(), line["values"].as_object().unwrap());
        let (bytes, program) = read(name);
        let mut patch = Patch::blank(Stage.size());
        Stage.place(&program, &mut patch);
        assert_eq!(Stage.write(&patch, program.format).unwrap(), bytes, "{name}");

        let values: HashMap<String, String> = Stage.values(&patch).into_iter().collect();
        for (key, text) in expected {
            checked += 1;
            if values.get(key).map(String::as_str) != text.as_str() {
                wrong.push(format!("{name}: {key} is {:?}, not {text}", values.get(key)));
            }
        }
        for key in values.keys().filter(|key| !expected.contains_key(*key)) {
            if key.split_once(".morph.").is_some_and(|(control, _)| expected.contains_key(control)) {
                wrong.push(format!("{name}: {key} should not be there"));
            }
        }
    }
    assert!(wrong.is_empty(), "{} values are wrong: {:#?}", wrong.len(), &wrong[..wrong.len().min(20)]);
    assert_eq!(checked, 133_730);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_documented_key_is_a_field_of_its_models() {
    fn expand(pattern: &str) -> Vec<String> {
        let Some((before, rest)) = pattern.split_once('{') else { return vec![pattern.to_owned()] };
        let (choices, after) = rest.split_once('}').unwrap();
        let choices = choices.replace("1..9", "1,2,3,4,5,6,7,8,9");
        choices.split(',').flat_map(|choice| expand(&format!("{before}{choice}{after}"))).collect()
    }
    let patches = [("ns2", program(Model::Stage2, "")), ("ns3", program(Model::Stage3, ""))];
    for line in std::fs::read_to_string(reference::path("nord/corpus/KEYS.tsv")).unwrap().lines().skip(1) {
        let columns: Vec<&str> = line.split('\t').collect();
        for (key, (model, patch)) in expand(columns[0]).iter().flat_map(|key| patches.iter().map(move |of| (key, of))) {
            assert_eq!(Stage.shown(patch, field(key)) != "n/a", columns[1].contains(model), "{key} on {model}");
        }
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_program_reads_the_same_under_either_header() {
    for name in ["ns3/v303 DX7_RhodesXmas_W.ns3f", "ns2/category eq Bass.ns2p"] {
        let (bytes, _) = read(name);
        let (new, legacy) = (Stage.values(&load(&bytes)), Stage.values(&load(&as_legacy(&bytes))));
        let differing: Vec<&str> = new.iter().zip(&legacy).filter(|(a, b)| a != b).map(|(a, _)| a.0.as_str()).collect();
        assert_eq!(differing, ["header"]);
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_synth_preset_loads_into_the_focused_panel_and_leaves_the_rest() {
    let detune = "ns3/synth.oscillators.config.value eq 4 Detune and synth.oscillators.control.value eq 0.10.ns3y";
    let cases = [
        (Model::Stage3, detune, [("osc.config", "4 Detune"), ("osc.ctrl", "0.10")]),
        (Model::Stage2, "ns2/synth.oscillators.type.value eq WAVE.ns2s", [("osc.type", "WAVE"), ("on", "On")]),
    ];
    for (model, name, claims) in cases {
        let before = program(model, "b.on=On; focus=B; a.organ.preset1.drawbar.5=3");
        let (mut into_program, mut alone) = (before.clone(), Patch::blank(Stage.size()));
        Stage.place(&read(name).1, &mut into_program);
        Stage.place(&read(name).1, &mut alone);
        for (key, text) in claims {
            assert_eq!(Stage.shown(&into_program, field(&format!("b.synth.{key}"))), text);
            assert_eq!(Stage.shown(&alone, field(&format!("a.synth.{key}"))), text);
        }
        let others = |patch| Stage.values(patch).into_iter().filter(|(key, _)| !key.starts_with("b.synth."));
        assert!(others(&before).eq(others(&into_program)));
    }
    for name in ["ns3/size eq 84.ns3y", "ns3/size eq 102.ns3y", "ns2/size eq 60.ns2s", "ns2/size eq 78.ns2s"] {
        assert!(name.ends_with(read(name).1.format));
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn an_old_program_bends_two_semitones_and_is_upgraded_by_another_range() {
    let mut patch = load(&read("ns3/v300 Narcotic.ns3f").0);
    let before = Stage.values(&patch);
    assert_eq!(Stage.shown(&patch, field("synth.pitch_stick_range")), "±2 semi");
    crate::stage::dial(&mut patch, "synth.pitch_stick_range=±12 semi");
    let after = Stage.values(&load(&Stage.write(&patch, "ns3f").unwrap()));
    let changed: Vec<&str> =
        after.iter().filter(|value| !before.contains(value)).map(|value| value.1.as_str()).collect();
    assert_eq!(changed, ["3.03", "±12 semi"]);
}
