//! One column's grade in words: what it is, its likely mistake, and its figures.

use super::each_n;
use crate::check::{DOUBLE_DIGITS, Grade, Identity, LIBRARY_FIT, Lost, Options, Report, Standing};
use crate::input::text::printable;
use crate::reference::NO_DIGIT;
use crate::wording::{
    at_least, at_most, count, exact, roundest, scientific, share, share_at_most, ulps,
};

/// Relative errors above this belong in the headline, even of a column that is the function.
const NOTABLE: f64 = 1e-3;
/// A relative error below this is close.
const CLOSE_IN_RELATIVE_TERMS: f64 = 1e-5;
/// The significant digits of the largest errors.
const DIGITS: usize = 6;

const SETTLE_X: &str = "If x is exactly as printed, add --exact-x. If it was rounded, print it with \
    all its digits.";

/// What limits how small an error can be seen.
#[derive(PartialEq)]
enum Limit {
    PrintOut,
    Doubles,
    /// The values have all the digits that we use, but x or a small value has not.
    Both,
}

impl Limit {
    fn of(grade: &Grade) -> Self {
        if grade.is_limited_by_doubles() {
            Self::Doubles
        } else if grade.digits < i32::from(DOUBLE_DIGITS) {
            Self::PrintOut
        } else {
            Self::Both
        }
    }
}

pub fn describe(grade: &Grade, report: &Report, options: &Options) -> String {
    let name = printable(&grade.name);
    let reading = |name: &str, grade: &Grade| one_reading(name, grade, report, options);
    let Some(if_exact) = &grade.if_x_is_exact else {
        return reading(&name, grade);
    };
    let question = "the verdict depends on whether x was rounded when it was printed";
    [
        format!("{name}: {question}\n  {SETTLE_X}\n"),
        reading(&format!("{name}, if x is exactly as printed"), if_exact),
        reading(&format!("{name}, if x was rounded"), grade),
    ]
    .join("\n")
}

fn one_reading(name: &str, grade: &Grade, report: &Report, options: &Options) -> String {
    let mut text = format!("{name}: {}\n", headline(grade, report.function.name()));
    let is_unknown = matches!(grade.identity, Identity::Neither { .. }) && grade.graded > 0;
    if let Some(diagnosis) = grade.diagnosis {
        text += &format!("  {}\n", diagnosis.advice(report.function));
    } else if is_unknown && report.looks_like.is_none() {
        text += "  I cannot tell the cause: no mistake that I know fits these digits, or more \
            than one does.\n";
    }
    if grade.depends_on_rounded_x && grade.if_x_is_exact.is_none() {
        text += "  This verdict depends on x having been rounded when it was printed. If x is \
            exactly as printed, add --exact-x.\n";
    }
    text += &figures(grade);
    text += &special_cells(grade);
    if let Some(bound) = &options.bound
        && let Some(kind) = grade.bound
    {
        text += &fact("bound", &format!("{bound} is {}", standing(kind)));
    }
    if let Some(stated) = &grade.stated_terms {
        text += &each_n::describe(stated);
    }
    text
}

pub fn standing(standing: Standing) -> &'static str {
    match standing {
        Standing::Met => "met",
        Standing::Exceeded => "exceeded",
        Standing::Undecided => "undecided",
    }
}

/// What the column is. It must never sound better than the figures under it.
fn headline(grade: &Grade, function: &str) -> String {
    if grade.graded == 0 {
        return "no finite value to grade".into();
    }
    let contradiction = grade.stated_terms.as_ref().and_then(each_n::contradiction);
    let mut what = match grade.identity {
        Identity::Function => as_function(grade, function),
        Identity::Series { fewest, most } => as_series(fewest, most, contradiction),
        Identity::SeriesByRow { .. } => as_series_by_row(&grade.row_terms, contradiction),
        Identity::Neither { near } => as_neither(grade, function, near),
    };
    let is_like_series = matches!(
        grade.identity,
        Identity::Series { .. } | Identity::Neither { near: Some(_) }
    );
    if is_like_series && relative_error(grade) >= NO_DIGIT {
        what += &format!(", with {}", loss(grade));
    }
    if grade.non_finite > 0 {
        format!(
            "{} NaN or infinite; where finite, {what}",
            count(grade.non_finite, "value")
        )
    } else if grade.empty > 0 {
        format!("{} empty; where filled, {what}", count(grade.empty, "cell"))
    } else {
        what
    }
}

fn as_function(grade: &Grade, function: &str) -> String {
    /// With more places than these, a double has no digit left to lose.
    const WORTH_STATING: std::ops::Range<i32> = 1..15;
    let is_notable = relative_error(grade) > NOTABLE;
    if grade.within_resolution && grade.has_too_few_digits {
        let mut what = format!("the digits are too few to judge whether it is {function}");
        if is_notable {
            what += &format!("; as printed, it has {}", loss(grade));
        }
        what
    } else if grade.within_resolution && grade.if_x_is_exact.is_some() {
        format!("it may be the true {function}, since rounding could explain every error")
    } else if grade.within_resolution {
        let mut what = format!("the true {function}");
        // The rounding of x may excuse an error in a place that the values have.
        let is_right_to = |places: i32| grade.max_abs_error < Some(0.1f64.powi(places));
        match grade.decimal_places {
            Some(places) if WORTH_STATING.contains(&places) && is_right_to(places) => {
                what += &format!(" to {}", count(places, "decimal place"))
            }
            _ => {
                what += match Limit::of(grade) {
                    Limit::PrintOut => ", as far as the file's digits show",
                    Limit::Doubles => ", as far as doubles show",
                    Limit::Both => ", as far as the file's digits and doubles show",
                }
            }
        }
        if is_notable {
            what += &format!(", which leaves {}", loss(grade));
        }
        what
    } else if is_notable || grade.rel_error_at_least > Some(LIBRARY_FIT) {
        format!("right in absolute terms only, with {}", loss(grade))
    } else {
        let error = share_at_most(relative_error(grade), 3);
        format!("the true {function}, with a relative error of up to {error}")
    }
}

fn as_series(fewest: u32, most: u32, contradiction: Option<String>) -> String {
    let terms = if fewest == most {
        count(fewest, "term")
    } else {
        format!("{fewest} to {most} terms (the digits cannot tell which)")
    };
    match contradiction {
        Some(contradiction) => format!("the series with {terms}, and so with {contradiction}"),
        None => format!("the series with {terms}"),
    }
}

fn as_series_by_row(row_terms: &[u32], contradiction: Option<String>) -> String {
    const MOST_LISTED: usize = 12;
    let each: Vec<_> = row_terms.iter().map(u32::to_string).collect();
    let terms = match &each[..] {
        [fewest, .., most] if each.len() > MOST_LISTED => format!("{fewest} to {most}"),
        _ => each.join(", "),
    };
    match contradiction {
        Some(contradiction) => format!("the series, with {contradiction}; its rows have {terms}"),
        None => format!("the series, with each row's own number of terms: {terms}"),
    }
}

fn as_neither(grade: &Grade, function: &str, near: Option<u32>) -> String {
    let mut what = format!("neither the true {function} nor the series");
    if let Some(n) = near {
        what += &format!(", but close to {}", count(n, "term"));
    } else if grade.is_close() {
        what += &format!(", but close to the true {function}");
        if relative_error(grade) >= CLOSE_IN_RELATIVE_TERMS {
            let absolute = scientific(grade.max_abs_error.unwrap_or(0.0), 2);
            what += &format!(" in absolute terms ({absolute}), with {}", loss(grade));
        }
    }
    what
}

fn relative_error(grade: &Grade) -> f64 {
    grade.max_rel_error.unwrap_or(0.0)
}

/// Where the column is worst in relative terms.
fn loss(grade: &Grade) -> String {
    match grade.lost {
        Some(Lost::LeftOf(x)) => format!("no correct digit for x <= {}", exact(x)),
        Some(Lost::Within(x)) => format!("no correct digit for |x| <= {}", exact(x)),
        None => {
            let error = unless_huge(relative_error(grade), |error| share(error, 3));
            let x = exact(grade.x_at_max.unwrap_or(0.0));
            format!("a relative error of {error} at x = {x}")
        }
    }
}

/// Spells an error, which is cut off at the largest double.
fn unless_huge(error: f64, spelled: impl Fn(f64) -> String) -> String {
    if error < f64::MAX {
        spelled(error)
    } else {
        "over 1e308".into()
    }
}

/// A largest relative error, a remark on it, and its x.
pub fn error_at(error: f64, remark: &str, x: f64) -> String {
    let error = unless_huge(error, |error| scientific(error, DIGITS));
    format!("{error}{remark} at x = {}", exact(x))
}

/// One line of the list under a headline.
pub fn fact(name: &str, value: &str) -> String {
    format!("  {name:<24}{value}\n")
}

fn figures(grade: &Grade) -> String {
    let mut text = String::new();
    if let Some([least, most]) = grade.factor {
        text += &fact("factor", &format!("about {}", exact(roundest(least, most))));
    }
    if !grade.stray_x.is_empty() {
        let places: Vec<_> = grade.stray_x.iter().map(|&x| exact(x)).collect();
        text += &fact("stray values", &format!("at x = {}", places.join(", ")));
    }
    // An error that doubles cannot resolve is only what they make of it.
    let is_unresolved = grade.within_resolution && Limit::of(grade) == Limit::Doubles;
    let in_doubles = if is_unresolved { " in doubles" } else { "" };
    if let Some(error) = grade.max_rel_error
        && let Some(x) = grade.x_at_max
    {
        text += &fact("largest relative error", &error_at(error, in_doubles, x));
    }
    if let Some(error) = grade.max_abs_error {
        text += &fact(
            "largest absolute error",
            &(scientific(error, DIGITS) + in_doubles),
        );
        if let Some(error) = grade.max_ulp_error {
            text += &fact("largest error in ULP", &unless_huge(error, ulps));
        }
        text += &fact(
            "digits kept",
            &format!("{}{}", grade.digits, resolution(grade)),
        );
    }
    text
}

/// What the digits leave open, where that shows in the error as it is printed.
fn resolution(grade: &Grade) -> String {
    /// Limits that differ by less than this share agree in every digit that is printed.
    const SAME: f64 = 1e-6;
    const BEFORE: &str = "; before printing, the largest relative error was";
    if grade.within_resolution {
        let words = match Limit::of(grade) {
            Limit::PrintOut => "; every error is within the rounding of the print-out",
            Limit::Doubles => "; check compares in doubles, which cannot resolve errors this small",
            Limit::Both => "; every error is within the rounding of the print-out and of doubles",
        };
        return words.into();
    }
    match (grade.rel_error_at_least, grade.rel_error_at_most) {
        (Some(least), Some(most))
            if most - least > SAME * most && grade.max_ulp_error.is_none() =>
        {
            format!(
                "{BEFORE} between {} and {}",
                at_least(least, 4),
                at_most(most, 4)
            )
        }
        (Some(least), None) if least < f64::MAX => {
            format!("{BEFORE} {} or more", at_least(least, 4))
        }
        _ => String::new(),
    }
}

/// The cells that have no relative error.
fn special_cells(grade: &Grade) -> String {
    let mut text = String::new();
    let first = |number: usize, x: f64| format!("{number}, the first at x = {}", exact(x));
    if let Some(x) = grade.x_at_first_empty {
        text += &fact("empty cells", &(first(grade.empty, x) + ": not graded"));
    }
    if let Some(x) = grade.x_at_first_non_finite {
        let remark = ": wrong, and left out of the errors above";
        text += &fact("NaN or infinite", &(first(grade.non_finite, x) + remark));
    }
    if let number @ 1.. = grade.nonzero_at_zero {
        let remark = "no relative error exists there, so see the absolute one";
        text += &fact("nonzero where 0 is due", &format!("{number}: {remark}"));
    }
    text
}
