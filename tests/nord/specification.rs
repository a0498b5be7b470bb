//! Displays against the file documentation, most of whose rows no real file reaches.

use patchwire::nord::Model::{self, *};
use patchwire::patch::Fields;
use patchwire::translate::Stage;

use crate::reference;
use crate::stage::{field, program};

/// The heading, which of its tables, the key, and what selects that table.
#[rustfmt::skip]
const TABLES: &[(&str, usize, &str, &str)] = &[
    ("NS3 Amp Sim Eq Treble", 0, "a.amp_eq.treble", ""), ("NS3 Amp Sim Eq Mid Res", 0, "a.amp_eq.mid", ""),
    ("NS3 Amp Sim Eq Bass Dry Wet", 0, "a.amp_eq.bass", ""), ("NS3 Amp Sim Eq Mid Flt Freq", 0, "a.amp_eq.mid_freq", ""),
    ("NS3 Delay Tempo", 0, "a.delay.tempo", ""), ("NS3 Delay Tempo", 1, "a.delay.tempo", "a.delay.master_clock=On"),
    ("NS3 Delay Filter", 0, "a.delay.filter", ""), ("NS3 Effect 1 Rate", 0, "a.effect1.rate", "a.effect1.master_clock=On"),
    ("NS3 Organ Volume", 0, "a.organ.volume", ""), ("NS3 Clavinet Model", 0, "a.piano.clav_model", ""),
    ("NS3 Piano Timbre", 1, "a.piano.timbre", "a.piano.type=Electric"), ("NS3 Piano Timbre", 2, "a.piano.timbre", "a.piano.type=Clav"),
    ("NS3 Transpose", 0, "transpose", ""), ("NS3 Program Output Main", 0, "a.output.main", ""),
    ("NS3 Synth Filter Freq", 0, "a.synth.filter.freq", ""),
    ("NS3 Synth Filter HP Freq Res", 0, "a.synth.filter.res", "a.synth.filter.type=LP+HP"),
    ("NS3 Synth Mod Env Attack", 0, "a.synth.mod_env.attack", ""), ("NS3 Synth Mod Env Decay", 0, "a.synth.mod_env.decay", ""),
    ("NS3 Synth Mod Env Release", 0, "a.synth.mod_env.release", ""), ("NS3 Synth Amp Env Attack", 0, "a.synth.amp_env.attack", ""),
    ("NS3 Synth Amp Env Decay", 0, "a.synth.amp_env.decay", ""), ("NS3 Synth Amp Env Release", 0, "a.synth.amp_env.release", ""),
    ("NS3 Synth Lfo Rate", 0, "a.synth.lfo.rate", ""), ("NS3 Synth Lfo Rate", 1, "a.synth.lfo.rate", "a.synth.lfo.master_clock=On"),
    ("NS3 Synth Arp Rate", 0, "a.synth.arp.rate", ""), ("NS3 Synth Arp Rate", 1, "a.synth.arp.rate", "a.synth.arp.master_clock=On"),
    ("NS2 Amp Type", 0, "a.amp_eq.type", ""), ("NS2 Eq Treble", 0, "a.amp_eq.treble", ""), ("NS2 Eq Mid", 0, "a.amp_eq.mid", ""),
    ("NS2 Eq Bass", 0, "a.amp_eq.bass", ""), ("NS2 Eq Mid Flt Freq", 0, "a.amp_eq.mid_freq", ""),
    ("NS2 Delay Tempo", 0, "a.delay.tempo", ""), ("NS2 Delay Tempo Master Clock Divisor", 0, "a.delay.tempo", "a.delay.master_clock=On"),
    ("NS2 Effect 1 Rate Master Clock", 0, "a.effect1.rate", "a.effect1.master_clock=On"),
    ("NS2 Effect 2 Rate Master Clock", 0, "a.effect2.rate", "a.effect2.master_clock=On"),
    ("NS2 Organ Volume", 0, "a.organ.volume", ""), ("NS2 Piano Clavinet Eq Hi", 0, "a.piano.clav_eq_hi", ""),
    ("NS2 Transpose", 0, "transpose", ""), ("NS2 Synth Filter Freq", 0, "a.synth.filter.freq", ""),
    ("NS2 Synth Filter Mod 2", 0, "a.synth.filter.mod", ""), ("NS2 Synth Filter Mod 2", 0, "a.synth.osc.mod", ""),
    ("NS2 Synth Mod Env Attack", 0, "a.synth.mod_env.attack", ""), ("NS2 Synth Mod Env Decay", 0, "a.synth.mod_env.decay", ""),
    ("NS2 Synth Mod Env Release", 0, "a.synth.mod_env.release", ""), ("NS2 Synth Amp Env Attack", 0, "a.synth.amp_env.attack", ""),
    ("NS2 Synth Amp Env Decay", 0, "a.synth.amp_env.decay", ""), ("NS2 Synth Amp Env Release", 0, "a.synth.amp_env.release", ""),
    ("NS2 Synth Lfo Rate", 0, "a.synth.lfo.rate", "a.synth.lfo.master_clock=On"), ("NS2 Synth Lfo Rate", 1, "a.synth.lfo.rate", ""),
    ("NS2 Synth Arp Rate", 0, "a.synth.arp.rate", "a.synth.arp.master_clock=On"), ("NS2 Synth Arp Rate", 1, "a.synth.arp.rate", ""),
    ("NS2 Synth Arp Pattern", 0, "a.synth.arp.pattern", ""), ("NS2 Synth Vibrato", 0, "a.synth.vibrato", ""),
];

/// The rows of each table under a heading.
fn tables(document: &str, heading: &str) -> Vec<Vec<(i32, String)>> {
    let lines = document.lines().skip_while(|line| line.trim() != heading).skip(1);
    let mut tables: Vec<Vec<(i32, String)>> = Vec::new();
    for line in lines.take_while(|line| !line.starts_with("NS2 ") && !line.starts_with("NS3 ")) {
        let Some((row, text)) = line.trim_start_matches([' ', '-']).split_once('=') else { continue };
        let Ok(row) = row.trim().parse() else { continue };
        if row == 0 {
            tables.push(Vec::new());
        }
        let text = text.rsplit(',').next().unwrap().split_whitespace().collect::<Vec<_>>().join(" ");
        let mended = text.replace("0ff", "Off").replace("0FF", "OFF").replace("1050 s", "1.05 s");
        tables.last_mut().unwrap().push((row, mended));
    }
    tables
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn every_row_of_the_documented_tables_is_shown() {
    let document = std::fs::read_to_string(reference::path("spec/nord-stage-2-3-files.txt")).unwrap();
    let mut checked = 0;
    for &(heading, table, key, mode) in TABLES {
        let patch = program(if heading.starts_with("NS2") { Stage2 } else { Stage3 }, mode);
        let range = Stage.range(&patch, field(key));
        let step = if *range.end() > 127 { 128 } else { 1 };
        for (row, text) in tables(&document, heading)[table].iter().filter(|(_, text)| text != "UNDEF") {
            let shown = Stage.text(&patch, field(key), range.start() + row * step);
            let as_documented = match shown.split_once(' ') {
                Some(("Vel" | "LFO" | "Env", amount)) => amount,
                _ if shown == "Sustain" || shown == "Inf" => "45 s",
                _ => &shown,
            };
            assert_eq!(as_documented, text, "{heading}, row {row}");
            checked += 1;
        }
    }
    assert!(checked > 4800, "only {checked} rows were found");
}

#[test]
fn the_documented_formulas_hold() {
    #[rustfmt::skip]
    let cases: &[(Model, &str, &str, i32, &str)] = &[
        (Stage3, "", "a.organ.volume", 64, "-11.9 dB"),
        (Stage3, "", "a.synth.osc.mod", 37, "LFO 3.8"),
        (Stage3, "a.synth.osc.config=1 Pitch", "a.synth.osc.ctrl", 127, "24.0"),
        (Stage3, "a.synth.osc.config=2 Shape", "a.synth.osc.ctrl", 64, "50 %"),
        (Stage3, "a.synth.osc.config=4 Detune", "a.synth.osc.ctrl", 32, "1.00"),
        (Stage3, "a.synth.osc.config=4 Detune", "a.synth.osc.ctrl", 127, "4.00"),
        (Stage3, "a.synth.osc.config=6 MixTri", "a.synth.osc.ctrl", 127, "0/100"),
        (Stage3, "a.synth.osc.config=14 RM", "a.synth.osc.ctrl", 127, "100 %"),
        (Stage3, "a.amp_eq.type=LP24", "a.amp_eq.mid", 60, "5.0"),
        (Stage3, "a.effect1.master_clock=On; a.effect1.type=Ring Mod", "a.effect1.rate", 64, "5.0"),
        (Stage3, "a.organ.type=Farfisa", "a.organ.preset1.drawbar.2", 3, "0"),
        (Stage3, "a.organ.type=Farfisa", "a.organ.preset1.drawbar.2", 4, "1"),
        // (789 * 54 + 750 * 73) / 127 ms.
        (Stage3, "", "a.delay.tempo", 15 * 128 + 73, "767 ms 78 bpm (1/4)"),
        (Stage3, "", "a.extern.kb_zone", 10, "(10)"),
        (Stage2, "a.synth.osc.type=FM", "a.synth.osc.wave", 27, "1.11"),
        (Stage2, "a.synth.osc.type=SAMPLE", "a.synth.osc.wave", 998, "999"),
        (Stage2, "a.effect1.master_clock=On; a.effect1.type=Wah-Wah", "a.effect1.rate", 100, "100"),
    ];
    for &(model, mode, key, value, text) in cases {
        assert_eq!(Stage.text(&program(model, mode), field(key), value), text, "{key} with {mode}");
    }
}
