//! The real window, with OpenGL, on an X display.

use nice_plug::editor::dpi::NativeSize;
use nice_plug::editor::{Editor, EditorHandle};
use patchwire::editor::for_plugin;
use patchwire::patch::Family;
use patchwire::simulator::Integra7Unit;

use crate::screen::Screen;
use crate::studio::Studio;

#[test]
fn each_plugin_opens_a_window_that_draws_and_remembers_its_size() {
    for family in Family::ALL {
        let mut studio = Studio::new(family, Integra7Unit::default());
        let windows = for_plugin(studio.session.clone()).unwrap();
        let screen = Screen::open(&windows, &studio);
        let picture = screen.picture(&mut studio);
        assert_eq!(picture.size, (1200, 780));
        let bright = picture.pixels.iter().filter(|pixel| pixel.iter().all(|&part| part > 180)).count();
        assert!(bright > 10_000, "{} shows no keys or text", family.name());
        screen.opened.handle.set_size(NativeSize { width: 1000, height: 640 }, &screen.opened.window).unwrap();
        assert_eq!(screen.picture(&mut studio).size, (1000, 640));
        drop(screen);
        assert_eq!(std::sync::Arc::strong_count(&studio.session), 2, "only the test and `windows` hold it");
        assert_eq!(studio.cables.sent, [[0; 0]; 0]);

        // As when the project is opened again, and its state arrives after the plugin was made.
        let mut reopened = Studio::new(family, Integra7Unit::default());
        let windows = for_plugin(reopened.session.clone()).unwrap();
        reopened.session.apply(&studio.session.saved());
        reopened.session.set_view("zoom", "1.5");
        assert_eq!((windows.size().width, windows.size().height), (1500, 960));
        assert_eq!(Screen::open(&windows, &reopened).picture(&mut reopened).size, (1500, 960));
    }
}

#[test]
fn the_command_says_when_there_is_no_display() {
    let output = std::process::Command::new(env!("CARGO_BIN_EXE_patchwire"))
        .args(["run", "stage"])
        .env_remove("DISPLAY")
        .output()
        .unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("there is no display"));
}
