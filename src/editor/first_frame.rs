//! Sees that an X11 window starts to draw.
//!
//! baseview 0.4 draws when the X server answers its request for a frame, but listens only once the
//! window is shown. If anything asks for a frame before that, as it does when a host takes its
//! time, the answer is lost and the window stays blank for good. So we ask again on its behalf.

use std::error::Error;
use std::time::Duration;

use egui::Context;
use nice_plug_egui::Frame;
use raw_window_handle::{HasWindowHandle, RawWindowHandle};
use x11rb::protocol::present::ConnectionExt;

use super::task::{Reporter, Task};

/// Of baseview's first request. It ignores an answer that it is not waiting for.
const SERIAL: u32 = 0;
const RETRY: Duration = Duration::from_millis(30);

/// Drop the task at the first frame.
pub fn urge(context: &Context, frame: &Frame) -> Option<Task<()>> {
    let window = match frame.baseview_window().window_handle().ok()?.as_raw() {
        RawWindowHandle::Xlib(handle) => u32::try_from(handle.window).ok()?,
        RawWindowHandle::Xcb(handle) => handle.window.get(),
        _ => return None,
    };
    // On a server that cannot be asked, baseview draws by a timer.
    Some(Task::spawn(context, move |reporter| drop(keep_asking(window, reporter))))
}

fn keep_asking(window: u32, reporter: &Reporter<()>) -> Result<(), Box<dyn Error>> {
    let (connection, _) = x11rb::connect(None)?;
    while reporter.is_wanted() {
        connection.present_notify_msc(window, SERIAL, 0, 1, 0)?.check()?;
        std::thread::park_timeout(RETRY);
    }
    Ok(())
}
