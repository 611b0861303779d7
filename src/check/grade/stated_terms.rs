//! A column whose table states each row's number of terms: its errors n by n, and whether its values
//! have those n.

use super::errors::{Errors, Standing};
use super::evidence::CONVINCING;
use super::identify::{Identity, digits_at_stake, fits_with, stated_at, terms_that_fit};
use super::point::{Point, Points};
use crate::check::table::Column;
use crate::input::MAX_TERMS;
use serde::Serialize;
use std::collections::BTreeMap;

/// What a table says of each row's number of terms, beside what one column's values show.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct StatedTerms {
    /// The name of the column that states them.
    pub column: String,
    /// Whether the values are the series, but with other numbers of terms than those.
    pub is_contradicted: bool,
    /// The terms that the values have less the stated ones, if that is the same in every row.
    pub offset: Option<i64>,
    /// The result for each stated n, ascending.
    pub each: Vec<WithTerms>,
}

/// The result for the rows that state one number of terms.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct WithTerms {
    /// That number.
    pub terms: u32,
    /// How many finite values were graded.
    pub graded: usize,
    /// How many values are NaN or infinite.
    pub non_finite: usize,
    /// The largest relative error of the numbers as printed.
    pub max_rel_error: Option<f64>,
    /// Where that is; ties go to the larger x.
    pub x_at_max: Option<f64>,
    /// How these rows stand to the bound, if one was given.
    pub bound: Option<Standing>,
}

impl StatedTerms {
    /// `None` if no column states every row's n, or if the values have nothing to do with it.
    pub(super) fn of(points: &Points<'_>, identity: Identity, bound: Option<f64>) -> Option<Self> {
        let stated = points.terms?;
        let each = each_n(points, stated, bound)?;
        let is_series = matches!(
            identity,
            Identity::Series { .. } | Identity::SeriesByRow { .. }
        );
        // With few digits, another series may pass for ours with other terms.
        let can_tell = identity != Identity::Function && digits_at_stake(points, 1.0) >= CONVINCING;
        let offset = if can_tell {
            offset(points, stated)
        } else if matches!(identity, Identity::Neither { .. }) {
            None
        } else {
            fits_with(points, stated, 0).then_some(0)
        };

        let may_number_the_rows = each.len() > 1 && stated.steps().all(|step| step == 1.0);
        let is_about_the_values = match identity {
            Identity::Function | Identity::Series { .. } if may_number_the_rows => false,
            _ if may_number_the_rows => offset.is_some(),
            // Unless it is the series with those n, it is a reference that stands beside the series.
            Identity::Function => offset.is_some(),
            _ => true,
        };
        is_about_the_values.then(|| Self {
            column: stated.label().into(),
            is_contradicted: offset.map_or(is_series && can_tell, |offset| offset != 0),
            offset,
            each,
        })
    }

    /// The numbers of terms that the values have, ascending. It is empty without an offset.
    pub(super) fn summed(&self) -> Vec<u32> {
        let summed = |rows: &WithTerms| u32::try_from(i64::from(rows.terms) + self.offset?).ok();
        self.each.iter().filter_map(summed).collect()
    }
}

/// The rows that state one n.
#[derive(Default)]
struct Rows {
    errors: Errors,
    lacks_x_or_value: bool,
}

/// `None` if some row lacks its n, as under a merged cell, since it could spoil any n. There are
/// also at most as many n as a study can have.
fn each_n(points: &Points<'_>, stated: &Column, bound: Option<f64>) -> Option<Vec<WithTerms>> {
    let mut by_terms = BTreeMap::<u32, Rows>::new();
    for (row, n) in stated.cells().enumerate() {
        if points.is_blank(row) && !n.is_number() {
            continue;
        }
        let is_count = n.is_number() && n.value <= u32::MAX.into();
        let rows = by_terms
            .entry(is_count.then_some(n.value as u32)?)
            .or_default();
        match points.get(row) {
            Some(point) => rows.errors.take_in(&point, points),
            None => rows.lacks_x_or_value = true,
        }
        if by_terms.len() > MAX_TERMS as usize {
            return None;
        }
    }
    let result = |(terms, rows): (u32, Rows)| WithTerms {
        terms,
        graded: rows.errors.graded,
        non_finite: rows.errors.non_finite,
        max_rel_error: rows.errors.relative.map(|largest| largest.error),
        x_at_max: rows.errors.relative.map(|largest| largest.x),
        bound: bound.map(|bound| rows.errors.standing(bound, !rows.lacks_x_or_value)),
    };
    Some(by_terms.into_iter().map(result).collect())
}

/// It is 0 wherever that fits. Any other must be the only one that some row allows.
fn offset(points: &Points<'_>, stated: &Column) -> Option<i64> {
    if fits_with(points, stated, 0) {
        return Some(0);
    }
    let told_by = |point: &Point| {
        let (n, is_the_only_one) = terms_that_fit(points.function(), *point)?;
        is_the_only_one.then(|| i64::from(n) - stated_at(stated, point))
    };
    let told = points.sample().iter().find_map(told_by)?;
    fits_with(points, stated, told).then_some(told)
}
