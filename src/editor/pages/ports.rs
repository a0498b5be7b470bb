//! Chooses the route. The system's ports are listed only when a list is opened, and off the GUI
//! thread, since a driver can block.

use egui::{Popup, Ui};

use crate::editor::desk::Desk;
use crate::editor::task::Task;
use crate::editor::theme;
use crate::editor::widgets::menu;
use crate::patch::settings::TRACK_REPLIES;
use crate::port::names;

/// The outputs and the inputs.
type Listed = Result<(Vec<String>, Vec<String>), String>;

#[derive(Default)]
pub struct PortChooser {
    listed: Option<Listed>,
    listing: Option<Task<Listed>>,
}

impl PortChooser {
    pub fn show(&mut self, ui: &mut Ui, desk: &Desk) {
        self.listed = Task::finish(&mut self.listing).or(self.listed.take());
        let mut choice = desk.overview.ports.clone();
        let (is_direct, is_hosted) = (choice.output.is_some(), desk.is_hosted);
        ui.weak("Send to");
        self.list(ui, desk, false, if is_hosted { "The track's MIDI output" } else { "No port" }, &mut choice.output);
        if let (false, Some(output), Some(Ok((_, inputs)))) = (is_direct, &choice.output, &self.listed) {
            // The sound leaves at once, and only with an input can what it replaces be kept.
            choice.input = choice.input.or(names::search(output, inputs).ok());
        }
        if is_direct {
            ui.weak("Listen on");
            self.list(ui, desk, true, "Nothing", &mut choice.input);
        }
        ui.weak(match (is_direct, is_hosted) {
            (true, _) if choice.input.is_some() => "Patchwire can fetch from the instrument, and verify what it sends.",
            (true, _) => "With the instrument's MIDI output on an input here, Patchwire can also fetch and verify.",
            (false, true) => {
                "Route this track's MIDI output to the instrument. Some DAWs, Ableton Live among them, drop a \
                 plugin's SysEx: if notes play but the sound does not change, choose the instrument's port here."
            }
            (false, false) => "Choose the port that the instrument is connected to.",
        });
        if is_hosted && !is_direct && desk.patch().setting(&TRACK_REPLIES) == 0 {
            ui.weak("To fetch and verify by the track, switch on Replies on the track in Settings.");
        }
        if choice != desk.overview.ports {
            desk.session.choose_ports(&choice);
        }
    }

    fn list(&mut self, ui: &mut Ui, desk: &Desk, is_input: bool, none: &str, chosen: &mut Option<String>) {
        let name = if is_input { "Input port" } else { "Output port" };
        let button = menu::button(ui, name, chosen.as_deref().unwrap_or(none), ui.available_width());
        if button.clicked() && self.listing.is_none() {
            let ports = desk.session.ports.clone();
            (self.listed, self.listing) = (None, Some(Task::once(ui, move || ports.choices())));
        }
        Popup::menu(&button).width(button.rect.width()).show(|ui| {
            ui.set_min_width(button.rect.width() - 14.0);
            ui.selectable_value(chosen, None, none);
            match self
                .listed
                .as_ref()
                .map(|listed| listed.as_ref().map(|both| if is_input { &both.1 } else { &both.0 }))
            {
                None => _ = ui.weak("Looking for ports"),
                Some(Err(cause)) => _ = ui.colored_label(theme::BAD, cause),
                Some(Ok(ports)) if ports.is_empty() => _ = ui.weak("There are no ports. Is the interface plugged in?"),
                Some(Ok(ports)) => {
                    egui::ScrollArea::vertical().max_height(320.0).min_scrolled_height(320.0).show(ui, |ui| {
                        ports.iter().for_each(|port| _ = ui.selectable_value(chosen, Some(port.clone()), port));
                    });
                }
            }
        });
    }
}
