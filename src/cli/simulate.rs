//! `patchwire simulate`: a simulated instrument on a virtual port, to test a DAW's routing with.

use std::io::{self, Write};
use std::time::{Duration, Instant};

use super::{Outcome, ending, printable};
use crate::library::Narrator;
use crate::midi::Reassembler;
use crate::patch::Family;
use crate::port::virtual_port::VirtualPort;
use crate::simulator::{Integra7Unit, S3000Unit, Simulated, Wired};

const POLL: Duration = Duration::from_millis(1);
/// Like a real unit, it takes a moment to start, so a sender sees that its predecessor has gone.
const START_UP: Duration = Duration::from_millis(400);

/// A port delivers in bursts, a buffer at a time, which is not the sender's fault.
const JITTER: Duration = Duration::from_millis(50);

pub fn simulate(family: Family, name: Option<&str>) -> Outcome {
    let name = name.map_or_else(|| format!("Simulated {}", family.name()), str::to_owned);
    ending::defer_interrupts()?;
    std::thread::sleep(START_UP);
    match family {
        Family::S3000 => serve(&name, S3000Unit::default()),
        _ => {
            let mut unit = Integra7Unit::default();
            unit.tolerance = JITTER;
            serve(&name, unit)
        }
    }
}

fn serve(name: &str, device: impl Simulated) -> Outcome {
    let (mut wired, mut reassembler, mut narrator) = (Wired::new(device), Reassembler::default(), Narrator::default());
    let start = Instant::now();
    let mut port = VirtualPort::open(name)?;
    let mut out = io::stdout().lock();
    writeln!(out, "Listening on the MIDI port \"{name}\". It makes no sound. Ctrl-C stops it.")?;
    let mut faults_shown = 0;
    while !ending::is_interrupted() {
        let mut lines: Vec<String> = Vec::new();
        for (arrival, piece) in port.arrivals.recv_timeout(POLL).into_iter().chain(port.arrivals.try_iter()) {
            let time = arrival.saturating_duration_since(start);
            reassembler.feed(&piece, |message| {
                wired.send(time, message);
                lines.push(format!("{:9.3} s  {}", time.as_secs_f64(), narrator.describe(message)));
            });
        }
        for (_, reply) in wired.arrived(start.elapsed()) {
            port.send(&reply)?;
        }
        let faults = wired.device.faults();
        lines.extend(
            faults[std::mem::replace(&mut faults_shown, faults.len())..]
                .iter()
                .map(|fault| format!("  warning:   {fault}")),
        );
        lines.iter().try_for_each(|line| writeln!(out, "{}", printable(line)))?;
    }
    Ok(())
}
