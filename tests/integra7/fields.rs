use std::collections::HashSet;

use patchwire::integra7::expansions::Expansions;
use patchwire::integra7::settings::PART;
use patchwire::integra7::{Block, Integra7, Part, Place, SIZE, ToneKind, describe, tones};
use patchwire::patch::{Cells, CellsMut, Field, Fields, Kind, Patch, Ripple};

use crate::patches::{data_set, random_tone, runs};
use crate::support::{bytes, demo, field, patch_of, typed};

#[test]
fn every_blocks_fields_tile_to_the_size_in_the_specification() {
    #[rustfmt::skip]
    let sizes = [
        56, 47, 84, 84, 99, 16, 7, 77, 8, 1, 70, 145, 64, 145, 61, 37, 80, 145, 41, 154, 60, 20, 145, 84, 19,
        18, 145, 84, 195, 50,
    ];
    for (block, size) in Block::ALL.into_iter().zip(sizes) {
        let end = block.rows().iter().fold(0, |end, row| {
            assert_eq!(row.offset, end, "{block:?} {}", row.key);
            assert!((row.control.min..=row.control.max).contains(&row.control.default), "{block:?} {}", row.key);
            row.end()
        });
        assert_eq!(end, size, "{block:?}");
    }
}

#[test]
fn blocks_and_regions_tile_the_patch_and_every_address_leads_back() {
    let mut cell = 0;
    while let Some(place) = Place::around(cell) {
        let last = place.block.size() - 1;
        assert_eq!((place.start(), Place::around(cell + last)), (cell, Some(place)));
        assert_eq!(Place::at(place.address() + last as u32), Some((place, last)));
        assert_eq!(Place::at(place.address() + last as u32 + 1), None);
        cell = place.cells().end;
    }
    assert_eq!(cell, SIZE);
    let regions = Integra7.regions();
    let end = regions.iter().try_fold(0, |end, region| (region.cells.start == end).then_some(region.cells.end));
    assert_eq!(end, Some(SIZE));
    assert_eq!(regions.iter().map(|region| &region.name).collect::<HashSet<_>>().len(), regions.len());
}

#[test]
fn keys_and_names_are_unique_and_keys_are_found() {
    let first_of_tones = field("part1.sna.name").0;
    let (mut keys, mut names) = (HashSet::new(), HashSet::new());
    for number in (0..first_of_tones).chain((first_of_tones..Integra7.count()).step_by(97)) {
        let info = Integra7.info(Field(number));
        assert!(info.key.bytes().all(|byte| matches!(byte, b'a'..=b'z' | b'0'..=b'9' | b'.' | b'_')), "{}", info.key);
        assert_eq!(Integra7.find(&info.key), Some(Field(number)), "{}", info.key);
        assert!(names.insert(info.name) && keys.insert(info.key.clone()), "{}", info.key);
    }
    for key in
        ["", "part", "part.", "part0.level", "part17.level", "part01.level", "snd.note26.level", "part.sna.level"]
    {
        assert_eq!(Integra7.find(key), None, "{key}");
    }
}

#[test]
fn what_musicians_automate_is_within_the_hosts_first_512() {
    let keys: Vec<String> = Integra7.parameters().iter().map(|parameter| Integra7.info(parameter.field).key).collect();
    let is_early = |key: &String| ["part.", "sna.", "sns.", "mfx."].iter().any(|start| key.starts_with(start));
    assert!(keys.iter().rposition(is_early).unwrap() < 512 - 32);
    for key in [
        "part.tone",
        "sns.chromatic_portamento",
        "pcms.partial4.tvf.cutoff",
        "snd.level",
        "reverb.parameter3",
        "part16.pan",
    ] {
        assert!(keys.iter().any(|listed| listed == key), "{key}");
    }
}

/// Sets the ends and the middle of the field's range, and reads and types each back.
fn assert_round_trip(patch: &mut Patch, field: Field) {
    let (key, range) = (Integra7.info(field).key, Integra7.range(patch, field));
    for value in [*range.start(), (range.start() + range.end()) / 2, *range.end()] {
        Integra7.set(patch, field, value);
        assert_eq!(Integra7.get(patch, field), value, "{key}");
        let text = Integra7.text(patch, field, value);
        assert!(!text.starts_with('('), "{key} = {value} has no text");
        if range.end() - range.start() < 300 {
            assert_eq!(Integra7.parse(patch, field, &text), Some(value), "{key} = {text}");
        }
    }
}

#[test]
fn every_kind_of_field_holds_shows_and_takes_its_values() {
    let mut seen = HashSet::new();
    let mut patch = Patch::blank(SIZE);
    for field in (0..field("part1.receive.channel").0).map(Field) {
        let info = Integra7.info(field);
        let shape: String = info.key.chars().filter(|letter| !letter.is_ascii_digit()).collect();
        if info.kind != Kind::Text && seen.insert(shape) {
            assert_round_trip(&mut patch, field);
            Integra7.set(&mut patch, crate::support::field("part.tone"), 0);
        }
    }
}

#[test]
fn every_effect_type_and_instrument_has_its_own_parameters() {
    let hosts = Integra7.parameters();
    for (chooser, slot, count) in [
        ("mfx.type", "mfx.parameter", 68),
        ("chorus.type", "chorus.parameter", 4),
        ("reverb.type", "reverb.parameter", 7),
        ("sna.instrument", "sna.modify", 127),
    ] {
        let mut patch = Patch::blank(SIZE);
        assert_eq!(Integra7.range(&patch, field(chooser)), 0..=count - 1);
        let slots: Vec<Field> = (1..).map_while(|number| Integra7.find(&format!("{slot}{number}"))).collect();
        for variant in 0..count {
            Integra7.set(&mut patch, field(chooser), variant);
            for &slot in slots.iter().filter(|&&slot| Integra7.shown(&patch, slot) != "-").collect::<Vec<_>>() {
                assert!(!Integra7.label(&patch, slot).contains("Parameter"));
                assert_eq!(Integra7.get(&patch, slot), Integra7.default(&patch, slot));
                let host = hosts.iter().find(|host| host.field == slot).unwrap();
                assert!(host.stretched && host.range.contains(Integra7.range(&patch, slot).end()));
                assert_round_trip(&mut patch, slot);
            }
        }
    }
}

#[test]
fn values_read_as_on_the_panel() {
    for (key, text, address, data) in [
        ("part.pan", "L64", 0x18_00_20_0A, &[0][..]),
        ("part.key_range_lower", "C4", 0x18_00_20_1D, &[60]),
        ("part.portamento_time", "TONE", 0x18_00_20_11, &[8, 0]),
        ("part.eq.mid_gain", "+3 dB", 0x18_00_50_04, &[18]),
        ("part.tone", "SN-S User 0129", 0x18_00_20_06, &[95, 1, 0]),
        ("system.master_tune", "-0.1 cent", 0x02_00_00_00, &[0, 3, 15, 15]),
        ("studio_set.tone_control1_source", "CC33", 0x18_00_00_39, &[33]),
        ("studio_set.tone_control2_source", "AFT", 0x18_00_00_3A, &[97]),
        ("sns.ring_switch", "ON", 0x19_01_00_1F, &[2]),
        ("sns.partial2.osc.pcm_wave", "0001 JP-8 Saw", 0x19_01_21_35, &[0, 0, 0, 1]),
        ("pcms.partial1.lfo1.rate", "2/1", 0x19_00_20_6E, &[9, 5]),
        ("pcmd.note108.wave1.right", "0002 StGrand pA R", 0x19_11_3E_2B, &[0, 0, 0, 2]),
        ("snd.note27.instrument", "0001 Studio Kick", 0x19_03_10_00, &[0, 0, 0, 1]),
        ("sns.name", "Two  Words", 0x19_01_00_00, b"Two  Words  "),
        // The specification's own examples: Room 2, and 1258 in nibbles.
        ("system.master_tune", "+23.4 cent", 0x02_00_00_00, &[0x00, 0x04, 0x0E, 0x0A]),
        ("sns.phrase_number", "41885", 0x19_01_00_37, &[0x0A, 0x03, 0x09, 0x0D]),
        // Reported: the seven-bit carry of part 16, and the level that is not in the tone.
        ("part16.sna.level", "100", 0x1C_62_00_10, &[100]),
        ("part1.level", "100", 0x18_00_20_09, &[100]),
    ] {
        let patch = typed(&[(key, text)]);
        assert_eq!(runs(&patch), [(address, data.to_vec())], "{key}");
        assert_eq!(Integra7.shown(&patch, field(key)), text);
    }
}

/// Each of these was reported against another editor.
#[test]
fn effect_slots_hold_an_index_above_32768() {
    let slot = |entries: &[(&str, &str)], place: Place, offset: usize| -> Vec<u8> {
        let patch = typed(entries);
        (0..4).filter_map(|nibble| patch.byte(place.start() + offset + nibble)).collect()
    };
    let mfx = Block::SnaMfx.place();
    assert_eq!(slot(&[("mfx.type", "Equalizer"), ("mfx.parameter2", "0 dB")], mfx, 0x15), [8, 0, 0, 15]);
    assert_eq!(slot(&[("mfx.type", "Equalizer"), ("mfx.parameter2", "Low Gain: -15")], mfx, 0x15), [8, 0, 0, 0]);
    assert_eq!(slot(&[("mfx.type", "Rotary 1"), ("mfx.parameter1", "fast")], mfx, 0x11), [8, 0, 0, 1]);
    assert_eq!(slot(&[("chorus.type", "Delay")], Block::Chorus.place(), 0x20), [8, 2, 5, 8]);
    assert_eq!(Integra7.shown(&typed(&[("chorus.type", "Delay")]), field("chorus.parameter8")), "600 ms");
}

#[test]
fn a_new_type_brings_its_defaults_and_the_same_one_changes_nothing() {
    let mut patch = typed(&[("sna.instrument", "TW Organ"), ("sna.modify4", "7"), ("sna.cutoff_offset", "9")]);
    let before = patch.clone();
    Integra7.enter(&mut patch, field("sna.instrument"), "tw organ").unwrap();
    assert_eq!(patch, before);
    assert_eq!(Integra7.enter(&mut patch, field("sna.instrument"), "Violin"), Ok(Ripple::All));
    assert_eq!(Integra7.shown(&patch, field("sna.mono_poly")), "MONO");
    assert_eq!(Integra7.shown(&patch, field("sna.cutoff_offset")), "0");
    assert_eq!(Integra7.label(&patch, field("sna.modify1")), "Noise Level");
}

#[test]
fn tones_and_waves_go_by_name_and_are_listed_once() {
    for (key, forms) in [
        ("part.tone", &["SN-A 0002 Full Grand 2", "full grand 2", "SN-A 0002"][..]),
        ("sns.partial1.osc.pcm_wave", &["0002 Syn Saw Wave", "syn saw wave", "2", "0002"]),
    ] {
        for form in forms {
            assert_eq!(Integra7.shown(&typed(&[(key, form)]), field(key)), forms[0]);
        }
    }
    assert_eq!(tones::all().iter().map(|tone| tone.selection.0).collect::<HashSet<_>>().len(), 7143);
    assert_eq!(tones::all()[0].category(), "Ac.Piano");
    let kit = typed(&[("part.tone", "Session Kit"), ("snd.note36.instrument", "Pop Kick")]);
    let notes = Integra7.drum_notes(&kit, Part::FIRST);
    assert_eq!((notes.len(), &notes[0].1[..], &notes[9].1[..]), (62, "D#1", "C2 Pop Kick"));
}

#[test]
fn short_keys_follow_the_bound_part_and_mfx_its_engine() {
    let mut patch = Patch::blank(SIZE);
    patch.put_setting(&PART, 3);
    assert_eq!(Integra7.set(&mut patch, field("part.level"), 7), Ripple::Field(field("part3.level")));
    assert_eq!(Integra7.set(&mut patch, field("part4.level"), 7), Ripple::None);
    Integra7.enter(&mut patch, field("part.tone"), "PCM-D 0001").unwrap();
    assert_eq!(Integra7.set(&mut patch, field("part3.mfx.reverb_send"), 9), Ripple::Field(field("mfx.reverb_send")));
    assert_eq!(runs(&patch)[1], (0x19_50_02_03, vec![9]));
}

#[test]
fn what_cannot_be_entered_says_why_and_changes_nothing() {
    let mut patch = patch_of(&demo("Wire Organ"));
    let before = patch.clone();
    for (key, text, cause) in [
        ("sns.level", "1", "does not hold an editable SN Synth tone"),
        ("sna.modify1", "9", "not one of its values"),
        ("mfx.parameter30", "1", "does not use it"),
        ("reverb.parameter3", "1", "type is not known"),
        ("sna.name", "Thirteen long", "longer than its 12"),
        ("sna.name", "Café", "no character 'é'"),
        ("part.tone", "No Such Tone", "not one of its values"),
    ] {
        let error = Integra7.enter(&mut patch, field(key), text).unwrap_err();
        assert!(error.contains(cause), "{key}: {error}");
    }
    assert_eq!(patch, before);
}

#[test]
fn any_bytes_can_be_shown() {
    let mut rng = fastrand::Rng::with_seed(1);
    for kind in ToneKind::ALL {
        let mut patch = random_tone(1, Part::FIRST, kind);
        let ranges = [0..Part::FIRST.selection().start, Part::FIRST.selection().start + 1..Part::FIRST.tones().start];
        for cell in ranges.into_iter().chain([Part::FIRST.tone(kind)]).flatten() {
            patch.put(cell, Some(rng.u8(..)));
        }
        let values = Integra7.values(&patch);
        assert!(values.iter().any(|(key, _)| *key == format!("{}.level", kind.key())));
        assert!(values.iter().all(|(_, text)| !text.contains(char::is_control)));
    }
}

#[test]
fn a_patch_says_which_expansions_it_needs() {
    let patch = typed(&[
        ("part1.tone", "SN-A 0001"),
        ("part1.sna.instrument", "Ukulele"),
        ("part2.tone", "SRX-07 0400"),
        ("part3.tone", "Session Kit"),
        ("part3.snd.note40.instrument", "Telephone 2"),
        ("part4.tone", "PCM-S 0001"),
        ("part4.pcms.partial2.wave.group_type", "SRX"),
        ("part4.pcms.partial2.wave.group_id", "11"),
        ("part4.pcms.partial2.wave.right", "CmpPno ppA R"),
    ]);
    assert_eq!(Expansions::needed(&|cell| patch.byte(cell)).to_string(), "SRX-07, SRX-11, ExSN4, ExSN6");
    for tone in tones::all() {
        let board = tone.bank.split(' ').next().filter(|bank| bank.starts_with("SRX") || bank.starts_with("Ex"));
        assert_eq!(tone.selection.expansion().map(|expansion| expansion.name()), board);
    }
}

#[test]
fn messages_are_described_with_the_names_that_earlier_ones_gave() {
    let mut context = Patch::blank(SIZE);
    for (message, words) in [
        (data_set(0x19_02_00_20, &[65, 0]), "Part 1 Instrument = TW Organ"),
        (bytes("F0 41 10 00 00 64 12 19 02 00 22 08 3B F7"), "Part 1 Harmonic Bar 16' = 8"),
        (data_set(0x19_02_02_00, &[20]), "Part 1 MFX Type = Rotary 2"),
        (data_set(0x19_02_02_11, &[8, 0, 0, 1, 8, 0, 0, 0]), "Part 1 MFX Speed = FAST, Brake = OFF"),
        (data_set(0x19_21_21_0C, &[64]), "Part 2 Partial 2 Filter Cutoff = 64"),
        (bytes("F0 41 10 00 00 64 12 18 00 06 00 02 60 F7"), "Reverb Type = ROOM 2"),
        (data_set(0x18_00_20_06, &[89, 64, 1]), "Part 1 Tone = SN-A 0002 Full Grand 2"),
        (data_set(0x19_02_00_22, &[8]), "Part 1 Modify 1 = 8"),
        (bytes("F0 7F 7F 04 01 00 64 F7"), "Universal Master Level = 100"),
        (
            bytes("F0 41 10 00 00 64 12 18 00 06 00 02 61 F7"),
            "An INTEGRA-7 message that has a bad checksum: 61 where its bytes give 60",
        ),
    ] {
        assert_eq!(describe(&message, &mut context).as_deref(), Some(words));
    }
    assert_eq!(describe(&bytes("F0 47 00 00 48 F7"), &mut context), None);
}

#[test]
fn every_field_that_a_tone_gives_is_shown() {
    for (kind, part) in ToneKind::ALL.into_iter().zip([1, 2, 1, 3, 1]) {
        let patch = random_tone(8, Part::from_number(part), kind);
        let values = Integra7.values(&patch);
        let first = field(if part == 1 { "sna.name" } else { ["part2.sna.name", "part3.sna.name"][part as usize - 2] });
        let count = field("studio_set.name").0 - field("sna.name").0;
        let is_given = |&field: &Field| Integra7.is_given(&patch, field) && Integra7.shown(&patch, field) != "-";
        let given = (first.0..first.0 + count).map(Field).filter(is_given).map(|field| Integra7.info(field).key);
        assert!(given.eq(values[1..].iter().map(|(key, _)| key.clone())), "{kind:?}");
        assert!(values.iter().any(|(key, _)| key.ends_with("mfx.type")), "{kind:?}");
    }
}
