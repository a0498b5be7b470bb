//! A Nord program translated once, to become an instrument's own.

use super::instrument;
use crate::engine::recording;
use crate::integra7::Part;
use crate::patch::{Cells, CellsMut, Family, Patch, Program};
use crate::s3000;
use crate::translate::settings::{CHANNEL, DUAL_CHANNEL, PARTS, TARGET};

/// What only Patchwire Stage can play. Left on, these would move a synth to a channel of its own.
const PLAYED_BY_STAGE: [&str; 4] = ["a.synth.arp.on", "b.synth.arp.on", "a.synth.kb_hold", "b.synth.kb_hold"];

/// A Stage patch as a patch of `target`'s own.
pub fn translate(nord: &Patch, target: Family, name: &str) -> Patch {
    let mut aimed = nord.clone();
    aimed.put_setting(&TARGET, target as i32);
    let mut translated = recording::translate(instrument(Family::Stage), &aimed, instrument(target).size());
    translated.settings = nord.settings.clone();
    if target == Family::S3000 && translated.byte(s3000::layout::NAME.start).is_some() {
        translated.put_all(s3000::layout::NAME.start, &s3000::name::fit(name));
    }
    translated
}

/// Loads a Nord program into the patch of an INTEGRA-7 or S3000 plugin, and keeps what it does not replace.
pub fn place(program: &Program, target: Family, patch: &mut Patch) {
    let stage = instrument(Family::Stage);
    let mut nord = Patch::blank(stage.size());
    nord.settings = patch.settings.clone();
    stage.place(program, &mut nord);
    for field in PLAYED_BY_STAGE.into_iter().filter_map(|key| stage.find(key)) {
        stage.set(&mut nord, field, 0);
    }
    if target == Family::Integra7 {
        make_room(&mut nord, patch);
    }
    let runs = Program::runs_of(&translate(&nord, target, &program.name));
    let translated = Program { family: target, runs, ..program.clone() };
    match target {
        Family::Integra7 => translated.copy_to(patch),
        _ => instrument(target).place(&translated, patch),
    }
}

/// The six sections take six parts in a row from the instance's own, or else the last six, on its channel.
fn make_room(nord: &mut Patch, patch: &mut Patch) {
    let own = i32::from(Part::bound(patch).number());
    let first = own.min(17 - PARTS.len() as i32);
    for (setting, number) in PARTS.iter().zip(first..) {
        nord.put_setting(setting, number);
        patch.clear(Part::from_number(number).cells());
    }
    nord.put_setting(&CHANNEL, own);
    nord.put_setting(&DUAL_CHANNEL, if own == first + 3 { first } else { first + 3 });
}
