//! When a control does nothing, after Roland's Parameter Guide.
//!
//! A row is: blocks, keys, and what must all be so. Keys are separated by spaces and displayed
//! values by `|`, and either may end in `*`. In a numbered row, `#` is each number in turn: of a
//! group of keys, or else of the block's partial.

use crate::integra7::Block::{self, *};
use crate::integra7::activity::{Idle, idle, is, is_not, unless};

const MFX: &[Block] = &[SnaMfx, SnsMfx, PcmsMfx, SndMfx, PcmdMfx];
const MFX_ITSELF: &str = "type parameter* control*";
const COMP_EQ: &[Block] = &[SndCompEq, PcmdCompEq];
const PIANOS: &str = "Concert Grand|Grand Piano*|Mellow Piano|Bright Piano|Upright Piano|Concert Mono|Honky-tonk";
const TONE_OFFSETS: &str = "cutoff_offset resonance_offset attack_time_offset release_time_offset";
const SYNTH_FILTER: &str = "filter.slope filter.cutoff* filter.resonance filter.env.* filter.aftertouch_sens \
    lfo.filter_depth mod_lfo.filter_depth";

#[rustfmt::skip]
pub(in crate::integra7) const IDLE: &[Idle] = &[
    idle(&[Chorus], "*", &[is(SetCommon, "chorus_switch", "OFF")]),
    idle(&[Reverb], "*", &[is(SetCommon, "reverb_switch", "OFF")]),
    idle(&[MasterEq], "*", &[is(SetCommon, "master_eq_switch", "OFF")]),
    idle(&[Chorus, Reverb], "*", &[is(Surround, "switch", "ON")]),
    idle(&[SetCommon], "chorus_switch reverb_switch ext_part.chorus_send ext_part.reverb_send", &[is(Surround, "switch", "ON")]),
    idle(&[Surround], "*", &[is(Surround, "switch", "OFF")]),

    idle(&[PartEq], "*", &[is(PartEq, "switch", "OFF")]),
    idle(&[Part], "pan chorus_send reverb_send", &[is(Surround, "switch", "ON")]),
    idle(&[Part], "surround.*", &[is(Surround, "switch", "OFF")]),
    idle(&[Part], "mono_poly legato_switch portamento_* coarse_tune fine_tune", &[is(Part, "tone", "SN-D *|PCM-D *")]),
    idle(&[Part], "pitch_bend_range cutoff_offset resonance_offset vibrato_* scale_tune.*", &[is(Part, "tone", "SN-D *")]),
    idle(&[Part], "decay_time_offset", &[is(Part, "tone", "SN-A *")]),
    idle(&[Part], "legato_switch velocity_range_* velocity_fade_* velocity_curve scale_tune.*", &[is(SnaCommon, "instrument", "TW Organ")]),

    idle(MFX, "chorus_send reverb_send", &[is(Surround, "switch", "ON")]),
    idle(&[SnaMfx], MFX_ITSELF, &[is(SnaCommon, "tfx_switch", "OFF")]),
    idle(&[SnsMfx], MFX_ITSELF, &[is(SnsCommon, "tfx_switch", "OFF")]),
    idle(&[PcmsMfx], MFX_ITSELF, &[is(PcmsCommon2, "tfx_switch", "OFF")]),
    idle(&[SndMfx], MFX_ITSELF, &[is(SndCommon, "tfx_switch", "OFF")]),
    idle(&[PcmdMfx], MFX_ITSELF, &[is(PcmdCommon2, "tfx_switch", "OFF")]),

    idle(&[SnaCommon, Part], TONE_OFFSETS, &[is(SnaCommon, "instrument", PIANOS)]),
    idle(&[SnaCommon, Part], TONE_OFFSETS, &[is(SnaCommon, "instrument", "TW Organ")]),
    idle(&[SnaCommon, Part], "mono_poly portamento_* vibrato_*", &[is(SnaCommon, "instrument", "TW Organ")]),
    // Percussion takes the 1' bar, and its own controls follow its switch.
    idle(&[SnaCommon], "modify9", &[is(SnaCommon, "instrument", "TW Organ"), is(SnaCommon, "modify10", "ON")]),
    idle(&[SnaCommon], "modify11 modify12 modify15 modify16 modify17 modify18 modify19 modify20 modify21", &[is(SnaCommon, "instrument", "TW Organ"), is(SnaCommon, "modify10", "OFF")]),

    idle(&[SnsCommon], "unison_size", &[is(SnsCommon, "unison_switch", "OFF")]),
    idle(&[SnsCommon], "legato_switch", &[is(SnsCommon, "mono_switch", "OFF"), unless(Part, "mono_poly", "MONO")]),
    idle(&[SnsCommon, SnsMisc], "portamento_* chromatic_portamento", &[is(SnsCommon, "portamento_switch", "OFF"), unless(Part, "portamento_switch", "ON")]),
    idle(&[SnsMisc], "envelope_loop_sync_note", &[is_not(SnsMisc, "envelope_loop_mode", "TEMPO-SYNC")]),
    idle(&[SnsPartial], "*", &[is(SnsCommon, "partial#.switch", "OFF")]).numbered(3),
    idle(&[SnsPartial], "osc.wave_variation", &[is(SnsPartial, "osc.wave", "SUPER-SAW|PCM")]),
    idle(&[SnsPartial], "osc.pcm_*", &[is_not(SnsPartial, "osc.wave", "PCM")]),
    idle(&[SnsPartial], "osc.pulse_width*", &[is_not(SnsPartial, "osc.wave", "PW-SQR")]),
    idle(&[SnsPartial], "osc.super_saw_detune", &[is_not(SnsPartial, "osc.wave", "SUPER-SAW")]),
    idle(&[SnsPartial], "osc.pulse_width* osc.super_saw_detune", &[is(SnsCommon, "ring_switch", "ON")]).numbered(2),
    idle(&[SnsPartial], SYNTH_FILTER, &[is(SnsPartial, "filter.mode", "BYPASS")]),
    idle(&[SnsPartial], "lfo.rate", &[is(SnsPartial, "lfo.tempo_sync_switch", "ON")]),
    idle(&[SnsPartial], "lfo.tempo_sync_note", &[is(SnsPartial, "lfo.tempo_sync_switch", "OFF")]),
    idle(&[SnsPartial], "mod_lfo.rate", &[is(SnsPartial, "mod_lfo.tempo_sync_switch", "ON")]),
    idle(&[SnsPartial], "mod_lfo.tempo_sync_note", &[is(SnsPartial, "mod_lfo.tempo_sync_switch", "OFF")]),

    idle(&[PcmsCommon], "legato_*", &[is(PcmsCommon, "mono_poly", "POLY"), unless(Part, "mono_poly", "MONO")]),
    idle(&[PcmsCommon], "portamento_*", &[is(PcmsCommon, "portamento_switch", "OFF"), unless(Part, "portamento_switch", "ON")]),
    idle(&[PcmsCommon], "matrix#.*", &[is(PcmsCommon, "matrix#.source", "OFF")]).numbered(4),
    idle(&[PcmsMix], "booster_1_2", &[is_not(PcmsMix, "structure_type_1_2", "3|4")]),
    idle(&[PcmsMix], "booster_3_4", &[is_not(PcmsMix, "structure_type_3_4", "3|4")]),
    idle(&[PcmsMix], "partial#.*", &[is(PcmsMix, "partial#.switch", "OFF")]).numbered(4),
    idle(&[PcmsPartial], "*", &[is(PcmsMix, "partial#.switch", "OFF")]).numbered(4),
    idle(&[PcmsPartial], "wave.fxm_*", &[is(PcmsPartial, "wave.fxm_switch", "OFF")]),
    // The filter's envelope can still be a source of the matrix.
    idle(&[PcmsPartial], "tvf.cutoff* tvf.resonance* lfo1.tvf_depth lfo2.tvf_depth", &[is(PcmsPartial, "tvf.type", "OFF")]),
    idle(&[PcmsPartial], "tvf.resonance*", &[is(PcmsPartial, "tvf.type", "LPF2|LPF3")]),
    idle(&[PcmsPartial], "step_lfo.*", &[is_not(PcmsPartial, "lfo1.waveform", "STEP"), is_not(PcmsPartial, "lfo2.waveform", "STEP")]),

    idle(COMP_EQ, "*", &[is(SetCommon, "drum_comp_eq.switch", "OFF")]),
    idle(&[SndCompEq], "comp#.*", &[is(SndCompEq, "comp#.switch", "OFF")]).numbered(6),
    idle(&[SndCompEq], "eq#.*", &[is(SndCompEq, "eq#.switch", "OFF")]).numbered(6),
    idle(&[PcmdCompEq], "comp#.*", &[is(PcmdCompEq, "comp#.switch", "OFF")]).numbered(6),
    idle(&[PcmdCompEq], "eq#.*", &[is(PcmdCompEq, "eq#.switch", "OFF")]).numbered(6),
    idle(&[PcmdNote], "wave#.*", &[is(PcmdNote, "wave#.switch", "OFF")]).numbered(4),
    idle(&[PcmdNote], "wave#.fxm_*", &[is(PcmdNote, "wave#.fxm_switch", "OFF")]).numbered(4),
    idle(&[PcmdNote], "tvf.*", &[is(PcmdNote, "tvf.type", "OFF")]),
];
