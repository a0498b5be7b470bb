//! Photographs the real window on an X display: the manual's three pictures, or with
//! `--all FOLDER` every view at the default and the smallest size.

#[cfg(target_os = "linux")]
#[path = "../tests/editor"]
#[allow(dead_code, reason = "the tests use the rest")]
mod shared {
    pub mod screen;
    pub mod studio;
    pub mod views;
}

#[cfg(target_os = "linux")]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::error::Error;
    use std::path::Path;

    use nice_plug::editor::EditorHandle;
    use patchwire::editor::{DEFAULT_SIZE, SMALLEST_SIZE, for_plugin};
    use patchwire::patch::Family;
    use patchwire::simulator::{Integra7Unit, S3000Unit, Simulated};
    use shared::{screen::Screen, studio::Studio, views};

    /// `chosen` is the one view that goes into the manual.
    fn photograph<D: Simulated + Default>(
        family: Family,
        chosen: &str,
        folder: Option<&Path>,
    ) -> Result<(), Box<dyn Error>> {
        let sizes = [("default", DEFAULT_SIZE), ("smallest", SMALLEST_SIZE)];
        for (size_name, size) in &sizes[..if folder.is_some() { 2 } else { 1 }] {
            let mut studio = Studio::new(family, D::default());
            views::prepare(&mut studio);
            studio.session.set_view("width", &size.x.to_string());
            studio.session.set_view("height", &size.y.to_string());
            let screen = Screen::open(&for_plugin(studio.session.clone()).ok_or("there is no editor")?, &studio);
            let mut last = None;
            for view in views::all(family).iter().filter(|view| folder.is_some() || view.name == chosen) {
                view.enter(&mut studio);
                screen.opened.handle.state_changed();
                let picture = screen.picture(&mut studio, last.as_ref());
                let path = match folder {
                    Some(folder) => {
                        folder.join(format!("{}-{}-{size_name}.png", family.key(), view.name.replace([' ', '&'], "_")))
                    }
                    None => Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("docs/images/{}.png", family.key())),
                };
                let mut encoder =
                    png::Encoder::new(std::fs::File::create(&path)?, picture.size.0.into(), picture.size.1.into());
                encoder.set_color(png::ColorType::Rgb);
                encoder.write_header()?.write_image_data(picture.pixels.as_flattened())?;
                println!("{}", path.display());
                last = Some(picture);
            }
        }
        Ok(())
    }

    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let folder = match &arguments[..] {
        [] => None,
        [flag, folder] if flag == "--all" => Some(Path::new(folder)),
        _ => return Err("usage: screenshots [--all FOLDER]".into()),
    };
    folder.map(std::fs::create_dir_all).transpose()?;
    photograph::<Integra7Unit>(Family::Stage, "split", folder)?;
    photograph::<Integra7Unit>(Family::Integra7, "tone", folder)?;
    photograph::<S3000Unit>(Family::S3000, "layers", folder)
}

#[cfg(not(target_os = "linux"))]
fn main() {
    eprintln!("The screenshots are taken on Linux, under Xvfb.");
    std::process::exit(1);
}
