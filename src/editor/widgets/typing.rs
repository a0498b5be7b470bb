//! The box in which a value is typed. Enter commits, Escape cancels, and a refusal says why.

use egui::text::{CCursor, CCursorRange};
use egui::{Align2, Area, Context, Frame, Id, Key, Order, Pos2, Response, TextEdit};

use crate::editor::desk::{Control, Desk};
use crate::editor::theme;
use crate::patch::Field;

pub struct Typing {
    field: Field,
    name: String,
    /// The control, which gets the focus back.
    owner: Id,
    at: Pos2,
    text: String,
    refusal: Option<String>,
    /// Until the box has the focus, how many characters to leave unselected.
    opening: Option<usize>,
    /// The key that opened the box is still in this frame's input.
    is_new: bool,
}

impl Typing {
    /// With the present value selected.
    pub fn new(desk: &Desk, control: &Control, owner: &Response) -> Self {
        Self { opening: Some(0), ..Self::starting_with(control, owner, desk.shown(control).trim_end().to_owned()) }
    }

    pub fn starting_with(control: &Control, owner: &Response, text: String) -> Self {
        Self {
            field: control.field,
            name: control.info.name.clone(),
            owner: owner.id,
            at: owner.rect.center(),
            opening: Some(text.chars().count()),
            text,
            refusal: None,
            is_new: true,
        }
    }
}

pub fn show(context: &Context, desk: &mut Desk) {
    let Some(mut typing) = desk.typing.take() else { return };
    if std::mem::take(&mut typing.is_new) {
        context.input_mut(|input| input.events.clear());
    }
    let id = Id::unique("typed value");
    if let Some(kept) = typing.opening.take() {
        let mut state = TextEdit::load_state(context, id).unwrap_or_default();
        let end = CCursor::new(typing.text.chars().count());
        state.cursor.set_char_range(Some(CCursorRange::two(CCursor::new(kept), end)));
        state.store(context, id);
    }
    let area = Area::new(id.with("area")).order(Order::Foreground).pivot(Align2::CENTER_CENTER).fixed_pos(typing.at);
    let shown = area.show(context, |ui| {
        Frame::popup(ui.style()).show(ui, |ui| {
            ui.set_width(190.0);
            ui.small(&typing.name);
            ui.memory_mut(|memory| memory.request_focus(id));
            ui.add(TextEdit::singleline(&mut typing.text).id(id).return_key(None)).accessible_name("Typed value");
            if let Some(refusal) = &typing.refusal {
                ui.colored_label(theme::BAD, refusal);
            }
        })
    });
    let is_pressed = |key| context.input(|input| input.key_pressed(key));
    let is_left = context.input(|input| input.pointer.any_pressed()) && !shown.response.contains_pointer();
    if is_pressed(Key::Enter) {
        typing.refusal = desk.enter(typing.field, &typing.text).err();
    }
    if is_left || is_pressed(Key::Escape) || (is_pressed(Key::Enter) && typing.refusal.is_none()) {
        context.memory_mut(|memory| memory.request_focus(typing.owner));
    } else {
        desk.typing = Some(typing);
    }
}
