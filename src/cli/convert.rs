//! `patchwire convert`

use std::io::{self, Write};
use std::path::Path;

use super::arguments::Source;
use super::{Outcome, printable, source, warn};
use crate::library;
use crate::patch::{CellsMut, Family, Patch};
use crate::session::preset;
use crate::translate::settings::TARGET;
use crate::translate::{self, Fate};

pub fn convert(source: &Source, output: &Path, full_report: bool) -> Outcome {
    let mut saved = source::prepare(source)?;
    let extension = library::extension(output);
    let owner = library::owner(&extension);
    if let (Family::Stage, Some(owner @ (Family::S3000 | Family::Integra7))) = (saved.family, owner) {
        if source.to.is_some_and(|to| Family::from(to) != owner) {
            return Err(format!(
                "a .{extension} file is for the {}: leave --to out, or make it {}",
                owner.name(),
                owner.key()
            )
            .into());
        }
        saved.patch.put_setting(&TARGET, owner as i32);
    }
    let remark = preset::save(output, &saved)?;
    let mut out = io::stdout().lock();
    writeln!(out, "{}", printable(&format!("Wrote \"{}\" to {}", saved.name, output.display())))?;
    remark.inspect(|remark| warn("note", remark));
    if saved.family == Family::Stage && (owner != Some(Family::Stage) || full_report) {
        report(&mut out, &saved.patch, full_report)?;
    }
    Ok(())
}

fn report(out: &mut impl Write, patch: &Patch, full: bool) -> io::Result<()> {
    let stage = library::instrument(Family::Stage);
    let verdicts = translate::report(patch);
    let count = |is_kind: fn(&Fate) -> bool| verdicts.iter().filter(|verdict| is_kind(&verdict.fate)).count();
    writeln!(
        out,
        "On the {}, of the controls that matter: {} exact, {} approximated, {} dropped.{}",
        library::target(stage, patch).name(),
        count(|fate| *fate == Fate::Exact),
        count(|fate| matches!(fate, Fate::Approximated(_))),
        count(|fate| matches!(fate, Fate::Dropped(_))),
        if full { "" } else { " --report lists them." },
    )?;
    for verdict in verdicts.iter().filter(|_| full) {
        let (key, value) = (stage.info(verdict.field).key, printable(&stage.shown(patch, verdict.field)));
        writeln!(out, "  {key:38} {value:14} {}", verdict.fate)?;
    }
    Ok(())
}
