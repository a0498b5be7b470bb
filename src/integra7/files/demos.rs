//! Sounds of our own. Their values are guesses: nobody has heard them.

use super::sound::Sound;
use crate::integra7::Draft;
use crate::integra7::control::Variant;
use crate::integra7::layout::{Block, EXT_SOURCE, Part};
use crate::integra7::row::Row;
use crate::integra7::tones::{Selection, ToneKind};
use crate::patch::Program;

pub fn all() -> Vec<Program> {
    let alone = |tone: fn(&mut Sound, Part)| {
        let mut sound = Sound::default();
        tone(&mut sound, Part::FIRST);
        sound
    };
    [alone(pad), alone(organ), trio()].into_iter().flat_map(|sound| sound.into_programs("demo", "")).collect()
}

const fn synth(key: &str) -> &'static Row {
    Block::SnsCommon.row(key)
}

const fn partial(key: &str) -> &'static Row {
    Block::SnsPartial.row(key)
}

fn pad(sound: &mut Sound, part: Part) {
    const SYNTH_PAD: i32 = 36;
    const COMMON: [(&Row, i32); 5] = [
        (synth("partial1.switch"), 1),
        (synth("partial1.select"), 1),
        (synth("partial2.switch"), 1),
        (synth("analog_feel"), 20),
        (synth("category"), SYNTH_PAD),
    ];
    /// For the first and second partials, as on the wire.
    #[rustfmt::skip]
    const PARTIALS: [(&Row, [i32; 2]); 11] = [
        (partial("osc.wave"),                 [0, 2]),
        (partial("osc.detune"),               [58, 70]),
        (partial("filter.cutoff"),            [62, 54]),
        (partial("filter.resonance"),         [24, 10]),
        (partial("filter.env.attack_time"),   [70, 84]),
        (partial("filter.env.decay_time"),    [90, 90]),
        (partial("filter.env.sustain_level"), [60, 50]),
        (partial("filter.env.depth"),         [88, 92]),
        (partial("amp.env.attack_time"),      [44, 52]),
        (partial("amp.env.release_time"),     [68, 72]),
        (partial("amp.pan"),                  [44, 84]),
    ];
    sound.add(Block::SnsCommon.of(part), |common| {
        COMMON.iter().fold(common.name("Wire Pad"), |common, &(row, raw)| common.set(row, raw));
    });
    sound.add(Block::SnsMfx.of(part), |mfx| _ = mfx.choose(const { Block::SnsMfx.variant("Space-D") }));
    for place in Block::SnsPartial.places(part) {
        sound.add(place, |partial| {
            PARTIALS.iter().fold(partial, |partial, (row, raws)| partial.set(row, raws[place.copy % 2]));
        });
    }
    sound.add(Block::SnsMisc.of(part), |_| {});
}

fn organ(sound: &mut Sound, part: Part) {
    const ELECTRIC_ORGAN: i32 = 6;
    const ORGAN: &Variant = Block::SnaCommon.variant("TW Organ");
    const DRAWBARS: [i32; 9] = [8, 8, 8, 3, 0, 0, 0, 2, 0];
    sound.add(Block::SnaCommon.of(part), |common| {
        common.name("Wire Organ").set(const { Block::SnaCommon.row("category") }, ELECTRIC_ORGAN).choose(ORGAN);
        DRAWBARS.into_iter().enumerate().fold(common, |common, (bar, level)| common.slot(bar, level));
    });
    sound.add(Block::SnaMfx.of(part), |mfx| _ = mfx.choose(const { Block::SnaMfx.variant("Rotary 2") }));
}

/// Organ on channel 1, pad on 2, and a kit on 10. The other parts are muted.
fn trio() -> Sound {
    let mut sound = Sound::default();
    let mut common = Draft::new(Block::SetCommon.place());
    common.name("Wire Trio");
    // The Ext Part's input is not ours to change.
    let source = EXT_SOURCE - Block::SetCommon.place().start();
    sound.put(Block::SetCommon.place(), 0, &common.bytes()[..source]);
    sound.put(Block::SetCommon.place(), source + 1, &common.bytes()[source + 1..]);
    sound.add(Block::Reverb.place(), |reverb| _ = reverb.choose(const { Block::Reverb.variant("HALL 1") }));
    for block in [Block::Chorus, Block::Surround, Block::MasterEq] {
        sound.add(block.place(), |_| {});
    }
    for part in Part::all() {
        let selection: Option<Selection> = match part.number() {
            1 => Some(ToneKind::SnAcoustic.first_preset()),
            2 => Some(ToneKind::SnSynth.first_preset()),
            10 => Some(ToneKind::SnDrums.first_preset()),
            _ => None,
        };
        part.strip().for_each(|place| sound.add(place, |_| {}));
        sound.add(Block::Part.of(part), |strip| match selection {
            Some(selection) => _ = strip.select(selection),
            None => _ = strip.set(const { Block::Part.row("mute_switch") }, 1),
        });
    }
    organ(&mut sound, Part::FIRST);
    pad(&mut sound, Part::from_index(1));
    sound
}
