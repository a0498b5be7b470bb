//! Stage's note path, with a transport and a recorder around it.

use patchwire::engine::Instrument;
use patchwire::engine::notes::{Output, Player, Sounding, Stretch};
use patchwire::midi::{Channel, Event, Short};
use patchwire::patch::{Field, Fields, Origin, Patch, Store};
use patchwire::translate::Stage;

pub const RATE: u64 = 48_000;

pub fn on(key: u8) -> Event {
    Event::NoteOn { key, velocity: 90 }
}

pub fn off(key: u8) -> Event {
    Event::NoteOff { key, velocity: 0 }
}

pub fn control(number: u8, value: u8) -> Event {
    Event::Control { number, value }
}

#[derive(Default)]
pub struct Recorder {
    /// The sample, the channel's number, and the event.
    pub log: Vec<(u64, u8, Event)>,
    pub sounding: Sounding,
    edits: Vec<(Field, i32)>,
    latest: u64,
}

impl Output for Recorder {
    fn send(&mut self, sample: u64, message: Short) {
        assert!(sample >= std::mem::replace(&mut self.latest, sample), "time ran backwards");
        self.sounding.track(message);
        self.log.push((sample, message.channel().number(), message.event()));
    }

    fn release_all(&mut self, sample: u64) {
        self.sounding.releases().for_each(|message| self.send(sample, message));
    }

    fn edit(&mut self, field: Field, value: i32) {
        self.edits.push((field, value));
    }
}

pub struct Desk {
    pub store: Store,
    pub player: Box<dyn Player>,
    pub out: Recorder,
    pub now: u64,
    pub block: u64,
    pub tempo: Option<f64>,
    /// The song position at sample 0, while the transport runs.
    pub first_beat: Option<f64>,
}

impl Desk {
    pub fn new(patch: &Patch) -> Self {
        let (store, player, out) = (Store::new(Stage.size()), Stage.player(), Recorder::default());
        let mut desk = Self { store, player, out, now: 0, block: 4096, tempo: None, first_beat: None };
        desk.load(patch);
        desk
    }

    pub fn load(&mut self, patch: &Patch) {
        self.store.replace(patch, Origin::Load);
        self.follow();
    }

    pub fn dial(&mut self, entries: &str) {
        crate::stage::dial(&mut self.store.edit(), entries);
        self.follow();
    }

    pub fn follow(&mut self) {
        assert!(self.player.follow(self.now, &self.store, &mut self.out));
    }

    pub fn play(&mut self, channel: i32, events: &[Event]) {
        for &event in events {
            self.player.play(self.now, Short::new(Channel::from_number(channel).unwrap(), event), &mut self.out);
        }
        if !self.out.edits.is_empty() {
            for (field, value) in std::mem::take(&mut self.out.edits) {
                Stage.set(&mut self.store.edit(), field, value);
            }
            self.follow();
        }
    }

    pub fn run(&mut self, samples: u64) {
        let end = self.now + samples;
        while self.now < end {
            let (start, end) = (self.now, end.min(self.now + self.block));
            let beat =
                self.first_beat.zip(self.tempo).map(|(first, tempo)| first + start as f64 * tempo / 60.0 / RATE as f64);
            self.player
                .advance(&Stretch { start, end, sample_rate: RATE as f64, tempo: self.tempo, beat }, &mut self.out);
            self.now = end;
        }
    }

    /// What has left on a channel since this was last asked.
    pub fn take(&mut self, channel: u8) -> Vec<(u64, Event)> {
        self.out.log.extract_if(.., |entry| entry.1 == channel).map(|(sample, _, event)| (sample, event)).collect()
    }

    /// The same, for the starts of notes alone.
    pub fn take_notes(&mut self, channel: u8) -> Vec<(u64, u8)> {
        let key = |(sample, event)| if let Event::NoteOn { key, .. } = event { Some((sample, key)) } else { None };
        self.take(channel).into_iter().filter_map(key).collect()
    }
}
