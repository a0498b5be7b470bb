//! Where a Stage 3 program keeps each control. Positions are (byte, bit) in a file with the new
//! header, for panel A; bit 7 is the top bit.

use super::Control::*;
use super::display::Display::{self, *};
use super::display::{
    ARP_RANGES, EFFECT_1_TYPES, EFFECT_2_TYPES, REVERB_TYPES, SEVEN_BITS, SOURCES, SPLIT_NOTES, VIBRATO_MODES,
};
use super::row::{Codec::*, Row, When::*, row};
use super::scales::*;

const OFF_TO_THREE: Display = Labels(&["Off", "1", "2", "3"]);
const ZONES: Display = Labels(&["O---", "-O--", "--O-", "---O", "OO--", "-OO-", "--OO", "OOO-", "-OOO", "OOOO"]);
const DRAWBAR: Display = By(OrganType, &[Count(0, 8, ""), Count(0, 8, ""), Tab, Count(0, 8, "")]);
const GAIN_OR_FILTER: Display = By(AmpEqType, &[Gain(120), Gain(120), Gain(120), Gain(120), TenIn120]);
const RESONANCE: Display = By(FilterType, &[Ten, Ten, Ten, Table(&CUTOFF_3), Ten]);
const LFO_RATE: Display = By(LfoClock, &[Table(&LFO_RATE_3), Table(&LFO_CLOCK_3)]);
const ARP_RATE: Display = By(ArpClock, &[Table(&ARP_RATE_3), Table(&ARP_CLOCK_3)]);
const DELAY_TEMPO: Display = By(DelayClock, &[Tapped(&DELAY_3), Fine(&DELAY_CLOCK_3)]);
const COARSE_DELAY_TEMPO: Display = By(DelayClock, &[Table(&DELAY_3), Table(&DELAY_CLOCK_3)]);

/// The master clock counts only for Panning and Tremolo.
const EFFECT_1_RATE: Display =
    By(Effect1Clock, &[Ten, By(Effect1Type, &[Table(&EFFECT_CLOCK_3), Table(&EFFECT_CLOCK_3), Ten])]);

#[rustfmt::skip]
const BEND_RANGES: Display = Labels(&[
    "±1 semi", "±2 semi", "±3 semi", "±4 semi", "±5 semi", "±7 semi", "±10 semi", "±12 semi", "+2/-12 semi", "+2/-24 semi",
]);

const PLAIN_TIMBRES: Display = Labels(&["None", "Soft", "Mid", "Bright", "None", "None", "None", "None"]);

#[rustfmt::skip]
const TIMBRE: Display = By(PianoType, &[
    PLAIN_TIMBRES,
    PLAIN_TIMBRES,
    Labels(&["None", "Soft", "Mid", "Bright", "Dyno1", "Dyno2", "None", "None"]),
    IfHarpsichord(&PLAIN_TIMBRES, &Labels(&["None", "Soft", "Treble", "Soft+Treble", "Brilliant", "Soft+Brill", "Treble+Brill", "Soft+Trb+Brill"])),
    PLAIN_TIMBRES,
]);

#[rustfmt::skip]
const CONFIGS: Display = Labels(&[
    "None", "1 Pitch", "2 Shape", "3 Sync", "4 Detune", "5 MixSin", "6 MixTri", "7 MixSaw", "8 MixSqr", "9 MixBell",
    "10 MixNs1", "11 MixNs2", "12 FM1", "13 FM2", "14 RM",
]);

const OSC_CONTROL: Display =
    By(OscConfig, &[Ten, Semitones, Percent, Ten, Detune, Mix, Mix, Mix, Mix, Mix, Mix, Mix, Percent]);

#[rustfmt::skip]
const WAVES: Display = By(OscType, &[
    Labels(&["Sine", "Triangle", "Saw", "Square", "Pulse 33", "Pulse 10", "ESaw", "ESquare"]),
    Prefixed("Wave", &[
        "2nd Harm", "3rd Harm", "4th Harm", "5th Harm", "6th Harm", "7th Harm", "8th Harm", "Organ 1", "Organ 2",
        "Principal", "Flute 1", "Flute 2", "Clarinet 1", "Clarinet 2", "Alto Sax", "Tenor Sax", "2nd Spectra",
        "3rd Spectra", "4th Spectra", "5th Spectra", "6th Spectra", "7th Spectra", "8th Spectra", "Saw Random",
        "Saw Bright", "Sqr Bright", "Saw NoFund", "EPiano 1", "EPiano 2", "EPiano 3", "DX 1", "DX 2", "Full Tines",
        "Ac Piano", "Ice 1", "Ice 2", "Clavinet 1", "Clavinet 2", "Clavinet 3", "Triplets", "Bell", "Bar 1", "Bar 2",
        "Tines", "Marimba", "Tubular Bells",
    ]),
    Prefixed("Formant Wave", &["Aaa", "Eee", "Iii", "Ooo", "Uuu", "Yyy", "AO", "AE", "OE"]),
    Prefixed("Super Wave", &["Saw", "Saw 2", "Square", "Square 2", "Bright", "Bright 2", "Strings", "Organ"]),
    Position(512),
]);

#[rustfmt::skip]
pub(super) const ROWS: &[Row] = &[
    row(Focus, (0x31, 7), 1, Labels(&["A", "B"])),
    row(RotarySpeed, (0x34, 0), 1, Labels(&["Slow/Stop", "Fast"])).morphs_at((0x35, 6), 3),
    row(RotaryStopMode, (0x35, 7), 1, Switch).coded(Inverted).initially(1),
    row(RotaryDrive, (0x39, 2), 7, Ten),
    row(OrganVibratoMode, (0x34, 3), 3, VIBRATO_MODES).initially(5),
    row(OrganPitchStick, (0x34, 4), 1, Switch),
    row(PianoDetune, (0x34, 6), 2, OFF_TO_THREE),
    row(SynthPitchStickRange, (0x3B, 7), 4, BEND_RANGES).coded(Unstored).when(Before(303)).initially(1),
    row(SynthPitchStickRange, (0x3B, 7), 4, BEND_RANGES).initially(1),
    row(TransposeOn, (0x38, 7), 1, Switch),
    row(Transpose, (0x38, 6), 4, Signed(-6, 6, " semi")).initially(6),
    row(ClockRate, (0x38, 2), 8, Count(30, 240, " bpm")).initially(90),
    row(SplitOn, (0x31, 4), 1, Switch),
    row(SplitLowOn, (0x31, 3), 1, Switch),
    row(SplitLowNote, (0x31, 0), 4, SPLIT_NOTES).initially(1),
    row(SplitLowWidth, (0x33, 4), 2, Labels(&["1", "6", "12"])),
    row(SplitMidOn, (0x31, 2), 1, Switch),
    row(SplitMidNote, (0x32, 4), 4, SPLIT_NOTES).initially(3),
    row(SplitMidWidth, (0x33, 2), 2, Labels(&["1", "6", "12"])),
    row(SplitHighOn, (0x31, 1), 1, Switch),
    row(SplitHighNote, (0x32, 0), 4, SPLIT_NOTES).initially(5),
    row(SplitHighWidth, (0x33, 0), 2, Labels(&["1", "6", "12"])),
    row(DualKeyboard, (0x3A, 3), 1, Switch),
    row(DualKeyboardStyle, (0x3A, 1), 2, Labels(&["Panel", "Organ", "Piano", "Synth"])),
    row(PanelOn, (0x31, 6), 2, Switch).coded(Panels),
    row(OrganOn, (0xB6, 7), 1, Switch).initially(1),
    row(OrganVolume, (0xB6, 2), 7, Volume).morphs_after().initially(127),
    row(OrganZone, (0xB6, 6), 4, ZONES).initially(9),
    row(OrganOctave, (0xBA, 3), 4, Signed(-6, 6, " oct")).initially(6),
    row(OrganSustain, (0xBB, 7), 1, Switch),
    row(OrganType, (0xBB, 6), 3, Labels(&["B3", "Vox", "Farfisa", "Pipe1", "Pipe2"])),
    row(OrganPreset, (0xBB, 2), 1, Labels(&["1", "2"])),
    row(OrganLiveMode, (0xBB, 3), 1, Switch),
    row(Preset1Drawbar1, (0xBE, 7), 4, DRAWBAR).morphs_after().initially(6),
    row(Preset1Drawbar2, (0xC0, 4), 4, DRAWBAR).morphs_after().initially(8),
    row(Preset1Drawbar3, (0xC2, 1), 4, DRAWBAR).morphs_after().initially(8),
    row(Preset1Drawbar4, (0xC5, 6), 4, DRAWBAR).morphs_after(),
    row(Preset1Drawbar5, (0xC7, 3), 4, DRAWBAR).morphs_after(),
    row(Preset1Drawbar6, (0xC9, 0), 4, DRAWBAR).morphs_after(),
    row(Preset1Drawbar7, (0xCC, 5), 4, DRAWBAR).morphs_after(),
    row(Preset1Drawbar8, (0xCE, 2), 4, DRAWBAR).morphs_after(),
    row(Preset1Drawbar9, (0xD1, 7), 4, DRAWBAR).morphs_after(),
    row(Preset1Vibrato, (0xD3, 4), 1, Switch),
    row(Preset1Percussion, (0xD3, 3), 1, Switch),
    row(Preset1PercussionThird, (0xD3, 2), 1, Switch),
    row(Preset1PercussionFast, (0xD3, 1), 1, Switch),
    row(Preset1PercussionSoft, (0xD3, 0), 1, Switch),
    row(Preset2Drawbar1, (0xD9, 7), 4, DRAWBAR).morphs_after(),
    row(Preset2Drawbar2, (0xDB, 4), 4, DRAWBAR).morphs_after(),
    row(Preset2Drawbar3, (0xDD, 1), 4, DRAWBAR).morphs_after().initially(8),
    row(Preset2Drawbar4, (0xE0, 6), 4, DRAWBAR).morphs_after().initially(4),
    row(Preset2Drawbar5, (0xE2, 3), 4, DRAWBAR).morphs_after(),
    row(Preset2Drawbar6, (0xE4, 0), 4, DRAWBAR).morphs_after(),
    row(Preset2Drawbar7, (0xE7, 5), 4, DRAWBAR).morphs_after(),
    row(Preset2Drawbar8, (0xE9, 2), 4, DRAWBAR).morphs_after(),
    row(Preset2Drawbar9, (0xEC, 7), 4, DRAWBAR).morphs_after(),
    row(Preset2Vibrato, (0xEE, 4), 1, Switch),
    row(Preset2Percussion, (0xEE, 3), 1, Switch),
    row(Preset2PercussionThird, (0xEE, 2), 1, Switch),
    row(Preset2PercussionFast, (0xEE, 1), 1, Switch),
    row(Preset2PercussionSoft, (0xEE, 0), 1, Switch),
    row(PianoOn, (0x43, 7), 1, Switch),
    row(PianoVolume, (0x43, 2), 7, Volume).morphs_after().initially(127),
    row(PianoZone, (0x43, 6), 4, ZONES).initially(9),
    row(PianoOctave, (0x47, 3), 4, Signed(-6, 6, " oct")).initially(6),
    row(PianoSustain, (0x48, 6), 1, Switch).initially(1),
    row(PianoPitchStick, (0x48, 7), 1, Switch),
    row(PianoType, (0x48, 5), 3, Labels(&["Grand", "Upright", "Electric", "Clav", "Digital", "Misc"])),
    row(PianoModel, (0x48, 2), 5, Count(1, 32, "")),
    row(PianoClavModel, (0x49, 5), 2, Labels(&["CA", "CB", "DA", "DB"])),
    row(PianoTimbre, (0x4E, 5), 3, TIMBRE),
    row(PianoTouch, (0x4D, 0), 2, Labels(&["Normal", "1", "2", "3"])),
    row(PianoSoftRelease, (0x4D, 3), 1, Switch),
    row(PianoResonance, (0x4D, 2), 1, Switch),
    row(PianoPedalNoise, (0x4D, 1), 1, Switch),
    row(SynthOn, (0x52, 7), 1, Switch),
    row(SynthVolume, (0x52, 2), 7, Volume).morphs_after().initially(127),
    row(SynthZone, (0x52, 6), 4, ZONES).initially(9),
    row(SynthOctave, (0x56, 3), 4, Signed(-6, 6, " oct")).initially(6),
    row(SynthSustain, (0x57, 6), 1, Switch).initially(1),
    row(SynthPitchStick, (0x57, 7), 1, Switch).initially(1),
    row(SynthVoice, (0x84, 0), 2, Labels(&["Poly", "Legato", "Mono"])),
    row(SynthGlide, (0x85, 6), 7, Ten),
    row(SynthUnison, (0x86, 7), 2, OFF_TO_THREE),
    row(SynthVibrato, (0x86, 5), 3, Labels(&["Off", "Delay 1", "Delay 2", "Delay 3", "Wheel", "AT"])),
    row(SynthHold, (0x80, 7), 1, Switch),
    row(OscType, (0x8D, 1), 3, Labels(&["Classic", "Wave", "Formant", "Super", "Sample"])),
    row(OscWave, (0x8E, 6), 9, WAVES).initially(2),
    row(OscConfig, (0x8F, 4), 4, CONFIGS),
    row(OscPitch, (0x8F, 0), 6, Interval).initially(12),
    row(OscControl, (0x90, 2), 7, OSC_CONTROL).morphs_after(),
    row(OscMod, (0x94, 3), 7, Sides("LFO", 120)).morphs_after().initially(60),
    row(OscFastAttack, (0xAC, 2), 1, Switch),
    row(FilterType, (0x98, 4), 3, Labels(&["LP12", "LP24", "Mini Moog", "LP+HP", "BP24", "HP24"])).initially(1),
    row(FilterFreq, (0x98, 1), 7, Table(&CUTOFF_3)).morphs_after().initially(127),
    row(FilterRes, (0x9C, 2), 7, RESONANCE).morphs_after(),
    row(FilterLfo, (0xA0, 3), 7, Ten).morphs_after(),
    row(FilterMod, (0xA4, 4), 7, Sides("Vel", 120)).initially(60),
    row(FilterTrack, (0xA5, 5), 2, Labels(&["Off", "1/3", "2/3", "1"])),
    row(FilterDrive, (0xA5, 3), 2, OFF_TO_THREE),
    row(AmpAttack, (0xA5, 1), 7, Table(&ATTACK_3)),
    row(AmpDecay, (0xA6, 2), 7, Table(&DECAY_3)).initially(127),
    row(AmpRelease, (0xA7, 3), 7, Table(&FALL_3)).initially(20),
    row(AmpVelocity, (0xA8, 4), 2, OFF_TO_THREE),
    row(ModAttack, (0x8B, 7), 7, Table(&ATTACK_3)),
    row(ModDecay, (0x8B, 0), 7, Table(&DECAY_3)).initially(59),
    row(ModRelease, (0x8C, 1), 7, Table(&MOD_RELEASE_3)).initially(59),
    row(ModVelocity, (0x8D, 2), 1, Switch),
    row(LfoWave, (0x86, 2), 3, Labels(&["Triangle", "Saw", "Neg Saw", "Square", "S/H"])),
    row(LfoRate, (0x87, 6), 7, LFO_RATE).morphs_after().initially(64),
    row(LfoClock, (0x87, 7), 1, Switch),
    row(ArpOn, (0x80, 6), 1, Switch),
    row(ArpRate, (0x81, 7), 7, ARP_RATE).morphs_after().initially(54),
    row(ArpPattern, (0x80, 2), 2, Labels(&["Up", "Down", "Up/Down", "Random"])),
    row(ArpRange, (0x80, 4), 2, ARP_RANGES),
    row(ArpClock, (0x80, 0), 1, Switch),
    row(ArpKeySync, (0x80, 5), 1, Switch),
    row(Effect1On, (0x10B, 4), 1, Switch),
    row(Effect1Source, (0x10B, 3), 2, SOURCES).initially(1),
    row(Effect1Type, (0x10B, 1), 3, EFFECT_1_TYPES),
    row(Effect1Rate, (0x10C, 5), 7, EFFECT_1_RATE).morphs_after().initially(64),
    row(Effect1Amount, (0x110, 6), 7, Ten).morphs_after().initially(64),
    row(Effect1Clock, (0x10C, 6), 1, Switch),
    row(Effect2On, (0x114, 7), 1, Switch),
    row(Effect2Source, (0x114, 6), 2, SOURCES).initially(1),
    row(Effect2Type, (0x114, 4), 3, EFFECT_2_TYPES),
    row(Effect2Rate, (0x114, 1), 7, Ten).initially(64),
    row(Effect2Amount, (0x115, 2), 7, Ten).morphs_after().initially(64),
    row(AmpEqOn, (0x129, 2), 1, Switch),
    row(AmpEqSource, (0x129, 1), 2, SOURCES).initially(1),
    row(AmpEqType, (0x12A, 7), 3, Labels(&["Off", "Twin", "JC", "Small", "LP24", "HP24"])),
    row(AmpEqDrive, (0x130, 0), 7, Ten).morphs_after(),
    row(AmpEqBass, (0x12C, 6), 7, GAIN_OR_FILTER).initially(60),
    row(AmpEqMid, (0x12B, 5), 7, GAIN_OR_FILTER).initially(60),
    row(AmpEqMidFreq, (0x12D, 7), 7, Table(&MID_FREQUENCY)).morphs_after().initially(64),
    row(AmpEqTreble, (0x12A, 4), 7, Gain(120)).initially(60),
    row(DelayOn, (0x119, 3), 1, Switch),
    row(DelaySource, (0x119, 2), 2, SOURCES).initially(2),
    row(DelayTempo, (0x11A, 0), 7, COARSE_DELAY_TEMPO).when(Before(301)),
    row(DelayTempo, (0x11A, 7), 14, DELAY_TEMPO).morphs_after().initially(8192),
    row(DelayFeedback, (0x125, 2), 7, Ten).morphs_after().initially(48),
    row(DelayAmount, (0x121, 4), 7, Ten).morphs_after().initially(32),
    row(DelayClock, (0x119, 0), 1, Switch),
    row(DelayPingPong, (0x125, 5), 1, Switch),
    row(DelayFilter, (0x125, 4), 2, Labels(&["Bypass", "LP", "HP", "BP"])),
    row(DelayAnalog, (0x129, 3), 1, Switch),
    row(CompressorOn, (0x139, 5), 1, Switch),
    row(CompressorAmount, (0x139, 4), 7, Ten).initially(48),
    row(CompressorFast, (0x13A, 5), 1, Switch),
    row(ReverbOn, (0x134, 1), 1, Switch),
    row(ReverbType, (0x134, 0), 3, REVERB_TYPES).initially(2),
    row(ReverbAmount, (0x135, 4), 7, Ten).morphs_after().initially(32),
    row(ReverbBright, (0x135, 5), 1, Switch),
    row(RotaryOn, (0x10B, 7), 1, Switch),
    row(RotarySource, (0x10B, 6), 2, SOURCES),
    row(OutputMain, (0x144, 7), 3, Labels(&["1-2", "3-4", "3", "4", "1-4"])),
    row(OutputSubSource, (0x144, 4), 2, Labels(&["Off", "Organ", "Piano", "Synth"])),
    row(OutputSubDestination, (0x144, 2), 2, Labels(&["1-2", "3-4", "3", "4"])),
    row(ExternOn, (0xF4, 7), 1, Switch),
    row(ExternVolume, (0x101, 0), 7, SEVEN_BITS).morphs_after().initially(100),
    row(ExternZone, (0xF4, 6), 4, ZONES).initially(9),
    row(ExternOctave, (0xF4, 2), 4, Signed(-6, 6, " oct")).initially(6),
    row(ExternSustain, (0xF6, 6), 1, Switch).initially(1),
    row(ExternPitchStick, (0xF6, 7), 1, Switch).initially(1),
    row(ExternChannel, (0xF5, 4), 5, OffOr(1, 16)),
    row(ExternVelocity, (0xF5, 6), 2, Labels(&["Soft", "Mid", "Hard"])).initially(1),
    row(ExternControl, (0xF6, 1), 2, Labels(&["Midi CC", "Program", "Volume"])),
    row(ExternVolumeOnLoad, (0x105, 1), 1, Switch),
    row(ExternCcNumber, (0xF7, 7), 7, Count(0, 119, "")).initially(2),
    row(ExternCcValue, (0xF7, 0), 7, SEVEN_BITS).morphs_after(),
    row(ExternCcOnLoad, (0xFB, 1), 1, Switch),
    row(ExternBankMsb, (0xFC, 0), 8, OffOr(0, 127)),
    row(ExternBankLsb, (0xFB, 0), 8, OffOr(0, 127)),
    row(ExternProgram, (0xFD, 0), 7, SEVEN_BITS).morphs_after(),
    row(ExternProgramOnLoad, (0x101, 1), 1, Switch),
    row(ExternSendWheel, (0xF6, 5), 1, Switch).initially(1),
    row(ExternSendAftertouch, (0xF6, 4), 1, Switch).initially(1),
    row(ExternSendPedal, (0xF6, 3), 1, Switch).initially(1),
    row(ExternSendSwell, (0xF6, 2), 1, Switch),
    row(ExternSendVolume, (0x105, 0), 1, Switch).initially(1),
];
