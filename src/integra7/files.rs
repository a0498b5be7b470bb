//! Reading programs, and placing them in an instance's patch.
//!
//! A program that concerns one part loads into the instance's part, wherever it came from. One
//! that concerns several keeps them where they were.

mod demos;
mod dump;
mod sound;
mod svd;

use super::Integra7;
use super::expansions::Expansions;
use super::layout::{Area, Block, Part, Place, STUDIO_SET};
use super::settings::PART;
use super::spot::may_hold;
use super::tones::ToneKind;
use crate::patch::{Cells, CellsMut, Contents, Files, Patch, Program, ReadError, Run};

impl Files for Integra7 {
    fn read(&self, file: &[u8], stem: &str) -> Result<Contents, ReadError> {
        let mut contents = if svd::is_svd(file) { svd::read(file, stem) } else { dump::read(file, stem) }?;
        if let [program] = &contents.programs[..] {
            let needed = Expansions::needed(&|cell| byte_of(&program.runs, cell));
            contents.remarks.extend((!needed.is_empty()).then(|| format!("it needs {needed} in the expansion slots")));
        }
        Ok(contents)
    }

    fn readable(&self) -> &'static [&'static str] {
        &["syx", "mid", "svd"]
    }

    fn writable(&self) -> &'static [&'static str] {
        &[]
    }

    fn write(&self, _patch: &Patch, extension: &str) -> Result<Vec<u8>, String> {
        Err(format!("an INTEGRA-7 program cannot be written as .{extension}: use .syx or .mid"))
    }

    fn place(&self, program: &Program, patch: &mut Patch) {
        let runs = moved(&program.runs, Part::bound(patch));
        let has = |cells: std::ops::Range<usize>| {
            runs.iter().any(|run| run.start < cells.end && cells.start < run.start + run.bytes.len())
        };
        if has(const { Block::Setup.row("studio_set").cells(Block::Setup.place().start()) }) {
            patch.clear(STUDIO_SET);
        } else if Part::all().all(|part| has(part.selection())) {
            patch.clear(Block::Setup.place().cells());
        }
        for part in Part::all() {
            let kind = ToneKind::ALL.into_iter().find(|&kind| has(part.tone(kind)));
            if has(part.selection()) {
                patch.clear(part.tones());
            } else if let Some(kind) = kind.filter(|&kind| !may_hold(patch, part, kind)) {
                patch.clear(part.tones());
                patch.put_all(part.selection().start, &kind.first_preset().0);
            }
        }
        runs.iter().for_each(|run| patch.put_all(run.start, &run.bytes));
    }

    fn suit(&self, program: &Program, patch: &mut Patch) {
        if let Some(part) = only_part(&program.runs) {
            patch.put_setting(&PART, part.number().into());
        }
    }

    fn title(&self, patch: &dyn Cells) -> Option<String> {
        sound::name_of(patch, Some(Part::bound(patch)))
    }

    fn demos(&self) -> Vec<Program> {
        demos::all()
    }
}

/// Binds an instance to `part`. If the patch holds its own part and no other, that sound moves
/// with it, so that a duplicated track stops writing to the part that it came from.
pub fn rebind(patch: &mut Patch, part: Part) {
    let runs = Program::runs_of(patch);
    if only_part(&runs) == Some(Part::bound(patch)) {
        patch.clear(Part::bound(patch).cells());
        moved(&runs, part).iter().for_each(|run| patch.put_all(run.start, &run.bytes));
    }
    patch.put_setting(&PART, part.number().into());
}

fn byte_of(runs: &[Run], cell: usize) -> Option<u8> {
    let run = runs.get(runs.partition_point(|run| run.start <= cell).checked_sub(1)?)?;
    run.bytes.get(cell - run.start).copied()
}

fn only_part(runs: &[Run]) -> Option<Part> {
    let ends = runs.iter().flat_map(|run| [run.start, (run.start + run.bytes.len()).saturating_sub(1)]);
    let places = ends.filter_map(Place::around).filter(|place| place.block.area() != Area::Common);
    let mut parts = places.map(|place| place.part);
    parts.next().filter(|&first| parts.all(|part| part == first))
}

/// The runs with their only part, if they have just one, moved to `to`. A part on the channel of
/// its number stays so.
fn moved(runs: &[Run], to: Part) -> Vec<Run> {
    let Some(from) = only_part(runs) else { return runs.to_vec() };
    let mut moved = Vec::new();
    for run in runs {
        let (common, own) = run.bytes.split_at(from.cells().start.saturating_sub(run.start).min(run.bytes.len()));
        moved.push(Run { start: run.start, bytes: common.to_vec() });
        let offset = run.start.saturating_sub(from.cells().start);
        let mut bytes = own.to_vec();
        if offset == 0 && bytes.first() == Some(&(from.index() as u8)) {
            bytes[0] = to.index() as u8;
        }
        moved.push(Run { start: to.cells().start + offset, bytes });
    }
    moved.retain(|run| !run.bytes.is_empty());
    moved
}
