"""The study as a NumPy user would write it: the peer that benchmark.py times us against."""

import argparse
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.special import erf, ndtr

Array = NDArray[np.float64]

EDGE = 2.5
MOST_TERMS = 20
BOUND = 0.0033
BLOCK = 16384  # The working arrays of a block stay in the L2 cache.


def grid(first: int, stop: int, points: int) -> Array:
    """Return a stretch of the symmetric grid."""
    return (2 * np.arange(first, stop, dtype=np.float64) - (points - 1)) * EDGE / (points - 1)


def first_term(x: Array) -> Array:
    """Return the first term of eq. 30."""
    term: Array = 2 / np.sqrt(np.pi) * x * np.exp(-x * x)
    return term


def sweep(points: int) -> Array:
    """Return n, the largest relative error, its x and the largest absolute error, with every n from one pass."""
    table = np.zeros((MOST_TERMS - 1, 4))
    table[:, 0] = np.arange(2, MOST_TERMS + 1)
    for first in range(0, points, BLOCK):
        # Descending, since argmax takes the first of a tie.
        x = grid(first, min(first + BLOCK, points), points)[::-1].copy()
        truth = erf(x)
        weight = np.divide(1, np.abs(truth), out=np.zeros_like(x), where=truth != 0)
        q, term, error = 2 * x * x, first_term(x), np.empty_like(x)
        gap = term - truth
        for i, row in enumerate(table, start=1):
            term *= q
            term *= 1 / (2 * i + 1)
            gap += term
            np.abs(gap, out=error)
            row[3] = max(row[3], error.max())
            error *= weight
            worst = error.argmax()
            if error[worst] >= row[1]:
                row[1:3] = error[worst], x[worst]
    return table


def plot(table: Array, points: int, out: Path) -> None:
    """Draw figure1, max_error and error_profile as PNG and SVG, at erf-audit's sizes."""
    from matplotlib.figure import Figure  # Imported late, so that the plain sweep does not pay for it.

    x = grid(0, points, points)
    truth, via_cdf = erf(x), 2 * ndtr(np.sqrt(2) * x) - 1
    steps = [2 * x * x / (2 * i + 1) for i in range(1, MOST_TERMS)]
    sums = np.cumprod([first_term(x), *steps], axis=0).cumsum(axis=0)
    panels = range(2, MOST_TERMS + 1, 2)

    figure1 = Figure(figsize=(7, 4.5))
    for axes, n in zip(figure1.subplots(2, 5, sharex=True, sharey=True).flat, panels, strict=True):
        axes.plot(x, truth, "r", linewidth=4, label="erf")
        axes.plot(x, via_cdf, "b--", linewidth=2, label="through the CDF")
        axes.plot(x, sums[n - 1], "g", linewidth=1, label="series")
        axes.set_title(f"n = {n}\n{table[n - 2, 1]:.3%}", fontsize=8)
    figure1.legend(*axes.get_legend_handles_labels(), loc="upper center", ncols=3)
    figure1.supxlabel("x")
    figure1.supylabel("erf(x)")
    figure1.subplots_adjust(top=0.83, hspace=0.35)

    max_error = Figure(figsize=(7, 3.8))
    axes = max_error.add_subplot(xlabel="n", ylabel="largest relative error", yscale="log")
    axes.plot(table[:, 0], table[:, 1], "o-", label="measured")
    axes.axhline(BOUND, color="grey", linestyle="--", label="bound")
    axes.axvline(table[table[:, 1] <= BOUND][0, 0], color="black", linestyle=":", label="first n to meet it")
    axes.legend(loc="lower left")

    profile = Figure(figsize=(7, 3.8))
    axes = profile.add_subplot(xlabel="x", ylabel="relative error", yscale="log")
    for n in panels:
        axes.plot(x[x != 0], np.abs(sums[n - 1, x != 0] / truth[x != 0] - 1), label=f"n = {n}")
    profile.legend(loc="upper center", ncols=5, fontsize=8)

    for name, figure in {"figure1": figure1, "max_error": max_error, "error_profile": profile}.items():
        figure.savefig(out / f"{name}.png", dpi=300)
        figure.savefig(out / f"{name}.svg")


def main() -> None:
    """Write max_error.csv and, unless told not to, the figures."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--points", type=float, default=1001)
    parser.add_argument("--no-plots", action="store_true")
    parser.add_argument("--out", type=Path, required=True)
    args = parser.parse_args()

    table = sweep(int(args.points))
    args.out.mkdir(parents=True, exist_ok=True)
    header = "n,max_rel_error,x_at_max,max_abs_error"
    np.savetxt(args.out / "max_error.csv", table, fmt="%.17g", delimiter=",", header=header, comments="")
    if not args.no_plots:
        plot(table, min(int(args.points), 2001), args.out)


if __name__ == "__main__":
    main()
