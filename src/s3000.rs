//! The Akai S2800, S3000, S3200, S2000, S3000XL and S3200XL.
//!
//! A patch is the sampler's own bytes: a program with up to 99 keygroups, a multi and a sample
//! header, followed by the controller lanes. [`layout`] says where each lies.

pub mod curves;
mod demos;
mod describe;
mod fields;
mod files;
pub mod keygroups;
pub mod layout;
pub mod message;
pub mod name;
mod protocol;
pub mod row;
pub mod settings;
mod source;
pub mod table;

pub use describe::describe;
pub use protocol::S3000Protocol;

use crate::engine::notes::{Player, Through};
use crate::engine::{Instrument, Protocol, Source};
use crate::patch::Family;

pub struct S3000;

impl Instrument for S3000 {
    fn family(&self) -> Family {
        Family::S3000
    }

    fn source(&self) -> Box<dyn Source> {
        Box::<source::Native>::default()
    }

    fn protocols(&self) -> Vec<Box<dyn Protocol>> {
        vec![Box::<S3000Protocol>::default()]
    }

    fn player(&self) -> Box<dyn Player> {
        Box::new(Through::new(source::channel))
    }
}
