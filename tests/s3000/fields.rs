use std::collections::HashSet;

use patchwire::patch::{Cells, CellsMut, Field, Fields, Files, Kind, Ripple};
use patchwire::s3000::{S3000, describe, keygroups, settings};

use crate::reference;
use crate::support::*;

fn field(key: &str) -> Field {
    S3000.find(key).expect(key)
}

#[test]
fn keys_and_names_are_unique_and_lead_back_to_their_fields() {
    let (mut keys, mut names) = (HashSet::new(), HashSet::new());
    for field in (0..S3000.count()).map(Field) {
        let info = S3000.info(field);
        assert_eq!(S3000.find(&info.key), Some(field), "{}", info.key);
        assert!(info.key.bytes().all(|c| matches!(c, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_')), "{}", info.key);
        assert!(keys.insert(info.key) && names.insert(info.name.clone()), "{}", info.name);
    }
    for key in ["", ".", "keygroup0.tune", "keygroup100.tune", "keygroup07.tune", "multi.part17.pan", "program.", "é.é"]
    {
        assert_eq!(S3000.find(key), None, "{key}");
    }
}

#[test]
fn every_parameter_is_within_ardours_reach_and_takes_its_own_text() {
    let parameters = S3000.parameters();
    assert!(parameters.len() + 32 <= 512);
    let mut patch = patch_of(&S3000.demos()[0]);
    for parameter in parameters {
        let step = parameter.range.clone().count() / 40 + 1;
        for value in parameter.range.clone().step_by(step).chain([*parameter.range.end()]) {
            S3000.set(&mut patch, parameter.field, value);
            let text = S3000.shown(&patch, parameter.field);
            assert_eq!(S3000.parse(&patch, parameter.field, &text), Some(value), "{:?}", S3000.info(parameter.field));
        }
    }
}

#[test]
fn values_are_held_and_shown_as_on_the_sampler() {
    for (key, typed, at, bytes, text) in [
        ("program.tune", "-1.5", 65, "80 FE", "-1.50"),
        ("program.tune", "0,75", 65, "C0 00", "+0.75"),
        ("program.tune", "-0.01", 65, "FE FF", "-0.01"),
        ("program.pan", "-20", 24, "EC", "-20"),
        ("program.midi.channel", "omni", 16, "FF", "Omni"),
        ("program.midi.channel", "16", 16, "0F", "16"),
        ("program.key.low", "a-1", 19, "15", "A-1"),
        ("program.key.high", "60", 20, "3C", "C3"),
        ("program.name", "az 09#+-.", 3, "0B 24 0A 00 09 25 26 27 28 0A 0A 0A", "AZ 09#+-."),
        ("keygroup2.mute_group", "Off", 384 + 160, "FF", "Off"),
        ("keygroup2.mute_group", "1", 384 + 160, "00", "1"),
        ("keygroup1.zone2.velocity_to_start", "-300", 192 + 142, "D4 FE", "-300"),
        ("keygroup1.filter.freq", "1 kHz", 192 + 7, "47", "71"),
    ] {
        let mut patch = blank();
        enter(&mut patch, key, typed);
        let held: Vec<(usize, u8)> = (0..S3000.size()).filter_map(|index| Some((index, patch.byte(index)?))).collect();
        assert_eq!(held, (at..).zip(hex(bytes)).collect::<Vec<_>>(), "{key}");
        assert_eq!(shown(&patch, key), text);
    }
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let mut patch = patch_of(&read_one(&program_file("A", 2, 1)));
    let before = patch.clone();
    for (key, typed, cause) in [
        ("program.name", "PIANO_1", "cannot hold \"_\""),
        ("program.name", "THIRTEEN CHAR", "longer"),
        ("program.tune", "51", "-50.00 to +50.00"),
        ("keygroup.filter.freq", "100", "0 to 99"),
        ("keygroup3.filter.freq", "1", "last keygroup is 2"),
        ("sample.length", "1", "cannot be changed"),
    ] {
        let error = S3000.enter(&mut patch, field(key), typed).unwrap_err();
        assert!(error.contains(cause), "{error}");
    }
    assert_eq!(patch, before);
}

#[test]
fn the_keygroup_fields_act_on_all_or_on_the_chosen_one() {
    let mut patch = patch_of(&read_one(&program_file("A", 3, 1)));
    let cutoffs = |patch: &dyn Cells| [1, 2, 3, 4].map(|number| patch.byte(number * 192 + 7));
    enter(&mut patch, "keygroup.filter.freq", "60");
    assert_eq!(cutoffs(&patch), [Some(60), Some(60), Some(60), None]);
    patch.put_setting(&settings::KEYGROUP, 2);
    let ripple = S3000.set(&mut patch, field("keygroup.filter.freq"), 200);
    assert_eq!(ripple, Ripple::Field(field("keygroup2.filter.freq")));
    assert_eq!(cutoffs(&patch), [Some(60), Some(99), Some(60), None]);
    let ripple = S3000.set(&mut patch, field("keygroup2.filter.freq"), 5);
    assert_eq!(
        (ripple, shown(&patch, "keygroup.filter.freq")),
        (Ripple::Field(field("keygroup.filter.freq")), "5".into())
    );
}

#[test]
fn keygroups_are_added_and_removed() {
    let file = program_file("A", 3, 1);
    let mut patch = patch_of(&read_one(&file));
    assert_eq!(keygroups::duplicate(&mut patch, 0), Some(3));
    assert!(keygroups::remove(&mut patch, 1));
    assert_eq!(S3000.write(&patch, "a3p").unwrap(), [&file[..384], &file[576..], &file[192..384]].concat());
    keygroups::resize(&mut patch, 99);
    assert_eq!((keygroups::duplicate(&mut patch, 0), shown(&patch, "keygroup99.zone1.sample")), (None, "SINE".into()));
    keygroups::resize(&mut patch, 1);
    assert!(!keygroups::remove(&mut patch, 0));
    assert_eq!(patch.byte(384), None);
}

#[test]
fn the_model_decides_ranges_and_what_is_active() {
    let mut patch = blank();
    for (model, board, outputs, active) in [
        ("S2800", 1, 2, [false, false, false]),
        ("S3000", 0, 8, [false, false, false]),
        ("S3200", 0, 10, [true, true, false]),
        ("S2000", 0, 10, [false, false, true]),
        ("S2000", 1, 10, [true, true, true]),
        ("S3000XL", 0, 10, [false, true, true]),
        ("S3200XL", 0, 10, [true, true, true]),
    ] {
        patch.put_setting(&settings::MODEL, settings::MODEL.parse(model).unwrap());
        patch.put_setting(&settings::SECOND_FILTER, board);
        assert_eq!(S3000.range(&patch, field("program.output.individual")), -1..=outputs, "{model}");
        let keys = ["keygroup.filter2.freq", "keygroup.env3.rate1", "multi.part3.pan"];
        assert_eq!(keys.map(|key| S3000.is_active(&patch, field(key))), active, "{model}");
    }
}

#[test]
fn hints_give_the_measured_units() {
    let hint = |key, value| S3000.hint(&blank(), field(key), value);
    assert_eq!(hint("keygroup.filter.freq", 75).unwrap(), "1.33 kHz");
    assert_eq!(hint("keygroup.env1.attack", 70).unwrap(), "398 ms");
    assert_eq!(hint("keygroup.env1.sustain", 89).unwrap(), "-6.1 dB");
    assert_eq!(hint("program.lfo1.rate", 50).unwrap(), "5.89 Hz");
    assert_eq!((hint("keygroup.filter.freq", 200), hint("program.portamento.rate", 5)), (None, None));
}

#[test]
fn messages_are_put_into_words() {
    let words = |message| describe(&hex(message), &mut blank());
    let amount = "F0 47 00 2A 48 14 00 02 19 01 01 00 0C 0E F7";
    assert_eq!(words(amount).unwrap(), "Slot 21, keygroup 3: Filter Mod 3 Amount = -20");
    assert_eq!(words("F0 47 00 29 48 00 00 00 07 00 01 00 F7").unwrap(), "Read Slot 1, keygroup 1: Filter Cutoff");
    assert_eq!(words("F0 47 02 16 48 01 F7").unwrap(), "Refused (exclusive channel 3)");
    assert_eq!(words("F0 47 00 2A 48 00 F7").unwrap(), "A malformed Akai message (function 2A)");
    assert_eq!(words("F0 41 10 00 00 64 12 F7"), None);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_editable_field_of_the_specification_is_there_under_its_alias() {
    let table = std::fs::read_to_string(reference::path("akai/tables/params.tsv")).unwrap();
    let infos: Vec<_> = (0..S3000.count()).map(|number| (Field(number), S3000.info(Field(number)))).collect();
    let rows = table.lines().map(|line| line.split('\t').collect::<Vec<_>>());
    for row in rows.filter(|row| row[10].starts_with("rw")) {
        let (prefix, start) = match row[0] {
            "program" => ("program.", 0),
            "keygroup" => ("keygroup1.", 192),
            "multi" => ("multi.", 100 * 192),
            "multi_part" => ("multi.part1.", 101 * 192),
            _ => ("sample.", 117 * 192),
        };
        let mut patch = blank();
        for (field, info) in infos.iter().filter(|(_, info)| info.key.starts_with(prefix) && info.alias == row[1]) {
            if info.kind == Kind::Text {
                enter(&mut patch, &info.key, "A");
            }
            S3000.set(&mut patch, *field, 1);
        }
        let offset = start + row[3].parse::<usize>().unwrap();
        let touched: Vec<usize> = (start..start + 192).filter(|&index| patch.byte(index).is_some()).collect();
        assert_eq!(touched, (offset..offset + row[4].parse::<usize>().unwrap()).collect::<Vec<_>>(), "{}", row[1]);
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn a_new_program_is_the_samplers_own() {
    let mut patch = blank();
    enter(&mut patch, "program.keygroups", "1");
    enter(&mut patch, "program.name", "TEST PROGRAM");
    assert_eq!(editable(&S3000.write(&patch, "a3p").unwrap()), editable(&real("s3000xl_disk/test_program.a3p")));
}
