//! The fewest terms against |x|, with the paper's interval and its largest n marked.

use crate::figure::chart::axis::Axis;
use crate::figure::chart::labels::{self, Curve};
use crate::figure::chart::legend::{self, Key};
use crate::figure::chart::plot::{self, Plot};
use crate::figure::chart::theme::{self, BOUND, CLAIMED, Pen, SHADE};
use crate::figure::page::canvas::Canvas;
use crate::figure::page::lettering::typeset;
use crate::paper::Paper;
use crate::study::{Staircase, Study, WIDEST};
use crate::wording::{exact, share};
use anyhow::Result;

pub fn draw(canvas: &mut Canvas, study: &Study) -> Result<()> {
    let (paper, staircases) = (Paper::default(), &study.terms_needed);
    let entries = [
        (Key::Line(Pen::solid(theme::ramp(0, 1), 0.8)), "labelled by the relative error allowed".into()),
        (Key::Shade(SHADE), format!("the paper\u{2019}s interval, |*x*| \u{2264} {}", paper.edge())),
        (Key::Line(BOUND), format!("the paper\u{2019}s largest *n*, {}", paper.most_terms)),
    ];
    let top = legend::draw(canvas, &entries)?;
    let label =
        |steps: &Staircase| typeset(&if steps.bound < 1e-4 { exact(steps.bound) } else { share(steps.bound, 2) });
    let most = 1.04 * staircases.iter().map(|steps| steps.reach.len()).max().unwrap_or(1) as f64;
    let y = Axis::counting("fewest terms *n*", (0.0, most), plot::full_height(canvas));
    let margin = labels::margin(canvas, staircases.iter().map(label));
    let plot = Plot::alone(canvas, top, margin, |ruler| Axis::linear("|*x*|", (0.0, WIDEST), ruler), y);

    plot.shade(canvas, &[0.0, paper.edge().to_f64()], &[most; 2], SHADE)?;
    plot.grid(canvas)?;
    let most_terms = plot.horizontal(canvas, paper.most_terms.into(), BOUND)?;
    let mut labelled = Vec::new();
    for (i, steps) in staircases.iter().enumerate() {
        let starts = [0.0].iter().chain(&steps.reach);
        let x: Vec<_> = starts.zip(&steps.reach).flat_map(|(&from, &to)| [from, to]).collect();
        let n: Vec<_> = (1..=steps.reach.len()).flat_map(|n| [n as f64; 2]).collect();
        // The first is the paper's own bound.
        let colour = i.checked_sub(1).map_or(CLAIMED.colour, |i| theme::ramp(i, staircases.len() - 1));
        let trace = plot.line(canvas, &x, &n, Pen::solid(colour, 0.8))?;
        labelled.push(Curve { text: label(steps), colour, trace, may_share: false });
    }
    plot.axes(canvas)?;
    labels::place(canvas, plot.frame, labelled, &most_terms)
}
