//! However a command ends, it closes its ports first. A client that just vanishes can halt the
//! server, and all its other clients, for minutes.

use std::time::Duration;

use patchwire::patch::Family;
use patchwire::port::Choice;
use patchwire::session::preset;

use crate::jack::{PATIENT, Server};
use crate::rig::{Started, simulate, until, with_server};
use crate::studio;

/// Nothing can close while the server is paused, so a command that ends meanwhile did not wait.
fn assert_closes(server: &Server, mut command: Started, end: impl FnOnce(&mut Started), code: i32) -> String {
    server.jackd.signal("STOP");
    end(&mut command);
    // Longer than a plugin would keep its host waiting.
    std::thread::sleep(Duration::from_secs(4));
    assert!(!command.process.has_ended(), "it left with its ports open:\n{}", command.said());
    server.jackd.signal("CONT");
    until(|| command.process.has_ended());
    assert_eq!(command.process.0.wait().unwrap().code(), Some(code), "{}", command.said());
    command.said()
}

#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn a_finished_send_waits_for_a_slow_server() {
    with_server(PATIENT, |server, folder| {
        let simulator = simulate(server, folder, "integra7");
        let arguments =
            ["send", "demo:1", "--port", "simulated", "--input", "none", "--set", "settings.pacing=Quarter speed"];
        let mut send = Started::new(server, folder, &arguments);
        send.until(|_| simulator.said().lines().count() > 1);
        assert_closes(server, send, |send| send.until(|said| said.contains("Sent, not confirmed")), 0);
    });
}

#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn so_does_the_doctor_when_stopped_at_its_question() {
    with_server(PATIENT, |server, folder| {
        let _simulator = simulate(server, folder, "s3000");
        let mut doctor = Started::new(server, folder, &["doctor", "s3000", "--port", "simulated"]);
        doctor.until(|said| said.contains("Go on?"));
        let said = assert_closes(server, doctor, |doctor| doctor.process.signal("INT"), 1);
        assert!(said.contains("Nothing was changed"), "{said}");
    });
}

#[test]
#[cfg_attr(not(feature = "jack"), ignore = "needs --features jack")]
fn and_the_editor_when_stopped_from_its_terminal() {
    with_server(PATIENT, |server, folder| {
        let simulator = simulate(server, folder, "integra7");
        let mut project = studio::project(&studio::demo(Family::Integra7, 0), &[]);
        project.ports =
            Some(Choice { output: Some("Simulated INTEGRA-7:Simulated INTEGRA-7".to_owned()), input: None });
        std::fs::write(folder.join("project.state"), preset::clap_stream(&project)).unwrap();
        let mut editor = Started::new(server, folder, &["run", "integra7", "project.state"]);
        editor.until(|_| simulator.said().lines().count() > 1);
        assert_closes(server, editor, |editor| editor.process.signal("INT"), 130);
    });
}
