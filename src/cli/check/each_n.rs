//! A column's result for each number of terms that its table states, in words.

use super::column::{error_at, fact, standing};
use crate::check::{Standing, StatedTerms, WithTerms};
use crate::input::Terms;
use crate::input::text::quote;
use crate::wording::count;

/// The default study has 19 values of n, and so a table of it is listed in full.
const MOST_LISTED: usize = 20;
/// Of more than those, about so many are listed.
const LISTED_OF_MANY: usize = 8;
/// The most n, or stretches of n, that one line names.
const MOST_NAMED: usize = 12;

/// "one term fewer than column 'n' says", if the values have other terms than are stated.
pub fn contradiction(stated: &StatedTerms) -> Option<String> {
    let difference = match stated.offset {
        _ if !stated.is_contradicted => return None,
        Some(-1) => "one term fewer".into(),
        Some(1) => "one term more".into(),
        Some(fewer) if fewer < 0 => format!("{} terms fewer", -fewer),
        Some(more) => format!("{more} terms more"),
        None => "other numbers of terms".into(),
    };
    let column = quote(&stated.column);
    Some(format!("{difference} than column {column} says"))
}

/// Nothing for a single n, whose result is the column's.
pub fn describe(stated: &StatedTerms) -> String {
    let each = &stated.each;
    if each.len() < 2 {
        return String::new();
    }
    let column = quote(&stated.column);
    let mut text =
        format!("  The largest relative error for each n that column {column} states:\n");
    let listed = listed(each);
    for rows in &listed {
        text += &fact(&format!("  n = {}", rows.terms), &result(rows));
    }
    if listed.len() < each.len() {
        let others = each.len() - listed.len();
        text += &format!("    --json also has the other {others}.\n");
    }
    for kind in [Standing::Met, Standing::Exceeded, Standing::Undecided] {
        let alike = each.iter().filter(|rows| rows.bound == Some(kind));
        let terms = Vec::from_iter(alike.map(|rows| rows.terms));
        if !terms.is_empty() {
            let name = format!("bound {} for", standing(kind));
            text += &fact(&name, &format!("n = {}", named(&terms)));
        }
    }
    text
}

/// Of many, an even spread, the last, and the first that meets the bound with the one before it.
fn listed(each: &[WithTerms]) -> Vec<&WithTerms> {
    if each.len() <= MOST_LISTED {
        return each.iter().collect();
    }
    let step = each.len().div_ceil(LISTED_OF_MANY);
    let first_met = each
        .iter()
        .position(|rows| rows.bound == Some(Standing::Met));
    let is_at_the_bound = |i: usize| first_met == Some(i) || first_met == Some(i + 1);
    let is_listed = |&i: &usize| i % step == 0 || i + 1 == each.len() || is_at_the_bound(i);
    (0..each.len())
        .filter(is_listed)
        .map(|i| &each[i])
        .collect()
}

fn result(rows: &WithTerms) -> String {
    let mut text = match rows.max_rel_error.zip(rows.x_at_max) {
        Some((error, x)) => format!(
            "{}, of {}",
            error_at(error, "", x),
            count(rows.graded, "value")
        ),
        None => "none can be measured".into(),
    };
    if rows.non_finite > 0 {
        text += &format!("; {} NaN or infinite", count(rows.non_finite, "value"));
    }
    text
}

/// Many are written as for `--terms`, and cut off if that is long too.
fn named(terms: &[u32]) -> String {
    if terms.len() <= MOST_NAMED {
        return Vec::from_iter(terms.iter().map(u32::to_string)).join(", ");
    }
    let spelled = Terms::spell(terms);
    let mut stretches = Vec::from_iter(spelled.split(','));
    if stretches.len() > MOST_NAMED {
        stretches.truncate(MOST_NAMED);
        stretches.push("and more");
    }
    stretches.join(", ")
}
