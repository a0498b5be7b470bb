//! What a patch asks of its target.

use std::collections::BTreeMap;

use patchwire::engine::{Instrument, Memory, Source, Update, Urgency, controllers};
use patchwire::integra7;
use patchwire::patch::{Changes, Fields, Files, Patch};
use patchwire::translate::Stage;

pub type Bytes = BTreeMap<usize, u8>;

/// Translates one patch after another, each from nothing.
pub struct Translator {
    source: Box<dyn Source>,
    memories: [Memory; 2],
    pub tempo: Option<f32>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Wanted {
    pub memory: Bytes,
    pub controllers: Bytes,
}

impl Translator {
    pub fn new() -> Self {
        let size = Stage.protocols().iter().map(|protocol| protocol.size()).max().unwrap_or(integra7::SIZE);
        Self { source: Stage.source(), memories: [size, controllers::SIZE].map(Memory::new), tempo: None }
    }

    pub fn wanted(&mut self, patch: &Patch) -> Wanted {
        let mut changes = Changes::none(Stage.size());
        changes.include_everything();
        let update = Update { patch, changes: &changes, urgency: Urgency::Recall, tempo: self.tempo };
        let [memory, controllers] = &mut self.memories;
        memory.release(0..memory.size());
        self.source.update(&update, memory);
        self.source.controllers(&update, controllers);
        Wanted { memory: bytes(memory), controllers: bytes(controllers) }
    }
}

pub fn bytes(memory: &Memory) -> Bytes {
    let next = |from: usize| memory.first_wanted(from..memory.size());
    std::iter::successors(next(0), |cell| next(cell + 1)).map(|cell| (cell, memory.wanted(cell).unwrap())).collect()
}

/// Every program of the folder of real files, with its name.
pub fn corpus() -> impl Iterator<Item = (String, Patch)> {
    let folder = |name| std::fs::read_dir(crate::reference::path("nord/corpus").join(name)).unwrap();
    folder("ns2").chain(folder("ns3")).map(|entry| {
        let path = entry.unwrap().path();
        let mut patch = Patch::blank(Stage.size());
        Stage.place(&Stage.read(&std::fs::read(&path).unwrap(), "").unwrap().programs[0], &mut patch);
        (path.display().to_string(), patch)
    })
}
