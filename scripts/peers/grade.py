"""The peer for `erf-audit check`: it reads a table of a known form and prints the largest relative error.

With --write it makes that table instead: a million rows of the series with 14 terms.
"""

import sys

import numpy as np
from scipy.special import erf, gammainc

if __name__ == "__main__":
    if "--write" in sys.argv:
        x = np.linspace(-2.5, 2.5, 10**6)
        series = erf(x) - np.sign(x) * gammainc(14.5, x * x)
        np.savetxt(sys.argv[1], np.column_stack([x, series]), fmt="%.17g", delimiter=",")
    else:
        x, series = np.loadtxt(sys.argv[1], delimiter=",", unpack=True)
        print(np.abs(series / erf(x) - 1).max())
