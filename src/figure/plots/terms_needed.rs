//! The fewest terms against |x|, with the paper's interval and its largest n marked.

use crate::figure::chart::prelude::*;
use crate::figure::chart::series::Clipped;
use crate::paper::Paper;
use crate::study::{Staircase, Step, WIDEST};
use crate::wording::{exact, share};

const LINE_WIDTH: f64 = 0.8;
/// The top of the axis, as a multiple of the highest step.
const HEADROOM: f64 = 1.04;

pub fn draw(page: &Page, study: &Study) -> Result<()> {
    let paper = Paper::default();
    let staircases = &study.terms_needed;
    let free = legend::draw(page, &legend_entries(&paper))?;

    let highest = staircases.iter().map(|steps| steps.reach.len()).max();
    let top = HEADROOM * highest.unwrap_or(1) as f64;
    let y = Axis::counting("fewest terms *n*", (0.0, top), Ruler::full_height(page));
    let margin = labels::margin(page, staircases.iter().map(label));
    let x = Axis::across(page, y.label_room(), margin, |ruler| {
        Axis::linear("|*x*|", (0.0, WIDEST), ruler)
    });
    let mut chart = chart::new(&free, x, y)?;

    let papers_interval = [(0.0, 0.0), (paper.edge().to_f64(), top)];
    chart.draw_series([Rectangle::new(papers_interval, SHADE.filled())])?;
    chart::mesh(&mut chart).draw()?;

    let most_terms = series::level(&mut chart, paper.most_terms.into(), BOUND)?;
    let mut labelled = Vec::new();
    for (i, steps) in staircases.iter().enumerate() {
        let colour = match i {
            // The paper's own bound.
            0 => HIGHLIGHT.colour,
            _ => theme::ramp(i - 1, staircases.len() - 1),
        };
        let pen = Pen::solid(colour, LINE_WIDTH);
        let points = outline(steps);
        let trace = Clipped::new(&chart, &points).trace(&chart);
        labelled.push(Curve::named(label(steps), pen, trace));
        chart.draw_series(LineSeries::new(points, pen))?;
    }
    chart::close_frame(&chart)?;
    labels::place(page, &chart, labelled, &most_terms)?;
    Ok(())
}

fn legend_entries(paper: &Paper) -> [Entry; 3] {
    let pen = Pen::solid(theme::ramp(0, 1), LINE_WIDTH);
    [
        (
            Key::Line(pen),
            "labelled by the relative error allowed".into(),
        ),
        (
            Key::Shade(SHADE),
            format!("the paper’s interval, |*x*| ≤ {}", paper.edge()),
        ),
        (
            Key::Line(BOUND),
            format!("the paper’s largest *n*, {}", paper.most_terms),
        ),
    ]
}

fn label(steps: &Staircase) -> String {
    const SMALLEST_PERCENTAGE: f64 = 1e-4;
    if steps.bound < SMALLEST_PERCENTAGE {
        typeset(&exact(steps.bound))
    } else {
        typeset(&share(steps.bound, 2))
    }
}

/// Both ends of each step.
fn outline(staircase: &Staircase) -> Vec<(f64, f64)> {
    let ends = |step: Step| [step.from, step.to].map(|x| (x, step.terms.into()));
    staircase.steps().flat_map(ends).collect()
}
