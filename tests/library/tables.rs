//! The reader of `check`: every form of a table reads the same, and nothing makes it panic.

use crate::helpers::{kinds, refusal, rows, seeded, worded};
use erf_audit::check::{DoubtKind, Options, Report, check};
use proptest::prelude::*;
use proptest::sample::select;

const CLEAN: &str = include_str!("../data/tables/clean.csv");

fn read(text: &str) -> Report {
    check(text.as_bytes(), &Options::default())
        .unwrap_or_else(|error| panic!("{error} in:\n{text}"))
}

/// Everything but the names.
fn result(report: &Report) -> String {
    let columns = report.columns.iter().map(|c| {
        (
            c.max_rel_error,
            c.x_at_max,
            c.max_abs_error,
            c.identity,
            c.graded,
        )
    });
    format!("{} rows: {:?}", report.rows, columns.collect::<Vec<_>>())
}

/// The clean table's rows, each through `row(index, x, value)`.
fn rewritten(row: impl Fn(usize, &str, &str) -> String) -> String {
    rows(CLEAN)
        .enumerate()
        .map(|(i, cells)| row(i, cells[0], cells[1]) + "\n")
        .collect()
}

fn spell(number: f64, style: u8) -> String {
    match style {
        0 => format!("{number}"),
        1 => format!("{number:?}"),
        2 => format!("{number:+.16E}"),
        3 => format!("{number:.17e}").replace('e', "D"),
        4 => format!("{number:?}").replace('-', "\u{2212}"),
        _ => format!("{number:.20}").replacen("0.", ".", 1),
    }
}

fn encode(text: &str, encoding: u8) -> Vec<u8> {
    let marked = format!("\u{feff}{text}");
    match encoding {
        0 => text.into(),
        1 => marked.into(),
        2 => marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        3 => marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        _ => text
            .replace('\u{2212}', "-")
            .chars()
            .map(|c| c as u8)
            .collect(),
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn a_table_in_any_form_reads_back_the_same(
        separator in select(&[",", ", ", ";", "\t", " ", "    "][..]),
        line_end in select(&["\n", "\r\n", "\r"][..]),
        (style, encoding) in (0u8..6, 0u8..5),
        header in select(&[None, Some(["x", "series"]), Some(["X", "Näherung"]), Some(["t", "Y"])][..]),
        [comma, quoted, indexed, x_last, transposed, title, comment, blanks, trailing] in any::<[bool; 9]>(),
        skipped in 0usize..16,
    ) {
        // ",25 ,27" is as much a row of comma-separated integers, and is refused as ambiguous.
        prop_assume!(!(comma && style == 5));
        let points: Vec<[f64; 2]> = rows(CLEAN)
            .skip(skipped)
            .map(|row| [row[0].parse().unwrap(), row[1].parse().unwrap()])
            .collect();
        let plain: String = points
            .iter()
            .map(|[x, value]| format!("{x},{value}\n"))
            .collect();

        let quote = |text: String| {
            if quoted || comma && separator.contains(',') {
                format!("\"{text}\"")
            } else {
                text
            }
        };
        let number = |value: f64| spell(value, style).replace('.', if comma { "," } else { "." });
        let mut table: Vec<Vec<String>> = header
            .iter()
            .map(|names| names.map(String::from).to_vec())
            .collect();
        table.extend(points.iter().map(|point| point.map(number).to_vec()));
        for (i, row) in table.iter_mut().enumerate() {
            if x_last {
                row.reverse();
            }
            if indexed {
                row.insert(
                    0,
                    if i == 0 && header.is_some() {
                        "index".into()
                    } else {
                        i.to_string()
                    },
                );
            }
        }
        if transposed {
            table = (0..table[0].len())
                .map(|i| table.iter().map(|row| row[i].clone()).collect())
                .collect();
        }
        let end = if trailing { separator } else { "" };
        let mut lines: Vec<_> = table
            .into_iter()
            .map(|row| {
                row.into_iter()
                    .map(quote)
                    .collect::<Vec<_>>()
                    .join(separator)
                    + end
            })
            .collect();
        if comment {
            lines.insert(1, "% 2 3, 4; a remark".into());
        }
        if blanks {
            lines.insert(1, separator.into());
            lines.push(String::new());
        }
        if title {
            lines.insert(
                0,
                "Results of the run with n = 14, as computed on Monday".into(),
            );
        }

        let text = lines.join(line_end);
        let report = check(&encode(&text, encoding), &Options::default());
        prop_assert_eq!(
            report.as_ref().map(result),
            Ok(result(&read(&format!("x,y\n{plain}")))),
            "{}",
            text
        );
    }

    #[test]
    fn no_bytes_make_it_panic(bytes: Vec<u8>) {
        prop_assert!(!check(&bytes, &Options::default()).is_ok_and(|report| report.rows == 0));
    }

    #[test]
    fn no_jumble_of_table_parts_makes_it_panic(
        parts in prop::collection::vec(select(&[
            "x", "0", "1", "2", "0.5", "-2.5", "0,52", "1e308", "1e-320", "0e999", "e", "NaN", "NA", "#N/A", "#", "%", "\"", "é", "\u{a0}",
            ",", ",", ",", ";", "\t", " ", "|", "\n", "\n", "\n", "\r", "1,0.8\n", "0.5;0.52;", "(", ")",
        ][..]), 0..30),
        x in select(&[None, None, Some("2"), Some("x")][..]),
    ) {
        let mut options = Options::default();
        (options.x, options.bound) = (x.map(String::from), "1%".parse().ok());
        match check(parts.concat().as_bytes(), &options) {
            Ok(report) => prop_assert!(report.rows > 0 && !report.columns.is_empty()),
            Err(error) => prop_assert_eq!(error.to_string().lines().count(), 1),
        }
    }
}

#[test]
fn what_particular_programs_write_reads_as_the_clean_table() {
    let body = rewritten(|_, x, y| format!("{x},{y}"));
    let across = |cell: usize| {
        rows(CLEAN)
            .map(|row| format!(",{}", row[cell]))
            .collect::<String>()
    };
    let numbered = |prefix: &str| (0..21).map(|i| format!(",{prefix}{i}")).collect::<String>();
    for text in [
        // R: write.table, write.csv2, and write.csv of rbind.
        format!(
            "\"x\" \"y\"\n{}",
            rewritten(|i, x, y| format!("\"{}\" {x} {y}", i + 1))
        ),
        format!(
            "\"\";\"x\";\"y\"\n{}",
            rewritten(|i, x, y| format!("\"{}\";{x};{y}", i + 1).replace('.', ","))
        ),
        format!(
            "\"\"{}\n\"x\"{}\n\"y\"{}\n",
            numbered("V"),
            across(0),
            across(1)
        ),
        // pandas: a bare array with and without its index, x as the index, and transposed.
        format!(",0,1\n{}", rewritten(|i, x, y| format!("{i},{x},{y}"))),
        format!("0,1\n{body}"),
        format!(",series\n{body}"),
        format!("{}\nx{}\nseries{}\n", numbered(""), across(0), across(1)),
        format!("{}\n0{}\n1{}\n", numbered(""), across(0), across(1)),
        format!(
            "| x | y |\n|--:|--:|\n{}",
            rewritten(|_, x, y| format!("| {x} | {y} |"))
        ),
        // Spreadsheets.
        format!(
            "sep=,\nterms,14\ntolerance,0.0033\n\n\"x\",\"series,\nn = 14\"\n{body},\nEnd of table\n"
        ),
        format!(
            "x,series\n[-],[-]\n{}",
            rewritten(|_, x, y| format!("=\"{x}\",'{y}"))
        ),
        format!("x,14\n{body}"),
        format!(
            "name,x,n,y\n{}",
            rewritten(|i, x, y| format!("point {i},{x},14,{y}"))
        ),
        // By hand.
        format!(
            "x    my series\n{}",
            rewritten(|i, x, y| format!(
                "{x}{}{y} # point {i}",
                if i % 3 == 0 { "\t\t" } else { "\t" }
            ))
        ),
        format!("x,y\n{}", body.replacen("\n0.0,", "\nx,y\n0.0,", 1)),
        rewritten(|_, x, y| format!("np.float64({x}),np.float64({y})")),
    ] {
        assert_eq!(result(&read(&text)), result(&read(CLEAN)), "{text}");
    }
}

#[test]
fn spellings_of_a_number_agree() {
    let plain = result(&read("x;y\n-0.5;-0.5205\n1e-101;1.128e-101"));
    for (first, second) in [
        ("-52.05%", "0.1128-100"),
        ("0.5205-", "１.１２８e-101"),
        ("(0,5205)", "1,128E-101"),
        ("-.5205d0", "+1128.Q-104"),
        ("\u{a0}-5205e-4 ", "'1.128e-0101'"),
    ] {
        let x = if first.contains(',') { "-0,5" } else { "-0.5" };
        assert_eq!(
            result(&read(&format!("x;y\n{x};{first}\n1e-101;{second}"))),
            plain,
            "{first} {second}"
        );
    }
}

#[test]
fn broken_and_ambiguous_tables_name_the_place_and_the_cause() {
    for (text, message) in [
        (
            "-2.5,oops\n1,0.84\n2,0.99\n",
            "line 1, column 2: 'oops' is not a number",
        ),
        (
            "x,y\n#VALUE!,0.5\n1,0.84\n2,0.99\n",
            "line 2, column 1 ('x'): '#VALUE!' shows that the computation failed",
        ),
        (
            "x,y\n1,0.84\n2,0.99\nabc,def\n",
            "line 4, column 1 ('x'): 'abc'",
        ),
        (
            "x,y\n1.5+0i,0.84+0i\n2,0.99\n3,1.0\n",
            "line 2, column 1 ('x'): '1.5+0i'",
        ),
        (
            "x;a;b\n1;0,84;8.427.007\n2;0,99;9.953.222\n",
            "line 2, column 3 ('b'): '8.427.007'",
        ),
        ("x,y\n0.5,oops\n", "line 2, column 2 ('y'): 'oops'"),
        (
            "x,a,b\n1,0.84,#NUM!\n2,0.99,#NUM!\n",
            "line 2, column 3 ('b'): '#NUM!'",
        ),
        (
            "x,y\n1,0.84\nNaN,0.5\n",
            "line 3, column 1 ('x'): 'NaN' is not a finite number",
        ),
        (
            "x,y\r\r1,0.84\r2,0.99\r3,0.99,7\r",
            "line 5, column 3: this row has 3 cells",
        ),
        (
            "x a b\n1 0.84 0.84\n2 0.99\n3 1.0 1.0\n",
            "line 3, column 3: this row has 2 cells",
        ),
        (
            "x,y\n1,0.84\nSecond part\n2,0.99\n",
            "line 3, column 1: 'Second part' is not a row",
        ),
        (
            "x;y\n0,5;0,52\n1,5;0.966\n",
            "line 3, column 2 ('y'): '0.966' has another decimal mark",
        ),
        (
            "x,y\n0,5,0,52\n1,5,0,966\n",
            "line 1, column 3: the header ends after 2 names",
        ),
        (
            "0,5,0,52\n1,5,0,966\n2,5,0,999\n3,5,0,999\n4,5,0,999\n",
            "decimal commas",
        ),
        ("x,y\n1,\"0.84\n2,0.99\n3,1.0\n", "line 2, column 2"),
        ("x\n0.5\n1.5\n", "only one column"),
        ("#\n0.5\nNone\n", "only one column"),
        (
            "1,0.1,0.3\n2,0.2,0.7\n3,0.3,0.6\n",
            "column 1 could be x or an index",
        ),
    ] {
        let error = check(text.as_bytes(), &Options::default())
            .map(|report| report.understood)
            .unwrap_err()
            .to_string();
        assert!(error.contains(message), "{text:?} gave {error}");
    }
}

#[test]
fn a_table_in_windows_1252_gets_the_verdict_of_one_in_utf_8() {
    let mut options = Options::default();
    options.bound = "0.33%".parse().ok();
    for (header, line) in [
        ("x;Näherung;Größe des Fehlers", "X;Y;1e-9"),
        ("± § ½\nx  série  méthode", "X  Y  qualité"),
        ("", "x = X, Näherung = Y évalué"),
        ("Größe,erf", "X,W"),
    ] {
        let text = worded(header, line);
        let [theirs, ours] = [4, 0].map(|encoding| {
            let report = check(&encode(&text, encoding), &options).unwrap();
            (result(&report), report.verdict)
        });
        assert_eq!(theirs, ours, "{text}");
    }
}

#[test]
fn a_byte_that_is_lost_outside_a_word_never_passes_and_names_the_encoding() {
    let mut options = Options::default();
    options.bound = "0.33%".parse().ok();
    // In Windows-1252, these are a dash, an ellipsis, a times sign and a no-break space.
    for line in [
        "\u{96}3 \u{96}0",
        "\u{85}",
        "10-3 \u{d7}",
        "3\u{a0}0",
        "x\u{96}3 failed",
    ] {
        for text in [
            worded("x y", "X Y") + line,
            worded(&format!("x y\n{line}"), "X Y"),
        ] {
            match check(&encode(&text, 4), &options) {
                Ok(report) => {
                    assert!(kinds(&report).contains(&DoubtKind::Encoding), "{text}");
                    assert!(!report.understood.contains("UTF-8"));
                }
                Err(error) => assert!(error.to_string().ends_with("save it as UTF-8"), "{error}"),
            }
        }
    }
}

#[test]
fn a_zero_byte_is_refused_wherever_it_stands() {
    let doubles: Vec<_> = [0.5f64, 0.5205]
        .into_iter()
        .flat_map(f64::to_le_bytes)
        .collect();
    assert!(refusal(doubles).starts_with("line 1 holds a zero byte"));
    let far_down = "0.5,0.5205\n".repeat(10_000) + "\0";
    assert!(refusal(far_down).starts_with("line 10001 holds a zero byte"));
}

#[test]
fn utf_16_without_a_mark_gets_advice_on_saving() {
    for to_bytes in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes: Vec<_> = CLEAN.encode_utf16().flat_map(to_bytes).collect();
        assert!(refusal(bytes).ends_with("save it as UTF-8"));
    }
}
