#!/usr/bin/env python3
"""Check an erf-audit certificate with exact fractions, trusting nothing in it.

Usage: check_certificate.py FILE
Exit status: 0 if it is sound, 1 if it says something false, 2 if it is unreadable.
It needs Python 3.7 or later, and nothing else.

The series is erf(x) = (2/sqrt(pi)) x exp(-x^2) (t_1 + t_2 + ...), where
q = 2x^2, t_1 = 1 and t_(i+1) = t_i q/(2i+1). Let A be the sum of the first n
terms and S the sum of all. The factor in front cancels, so n terms have the
relative error r = 1 - A/S. Two facts do the rest:

1. r grows with |x|, as every power of q in S - A is above every power in A.
   So the largest error on a range is at the end farther from 0.
2. From t_m on, each term is at most rho = q/(2m+1) times the one before.
   So if rho < 1, those terms add up to between t_m and t_m/(1 - rho).
"""

from __future__ import annotations

import json
import re
import sys
from fractions import Fraction
from functools import lru_cache
from typing import Any

KEYS = {"format_version", "terms", "range", "bound", "verdict", "worst_x", "lower", "upper"}


@lru_cache(maxsize=None)
def series(q: Fraction, m: int, last: Fraction) -> Fraction:
    """Return t_1 + ... + t_(m-1) + last * t_m, by Horner's rule."""
    total = last
    for i in range(m - 1, 0, -1):
        total = 1 + total * (q / (2 * i + 1))
    return total


def error_is_at_most(limit: Fraction, n: int, x: Fraction) -> bool:
    """Decide whether r <= limit, which is to say (1 - limit) S <= A."""
    q = 2 * x * x
    a = series(q, n, Fraction(1))
    extra = 32
    while True:  # r is irrational, so enough terms always decide.
        m = max(n, int(q / 2)) + extra
        rho = q / (2 * m + 1)
        if (1 - limit) * series(q, m, 1 / (1 - rho)) <= a:
            return True
        if (1 - limit) * series(q, m, Fraction(1)) > a:
            return False
        extra *= 4


def decimal(text: object) -> Fraction:
    """Read a decimal string. A JSON number would have passed through a float."""
    if not (isinstance(text, str) and re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d{1,6})?", text, re.ASCII)):
        raise ValueError(f"{text!a} is not a decimal string in the digits 0 to 9")
    return Fraction(text)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    """Refuse a repeated key: a reader might see one value while we check the other."""
    if len(dict(pairs)) < len(pairs):
        raise ValueError("a key is repeated")
    return dict(pairs)


def falsehoods(certificate: dict[str, Any]) -> list[str]:
    """Return what is false in the certificate."""
    if set(certificate) != KEYS or type(certificate["format_version"]) is not int or certificate["format_version"] != 1:
        raise ValueError(f"expected format_version 1 and exactly the keys {sorted(KEYS)}")
    n, ends = certificate["terms"], certificate["range"]
    start, end = map(decimal, ends)
    bound, worst_x, lower, upper = (decimal(certificate[key]) for key in ("bound", "worst_x", "lower", "upper"))
    if not (type(n) is int and 1 <= n <= 5000 and type(ends) is list and -40 <= start < end <= 40):
        raise ValueError("expected 1 to 5000 terms and an increasing range within [-40, 40]")

    x = max(abs(start), abs(end))
    verdict = "holds" if error_is_at_most(bound, n, x) else "refuted"
    facts = {
        "worst_x is not the end farther from 0": worst_x in (start, end) and abs(worst_x) == x,
        "the largest error is below 'lower'": not error_is_at_most(lower, n, x),
        "the largest error is above 'upper'": error_is_at_most(upper, n, x),
        f"the verdict should be '{verdict}'": certificate["verdict"] == verdict,
    }
    return [complaint for complaint, is_true in facts.items() if not is_true]


def main() -> int:
    """Check the file named on the command line, and say what was established."""
    try:
        if len(sys.argv) != 2:
            raise ValueError("usage: check_certificate.py FILE")
        with open(sys.argv[1], "rb") as file:
            certificate = json.loads(file.read(), object_pairs_hook=without_repeats)
        wrong = falsehoods(certificate)
    except (OSError, ValueError, TypeError, RecursionError) as error:
        print(f"cannot check the certificate: {error}", file=sys.stderr)
        return 2
    if wrong:
        print("NOT SOUND: " + "; ".join(wrong))
        return 1
    print(
        "Sound. With {terms} terms, the largest relative error on [{range[0]}, {range[1]}] is at x = {worst_x},\n"
        "between {lower} and {upper}.\n"
        "That it is at most {bound}: {verdict}.".format(**certificate)
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
