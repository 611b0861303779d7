//! Which figures are drawn, and for what size.

use crate::input::{Decimal, Invalid};
use std::fmt;

/// Each figure's file stem, in the report's order. The flags, the help, the manifest and the tests
/// all go by this list.
pub const FIGURES: [&str; 7] = [
    "figure1",
    "overlay",
    "max_error",
    "error_profile",
    "reference_error",
    "terms_needed",
    "cdf_error",
];

/// A unit of length. A point is 1/72 inch, as in PDF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Unit {
    Inch,
    Millimetre,
    Centimetre,
    Point,
}

impl Unit {
    const ALL: [Self; 4] = [Self::Inch, Self::Millimetre, Self::Centimetre, Self::Point];

    fn symbol(self) -> &'static str {
        match self {
            Self::Inch => "in",
            Self::Millimetre => "mm",
            Self::Centimetre => "cm",
            Self::Point => "pt",
        }
    }

    fn points(self) -> f64 {
        match self {
            Self::Inch => 72.0,
            Self::Millimetre => POINTS_PER_MM,
            Self::Centimetre => 10.0 * POINTS_PER_MM,
            Self::Point => 1.0,
        }
    }
}

pub const POINTS_PER_MM: f64 = 72.0 / 25.4;
const NARROWEST_MM: u32 = 80;
const LOWEST_MM: u32 = 25;
/// The limit on both the width and the height.
pub const LONGEST_MM: u32 = 400;
/// In points.
pub const SMALLEST_FONT: u32 = 6;
const LARGEST_FONT: u32 = 24;
/// The narrowest figure in which labels have room, as a multiple of the font size.
const FEWEST_EMS: f64 = 22.0;

/// The settings of the figures. They change no number, so they do not make a run a custom one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Design {
    pub width: Length,
    /// The most that any figure may take.
    pub height: Option<Length>,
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
        let width = Length {
            number: Decimal::new(7, 0),
            unit: Unit::Inch,
        };
        Self {
            width,
            height: None,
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
        let default = Self::default();
        let mut flags = Vec::new();
        if self.width != default.width {
            flags.push(format!("--width {}", self.width));
        }
        if let Some(height) = &self.height {
            flags.push(format!("--height {height}"));
        }
        if self.font_size != default.font_size {
            flags.push(format!("--font-size {}", self.font_size));
        }
        if self.dpi != default.dpi {
            flags.push(format!("--dpi {}", self.dpi));
        }
        if self.figures != default.figures {
            flags.push(format!("--figures {}", self.figures.join(",")));
        }
        if self.editable_text {
            flags.push("--editable-text".into());
        }
        if self.plain {
            flags.push("--plain".into());
        }
        flags
    }

    /// Fails if the text is too large for the width, whatever is drawn.
    pub fn check_room(&self) -> Result<(), Invalid> {
        let width = self.width.points();
        let size = self.font_size.to_f64();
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

/// A length, in the unit that it was typed in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Length {
    number: Decimal,
    unit: Unit,
}

impl Length {
    pub fn points(&self) -> f64 {
        self.number.to_f64() * self.unit.points()
    }

    /// A length of at least so many millimetres. The `examples` are for the message.
    fn parse(text: &str, least: u32, examples: &str) -> Result<Self, Invalid> {
        /// In millimetres. Converting between units rounds, so each limit has this to spare.
        const HAIR: f64 = 1e-6;
        let text = text.trim().to_ascii_lowercase();
        let in_unit = |unit: Unit| {
            let number = Decimal::parse(text.strip_suffix(unit.symbol())?)?;
            Some(Self { number, unit })
        };
        let allowed = f64::from(least) - HAIR..f64::from(LONGEST_MM) + HAIR;
        match Unit::ALL.into_iter().find_map(in_unit) {
            Some(length) if allowed.contains(&(length.points() / POINTS_PER_MM)) => Ok(length),
            _ => Err(Invalid(format!(
                "expected a length from {least} to {LONGEST_MM} mm with its unit, such as {examples}"
            ))),
        }
    }
}

impl fmt::Display for Length {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", self.number, self.unit.symbol())
    }
}

pub fn width(text: &str) -> Result<Length, Invalid> {
    Length::parse(text, NARROWEST_MM, "89mm, 12cm, 7in or 252pt")
}

pub fn height(text: &str) -> Result<Length, Invalid> {
    Length::parse(text, LOWEST_MM, "65mm, 6cm, 3in or 180pt")
}

pub(super) fn font_size(text: &str) -> Result<Decimal, Invalid> {
    const MOST_PLACES: i64 = 4;
    let allowed = Decimal::new(SMALLEST_FONT, 0)..=Decimal::new(LARGEST_FONT, 0);
    match Decimal::parse(text.trim().strip_suffix("pt").unwrap_or(text)) {
        Some(size) if allowed.contains(&size) && size.places() <= MOST_PLACES => Ok(size),
        _ => Err(Invalid(format!(
            "expected a size in points from {SMALLEST_FONT} to \
            {LARGEST_FONT}, with up to {MOST_PLACES} decimal places"
        ))),
    }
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
    let is_chosen = |figure: &&str| names.iter().any(|name| name == figure || name == "all");
    Ok(FIGURES.into_iter().filter(is_chosen).collect())
}
