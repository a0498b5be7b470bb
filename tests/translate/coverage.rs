//! Moves every control for every target, and holds the report to what then really changes.

use std::collections::BTreeMap;
use std::fmt::Write;

use patchwire::integra7::{Block, Part, Place};
use patchwire::midi::Event;
use patchwire::nord::Model;
use patchwire::patch::{CellsMut, Family, Field, Fields, Kind, Patch};
use patchwire::translate::settings::TARGET;
use patchwire::translate::{Fate, Stage, report};

use crate::desk::{Desk, RATE, control, off, on};
use crate::memory::{Bytes, Translator};
use crate::scenes::scene;
use crate::stage::{dial, field, program};

const MARKER: &str = "<!-- From here on, PATCHWIRE_BLESS=1 cargo test --test translate rewrites this page. -->\n";

/// Keys all over both keyboards and every controller, with the transport running and stopped.
fn performance(patch: &Patch) -> Vec<(u64, u8, Event)> {
    let mut desk = Desk::new(patch);
    desk.block = RATE;
    let keys = [36, 50, 62, 100];
    for (channel, tempo) in [(1, Some(100.0)), (1, None), (2, None)] {
        (desk.tempo, desk.first_beat) = (tempo, Some(0.4));
        desk.play(channel, &keys.map(on));
        desk.play(channel, &[control(1, 9), control(4, 9), control(7, 9), control(11, 9), Event::Pressure(9)]);
        desk.run(RATE);
        desk.play(channel, &[Event::Bend(0), control(64, 127)]);
        desk.play(channel, &keys.map(off));
        desk.run(RATE);
        desk.play(channel, &[control(64, 0)]);
    }
    desk.out.log
}

fn verdict(patch: &Patch, field: Field) -> Option<Fate> {
    report(patch).into_iter().find(|verdict| verdict.field == field).map(|verdict| verdict.fate)
}

/// What becomes of a control by itself.
fn fate(translator: &mut Translator, model: Model, target: Family, key: &str) -> Fate {
    let (field, mut patch) = (field(key), scene(model, key));
    patch.put_setting(&TARGET, target as i32);
    let context = format!("{key} of a {} on the {}", model.name(), target.name());
    let claimed = verdict(&patch, field).unwrap_or_else(|| panic!("{context} is not in the report"));
    let fate = moved(translator, patch, field, claimed);
    fate.unwrap_or_else(|| panic!("{context} changes nothing, but is reported as {claimed}"))
}

/// The verdict on moving a control. `None` if that changes nothing, and the report does not say so.
fn moved(translator: &mut Translator, patch: Patch, field: Field, claimed: Fate) -> Option<Fate> {
    let (range, start, before) = (Stage.range(&patch, field), Stage.get(&patch, field), translator.wanted(&patch));
    let mut last = claimed;
    for value in [*range.end(), *range.start(), start + 1].into_iter().filter(|&value| value != start) {
        let mut moved = patch.clone();
        Stage.set(&mut moved, field, value);
        let is_changed = translator.wanted(&moved) != before || performance(&moved) != performance(&patch);
        last = verdict(&moved, field).unwrap_or(claimed);
        if is_changed {
            // The worse of the two verdicts, unless one end reaches and the other does not.
            return Some(match (claimed, last) {
                (Fate::Dropped(_), _) | (Fate::Exact, Fate::Approximated(_)) => last,
                _ => claimed,
            });
        }
    }
    [claimed, last].into_iter().find(|fate| matches!(fate, Fate::Dropped(_)))
}

/// The model's host parameters, but for the wheel, aftertouch and pedal, in the panel's order.
fn keys(model: Model) -> Vec<String> {
    let patch = program(model, "");
    let mut fields: Vec<Field> = Stage.parameters().iter().map(|parameter| parameter.field).collect();
    fields.sort();
    let keys =
        fields.into_iter().filter(|&field| Stage.shown(&patch, field) != "n/a").map(|field| Stage.info(field).key);
    keys.filter(|key| !key.starts_with("morph.")).collect()
}

fn shapes_the_sound(key: &str) -> bool {
    !key.contains("extern.") && !key.ends_with("focus") && !key.ends_with("live_mode")
}

#[test]
fn no_control_is_silently_ignored_and_the_manual_says_what_reaches_each_target() {
    let mut translator = Translator::new();
    let mut figures = String::from(
        "| Program | Target | Controls | Exact | Approximated | Dropped | Reach it |\n|---|---|---|---|---|---|---|\n",
    );
    let mut rows: BTreeMap<Field, (Model, Vec<Fate>)> = BTreeMap::new();
    for model in [Model::Stage3, Model::Stage2] {
        for target in Family::ALL {
            let mut counts = [0; 3];
            for key in keys(model).iter().filter(|key| !key.starts_with("b.")) {
                let fate = fate(&mut translator, model, target, key);
                let (first_model, fates) = rows.entry(field(key)).or_insert((model, Vec::new()));
                fates.extend((*first_model == model).then_some(fate));
                let column = match fate {
                    Fate::Exact => 0,
                    Fate::Approximated(_) => 1,
                    Fate::Dropped(_) => 2,
                };
                counts[column] += usize::from(shapes_the_sound(key));
            }
            let ([exact, near, dropped], all) = (counts, counts.iter().sum::<usize>());
            let (percent, names) = (100 * (exact + near) / all, format!("{} | {}", model.name(), target.name()));
            assert!(percent >= 90 || (model, target) != (Model::Stage3, Family::Integra7), "{percent}%");
            writeln!(figures, "| {names} | {all} | {exact} | {near} | {dropped} | {percent}% |").unwrap();
        }
    }

    let mut tables = format!("\n{figures}\n| Control | INTEGRA-7 | S3000 | Stage |\n|---|---|---|---|\n");
    for (field, (model, fates)) in rows {
        let (key, only) = (Stage.info(field).key, if model == Model::Stage2 { " (Stage 2)" } else { "" });
        let fates: Vec<String> = fates.iter().map(Fate::to_string).collect();
        writeln!(tables, "| `{}`{only} | {} |", key.trim_start_matches("a."), fates.join(" | ")).unwrap();
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/translation.md");
    let page = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
    let (prose, written) = page.split_once(MARKER).unwrap();
    if std::env::var_os("PATCHWIRE_BLESS").is_some() {
        std::fs::write(path, format!("{prose}{MARKER}{tables}")).unwrap();
    } else {
        assert!(written == tables, "docs/translation.md is stale: run this test with PATCHWIRE_BLESS=1");
    }
}

#[test]
fn nor_is_any_control_of_panel_b() {
    let mut translator = Translator::new();
    for model in Model::ALL {
        for key in keys(model).iter().filter(|key| key.starts_with("b.")) {
            let [a, b] =
                [&key.replacen('b', "a", 1), key].map(|key| fate(&mut translator, model, Family::Integra7, key));
            assert_eq!(a, b, "{key}");
        }
    }
}

/// The value that holds `cell`, under its first cell. A pitch that is spread over several rows is one value.
fn value(memory: &Bytes, cell: usize) -> Option<(usize, i32)> {
    let place = Place::around(cell)?;
    let read = |place: Place, key| place.block.row(key).read(place.start(), |cell| memory.get(&cell).copied());
    let row = place.block.row_at(cell - place.start());
    let (key, value) = match (place.block, row.key) {
        (Block::SnsPartial, "osc.pitch" | "osc.detune") => {
            let octave = read(Block::SnsCommon.of(place.part), "octave_shift")?;
            ("osc.pitch", 1200 * octave + 100 * read(place, "osc.pitch")? + read(place, "osc.detune")?)
        }
        (Block::Part, "octave_shift" | "coarse_tune") => {
            ("coarse_tune", 12 * read(place, "octave_shift")? + read(place, "coarse_tune")?)
        }
        (_, key) => (key, read(place, key)?),
    };
    Some((place.start() + place.block.row(key).offset, value))
}

#[test]
fn continuous_controls_map_monotonically() {
    let mut translator = Translator::new();
    let only_a = "settings.part.b.organ=Off; settings.part.b.piano=Off; settings.part.b.synth=Off";
    let modes = [
        ("a.organ.preset1.drawbar", "a.organ.type=Vox"),
        ("a.synth.lfo.rate", "a.synth.lfo.master_clock=On"),
        ("a.effect1.rate", "a.effect1.master_clock=On"),
    ];
    for model in Model::ALL {
        let plain = keys(model).into_iter().filter(|key| !key.starts_with("b.") && !key.contains("preset2"));
        let moded = modes.iter().flat_map(|&(start, mode)| {
            keys(model).into_iter().filter(move |key| key.starts_with(start)).map(move |key| (key, mode))
        });
        for (key, mode) in plain.map(|key| (key, "")).chain(moded) {
            let field = field(&key);
            let is_knob = matches!(Stage.info(field).kind, Kind::Number | Kind::Bipolar);
            if !is_knob || key.contains("extern") || key.ends_with("piano.model") {
                continue;
            }
            let mut patch = scene(model, &key);
            dial(&mut patch, &format!("{only_a}; {mode}"));
            for (part, section) in ["organ", "piano", "synth"].into_iter().enumerate() {
                if Stage.get(&patch, self::field(&format!("a.{section}.on"))) == 0 {
                    patch.put_setting(&patchwire::translate::settings::PARTS[part], 0);
                }
            }
            // The two sides of these knobs are two controls.
            let (min, max) = Stage.range(&patch, field).into_inner();
            let sides =
                if key.ends_with(".mod") { vec![(min, max / 2 - 2), (max / 2 + 3, max)] } else { vec![(min, max)] };
            for (from, to) in sides {
                let step = ((to - from) as usize / 127).max(1);
                let mut directions: BTreeMap<usize, i32> = BTreeMap::new();
                let mut before = Bytes::new();
                for value in (from..=to).step_by(step) {
                    Stage.set(&mut patch, field, value);
                    let now = translator.wanted(&patch).memory;
                    for (&cell, _) in now.iter().filter(|(cell, byte)| before.get(cell).is_some_and(|old| old != *byte))
                    {
                        let ((first, old), (_, new)) = self::value(&before, cell).zip(self::value(&now, cell)).unwrap();
                        let direction = (new - old).signum();
                        let known = if direction == 0 { 0 } else { *directions.entry(first).or_insert(direction) };
                        assert_eq!(
                            known,
                            direction,
                            "{key} with {mode} turns back at {value}: {:?}",
                            Place::around(cell)
                        );
                    }
                    before = now;
                }
            }
        }
    }
}

#[test]
fn the_report_tells_what_loses_its_place() {
    let crowded = "a.rotary.on=On; a.effect1.on=On; a.effect1.source=Organ; a.delay.on=On; a.delay.source=Organ;
        a.effect1.amount.morph.wheel=10.0; a.piano.on=On; settings.part.a.piano=1; a.synth.on=On;
        a.synth.integra7_tone=SN-A 0001 Full Grand 1";
    let patch = program(Model::Stage3, crowded);
    let said = |key| verdict(&patch, field(key)).map_or("nothing".to_owned(), |fate| fate.to_string());
    for (key, start) in [
        ("rotary.speed", "exact"),
        ("a.effect1.amount", "dropped: there is no room"),
        ("a.effect1.amount.morph.wheel", "dropped: there is no room"),
        ("a.effect1.amount.morph.pedal", "nothing"),
        ("a.delay.amount", "approximated: as a send"),
        ("a.piano.volume", "dropped: the settings give its section no part"),
        ("a.synth.filter.freq", "dropped: the section plays a tone of your choice"),
        ("a.synth.volume", "exact"),
        ("b.organ.volume", "nothing"),
    ] {
        assert!(said(key).starts_with(start), "{key}: {}", said(key));
    }
    assert!(Translator::new().wanted(&patch).memory.range(Part::from_number(3).tones()).next().is_none());
}
