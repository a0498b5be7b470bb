//! Patchwire Stage: Nord programs, and what they become on other instruments.
//!
//! A target's rules see the patch only through a [`Reading`], and say through it how faithful each
//! step is. Run with a log they give the [`report`]; run without, they are real-time.

mod activity;
mod controllers;
pub mod curve;
mod demos;
mod fields;
mod files;
mod integra7;
mod painter;
mod player;
pub mod reading;
mod report;
pub mod routing;
mod s3000;
pub mod settings;
pub mod sheet;
pub mod slots;
pub mod sound;
mod watch;

pub use reading::{Dial, Reading};
pub use report::{Fate, Verdict, report};

use crate::engine::notes::Player;
use crate::engine::{Instrument, Memory, Protocol, Source, Update};
use crate::patch::{Family, Settings};
use sheet::Target;

pub struct Stage;

/// The rules for an instrument that is driven by SysEx.
fn target(family: Family) -> Option<&'static Target> {
    match family {
        Family::Integra7 => Some(&integra7::TARGET),
        Family::S3000 => Some(&s3000::TARGET),
        Family::Stage => None,
    }
}

impl Instrument for Stage {
    fn family(&self) -> Family {
        Family::Stage
    }

    fn source(&self) -> Box<dyn Source> {
        Box::new(Translator { painter: painter::Painter::new(), controllers: controllers::Controllers::default() })
    }

    fn protocols(&self) -> Vec<Box<dyn Protocol>> {
        vec![
            Box::new(crate::integra7::Integra7Protocol::default()),
            Box::new(crate::s3000::S3000Protocol::translated()),
        ]
    }

    fn player(&self) -> Box<dyn Player> {
        Box::new(player::StagePlayer::new())
    }
}

struct Translator {
    painter: painter::Painter,
    controllers: controllers::Controllers,
}

impl Source for Translator {
    fn target(&self, settings: &Settings) -> Family {
        settings::family(settings.get(&settings::TARGET))
    }

    fn is_native(&self) -> bool {
        false
    }

    fn update(&mut self, update: &Update, memory: &mut Memory) {
        if let Some(target) = target(self.target(&update.patch.settings)) {
            self.painter.update(target, update, memory);
        }
    }

    fn controllers(&mut self, update: &Update, memory: &mut Memory) {
        self.controllers.update(&Reading::new(update.patch, update.tempo), memory);
    }
}
