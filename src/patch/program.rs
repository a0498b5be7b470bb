//! Programs as files hold them.

use super::{Cell, Cells, CellsMut, Patch};
use crate::midi::dump::DumpError;

/// Which kind of instrument a program, plugin or protocol is for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Family {
    #[default]
    Integra7,
    S3000,
    Stage,
}

impl Family {
    pub const ALL: [Self; 3] = [Self::Integra7, Self::S3000, Self::Stage];

    /// As on the command line and in saved states.
    pub fn key(self) -> &'static str {
        ["integra7", "s3000", "stage"][self as usize]
    }

    pub fn name(self) -> &'static str {
        ["INTEGRA-7", "S3000", "Stage"][self as usize]
    }
}

/// Bytes that lie together in a patch.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Run {
    pub start: usize,
    pub bytes: Vec<u8>,
}

/// One sound from a file. It holds only the bytes that the file gave, so thousands fit in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Program {
    pub family: Family,
    /// The `format` of `patchwire show --json`: `ns3f`, `svd`, `a3p`.
    pub format: &'static str,
    pub name: String,
    /// Empty if it has none.
    pub category: String,
    pub runs: Vec<Run>,
}

impl Program {
    /// The present bytes of `patch`.
    pub fn runs_of(patch: &Patch) -> Vec<Run> {
        let mut runs: Vec<Run> = Vec::new();
        let mut start = 0;
        for cells in patch.cells().split(|&cell| cell == Cell::ABSENT) {
            if !cells.is_empty() {
                runs.push(Run { start, bytes: cells.iter().filter_map(|cell| cell.byte()).collect() });
            }
            start += cells.len() + 1;
        }
        runs
    }

    /// Writes its bytes where the file had them.
    pub fn copy_to(&self, patch: &mut dyn CellsMut) {
        for run in &self.runs {
            patch.put_all(run.start, &run.bytes);
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Contents {
    pub programs: Vec<Program>,
    /// What the user should hear of, such as messages for other devices that were left out.
    pub remarks: Vec<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadError {
    /// Not this instrument's kind of file, so another may try.
    Foreign,
    /// Ours, but unusable. The cause follows the file's name: "its checksum is wrong".
    Damaged(String),
}

impl From<DumpError> for ReadError {
    fn from(error: DumpError) -> Self {
        match error {
            DumpError::Foreign => Self::Foreign,
            damage => Self::Damaged(damage.to_string()),
        }
    }
}

/// An instrument's own file formats. `.syx` and `.mid` are written for every instrument alike,
/// by recording a recall.
pub trait Files: Sync {
    /// Recognises a file by its content. `stem` is its name without the extension.
    fn read(&self, file: &[u8], stem: &str) -> Result<Contents, ReadError>;

    /// Lower-case extensions worth trying when a folder is scanned.
    fn readable(&self) -> &'static [&'static str];

    /// Extensions that [`Self::write`] takes.
    fn writable(&self) -> &'static [&'static str];

    fn write(&self, patch: &Patch, extension: &str) -> Result<Vec<u8>, String>;

    /// Loads `program` into an instance's patch, replacing what it stands for and keeping the rest.
    fn place(&self, program: &Program, patch: &mut Patch);

    /// Sets a blank patch's settings to suit `program`, where no instance has a say: the command
    /// line keeps the part that a tone was dumped from.
    fn suit(&self, _program: &Program, _patch: &mut Patch) {}

    /// The name that the patch holds for itself, if it holds one.
    fn title(&self, _patch: &dyn Cells) -> Option<String> {
        None
    }

    /// Sounds of our own.
    fn demos(&self) -> Vec<Program>;
}
