//! Saved state: whole, or not at all.

use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use patchwire::patch::Family;
use patchwire::simulator::{Integra7Unit, Simulated};
use serde_json::{Value, json};

use crate::clap::{In, Plugin};
use crate::studio::{Studio, demo, state};
use crate::{DRAWBAR, DRAWBAR_AT_8, bytes, memory, millis};

fn document(state: &[u8]) -> Value {
    let framework: Value = serde_json::from_slice(&state[8..]).unwrap();
    serde_json::from_str(framework["fields"]["patchwire"].as_str().unwrap()).unwrap()
}

fn stream(document: &str) -> Vec<u8> {
    let json =
        json!({"version": "9.0.0", "params": {DRAWBAR: {"i32": 1}}, "fields": {"patchwire": document}}).to_string();
    [&(json.len() as u64).to_le_bytes(), json.as_bytes()].concat()
}

/// Whether all that `old` says, `new` says too.
fn keeps(new: &Value, old: &Value) -> bool {
    match old {
        Value::Object(entries) => entries.iter().all(|(key, value)| key == "format" || keeps(&new[key], value)),
        _ => new == old,
    }
}

#[test]
fn a_state_of_every_format_opens_whole() {
    let shown = [
        ("format-1-stage", Family::Stage, &[(DRAWBAR, "3"), ("a.synth.filter.freq", "440 Hz")][..]),
        (
            "format-1-integra7",
            Family::Integra7,
            &[("part.level", "77"), ("sns.partial1.filter.cutoff", "45"), ("lane.1", "45")],
        ),
        (
            "format-1-s3000",
            Family::S3000,
            &[("program.loudness", "66"), ("keygroup.filter.freq", "55"), ("lane.1", "66")],
        ),
    ];
    for (name, family, values) in shown {
        let saved =
            std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/host/golden/{name}.state")))
                .unwrap();
        let mut plugin = Plugin::new(family);
        assert!(plugin.load(&saved));
        for (key, text) in values {
            assert_eq!(plugin.shown(key), *text, "{key} of {name}");
        }
        assert!(keeps(&document(&plugin.save()), &document(&saved)), "{name}");
    }
}

#[test]
fn loading_and_saving_before_activation_then_replaying_every_value_gives_one_recall() {
    for family in Family::ALL {
        let project = state(&demo(family, 0), &[]);
        let mut plain = Plugin::new(family).activated(48_000.0, 48_000);
        plain.load(&project);
        let recall: Vec<_> = (0..20).flat_map(|_| bytes(&plain.process(&[]))).collect();
        drop(plain);

        let mut plugin = Plugin::new(family);
        plugin.load(&project);
        assert_eq!(plugin.instance.access_shared_handler(|shared| shared.rescans.load(Ordering::Relaxed)), 1);
        let saved = plugin.save();
        plugin.load(&saved);
        plugin.activate(48_000.0, 48_000);
        let replay: Vec<_> =
            plugin.params().iter().map(|param| (0, In::Param(param.id, plugin.value(param.id)))).collect();
        let sent: Vec<_> = (0..20).flat_map(|_| bytes(&plugin.process(&replay))).collect();
        assert!(!recall.is_empty() && sent == recall, "{family:?}");
        assert_eq!(document(&plugin.save()), document(&project));
    }
}

#[test]
fn every_parameter_comes_back_where_the_host_left_it() {
    let mut random = fastrand::Rng::with_seed(8);
    for family in Family::ALL {
        let mut first = Plugin::new(family).activated(48_000.0, 64);
        let params = first.params();
        first.process(
            &params
                .iter()
                .map(|param| (0, In::Param(param.id, random.u32(..=param.steps as u32).into())))
                .collect::<Vec<_>>(),
        );
        let (saved, mut second) = (first.save(), Plugin::new(family));
        second.load(&saved);
        for param in params {
            assert_eq!(second.value(param.id), first.value(param.id), "{}", param.name);
        }
        assert!(second.save() == saved, "{family:?}");
    }
}

#[test]
fn a_bad_state_changes_nothing() {
    let good = state(&demo(Family::Stage, 0), &[(DRAWBAR, "5")]);
    let mut studio = Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 512, &good);
    let other = document(&state(&demo(Family::Stage, 1), &[]));
    let mut not_hex = other.clone();
    not_hex["memory"].as_object_mut().unwrap().values_mut().next_back().map(|bytes| *bytes = json!("zz")).unwrap();
    let cut = other.to_string()[..300].to_owned();
    for bad in [
        Vec::new(),
        good[..good.len() / 2].to_vec(),
        vec![0xFF; 64],
        stream(&cut),
        stream(&not_hex.to_string()),
        state(&demo(Family::S3000, 0), &[]),
    ] {
        studio.plugin.load(&bad);
        studio.run(millis(100));
        assert_eq!((studio.plugin.shown(DRAWBAR).as_str(), &studio.log[..]), ("5", &[][..]));
        assert_eq!(document(&studio.plugin.save()), document(&good));
    }
}

#[test]
fn a_state_from_a_newer_version_is_not_applied_and_survives_saving() {
    let base = document(&state(&demo(Family::Stage, 0), &[]));
    for (pointer, key, value) in
        [("", "format", json!(2)), ("/settings", "settings.new", json!(1)), ("/memory", "new block", json!("00"))]
    {
        let mut newer = base.clone();
        newer.pointer_mut(pointer).unwrap()[key] = value;
        let mut studio = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 512);
        studio.plugin.load(&stream(&newer.to_string()));
        studio.settle();
        assert_eq!(studio.log, []);
        studio.set(DRAWBAR, "8");
        assert_eq!(document(&studio.plugin.save()), newer);
    }
}

#[test]
fn manual_recall_sends_only_what_is_then_moved() {
    let mut studio = Studio::<Integra7Unit>::new(Family::Stage, 48_000.0, 512);
    studio.plugin.load(&state(&demo(Family::Stage, 0), &[("settings.recall", "Manual")]));
    studio.settle();
    studio.set(DRAWBAR, "8");
    studio.settle();
    assert_eq!(bytes(&studio.log), [DRAWBAR_AT_8]);

    let automatic = state(&demo(Family::Stage, 0), &[]);
    studio.plugin.load(&automatic);
    studio.settle();
    let expected = Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 512, &automatic);
    assert_eq!(memory(&studio.wired.device), memory(&expected.wired.device));
}

#[test]
fn half_of_a_state_never_leaves_while_audio_runs() {
    let keys: Vec<String> = (1..=9).map(|bar| format!("a.organ.preset1.drawbar.{bar}")).collect();
    let all_at =
        |text| state(&demo(Family::Stage, 0), &keys.iter().map(|key| (key.as_str(), text)).collect::<Vec<_>>());
    let states = [all_at("2"), all_at("7")];
    let mut studio = Studio::<Integra7Unit>::recalled(Family::Stage, 48_000.0, 1024, &states[0]);
    let (mut audio, enough) = (studio.plugin.audio.take().unwrap(), AtomicBool::new(false));
    let sent = std::thread::scope(|scope| {
        let audio_thread = scope.spawn(|| {
            let mut sent = Vec::new();
            for _ in 0..5_000_000 {
                sent.extend(audio.process(1024, &[]));
                if sent.len() >= 200 {
                    break;
                }
            }
            enough.store(true, Ordering::Relaxed);
            sent
        });
        for state in
            states.iter().cycle().take_while(|_| !enough.load(Ordering::Relaxed) && !audio_thread.is_finished())
        {
            studio.plugin.load(state);
        }
        audio_thread.join().unwrap()
    });
    studio.plugin.audio = Some(audio);
    assert!(sent.len() >= 200);
    for out in sent {
        assert!(
            [[2; 9], [7; 9]].iter().any(|whole| out.bytes[11..out.bytes.len() - 2] == *whole),
            "{:02X?}",
            out.bytes
        );
        studio.wired.send(studio.plugin.audio().time(out.sample), &out.bytes);
    }
    assert_eq!(studio.wired.device.faults(), [""; 0]);
}
