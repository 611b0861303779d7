//! Where Figure 1's panels go: a grid with as few rows as fit, and one title for each axis.
//!
//! Constants are in ems, the size of the font. Other lengths are in points.

use super::Panel;
use crate::figure::chart::prelude::*;
use crate::figure::chart::theme::TICK;
use crate::study::Curves;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// Between two panels. Each has half of it on either side, and the outer halves reach into the
/// margins.
const GAP: f64 = 0.9;
/// From the grid to the top and to the right of the free area.
const MARGIN: f64 = 0.2;
/// Around a panel's title.
const ABOVE_TITLE: f64 = 0.9;
const BELOW_TITLE: f64 = 0.22;
const BESIDE_TITLE: f64 = 0.5;
/// From the last row's frame down to the title of x.
const ABOVE_X_TITLE: f64 = 1.9;
/// What the labels and the title of x take below the last row, less the space that the first row
/// saves above it.
const BELOW_GRID: f64 = 2.4;

/// The least width of a panel.
const NARROWEST: f64 = 7.0;
/// The least width and height to which panels are squashed for a given height. A lower one has no room
/// for ticks at −1 and 1.
const NARROWEST_SQUASHED: f64 = 5.0;
const LOWEST_SQUASHED: f64 = 4.5;
/// A slide's height is only a guess, so a figure whose panels would be lower than this does not try to meet it.
const LOWEST_ON_SLIDE: f64 = 4.0;
/// The height of a typical panel, for a first estimate of the room that the labels of y need.
const TYPICAL_HEIGHT: f64 = 12.0;

pub struct Layout {
    /// What the legend has left of the page.
    free: Area,
    em: f64,
    title_size: f64,
    /// What stands between the parts of a panel's title.
    title_separator: &'static str,
    /// The height of a title, with the space around it.
    title_height: f64,
    panels: usize,
    columns: usize,
    x: Axis,
    y: Axis,
    /// From half a gap left of the first frame to half a gap right of the last.
    grid_width: f64,
    /// From the top of the first row's frames to the bottom of the last row's.
    frames_height: f64,
}

/// A place in the grid. Only the outer panels have labels at their ticks.
pub struct Cell {
    area: Area,
    pub is_leftmost: bool,
    /// Whether no panel is below it.
    pub is_lowest: bool,
}

impl Layout {
    pub fn fit(page: &Page, free: &Area, curves: &Curves, panels: &[Panel<'_>]) -> Self {
        let em = page.em;
        // The labels of y depend on the panels' height, and that depends on the width that they
        // leave. So estimate first.
        let rough_y = Axis::of_erf(curves.values(), Ruler::up(page, TYPICAL_HEIGHT * em));
        let rough_grid_width = grid_width(page, &rough_y);
        let grid_of = |columns: usize| Grid::new(page, free, panels, rough_grid_width, columns);
        let mut grid = grid_of(columns(page, panels, rough_grid_width));
        if page.height.is_some() {
            let most = most_columns(page, panels, rough_grid_width);
            for wider in (grid.columns + 1..=most).map(grid_of) {
                if wider.rows < grid.rows && grid.is_too_low {
                    grid = wider;
                }
            }
        }
        let Grid {
            columns,
            rows,
            title_separator,
            title_height,
            height,
            ..
        } = grid;

        let frames_height = rows as f64 * (title_height + height) - title_height;
        let y_ruler = Ruler {
            title_length: frames_height,
            ..Ruler::up(page, height)
        };
        let y = Axis::of_erf(curves.values(), y_ruler);

        let grid_width = grid_width(page, &y);
        Self {
            free: free.clone(),
            em,
            title_size: page.small,
            title_separator,
            title_height,
            panels: panels.len(),
            columns,
            x: x_axis(page, &curves.x, panel_width(page, grid_width, columns)),
            y,
            grid_width,
            frames_height,
        }
    }

    fn grid_left(&self) -> f64 {
        self.y.label_room() - GAP / 2.0 * self.em
    }

    /// The first row needs no space above its titles, so the grid starts above the free area.
    fn grid_top(&self) -> f64 {
        (MARGIN - ABOVE_TITLE + TICK) * self.em
    }

    /// Row by row.
    pub fn cells(&self) -> impl Iterator<Item = Cell> {
        let corner = in_units((self.grid_left(), self.grid_top()));
        let size = in_units((self.grid_width, self.frames_height + self.title_height));
        let grid = self.free.clone().shrink(corner, size);
        let rows = self.panels.div_ceil(self.columns);
        let areas = grid.split_evenly((rows, self.columns));
        areas.into_iter().enumerate().map(|(i, area)| Cell {
            area,
            is_leftmost: i % self.columns == 0,
            is_lowest: i + self.columns >= self.panels,
        })
    }

    /// Writes a panel's title, and gives the empty chart below it.
    pub fn chart(&self, cell: &Cell, panel: &Panel<'_>) -> Result<Chart> {
        let ems = |length: f64| units(length * self.em);
        let title = panel.title.join(self.title_separator);
        let area = cell.area.margin(ems(ABOVE_TITLE - TICK), 0, 0, 0);
        let area = area.titled(&title, font(self.title_size))?;
        // The label areas hold only the ticks. The outer panels' labels go beyond them, into the
        // margins.
        let chart = ChartBuilder::on(&area)
            .margin_top(ems(BELOW_TITLE))
            .margin_left(ems(GAP / 2.0 - TICK))
            .margin_right(ems(GAP / 2.0))
            .set_left_and_bottom_label_area_size(ems(TICK))
            .build_cartesian_2d(self.x.clone(), self.y.clone())?;
        Ok(chart)
    }

    /// The panels share one title for each axis.
    pub fn draw_axis_titles(&self) -> Result<()> {
        let em = self.em;
        let style = font(em).pos(Pos::new(HPos::Center, VPos::Top));
        let frames_top = self.grid_top() + self.title_height - TICK * em;

        let beside = in_units((0.0, frames_top + self.frames_height / 2.0));
        let upwards = style.transform(FontTransform::Rotate270);
        self.free
            .draw_text(&self.y.description(), &upwards, beside)?;

        let middle = self.grid_left() + self.grid_width / 2.0;
        let below = in_units((middle, frames_top + self.frames_height + ABOVE_X_TITLE * em));
        let x_title = wrap(&self.x.title, em, self.grid_width - GAP * em);
        self.free.draw_text(&x_title, &style, below)?;
        Ok(())
    }
}

/// A number of columns, with the rows and the heights that follow from it.
struct Grid {
    columns: usize,
    rows: usize,
    title_separator: &'static str,
    title_height: f64,
    /// That of a panel's frame.
    height: f64,
    /// Whether the figure's height leaves its panels so low that fewer rows would be better.
    is_too_low: bool,
}

impl Grid {
    fn new(
        page: &Page,
        free: &Area,
        panels: &[Panel<'_>],
        grid_width: f64,
        columns: usize,
    ) -> Self {
        /// As a share of a panel's width.
        const FLATTEST: f64 = 0.4;
        let em = page.em;
        let rows = panels.len().div_ceil(columns);
        let width = panel_width(page, grid_width, columns);
        let title_separator = title_separator(page, panels, width);
        let title = panels[0].title.join(title_separator);
        let title_height = lettering::height(&title, page.small) + (ABOVE_TITLE + BELOW_TITLE) * em;

        let wanted = panel_height(page, width, rows, title_height);
        let room = page.height_left(free).unwrap_or(f64::INFINITY);
        let most = (room - BELOW_GRID * em) / rows as f64 - title_height;
        let height = match page.height {
            Some(_) => wanted.min(most).max(LOWEST_SQUASHED * em),
            None if most >= LOWEST_ON_SLIDE * em => wanted.min(most),
            None => wanted,
        };
        Self {
            columns,
            rows,
            title_separator,
            title_height,
            height,
            is_too_low: most < (FLATTEST * width).max(LOWEST_SQUASHED * em).min(wanted),
        }
    }
}

fn grid_width(page: &Page, y: &Axis) -> f64 {
    page.room() - y.label_room() + (GAP - MARGIN) * page.em
}

fn panel_width(page: &Page, grid_width: f64, columns: usize) -> f64 {
    grid_width / columns as f64 - GAP * page.em
}

/// The fewest rows that fit in this width, unless one more leaves fewer places empty.
fn columns(page: &Page, panels: &[Panel<'_>], grid_width: f64) -> usize {
    const MOST_COLUMNS: usize = 6;
    const COST_OF_ROW: usize = 5;
    const COST_OF_EMPTY_PLACE: usize = 3;

    let titles = panels.iter().flat_map(|panel| &panel.title);
    let narrowest = widest(titles, page.small).max(NARROWEST * page.em);
    let cost = |&columns: &usize| {
        let rows = panels.len().div_ceil(columns);
        let empty_places = rows * columns - panels.len();
        COST_OF_ROW * rows + COST_OF_EMPTY_PLACE * empty_places
    };
    (1..=MOST_COLUMNS)
        .filter(|&columns| panel_width(page, grid_width, columns) >= narrowest)
        .min_by_key(cost)
        .unwrap_or(1)
}

/// The most columns whose titles stay apart. A title may reach into the gaps beside its panel.
fn most_columns(page: &Page, panels: &[Panel<'_>], grid_width: f64) -> usize {
    let titles = panels.iter().flat_map(|panel| &panel.title);
    let for_title = widest(titles, page.small) + BESIDE_TITLE * page.em;
    let place = for_title.max((NARROWEST_SQUASHED + GAP) * page.em);
    (grid_width / place) as usize
}

/// The parts of a title share a line if they can in every panel.
fn title_separator(page: &Page, panels: &[Panel<'_>], panel_width: f64) -> &'static str {
    const ON_ONE_LINE: &str = ",  ";
    let titles = panels.iter().map(|panel| panel.title.join(ON_ONE_LINE));
    let fits = widest(titles, page.small) <= panel_width - BESIDE_TITLE * page.em;
    if fits { ON_ONE_LINE } else { "\n" }
}

fn panel_height(page: &Page, width: f64, rows: usize, title_height: f64) -> f64 {
    /// The height that looks best, as a share of the panel's width. It is kept within the next two.
    const SHAPE: f64 = 0.68;
    const HIGHEST: f64 = 20.0;
    /// The lowest that looks right, as a share of the page's width. It is from the next to the
    /// typical height.
    const LOW_SHARE: f64 = 0.16;
    const LOW_IN_ROWS: f64 = 7.0;
    /// What all the rows may take together, which keeps a column's figure within a page.
    const ALL_ROWS: f64 = 66.0;
    /// The lowest that can be read.
    const LOWEST: f64 = 5.0;

    let em = page.em;
    let least_low = if rows > 1 {
        LOW_IN_ROWS
    } else {
        TYPICAL_HEIGHT
    };
    let low = (LOW_SHARE * page.width).clamp(least_low * em, TYPICAL_HEIGHT * em);
    let wanted = (SHAPE * width).clamp(low, HIGHEST * em);
    let within_page = ALL_ROWS * em / rows as f64 - title_height;
    wanted.min(within_page).max(LOWEST * em)
}

/// With enough padding at its ends that the labels of neighbouring panels stay apart.
fn x_axis(page: &Page, x: &[f64], width: f64) -> Axis {
    /// As a share of the range.
    const LEAST_PADDING: f64 = 0.04;
    let ruler = Ruler::across(page, width);
    // A label at the very end may reach a third of the way across the gap.
    let overhang = Axis::of_x(x, 0.0, ruler).widest_label() / 2.0 - GAP / 3.0 * page.em;
    let padding = overhang / (width - 2.0 * overhang);
    Axis::of_x(x, padding.max(LEAST_PADDING), ruler)
}
