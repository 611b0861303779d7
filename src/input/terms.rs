//! The values of n that a study covers.

use super::{Invalid, MAX_TERMS, whole_number};
use std::fmt;
use std::str::FromStr;

/// One or more numbers of terms, ascending and without repeats.
///
/// Typed as `14`, `2:20`, `2:2:20` (first:step:last) or a comma-separated list of those.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Terms(Vec<u32>);

impl Terms {
    /// The values, ascending. There is at least one.
    pub fn values(&self) -> &[u32] {
        &self.0
    }

    /// The values that get a panel: all of up to twelve, else ten evenly spaced, ends included.
    pub fn panels(&self) -> Vec<u32> {
        const MOST_PANELS: usize = 12;
        const STEPS: usize = 9;
        let values = &self.0;
        if values.len() <= MOST_PANELS {
            return values.clone();
        }
        // i · last / STEPS, rounded to the nearest whole number.
        let last = values.len() - 1;
        let index = |i: usize| (2 * i * last + STEPS) / (2 * STEPS);
        (0..=STEPS).map(|i| values[index(i)]).collect()
    }

    /// Every n from the first of these to the last.
    pub(crate) fn without_gaps(&self) -> Self {
        Self((self.0[0]..=self.0[self.0.len() - 1]).collect())
    }

    /// The shortest plain spelling of an ascending list, in the syntax of `--terms`.
    pub(crate) fn spell(values: &[u32]) -> String {
        const SHORTEST_RUN: usize = 3;
        let mut parts = Vec::new();
        let mut rest = values;
        while let [first, more @ ..] = rest {
            let step = more.first().map_or(0, |second| second - first);
            let even_steps = rest.windows(2).take_while(|pair| pair[1] - pair[0] == step);
            let run = 1 + even_steps.count();
            if run < SHORTEST_RUN {
                parts.push(first.to_string());
                rest = more;
                continue;
            }
            let last = rest[run - 1];
            parts.push(match step {
                1 => format!("{first}:{last}"),
                _ => format!("{first}:{step}:{last}"),
            });
            rest = &rest[run..];
        }
        parts.join(",")
    }
}

impl FromStr for Terms {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let refuse = |cause: &str| {
            Invalid(format!(
                "{cause}expected whole numbers from 1 to {MAX_TERMS}, as in 14, 2:20, 2:2:20 \
                 (first:step:last) or 2,6,14"
            ))
        };
        let mut chosen = vec![false; MAX_TERMS as usize + 1];
        for part in text.split(',') {
            let numbers: Result<Vec<u32>, _> = part
                .split(':')
                .map(|n| whole_number(n, 1, MAX_TERMS))
                .collect();
            let (first, step, last) = match numbers.as_deref() {
                Ok(&[only]) => (only, 1, only),
                Ok(&[first, last]) => (first, 1, last),
                Ok(&[first, step, last]) => (first, step, last),
                _ => return Err(refuse("")),
            };
            // As in 10:100:5, which has Python's order.
            if step > first && first > last {
                return Err(refuse(&format!(
                    "the first is above the last, so perhaps you meant {first}:{last}:{step}; "
                )));
            }
            if first > last {
                return Err(refuse("the first is above the last; "));
            }
            for n in (first..=last).step_by(step as usize) {
                chosen[n as usize] = true;
            }
        }
        Ok(Self(
            (1..=MAX_TERMS).filter(|&n| chosen[n as usize]).collect(),
        ))
    }
}

impl fmt::Display for Terms {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&Self::spell(&self.0))
    }
}
