//! Typed entry: from what a display would show, or something like it, back to a value.

use std::ops::RangeInclusive;

use super::{CellsMut, Field, Fields, Kind, Ripple};

/// The value whose text is `typed`, whatever its case and spacing. Failing that, the nearest to a
/// typed quantity within the range: `1k`, `1000` and `1.0 kHz` are the same.
pub fn parse(typed: &str, range: RangeInclusive<i32>, text: impl Fn(i32) -> String) -> Option<i32> {
    let texts: Vec<(i32, String)> = range.map(|value| (value, text(value))).collect();
    if let Some((value, _)) = texts.iter().find(|(_, text)| text == typed.trim()) {
        return Some(*value);
    }
    let typed = plain(typed);
    let texts: Vec<(i32, String)> = texts.iter().map(|(value, text)| (*value, plain(text))).collect();
    if let Some((value, _)) = texts.iter().find(|(_, text)| *text == typed) {
        return Some(*value);
    }
    let wanted = Quantity::read(&typed)?;
    let amounts: Vec<(i32, f64)> = texts
        .iter()
        .filter_map(|(value, text)| Some((*value, Quantity::read(text)?.comparable_to(&wanted)?)))
        .collect();
    let below = amounts.iter().any(|(_, amount)| *amount <= wanted.amount);
    let above = amounts.iter().any(|(_, amount)| *amount >= wanted.amount);
    let distance = |amount: f64| (amount - wanted.amount).abs();
    let nearest = amounts.iter().min_by(|a, b| distance(a.1).total_cmp(&distance(b.1)))?;
    (below && above).then_some(nearest.0)
}

/// Sets a numeric field from typed text, or says what it takes.
pub fn enter<F: Fields + ?Sized>(
    fields: &F,
    patch: &mut dyn CellsMut,
    field: Field,
    typed: &str,
) -> Result<Ripple, String> {
    if fields.info(field).kind == Kind::Fact {
        return Err("it cannot be changed".to_owned());
    }
    match fields.parse(patch, field, typed) {
        Some(value) => Ok(fields.set(patch, field, value)),
        None => Err(refusal(typed, fields.range(patch, field), |value| fields.text(patch, field, value))),
    }
}

/// Says that `typed` is not among the values, and what they are.
pub fn refusal(typed: &str, range: RangeInclusive<i32>, text: impl Fn(i32) -> String) -> String {
    format!("\"{typed}\" is not one of its values ({})", choices(range, text))
}

/// All of a few values, or the ends of many.
pub fn choices(range: RangeInclusive<i32>, text: impl Fn(i32) -> String) -> String {
    if range.end() - range.start() < 12 {
        range.map(text).collect::<Vec<String>>().join(", ")
    } else {
        format!("{} to {}", text(*range.start()), text(*range.end()))
    }
}

/// The number in a display text, in Hz, milliseconds or its own unit: 1,100 for `1.1 kHz`.
pub fn amount(text: &str) -> Option<f64> {
    Quantity::read(&plain(text)).map(|quantity| quantity.amount)
}

fn plain(text: &str) -> String {
    let words: Vec<&str> = text.split_whitespace().collect();
    words.join(" ").to_lowercase().replace('\u{2212}', "-")
}

/// A number, with any word before it (`env 3.2`) and its unit.
struct Quantity<'a> {
    prefix: &'a str,
    amount: f64,
    unit: &'a str,
}

impl<'a> Quantity<'a> {
    fn read(text: &'a str) -> Option<Self> {
        let (prefix, rest) = text.split_at(text.find(|c: char| c.is_ascii_digit() || "+-.".contains(c))?);
        let end =
            rest[1..].find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').map_or(rest.len(), |end| end + 1);
        // `1,5` has a decimal comma. `1,000` could be either, and is refused.
        let decimals = rest[..end].split_once(',').map_or(0, |(_, decimals)| decimals.len());
        let number: f64 = rest[..end].replace(',', ".").parse().ok().filter(|_| decimals != 3)?;
        let (scale, unit) = match rest[end..].split_whitespace().next().unwrap_or("") {
            "k" | "khz" => (1000.0, "hz"),
            "s" | "sec" => (1000.0, "ms"),
            "msec" => (1.0, "ms"),
            unit if unit.starts_with(['/', ':']) => return None,
            unit => (1.0, unit),
        };
        Some(Self { prefix: prefix.trim(), amount: number * scale, unit })
    }

    fn comparable_to(&self, typed: &Self) -> Option<f64> {
        (self.prefix == typed.prefix && (typed.unit.is_empty() || typed.unit == self.unit)).then_some(self.amount)
    }
}

#[cfg(test)]
mod tests {
    fn typed(text: &str) -> Option<i32> {
        let shown = ["Off", "20 Hz", "500 Hz", "1.1 kHz", "21 kHz", "Env 1.0", "Env 3.0", "1/4"];
        super::parse(text, 0..=7, |value| shown[value as usize].to_owned())
    }

    #[test]
    fn case_spacing_and_units_are_optional() {
        assert_eq!(typed(" oFF "), Some(0));
        for text in ["1.1 kHz", "1k", "1000", "1,1khz", "950 Hz"] {
            assert_eq!(typed(text), Some(3), "{text}");
        }
        assert_eq!(typed("env 2.8"), Some(6));
    }

    #[test]
    fn what_is_out_of_range_or_unclear_is_refused() {
        for text in ["30 kHz", "5", "500 ms", "1,000", "1/8", "loud", "", "-", "é"] {
            assert_eq!(typed(text), None, "{text}");
        }
    }
}
