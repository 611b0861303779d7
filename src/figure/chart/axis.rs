//! Ranges for plotters, which know the room that their labels need.
//!
//! plotters' own do not measure their labels, and its logarithm has no place for an error of 0.

use super::ruler::Ruler;
use super::theme::{FRAME, LABELS_BELOW, TICK};
pub use super::ticks::Tick;
use super::ticks::{self, Linear};
use crate::figure::page::backend::units;
use crate::figure::page::lettering::{self, typeset, unbroken, widest, wrap};
use crate::figure::page::{NOMINAL_FONT, Page};
use crate::wording::{exact, roundest};
use plotters::coord::ranged1d::{KeyPointHint, NoDefaultFormatting, Ranged, ValueFormatter};
use pxfm::{f_exp10, f_log10};
use std::ops::Range;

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
        let overhang = sparing(right).widest_label() / 2.0;
        sparing(right.max(overhang))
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

    /// This linear axis, with so many points of empty room before its start.
    pub fn with_room_before(self, room: f64) -> Self {
        let length = self.ruler.length + room;
        Self {
            low: self.low - (self.high - self.low) * room / self.ruler.length,
            ruler: Ruler {
                length,
                ..self.ruler
            },
            ..self
        }
    }

    /// An axis that just holds these values of erf.
    pub fn of_erf(values: impl Iterator<Item = f64>, ruler: Ruler) -> Self {
        /// The room at each end, as a share of the values' span.
        const PADDING: f64 = 0.06;
        /// Curves that span less than this share of their size must not have their rounding
        /// magnified.
        const FLAT: f64 = 1e-9;
        /// They get this share of their size instead, or the least room that doubles can work with.
        const PADDING_IF_FLAT: f64 = 0.01;
        const LEAST_PADDING: f64 = 1e-300;

        let (least, most) = extent(values);
        let size = most.abs().max(least.abs());
        let pad = if most - least > FLAT * size {
            PADDING * (most - least)
        } else {
            (PADDING_IF_FLAT * size).max(LEAST_PADDING)
        };
        Self::linear("erf(*x*)", (least - pad, most + pad), ruler)
    }

    fn stepped(title: &str, (low, high): (f64, f64), ruler: Ruler, least_step: f64) -> Self {
        /// Labels of a range that is narrower than this share of its size would differ only in
        /// their last digits.
        const NARROW: f64 = 1e-3;
        /// Labels below ten to this power would be mostly zeros.
        const SMALLEST_PLAIN: i64 = -2;
        /// How far a tick may be from its true place, as a share of the axis.
        const MISPLACED: f64 = 2e-3;

        let is_narrow = least_step == 0.0 && high - low < NARROW * low.abs();
        let offset = if is_narrow { roundest(low, high) } else { 0.0 };
        let low = low - offset;
        let high = high - offset;
        let magnitude = f_log10(low.abs().max(high.abs())).floor() as i64;
        let unit = if magnitude < SMALLEST_PLAIN {
            magnitude
        } else {
            0
        };

        let mut ticks = Linear {
            low,
            high,
            unit,
            least_step,
            ruler,
        }
        .ticks();
        // On a range that is only a few doubles wide, no double may be near enough to stand for a
        // tick.
        ticks.retain(|tick| {
            let nearest = (tick.value + offset) - offset;
            (nearest - tick.value).abs() <= MISPLACED * (high - low)
        });
        for tick in &mut ticks {
            tick.value += offset;
        }
        let title = with_offset_and_unit(title, offset, unit);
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
        /// The room at each end, as a share of the span.
        const PADDING: f64 = 0.04;
        /// The powers of ten that an axis may end at. One far beyond them is no double.
        const LOWEST: f64 = -300.0;
        const HIGHEST: f64 = 308.0;

        let is_floored = least < floor;
        let mut bottom = f_log10(least.max(floor));
        let mut top = f_log10(most.max(floor));
        let short_of_a_decade = (1.0 - (top - bottom)).max(0.0);
        if is_floored {
            top += short_of_a_decade;
        } else {
            bottom -= short_of_a_decade / 2.0;
            top += short_of_a_decade / 2.0;
        }
        let step = ticks::decades_per_tick(&ruler, top - bottom, is_floored);
        if is_floored {
            // The floor needs a tick, to carry its "≤".
            bottom = ((bottom / step).floor() * step).max(LOWEST);
        }

        let low = bottom - PADDING * (top - bottom);
        let high = (top + PADDING * (top - bottom)).min(HIGHEST);
        let digits: &[i32] = if top - bottom < 2.0 { &[1, 2, 5] } else { &[1] };
        Self {
            low,
            high,
            is_logarithmic: true,
            offset: 0.0,
            floor: if is_floored { f_exp10(bottom) } else { 0.0 },
            ruler,
            ticks: ticks::logarithmic(low, high, step, digits, is_floored.then_some(bottom)),
            title: title.into(),
        }
    }

    /// A value's share of the way along. It is finite, even for 0 on a logarithmic axis.
    pub fn share(&self, value: f64) -> f64 {
        const FAR_OUTSIDE: f64 = 1e3;
        let place = if self.is_logarithmic {
            f_log10(value)
        } else {
            value - self.offset
        };
        ((place - self.low) / (self.high - self.low)).clamp(-FAR_OUTSIDE, FAR_OUTSIDE)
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
        widest(self.ticks.iter().map(|tick| &tick.label), self.ruler.size)
    }

    /// The points that the labels and the title need beside the frame. plotters does not measure
    /// them.
    pub fn label_room(&self) -> f64 {
        /// In ems: from the title to the labels, and the slack beside the labels of an upright
        /// axis.
        const AFTER_TITLE: f64 = 0.3;
        const SLACK: f64 = 0.1;
        let em = self.ruler.em;
        let labels = if self.ruler.is_horizontal {
            LABELS_BELOW * em
        } else {
            (2.0 * TICK + SLACK) * em + self.widest_label()
        };
        if self.title.is_empty() {
            return labels;
        }
        lettering::height(&self.description(), em) + AFTER_TITLE * em + labels
    }

    /// [`Self::label_room`], as plotters takes it.
    pub fn label_area(&self) -> i32 {
        units(self.label_room())
    }
}

/// Such as "x − 2, in units of 10⁻⁷". Neither addition is broken across lines.
fn with_offset_and_unit(title: &str, offset: f64, unit: i64) -> String {
    let mut title = title.to_owned();
    if offset != 0.0 {
        let sign = if offset > 0.0 { '−' } else { '+' };
        let size = typeset(&exact(offset.abs()));
        title += " ";
        title += &unbroken(&format!("{sign} {size}"));
    }
    if unit != 0 {
        let power = typeset(&format!("1e{unit}"));
        title += ", ";
        title += &unbroken(&format!("in units of {power}"));
    }
    title
}

impl Ranged for Axis {
    type FormatOption = NoDefaultFormatting;
    type ValueType = f64;

    fn map(&self, value: &f64, (from, to): (i32, i32)) -> i32 {
        from + (self.share(*value) * f64::from(to - from)).round() as i32
    }

    /// There are no light grid lines between the ticks.
    fn key_points<Hint: KeyPointHint>(&self, hint: Hint) -> Vec<f64> {
        if hint.weight().allow_light_points() {
            return Vec::new();
        }
        self.ticks.iter().map(|tick| tick.value).collect()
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
        let tick = self.ticks.iter().find(|tick| tick.value == *value);
        tick.map_or(String::new(), |tick| tick.label.clone())
    }
}

/// The least and the greatest.
pub fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let mut least = f64::INFINITY;
    let mut most = f64::NEG_INFINITY;
    for value in values {
        least = least.min(value);
        most = most.max(value);
    }
    (least, most)
}

/// The greatest.
pub fn peak(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// With labels of 8 points.
    fn page() -> Page {
        Page::new(300.0, 9.0)
    }

    fn labels(axis: &Axis) -> Vec<&str> {
        axis.ticks.iter().map(|tick| tick.label.as_str()).collect()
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
