//! The real window, with OpenGL, on an X display.

use std::process::Command;
use std::sync::Arc;

use nice_plug::editor::dpi::NativeSize;
use nice_plug::editor::{Editor, EditorHandle};
use patchwire::editor::for_plugin;
use patchwire::patch::Family;
use patchwire::simulator::Integra7Unit;

use crate::screen::Screen;
use crate::studio::Studio;

/// One test, as windows that were open together would cover one another.
#[test]
fn each_plugin_opens_a_window_that_draws_lets_go_and_remembers_its_size() {
    let open = |family: Family| {
        let mut studio = Studio::new(family, Integra7Unit::default());
        let screen = Screen::open(&for_plugin(studio.session.clone()).unwrap(), &studio);
        let picture = screen.picture(&mut studio, None);
        assert_eq!(picture.size, (1200, 780));
        let bright = picture.pixels.iter().filter(|pixel| pixel.iter().all(|&part| part > 180)).count();
        assert!(bright > 10_000, "{} shows no keys or text", family.name());
        screen.opened.handle.set_size(NativeSize { width: 1000, height: 640 }, &screen.opened.window).unwrap();
        assert_eq!(screen.picture(&mut studio, None).size, (1000, 640));
        drop(screen);
        assert_eq!(Arc::strong_count(&studio.session), 1, "no thread of the window's still holds the instance");
        assert_eq!(studio.cables.sent, [[0; 0]; 0]);
        studio.session.saved()
    };
    let [.., saved] = Family::ALL.map(open);

    // As when the project is opened again, and its state arrives after the plugin was made.
    let mut studio = Studio::new(saved.family, Integra7Unit::default());
    let windows = for_plugin(studio.session.clone()).unwrap();
    studio.session.apply(&saved);
    studio.session.set_view("zoom", "0.75");
    assert_eq!((windows.size().width, windows.size().height), (750, 480));
    assert_eq!(Screen::open(&windows, &studio).picture(&mut studio, None).size, (750, 480));
}

#[test]
fn the_command_says_when_there_is_no_display() {
    let output =
        Command::new(env!("CARGO_BIN_EXE_patchwire")).args(["run", "stage"]).env_remove("DISPLAY").output().unwrap();
    assert!(!output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("there is no display"));
}
