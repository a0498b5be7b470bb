//! From a command's FILE, `--program`, `--to` and `--set` to a patch.

use std::path::Path;

use super::arguments::Source;
use super::warn;
use crate::library::{self, FileError};
use crate::patch::{CellsMut, Contents, Family, Patch, Program, text};
use crate::session::preset;
use crate::session::state::Saved;
use crate::translate::settings::TARGET;

pub fn demos() -> Vec<Program> {
    [Family::Stage, Family::Integra7, Family::S3000]
        .into_iter()
        .flat_map(|family| library::instrument(family).demos())
        .collect()
}

/// A file's programs, or the built-in one that `demo:` names. Remarks are printed.
pub fn read(path: &Path, preferred: Family) -> Result<Vec<Program>, FileError> {
    let Contents { programs, remarks } =
        match path.to_str().and_then(|path| path.strip_prefix("demo:")).filter(|_| !path.exists()) {
            Some(name) => {
                let unknown =
                    |_| FileError::new(path, "there is no such built-in program: `patchwire demos` lists them");
                return library::choose(&demos(), Some(name)).map(|demo| vec![demo.clone()]).map_err(unknown);
            }
            None => preset::read_programs(path, preferred)?,
        };
    for remark in remarks {
        warn("note", &format!("{}: {remark}", path.display()));
    }
    Ok(programs)
}

pub fn prepare(source: &Source) -> Result<Saved, Box<dyn std::error::Error>> {
    let (path, to) = (&source.file, source.to.map(Family::from));
    let mut saved = match preset::read_file(path).transpose()? {
        Some(saved) => saved,
        None => {
            let programs = read(path, to.unwrap_or_default())?;
            let program =
                library::choose(&programs, source.program.as_deref()).map_err(|cause| FileError::new(path, cause))?;
            let instrument = library::instrument(program.family);
            let mut saved = Saved::new(program.family, &program.name, Patch::blank(instrument.size()));
            instrument.suit(program, &mut saved.patch);
            // A setting such as the part decides where the program goes, so it comes first. It is applied
            // again in its turn, since one such as the keygroup decides where the next edit goes.
            let settings: Vec<String> = source.set.iter().filter(|set| is_setting(set)).cloned().collect();
            apply(&settings, &mut saved)?;
            instrument.place(program, &mut saved.patch);
            saved
        }
    };
    match to {
        Some(to) if saved.family == Family::Stage => saved.patch.put_setting(&TARGET, to as i32),
        Some(to) if to != saved.family => {
            let cause = format!(
                "it is a program for the {}, and only Nord programs are translated for other instruments",
                saved.family.name()
            );
            return Err(FileError::new(path, cause).into());
        }
        _ => {}
    }
    apply(&source.set, &mut saved)?;
    Ok(saved)
}

pub fn is_setting(assignment: &str) -> bool {
    assignment.trim_start().starts_with("settings.")
}

/// Applies each `KEY=TEXT` in order.
pub fn apply(assignments: &[String], saved: &mut Saved) -> Result<(), String> {
    let instrument = library::instrument(saved.family);
    let settings = library::settings(instrument);
    for assignment in assignments {
        let (key, typed) =
            assignment.split_once('=').ok_or_else(|| format!("--set {assignment}: write it as KEY=TEXT"))?;
        let key = key.trim();
        let outcome = match (settings.iter().find(|setting| setting.key == key), instrument.find(key)) {
            (Some(setting), _) => match setting.parse(typed) {
                Some(value) => {
                    instrument.configure(&mut saved.patch, setting, value);
                    Ok(())
                }
                None => Err(text::refusal(typed, setting.min..=setting.max, |value| setting.text(value))),
            },
            (None, Some(field)) => instrument.enter(&mut saved.patch, field, typed).map(drop),
            (None, None) => Err(format!(
                "there is no such key: `patchwire keys {}` and `patchwire show` list them",
                saved.family.key()
            )),
        };
        outcome.map_err(|cause| format!("--set {key}: {cause}"))?;
    }
    Ok(())
}
