//! The simulated unit's undocumented commands, as others observed them on real units.

use std::time::Duration;

use super::Integra7Unit;
use super::map::{self, Address, STUDIO_SET_BANK};
use crate::engine::Time;

const STORE_TIME: Duration = Duration::from_millis(2600);
const LOAD_TIME_A_SLOT: Duration = Duration::from_millis(4400);
const EXPCM: u8 = 0x13;

impl Integra7Unit {
    pub(super) fn command(&mut self, now: Time, address: Address, arguments: [u8; 4]) {
        match address {
            0x0F_00_00_10 => self.reply(now, address, &{ self.slots }),
            0x0F_00_03_02 | 0x0F_00_04_02 => self.list_names(now, address, arguments),
            0x0F_00_10_00 => self.store(now, arguments),
            0x0F_00_30_00 => self.load_expansions(now, arguments),
            _ => self.faults.push(format!("there is no command {address:08X}")),
        }
    }

    fn list_names(&mut self, now: Time, address: Address, [msb, lsb, first, count]: [u8; 4]) {
        for program in (first..128).take(count.into()) {
            let stored = self.user.get(&[msb, lsb, program]).and_then(|blocks| blocks.values().next());
            let length = if msb == STUDIO_SET_BANK { 16 } else { 12 };
            let initial = if msb == STUDIO_SET_BANK { "INIT STUDIO" } else { "INIT TONE" };
            let name = stored.map_or(initial.into(), |held| String::from_utf8_lossy(&held.bytes[..length]));
            let data = [&[msb, lsb, program, 0, 0], format!("{name:<16}").as_bytes()].concat();
            self.reply(now, address, &data);
        }
        self.reply(now, address, &[0; 21]);
    }

    fn store(&mut self, now: Time, [msb, lsb, program, part]: [u8; 4]) {
        let part = usize::from(part);
        let (base, end) = match part {
            0x7F if msb == STUDIO_SET_BANK => (map::STUDIO_SET, map::tones(0)),
            0..16 if map::tone(msb) == map::tone(self.byte(map::strip(part) + 6)) => {
                (map::tones(part), map::tones(part + 1))
            }
            _ => return self.faults.push(format!("part {} cannot be stored in bank {msb}", part + 1)),
        };
        let offset = |address| map::add(0, map::count(address) - map::count(base));
        let blocks = self.blocks.range(base..end).map(|(&address, held)| (offset(address), held.clone())).collect();
        self.user.insert([msb, lsb, program], blocks);
        self.work(now, 0x0F_00_10_00, STORE_TIME);
    }

    fn load_expansions(&mut self, now: Time, slots: [u8; 4]) {
        let slots = if slots[0] == EXPCM { [0x13, 0x14, 0x15, 0x16] } else { slots };
        if std::mem::replace(&mut self.slots, slots) != slots {
            self.work(now, 0x0F_00_30_00, LOAD_TIME_A_SLOT * slots.iter().filter(|&&slot| slot != 0).count() as u32);
            for part in 0..16 {
                if map::expansion(self.byte(map::strip(part) + 6), self.byte(map::strip(part) + 7)).is_some() {
                    self.load_tone(now, part);
                }
            }
        }
    }

    /// Says that it has begun, hears nothing for `duration`, and says that it has finished.
    fn work(&mut self, now: Time, command: Address, duration: Duration) {
        self.reply(now, command + 1, &[0]);
        self.busy_until = now + duration;
        self.reply(self.busy_until, command + 2, &[0]);
    }
}
