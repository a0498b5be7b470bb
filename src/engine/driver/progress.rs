//! The status that the engine publishes.

use super::{Engine, Target, Traffic};
use crate::engine::follower::Hold;
use crate::engine::{Claim, Memory, Status};

impl Engine {
    fn pending(&self) -> usize {
        self.memory().map_or(0, Memory::pending_count) + self.controllers.memory.pending_count()
    }

    pub(super) fn measure_recall(&mut self) {
        let pending = self.pending();
        if let Some((_, most)) = &mut self.recall {
            *most = pending.max(*most);
        }
    }

    pub(super) fn publish(&mut self) {
        self.status_is_stale = false;
        let claim = |target: &Target| target.protocol.claim(&target.memory, &self.follower.patch.settings);
        self.claim = self.target().map_or(Claim { family: self.family, ..Claim::default() }, claim);
        let is_resting = self.is_resting && !self.follower.is_behind;
        let busy = !self.follower.is_whole()
            || self.due(Traffic::Controllers).is_some()
            || self.due(Traffic::Protocol).is_some() && !is_resting;
        let pending = self.pending();
        let recall = self.recall.filter(|&(_, most)| busy && most > 0 && pending > 0);
        let recall = recall
            .map(|(start, most)| (self.clock.saturating_sub(start), 1.0 - (pending as f32 / most as f32).min(1.0)));
        self.panel.status.write(Status {
            pending,
            busy,
            progress: recall.map(|(_, done)| done),
            time_left: recall.filter(|&(_, done)| done > 0.05).map(|(taken, done)| taken.mul_f32((1.0 - done) / done)),
            sent: self.sent,
            commands: self.commands,
            confirmed: self.report.confirmed,
            held: self.follower.hold != Hold::None,
            can_put_back: self.memory().is_some_and(Memory::has_kept),
            load: self.line.load,
            activity: self.report.activity,
            problem: self.report.problem,
            detected: self.report.detected,
            claim: self.claim,
        });
        if std::mem::take(&mut self.report.entries_changed) {
            self.panel.show_entries(&self.report.entries);
        }
    }
}
