//! The real window, opened and closed inside a host that is processing.

use std::sync::atomic::{AtomicBool, Ordering};

use clack_extensions::gui::{GuiApiType, GuiConfiguration, PluginGui, Window};
use patchwire::patch::Family;
use patchwire::simulator::S3000Unit;
use x11rb::connection::Connection;
use x11rb::protocol::xproto::{ConnectionExt, CreateWindowAux, ImageFormat, WindowClass};

use crate::clap::In;
use crate::studio::{Studio, demo, state};
use crate::{bytes, millis};

const SIZE: u16 = 400;

#[test]
fn opening_and_closing_each_editor_while_a_note_is_held_sends_nothing() {
    let (x11, screen) = x11rb::connect(None).expect("this test needs a display: run it with `cargo xtask test`");
    let (parent, root) = (x11.generate_id().unwrap(), x11.setup().roots[screen].root);
    x11.create_window(
        0,
        parent,
        root,
        1500,
        780,
        SIZE,
        SIZE,
        0,
        WindowClass::INPUT_OUTPUT,
        0,
        &CreateWindowAux::new().background_pixel(0),
    )
    .unwrap();
    x11.map_window(parent).unwrap().check().unwrap();
    let colours = || {
        let image = x11.get_image(ImageFormat::Z_PIXMAP, parent, 0, 0, SIZE, SIZE, !0).unwrap().reply().unwrap();
        image.data.chunks(4).collect::<std::collections::HashSet<_>>().len()
    };
    for family in Family::ALL {
        let mut studio = Studio::<S3000Unit>::recalled(family, 48_000.0, 512, &state(&demo(family, 0), &[]));
        studio.block(&[(0, In::Midi(vec![0x90, 60, 100]))]);
        let (mut audio, done) = (studio.plugin.audio.take().unwrap(), AtomicBool::new(false));
        let (sent, drawn) = std::thread::scope(|scope| {
            let audio_thread = scope.spawn(|| {
                let blocks = (0..60_000).take_while(|_| !done.load(Ordering::Relaxed));
                blocks
                    .inspect(|_| std::thread::sleep(millis(2)))
                    .flat_map(|_| audio.process(512, &[]))
                    .collect::<Vec<_>>()
            });
            let open_and_close = |round: &u64| {
                let handle = studio.plugin.instance.plugin_handle();
                let gui = handle.get_extension::<PluginGui>().unwrap();
                gui.create(&handle, GuiConfiguration { api_type: GuiApiType::X11, is_floating: false }).unwrap();
                // SAFETY: The parent outlives the editor.
                unsafe { gui.set_parent(&handle, Window::from_x11_handle(parent.into())) }.unwrap();
                // Hosts differ in how soon they show a window that they have made.
                std::thread::sleep(millis(round * round * 20));
                gui.show(&handle).unwrap();
                let drawn = (0..3000).any(|_| {
                    studio.plugin.idle();
                    std::thread::sleep(millis(10));
                    colours() > 20
                });
                gui.destroy(&studio.plugin.instance.plugin_handle());
                drawn && (0..3000).inspect(|_| std::thread::sleep(millis(10))).any(|_| colours() == 1)
            };
            let drawn = (0..5).take_while(open_and_close).count();
            done.store(true, Ordering::Relaxed);
            (audio_thread.join().unwrap(), drawn)
        });
        studio.plugin.audio = Some(audio);
        assert_eq!((drawn, bytes(&sent)), (5, Vec::new()), "{family:?}");
    }
}
