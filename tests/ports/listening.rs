//! The return cable, from a port to the patch and the host's values.

use std::sync::Arc;

use patchwire::engine::{Command, Scope, Status};
use patchwire::patch::Family;
use patchwire::port::Ports;
use patchwire::session::Session;
use patchwire::simulator::{S3000Unit, Simulated};

use crate::fake::Fake;
use crate::{LEVEL, enter, holds, load_demo, millis, on_port, setup, shown};

fn finish<D: Simulated + Default + 'static>(fake: &Fake<D>, session: &Session, command: Command) -> Status {
    session.command(command);
    fake.until(|| !session.overview().engine.busy);
    session.overview().engine
}

fn host_value(session: &Session, key: &str) -> String {
    session.parameters.list().find(|(id, ..)| *id == key).unwrap().1.to_string()
}

#[test]
fn a_fetch_whose_replies_arrive_in_pieces_fills_the_patch_and_the_hosts_values() {
    let (fake, ports) = setup();
    fake.world().wired.device.poke(LEVEL, &[33]);
    fake.world().wired.device.poke(0x19_02_00_00, b"From panel  ");
    let (session, _) = on_port(Family::Integra7, &ports, true);
    assert_eq!(finish(&fake, &session, Command::Fetch(Scope::Own)).problem, None);
    assert_eq!((host_value(&session, "part.level"), session.overview().name), ("33".into(), "From panel".into()));
    assert!(fake.sent().iter().all(|message| message.get(6) != Some(&0x12)), "a fetch wrote to the instrument");
}

#[test]
fn a_front_panel_edit_reaches_the_patch_the_host_and_the_project_and_is_not_answered() {
    let (fake, ports) = setup();
    let (session, _) = on_port(Family::Integra7, &ports, true);
    load_demo(&session);
    finish(&fake, &session, Command::Send);
    let (sent, now) = (fake.sent().len(), fake.now());
    fake.world().wired.device.panel_edit(now, LEVEL, &[41]);
    fake.until(|| host_value(&session, "part.level") == "41");
    fake.wait(millis(200));
    assert_eq!(fake.sent().len(), sent);
    let (reopened, _) = Session::new(Family::Integra7, setup().1);
    reopened.apply(&session.saved());
    assert_eq!((shown(&reopened, "part.level").as_str(), reopened.overview().edited), ("41", true));
}

#[test]
fn only_a_verify_confirms_and_it_repairs_what_differs() {
    let (fake, ports) = setup();
    let (session, _) = on_port(Family::Integra7, &ports, true);
    enter(&session, "part.level", "77");
    assert!(!finish(&fake, &session, Command::Send).confirmed);
    fake.world().wired.device.poke(LEVEL, &[5]);
    assert!(finish(&fake, &session, Command::Verify).confirmed && holds(&fake, LEVEL, 77));
    enter(&session, "part.level", "78");
    fake.until(|| !session.overview().engine.confirmed);
}

#[test]
fn what_a_part_held_can_be_put_back_and_send_restores_the_patch() {
    let (fake, ports) = setup();
    fake.world().wired.device.poke(0x19_02_00_00, b"Precious    ");
    let before = fake.world().wired.device.clone();
    let (session, _) = on_port(Family::Integra7, &ports, true);
    load_demo(&session);
    assert!(finish(&fake, &session, Command::Send).can_put_back);
    let ours = fake.world().wired.device.clone();
    assert!(!ours.blocks().eq(before.blocks()));
    assert!(finish(&fake, &session, Command::PutBack).held);
    assert!(fake.world().wired.device.blocks().eq(before.blocks()));
    assert!(!finish(&fake, &session, Command::Send).held);
    assert!(fake.world().wired.device.blocks().eq(ours.blocks()));
}

#[test]
fn an_akai_program_that_was_sent_is_fetched_by_another_instance() {
    let fake = Fake::<S3000Unit>::new();
    let ports = Ports::new(Arc::new(fake.clone()));
    let ((sender, _), (fetcher, _)) = (on_port(Family::S3000, &ports, true), on_port(Family::S3000, &ports, true));
    load_demo(&sender);
    enter(&sender, "keygroup.filter.freq", "55");
    assert_eq!(finish(&fake, &sender, Command::Send).problem, None);
    assert_eq!(finish(&fake, &fetcher, Command::Fetch(Scope::Own)).problem, None);
    assert_eq!(host_value(&fetcher, "keygroup.filter.freq"), "55");
    assert_eq!(fetcher.instrument.values(&*fetcher.store), sender.instrument.values(&*sender.store));
    assert_eq!(fake.world().wired.device.faults(), [""; 0]);
}

#[test]
fn an_akai_program_is_kept_although_the_sound_was_first_sent_to_a_track_that_led_nowhere() {
    let fake = Fake::<S3000Unit>::new();
    let before = fake.world().wired.device.programs.clone();
    let (session, mut processor) = Session::new(Family::S3000, Ports::new(Arc::new(fake.clone())));
    load_demo(&session);
    assert!((0..50).flat_map(|_| crate::playing::block(&mut processor, 4096, &[])).count() > 5);
    let port = Some(crate::PORT.to_owned());
    session.choose_ports(&patchwire::port::Choice { output: port.clone(), input: port });
    assert!(finish(&fake, &session, Command::Send).can_put_back);
    assert_ne!(fake.world().wired.device.programs, before);
    finish(&fake, &session, Command::PutBack);
    assert_eq!(fake.world().wired.device.programs, before);
}
