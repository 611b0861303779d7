"""scripts/check_certificate.py on good and on altered certificates.

Run with `python3 tests/test_certificate.py` after `cargo build --release`.
Set CHECKER_PYTHON to try the checker under another interpreter.
"""

import json
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "erf-audit"
PAPER = json.loads((ROOT / "output" / "certificate.json").read_text())


class Checker(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.file = Path(folder.name) / "certificate.json"

    def check(self, text=None):
        if text is not None:
            self.file.write_text(text)
        command = [
            os.environ.get("CHECKER_PYTHON", sys.executable),
            "-I",
            "-S",
            ROOT / "scripts" / "check_certificate.py",
            self.file,
        ]
        result = subprocess.run(command, capture_output=True, text=True, check=False)
        self.assertNotIn("Traceback", result.stderr)
        return result.returncode

    def test_the_committed_certificate_is_sound(self):
        self.assertEqual(self.check(json.dumps(PAPER)), 0)

    def test_fresh_certificates_are_sound_and_the_other_verdict_is_not(self):
        for flags, status in [
            ("--bound 0.00327647924900361291573 --digits 3", 1),
            ("--bound 0.00327647924900361291574 --digits 3", 0),
            ("--digits 1000", 0),
            ("--terms 1 --range -9:1e-30 --bound 100%", 0),
            ("--terms 3 --range 0:1e-30 --bound 1e-300", 1),
            ("--terms 1700 --range -40:39", 1),
        ]:
            with self.subTest(flags):
                command = [BINARY, "prove", "--certificate", self.file, *flags.split()]
                self.assertEqual(subprocess.run(command, capture_output=True, check=False).returncode, status)
                self.assertEqual(self.check(), 0)
                flipped = json.loads(self.file.read_text()) | {"verdict": "holds" if status else "refuted"}
                self.assertEqual(self.check(json.dumps(flipped)), 1)

    def test_false_alterations_are_caught(self):
        for change in [
            {"terms": 13},
            {"terms": 15},
            {"range": ["-2.6", "2.5"]},
            {"range": ["-2.5", "2.6"], "worst_x": "2.6"},
            {"worst_x": "2"},
            {"bound": "0.0032"},
            {"verdict": "proved"},
            {"lower": PAPER["upper"]},
            {"upper": PAPER["lower"]},
            {"lower": "0.001", "upper": "0.002"},
        ]:
            with self.subTest(change):
                self.assertEqual(self.check(json.dumps(PAPER | change)), 1)

    def test_true_alterations_stay_sound(self):
        self.assertEqual(self.check(json.dumps(PAPER | {"bound": "0.004", "lower": "0", "range": ["1", "2.5"]})), 0)

    def test_what_cannot_be_checked_is_refused(self):
        changes = [
            {"format_version": 2},
            {"format_version": True},
            {"format_version": 1.0},
            # An Arabic-Indic five looks like a zero.
            {"terms": 13, "bound": "0.0\u066533", "lower": "0", "upper": "1"},
            {"range": ["-2.5", "\uff12.5"]},
            {"upper": "1e-\u0661"},
            {"remark": "and so do 13 terms"},
            {"terms": True},
            {"terms": 10**9},
            {"range": ["2.5", "-2.5"]},
            {"range": "12"},
            {"bound": 0.0033},
            {"upper": "1e999999999999"},
        ]
        repeated = '{"terms": 2, ' + json.dumps(PAPER)[1:]
        for text in [
            *(json.dumps(PAPER | change) for change in changes),
            repeated,
            "",
            "[]",
            "7",
            json.dumps([*PAPER]),
        ]:
            with self.subTest(text):
                self.assertEqual(self.check(text), 2)


if __name__ == "__main__":
    unittest.main()
