//! `patchwire doctor`: puts our unconfirmed assumptions to a real instrument.
//!
//! Nothing is written until the owner has agreed and a copy is on disk. From then on, whatever
//! happens, the instrument is restored and read back. `docs/hardware-check.md` is the manual.

mod integra7;
mod port;
mod s3000;
mod wire;

use std::fs::File;
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

pub(super) use self::port::doctor;
pub use self::wire::Line;
use self::wire::Wire;
use super::printable;
use crate::patch::{Family, Settings};

/// Long enough for whatever a failed check left on its way to have arrived.
const LULL: Duration = Duration::from_secs(1);

enum Finding {
    Holds(String),
    /// What was seen, and what the owner can do about it.
    Wrong(String, &'static str),
    Untried(&'static str),
}

/// An assumption, and its test.
type Check<P> = (&'static str, fn(&mut P, &mut Wire) -> Result<Finding, String>);

/// The part or program under examination.
trait Patient: Sized + 'static {
    const CHECKS: &[Check<Self>];
    /// Of its copy.
    const EXTENSION: &str;

    /// Only reads. Fails unless the instrument answers and our messages do not come back.
    fn find(wire: &mut Wire, settings: &Settings) -> Result<Self, String>;

    /// What will be touched.
    fn plan(&self) -> String;

    /// Reads all that the checks may change, and gives it as a file.
    fn keep(&mut self, wire: &mut Wire) -> Result<Vec<u8>, String>;

    /// What `patchwire send` needs to aim that file here.
    fn flags(&self) -> String;

    /// Reads what was kept again, and rewrites what differs. `true` if nothing did.
    fn mend(&mut self, wire: &mut Wire) -> Result<bool, String>;
}

/// The person at the terminal.
pub struct Owner<'a> {
    /// Asked once the plan has been printed.
    pub agrees: &'a mut dyn FnMut() -> bool,
    /// Where the copy goes.
    pub folder: &'a Path,
    pub out: &'a mut dyn Write,
}

impl Owner<'_> {
    /// A closed terminal must not stop the restoring, so this cannot fail.
    fn tell(&mut self, text: &str) {
        text.split('\n').for_each(|line| drop(writeln!(self.out, "{}", printable(line))));
    }
}

/// A wrong assumption is a result. An error means that the checks or the restoring did not finish.
pub fn examine(family: Family, settings: &Settings, line: &mut dyn Line, owner: &mut Owner) -> Result<(), String> {
    let wire = &mut Wire::new(line);
    match family {
        Family::S3000 => visit::<s3000::Sampler>(family, settings, wire, owner),
        _ => visit::<integra7::Module>(family, settings, wire, owner),
    }
}

fn visit<P: Patient>(family: Family, settings: &Settings, wire: &mut Wire, owner: &mut Owner) -> Result<(), String> {
    let untouched = |cause: String| format!("{cause}. Nothing was changed");
    let mut patient = P::find(wire, settings).map_err(untouched)?;
    owner.tell(&patient.plan());
    owner.tell("Close any DAW or editor, and leave the instrument alone meanwhile. Ctrl-C stops and restores.");
    if !(owner.agrees)() {
        return Err(untouched("it was not agreed to".to_owned()));
    }
    let copy = patient.keep(wire).map_err(untouched)?;
    let path = save(owner.folder, family, P::EXTENSION, &copy)
        .map_err(|error| untouched(format!("the copy cannot be saved in {}: {error}", owner.folder.display())))?;
    let remedy = format!("patchwire send \"{}\" --port NAME {} --verify", path.display(), patient.flags());
    owner.tell(&format!("A copy is in {}\n", path.display()));

    let checked = P::CHECKS.iter().try_for_each(|(assumption, check)| {
        owner.tell(&match check(&mut patient, wire)? {
            Finding::Holds(seen) => format!("holds    {assumption}: {seen}"),
            Finding::Wrong(seen, advice) => format!("WRONG    {assumption}: {seen}\n         {advice}"),
            Finding::Untried(why) => format!("untried  {assumption}: {why}"),
        });
        Ok::<(), String>(())
    });

    owner.tell("\nRestoring...");
    match (checked, restore(&mut patient, wire)) {
        (Ok(()), Ok(())) => {
            owner.tell("Restored, and read back the same. Please report all of the above, whether or not it holds.");
            Ok(())
        }
        (Err(cause), Ok(())) => Err(format!("{cause}. The instrument was restored, and read back the same")),
        (checked, Err(cause)) => {
            let first = checked.err().map(|cause| format!("{cause}, and ")).unwrap_or_default();
            Err(format!("{first}the instrument was NOT restored: {cause}. To send it the copy:\n  {remedy}"))
        }
    }
}

/// Only a pass that finds nothing to mend counts.
fn restore(patient: &mut impl Patient, wire: &mut Wire) -> Result<(), String> {
    const PASSES: usize = 5;
    wire.is_restoring = true;
    let mut cause = String::new();
    for _ in 0..PASSES {
        wire.listen(LULL);
        cause = match patient.mend(wire) {
            Ok(true) => return Ok(()),
            Ok(false) => "it reads back differently".to_owned(),
            Err(cause) => cause,
        };
    }
    Err(cause)
}

/// Never over an earlier copy, which may be the only good one.
fn save(folder: &Path, family: Family, extension: &str, copy: &[u8]) -> io::Result<PathBuf> {
    let mut number = 1;
    loop {
        let path = folder.join(format!("{}-before-doctor-{number}.{extension}", family.key()));
        match File::create_new(&path) {
            Err(error) if error.kind() == ErrorKind::AlreadyExists => number += 1,
            file => return file.and_then(|mut file| file.write_all(copy).and(file.sync_all())).map(|()| path),
        }
    }
}
