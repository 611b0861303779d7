//! The fewest terms against |x|, with the paper's interval and its largest n marked.

use super::axis::Axis;
use super::legend::{self, Key};
use super::lettering::typeset;
use super::plot::{Frame, Plot};
use super::theme::Pen;
use super::{BELOW, HEIGHT, canvas, theme};
use crate::paper::Paper;
use crate::study::{Study, WIDEST};
use crate::wording::{exact, share};
use anyhow::Result;

/// Dashes would blur the steps, so the staircases differ in width as well as in colour.
fn pen(i: usize) -> Pen {
    Pen::solid(theme::curve(i).colour, [1.9, 1.4, 1.0, 0.7][i % 4])
}

pub(super) fn draw(study: &Study) -> Result<String> {
    let (paper, staircases) = (Paper::default(), &study.terms_needed);
    let label = |bound: f64| typeset(&if bound < 1e-4 { exact(bound) } else { share(bound, 2) });
    let mut entries: Vec<_> = (staircases.iter().enumerate())
        .map(|(i, steps)| (Key::Line(pen(i)), format!("error \u{2264} {}", label(steps.bound))))
        .collect();
    entries.push((Key::Shade, format!("the paper\u{2019}s interval, |*x*| \u{2264} {}", paper.edge())));
    entries.push((Key::Line(theme::BOUND), format!("*n* = {}", paper.most_terms)));
    let most = 1.04 * staircases.iter().map(|steps| steps.reach.len()).max().unwrap_or(1) as f64;

    canvas::draw("Terms needed against the size of x", HEIGHT, |canvas| {
        let frame = Frame::across(legend::draw(canvas, &entries)?, HEIGHT - BELOW);
        let plot = Plot {
            frame,
            x: Axis::linear("|*x*|", (0.0, WIDEST), frame.width, 35.0),
            y: Axis::counting("fewest terms *n* for this relative error", (0.0, most), frame.height, 18.0),
        };
        plot.shade(canvas, &[0.0, paper.edge().to_f64()], &[most, most])?;
        plot.axes(canvas)?;
        plot.horizontal(canvas, paper.most_terms.into(), theme::BOUND)?;
        for (i, steps) in staircases.iter().enumerate() {
            let starts = [0.0].iter().chain(&steps.reach);
            let x: Vec<_> = starts.zip(&steps.reach).flat_map(|(&from, &to)| [from, to]).collect();
            let n: Vec<_> = (1..=steps.reach.len()).flat_map(|n| [n as f64; 2]).collect();
            plot.line(canvas, &x, &n, pen(i))?;
        }
        Ok(())
    })
}
