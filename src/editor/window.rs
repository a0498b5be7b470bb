//! The real window, inside a host or by itself. Each opening makes an [`App`] of its own, which
//! goes when the window does, at the size that was saved with the project.

use std::error::Error;
use std::sync::Arc;

use egui::{Context, Ui, Vec2, vec2};
use nice_plug::context::gui::GuiContext;
use nice_plug::editor::dpi::{LogicalSize, NativeSize};
use nice_plug::editor::{Editor, HostMethods, ParentWindowHandle, ResizeHint, SpawnedEditor};
use nice_plug_egui::baseview::{HandlerError, WindowSize};
use nice_plug_egui::{EguiEditorState, EguiNiceSettings, EguiWindow, EguiWindowSettings, Frame};
use nice_plug_egui::{Key, KeyCapture, NiceEguiApp, RepaintNotifier, create_egui_editor};
use parking_lot::Mutex;

use super::app::{App, DEFAULT_SIZE, SMALLEST_SIZE};
use super::closing::{Handle, IS_X11, Lifeline};
use super::history::History;
use super::task::Task;
use crate::session::Session;

const LARGEST_SIZE: Vec2 = vec2(4096.0, 4096.0);

/// What outlasts a window.
#[derive(Default)]
struct Kept {
    history: History,
    /// Pixels to a point before our own zoom, once a window has found it out.
    system_scale: Option<f64>,
}

/// The framework's own editor takes its size once, before any project has been loaded, and never
/// says that a window has closed. So this makes a new one of those for each window.
#[derive(Clone)]
pub struct Windows {
    session: Arc<Session>,
    kept: Arc<Mutex<Kept>>,
}

/// Builds nothing until a window is asked for.
pub fn for_plugin(session: Arc<Session>) -> Option<Windows> {
    Some(Windows { session, kept: Arc::default() })
}

/// Shows the editor as an application, until its window is closed.
pub fn run(session: Arc<Session>) -> Result<(), String> {
    if IS_X11 && std::env::var_os("DISPLAY").is_none_or(|name| name.is_empty()) {
        return Err("there is no display to open a window on: DISPLAY is not set".to_owned());
    }
    let windows = Windows { session, kept: Arc::default() };
    let settings = EguiWindowSettings::new()
        .with_title(windows.title())
        .with_size(logical(windows.points()))
        .with_min_size(Some(logical(SMALLEST_SIZE * windows.zoom())))
        .with_zoom_factor(windows.zoom());
    // SAFETY: This is the command's only window, and no host shares the process.
    unsafe { nice_plug_egui::baseview::assume_standalone_in_process() };
    let window = EguiWindow::create(settings, Open::new(windows, None));
    window
        .map_err(|error| format!("the window cannot be opened: {error}"))?
        .run_until_closed()
        .map_err(|error| format!("the window failed: {error}"))
}

fn logical(size: Vec2) -> LogicalSize<f32> {
    LogicalSize::new(size.x, size.y)
}

impl Windows {
    fn title(&self) -> String {
        format!("Patchwire {}", self.session.family().name())
    }

    fn number(&self, key: &str) -> Option<f32> {
        self.session.view(key)?.parse().ok().filter(|number: &f32| number.is_finite())
    }

    /// The size before zooming.
    fn points(&self) -> Vec2 {
        let saved = self.number("width").zip(self.number("height"));
        saved.map_or(DEFAULT_SIZE, Vec2::from).clamp(SMALLEST_SIZE, LARGEST_SIZE)
    }

    fn zoom(&self) -> f32 {
        self.number("zoom").unwrap_or(1.0).clamp(0.5, 3.0)
    }
}

impl Editor for Windows {
    type Handle = Handle;

    fn spawn(
        &self,
        parent: Option<ParentWindowHandle>,
        wait_for_parent: bool,
        fallback_scale_factor: Option<f64>,
        gui_context: GuiContext,
        host: Option<HostMethods>,
    ) -> Result<SpawnedEditor<Self::Handle>, Box<dyn Error>> {
        let state = EguiEditorState::from_size(logical(self.points()), self.zoom());
        let settings = EguiNiceSettings::new().with_tile(self.title()).with_resize_hint(self.resize_hint());
        let (lifeline, farewell) = Lifeline::new();
        let open = Open::new(self.clone(), Some(lifeline));
        let editor = create_egui_editor(state, RepaintNotifier::new(), settings, open).ok_or("there is no editor")?;
        let spawned = editor.spawn(parent, wait_for_parent, fallback_scale_factor, gui_context, host)?;
        self.kept.lock().system_scale = Some(spawned.window.size().scale_factor);
        Ok(farewell.attach(spawned))
    }

    fn size(&self) -> NativeSize<u32> {
        let scale = self.kept.lock().system_scale.unwrap_or(1.0);
        NativeSize::from_size(logical(self.points() * self.zoom()).into(), scale)
    }

    fn resize_hint(&self) -> ResizeHint {
        ResizeHint::resizable().with_min_logical_size(logical(SMALLEST_SIZE * self.zoom().min(1.0)))
    }
}

/// One window's life.
struct Open {
    windows: Windows,
    app: Option<App>,
    until_first_frame: Option<Task<()>>,
    lifeline: Option<Lifeline>,
}

impl Open {
    fn new(windows: Windows, lifeline: Option<Lifeline>) -> Self {
        Self { windows, app: None, until_first_frame: None, lifeline }
    }

    fn start(&mut self, context: &Context, host: Option<GuiContext>, _frame: &Frame) {
        #[cfg(target_os = "linux")]
        {
            self.until_first_frame = super::first_frame::urge(context, _frame);
        }
        self.lifeline.iter_mut().for_each(Lifeline::tie_to_thread);
        let mut app = App::new(context, self.windows.session.clone(), host);
        app.exchange_history(&mut self.windows.kept.lock().history);
        self.app = Some(app);
    }
}

impl Drop for Open {
    fn drop(&mut self) {
        if let Some(app) = &mut self.app {
            app.exchange_history(&mut self.windows.kept.lock().history);
        }
    }
}

impl nice_plug_egui::App for Open {
    fn build(&mut self, context: Context, frame: &mut Frame) -> Result<(), HandlerError> {
        self.start(&context, None, frame);
        Ok(())
    }

    fn ui(&mut self, ui: &mut Ui, frame: &mut Frame) {
        self.until_first_frame = None;
        if let Some(app) = &mut self.app {
            app.show(ui);
        }
        // The space bar is the DAW's, except in a text box.
        let for_host = if ui.text_edit_focused() { Vec::new() } else { vec![Key::Character(" ".to_owned())] };
        frame.set_key_capture(KeyCapture::IgnoreKeys(for_host));
    }

    fn resized(&mut self, size: WindowSize) {
        let session = &self.windows.session;
        session.set_view("width", &format!("{:.2}", size.logical.width));
        session.set_view("height", &format!("{:.2}", size.logical.height));
        self.windows.kept.lock().system_scale = Some(size.scale_factor / f64::from(self.windows.zoom()));
    }

    fn zoom_factor_changed(&mut self, zoom: f32) {
        self.windows.session.set_view("zoom", &zoom.to_string());
    }
}

impl NiceEguiApp for Open {
    fn build(&mut self, context: Context, host: GuiContext, frame: &mut Frame) -> Result<(), HandlerError> {
        self.start(&context, Some(host), frame);
        Ok(())
    }

    fn ui(&mut self, ui: &mut Ui, frame: &mut Frame) {
        nice_plug_egui::App::ui(self, ui, frame);
    }

    fn resized(&mut self, size: WindowSize) {
        nice_plug_egui::App::resized(self, size);
    }

    fn zoom_factor_changed(&mut self, zoom: f32) {
        nice_plug_egui::App::zoom_factor_changed(self, zoom);
    }
}
