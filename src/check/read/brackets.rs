//! Rows in brackets: NumPy's `print` and `repr`, Python's lists and tuples, and the braces of C and
//! Mathematica.

use super::lines::{Line, content};
use super::rectangle::{Rectangle, of_variables};
use super::{Input, LOOKAHEAD, Reading};
use crate::check::table::Cell;
use crate::input::Invalid;

const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];
/// The most numbers that the titles above the first bracket may hold.
const TITLE_NUMBERS: usize = 3;

/// The words and numbers of a line, and each bracket and semicolon by itself.
fn tokens(text: &str) -> impl Iterator<Item = &str> {
    let is_mark = |c: char| OPENING.contains(&c) || CLOSING.contains(&c) || c == ';';
    let is_gap = |c: char| c.is_whitespace() || c == ',' || c == '=';
    let mut rest = text;
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(is_gap);
        let length = match rest.chars().next()? {
            first if is_mark(first) => 1,
            // NumPy wraps a single number in its type.
            _ if rest.starts_with("np.float") => rest.find(')').map_or(rest.len(), |end| end + 1),
            _ => rest.find(|c| is_mark(c) || is_gap(c)).unwrap_or(rest.len()),
        };
        let token;
        (token, rest) = rest.split_at(length);
        Some(token)
    })
}

fn is_value(token: &str) -> bool {
    Cell::parse(token).is_value()
}

/// Whether a line's first numbers are two in a row just inside a bracket.
fn opens_row(line: &Line<'_>) -> bool {
    let start: Vec<_> = tokens(line.text).take(12).collect();
    let first = start
        .iter()
        .position(|token| is_value(token))
        .filter(|&first| first > 0);
    // An accountant's (0,52) is one negative number.
    let is_negative = |first: usize| {
        line.text
            .contains(&format!("({},{})", start[first], start[first + 1]))
            && !line.text.contains('.')
    };
    first.is_some_and(|first| {
        start[first - 1].starts_with(OPENING)
            && start.get(first + 1).is_some_and(|next| is_value(next))
            && !is_negative(first)
    })
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let first = input.head.iter().position(opens_row)?;
    // Numbers outside the brackets make this a title, a note or a call, in a table of another form.
    let (mut depth, mut above) = (0, 0);
    let all = input
        .head
        .iter()
        .flat_map(|line| tokens(line.text).map(move |token| (line, token)));
    for (line, token) in all.take(10 * LOOKAHEAD) {
        depth += i32::from(token.starts_with(OPENING)) - i32::from(token.starts_with(CLOSING));
        if depth == 0 && is_value(token) {
            above += 1;
            if line.number >= input.head[first].number || above > TITLE_NUMBERS {
                return None;
            }
        }
    }
    Some(
        variables(input.text, input.head[first].number)
            .and_then(|all| of_variables(all, "rows in brackets", input.asked)),
    )
}

/// Each innermost bracket is a row. A name before a bracket, as in `y = [`, starts another
/// variable.
fn variables(text: &str, first_line: usize) -> Result<Vec<Rectangle>, Invalid> {
    let (mut variables, mut variable) = (Vec::new(), Rectangle::named(None, first_line));
    let (mut depth, mut start, mut last) = (0usize, 0, first_line);
    for line in content(text) {
        let name = line
            .text
            .split_once(['=', ':'])
            .map(|(name, _)| name.trim())
            .filter(|name| !name.contains(OPENING));
        if let Some(name) = name.filter(|_| depth == 0 && line.text.contains(OPENING)) {
            variables.push(std::mem::replace(
                &mut variable,
                Rectangle::named(Some(name), line.number),
            ));
            start = 0;
        }
        for token in tokens(line.text) {
            match token {
                "[" | "{" | "(" => depth += 1,
                "]" | "}" | ")" | ";" => {
                    depth = depth.saturating_sub(usize::from(token != ";"));
                    if variable.cells.len() > start {
                        variable.end_row(start, line.number)?;
                        start = variable.cells.len();
                    }
                }
                "..." => {
                    let cause = "stands for values that the print-out left out; export them all, \
                        as with numpy.savetxt";
                    return Err(line.fault(token, cause));
                }
                _ if depth == 0 || line.number < first_line => {}
                // As in `array([0.5], dtype=float32)`.
                _ if variable.cells.len() == start
                    && token.starts_with(char::is_alphabetic)
                    && !is_value(token) => {}
                _ => variable.cells.push(line.value(token)?),
            }
        }
        last = line.number;
    }
    if variable.cells.len() > start {
        return Err(Invalid(format!(
            "line {last}: the text ends inside a bracket, so it may have been cut short"
        )));
    }
    variables.push(variable);
    Ok(variables)
}
