//! The Studio Set's chorus and reverb, which every part shares. Each is written only if it is used.

use super::mfx::{Echo, Modulation, scanner_rate_and_depth};
use super::plan::{Insert, Plan, shared_claim};
use super::{curves, put};
use crate::integra7::row::Row;
use crate::integra7::{Block, Draft};
use crate::nord::Control::*;
use crate::nord::Panel;
use crate::translate::Reading;
use crate::translate::sheet::Sheet;
use crate::translate::sound::{Effect2, Engine, Section};

/// The shared delay's longest, in milliseconds.
const LONGEST_DELAY: i32 = 1000;

/// Also says what becomes of the effects that the section's MFX has no room for.
pub(super) fn chorus_send(reading: &Reading, engine: Engine) -> i32 {
    let mut send = 0;
    for insert in Plan::of(reading, engine).left_over() {
        // Both panels' organs have the same vibrato mode.
        let is_ours = |(claimed, section): (Insert, Section)| {
            claimed == insert && (section.panel == reading.panel || insert == Insert::Scanner)
        };
        if !shared_claim(reading).is_some_and(is_ours) {
            insert.note(&reading.dropping("there is no room for it: a part has one MFX, and all share one chorus"));
            continue;
        }
        insert.note_switches(reading);
        let sent = reading.near("as a send to the shared chorus and delay, beside the dry sound");
        send = match insert {
            Insert::Delay => curves::WHOLE_RANGE.at(sent.fraction(DelayAmount)),
            Insert::Effect2 => curves::WHOLE_RANGE.at(sent.fraction(Effect2Amount).sqrt()),
            _ if sent.scanner().is_some_and(|scanner| scanner.is_chorus) => 90,
            _ => 127,
        };
    }
    send
}

pub(super) fn chorus(reading: &Reading, sheet: &mut Sheet) {
    let Some((insert, section)) = shared_claim(reading) else { return };
    let reading = &reading.on(section.panel);
    let mut draft = Draft::new(Block::Chorus.place());
    match insert {
        Insert::Delay => {
            choose!(draft, Chorus, "DELAY";);
            Echo::of(reading, LONGEST_DELAY).put_taps(reading, LONGEST_DELAY, &mut draft);
        }
        Insert::Effect2 => {
            let effect = Modulation::of(reading);
            let feedback = if effect.kind == Effect2::Flanger { 80 } else { 0 };
            choose!(draft, Chorus, "CHORUS";
                "Filter Type" = 0, "Pre Delay" = effect.pre_delay, "Rate (Hz)" = effect.rate, "Depth" = effect.depth,
                "Feedback" = feedback,
            );
        }
        _ => {
            let (rate, depth) = scanner_rate_and_depth(reading);
            choose!(draft, Chorus, "CHORUS";
                "Filter Type" = 0, "Pre Delay" = 5, "Rate (Hz)" = rate, "Depth" = depth, "Phase" = 0,
            );
        }
    }
    set!(draft, Chorus; "output_select" = 0);
    put(sheet, &draft);
    switch_on(sheet, const { Block::SetCommon.row("chorus_switch") });
}

pub(super) fn reverb_send(reading: &Reading) -> i32 {
    if !reading.exact().is_on(ReverbOn) {
        return 0;
    }
    curves::WHOLE_RANGE.at(reading.near("as a send, so the dry sound stays").fraction(ReverbAmount))
}

pub(super) fn reverb(reading: &Reading, sheet: &mut Sheet) {
    let mut users = Panel::ALL.into_iter().map(|panel| reading.on(panel)).filter(|panel| {
        panel.is_on(ReverbOn) && Engine::ALL.iter().any(|&engine| panel.sounds(engine) && panel.part(engine).is_some())
    });
    let Some(first) = users.next() else { return };
    let near = first.near("by a Roland reverb of about that size");
    if let Some(second) = users.next() {
        for control in [ReverbType, ReverbBright] {
            let is_same = second.value(control) == first.value(control);
            let verdict = if is_same { near } else { first.dropping("there is one reverb, and panel A sets it") };
            verdict.on(second.panel).note(&[control]);
        }
    }
    let mut draft = Draft::new(Block::Reverb.place());
    let kind = near.dial(ReverbType);
    let time = kind.pick(curves::REVERB_TIMES);
    let tone = if near.is_on(ReverbBright) { 90 } else { 56 };
    match kind.value {
        0 => choose!(draft, Reverb, "ROOM 1"; "Time" = time, "Tone" = tone),
        1 | 2 => choose!(draft, Reverb, "ROOM 2"; "Time" = time, "Tone" = tone),
        3 | 4 => choose!(draft, Reverb, "HALL 1"; "Time" = time, "Tone" = tone),
        _ => choose!(draft, Reverb, "HALL 2"; "Time" = time, "Tone" = tone),
    }
    put(sheet, &draft);
    switch_on(sheet, const { Block::SetCommon.row("reverb_switch") });
}

/// The rest of the Studio Set's common block is not ours.
fn switch_on(sheet: &mut Sheet, switch: &Row) {
    sheet.put(switch.cells(Block::SetCommon.place().start()).start, &[1]);
}
