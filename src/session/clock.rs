//! Samples as time, running on across changes of sample rate.

use std::time::Duration;

use crate::engine::Time;

#[derive(Clone, Copy)]
pub struct Clock {
    pub rate: f64,
    origin: (u64, Time),
}

impl Default for Clock {
    fn default() -> Self {
        Self { rate: 48_000.0, origin: (0, Time::ZERO) }
    }
}

impl Clock {
    /// With another rate from `sample` on.
    pub fn changed(self, sample: u64, rate: f64) -> Self {
        Self { rate: rate.max(1.0), origin: (sample, self.time(sample)) }
    }

    pub fn time(self, sample: u64) -> Time {
        self.origin.1 + Duration::from_nanos((sample.saturating_sub(self.origin.0) as f64 * 1e9 / self.rate) as u64)
    }

    /// The first sample that is not before `time`.
    pub fn sample(self, time: Time) -> u64 {
        let sample = self.origin.0 + (time.saturating_sub(self.origin.1).as_secs_f64() * self.rate) as u64;
        (sample..sample + 2).find(|&sample| self.time(sample) >= time).unwrap_or(sample + 2)
    }
}
