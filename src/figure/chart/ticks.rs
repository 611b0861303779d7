//! Round ticks whose labels have room. plotters' own are chosen without measuring the labels.

use super::ruler::Ruler;
use crate::figure::page::lettering::{typeset, widest};
use crate::input::Decimal;
use pxfm::{f_exp10, f_log10};

#[derive(Clone)]
pub struct Tick {
    pub value: f64,
    pub label: String,
}

/// Whether ticks this share of the length apart are neither too many nor too close for their
/// labels.
fn fit(ruler: &Ruler, share: f64, ticks: &[Tick]) -> bool {
    /// Just under a tenth, so that ten steps are allowed.
    const CLOSEST: f64 = 0.095;
    let label_length = if ruler.is_horizontal {
        widest(ticks.iter().map(|tick| &tick.label), ruler.size)
    } else {
        ruler.size
    };
    share >= CLOSEST && share * ruler.length >= label_length + ruler.size
}

/// What the ticks of a linear axis depend on.
pub struct Linear {
    pub low: f64,
    pub high: f64,
    /// The labels count in units of ten to this power.
    pub unit: i64,
    pub least_step: f64,
    pub ruler: Ruler,
}

impl Linear {
    pub fn ticks(&self) -> Vec<Tick> {
        const ROUND: [i64; 3] = [1, 2, 5];
        const LESS_ROUND: [i64; 7] = [1, 2, 3, 4, 5, 6, 8];
        match self.finest(&ROUND) {
            Some(ticks) if ticks.len() >= 2 => ticks,
            // One tick gives no scale, so a less round step is better than that.
            _ => self.finest(&LESS_ROUND).unwrap_or_default(),
        }
    }

    /// The closest ticks that fit, whose step is one of these digits times a power of ten.
    fn finest(&self, digits: &[i64]) -> Option<Vec<Tick>> {
        let magnitude = f_log10(self.high - self.low).floor() as i64;
        for power in magnitude - 2..=magnitude + 2 {
            for &digit in digits {
                if let Some(ticks) = self.every(digit, power) {
                    return Some(ticks);
                }
            }
        }
        None
    }

    /// Ticks at the multiples of `digit` × 10^`power`, if they fit.
    fn every(&self, digit: i64, power: i64) -> Option<Vec<Tick>> {
        /// Keeps a tick at the very end, however the division rounds.
        const HAIR: f64 = 1e-9;
        let step = digit as f64 * f_exp10(power as f64);
        let share = step / (self.high - self.low);
        if step < self.least_step || !fit(&self.ruler, share, &[]) {
            return None;
        }
        let first = (self.low / step - HAIR).ceil() as i64;
        let last = (self.high / step + HAIR).floor() as i64;
        let mut ticks = Vec::new();
        for multiple in first..=last {
            let sign = if multiple < 0 { "-" } else { "" };
            let size = Decimal::new((multiple * digit).abs(), power - self.unit);
            ticks.push(Tick {
                value: multiple as f64 * step,
                label: typeset(&format!("{sign}{size}")),
            });
        }
        fit(&self.ruler, share, &ticks).then_some(ticks)
    }
}

/// The decades from one tick to the next, on a logarithmic axis that spans so many.
pub fn decades_per_tick(ruler: &Ruler, decades: f64, is_floored: bool) -> f64 {
    const STEPS: [f64; 7] = [1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 50.0];
    const LARGEST_STEP: f64 = 100.0;
    let fits = |step: &f64| {
        // A floored axis runs on to the next tick, which adds half a step on average.
        let added = if is_floored { step / 2.0 } else { 0.0 };
        fit(ruler, step / (decades + added), &[])
    };
    STEPS.into_iter().find(fits).unwrap_or(LARGEST_STEP)
}

/// Ticks at each of the `digits` times every `step`-th power of ten. All arguments but those digits
/// are logarithms.
///
/// A tick at `floor` says that it stands for all below it too.
pub fn logarithmic(
    low: f64,
    high: f64,
    step: f64,
    digits: &[i32],
    floor: Option<f64>,
) -> Vec<Tick> {
    let mut ticks = Vec::new();
    for steps in (low / step).floor() as i64..=(high / step).floor() as i64 {
        let power = steps * step as i64;
        for &digit in digits {
            let place = power as f64 + f_log10(digit.into());
            if (low..=high).contains(&place) {
                let sign = if floor == Some(place) { "≤" } else { "" };
                let number = typeset(&format!("{digit}e{power}"));
                ticks.push(Tick {
                    value: f_exp10(place),
                    label: format!("{sign}{number}"),
                });
            }
        }
    }
    ticks
}
