//! Every guess between the Nord's values and the Akai's, in one table. They are model-labelled: no
//! measurement of them is known, and an owner of both could correct them here. What has been
//! measured is in `s3000::curves`.

/// The verdict on a control that is set by one of these.
pub const GUESSED: &str = "by a guessed curve";

// What a knob comes to at the top of its travel.

/// The Q of the Nord's filter, at the bottom and the top.
pub const RESONANCE_Q: (f32, f32) = (0.7, 20.0);
/// Amounts in the Akai's matrix. An envelope's 35 is nine octaves.
pub const FILTER_ENVELOPE: f32 = 35.0;
pub const FILTER_VELOCITY: f32 = 25.0;
pub const FILTER_LFO: f32 = 20.0;
pub const PITCH_MODULATION: f32 = 50.0;
pub const TREMOLO: f32 = 30.0;
pub const AUTO_PAN: f32 = 50.0;
pub const WAH: f32 = 10.0;
pub const GLIDE: f32 = 80.0;
pub const REVERB_SEND: f32 = 99.0;
pub const CHORUS_CENTS: f32 = 12.0;
/// Effect 1's free rate.
pub const EFFECT_HERTZ: f32 = 10.0;

// The steps of a selector.

pub const AMP_VELOCITIES: [i32; 4] = [0, 12, 22, 32];
pub const TOUCH_VELOCITIES: [i32; 4] = [20, 25, 30, 35];
pub const MOD_VELOCITY: i32 = 25;
/// Off, 1 to 3, and the Stage 2's Multi 1 to 3.
pub const UNISON_CENTS: [f32; 7] = [0.0, 4.0, 8.0, 14.0, 6.0, 11.0, 18.0];
/// For Delay 1 to 3, in seconds.
pub const VIBRATO_DELAYS: [f32; 3] = [0.4, 0.8, 1.4];
/// An organ's vibrato, slow and fast.
pub const SCANNER_HERTZ: [f32; 2] = [5.0, 6.85];
/// The rotary's horn, slow and fast.
pub const ROTARY_HERTZ: [f32; 2] = [0.8, 6.8];
/// A percussion's decay in seconds, slow and fast, and its level in dB, normal and soft.
pub const PERCUSSION_DECAYS: [f32; 2] = [3.0, 0.9];
pub const PERCUSSION_LEVELS: [f32; 2] = [0.0, -6.0];
/// A piano's release in seconds, without and with Soft Release.
pub const PIANO_RELEASES: [f32; 2] = [0.2, 0.4];

// Fixed amounts.

pub const VIBRATO_HERTZ: f32 = 6.0;
/// LFO 1's depth, and the amounts that it is multiplied by. A synth's comes to 16 cents RMS.
pub const VIBRATO_DEPTH: i32 = 10;
pub const SYNTH_VIBRATO: i32 = 12;
/// For each step of an organ's depth. A chorus has half.
pub const SCANNER_VIBRATO: i32 = 4;
/// Loudness and pan.
pub const ROTARY_AMOUNTS: (i32, i32) = (6, 20);
/// The wah's middle, in Hz.
pub const WAH_HERTZ: f32 = 800.0;
pub const WAH_RESONANCE: i32 = 11;
pub const DOUBLING_PAN: i32 = 30;
pub const SUPER_CENTS: f32 = 16.0;
/// A drawbar that is fully out, and each step in.
pub const DRAWBAR_DECIBELS: (f32, f32) = (-6.0, -3.0);
/// The program's loudness when the loudest section is at 0 dB, which leaves room for chords.
pub const HEADROOM_DECIBELS: f32 = -9.0;
