use crate::helpers::{rows, seeded};
use erf_audit::input::{Bound, Decimal, Range, Terms};
use erf_audit::proof::{Proof, Statement, Verdict, max_errors};
use proptest::prelude::*;

fn prove(terms: u32, range: &str, bound: &str, digits: u32) -> Proof {
    Statement::new(terms, range.parse().unwrap(), bound.parse().unwrap())
        .unwrap()
        .prove(digits)
        .unwrap()
}

fn decimal(text: &str) -> Decimal {
    Decimal::parse(text).unwrap()
}

fn encloses(proof: &Proof, truth: &str) -> bool {
    proof.max_error.lower <= decimal(truth) && decimal(truth) <= proof.max_error.upper
}

#[test]
fn enclosures_and_upper_bounds_hold_mpmaths_values() {
    for row in rows(include_str!("../data/max_rel_error.csv")) {
        let range = format!("-{}:0.01", row[0]);
        let proof = prove(row[1].parse().unwrap(), &range, "0.33%", 40);
        assert!(encloses(&proof, row[2]), "{row:?}");
        assert_eq!(proof.worst_x.to_string(), format!("-{}", row[0]));

        let bound = max_errors(
            &format!("{},1200", row[1]).parse().unwrap(),
            &range.parse().unwrap(),
        )[0];
        assert!(decimal(&format!("{bound:e}")) >= decimal(row[2]), "{row:?}");
        assert_eq!(bound, row[2].parse::<f64>().unwrap().next_up(), "{row:?}");
    }
}

#[test]
fn a_thousand_digits_are_all_right() {
    let truth = include_str!("../data/r14_1050_digits.txt");
    let proof = prove(14, "-2.5:2.5", "0.33%", 1000);
    assert_eq!(
        proof.max_error.lower.to_string(),
        truth[.."0.00".len() + 1000]
    );
    assert!(encloses(&proof, truth));
}

#[test]
fn bounds_on_either_side_of_the_maximum_are_told_apart() {
    let verdict = |bound: &str| prove(14, "-2.5:2.5", bound, 3).verdict;
    assert_eq!(verdict("0.00327647924900361291573"), Verdict::Refuted);
    assert_eq!(verdict("0.00327647924900361291574"), Verdict::Holds);
    let below = &include_str!("../data/r14_1050_digits.txt")[..302];
    assert_eq!(verdict(below), Verdict::Refuted);
    assert_eq!(verdict(&format!("{}9", &below[..301])), Verdict::Holds);
}

#[test]
fn fewest_terms_widest_x_and_margin_match_mpmath() {
    for (x, fewest) in [
        ("1", 5),
        ("2", 11),
        ("2.5", 14),
        ("3", 19),
        ("4", 28),
        ("6", 54),
    ] {
        assert_eq!(
            prove(14, &format!("0:{x}"), "0.33%", 5).fewest_terms,
            Some(fewest)
        );
    }
    assert_eq!(prove(1, "0:40", "1e-300", 5).fewest_terms, Some(3297));
    let widest = |terms, bound| {
        prove(terms, "0:1", bound, 5)
            .widest_x
            .map(|x| x.to_string())
    };
    assert_eq!(widest(14, "0.33%").unwrap(), "2.50101042815020");
    assert_eq!(widest(20, "0.33%").unwrap(), "3.21051041040392");
    assert_eq!(widest(1700, "0.33%").unwrap(), "39.8824484182270");
    assert_eq!(widest(1, "1e-300").unwrap(), "1.22474487139158e-150");
    assert_eq!(widest(5000, "0.33%"), None);
    assert_eq!(
        prove(14, "-2.5:2.5", "0.33%", 5).margin.to_string(),
        "2.35207e-5"
    );
    assert_eq!(
        prove(13, "-2.5:2.5", "0.33%", 5).margin.to_string(),
        "0.00461894"
    );
}

#[test]
fn the_limits_are_within_reach() {
    for (terms, range, truth) in [
        (
            5000,
            "-40:40",
            "1.053175903125479705471620112861843479802e-1000",
        ),
        (
            5000,
            "0:39.999999999999999",
            "1.053175903125300614475853406283235107652e-1000",
        ),
        (
            5000,
            "0:1e-30",
            "2.96369174293945799937373957781811963739e-316328",
        ),
        (
            1700,
            "0:39.123456789012345678901234567891",
            "0.00001037948871828271883329886320387711589736",
        ),
    ] {
        assert!(
            encloses(&prove(terms, range, "0.33%", 30), truth),
            "{range}"
        );
    }
    let all_but_one = prove(1, "0:40", "100%", 4);
    assert_eq!(all_but_one.verdict, Verdict::Holds);
    assert_eq!(
        [all_but_one.max_error.lower, all_but_one.max_error.upper].map(|end| end.to_string()),
        ["0.9999", "1.000"]
    );
    assert_eq!(
        max_errors(&"1,5000".parse().unwrap(), &"0:40".parse().unwrap()),
        [1.0, 5e-324]
    );
}

#[test]
fn values_past_the_limits_are_refused() {
    for range in [
        "0:1e-31",
        "0:40.000000000000000000000000000001",
        "1:1.0",
        "0:1e2000000000",
        "0:nan",
        "1",
        ":",
    ] {
        assert!(range.parse::<Range>().is_err(), "{range}");
    }
    for bound in [
        "1e-301",
        "1e-299%",
        "0",
        "-1%",
        "1.01",
        "inf",
        "%",
        "1e-99999999999",
    ] {
        assert!(bound.parse::<Bound>().is_err(), "{bound}");
    }
    let statement =
        |terms| Statement::new(terms, "0:1e-30".parse().unwrap(), "1e-300".parse().unwrap());
    assert!(statement(0).is_err() && statement(5001).is_err());
    assert!(statement(1).unwrap().prove(0).is_err() && statement(1).unwrap().prove(1001).is_err());
}

#[test]
fn panels_are_all_of_twelve_or_ten_of_more() {
    let panels = |terms: &str| terms.parse::<Terms>().unwrap().panels();
    assert_eq!(panels("2:20"), [2, 4, 6, 8, 10, 12, 14, 16, 18, 20]);
    assert_eq!(panels("1:100"), [1, 12, 23, 34, 45, 56, 67, 78, 89, 100]);
    assert_eq!((panels("1:12").len(), panels("1:13").len()), (12, 10));
    assert_eq!(panels("14,2,6,2"), [2, 6, 14]);
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_fewest_terms_and_widest_x_are_sharp(
        hundredths in 1u32..800,
        n in 1u32..60,
        power in 1u32..30,
    ) {
        let (range, bound) = (format!("0:{hundredths}e-2"), format!("3e-{power}"));
        let proof = prove(n, &range, &bound, 10);
        prop_assert_eq!(
            proof.verdict == Verdict::Holds,
            n >= proof.fewest_terms.unwrap()
        );
        prop_assert_eq!(
            proof.verdict == Verdict::Holds,
            proof.worst_x <= proof.widest_x.unwrap()
        );
    }

    #[test]
    fn decimals_order_and_print_as_doubles_do(a: f64, b: f64) {
        prop_assume!(a.is_finite() && b.is_finite());
        let (exact_a, exact_b) = (decimal(&format!("{a:e}")), decimal(&b.to_string()));
        prop_assert_eq!(exact_a.partial_cmp(&exact_b), a.partial_cmp(&b));
        prop_assert_eq!((exact_a.to_f64(), exact_b.to_f64()), (a, b));
    }

    #[test]
    fn terms_read_back_from_their_spelling(values in prop::collection::btree_set(1u32..40, 1..30)) {
        let terms: Terms = values
            .iter()
            .map(u32::to_string)
            .collect::<Vec<_>>()
            .join(",")
            .parse()
            .unwrap();
        prop_assert!(terms.values().iter().eq(&values));
        prop_assert_eq!(terms.to_string().parse::<Terms>().unwrap(), terms);
    }
}
