//! SuperNATURAL Acoustic instruments by variation and number, and their Modify parameters in order.
//! A list of parameters is named after the first instrument that has it.

use crate::integra7::control::Show::*;
use crate::integra7::control::{Control, Variant, control, instrument, unused};
use crate::integra7::expansions::Expansion;

const MONO: bool = true;
const POLY: bool = false;

#[rustfmt::skip]
pub const INSTRUMENTS: &[Variant] = &[
    instrument((64, 0), "Concert Grand", None, POLY, CONCERT_GRAND),
    instrument((64, 1), "Grand Piano1", None, POLY, CONCERT_GRAND),
    instrument((64, 2), "Grand Piano2", None, POLY, CONCERT_GRAND),
    instrument((64, 3), "Grand Piano3", None, POLY, CONCERT_GRAND),
    instrument((64, 4), "Mellow Piano", None, POLY, CONCERT_GRAND),
    instrument((64, 5), "Bright Piano", None, POLY, CONCERT_GRAND),
    instrument((64, 6), "Upright Piano", None, POLY, CONCERT_GRAND),
    instrument((64, 7), "Concert Mono", None, POLY, CONCERT_GRAND),
    instrument((64, 8), "Honky-tonk", None, POLY, CONCERT_GRAND),
    instrument((0, 4), "Pure Vintage EP1", None, POLY, PURE_VINTAGE_EP1),
    instrument((1, 4), "Pure Vintage EP2", None, POLY, PURE_VINTAGE_EP1),
    instrument((2, 4), "Pure Wurly", None, POLY, PURE_VINTAGE_EP1),
    instrument((3, 4), "Pure Vintage EP3", None, POLY, PURE_VINTAGE_EP1),
    instrument((6, 4), "Old Hammer EP", None, POLY, PURE_VINTAGE_EP1),
    instrument((7, 4), "Dyno Piano", None, POLY, PURE_VINTAGE_EP1),
    instrument((0, 7), "Clav CB Flat", None, POLY, PURE_VINTAGE_EP1),
    instrument((1, 7), "Clav CA Flat", None, POLY, PURE_VINTAGE_EP1),
    instrument((2, 7), "Clav CB Medium", None, POLY, PURE_VINTAGE_EP1),
    instrument((3, 7), "Clav CA Medium", None, POLY, PURE_VINTAGE_EP1),
    instrument((4, 7), "Clav CB Brillia", None, POLY, PURE_VINTAGE_EP1),
    instrument((5, 7), "Clav CA Brillia", None, POLY, PURE_VINTAGE_EP1),
    instrument((6, 7), "Clav CB Combo", None, POLY, PURE_VINTAGE_EP1),
    instrument((7, 7), "Clav CA Combo", None, POLY, PURE_VINTAGE_EP1),
    instrument((0, 9), "Glockenspiel", None, POLY, GLOCKENSPIEL),
    instrument((0, 11), "Vibraphone", None, POLY, VIBRAPHONE),
    instrument((0, 12), "Marimba", None, POLY, GLOCKENSPIEL),
    instrument((0, 13), "Xylophone", None, POLY, GLOCKENSPIEL),
    instrument((0, 14), "Tubular Bells", None, POLY, GLOCKENSPIEL),
    instrument((65, 0), "TW Organ", None, POLY, TW_ORGAN),
    instrument((0, 21), "French Accordion", None, POLY, PURE_VINTAGE_EP1),
    instrument((1, 21), "ItalianAccordion", None, POLY, PURE_VINTAGE_EP1),
    instrument((0, 22), "Harmonica", None, POLY, HARMONICA),
    instrument((0, 23), "Bandoneon", None, POLY, PURE_VINTAGE_EP1),
    instrument((0, 24), "Nylon Guitar", None, POLY, NYLON_GUITAR),
    instrument((1, 24), "Flamenco Guitar", None, POLY, FLAMENCO_GUITAR),
    instrument((0, 25), "SteelStr Guitar", None, POLY, NYLON_GUITAR),
    instrument((0, 26), "Jazz Guitar", None, POLY, JAZZ_GUITAR),
    instrument((0, 27), "ST Guitar Half", None, POLY, ST_GUITAR_HALF),
    instrument((1, 27), "ST Guitar Front", None, POLY, ST_GUITAR_HALF),
    instrument((2, 27), "TC Guitar Rear", None, POLY, ST_GUITAR_HALF),
    instrument((0, 32), "Acoustic Bass", None, MONO, ACOUSTIC_BASS),
    instrument((0, 33), "Fingered Bass", None, MONO, FINGERED_BASS),
    instrument((0, 34), "Picked Bass", None, MONO, PICKED_BASS),
    instrument((0, 35), "Fretless Bass", None, MONO, ACOUSTIC_BASS),
    instrument((0, 40), "Violin", None, MONO, VIOLIN),
    instrument((1, 40), "Violin 2", None, MONO, VIOLIN),
    instrument((0, 41), "Viola", None, MONO, VIOLIN),
    instrument((0, 42), "Cello", None, MONO, VIOLIN),
    instrument((1, 42), "Cello 2", None, MONO, VIOLIN),
    instrument((0, 43), "Contrabass", None, MONO, VIOLIN),
    instrument((0, 46), "Harp", None, POLY, HARP),
    instrument((0, 47), "Timpani", None, POLY, TIMPANI),
    instrument((0, 48), "Strings", None, POLY, STRINGS),
    instrument((1, 48), "Marcato Strings", None, POLY, STRINGS),
    instrument((0, 52), "London Choir", None, POLY, LONDON_CHOIR),
    instrument((1, 52), "Boys Choir", None, POLY, LONDON_CHOIR),
    instrument((0, 56), "Trumpet", None, MONO, TRUMPET),
    instrument((0, 57), "Trombone", None, MONO, TRUMPET),
    instrument((3, 57), "Tb2 CupMute", None, MONO, TRUMPET),
    instrument((0, 59), "Mute Trumpet", None, MONO, TRUMPET),
    instrument((0, 60), "French Horn", None, MONO, FRENCH_HORN),
    instrument((1, 64), "Soprano Sax 2", None, MONO, SOPRANO_SAX_2),
    instrument((1, 65), "Alto Sax 2", None, MONO, SOPRANO_SAX_2),
    instrument((2, 66), "Tenor Sax 2", None, MONO, SOPRANO_SAX_2),
    instrument((1, 67), "Baritone Sax 2", None, MONO, SOPRANO_SAX_2),
    instrument((0, 68), "Oboe", None, MONO, OBOE),
    instrument((0, 70), "Bassoon", None, MONO, OBOE),
    instrument((0, 71), "Clarinet", None, MONO, OBOE),
    instrument((0, 72), "Piccolo", None, MONO, OBOE),
    instrument((0, 73), "Flute", None, MONO, OBOE),
    instrument((0, 75), "Pan Flute", None, MONO, PAN_FLUTE),
    instrument((0, 77), "Shakuhachi", None, MONO, SHAKUHACHI),
    instrument((0, 104), "Sitar", None, POLY, SITAR),
    instrument((0, 109), "Uilleann Pipes", None, MONO, UILLEANN_PIPES),
    instrument((1, 109), "Bag Pipes", None, MONO, UILLEANN_PIPES),
    instrument((1, 110), "Erhu", None, MONO, ERHU),
    instrument((0, 114), "Steel Drums", None, POLY, STEEL_DRUMS),
    instrument((0, 15), "Santoor", Some(Expansion::exsn(1)), POLY, SANTOOR),
    instrument((1, 46), "Yang Chin", Some(Expansion::exsn(1)), POLY, SANTOOR),
    instrument((1, 75), "Tin Whistle", Some(Expansion::exsn(1)), MONO, TIN_WHISTLE),
    instrument((1, 77), "Ryuteki", Some(Expansion::exsn(1)), MONO, SHAKUHACHI),
    instrument((0, 106), "Tsugaru", Some(Expansion::exsn(1)), POLY, TSUGARU),
    instrument((1, 106), "Sansin", Some(Expansion::exsn(1)), POLY, TSUGARU),
    instrument((0, 107), "Koto", Some(Expansion::exsn(1)), POLY, KOTO),
    instrument((1, 107), "Taishou Koto", Some(Expansion::exsn(1)), MONO, TAISHOU_KOTO),
    instrument((0, 108), "Kalimba", Some(Expansion::exsn(1)), POLY, KALIMBA),
    instrument((2, 110), "Sarangi", Some(Expansion::exsn(1)), MONO, SITAR),
    instrument((0, 64), "Soprano Sax", Some(Expansion::exsn(2)), MONO, SOPRANO_SAX),
    instrument((0, 65), "Alto Sax", Some(Expansion::exsn(2)), MONO, SOPRANO_SAX),
    instrument((0, 66), "Tenor Sax", Some(Expansion::exsn(2)), MONO, SOPRANO_SAX),
    instrument((0, 67), "Baritone Sax", Some(Expansion::exsn(2)), MONO, SOPRANO_SAX),
    instrument((0, 69), "English Horn", Some(Expansion::exsn(2)), MONO, ENGLISH_HORN),
    instrument((1, 71), "Bass Clarinet", Some(Expansion::exsn(2)), MONO, BASS_CLARINET),
    instrument((1, 73), "Flute 2", Some(Expansion::exsn(2)), MONO, BASS_CLARINET),
    instrument((0, 74), "Soprano Recorder", Some(Expansion::exsn(2)), MONO, FRENCH_HORN),
    instrument((1, 74), "Alto Recorder", Some(Expansion::exsn(2)), MONO, FRENCH_HORN),
    instrument((2, 74), "Tenor Recorder", Some(Expansion::exsn(2)), MONO, FRENCH_HORN),
    instrument((3, 74), "Bass Recorder", Some(Expansion::exsn(2)), MONO, FRENCH_HORN),
    instrument((0, 79), "Ocarina SopC", Some(Expansion::exsn(2)), MONO, SHAKUHACHI),
    instrument((1, 79), "Ocarina SopF", Some(Expansion::exsn(2)), MONO, SHAKUHACHI),
    instrument((2, 79), "Ocarina Alto", Some(Expansion::exsn(2)), MONO, SHAKUHACHI),
    instrument((3, 79), "Ocarina Bass", Some(Expansion::exsn(2)), MONO, SHAKUHACHI),
    instrument((1, 26), "TC Guitar w/Fing", Some(Expansion::exsn(3)), POLY, JAZZ_GUITAR),
    instrument((2, 26), "335Guitar w/Fing", Some(Expansion::exsn(3)), POLY, JAZZ_GUITAR),
    instrument((3, 27), "LP Guitar Rear", Some(Expansion::exsn(3)), POLY, ST_GUITAR_HALF),
    instrument((4, 27), "LP Guitar Front", Some(Expansion::exsn(3)), POLY, ST_GUITAR_HALF),
    instrument((5, 27), "335 Guitar Half", Some(Expansion::exsn(3)), POLY, ST_GUITAR_HALF),
    instrument((1, 32), "Acoustic Bass 2", Some(Expansion::exsn(3)), MONO, ACOUSTIC_BASS),
    instrument((1, 33), "Fingered Bass 2", Some(Expansion::exsn(3)), MONO, FINGERED_BASS),
    instrument((1, 34), "Picked Bass 2", Some(Expansion::exsn(3)), MONO, PICKED_BASS),
    instrument((2, 24), "Ukulele", Some(Expansion::exsn(4)), POLY, UKULELE),
    instrument((3, 24), "Nylon Guitar 2", Some(Expansion::exsn(4)), POLY, NYLON_GUITAR),
    instrument((1, 25), "12th Steel Gtr", Some(Expansion::exsn(4)), POLY, STEEL_GTR_12),
    instrument((2, 25), "Mandolin", Some(Expansion::exsn(4)), POLY, MANDOLIN),
    instrument((3, 25), "SteelFing Guitar", Some(Expansion::exsn(4)), POLY, NYLON_GUITAR),
    instrument((4, 25), "SteelStr Guitar2", Some(Expansion::exsn(4)), POLY, NYLON_GUITAR),
    instrument((1, 56), "ClassicalTrumpet", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((2, 56), "Flugel Horn", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((3, 56), "Trumpet 2", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((4, 56), "Mariachi Tp", Some(Expansion::exsn(5)), MONO, MARIACHI_TP),
    instrument((1, 57), "Trombone 2", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((2, 57), "Bass Trombone", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((0, 58), "Tuba", Some(Expansion::exsn(5)), MONO, FRENCH_HORN),
    instrument((1, 59), "StraightMute Tp", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((2, 59), "Cup Mute Trumpet", Some(Expansion::exsn(5)), MONO, TRUMPET),
    instrument((1, 60), "French Horn 2", Some(Expansion::exsn(5)), MONO, FRENCH_HORN),
    instrument((2, 60), "Mute French Horn", Some(Expansion::exsn(5)), MONO, FRENCH_HORN),
];

#[rustfmt::skip]
const CONCERT_GRAND: &[Control] = &[
    control("String Resonance", (0, 127), 64, Plain),
    control("Key Off Resonance", (0, 127), 64, Plain),
    control("Hammer Noise", (62, 66), 64, From(-2)),
    control("Stereo Width", (0, 63), 63, Plain),
    control("Nuance", (0, 2), 0, List("TYPE1|TYPE2|TYPE3")),
    control("Tone Character", (59, 69), 64, From(-5)),
];

#[rustfmt::skip]
const PURE_VINTAGE_EP1: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const GLOCKENSPIEL: &[Control] = &[
    control("Mallet Hardness", (0, 127), 64, From(-64)),
    control("Roll Speed", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|DeadStroke")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const VIBRAPHONE: &[Control] = &[
    control("Mallet Hardness", (0, 127), 64, From(-64)),
    control("Roll Speed", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|DeadStroke|TremoloSw")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const TW_ORGAN: &[Control] = &[
    control("Harmonic Bar 16'", (0, 8), 8, Plain),
    control("Harmonic Bar 5-1/3'", (0, 8), 8, Plain),
    control("Harmonic Bar 8'", (0, 8), 8, Plain),
    control("Harmonic Bar 4'", (0, 8), 0, Plain),
    control("Harmonic Bar 2-2/3'", (0, 8), 0, Plain),
    control("Harmonic Bar 2'", (0, 8), 0, Plain),
    control("Harmonic Bar 1-3/5'", (0, 8), 0, Plain),
    control("Harmonic Bar 1-1/3'", (0, 8), 0, Plain),
    control("Harmonic Bar 1'", (0, 8), 0, Plain),
    control("Percussion Switch", (0, 1), 1, Switch),
    control("Percussion Harmonic", (0, 1), 1, List("2ND|3RD")),
    control("Percussion Slow", (0, 1), 0, List("FAST|SLOW")),
    control("Key On Click Level", (0, 31), 5, Plain),
    control("Key Off Click Level", (0, 31), 5, Plain),
    control("Percussion Soft Level", (0, 15), 3, Plain),
    control("Percussion Normal Level", (0, 15), 10, Plain),
    control("Percussion Slow Time", (0, 127), 104, Plain),
    control("Percussion Fast Time", (0, 127), 43, Plain),
    control("Percussion Recharge Time", (0, 15), 5, Plain),
    control("Percussion Harmonic Bar Level", (0, 127), 64, Plain),
    control("Percussion Soft", (0, 1), 0, List("NORM|SOFT")),
    control("Leakage Level", (0, 127), 20, Plain),
];

#[rustfmt::skip]
const HARMONICA: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const NYLON_GUITAR: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Strum Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Mute|Harmonics")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const FLAMENCO_GUITAR: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Strum Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Rasugueado|Harmonics")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const JAZZ_GUITAR: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Strum Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|FingerPicking|OctaveTone")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const ST_GUITAR_HALF: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Strum Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Mute|Harmonics")),
    control("Picking Harmonics", (0, 1), 0, Switch),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const ACOUSTIC_BASS: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Staccato|Harmonics")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const FINGERED_BASS: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Slap|Harmonics")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const PICKED_BASS: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|BridgeMute|Harmonics")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const VIOLIN: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 3), 0, List("OFF|Staccato|Pizzicato|Tremolo")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const HARP: &[Control] = &[
    unused(64),
    unused(64),
    unused(0),
    control("Glissando Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    control("Play Scale", (0, 6), 0, List("Chromatic|Major|Minor|7th|Diminish|Whole Tone|Harmonic Minor")),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|Nail")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const TIMPANI: &[Control] = &[
    unused(64),
    control("Roll Speed", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Flam|AccentRoll")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const STRINGS: &[Control] = &[
    unused(64),
    unused(64),
    unused(0),
    control("Hold Legato Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 3), 0, List("OFF|Staccato|Pizzicato|Tremolo")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const LONDON_CHOIR: &[Control] = &[
    unused(64),
    unused(64),
    unused(0),
    control("Hold Legato Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|VoiceWoo")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const TRUMPET: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Staccato|Fall")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const FRENCH_HORN: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|Staccato")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const SOPRANO_SAX_2: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    control("Play Scale", (0, 5), 0, List("Chromatic|Major|Minor|7th|Diminish|Whole Tone")),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    control("Glide", (0, 1), 0, List("Portamento|Glissando")),
    control("Variation", (0, 3), 0, List("OFF|Staccato|Fall|SubTone")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const OBOE: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    control("Play Scale", (0, 5), 0, List("Chromatic|Major|Minor|7th|Diminish|Whole Tone")),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    control("Glide", (0, 1), 0, List("Portamento|Glissando")),
    control("Variation", (0, 1), 0, List("OFF|Staccato")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const PAN_FLUTE: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Staccato|Flutter")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const SHAKUHACHI: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Staccato|Ornament")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const SITAR: &[Control] = &[
    control("Resonance Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    control("Tambura Level", (0, 127), 64, From(-64)),
    control("Tambura Pitch", (52, 76), 64, From(-12)),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const UILLEANN_PIPES: &[Control] = &[
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    control("Drone Level", (0, 127), 64, From(-64)),
    control("Drone Pitch", (52, 76), 64, From(-12)),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, Skipping(1, "OFF|Ornament")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const ERHU: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Staccato|Ornament")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const STEEL_DRUMS: &[Control] = &[
    control("Resonance Level", (0, 127), 64, From(-64)),
    control("Roll Speed", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|Mute")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const SANTOOR: &[Control] = &[
    control("Resonance Level", (0, 127), 64, From(-64)),
    control("Roll Speed", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Mute|Tremolo")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const TIN_WHISTLE: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Cut|Ornament")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const TSUGARU: &[Control] = &[
    control("Resonance Level", (0, 127), 64, From(-64)),
    control("Bend Depth", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 3), 0, List("OFF|Strum|UpPicking|AutoBend")),
    unused(0),
    control("Buzz Key Sw", (0, 1), 0, Switch),
    unused(64),
];

#[rustfmt::skip]
const KOTO: &[Control] = &[
    unused(64),
    control("Tremolo Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Glissando Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    control("Play Scale", (0, 1), 0, List("Chromatic|HiraCho-shi")),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Tremolo|Ornament")),
    unused(0),
    control("Buzz Key Sw", (0, 1), 0, Switch),
    unused(64),
];

#[rustfmt::skip]
const TAISHOU_KOTO: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Tremolo Speed", (0, 127), 64, From(-64)),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const KALIMBA: &[Control] = &[
    control("Resonance Level", (0, 127), 64, From(-64)),
    unused(64),
    unused(0),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|Buzz")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const SOPRANO_SAX: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    control("Play Scale", (52, 76), 64, From(-12)),
    unused(0),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    control("Glide", (0, 1), 0, List("Portamento|Glissando")),
    control("Variation", (0, 3), 0, List("OFF|Staccato|Fall|SubTone")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const ENGLISH_HORN: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    control("Play Scale", (52, 76), 64, From(-12)),
    unused(0),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    control("Glide", (0, 1), 0, List("Portamento|Glissando")),
    control("Variation", (0, 1), 0, List("OFF|Staccato")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const BASS_CLARINET: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    unused(64),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    control("Play Scale", (52, 76), 64, From(-12)),
    unused(0),
    control("Scale Key", (0, 11), 0, List("C|Db|D|Eb|E|F|Gb|G|Ab|A|Bb|B")),
    unused(0),
    control("Variation", (0, 1), 0, List("OFF|Staccato")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const UKULELE: &[Control] = &[
    unused(64),
    control("Strum Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const STEEL_GTR_12: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Strum Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Mute|Harmonics")),
    unused(0),
    unused(0),
    control("Sub String Tune", (0, 127), 64, From(-64)),
];

#[rustfmt::skip]
const MANDOLIN: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Tremolo Speed", (0, 127), 64, From(-64)),
    unused(0),
    control("Strum Mode", (0, 1), 0, Switch),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Mute|Harmonics")),
    unused(0),
    unused(0),
    unused(64),
];

#[rustfmt::skip]
const MARIACHI_TP: &[Control] = &[
    control("Noise Level", (0, 127), 64, From(-64)),
    control("Crescendo Depth", (0, 127), 64, From(-64)),
    control("Growl Sens", (0, 127), 0, Plain),
    unused(0),
    unused(64),
    unused(64),
    unused(0),
    unused(0),
    unused(0),
    control("Variation", (0, 2), 0, List("OFF|Staccato|Fall")),
    unused(0),
    unused(0),
    unused(64),
];
