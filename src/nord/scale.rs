//! A knob's display texts, and the quantity that each stands for. Both are fixed when compiling.

const STEPS: usize = 128;

/// Quantities are in seconds, Hz, quarter notes (for a clock division) or notes a minute (for bpm).
#[derive(Debug)]
pub struct Scale {
    labels: [&'static str; STEPS],
    quantities: [f32; STEPS],
    pub(super) steps: usize,
}

impl Scale {
    pub(super) const fn new(labels: &[&'static str]) -> Self {
        let mut scale = Self { labels: [""; STEPS], quantities: [0.0; STEPS], steps: labels.len() };
        let mut step = 0;
        while step < labels.len() {
            scale.labels[step] = labels[step];
            scale.quantities[step] = quantity(labels[step].as_bytes());
            step += 1;
        }
        scale
    }

    /// A knob of 128 steps on which each text lasts from its own step until the next one's.
    pub(super) const fn runs(runs: &[(usize, &'static str)]) -> Self {
        let mut labels = [""; STEPS];
        let (mut step, mut run) = (0, 0);
        while step < STEPS {
            if run + 1 < runs.len() && runs[run + 1].0 == step {
                run += 1;
            }
            labels[step] = runs[run].1;
            step += 1;
        }
        Self::new(&labels)
    }

    /// The same quantities, with other texts at some steps.
    pub(super) const fn reworded(&self, changes: &[(usize, &'static str)]) -> Self {
        let mut scale = Self { ..*self };
        let mut change = 0;
        while change < changes.len() {
            scale.labels[changes[change].0] = changes[change].1;
            change += 1;
        }
        scale
    }

    /// The same texts, with other quantities at some steps.
    pub(super) const fn worth(mut self, changes: &[(usize, f32)]) -> Self {
        let mut change = 0;
        while change < changes.len() {
            self.quantities[changes[change].0] = changes[change].1;
            change += 1;
        }
        self
    }

    pub(super) fn label(&self, step: i32) -> &'static str {
        self.labels[self.clamp(step)]
    }

    pub(super) fn quantity(&self, step: i32) -> f32 {
        self.quantities[self.clamp(step)]
    }

    fn clamp(&self, step: i32) -> usize {
        (step.max(0) as usize).min(self.steps - 1)
    }
}

/// The number at `at`, and where it ends.
const fn number(text: &[u8], mut at: usize) -> (f32, usize) {
    let (mut digits, mut divisor, mut in_decimals) = (0.0, 1.0, false);
    while at < text.len() && (text[at].is_ascii_digit() || text[at] == b'.') {
        if text[at] == b'.' {
            in_decimals = true;
        } else {
            digits = digits * 10.0 + (text[at] - b'0') as f32;
            divisor *= if in_decimals { 10.0 } else { 1.0 };
        }
        at += 1;
    }
    (digits / divisor, at)
}

const fn quantity(text: &[u8]) -> f32 {
    let (first, end) = number(text, 0);
    match text.split_at(end).1 {
        [b'/', ..] => {
            let feel = match text[text.len() - 1] {
                b'D' => 1.5,
                b'T' => 2.0 / 3.0,
                // Swung repeats are uneven. This guess lies between the divisions on either side.
                b'S' => 7.0 / 6.0,
                _ => 1.0,
            };
            4.0 * first / number(text, end + 1).0 * feel
        }
        [b':', ..] => first * number(text, end + 1).0 / 4.0,
        [b' ', b'k', ..] => first * 1000.0,
        [b' ', b'm', ..] => first / 1000.0,
        _ => first,
    }
}
