//! The `patchwire` command.

mod arguments;
mod convert;
pub mod doctor;
mod ending;
mod run;
mod show;
#[cfg(unix)]
mod simulate;
mod source;
mod transfer;

use std::error::Error;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use self::arguments::{Arguments, Command};

type Outcome = Result<(), Box<dyn Error>>;

pub fn main() -> ExitCode {
    let outcome = execute(Arguments::parse().command);
    ending::await_closed_ports();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        // Whoever was reading, such as `head`, has seen enough.
        Err(error) if error.downcast_ref::<io::Error>().is_some_and(|error| error.kind() == ErrorKind::BrokenPipe) => {
            ExitCode::SUCCESS
        }
        Err(error) => {
            warn("error", &error.to_string());
            ExitCode::FAILURE
        }
    }
}

fn execute(command: Command) -> Outcome {
    match command {
        Command::Show { files, json, program } => show::files(&files, json, program.as_deref()),
        Command::Convert { source, output, report } => convert::convert(&source, &output, report),
        Command::Send { source, ports, verify } => transfer::send(&source, &ports, verify),
        Command::Fetch { from, ports, output, studio_set, set } => {
            transfer::fetch(from.into(), &ports, &output, studio_set, &set)
        }
        Command::Doctor { instrument, ports, set, yes } => doctor::doctor(instrument.into(), &ports, &set, yes),
        Command::Ports => transfer::list_ports(),
        Command::Run { plugin, file } => run::editor(plugin.into(), file.as_deref()),
        #[cfg(unix)]
        Command::Simulate { instrument, name } => simulate::simulate(instrument.into(), name.as_deref()),
        #[cfg(not(unix))]
        Command::Simulate { .. } => {
            Err("Windows has no virtual MIDI ports for a simulated instrument to appear on".into())
        }
        Command::Demos => show::demos(),
        Command::Keys { plugin } => show::keys(plugin.into()),
        Command::Completions { shell } => {
            let mut script: Vec<u8> = Vec::new();
            clap_complete::generate(shell, &mut Arguments::command(), "patchwire", &mut script);
            Ok(io::stdout().write_all(&script)?)
        }
    }
}

fn warn(level: &str, message: &str) {
    let lines: Vec<String> = message.lines().map(printable).collect();
    let _ = writeln!(io::stderr(), "{level}: {}", lines.join("\n"));
}

/// Names come from files, and must not steer the terminal.
fn printable(text: &str) -> String {
    text.replace(char::is_control, "\u{FFFD}")
}
