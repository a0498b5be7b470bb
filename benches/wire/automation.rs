//! Lanes that never stop moving, on an INTEGRA-7.

use std::time::Duration;

use patchwire::integra7::{Part, Place, ToneKind};
use patchwire::library;
use patchwire::midi::wire_time;
use patchwire::patch::{Family, Field, Origin, Patch};
use patchwire::simulator::{Integra7Unit, Rig, Simulated};

use crate::integra7_patches::random_studio_set;
use crate::models::{self, DT1_FRAME, Delivery, Edit, integra7_pacing, integral_pacing};
use crate::{row, shown, table};

/// How often every lane moves.
const STEP: Duration = Duration::from_millis(4);

pub struct Lanes {
    patch: Patch,
    fields: Vec<Field>,
    /// The cell that each moves.
    cells: Vec<usize>,
}

impl Lanes {
    fn new(patch: Patch, keys: impl Iterator<Item = String>) -> Self {
        let integra7 = library::instrument(Family::Integra7);
        let fields: Vec<Field> = keys.map(|key| integra7.find(&key).expect(&key)).collect();
        let cell = |&field: &Field| {
            let [low, high] = [0, 1].map(|value| {
                let mut patch = patch.clone();
                integra7.set(&mut patch, field, value);
                patch
            });
            low.cells().iter().zip(high.cells()).position(|(low, high)| low != high).expect("it moves a byte")
        };
        Self { cells: fields.iter().map(cell).collect(), patch, fields }
    }

    pub fn drawbars() -> Self {
        let organ = library::instrument(Family::Integra7).demos().into_iter().find(|demo| demo.name.contains("Organ"));
        Self::new(library::patch_of(&organ.expect("there is an organ")), (1..=9).map(|bar| format!("sna.modify{bar}")))
    }

    /// No two are near enough to share a message.
    pub fn scattered(count: usize) -> Self {
        let fields = [
            "partial1.filter.cutoff",
            "partial2.filter.cutoff",
            "partial3.filter.cutoff",
            "level",
            "partial1.osc.super_saw_detune",
            "partial2.osc.super_saw_detune",
            "partial3.osc.super_saw_detune",
        ];
        let keys = fields
            .into_iter()
            .flat_map(|field| Part::all().map(move |part| format!("part{}.sns.{field}", part.number())));
        Self::new(random_studio_set(1, &[ToneKind::SnSynth]), keys.take(count))
    }

    /// Runs the real engine. `value` is given the time, the lane and what the instrument last got.
    pub fn play(
        &self,
        length: Duration,
        mut value: impl FnMut(Duration, usize, i32) -> i32,
    ) -> (Vec<Edit>, Vec<Delivery>) {
        let mut rig = Rig::new(library::instrument(Family::Integra7), Integra7Unit::default());
        rig.store.replace(&self.patch, Origin::Load);
        rig.settle();
        rig.log.clear();
        let start = rig.now;
        let (mut edits, mut deliveries) = (Vec::<Edit>::new(), Vec::<Delivery>::new());
        let mut held: Vec<i32> = self.fields.iter().map(|&field| rig.instrument.get(&self.patch, field)).collect();
        while rig.now < start + length + Duration::from_secs(2) {
            let time = rig.now - start;
            for (lane, &field) in self.fields.iter().enumerate().filter(|_| time < length) {
                edits.push(Edit { time, lane, value: value(time, lane, held[lane]) });
                rig.instrument.set(&mut rig.store.edit(), field, edits[edits.len() - 1].value);
            }
            rig.run(STEP);
            for sent in rig.log.drain(..) {
                let address = sent.bytes[7..11].iter().fold(0, |address, &byte| address << 7 | u32::from(byte));
                let first = Place::at(address).map(|(place, offset)| place.start() + offset).expect("a DT1");
                for (lane, _) in self
                    .cells
                    .iter()
                    .enumerate()
                    .filter(|(_, cell)| (first..first + sent.bytes.len() - DT1_FRAME).contains(cell))
                {
                    let edit = edits[edits.len() - self.fields.len() + lane];
                    held[lane] = edit.value;
                    deliveries.push((edit, sent.time - start + wire_time(sent.bytes.len())));
                }
            }
        }
        assert_eq!(rig.wired.device.faults(), [""; 0]);
        (edits, deliveries)
    }

    /// The worst case: no lane is ever where the instrument has it.
    fn play_restlessly(&self, length: Duration) -> (Vec<Edit>, Vec<Delivery>) {
        self.play(length, |time, _, held| (held + 1 + (time.as_millis() / STEP.as_millis() % 7) as i32) % 9)
    }
}

/// The longest that any lane goes without a message.
fn refresh(deliveries: &[Delivery], lanes: usize) -> Duration {
    let mut last: Vec<Option<Duration>> = vec![None; lanes];
    deliveries
        .iter()
        .filter_map(|(edit, arrival)| Some(*arrival - last[edit.lane].replace(*arrival)?))
        .max()
        .unwrap_or_default()
}

/// The longest from an edit until the instrument has it or a later one.
fn lag(deliveries: &[Delivery], lanes: usize) -> Duration {
    let mut oldest_unsent = vec![Duration::ZERO; lanes];
    let lags = deliveries.iter().map(|(edit, arrival)| {
        arrival.saturating_sub(std::mem::replace(&mut oldest_unsent[edit.lane], edit.time + STEP))
    });
    lags.max().unwrap_or_default()
}

pub fn senders(edits: &[Edit], ours: Vec<Delivery>) -> [(&'static str, Vec<Delivery>); 4] {
    [
        ("Patchwire", ours),
        ("Latest value, at our pacing", models::queue(edits, true, integra7_pacing)),
        ("Latest value, at 40 ms (integral's rule)", models::queue(edits, true, integral_pacing)),
        ("First in, first out (Roland's rule and pacing)", models::queue(edits, false, integra7_pacing)),
    ]
}

pub fn drawbars() {
    table(
        "Nine drawbars moving together for 5 s",
        &["Sender", "Each is refreshed every", "Times Patchwire's", "Worst lag"],
    );
    let (edits, ours) = Lanes::drawbars().play_restlessly(Duration::from_secs(5));
    let our_refresh = refresh(&ours, 9);
    for (sender, deliveries) in senders(&edits, ours) {
        let refresh = refresh(&deliveries, 9);
        row(&[
            sender.to_owned(),
            shown(refresh),
            format!("{:.1}", refresh.div_duration_f64(our_refresh)),
            shown(lag(&deliveries, 9)),
        ]);
    }
}

pub fn scattered_lanes() {
    table(
        "Scattered lanes: worst lag",
        &[
            "Lanes",
            "Song",
            "One round",
            "Patchwire's longest wait",
            "Patchwire",
            "Latest value, our pacing",
            "Latest value, 40 ms",
            "First in, first out",
        ],
    );
    for count in [1, 10, 100] {
        let lanes = Lanes::scattered(count);
        for seconds in [10, 60] {
            let (edits, ours) = lanes.play_restlessly(Duration::from_secs(seconds));
            let round = integra7_pacing(DT1_FRAME + 1) * count as u32;
            let first = [count.to_string(), format!("{seconds} s"), shown(round), shown(refresh(&ours, count))];
            row(&[first, senders(&edits, ours).map(|(_, deliveries)| shown(lag(&deliveries, count)))].concat());
        }
    }
}
