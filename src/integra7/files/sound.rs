//! What a file gives of one program, block by block, on its way to becoming a [`Program`].

use std::collections::BTreeMap;

use crate::integra7::Draft;
use crate::integra7::control::Show;
use crate::integra7::layout::{Area, Block, Part, Place};
use crate::integra7::row::Encoding;
use crate::integra7::spot::Spot;
use crate::integra7::tones::{self, Selection, ToneKind};
use crate::patch::{Cells, Family, Program, Run, Setting};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sound(BTreeMap<Place, Vec<Option<u8>>>);

impl Cells for Sound {
    fn byte(&self, cell: usize) -> Option<u8> {
        let place = Place::around(cell)?;
        self.0.get(&place)?[cell - place.start()]
    }

    fn setting(&self, setting: &Setting) -> i32 {
        setting.default
    }
}

impl Sound {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn has(&self, place: Place) -> bool {
        self.0.contains_key(&place)
    }

    pub fn put(&mut self, place: Place, offset: usize, data: &[u8]) {
        let block = self.0.entry(place).or_insert_with(|| vec![None; place.block.size()]);
        block.iter_mut().skip(offset).zip(data).for_each(|(cell, &byte)| *cell = Some(byte));
    }

    pub fn add(&mut self, place: Place, author: impl FnOnce(&mut Draft)) {
        let mut draft = Draft::new(place);
        author(&mut draft);
        self.put(place, 0, draft.bytes());
    }

    pub fn selection(&self, part: Part) -> Option<Selection> {
        Selection::of(part, |cell| self.byte(cell))
    }

    pub fn kinds(&self, part: Part) -> Vec<ToneKind> {
        let has = |&kind: &ToneKind| {
            self.0.range(kind.common().of(part)..).next().is_some_and(|(&at, _)| is_in(at, part, kind))
        };
        ToneKind::ALL.into_iter().filter(has).collect()
    }

    /// Gives each part that selects a user memory the tone that `stored` has for it.
    pub fn attach<'a>(&mut self, stored: impl Fn(ToneKind, usize) -> Option<&'a Sound>) {
        for part in Part::all() {
            let Some(selection @ Selection([_, lsb, program])) = self.selection(part) else { continue };
            let number = u16::from(lsb) << 7 | u16::from(program);
            let kind = selection.kind().filter(|kind| lsb < 64 && kind.user(number) == selection);
            if let Some(tone) = kind.and_then(|kind| stored(kind, number.into())) {
                self.0.extend(tone.0.iter().map(|(place, bytes)| (place.in_part(part), bytes.clone())));
            }
        }
    }

    /// Drops each nibbled value of which some bytes are missing, and counts them.
    pub fn drop_broken_values(&mut self) -> usize {
        let mut dropped = 0;
        for (place, bytes) in &mut self.0 {
            for row in place.block.rows().iter().filter(|row| matches!(row.encoding, Encoding::Nibbles(_))) {
                let value = &mut bytes[row.cells(0)];
                if value.contains(&None) && value.iter().any(Option::is_some) {
                    value.fill(None);
                    dropped += 1;
                }
            }
        }
        self.0.retain(|_, bytes| bytes.iter().any(Option::is_some));
        dropped
    }

    /// A part holds one tone, so any others that the file gives it become programs of their own.
    pub fn into_programs(mut self, format: &'static str, stem: &str) -> Vec<Program> {
        let mut others = Vec::new();
        for part in Part::all() {
            let kinds = self.kinds(part);
            let selected = self.byte(part.selection().start).map(ToneKind::of_bank);
            let Some(&kind) = kinds.iter().find(|&&kind| selected == Some(Some(kind))).or(kinds.first()) else {
                continue;
            };
            for &other in kinds.iter().filter(|&&other| other != kind) {
                let tone = Self(self.0.extract_if(.., |&place, _| is_in(place, part, other)).collect());
                others.extend(tone.into_programs(format, stem));
            }
            // A few parameters with no name are edits of whatever the part holds.
            let is_whole = self.byte(kind.common().of(part).start()).is_some();
            if selected.map_or(is_whole, |selected| selected != Some(kind)) {
                let strip = Block::Part.of(part);
                self.put(strip, part.selection().start - strip.start(), &kind.first_preset().0);
            }
        }
        let runs = self.0.iter().flat_map(|(place, bytes)| {
            let mut start = place.start();
            bytes.split(Option::is_none).map(move |given| {
                let run = Run { start, bytes: given.iter().flatten().copied().collect() };
                start += given.len() + 1;
                run
            })
        });
        let runs = runs.filter(|run| !run.bytes.is_empty()).collect();
        let mut parts = self.0.keys().filter(|place| place.block.area() != Area::Common).map(|place| place.part);
        let only_part = parts.next().filter(|&first| parts.all(|part| part == first));
        let name = name_of(&self, only_part).unwrap_or_else(|| stem.to_owned());
        let program =
            Program { family: Family::Integra7, format, name, category: self.category(only_part).to_owned(), runs };
        std::iter::once(program).chain(others).collect()
    }

    fn category(&self, only_part: Option<Part>) -> &'static str {
        let Some(part) = only_part else { return if self.has(Block::SetCommon.place()) { "Studio Set" } else { "" } };
        let Some(&kind) = self.kinds(part).first() else { return "" };
        let category = kind.blocks().iter().find_map(|block| {
            let row = block.rows().iter().find(|row| row.control.show == Show::Category)?;
            Some(self.byte(block.of(part).start() + row.offset))
        });
        category.map_or("Drums", |value| value.filter(|&value| value != 0).map_or("", tones::category))
    }
}

fn is_in(place: Place, part: Part, kind: ToneKind) -> bool {
    place.part == part && place.block.area() == Area::Tone(kind)
}

/// The Studio Set's name, or else that of `part`'s tone.
pub fn name_of(patch: &dyn Cells, part: Option<Part>) -> Option<String> {
    let tones = part.into_iter().flat_map(|part| ToneKind::ALL.map(|kind| kind.common().of(part)));
    let mut names = std::iter::once(Block::SetCommon.place())
        .chain(tones)
        .map(|place| Spot { place, row: place.block.row_at(0) }.shown(patch));
    names.find(|name| !name.is_empty())
}
