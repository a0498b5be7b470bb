//! The built VST3 on a MIDI track in headless Ardour, which reads SysEx only after `process()` returns.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};

use patchwire::patch::Family;
use patchwire::session::preset;

use crate::clap::{bundled, own_library};
use crate::jack::{PATIENT, Running, Server};
use crate::studio::{demo, project};
use crate::{DRAWBAR, DRAWBAR_AT_8};

/// Ardour's programs and folders carry its major version.
fn version() -> u32 {
    (7..12).find(|version| Path::new(&format!("/usr/lib/ardour{version}")).is_dir()).expect("Ardour is not installed")
}

fn install(home: &Path) -> PathBuf {
    let module = format!("Patchwire.vst3/Contents/{}-linux/Patchwire.so", std::env::consts::ARCH);
    let installed = home.join(".vst3").join(&module);
    fs::create_dir_all(installed.parent().unwrap()).unwrap();
    fs::copy(bundled(&module).unwrap_or_else(own_library), &installed).unwrap();
    // Ardour distrusts a scan that is not at least a second newer than the module.
    File::options()
        .write(true)
        .open(&installed)
        .unwrap()
        .set_modified(SystemTime::now() - Duration::from_secs(60))
        .unwrap();
    home.join(".vst3/Patchwire.vst3")
}

fn at_home(mut command: Command, home: &Path) -> Command {
    command.env("HOME", home).env_remove("XDG_CONFIG_HOME").env_remove("XDG_CACHE_HOME");
    command
}

/// What left the track before and after the parameter was moved.
fn play(home: &Path, parameter: &str, seconds: f32) -> [Vec<Vec<u8>>; 2] {
    let (dump, script) = (home.join("dump"), Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/host/ardour.lua"));
    for tries_left in (0..5).rev() {
        let _ = (fs::remove_dir_all(home.join("session")), fs::remove_file(&dump));
        let server = Server::start("patchwire-ardour", PATIENT);
        let mut monitor = server.command("stdbuf");
        monitor.args(["-oL", "jack_midi_dump"]).stdout(File::options().create(true).append(true).open(&dump).unwrap());
        let monitor = Running::start(&mut monitor);
        let mut ardour = at_home(server.command("timeout"), home);
        ardour.arg("120").arg(format!("ardour{}-lua", version())).arg(&script);
        let output = ardour.env("PARAMETER", parameter).env("RECALL_SECONDS", seconds.to_string()).output().unwrap();
        drop(monitor);
        let log = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
        // jackd 1.9.21 now and then stops while a client connects. Only that is tried again.
        if output.status.success() || tries_left == 0 || !log.contains("JACK HALTED") {
            assert!(output.status.success(), "Ardour failed:\n{log}");
            break;
        }
    }
    let dump = fs::read_to_string(dump).unwrap();
    let (before, after) = dump.split_once("moved\n").unwrap();
    [before, after].map(|text| {
        let bytes = |line: &str| {
            line.split_whitespace()
                .map_while(|word| u8::from_str_radix(word, 16).ok().filter(|_| word.len() == 2))
                .collect()
        };
        text.lines().filter_map(|line| Some(bytes(line.split_once(':')?.1))).collect()
    })
}

#[test]
fn a_preset_is_recalled_and_a_move_is_sent_from_an_ardour_track() {
    let home = tempfile::tempdir().unwrap();
    let (home, library) = (home.path(), format!("/usr/lib/ardour{}", version()));
    let mut scanner = at_home(Command::new(format!("{library}/ardour-vst3-scanner")), home);
    assert!(scanner.env("LD_LIBRARY_PATH", &library).arg("-f").arg(install(home)).output().unwrap().status.success());
    let config = home.join(format!(".config/ardour{}", version()));
    fs::create_dir_all(&config).unwrap();
    // Without a cache version as new as its own, Ardour sets the scan aside.
    let options = r#"<Option name="use-vst3" value="1"/><Option name="plugin-cache-version" value="99999"/>"#;
    fs::write(config.join("config"), format!("<Ardour><Config>{options}</Config></Ardour>")).unwrap();
    let presets = home.join(".vst3/presets/Patchwire/Patchwire Stage");
    fs::create_dir_all(&presets).unwrap();
    let saved = project(&demo(Family::Stage, 0), &[]);
    preset::save(&presets.join("organ.vstpreset"), &saved).unwrap();
    let stage = patchwire::library::instrument(Family::Stage);
    let expected = patchwire::engine::recording::recall(stage, &saved.patch).unwrap();
    let seconds = expected.last().unwrap().0.as_secs_f32() * 2.0 + 2.0;

    let [recall, moved] = play(home, &stage.info(stage.find(DRAWBAR).unwrap()).name, seconds);

    // Exactly these: Ardour also writes back the hidden parameters that stand for MIDI controllers.
    assert_eq!(recall, expected.into_iter().map(|(_, message)| message).collect::<Vec<_>>());
    // Ardour resets every channel as it closes.
    let is_reset = |message: &&Vec<u8>| matches!(message[..], [0xB0..=0xBF, 64 | 121 | 123, 0]);
    assert_eq!(moved.iter().filter(|message| !is_reset(message)).collect::<Vec<_>>(), [&DRAWBAR_AT_8]);
}
