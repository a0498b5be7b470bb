//! MIDI ports that a test can unplug, rename, occupy and jam, with an instrument behind them.

use std::any::Any;
use std::sync::Arc;
use std::time::{Duration, Instant};

use parking_lot::{Mutex, MutexGuard};
use patchwire::port::{Backend, Client, Listener, Sender};
use patchwire::simulator::{Simulated, Wired};

pub const PORT: &str = "Interface:MIDI 1";

pub struct World<D> {
    /// Each is both an output and an input.
    pub ports: Vec<String>,
    pub busy: bool,
    /// Opening a port does not return while this is set.
    pub jammed: bool,
    pub clients: usize,
    /// Outputs that are open now, and that ever were.
    pub open: usize,
    pub opened: Vec<String>,
    pub wired: Wired<D>,
    pub log: Vec<(Duration, Vec<u8>)>,
    /// Replies come in pieces of this size, with a clock byte after each.
    pub piece: usize,
    listeners: Vec<(std::sync::Weak<()>, Listener)>,
    start: Instant,
}

pub struct Fake<D>(Arc<Mutex<World<D>>>);

impl<D> Clone for Fake<D> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<D: Simulated + Default + 'static> Fake<D> {
    pub fn new() -> Self {
        Self(Arc::new(Mutex::new(World {
            ports: vec![format!("{PORT} 24:0")],
            busy: false,
            jammed: false,
            clients: 0,
            open: 0,
            opened: Vec::new(),
            wired: Wired::new(D::default()),
            log: Vec::new(),
            piece: 6,
            listeners: Vec::new(),
            start: Instant::now(),
        })))
    }

    pub fn world(&self) -> MutexGuard<'_, World<D>> {
        self.0.lock()
    }

    pub fn now(&self) -> Duration {
        self.world().start.elapsed()
    }

    pub fn sent(&self) -> Vec<Vec<u8>> {
        self.world().log.iter().map(|(_, bytes)| bytes.clone()).collect()
    }

    /// Carries replies until `condition` holds. The limit only keeps a failure from hanging.
    #[track_caller]
    pub fn until(&self, mut condition: impl FnMut() -> bool) {
        let start = Instant::now();
        while !condition() {
            assert!(start.elapsed() < Duration::from_secs(60), "it never happened");
            std::thread::sleep(Duration::from_millis(1));
            let (now, world) = (self.now(), &mut *self.world());
            world.listeners.retain(|(open, _)| open.strong_count() > 0);
            for (_, reply) in world.wired.arrived(now) {
                for (_, listener) in &mut world.listeners {
                    reply.chunks(world.piece).for_each(|piece| listener(&[piece, &[0xF8]].concat()));
                }
            }
        }
    }

    pub fn wait(&self, duration: Duration) {
        let start = Instant::now();
        self.until(|| start.elapsed() > duration);
    }
}

struct Open<D>(Fake<D>);

impl<D> Drop for Open<D> {
    fn drop(&mut self) {
        self.0.0.lock().open -= 1;
    }
}

impl<D: Simulated + Default + 'static> Backend for Fake<D> {
    fn client(&self) -> Result<Box<dyn Client>, String> {
        self.world().clients += 1;
        Ok(Box::new(self.clone()))
    }
}

impl<D: Simulated + Default + 'static> Client for Fake<D> {
    fn outputs(&self) -> Vec<String> {
        self.world().ports.clone()
    }

    fn inputs(&self) -> Vec<String> {
        self.outputs()
    }

    fn open_output(&self, name: &str) -> Result<Sender, String> {
        while self.world().jammed {
            std::thread::sleep(Duration::from_millis(5));
        }
        let mut world = self.world();
        // As on Windows, a port has one user.
        if world.busy || world.open > 0 {
            return Err("MMSYSERR_ALLOCATED".to_owned());
        }
        world.open += 1;
        world.opened.push(name.to_owned());
        let (open, name) = (Open(self.clone()), name.to_owned());
        Ok(Box::new(move |message| {
            let (open, now) = (&open, open.0.now());
            let mut world = open.0.world();
            // Nothing tells a sender that its port has gone.
            if world.ports.contains(&name) {
                world.wired.send(now, message);
                world.log.push((now, message.to_vec()));
            }
            Ok(())
        }))
    }

    fn open_input(&self, _: &str, listener: Listener) -> Result<Box<dyn Any>, String> {
        let open = Arc::new(());
        self.world().listeners.push((Arc::downgrade(&open), listener));
        Ok(Box::new(open))
    }
}
