//! Against real files and the tables that were compiled from the specification.

use patchwire::integra7::layout::linear;
use patchwire::integra7::{Block, Integra7, Place, SIZE, describe};
use patchwire::midi::dump;
use patchwire::patch::{Fields, Patch};
use patchwire::simulator::{Integra7Unit, Simulated};

use crate::patches::runs;
use crate::reference::path;
use crate::support::{Bench, bytes, field, ms, patch_of, programs, rig, typed};

fn file(name: &str) -> Vec<u8> {
    std::fs::read(path(&format!("integra7/files/{name}"))).unwrap()
}

fn table(name: &str) -> Vec<Vec<String>> {
    let text = std::fs::read_to_string(path(&format!("integra7/{name}.tsv"))).unwrap();
    text.lines().skip(1).map(|line| line.split('\t').map(str::to_owned).collect()).collect()
}

fn address(hex: &str) -> [u8; 4] {
    bytes(hex).try_into().unwrap()
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn three_real_tones_decode_and_reach_the_unit() {
    let (programs, expected) = (programs(&file("synth-legends-3-tones.svd")), table("tables/svd-example-decoded"));
    assert_eq!(programs.len(), 3);
    for (program, rows) in programs.iter().zip(expected.chunks(6)) {
        let blocks: Vec<_> = rows.iter().map(|row| (u32::from_be_bytes(address(&row[3])), bytes(&row[4]))).collect();
        assert_eq!((&program.name, &runs(&patch_of(program))[1..]), (&rows[0][1], &blocks[..]));
        assert!(Integra7.values(&patch_of(program)).iter().all(|(_, text)| !text.contains('(') || text.contains("):")));
        let mut rig = rig();
        rig.load(program);
        rig.assert_in_step();
    }
}

/// What the tables say that each value of a row shows, without sign or unit.
fn labels(kind: &str, display: &str, count: i32) -> Vec<String> {
    let Some((first, step)) = display.split_once(',').filter(|_| kind == "num") else {
        return display.split('|').map(str::to_owned).collect();
    };
    (0..count)
        .map(|n| (first.parse::<f64>().unwrap() + step.parse::<f64>().unwrap() * f64::from(n)).to_string())
        .collect()
}

fn assert_shows(text: &str, label: &str) {
    let number = |text: &str| text.split(' ').next()?.parse::<f64>().ok();
    let is_same_number = number(text).zip(label.parse::<f64>().ok()).is_some_and(|(a, b)| (a - b).abs() < 1e-6);
    let plain =
        label.replace("D0", "D").replace("D:", "D0:").replace(":0", ":").replace(":W", ":0W").replace("L0", "L");
    let plain = if label.ends_with('R') { plain.trim_start_matches('0') } else { &plain };
    assert!(is_same_number || text == label || text == plain || label == "---", "{text} is not {label}");
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_block_and_row_is_where_the_address_map_has_it() {
    let parameters = table("tables/params");
    for line in table("tables/blocks") {
        let (place, offset) = Place::at(linear(address(&line[2]))).unwrap();
        assert_eq!((offset, place.block.size().to_string()), (0, line[5].clone()), "{}", line[1]);
        for parameter in parameters.iter().filter(|parameter| parameter[0] == line[1]) {
            let row = place.block.row_at(parameter[2].parse().unwrap());
            assert_eq!(row.is_reserved(), parameter[11] == "1", "{parameter:?}");
            let is_plain = !row.is_reserved()
                && row.count == 1
                && parameter[3] != "n4"
                && !matches!(row.key, "tone" | "studio_set" | "instrument" | "type" | "category");
            if is_plain {
                let (min, max): (i32, i32) = (parameter[4].parse().unwrap(), parameter[5].parse().unwrap());
                let labels = labels(&parameter[7], &parameter[8], max - min + 1);
                for (raw, label) in (min..).zip(&labels).filter(|(raw, _)| *raw > 0 || !row.key.ends_with(".assign")) {
                    assert_shows(&row.control.text(raw), label);
                }
            }
        }
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_effect_slot_shows_what_rolands_editor_shows() {
    for (name, block) in [("mfx", Block::SnsMfx), ("chorus", Block::Chorus), ("reverb", Block::Reverb)] {
        for row in table(&format!("tables/{name}")).iter().filter(|row| row[2] != "0" && row[4] != "(hidden)") {
            let [kind, slot, min, max, default] = [0, 2, 5, 6, 7].map(|column| row[column].parse::<i32>().unwrap());
            let control = block.variants()[kind as usize].slots[slot as usize - 1];
            assert_eq!((control.min, control.max, control.default), (min, max, default), "{row:?}");
            (min..)
                .zip(labels(&row[8], &row[9], max - min + 1))
                .for_each(|(raw, label)| assert_shows(&control.text(raw), &label));
        }
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn choosing_an_instrument_writes_what_other_editors_write() {
    let payloads = table("files/sna-instrument-payloads");
    assert_eq!(payloads.len(), 127);
    let ours: Vec<Vec<u8>> = (0..127)
        .map(|instrument| {
            let mut patch = Patch::blank(Block::SnaCommon.place().cells().end);
            Integra7.set(&mut patch, field("sna.instrument"), instrument);
            runs(&patch).remove(1).1
        })
        .collect();
    for row in payloads {
        // That editor pads with zeros that no instrument reads.
        let is_same = |ours: &Vec<u8>| {
            bytes(&row[1]).strip_prefix(&ours[..]).is_some_and(|rest| rest.iter().all(|&byte| byte == 0))
        };
        assert!(ours.iter().any(is_same), "{}", row[0]);
    }
    let captured = patch_of(&programs(&file("sna-instrument-change.syx"))[0]);
    assert_eq!(runs(&typed(&[("sna.instrument", "Bright Piano")])), runs(&captured));
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn real_chorus_and_reverb_messages_are_in_range_and_arrive() {
    for name in ["studio-set-chorus-types.syx", "studio-set-reverb-types.syx"] {
        for message in dump::read(&file(name)).unwrap() {
            let patch = patch_of(&programs(&message.bytes)[0]);
            assert!(Integra7.values(&patch).iter().all(|(_, text)| !text.contains(": (")));
            let mut rig = rig();
            rig.recall(&patch);
            rig.assert_in_step();
        }
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_captured_message_is_understood() {
    let names = dump::read(&file("name-list-reply.syx")).unwrap().into_iter().map(|found| found.bytes);
    let captured = table("files/captured-messages");
    let messages = captured.iter().map(|row| bytes(&row[2])).chain(names);
    let words: Vec<String> = messages.map(|message| describe(&message, &mut Patch::blank(SIZE)).unwrap()).collect();
    assert_eq!(
        words,
        [
            "Request Part 1 Tone",
            "Part 1 Tone = SN-S 0039 Vintage 9",
            "Part 1 Partial 3 Switch = OFF",
            "Request 16 names from Studio Set 1",
            "Studio Set 1 is named Integra Preview",
            "End of names",
            "Store part 1 as SN-S User 0129",
            "Store part 2 as SN-A User 0129",
            "Store part 5 as PCM-S User 0001",
            "Store part 5 as PCM-D User 0001",
            "Store part 5 as SN-D User 0001",
            "Store as Studio Set 64",
            "Request the expansion slots",
            "Load expansions SRX-03, SRX-05, SRX-07, SRX-01",
            "Preview part 1",
            "Preview off",
            "Part 1 MFX Parameter 1 = 0",
            "Part 1 MFX Parameter 1 = 1",
            "Part 1 Modify 1 = 8",
            "PCM-D User 0001 is named INIT KIT",
            "End of names",
        ]
    );

    let mut rig = rig();
    rig.enter("sns.partial3.switch", "OFF").unwrap();
    assert_eq!(rig.sent(), [&captured[2][2][..]]);
    let mut unit = Integra7Unit::default();
    unit.poke(0x18_00_20_06, &[95, 64, 38]);
    unit.receive(ms(0), &bytes(&captured[0][2]));
    unit.receive(ms(100), &bytes(&captured[3][2]));
    let replies = unit.transmit(ms(999));
    assert_eq!([&replies[0].1, &replies[17].1], [&bytes(&captured[1][2]), &bytes(&captured[5][2])]);
}
