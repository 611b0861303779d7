//! The fewest terms with which the series for Φ meets the run's bound, whatever the run's own n are.

use super::Worst;
use super::cdf::is_measurable;
use crate::input::Range;
use crate::reference;
use crate::series::recurrence::FRAC_1_SQRT_2PI;
use pxfm::{f_exp, f_log};
use std::f64::consts::SQRT_2;

/// How far rounding may move a sum of eq. 25 in doubles, up to an |x| of [`NEAR`] and beyond it. Both are
/// measured, and not proved: the most that was found is 1.2e-15 and 6.7e-15.
pub const NEAR_ALLOWANCE: f64 = 2e-15;
pub const FAR_ALLOWANCE: f64 = 1e-14;
pub const NEAR: f64 = 10.0;

fn allowance(x: f64) -> f64 {
    if x.abs() <= NEAR {
        NEAR_ALLOWANCE
    } else {
        FAR_ALLOWANCE
    }
}

/// There is no answer for a range on part of which the function is too small to measure against.
#[derive(Clone, Copy, Debug, Default)]
pub struct CdfNeeded {
    pub on_range: Option<Needed>,
    pub on_paired_range: Option<Needed>,
    /// For 1 − Φ on the run's range. It has the error of Φ on the mirrored range.
    pub p_value: Option<Needed>,
    /// Whether any p-value of the range is large enough to measure against.
    pub has_measurable_p_value: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct Needed {
    /// In exact arithmetic.
    pub terms: u32,
    pub in_doubles: InDoubles,
}

/// What is needed once the allowance for rounding is added to the terms left out.
#[derive(Clone, Copy, Debug)]
pub enum InDoubles {
    NoMore,
    /// So many leave room for it. Fewer may do, since rounding seldom takes it all.
    More(u32),
    /// The allowance alone exceeds the bound. This is the most that it comes to in relative terms.
    NoRoom(Worst),
}

impl CdfNeeded {
    pub(super) fn new(range: &Range, bound: f64) -> Self {
        let [start, end] = [range.start().to_f64(), range.end().to_f64()];
        let of_mirror_image = Needed::between([-end, -start], bound);
        Self {
            on_range: Needed::between([start, end], bound),
            on_paired_range: Needed::between([SQRT_2 * start, SQRT_2 * end], bound),
            p_value: of_mirror_image.map(Needed::mirrored),
            has_measurable_p_value: is_measurable(reference::cdf(-start)),
        }
    }
}

impl Needed {
    fn between([start, end]: [f64; 2], bound: f64) -> Option<Self> {
        if !is_measurable(reference::cdf(start)) {
            return None;
        }
        // In exact arithmetic the error rises with |x| on each side of 0, so it is largest at an end.
        let terms = fewest_terms(start, bound).max(fewest_terms(end, bound));

        // Φ rises, so rounding is worst at the start, or where the larger allowance holds on the right.
        let rounding_at = |x: f64| Worst {
            error: allowance(x) / reference::cdf(x),
            x,
        };
        let rounding_from = |x: f64| {
            let (first, last) = (rounding_at(x), rounding_at(end.max(x)));
            if last.error > first.error {
                last
            } else {
                first
            }
        };
        let worst = rounding_from(start);
        let in_doubles = if worst.error >= bound {
            InDoubles::NoRoom(worst)
        } else {
            let on_the_left = fewest_terms(start, bound - rounding_at(start).error);
            let on_the_right =
                fewest_terms(end.max(0.0), bound - rounding_from(start.max(0.0)).error);
            match on_the_left.max(on_the_right) {
                more if more > terms => InDoubles::More(more),
                _ => InDoubles::NoMore,
            }
        };
        Some(Self { terms, in_doubles })
    }

    fn mirrored(mut self) -> Self {
        if let InDoubles::NoRoom(worst) = &mut self.in_doubles {
            worst.x = -worst.x;
        }
        self
    }
}

/// The fewest terms of eq. 25 whose relative error at x meets a bound in exact arithmetic.
///
/// The terms all have one sign, so the error is the sum of those left out. Each is taken as a share of
/// the error that is allowed, by way of logarithms, since that error may be far below any double.
fn fewest_terms(x: f64, bound: f64) -> u32 {
    /// The logarithm of a share that no longer counts.
    const NEGLIGIBLE: f64 = -50.0;
    // Right of 0 the error stays under ½, though far out by less than doubles can show.
    if x >= 0.0 && bound >= 0.5 {
        return 1;
    }
    let log_x = f_log(x.abs());
    let log_density = f_log(FRAC_1_SQRT_2PI) - x * x / 2.0;
    let log_allowed = f_log(bound) + f_log(reference::cdf(x));

    // The first term is φ(x) x, and each later one is the one before times x² over the next odd number.
    let mut log_share = log_density + log_x - log_allowed;
    let mut odd = 1.0;
    let mut shares = Vec::new();
    while odd < x * x || log_share > NEGLIGIBLE {
        shares.push(f_exp(log_share));
        odd += 2.0;
        log_share += 2.0 * log_x - f_log(odd);
    }

    let mut left_out = 0.0;
    let last_needed = shares.iter().rposition(|share| {
        left_out += share;
        left_out > 1.0
    });
    last_needed.map_or(1, |i| i as u32 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::reference::relative_error;
    use crate::series::cdf_terms;
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 3000,
            rng_seed: RngSeed::Fixed(2015),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn the_terms_for_doubles_meet_the_bound_at_random_x(
            start in -7.5..5.0f64,
            width in prop_oneof![0.01..8.0f64, 8.0..50.0f64],
            digits in 1.0..14.0f64,
            shares in prop::collection::vec(0.0..1.0f64, 20),
        ) {
            let bound = 10f64.powf(-digits);
            let needed = Needed::between([start, start + width], bound).unwrap();
            let terms = match needed.in_doubles {
                InDoubles::NoMore => needed.terms,
                InDoubles::More(more) => more,
                InDoubles::NoRoom(_) => return Ok(()),
            };
            // The errors are largest near the ends.
            for inwards in shares.iter().map(|share| width * share.powi(6)) {
                for x in [start + inwards, start + width - inwards] {
                    let error = relative_error(cdf_terms(x, terms), reference::cdf(x));
                    prop_assert!(error <= bound, "{} terms at {}", terms, x);
                }
            }
        }

        #[test]
        fn rounding_stays_within_the_allowance_on_the_widest_paired_range(
            x in prop_oneof![-NEAR..NEAR, -40.0 * SQRT_2..40.0 * SQRT_2],
        ) {
            let terms = crate::input::MAX_TERMS;
            prop_assert!((cdf_terms(x, terms) - reference::cdf(x)).abs() <= allowance(x));
        }
    }

    /// The last two are the most that a run can need on either side, so no answer is beyond the 5,000
    /// terms that it can sum.
    #[test]
    fn the_fewest_terms_are_mpmaths_out_to_the_limits() {
        for (x, bound, terms) in [
            (0.0, 1e-300, 1),
            (40.0, 0.5, 1),
            (-37.45, 0.0033, 1912),
            (-20.0, 1e-300, 1049),
            (-37.5, 1e-300, 2515),
            (40.0 * SQRT_2, 1e-300, 3296),
        ] {
            assert_eq!(fewest_terms(x, bound), terms, "{x}");
        }
    }
}
