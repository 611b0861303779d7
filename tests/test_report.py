"""report.html, under a parser that stops at the first error of the HTML standard.

Run with `python3 tests/test_report.py` after `cargo build --release`. It needs html5lib, from .ci/requirements.txt.
"""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import html5lib

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "erf-audit"
OPERATOR = "{http://www.w3.org/1998/Math/MathML}mo"


class Report(unittest.TestCase):
    def test_it_is_valid_html_and_keeps_its_inequalities(self):
        for flags in [
            "",
            "--terms 2:40 --range 0:7 --bound 1e-6 --formats pdf --plain",
            "--no-plots --terms 5 --range 0:39.123456789",
        ]:
            with self.subTest(flags), tempfile.TemporaryDirectory() as folder:
                subprocess.run([BINARY, "--quiet", "--out", folder, *flags.split()], check=True)
                page = html5lib.HTMLParser(strict=True).parse((Path(folder) / "report.html").read_bytes())
                self.assertLessEqual({"<", ">"}, {operator.text for operator in page.iter(OPERATOR)})


if __name__ == "__main__":
    unittest.main()
