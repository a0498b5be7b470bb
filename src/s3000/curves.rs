//! What the sampler's steps are in Hz, seconds and dB.
//!
//! Jan Lentfer measured these from the audio of one S3000XL, for s3ked and mpc2emu. Each comment
//! gives the steps that were fitted: outside them a curve is an extrapolation.

/// Rises with the step.
#[derive(Debug)]
pub struct Curve {
    unit: Unit,
    steps: (i32, i32),
    law: fn(f32) -> f32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Hertz,
    Seconds,
    Decibels,
    Q,
}

/// Decay and release are rates in dB a second. Their time is that of a fall by this much.
const FALL: f32 = 60.0;

const fn curve(unit: Unit, law: fn(f32) -> f32) -> Curve {
    Curve { unit, steps: (0, 99), law }
}

/// The frequency at which the filter resonates; 44 to 92.
pub const CUTOFF: Curve = curve(Unit::Hertz, |step| 6.4597 * (0.071 * step).exp());
/// All steps.
pub const RESONANCE: Curve = Curve { steps: (0, 15), ..curve(Unit::Q, |step| 1.067 / (1.0 - step / 15.84)) };
/// 55 to 90.
pub const ATTACK: Curve = curve(Unit::Seconds, |step| 0.000_201_173 * (0.10844 * step).exp());
/// 45 to 85.
pub const DECAY: Curve = curve(Unit::Seconds, |step| FALL / 23525.6 * (0.09776 * step).exp());
/// 55 to 70.
pub const RELEASE: Curve = curve(Unit::Seconds, |step| FALL / 22055.3 * (0.09683 * step).exp());
/// 40 to 99. Step 0 is silent.
pub const SUSTAIN: Curve =
    curve(Unit::Decibels, |step| if step == 0.0 { f32::NEG_INFINITY } else { 0.60676 * (step - 99.0) });
/// All steps.
pub const LOUDNESS: Curve = curve(Unit::Decibels, |step| 0.61872 * (step - 99.0));
/// -50 to 20.
pub const ZONE_LOUDNESS: Curve = Curve { steps: (-50, 50), ..curve(Unit::Decibels, |step| 0.6 * step) };
/// A sweep over all of envelope 2's levels; 40 to 85.
pub const ENV2_ATTACK: Curve = curve(Unit::Seconds, |step| 0.001_363 * (0.09703 * step).exp());
/// 40 to 80.
pub const ENV2_DECAY: Curve = curve(Unit::Seconds, |step| 0.002_464 * (0.09844 * step).exp());
/// 40 to 80.
pub const ENV2_RELEASE: Curve = curve(Unit::Seconds, |step| 0.001_344 * (0.09692 * step).exp());
/// 10 to 99.
pub const LFO1_RATE: Curve = curve(Unit::Hertz, |step| (0.11867 * step - 0.04).max(0.0));
pub const LFO2_RATE: Curve = curve(Unit::Hertz, |step| 0.1188 * step);
/// All steps.
pub const LFO1_DELAY: Curve = curve(Unit::Seconds, |step| 0.06905 * step / (103.41 - step));

impl Curve {
    pub fn at(&self, step: i32) -> f32 {
        (self.law)(step as f32)
    }

    /// The step nearest to `amount`: by ratio, as it is heard, or by difference for decibels.
    pub fn nearest(&self, amount: f32) -> i32 {
        let (mut below, mut above) = self.steps;
        while above - below > 1 {
            let middle = below.midpoint(above);
            if self.at(middle) <= amount { below = middle } else { above = middle }
        }
        let (low, high) = (self.at(below), self.at(above));
        let between = if self.unit == Unit::Decibels || low == 0.0 { low.midpoint(high) } else { (low * high).sqrt() };
        if amount > between { above } else { below }
    }

    /// `None` for a step that the sampler does not have.
    pub fn text(&self, step: i32) -> Option<String> {
        let amount = (self.steps.0..=self.steps.1).contains(&step).then(|| self.at(step))?;
        let figures = |amount: f32, unit: &str| {
            let decimals = usize::from(amount < 100.0) + usize::from(amount < 10.0);
            format!("{amount:.decimals$} {unit}")
        };
        Some(match self.unit {
            Unit::Hertz if amount >= 1000.0 => figures(amount / 1000.0, "kHz"),
            Unit::Hertz => figures(amount, "Hz"),
            Unit::Seconds if amount < 1.0 => figures(amount * 1000.0, "ms"),
            Unit::Seconds => figures(amount, "s"),
            Unit::Decibels if amount.is_infinite() => "Silent".to_owned(),
            Unit::Decibels => format!("{amount:.1} dB"),
            Unit::Q => format!("Q {amount:.1}"),
        })
    }
}
