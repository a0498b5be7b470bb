//! A dump reads the same however its owner saved it.

use patchwire::patch::Family;

use crate::{Folder, demo};

fn hex(dump: &[u8], byte: fn(&u8) -> String, between: &str, line_end: &str) -> String {
    let line = |message: &[u8]| message.iter().map(byte).collect::<Vec<_>>().join(between) + line_end;
    dump.split_inclusive(|&byte| byte == 0xF7).map(line).collect()
}

#[test]
fn every_way_of_saving_a_dump_gives_the_same_values() {
    let folder = Folder::new();
    for family in [Family::Integra7, Family::S3000] {
        folder.ok(&["convert", &demo(family), "-o", "clean.syx"]);
        let (dump, expected) = (folder.read("clean.syx"), folder.show("clean.syx")[0]["values"].take());
        let text = hex(&dump, |byte| format!("{byte:02X}"), " ", "\r\n");
        let wide = |mark: &str, unit: fn(u16) -> [u8; 2]| {
            format!("{mark}{text}").encode_utf16().flat_map(unit).collect::<Vec<_>>()
        };
        let forms: [(&str, Vec<u8>); 12] = [
            ("UPPER.SYX", dump.clone()),
            ("no extension", dump.clone()),
            ("clock.syx", dump.chunks(7).flat_map(|bytes| [&[0xF8, 0xFE], bytes].concat()).collect()),
            ("padded.syx", [&dump[..], &[0; 100], &[0x1A; 30], b"\r\n"].concat()),
            ("mixed.syx", [&[0xB0, 0, 1, 0xF0, 0x43, 0x10, 1, 0xF7], &dump[..]].concat()),
            ("plain.txt", text.clone().into()),
            ("titled.txt", format!("\u{FEFF}My café sound, added 2026-01-02\n# 12 AB\n\n{text}").into()),
            ("c.txt", hex(&dump, |byte| format!("0x{byte:x}"), ", ", ", // one message\n").into()),
            ("run.txt", hex(&dump, |byte| format!("{byte:02x}"), "", "").into()),
            ("little.txt", wide("\u{FEFF}", u16::to_le_bytes)),
            ("big.txt", wide("\u{FEFF}", u16::to_be_bytes)),
            ("unmarked.txt", wide("", u16::to_le_bytes)),
        ];
        for (name, bytes) in forms {
            folder.write(name, bytes);
            assert_eq!(folder.show(name)[0]["values"], expected, "{name} for the {family:?}");
        }
        assert!(folder.run(&["convert", "mixed.syx", "-o", "out.syx"]).err.starts_with("note: mixed.syx: "));
        assert_eq!(folder.read("out.syx"), dump);
    }
}

#[test]
fn a_damaged_dump_says_where() {
    let folder = Folder::new();
    let drawbar = "F0 41 10 00 00 64 12 19 02 00 22 08 3B F7\n";
    let cases = [
        (drawbar.replace("3B", "3C"), ["checksum", "message 2", "14"]),
        (drawbar.replace(" F7", ""), ["cut short", "message 2", "offset 14"]),
        (drawbar.replace("08", "O8"), ["line 2", "\"O8\"", "hexadecimal"]),
    ];
    for (second, words) in cases {
        folder.write("dump.txt", format!("{drawbar}{second}"));
        let error = folder.error(&["show", "dump.txt"]);
        assert!(words.iter().all(|word| error.contains(word)), "{error}");
    }
    folder.ok(&["convert", &demo(Family::Integra7), "-o", "whole.mid"]);
    let whole = folder.read("whole.mid");
    folder.write("cut.mid", &whole[..whole.len() - 40]);
    assert!(folder.error(&["show", "cut.mid"]).contains("damaged MIDI file"));
}
