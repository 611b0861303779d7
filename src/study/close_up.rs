//! The end of the range, where the bound is met or missed, for the drawn n on either side of it.

use super::{Curves, ends};
use crate::series::truncation_error;

/// The share of the range that is shown.
const WINDOW: f64 = 0.08;
const POINTS: u32 = 48;
/// An error that starts at more times the bound than this would leave the bound no height to be
/// seen at.
const FAR_ABOVE: f64 = 5.0;
/// The same beside an error that meets the bound, which needs the height below the bound for itself.
const FAR_ABOVE_ANOTHER: f64 = 2.0;
/// An error that stays below this share of the bound would look like 0 beside it.
const FAR_BELOW: f64 = 0.05;

/// An n, with its relative error at each x of the close-up.
type Errors = (u32, Vec<f64>);

#[derive(Clone, Debug)]
pub struct CloseUp {
    pub x: Vec<f64>,
    /// Whether the end that is farther from 0 is the range's left one.
    pub is_on_left: bool,
    /// The relative error of the last drawn n that misses the bound, and of the first that meets
    /// it. It is empty if neither comes near enough to the bound for one scale to show both.
    pub errors: Vec<Errors>,
}

impl CloseUp {
    /// The errors come from their formula, so neither a coarse grid nor the reference's own error
    /// shows in them.
    pub(super) fn new(curves: &Curves, fewest_terms: Option<u32>, bound: f64) -> Self {
        let x = far_end(&curves.x);
        let meets_bound = |n: &u32| fewest_terms.is_some_and(|fewest| *n >= fewest);
        let drawn = curves.drawn_terms.iter().copied();
        let last_to_miss = drawn.clone().rfind(|n| !meets_bound(n));
        let first_to_meet = drawn.clone().find(meets_bound);

        let with_errors = |n: u32| (n, x.iter().map(|&x| truncation_error(x, n)).collect());
        let missing = last_to_miss.map(with_errors);
        let meeting = first_to_meet.map(with_errors);
        let shows = |(_, curve): &Errors| curve.iter().any(|&error| error >= FAR_BELOW * bound);
        let far_above = if meeting.as_ref().is_some_and(shows) {
            FAR_ABOVE_ANOTHER
        } else {
            FAR_ABOVE
        };
        let starts_near =
            |(_, curve): &Errors| curve.iter().any(|&error| error <= far_above * bound);

        let both = [missing, meeting].into_iter().flatten();
        let mut errors: Vec<_> = both.filter(starts_near).collect();
        if !errors.iter().any(shows) {
            errors.clear();
        }
        Self {
            errors,
            x,
            is_on_left: is_far_on_left(&curves.x),
        }
    }
}

fn is_far_on_left(grid: &[f64]) -> bool {
    let [first, last] = ends(grid);
    first.abs() > last.abs()
}

/// Evenly spaced x at the end of the grid that is farther from 0.
fn far_end(grid: &[f64]) -> Vec<f64> {
    /// A window below this share of x would be only a few doubles wide, so the whole range is
    /// shown.
    const NARROWEST: f64 = 1e-14;
    let [first, last] = ends(grid);
    let window = WINDOW * (last - first);
    let width = if window > NARROWEST * first.abs() {
        window
    } else {
        last - first
    };
    let from = if is_far_on_left(grid) {
        first
    } else {
        last - width
    };
    (0..=POINTS)
        .map(|i| from + width * f64::from(i) / f64::from(POINTS))
        .collect()
}
