//! Morphs, against dialling their targets in.

use patchwire::nord::{Model, Morph};
use patchwire::patch::{CellsMut, Family, Field, Fields, Patch};
use patchwire::translate::settings::TARGET;
use patchwire::translate::slots::Slot;
use patchwire::translate::{Reading, Stage};

use crate::desk::{Desk, control};
use crate::memory::{Translator, corpus};
use crate::scenes::scene;
use crate::stage::{dial, field, program};

/// Each morph field of this source, with the field that it moves.
fn morph_fields(source: Morph) -> Vec<(Field, Field)> {
    let fields =
        (0..Stage.count()).map(Field).filter(|&field| matches!(Slot::of(field), Slot::Morph(.., own) if own == source));
    fields.map(|morph| (morph, field(Stage.info(morph).key.split_once(".morph.").unwrap().0))).collect()
}

/// Whether the patch has any morph of this source.
fn check(translator: &mut Translator, patch: &Patch, source: Morph, fields: &[(Field, Field)], name: &str) -> bool {
    let (mut morphed, mut dialled) = (patch.clone(), patch.clone());
    for &(morph, control) in fields {
        let none = *Stage.range(patch, morph).start();
        if Stage.get(patch, morph) != none {
            Stage.set(&mut dialled, morph, none);
            Stage.set(&mut dialled, control, Stage.get(patch, morph));
        }
    }
    if dialled == morphed {
        return false;
    }
    for patch in [&mut morphed, &mut dialled] {
        dial(patch, &format!("morph.{}=127", source.key()));
    }
    for target in [Family::Integra7, Family::S3000] {
        morphed.put_setting(&TARGET, target as i32);
        dialled.put_setting(&TARGET, target as i32);
        assert!(translator.wanted(&morphed).memory == translator.wanted(&dialled).memory, "{name} on the {target:?}");
    }
    true
}

#[test]
fn a_full_morph_of_any_control_equals_dialling_its_target() {
    let mut translator = Translator::new();
    let sources = Morph::ALL.map(morph_fields);
    for model in Model::ALL {
        for index in 0..sources[0].len() {
            let (source, (morph, control)) = (Morph::ALL[index % 3], sources[index % 3][index]);
            let key = Stage.info(morph).key;
            let mut patch = scene(model, &key);
            let (min, max) = Stage.range(&patch, control).into_inner();
            let far_end = if Stage.get(&patch, control) > (min + max) / 2 { min } else { max };
            Stage.set(&mut patch, morph, far_end);
            let exists = Stage.shown(&patch, morph) != "n/a";
            assert_eq!(check(&mut translator, &patch, source, &[(morph, control)], &key), exists, "{key}");
        }
    }
}

#[test]
#[cfg_attr(not(has_reference), ignore = "needs PATCHWIRE_REFERENCE")]
fn so_does_every_real_programs() {
    let (mut translator, sources) = (Translator::new(), Morph::ALL.map(morph_fields));
    let mut count = 0;
    for (name, patch) in corpus() {
        for (source, fields) in Morph::ALL.into_iter().zip(&sources) {
            count += usize::from(check(&mut translator, &patch, source, fields, &name));
        }
    }
    assert!(count > 300, "{count}");
}

#[test]
fn played_controllers_move_the_morphs_whose_distances_add() {
    let morphs = "a.organ.preset1.drawbar.4.morph.wheel=4; a.organ.preset1.drawbar.4.morph.pedal=3;
        a.organ.preset1.drawbar.4.morph.aftertouch=8";
    let mut desk = Desk::new(&program(Model::Stage3, morphs));
    let pressure = patchwire::midi::Event::Pressure(127);
    for (channel, event, drawbar) in
        [(1, control(1, 64), 2), (5, control(11, 127), 2), (1, control(11, 127), 5), (1, pressure, 8)]
    {
        desk.play(channel, &[event]);
        assert_eq!(Reading::new(&desk.store, None).drawbars()[3], drawbar);
    }
    assert_eq!(Stage.get(&desk.store, field("morph.wheel")), 64);
}
