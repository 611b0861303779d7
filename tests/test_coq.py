"""The Coq development, and the files that `run` and `prove` write, under the real coqc.

Run with `python3 tests/test_coq.py` after `cargo build --release`. It needs Debian's coq and libcoq-coquelicot.
"""

import json
import os
import re
import shutil
import subprocess
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "erf-audit"

# What the real numbers bring.
AXIOMS = {"sig_not_dec", "sig_forall_dec", "functional_extensionality_dep", "classic"}
THEOREMS = {
    "paper_claim": "within 14 (-5 / 2) (5 / 2) (33 / 10000)",
    "thirteen_terms_fail": "~ within 13 (-5 / 2) (5 / 2) (33 / 10000)",
    "series_converges": "forall x, is_lim_seq (fun n => series n x) (erf x)",
    "more_terms_help": "forall n x, x <> 0 -> error (S n) x < error n x",
    "error_grows": "forall n x y, (1 <= n)%nat -> 0 < x < y -> error n x / erf x < error n y / erf y",
    "last_term_vanishes": "forall x, is_lim_seq (fun n => x ^ (2 * n) / odd_factorial n) 0",
    "sum_with_remainder": "forall n x,"
    " RInt phi 0 x = phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)"
    " + / sqrt (2 * PI) * RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x",
    "remainder_vanishes": "forall x,"
    " is_lim_seq (fun n => RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x) 0",
    "antiderivative_converges": "forall x,"
    " is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (RInt phi 0 x)",
    "largest_error": "within 14 (-5 / 2) (5 / 2) (32765 / 10000000)"
    r" /\ ~ within 14 (-5 / 2) (5 / 2) (32764 / 10000000)",
    "fourteen_or_more": "forall n, within n (-5 / 2) (5 / 2) (33 / 10000) <-> (14 <= n)%nat",
    "error_is_symmetric": r"forall n x, error n (- x) = error n x /\ erf (- x) = - erf x",
    "twenty_terms_need_the_switch": "~ within 20 (-4) 4 (33 / 10000)"
    r" /\ forall x, 5 / 2 <= x -> Rabs (1 - erf x) <= 33 / 10000 * erf x",
    "derivative_is_density": "exists T : R -> R, forall x,"
    " is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (T x)"
    r" /\ is_derive T x (phi x)",
    "cdf_converges": "forall mu sigma x, 0 < sigma ->"
    r" exists p : R, is_cdf mu sigma x p /\ is_lim_seq (fun n => cdf_series n ((x - mu) / sigma)) p",
    "erf_from_cdf": "forall x, is_cdf 0 1 (sqrt 2 * x) ((erf x + 1) / 2)",
    "left_tail_fails": "forall p, is_cdf 0 1 (- (5 / 2) * sqrt 2) p ->"
    r" 0 < p /\ 8 * p < Rabs (cdf_series 14 (- (5 / 2) * sqrt 2) - p)",
    "claim_survives_rounding": "forall x (computed : nat -> R) reference, -5 / 2 <= x <= 5 / 2 ->"
    " (forall i, (1 <= i <= 14)%nat -> let term := series i x - series (i - 1) x in"
    " Rabs (computed i - term) <= Rabs term / 100000 + Rabs (erf x) / 10000000) ->"
    " Rabs (reference - erf x) <= Rabs (erf x) / 100000 ->"
    " Rabs (sum_to 14 computed - reference) <= 33 / 10000 * Rabs reference",
}
ALL_THEOREMS = (
    f"Definition released := ({', '.join(f'({name} : {text})' for name, text in THEOREMS.items())}).\n"
    "Print Assumptions released.\n"
)
STRICT = ["-w", "+deprecated"]


def axioms_in(printed):
    """The last part of each name that Print Assumptions gives."""
    return set(re.findall(r"^(?!Axioms:)(?:\w+\.)*(\w+)", printed, re.MULTILINE))


class Folder(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def run_here(self, *command):
        return subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=False)

    def read(self, name):
        return (self.folder / name).read_text()

    def compile(self, text, name="Claim.v"):
        (self.folder / name).write_text(text)
        return self.run_here("coqc", *STRICT, name)


class Coq(Folder):
    def assert_compiles(self, text, name="Claim.v"):
        result = self.compile(text, name)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        return axioms_in(result.stdout)

    def assert_proved(self, text, name="Claim.v"):
        self.assertEqual(self.assert_compiles(text, name), AXIOMS)

    def written(self, flags, status):
        command = [BINARY, "prove", "--coq", "Claim.v", "--coq-check", "Check.v", *flags.split()]
        self.assertEqual(self.run_here(*command).returncode, status)
        return self.read("Claim.v")

    def test_the_development_proves_the_theorems(self):
        for source in (ROOT / "formal").glob("*.v"):
            shutil.copy(source, self.folder)
        for name in ["Statement.v", "Theorems.v"]:
            self.assert_compiles(self.read(name), name)
        imports = 'Set Warnings "-ambiguous-paths". Require Import Reals Coquelicot.Coquelicot Statement Theorems.\n'
        self.assert_proved(imports + "Open Scope R_scope.\n" + ALL_THEOREMS)
        self.assert_proved(self.read("Check.v") + ALL_THEOREMS, "Check.v")

    def test_written_files_hold_them_too_under_any_name(self):
        self.run_here(BINARY, "prove", "--terms", "900", "--coq", "Long.v", "--coq-check", "Short.v")
        self.assert_proved(self.read("Long.v") + ALL_THEOREMS, "Long.v")
        self.assert_proved(self.read("Short.v") + ALL_THEOREMS, "Short.v")

    def test_the_short_file_states_each_theorem_that_the_report_names_and_prints_its_axioms(self):
        self.run_here(BINARY, "--no-plots", "--out", ".")
        stated = set(re.findall(r"^Theorem (\w+)", self.read("Check.v"), re.MULTILINE))
        self.assertEqual(stated, {"fewest_terms", *THEOREMS})
        printed = re.search(r"Definition everything := \((.*)\)", self.read("Check.v"), re.DOTALL)[1]
        self.assertEqual(stated, set(re.findall(r"\w+", printed)))
        self.assertLessEqual(set(re.findall(r"`(\w+_\w+)`", self.read("report.md"))) - AXIOMS, stated)
        claims = json.loads(self.run_here(BINARY, "claims", "--json").stdout)
        self.assertLessEqual({claim["theorem"] for claim in claims}, stated)

    def test_a_run_proves_its_own_fewest_terms(self):
        for flags, numbers, fewest in [
            ("", "(-2.5) 2.5 0.0033", 14),
            ("--range -4:1", "(-4.0) 1.0 0.0033", 28),
            ("--range 0:0.01 --bound 1%", "0.0 0.01 0.01", 1),
        ]:
            with self.subTest(flags):
                self.run_here(BINARY, "--no-plots", "--out", ".", *flags.split())
                same = f"Definition same : forall n, (1 <= n)%nat -> within n {numbers} <-> ({fewest} <= n)%nat"
                self.assert_compiles(self.read("Claim.v"))
                self.assert_proved(f"{self.read('Check.v')}{same} := fewest_terms.\n", "Again.v")
                self.assertEqual(self.run_here(BINARY, "verify", "--strict", ".").returncode, 0)

    def test_a_redefinition_in_the_long_file_does_not_get_past_the_short_one(self):
        true, false = "certified : within 14 ", "certified : within 2 "
        forgery = "Module M. Definition within (n : nat) a b c := within 14 a b c. End M. Import M.\nTheorem "
        self.assert_proved(self.written("", 0).replace("Theorem " + true, forgery + false))
        self.assertEqual(self.read("Claim.v").count(false), 1)
        short = self.read("Check.v")
        self.assert_proved(short, "Check.v")
        result = self.compile(short.replace(true, false), "Check.v")
        self.assertIn("Claim.certified", result.stderr)
        self.assertNotEqual(result.returncode, 0)

    def test_a_changed_definition_or_an_added_axiom_shows_in_the_short_file(self):
        text = self.written("", 0)
        short = self.read("Check.v")
        self.assert_compiles(re.sub(r"Proof\. apply \(holds_by 18 .*", "Admitted.", text))
        self.assertEqual(self.assert_compiles(short, "Check.v"), {"paper_claim", *AXIOMS})
        self.assertNotEqual(self.compile(short.replace("<= bound *", "< bound *"), "Check.v").returncode, 0)

    def test_written_files_certify_exactly_what_was_typed(self):
        for flags, status, numbers in [
            ("--bound 0.00327647924900361291573", 1, "14 (-5/2) (5/2) (327647924900361291573 / 10^23)"),
            ("--bound 0.00327647924900361291574", 0, "14 (-5/2) (5/2) (327647924900361291574 / 10^23)"),
            ("--terms 20 --range -4:1", 1, "20 (-4) 1 (33/10000)"),
            ("--terms 11 --range 1.5:2", 0, "11 (3/2) 2 (33/10000)"),
            ("--terms 10 --range -2:-0.05", 1, "10 (-2) (-1/20) (33/10000)"),
            ("--terms 1 --range 0:40 --bound 100%", 0, "1 0 40 1"),
            ("--terms 14 --range 0:39.123456789", 1, "14 0 (39123456789 / 10^9) (33/10000)"),
            ("--terms 6 --range 0:1e-30 --bound 1e-300", 0, "6 0 (1 / 10^30) (1 / 10^300)"),
            ("--terms 200 --range -10:10 --bound 1e-15", 0, "200 (-10) 10 (1 / 10^15)"),
        ]:
            with self.subTest(flags):
                text = self.written(flags, status)
                typed = re.findall(r"^Theorem certified : (~ )?(within [^\n]*)\.$", text, re.MULTILINE)
                self.assertEqual([bool(negation) for negation, _ in typed], [bool(status)])
                same = f"Goal {typed[0][1]} = within {numbers}. Proof. f_equal; lra. Qed.\n"
                self.assert_proved(text + same)

    def test_a_false_statement_does_not_compile(self):
        for flags, status, true, false in [
            ("", 0, "within 14 (-2.5)", "within 13 (-2.5)"),
            ("", 0, "(-2.5) 2.5 0.0033", "(-2.6) 2.5 0.0033"),
            ("", 0, "(-2.5) 2.5 0.0033", "(-2.5) 2.6 0.0033"),
            ("", 0, "2.5 0.0033", "2.5 0.0032"),
            ("--terms 13", 1, "~ within 13 (-2.5)", "~ within 14 (-2.5)"),
            ("--terms 13", 1, "(-2.5) 2.5 0.0033", "2.5 (-2.5) 0.0033"),
        ]:
            with self.subTest(false):
                text = self.written(flags, status)
                self.assertEqual(text.count(true), 1)
                # With terms to spare, the hint cannot be what stops it.
                result = self.compile(re.sub(r"_by \d+\)", "_by 60)", text.replace(true, false)))
                self.assertNotEqual(result.returncode, 0)
                self.assertIn(f"line {text.count(chr(10)) - 2},", result.stderr)


class Bound(Folder):
    """The paper's claim on the standard library alone."""

    TEXT = (ROOT / "formal" / "Bound.v").read_text()

    def test_it_proves_the_claim_about_the_erf_and_the_series_of_the_short_file(self):
        result = self.compile(self.TEXT, "Bound.v")
        self.assertEqual((result.returncode, result.stderr, axioms_in(result.stdout)), (0, "", AXIOMS))
        definitions, _ = (ROOT / "formal" / "Check.v").read_text().split("Require Theorems.")
        result = self.compile(
            definitions + "Require Bound.\n"
            "Lemma same_erf x : Bound.erf x = erf x.\n"
            "Proof. unfold Bound.erf. now rewrite <- RInt_Reals. Qed.\n"
            "Lemma same_series : Bound.series = series. Proof. reflexivity. Qed.\n"
            f"Goal {THEOREMS['paper_claim']}.\n"
            "Proof. intros x Hx. unfold error. rewrite <- same_erf, <- same_series. exact (Bound.paper_claim x Hx). Qed.\n"
        )
        self.assertEqual((result.returncode, result.stderr), (0, ""))

    def test_the_arithmetic_stops_it_if_it_claims_13_terms(self):
        result = self.compile(re.sub(r"\b14\b", "13", self.TEXT), "Bound.v")
        self.assertNotEqual(result.returncode, 0)
        line = int(re.search(r"line (\d+)", result.stderr)[1])
        before = "\n".join(self.TEXT.splitlines()[:line])
        self.assertEqual(re.findall(r"^Lemma (\w+)", before, re.MULTILINE)[-1], "sums_are_close")

    def test_it_is_short_and_has_no_command_that_could_change_what_a_name_means(self):
        self.assertLessEqual(len(self.TEXT.splitlines()), 250)
        code = re.sub(r"\(\*.*?\*\)", "", self.TEXT, flags=re.DOTALL)
        commands = re.findall(r"(?:^\s*|\.\s+)([A-Z]\w+)", code)
        self.assertEqual(commands[:3], ["Set", "From", "Open"])
        self.assertEqual(set(commands[3:]), {"Definition", "Fixpoint", "Lemma", "Theorem", "Proof", "Qed", "Print"})


class Forgeries(Folder):
    """Each makes coqc accept that 13 terms are enough, and is exposed by coqchk as the report prints it."""

    FALSE = "Theorem paper_claim : within 13 (-5 / 2) (5 / 2) (33 / 10000).\n"

    def setUp(self):
        super().setUp()
        self.run_here(BINARY, "--no-plots", "--out", ".")
        self.honest = self.read("Claim.v")

    def forge(self, ending):
        """Compile the forged files, and return what coqc prints."""
        short = self.read("Check.v")
        self.assertEqual(short.count("paper_claim : within 14"), 1)
        long = self.compile(self.honest.replace("paper_claim", "true_claim") + ending)
        short = self.compile(short.replace("paper_claim : within 14", "paper_claim : within 13"), "Check.v")
        self.assertEqual((long.returncode, short.returncode), (0, 0), long.stderr + short.stderr)
        return long.stdout + short.stdout

    def coqchk(self):
        return self.run_here(*re.search(r"^coqchk .* Check$", self.read("report.md"), re.MULTILINE)[0].split())

    def foreign_axioms(self):
        result = self.coqchk()
        self.assertEqual(result.returncode, 0)
        axioms = re.findall(r"^ +(\w+(?:\.\w+)+)$", result.stdout + result.stderr, re.MULTILINE)
        self.assertEqual(len(axioms), 5)
        return [axiom for axiom in axioms if not axiom.startswith("Coq.")]

    def test_a_loop_that_a_functor_hides(self):
        self.compile(self.honest)
        honest = self.compile(self.read("Check.v"), "Check.v").stdout
        printed = self.forge(
            "Module Type Absurd. Parameter Inline proof : False. End Absurd.\n"
            "Module Launder (A : Absurd). Definition clean := A.proof. End Launder.\n"
            "Unset Guard Checking.\n"
            "Module Endless. Definition proof : False := (fix loop (u : unit) : False := loop u) tt. End Endless.\n"
            "Set Guard Checking.\n"
            "Module Laundered := Launder Endless.\n"
            f"{self.FALSE}Proof. case Laundered.clean. Qed.\n"
        )
        self.assertEqual(printed, honest)
        result = self.coqchk()
        self.assertNotEqual(result.returncode, 0)
        self.assertIn("IllFormedRecBody", result.stdout + result.stderr)

    def test_an_admitted_theorem_that_is_not_printed(self):
        printed = self.forge(f"{self.FALSE}Admitted.\nPrint Assumptions true_claim.\nGlobal Set Printing Depth 2.\n")
        self.assertEqual(axioms_in(printed), AXIOMS)
        self.assertEqual(self.foreign_axioms(), ["Claim.paper_claim"])

    def test_a_false_axiom_with_the_name_of_a_true_one(self):
        self.compile("Axiom classic : forall P : Prop, P.\n", "Classical_Prop.v")
        (self.folder / "Classical_Prop.v").unlink()
        printed = self.forge(f"Require Classical_Prop.\n{self.FALSE}Proof. apply Classical_Prop.classic. Qed.\n")
        self.assertEqual(axioms_in(printed), AXIOMS)
        self.assertEqual(self.foreign_axioms(), ["Classical_Prop.classic"])


if __name__ == "__main__":
    unittest.main()
