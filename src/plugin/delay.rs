//! The audio bus passes untouched, but with look-ahead it must be as late as we tell the host.

#[derive(Default)]
pub struct Delay {
    channels: [Vec<f32>; 2],
    samples: u32,
    position: usize,
}

impl Delay {
    pub fn new(longest: u32, samples: u32) -> Self {
        Self { channels: [(); 2].map(|()| vec![0.0; longest as usize]), samples, position: 0 }
    }

    pub fn clear(&mut self) {
        self.channels.iter_mut().for_each(|channel| channel.fill(0.0));
        self.position = 0;
    }

    /// Whether the length changed.
    pub fn set(&mut self, samples: u32) -> bool {
        let changed = std::mem::replace(&mut self.samples, samples) != samples;
        if changed {
            self.clear();
        }
        changed
    }

    pub fn process(&mut self, buffer: &mut [&mut [f32]]) {
        let length = self.channels[0].len().min(self.samples as usize);
        if length == 0 {
            return;
        }
        for (samples, held) in buffer.iter_mut().zip(&mut self.channels) {
            for (sample, position) in samples.iter_mut().zip(self.position..) {
                std::mem::swap(sample, &mut held[position % length]);
            }
        }
        self.position = (self.position + buffer.first().map_or(0, |samples| samples.len())) % length;
    }
}
