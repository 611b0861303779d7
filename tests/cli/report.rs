use crate::{Desk, assert_has};

/// What follows each `start`, up to the next quote.
fn attributes<'a>(html: &'a str, start: &str) -> Vec<&'a str> {
    html.split(start)
        .skip(1)
        .map(|rest| rest.split('"').next().unwrap())
        .collect()
}

#[test]
fn the_page_stands_alone_and_its_links_lead_somewhere() {
    for (flags, figures) in [
        ("--formats pdf", crate::figures().len()),
        ("--figures overlay --formats svg", 1),
        ("--no-plots", 0),
        ("--range 0:4 --figures overlay --formats svg", 1),
    ] {
        let html = Desk::with_results(flags).read("output/report.html");
        let sources = attributes(&html, " src=\"");
        assert!(
            sources.len() == figures
                && sources
                    .iter()
                    .all(|source| source.starts_with("data:image/svg+xml"))
        );
        assert!(
            ["<script", "<link", "url(", "$", "\\", "{{"]
                .iter()
                .all(|part| !html.contains(part))
        );
        assert!(
            ["<figure>", "</figcaption></figure>"]
                .iter()
                .all(|tag| html.matches(tag).count() == figures)
        );
        assert!(
            !html.contains('\u{b5}')
                && html.contains("<mi>\u{3bc}</mi>")
                && !html.contains("&lt;a")
        );
        let (links, anchors) = (attributes(&html, " href=\""), attributes(&html, " id=\""));
        assert!(links.contains(&"https://arxiv.org/abs/1512.04858"));
        for link in links.iter().filter(|link| !link.starts_with("https://")) {
            assert!(anchors.contains(&link.strip_prefix('#').unwrap()), "{link}");
        }
    }
}

#[test]
fn its_numbers_are_mpmaths() {
    let report = Desk::with_results("--no-plots")
        .read("output/report.md")
        .replace('\n', " ");
    let (first_page, rest) = report.split_once(" --- ").unwrap();
    assert_has(
        first_page,
        &[
            "**0.32765%**",
            "0.00235 percentage",
            "at most 0.0198%",
            "$x = -2.743$",
            "**805%**",
            "0.003276479249.",
        ],
    );
    assert_eq!(
        first_page.matches("| proved |").count() + first_page.matches("| qualified |").count(),
        10
    );
    assert_has(
        rest,
        &[
            "25/74",
            "182.954 < A < 182.955",
            "between 0.003114 and 0.003279",
        ],
    );
    assert_has(
        rest,
        &[
            "errs by a relative 11% with 14 terms and needs 18",
            "$1.4 \\times 10^{-7}$",
        ],
    );
    assert_has(
        rest,
        &["0.00327647924900361291573109901607 0.00327647924900361291573109901608"],
    );
}

#[test]
fn only_a_change_to_what_the_paper_fixes_makes_a_custom_run() {
    for (flags, is_custom) in [
        ("--terms 2:2:20", false),
        ("--reference pxfm --width 89mm", false),
        ("--terms 2:21", true),
        ("--bound 1%", true),
        ("--range 0:4", true),
    ] {
        let desk = Desk::new();
        let said = desk
            .run(&format!("--points 21 --no-plots {flags}"))
            .exits(0);
        assert_eq!(
            [said.out, desk.read("output/report.md")].map(|text| text.contains("custom run")),
            [is_custom; 2]
        );
    }
    let report = Desk::with_results("--range 0:4 --formats pdf").read("output/report.md");
    assert_has(&report, &["(figure1.pdf)"]);
    let own = report
        .split("\n## ")
        .find(|section| section.starts_with("The result of this run"))
        .unwrap();
    assert_has(own, &["`--range`", "28 (proved)", "`fewest_terms`"]);
    assert!(!own.contains("0.32765"));
}

#[test]
fn it_claims_no_more_than_the_doubles_hold() {
    let says = |flags, part| {
        Desk::with_results(&format!("--no-plots {flags}"))
            .read("output/report.md")
            .contains(part)
    };
    assert!(says("--range 0:1e-9", "| 6.0e-322 |"));
    assert!(says("--range 0:7", "not summed") && !says("--range 0:5", "not summed"));
}

/// `tests/test_coq.py` has Coq compile such files.
#[test]
fn a_result_beyond_coqs_limit_gets_a_command_in_place_of_a_theorem() {
    let desk = Desk::with_results("--no-plots --range 0:39.123456789 --terms 5");
    assert!(["Claim.v", "Check.v"].iter().all(|name| {
        !desk
            .read(&format!("output/{name}"))
            .contains("fewest_terms")
    }));
    let report = desk.read("output/report.md");
    assert_has(&report, &["Coq has not checked this result"]);
    let command = report
        .lines()
        .find_map(|line| line.strip_prefix("erf-audit prove"))
        .unwrap();
    let answer = desk.run(&format!("prove --json {command}")).exits(0).json();
    assert_eq!(
        (&answer["terms"], answer["worst_x"].as_str()),
        (&answer["fewest_terms"], Some("39.123456789"))
    );
}

#[test]
fn the_checks_of_a_custom_run_say_where_its_own_result_is_checked() {
    for (flags, link) in [
        ("", None),
        ("--range 0:4", Some("#how-to-check-the-other-verdicts")),
        ("--range 0:39.123456789", Some("#the-result-of-this-run")),
    ] {
        let desk = Desk::with_results(&format!("--no-plots {flags}"));
        let report = desk.read("output/report.md");
        let (_, checks) = report.split_once("## How to check\n").unwrap();
        let (opening, _) = checks.split_once("**1.").unwrap();
        let linked = opening
            .split_once("](")
            .and_then(|(_, rest)| rest.split(')').next());
        assert_eq!(linked, link, "{flags}");
        assert_eq!(opening.contains("not about this run"), link.is_some());
        assert_eq!(
            opening.contains("`fewest_terms`"),
            link.is_some() && desk.read("output/Check.v").contains("fewest_terms")
        );
    }
}

#[test]
fn no_certificate_is_asked_for_that_would_have_0_terms() {
    for (bound, needs_second) in [("0.33%", true), ("100%", false)] {
        let flags = format!("--no-plots --range 0:39.123456789 --terms 5 --bound {bound}");
        let report = Desk::with_results(&flags).read("output/report.md");
        assert_eq!(report.contains("one term fewer"), needs_second);
    }
}

#[test]
fn a_report_leads_with_the_result_that_was_asked_for() {
    for (flags, in_the_box, figures_come_first) in [
        ("", ["claim holds", "0.32765%"], false),
        ("--terms 2:2:40 --range -4:4", ["28 (proved)", "68."], true),
    ] {
        let html = Desk::with_results(&format!("{flags} --formats svg")).read("output/report.html");
        let boxes = Vec::from_iter(html.split("<blockquote>").skip(1));
        assert_eq!(boxes.len(), 1);
        assert_has(boxes[0].split_once("</blockquote>").unwrap().0, &in_the_box);

        let verdict = html.find("claim holds").unwrap();
        let before_verdict = html[..verdict].matches("<figure>").count();
        let figures = crate::figures().len();
        assert_eq!(html.matches("<figure>").count(), figures);
        assert_eq!(before_verdict, if figures_come_first { figures } else { 0 });
    }
}
