//! The fewest terms against |x|, with the paper's interval and its largest n marked.

use crate::figure::chart::prelude::*;
use crate::paper::Paper;
use crate::study::{Staircase, WIDEST};
use crate::wording::{exact, share};

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let (paper, staircases) = (Paper::default(), &study.terms_needed);
    let entries = [
        (
            Key::Line(Pen::solid(theme::ramp(0, 1), 0.8)),
            "labelled by the relative error allowed".into(),
        ),
        (
            Key::Shade(SHADE),
            format!(
                "the paper\u{2019}s interval, |*x*| \u{2264} {}",
                paper.edge()
            ),
        ),
        (
            Key::Line(BOUND),
            format!("the paper\u{2019}s largest *n*, {}", paper.most_terms),
        ),
    ];
    let free = legend::draw(page, &entries)?;

    let label = |steps: &Staircase| {
        typeset(&if steps.bound < 1e-4 {
            exact(steps.bound)
        } else {
            share(steps.bound, 2)
        })
    };
    let most = 1.04
        * staircases
            .iter()
            .map(|steps| steps.reach.len())
            .max()
            .unwrap_or(1) as f64;
    let y = Axis::counting("fewest terms *n*", (0.0, most), Ruler::full_height(page));
    let margin = labels::margin(page, staircases.iter().map(label));
    let x = Axis::across(page, y.label_room(), margin, |ruler| {
        Axis::linear("|*x*|", (0.0, WIDEST), ruler)
    });
    let mut chart = ChartBuilder::on(&chart::area(&free, &x, &y))
        .x_label_area_size(x.label_area())
        .y_label_area_size(y.label_area())
        .build_cartesian_2d(x, y)?;

    chart.draw_series([Rectangle::new(
        [(0.0, 0.0), (paper.edge().to_f64(), most)],
        SHADE.filled(),
    )])?;
    chart::mesh(&mut chart).draw()?;

    let most_terms = series::level(&chart, paper.most_terms.into());
    chart.draw_series(series::line(&chart, &most_terms, BOUND))?;
    let mut labelled = Vec::new();
    for (i, steps) in staircases.iter().enumerate() {
        let starts = [0.0].iter().chain(&steps.reach);
        let x: Vec<_> = starts
            .zip(&steps.reach)
            .flat_map(|(&from, &to)| [from, to])
            .collect();
        let n: Vec<_> = (1..=steps.reach.len())
            .flat_map(|n| [n as f64; 2])
            .collect();
        // The first is the paper's own bound.
        let colour = i
            .checked_sub(1)
            .map_or(HIGHLIGHT.colour, |i| theme::ramp(i, staircases.len() - 1));
        let (points, pen) = (zipped(&x, &n), Pen::solid(colour, 0.8));
        labelled.push(Curve::named(
            label(steps),
            pen,
            series::trace(&chart, &points),
        ));
        chart.draw_series(LineSeries::new(points, pen))?;
    }
    chart::close_frame(&chart)?;
    labels::place(page, &chart, labelled, &series::trace(&chart, &most_terms))
}
