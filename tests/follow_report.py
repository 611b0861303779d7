"""Runs the commands of a results folder's report as it prints them, and holds each to what the report calls success.

Run with `python3 tests/follow_report.py FOLDER`, on a copy of the default study, with erf-audit on the path.
`--without-coquelicot` leaves out the commands that need that library.
"""

import argparse
import re
import subprocess
import time
from pathlib import Path

AXIOMS = ["classic", "functional_extensionality_dep", "sig_forall_dec", "sig_not_dec"]
# On Debian 13, Coquelicot loads Coq's built-in integers and strings, and coqchk lists so many of each as axioms.
BUILT_IN = {"Coq.Numbers.Cyclic.Int63.PrimInt63.": 31, "Coq.Strings.PrimString.": 7}
STANDARD_LIBRARY = ("Coq.", "Stdlib.")


def prints_the_error(said):
    return said == "0.003276479249\n"


def prints_the_axioms(said):
    """Any other line that is not indented, such as a warning, would count as a further name."""
    names = re.findall(r"^(?!Axioms:)(?:\w+\.)*(\S+)", said, re.MULTILINE)
    return sorted(names) == AXIOMS


def names_listed(said):
    return re.findall(r"^ +(\w+(?:\.\S+)+)$", said, re.MULTILINE)


def lists_the_axioms(said, but=()):
    axioms = [name for name in names_listed(said) if not name.startswith(but)]
    return (
        sorted(name.split(".")[-1] for name in axioms) == AXIOMS
        and all(name.startswith(STANDARD_LIBRARY) for name in axioms)
        and len(re.findall(r"<none>$", said, re.MULTILINE)) == 3
    )


def lists_the_axioms_or_the_built_in_names_too(said):
    counts = {start: sum(name.startswith(start) for name in names_listed(said)) for start in BUILT_IN}
    return lists_the_axioms(said, but=tuple(BUILT_IN) if counts == BUILT_IN else ())


def confirms_the_files(said):
    return said.splitlines()[-1].startswith(("Verified", "Within tolerance"))


def confirms_the_certificate(said):
    return "Sound" in said and "holds" in said


# How each command starts, in the report's order, then what success is, and whether it needs Coquelicot.
CHECKS = [
    ("python3 -c ", prints_the_error, False),
    ("coqc Bound.v", prints_the_axioms, False),
    ("erf-audit verify ", confirms_the_files, False),
    ("coqchk -silent -o Bound", lists_the_axioms, False),
    ("coqc Claim.v ", prints_the_axioms, True),
    ("coqchk -silent -o Check", lists_the_axioms_or_the_built_in_names_too, True),
    ("python3 -I check_certificate.py ", confirms_the_certificate, False),
]


def commands_in(report):
    """The lines of the shell blocks in the sections on checking."""
    sections = [section for section in report.split("\n## ") if section.startswith("How to check")]
    blocks = re.findall(r"^ *```sh\n(.*?)^ *```", "\n".join(sections), re.MULTILINE | re.DOTALL)
    return [line.strip() for block in blocks for line in block.splitlines()]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--without-coquelicot", action="store_true")
    arguments = parser.parse_args()

    commands = commands_in((arguments.folder / "report.md").read_text(encoding="utf-8"))
    for command, (start, is_success, needs_coquelicot) in zip(commands, CHECKS, strict=True):
        if not command.startswith(start):
            raise SystemExit(f"The report has `{command}` where `{start}` was expected.")
        if needs_coquelicot and arguments.without_coquelicot:
            print(f"left out: {command}", flush=True)
            continue
        began = time.monotonic()
        result = subprocess.run(
            ["sh", "-c", f"exec 2>&1; {command}"], cwd=arguments.folder, capture_output=True, text=True, check=False
        )
        if result.returncode != 0 or not is_success(result.stdout):
            raise SystemExit(f"`{command}` exited {result.returncode}, and printed:\n{result.stdout}")
        print(f"success in {time.monotonic() - began:.0f} s: {command}", flush=True)


if __name__ == "__main__":
    main()
