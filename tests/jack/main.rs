//! The command and the plugin on real MIDI ports, which on a machine with no sound card means JACK.
#![cfg(target_os = "linux")]

#[path = "../support/clap.rs"]
mod clap;
#[path = "../support/jack.rs"]
mod jack;
#[path = "../support/studio.rs"]
mod studio;

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use clap::{In, Plugin, own_library};
use jack::{PATIENT, PUNCTUAL, Running, Server};
use patchwire::patch::Family;
use patchwire::port::Choice;
use patchwire::session::preset;
use serde_json::Value;

const SERVER: &str = "patchwire-ports";
const COMMAND: &str = env!("CARGO_BIN_EXE_patchwire");

/// The tests take turns with the one server name.
static TURN: Mutex<()> = Mutex::new(());

fn with_server(mode: &[&str], test: impl FnOnce(&Server, &Path)) {
    let _turn = TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    test(&Server::start(SERVER, mode), tempfile::tempdir().unwrap().path());
}

#[track_caller]
fn until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

struct Simulator {
    process: Running,
    log: PathBuf,
}

impl Simulator {
    fn start(server: &Server, folder: &Path, instrument: &str) -> Self {
        let log = folder.join("simulator.log");
        let process =
            Running::start(server.command(COMMAND).args(["simulate", instrument]).stdout(File::create(&log).unwrap()));
        let simulator = Self { process, log };
        until(|| simulator.heard().contains("Listening"));
        simulator
    }

    fn heard(&self) -> String {
        fs::read_to_string(&self.log).unwrap()
    }
}

fn patchwire(server: &Server, folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let output = server.command(COMMAND).args(arguments).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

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
            let _simulator = Simulator::start(server, folder, family.key());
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
        let _wrong = Simulator::start(server, folder, "s3000");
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
        let simulator = Simulator::start(server, folder, "s3000");
        let demo = format!("demo:{}", studio::demo(Family::S3000, 0).name);
        patchwire(server, folder, &["send", &demo, "--port", "simulated"]).unwrap();
        let doctor = ["doctor", "s3000", "--port", "simulated", "--yes"];
        assert!(patchwire(server, folder, &doctor[..4]).unwrap_err().contains("Nothing was changed"));

        let report = patchwire(server, folder, &doctor).unwrap();
        assert!(report.contains("holds    One write can reach all") && report.contains("Restored"), "{report}");
        assert_fetches(server, folder, "s3000", &demo);

        let (log, heard) = (folder.join("doctor.log"), simulator.heard().lines().count());
        let mut command = server.command(COMMAND);
        let stopped = Running::start(
            command.args(doctor).current_dir(folder).stdout(Stdio::null()).stderr(File::create(&log).unwrap()),
        );
        until(|| simulator.heard().lines().count() > heard + 40);
        assert!(
            server.command("sh").args(["-c", &format!("kill -INT {}", stopped.0.id())]).status().unwrap().success()
        );
        until(|| fs::read_to_string(&log).unwrap().contains("interrupted. The instrument was restored"));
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
        let mut simulator = Simulator::start(server, folder, "integra7");
        let mut project = studio::project(&studio::demo(Family::Integra7, 0), &[("settings.pacing", "Quarter speed")]);
        project.ports =
            Some(Choice { output: Some("Simulated INTEGRA-7:Simulated INTEGRA-7".to_owned()), input: None });
        let mut plugin = Plugin::from_file(&bundle, "org.patchwire.integra7").activated(48_000.0, 256);
        plugin.audio().set_room(0);
        plugin.load(&preset::clap_stream(&project));

        // No block has been processed yet.
        until(|| simulator.heard().lines().count() > 2);
        simulator.process.0.kill().unwrap();
        drop(simulator);
        plugin.flush("part.level", "77");
        let simulator = Simulator::start(server, folder, "integra7");
        let messages =
            patchwire::engine::recording::recall(patchwire::library::instrument(Family::Integra7), &project.patch)
                .unwrap()
                .len();
        until(|| simulator.heard().lines().filter(|line| line.contains(" s  ")).count() >= messages);

        let inputs = [(0, plugin.typed("sns.partial1.filter.cutoff", "45")), (9, In::Midi(vec![0x90, 60, 100]))];
        assert_eq!(plugin.process(&inputs), []);
        until(|| ["= 45", "note 60 on"].iter().all(|words| simulator.heard().contains(words)));
        let mut lines = 0;
        until(|| {
            std::thread::sleep(Duration::from_secs(2));
            let now = simulator.heard().lines().count();
            std::mem::replace(&mut lines, now) == now
        });
        fs::write(folder.join("plugin.state"), plugin.save()).unwrap();
        drop(plugin);
        assert_fetches(server, folder, "integra7", "plugin.state");
    });
}
