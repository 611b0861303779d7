#!/usr/bin/env python3
"""Time erf-audit beside its peers on the same work, check that they agree, and print medians and ratios.

It builds the release binary, puts NumPy, SciPy and Matplotlib in target/benchmark,
and installs Sollya and GNU time from Debian's packages if they are missing.
"""

import argparse
import csv
import json
import math
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from fractions import Fraction
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PEERS = ROOT / "scripts" / "peers"
TARGET = ROOT / os.environ.get("CARGO_TARGET_DIR", "target")
WORK = TARGET / "benchmark"
OURS = TARGET / "release" / "erf-audit"
PYTHON = WORK / "venv" / "bin" / "python"


@dataclass
class Job:
    """A command, and what its runs took."""

    command: list[str | Path]
    seconds: list[float] = field(default_factory=list)
    output: str = ""
    megabytes: float = 0

    def run(self, *wrapper: str | Path) -> None:
        """Run once, keeping the output."""
        command = [*wrapper, *self.command]
        self.output = subprocess.run(command, check=True, cwd=WORK, stdout=subprocess.PIPE, text=True).stdout

    def warm_up(self) -> None:
        """Run untimed under GNU time for the peak memory; a child of Python would report Python's."""
        self.run("time", "--format=%M", "--output=peak")
        self.megabytes = int((WORK / "peak").read_text()) * 1024 / 1e6

    def measure(self) -> None:
        """Run once against the wall clock."""
        start = time.perf_counter()
        self.run()
        self.seconds.append(time.perf_counter() - start)

    @property
    def median(self) -> float:
        """The median time in seconds."""
        return statistics.median(self.seconds)

    def __str__(self) -> str:
        """Give the median, the spread and the memory."""
        return f"{self.median:.3g} s ({min(self.seconds):.3g} to {max(self.seconds):.3g}), {self.megabytes:.0f} MB"


def ratios(slower: Job, faster: Job) -> str:
    """Give the median and spread of the ratios within each round, which a drift in the machine's speed cancels from."""
    each = [a / b for a, b in zip(slower.seconds, faster.seconds, strict=True)]
    places = 2 if min(each) < 10 else 0
    return f"{statistics.median(each):.{places}f} ({min(each):.{places}f} to {max(each):.{places}f})"


def set_up() -> None:
    """Build and install everything that is timed."""
    subprocess.run(["cargo", "build", "--release", "--locked", "--bins", "--examples"], check=True, cwd=ROOT)
    if not PYTHON.exists():
        subprocess.run([sys.executable, "-m", "venv", WORK / "venv"], check=True)
    subprocess.run([PYTHON, "-m", "pip", "install", "--quiet", "-r", PEERS / "requirements.txt"], check=True)
    missing = [tool for tool in ("sollya", "time") if not shutil.which(tool)]
    if missing and not shutil.which("apt-get"):
        sys.exit(f"Install these first: {', '.join(missing)}")
    if missing:
        apt = ["apt-get"] if os.geteuid() == 0 else ["sudo", "apt-get"]
        subprocess.run([*apt, "update"], check=True)
        subprocess.run([*apt, "install", "--yes", "--no-install-recommends", *missing], check=True)


def agree(condition: bool, what: str) -> None:
    """Stop unless two answers agree: the time of a wrong answer means nothing."""
    if not condition:
        sys.exit(f"The answers differ: {what}")


def agree_on_errors(ours: str, theirs: str, tolerance: float) -> None:
    """Compare two folders' max_error.csv."""
    tables = [list(csv.DictReader((WORK / out / "max_error.csv").read_text().splitlines())) for out in (ours, theirs)]
    for a, b in zip(*tables, strict=True):
        agree(all(abs(float(a[key]) - float(b[key])) <= tolerance for key in b), f"{ours} {a}, {theirs} {b}")


def cold_build(source: Path) -> tuple[float, float]:
    """Time the two commands that open this source's README, from an empty build folder, with the crates fetched."""
    block = (source / "README.md").read_text().split("```sh\n")[1].split("```")[0]
    subprocess.run(["cargo", "fetch", "--locked"], check=True, cwd=source)
    seconds = []
    with tempfile.TemporaryDirectory() as target:
        for command in block.splitlines():
            start, environment = time.perf_counter(), os.environ | {"CARGO_TARGET_DIR": target}
            subprocess.run(command, shell=True, check=True, cwd=source, env=environment, capture_output=True)
            seconds.append(time.perf_counter() - start)
    first, second = seconds
    return first, second


def cold_builds(revisions: list[str], rounds: int) -> None:
    """Build a fresh clone of each revision in turn, and print the times."""
    print("| revision | first command | second | both |\n| --- | --- | --- | --- |")
    for revision in revisions * rounds:
        with tempfile.TemporaryDirectory() as clone:
            subprocess.run(["git", "clone", "--quiet", "--no-checkout", ROOT, clone], check=True)
            subprocess.run(["git", "checkout", "--quiet", revision], check=True, cwd=clone)
            first, second = cold_build(Path(clone))
        print(f"| {revision} | {first:.0f} s | {second:.0f} s | {first + second:.0f} s |", flush=True)


def main() -> None:
    """Run the jobs in turn, round after round, so that a slow spell hits them all alike."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7, choices=range(1, 100), metavar="N", help="default: 7")
    parser.add_argument("--cold", nargs="+", metavar="REVISION", help="time cold builds of these instead, such as HEAD")
    args = parser.parse_args()
    rounds = args.rounds
    if args.cold:
        cold_builds(args.cold, rounds)
        return
    set_up()

    def dense(points: str, out: str, *more: str) -> list[str | Path]:
        return ["--points", points, "--no-plots", "--out", out, *more]

    run = Job([OURS, "run", "--out", "run"])
    run_peer = Job([PYTHON, PEERS / "study.py", "--out", "run-peer"])
    sweep = Job([OURS, *dense("1e8", "sweep")])
    sweep_peer = Job([PYTHON, PEERS / "study.py", *dense("1e8", "sweep-peer")])
    floor = Job([TARGET / "release" / "examples" / "floor", "1e8"])
    single = Job([OURS, *dense("1e8", "single", "--threads", "1")])
    denser = Job([OURS, *dense("1e9", "denser")])
    prove = Job([OURS, "prove", "--json"])
    sollya = Job(["sollya", PEERS / "supnorm.sollya"])
    Job([PYTHON, PEERS / "grade.py", "table.csv", "--write"]).run()
    check = Job([OURS, "check", "table.csv", "--json"])
    check_peer = Job([PYTHON, PEERS / "grade.py", "table.csv"])
    jobs = [run, run_peer, sweep_peer, floor, sweep, single, denser, prove, sollya, check, check_peer]
    for job in jobs:
        job.warm_up()

    # SciPy's erf is not statrs's, which is why the first two need a tolerance.
    agree_on_errors("run", "run-peer", 1e-12)
    agree_on_errors("sweep", "sweep-peer", 1e-12)
    agree_on_errors("sweep", "single", 0)
    agree_on_errors("sweep", "denser", 0)
    mean_of_erf = math.erf(2.5) + math.expm1(-6.25) / (2.5 * math.sqrt(math.pi))
    agree(abs(float(floor.output) - mean_of_erf) < 1e-7, f"the floor's mean is {floor.output}")
    proof = json.loads(prove.output)
    lower, upper = map(Fraction, sollya.output.split())
    agree(lower <= Fraction(proof["upper"]) and Fraction(proof["lower"]) <= upper, f"Sollya has {sollya.output}")
    graded = json.loads(check.output)["columns"][0]["max_rel_error"]
    agree(abs(graded - float(check_peer.output)) < 1e-15, f"NumPy grades the table at {check_peer.output}")

    for _ in range(rounds):
        for job in jobs:
            job.measure()

    print(
        f"\nAll answers agree. Medians of {rounds} runs (least to most) and peak memory, on {os.cpu_count()} cores.\n"
    )
    print("| work | erf-audit | beside | which takes | ratio |\n| --- | --- | --- | --- | --- |")
    for work, ours, name, peer, is_speed_up in [
        ("default `run`", run, "NumPy, SciPy, Matplotlib", run_peer, True),
        ("1e8 points, no plots", sweep, "NumPy, SciPy", sweep_peer, True),
        ("the same", sweep, "statrs's erf alone", floor, False),
        ("the same", sweep, "`--threads 1`", single, True),
        ("1e9 points, no plots", denser, "1e8 points", sweep, False),
        ("`prove`", prove, "Sollya's `supnorm`", sollya, True),
        ("`check`, 1e6 rows", check, "NumPy's `loadtxt`, SciPy", check_peer, True),
    ]:
        ratio = f"{ratios(peer, ours)} times faster" if is_speed_up else f"{ratios(ours, peer)} times as long"
        print(f"| {work} | {ours} | {name} | {peer} | {ratio} |")


if __name__ == "__main__":
    main()
