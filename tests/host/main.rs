//! The built bundle in real hosts.

#[cfg(all(target_os = "linux", target_env = "gnu"))]
#[path = "../support/allocator.rs"]
mod allocator;
#[path = "../support/clap.rs"]
mod clap;
#[allow(dead_code)]
#[path = "../support/integra7_patches.rs"]
mod integra7_patches;
#[cfg(target_os = "linux")]
#[path = "../support/jack.rs"]
mod jack;
#[path = "../support/reference.rs"]
mod reference;
#[path = "../support/studio.rs"]
mod studio;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
mod allocation;
#[cfg(target_os = "linux")]
mod ardour;
mod integra7;
mod notes;
mod parameters;
mod races;
mod s3000;
mod stage;
mod state;
#[cfg(target_os = "linux")]
mod window;

use std::time::Duration;

use patchwire::simulator::Integra7Unit;

const DRAWBAR: &str = "a.organ.preset1.drawbar.1";
/// Roland's own published example of pulling the 16' drawbar out.
const DRAWBAR_AT_8: [u8; 14] = [0xF0, 0x41, 0x10, 0x00, 0x00, 0x64, 0x12, 0x19, 0x02, 0x00, 0x22, 0x08, 0x3B, 0xF7];

fn millis(count: u64) -> Duration {
    Duration::from_millis(count)
}

fn memory(unit: &Integra7Unit) -> Vec<(u32, Vec<u8>)> {
    unit.blocks().map(|(address, bytes)| (address, bytes.to_vec())).collect()
}

fn bytes(log: &[clap::Out]) -> Vec<Vec<u8>> {
    log.iter().map(|out| out.bytes.clone()).collect()
}
