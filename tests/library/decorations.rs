//! Labels, a title or a footer may cost a verdict, but do not turn it round.

use crate::helpers::seeded;
use erf_audit::check::{Options, Report, Verdict, check};
use erf_audit::input::Invalid;
use erf_audit::reference::erf;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::strategy::ValueTree;
use proptest::test_runner::TestRunner;

const WORDS: [&str; 16] = [
    "s", "ms", "min", "hour", "FAIL", "PASS", "ok", "A", "run_3", "test1:", "my code", "v1.2",
    "series", "approx", "error", "time",
];
const NOTES: [&str; 8] = [
    "Results",
    "n = 14",
    "14 terms",
    "Table 1: erf",
    "Max error: 2.2e-16",
    "Elapsed time: 0.012 s",
    "took 0.12 seconds",
    "5 of 5 passed",
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Form {
    Separated(&'static str),
    Aligned,
    Markdown,
    /// `x = 0.5, y = 0.52`, with this sign.
    Named(&'static str),
    Call,
    Arrow,
    Tuples,
    Array,
}

const FORMS: [Form; 13] = [
    Form::Separated(","),
    Form::Separated(";"),
    Form::Separated("\t"),
    Form::Separated(" "),
    Form::Aligned,
    Form::Markdown,
    Form::Named(" = "),
    Form::Named("="),
    Form::Named(": "),
    Form::Call,
    Form::Arrow,
    Form::Tuples,
    Form::Array,
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Values {
    Right,
    TooLarge,
    Zeros,
    WrongInFirstRow,
    WrongInLastRow,
}

/// A plain table, and what decorates it.
#[derive(Clone, Debug)]
struct Case {
    form: Form,
    has_header: bool,
    /// Whether a column with the true erf comes before the values.
    has_exact: bool,
    heading: &'static str,
    values: Values,
    rows: usize,
    /// A label for each row, or none.
    labels: Vec<&'static str>,
    /// The column before which the labels stand. Forms without columns have them in front if this is
    /// 0, and otherwise at the end.
    place: usize,
    title: Option<&'static str>,
    footer: Option<&'static str>,
}

impl Case {
    fn value(&self, row: usize, x: f64) -> f64 {
        match self.values {
            Values::TooLarge => 1.5 * erf(x),
            Values::Zeros => 0.0,
            Values::WrongInFirstRow if row == 0 => erf(x) / 2.0,
            Values::WrongInLastRow if row + 1 == self.rows => erf(x) / 2.0,
            _ => erf(x),
        }
    }

    fn has_columns(&self) -> bool {
        matches!(
            self.form,
            Form::Separated(_) | Form::Aligned | Form::Markdown
        )
    }

    /// The cells of a row, each with its heading.
    fn cells(&self, row: usize) -> Vec<(&str, String)> {
        let x = (row + 1) as f64 / 4.0;
        let mut cells = vec![("x", format!("{x:.2}"))];
        if self.has_exact {
            cells.push(("exact", format!("{:.6}", erf(x))));
        }
        cells.push((self.heading, format!("{:.6}", self.value(row, x))));
        if let Some(&label) = self.labels.get(row).filter(|_| self.has_columns()) {
            cells.insert(self.place.min(cells.len()), ("kind", label.into()));
        }
        cells
    }

    fn line(&self, row: usize, cells: &[(&str, String)]) -> String {
        let each = |spell: &dyn Fn(&str, &str) -> String| -> Vec<_> {
            cells.iter().map(|(name, cell)| spell(name, cell)).collect()
        };
        let bare = each(&|_, cell| cell.into());
        let named = |sign: &str| each(&|name, cell| format!("{name}{sign}{cell}"));
        match self.form {
            Form::Separated(separator) => bare.join(separator),
            Form::Aligned => each(&|_, cell| format!("{cell:10}")).concat(),
            Form::Markdown => format!("| {} |", bare.join(" | ")),
            Form::Named(sign) => named(sign).join(", "),
            Form::Call => {
                let call = format!("erf({}) = {}", bare[0], bare[1]);
                [&[call], &named(" = ")[2..]].concat().join(", ")
            }
            Form::Arrow => format!("{} -> {}", bare[0], bare[1..].join(" ")),
            Form::Tuples => format!("({})", bare.join(", ")),
            Form::Array => {
                let opening = if row == 0 { "[" } else { " " };
                let closing = if row + 1 == self.rows { "]" } else { "" };
                format!("{opening}[{}]{closing}", bare.join(" "))
            }
        }
    }

    fn text(&self) -> String {
        let mut lines = Vec::from_iter(self.title.map(String::from));
        if self.has_header && self.has_columns() {
            let names = self
                .cells(0)
                .into_iter()
                .map(|(name, _)| (name, name.into()));
            lines.push(self.line(0, &names.collect::<Vec<_>>()));
        }
        for row in 0..self.rows {
            let line = self.line(row, &self.cells(row));
            lines.push(match self.labels.get(row) {
                Some(label) if !self.has_columns() && self.place == 0 => format!("{label} {line}"),
                Some(label) if !self.has_columns() => format!("{line} {label}"),
                _ => line,
            });
        }
        lines.extend(self.footer.map(String::from));
        lines.join("\n")
    }

    fn check(&self) -> Result<Report, Invalid> {
        let mut options = Options::default();
        options.bound = "0.33%".parse().ok();
        check(self.text().as_bytes(), &options)
    }
}

prop_compose! {
    fn labels(rows: usize)(
        words in proptest::collection::vec(select(&WORDS[..]), rows),
        pattern in 0..5,
    ) -> Vec<&'static str> {
        let label = |row: usize| match pattern {
            0 => None,
            1 => Some(words[row]),
            2 => Some(words[usize::from(row == 0)]),
            3 => Some(words[usize::from(row + 1 == rows)]),
            _ => Some(words[0]),
        };
        (0..rows).filter_map(label).collect()
    }
}

fn notes() -> impl Strategy<Value = Option<&'static str>> {
    proptest::option::weighted(0.4, select([&WORDS[..], &NOTES].concat()))
}

prop_compose! {
    fn cases()(rows in 4usize..9)(
        rows in Just(rows),
        form in select(&FORMS[..]),
        (has_header, has_exact) in any::<(bool, bool)>(),
        heading in select(&["y", "mine", "approx"][..]),
        values in prop_oneof![
            3 => Just(Values::Right),
            1 => Just(Values::TooLarge),
            1 => Just(Values::Zeros),
            1 => Just(Values::WrongInFirstRow),
            1 => Just(Values::WrongInLastRow),
        ],
        labels in labels(rows),
        place in select(&[0, 0, 1, 2, 3, 3][..]),
        title in notes(),
        footer in notes(),
    ) -> Case {
        Case { form, has_header, has_exact, heading, values, rows, labels, place, title, footer }
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn no_decoration_turns_a_verdict_round(case in cases()) {
        let (due, opposite) = if case.values == Values::Right {
            (Verdict::Yes, Verdict::No)
        } else {
            (Verdict::No, Verdict::Yes)
        };
        let plain = Case { labels: Vec::new(), title: None, footer: None, ..case.clone() };
        // Without a heading, zeros beside the function may be its errors.
        let may_be_errors = case.values == Values::Zeros && case.has_exact;
        let verdict = plain.check().unwrap().verdict.unwrap();
        prop_assert!(verdict == due || may_be_errors && verdict == Verdict::CannotTell, "\n{}", plain.text());

        if let Ok(report) = case.check() {
            prop_assert_ne!(report.verdict, Some(opposite), "\n{}\n{}", case.text(), report.understood);
        }
    }
}

#[test]
fn few_right_tables_are_refused_for_their_decorations() {
    // Most have a label such as `s` after their values, which makes them times.
    const MOST_REFUSED: usize = 270;
    let mut runner = TestRunner::new(seeded(1));
    let right_case = |_| Case {
        values: Values::Right,
        ..cases().new_tree(&mut runner).unwrap().current()
    };
    let all = (0..2000).map(right_case);
    let refused = all.filter(|case| case.check().is_err()).count();
    assert!(refused <= MOST_REFUSED, "{refused} of 2,000 are refused");
}
