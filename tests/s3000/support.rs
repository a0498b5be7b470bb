//! Programs and patches for the tests.

use std::fs;

use patchwire::patch::{Fields, Files, Patch, Program};
use patchwire::s3000::S3000;

use crate::reference;

pub fn blank() -> Patch {
    Patch::blank(S3000.size())
}

pub fn enter(patch: &mut Patch, key: &str, text: &str) {
    S3000.enter(patch, S3000.find(key).expect(key), text).expect(key);
}

pub fn shown(patch: &Patch, key: &str) -> String {
    S3000.shown(patch, S3000.find(key).expect(key))
}

pub fn patch_of(program: &Program) -> Patch {
    let mut patch = blank();
    S3000.place(program, &mut patch);
    patch
}

pub fn read_one(file: &[u8]) -> Program {
    let mut programs = S3000.read(file, "file").unwrap().programs;
    assert_eq!(programs.len(), 1);
    programs.remove(0)
}

pub fn hex(text: &str) -> Vec<u8> {
    text.split_whitespace().map(|byte| u8::from_str_radix(byte, 16).unwrap()).collect()
}

/// Akai's codes for a name.
pub fn codes(name: &str) -> Vec<u8> {
    let code = |character| "0123456789 ABCDEFGHIJKLMNOPQRSTUVWXYZ#+-.".find(character).unwrap() as u8;
    format!("{name:12}").chars().map(code).collect()
}

/// The file of a program whose keygroups all sound, and differ from those of any other `seed`.
pub fn program_file(name: &str, keygroups: usize, seed: u64) -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(seed);
    let mut file: Vec<u8> = (0..192 * (keygroups + 1)).map(|_| random.u8(1..50)).collect();
    (file[0], file[16], file[42]) = (1, 0, keygroups as u8);
    file[3..15].copy_from_slice(&codes(name));
    file[65..67].fill(0);
    for keygroup in file.chunks_mut(192).skip(1) {
        keygroup[0] = 2;
        for zone in [34, 58, 82, 106] {
            keygroup[zone..zone + 12].copy_from_slice(&codes("SINE"));
        }
        for tune in [5, 48, 72, 96, 120] {
            keygroup[tune] = 0;
        }
    }
    file
}

/// The bytes of a program file that are not the sampler's own pointers and working values.
pub fn editable(file: &[u8]) -> Vec<u8> {
    let is_internal = |index: usize| match index {
        ..192 => matches!(index, 0..=2 | 43 | 109),
        _ => matches!(index % 192, 0..=2 | 32..=33 | 54..=57 | 78..=81 | 102..=105 | 126..=129),
    };
    file.iter().enumerate().map(|(index, &byte)| if is_internal(index) { 0 } else { byte }).collect()
}

pub fn real(relative: &str) -> Vec<u8> {
    fs::read(reference::path(&format!("akai/files/{relative}"))).unwrap()
}

/// Every program file that a sampler saved.
pub fn real_program_files() -> Vec<Vec<u8>> {
    let folders = ["floppy", "library_p", "s3000xl_defaults", "s3000xl_disk"];
    let entries = folders.iter().flat_map(|name| fs::read_dir(reference::path(&format!("akai/files/{name}"))).unwrap());
    let paths = entries.map(|entry| entry.unwrap().path());
    let programs = paths.filter(|path| path.extension().is_some_and(|end| end == "a3p" || end == "P3" || end == "p"));
    programs.map(|path| fs::read(path).unwrap()).collect()
}

/// The 22 programs of an S2000's dump, put together from its nibbles.
pub fn dumped_program_files() -> Vec<Vec<u8>> {
    let mut files: Vec<Vec<u8>> = Vec::new();
    for message in real("sysex/s2000_all_22_programs.syx").split_inclusive(|&byte| byte == 0xF7) {
        if message[3] == 7 {
            files.push(Vec::new());
        }
        let nibbles = &message[message.len() - 385..message.len() - 1];
        files.last_mut().unwrap().extend(nibbles.chunks(2).map(|pair| pair[0] + 16 * pair[1]));
    }
    files
}
