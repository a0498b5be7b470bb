//! What the engine itself does for each of the user's commands.

use super::Engine;
use crate::engine::follower::Hold;
use crate::engine::{Command, Problem};
use crate::patch::Origin;

impl Engine {
    pub(super) fn obey(&mut self, command: Command) {
        self.commands += 1;
        self.report.problem = None;
        self.status_is_stale = true;
        match command {
            Command::Send => {
                self.follower.reload(Origin::Load);
                self.follower.update_controllers(&mut self.controllers);
                self.forget();
            }
            Command::Fetch(_) if self.follower.hold == Hold::PutBack => self.follower.reload(Origin::HeldLoad),
            _ => {}
        }
        self.catch_up();
        match (command, Self::memory_mut(&mut self.targets, self.family)) {
            (Command::PutBack, Some(memory)) if memory.has_kept() => {
                if std::mem::replace(&mut self.follower.hold, Hold::PutBack) == Hold::Assumed {
                    memory.forget(0..memory.size());
                }
                memory.want_kept();
                self.recall = Some((self.clock, 0));
            }
            (Command::PutBack, _) => {
                return self.fail(
                    format_args!("Nothing was kept to put back."),
                    "A sound is kept only if a return cable was connected before it was overwritten.",
                );
            }
            (Command::Fetch(_), _) if !self.follower.source.is_native() => {
                return self.fail(
                    format_args!("A Nord program cannot be fetched."),
                    "Use the instrument's own Patchwire plugin to fetch its sounds.",
                );
            }
            _ => {}
        }
        if self.consult(|protocol, context| protocol.command(context, command)) != Some(true)
            && command != Command::Send
        {
            let name = self.family.name();
            self.fail(format_args!("The {name} has no such command."), "");
        }
    }

    fn fail(&mut self, what: std::fmt::Arguments, remedy: &'static str) {
        self.report.problem = Some(Problem::failure(what, remedy));
    }
}
