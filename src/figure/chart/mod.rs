//! What plotters lacks: ranges with round ticks, clipping, a legend outside the plot, labels on
//! curves, and our look.

pub mod axis;
pub mod labels;
pub mod legend;
pub mod prelude;
mod ruler;
pub mod series;
pub mod theme;
mod ticks;

use super::page::backend::{Backend, corners, units};
use super::page::{Area, font};
use anyhow::Result;
use axis::Axis;
use plotters::chart::MeshStyle;
use plotters::prelude::*;
use theme::{FRAME, GRID, TICK};

pub type Chart = ChartContext<'static, Backend, Cartesian2d<Axis, Axis>>;

pub fn axes(chart: &Chart) -> (&Axis, &Axis) {
    (
        chart.as_coord_spec().x_spec(),
        chart.as_coord_spec().y_spec(),
    )
}

/// An empty chart with these axes and room for their labels, at the top left of `free`.
pub fn new(free: &Area, x: Axis, y: Axis) -> Result<Chart> {
    indented(free, y.label_room(), x, y)
}

/// [`new`], with a frame that starts `left` points in, so that it can line up with another.
pub fn indented(free: &Area, left: f64, x: Axis, y: Axis) -> Result<Chart> {
    let width = units(left) + units(x.ruler.length);
    let area = free.clone().shrink((0, 0), (width, height(&x, &y)));
    let chart = ChartBuilder::on(&area)
        .x_label_area_size(x.label_area())
        .y_label_area_size(units(left))
        .build_cartesian_2d(x, y)?;
    Ok(chart)
}

/// The height of such a chart with its labels, as plotters takes it.
pub fn height(x: &Axis, y: &Axis) -> i32 {
    units(y.ruler.length) + x.label_area()
}

/// `configure_mesh`, with our pens and fonts, and the axes' titles.
pub fn mesh(chart: &mut Chart) -> MeshStyle<'static, '_, Axis, Axis, Backend> {
    let (x, y) = axes(chart);
    let ruler = x.ruler;
    let x_title = x.description();
    let y_title = y.description();
    let mut mesh = chart.configure_mesh();
    mesh.bold_line_style(GRID)
        .axis_style(FRAME)
        .set_all_tick_mark_size(units(TICK * ruler.em))
        .label_style(font(ruler.size))
        .axis_desc_style(font(ruler.em))
        .x_desc(x_title)
        .y_desc(y_title);
    mesh
}

/// A formatter for ticks without labels.
pub fn unlabelled(_: &f64) -> String {
    String::new()
}

/// Draws the top and the right of the frame. The mesh has only the two sides that carry labels.
pub fn close_frame(chart: &Chart) -> Result<()> {
    let [(left, top), (right, bottom)] = corners(series::frame(chart));
    let sides = PathElement::new([(left, top), (right, top), (right, bottom)], FRAME);
    Ok(chart.plotting_area().use_screen_coord().draw(&sides)?)
}
