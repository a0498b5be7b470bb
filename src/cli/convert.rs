//! `patchwire convert`

use std::io::{self, Write};
use std::path::Path;

use super::arguments::Source;
use super::{Outcome, printable, source};
use crate::session::preset;

pub fn convert(source: &Source, output: &Path, _report: bool) -> Outcome {
    let saved = source::prepare(source)?;
    preset::save(output, &saved)?;
    writeln!(io::stdout(), "{}", printable(&format!("Wrote \"{}\" to {}", saved.name, output.display())))?;
    Ok(())
}
