//! The direct route, with its real threads and the wall clock, on ports that misbehave on demand.
//! Times are only ever checked as lower bounds, which a slow machine cannot break.

mod fake;
mod listening;
mod playing;

use std::sync::Arc;
use std::time::Duration;

use fake::{Fake, PORT};
use patchwire::library;
use patchwire::patch::Family;
use patchwire::port::{Choice, Link, Ports, names};
use patchwire::session::{Processor, Session};
use patchwire::simulator::{Integra7Unit, Simulated};

type Unit = Fake<Integra7Unit>;

const LEVEL: u32 = 0x18_00_20_09;

fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

fn setup() -> (Unit, Arc<Ports>) {
    let fake = Unit::new();
    (fake.clone(), Ports::new(Arc::new(fake)))
}

fn on_port(family: Family, ports: &Arc<Ports>, listening: bool) -> (Arc<Session>, Processor) {
    let (session, processor) = Session::new(family, ports.clone());
    session.choose_ports(&Choice { output: Some(PORT.to_owned()), input: listening.then(|| PORT.to_owned()) });
    (session, processor)
}

fn enter(session: &Session, key: &str, text: &str) {
    session.enter(session.instrument.find(key).unwrap(), text).unwrap();
}

fn shown(session: &Session, key: &str) -> String {
    session.instrument.shown(&*session.store, session.instrument.find(key).unwrap())
}

fn configure(session: &Session, key: &str, text: &str) {
    let setting = library::settings(session.instrument).into_iter().find(|setting| setting.key == key).unwrap();
    session.configure(&setting, setting.parse(text).unwrap());
}

fn load_demo(session: &Session) {
    session.load(&session.instrument.demos()[0]).unwrap();
}

fn holds(fake: &Unit, address: u32, value: u8) -> bool {
    fake.world().wired.device.read(address, 1) == Some(&[value])
}

/// Whether the instrument is as a recall of the session's sound leaves a new one.
fn equals(fake: &Unit, session: &Session) -> impl FnMut() -> bool {
    let (mut expected, fake) = (Integra7Unit::default(), fake.clone());
    for (time, message) in patchwire::engine::recording::recall(session.instrument, &session.sound().patch).unwrap() {
        expected.receive(time, &message);
    }
    let mut last_seen = usize::MAX;
    move || {
        let world = fake.world();
        std::mem::replace(&mut last_seen, world.log.len()) != world.log.len()
            && world.wired.device.blocks().eq(expected.blocks())
    }
}

fn trouble(fake: &Unit, session: &Session) -> String {
    fake.until(|| matches!(session.overview().link, Some(Link::Broken(_))));
    session.overview().trouble().unwrap()
}

#[test]
fn creating_querying_and_destroying_an_instance_touches_no_port() {
    let (fake, ports) = setup();
    for family in Family::ALL {
        let (session, _) = Session::new(family, ports.clone());
        session.apply(&session.saved());
        session.overview();
    }
    assert_eq!(fake.world().clients, 0);
}

#[test]
fn recall_and_edits_reach_the_port_with_no_block_ever_processed() {
    let (fake, ports) = setup();
    let (session, _) = on_port(Family::Integra7, &ports, false);
    load_demo(&session);
    fake.until(equals(&fake, &session));
    enter(&session, "part.level", "77");
    fake.until(|| holds(&fake, LEVEL, 77));
    assert_eq!(fake.world().wired.device.faults(), [""; 0]);
    assert!(!session.overview().engine.confirmed);
}

#[test]
fn a_busy_port_is_named_and_kept_and_then_gets_the_latest_value_once() {
    let (fake, ports) = setup();
    fake.world().busy = true;
    let (session, _) = on_port(Family::Integra7, &ports, false);
    let message = trouble(&fake, &session);
    assert!(message.contains(PORT) && message.contains("another program"), "{message}");
    ["10", "20", "77"].iter().for_each(|level| enter(&session, "part.level", level));
    assert_eq!(session.saved().ports.unwrap().output.as_deref(), Some(PORT));
    fake.world().busy = false;
    fake.until(|| holds(&fake, LEVEL, 77));
    fake.wait(millis(300));
    assert_eq!((fake.sent().len(), session.overview().trouble()), (1, None));
}

#[test]
fn an_instrument_that_is_unplugged_in_mid_recall_and_renumbered_ends_equal_to_the_plugin() {
    let (fake, ports) = setup();
    let (session, _) = on_port(Family::Stage, &ports, false);
    load_demo(&session);
    fake.until(|| fake.sent().len() > 10);
    fake.world().ports = vec!["Another synth:MIDI 1 24:0".to_owned()];
    assert!(trouble(&fake, &session).contains("is not there"));
    enter(&session, "a.organ.preset1.drawbar.2", "1");
    fake.world().wired.device = Integra7Unit::default();
    fake.world().ports.push(format!("{PORT} 28:0"));
    fake.until(equals(&fake, &session));
    assert_eq!(fake.world().opened, [format!("{PORT} 24:0"), format!("{PORT} 28:0")]);
}

#[test]
fn of_two_ports_with_the_chosen_name_neither_is_guessed() {
    let (fake, ports) = setup();
    fake.world().ports.push(format!("{PORT} 28:0"));
    let (session, _) = on_port(Family::Integra7, &ports, false);
    assert!(trouble(&fake, &session).contains("Several"));
    assert!(fake.world().opened.is_empty());
    let (outputs, _) = ports.choices().unwrap();
    session.choose_ports(&Choice { output: Some(outputs[1].clone()), input: None });
    fake.until(|| fake.world().opened == [format!("{PORT} 28:0")]);
}

#[test]
fn any_unambiguous_part_of_a_name_finds_a_port_and_a_wrong_one_lists_them() {
    let ports = ["INTEGRA-7 20:0", "INTEGRA-7 CTRL 20:1", "UM-ONE 24:0"].map(str::to_owned);
    for (typed, found) in
        [("um-", "UM-ONE"), ("ctrl", "INTEGRA-7 CTRL"), ("integra-7", "INTEGRA-7"), ("24:0", "UM-ONE")]
    {
        assert_eq!(names::search(typed, &ports).unwrap(), found);
    }
    assert_eq!(
        names::search("integ", &ports).unwrap_err(),
        "several MIDI ports match \"integ\":\n  INTEGRA-7\n  INTEGRA-7 CTRL"
    );
    assert!(names::search("akai", &ports).unwrap_err().ends_with("INTEGRA-7 CTRL\n  UM-ONE"));
}

#[test]
fn a_port_that_will_not_open_holds_up_neither_the_host_nor_the_audio_thread() {
    let (fake, ports) = setup();
    fake.world().jammed = true;
    let (session, mut processor) = on_port(Family::Integra7, &ports, false);
    fake.until(|| fake.world().clients == 1);
    load_demo(&session);
    // More notes than the hand-over holds.
    for _ in 0..50 {
        playing::block(&mut processor, 128, &[(0, [0x90, 60, 100]); 128]);
    }
    assert_eq!(session.overview().link, Some(Link::Opening));
    session.apply(&session.saved());
    drop((session, processor));
    fake.world().jammed = false;
}

#[test]
fn instances_share_one_connection_and_one_budget_fairly() {
    let (fake, ports) = setup();
    fake.world().busy = true;
    let mut sessions: Vec<_> = ["1", "2", "3"]
        .map(|part| {
            let (session, _) = on_port(Family::Integra7, &ports, false);
            configure(&session, "settings.part", part);
            session
        })
        .into();
    // All three have their sounds before the port comes.
    sessions.iter().for_each(|session| load_demo(session));
    fake.world().busy = false;
    fake.until(|| sessions.iter().all(|session| session.overview().engine.sent > 0 && !session.overview().engine.busy));
    let parts: Vec<u8> = fake.sent().iter().take(3).map(|selection| selection[9] - 0x20).collect();
    assert!((0..3).all(|part| parts.contains(&part)), "the first three messages went to parts {parts:?}");
    assert_eq!(sessions[0].overview().clash, None);

    sessions.remove(0);
    enter(&sessions[0], "part.level", "77");
    fake.until(|| holds(&fake, LEVEL + 0x100, 77));
    let world = fake.world();
    assert_eq!((world.opened.len(), world.wired.device.faults()), (1, &[][..]));
}

#[test]
fn a_preset_leaves_the_route_alone_and_a_project_sets_it() {
    let (_fake, ports) = setup();
    let (session, _) = on_port(Family::Integra7, &ports, false);
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sound.vstpreset");
    session.save_as(&path).unwrap();
    session.apply(&patchwire::session::preset::read_file(&path).unwrap().unwrap());
    assert_eq!(session.overview().ports.output.as_deref(), Some(PORT));
    session.apply(&Session::new(Family::Integra7, ports).0.saved());
    assert_eq!(session.overview().ports, Choice::default());
}

#[test]
fn a_duplicated_track_is_told_that_it_writes_the_same_part() {
    let (fake, ports) = setup();
    let (first, _) = on_port(Family::Integra7, &ports, false);
    load_demo(&first);
    let (second, _) = Session::new(Family::Integra7, ports);
    second.apply(&first.saved());
    fake.until(|| {
        [&first, &second].iter().all(|session| session.overview().clash.is_some_and(|clash| clash.contains("part 1")))
    });
    drop(second);
    assert_eq!(first.overview().clash, None);
}

#[test]
fn a_small_buffer_that_drains_at_cable_speed_never_overflows() {
    let (fake, ports) = setup();
    let (session, _) = on_port(Family::Stage, &ports, false);
    load_demo(&session);
    fake.until(equals(&fake, &session));
    let (mut held, mut before) = (0.0_f64, Duration::ZERO);
    for (time, message) in &fake.world().log {
        held = (held - (*time - std::mem::replace(&mut before, *time)).as_secs_f64() * 3125.0).max(0.0)
            + message.len() as f64;
        assert!(held <= 256.0, "{held} bytes wait at {time:?}");
    }
}
