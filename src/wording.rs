//! Numbers and counts as the terminal, the report and the figures spell them.

use crate::input::{Decimal, MAX_TERMS};

/// The fewest digits that read back as the same double.
pub fn exact(value: f64) -> String {
    let text = format!("{value:?}");
    text.strip_suffix(".0").unwrap_or(&text).to_owned()
}

/// The number with the fewest digits from `low` to `high`.
pub fn roundest(low: f64, high: f64) -> f64 {
    const MOST_PLACES: usize = 15;
    let middle = low.midpoint(high);
    let rounded = |places: usize| format!("{middle:.places$e}").parse().ok();
    let mut shortest_first = (0..=MOST_PLACES).filter_map(rounded);
    shortest_first
        .find(|number| (low..=high).contains(number))
        .unwrap_or(low)
}

/// At most `digits`, and no more significant digits than this double has. One below 2.2e-308 has
/// fewer than 16.
fn meaningful(value: f64, digits: usize) -> usize {
    if !value.is_subnormal() {
        return digits;
    }
    // The bits of such a double count multiples of the smallest one.
    let multiples = value.abs().to_bits();
    digits.min(multiples.ilog10().max(1) as usize)
}

/// Scientific notation to `digits` significant digits, rounded to nearest.
pub fn scientific(value: f64, digits: usize) -> String {
    if value == 0.0 {
        "0".into()
    } else {
        format!("{value:.*e}", meaningful(value, digits) - 1)
    }
}

/// Scientific notation rounded down and up, so that bounds remain bounds.
fn outward(value: f64, digits: u32) -> [String; 2] {
    let Some(full) = Decimal::parse(&exact(value)).filter(|_| value > 0.0) else {
        return [exact(value), exact(value)];
    };
    let digits = meaningful(value, digits as usize);
    let (all_digits, _) = full.parts();
    let leading = format!("{all_digits:0<digits$.digits$}");
    let leading: u64 = leading.parse().expect("a double's digits fit");
    let exponent = full.magnitude() + 1 - digits as i64;

    let below = Decimal::new(leading, exponent);
    let carry = u64::from(below != full);
    let above = Decimal::new(leading + carry, exponent).truncated(digits);
    [below.scientific(), above.scientific()]
}

/// A relative error to `digits` significant digits: a percentage from 0.0001% to 1000%, else
/// scientific.
pub fn share(value: f64, digits: usize) -> String {
    let rounded = scientific(value, digits);
    if let Some((mantissa, power)) = rounded.split_once('e')
        && let Ok(power @ -6..=0) = power.parse::<i64>()
    {
        let last_place = power + 1 - digits as i64;
        return percent(&Decimal::new(mantissa.replace('.', ""), last_place));
    }
    rounded
}

/// A relative error as a percentage, however small: below 0.0001%, that percentage is scientific.
pub fn in_per_cent(value: f64, digits: usize) -> String {
    let text = share(value, digits);
    match Decimal::parse(&text) {
        Some(number) if value > 0.0 => {
            let (mantissa, _) = text.split_once('e').unwrap_or_default();
            format!("{mantissa}e{}%", number.shifted(2).magnitude())
        }
        _ => text,
    }
}

/// [`scientific`] rounded down, so that a lower bound remains one.
pub fn at_least(value: f64, digits: u32) -> String {
    let [below, _] = outward(value, digits);
    below
}

/// [`scientific`] rounded up, so that an upper bound remains one.
pub fn at_most(value: f64, digits: u32) -> String {
    let [_, above] = outward(value, digits);
    above
}

/// The double nearest to [`at_most`], which prints as that number to the same digits.
pub fn rounded_up(value: f64, digits: u32) -> f64 {
    at_most(value, digits).parse().unwrap_or(value)
}

/// [`share`] rounded up, so that an upper bound remains one.
pub fn share_at_most(value: f64, digits: usize) -> String {
    share(rounded_up(value, digits as u32), digits)
}

/// An exact number as a percentage, with every digit.
pub fn percent(value: &Decimal) -> String {
    format!("{}%", value.shifted(2))
}

/// A whole number with commas between thousands.
pub fn grouped(number: u64) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// "1 row", "2 rows".
pub fn count(number: impl TryInto<u64>, noun: &str) -> String {
    let number = number.try_into().unwrap_or(u64::MAX);
    format!(
        "{} {noun}{}",
        grouped(number),
        if number == 1 { "" } else { "s" }
    )
}

/// The answer of a search for the fewest terms.
pub fn spell_terms(terms: Option<u32>) -> String {
    terms.map_or_else(|| format!("more than {MAX_TERMS}"), |n| n.to_string())
}

/// A distance in units of the last place.
pub fn ulps(value: f64) -> String {
    const FRACTION_MATTERS_BELOW: f64 = 100.0;
    const SPELLED_OUT_BELOW: f64 = 1e9;
    if value < FRACTION_MATTERS_BELOW && value.fract() != 0.0 {
        format!("{value:.1}")
    } else if value < SPELLED_OUT_BELOW {
        grouped(value.round() as u64)
    } else {
        scientific(value, 3)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bounds_round_outward() {
        assert_eq!(outward(3.27641e-3, 5), ["3.2764e-3", "3.2765e-3"]);
        assert_eq!(outward(3.27649e-3, 5), ["3.2764e-3", "3.2765e-3"]);
        assert_eq!(outward(9.99991e-7, 5), ["9.9999e-7", "1.0000e-6"]);
        assert_eq!(outward(1.0, 3), ["1.00e0", "1.00e0"]);
        assert_eq!(
            [outward(5e-324, 3)[1].clone(), outward(6e-322, 5)[1].clone()],
            ["5e-324", "6.0e-322"]
        );
        assert_eq!(scientific(1.23456e-320, 5), "1.23e-320");
        assert_eq!(outward(0.0, 3), ["0", "0"]);
    }

    #[test]
    fn shares_and_counts() {
        assert_eq!(
            [0.003276, 0.9996, 5.046e-7, 0.0].map(|v| share(v, 3)),
            ["0.328%", "100%", "5.05e-7", "0"]
        );
        assert_eq!(
            [count(1, "row"), count(1_002_003, "row")],
            ["1 row", "1,002,003 rows"]
        );
        assert_eq!(
            [444_890.0, 0.5, 3.0, 4e15].map(ulps),
            ["444,890", "0.5", "3", "4.00e15"]
        );
    }
}
