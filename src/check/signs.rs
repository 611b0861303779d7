//! What speaks for or against a column's being values. The reader gathers it, and the verdict weighs
//! it.

/// What a column's heading says that it holds.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub enum Headed {
    Values,
    Errors,
    /// A time, a density, erfc or the like.
    OtherQuantity,
    /// It has no heading, or one that we do not know.
    #[default]
    Unknown,
}

#[derive(Clone, Copy, Default)]
pub struct Signs {
    /// The number by which `--y` knows the column.
    pub number: usize,
    /// Whether some column has that number for its name, which `--y` would prefer.
    pub is_number_taken: bool,
    pub headed: Headed,
    pub follows_function: bool,
    /// Whether the next column has units of time.
    pub is_before_units: bool,
    /// Whether it has one number throughout, as a broken program may print.
    pub is_constant: bool,
    /// Whether some cell has digits that cannot be read, as `0.5205f` and `0.5204…` have.
    pub may_hide_value: bool,
    /// If it is headed as errors, the largest size of them, as a share if they are in per cent.
    pub largest_error: Option<f64>,
}
