//! What the displays read at each step of a knob, from Christian Florentz's "Unofficial Nord Stage 2
//! and 3 Program File Documentation" 1.6. A name ends in the model that it belongs to.

use super::scale::Scale;

#[rustfmt::skip]
pub(super) static ATTACK_3: Scale = Scale::new(&[
    "0.5 ms", "0.6 ms", "0.7 ms", "0.9 ms", "1.1 ms", "1.3 ms", "1.5 ms", "1.8 ms", "2.1 ms", "2.5 ms", "3.0 ms",
    "3.5 ms", "4.0 ms", "4.7 ms", "5.5 ms", "6.3 ms", "7.3 ms", "8.4 ms", "9.7 ms", "11 ms", "13 ms", "14 ms", "16 ms",
    "19 ms", "21 ms", "24 ms", "27 ms", "31 ms", "34 ms", "39 ms", "43 ms", "49 ms", "54 ms", "61 ms", "68 ms",
    "75 ms", "84 ms", "93 ms", "103 ms", "114 ms", "126 ms", "139 ms", "153 ms", "169 ms", "186 ms", "204 ms",
    "224 ms", "246 ms", "269 ms", "295 ms", "322 ms", "352 ms", "384 ms", "419 ms", "456 ms", "496 ms", "540 ms",
    "586 ms", "636 ms", "690 ms", "748 ms", "810 ms", "876 ms", "947 ms", "1.02 s", "1.10 s", "1.19 s", "1.28 s",
    "1.38 s", "1.49 s", "1.60 s", "1.72 s", "1.85 s", "1.99 s", "2.13 s", "2.28 s", "2.45 s", "2.62 s", "2.81 s",
    "3.00 s", "3.21 s", "3.43 s", "3.66 s", "3.91 s", "4.17 s", "4.45 s", "4.74 s", "5.05 s", "5.37 s", "5.72 s",
    "6.08 s", "6.47 s", "6.87 s", "7.30 s", "7.75 s", "8.22 s", "8.72 s", "9.25 s", "9.80 s", "10 s", "11 s", "12 s",
    "12 s", "13 s", "14 s", "15 s", "15 s", "16 s", "17 s", "18 s", "19 s", "20 s", "21 s", "22 s", "24 s", "25 s",
    "26 s", "27 s", "29 s", "30 s", "32 s", "34 s", "35 s", "37 s", "39 s", "41 s", "43 s", "45 s",
]);

#[rustfmt::skip]
pub(super) static ATTACK_2: Scale = ATTACK_3.reworded(&[
    (10, "3 ms"), (12, "4 ms"), (65, "1.1 s"), (70, "1.6 s"), (79, "3 s"), (93, "7.3 s"), (98, "9.8 s"),
]);

/// Decays and releases.
#[rustfmt::skip]
pub(super) static FALL_3: Scale = Scale::new(&[
    "3.0 ms", "3.5 ms", "4.0 ms", "4.6 ms", "5.3 ms", "6.0 ms", "6.9 ms", "7.9 ms", "9.0 ms", "10 ms", "12 ms",
    "13 ms", "15 ms", "17 ms", "19 ms", "21 ms", "23 ms", "26 ms", "29 ms", "33 ms", "36 ms", "41 ms", "45 ms",
    "50 ms", "55 ms", "61 ms", "68 ms", "75 ms", "82 ms", "91 ms", "100 ms", "110 ms", "120 ms", "132 ms", "144 ms",
    "158 ms", "173 ms", "188 ms", "206 ms", "224 ms", "244 ms", "265 ms", "288 ms", "313 ms", "340 ms", "368 ms",
    "399 ms", "432 ms", "467 ms", "505 ms", "545 ms", "588 ms", "634 ms", "683 ms", "736 ms", "792 ms", "851 ms",
    "915 ms", "983 ms", "1.05 s", "1.13 s", "1.21 s", "1.30 s", "1.39 s", "1.49 s", "1.59 s", "1.70 s", "1.82 s",
    "1.94 s", "2.07 s", "2.21 s", "2.36 s", "2.51 s", "2.67 s", "2.85 s", "3.03 s", "3.22 s", "3.42 s", "3.64 s",
    "3.86 s", "4.10 s", "4.35 s", "4.61 s", "4.89 s", "5.18 s", "5.49 s", "5.81 s", "6.15 s", "6.50 s", "6.88 s",
    "7.27 s", "7.68 s", "8.11 s", "8.57 s", "9.04 s", "9.54 s", "10 s", "11 s", "11 s", "12 s", "12 s", "13 s", "14 s",
    "14 s", "15 s", "16 s", "17 s", "18 s", "19 s", "20 s", "20 s", "22 s", "23 s", "24 s", "25 s", "26 s", "27 s",
    "29 s", "30 s", "31 s", "33 s", "34 s", "36 s", "38 s", "39 s", "41 s", "43 s", "45 s",
]);

pub(super) static DECAY_3: Scale = FALL_3.reworded(&[(127, "Sustain")]);
pub(super) static MOD_RELEASE_3: Scale = FALL_3.reworded(&[(127, "Inf")]);

#[rustfmt::skip]
pub(super) static FALL_2: Scale = FALL_3.reworded(&[
    (62, "1.3 s"), (66, "1.7 s"), (80, "4.1 s"), (88, "6.5 s"), (96, "10.0 s"),
]);

#[rustfmt::skip]
pub(super) static CUTOFF_3: Scale = Scale::new(&[
    "14 Hz", "15 Hz", "15 Hz", "16 Hz", "17 Hz", "18 Hz", "19 Hz", "21 Hz", "22 Hz", "23 Hz", "24 Hz", "26 Hz",
    "28 Hz", "29 Hz", "31 Hz", "33 Hz", "35 Hz", "37 Hz", "39 Hz", "41 Hz", "44 Hz", "46 Hz", "49 Hz", "52 Hz",
    "55 Hz", "58 Hz", "62 Hz", "65 Hz", "69 Hz", "73 Hz", "78 Hz", "82 Hz", "87 Hz", "92 Hz", "98 Hz", "104 Hz",
    "110 Hz", "117 Hz", "123 Hz", "131 Hz", "139 Hz", "147 Hz", "156 Hz", "165 Hz", "175 Hz", "185 Hz", "196 Hz",
    "208 Hz", "220 Hz", "233 Hz", "247 Hz", "262 Hz", "277 Hz", "294 Hz", "311 Hz", "330 Hz", "349 Hz", "370 Hz",
    "392 Hz", "415 Hz", "440 Hz", "466 Hz", "494 Hz", "523 Hz", "554 Hz", "587 Hz", "622 Hz", "659 Hz", "698 Hz",
    "740 Hz", "784 Hz", "831 Hz", "880 Hz", "932 Hz", "988 Hz", "1.0 kHz", "1.1 kHz", "1.2 kHz", "1.2 kHz", "1.3 kHz",
    "1.4 kHz", "1.5 kHz", "1.6 kHz", "1.7 kHz", "1.8 kHz", "1.9 kHz", "2.0 kHz", "2.1 kHz", "2.2 kHz", "2.3 kHz",
    "2.5 kHz", "2.6 kHz", "2.8 kHz", "3.0 kHz", "3.1 kHz", "3.3 kHz", "3.5 kHz", "3.7 kHz", "4.0 kHz", "4.2 kHz",
    "4.4 kHz", "4.7 kHz", "5.0 kHz", "5.3 kHz", "5.6 kHz", "5.9 kHz", "6.3 kHz", "6.6 kHz", "7.0 kHz", "7.5 kHz",
    "7.9 kHz", "8.4 kHz", "8.9 kHz", "9.4 kHz", "10 kHz", "11 kHz", "11 kHz", "12 kHz", "13 kHz", "13 kHz", "14 kHz",
    "15 kHz", "16 kHz", "17 kHz", "18 kHz", "19 kHz", "20 kHz", "21 kHz",
]);

#[rustfmt::skip]
pub(super) static CUTOFF_2: Scale = Scale::new(&[
    "20 Hz", "21 Hz", "22 Hz", "24 Hz", "25 Hz", "26 Hz", "28 Hz", "29 Hz", "31 Hz", "33 Hz", "35 Hz", "37 Hz",
    "39 Hz", "41 Hz", "43 Hz", "45 Hz", "48 Hz", "51 Hz", "54 Hz", "57 Hz", "60 Hz", "63 Hz", "67 Hz", "70 Hz",
    "74 Hz", "79 Hz", "83 Hz", "88 Hz", "93 Hz", "98 Hz", "103 Hz", "109 Hz", "115 Hz", "122 Hz", "129 Hz", "136 Hz",
    "144 Hz", "152 Hz", "160 Hz", "169 Hz", "179 Hz", "189 Hz", "200 Hz", "211 Hz", "223 Hz", "235 Hz", "248 Hz",
    "262 Hz", "277 Hz", "293 Hz", "309 Hz", "327 Hz", "345 Hz", "365 Hz", "385 Hz", "407 Hz", "430 Hz", "454 Hz",
    "479 Hz", "506 Hz", "535 Hz", "565 Hz", "597 Hz", "631 Hz", "666 Hz", "704 Hz", "743 Hz", "785 Hz", "829 Hz",
    "876 Hz", "925 Hz", "977 Hz", "1 kHz", "1.1 kHz", "1.2 kHz", "1.2 kHz", "1.3 kHz", "1.4 kHz", "1.4 kHz", "1.5 kHz",
    "1.6 kHz", "1.7 kHz", "1.8 kHz", "1.9 kHz", "2.0 kHz", "2.1 kHz", "2.2 kHz", "2.3 kHz", "2.5 kHz", "2.6 kHz",
    "2.8 kHz", "2.9 kHz", "3.1 kHz", "3.3 kHz", "3.4 kHz", "3.6 kHz", "3.8 kHz", "4.1 kHz", "4.3 kHz", "4.5 kHz",
    "4.8 kHz", "5.1 kHz", "5.3 kHz", "5.6 kHz", "6.0 kHz", "6.3 kHz", "6.6 kHz", "7.0 kHz", "7.4 kHz", "7.8 kHz",
    "8.3 kHz", "8.7 kHz", "9.2 kHz", "10 kHz", "10 kHz", "11 kHz", "11 kHz", "12 kHz", "13 kHz", "14 kHz", "14 kHz",
    "15 kHz", "16 kHz", "17 kHz", "18 kHz", "19 kHz", "20 kHz", "21 kHz",
]);

#[rustfmt::skip]
pub(super) static MID_FREQUENCY: Scale = Scale::new(&[
    "200 Hz", "205 Hz", "210 Hz", "215 Hz", "221 Hz", "226 Hz", "232 Hz", "238 Hz", "244 Hz", "250 Hz", "257 Hz",
    "263 Hz", "270 Hz", "277 Hz", "284 Hz", "291 Hz", "299 Hz", "306 Hz", "314 Hz", "322 Hz", "330 Hz", "339 Hz",
    "347 Hz", "356 Hz", "365 Hz", "375 Hz", "384 Hz", "394 Hz", "404 Hz", "414 Hz", "425 Hz", "436 Hz", "447 Hz",
    "458 Hz", "470 Hz", "482 Hz", "494 Hz", "507 Hz", "520 Hz", "533 Hz", "546 Hz", "560 Hz", "575 Hz", "589 Hz",
    "604 Hz", "620 Hz", "635 Hz", "652 Hz", "668 Hz", "685 Hz", "703 Hz", "721 Hz", "739 Hz", "758 Hz", "777 Hz",
    "797 Hz", "817 Hz", "838 Hz", "859 Hz", "881 Hz", "904 Hz", "927 Hz", "950 Hz", "975 Hz", "999 Hz", "1.0 kHz",
    "1.1 kHz", "1.1 kHz", "1.1 kHz", "1.2 kHz", "1.2 kHz", "1.3 kHz", "1.3 kHz", "1.3 kHz", "1.4 kHz", "1.4 kHz",
    "1.5 kHz", "1.5 kHz", "1.6 kHz", "1.6 kHz", "1.7 kHz", "1.8 kHz", "1.8 kHz", "1.9 kHz", "1.9 kHz", "2.0 kHz",
    "2.1 kHz", "2.1 kHz", "2.2 kHz", "2.3 kHz", "2.4 kHz", "2.4 kHz", "2.5 kHz", "2.6 kHz", "2.7 kHz", "2.8 kHz",
    "2.9 kHz", "3.0 kHz", "3.1 kHz", "3.2 kHz", "3.3 kHz", "3.4 kHz", "3.5 kHz", "3.6 kHz", "3.7 kHz", "3.9 kHz",
    "4.0 kHz", "4.1 kHz", "4.3 kHz", "4.4 kHz", "4.6 kHz", "4.7 kHz", "4.9 kHz", "5.0 kHz", "5.2 kHz", "5.4 kHz",
    "5.6 kHz", "5.8 kHz", "5.9 kHz", "6.1 kHz", "6.3 kHz", "6.6 kHz", "6.8 kHz", "7.0 kHz", "7.2 kHz", "7.5 kHz",
    "7.7 kHz", "8.0 kHz",
]);

#[rustfmt::skip]
pub(super) static LFO_RATE_3: Scale = Scale::new(&[
    "0.03 Hz", "0.03 Hz", "0.03 Hz", "0.04 Hz", "0.04 Hz", "0.04 Hz", "0.05 Hz", "0.05 Hz", "0.05 Hz", "0.06 Hz",
    "0.06 Hz", "0.07 Hz", "0.07 Hz", "0.08 Hz", "0.09 Hz", "0.09 Hz", "0.10 Hz", "0.11 Hz", "0.12 Hz", "0.13 Hz",
    "0.14 Hz", "0.15 Hz", "0.16 Hz", "0.17 Hz", "0.19 Hz", "0.20 Hz", "0.22 Hz", "0.24 Hz", "0.26 Hz", "0.28 Hz",
    "0.30 Hz", "0.32 Hz", "0.35 Hz", "0.38 Hz", "0.41 Hz", "0.44 Hz", "0.47 Hz", "0.51 Hz", "0.55 Hz", "0.60 Hz",
    "0.64 Hz", "0.70 Hz", "0.75 Hz", "0.81 Hz", "0.88 Hz", "0.95 Hz", "1.0 Hz", "1.1 Hz", "1.2 Hz", "1.3 Hz", "1.4 Hz",
    "1.5 Hz", "1.6 Hz", "1.8 Hz", "1.9 Hz", "2.0 Hz", "2.2 Hz", "2.4 Hz", "2.6 Hz", "2.8 Hz", "3.0 Hz", "3.2 Hz",
    "3.5 Hz", "3.8 Hz", "4.1 Hz", "4.4 Hz", "4.8 Hz", "5.2 Hz", "5.6 Hz", "6.0 Hz", "6.5 Hz", "7.0 Hz", "7.6 Hz",
    "8.2 Hz", "8.8 Hz", "9.5 Hz", "10 Hz", "11 Hz", "12 Hz", "13 Hz", "14 Hz", "15 Hz", "16 Hz", "18 Hz", "19 Hz",
    "21 Hz", "22 Hz", "24 Hz", "26 Hz", "28 Hz", "30 Hz", "33 Hz", "35 Hz", "38 Hz", "41 Hz", "45 Hz", "48 Hz",
    "52 Hz", "56 Hz", "61 Hz", "65 Hz", "71 Hz", "76 Hz", "82 Hz", "89 Hz", "96 Hz", "104 Hz", "112 Hz", "121 Hz",
    "131 Hz", "141 Hz", "153 Hz", "165 Hz", "178 Hz", "192 Hz", "208 Hz", "224 Hz", "242 Hz", "262 Hz", "283 Hz",
    "305 Hz", "330 Hz", "356 Hz", "385 Hz", "415 Hz", "449 Hz", "484 Hz", "523 Hz",
]);

#[rustfmt::skip]
pub(super) static LFO_RATE_2: Scale = LFO_RATE_3.reworded(&[
    (16, "0.1 Hz"), (39, "0.6 Hz"), (41, "0.7 Hz"),
]);

#[rustfmt::skip]
pub(super) static LFO_CLOCK_3: Scale = Scale::runs(&[
    (0, "4/1"), (8, "4/1T"), (16, "2/1"), (23, "2/1T"), (31, "1/1"), (38, "1/1T"), (46, "1/2"), (53, "1/2T"),
    (61, "1/4"), (68, "1/4T"), (76, "1/8"), (83, "1/8T"), (91, "1/16"), (98, "1/16T"), (106, "1/32"), (113, "1/32T"),
    (121, "1/64"),
]);

#[rustfmt::skip]
pub(super) static EFFECT_CLOCK_3: Scale = Scale::runs(&[
    (0, "4/1"), (9, "4/1T"), (18, "2/1"), (26, "2/1T"), (35, "1/1"), (43, "1/1T"), (52, "1/2"), (60, "1/2T"),
    (69, "1/4"), (77, "1/4T"), (86, "1/8"), (94, "1/8T"), (103, "1/16"), (111, "1/16T"), (120, "1/32"),
]);

#[rustfmt::skip]
pub(super) static CLOCK_2: Scale = Scale::new(&[
    "4/1", "4/1T", "2/1", "2/1T", "1/1", "1/1T", "1/2", "1/2T", "1/4", "1/4T", "1/8", "1/8T", "1/16", "1/16T", "1/32",
]);

/// The speeds of the five Fast settings are guesses.
#[rustfmt::skip]
pub(super) static ARP_RATE_3: Scale = Scale::new(&[
    "16 bpm", "16 bpm", "18 bpm", "20 bpm", "24 bpm", "26 bpm", "28 bpm", "30 bpm", "34 bpm", "36 bpm", "38 bpm",
    "42 bpm", "44 bpm", "46 bpm", "48 bpm", "50 bpm", "54 bpm", "56 bpm", "58 bpm", "60 bpm", "62 bpm", "64 bpm",
    "66 bpm", "68 bpm", "70 bpm", "72 bpm", "74 bpm", "76 bpm", "78 bpm", "78 bpm", "80 bpm", "82 bpm", "84 bpm",
    "86 bpm", "86 bpm", "88 bpm", "90 bpm", "92 bpm", "94 bpm", "94 bpm", "96 bpm", "98 bpm", "100 bpm", "100 bpm",
    "102 bpm", "104 bpm", "106 bpm", "108 bpm", "108 bpm", "110 bpm", "112 bpm", "114 bpm", "116 bpm", "118 bpm",
    "120 bpm", "122 bpm", "124 bpm", "126 bpm", "128 bpm", "130 bpm", "132 bpm", "134 bpm", "138 bpm", "140 bpm",
    "142 bpm", "146 bpm", "148 bpm", "152 bpm", "154 bpm", "158 bpm", "162 bpm", "166 bpm", "170 bpm", "174 bpm",
    "178 bpm", "182 bpm", "186 bpm", "190 bpm", "196 bpm", "200 bpm", "204 bpm", "210 bpm", "216 bpm", "220 bpm",
    "226 bpm", "232 bpm", "238 bpm", "244 bpm", "252 bpm", "258 bpm", "266 bpm", "274 bpm", "282 bpm", "290 bpm",
    "298 bpm", "308 bpm", "318 bpm", "328 bpm", "338 bpm", "350 bpm", "362 bpm", "376 bpm", "392 bpm", "410 bpm",
    "428 bpm", "450 bpm", "472 bpm", "494 bpm", "520 bpm", "546 bpm", "574 bpm", "602 bpm", "632 bpm", "662 bpm",
    "696 bpm", "728 bpm", "762 bpm", "798 bpm", "834 bpm", "872 bpm", "910 bpm", "950 bpm", "990 bpm", "Fast 1",
    "Fast 2", "Fast 3", "Fast 4", "Fast 5",
]).worth(&[(123, 1100.0), (124, 1250.0), (125, 1400.0), (126, 1600.0), (127, 1800.0)]);

#[rustfmt::skip]
pub(super) static ARP_CLOCK_3: Scale = Scale::runs(&[
    (0, "1/2"), (15, "1/2T"), (29, "1/4"), (43, "1/4T"), (57, "1/8"), (72, "1/8T"), (86, "1/16"), (100, "1/16T"),
    (114, "1/32"),
]);

#[rustfmt::skip]
pub(super) static ARP_RATE_2: Scale = Scale::new(&[
    "80 BPM", "82 BPM", "84 BPM", "86 BPM", "88 BPM", "90 BPM", "92 BPM", "94 BPM", "96 BPM", "98 BPM", "100 BPM",
    "102 BPM", "104 BPM", "106 BPM", "108 BPM", "110 BPM", "112 BPM", "114 BPM", "116 BPM", "118 BPM", "120 BPM",
    "122 BPM", "124 BPM", "126 BPM", "128 BPM", "130 BPM", "132 BPM", "134 BPM", "136 BPM", "138 BPM", "140 BPM",
    "142 BPM", "144 BPM", "148 BPM", "152 BPM", "156 BPM", "160 BPM", "82:8 BPM", "84:8 BPM", "86:8 BPM", "88:8 BPM",
    "90:8 BPM", "92:8 BPM", "94:8 BPM", "96:8 BPM", "98:8 BPM", "100:8 BPM", "102:8 BPM", "104:8 BPM", "106:8 BPM",
    "108:8 BPM", "110:8 BPM", "112:8 BPM", "114:8 BPM", "116:8 BPM", "118:8 BPM", "120:8 BPM", "122:8 BPM",
    "124:8 BPM", "126:8 BPM", "128:8 BPM", "130:8 BPM", "132:8 BPM", "134:8 BPM", "136:8 BPM", "140:8 BPM",
    "144:8 BPM", "148:8 BPM", "152:8 BPM", "156:8 BPM", "160:8 BPM", "82:16 BPM", "84:16 BPM", "86:16 BPM",
    "88:16 BPM", "90:16 BPM", "92:16 BPM", "94:16 BPM", "96:16 BPM", "98:16 BPM", "100:16 BPM", "102:16 BPM",
    "104:16 BPM", "106:16 BPM", "108:16 BPM", "110:16 BPM", "112:16 BPM", "114:16 BPM", "116:16 BPM", "118:16 BPM",
    "120:16 BPM", "122:16 BPM", "124:16 BPM", "126:16 BPM", "128:16 BPM", "130:16 BPM", "132:16 BPM", "136:16 BPM",
    "140:16 BPM", "144:16 BPM", "148:16 BPM", "152:16 BPM", "156:16 BPM", "160:16 BPM", "82:32 BPM", "84:32 BPM",
    "86:32 BPM", "88:32 BPM", "90:32 BPM", "92:32 BPM", "94:32 BPM", "96:32 BPM", "98:32 BPM", "100:32 BPM",
    "102:32 BPM", "104:32 BPM", "106:32 BPM", "108:32 BPM", "110:32 BPM", "112:32 BPM", "114:32 BPM", "116:32 BPM",
    "118:32 BPM", "120:32 BPM", "122:32 BPM", "124:32 BPM", "126:32 BPM", "128:32 BPM",
]);

#[rustfmt::skip]
pub(super) static ARP_CLOCK_2: Scale = Scale::new(&[
    "1/2", "1/2T", "1/4", "1/4T", "1/8", "1/8T", "1/16", "1/16T", "1/32",
]);

/// Tapped tempos next to row 7 are worked out from 1,100 ms, as documented.
#[rustfmt::skip]
pub(super) static DELAY_3: Scale = Scale::new(&[
    "1.5 s 40 bpm (1/4)", "1.42 s 42 bpm (1/4)", "1.36 s 44 bpm (1/4)", "1.30 s 46 bpm (1/4)", "1.25 s 48 bpm (1/4)",
    "1.20 s 50 bpm (1/4)", "1.15 s 52 bpm (1/4)", "1.11 s 54 bpm (1/4)", "1.07 s 56 bpm (1/4)", "1.03 s 58 bpm (1/4)",
    "1.00 s 60 bpm (1/4)", "952 ms 63 bpm (1/4)", "909 ms 66 bpm (1/4)", "870 ms 69 bpm (1/4)", "833 ms 72 bpm (1/4)",
    "789 ms 76 bpm (1/4)", "750 ms 80 bpm (1/4)", "732 ms 82 bpm (1/4)", "714 ms 84 bpm (1/4)", "698 ms 86 bpm (1/4)",
    "682 ms 88 bpm (1/4)", "667 ms 90 bpm (1/4)", "652 ms 92 bpm (1/4)", "638 ms 94 bpm (1/4)", "625 ms 96 bpm (1/4)",
    "612 ms 98 bpm (1/4)", "600 ms 100 bpm (1/4)", "588 ms 102 bpm (1/4)", "577 ms 104 bpm (1/4)",
    "566 ms 106 bpm (1/4)", "556 ms 108 bpm (1/4)", "545 ms 110 bpm (1/4)", "541 ms 111 bpm (1/4)",
    "536 ms 112 bpm (1/4)", "531 ms 113 bpm (1/4)", "526 ms 114 bpm (1/4)", "522 ms 115 bpm (1/4)",
    "517 ms 116 bpm (1/4)", "513 ms 117 bpm (1/4)", "508 ms 118 bpm (1/4)", "504 ms 119 bpm (1/4)",
    "500 ms 120 bpm (1/4)", "496 ms 121 bpm (1/4)", "492 ms 122 bpm (1/4)", "488 ms 123 bpm (1/4)",
    "484 ms 124 bpm (1/4)", "480 ms 125 bpm (1/4)", "476 ms 126 bpm (1/4)", "472 ms 127 bpm (1/4)",
    "469 ms 128 bpm (1/4)", "465 ms 129 bpm (1/4)", "462 ms 130 bpm (1/4)", "458 ms 131 bpm (1/4)",
    "455 ms 132 bpm (1/4)", "451 ms 133 bpm (1/4)", "448 ms 134 bpm (1/4)", "444 ms 135 bpm (1/4)",
    "441 ms 136 bpm (1/4)", "438 ms 137 bpm (1/4)", "435 ms 138 bpm (1/4)", "432 ms 139 bpm (1/4)",
    "429 ms 140 bpm (1/4)", "423 ms 142 bpm (1/4)", "417 ms 144 bpm (1/4)", "411 ms 146 bpm (1/4)",
    "405 ms 148 bpm (1/4)", "400 ms 150 bpm (1/4)", "395 ms 152 bpm (1/4)", "390 ms 154 bpm (1/4)",
    "385 ms 156 bpm (1/4)", "380 ms 158 bpm (1/4)", "375 ms 80 bpm (1/8)", "366 ms 82 bpm (1/8)",
    "357 ms 84 bpm (1/8)", "349 ms 86 bpm (1/8)", "341 ms 88 bpm (1/8)", "333 ms 90 bpm (1/8)", "326 ms 92 bpm (1/8)",
    "319 ms 94 bpm (1/8)", "313 ms 96 bpm (1/8)", "306 ms 98 bpm (1/8)", "300 ms 100 bpm (1/8)",
    "288 ms 104 bpm (1/8)", "278 ms 108 bpm (1/8)", "268 ms 112 bpm (1/8)", "259 ms 116 bpm (1/8)",
    "250 ms 120 bpm (1/8)", "238 ms 126 bpm (1/8)", "227 ms 132 bpm (1/8)", "217 ms 138 bpm (1/8)",
    "197 ms 152 bpm (1/8)", "188 ms 80 bpm (1/16)", "179 ms 84 bpm (1/16)", "170 ms 88 bpm (1/16)",
    "163 ms 92 bpm (1/16)", "156 ms 96 bpm (1/16)", "150 ms 100 bpm (1/16)", "144 ms 104 bpm (1/16)",
    "139 ms 108 bpm (1/16)", "134 ms 112 bpm (1/16)", "129 ms 116 bpm (1/16)", "125 ms 120 bpm (1/16)",
    "119 ms 126 bpm (1/16)", "114 ms 132 bpm (1/16)", "109 ms 138 bpm (1/16)", "104 ms 144 bpm (1/16)",
    "99 ms 152 bpm (1/16)", "94 ms 160 bpm (1/16)", "83 ms 180 bpm (1/16)", "75 ms 200 bpm (1/16)",
    "68 ms 220 bpm (1/16)", "63 ms 240 bpm (1/16)", "58 ms 260 bpm (1/16)", "54 ms 280 bpm (1/16)",
    "50 ms 300 bpm (1/16)", "47 ms 320 bpm (1/16)", "44 ms 340 bpm (1/16)", "42 ms 360 bpm (1/16)",
    "39 ms 380 bpm (1/16)", "38 ms 400 bpm (1/16)", "34 ms 440 bpm (1/16)", "31 ms 480 bpm (1/16)",
    "30 ms 500 bpm (1/16)", "28 ms 540 bpm (1/16)", "26 ms 580 bpm (1/16)", "24 ms 620 bpm (1/16)",
    "22 ms 680 bpm (1/16)", "20 ms 750 bpm (1/16)",
]).worth(&[(7, 1.1)]);

#[rustfmt::skip]
pub(super) static DELAY_CLOCK_3: Scale = Scale::runs(&[
    (0, "1/2"), (8, "1/4D"), (16, "1/2T"), (23, "1/4S"), (31, "1/4"), (38, "1/8D"), (46, "1/4T"), (53, "1/8S"),
    (61, "1/8"), (68, "1/16D"), (76, "1/8T"), (83, "1/16S"), (91, "1/16"), (98, "1/16T"), (106, "1/32"),
    (113, "1/32T"), (121, "1/64"),
]);

/// Rows 19 to 22 read as documented, but are the only break in a falling table, so they play in order.
#[rustfmt::skip]
pub(super) static DELAY_2: Scale = Scale::new(&[
    "750 ms 80 bpm", "732 ms 82 bpm", "714 ms 84 bpm", "698 ms 86 bpm", "682 ms 88 bpm", "667 ms 90 bpm",
    "652 ms 92 bpm", "638 ms 94 bpm", "625 ms 96 bpm", "612 ms 98 bpm", "600 ms 100 bpm", "588 ms 102 bpm",
    "577 ms 104 bpm", "566 ms 106 bpm", "556 ms 108 bpm", "545 ms 110 bpm", "536 ms 112 bpm", "526 ms 114 bpm",
    "517 ms 116 bpm", "484 ms 124 bpm", "508 ms 118 bpm", "500 ms 120 bpm", "492 ms 122 bpm", "476 ms 126 bpm",
    "469 ms 128 bpm", "462 ms 130 bpm", "455 ms 132 bpm", "448 ms 134 bpm", "441 ms 136 bpm", "435 ms 138 bpm",
    "429 ms 140 bpm", "423 ms 142 bpm", "417 ms 144 bpm", "411 ms 146 bpm", "405 ms 148 bpm", "400 ms 150 bpm",
    "395 ms 152 bpm", "390 ms 154 bpm", "385 ms 156 bpm", "380 ms 158 bpm", "375 ms 80 bpm (x2)", "366 ms 82 bpm (x2)",
    "357 ms 84 bpm (x2)", "349 ms 86 bpm (x2)", "341 ms 88 bpm (x2)", "333 ms 90 bpm (x2)", "326 ms 92 bpm (x2)",
    "319 ms 94 bpm (x2)", "313 ms 96 bpm (x2)", "306 ms 98 bpm (x2)", "300 ms 100 bpm (x2)", "294 ms 102 bpm (x2)",
    "288 ms 104 bpm (x2)", "283 ms 106 bpm (x2)", "278 ms 108 bpm (x2)", "273 ms 110 bpm (x2)", "268 ms 112 bpm (x2)",
    "263 ms 114 bpm (x2)", "259 ms 116 bpm (x2)", "254 ms 118 bpm (x2)", "250 ms 120 bpm (x2)", "246 ms 122 bpm (x2)",
    "242 ms 124 bpm (x2)", "238 ms 126 bpm (x2)", "234 ms 128 bpm (x2)", "231 ms 130 bpm (x2)", "227 ms 132 bpm (x2)",
    "224 ms 134 bpm (x2)", "221 ms 136 bpm (x2)", "217 ms 138 bpm (x2)", "214 ms 140 bpm (x2)", "211 ms 142 bpm (x2)",
    "208 ms 144 bpm (x2)", "205 ms 146 bpm (x2)", "203 ms 148 bpm (x2)", "200 ms 150 bpm (x2)", "197 ms 152 bpm (x2)",
    "195 ms 154 bpm (x2)", "192 ms 156 bpm (x2)", "190 ms 158 bpm (x2)", "187 ms 80 bpm (x4)", "183 ms 82 bpm (x4)",
    "179 ms 84 bpm (x4)", "174 ms 86 bpm (x4)", "170 ms 88 bpm (x4)", "167 ms 90 bpm (x4)", "163 ms 92 bpm (x4)",
    "160 ms 94 bpm (x4)", "156 ms 96 bpm (x4)", "153 ms 98 bpm (x4)", "150 ms 100 bpm (x4)", "147 ms 102 bpm (x4)",
    "144 ms 104 bpm (x4)", "142 ms 106 bpm (x4)", "139 ms 108 bpm (x4)", "136 ms 110 bpm (x4)", "134 ms 112 bpm (x4)",
    "132 ms 114 bpm (x4)", "129 ms 116 bpm (x4)", "127 ms 118 bpm (x4)", "125 ms 120 bpm (x4)", "123 ms 122 bpm (x4)",
    "121 ms 124 bpm (x4)", "119 ms 126 bpm (x4)", "117 ms 128 bpm (x4)", "115 ms 130 bpm (x4)", "114 ms 132 bpm (x4)",
    "112 ms 134 bpm (x4)", "110 ms 136 bpm (x4)", "109 ms 138 bpm (x4)", "107 ms 140 bpm (x4)", "99 ms", "91 ms",
    "81 ms", "72 ms", "65 ms", "60 ms", "55 ms", "51 ms", "47 ms", "42 ms", "37 ms", "33 ms", "30 ms", "28 ms",
    "26 ms", "24 ms", "20 ms",
]).worth(&[(19, 0.508), (20, 0.5), (21, 0.492), (22, 0.484)]);

#[rustfmt::skip]
pub(super) static DELAY_CLOCK_2: Scale = Scale::new(&[
    "1/2", "1/4D", "1/4T", "1/4S", "1/4", "1/8D", "1/8T", "1/8S", "1/8", "1/16D", "1/16T", "1/16S", "1/16", "1/32T",
    "1/32",
]);
