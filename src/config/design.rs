//! Which figures are drawn, and for what size.

use crate::input::{Decimal, Invalid};
use std::fmt;
use std::str::FromStr;

/// Each figure's file stem, in the report's order.
pub const FIGURES: [&str; 6] = [
    "figure1",
    "overlay",
    "max_error",
    "error_profile",
    "reference_error",
    "terms_needed",
];

/// Each unit of length, with its size in points. A point is 1/72 inch, as in PDF.
const UNITS: [(&str, f64); 4] = [
    ("in", 72.0),
    ("mm", POINTS_PER_MM),
    ("cm", 10.0 * POINTS_PER_MM),
    ("pt", 1.0),
];
pub const POINTS_PER_MM: f64 = 72.0 / 25.4;
const NARROWEST_MM: u32 = 80;
pub const WIDEST_MM: u32 = 400;
/// In points.
pub const SMALLEST_FONT: u32 = 6;
const LARGEST_FONT: u32 = 24;
/// The narrowest figure in which labels have room, as a multiple of the font size.
const FEWEST_EMS: f64 = 22.0;

/// The settings of the figures. They change no number, so they do not make a run a custom one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Design {
    pub width: Width,
    /// In points.
    pub font_size: Decimal,
    pub dpi: u32,
    /// One or more of [`FIGURES`], in that order.
    pub figures: Vec<&'static str>,
    pub editable_text: bool,
    /// Whether Figure 1 has only what the paper's caption describes.
    pub plain: bool,
}

impl Default for Design {
    /// Seven inches is the text width of a two-column journal page.
    fn default() -> Self {
        let width = Width {
            number: Decimal::new(7, 0),
            unit: 0,
        };
        Self {
            width,
            font_size: Decimal::new(8, 0),
            dpi: 300,
            figures: FIGURES.into(),
            editable_text: false,
            plain: false,
        }
    }
}

impl Design {
    /// The flags that give this design, leaving out those at their defaults.
    pub fn flags(&self) -> Vec<String> {
        let all = |design: &Self| {
            [
                format!("--width {}", design.width),
                format!("--font-size {}", design.font_size),
                format!("--dpi {}", design.dpi),
                format!("--figures {}", design.figures.join(",")),
                if design.editable_text {
                    "--editable-text".into()
                } else {
                    String::new()
                },
                if design.plain {
                    "--plain".into()
                } else {
                    String::new()
                },
            ]
        };
        let defaults = all(&Self::default());
        all(self)
            .into_iter()
            .filter(|flag| !defaults.contains(flag))
            .collect()
    }

    /// Fails if the text is too large for the width, whatever is drawn.
    pub fn check_room(&self) -> Result<(), Invalid> {
        let (width, size) = (self.width.points(), self.font_size.to_f64());
        if width >= FEWEST_EMS * size {
            return Ok(());
        }
        Err(Invalid(format!(
            "text of {} pt does not fit a figure {} wide; raise --width to {}mm, or lower \
             --font-size to {}",
            self.font_size,
            self.width,
            (FEWEST_EMS * size / POINTS_PER_MM).ceil(),
            (width / FEWEST_EMS).floor()
        )))
    }
}

/// A length from 80 to 400 mm, in the unit that it was typed in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Width {
    number: Decimal,
    /// An index into [`UNITS`].
    unit: usize,
}

impl Width {
    pub fn points(&self) -> f64 {
        self.number.to_f64() * UNITS[self.unit].1
    }
}

impl FromStr for Width {
    type Err = Invalid;

    fn from_str(text: &str) -> Result<Self, Invalid> {
        let text = text.trim().to_ascii_lowercase();
        let in_unit = |unit: usize| {
            Some(Self {
                number: Decimal::parse(text.strip_suffix(UNITS[unit].0)?)?,
                unit,
            })
        };
        // Converting between units rounds, so each limit has a hair to spare.
        let allowed = f64::from(NARROWEST_MM) - 1e-6..f64::from(WIDEST_MM) + 1e-6;
        let is_allowed = |width: &Self| allowed.contains(&(width.points() / POINTS_PER_MM));
        (0..UNITS.len()).find_map(in_unit).filter(is_allowed).ok_or_else(|| {
            Invalid(format!(
                "expected a length from {NARROWEST_MM} to {WIDEST_MM} mm with its unit, such as \
                 89mm, 12cm, 7in or 252pt"
            ))
        })
    }
}

impl fmt::Display for Width {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.number, UNITS[self.unit].0)
    }
}

pub(super) fn font_size(text: &str) -> Result<Decimal, Invalid> {
    Decimal::parse(text.trim().strip_suffix("pt").unwrap_or(text))
        .filter(|size| {
            (Decimal::new(SMALLEST_FONT, 0)..=Decimal::new(LARGEST_FONT, 0)).contains(size)
                && size.places() <= 4
        })
        .ok_or_else(|| {
            Invalid(format!(
                "expected a size in points from {SMALLEST_FONT} to {LARGEST_FONT}, with up to 4 \
                 decimal places"
            ))
        })
}

pub(super) fn figures(text: &str) -> Result<Vec<&'static str>, Invalid> {
    let names: Vec<_> = text
        .split(',')
        .map(|name| name.trim().to_ascii_lowercase().replace('-', "_"))
        .collect();
    if names
        .iter()
        .any(|name| name != "all" && !FIGURES.contains(&name.as_str()))
    {
        return Err(Invalid(format!(
            "expected all, or one or more of {}, with commas between",
            FIGURES.join(", ")
        )));
    }
    Ok(FIGURES
        .into_iter()
        .filter(|figure| names.iter().any(|name| name == figure || name == "all"))
        .collect())
}
