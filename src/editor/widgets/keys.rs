//! A piano keyboard that plays. The nearer its front a key is pressed, the harder it is struck.

use std::ops::RangeInclusive;

use egui::{Align2, Color32, Rect, Role, Sense, Ui, WidgetInfo, lerp, vec2};

use crate::editor::desk::Desk;
use crate::editor::theme;
use crate::patch::Family;

pub const PIANO: RangeInclusive<u8> = 21..=108;

pub fn is_black(key: u8) -> bool {
    matches!(key % 12, 1 | 3 | 6 | 8 | 10)
}

/// Every key has a column of the same width at the back, so that ranges can be drawn above them.
pub struct Keys {
    pub rect: Rect,
    pub range: RangeInclusive<u8>,
}

impl Keys {
    /// Of one key's column.
    pub fn pitch(&self) -> f32 {
        self.rect.width() / self.range.len() as f32
    }

    /// The left edge of a key's column.
    pub fn edge(&self, key: i32) -> f32 {
        self.rect.x_range().clamp(self.rect.left() + self.pitch() * (key - i32::from(*self.range.start())) as f32)
    }

    fn shape(&self, key: u8) -> Rect {
        /// Where each key's front begins and ends, in columns from the octave's C.
        #[rustfmt::skip]
        const FRONTS: [(f32, f32); 12] = [
            (0.0, 1.67), (1.0, 2.0), (1.67, 3.33), (3.0, 4.0), (3.33, 5.0), (5.0, 6.75),
            (6.0, 7.0), (6.75, 8.5), (8.0, 9.0), (8.5, 10.25), (10.0, 11.0), (10.25, 12.0),
        ];
        let (left, right) = FRONTS[usize::from(key % 12)];
        let octave = f32::from(key - key % 12) - f32::from(*self.range.start());
        let x = |column: f32| self.rect.x_range().clamp(self.rect.left() + self.pitch() * (octave + column));
        let depth = if is_black(key) { 0.6 } else { 1.0 };
        self.rect.with_min_x(x(left)).with_max_x(x(right) - 1.0).with_max_y(lerp(self.rect.y_range(), depth))
    }

    pub fn show(&self, ui: &Ui, desk: &mut Desk) {
        // Akai calls note 60 C3, and the others C4.
        let middle_c = if desk.session.family() == Family::S3000 { 3 } else { 4 };
        let response = ui.interact(self.rect, ui.make_persistent_id("keys"), Sense::CLICK | Sense::DRAG);
        response.widget_info(|| WidgetInfo::labeled(Role::Button, true, "Keys"));
        let (blacks, whites): (Vec<u8>, Vec<u8>) = self.range.clone().partition(|&key| is_black(key));
        // A tap can come and go within one frame.
        let is_struck = response.is_pointer_button_down_on() || response.clicked();
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| is_struck) {
            let under =
                blacks.iter().chain(&whites).find(|&&key| self.shape(key).expand2(vec2(0.5, 0.0)).contains(pointer));
            if let Some(&key) = under {
                desk.hold_note(key, egui::remap_clamp(pointer.y, self.shape(key).y_range(), 20.0..=127.0) as u8);
            }
        }
        ui.painter().rect_filled(self.rect, 0, theme::WELL);
        for &key in whites.iter().chain(&blacks) {
            let resting = if is_black(key) { theme::BACKGROUND } else { Color32::from_rgb(0xCF, 0xD2, 0xD8) };
            let colour = if desk.held_note() == Some(key) { theme::accent(ui) } else { resting };
            let shape = self.shape(key);
            ui.painter().rect_filled(shape, egui::CornerRadius { nw: 0, ne: 0, sw: 2, se: 2 }, colour);
            if key % 12 == 0 {
                let name = format!("C{}", i32::from(key / 12) - 5 + middle_c);
                let fits = |&size: &f32| theme::width(ui.painter(), &name, size) <= shape.width();
                if let Some(size) = [10.0, 9.0].into_iter().find(fits) {
                    theme::write(ui.painter(), shape, Align2::CENTER_BOTTOM, &name, size, theme::RAISED);
                }
            }
        }
    }
}
