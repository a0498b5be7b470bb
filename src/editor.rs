//! The window.

use std::sync::Arc;

use nice_plug::editor::dpi::LogicalSize;
use nice_plug_egui::{
    EguiEditor, EguiEditorState, EguiNiceSettings, Frame, NiceEguiApp, RepaintNotifier, create_egui_editor,
};

use crate::session::Session;

pub struct App {
    session: Arc<Session>,
}

impl NiceEguiApp for App {
    fn ui(&mut self, ui: &mut egui::Ui, _: &mut Frame) {
        ui.label(self.session.overview().name);
    }
}

pub fn for_plugin(session: Arc<Session>) -> Option<EguiEditor<App>> {
    let state = EguiEditorState::from_size(LogicalSize::new(400.0, 200.0), 1.0);
    create_egui_editor(state, RepaintNotifier::default(), EguiNiceSettings::new(), App { session })
}

/// Shows the editor as an application, until its window is closed.
pub fn run(_session: Arc<Session>) -> Result<(), String> {
    Err("this build has no window".to_owned())
}
