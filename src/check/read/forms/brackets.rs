//! Rows in brackets: NumPy's `print` and `repr`, Python's lists and tuples, and the braces of C and
//! Mathematica.

use super::may_be_row::Place;
use super::rectangle::Rectangle;
use super::variables::of_variables;
use super::{Input, Reading};
use crate::check::Skipped;
use crate::check::layout::Form;
use crate::check::read::text::ellipsis::is_ellipsis;
use crate::check::read::text::lines::{LOOKAHEAD, Line, Text, offset};
use crate::check::read::text::shortened;
use crate::check::read::text::tokens::has_decimal;
use crate::check::table::Cell;
use crate::input::Invalid;

const OPENING: [char; 3] = ['[', '{', '('];
const CLOSING: [char; 3] = [']', '}', ')'];
/// The tokens of a line within which its row must open.
const TOKENS_BEFORE_ROW: usize = 12;
/// The tokens of a text by which the form is recognised.
const TOKENS_TRIED: usize = 10 * LOOKAHEAD;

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
        let (token, after) = rest.split_at(length);
        rest = after;
        Some(token)
    })
}

fn is_value(token: &str) -> bool {
    Cell::parse(token).is_value()
}

fn is_word(token: &str) -> bool {
    token.starts_with(char::is_alphabetic) && !is_value(token)
}

/// Whether a line's first numbers are two in a row just inside a bracket.
fn opens_row(line: &Line<'_>) -> bool {
    let start: Vec<_> = tokens(line.text).take(TOKENS_BEFORE_ROW).collect();
    let first_value = start.iter().position(|token| is_value(token));
    let from_before_it = first_value.and_then(|at| start.get(at.checked_sub(1)?..));
    let Some([_, first, second, ..]) = from_before_it.filter(|tokens| starts_row(tokens)) else {
        return false;
    };
    // An accountant's (0,52) is one negative number.
    let is_negative =
        line.text.contains(&format!("({first},{second})")) && !line.text.contains('.');
    let is_interval = [" on [", " in ["]
        .iter()
        .any(|words| line.text.contains(words));
    !is_negative && !is_interval
}

pub fn read<'a>(input: &Input<'a>) -> Option<Result<Reading<'a>, Invalid>> {
    let first_line = input.head.iter().find(|line| opens_row(line))?.number;
    if !are_most_numbers_in_brackets(&input.head, first_line) {
        return None;
    }
    let read = |skipped: &mut Skipped| variables(input.text, first_line, skipped);
    Some(of_variables(read, Form::Brackets, input.asked))
}

/// Where they are not, the brackets are titles, notes or calls, in a table of another form.
fn are_most_numbers_in_brackets(head: &[Line<'_>], first_line: usize) -> bool {
    let mut rows = 0;
    let mut other_lines = 0;
    let mut depth = 0;
    let mut tokens_left = TOKENS_TRIED;
    for line in head {
        let tokens: Vec<_> = tokens(line.text).take(tokens_left).collect();
        tokens_left -= tokens.len();
        let mut outside = 0;
        for token in &tokens {
            depth += i32::from(token.starts_with(OPENING)) - i32::from(token.starts_with(CLOSING));
            outside += usize::from(depth <= 0 && is_value(token));
        }
        if line.number < first_line {
            // A title may have a number.
            other_lines += usize::from(outside > 1);
        } else if outside > 0 {
            other_lines += 1;
        } else {
            rows += tokens.windows(3).filter(|three| starts_row(three)).count();
        }
    }
    rows > other_lines
}

/// Whether tokens start with a bracket and two numbers.
fn starts_row(tokens: &[&str]) -> bool {
    matches!(tokens, [bracket, first, second, ..]
        if bracket.starts_with(OPENING) && is_value(first) && is_value(second))
}

/// Each innermost bracket is a row. A name before a bracket, as in `y = [`, starts another
/// variable.
fn variables(
    text: Text<'_>,
    first_line: usize,
    skipped: &mut Skipped,
) -> Result<Vec<Rectangle>, Invalid> {
    let mut variables = Vec::new();
    let mut open = Variable::new(None, first_line);
    let mut last_line = first_line;
    for line in text.content() {
        let name = name_before_bracket(line.text).filter(|_| open.depth == 0);
        if name.is_some() {
            variables.push(open.rectangle);
            open = Variable::new(name, line.number);
        }
        let is_title = line.number < first_line;
        let starts_outside = open.depth == 0;
        let cells_before = open.rectangle.cells.len();
        let mut unread = Vec::new();
        for token in tokens(line.text) {
            if !open.take(token, &line, is_title)? && unread.len() < TOKENS_BEFORE_ROW {
                unread.push(token);
            }
        }
        let cells = open.rectangle.cells.len() - cells_before;
        if is_title {
            skipped.line(&line, "", Place::AboveRows);
        } else if starts_outside && cells == 0 {
            skipped.note(&line, "", Place::Below);
        } else {
            // One number in brackets is no row, as in `Error: erf(2.5) overflowed`.
            if cells == 0 || cells == 1 && starts_outside && open.depth == 0 {
                skipped.aside(&line, "", Place::Below);
            }
            // The variable's name is not passed over, and `array(` is part of the form.
            let end = |word: &str| offset(line.text, word) + word.len();
            unread.retain(|word| {
                let is_called = line.text[end(word)..].starts_with('(') && !has_decimal(word);
                !is_called && !name.is_some_and(|name| name.contains(word))
            });
            for word in &unread {
                skipped.add_words(line.number, word);
            }
            if let (Some(first), Some(last)) = (unread.first(), unread.last()) {
                skipped.weigh_words(line.number, &line.text[offset(line.text, first)..end(last)]);
            }
        }
        last_line = line.number;
    }
    if open.is_within_row() {
        return Err(Invalid(format!(
            "line {last_line}: the text ends inside a bracket, so it may have been cut short"
        )));
    }
    variables.push(open.rectangle);
    Ok(variables)
}

fn name_before_bracket(text: &str) -> Option<&str> {
    let (name, rest) = text.split_once(['=', ':'])?;
    let is_before_bracket = !name.contains(OPENING) && rest.contains(OPENING);
    is_before_bracket.then_some(name.trim())
}

/// The variable that is being read.
struct Variable {
    rectangle: Rectangle,
    /// How many brackets are open.
    depth: usize,
    /// How many cells there were when the present row began.
    row_start: usize,
}

impl Variable {
    fn new(name: Option<&str>, line: usize) -> Self {
        Self {
            rectangle: Rectangle::named(name, line),
            depth: 0,
            row_start: 0,
        }
    }

    fn is_within_row(&self) -> bool {
        self.rectangle.cells.len() > self.row_start
    }

    /// Takes a bracket or a number, and tells whether the token was one.
    fn take(&mut self, token: &str, line: &Line<'_>, is_title: bool) -> Result<bool, Invalid> {
        match token {
            "[" | "{" | "(" => self.depth += 1,
            "]" | "}" | ")" => {
                self.depth = self.depth.saturating_sub(1);
                self.end_row(line)?;
            }
            ";" => self.end_row(line)?,
            _ if is_ellipsis(token) && (self.depth > 0 || !is_title) => {
                return Err(line.fault(token, &shortened::cause("values")));
            }
            _ if self.depth == 0 || is_title => return Ok(false),
            // As in `array([0.5], dtype=float32)`.
            _ if !self.is_within_row() && is_word(token) => return Ok(false),
            _ => self.rectangle.cells.push(line.value(token)?),
        }
        Ok(true)
    }

    fn end_row(&mut self, line: &Line<'_>) -> Result<(), Invalid> {
        if self.is_within_row() {
            self.rectangle.end_row(self.row_start, line.number)?;
            self.row_start = self.rectangle.cells.len();
        }
        Ok(())
    }
}
