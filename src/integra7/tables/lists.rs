//! Lists of labels that are long or that several controls share.

pub const AMPLIFIERS: &str = "JC-120|CLEAN TWIN|MATCH DRIVE|BG LEAD|MS1959I|MS1959II|MS1959I+II|SLDN LEAD|METAL 5150|METAL LEAD|OD-1|\
    OD-2 TURBO|DISTORTION|FUZZ";
pub const ATTACK_TIMES: &str = "0.05|0.06|0.07|0.08|0.09|0.1|0.2|0.3|0.4|0.5|0.6|0.7|0.8|0.9|1.0|2.0|3.0|4.0|5.0|6.0|7.0|8.0|9.0|10.0|\
    15.0|20.0|25.0|30.0|35.0|40.0|45.0|50.0";
pub const CATEGORIES: &str = "No Assign|Ac.Piano|Pop Piano|E.Grand Piano|E.Piano1|E.Piano2|E.Organ|Pipe Organ|Reed Organ|Harpsichord|\
    Clav|Celesta|Accordion|Harmonica|Bell|Mallet|Ac.Guitar|E.Guitar|Dist.Guitar|Ac.Bass|E.Bass|Synth Bass|\
    Plucked/Stroke|Solo Strings|Ensemble Strings|Orchestral|Solo Brass|Ensemble Brass|Wind|Flute|Sax|Recorder|\
    Vox/Choir|Scat|Synth Lead|Synth Brass|Synth Pad/Strings|Synth Bellpad|Synth PolyKey|Synth FX|\
    Synth Seq/Pop|Phrase|Pulsating|Beat&Groove|Hit|Sound FX|Drums|Percussion|Stack|Zone";
pub const COMP_OUTPUTS: &str = "PART|A|B|C|D|1|2|3|4|5|6|7|8";
pub const DESTINATIONS: &str = "OFF|PCH|CUT|RES|LEV|PAN|DRY|CHO|REV|PIT-LFO1|PIT-LFO2|TVF-LFO1|TVF-LFO2|TVA-LFO1|TVA-LFO2|PAN-LFO1|\
    PAN-LFO2|LFO1-RATE|LFO2-RATE|PIT-ATK|PIT-DCY|PIT-REL|TVF-ATK|TVF-DCY|TVF-REL|TVA-ATK|TVA-DCY|TVA-REL|PMT|\
    FXM";
pub const DRUM_OUTPUTS: &str = "PART|COMP+EQ1|COMP+EQ2|COMP+EQ3|COMP+EQ4|COMP+EQ5|COMP+EQ6";
pub const FREQUENCIES: &str = "200|250|315|400|500|630|800|1000|1250|1600|2000|2500|3150|4000|5000|6300|8000";
pub const FREQUENCIES_THEN_BYPASS: &str =
    "200|250|315|400|500|630|800|1000|1250|1600|2000|2500|3150|4000|5000|6300|8000|BYPASS";
pub const NOTE_LENGTHS: &str = "1/64T|1/64|1/32T|1/32|1/16T|1/32.|1/16|1/8T|1/16.|1/8|1/4T|1/8.|1/4|1/2T|1/4.|1/2|1/1T|1/2.|1/1|2/1T|1/1.|\
    2/1";
pub const PCM_LFO_SHAPES: &str = "SIN|TRI|SAW-UP|SAW-DW|SQR|RND|BEND-UP|BEND-DW|TRP|S&H|CHS|VSIN|STEP";
pub const PRE_DELAYS: &str = "0.0|0.1|0.2|0.3|0.4|0.5|0.6|0.7|0.8|0.9|1.0|1.1|1.2|1.3|1.4|1.5|1.6|1.7|1.8|1.9|2.0|2.1|2.2|2.3|2.4|2.5|\
    2.6|2.7|2.8|2.9|3.0|3.1|3.2|3.3|3.4|3.5|3.6|3.7|3.8|3.9|4.0|4.1|4.2|4.3|4.4|4.5|4.6|4.7|4.8|4.9|5.0|5.5|\
    6.0|6.5|7.0|7.5|8.0|8.5|9.0|9.5|10|11|12|13|14|15|16|17|18|19|20|21|22|23|24|25|26|27|28|29|30|31|32|33|\
    34|35|36|37|38|39|40|41|42|43|44|45|46|47|48|49|50|52|54|56|58|60|62|64|66|68|70|72|74|76|78|80|82|84|86|\
    88|90|92|94|96|98|100";
pub const RANDOM_PITCHES: &str =
    "0|1|2|3|4|5|6|7|8|9|10|20|30|40|50|60|70|80|90|100|200|300|400|500|600|700|800|900|1000|1100|1200";
pub const RATIOS: &str = "1:1|2:1|3:1|4:1|5:1|6:1|7:1|8:1|9:1|10:1|20:1|30:1|40:1|50:1|60:1|70:1|80:1|90:1|100:1|inf:1";
pub const RELEASE_TIMES: &str =
    "0.05|0.07|0.1|0.5|1|5|10|17|25|50|75|100|200|300|400|500|600|700|800|900|1000|1200|1500|2000";
pub const SPEAKERS: &str = "SMALL 1|SMALL 2|MIDDLE|JC-120|BUILT-IN 1|BUILT-IN 2|BUILT-IN 3|BUILT-IN 4|BUILT-IN 5|BG STACK 1|\
    BG STACK 2|MS STACK 1|MS STACK 2|METAL STACK|2-STACK|3-STACK";
pub const SYNC_NOTES: &str = "16|12|8|4|2|1|3/4|2/3|1/2|3/8|1/3|1/4|3/16|1/6|1/8|3/32|1/12|1/16|1/24|1/32";
