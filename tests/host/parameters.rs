//! The parameter lists, which are frozen.

use std::collections::HashSet;
use std::path::Path;

use patchwire::patch::Family;
use patchwire::port::Ports;
use patchwire::session::Session;

use crate::clap::{Plugin, id};
use crate::studio::{demo, state};

/// A line for each parameter: its key, and how many steps it has, as the built bundle reports them.
fn listing(family: Family) -> Vec<String> {
    let (session, _) = Session::new(family, Ports::system());
    let keys: Vec<&str> = session.parameters.list().map(|(key, ..)| key).collect();
    let params = Plugin::new(family).params();
    assert_eq!(
        params.iter().map(|param| param.id).collect::<Vec<_>>(),
        keys.iter().map(|key| id(key)).collect::<Vec<_>>()
    );
    let lowest = session.parameters.list().map(|(_, param, _)| nice_plug::prelude::Param::preview_plain(param, 0.0));
    keys.iter()
        .zip(params)
        .zip(lowest)
        .map(|((key, param), lowest)| format!("{key}\t{lowest}\t{}", f64::from(lowest) + param.steps))
        .collect()
}

/// New parameters may be added at the end, by running this with `PATCHWIRE_BLESS=1`.
#[test]
fn ids_order_and_ranges_are_as_released() {
    for family in Family::ALL {
        let path = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/host/golden/{}.tsv", family.key()));
        let (golden, listing) = (std::fs::read_to_string(&path).unwrap_or_default(), listing(family));
        for (index, released) in golden.lines().enumerate() {
            assert_eq!(listing.get(index).map(String::as_str), Some(released), "{family:?}");
        }
        if std::env::var_os("PATCHWIRE_BLESS").is_some() {
            std::fs::write(path, listing.join("\n") + "\n").unwrap();
        } else {
            assert_eq!(
                listing.len(),
                golden.lines().count(),
                "{family:?} has parameters that are not in its golden file"
            );
        }
    }
}

#[test]
fn ids_and_names_are_distinct_and_every_parameter_is_grouped() {
    // The VST3 wrapper keeps the top of the range for its 2,080 stand-ins for MIDI controllers.
    const FIRST_RESERVED: u32 = (1 << 31) - 2080;
    for family in Family::ALL {
        let (mut ids, mut names) = (HashSet::new(), HashSet::new());
        for param in Plugin::new(family).params() {
            assert!(ids.insert(param.id) && param.id < FIRST_RESERVED, "{param:?}");
            assert!(!param.group.is_empty() && param.steps >= 1.0 && names.insert(param.name.clone()), "{param:?}");
        }
    }
}

#[test]
fn what_musicians_automate_is_within_the_512_that_ardour_offers() {
    let position = |family, key| Plugin::new(family).params().iter().position(|param| param.id == id(key)).unwrap();
    assert!(Plugin::new(Family::Stage).params().len() <= 512);
    for key in ["lane.32", "part.level", "sns.partial1.filter.cutoff", "sns.partial3.filter.cutoff"] {
        assert!(position(Family::Integra7, key) < 512, "{key}");
    }
    for key in ["lane.32", "program.loudness", "keygroup.filter.freq"] {
        assert!(position(Family::S3000, key) < 512, "{key}");
    }
}

#[test]
fn every_parameter_accepts_the_text_that_it_shows() {
    for family in Family::ALL {
        let mut plugin = Plugin::new(family);
        plugin.load(&state(&demo(family, 0), &[]));
        // The Studio Set's sixteen parts repeat one table.
        for param in plugin.params().into_iter().take(900) {
            let value = (param.steps * 0.7).round();
            let text = plugin.text_of(param.id, value);
            let typed = plugin.parse(param.id, &text).unwrap_or_else(|| panic!("{} refuses \"{text}\"", param.name));
            assert_eq!(plugin.text_of(param.id, typed), text, "{}", param.name);
        }
    }
}
