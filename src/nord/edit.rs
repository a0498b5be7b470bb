//! Changing a program in place. Only a control's own bits change, and everything here is real-time.

use super::display::FINE_STEPS;
use super::model::{BODY, VERSION};
use super::row::Codec;
use super::{Control, Located, Model, Morph, NO_PANEL, Panel, TOUCHED, View};
use crate::patch::CellsMut;

/// Which other controls read differently after an edit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    Itself,
    /// The same control of the other panel.
    BothPanels,
    Further,
}

/// Clamps `value` to the control's range. Setting what is there already changes nothing.
pub fn set(cells: &mut dyn CellsMut, control: Control, panel: Panel, value: i32) -> Reach {
    let view = View::new(cells);
    let model = view.model;
    let Some(located) = view.locate(control, panel) else { return Reach::Itself };
    let (row, value) = (located.row, located.clamp(value));
    if value == located.value {
        return Reach::Itself;
    }
    let old = view.bits(located.start, row.width) as i32;
    let stored = match row.codec {
        Codec::Plain => value - row.display.min(),
        Codec::Inverted => 1 - value,
        Codec::AnySplit => value,
        Codec::SecondSplit => 1 + value,
        Codec::WithSwitch if value == 0 => old & !1,
        Codec::WithSwitch => value * 2 - 1,
        Codec::Panels => switch_panel(cells, panel, value != 0),
        Codec::Unstored => {
            upgrade(cells);
            value
        }
    };
    put(cells, located.start, row.width, stored);
    touch(cells, &located);
    if control == Control::OscType {
        let wave = View::new(cells).value(Control::OscWave, panel);
        set(cells, Control::OscWave, panel, wave);
    }
    reach(model, &located)
}

/// Makes `morph` take the control to `target`, or leave it alone.
pub fn set_morph(cells: &mut dyn CellsMut, control: Control, panel: Panel, morph: Morph, target: Option<i32>) {
    let view = View::new(cells);
    let Some(located) = view.locate(control, panel) else { return };
    let Some((start, width)) = located.row.morphs else { return };
    let distance = match target {
        Some(_) if control == Control::RotarySpeed => 1,
        Some(target) => located.clamp(target) - located.clamp(located.value),
        None => 0,
    };
    if distance != view.morph_distance(&located, morph) {
        let rest = if view.model == Model::Stage3 { located.row.stage3_rest() } else { 0 };
        let start = view.model.place(start, panel) + morph as usize * width;
        put(cells, start, width, rest + distance);
        touch(cells, &located);
    }
}

fn reach(model: Model, located: &Located) -> Reach {
    let row = located.row;
    if matches!(row.codec, Codec::Panels | Codec::Unstored) || model.is_entangled(row.control) {
        Reach::Further
    } else if row.control.is_per_panel() && located.is_stored_once(model) {
        Reach::BothPanels
    } else {
        Reach::Itself
    }
}

/// Gives what to store. With both panels off, the file's bits keep the last one on.
fn switch_panel(cells: &mut dyn CellsMut, panel: Panel, on: bool) -> i32 {
    let view = View::new(cells);
    let other_is_on = view.value(Control::PanelOn, panel.other()) != 0;
    let focus = if view.model == Model::Stage2 { view.value(Control::Focus, panel) } else { 0 };
    cells.put(NO_PANEL, (!on && !other_is_on).then_some(1));
    if on && other_is_on {
        return 2 + focus;
    }
    let alone = if other_is_on { panel.other() } else { panel };
    set(cells, Control::Focus, panel, alone as i32);
    alone as i32
}

/// Makes an older Stage 3 program one of version 3.03, the first with a pitch stick range.
fn upgrade(cells: &mut dyn CellsMut) {
    const VERSION_WITH_RANGE: u16 = 303;
    let view = View::new(cells);
    let has_coarse_tempo = view.header_number(VERSION) < 301;
    let tempos = Panel::ALL.map(|panel| view.value(Control::DelayTempo, panel));
    cells.put_all(VERSION, &VERSION_WITH_RANGE.to_le_bytes());
    put(cells, BODY * 8, 32, VERSION_WITH_RANGE.into());
    if has_coarse_tempo {
        for (panel, tempo) in Panel::ALL.into_iter().zip(tempos) {
            set(cells, Control::DelayTempo, panel, tempo * FINE_STEPS);
            for morph in Morph::ALL {
                set_morph(cells, Control::DelayTempo, panel, morph, None);
            }
        }
    }
}

fn touch(cells: &mut dyn CellsMut, located: &Located) {
    let mask = 0x80 >> (located.start % 8);
    cells.put_bits(TOUCHED.start + located.start / 8, mask, mask, 0);
}

pub(super) fn put(cells: &mut dyn CellsMut, start: usize, width: usize, stored: i32) {
    let initial = View::new(cells).model.initial();
    let end = start + width;
    let spare = end.next_multiple_of(8) - end;
    let (mut mask, mut bits) = (((1u64 << width) - 1) << spare, u64::from(stored as u32) << spare);
    for index in (start / 8..end.div_ceil(8)).rev() {
        cells.put_bits(index, mask as u8, bits as u8, initial.get(index).copied().unwrap_or(0));
        (mask, bits) = (mask >> 8, bits >> 8);
    }
}
