//! What becomes of each control on the target: as marks on the controls, and as a page.

use egui::{Ui, vec2};

use crate::editor::desk::{Desk, Mark, Morph};
use crate::editor::status::instrument_name;
use crate::editor::theme::{CAUTION, FAINT, LABEL, TEXT};
use crate::editor::widgets::{buttons, card, cell, list, menu};
use crate::nord;
use crate::patch::{Field, Kind};
use crate::translate::settings::TARGET;
use crate::translate::{Fate, report};

/// Brings the marks and morphs up to date with the patch.
pub fn prepare(desk: &mut Desk) {
    // Only a page that shows the morph buttons assigns morphs.
    desk.overlay.assigning = None;
    let version = Some(desk.session.store.version());
    if std::mem::replace(&mut desk.overlay.version, version) == version {
        return;
    }
    let verdicts = report(&desk.session.store.snapshot());
    desk.overlay.exact =
        verdicts.iter().filter(|verdict| verdict.fate == Fate::Exact).map(|verdict| verdict.field).collect();
    let marks = verdicts.iter().filter_map(|verdict| match verdict.fate {
        Fate::Exact => None,
        Fate::Approximated(reason) => Some((verdict.field, Mark { is_ignored: false, reason })),
        Fate::Dropped(reason) => Some((verdict.field, Mark { is_ignored: true, reason })),
    });
    desk.overlay.marks = marks.collect();
    desk.overlay.morphs =
        (0..desk.instrument.count()).map(Field).filter_map(|field| Some((field, morphs(desk, field)?))).collect();
}

fn morphs(desk: &mut Desk, field: Field) -> Option<[Morph; 3]> {
    let info = desk.info(field);
    let [wheel, aftertouch, pedal] = nord::Morph::ALL.map(|source| {
        let field = desk.find(&format!("{}.morph.{}", info.key, source.key()))?;
        let control = desk.control(field);
        (control.steps() > 0.0 && control.kind == Kind::Number)
            .then_some(Morph { field, end: control.is_on().then_some(control.value) })
    });
    Some([wheel?, aftertouch?, pedal?])
}

pub fn show(ui: &mut Ui, desk: &mut Desk) {
    let marked = |is_ignored: bool| -> Vec<(Field, &str)> {
        let marks = desk.overlay.marks.iter().filter(|(_, mark)| mark.is_ignored == is_ignored);
        marks.map(|(&field, mark)| (field, mark.reason)).collect()
    };
    let exact = desk.overlay.exact.iter().map(|&field| (field, "")).collect();
    let groups =
        [("Ignored", marked(true), Some(true)), ("Approximated", marked(false), Some(false)), ("Exact", exact, None)];
    let titles = groups.each_ref().map(|(name, fields, _)| format!("{name} ({})", fields.len()));
    let mut chosen = 0;
    card::bar(ui, |ui| {
        menu::setting(ui, desk, &TARGET, 120.0);
        ui.add_space(8.0);
        chosen = buttons::chooser(ui, desk, "report", &["Not exact", &titles[0], &titles[1], &titles[2]]);
        ui.add_space(8.0);
        ui.weak(format!("Each control that can be heard, as the {} plays it.", instrument_name(desk.target())));
    });
    let shown = if chosen == 0 { &groups[..2] } else { &groups[chosen - 1..chosen] };
    let rows: Vec<_> = shown
        .iter()
        .flat_map(|(fate, fields, sign)| fields.iter().map(move |(field, reason)| (*field, *fate, *reason, *sign)))
        .collect();
    card::single(ui, "", |ui| {
        if rows.is_empty() {
            ui.weak("There are none.");
        }
        list::rows(ui, "report", rows.len(), None, |ui, index| {
            let (field, fate, reason, sign) = rows[index];
            let control = desk.control(field);
            let colour = if sign == Some(false) { CAUTION } else { LABEL };
            let (name, value) = (&control.info.name, desk.shown(&control));
            let row = list::row(
                ui,
                false,
                &[(name, TEXT, 0.27), (&value, FAINT, 0.12), (fate, colour, 0.11), (reason, LABEL, 0.5)],
            );
            if let Some(is_ignored) = sign {
                let column = row.rect.left_center() + vec2(0.39 * (row.rect.width() - 8.0) - 2.0, 0.0);
                cell::mark_sign(ui.painter(), column, is_ignored);
                row.on_hover_text(format!("{name}: {reason}"));
            }
        });
    });
}
