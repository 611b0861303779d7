//! Whether a line that was not read as a row may be one. A program may flag a row in which it fails in
//! any way, so we list the numbers that are harmless, and doubt the rest.

use super::line_start::{SUMMARIES, is_count, starts_with_amount};
use crate::check::read::clues::heading_claim::mentions_function;
use crate::check::read::clues::heading_role::Role;
use crate::check::read::text::lines::after_comment_sign;
use crate::check::read::text::separator::{FIELDS_TRIED, start_of};
use crate::check::read::text::time;
use crate::check::read::text::tokens::{Sort, Token, tokens};
use crate::check::read::text::word_list::is_in;
use crate::check::signs::Headed;
use crate::check::table::Cell;

/// The words before a time that has no unit.
const TIMES: &str = "time elapsed runtime duration took";
/// The words before a setting, before the number of a title, and before an interval in brackets.
const SETTINGS: &str = "h dx step steps stepsize size spacing tol tolerance eps epsilon bound threshold \
    n mu sigma xmin xmax";
const TITLES: &str = "exercise problem question task part homework hw assignment lab example chapter \
    section table figure fig equation eq version v python";
const INTERVALS: &str = "on in over interval range domain linspace arange seq";

/// Where a line stands.
#[derive(Clone, Copy, PartialEq)]
pub enum Place {
    AboveRows,
    /// Anywhere below the first row.
    Below,
}

impl Place {
    pub fn below_if(has_row_above: bool) -> Self {
        if has_row_above {
            Self::Below
        } else {
            Self::AboveRows
        }
    }
}

/// `row` is the text of a row nearby, and may be empty.
pub fn may_be_row(line: &str, row: &str, place: Place) -> bool {
    // Fortran prints stars for a value that does not fit.
    let line = line.replace("****", " None ");
    let mut own: Vec<_> = tokens(&line).take(FIELDS_TRIED).collect();
    if own.len() == FIELDS_TRIED {
        return line.contains(char::is_numeric);
    }
    if !own.iter().any(Token::is_number) {
        return false;
    }
    let mut in_row: Vec<_> = tokens(start_of(row)).take(FIELDS_TRIED).collect();
    hide(&mut in_row, is_amount);
    if place == Place::AboveRows {
        hide(&mut own, is_in_title);
    }
    hide(&mut own, is_amount);
    let has_label_of_row = starts_with_amount(&line) && starts_with_amount(row);
    if has_label_of_row || starts_with_x(&own, &in_row) || has_pattern_of(&own, &in_row) {
        return true;
    }
    hide(&mut own, is_in_summary);
    let numbers = own.iter().filter(|token| token.is_number()).count();
    let is_comment = after_comment_sign(line.trim_start()).is_some();
    own.iter().any(|token| token.sort == Sort::Decimal)
        || (0..own.len()).any(|i| own[i].is_number() && is_called_x(&own, i))
        || has_pattern(&own, &[true, true])
        || is_comment && place == Place::Below && numbers >= 2
}

/// Makes a word of each number that is harmless.
fn hide(tokens: &mut [Token<'_>], is_harmless: fn(&[Token<'_>], usize) -> bool) {
    let as_found = tokens.to_vec();
    for (i, token) in tokens.iter_mut().enumerate() {
        if token.is_number() && is_harmless(&as_found, i) {
            token.sort = Sort::Word;
        }
    }
}

/// The text of the token before the i-th, in lower case. A setting may have "of", as in `steps of 0.25`.
fn word_before(tokens: &[Token<'_>], i: usize) -> String {
    let before = tokens[..i].iter().rfind(|token| token.text != "of");
    before.map_or(String::new(), |token| token.text.to_lowercase())
}

/// As in `x = 3`, `failed at 3` and `erf(3)`.
fn is_called_x(tokens: &[Token<'_>], i: usize) -> bool {
    let name = word_before(tokens, i);
    let is_argument = tokens[i].marks.starts_with('(') && mentions_function(&name);
    is_argument || name == "at" || Role::of(&name) == Role::X
}

/// A time or a count, or at the start of a line a percentage or the number of a title.
fn is_amount(tokens: &[Token<'_>], i: usize) -> bool {
    let token = &tokens[i];
    let is_time =
        time::after_unit(token.after()).is_some() || is_in(TIMES, &word_before(tokens, i));
    let is_amount = || token.after().starts_with('%') || starts_with_amount(token.onwards);
    let starts_line = i == 0 && token.sort == Sort::Whole && is_amount();
    is_count(token.onwards) || starts_line || is_time && !is_called_x(tokens, i)
}

/// A setting, the number of a title, or a part of an interval.
fn is_in_title(tokens: &[Token<'_>], i: usize) -> bool {
    let name = word_before(tokens, i);
    let is_alone = matches!(tokens, [_, number] if i == 1 && number.marks.contains('='));
    let is_other_setting =
        is_alone && !is_called_x(tokens, i) && Headed::of(&name) != Headed::Values;
    is_in(SETTINGS, &name) || is_other_setting || is_in(TITLES, &name) || is_in_interval(tokens, i)
}

/// As in `on [0, 2.5]`, `0 to 2.5`, `0 <= x <= 2.5` and `x = 0:0.5:2.5`.
fn is_in_interval(tokens: &[Token<'_>], i: usize) -> bool {
    let is_no_number = |token: &Token<'_>| !token.is_number();
    let start = tokens[..i].iter().rposition(is_no_number);
    let start = start.map_or(0, |word| word + 1);
    let length = tokens[start..].iter().position(is_no_number);
    let run = &tokens[start..length.map_or(tokens.len(), |length| start + length)];
    let is_introduced =
        is_in(INTERVALS, &word_before(tokens, start)) && run[0].marks.contains(['[', '(']);
    let follows_colon = |token: &Token<'_>| [":", ":-"].contains(&token.marks);
    let is_range =
        run.len() == 3 && run[0].marks.contains('=') && run[1..].iter().all(follows_colon);

    let are_ends = |three: &[Token<'_>]| {
        let is_x_between = three[1].text == "x" && three[1].marks.trim().starts_with(['<', '≤']);
        three[0].is_number() && three[2].is_number() && (three[1].text == "to" || is_x_between)
    };
    let around = &tokens[i.saturating_sub(2)..tokens.len().min(i + 3)];
    is_introduced && run.len() >= 2 || is_range || around.windows(3).any(are_ends)
}

/// Whether a number follows a word such as `Max`, or a count that starts the line. An x does so only in
/// a summary of errors, and not in `max iterations reached at x = 2.5`.
fn is_in_summary(tokens: &[Token<'_>], i: usize) -> bool {
    let sums_up = |token: &Token<'_>| is_in(SUMMARIES, &token.text.to_lowercase());
    // In `0.5 min 0.52`, the word is a label.
    let may_sum_up = !starts_with_amount(tokens[0].onwards);
    let word = tokens[..i].iter().position(sums_up).filter(|_| may_sum_up);
    let Some(start) = word.or(is_count(tokens[0].onwards).then_some(1)) else {
        return false;
    };
    let mut words = tokens[..i].iter().skip(start + 1);
    !is_called_x(tokens, i) || words.any(|word| Headed::of(word.text) == Headed::Errors)
}

/// Whether a number starts the line, or follows as many labels as the `row` has.
fn starts_with_x(line: &[Token<'_>], row: &[Token<'_>]) -> bool {
    let Some(at) = line.iter().position(Token::is_number) else {
        return false;
    };
    let has_sign = |tokens: &[Token<'_>], sign: char| {
        tokens[..=at].iter().any(|token| token.marks.contains(sign))
    };
    let has_labels = || {
        let has_new_colon = has_sign(line, ':') && !has_sign(row, ':');
        !has_new_colon && !has_sign(line, '=')
    };
    at == 0 && !is_far_key(&line[0], row)
        || row.iter().position(Token::is_number) == Some(at) && at > 0 && has_labels()
}

/// Whether a whole number before a colon is far from those of the `row`, as in `14: terms used`.
fn is_far_key(number: &Token<'_>, row: &[Token<'_>]) -> bool {
    let size = |token: &Token<'_>| Cell::parse(token.text).value;
    let is_near = |token: &Token<'_>| (size(token) - size(number)).abs() <= 1.0;
    let is_far = row
        .split_last()
        .is_some_and(|(_, others)| !others.iter().any(is_near));
    number.sort == Sort::Whole && number.after().starts_with(':') && is_far
}

/// Whether a line would be like the `row` without its first or last words. An aside does not count, as in
/// `Mean error: 0.003 (0.3%)`.
fn has_pattern_of(line: &[Token<'_>], row: &[Token<'_>]) -> bool {
    let mut pattern = Vec::from_iter(row.iter().map(Token::is_number));
    pattern.drain(..row.iter().position(Token::is_number).unwrap_or(0));
    while pattern.pop_if(|is_number| !*is_number).is_some() {}
    if pattern.len() < 2 {
        pattern = vec![true, true];
    }
    let is_aside = |token: &Token<'_>| token.marks.contains(['(', '[', '@', '±', '/', '=', ':']);
    line.chunk_by(|_, next| !is_aside(next))
        .any(|part| has_pattern(part, &pattern))
}

/// `pattern` says which tokens are numbers. A date such as `1 2026` has no row's, since a whole value is 0 or ±1.
fn has_pattern(line: &[Token<'_>], pattern: &[bool]) -> bool {
    let is_entry = |token: &Token<'_>| token.sort != Sort::Word;
    let may_be_value = |token: &Token<'_>| {
        is_entry(token) && (token.sort != Sort::Whole || ["0", "1"].contains(&token.text))
    };
    line.windows(pattern.len()).any(|stretch| {
        stretch.iter().map(is_entry).eq(pattern.iter().copied())
            && stretch[1..].iter().any(may_be_value)
    })
}
