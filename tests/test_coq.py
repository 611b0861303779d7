"""The Coq development, and the files that `prove --coq` writes, under the real coqc.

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
    "remainder_vanishes": "forall x,"
    " is_lim_seq (fun n => RInt (fun t => t ^ (2 * n) / odd_factorial n * exp (- t ^ 2 / 2)) 0 x) 0",
    "antiderivative_converges": "forall x,"
    " is_lim_seq (fun n => phi x * sum_to n (fun i => x ^ (2 * i - 1) / odd_factorial i)) (RInt phi 0 x)",
}
ALL_EIGHT = (
    f"Definition eight := ({', '.join(f'({name} : {text})' for name, text in THEOREMS.items())}).\n"
    "Print Assumptions eight.\n"
)


class Coq(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def compile(self, text, name="Claim.v"):
        (self.folder / name).write_text(text)
        return subprocess.run(["coqc", name], cwd=self.folder, capture_output=True, text=True, check=False)

    def assert_proved(self, text):
        result = self.compile(text)
        self.assertEqual((result.returncode, result.stderr), (0, ""))
        assumed = re.findall(r"^(?!Axioms:)(?:\w+\.)*(\w+)", result.stdout, re.MULTILINE)
        self.assertEqual(set(assumed), AXIOMS)

    def written(self, flags, status):
        command = [BINARY, "prove", "--coq", self.folder / "Claim.v", *flags.split()]
        self.assertEqual(subprocess.run(command, capture_output=True, check=False).returncode, status)
        return (self.folder / "Claim.v").read_text()

    def test_the_development_proves_the_eight_theorems(self):
        for source in (ROOT / "formal").glob("*.v"):
            shutil.copy(source, self.folder)
        for name in ["Statement.v", "Theorems.v"]:
            subprocess.run(["coqc", name], cwd=self.folder, check=True)
        imports = 'Set Warnings "-ambiguous-paths". Require Import Reals Coquelicot.Coquelicot Statement Theorems.\n'
        self.assert_proved(imports + "Open Scope R_scope.\n" + ALL_EIGHT)

    def test_a_written_file_holds_them_too(self):
        self.assert_proved(self.written("", 0) + ALL_EIGHT)

    def test_the_claims_name_only_these_theorems(self):
        claims = json.loads(subprocess.run([BINARY, "claims", "--json"], capture_output=True, check=True).stdout)
        self.assertLessEqual({claim["theorem"] for claim in claims}, {"", *THEOREMS})

    def test_written_files_certify_exactly_what_was_typed(self):
        for flags, status, numbers in [
            ("--bound 0.00327647924900361291573", 1, "14 (-5/2) (5/2) (327647924900361291573 / 10^23)"),
            ("--bound 0.00327647924900361291574", 0, "14 (-5/2) (5/2) (327647924900361291574 / 10^23)"),
            ("--terms 20 --range -4:1", 1, "20 (-4) 1 (33/10000)"),
            ("--terms 11 --range 1.5:2", 0, "11 (3/2) 2 (33/10000)"),
            ("--terms 10 --range -2:-0.05", 1, "10 (-2) (-1/20) (33/10000)"),
            ("--terms 1 --range 0:40 --bound 1", 0, "1 0 40 1"),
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


if __name__ == "__main__":
    unittest.main()
