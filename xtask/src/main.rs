//! The project's own tasks. Each installs what it needs first.

mod project;
mod shipping;
mod system;

use std::process::Command;

use anyhow::{Result, bail};

use self::project::{Project, cargo, run};
use self::system::{BUILD, HOSTS, WINDOW};

const USAGE: &str = "\
usage: cargo xtask TASK

  demo                         play the built plugin into simulated instruments, in a real host
  test                         run every check
  bundle patchwire --release   build target/bundled/Patchwire.clap and Patchwire.vst3
  install                      build them, and put them in your plugin folders
  package                      build an archive of the plugins, the command and the licence
  bench                        measure the engine against its targets and the baselines
  screenshots [--all FOLDER]   redraw the manual's pictures, or every page into FOLDER

install and package pass any further arguments to cargo, as in --features jack.";

fn main() -> Result<()> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let Some((task, rest)) =
        arguments.split_first().filter(|(task, _)| !matches!(task.as_str(), "help" | "--help" | "-h"))
    else {
        println!("{USAGE}");
        return Ok(());
    };
    let project = Project::enter()?;
    match task.as_str() {
        "bundle" | "bundle-universal" | "known-packages" => {
            system::require(&[BUILD])?;
            nice_plug_xtask::main_with_args("cargo xtask", arguments.clone())
        }
        "demo" => {
            project.bundle(&[])?;
            println!("Building the demo's host...");
            run(project.with_bundle(cargo().args(["run", "--locked", "--quiet", "--example", "demo"])))
        }
        "test" => test(&project),
        "bench" => {
            project.bundle(&[])?;
            run(cargo().args(["build", "--locked", "--release", "--example", "bare_plugin"]))?;
            run(project.with_bundle(cargo().args(["bench", "--locked", "--bench", "wire", "--"]).args(rest)))
        }
        "screenshots" => {
            system::require(&[BUILD, WINDOW])?;
            run(on_a_display().args(["run", "--locked", "--example", "screenshots", "--"]).args(rest))
        }
        "install" => shipping::install(&project, rest),
        "package" => shipping::package(&project, rest),
        _ => bail!("there is no task \"{task}\"\n\n{USAGE}"),
    }
}

fn test(project: &Project) -> Result<()> {
    system::require(&[BUILD, WINDOW, HOSTS])?;
    system::require_components(&["fmt", "clippy"])?;
    run(cargo().args(["fmt", "--all", "--check"]))?;
    run(cargo().args(["clippy", "--locked", "--workspace", "--all-targets", "--", "-D", "warnings"]))?;
    project.bundle(&[])?;
    if std::env::var_os("PATCHWIRE_REFERENCE").is_none() {
        println!("PATCHWIRE_REFERENCE is not set, so the tests that need real program files are skipped.");
    }
    // JACK is the one kind of real port that works on a machine with no sound card.
    let features: &[&str] = if cfg!(target_os = "linux") { &["--features", "jack"] } else { &[] };
    run(project.with_bundle(on_a_display().args(["test", "--locked", "--no-fail-fast"]).args(features)))
}

/// Cargo, with a virtual screen of its own on Linux.
fn on_a_display() -> Command {
    if !cfg!(target_os = "linux") {
        return cargo();
    }
    let mut command = Command::new("xvfb-run");
    command.args(["--auto-servernum", "--server-args=-screen 0 1920x1200x24 -noreset"]).arg(cargo().get_program());
    command
}
