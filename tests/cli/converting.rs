//! `patchwire convert`

use midly::{MetaMessage, Smf, Timing, TrackEventKind};
use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, Simulated};

use crate::{Folder, demo};

const DRAWBAR: &str = "a.organ.preset1.drawbar.1";

#[test]
fn every_built_in_program_converts_to_every_form() {
    let folder = Folder::new();
    let listed = folder.ok(&["demos"]);
    let demos: Vec<&str> =
        listed.lines().filter_map(|line| line.split(' ').next().filter(|word| word.starts_with("demo:"))).collect();
    assert!(demos.len() >= 6);
    for demo in demos {
        for output in ["out.syx", "out.mid", "out.state", "out.vstpreset"] {
            folder.ok(&["convert", demo, "-o", output]);
        }
        assert_eq!(folder.show("out.state")[0]["values"], folder.show(demo)[0]["values"], "{demo}");
        assert_eq!(folder.show("out.vstpreset")[0]["values"], folder.show(demo)[0]["values"], "{demo}");
        assert_eq!(folder.show("out.mid")[0]["values"], folder.show("out.syx")[0]["values"], "{demo}");
    }
}

#[test]
fn a_midi_file_plays_the_recall_at_a_pace_that_the_instrument_takes() {
    let folder = Folder::new();
    folder.ok(&[
        "convert",
        "demo:1",
        "-o",
        "out.mid",
        "--set",
        &format!("{DRAWBAR}=8"),
        "--set",
        "settings.device_id=18",
    ]);
    let file = folder.read("out.mid");
    let file = Smf::parse(&file).unwrap();
    let Timing::Metrical(ticks_a_beat) = file.header.timing else { panic!("no ticks") };
    let (mut unit, mut ticks, mut micros_a_beat) = (Integra7Unit::default(), 0, 0);
    unit.device_id = 0x11;
    for event in &file.tracks[0] {
        ticks += u64::from(event.delta.as_int());
        let time = std::time::Duration::from_micros(ticks * micros_a_beat / u64::from(ticks_a_beat.as_int()));
        match event.kind {
            TrackEventKind::Meta(MetaMessage::Tempo(tempo)) => micros_a_beat = tempo.as_int().into(),
            TrackEventKind::SysEx(data) => unit.receive(time, &[&[0xF0], data].concat()),
            _ => {}
        }
    }
    assert_eq!((unit.read(0x19_02_00_20, 3).unwrap(), unit.faults()), (&[65, 0, 8][..], &[][..]));
}

#[test]
fn set_changes_one_value_and_nothing_else() {
    let folder = Folder::new();
    folder.ok(&["convert", "demo:1", "-o", "plain.ns3f"]);
    folder.ok(&["convert", "plain.ns3f", "-o", "same.ns3f"]);
    assert_eq!(folder.read("same.ns3f"), folder.read("plain.ns3f"));
    folder.ok(&["convert", "plain.ns3f", "-o", "edited.ns3f", "--set", "b.synth.filter.freq=0.44k"]);
    let mut expected = folder.show("plain.ns3f")[0]["values"].take();
    expected["b.synth.filter.freq"] = "440 Hz".into();
    assert_eq!(folder.show("edited.ns3f")[0]["values"], expected);
}

#[test]
fn to_aims_a_nord_program_at_each_instrument() {
    let folder = Folder::new();
    for (to, maker) in [("integra7", 0x41), ("s3000", 0x47)] {
        folder.ok(&["convert", "demo:1", "--to", to, "-o", "out.state"]);
        folder.ok(&["convert", "out.state", "-o", "out.syx"]);
        assert_eq!(folder.read("out.syx")[..2], [0xF0, maker]);
    }
    folder.ok(&["convert", "demo:1", "--to", "s3000", "-o", "out.a3p"]);
    assert_eq!(folder.read("out.a3p").len() % 192, 0);
    folder.ok(&["convert", "demo:1", "--to", "stage", "-o", "out.mid"]);
    assert!(
        Smf::parse(&folder.read("out.mid")).unwrap().tracks[0]
            .iter()
            .filter(|event| matches!(event.kind, TrackEventKind::Midi { .. }))
            .count()
            > 50
    );
}

#[test]
fn a_summary_is_printed_and_the_whole_report_on_request() {
    let folder = Folder::new();
    let (summary, report) = (
        folder.ok(&["convert", "demo:1", "-o", "out.syx"]),
        folder.ok(&["convert", "demo:1", "-o", "out.syx", "--report"]),
    );
    assert!(summary.contains("exact") && summary.contains("dropped") && !summary.contains(DRAWBAR), "{summary}");
    assert!(report.lines().any(|line| line.contains(DRAWBAR)), "{report}");
}

#[test]
fn a_wrong_request_says_what_would_be_right_and_writes_nothing() {
    let (folder, akai) = (Folder::new(), demo(Family::S3000));
    let cases: [(&[&str], &str); 9] = [
        (&["demo:1", "-o", "out.wav"], ".vstpreset"),
        (&["demo:1", "-o", "nowhere/out.syx"], "folder does not exist"),
        (&["demo:1", "-o", "out.syx", "--set", "a.organ.preset1.drawbar.1=9"], "7, 8"),
        (&["demo:1", "-o", "out.syx", "--set", "a.kazoo=On"], "patchwire keys stage"),
        (&["demo:1", "-o", "out.syx", "--set", "a.on"], "KEY=TEXT"),
        (&["demo:1", "-o", "out.syx", "--to", "stage"], ".mid"),
        (&["demo:0", "-o", "out.syx"], "patchwire demos"),
        (&[&akai, "-o", "out.ns3f"], "cannot be written as"),
        (&[&akai, "-o", "out.syx", "--to", "integra7"], "only Nord programs"),
    ];
    for (arguments, advice) in cases {
        let error = folder.error(&[&["convert"], arguments].concat());
        assert!(error.contains(advice), "{error}");
    }
    assert_eq!(std::fs::read_dir(folder.path("")).unwrap().count(), 0);
}

#[test]
fn a_syx_says_how_many_messages_only_a_midi_file_holds() {
    let folder = Folder::new();
    let convert = |output| {
        let sets =
            ["a.extern.on=On", "a.extern.channel=5", "a.extern.volume.send_on_load=On"].map(|set| ["--set", set]);
        folder.run(&[&["convert", "demo:1", "-o", output], sets.as_flattened()].concat())
    };
    assert_eq!(convert("out.mid").err, "");
    let file = folder.read("out.mid");
    let events = Smf::parse(&file).unwrap().tracks.concat();
    let count = events.iter().filter(|event| matches!(event.kind, TrackEventKind::Midi { .. })).count();
    let note = convert("out.syx").err;
    assert!(note.contains(&format!("so {count} controller or program message")), "{note}");
}
