//! `check` on a table that states each row's number of terms.

use crate::{Desk, Said, assert_near, data};
use erf_audit::reference::erf;
use erf_audit::series::erf_terms;
use serde_json::{Value, json};

/// The paper's experiment at five x, with `summed(n)` terms in the rows that state n.
fn experiment(stated: impl IntoIterator<Item = u32>, summed: fn(u32) -> u32) -> String {
    let mut table = String::from("n,x,value\n");
    for n in stated {
        for x in [0.5, 1.0, 1.5, 2.0, 2.5] {
            let value = match summed(n) {
                0 => 0.0,
                terms => erf_terms(x, terms),
            };
            table += &format!("{n},{x},{value:.8}\n");
        }
    }
    table
}

fn checked(table: impl Into<Vec<u8>>, flags: &str) -> Said {
    Desk::new().feed(&format!("check - --bound 0.33% {flags}"), table)
}

fn stated_terms(table: impl Into<Vec<u8>>) -> Value {
    checked(table, "--json").json()["columns"][0]["stated_terms"].take()
}

fn of_each(stated: &Value, key: &str) -> Value {
    let each = stated["each"].as_array().unwrap();
    each.iter().map(|rows| rows[key].clone()).collect()
}

#[test]
fn each_n_gets_its_largest_error_and_its_standing() {
    let stated = stated_terms(data("verdicts/each_n.csv"));
    assert_eq!(of_each(&stated, "terms"), json!([10, 12, 14, 16]));
    assert_eq!(of_each(&stated, "x_at_max"), json!([2.5, 2.5, 2.5, 2.5]));
    assert_eq!(
        of_each(&stated, "bound"),
        json!(["exceeded", "exceeded", "met", "met"])
    );
    // By mpmath.
    let errors = [
        0.07490419750365605,
        0.01794667976263408,
        0.003276479249003613,
        0.0004685345814804281,
    ];
    for (i, error) in errors.into_iter().enumerate() {
        assert_near(&stated["each"][i]["max_rel_error"], error, 1e-11);
    }
    assert_eq!(stated["is_contradicted"], false);

    checked(data("verdicts/each_n.csv"), "").exits(1).says(&[
        "n = 12                1.79467e-2 at x = 2.5",
        "met for           n = 14, 16\n",
        "exceeded for      n = 10, 12\n",
    ]);
}

#[test]
fn terms_other_than_the_stated_ones_are_named() {
    checked(data("verdicts/each_n_one_short.csv"), "")
        .exits(0)
        .says(&["one term fewer than column 'n' says"]);
    for (table, offset, words) in [
        (experiment(1..=20, |n| n - 1), Some(-1), "one term fewer"),
        (experiment(0..=5, |n| n + 1), Some(1), "one term more"),
        (experiment([14], |n| n - 1), Some(-1), "one term fewer"),
        (experiment([8, 12], |n| n - 3), Some(-3), "3 terms fewer"),
        (experiment([8, 12], |n| n / 2), None, "other numbers"),
        (experiment([8, 12], |_| 14), None, "other numbers"),
    ] {
        let stated = stated_terms(table.clone());
        assert_eq!(stated["is_contradicted"], true, "{table}");
        assert_eq!(stated["offset"], json!(offset), "{table}");
        let said = checked(table, "").says(&[words]);
        assert!(!said.out.contains("own number"));
    }
}

#[test]
fn an_n_is_met_only_if_all_its_rows_are_known_to_meet_the_bound() {
    let table = experiment([16, 18], |n| n);
    for (row, standings) in [
        ("", json!(["met", "met"])),
        ("16,2.25,", json!(["undecided", "met"])),
        ("18,,0.5", json!(["met", "undecided"])),
        ("18,2.25,nan", json!(["met", "exceeded"])),
        ("16,0,0.1", json!(["exceeded", "met"])),
        ("20,2.25,", json!(["met", "met", "undecided"])),
    ] {
        let stated = stated_terms(format!("{table}{row}\n"));
        assert_eq!(of_each(&stated, "bound"), standings, "{row}");
    }
    // This row could be of either n.
    assert_eq!(stated_terms(format!("{table},2.25,0.5\n")), Value::Null);
}

#[test]
fn values_with_a_mistake_are_listed_but_not_said_to_have_other_terms() {
    let rows = [4, 8].map(|n| {
        let row = |x: f64| format!("{n},{x},{:.8}\n", 0.9 * erf_terms(x, n));
        [0.5, 1.0, 1.5].map(row).concat()
    });
    let stated = stated_terms(format!("n,x,value\n{}", rows.concat()));
    assert_eq!(of_each(&stated, "graded"), json!([3, 3]));
    assert_eq!(stated["is_contradicted"], false);
}

#[test]
fn neither_an_index_nor_a_reference_gets_a_list() {
    let table = |n: fn(u32) -> u32, value: fn(f64) -> f64| {
        let row = |i: u32| {
            format!(
                "{},{},{}\n",
                n(i),
                f64::from(i) / 4.0,
                value(f64::from(i) / 4.0)
            )
        };
        format!("n,x,value\n{}", String::from_iter((1..=10).map(row)))
    };
    for table in [
        table(|i| i, erf),
        table(|i| i, |x| erf_terms(x, 14)),
        table(|i| i, |x| 0.9 * erf(x)),
        table(|i| 2 + i % 2, erf),
    ] {
        assert_eq!(stated_terms(table.clone()), Value::Null, "{table}");
    }
}

#[test]
fn many_n_take_few_lines_and_the_json_has_them_all() {
    let table = experiment(1..=300, |n| n);
    assert_eq!(
        of_each(&stated_terms(table.clone()), "terms"),
        json!(Vec::from_iter(1..=300))
    );
    let said = checked(table, "").exits(1).says(&[
        "    n = 13 ",
        "    n = 14 ",
        "    n = 300 ",
        "met for           n = 14:300\n",
        "exceeded for      n = 1:13\n",
    ]);
    assert!(said.out.lines().count() < 30, "{}", said.out);
}

/// These are 20 terms of the Maclaurin series. One last digit makes them look like 18 or 19 of ours.
#[test]
fn a_stated_n_is_not_contradicted_by_a_single_digit() {
    let table = "x,taylor,terms\n0,0.0000000,20\n1,0.8427008,20\n2,0.9953222,20\n";
    let column = checked(table, "--json").exits(0).json()["columns"][0].take();
    assert_eq!(column["kind"], "series");
    assert_eq!(column["stated_terms"]["is_contradicted"], false);
}
