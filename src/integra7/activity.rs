//! Whether a control can be heard, by the rules of [`super::tables::idle`]. What the patch does not
//! hold may be anything on the instrument, so it silences nothing.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use super::layout::{Block, Place};
use super::row::Row;
use super::settings::SEND_SYSTEM;
use super::spot::Spot;
use super::tables::idle::IDLE;
use crate::patch::Cells;

pub(super) struct Idle {
    blocks: &'static [Block],
    keys: &'static str,
    conditions: &'static [Condition],
    numbers: Option<usize>,
}

/// A control of the same part, and in the idle control's own block of the same partial or note.
pub(super) struct Condition {
    block: Block,
    key: &'static str,
    values: &'static str,
    /// Given whether it shows one of the values, if the patch says.
    holds: fn(Option<bool>) -> bool,
}

pub(super) const fn idle(blocks: &'static [Block], keys: &'static str, conditions: &'static [Condition]) -> Idle {
    Idle { blocks, keys, conditions, numbers: None }
}

pub(super) const fn is(block: Block, key: &'static str, values: &'static str) -> Condition {
    Condition { block, key, values, holds: |shows| shows == Some(true) }
}

pub(super) const fn is_not(block: Block, key: &'static str, values: &'static str) -> Condition {
    Condition { block, key, values, holds: |shows| shows == Some(false) }
}

/// For a part's override of its tone, which few use and a tone's file does not hold.
pub(super) const fn unless(block: Block, key: &'static str, values: &'static str) -> Condition {
    Condition { block, key, values, holds: |shows| shows != Some(true) }
}

impl Idle {
    pub(super) const fn numbered(self, last: usize) -> Self {
        Self { numbers: Some(last), ..self }
    }
}

/// An [`Idle`] for one number, with its keys looked up.
#[derive(Clone)]
struct Rule {
    only_copy: Option<usize>,
    conditions: Vec<(&'static Condition, &'static Row)>,
}

/// By the block and offset of the control that they silence.
static RULES: LazyLock<BTreeMap<(Block, usize), Vec<Rule>>> = LazyLock::new(|| {
    let mut rules: BTreeMap<(Block, usize), Vec<Rule>> = BTreeMap::new();
    for (idle, number) in IDLE.iter().flat_map(|idle| (1..=idle.numbers.unwrap_or(1)).map(move |number| (idle, number)))
    {
        let filled = |keys: &str| keys.replace('#', &number.to_string());
        let conditions =
            idle.conditions.iter().map(|condition| (condition, condition.block.row(&filled(condition.key))));
        let only_copy = idle.numbers.filter(|_| !idle.keys.contains('#')).map(|_| number - 1);
        let (rule, keys) = (Rule { only_copy, conditions: conditions.collect() }, filled(idle.keys));
        for (&block, row) in idle.blocks.iter().flat_map(|block| block.rows().iter().map(move |row| (block, row))) {
            // A switch does not silence itself.
            let decides = rule.conditions.iter().any(|&(condition, own)| condition.block == block && own == row);
            if !decides && keys.split(' ').any(|pattern| fits(pattern, row.key)) {
                rules.entry((block, row.offset)).or_default().push(rule.clone());
            }
        }
    }
    rules
});

fn fits(pattern: &str, text: &str) -> bool {
    pattern.strip_suffix('*').map_or(pattern == text, |start| text.starts_with(start))
}

impl Rule {
    fn silences(&self, patch: &dyn Cells, place: Place) -> bool {
        let holds = |&(condition, row): &(&Condition, &'static Row)| {
            let spot = Spot { place: condition.block.nth(place.part, place.copy), row };
            let shown = spot.is_given(patch).then(|| spot.shown(patch));
            (condition.holds)(shown.map(|shown| condition.values.split('|').any(|value| fits(value, &shown))))
        };
        self.only_copy.is_none_or(|copy| copy == place.copy) && self.conditions.iter().all(holds)
    }
}

pub(super) fn is_active(patch: &dyn Cells, spot: Spot) -> bool {
    let mut rules = RULES.get(&(spot.place.block, spot.row.offset)).into_iter().flatten();
    spot.is_loaded(patch)
        && (spot.place.block != Block::System || patch.setting(&SEND_SYSTEM) != 0)
        && !rules.any(|rule| rule.silences(patch, spot.place))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::integra7::SIZE;
    use crate::patch::Patch;

    #[test]
    fn every_key_and_value_of_the_table_exists() {
        for idle in IDLE {
            for pattern in idle.keys.replace('#', "1").split(' ') {
                let mut rows = idle.blocks.iter().flat_map(|block| block.rows());
                assert!(rows.any(|row| fits(pattern, row.key)), "no key is {pattern}");
            }
            // Each condition is brought about in turn, since a slot's values depend on its instrument.
            let mut patch = Patch::blank(SIZE);
            for Condition { block, key, values, .. } in idle.conditions {
                let spot = Spot { place: block.place(), row: block.row(&key.replace('#', "1")) };
                for pattern in values.split('|') {
                    let value = spot.range(&patch).find(|&value| fits(pattern, &spot.text(&patch, value)));
                    spot.set(&mut patch, value.unwrap_or_else(|| panic!("{key} never shows {pattern}")));
                }
            }
        }
    }
}
