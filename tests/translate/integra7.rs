//! Stage driving a simulated INTEGRA-7. Addresses and values are those of Roland's MIDI implementation.

use std::time::Duration;

use patchwire::integra7::{Place, control::Show};
use patchwire::midi::{Channel, Event, Short, hex};
use patchwire::nord::Model::{self, *};
use patchwire::patch::{Fields, Files, Origin, Patch};
use patchwire::simulator::{Integra7Unit, Rig, Simulated};
use patchwire::translate::Stage;

use crate::memory::{Bytes, Translator, bytes, corpus};
use crate::stage::{dial, program};

const ROLANDS_EXAMPLE: &str = "F0 41 10 00 00 64 12 19 02 00 22 08 3B F7";

fn rig_with(patch: &Patch) -> Rig<Integra7Unit> {
    let mut rig = Rig::new(&Stage, Integra7Unit::default());
    rig.store.replace(patch, Origin::Load);
    rig.settle().unwrap();
    rig
}

fn sent_for(rig: &mut Rig<Integra7Unit>, entries: &str) -> Vec<String> {
    rig.log.clear();
    dial(&mut rig.store.edit(), entries);
    rig.settle().unwrap();
    rig.log.iter().map(|sent| hex(&sent.bytes)).collect()
}

fn demo(index: usize) -> Patch {
    let mut patch = Patch::blank(Stage.size());
    Stage.place(&Stage.demos()[index], &mut patch);
    patch
}

pub fn assert_in_range(memory: &Bytes, name: &str) {
    let byte = |cell| memory.get(&cell).copied();
    let mut from = 0;
    while let Some((&cell, _)) = memory.range(from..).next() {
        let place = Place::around(cell).unwrap();
        let mut slots = place.variant(byte).map_or(&[][..], |variant| variant.slots).iter();
        for row in place.block.rows() {
            let slot = if row.control.show == Show::Slot { slots.next() } else { None };
            let Some(raw) = row.read(place.start(), byte).filter(|_| !row.is_reserved()) else { continue };
            let (control, value) = slot.map_or((&row.control, raw), |slot| (slot, raw & 0x7FFF));
            assert!((control.min..=control.max).contains(&value), "{name}: {} is {value}", row.key);
        }
        from = place.cells().end;
    }
}

#[test]
fn a_fresh_instance_sends_nothing_and_a_drawbar_only_rolands_example() {
    let mut fresh = rig_with(&Patch::blank(Stage.size()));
    assert_eq!(fresh.log, []);
    assert_eq!(sent_for(&mut fresh, "morph.wheel=100; settings.part.b.organ=9; settings.channel=5"), [""; 0]);
    for mut rig in [rig_with(&Patch::blank(Stage.size())), rig_with(&demo(0))] {
        assert_eq!(sent_for(&mut rig, "a.organ.preset1.drawbar.1=8"), [ROLANDS_EXAMPLE]);
    }
}

#[test]
fn with_no_program_a_saved_state_recalls_just_what_was_touched() {
    let mut rig = rig_with(&Patch::blank(Stage.size()));
    let reopened =
        |rig: &Rig<_>| rig_with(&rig.store.snapshot()).log.iter().map(|sent| hex(&sent.bytes)).collect::<Vec<_>>();
    sent_for(&mut rig, "a.organ.preset1.drawbar.1=8");
    assert_eq!(reopened(&rig), [ROLANDS_EXAMPLE]);
    let back = sent_for(&mut rig, "a.organ.preset1.drawbar.1=6");
    assert_eq!(back, ["F0 41 10 00 00 64 12 19 02 00 22 06 3D F7"]);
    assert_eq!(reopened(&rig), back);
}

#[test]
fn with_no_program_an_effect_type_takes_its_slots_along() {
    let mut rig = rig_with(&Patch::blank(Stage.size()));
    sent_for(&mut rig, "a.rotary.on=On");
    assert_eq!(bytes(rig.engine.memory().unwrap()).len(), 145);
}

#[test]
fn with_no_program_a_tone_that_was_replaced_comes_back_whole() {
    let mut rig = rig_with(&Patch::blank(Stage.size()));
    sent_for(&mut rig, "a.organ.type=Vox");
    sent_for(&mut rig, "a.organ.type=B3");
    for rig in [&rig, &rig_with(&rig.store.snapshot())] {
        assert_eq!(rig.wired.device.read(0x19_02_00_20, 5).unwrap(), [65, 0, 6, 8, 8]);
    }
}

#[test]
fn the_cutoff_costs_a_byte_for_each_sounding_partial() {
    for (config, messages) in [("None", 1), ("4 Detune", 2)] {
        let mut rig = rig_with(&program(Stage3, &format!("a.synth.on=On; a.synth.osc.config={config}")));
        let sent = sent_for(&mut rig, "a.synth.filter.freq=440 Hz");
        assert_eq!(sent.len(), messages);
        assert!(sent[0].starts_with("F0 41 10 00 00 64 12 19 41 20 0C") && sent.iter().all(|sent| sent.len() == 41));
    }
}

#[test]
fn a_program_arrives_whole_whatever_the_parts_held() {
    let mut used = rig_with(&program(Stage3, "a.organ.type=Vox; a.piano.type=Clav; a.synth.osc.config=14 RM"));
    for index in 0..Stage.demos().len() {
        used.store.replace(&demo(index), Origin::Load);
        used.settle().unwrap();
        let wanted = Translator::new().wanted(&demo(index)).memory;
        assert_in_range(&wanted, "a demo");
        for rig in [&used, &rig_with(&demo(index))] {
            assert_eq!(rig.wired.device.faults(), [""; 0]);
            let mut from = 0;
            while let Some(place) = wanted.range(from..).next().and_then(|(&cell, _)| Place::around(cell)) {
                let address = place.address();
                let address = (0..4).fold(0, |all, byte| all << 8 | address >> (21 - 7 * byte) & 0x7F);
                let held = rig.wired.device.read(address, place.block.size()).unwrap();
                for (&cell, &byte) in wanted.range(place.cells()) {
                    assert_eq!(held[cell - place.start()], byte, "{place:?} at {}", cell - place.start());
                }
                from = place.cells().end;
            }
        }
    }
}

#[test]
fn sounding_parts_go_first() {
    let rig = rig_with(&program(Stage3, "a.on=Off; b.on=On; b.organ.on=Off; b.synth.on=On"));
    let tones: Vec<bool> =
        rig.log.iter().filter(|sent| sent.bytes[7] >= 0x19).map(|sent| sent.bytes[7..9] == [0x1A, 0x21]).collect();
    assert!(tones.contains(&true) && tones.is_sorted_by(|earlier, later| earlier >= later));
}

/// Settings, and what the unit then holds from an address on. An effect's slot is four nibbles above 0x8000.
#[rustfmt::skip]
const OUTCOMES: &[(Model, &str, u32, &[u8])] = &[
    // Parts: tone bank, level, mute, channel, pitch and output.
    (Stage3, "a.organ.volume=-11.9 dB", 0x18_00_20_06, &[89, 64, 0, 64]),
    (Stage3, "", 0x18_00_20_25, &[0]),
    (Stage3, "", 0x18_00_21_25, &[1]),
    (Stage3, "dual_kb.on=On; dual_kb.style=Organ", 0x18_00_23_00, &[3, 1]),
    (Stage3, "dual_kb.on=On; dual_kb.style=Organ", 0x18_00_24_00, &[0, 1]),
    (Stage3, "dual_kb.on=On", 0x18_00_23_25, &[0]),
    (Stage3, "a.synth.on=On; a.synth.arp.on=On", 0x18_00_22_00, &[2]),
    (Stage3, "settings.part.a.organ=9; settings.channel=7", 0x18_00_28_00, &[6]),
    (Stage3, "a.organ.octave_shift=-2 oct", 0x18_00_20_1B, &[62]),
    (Stage2, "a.organ.octave_shift=+5 oct; transpose.on=On; transpose=-3", 0x18_00_20_0B, &[64 + 24 - 3]),
    (Stage3, "a.output.sub_source=Organ; a.output.sub_destination=3", 0x18_00_20_29, &[6]),
    (Stage3, "a.piano.integra7_tone=SN-A 0002 Full Grand 2", 0x18_00_21_06, &[89, 64, 1]),
    // Key range and fades. C4 is key 60.
    (Stage3, "split.on=On; split.mid.on=On; a.organ.kb_zone=OO--", 0x18_00_20_1D, &[0, 59, 0, 0]),
    (Stage3, "split.on=On; split.mid.on=On; split.mid.width=6; a.organ.kb_zone=---O", 0x18_00_20_1D, &[66, 127, 12, 0]),
    (Stage3, "split.on=On; split.low.on=On; a.organ.kb_zone=OO--", 0x18_00_20_1D, &[48, 127]),
    (Stage3, "split.on=On; split.high.on=On; a.organ.kb_zone=--OO", 0x18_00_20_1D, &[0, 71]),
    (Stage3, "split.on=On; split.low.on=On; split.high.on=On; a.organ.kb_zone=-O--", 0x18_00_20_1D, &[48, 71]),
    (Stage3, "split.on=On; split.low.on=On; split.high.on=On; split.low.note=C7; split.high.note=C7; a.organ.kb_zone=-OO-", 0x18_00_20_1D, &[89, 95]),
    (Stage3, "split.on=On; split.low.on=On; split.mid.on=On; split.mid.note=C3; a.organ.kb_zone=-O--", 0x18_00_20_1D, &[48, 52]),
    (Stage3, "split.mid.on=On; a.organ.kb_zone=O---", 0x18_00_20_1D, &[0, 127]),
    (Stage2, "split.on=On; a.organ.kb_zone=LO UP", 0x18_00_20_1D, &[48, 127]),
    (Stage2, "split.high.on=On; a.organ.kb_zone=UP", 0x18_00_20_1D, &[48, 71]),
    // The TW Organ, its bars and percussion.
    (Stage3, "a.organ.preset=2; a.organ.preset2.percussion.on=On", 0x19_02_00_20, &[65, 0, 0, 0, 8, 4, 0, 0, 0, 0, 0, 1, 0, 1]),
    (Stage2, "a.organ.preset1.percussion.on=On; b.on=On", 0x19_02_00_2B, &[0]),
    (Stage3, "a.organ.type=Farfisa", 0x18_00_20_06, &[95]),
    (Stage3, "a.rotary.on=On; rotary.speed.morph.wheel=On; morph.wheel=64", 0x19_02_02_11, &[8, 0, 0, 1, 8, 0, 0, 0]),
    (Stage3, "a.rotary.on=On; rotary.stop_mode=On", 0x19_02_02_11, &[8, 0, 0, 0, 8, 0, 0, 1]),
    // Pianos: Pure Wurly, and Clav CB Flat.
    (Stage2, "a.piano.type=E Piano 2", 0x19_22_00_20, &[2, 4]),
    (Stage3, "a.piano.type=Clav; a.piano.clav_model=CB", 0x19_22_00_20, &[0, 7]),
    // The synth: a sub oscillator, ring, super saw, a formant, and 3.8 Hz on the measured LFO curve.
    (Stage3, "a.synth.osc.config=8 MixSqr; a.synth.osc.pitch=Sub", 0x19_41_21_00, &[1, 0, 0, 52]),
    (Stage3, "a.synth.osc.config=14 RM", 0x19_41_00_1F, &[2]),
    (Stage3, "a.synth.osc.type=Super; a.synth.osc.wave=Super Wave Saw", 0x19_41_20_00, &[6]),
    (Stage3, "a.synth.osc.type=Formant; a.synth.osc.wave=Formant Wave Aaa", 0x19_41_20_35, &[0, 0, 4, 12]),
    (Stage3, "a.synth.lfo.rate=3.8 Hz", 0x19_41_20_1D, &[92]),
    (Stage3, "synth.pitch_stick_range=+2/-24 semi", 0x19_41_00_16, &[2, 24]),
    // Effects: 500 ms, the combined types, the part's EQ, and the shared delay behind a rotary.
    (Stage3, "a.delay.on=On; a.delay.tempo=500 ms", 0x19_41_02_15, &[8, 1, 15, 4]),
    (Stage3, "a.delay.on=On; a.effect2.on=On; a.effect2.source=Synth; a.effect2.type=Chorus 1", 0x19_41_02_00, &[65]),
    (Stage3, "a.amp_eq.on=On; a.amp_eq.type=Twin; a.effect2.on=On", 0x19_22_02_00, &[55]),
    (Stage3, "a.amp_eq.on=On; a.amp_eq.bass=+6.0 dB; a.amp_eq.mid=-3.0 dB; a.amp_eq.mid_freq=2.0 kHz", 0x18_00_51_00, &[1, 0, 21, 10, 12]),
    (Stage3, "a.rotary.on=On; a.delay.on=On; a.delay.source=Organ; a.delay.amount=10.0", 0x18_00_04_00, &[2]),
    (Stage3, "a.rotary.on=On; a.delay.on=On; a.delay.source=Organ; a.delay.amount=10.0", 0x18_00_20_27, &[127]),
    (Stage3, "a.rotary.on=On; a.delay.on=On; a.delay.source=Organ; a.delay.tempo=500 ms; a.delay.ping_pong=On", 0x18_00_04_14, &[8, 3, 14, 8]),
    (Stage3, "a.reverb.on=On; a.reverb.type=Hall 2", 0x18_00_06_00, &[4]),
];

#[test]
fn controls_reach_the_documented_addresses() {
    let mut rig = rig_with(&program(Stage3, ""));
    for &(model, entries, address, expected) in OUTCOMES {
        rig.store.replace(&program(model, entries), Origin::Load);
        rig.settle().unwrap();
        assert_eq!(rig.wired.device.read(address, expected.len()), Some(expected), "{entries}");
    }
    assert_eq!(rig.wired.device.faults(), [""; 0]);
}

#[test]
fn a_clocked_delay_follows_the_hosts_tempo_or_else_the_master_clock() {
    let mut rig = rig_with(&program(Stage3, "a.delay.on=On; a.delay.master_clock=On; a.delay.tempo=1/8D"));
    // Three quarters of a beat: 375 ms at 120 bpm, and 450 ms at 100.
    for (tempo, nibbles) in [(None, [8, 1, 7, 7]), (Some(100.0), [8, 1, 12, 2])] {
        rig.engine.set_tempo(tempo);
        rig.run(Duration::from_millis(100));
        assert_eq!(rig.wired.device.read(0x19_41_02_15, 4).unwrap(), nibbles);
    }
}

#[test]
fn edit_upon_edit_ends_as_a_recall_of_the_last_patch_would() {
    let mut random = fastrand::Rng::with_seed(7);
    let (parameters, mut translator) = (Stage.parameters(), Translator::new());
    for model in Model::ALL {
        let mut rig = rig_with(&program(model, "b.on=On; a.piano.on=On; a.synth.on=On; b.synth.on=On"));
        for round in 0..150 {
            for _ in 0..6 {
                let parameter = &parameters[random.usize(..parameters.len())];
                Stage.set(&mut rig.store.edit(), parameter.field, random.i32(parameter.range.clone()));
                rig.run(Duration::from_millis(3));
            }
            if round % 25 == 0 {
                dial(&mut rig.store.edit(), &format!("settings.part.a.piano={}", random.u8(1..=8)));
            }
            rig.run(Duration::from_millis(150));
            let recalled = translator.wanted(&rig.store.snapshot()).memory;
            let edited = bytes(rig.engine.memory().unwrap());
            let differing = edited.keys().chain(recalled.keys()).find(|cell| edited.get(cell) != recalled.get(cell));
            assert_eq!(differing.map(|cell| (Place::around(*cell), edited.get(cell))), None, "round {round}");
        }
        rig.settle().unwrap();
        assert_eq!(rig.wired.device.faults(), [""; 0]);
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_real_program_translates_in_range() {
    let mut translator = Translator::new();
    let mut count = 0;
    for (name, patch) in corpus() {
        let memory = translator.wanted(&patch).memory;
        assert!(memory.len() > 6 * (77 + 70 + 145), "{name}");
        assert_in_range(&memory, &name);
        count += 1;
    }
    assert_eq!(count, 1209);
}

#[test]
fn a_part_that_its_section_leaves_is_muted_once_and_then_left_alone() {
    let mut rig = rig_with(&program(Stage3, ""));
    let mutes =
        |rig: &Rig<Integra7Unit>| [0x18_00_20_25, 0x18_00_26_25].map(|at| rig.wired.device.read(at, 1).unwrap()[0]);
    sent_for(&mut rig, "settings.part.a.organ=7");
    assert_eq!(mutes(&rig), [1, 0]);
    assert_eq!(sent_for(&mut rig, "settings.part.a.organ=Off").len(), 1);
    assert_eq!((mutes(&rig), rig.status().claim.units), ([1, 1], 0b11_1110));
    rig.wired.device.poke(0x18_00_26_25, &[0]);
    rig.command(patchwire::engine::Command::Send);
    sent_for(&mut rig, "settings.part.a.organ=1");
    assert_eq!(mutes(&rig), [0, 0]);
}

#[test]
fn with_no_program_a_control_that_is_put_back_before_it_could_be_sent_still_goes() {
    let mut rig = rig_with(&Patch::blank(Stage.size()));
    let initial = Stage.shown(&*rig.store, crate::stage::field("a.organ.preset1.drawbar.9"));
    sent_for(&mut rig, &format!("a.organ.preset1.drawbar.9=5; a.organ.preset1.drawbar.9={initial}"));
    assert_eq!(rig.log.iter().map(|sent| &sent.bytes[7..11]).collect::<Vec<_>>(), [[0x19, 0x02, 0x00, 0x2A]]);
}

#[test]
fn a_load_undoes_what_an_externs_controller_did_to_a_part() {
    let mut rig = rig_with(&program(Stage3, ""));
    let cutoff_offset = |rig: &Rig<Integra7Unit>| rig.wired.device.read(0x18_00_20_13, 1).unwrap()[0];
    sent_for(&mut rig, "a.extern.on=On; a.extern.channel=1; a.extern.cc.number=74; a.extern.cc.value=5");
    assert_eq!(cutoff_offset(&rig), 5);
    rig.store.replace(&program(Stage3, ""), Origin::Load);
    rig.settle().unwrap();
    assert_eq!(cutoff_offset(&rig), 64);
}

#[test]
fn a_program_change_that_comes_before_the_parts_are_deaf_to_it_does_not_stay() {
    let patch = program(Stage3, "");
    let expected = rig_with(&patch).wired.device;
    for (channel, delay) in [(1, 1), (1, 30), (2, 15), (3, 60), (6, 200)] {
        let mut rig = Rig::new(&Stage, Integra7Unit::default());
        rig.store.replace(&patch, Origin::Load);
        rig.run(Duration::from_millis(delay));
        rig.play(Short::new(Channel::from_number(channel).unwrap(), Event::Program(9)));
        rig.settle().unwrap();
        assert!(rig.wired.device.blocks().eq(expected.blocks()), "on channel {channel} after {delay} ms");
        assert_eq!(rig.wired.device.faults(), [""; 0]);
    }
}

#[test]
fn a_recall_keeps_its_pace_behind_the_release_of_every_key() {
    let mut rig = Rig::new(&Stage, Integra7Unit::default());
    for key in 0..128 {
        rig.play(Short::new(Channel::FIRST, Event::NoteOff { key, velocity: 0 }));
    }
    rig.store.replace(&program(Stage3, ""), Origin::Load);
    rig.settle().unwrap();
    assert_eq!(rig.wired.device.faults(), [""; 0]);
}
