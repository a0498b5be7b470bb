//! A port's thread: keeps the connection up, and runs its members' engines in turn on one budget.

use std::any::Any;
use std::collections::HashMap;
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

use super::member::Member;
use super::{Backend, Client, Link, Sender, Trouble, names};
use crate::engine::{Time, Traffic, Turn};
use crate::midi::Reassembler;
use crate::patch::Cells;
use crate::patch::settings::LOOK_AHEAD;

/// The audio thread may not wake us, since that is a system call, so we look this often.
const POLL: Duration = Duration::from_millis(1);
/// midir reports no unplugging, so the list of ports is watched.
const SCAN: Duration = Duration::from_millis(100);
const RETRY: Duration = Duration::from_millis(500);
/// An Akai can hang if its port closes in mid-exchange, and JACK sends only at its next cycle.
const DRAIN: Duration = Duration::from_millis(50);
const LONGEST_DRAIN: Duration = Duration::from_millis(400);

pub enum Order {
    Join(Box<Member>),
    Arrived { input: Arc<str>, piece: Vec<u8> },
    Stop,
}

struct Input {
    port: String,
    reassembler: Reassembler,
    _connection: Box<dyn Any>,
}

/// Whose message last took the line, and until when.
#[derive(Clone, Copy, Default)]
struct Holder {
    member: usize,
    late: Duration,
    until: Time,
}

pub struct Worker {
    backend: Arc<dyn Backend>,
    choice: String,
    orders: mpsc::Sender<Order>,
    start: Instant,
    client: Option<Box<dyn Client>>,
    /// With the port's full name.
    output: Option<(String, Sender)>,
    inputs: HashMap<String, Input>,
    members: Vec<Member>,
    holders: [Holder; 2],
    next_scan: Time,
}

impl Worker {
    pub fn new(backend: Arc<dyn Backend>, choice: String, orders: mpsc::Sender<Order>) -> Self {
        Self {
            backend,
            choice,
            orders,
            start: Instant::now(),
            client: None,
            output: None,
            inputs: HashMap::new(),
            members: Vec::new(),
            holders: Default::default(),
            next_scan: Time::ZERO,
        }
    }

    pub fn run(mut self, inbox: &Receiver<Order>) {
        let mut wait = POLL;
        loop {
            for order in inbox.recv_timeout(wait).into_iter().chain(inbox.try_iter().take(256)) {
                match order {
                    Order::Join(member) => {
                        self.members.push(*member);
                        self.next_scan = Time::ZERO;
                    }
                    Order::Arrived { input, piece } => self.deliver(&input, &piece),
                    Order::Stop => return self.close(),
                }
            }
            self.dismiss_leavers();
            if self.now() >= self.next_scan && !self.members.is_empty() {
                self.scan();
            }
            wait = self.step().saturating_sub(self.now()).min(POLL);
        }
    }

    fn now(&self) -> Time {
        self.start.elapsed()
    }

    fn close(mut self) {
        self.dismiss_leavers();
        if self.output.is_some() {
            let busy = self.holders[Traffic::Protocol as usize].until.saturating_sub(self.now());
            std::thread::sleep((busy + DRAIN).min(LONGEST_DRAIN));
        }
    }

    fn dismiss_leavers(&mut self) {
        while let Some(index) = self.members.iter().position(Member::has_left) {
            for message in self.members.remove(index).releases() {
                transmit(&mut self.output, message.bytes());
            }
            // The line stays taken, but by nobody who could free it early.
            self.holders.iter_mut().for_each(|holder| holder.member = usize::MAX);
        }
    }

    fn scan(&mut self) {
        let outcome = self.connect_output();
        let wanted = |choice: &String| self.members.iter().any(|member| member.input.as_ref() == Some(choice));
        self.inputs.retain(|choice, _| outcome.is_ok() && wanted(choice));
        for index in 0..self.members.len() {
            let link = match (&outcome, self.members[index].input.clone()) {
                (Err(trouble), _) => Link::Broken(trouble.clone()),
                (Ok(()), None) => Link::Open,
                (Ok(()), Some(input)) => self.connect_input(&input).map_or_else(Link::Deaf, |()| Link::Open),
            };
            *self.members[index].station.link.lock() = link;
        }
        self.next_scan = self.now() + if outcome.is_ok() { SCAN } else { RETRY };
    }

    fn connect_output(&mut self) -> Result<(), Trouble> {
        if let (Some(client), Some((port, _))) = (&self.client, &self.output)
            && client.outputs().contains(port)
        {
            return Ok(());
        }
        // A new client too, since the system's MIDI service may be what went away.
        (self.output, self.client) = (None, None);
        self.inputs.clear();
        let unavailable = |cause: String| Trouble { what: format!("{cause}."), remedy: "Patchwire keeps trying." };
        let client = self.client.insert(self.backend.client().map_err(unavailable)?);
        let ports = client.outputs();
        let port = names::resolve(&self.choice, &ports)?;
        self.output = Some((port.to_owned(), client.open_output(port).map_err(|cause| busy(&self.choice, &cause))?));
        self.members.iter_mut().for_each(|member| member.must_start_afresh = true);
        Ok(())
    }

    fn connect_input(&mut self, choice: &str) -> Result<(), Trouble> {
        let Some(client) = &self.client else { return Ok(()) };
        let ports = client.inputs();
        if self.inputs.get(choice).is_some_and(|input| ports.contains(&input.port)) {
            return Ok(());
        }
        self.inputs.remove(choice);
        let port = names::resolve(choice, &ports)?;
        let (orders, input) = (self.orders.clone(), Arc::<str>::from(choice));
        let listener =
            move |piece: &[u8]| drop(orders.send(Order::Arrived { input: input.clone(), piece: piece.to_vec() }));
        let connection = client.open_input(port, Box::new(listener)).map_err(|cause| busy(choice, &cause))?;
        self.inputs.insert(
            choice.to_owned(),
            Input { port: port.to_owned(), reassembler: Reassembler::default(), _connection: connection },
        );
        Ok(())
    }

    fn deliver(&mut self, choice: &str, piece: &[u8]) {
        let now = self.now();
        let Some(input) = self.inputs.get_mut(choice) else { return };
        input.reassembler.feed(piece, |message| {
            for member in self.members.iter().filter(|member| member.input.as_deref() == Some(choice)) {
                if let Some(mut routed) = member.engine(now) {
                    routed.engine.receive(now, message);
                }
            }
        });
    }

    /// Does what is due, and says when the next thing is.
    fn step(&mut self) -> Time {
        let now = self.now();
        for index in 0..self.members.len() {
            self.play(index, now);
        }
        let mut next = self.members.iter().filter_map(Member::next_due).fold(now + POLL, Time::min);
        for traffic in Traffic::ALL {
            next = next.min(self.take_turns(traffic).unwrap_or(next));
        }
        next
    }

    /// Sends a member's notes, and lets its engine take up edits.
    fn play(&mut self, index: usize, now: Time) {
        let member = &mut self.members[index];
        member.collect(now);
        let due = if self.output.is_some() {
            member.take_due(now)
        } else {
            member.drop_waiting();
            Vec::new()
        };
        for (message, _) in due.iter().filter(|(_, by_port)| *by_port) {
            transmit(&mut self.output, message.bytes());
        }
        let Some(mut routed) = member.engine(now) else { return };
        if member.must_start_afresh {
            routed.engine.attach(now, member.input.is_some());
        }
        routed.engine.tick(now);
        for (message, _) in due {
            routed.engine.observe(now, message);
        }
        member.station.finish(&mut routed.engine);
        for traffic in Traffic::ALL {
            let holder = &mut self.holders[traffic as usize];
            if holder.member == index {
                // A reply may have ended the gap.
                holder.until = holder.until.min(routed.engine.free_at(traffic) + holder.late);
            }
        }
        drop(routed);
        member.must_start_afresh = false;
    }

    /// Offers the line to each member in turn, from the one after its last holder.
    fn take_turns(&mut self, traffic: Traffic) -> Option<Time> {
        let holder = self.holders[traffic as usize];
        // Read afresh: time lost since the step began must not come out of the next gap.
        let now = self.now();
        if now < holder.until || self.output.is_none() {
            return self.output.as_ref().map(|_| holder.until);
        }
        let looking_ahead = |member: &&Member| member.station.store.setting(&LOOK_AHEAD) != 0;
        let next_note = self
            .members
            .iter()
            .filter(looking_ahead)
            .map(Member::next_note)
            .reduce(|a, b| a.into_iter().chain(b).min());
        let mut next: Option<Time> = None;
        for turn in 1..=self.members.len() {
            let index = holder.member.wrapping_add(turn) % self.members.len();
            let member = &self.members[index];
            let Some(mut routed) = member.engine(now).filter(|_| !member.is_offline() && !member.must_start_afresh)
            else {
                continue;
            };
            if let Some(note) = next_note {
                routed.engine.look_ahead(note);
            }
            if routed.engine.send(traffic, now, &mut |message| transmit(&mut self.output, message)) == Turn::Sent {
                // If this thread was held up, the message left later than the engine thinks.
                let late = self.start.elapsed().saturating_sub(now);
                self.holders[traffic as usize] =
                    Holder { member: index, late, until: routed.engine.free_at(traffic) + late };
                return Some(self.holders[traffic as usize].until);
            }
            next = next.into_iter().chain(routed.engine.due(traffic)).min();
        }
        next
    }
}

/// A port that fails is closed, and the next scan tries it again.
fn transmit(output: &mut Option<(String, Sender)>, message: &[u8]) -> bool {
    output.take_if(|(_, send)| send(message).is_err());
    output.is_some()
}

fn busy(port: &str, cause: &str) -> Trouble {
    let remedy = "If another program or the DAW is using it, close it there. Patchwire keeps trying.";
    Trouble { what: format!("The MIDI port \"{port}\" could not be opened ({cause})."), remedy }
}
