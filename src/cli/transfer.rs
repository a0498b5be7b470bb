//! Commands that talk to an instrument through a port.

use std::io::{self, Write};
use std::path::Path;
use std::sync::Arc;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};

use super::arguments::{PortNames, Source};
use super::{Outcome, ending, printable, source, warn};
use crate::engine::{Activity, Command, List, Scope, Status};
use crate::library::{self, FileError};
use crate::patch::settings::RECALL;
use crate::patch::{CellsMut, Family, Patch};
use crate::port::{Choice, Link, Ports, names};
use crate::session::state::Saved;
use crate::session::{Session, preset};

const POLL: Duration = Duration::from_millis(20);
const LONGEST_OPENING: Duration = Duration::from_secs(10);

pub fn list_ports() -> Outcome {
    let (outputs, inputs) = Ports::system().choices()?;
    let mut out = io::stdout().lock();
    for (heading, ports) in [("Outputs", outputs), ("Inputs", inputs)] {
        writeln!(out, "{heading}:{}", if ports.is_empty() { " none" } else { "" })?;
        ports.iter().try_for_each(|port| writeln!(out, "  {}", printable(port)))?;
    }
    Ok(())
}

pub fn send(source: &Source, ports: &PortNames, verify: bool) -> Outcome {
    let mut saved = source::prepare(source)?;
    let choice = choose(ports, verify)?;
    let port = choice.output.clone().unwrap_or_default();
    saved.ports = Some(choice);
    saved.patch.put_setting(&RECALL, 0);
    let session = connect(&saved)?;
    let mut status = wait(&session, Command::Send)?;
    let sent = status.sent;
    if verify {
        status = wait(&session, Command::Verify)?;
        if !status.confirmed {
            return Err("the instrument does not hold what was sent".into());
        }
    }
    for entry in
        session.entries().iter().filter(|entry| matches!(entry.list, List::MissingSamples | List::MissingExpansions))
    {
        warn("note", &format!("the instrument lacks {}", entry.name));
    }
    let certainty =
        if status.confirmed { "Read back and confirmed." } else { "Sent, not confirmed: --verify reads it back." };
    Ok(writeln!(
        io::stdout(),
        "{}",
        printable(&format!("\"{}\" went to {port} in {sent} messages. {certainty}", saved.name))
    )?)
}

pub fn fetch(family: Family, ports: &PortNames, output: &Path, studio_set: bool, assignments: &[String]) -> Outcome {
    if studio_set && family != Family::Integra7 {
        return Err("only an INTEGRA-7 has Studio Sets".into());
    }
    if let Some(assignment) = assignments.iter().find(|assignment| !source::is_setting(assignment)) {
        return Err(
            format!("--set {assignment}: fetch takes only settings, and changes nothing in the instrument").into()
        );
    }
    preset::check_extension(output, family).map_err(|cause| FileError::new(output, cause))?;
    let name = output.file_stem().unwrap_or_default().to_string_lossy();
    let mut saved = Saved::new(family, &name, Patch::blank(library::instrument(family).size()));
    source::apply(assignments, &mut saved)?;
    saved.ports = Some(choose(ports, true)?);
    let session = connect(&saved)?;
    wait(&session, Command::Fetch(if studio_set { Scope::Everything } else { Scope::Own }))?;
    if session.sound().patch.is_blank() {
        return Err("the instrument gave nothing".into());
    }
    session.save_as(output)?.inspect(|remark| warn("note", remark));
    Ok(writeln!(io::stdout(), "{}", printable(&format!("Fetched to {}", output.display())))?)
}

pub(super) fn choose(names: &PortNames, needs_input: bool) -> Result<Choice, String> {
    let (outputs, inputs) = Ports::system().scan()?;
    let output = names::search(&names.port, &outputs)?;
    let input = match names.input.as_deref() {
        Some("none") if needs_input => return Err("this needs an input, for the instrument's answers".to_owned()),
        Some("none") => None,
        Some(input) => Some(names::search(input, &inputs)?),
        None => match names::search(&output, &inputs).or_else(|_| names::search(&names.port, &inputs)) {
            Err(cause) if needs_input => {
                return Err(format!("name the instrument's input with --input, since {cause}"));
            }
            found => found.ok(),
        },
    };
    Ok(Choice { output: Some(output), input })
}

fn connect(saved: &Saved) -> Result<Arc<Session>, ctrlc::Error> {
    ending::defer_interrupts()?;
    let (session, _) = Session::new(saved.family, Ports::system());
    // The patch waits for the command, so that nothing is sent twice.
    let mut held = saved.clone();
    held.patch.put_setting(&RECALL, 1);
    session.apply(&held);
    session.configure(&RECALL, saved.patch.settings.get(&RECALL));
    Ok(session)
}

/// Gives a command, and shows its progress until the engine has nothing more to do.
fn wait(session: &Session, command: Command) -> Result<Status, String> {
    const STEPS: f32 = 1000.0;
    let bar = ProgressBar::new(STEPS as u64);
    bar.set_style(
        ProgressStyle::with_template("{msg:20} {wide_bar} {percent:>3}%")
            .unwrap_or_else(|_| ProgressStyle::default_bar()),
    );
    session.command(command);
    let start = Instant::now();
    let outcome = loop {
        std::thread::sleep(POLL);
        let overview = session.overview();
        let status = overview.engine;
        match overview.link {
            _ if ending::is_interrupted() => {
                break Err("interrupted, so the instrument may hold part of a sound".to_owned());
            }
            Some(Link::Broken(trouble) | Link::Deaf(trouble)) => break Err(trouble.what),
            Some(Link::Opening) if start.elapsed() > LONGEST_OPENING => break Err("the port did not open".to_owned()),
            Some(Link::Open) if !status.busy => break Ok(status),
            _ => {}
        }
        let (doing, done) = match status.activity {
            Activity::None => ("Sending", status.progress.unwrap_or(0.0)),
            activity => activity.progress(),
        };
        bar.set_message(doing);
        bar.set_position((done * STEPS) as u64);
    };
    bar.finish_and_clear();
    match outcome? {
        Status { problem: Some(problem), .. } if problem.failed => Err(problem.to_string()),
        status => {
            status.problem.inspect(|caution| warn("note", &caution.to_string()));
            Ok(status)
        }
    }
}
