//! Seeded random INTEGRA-7 patches, dumps of them, and their comparison with the simulated unit.

use patchwire::integra7::control::Show;
use patchwire::integra7::layout::EXT_SOURCE;
use patchwire::integra7::{Block, Draft, Part, Place, SIZE, ToneKind};
use patchwire::patch::{Cells, CellsMut, Patch};
use patchwire::simulator::Integra7Unit;

/// A whole tone in `part`, and the selection that makes room for it.
pub fn random_tone(seed: u64, part: Part, kind: ToneKind) -> Patch {
    let mut patch = Patch::blank(SIZE);
    add_tone(&mut patch, &mut fastrand::Rng::with_seed(seed), part, kind);
    patch
}

/// A whole Studio Set. The parts take their kinds of tone from `kinds` in turn.
pub fn random_studio_set(seed: u64, kinds: &[ToneKind]) -> Patch {
    let (mut patch, mut rng) = (Patch::blank(SIZE), fastrand::Rng::with_seed(seed));
    for place in Block::OF_STUDIO_SET.map(Block::place).into_iter().chain(Part::all().flat_map(Part::strip)) {
        add_block(&mut patch, &mut rng, place);
    }
    patch.put(EXT_SOURCE, None);
    for (part, &kind) in Part::all().zip(kinds.iter().cycle()) {
        add_tone(&mut patch, &mut rng, part, kind);
    }
    patch
}

fn add_tone(patch: &mut Patch, rng: &mut fastrand::Rng, part: Part, kind: ToneKind) {
    patch.put_all(part.selection().start, &kind.first_preset().0);
    part.tone_places(kind).for_each(|place| add_block(patch, rng, place));
}

fn add_block(patch: &mut Patch, rng: &mut fastrand::Rng, place: Place) {
    let mut draft = Draft::new(place);
    draft.name(&std::iter::repeat_with(|| rng.alphanumeric()).take(16).collect::<String>());
    if let Some(variant) = rng.choice(place.block.variants()) {
        draft.choose(variant);
        for (index, slot) in variant.slots.iter().enumerate() {
            draft.slot(index, rng.i32(slot.min..=slot.max));
        }
    }
    for row in place.block.rows() {
        if !matches!(row.control.show, Show::Name | Show::Variant | Show::Slot) {
            draft.set(row, rng.i32(row.control.min..=row.control.max));
        }
    }
    patch.put_all(place.start(), draft.bytes());
}

/// A DT1 for device 17, to an address written as in the manual.
pub fn data_set(address: u32, data: &[u8]) -> Vec<u8> {
    let body = [&address.to_be_bytes(), data].concat();
    let checksum = (128 - body.iter().map(|&byte| u32::from(byte)).sum::<u32>() % 128) % 128;
    [&[0xF0, 0x41, 0x10, 0x00, 0x00, 0x64, 0x12], &body[..], &[checksum as u8, 0xF7]].concat()
}

/// Each unbroken run of the patch's bytes within a block, with its address as in the manual.
pub fn runs(patch: &Patch) -> Vec<(u32, Vec<u8>)> {
    let mut runs = Vec::new();
    let mut cell = 0;
    while let Some(skipped) = patch.cells()[cell..].iter().position(|cell| cell.byte().is_some()) {
        cell += skipped;
        let place = Place::around(cell).unwrap();
        let bytes: Vec<u8> = (cell..place.cells().end).map_while(|cell| patch.byte(cell)).collect();
        let address = place.address() + (cell - place.start()) as u32;
        cell += bytes.len();
        runs.push((u32::from_be_bytes([21, 14, 7, 0].map(|shift| (address >> shift & 127) as u8)), bytes));
    }
    runs
}

/// The patch as a librarian would dump it, a message to a block, in an order that `seed` decides.
pub fn shuffled_dump(patch: &Patch, seed: u64) -> Vec<u8> {
    let mut messages: Vec<Vec<u8>> = runs(patch).iter().map(|(address, data)| data_set(*address, data)).collect();
    fastrand::Rng::with_seed(seed).shuffle(&mut messages);
    messages.concat()
}

/// The addresses of the patch's runs that the unit does not hold byte for byte.
pub fn differences(patch: &Patch, unit: &Integra7Unit) -> Vec<String> {
    let differing = runs(patch).into_iter().filter(|(address, data)| unit.read(*address, data.len()) != Some(data));
    differing.map(|(address, _)| format!("{address:08X}")).collect()
}
