//! The Extern section's messages, and the Nord itself as the target.

use patchwire::engine::recording::recall;
use patchwire::midi::hex;
use patchwire::nord::Model::{self, *};
use patchwire::patch::{Fields, Origin, Patch};
use patchwire::simulator::{Integra7Unit, Rig};
use patchwire::translate::Stage;

use crate::reference;
use crate::stage::{dial, field, program};

fn recalled(patch: &Patch) -> Vec<String> {
    recall(&Stage, patch).unwrap().iter().filter(|(_, bytes)| bytes[0] != 0xF0).map(|(_, bytes)| hex(bytes)).collect()
}

fn sent_for(patch: &Patch, entries: &str) -> Vec<String> {
    let mut rig = Rig::new(&Stage, Integra7Unit::default());
    rig.store.replace(patch, Origin::Load);
    rig.settle().unwrap();
    rig.log.clear();
    dial(&mut rig.store.edit(), entries);
    rig.settle().unwrap();
    rig.log.iter().map(|sent| hex(&sent.bytes)).collect()
}

/// As a file holds it: nothing counts as touched.
fn loaded(model: Model, entries: &str) -> Patch {
    let mut patch = Patch::blank(Stage.size());
    patchwire::nord::file::program(&program(model, entries), "ns3f", "").copy_to(&mut patch);
    patch
}

const EXTERN: &str = "a.extern.on=On; a.extern.channel=5; a.extern.bank_msb=2; a.extern.bank_lsb=0; a.extern.volume=90;
    a.extern.cc.number=74; a.extern.cc.value=33";

#[test]
fn extern_sends_on_loading_what_it_is_told_to() {
    let stage3 = "a.extern.program=9; a.extern.program.send_on_load=On; a.extern.volume.send_on_load=On; a.extern.cc.send_on_load=On";
    let stage2 = "a.extern.program=10; a.extern.program.on=On; a.extern.volume.on=On; a.extern.cc.on=On";
    for (model, switches) in [(Stage3, stage3), (Stage2, stage2)] {
        let mut sent = recalled(&loaded(model, &format!("{EXTERN}; {switches}")));
        sent[3..].sort();
        assert_eq!(sent, ["B4 00 02", "B4 20 00", "C4 09", "B4 07 5A", "B4 4A 21"]);
        assert_eq!(recalled(&loaded(model, EXTERN)), [""; 0]);
        assert_eq!(recalled(&loaded(model, &format!("{EXTERN}; {switches}; a.extern.on=Off"))), [""; 0]);
    }
}

#[test]
fn extern_sends_what_is_moved_or_morphed() {
    let patch = loaded(Stage3, &format!("{EXTERN}; a.extern.send.pedal=Off; a.extern.cc.value.morph.pedal=100"));
    assert_eq!(sent_for(&patch, "a.extern.volume=64"), ["B4 07 40"]);
    assert_eq!(sent_for(&patch, "morph.pedal=127"), ["B4 4A 64"]);
    assert_eq!(sent_for(&patch, "morph.wheel=16"), ["B4 01 10"]);
}

#[test]
fn the_hosts_wheel_reaches_a_wheel_vibrato() {
    assert_eq!(sent_for(&program(Stage3, "a.synth.on=On; a.synth.vibrato=Wheel"), "morph.wheel=16"), ["B0 01 10"]);
}

#[test]
fn a_nord_gets_each_panel_on_its_own_channel() {
    for (model, cutoff, drawbar) in [(Stage3, "3B", "10"), (Stage2, "30", "09")] {
        let patch = program(model, "settings.target=Stage; a.organ.preset=2; b.synth.filter.freq=21 kHz");
        let all = recall(&Stage, &patch).unwrap();
        assert!(all.len() > 170 && all.iter().all(|(_, bytes)| [0xB0, 0xB1].contains(&bytes[0])));
        assert!(recalled(&patch).contains(&format!("B1 {cutoff} 7F")));
        assert_eq!(
            sent_for(&patch, "a.organ.preset2.drawbar.1=8; a.organ.preset1.drawbar.2=1"),
            [format!("B0 {drawbar} 7F")]
        );
    }
}

#[test]
fn a_nord_with_no_program_gets_only_what_is_touched() {
    let mut patch = Patch::blank(Stage.size());
    dial(&mut patch, "settings.target=Stage; settings.panel_channel.b=9");
    assert_eq!(recalled(&patch), [""; 0]);
    // Stored 24 of 60 is CC 51, as the names of real programs have it.
    dial(&mut patch, "b.synth.osc.pitch=12 semi");
    assert_eq!(recalled(&patch), ["B8 37 33"]);
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_listed_cc_is_sent_under_its_number() {
    let mut translator = crate::memory::Translator::new();
    let list = std::fs::read_to_string(reference::path("nord/midi-cc.tsv")).unwrap();
    let mut count = 0;
    for columns in list.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>()) {
        let key = columns[3].replace("{a,b}", "a").replace("{1,2}", "1");
        if ["", "focus", "a.on,b.on"].contains(&key.as_str()) {
            continue;
        }
        let mut patch = program(if columns[0] == "ns2" { Stage2 } else { Stage3 }, "settings.target=Stage");
        let (min, max) = Stage.range(&patch, field(&key)).into_inner();
        for (value, expected) in [(min, 0), (max, 127)] {
            Stage.set(&mut patch, field(&key), value);
            assert_eq!(
                translator.wanted(&patch).controllers.get(&columns[1].parse().unwrap()),
                Some(&expected),
                "{key}"
            );
        }
        count += 1;
    }
    assert!(count > 190, "{count}");
}
