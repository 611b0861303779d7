//! What plotters lacks: ranges with round ticks, clipping, a legend outside the plot, labels on
//! curves, and our look.

pub mod axis;
pub mod labels;
pub mod legend;
pub mod prelude;
pub mod series;
pub mod theme;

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

/// The part of `free`, at its top left, that these axes take with their labels.
pub fn area(free: &Area, x: &Axis, y: &Axis) -> Area {
    area_from(free, y.label_room(), x, y)
}

/// [`area`], for a frame that starts `left` points in, so that it can line up with another.
pub fn area_from(free: &Area, left: f64, x: &Axis, y: &Axis) -> Area {
    let size = (
        units(left) + units(x.ruler.length),
        units(y.ruler.length) + x.label_area(),
    );
    free.clone().shrink((0, 0), size)
}

/// `configure_mesh`, with our pens and fonts, and the axes' titles.
pub fn mesh(chart: &mut Chart) -> MeshStyle<'static, '_, Axis, Axis, Backend> {
    let (x, y) = axes(chart);
    let (ruler, x_title, y_title) = (x.ruler, x.description(), y.description());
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
