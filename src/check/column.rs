//! One quantity of a table, whether it runs down a column or along a row.

use super::Function;
use super::cell::{Cell, Kind};
use super::sheet::Sheet;

#[derive(Clone)]
pub struct Column<'a> {
    all: &'a [Cell],
    start: usize,
    stride: usize,
    pub length: usize,
    pub name: Option<String>,
    /// "column 2" or "row 2".
    pub place: String,
    pub is_row: bool,
}

impl<'a> Column<'a> {
    pub fn down(sheet: &'a Sheet<'_>, i: usize) -> Self {
        let name =
            sheet.header.as_ref().and_then(|header| header.names.get(i)).filter(|name| !name.is_empty()).cloned();
        let place = format!("column {}", i + 1);
        Self { all: &sheet.cells, start: i, stride: sheet.width, length: sheet.rows.len(), name, place, is_row: false }
    }

    /// If `labelled`, the row's first cell is its name.
    pub fn along(sheet: &'a Sheet<'_>, i: usize, labelled: bool) -> Self {
        let (start, skip) = (i * sheet.width, usize::from(labelled));
        let name = labelled.then(|| sheet.text(start)).filter(|name| !name.is_empty());
        let place = format!("row {}", i + 1);
        Self {
            all: &sheet.cells,
            start: start + skip,
            stride: 1,
            length: sheet.width - skip,
            name,
            place,
            is_row: true,
        }
    }

    pub fn label(&self) -> &str {
        self.name.as_ref().unwrap_or(&self.place)
    }

    /// Where the i-th cell is in the sheet.
    pub fn index(&self, i: usize) -> usize {
        self.start + i * self.stride
    }

    pub fn cell(&self, i: usize) -> Cell {
        self.all[self.index(i)]
    }

    pub fn cells(&self) -> impl Iterator<Item = Cell> + Clone {
        (0..self.length).map(|i| self.cell(i))
    }

    pub fn is_empty(&self) -> bool {
        self.cells().all(|cell| cell.kind == Kind::Empty)
    }

    /// Words throughout.
    pub fn is_labels(&self) -> bool {
        self.cells().all(|cell| matches!(cell.kind, Kind::Text | Kind::Empty)) && !self.is_empty()
    }

    /// Whole numbers that count up, or that are headed as an index is.
    pub fn is_index(&self, has_header: bool) -> bool {
        let name = self.name.as_deref().unwrap_or_default().to_lowercase();
        let is_headed = ["i", "n", "#", "id", "idx", "index", "row", "no", "no.", "nr", "nr.", "terms"]
            .contains(&name.as_str())
            || name.starts_with("unnamed: ")
            || has_header && name.is_empty() && self.start == 0;
        let values = self.cells().filter(|cell| cell.kind != Kind::Empty).map(|cell| cell.value);
        let steps = values.clone().zip(values.clone().skip(1)).map(|(a, b)| b - a);
        let counts_up = || steps.clone().all(|step| step == 1.0) && steps.clone().count() >= 2;
        values.clone().all(|value| value.fract() == 0.0) && !self.is_empty() && (is_headed || counts_up())
    }

    /// The share of a sample of the other columns' cells that are near the function of this one, or a partial sum.
    pub fn explains(&self, all: &[Self], function: Function) -> f64 {
        let (mut hits, mut tries) = (0, 0);
        for other in all.iter().filter(|other| other.start != self.start).take(16) {
            for i in (0..self.length).step_by(self.length.div_ceil(24).max(1)) {
                let (x, y) = (self.cell(i), other.cell(i));
                if x.is_number() && y.is_number() && x.value != 0.0 {
                    let rounding = if y.is_integer() { 0.0 } else { 10f64.powi(y.place.into()).min(0.01) };
                    let is_near = |model: f64| (y.value - model).abs() <= 2e-3 * model.abs() + rounding;
                    hits +=
                        u32::from(is_near(function.truth(x.value)) || function.sums(x.value).take(100).any(is_near));
                    tries += 1;
                }
            }
        }
        // One or two hits among misses are chance.
        if hits < tries.min(3) { 0.0 } else { f64::from(hits) / f64::from(tries.max(1)) }
    }
}
