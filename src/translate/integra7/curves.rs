//! Every curve between the Nord's values and the INTEGRA-7's, in one table. Those marked as guesses
//! are model-labelled: no measurement of them is known, and an owner of both could correct them here.

use crate::translate::curve::Curve::{self, Linear, Logarithmic};

// Known.

/// Hz to a SuperNATURAL Synth's LFO rate, within about 3%, as measured by the sigma/integral project.
pub const LFO_RATE: Curve =
    Logarithmic(&[(0.048, 0.0), (0.071, 4.0), (0.8, 28.5), (3.75, 91.5), (19.1, 125.0), (25.6, 126.0), (26.9, 127.0)]);
/// Hz to an effect's rate, which has steps of 0.05 Hz.
pub const EFFECT_RATE: Curve = Linear(&[(0.05, 1.0), (10.0, 200.0)]);
/// Hz to the list of an EQ's middle frequencies, which are a third of an octave apart.
pub const EQ_FREQUENCY: Curve = Logarithmic(&[(200.0, 0.0), (8000.0, 16.0)]);

// Guesses from a physical quantity.

/// Hz to a partial's cutoff, and to the Step Filter's.
pub const CUTOFF: Curve = Logarithmic(&[(14.0, 0.0), (21_000.0, 127.0)]);
/// Seconds to an envelope's time.
pub const ENVELOPE_TIME: Curve =
    Logarithmic(&[(0.0005, 0.0), (0.01, 4.0), (0.1, 22.0), (1.0, 60.0), (10.0, 108.0), (45.0, 127.0)]);

// Guesses from a knob's travel, 0 to 1, or -1 to 1.

pub const WHOLE_RANGE: Curve = Linear(&[(0.0, 0.0), (1.0, 127.0)]);
/// A partial's share of the sound to its level.
pub const PARTIAL_LEVEL: Curve = Linear(&[(0.0, 0.0), (0.06, 28.0), (0.25, 58.0), (0.5, 81.0), (1.0, 115.0)]);
/// The Nord only just oscillates at 10; the INTEGRA-7 is said to do so well before 127.
pub const RESONANCE: Curve = Linear(&[(0.0, 0.0), (1.0, 110.0)]);
pub const DEPTH: Curve = Linear(&[(0.0, 0.0), (1.0, 63.0)]);
/// Modulation of a detuned oscillator's pitch, which spans four semitones.
pub const DETUNE_DEPTH: Curve = Linear(&[(0.0, 0.0), (1.0, 20.0)]);
pub const GLIDE_TIME: Curve = Linear(&[(0.0, 0.0), (1.0, 100.0)]);
/// Hundredths of a cycle to a pulse width.
pub const PULSE_WIDTH: Curve = Linear(&[(2.0, 127.0), (50.0, 0.0)]);
/// Effect 1's free rate, to steps of 0.05 Hz.
pub const EFFECT_1_RATE: Curve = Linear(&[(0.0, 2.0), (0.5, 80.0), (1.0, 200.0)]);
/// Effect 2's.
pub const EFFECT_2_RATE: Curve = Linear(&[(0.0, 1.0), (0.5, 30.0), (0.75, 80.0), (1.0, 200.0)]);
/// A chorus or flanger is deepest with as much dry sound as wet.
pub const MODULATION_BALANCE: Curve = Linear(&[(0.0, 0.0), (0.25, 35.0), (1.0, 50.0)]);
pub const MODULATION_DEPTH: Curve = Linear(&[(0.0, 10.0), (1.0, 90.0)]);
pub const BALANCE: Curve = Linear(&[(0.0, 0.0), (1.0, 100.0)]);
/// The delay's mix. The Nord's is never wholly wet below its very top.
pub const DELAY_BALANCE: Curve = Linear(&[(0.0, 0.0), (0.9, 60.0), (1.0, 100.0)]);
/// 49 is no feedback, and 98 is 98%.
pub const FEEDBACK: Curve = Linear(&[(0.0, 49.0), (1.0, 96.0)]);
pub const AMP_VOLUME: Curve = Linear(&[(0.0, 35.0), (1.0, 127.0)]);
/// Makes up for the level that the drive adds.
pub const AMP_MASTER: Curve = Linear(&[(0.0, 115.0), (1.0, 70.0)]);
pub const FILTER_GAIN: Curve = Linear(&[(0.0, 0.0), (1.0, 12.0)]);
pub const COMPRESSOR_THRESHOLD: Curve = Linear(&[(0.0, 127.0), (1.0, 20.0)]);
pub const COMPRESSOR_GAIN: Curve = Linear(&[(0.0, 0.0), (1.0, 12.0)]);

// Guesses for the steps of a selector.

pub const VIBRATO_HERTZ: f32 = 6.0;
pub const VIBRATO_DEPTH: i32 = 10;
/// LFO fade times for Delay 1 to 3.
pub const VIBRATO_FADES: [i32; 3] = [45, 60, 72];
/// An organ's vibrato, slow and fast.
pub const SCANNER_HERTZ: [f32; 2] = [5.0, 6.85];
/// For each step of its depth: as an LFO, and as a chorus.
pub const SCANNER_LFO_DEPTH: i32 = 4;
pub const SCANNER_CHORUS_DEPTH: i32 = 6;
/// The rotary's drum and horn, slow and fast, in Hz.
pub const DRUM_HERTZ: [f32; 2] = [0.65, 5.7];
pub const HORN_HERTZ: [f32; 2] = [0.8, 6.8];
pub const TOUCH_SENSITIVITIES: [i32; 4] = [0, 8, 16, 24];
pub const AMP_VELOCITIES: [i32; 4] = [0, 14, 26, 40];
pub const MOD_VELOCITY: i32 = 32;
pub const FILTER_DRIVES: [i32; 4] = [0, 15, 40, 75];
/// Tenths of a second, for Room 1 to Hall 2.
pub const REVERB_TIMES: [i32; 6] = [5, 9, 13, 18, 26, 40];
