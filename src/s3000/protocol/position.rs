//! Where our program is in the sampler's list, which shifts when programs are loaded, made, deleted
//! or sorted. A program is known by its name, and is lost rather than mistaken for another.

use std::time::Duration;

use super::blocks::Blocks;
use crate::engine::Time;
use crate::midi::wire_time;
use crate::s3000::layout::Block;
use crate::s3000::name::{self, Name};

/// A program and its keygroup take two of the sampler's 1,006 blocks.
const MOST_PROGRAMS: usize = 512;
/// After a pause of this long the list is read before the next write.
pub const PAUSE: Duration = Duration::from_millis(250);
/// During a stream of messages it is read this often, or less if that would take a fiftieth of the line.
const INTERVAL: Duration = Duration::from_secs(4);
/// Between those readings the program's name is, which takes 18 ms however long the list.
const GLANCE: Duration = Duration::from_millis(500);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Standing {
    /// No list has been seen: the slot is taken on trust.
    Unseen,
    Found,
    /// The program that we wrote to cannot be told in the list.
    Lost,
    /// The list is too short to have the slot.
    Absent,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    None,
    Moved,
    /// We are back at the slot, which holds another program.
    Replaced,
    Created,
}

pub struct Position {
    slot: usize,
    index: usize,
    pub standing: Standing,
    /// The last list in which the program was found, or the slot was absent.
    list: Vec<Name>,
    /// A name that we have given it since.
    renamed: Option<Name>,
    creating: Option<Name>,
    /// If the program cannot be followed, go back to the slot.
    is_loose: bool,
    listed_at: Time,
    glanced_at: Time,
    is_doubted: bool,
    has_rested: bool,
    /// Read or written since the program was last seen in its place.
    pub unconfirmed: Blocks,
    pub has_unconfirmed_writes: bool,
}

impl Position {
    pub fn new(slot: usize) -> Self {
        Self {
            slot,
            index: slot,
            standing: Standing::Unseen,
            list: Vec::with_capacity(MOST_PROGRAMS),
            renamed: None,
            creating: None,
            is_loose: false,
            listed_at: Time::ZERO,
            glanced_at: Time::ZERO,
            is_doubted: true,
            has_rested: false,
            unconfirmed: Blocks::NONE,
            has_unconfirmed_writes: false,
        }
    }

    pub fn index(&self) -> usize {
        self.index
    }

    pub fn programs(&self) -> usize {
        self.list.len()
    }

    /// As the sampler last listed it.
    pub fn name(&self) -> Option<Name> {
        self.list.get(self.index).copied()
    }

    /// Whether `slot` is where the program already is.
    pub fn choose(&mut self, slot: usize, is_other_sampler: bool) -> bool {
        self.slot = slot;
        let is_there = !is_other_sampler && self.standing == Standing::Found && self.index == slot;
        if !is_there {
            self.drop_program();
        }
        is_there
    }

    fn drop_program(&mut self) {
        self.list.clear();
        (self.index, self.standing, self.is_doubted) = (self.slot, Standing::Unseen, true);
        (self.renamed, self.creating) = (None, None);
    }

    pub fn loosen(&mut self) {
        self.is_loose = self.standing != Standing::Lost;
        self.doubt();
    }

    /// Whether a lost program was given up for the slot.
    pub fn start_over(&mut self) -> bool {
        let was_lost = self.standing == Standing::Lost;
        if was_lost {
            self.drop_program();
        }
        self.loosen();
        was_lost
    }

    pub fn doubt(&mut self) {
        self.is_doubted = true;
    }

    pub fn rest(&mut self) {
        self.has_rested = true;
    }

    pub fn stir(&mut self) {
        self.has_rested = false;
    }

    pub fn needs_checking(&self, now: Time) -> bool {
        let age = now.saturating_sub(self.listed_at);
        let interval = INTERVAL.max(wire_time(self.list.len() * name::LENGTH) * 50);
        self.is_doubted || self.has_rested && age > PAUSE || !self.unconfirmed.is_empty() && age > interval
    }

    pub fn needs_a_glance(&self, now: Time) -> bool {
        let age = now.saturating_sub(self.listed_at.max(self.glanced_at));
        self.standing == Standing::Found && self.has_unconfirmed_writes && age > GLANCE
    }

    /// `name` is what our place in the list answered to, if it answered.
    pub fn glanced(&mut self, now: Time, name: Option<&[u8]>) {
        self.glanced_at = now;
        self.is_doubted |= name != self.renamed.or(self.name()).as_ref().map(|name| &name[..]);
    }

    pub fn rename(&mut self, name: Name) {
        if self.name() != Some(name) || self.renamed.is_some() {
            self.renamed = Some(name);
        }
    }

    /// Whether the program could not be told in the list if it were renamed again first.
    pub fn has_unlisted_name(&self) -> bool {
        self.renamed.is_some() && self.unconfirmed.contains(Block::Header)
    }

    /// A name for a new program that would be in the slot. `None` if it would not be.
    pub fn name_for_new(&self) -> Option<Name> {
        let mut name = const { name::fit("PATCHWIRE") };
        // Digits are their own codes. The slot keeps two instances from choosing the same name.
        name[9..].copy_from_slice(&[100, 10, 1].map(|place| ((self.slot + 1) / place % 10) as u8));
        let candidates = (0..=40).map(|first| {
            name[0] = (name[0] + u8::from(first > 0)) % 41;
            name
        });
        candidates.filter(|_| self.slot == self.list.len()).find(|name| !self.list.contains(name))
    }

    pub fn create(&mut self, name: Name) {
        (self.creating, self.is_doubted) = (Some(name), true);
    }

    /// Takes in a list. One that we did not ask for may be out of date, so can only confirm or move.
    pub fn hear(&mut self, now: Time, names: &[Name], was_asked: bool) -> Option<Change> {
        let names = names.get(..MOST_PROGRAMS).unwrap_or(names);
        let has_program = matches!(self.standing, Standing::Found | Standing::Lost);
        let created = self.creating.and_then(|created| names.iter().position(|&name| name == created));
        let followed = has_program.then(|| self.follow(names)).flatten();
        let (index, change) = match (created, followed) {
            (Some(index), _) => (index, Change::Created),
            (_, Some(index)) => (index, if index == self.index { Change::None } else { Change::Moved }),
            _ if !was_asked => {
                self.is_doubted |= has_program || names.len() != self.list.len();
                return None;
            }
            _ if !has_program => (self.slot, Change::None),
            _ if self.is_loose => (self.slot, Change::Replaced),
            _ => {
                (self.standing, self.listed_at, self.is_doubted) = (Standing::Lost, now, false);
                return None;
            }
        };
        self.list.clear();
        self.list.extend_from_slice(names);
        (self.index, self.listed_at, self.is_doubted, self.is_loose) = (index, now, false, false);
        self.standing = if index < names.len() { Standing::Found } else { Standing::Absent };
        self.creating = self.creating.filter(|_| created.is_none());
        self.renamed = self.renamed.filter(|&renamed| followed.is_some() && self.name() != Some(renamed));
        Some(change)
    }

    fn follow(&self, names: &[Name]) -> Option<usize> {
        [self.renamed, self.name()].into_iter().flatten().find_map(|name| self.find(name, names))
    }

    /// Where the program is in `names`, if it is called `name`.
    fn find(&self, name: Name, names: &[Name]) -> Option<usize> {
        let old = &self.list;
        let twins = |list: &[Name]| list.iter().filter(|&&other| other == name).count();
        let (before, after) = (twins(old.get(..self.index)?), twins(old.get(self.index + 1..)?));
        let is_alone = before + after == 0 && twins(names) == 1;
        let has_shifted = |(position, new): (usize, &Name)| {
            old.get(position) != Some(new) && old.iter().zip(names).any(|(was, is)| was == new && is != was)
        };
        let is_same_length = names.len() == old.len();
        if is_same_length && names.get(self.index) == Some(&name) && !names.iter().enumerate().any(has_shifted) {
            return Some(self.index);
        }
        // Adding and deleting keep programs of one name in order, and sorting need not.
        let is_in_order = !is_same_length && twins(names) == before + after + 1;
        let mut places = names.iter().enumerate().filter(|&(_, &other)| other == name);
        places.nth(before).filter(|_| is_alone || is_in_order).map(|(index, _)| index)
    }
}
