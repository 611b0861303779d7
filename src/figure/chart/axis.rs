//! Ranges for plotters, with round ticks whose labels have room.
//!
//! plotters' own choose their ticks without measuring the labels, and its logarithm has no place
//! for an error of 0.

use super::theme::{FRAME, LABELS_BELOW, TICK};
use crate::figure::page::backend::units;
use crate::figure::page::lettering::{self, typeset, unbroken, widest, wrap};
use crate::figure::page::{NOMINAL_FONT, Page};
use crate::input::Decimal;
use crate::wording::{exact, roundest};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use pxfm::{f_exp10, f_log10};
use std::ops::Range;

/// The room that an axis has, in points.
#[derive(Clone, Copy)]
pub struct Ruler {
    pub length: f64,
    /// The length along which its title may run: its own, unless several panels share the title.
    pub title_length: f64,
    /// The font sizes of its title and of its labels.
    pub em: f64,
    pub size: f64,
    pub is_horizontal: bool,
}

impl Ruler {
    pub fn across(page: &Page, length: f64) -> Self {
        Self {
            length,
            title_length: length,
            em: page.em,
            size: page.small,
            is_horizontal: true,
        }
    }

    pub fn up(page: &Page, length: f64) -> Self {
        Self {
            is_horizontal: false,
            ..Self::across(page, length)
        }
    }

    /// For the y axis of a figure's only chart. A narrow figure is nearer to a square than a wide
    /// one.
    pub fn full_height(page: &Page) -> Self {
        Self::up(page, (0.44 * page.width).max(19.0 * page.em))
    }

    /// Whether ticks this share of the length apart are neither too many nor too close for their
    /// labels.
    fn fits(&self, share: f64, ticks: &[Tick]) -> bool {
        let label = if self.is_horizontal {
            widest(ticks.iter().map(|tick| &tick.1), self.size)
        } else {
            self.size
        };
        share >= 0.095 && share * self.length >= label + self.size
    }
}

/// A value and its label.
pub type Tick = (f64, String);

/// An axis. It never has zero width.
#[derive(Clone)]
pub struct Axis {
    /// The ends, after the offset or the logarithm.
    low: f64,
    high: f64,
    is_logarithmic: bool,
    /// What a linear axis subtracts from each value.
    offset: f64,
    /// Our series show any lower value at this one.
    pub floor: f64,
    pub ruler: Ruler,
    pub ticks: Vec<Tick>,
    pub title: String,
}

impl Axis {
    /// The axis that `make` gives for the page's width, less `left` and `right` points, or more if
    /// labels stick out.
    pub fn across(page: &Page, left: f64, right: f64, make: impl Fn(Ruler) -> Self) -> Self {
        let sparing = |right: f64| make(Ruler::across(page, page.room() - left - right));
        // A shorter axis has no labels that are wider.
        sparing(right.max(sparing(right).widest_label() / 2.0))
    }

    /// A linear axis from `low` to a larger `high`.
    pub fn linear(title: &str, ends: (f64, f64), ruler: Ruler) -> Self {
        Self::stepped(title, ends, ruler, 0.0)
    }

    /// A linear axis with ticks at whole numbers only.
    pub fn counting(title: &str, ends: (f64, f64), ruler: Ruler) -> Self {
        Self::stepped(title, ends, ruler, 1.0)
    }

    /// An axis for ascending values of x, with `pad` of their span to spare at each end.
    pub fn of_x(x: &[f64], pad: f64, ruler: Ruler) -> Self {
        let inner = Ruler {
            length: ruler.length / (1.0 + 2.0 * pad),
            ..ruler
        };
        let axis = Self::linear("*x*", (x[0], x[x.len() - 1]), inner);
        let pad = pad * (axis.high - axis.low);
        Self {
            low: axis.low - pad,
            high: axis.high + pad,
            ruler,
            ..axis
        }
    }

    /// An axis that just holds these values of erf.
    pub fn of_erf(values: impl Iterator<Item = f64>, ruler: Ruler) -> Self {
        let (least, most) = extent(values);
        let size = most.abs().max(least.abs());
        // Curves that are flat must not have their rounding magnified.
        let pad = if most - least > 1e-9 * size {
            0.06 * (most - least)
        } else {
            (0.01 * size).max(1e-300)
        };
        Self::linear("erf(*x*)", (least - pad, most + pad), ruler)
    }

    fn stepped(title: &str, (low, high): (f64, f64), ruler: Ruler, least_step: f64) -> Self {
        let mut title = title.to_owned();
        // Labels of a narrow range far from 0 would differ only in their last digits.
        let offset = if least_step == 0.0 && high - low < 1e-3 * low.abs() {
            roundest(low, high)
        } else {
            0.0
        };
        if offset != 0.0 {
            let sign = if offset > 0.0 { '\u{2212}' } else { '+' };
            title = format!(
                "{title} {}",
                unbroken(&format!("{sign} {}", typeset(&exact(offset.abs()))))
            );
        }
        let (low, high) = (low - offset, high - offset);
        let size = f_log10(low.abs().max(high.abs())).floor() as i64;
        let unit = if size < -2 { size } else { 0 };
        if unit != 0 {
            title = format!(
                "{title}, {}",
                unbroken(&format!("in units of {}", typeset(&format!("1e{unit}"))))
            );
        }

        let ticks_every = |digit: i64, power: i64| -> Option<Vec<Tick>> {
            let step = digit as f64 * f_exp10(power as f64);
            let tick = |k: i64| {
                let label = format!(
                    "{}{}",
                    if k < 0 { "-" } else { "" },
                    Decimal::new((k * digit).abs(), power - unit)
                );
                (k as f64 * step, typeset(&label))
            };
            let (multiples, share) = (
                (low / step - 1e-9).ceil() as i64..=(high / step + 1e-9).floor() as i64,
                step / (high - low),
            );
            let ticks = (step >= least_step && ruler.fits(share, &[]))
                .then(|| multiples.map(tick).collect::<Vec<_>>());
            ticks.filter(|ticks| ruler.fits(share, ticks))
        };
        let finest = f_log10(high - low).floor() as i64 - 2;
        let finest_of = |digits: &[i64]| {
            let mut steps = (finest..finest + 5)
                .flat_map(|power| digits.iter().map(move |&digit| (digit, power)));
            steps.find_map(|(digit, power)| ticks_every(digit, power))
        };
        // One tick gives no scale, so a less round step is better than that.
        let round = finest_of(&[1, 2, 5]).filter(|ticks| ticks.len() >= 2);
        let ticks = round
            .or_else(|| finest_of(&[1, 2, 3, 4, 5, 6, 8]))
            .unwrap_or_default();
        // On a range that is only a few doubles wide, no double may be near enough to stand for a
        // tick.
        let is_placed =
            |(place, _): &Tick| ((place + offset) - offset - place).abs() <= 2e-3 * (high - low);
        let ticks = ticks
            .into_iter()
            .filter(is_placed)
            .map(|(place, label)| (place + offset, label))
            .collect();
        Self {
            low,
            high,
            is_logarithmic: false,
            offset,
            floor: f64::MIN,
            ruler,
            ticks,
            title,
        }
    }

    /// A logarithmic axis that holds `least` and `most`, and spans a decade or more.
    ///
    /// If `least` is below `floor`, the axis ends at about `floor` instead, with a label that says
    /// "≤".
    pub fn logarithmic(title: &str, (least, most): (f64, f64), floor: f64, ruler: Ruler) -> Self {
        let (bottom, top) = (f_log10(least.max(floor)), f_log10(most.max(floor)));
        let is_floored = least < floor;
        let short = (1.0 - (top - bottom)).max(0.0);
        let (bottom, top) = if is_floored {
            (bottom, top + short)
        } else {
            (bottom - short / 2.0, top + short / 2.0)
        };
        let fits = |step: &f64| {
            ruler.fits(
                step / (top - bottom + if is_floored { step / 2.0 } else { 0.0 }),
                &[],
            )
        };
        let step = [1.0, 2.0, 4.0, 5.0, 10.0, 20.0, 50.0]
            .into_iter()
            .find(fits)
            .unwrap_or(100.0);
        // The next multiple of a large step could be too small for a double.
        let bottom = if is_floored {
            ((bottom / step).floor() * step).max(-300.0)
        } else {
            bottom
        };
        let (low, high) = (bottom - 0.04 * (top - bottom), top + 0.04 * (top - bottom));

        let digits: &[i32] = if top - bottom < 2.0 { &[1, 2, 5] } else { &[1] };
        let powers =
            ((low / step).floor() as i64..=(high / step).floor() as i64).map(|k| k * step as i64);
        let ticks = powers
            .flat_map(|power| digits.iter().map(move |&digit| (digit, power)))
            .map(|(digit, power)| {
                let place = power as f64 + f_log10(digit.into());
                let sign = if is_floored && place == bottom {
                    "\u{2264}"
                } else {
                    ""
                };
                (
                    place,
                    format!("{sign}{}", typeset(&format!("{digit}e{power}"))),
                )
            });
        let ticks = ticks.filter(|(place, _)| (low..=high).contains(place));
        let floor = if is_floored { f_exp10(bottom) } else { 0.0 };
        let ticks = ticks
            .map(|(place, label)| (f_exp10(place), label))
            .collect();
        Self {
            low,
            high,
            is_logarithmic: true,
            offset: 0.0,
            floor,
            ruler,
            ticks,
            title: title.into(),
        }
    }

    /// A value's share of the way along. It is finite, even for 0 on a logarithmic axis.
    pub fn share(&self, value: f64) -> f64 {
        let place = if self.is_logarithmic {
            f_log10(value)
        } else {
            value - self.offset
        };
        ((place - self.low) / (self.high - self.low)).clamp(-1e3, 1e3)
    }

    /// The value at a share of the way along.
    pub fn value(&self, share: f64) -> f64 {
        let place = self.low + share * (self.high - self.low);
        if self.is_logarithmic {
            f_exp10(place)
        } else {
            place + self.offset
        }
    }

    /// The title, in lines that fit.
    pub fn description(&self) -> String {
        wrap(&self.title, self.ruler.em, self.ruler.title_length)
    }

    /// In points.
    pub fn widest_label(&self) -> f64 {
        widest(self.ticks.iter().map(|(_, label)| label), self.ruler.size)
    }

    /// The points that the labels and the title need beside the frame. plotters does not measure
    /// them.
    pub fn label_room(&self) -> f64 {
        let em = self.ruler.em;
        let title = if self.title.is_empty() {
            0.0
        } else {
            lettering::height(&self.description(), em) + 0.3 * em
        };
        title
            + if self.ruler.is_horizontal {
                LABELS_BELOW * em
            } else {
                (2.0 * TICK + 0.1) * em + self.widest_label()
            }
    }

    /// [`Self::label_room`], as plotters takes it.
    pub fn label_area(&self) -> i32 {
        units(self.label_room())
    }
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    /// There are no light grid lines between the ticks.
    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        self.ticks
            .iter()
            .map(|(value, _)| *value)
            .filter(|_| !hint.weight().allow_light_points())
            .collect()
    }

    fn range(&self) -> Range<f64> {
        self.value(0.0)..self.value(1.0)
    }

    /// The axis's line runs on by half of its width, which fills the frame's corners.
    fn axis_pixel_range(&self, (from, to): (i32, i32)) -> Range<i32> {
        let half = units(FRAME.width / 2.0 * self.ruler.em / NOMINAL_FONT);
        from.min(to) - half..from.max(to) + half
    }
}

impl ValueFormatter<f64> for Axis {
    fn format_ext(&self, value: &f64) -> String {
        self.ticks
            .iter()
            .find(|tick| tick.0 == *value)
            .map_or(String::new(), |(_, label)| label.clone())
    }
}

/// The least and the greatest.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    values.into_iter().fold(
        (f64::INFINITY, f64::NEG_INFINITY),
        |(least, most), value| (least.min(value), most.max(value)),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With labels of 8 points.
    fn page() -> Page {
        Page::new(300.0, 9.0)
    }

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.ticks.iter().map(|(_, label)| label.as_str()).collect()
    }

    #[test]
    fn tiny_and_narrow_ranges_get_short_labels() {
        let tiny = Axis::linear("x", (0.0, 1e-9), Ruler::across(&page(), 90.0));
        assert_eq!(
            (tiny.title.replace('\u{a0}', " ").as_str(), labels(&tiny)),
            ("x, in units of 10^{−9}", vec!["0", "0.5", "1.0"])
        );
        let narrow = Axis::linear("x", (-2.0, -1.9999997), Ruler::across(&page(), 90.0));
        assert_eq!(
            (
                narrow.title.replace('\u{a0}', " ").as_str(),
                labels(&narrow)
            ),
            ("x + 2, in units of 10^{−7}", vec!["0", "1", "2", "3"])
        );
    }

    #[test]
    fn a_short_axis_still_has_a_scale() {
        assert_eq!(
            labels(&Axis::linear(
                "x",
                (-40.0, 40.0),
                Ruler::across(&page(), 80.0)
            )),
            ["−30", "0", "30"]
        );
    }

    #[test]
    fn only_a_log_axis_that_cuts_values_off_says_so() {
        let axis = |least| Axis::logarithmic("y", (least, 2e-1), 1e-3, Ruler::up(&page(), 200.0));
        assert_eq!(labels(&axis(0.0)), ["≤10^{−3}", "10^{−2}", "10^{−1}"]);
        assert_eq!(labels(&axis(1.1e-3)), ["10^{−3}", "10^{−2}", "10^{−1}"]);
    }
}
