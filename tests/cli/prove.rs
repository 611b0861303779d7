use crate::{Desk, assert_has};
use serde_json::{Value, json};

#[test]
fn the_papers_claim_holds() {
    let desk = Desk::new();
    let answer = desk
        .run("prove --json --certificate proof.json")
        .exits(0)
        .json();
    let mut expected = json!({
        "terms": 14, "range": ["-2.5", "2.5"], "bound": "0.0033", "verdict": "holds", "worst_x": "2.5",
        "lower": "0.00327647924900361291573109901607", "upper": "0.00327647924900361291573109901608",
    });
    let mut certificate: Value = serde_json::from_str(&desk.read("proof.json")).unwrap();
    assert_eq!(
        certificate
            .as_object_mut()
            .unwrap()
            .remove("format_version")
            .unwrap(),
        1
    );
    assert_eq!(certificate, expected);
    for (key, value) in [
        ("margin", json!("2.35207e-5")),
        ("fewest_terms", json!(14)),
        ("widest_x", json!("2.50101042815020")),
    ] {
        expected[key] = value;
    }
    assert_eq!(answer, expected);
    assert_eq!(desk.snapshot("").len(), 1);
}

#[test]
fn the_status_is_the_verdict() {
    let desk = Desk::new();
    desk.run("prove --bound 0.00327647924900361291573")
        .exits(1)
        .says(&["refuted", "1.09901e-24 above"]);
    desk.run("prove --bound 0.00327647924900361291574")
        .exits(0)
        .says(&["holds", "8.90098e-24 below"]);
    desk.run("prove --range -4:1 --terms 20 --digits 8")
        .exits(1)
        .says(&["x = -4", "0.15805525\n", "0.15805526\n", " 28 "]);
    assert_eq!(
        desk.run("prove --terms 5000 --range -40:40 --json")
            .exits(0)
            .json()["widest_x"],
        Value::Null
    );
}

#[test]
fn bad_input_is_refused() {
    let desk = Desk::new();
    desk.run("prove --terms 2:20")
        .refuses(&["--terms", "2:20", "1 to 5000"]);
    desk.run("prove --digits 1001")
        .refuses(&["--digits", "1001", "1 to 1000"]);
    desk.run("prove --range 0:1e-31")
        .refuses(&["--range", "30 decimal places"]);
    desk.run("prove --bound 1e-301")
        .refuses(&["--bound", "300 decimal places"]);
    desk.run("prove --certificate absent/proof.json")
        .refuses(&["--certificate", "absent/proof.json"]);
    desk.run("prove --certificate .")
        .refuses(&["--certificate"]);
}

/// `tests/test_coq.py` has Coq compile such files.
#[test]
fn a_coq_file_states_the_typed_decimals_up_to_its_limit() {
    let desk = Desk::new();
    desk.run("prove --terms 4000 --coq Claim.v --certificate proof.json")
        .refuses(&["--coq", "13,500 digits"]);
    assert!(desk.snapshot("").is_empty());
    for (flags, status, statement) in [
        ("", 0, "within 14 (-2.5) 2.5 0.0033"),
        (
            "--terms 3 --range -1e1:-.05 --bound 1e-7%",
            1,
            "~ within 3 (-10.0) (-0.05) 0.000000001",
        ),
        (
            "--terms 200 --range 0:9.999999999999999999999999999999",
            0,
            "within 200 0.0 9.999999999999999999999999999999 0.0033",
        ),
    ] {
        assert_eq!(
            desk.run(&format!("prove --coq Claim.v {flags}"))
                .exits(status)
                .err,
            ""
        );
        assert_has(
            &desk.read("Claim.v"),
            &[&format!("\nTheorem certified : {statement}.\n")],
        );
    }
    assert_has(
        &desk.run("prove --coq my-claim.v").exits(0).err,
        &["Claim.v"],
    );
}

#[test]
fn claims_have_their_verdicts_and_mpmaths_numbers() {
    let desk = Desk::with_results("--no-plots --range 0:1 --terms 3 --bound 1e-9");
    let claims = desk.run("claims --json").exits(0).json();
    assert_eq!(claims, json!(desk.table("output/claims.csv")));
    let expected: [(_, _, _, &[_]); 10] = [
        (
            "max-error",
            "proved",
            "paper_claim",
            &[
                "0.0032764792 and 0.0032764793",
                "2.352e-5 below",
                "no more than 6.9e-16",
                "no more than 1.1e-9",
            ],
        ),
        (
            "fourteen-terms",
            "proved",
            "fourteen_or_more",
            &[
                "are 14",
                "13 terms err by more than 0.7918%",
                "12 terms err by more than 1.794%",
            ],
        ),
        ("more-terms", "proved", "more_terms_help", &[]),
        (
            "larger-x",
            "proved",
            "error_grows",
            &["5 at 1, 11 at 2, 14 at 2.5, 19 at 3, 28 at 4, 54 at 6"],
        ),
        (
            "twenty-terms",
            "qualified",
            "twenty_terms_need_the_switch",
            &[
                "up to 0.04072%",
                "3.2105",
                "15.8% at 4",
                "84.1% at 5",
                "2.7701",
                "8.947e-5",
            ],
        ),
        (
            "erf-equals-cdf",
            "qualified",
            "erf_from_cdf",
            &["up to 2.3e-16", "e-11 at x = 1e-6", "100% at 1e-17"],
        ),
        (
            "derivative",
            "proved",
            "derivative_is_density",
            &["phi(x) (1 - x^(2n)/(2n-1)!!)"],
        ),
        (
            "remainder",
            "proved",
            "remainder_vanishes",
            &["not uniform", "sqrt(pi/2)"],
        ),
        (
            "cdf-series",
            "proved",
            "cdf_converges",
            &[
                "at most 0.0198% there",
                "-2.743",
                "805% at -2.5 sqrt(2)",
                "1.129e-19",
            ],
        ),
        ("erf-series", "proved", "series_converges", &[]),
    ];
    let csv = desk.read("output/claims.csv");
    assert!(csv.starts_with("id,claim,where,verdict,evidence,theorem\n") && csv.is_ascii());
    assert_eq!(claims.as_array().unwrap().len(), expected.len());
    let text = desk.run("claims").exits(0).out;
    for (claim, (id, verdict, theorem, numbers)) in claims.as_array().unwrap().iter().zip(expected)
    {
        assert_eq!(
            json!([claim["id"], claim["verdict"], claim["theorem"]]),
            json!([id, verdict, theorem])
        );
        assert_has(claim["evidence"].as_str().unwrap(), numbers);
        assert_has(&text, &[&format!("{id}: {verdict}\n")]);
    }
}

#[test]
fn no_tex_command_reaches_plain_text() {
    const ALSO_PLAIN_NAMES: [&str; 3] = ["sqrt", "pi", "Phi"];
    let desk = Desk::with_results("--no-plots");
    let report = desk.read("output/report.md");
    let is_no_letter = |c: char| !c.is_ascii_alphabetic();
    // The claims' own mathematics, which is what plain text has to spell.
    let in_line = report.lines().filter(|line| !line.starts_with("$$"));
    let commands: Vec<_> = in_line
        .skip_while(|line| !line.starts_with("### "))
        .take_while(|line| !line.starts_with("## "))
        .flat_map(|line| line.split('\\').skip(1))
        .flat_map(|rest| rest.split(is_no_letter).next())
        .filter(|command| !ALSO_PLAIN_NAMES.contains(command))
        .collect();
    assert!(commands.contains(&"le"));

    let csv = desk.read("output/claims.csv");
    assert_has(&csv, &["|x| <= 4"]);
    for text in [csv, desk.run("claims").exits(0).out] {
        assert!(!text.contains(['$', '\\']));
        // "times" is an English word too, so it counts only before a power of ten.
        assert!(!text.contains("times 10"));
        for word in text.split(is_no_letter).filter(|word| *word != "times") {
            assert!(!commands.contains(&word), "{word}");
        }
    }
}

#[cfg(unix)]
#[test]
fn a_certificate_can_go_to_a_redirection_a_pipe_or_a_device() {
    let desk = Desk::new();
    let text = desk.run("prove --certificate plain.json").exits(0).out;
    let certificate = desk.read("plain.json");
    for (words, expected) in [
        ("/dev/stdout >> log", format!("old\n{certificate}{text}")),
        ("/dev/stdout > log", format!("{certificate}{text}")),
        (
            "/dev/stdout | cat >> log",
            format!("old\n{certificate}{text}"),
        ),
        ("log >> log", format!("old\n{certificate}{text}")),
        ("/dev/stderr 2>> log", format!("old\n{certificate}")),
        ("/dev/fd/3 3>> log", format!("old\n{certificate}")),
        ("link 3>> log", format!("old\n{certificate}")),
        ("/dev/null >> log", format!("old\n{text}")),
        (
            "fifo & cat fifo >> log; wait",
            format!("old\n{certificate}"),
        ),
    ] {
        desk.shell(&format!(
            "echo old > log; rm -f fifo link; mkfifo fifo; ln -s /dev/fd/3 link; erf-audit prove --certificate {words}"
        ))
        .exits(0);
        assert_eq!(desk.read("log"), expected, "{words}");
    }
}

#[cfg(unix)]
#[test]
fn a_replaced_file_keeps_its_permissions_and_links() {
    use std::os::unix::fs::PermissionsExt;
    let desk = Desk::with_results("--no-plots");
    desk.shell("touch private shared; chmod 600 private output/report.md; ln shared hard; ln -s later soft").exits(0);
    for name in ["private", "hard", "soft"] {
        desk.run(&format!("prove --certificate {name}")).exits(0);
    }
    desk.run("--no-plots").exits(0);
    for name in ["private", "output/report.md"] {
        assert_eq!(
            std::fs::metadata(desk.path(name))
                .unwrap()
                .permissions()
                .mode()
                & 0o777,
            0o600
        );
    }
    assert!(
        ["private", "shared", "later"]
            .iter()
            .all(|name| desk.read(name) == desk.read("output/certificate.json"))
    );
}

#[cfg(unix)]
#[test]
fn a_new_file_has_the_mode_that_the_umask_gives() {
    let said =
        Desk::new().shell("umask 027; erf-audit prove --certificate new >/dev/null; ls -l new");
    assert!(said.exits(0).out.starts_with("-rw-r-----"));
}

#[test]
fn two_names_for_one_file_are_refused() {
    let desk = Desk::new();
    std::fs::create_dir(desk.path("sub")).unwrap();
    for flags in [
        "--coq C.v --certificate ./C.v",
        "--coq C.v --coq-check sub/../C.v",
        "--coq-check C.v --certificate C.v",
    ] {
        desk.run(&format!("prove {flags}"))
            .refuses(&["name the same file"]);
    }
    assert_eq!(desk.snapshot("").len(), 1);
}

#[cfg(unix)]
#[test]
fn so_are_links_to_one_file() {
    let desk = Desk::new();
    desk.shell("echo mine > old; ln old hard; ln -s old soft; ln -s new dangling; ln -s . here")
        .exits(0);
    let before = desk.snapshot("");
    for (a, b) in [
        ("old", "hard"),
        ("old", "soft"),
        ("new", "dangling"),
        ("new", "here/new"),
    ] {
        desk.run(&format!("prove --coq {a} --certificate {b}"))
            .refuses(&["name the same file"]);
    }
    assert!(desk.snapshot("") == before);
}

#[test]
fn a_file_that_cannot_be_written_leaves_the_others_as_they_were() {
    let desk = Desk::new();
    desk.write("proof.json", "mine");
    let before = desk.snapshot("");
    let full = cfg!(target_os = "linux").then_some("/dev/full");
    for bad in ["absent/Claim.v", ".", "proof.json/Claim.v"]
        .into_iter()
        .chain(full)
    {
        desk.run(&format!(
            "prove --certificate proof.json --coq {bad} --coq-check Check.v"
        ))
        .refuses(&["--coq '"]);
        desk.run(&format!(
            "prove --certificate proof.json --coq Claim.v --coq-check {bad}"
        ))
        .refuses(&["--coq-check"]);
        assert!(desk.snapshot("") == before, "{bad}");
    }
}

/// A file with a hard link is written in place, and the limit on its size stops that half-way.
#[cfg(unix)]
#[test]
fn a_write_that_fails_late_is_undone() {
    let desk = Desk::new();
    desk.shell("echo mine > proof.json; echo mine too > Claim.v; ln Claim.v hard")
        .exits(0);
    let before = desk.snapshot("");
    desk.shell("trap '' XFSZ; ulimit -f 8; erf-audit prove --certificate proof.json --coq Claim.v")
        .refuses(&["--coq"]);
    assert!(desk.snapshot("") == before);
}

#[test]
fn names_that_coq_cannot_use_get_a_note() {
    for (flags, has_note) in [
        ("--coq Theorem.v --coq-check Check.v", true),
        ("--coq Import.v --coq-check Check.v", true),
        ("--coq Export.v --coq-check Check.v", true),
        ("--coq mod.v --coq-check Check.v", true),
        ("--coq p².v", true),
        ("--coq-check Claim.v", true),
        ("--coq Long.v --coq-check Claim.v", false),
        ("--coq Lemma.v --coq-check Check.v", false),
        ("--coq Théorème_2.v --coq-check Check.v", false),
    ] {
        let said = Desk::new().run(&format!("prove {flags}")).exits(0);
        assert_eq!(
            said.err.contains("coqc takes only names"),
            has_note,
            "{flags}"
        );
    }
}
