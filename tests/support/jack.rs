//! A JACK server of a test's own, with no sound card behind it.
#![allow(dead_code, reason = "each test uses a part")]

use std::ffi::OsStr;
use std::process::{Child, Command, Stdio};

use tempfile::NamedTempFile;

/// Waits for a slow client, and so loses no message on a busy machine, but hangs on one that is killed.
pub const PATIENT: &[&str] = &["-S", "-t", "5000", "-d", "dummy", "-r", "48000", "-p", "256"];
/// Goes on without a client that is late, so its cycles are long.
pub const PUNCTUAL: &[&str] = &["-d", "dummy", "-r", "48000", "-p", "1024"];

/// A process that is ended with the test.
pub struct Running(pub Child);

impl Running {
    pub fn start(command: &mut Command) -> Self {
        Self(command.spawn().unwrap_or_else(|error| panic!("{command:?}: {error}")))
    }

    pub fn signal(&self, name: &str) {
        let _ = Command::new("sh").args(["-c", &format!("kill -{name} {}", self.0.id())]).status();
    }

    pub fn has_ended(&mut self) -> bool {
        !matches!(self.0.try_wait(), Ok(None))
    }
}

impl Drop for Running {
    /// Asks politely, so that JACK frees the name.
    fn drop(&mut self) {
        if !self.has_ended() {
            self.signal("CONT");
            self.signal("TERM");
            for _ in 0..2000 {
                if self.has_ended() {
                    return;
                }
                std::thread::sleep(std::time::Duration::from_millis(10));
            }
            let _ = (self.0.kill(), self.0.wait());
        }
    }
}

pub struct Server {
    name: &'static str,
    pub jackd: Running,
    log: NamedTempFile,
}

impl Server {
    /// The name is fixed because JACK has room for eight, and one that died keeps its place.
    pub fn start(name: &'static str, mode: &[&str]) -> Self {
        let mut jackd = Command::new("jackd");
        jackd.args(["-n", name, "-r"]).args(mode);
        jackd.env("JACK_NO_AUDIO_RESERVATION", "1").stdout(Stdio::null());
        let log = NamedTempFile::new().unwrap();
        let server = Self { name, jackd: Running::start(jackd.stderr(log.reopen().unwrap())), log };
        assert!(
            server.command("jack_wait").args(["-w", "-t", "20"]).output().unwrap().status.success(),
            "jackd did not start"
        );
        server
    }

    /// A command that will be this server's client.
    pub fn command(&self, program: impl AsRef<OsStr>) -> Command {
        let mut command = Command::new(program);
        command.env("JACK_DEFAULT_SERVER", self.name).env("JACK_NO_START_SERVER", "1");
        command
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let log = std::fs::read_to_string(self.log.path()).unwrap_or_default();
            eprintln!("jackd ({:?}) said:", self.jackd.0.try_wait());
            log.lines().filter(|line| !line.contains("Process XRun")).for_each(|line| eprintln!("  {line}"));
        }
    }
}
