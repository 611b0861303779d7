//! Values as users type them. Each type is valid once built, and within the limits here.

mod bound;
mod decimal;
mod grid;
mod home;
mod range;
mod terms;
pub(crate) mod text;

pub use bound::Bound;
pub use decimal::Decimal;
pub(crate) use grid::Grid;
pub(crate) use home::expand_home;
pub use range::Range;
pub use terms::Terms;

/// The most terms that any command sums.
pub const MAX_TERMS: u32 = 5_000;
/// The largest |x| of a range.
pub const MAX_X: u32 = 40;
/// The most points of a grid.
pub const MAX_POINTS: u64 = 10_000_000_000;
/// The most significant digits of an enclosure.
pub const MAX_DIGITS: u32 = 1_000;

/// Why a value was refused, saying what is allowed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Invalid(pub(crate) String);

impl Invalid {
    /// Puts the flag or key, and the value that it was given, before the reason.
    pub(crate) fn of(self, name: &str, value: &str) -> Self {
        Self(format!(
            "invalid {name} {}: {}",
            text::quote(value.trim()),
            self.0
        ))
    }
}

/// Reads a whole number in `least..=most`, in any notation (`1000`, `1e3`).
pub(crate) fn whole_number<T>(text: &str, least: T, most: T) -> Result<T, Invalid>
where
    T: TryFrom<u64> + PartialOrd + std::fmt::Display,
{
    Decimal::parse(text)
        .and_then(|number| T::try_from(number.to_u64()?).ok())
        .filter(|number| *number >= least && *number <= most)
        .ok_or_else(|| Invalid(format!("expected a whole number from {least} to {most}")))
}
