//! Loading and saving Nord files.

use super::slots::{POSITIONS, SIZE};
use super::{Stage, demos};
use crate::nord::file;
use crate::patch::{CellsMut, Contents, Files, Patch, Program, ReadError};

impl Files for Stage {
    fn read(&self, bytes: &[u8], stem: &str) -> Result<Contents, ReadError> {
        Ok(Contents { programs: vec![file::read(bytes, stem)?], remarks: Vec::new() })
    }

    fn readable(&self) -> &'static [&'static str] {
        file::READABLE
    }

    fn writable(&self) -> &'static [&'static str] {
        file::WRITABLE
    }

    fn write(&self, patch: &Patch, extension: &str) -> Result<Vec<u8>, String> {
        file::write(patch, extension)
    }

    fn place(&self, program: &Program, patch: &mut Patch) {
        if !file::place_preset(program, patch) {
            // The wheel and the pedal stay where the player left them.
            patch.clear(0..POSITIONS.start);
            patch.clear(POSITIONS.end..SIZE);
            program.copy_to(patch);
        }
    }

    fn demos(&self) -> Vec<Program> {
        demos::all()
    }
}
