//! Cuts a header between bars into its names, which may have bars of their own.
//!
//! This header has four bars, and only the two that the row has too end a name:
//!
//! ```text
//! x   | approx   | |error|
//! 0.5 | 0.520500 | 1.110e-16
//! ```

use crate::check::read::text::lines::Line;
use crate::check::read::text::separator::{BARS, unquoted};

/// The bars of a table's rows.
pub struct Bars {
    /// How many each row has.
    count: usize,
    /// Where they stand, counted in characters, if that is the same in every row.
    places: Option<Vec<usize>>,
}

impl Bars {
    /// Those of these equally long rows.
    pub fn of<'a>(mut rows: impl Iterator<Item = Line<'a>>) -> Option<Self> {
        let first = places_of_bars(rows.next()?.text);
        let line_up = rows.all(|row| places_of_bars(row.text) == first);
        Some(Self {
            count: first.len(),
            places: line_up.then_some(first),
        })
    }

    /// A name for each column, if the header has more bars than the rows and those that end a name
    /// can be told. They stand over the rows' bars, or else between spaces.
    pub fn names(&self, header: &str) -> Option<Vec<String>> {
        let all = places_of_bars(header);
        if all.len() <= self.count {
            return None;
        }
        let characters: Vec<_> = header.chars().collect();
        let is_space = |at: usize| characters.get(at).is_some_and(|c| c.is_whitespace());
        let mut between_spaces = all.clone();
        between_spaces.retain(|&at| at > 0 && is_space(at - 1) && is_space(at + 1));

        let ways = self.places.iter().chain([&between_spaces]);
        ways.filter(|cuts| cuts.len() == self.count && cuts.iter().all(|at| all.contains(at)))
            .map(|cuts| cut(&characters, cuts))
            .find(|names| !names.iter().any(|name| is_two_names(name)))
    }
}

fn places_of_bars(line: &str) -> Vec<usize> {
    let characters = line.chars().enumerate();
    let bars = characters.filter(|(_, character)| BARS.contains(character));
    bars.map(|(at, _)| at).collect()
}

fn cut(characters: &[char], cuts: &[usize]) -> Vec<String> {
    let starts = [0].into_iter().chain(cuts.iter().map(|at| at + 1));
    let ends = cuts.iter().copied().chain([characters.len()]);
    let name = |(start, end): (usize, usize)| {
        let text: String = characters[start..end].iter().collect();
        unquoted(text.trim())
    };
    starts.zip(ends).map(name).collect()
}

/// As `mine | exact` is, where the rows leave the last column out. `| mine - exact |` is one name.
fn is_two_names(name: &str) -> bool {
    let has_lone_bar = BARS.iter().any(|bar| name.contains(&format!(" {bar} ")));
    has_lone_bar && !name.ends_with(BARS)
}
