//! Which wave of a SuperNATURAL Synth partial stands in for each of the Nord's. The choices are
//! model-labelled, from the waves' names alone.

use super::curves;
use crate::integra7::Draft;
use crate::translate::Reading;
use crate::translate::sound::Wave;

/// What a partial's oscillator plays.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    /// A position in SAW, SQR, PW-SQR, TRI, SINE, NOISE, and variation A, B or C.
    Analog(u8, u8),
    /// So many hundredths of a cycle wide.
    Pulse(u8),
    /// With its detuning.
    SuperSaw(u8),
    Pcm(u16),
}

/// The PCM waves that are used here, by Roland's names and numbers.
#[rustfmt::skip]
const NUMBERS: &[(&str, u16)] = &[
    ("Syn Saw Wave", 2), ("Calc.Saw", 7), ("Digital Saw", 9), ("Ramp Wave 1", 15), ("PWM Wave 1", 18),
    ("PWM Wave 3", 20), ("Hollo Wave1", 22), ("Hollo Wave2", 23), ("SynStrings 1", 25), ("SynStrings 2", 26),
    ("SynStrings 3", 27), ("SynStrings 4", 28), ("SynStrings 5", 29), ("SynStrings 6", 31), ("SynStrings 7", 32),
    ("SynStrings 8", 33), ("Lead Wave 1", 36), ("SqrLeadWave", 41), ("Saw Sync", 46), ("DipthongWave", 62),
    ("Fanta Synth", 65), ("Syn Vox 1", 66), ("Org Vox", 68), ("Male Ooh", 70), ("Aah Formant", 76),
    ("Eeh Formant", 77), ("Iih Formant", 78), ("Ooh Formant", 79), ("Uuh Formant", 80), ("Fine Wine", 85),
    ("Digi Loop", 86), ("Vib Wave", 87), ("Bell Wave 1", 88), ("Digi Wave 1", 93), ("Digi Wave 2", 94),
    ("Digi Wave 3", 95), ("Syn Sax", 103), ("Cello Wave", 111), ("Cutters", 112), ("5th Wave", 113), ("Nasty", 114),
    ("Wave Table", 115), ("Bagpipe Wave", 116), ("Wally Wave", 117), ("Wire String", 120), ("Synth Piano", 121),
    ("EP Hard", 122), ("Vint. EP mp", 123), ("Vint. EP f", 124), ("Stage EP f", 127), ("Wurly mf", 131),
    ("FM EP 1", 132), ("FM EP 2", 133), ("FM EP 3", 134), ("OrganWave 1", 138), ("OrganWave 2", 139),
    ("OrganWave 3", 140), ("OrganWave 4", 141), ("OrganWave 5", 142), ("OrganWave 6", 144), ("OrganWave 7", 149),
    ("OrganWave 8", 150), ("Org Basic 1", 151), ("Org Basic 2", 152), ("Vint.Organ", 154), ("Chorus Organ", 155),
    ("Positive '8", 172), ("Pipe Organ", 173), ("CathedralOrg", 174), ("Clav Wave 1", 175), ("Clav Wave 2", 176),
    ("Clav Wave 3", 177), ("Reg.Clav", 178), ("Harpsi Wave1", 179), ("Marimba Wave", 182), ("Vibe Wave", 184),
    ("Xylo Wave 1", 185), ("FM Mallet", 187), ("Tubular Bell", 188), ("Celesta", 189), ("Music Box 1", 190),
    ("Music Box 2", 191), ("Nylon Gtr", 192), ("Ac. Gtr ff", 194), ("Jazz Gtr", 197), ("Dist Gtr 1", 210),
    ("Dist Gtr 2", 211), ("Fretless", 213), ("SlapBs Wave1", 214), ("Hollow Bass", 216), ("Solid Bass", 217),
    ("Banjo Wave", 221), ("Pluck Harp", 222), ("Harp Wave", 224), ("Sitar Wave", 226), ("Yangqin", 228),
    ("KalimbaWave1", 229), ("KalimbaWave2", 230), ("Gamelan 1", 231), ("Finger Bell", 240), ("Church Bell", 241),
    ("LargeChrF 1", 242), ("Female Aahs1", 244), ("Female Oohs", 245), ("Female Aahs2", 246), ("Male Aahs", 247),
    ("Strings 1", 264), ("Strings 2", 265), ("Strings 3", 266), ("Marcato2", 272), ("F.StrStac1", 273),
    ("Pizz 1", 276), ("Flute Wave", 279), ("PanPipe Wave", 281), ("OrchUnison L", 286), ("Tp Section", 288),
    ("Flugel Wave", 289), ("Fr.Horn Wave", 290), ("Harmonica", 291), ("Harmonica +", 292), ("Wind Chimes", 304),
    ("DigiSpectrum", 358), ("Pink Noise", 363), ("Icy Keys", 372), ("JP-8StringsL", 373), ("Poly Fat 1", 386),
    ("TranceSaws 1", 394), ("TranceSaws 2", 395), ("Digi Crystal", 427), ("Air Pad 1", 436),
];

const fn pcm(name: &str) -> Source {
    let mut index = 0;
    while !NUMBERS[index].0.eq_ignore_ascii_case(name) {
        index += 1;
    }
    Source::Pcm(NUMBERS[index].1)
}

const fn pcms<const N: usize>(names: [&str; N]) -> [Source; N] {
    let mut sources = [Source::SAW; N];
    let mut index = 0;
    while index < N {
        sources[index] = pcm(names[index]);
        index += 1;
    }
    sources
}

/// In the order of the Stage 3's Wave oscillator.
#[rustfmt::skip]
static STAGE_3_WAVES: [Source; 46] = pcms([
    "Org Basic 1", "Org Basic 2", "OrganWave 1", "OrganWave 2", "OrganWave 3", "OrganWave 4", "OrganWave 5",
    "OrganWave 7", "OrganWave 8", "Positive '8", "Flute Wave", "PanPipe Wave", "Hollo Wave1", "Hollo Wave2", "Syn Sax",
    "Wally Wave", "Digi Wave 1", "Digi Wave 2", "Digi Wave 3", "Digi Loop", "Fine Wine", "Wave Table", "DigiSpectrum",
    "Digital Saw", "Syn Saw Wave", "SqrLeadWave", "Ramp Wave 1", "Vint. EP mp", "Stage EP f", "Wurly mf", "FM EP 1",
    "FM EP 2", "FM EP 3", "Synth Piano", "Icy Keys", "Digi Crystal", "Clav Wave 1", "Clav Wave 2", "Clav Wave 3",
    "5th Wave", "Bell Wave 1", "Vib Wave", "FM Mallet", "EP Hard", "Marimba Wave", "Tubular Bell",
]);

/// In the order of the Stage 2's. The last stands for all the resonant waves that follow.
#[rustfmt::skip]
static STAGE_2_WAVES: [Source; 37] = pcms([
    "Org Basic 1", "Org Basic 2", "OrganWave 1", "OrganWave 2", "OrganWave 3", "OrganWave 4", "OrganWave 5",
    "OrganWave 7", "OrganWave 8", "Vint. EP mp", "Stage EP f", "EP Hard", "Vib Wave", "Bell Wave 1", "Digi Wave 1",
    "Digi Wave 2", "Wire String", "DigiSpectrum", "Hollo Wave1", "Wave Table", "Hollo Wave2", "5th Wave", "Fine Wine",
    "Clav Wave 1", "FM EP 1", "FM EP 2", "FM EP 3", "Ramp Wave 1", "Icy Keys", "Digi Crystal", "Clav Wave 2",
    "Digital Saw", "Nasty", "Cutters", "Calc.Saw", "OrganWave 6", "DipthongWave",
]);

/// Aaa, Eee, Iii, Ooo, Uuu, Yyy, AO, AE and OE.
#[rustfmt::skip]
static FORMANTS: [Source; 9] = pcms([
    "Aah Formant", "Eeh Formant", "Iih Formant", "Ooh Formant", "Uuh Formant", "DipthongWave", "Male Ooh", "Syn Vox 1",
    "Org Vox",
]);

/// Saw, Saw 2, Square, Square 2, Bright, Bright 2, Strings and Organ.
#[rustfmt::skip]
static SUPER_WAVES: [Source; 8] = [
    Source::SuperSaw(45), Source::SuperSaw(75), pcm("PWM Wave 1"), pcm("PWM Wave 3"), pcm("TranceSaws 1"),
    pcm("TranceSaws 2"), pcm("JP-8StringsL"), pcm("Chorus Organ"),
];

/// By a word in the name of a sample, its preset or the program's category. The first that fits counts.
#[rustfmt::skip]
static SAMPLES: &[(&str, Source)] = &[
    ("pizz", pcm("Pizz 1")), ("harpsi", pcm("Harpsi Wave1")), ("clav", pcm("Reg.Clav")),
    ("harmonica", pcm("Harmonica")), ("bluesharp", pcm("Harmonica")), ("melodica", pcm("Harmonica")),
    ("accord", pcm("Harmonica +")), ("weltmeister", pcm("Harmonica +")), ("harmonium", pcm("Harmonica +")),
    ("pumporgan", pcm("Harmonica +")), ("nyckel", pcm("Cello Wave")), ("bagpipe", pcm("Bagpipe Wave")),
    ("cathedral", pcm("CathedralOrg")), ("organ flute", pcm("Positive '8")), ("organ", pcm("Vint.Organ")),
    ("boys", pcm("Female Oohs")), ("fem", pcm("Female Aahs1")), ("male", pcm("Male Aahs")),
    ("angel", pcm("Female Aahs2")), ("choir", pcm("LargeChrF 1")), ("vocal", pcm("LargeChrF 1")),
    ("clarinet", pcm("Hollo Wave1")), ("bassoon", pcm("Hollo Wave2")), ("oboe", pcm("Bagpipe Wave")),
    ("english horn", pcm("Bagpipe Wave")), ("suona", pcm("Bagpipe Wave")), ("shehnai", pcm("Bagpipe Wave")),
    ("sax", pcm("Syn Sax")), ("pan", pcm("PanPipe Wave")), ("quena", pcm("PanPipe Wave")),
    ("flute", pcm("Flute Wave")), ("whistle", pcm("Flute Wave")), ("recorder", pcm("Flute Wave")),
    ("xiao", pcm("Flute Wave")), ("hulusi", pcm("Flute Wave")), ("brass", pcm("Tp Section")),
    ("horn trio", pcm("Tp Section")), ("horntrio", pcm("Tp Section")), ("trumpet", pcm("Flugel Wave")),
    ("trombone", pcm("Flugel Wave")), ("tuba", pcm("Fr.Horn Wave")), ("horn", pcm("Fr.Horn Wave")),
    ("wind", pcm("Flute Wave")), ("slap", pcm("SlapBs Wave1")), ("fretless", pcm("Fretless")),
    ("basses", pcm("Strings 3")), ("fend", pcm("Solid Bass")), ("hofner", pcm("Solid Bass")),
    ("hagstrom", pcm("Solid Bass")), ("bass", pcm("Hollow Bass")), ("nylon", pcm("Nylon Gtr")),
    ("dist", pcm("Dist Gtr 1")), ("rock guitar", pcm("Dist Gtr 2")), ("les paul", pcm("Jazz Gtr")),
    ("guitar", pcm("Ac. Gtr ff")), ("banjo", pcm("Banjo Wave")), ("sitar", pcm("Sitar Wave")),
    ("harp", pcm("Harp Wave")), ("koto", pcm("Pluck Harp")), ("bandura", pcm("Pluck Harp")),
    ("pluck", pcm("Pluck Harp")), ("cimbalom", pcm("Yangqin")), ("sant", pcm("Yangqin")),
    ("surmantal", pcm("Yangqin")), ("logan", pcm("SynStrings 1")), ("eminent", pcm("SynStrings 2")),
    ("crumar", pcm("SynStrings 3")), ("quadra", pcm("SynStrings 4")), ("delta", pcm("SynStrings 5")),
    ("elka", pcm("SynStrings 6")), ("polychrome", pcm("SynStrings 7")), ("godwin", pcm("SynStrings 8")),
    ("strmelody", pcm("SynStrings 1")), ("solo cello", pcm("Cello Wave")), ("zhonghu", pcm("Cello Wave")),
    ("stacc", pcm("F.StrStac1")), ("marc", pcm("Marcato2")), ("violin", pcm("Strings 2")), ("viola", pcm("Strings 2")),
    ("cell", pcm("Strings 3")), ("str", pcm("Strings 1")), ("orch", pcm("OrchUnison L")),
    ("kalimba", pcm("KalimbaWave1")), ("mbira", pcm("KalimbaWave2")), ("marimba", pcm("Marimba Wave")),
    ("xylo", pcm("Xylo Wave 1")), ("vib", pcm("Vibe Wave")), ("celest", pcm("Celesta")), ("glock", pcm("Music Box 1")),
    ("toy", pcm("Music Box 2")), ("metallo", pcm("Gamelan 1")), ("crotales", pcm("Finger Bell")),
    ("tubular", pcm("Tubular Bell")), ("church bell", pcm("Church Bell")), ("belltower", pcm("Church Bell")),
    ("chime", pcm("Wind Chimes")), ("bell", pcm("Bell Wave 1")), ("dx7", pcm("FM EP 1")),
    ("epiano", pcm("Vint. EP f")), ("piano", pcm("Synth Piano")), ("grand", pcm("Synth Piano")),
    ("upright", pcm("Synth Piano")), ("pad", pcm("Air Pad 1")), ("fantasy", pcm("Fanta Synth")),
    ("lead", pcm("Lead Wave 1")), ("synth", pcm("Poly Fat 1")),
];

/// `word` is in lower case.
pub(super) fn mentions(name: &str, word: &str) -> bool {
    name.as_bytes().windows(word.len().max(1)).any(|window| window.eq_ignore_ascii_case(word.as_bytes()))
}

fn sample(reading: &Reading) -> Source {
    let (name, preset, category) = reading.sample_names();
    let stand_in = |name: &str| SAMPLES.iter().find(|(word, _)| mentions(name, word)).map(|&(_, source)| source);
    [name, Some(&preset), category].into_iter().flatten().find_map(stand_in).unwrap_or(const { pcm("Strings 1") })
}

impl Source {
    pub const SAW: Self = Self::Analog(0, 0);
    pub const SQUARE: Self = Self::Analog(1, 0);
    pub const TRIANGLE: Self = Self::Analog(3, 0);
    pub const SINE: Self = Self::Analog(4, 0);
    pub const SYNC: Self = pcm("Saw Sync");
    pub const POSITIVE: Self = pcm("Positive '8");
    pub const PIPES: Self = pcm("Pipe Organ");
    pub const HARPSICHORD: Self = pcm("Harpsi Wave1");
    pub const FM_PIANO: Self = pcm("FM EP 1");

    pub fn of(reading: &Reading, wave: Wave) -> Self {
        let among = |sources: &[Self], index: usize| sources[index.min(sources.len() - 1)];
        match wave {
            Wave::Sine | Wave::Fm(_) => Self::SINE,
            Wave::Triangle => Self::TRIANGLE,
            Wave::Saw => Self::SAW,
            Wave::Square => Self::SQUARE,
            Wave::Pulse(width) => Self::Pulse(width),
            Wave::EdgedSaw => Self::Analog(0, 2),
            Wave::EdgedSquare => Self::Analog(1, 2),
            Wave::Bell => const { pcm("Bell Wave 1") },
            Wave::Noise => Self::Analog(5, 0),
            Wave::DarkNoise => const { pcm("Pink Noise") },
            Wave::Table(index) => among(if reading.is_stage2() { &STAGE_2_WAVES } else { &STAGE_3_WAVES }, index),
            Wave::Formant(index) => among(&FORMANTS, index),
            Wave::Super(index) => among(&SUPER_WAVES, index),
            Wave::Sample => sample(reading),
        }
    }

    pub fn write(self, partial: &mut Draft) {
        match self {
            Self::Analog(wave, variation) => {
                set!(partial, SnsPartial; "osc.wave" = wave, "osc.wave_variation" = variation)
            }
            Self::Pulse(width) => {
                set!(partial, SnsPartial; "osc.wave" = 2, "osc.pulse_width" = curves::PULSE_WIDTH.at(width.into()));
            }
            Self::SuperSaw(detune) => set!(partial, SnsPartial; "osc.wave" = 6, "osc.super_saw_detune" = detune),
            Self::Pcm(number) => set!(partial, SnsPartial; "osc.wave" = 7, "osc.pcm_wave" = number),
        }
    }
}
