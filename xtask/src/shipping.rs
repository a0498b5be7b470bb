//! Getting the built plugins to where they are used.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs::{self, File};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use zip::ZipWriter;
use zip::write::SimpleFileOptions;

use crate::project::Project;

const CLAP: &str = "Patchwire.clap";
const VST3: &str = "Patchwire.vst3";

pub fn install(project: &Project, cargo_arguments: &[String]) -> Result<()> {
    project.bundle(cargo_arguments)?;
    for (bundle, folder) in [CLAP, VST3].into_iter().zip(plugin_folders()?) {
        for (source, relative) in files(&project.bundled(bundle), Path::new(bundle))? {
            let destination = folder.join(relative);
            // A running DAW has the old file mapped, and would crash if it were overwritten in place.
            let copy = || -> std::io::Result<()> {
                let partial = destination.with_added_extension("partial");
                fs::create_dir_all(destination.parent().unwrap_or(&folder))?;
                fs::copy(&source, &partial)?;
                fs::rename(&partial, &destination)
            };
            copy().with_context(|| format!("could not write {}", destination.display()))?;
        }
        println!("Installed {}", folder.join(bundle).display());
    }
    println!("Rescan plugins in your DAW. For the command: cargo install --locked --path .");
    Ok(())
}

/// The user's own folders for CLAP and VST3, as the two standards give them.
fn plugin_folders() -> Result<[PathBuf; 2]> {
    let home = || std::env::home_dir().context("there is no home folder");
    let base = match OS {
        "macos" => home()?.join("Library/Audio/Plug-Ins"),
        "windows" => PathBuf::from(std::env::var_os("LOCALAPPDATA").context("LOCALAPPDATA is not set")?)
            .join("Programs")
            .join("Common"),
        _ => return Ok([home()?.join(".clap"), home()?.join(".vst3")]),
    };
    Ok([base.join("CLAP"), base.join("VST3")])
}

pub fn package(project: &Project, cargo_arguments: &[String]) -> Result<()> {
    project.bundle(cargo_arguments)?;
    let name = format!("patchwire-{}-{OS}-{ARCH}", project.version);
    let command = project.target.join("release").join(format!("patchwire{EXE_SUFFIX}"));
    let programs = [project.bundled(CLAP), project.bundled(VST3), command].map(|path| (path, 0o755));
    let texts = ["LICENSE", "README.md", "docs"].map(|path| (PathBuf::from(path), 0o644));
    let archive = project.target.join(format!("{name}.zip"));
    let partial = archive.with_added_extension("partial");
    let mut writer = ZipWriter::new(File::create(&partial)?);
    for (path, mode) in programs.into_iter().chain(texts) {
        for (source, relative) in files(&path, &Path::new(&name).join(path.file_name().unwrap_or_default()))? {
            writer.start_file_from_path(relative, SimpleFileOptions::default().unix_permissions(mode))?;
            std::io::copy(
                &mut File::open(&source).with_context(|| format!("could not read {}", source.display()))?,
                &mut writer,
            )?;
        }
    }
    writer.finish()?;
    fs::rename(partial, &archive)?;
    println!("Wrote {}", archive.display());
    Ok(())
}

/// Each file at or under `path`, with its place under `relative`.
fn files(path: &Path, relative: &Path) -> Result<Vec<(PathBuf, PathBuf)>> {
    if !path.is_dir() {
        return Ok(vec![(path.to_owned(), relative.to_owned())]);
    }
    let mut found: Vec<(PathBuf, PathBuf)> = Vec::new();
    for entry in fs::read_dir(path)? {
        let entry = entry?;
        found.extend(files(&entry.path(), &relative.join(entry.file_name()))?);
    }
    found.sort();
    Ok(found)
}
