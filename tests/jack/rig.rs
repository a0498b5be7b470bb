//! Running the command as a JACK server's client.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::Mutex;
use std::time::{Duration, Instant};

use crate::jack::{Running, Server};

pub const SERVER: &str = "patchwire-ports";
const COMMAND: &str = env!("CARGO_BIN_EXE_patchwire");

/// The tests take turns with the one server name.
static TURN: Mutex<()> = Mutex::new(());

pub fn with_server(mode: &[&str], test: impl FnOnce(&Server, &Path)) {
    let _turn = TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
    test(&Server::start(SERVER, mode), tempfile::tempdir().unwrap().path());
}

#[track_caller]
pub fn until(mut condition: impl FnMut() -> bool) {
    let start = Instant::now();
    while !condition() {
        assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
        std::thread::sleep(Duration::from_millis(5));
    }
}

pub fn patchwire(server: &Server, folder: &Path, arguments: &[&str]) -> Result<String, String> {
    let output = server.command(COMMAND).args(arguments).current_dir(folder).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    if output.status.success() { Ok(text(output.stdout)) } else { Err(text(output.stderr)) }
}

/// The command while it runs, with its input held open.
pub struct Started {
    pub process: Running,
    log: PathBuf,
}

impl Started {
    pub fn new(server: &Server, folder: &Path, arguments: &[&str]) -> Self {
        let log = folder.join(format!("{}.log", arguments[0]));
        let (mut command, file) = (server.command(COMMAND), File::create(&log).unwrap());
        command.args(arguments).current_dir(folder).stdin(Stdio::piped());
        Self { process: Running::start(command.stdout(file.try_clone().unwrap()).stderr(file)), log }
    }

    pub fn said(&self) -> String {
        fs::read_to_string(&self.log).unwrap()
    }

    /// Fails at once, with its last words, if the command ends first.
    #[track_caller]
    pub fn until(&mut self, mut condition: impl FnMut(&str) -> bool) {
        until(|| {
            let (has_ended, said) = (self.process.has_ended(), self.said());
            let is_met = condition(&said);
            assert!(is_met || !has_ended, "it ended with {:?}:\n{said}", self.process.0.wait());
            is_met
        });
    }
}

pub fn simulate(server: &Server, folder: &Path, instrument: &str) -> Started {
    let mut simulator = Started::new(server, folder, &["simulate", instrument]);
    simulator.until(|said| said.contains("Listening"));
    simulator
}
