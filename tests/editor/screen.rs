//! A real window on the X display, opened as a host opens it, and a look at its pixels.

use std::time::{Duration, Instant};

use nice_plug::editor::{Editor, EditorHandle, SpawnedEditor};
use patchwire::editor::Windows;
use patchwire::simulator::Simulated;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{AtomEnum, ConnectionExt, ImageFormat, Window};
use x11rb::rust_connection::RustConnection;

use super::studio::Studio;

const PATIENCE: Duration = Duration::from_secs(60);
const LOOK_EVERY: Duration = Duration::from_millis(100);
/// Looks that must agree before the window counts as drawn.
const STEADY_LOOKS: usize = 4;

#[derive(PartialEq)]
pub struct Picture {
    pub size: (u16, u16),
    pub pixels: Vec<[u8; 3]>,
}

pub struct Screen {
    connection: RustConnection,
    title: String,
    pub opened: SpawnedEditor<<Windows as Editor>::Handle>,
}

impl Screen {
    pub fn open<D: Simulated>(windows: &Windows, studio: &Studio<D>) -> Self {
        let (connection, _) = x11rb::connect(None).expect("an X display: run this under xvfb-run");
        // Under the pointer, a control would show its tip.
        let screen = &connection.setup().roots[0];
        let corner = (screen.width_in_pixels as i16 - 1, screen.height_in_pixels as i16 - 1);
        connection.warp_pointer(x11rb::NONE, screen.root, 0, 0, 0, 0, corner.0, corner.1).unwrap().check().unwrap();
        let opened = windows.spawn(None, false, None, studio.context(), None).expect("a window");
        opened.handle.show(&opened.window).expect("a window that shows");
        Self { connection, title: format!("Patchwire {}", studio.session.family().name()), opened }
    }

    /// Waits, while the host goes on processing, until the window holds a steady picture. On a busy
    /// machine the `stale` one can stand for long enough to pass for that.
    pub fn picture<D: Simulated>(&self, studio: &mut Studio<D>, stale: Option<&Picture>) -> Picture {
        let (start, mut last, mut steady) = (Instant::now(), None, 0);
        while start.elapsed() < PATIENCE {
            std::thread::sleep(LOOK_EVERY);
            studio.block();
            let now = self.look().filter(|picture| picture.pixels.iter().any(|pixel| *pixel != picture.pixels[0]));
            steady = if now == last { steady + 1 } else { 0 };
            match now {
                Some(picture) if steady >= STEADY_LOOKS && stale != Some(&picture) => return picture,
                _ => last = now,
            }
        }
        panic!("{} never held a steady picture", self.title)
    }

    fn look(&self) -> Option<Picture> {
        let window = self.find(self.connection.setup().roots[0].root)?;
        let shape = self.connection.get_geometry(window).ok()?.reply().ok()?;
        let image = self.connection.get_image(ImageFormat::Z_PIXMAP, window, 0, 0, shape.width, shape.height, !0);
        let bytes = image.ok()?.reply().ok()?.data;
        let pixels = bytes.as_chunks().0.iter().map(|&[blue, green, red, _]| [red, green, blue]).collect();
        Some(Picture { size: (shape.width, shape.height), pixels })
    }

    fn find(&self, under: Window) -> Option<Window> {
        let name =
            self.connection.get_property(false, under, AtomEnum::WM_NAME, AtomEnum::ANY, 0, 64).ok()?.reply().ok()?;
        if name.value == self.title.as_bytes() {
            return Some(under);
        }
        self.connection.query_tree(under).ok()?.reply().ok()?.children.into_iter().find_map(|child| self.find(child))
    }
}
