"""The lines through points that a transform has rounded."""

from math import log
from statistics import linear_regression

import pytest

from pocketfit.lines.linefit import LineFit
from pocketfit.lines.rounded import RoundedFit


def test_scattered_points_keep_sums_that_are_short_enough_for_a_pico():
    xs, ys = [1 / t for t in (290, 300, 310, 330)], [log(k) for k in (2.15, 4.41, 8.42, 28.1)]
    fit = LineFit()
    for x, y in zip(xs, ys):
        fit.add(f"{x:.35f}", f"{y:.35f}")
    rounded = RoundedFit(fit, [-35, -35], ["x", "y"])
    assert rounded.statistics().sums()[0].den < 10**37
    slope = rounded.y_on_x().slope
    assert slope.num / slope.den == pytest.approx(linear_regression(xs, ys).slope)
