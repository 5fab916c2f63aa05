"""The errors of the three lines under MicroPython, against mpmath and by simulation."""

import random
from statistics import fmean, stdev

import mpmath
import pytest
from mpmath import mpf, sqrt

from support import assert_digits, decimal_text, on_device

SCRIPT = """
def answer(case):
    points, criterion, ratio, y = case
    fit = LineFit()
    for point in points:
        fit.add(*point)
    stats = fit.statistics()
    line = fit.orthogonal(ratio) if criterion == "orthogonal" else getattr(fit, criterion)()
    found = attempt(stats.calibrate, y, 2, criterion, ratio)
    if not isinstance(found, str):
        found = [found.x, attempt(found.error), found.is_inside]
    return [line.slope, line.intercept], attempt(stats.errors, criterion, ratio), found
"""


def reference(points, ratio, y):
    """Fuller's estimate, from the spread of the true x. The ratio may be tiny or huge."""
    xs, ys = (list(map(mpf, column)) for column in zip(*points))
    n, mx, my = len(xs), mpmath.fsum(xs) / len(xs), mpmath.fsum(ys) / len(ys)
    us, vs = [x - mx for x in xs], [y - my for y in ys]
    xx, xy, yy = (mpmath.fdot(a, b) for a, b in ((us, us), (us, vs), (vs, vs)))
    slope = (yy - ratio * xx + sqrt((yy - ratio * xx) ** 2 + 4 * ratio * xy**2)) / (2 * xy)
    misses = sum((v - slope * u) ** 2 for u, v in zip(us, vs))
    of_x_errors = misses / (ratio + slope**2)
    of_true_x = xx - of_x_errors
    of_slope = (xx * misses - (slope * of_x_errors) ** 2) / of_true_x**2 / (n - 2)
    x = mx + (y - my) / slope

    def variance_at(x):
        return misses / (n - 2) / n + (x - mx) ** 2 * of_slope

    error = sqrt(misses / (n - 2) / 2 + variance_at(x)) / abs(slope)
    return [sqrt(of_slope), sqrt(variance_at(0))], [x, error]


@pytest.mark.parametrize("offset", [0, 1766200000])
@pytest.mark.parametrize(
    "criterion, ratio",
    [("y_on_x", "1e60"), ("x_on_y", "1e-60"), ("orthogonal", "1"), ("orthogonal", "0.07")],
)
def test_errors_and_calibration(criterion, ratio, offset):
    generator = random.Random(offset)
    tables = [
        [[decimal_text(generator, offset), decimal_text(generator)] for _ in range(n)]
        for n in range(3, 12)
    ]
    for points, (_, errors, found) in zip(
        tables, on_device(SCRIPT, [[t, criterion, ratio, 9] for t in tables])
    ):
        assert_digits([errors, found[:2]], reference(points, mpf(ratio), 9))
        xs = [mpf(x) for x, _ in points]
        assert found[2] == (min(xs) <= mpf(found[0]) <= max(xs))


def test_level_and_vertical_lines():
    cross = [[-3, 0], [3, 0], [0, 1], [0, -1]]
    nudged = [[-3, "-1e-30"], *cross[1:]]
    level, near, upright = on_device(
        SCRIPT,
        [[cross, "orthogonal", 2, 1], [nudged, "orthogonal", 2, 1], [cross, "x_on_y", 1, 1]],
    )
    assert level[1:] == [near[1], "Undefined: the slope is 0"]
    assert upright[1:] == [
        "Undefined: the line is vertical",
        ["0", "Undefined: the line is vertical", True],
    ]


@pytest.mark.sweep
@pytest.mark.parametrize(
    "criterion, ratio, sigma_x, sigma_y",
    [("x_on_y", 1, 1, 0), ("orthogonal", 1, 1.2, 1.2), ("orthogonal", 16, 0.5, 2)],
)
def test_the_errors_are_the_scatter_of_repeated_experiments(criterion, ratio, sigma_x, sigma_y):
    gauss = random.Random(ratio).gauss
    tables = [
        [
            [f"{gauss(i / 2 + 3, sigma_x):.3f}", f"{gauss(4 - 0.7 * i, sigma_y):.3f}"]
            for i in range(24)
        ]
        for _ in range(1000)
    ]
    answers = on_device(SCRIPT, [[table, criterion, ratio, 0] for table in tables])
    for k in (0, 1):
        scatter = stdev(float(line[k]) for line, _, _ in answers)
        claimed = fmean(float(errors[k]) ** 2 for _, errors, _ in answers) ** 0.5
        assert claimed == pytest.approx(
            scatter, rel=0.07
        )  # three times the simulation's own error
