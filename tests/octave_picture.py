"""Fails unless the picture that scripts/figure1.m drew has the paper's three colours in each of its panels.

Run with `python3 tests/octave_picture.py figure1_matlab.png`. It needs the packages in scripts/peers/requirements.txt.
"""

import sys

import numpy as np
from matplotlib.image import imread

COLOURS = {"red": (1, 0, 0), "blue": (0, 0, 1), "green": (0, 0.7, 0)}
# How far a channel may be off, and the fewest pixels that make a curve.
SLACK = 0.1
FEWEST_PIXELS = 50

picture = imread(sys.argv[1])[:, :, :3]
height, width, _ = picture.shape
# The legend above the panels has the three colours too, and the left margin has only labels.
panels = picture[round(0.12 * height) :, round(0.055 * width) :]
for row, strip in enumerate(np.array_split(panels, 2, axis=0), 1):
    for column, panel in enumerate(np.array_split(strip, 5, axis=1), 1):
        for name, colour in COLOURS.items():
            pixels = np.all(abs(panel - colour) <= SLACK, axis=2).sum()
            if pixels < FEWEST_PIXELS:
                sys.exit(f"the panel in row {row}, column {column} has no {name} curve: only {pixels} pixels")
