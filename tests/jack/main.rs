//! The command and the plugin on real MIDI ports, which on a machine with no sound card means JACK.
#![cfg(target_os = "linux")]

#[path = "../support/clap.rs"]
mod clap;
#[path = "../support/jack.rs"]
mod jack;
mod leaving;
mod rig;
#[path = "../support/studio.rs"]
mod studio;

use std::fs;
use std::path::Path;
use std::time::Duration;

use clap::{In, Plugin, own_library};
use jack::{PATIENT, PUNCTUAL, Server};
use patchwire::patch::Family;
use patchwire::port::Choice;
use patchwire::session::preset;
use rig::{SERVER, Started, patchwire, simulate, until, with_server};
use serde_json::Value;

/// Everything in `sent` must come back. A fetch may bring more, such as the rest of the part.
fn assert_fetches(server: &Server, folder: &Path, instrument: &str, sent: &str) {
    patchwire(server, folder, &["fetch", "--from", instrument, "--port", "simulated", "-o", "fetched.state"]).unwrap();
    let values = |file| {
        serde_json::from_str::<Value>(&patchwire(server, folder, &["show", "--json", file]).unwrap()).unwrap()["values"]
            .take()
    };
    let (sent, fetched) = (values(sent), values("fetched.state"));
    assert!(sent.as_object().unwrap().len() > 50);
    for (key, text) in sent.as_object().unwrap() {
        assert_eq!(&fetched[key], text, "{key}");
    }
}

#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn what_is_sent_to_either_simulated_instrument_is_fetched_back() {
    with_server(PATIENT, |server, folder| {
        for family in [Family::Integra7, Family::S3000] {
            let _simulator = simulate(server, folder, family.key());
            let (demo, name) =
                (format!("demo:{}", studio::demo(family, 0).name), format!("Simulated {}", family.name()));
            assert!(patchwire(server, folder, &["ports"]).unwrap().contains(&name));
            assert!(patchwire(server, folder, &["send", &demo, "--port", "nothing"]).unwrap_err().contains(&name));
            assert!(
                patchwire(server, folder, &["send", &demo, "--port", "simulated"]).unwrap().contains("not confirmed")
            );
            assert_fetches(server, folder, family.key(), &demo);
            assert!(
                patchwire(server, folder, &["send", &demo, "--port", "simulated", "--verify"])
                    .unwrap()
                    .contains("Read back and confirmed")
            );
        }
    });
}

#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn a_fetch_that_gets_no_answer_fails_and_writes_nothing() {
    with_server(PATIENT, |server, folder| {
        let _wrong = simulate(server, folder, "s3000");
        let error =
            patchwire(server, folder, &["fetch", "--from", "integra7", "--port", "simulated", "-o", "fetched.syx"])
                .unwrap_err();
        assert!(error.contains("answer") && !folder.join("fetched.syx").exists(), "{error}");
    });
}

/// The verdicts that rest on timing are left to the tests in simulated time.
#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn the_doctor_asks_first_and_restores_after_its_checks_or_a_signal() {
    with_server(PATIENT, |server, folder| {
        let simulator = simulate(server, folder, "s3000");
        let demo = format!("demo:{}", studio::demo(Family::S3000, 0).name);
        patchwire(server, folder, &["send", &demo, "--port", "simulated"]).unwrap();
        let doctor = ["doctor", "s3000", "--port", "simulated", "--yes"];
        assert!(patchwire(server, folder, &doctor[..4]).unwrap_err().contains("Nothing was changed"));

        let report = patchwire(server, folder, &doctor).unwrap();
        assert!(report.contains("holds    One write can reach all") && report.contains("Restored"), "{report}");
        assert_fetches(server, folder, "s3000", &demo);

        let heard = simulator.said().lines().count();
        let mut stopped = Started::new(server, folder, &doctor);
        stopped.until(|_| simulator.said().lines().count() > heard + 40);
        stopped.process.signal("INT");
        stopped.until(|said| said.contains("interrupted. The instrument was restored"));
        until(|| stopped.process.has_ended());
        assert_fetches(server, folder, "s3000", "s3000-before-doctor-1.a3p");
    });
}

#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn the_plugin_recalls_and_automates_through_a_port_that_comes_and_goes() {
    with_server(PUNCTUAL, |server, folder| {
        // SAFETY: Only JACK's library reads these outside Rust's own lock, and it is not yet in use.
        unsafe { std::env::set_var("JACK_DEFAULT_SERVER", SERVER) };
        let bundle = folder.join("Patchwire.clap");
        fs::copy(own_library(), &bundle).unwrap();
        let mut simulator = simulate(server, folder, "integra7");
        let mut project = studio::project(&studio::demo(Family::Integra7, 0), &[("settings.pacing", "Quarter speed")]);
        project.ports =
            Some(Choice { output: Some("Simulated INTEGRA-7:Simulated INTEGRA-7".to_owned()), input: None });
        let mut plugin = Plugin::from_file(&bundle, "org.patchwire.integra7").activated(48_000.0, 256);
        plugin.audio().set_room(0);
        plugin.load(&preset::clap_stream(&project));

        // No block has been processed yet.
        until(|| simulator.said().lines().count() > 2);
        simulator.process.0.kill().unwrap();
        drop(simulator);
        plugin.flush("part.level", "77");
        let simulator = simulate(server, folder, "integra7");
        let messages =
            patchwire::engine::recording::recall(patchwire::library::instrument(Family::Integra7), &project.patch)
                .unwrap()
                .len();
        until(|| simulator.said().lines().filter(|line| line.contains(" s  ")).count() >= messages);

        let inputs = [(0, plugin.typed("sns.partial1.filter.cutoff", "45")), (9, In::Midi(vec![0x90, 60, 100]))];
        assert_eq!(plugin.process(&inputs), []);
        until(|| ["= 45", "note 60 on"].iter().all(|words| simulator.said().contains(words)));
        let mut lines = 0;
        until(|| {
            std::thread::sleep(Duration::from_secs(2));
            let now = simulator.said().lines().count();
            std::mem::replace(&mut lines, now) == now
        });
        fs::write(folder.join("plugin.state"), plugin.save()).unwrap();
        drop(plugin);
        assert_fetches(server, folder, "integra7", "plugin.state");
    });
}
