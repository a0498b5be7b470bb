//! Which controls the editor dims. The cases are from Roland's Parameter Guide.

use patchwire::integra7::{Integra7, SIZE};
use patchwire::patch::{Fields, Patch};

use crate::support::field;

/// What is typed into a blank patch, what is then idle, and what is not.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str)] = &[
    ("", "system.master_level", "sns.partial1.osc.pulse_width sns.partial1.lfo.rate sns.partial1.lfo.tempo_sync_note part.pan part.surround.width"),
    ("sns.partial2.switch=Off", "sns.partial2.amp.level", "sns.partial2.switch sns.partial1.amp.level part2.sns.partial2.amp.level"),
    ("sns.partial2.osc.wave=PCM", "sns.partial2.osc.wave_variation sns.partial2.osc.pulse_width", "sns.partial2.osc.pcm_wave sns.partial1.osc.pulse_width"),
    ("sns.ring_switch=On", "sns.partial1.osc.pulse_width sns.partial2.osc.super_saw_detune", "sns.partial3.osc.pulse_width"),
    ("sns.partial1.filter.mode=BYPASS", "sns.partial1.filter.cutoff sns.partial1.filter.env.depth", "sns.partial1.filter.mode sns.partial1.filter.hpf_cutoff"),
    ("sns.partial1.mod_lfo.tempo_sync_switch=On", "sns.partial1.mod_lfo.rate", "sns.partial1.mod_lfo.tempo_sync_note sns.partial1.lfo.rate"),
    ("sns.portamento_switch=Off", "sns.portamento_time sns.chromatic_portamento", "sns.portamento_switch"),
    ("sns.portamento_switch=Off;part.portamento_switch=On", "", "sns.portamento_time"),
    ("part.tone=SN-S 0001;mfx.type=Equalizer;sns.tfx_switch=Off", "mfx.parameter1", "sns.tfx_switch"),
    ("sna.instrument=TW Organ;sna.modify10=On", "sna.modify9 sna.cutoff_offset part.vibrato_rate", "sna.modify8 sna.modify11 part2.vibrato_rate"),
    ("sna.instrument=TW Organ;sna.modify10=Off", "sna.modify11", "sna.modify9 sna.modify10 sna.modify13 sna.modify22"),
    ("sna.instrument=Grand Piano2", "sna.cutoff_offset", "sna.vibrato_rate"),
    ("pcms.partial4.switch=Off", "pcms.partial4.level pcms.partial4.key_range_lower", "pcms.partial4.switch pcms.partial3.level"),
    ("pcms.partial1.tvf.type=LPF2", "pcms.partial1.tvf.resonance", "pcms.partial1.tvf.cutoff"),
    ("pcms.partial1.lfo1.waveform=SIN;pcms.partial1.lfo2.waveform=SIN", "pcms.partial1.step_lfo.step16", ""),
    ("pcms.partial1.lfo1.waveform=SIN;pcms.partial1.lfo2.waveform=STEP", "", "pcms.partial1.step_lfo.step16"),
    ("pcmd.note36.wave2.switch=Off", "pcmd.note36.wave2.level", "pcmd.note36.wave1.level pcmd.note37.wave2.level"),
    ("part.tone=SN-D 0001", "part.coarse_tune part.pitch_bend_range", "part.attack_time_offset"),
    ("part.tone=PCM-D 0001", "part.coarse_tune", "part.pitch_bend_range"),
    ("part.eq.switch=Off", "part.eq.low_gain", "part.eq.switch part2.eq.low_gain"),
    ("surround.switch=On", "part7.pan part.reverb_send reverb.level", "part.level part.surround.width surround.depth"),
    ("surround.switch=Off", "part.surround.width surround.depth", "surround.switch part7.pan"),
];

#[test]
fn a_control_is_idle_only_when_the_patch_shows_that_it_does_nothing() {
    for (edits, idle, active) in CASES {
        let mut patch = Patch::blank(SIZE);
        for (key, text) in edits.split(';').filter_map(|edit| edit.split_once('=')) {
            Integra7.enter(&mut patch, field(key), text).unwrap();
        }
        for (keys, expected) in [(idle, false), (active, true)] {
            for key in keys.split_whitespace() {
                assert_eq!(Integra7.is_active(&patch, field(key)), expected, "{key} after {edits}");
            }
        }
    }
}
