//! System packages: installed on Debian and Ubuntu, and named on any other Linux.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result};

use crate::project::{cargo, run};

pub type Packages = &'static [&'static str];

pub const BUILD: Packages = &[
    "gcc",
    "libc6-dev",
    "pkg-config",
    "libasound2-dev",
    "libjack-jackd2-dev",
    "libgl-dev",
    "libx11-xcb-dev",
    "libxcursor-dev",
];
pub const WINDOW: Packages = &["xvfb", "xauth", "libgl1-mesa-dri", "libglx-mesa0", "libegl1", "libxkbcommon-x11-0"];
pub const HOSTS: Packages = &["jackd2", "ardour"];

/// JACK 1 serves as well, and installing JACK 2 would remove it.
const ALTERNATIVES: [(&str, &str); 2] = [("libjack-jackd2-dev", "libjack-dev"), ("jackd2", "jackd1")];

pub fn require(groups: &[Packages]) -> Result<()> {
    if !cfg!(target_os = "linux") {
        return Ok(());
    }
    let packages = groups.concat();
    if !Path::new("/etc/debian_version").exists() {
        println!("This needs your distribution's equivalents of these Debian packages: {}", packages.join(" "));
        return Ok(());
    }
    let has_alternative =
        |package: &str| ALTERNATIVES.iter().any(|&(wanted, other)| wanted == package && is_installed(other));
    let missing: Vec<&str> =
        packages.into_iter().filter(|package| !is_installed(package) && !has_alternative(package)).collect();
    if missing.is_empty() {
        return Ok(());
    }
    let list = missing.join(" ");
    println!("Installing missing system packages with apt-get: {list}");
    // One unreachable source fails the update, and need not fail the install.
    let _ = run(apt_get().arg("update"));
    run(apt_get().args(["install", "--yes", "--no-install-recommends", "--no-remove"]).args(&missing))
        .with_context(|| format!("install these packages yourself, then try again: {list}"))
}

/// Cargo subcommands that rustup installs apart.
pub fn require_components(subcommands: &[&str]) -> Result<()> {
    for &subcommand in subcommands.iter().filter(|subcommand| !succeeds(cargo().args([subcommand, "--version"]))) {
        let component = if subcommand == "fmt" { "rustfmt" } else { subcommand };
        println!("Installing the Rust component {component}");
        run(Command::new("rustup").args(["component", "add", component]))?;
    }
    Ok(())
}

fn is_installed(package: &str) -> bool {
    let query = Command::new("dpkg-query").args(["--show", "--showformat=${db:Status-Status}\n", package]).output();
    query.is_ok_and(|output| String::from_utf8_lossy(&output.stdout).lines().any(|status| status == "installed"))
}

fn apt_get() -> Command {
    let is_root = Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n");
    let mut command = Command::new(if is_root { "env" } else { "sudo" });
    command.args((!is_root).then_some("env")).args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qq"]);
    command
}

fn succeeds(command: &mut Command) -> bool {
    command.stdout(Stdio::null()).stderr(Stdio::null()).status().is_ok_and(|status| status.success())
}
