//! Where things are, and how to build them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::system::{self, BUILD};

pub struct Project {
    pub target: PathBuf,
    pub version: String,
}

impl Project {
    /// Changes to the project's top folder.
    pub fn enter() -> Result<Self> {
        // Cargo does not rebuild this after a checkout is copied, so where it was built may be another tree.
        let own = std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or_else(|| env!("CARGO_MANIFEST_DIR").into());
        std::env::set_current_dir(Path::new(&own).join(".."))?;
        let metadata = cargo_metadata::MetadataCommand::new().no_deps().exec()?;
        let package = metadata.packages.iter().find(|package| package.name.as_str() == "patchwire");
        let version = package.context("the patchwire package is missing")?.version.to_string();
        Ok(Self { target: metadata.target_directory.into(), version })
    }

    pub fn bundled(&self, name: &str) -> PathBuf {
        self.target.join("bundled").join(name)
    }

    /// Builds the release bundles.
    pub fn bundle(&self, cargo_arguments: &[String]) -> Result<()> {
        system::require(&[BUILD])?;
        let arguments = [&["--release".to_owned(), "--locked".to_owned()], cargo_arguments].concat();
        nice_plug_xtask::build(&["patchwire".to_owned()], &arguments)?;
        nice_plug_xtask::bundle(&self.target, "patchwire", &arguments, false)
    }

    /// Tells the tests, demo and benchmarks where the bundles are.
    pub fn with_bundle<'a>(&self, command: &'a mut Command) -> &'a mut Command {
        command.env("PATCHWIRE_BUNDLES", self.target.join("bundled"))
    }
}

pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or_else(|| "cargo".into()))
}

pub fn run(command: &mut Command) -> Result<()> {
    let words = [command.get_program()].into_iter().chain(command.get_args()).map(|word| word.to_string_lossy());
    let line = words.collect::<Vec<_>>().join(" ");
    ensure!(command.status().with_context(|| format!("could not run `{line}`"))?.success(), "`{line}` failed");
    Ok(())
}
