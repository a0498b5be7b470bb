//! Commands that only print.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use serde::{Serialize, Serializer};

use super::{Outcome, printable, source, warn};
use crate::library::{self, FileError};
use crate::patch::{Family, Patch, Program, text};

#[derive(Serialize)]
struct Line<'a> {
    file: &'a str,
    format: &'a str,
    name: &'a str,
    #[serde(serialize_with = "in_order")]
    values: &'a [(String, String)],
}

fn in_order<S: Serializer>(values: &&[(String, String)], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_map(values.iter().map(|(key, text)| (key, text)))
}

/// A bad file is reported and stops nothing, but the command then fails.
pub fn files(paths: &[PathBuf], json: bool, wanted: Option<&str>) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    let mut refused = 0;
    for path in paths {
        let chosen = source::read(path, Family::default()).and_then(|programs| match wanted {
            None => Ok(programs),
            Some(_) => library::choose(&programs, wanted)
                .map(|program| vec![program.clone()])
                .map_err(|cause| FileError::new(path, cause)),
        });
        match chosen {
            Ok(programs) => {
                for (program, number) in programs.iter().zip(1..) {
                    print(&mut out, path, program, (programs.len() > 1).then_some(number), json)?;
                }
            }
            Err(error) if paths.len() == 1 => return Err(error.into()),
            Err(error) => {
                warn("error", &error.to_string());
                refused += 1;
            }
        }
        out.flush()?;
    }
    if refused == 0 { Ok(()) } else { Err(format!("{refused} of {} files could not be read", paths.len()).into()) }
}

fn print(out: &mut impl Write, path: &Path, program: &Program, number: Option<usize>, json: bool) -> io::Result<()> {
    let values = library::instrument(program.family).values(&library::patch_of(program));
    let file = path.to_string_lossy();
    if json {
        let line = Line { file: &file, format: program.format, name: &program.name, values: &values };
        return writeln!(out, "{}", serde_json::to_string(&line)?);
    }
    let number = number.map(|number| format!(", program {number}")).unwrap_or_default();
    writeln!(out, "{}", printable(&format!("{}  ({file}{number}, {})", program.name, program.format)))?;
    let width = values.iter().map(|(key, _)| key.len()).max().unwrap_or(0);
    for (key, text) in &values {
        writeln!(out, "  {key:width$}  {}", printable(text))?;
    }
    writeln!(out)
}

pub fn demos() -> Outcome {
    let mut out = io::stdout().lock();
    for (demo, number) in source::demos().iter().zip(1..) {
        writeln!(out, "demo:{number:<3} {:10} {}", demo.family.name(), demo.name)?;
    }
    Ok(writeln!(out, "\nUse one wherever a command takes a FILE, by its number or as \"demo:NAME\".")?)
}

pub fn keys(family: Family) -> Outcome {
    let mut out = BufWriter::new(io::stdout().lock());
    let instrument = library::instrument(family);
    let patch = Patch::blank(instrument.size());
    for setting in library::settings(instrument) {
        let values = text::choices(setting.min..=setting.max, |value| setting.text(value));
        writeln!(out, "{:44} {:40} {values}\n    {}", setting.key, setting.name, setting.help)?;
    }
    for parameter in instrument.parameters() {
        let (field, info) = (parameter.field, instrument.info(parameter.field));
        let values = match instrument.range(&patch, field) {
            _ if parameter.stretched => "as the type or instrument has it".to_owned(),
            // A blank patch is a Stage 3's.
            range if family == Family::Stage && range.start() == range.end() => "only in a Stage 2 program".to_owned(),
            range => text::choices(range, |value| instrument.text(&patch, field, value)),
        };
        writeln!(out, "{:44} {:40} {values}", info.key, info.name)?;
    }
    Ok(out.flush()?)
}
