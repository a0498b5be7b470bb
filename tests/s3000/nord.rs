//! Nord programs on the Akai.

use std::fs;

use patchwire::library;
use patchwire::nord::Model;
use patchwire::patch::{Cells, Family, Field, Fields, Files, Kind, Origin, Patch, text};
use patchwire::s3000::S3000;
use patchwire::simulator::Rig;
use patchwire::translate::{Fate, Stage, report};

use crate::bench::{assert_plays, residents, settle, unit, writes};
use crate::reference;
use crate::stage::{dial, field, program};
use crate::support::*;

const SYNTH: &str = "settings.target=S3000; a.organ.on=Off; a.synth.on=On";

fn akai(nord: &Patch) -> Patch {
    library::translate(nord, Family::S3000, "NORD PROGRAM")
}

fn file(nord: &Patch) -> Vec<u8> {
    S3000.write(&akai(nord), "a3p").unwrap()
}

fn get(patch: &Patch, key: &str) -> i32 {
    S3000.get(patch, S3000.find(key).expect(key))
}

/// The sample, tuning and loudness of every zone that is on.
fn zones(patch: &Patch) -> Vec<String> {
    let zones = (1..=get(patch, "program.keygroups"))
        .flat_map(|group| (1..=4).map(move |zone| format!("keygroup{group}.zone{zone}")));
    let words =
        |zone: String| ["sample", "tune", "loudness"].map(|key| shown(patch, &format!("{zone}.{key}"))).join(" ");
    zones.filter(|zone| get(patch, &format!("{zone}.velocity.high")) > 0).map(words).collect()
}

fn fate(nord: &Patch, key: &str) -> Fate {
    report(nord).into_iter().find(|verdict| verdict.field == field(key)).expect(key).fate
}

/// Each Nord control, the Akai's field for it, and that field's measured law `a e^(b step)` in Hz or
/// milliseconds. A decay or release is a fall of 60 dB.
const LAWS: [(&str, &str, f64, f64); 7] = [
    ("filter.freq", "filter.freq", 6.4597, 0.071),
    ("amp_env.attack", "env1.attack", 0.201_173, 0.10844),
    ("amp_env.decay", "env1.decay", 60_000.0 / 23_525.6, 0.09776),
    ("amp_env.release", "env1.release", 60_000.0 / 22_055.3, 0.09683),
    ("mod_env.attack", "env2.rate1", 1.363, 0.09703),
    ("mod_env.decay", "env2.rate3", 2.464, 0.09844),
    ("mod_env.release", "env2.rate4", 1.344, 0.09692),
];

#[track_caller]
fn assert_nearest(nord: &Patch, akai: &Patch, keygroup: i32, (control, key, scale, rise): (&str, &str, f64, f64)) {
    let displayed = Stage.shown(nord, field(&format!("a.synth.{control}")));
    let ideal = text::amount(&displayed).map_or(99.0, |amount| ((amount / scale).ln() / rise).clamp(0.0, 99.0));
    let step = get(akai, &format!("keygroup{keygroup}.{key}"));
    assert!((f64::from(step) - ideal).abs() < 0.5001, "{control} of {displayed} is step {step}, not {ideal}");
}

#[test]
fn cutoff_and_envelope_times_are_the_nearest_step_to_the_nords_display() {
    for model in Model::ALL {
        let mut nord = program(model, SYNTH);
        for value in 0..128 {
            for (control, ..) in LAWS {
                Stage.set(&mut nord, field(&format!("a.synth.{control}")), value);
            }
            let akai = akai(&nord);
            LAWS.into_iter().for_each(|law| assert_nearest(&nord, &akai, 1, law));
            assert_eq!(get(&akai, "keygroup1.env1.sustain"), if value == 127 { 99 } else { 0 });
        }
    }
}

#[test]
fn the_organ_is_a_sine_for_each_drawbar() {
    let mut nord = program(Model::Stage3, "");
    for (number, position) in (1..).zip("8 7 8 6 5 4 0 2 1".split(' ')) {
        dial(&mut nord, &format!("a.organ.preset1.drawbar.{number}={position}"));
    }
    // A step of 3 dB is five of the Akai's 0.6.
    let expected =
        ["-12.00 -10", "+7.00 -15", "0.00 -10", "+12.00 -20", "+19.00 -25", "+24.00 -30", "+31.00 -40", "+36.00 -45"];
    assert_eq!(zones(&akai(&nord)), expected.map(|zone| format!("SINE {zone}")));
    dial(&mut nord, "a.organ.preset1.percussion.on=On; a.organ.preset1.percussion.third=On");
    let akai = akai(&nord);
    assert_eq!([get(&akai, "keygroup4.zone1.tune"), get(&akai, "keygroup4.env1.sustain")], [1900, 0]);
}

#[test]
fn splits_levels_and_chosen_samples_carry_over() {
    let nord = program(
        Model::Stage3,
        &format!(
            "{SYNTH}; settings.channel=5; a.piano.on=On; a.piano.s3000_sample=grand c3; split.on=On; split.low.on=Off;
             split.mid.on=On; split.mid.note=C4; split.high.on=Off; a.piano.kb_zone=OO--; a.synth.kb_zone=--OO;
             a.piano.volume=0 dB; a.synth.volume=-6 dB; a.synth.octave_shift=-1; a.synth.osc.wave=Square"
        ),
    );
    let akai = akai(&nord);
    assert_eq!(zones(&akai), ["GRAND C3 0.00 0", "SQUARE 0.00 -10"]);
    let keys = ["keygroup1.key.low", "keygroup1.key.high", "keygroup2.key.low", "keygroup2.key.high", "keygroup2.tune"];
    assert_eq!(keys.map(|key| get(&akai, key)), [21, 59, 60, 127, -1200]);
    assert_eq!(shown(&akai, "program.midi.channel"), "5");
    assert!(matches!(fate(&nord, "a.piano.type"), Fate::Dropped(why) if why.contains("your choice")));
}

#[test]
fn a_high_pass_needs_the_second_filter() {
    let mut nord = program(Model::Stage3, &format!("{SYNTH}; a.synth.filter.type=HP24; a.synth.filter.freq=1 kHz"));
    let keys = ["keygroup1.filter.freq", "keygroup1.filter2.on", "keygroup1.filter2.mode", "keygroup1.filter2.freq"];
    assert_eq!(keys.map(|key| shown(&akai(&nord), key)), ["99", "Off", "Low-pass", "99"]);
    assert!(matches!(fate(&nord, "a.synth.filter.freq"), Fate::Dropped(_)));
    dial(&mut nord, "settings.second_filter=Fitted");
    assert_eq!(keys.map(|key| shown(&akai(&nord), key)), ["99", "On", "High-pass", "71"]);
}

#[test]
fn every_knob_moves_each_akai_field_one_way() {
    let synth = format!("{SYNTH}; settings.second_filter=Fitted; a.synth.filter.lfo_amount=5; a.synth.voice=Legato");
    #[rustfmt::skip]
    let knobs = [
        ("", "a.organ.volume a.organ.preset1.drawbar.1 a.organ.preset1.drawbar.9 a.organ.octave_shift"),
        ("a.piano.on=On; a.piano.volume=-10 dB", "a.organ.volume"),
        ("a.effect1.on=On; a.effect1.source=Organ; a.reverb.on=On", "a.effect1.rate a.effect1.amount a.reverb.amount"),
        (&synth, "a.synth.filter.freq a.synth.filter.res a.synth.filter.lfo_amount a.synth.lfo.rate a.synth.glide a.synth.filter.mod"),
        (&format!("{SYNTH}; a.synth.osc.config=4 Detune"), "a.synth.osc.ctrl a.synth.osc.pitch"),
        (&format!("{SYNTH}; a.synth.osc.config=14 RM; a.synth.osc.ctrl=50"), "a.synth.osc.pitch"),
        (&format!("{SYNTH}; a.effect2.on=On; a.effect2.source=Synth; a.effect2.type=Chorus 1"), "a.effect2.amount"),
    ];
    for (scene, key) in knobs.iter().flat_map(|(scene, keys)| keys.split(' ').map(move |key| (scene, key))) {
        let mut nord = program(Model::Stage3, scene);
        let mut states: Vec<Patch> = Vec::new();
        for value in Stage.range(&nord, field(key)) {
            Stage.set(&mut nord, field(key), value);
            states.push(akai(&nord));
        }
        let mut is_moved = false;
        for field in program_fields(&states[0]) {
            let values = states.iter().map(|state| S3000.get(state, field));
            assert!(values.clone().is_sorted() || values.clone().rev().is_sorted(), "{key}: {}", S3000.info(field).key);
            is_moved |= values.clone().min() != values.max();
        }
        assert!(is_moved, "{key}");
    }
}

/// The numbers of the header and of each keygroup.
fn program_fields(patch: &Patch) -> impl Iterator<Item = Field> {
    let last = S3000.find(&format!("keygroup{}.env3.velocity_to_level", get(patch, "program.keygroups"))).unwrap();
    (S3000.find("program.name").unwrap().0..=last.0).map(Field)
}

#[test]
fn stage_plays_the_akai_live() {
    let mut rig = Rig::new(&Stage, unit(residents(6)));
    let nord = program(Model::Stage3, &format!("{SYNTH}; settings.slot=2"));
    rig.store.replace(&nord, Origin::Load);
    settle(&mut rig);
    for (entries, most) in [
        ("a.synth.filter.freq=1 kHz", 1),
        ("a.synth.volume=-12 dB", 1),
        ("a.organ.on=On", 7),
        ("a.organ.preset1.drawbar.9=8", 1),
        ("a.synth.on=Off; a.organ.on=Off", 7),
    ] {
        dial(&mut rig.store.edit(), entries);
        assert!((1..=most).contains(&writes(&settle(&mut rig)).len()), "{entries}");
        assert_plays(&rig.wired.device.programs[1], &file(&rig.store.snapshot()));
    }
    assert_eq!(zones(&akai(&rig.store.snapshot())), [""; 0]);
    assert_eq!([&rig.wired.device.programs[0], &rig.wired.device.programs[2]], [&residents(6)[0], &residents(6)[2]]);
}

#[test]
fn with_no_program_loaded_only_what_is_touched_is_sent() {
    let mut rig = Rig::new(&Stage, unit(residents(6)));
    dial(&mut rig.store.edit(), "settings.target=S3000; settings.slot=2");
    assert_eq!(settle(&mut rig), [[0; 0]; 0]);
    dial(&mut rig.store.edit(), "a.organ.volume=-12 dB");
    assert_eq!(settle(&mut rig), [hex("F0 47 00 28 48 01 00 00 19 00 01 00 01 04 F7")]);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_real_nord_program_becomes_a_whole_program_in_range_on_the_resident_waves() {
    let names: Vec<Field> =
        (0..S3000.count()).map(Field).filter(|&field| S3000.info(field).kind == Kind::Text).collect();
    let folder = |name| fs::read_dir(reference::path("nord/corpus").join(name)).unwrap();
    let (mut programs, mut synths) = (0, 0);
    for path in folder("ns2").chain(folder("ns3")).map(|entry| entry.unwrap().path()) {
        let mut nord = Patch::blank(Stage.size());
        Stage.place(&Stage.read(&fs::read(&path).unwrap(), "").unwrap().programs[0], &mut nord);
        let akai = akai(&nord);
        assert!(S3000.write(&akai, "a3p").is_ok() && akai.byte(42) <= Some(12), "{path:?}");
        for field in program_fields(&akai).skip(1) {
            if names.binary_search(&field).is_ok() {
                assert!(["", "SINE", "SQUARE", "SAWTOOTH", "PULSE"].contains(&S3000.shown(&akai, field).as_str()));
            }
            assert!(S3000.range(&akai, field).contains(&S3000.get(&akai, field)), "{path:?}");
        }
        let is = |key: &str, text: &str| Stage.shown(&nord, field(key)) == text;
        if is("a.on", "On") && is("a.synth.on", "On") && is("a.organ.on", "Off") {
            let is_low_pass = is("a.synth.filter.type", "LP12") || is("a.synth.filter.type", "LP24");
            let keygroup = 1 + i32::from(is("a.piano.on", "On"));
            LAWS[usize::from(!is_low_pass)..].iter().for_each(|&law| assert_nearest(&nord, &akai, keygroup, law));
            synths += 1;
        }
        programs += 1;
    }
    assert!(programs > 1100 && synths > 100, "{programs} programs, {synths} synths");
}
