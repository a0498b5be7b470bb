//! Closing a window waits until it has really gone.
//!
//! On X11 a window has a thread of its own, which baseview 0.4 tells to stop but mostly fails to
//! join. The host would be free to unload our code under that thread, or to open the next window
//! before the last had let go. The framework's handle is otherwise passed through unchanged.

use std::cell::Cell;
use std::sync::mpsc::{self, Receiver, Sender};

use nice_plug::editor::dpi::NativeSize;
use nice_plug::editor::{EditorHandle, ParentWindowHandle, SpawnedEditor};
use nice_plug_egui::{EguiEditorHandle, baseview};

use crate::threads::LONGEST_WAIT;

pub const IS_X11: bool = cfg!(all(unix, not(target_os = "macos")));

/// Closing waits until this is dropped.
pub struct Lifeline(Option<Sender<()>>);

impl Lifeline {
    pub fn new() -> (Self, Farewell) {
        let (sender, receiver) = mpsc::channel();
        (Self(IS_X11.then_some(sender)), Farewell(receiver))
    }

    /// Call this on the window's thread, which then holds it to its very end.
    pub fn tie_to_thread(&mut self) {
        thread_local!(static HELD: Cell<Option<Sender<()>>> = const { Cell::new(None) });
        if let Some(sender) = self.0.take() {
            HELD.set(Some(sender));
        }
    }
}

pub struct Farewell(Receiver<()>);

impl Farewell {
    pub fn attach(self, spawned: SpawnedEditor<EguiEditorHandle>) -> SpawnedEditor<Handle> {
        SpawnedEditor { handle: Handle(spawned.handle), window: Window { inner: spawned.window, _farewell: self } }
    }
}

impl Drop for Farewell {
    fn drop(&mut self) {
        let _ = self.0.recv_timeout(LONGEST_WAIT);
    }
}

/// Its fields are dropped in order.
pub struct Window {
    inner: baseview::Window,
    _farewell: Farewell,
}

pub struct Handle(EguiEditorHandle);

impl EditorHandle for Handle {
    type Window = Window;
    type Error = baseview::Error;

    fn run_until_closed(window: Window) -> Result<(), Self::Error> {
        window.inner.run_until_closed()
    }

    fn set_parent(&self, parent: ParentWindowHandle, window: &Window) -> Result<(), Self::Error> {
        self.0.set_parent(parent, &window.inner)
    }

    fn show(&self, window: &Window) -> Result<(), Self::Error> {
        self.0.show(&window.inner)
    }

    fn hide(&self, window: &Window) -> Result<(), Self::Error> {
        self.0.hide(&window.inner)
    }

    fn set_size(&self, size: NativeSize<u32>, window: &Window) -> Result<(), Self::Error> {
        self.0.set_size(size, &window.inner)
    }

    fn host_main_thread_callback(&self, window: &Window) {
        self.0.host_main_thread_callback(&window.inner);
    }

    fn adjust_size(&self, size: NativeSize<u32>, window: &Window) -> Option<NativeSize<u32>> {
        self.0.adjust_size(size, &window.inner)
    }

    fn set_fallback_scale_factor(&self, scale: f64, window: &Window) -> Result<(), Self::Error> {
        self.0.set_fallback_scale_factor(scale, &window.inner)
    }

    fn state_changed(&self) {
        self.0.state_changed();
    }

    fn param_value_changed(&self, id: &str, value: f32) {
        self.0.param_value_changed(id, value);
    }

    /// No parameter can be modulated.
    fn param_modulation_changed(&self, _: &str, _: f32) {}
}
