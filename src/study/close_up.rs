//! The end of the range, where the bound is met or missed, for the drawn n on either side of it.

use super::Curves;
use crate::series::truncation_error;

/// The share of the range that is shown.
const WINDOW: f64 = 0.08;
const POINTS: u32 = 48;
/// An error that starts at more times the bound than this would leave the bound no height to be
/// seen at.
const FAR_ABOVE: f64 = 5.0;
/// An error that stays below this share of the bound would look like 0 beside it.
const FAR_BELOW: f64 = 0.05;

#[derive(Clone, Debug)]
pub struct CloseUp {
    pub x: Vec<f64>,
    /// The relative error of the last drawn n that misses the bound, and of the first that meets
    /// it. It is empty if neither comes near enough to the bound for one scale to show both.
    pub errors: Vec<(u32, Vec<f64>)>,
}

impl CloseUp {
    /// The errors come from their formula, so neither a coarse grid nor the reference's own error
    /// shows in them.
    pub(super) fn new(curves: &Curves, fewest_terms: Option<u32>, bound: f64) -> Self {
        let (first, last) = (curves.x[0], curves.x[curves.x.len() - 1]);
        // A range that is only a few doubles wide cannot be narrowed.
        let width = Some(WINDOW * (last - first))
            .filter(|width| *width > 1e-14 * first.abs())
            .unwrap_or(last - first);
        let from = if first.abs() > last.abs() {
            first
        } else {
            last - width
        };
        let x: Vec<_> = (0..=POINTS)
            .map(|i| from + width * f64::from(i) / f64::from(POINTS))
            .collect();

        let (meeting, missing): (Vec<_>, Vec<_>) = curves
            .terms()
            .into_iter()
            .partition(|&n| fewest_terms.is_some_and(|fewest| n >= fewest));
        let errors = |&n: &u32| {
            (
                n,
                x.iter()
                    .map(|&x| truncation_error(x, n))
                    .collect::<Vec<_>>(),
            )
        };
        let mut errors: Vec<_> = missing
            .last()
            .into_iter()
            .chain(meeting.first())
            .map(errors)
            .collect();
        errors.retain(|(_, errors)| errors.iter().any(|&error| error <= FAR_ABOVE * bound));
        if errors
            .iter()
            .flat_map(|(_, errors)| errors)
            .all(|&error| error < FAR_BELOW * bound)
        {
            errors.clear();
        }
        Self { errors, x }
    }
}
