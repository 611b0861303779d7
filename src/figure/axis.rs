//! Scales, with round ticks whose labels have room.

use super::lettering::{typeset, width};
use super::theme::TICK_TEXT;
use crate::input::Decimal;
use crate::wording::exact;
use pxfm::{f_exp10, f_log10};

/// An axis. It never has zero width.
#[derive(Clone)]
pub struct Axis {
    /// The ends, after the offset or the logarithm.
    low: f64,
    high: f64,
    /// Subtracted from the values of a linear axis; `None` for a logarithmic one.
    offset: Option<f64>,
    /// Each tick's share of the way along, and its label.
    pub ticks: Vec<(f64, String)>,
    pub title: String,
}

impl Axis {
    /// A linear axis from `low` to a larger `high`, `length` points long, with ticks `room` points apart or more.
    pub fn linear(title: &str, (low, high): (f64, f64), length: f64, room: f64) -> Self {
        Self::stepped(title, (low, high), length, room, 0.0)
    }

    /// A linear axis with ticks at whole numbers only.
    pub fn counting(title: &str, (low, high): (f64, f64), length: f64, room: f64) -> Self {
        Self::stepped(title, (low, high), length, room, 1.0)
    }

    fn stepped(title: &str, (low, high): (f64, f64), length: f64, room: f64, least_step: f64) -> Self {
        let mut title = title.to_owned();
        // Labels of a narrow range far from 0 would differ only in their last digits.
        let offset = if least_step == 0.0 && high - low < 1e-3 * low.abs() { low } else { 0.0 };
        if offset != 0.0 {
            title =
                format!("{title} {} {}", if offset > 0.0 { '\u{2212}' } else { '+' }, typeset(&exact(offset.abs())));
        }
        let (low, high) = (low - offset, high - offset);
        let size = f_log10(low.abs().max(high.abs())).floor() as i64;
        let unit = if size < -2 { size } else { 0 };
        if unit != 0 {
            title = format!("{title}, in units of {}", typeset(&format!("1e{unit}")));
        }

        let ticks_every = |digit: i64, power: i64| -> Option<Vec<(f64, String)>> {
            let step = digit as f64 * f_exp10(power as f64);
            let multiples = (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64;
            let ticks: Vec<_> = multiples
                .map(|k| {
                    let label = Decimal::new((k * digit).abs(), power - unit);
                    (
                        (k as f64 * step - low) / (high - low),
                        typeset(&format!("{}{label}", if k < 0 { "-" } else { "" })),
                    )
                })
                .collect();

            let fits = step / (high - low) * length >= room.max(widest_label(&ticks) + 6.0);
            (step >= least_step && fits).then_some(ticks)
        };
        let finest = f_log10(high - low).floor() as i64 - 2;
        let finest_of = |digits: &[i64]| {
            let mut steps = (finest..finest + 5).flat_map(|power| digits.iter().map(move |&digit| (digit, power)));
            steps.find_map(|(digit, power)| ticks_every(digit, power))
        };
        // One tick gives no scale, so a less round step is better than that.
        let round = finest_of(&[1, 2, 5]).filter(|ticks| ticks.len() >= 2);
        let ticks = round.or_else(|| finest_of(&[1, 2, 3, 4, 5, 6, 8])).unwrap_or_default();
        Self { low, high, offset: Some(offset), ticks, title }
    }

    /// A logarithmic axis over whole decades that holds the values.
    ///
    /// It ends at about `floor` if a value is lower, 0 included; the lowest label then says "≤".
    pub fn logarithmic(title: &str, values: impl Iterator<Item = f64>, floor: f64, length: f64) -> Self {
        let (least, most) = extent(values);
        let decade = |value: f64| f_log10(value.max(floor));
        let (bottom, top) = (decade(least).floor(), decade(most).ceil());
        let top = top.max(bottom + 1.0);
        let fits = |step: &f64| step / (top - bottom) * length >= 14.0;
        let step = [1.0, 2.0, 4.0, 10.0, 20.0].into_iter().find(fits).unwrap_or(50.0);
        let low = (bottom / step).floor() * step;
        let high = top + 0.03 * (top - low);
        let tick = |k: i32| {
            let power = low + f64::from(k) * step;
            let sign = if k == 0 && least < f_exp10(low) { "\u{2264} " } else { "" };
            ((power - low) / (high - low), format!("{sign}{}", typeset(&format!("1e{}", power as i64))))
        };
        let ticks = (0..=((top - low) / step) as i32).map(tick).collect();
        Self { low, high, offset: None, ticks, title: title.into() }
    }

    /// How far, in points, labels stick out past the ends of a horizontal axis of this length.
    pub fn overhang(&self, length: f64) -> f64 {
        let overhang = |(share, label): &(f64, String)| width(label, TICK_TEXT) / 2.0 - share.min(1.0 - share) * length;
        self.ticks.iter().map(overhang).fold(0.0, f64::max)
    }

    /// The same ticks on an axis that is longer by `pad` of its span at each end.
    pub fn padded(mut self, pad: f64) -> Self {
        let extra = pad * (self.high - self.low);
        (self.low, self.high) = (self.low - extra, self.high + extra);
        for (share, _) in &mut self.ticks {
            *share = (*share + pad) / (1.0 + 2.0 * pad);
        }
        self
    }

    /// A value's share of the way along: below 0, down to −∞, if it is under the axis.
    pub fn share(&self, value: f64) -> f64 {
        (self.offset.map_or_else(|| f_log10(value), |offset| value - offset) - self.low) / (self.high - self.low)
    }
}

/// In points.
pub fn widest_label(ticks: &[(f64, String)]) -> f64 {
    ticks.iter().map(|(_, label)| width(label, TICK_TEXT)).fold(0.0, f64::max)
}

/// The least and the greatest.
pub fn extent(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), value| (least.min(value), most.max(value)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.ticks.iter().map(|(_, label)| label.as_str()).collect()
    }

    #[test]
    fn tiny_and_narrow_ranges_get_short_labels() {
        let tiny = Axis::linear("x", (0.0, 1e-9), 90.0, 30.0);
        assert_eq!((tiny.title.as_str(), labels(&tiny)), ("x, in units of 10^{−9}", vec!["0", "0.5", "1.0"]));
        let narrow = Axis::linear("x", (-2.0, -1.9999997), 90.0, 25.0);
        assert_eq!((narrow.title.as_str(), labels(&narrow)), ("x + 2, in units of 10^{−7}", vec!["0", "1", "2", "3"]));
    }

    #[test]
    fn a_short_axis_still_has_a_scale() {
        assert_eq!(labels(&Axis::linear("x", (-40.0, 40.0), 80.0, 15.0)), ["−30", "0", "30"]);
    }

    #[test]
    fn only_a_log_axis_that_cuts_values_off_says_so() {
        let axis = |least| Axis::logarithmic("y", [least, 5e-2].into_iter(), 1e-3, 200.0);
        assert_eq!(labels(&axis(0.0)), ["≤ 10^{−3}", "10^{−2}", "10^{−1}"]);
        assert_eq!(labels(&axis(2e-3)), ["10^{−3}", "10^{−2}", "10^{−1}"]);
    }
}
