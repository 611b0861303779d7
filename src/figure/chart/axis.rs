//! Scales, with round ticks whose labels have room.

use crate::figure::page::lettering::{typeset, widest};
use crate::input::Decimal;
use crate::wording::exact;
use pxfm::{f_exp10, f_log10};

/// The room that an axis has, in points.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub length: f64,
    /// The font size of its labels.
    pub size: f64,
    pub is_horizontal: bool,
}

impl Ruler {
    pub fn across(length: f64, size: f64) -> Self {
        Self { length, size, is_horizontal: true }
    }

    pub fn up(length: f64, size: f64) -> Self {
        Self { length, size, is_horizontal: false }
    }

    /// Whether ticks this share of the length apart are neither too many nor too close for their labels.
    fn fits(&self, share: f64, ticks: &[Tick]) -> bool {
        let label = if self.is_horizontal { widest_label(ticks, self.size) } else { self.size };
        share >= 0.095 && share * self.length >= label + self.size
    }
}

/// A share of the way along, and its label.
pub type Tick = (f64, String);

#[derive(Clone, Copy)]
enum Scale {
    /// The offset is subtracted from each value.
    Linear { offset: f64 },
    /// Lower values are shown at the floor.
    Logarithmic { floor: f64 },
}

/// An axis. It never has zero width.
#[derive(Clone)]
pub struct Axis {
    /// The ends, after the offset or the logarithm.
    low: f64,
    high: f64,
    scale: Scale,
    pub ticks: Vec<Tick>,
    pub title: String,
}

impl Axis {
    /// A linear axis from `low` to a larger `high`.
    pub fn linear(title: &str, ends: (f64, f64), ruler: Ruler) -> Self {
        Self::stepped(title, ends, ruler, 0.0)
    }

    /// A linear axis with ticks at whole numbers only.
    pub fn counting(title: &str, ends: (f64, f64), ruler: Ruler) -> Self {
        Self::stepped(title, ends, ruler, 1.0)
    }

    /// A linear axis from 0 to `high`, with neither ticks nor a title.
    pub fn bare(high: f64) -> Self {
        Self { low: 0.0, high, scale: Scale::Linear { offset: 0.0 }, ticks: Vec::new(), title: String::new() }
    }

    /// An axis for ascending values of x, with `pad` of their span to spare at each end.
    pub fn of_x(x: &[f64], pad: f64, ruler: Ruler) -> Self {
        let ruler = Ruler { length: ruler.length / (1.0 + 2.0 * pad), ..ruler };
        Self::linear("*x*", (x[0], x[x.len() - 1]), ruler).padded(pad, pad)
    }

    /// An axis that just holds these values of erf.
    pub fn of_erf(values: impl Iterator<Item = f64>, ruler: Ruler) -> Self {
        let (least, most) = extent(values);
        let size = most.abs().max(least.abs());
        // Curves that are flat must not have their rounding magnified.
        let pad = if most - least > 1e-9 * size { 0.06 * (most - least) } else { (0.01 * size).max(1e-300) };
        Self::linear("erf(*x*)", (least - pad, most + pad), ruler)
    }

    fn stepped(title: &str, (low, high): (f64, f64), ruler: Ruler, least_step: f64) -> Self {
        let mut title = title.to_owned();
        // Labels of a narrow range far from 0 would differ only in their last digits.
        let offset = if least_step == 0.0 && high - low < 1e-3 * low.abs() { roundest(low, high) } else { 0.0 };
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

        let ticks_every = |digit: i64, power: i64| -> Option<Vec<Tick>> {
            let step = digit as f64 * f_exp10(power as f64);
            let tick = |k: i64| {
                let label =
                    format!("{}{}", if k < 0 { "-" } else { "" }, Decimal::new((k * digit).abs(), power - unit));
                ((k as f64 * step - low) / (high - low), typeset(&label))
            };
            let (multiples, share) =
                ((low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64, step / (high - low));
            let ticks = (step >= least_step && ruler.fits(share, &[])).then(|| multiples.map(tick).collect::<Vec<_>>());
            ticks.filter(|ticks| ruler.fits(share, ticks))
        };
        let finest = f_log10(high - low).floor() as i64 - 2;
        let finest_of = |digits: &[i64]| {
            let mut steps = (finest..finest + 5).flat_map(|power| digits.iter().map(move |&digit| (digit, power)));
            steps.find_map(|(digit, power)| ticks_every(digit, power))
        };
        // One tick gives no scale, so a less round step is better than that.
        let round = finest_of(&[1, 2, 5]).filter(|ticks| ticks.len() >= 2);
        let ticks = round.or_else(|| finest_of(&[1, 2, 3, 4, 5, 6, 8])).unwrap_or_default();
        Self { low, high, scale: Scale::Linear { offset }, ticks, title }
    }

    /// A logarithmic axis that holds `least` and `most`, and spans a decade or more.
    ///
    /// If `least` is below `floor`, the axis ends at about `floor` instead, with a label that says "≤".
    pub fn logarithmic(title: &str, (least, most): (f64, f64), floor: f64, ruler: Ruler) -> Self {
        let (bottom, top) = (f_log10(least.max(floor)), f_log10(most.max(floor)));
        let is_floored = least < floor;
        let short = (1.0 - (top - bottom)).max(0.0);
        let (bottom, top) = if is_floored { (bottom, top + short) } else { (bottom - short / 2.0, top + short / 2.0) };
        let fits = |step: &f64| ruler.fits(step / (top - bottom + if is_floored { step / 2.0 } else { 0.0 }), &[]);
        let step = [1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 50.0].into_iter().find(fits).unwrap_or(100.0);
        let bottom = if is_floored { (bottom / step).floor() * step } else { bottom };
        let (low, high) = (bottom - 0.04 * (top - bottom), top + 0.04 * (top - bottom));

        let digits: &[i32] = if top - bottom < 2.0 { &[1, 2, 5] } else { &[1] };
        let powers = ((low / step).floor() as i64..=(high / step).floor() as i64).map(|k| k * step as i64);
        let ticks = powers.flat_map(|power| digits.iter().map(move |&digit| (digit, power))).map(|(digit, power)| {
            let place = power as f64 + f_log10(digit.into());
            let sign = if is_floored && place == bottom { "\u{2264}" } else { "" };
            ((place - low) / (high - low), format!("{sign}{}", typeset(&format!("{digit}e{power}"))))
        });
        let ticks = ticks.filter(|(share, _)| (0.0..=1.0).contains(share)).collect();
        let scale = Scale::Logarithmic { floor: if is_floored { f_exp10(bottom) } else { 0.0 } };
        Self { low, high, scale, ticks, title: title.into() }
    }

    /// The same ticks on an axis that is longer by these shares of its span.
    pub fn padded(mut self, before: f64, after: f64) -> Self {
        let span = self.high - self.low;
        (self.low, self.high) = (self.low - before * span, self.high + after * span);
        for (share, _) in &mut self.ticks {
            *share = (*share + before) / (1.0 + before + after);
        }
        self
    }

    /// Whether a value is shown at the floor, and not at its own height.
    pub fn is_floored(&self, value: f64) -> bool {
        matches!(self.scale, Scale::Logarithmic { floor } if value < floor)
    }

    /// A value's share of the way along. It is finite, even for 0 on a logarithmic axis.
    pub fn share(&self, value: f64) -> f64 {
        let place = match self.scale {
            Scale::Linear { offset } => value - offset,
            Scale::Logarithmic { floor } => f_log10(value.max(floor)),
        };
        ((place - self.low) / (self.high - self.low)).clamp(-1e3, 1e3)
    }

    /// How far, in points, labels stick out past the ends of a horizontal axis.
    pub fn overhang(&self, ruler: Ruler) -> f64 {
        let overhang =
            |(share, label): &Tick| widest([label], ruler.size) / 2.0 - share.min(1.0 - share) * ruler.length;
        self.ticks.iter().map(overhang).fold(0.0, f64::max)
    }
}

/// The number with the fewest digits from `low` to `high`.
fn roundest(low: f64, high: f64) -> f64 {
    let rounded = |places: usize| format!("{:.places$e}", low.midpoint(high)).parse().ok();
    (0..16).filter_map(rounded).find(|number| (low..=high).contains(number)).unwrap_or(low)
}

/// In points.
pub fn widest_label(ticks: &[Tick], size: f64) -> f64 {
    widest(ticks.iter().map(|(_, label)| label), size)
}

/// The least and the greatest.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values
        .into_iter()
        .fold((f64::INFINITY, f64::NEG_INFINITY), |(least, most), value| (least.min(value), most.max(value)))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.ticks.iter().map(|(_, label)| label.as_str()).collect()
    }

    #[test]
    fn tiny_and_narrow_ranges_get_short_labels() {
        let tiny = Axis::linear("x", (0.0, 1e-9), Ruler::across(90.0, 8.0));
        assert_eq!((tiny.title.as_str(), labels(&tiny)), ("x, in units of 10^{−9}", vec!["0", "0.5", "1.0"]));
        let narrow = Axis::linear("x", (-2.0, -1.9999997), Ruler::across(90.0, 8.0));
        assert_eq!((narrow.title.as_str(), labels(&narrow)), ("x + 2, in units of 10^{−7}", vec!["0", "1", "2", "3"]));
    }

    #[test]
    fn a_short_axis_still_has_a_scale() {
        assert_eq!(labels(&Axis::linear("x", (-40.0, 40.0), Ruler::across(80.0, 8.0))), ["−30", "0", "30"]);
    }

    #[test]
    fn only_a_log_axis_that_cuts_values_off_says_so() {
        let axis = |least| Axis::logarithmic("y", (least, 2e-1), 1e-3, Ruler::up(200.0, 8.0));
        assert_eq!(labels(&axis(0.0)), ["≤10^{−3}", "10^{−2}", "10^{−1}"]);
        assert_eq!(labels(&axis(1.1e-3)), ["10^{−3}", "10^{−2}", "10^{−1}"]);
    }
}
