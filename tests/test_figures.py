"""The figures, as pdflatex and Poppler take them.

Run with `python3 tests/test_figures.py` after `cargo build --release`. It needs Debian's texlive-latex-recommended,
texlive-pictures and poppler-utils, and the packages in scripts/peers/requirements.txt.
"""

import json
import os
import re
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
from matplotlib.image import imread
from scipy.ndimage import gaussian_filter

ROOT = Path(__file__).resolve().parent.parent
BINARY = ROOT / os.environ.get("CARGO_TARGET_DIR", "target") / "release" / "erf-audit"


class Figures(unittest.TestCase):
    config = None

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.output(BINARY, "--config", ROOT / "config" / self.config, "--out", ".")

    def output(self, *command):
        result = subprocess.run(command, cwd=self.folder, capture_output=True, text=True, check=True)
        self.assertEqual(result.stderr, "")
        return result.stdout


class Beamer(Figures):
    config = "beamer.toml"

    def test_each_fits_a_frame_with_a_title(self):
        names = json.loads((self.folder / "manifest.json").read_text())["parameters"]["figures"]
        frames = "".join(rf"\begin{{frame}}{{A title}}\includegraphics{{{name}.pdf}}\end{{frame}}" for name in names)
        (self.folder / "talk.tex").write_text(
            rf"\documentclass[aspectratio=169]{{beamer}}\begin{{document}}{frames}\end{{document}}"
        )
        log = self.output("pdflatex", "-interaction=nonstopmode", "talk.tex")
        self.assertIn("(7 pages,", log)
        self.assertNotIn("Overfull", log)


class Column(Figures):
    config = "column.toml"

    def test_two_go_on_one_page_without_a_warning(self):
        (self.folder / "page.tex").write_text(
            r"\documentclass[twocolumn]{article}\usepackage{graphicx}\setlength\textwidth{184mm}\begin{document}"
            r"\noindent\includegraphics{overlay.pdf}\par\noindent\includegraphics{max_error.pdf}\end{document}"
        )
        log = self.output("pdflatex", "-interaction=nonstopmode", "page.tex")
        self.assertIn("(1 page,", log)
        self.assertIsNone(re.search("warning|overfull", log, re.IGNORECASE), log)
        self.assertIn("error at most 0.328%", self.output("pdftotext", "page.pdf", "-"))

    def test_the_manuals_command_makes_a_vector_eps(self):
        self.output("pdftops", "-eps", "figure1.pdf", "figure1.eps")
        eps = (self.folder / "figure1.eps").read_text(errors="replace")
        self.assertIn("EPSF", eps.splitlines()[0])
        self.assertRegex(eps, r"%%BeginResource: font \w+\+DejaVuSans")
        self.assertNotRegex(eps.split("%%EndSetup")[1], "pdfIm")

    def test_the_pdf_shows_what_the_png_does_in_embedded_subsets(self):
        names = [file.stem for file in self.folder.glob("*.pdf")]
        manifest = json.loads((self.folder / "manifest.json").read_text())
        self.assertCountEqual(names, manifest["parameters"]["figures"])
        self.assertIn("figure1", names)
        for name in names:
            with self.subTest(name):
                fonts = self.output("pdffonts", f"{name}.pdf").splitlines()[2:]
                self.assertTrue(fonts and all("yes yes yes" in font for font in fonts))
                self.output("pdftoppm", "-r", "600", "-png", "-singlefile", f"{name}.pdf", "poppler")
                ours, theirs = (imread(self.folder / f"{stem}.png") for stem in (name, "poppler"))
                height, width, _ = ours.shape
                # The blur, of half a point, takes out how each program smooths its edges.
                difference = gaussian_filter(ours - theirs[:height, :width], (4, 4, 0))
                self.assertLess(np.abs(difference).max(), 0.2)


if __name__ == "__main__":
    unittest.main()
