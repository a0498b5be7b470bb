//! Edits from our side, and keeping the host in step with them.

use std::collections::BTreeMap;
use std::sync::atomic::Ordering;
use std::time::{Duration, Instant};

use nice_plug::context::gui::GuiContext;
use nice_plug::prelude::{ParamPtr, PluginState};

use super::Session;
use crate::patch::settings::lane;
use crate::patch::{CellsMut, Field, Origin, Setting};

/// A host that ran a block this lately will run another.
const RUNNING: Duration = Duration::from_millis(50);

impl Session {
    /// A gesture is `begin_edit`, any number of [`Self::edit`]s, and [`Self::end_edit`].
    pub fn begin_edit(&self, field: Field) {
        // SAFETY: As in `tell_host`.
        self.tell_host(field, |host, param, _| unsafe { host.raw_begin_set_parameter(param) });
    }

    /// Takes effect at once, whether or not the host is processing.
    pub fn edit(&self, field: Field, value: i32) {
        self.parameters.edit(field, value);
        self.record(field);
    }

    pub fn end_edit(&self, field: Field) {
        // SAFETY: As in `tell_host`.
        self.tell_host(field, |host, param, _| unsafe { host.raw_end_set_parameter(param) });
    }

    /// Typed entry, as one whole gesture.
    pub fn enter(&self, field: Field, typed: &str) -> Result<(), String> {
        let ripple = self.instrument.enter(&mut self.store.edit(), field, typed)?;
        self.parameters.after_edit(field, ripple);
        self.begin_edit(field);
        self.record(field);
        self.end_edit(field);
        Ok(())
    }

    fn record(&self, field: Field) {
        // SAFETY: As in `tell_host`.
        self.tell_host(field, |host, param, value| unsafe { host.raw_set_parameter_normalized(param, value) });
    }

    /// `tell` gets one of our own parameters, which live as long as `self`.
    fn tell_host(&self, field: Field, tell: impl FnOnce(&GuiContext, ParamPtr, f32)) {
        let host = self.host.lock().clone();
        if let (Some(host), Some((param, value))) = (host, self.parameters.of(field)) {
            tell(&host, param, value);
        }
    }

    pub fn configure(&self, setting: &Setting, value: i32) {
        let _turn = self.details.lock();
        self.parameters.load(|store| {
            let mut patch = store.snapshot();
            if self.instrument.configure(&mut patch, setting, value) {
                store.replace(&patch, Origin::Load);
            } else {
                store.edit().put_setting(setting, value);
            }
        });
        self.parameters.publish_all();
    }

    /// Puts a field on an assignable lane, counted from 0, or clears the lane. Names cannot be automated.
    pub fn assign_lane(&self, index: usize, field: Option<Field>) {
        let field = field.filter(|&field| self.instrument.info(field).kind.is_number());
        self.configure(&lane(index), field.map_or(-1, |field| field.0 as i32));
    }

    /// The framework gives a way to reach the host only while the editor is open.
    pub fn set_host(&self, host: Option<GuiContext>) {
        *self.host.lock() = host;
    }

    /// Has the host read its parameters again if they were changed from our side, which writes no
    /// automation. The editor calls this a few times a second, with no lock held. `false` if it
    /// had to be put off.
    pub fn refresh_host(&self) -> bool {
        let running = self.since_last_block() < RUNNING;
        let Some(host) = self.host.lock().clone().filter(|_| self.parameters.host_is_behind.load(Ordering::Relaxed))
        else {
            return true;
        };
        // `set_state` waits for the next block, which a host that has suspended us never sends.
        if self.signals.active.load(Ordering::Relaxed) && !running {
            return false;
        }
        self.parameters.host_is_behind.store(false, Ordering::Relaxed);
        // The framework has no plainer way to ask. An empty state changes nothing.
        host.set_state(PluginState { version: String::new(), params: BTreeMap::new(), fields: BTreeMap::new() });
        true
    }

    /// At least this long has passed with no block. Only as fine as the calls of it are frequent.
    pub(in crate::session) fn since_last_block(&self) -> Duration {
        let (mut pulse, processed) = (self.pulse.lock(), self.signals.processed.load(Ordering::Relaxed));
        if pulse.0 != processed {
            *pulse = (processed, Instant::now());
        }
        pulse.1.elapsed()
    }
}
