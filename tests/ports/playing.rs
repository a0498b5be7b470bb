//! Notes on the direct route.

use patchwire::midi::Short;
use patchwire::patch::Family;
use patchwire::port::{Choice, Link};
use patchwire::session::{Block, Input, Processor, Track};

use crate::{LEVEL, configure, enter, holds, millis, on_port, setup};

const ON: [u8; 3] = [0x90, 60, 100];
const OFF: [u8; 3] = [0x80, 60, 0];

struct Lists<'a>(std::slice::Iter<'a, (u32, [u8; 3])>, Vec<Vec<u8>>);

impl Track for Lists<'_> {
    type SysEx = Vec<u8>;

    fn receive(&mut self) -> Option<(u32, Input<Vec<u8>>)> {
        self.0.next().map(|(offset, bytes)| (*offset, Input::Short(Short::parse(bytes).unwrap())))
    }

    fn send(&mut self, _: u32, message: &[u8]) -> bool {
        self.1.push(message.to_vec());
        true
    }
}

/// Gives what left by the track.
pub fn block(processor: &mut Processor, frames: u32, played: &[(u32, [u8; 3])]) -> Vec<Vec<u8>> {
    let mut track = Lists(played.iter(), Vec::new());
    processor.process(Block { frames, ..Block::default() }, &mut track);
    track.1
}

#[test]
fn the_notes_of_one_block_are_spread_over_its_length() {
    let (fake, ports) = setup();
    let (session, mut processor) = on_port(Family::Integra7, &ports, false);
    processor.activate(48_000.0, 24_000, false);
    fake.until(|| session.overview().link == Some(Link::Open));
    let start = fake.now();
    assert!(block(&mut processor, 24_000, &[(0, ON), (4_800, OFF), (19_200, ON)]).is_empty());
    fake.until(|| fake.sent().len() == 3);
    assert_eq!(fake.sent(), [ON, OFF, ON]);
    let times: Vec<_> = fake.world().log.iter().map(|(time, _)| *time - start).collect();
    assert!(times[1] >= millis(99) && times[2] >= millis(399), "{times:?}");
}

#[test]
fn notes_can_stay_on_the_track_while_edits_go_by_the_port() {
    let (fake, ports) = setup();
    let (session, mut processor) = on_port(Family::Integra7, &ports, false);
    configure(&session, "settings.notes", "Track");
    enter(&session, "part.level", "77");
    assert_eq!(block(&mut processor, 512, &[(5, ON)]), [ON]);
    fake.until(|| holds(&fake, LEVEL, 77));
    assert_eq!(fake.sent().len(), 1);
}

#[test]
fn a_held_note_is_ended_where_it_was_started_whatever_happens_to_the_route() {
    let endings: [fn(&patchwire::session::Session, &mut Processor); 5] = [
        |session, _| session.choose_ports(&Choice::default()),
        |session, processor| {
            configure(session, "settings.notes", "Track");
            block(processor, 64, &[]);
        },
        |_, processor| processor.deactivate(),
        |_, processor| processor.activate(48_000.0, 64, true),
        |session, _| session.panic(),
    ];
    for end in endings {
        let (fake, ports) = setup();
        let (session, mut processor) = on_port(Family::Integra7, &ports, false);
        fake.until(|| session.overview().link == Some(Link::Open));
        block(&mut processor, 64, &[(0, ON)]);
        fake.until(|| fake.sent() == [ON]);
        end(&session, &mut processor);
        fake.until(|| fake.sent().contains(&OFF.to_vec()));
    }

    let (_fake, ports) = setup();
    let (session, mut processor) = patchwire::session::Session::new(Family::Integra7, ports);
    assert_eq!(block(&mut processor, 64, &[(0, ON)]), [ON]);
    session.choose_ports(&Choice { output: Some(crate::PORT.to_owned()), input: None });
    assert_eq!(block(&mut processor, 64, &[]), [OFF]);
}

#[test]
fn a_bounce_sends_nothing_to_the_port_and_then_catches_up_once() {
    let (fake, ports) = setup();
    let (session, mut processor) = on_port(Family::Integra7, &ports, false);
    fake.until(|| session.overview().link == Some(Link::Open));
    processor.activate(48_000.0, 512, true);
    for level in 0..=77 {
        enter(&session, "part.level", &level.to_string());
        block(&mut processor, 512, &[(0, ON), (100, OFF)]);
    }
    fake.wait(millis(200));
    assert!(fake.sent().is_empty());
    processor.deactivate();
    fake.until(|| holds(&fake, LEVEL, 77));
    fake.wait(millis(200));
    assert_eq!(fake.sent().len(), 1);
}
