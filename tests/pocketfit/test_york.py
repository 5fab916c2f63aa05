"""York's line under MicroPython, against his equations in mpmath and a dense scan."""

import random
from decimal import Decimal

import mpmath
import numpy
import pytest
from mpmath import mpf, sqrt

from support import assert_digits, decimal_text, on_device, rounded

SCRIPT = """
def answer(case):
    line = pocketfit.york(case["rows"], **case.get("options", {}))
    found = [line.slope, line.intercept, line.slope_error(), line.intercept_error(), line.chi2()]
    return found + [line.calibrate(y, sigma="0.1").error() for y in case.get("readings", ())]
"""
PEARSON = "0 5.9, 0.9 5.4, 1.8 4.4, 2.6 4.6, 3.3 3.5, 4.4 3.7, 5.2 2.8, 6.1 2.8, 6.5 2.4, 7.4 1.5"
WEIGHTS = ("1000 1000 500 800 200 80 60 20 1.8 1", "1 1.8 4 8 20 20 70 70 100 500")
ROWS = [
    point.split() + [mpmath.nstr(1 / sqrt(mpf(weight)), 25) for weight in weights]
    for point, *weights in zip(PEARSON.split(", "), *map(str.split, WEIGHTS))
]


def fitted(rows, **more):
    return on_device(SCRIPT, [{"rows": rows, **more}])[0]


def reference(rows, start):
    """York's equations, solved for the slope; and the variance of the line at any x."""
    xs, ys, sxs, sys = (list(map(mpf, column)) for column in zip(*rows))

    def parts(b):
        ws = [1 / (sy**2 + (b * sx) ** 2) for sx, sy in zip(sxs, sys)]
        mx, my = (mpmath.fdot(ws, column) / sum(ws) for column in (xs, ys))
        us, vs = [x - mx for x in xs], [y - my for y in ys]
        betas = [w * (u * sy**2 + b * v * sx**2) for w, u, v, sx, sy in zip(ws, us, vs, sxs, sys)]
        return ws, mx, my, betas, [v - b * u for u, v in zip(us, vs)]

    def gradient(b):
        ws, _, _, betas, misses = parts(b)
        return sum(w * beta * miss for w, beta, miss in zip(ws, betas, misses))

    b = mpmath.findroot(gradient, (mpf(start), mpf(start) * (1 + mpf("1e-9"))), tol=1e-200)
    ws, mx, my, betas, misses = parts(b)
    mean = mpmath.fdot(ws, betas) / sum(ws)
    of_slope = 1 / sum(w * (beta - mean) ** 2 for w, beta in zip(ws, betas))
    chi2 = sum(w * miss**2 for w, miss in zip(ws, misses))

    def variance_at(x):
        return 1 / sum(ws) + (x - mx - mean) ** 2 * of_slope

    return [b, my - b * mx, sqrt(of_slope), sqrt(variance_at(0)), chi2], variance_at


def test_pearsons_points_with_yorks_weights():
    found = fitted(ROWS, readings=["3"])
    assert [f"{Decimal(one):.4f}" for one in found[:4]] == [
        "-0.4805",
        "5.4799",
        "0.0580",
        "0.2950",
    ]
    expected, variance_at = reference(ROWS, "-0.48")
    error = sqrt(mpf("0.01") + variance_at((3 - expected[1]) / expected[0])) / -expected[0]
    assert_digits(found, [*expected, error])


def random_rows(generator):
    """Lines of any slope and offset, from tight to mere clouds, with bars of very mixed sizes."""
    offset, slope = (
        generator.choice([0, 1766200000]),
        generator.gauss(0, 1) * 10 ** generator.randint(-6, 6),
    )
    noise, rows = 10 ** generator.uniform(-3, 1.5), []
    for _ in range(generator.randint(3, 12)):
        sx, sy = (noise * 10 ** generator.uniform(-1.5, 0.5) * abs(size) for size in (1, slope))
        x = generator.uniform(0, 10)
        point = (
            offset + Decimal(f"{generator.gauss(x, sx):.6f}"),
            f"{generator.gauss(slope * x, sy):.7g}",
        )
        rows.append([*map(str, point), f"{sx:.2g}", f"{sy:.2g}"])
    return rows


def least_chi2(rows):
    xs, ys, sxs, sys = numpy.array(
        [[float(Decimal(r[0]) - Decimal(rows[0][0])), *r[1:]] for r in rows], float
    ).T
    slopes = (
        numpy.tan(numpy.linspace(-1.5707, 1.5707, 20001))[:, None] * numpy.ptp(ys) / numpy.ptp(xs)
    )
    weights, misses = 1 / (sys**2 + (slopes * sxs) ** 2), ys - slopes * xs
    misses -= (weights * misses).sum(1, keepdims=True) / weights.sum(1, keepdims=True)
    return (weights * misses**2).sum(1).min()


@pytest.mark.sweep
def test_it_finds_the_least_chi2_and_swapping_the_axes_gives_the_same_line():
    generator = random.Random(2004)
    tables = [random_rows(generator) for _ in range(150)]
    swapped = [[[y, x, sy, sx] for x, y, sx, sy in rows] for rows in tables]
    answers = on_device(SCRIPT, [{"rows": rows} for rows in tables + swapped])
    for rows, found, mirrored in zip(tables, answers, answers[len(tables) :]):
        expected = reference(rows, found[0])[0]
        assert_digits(found, expected, rows)
        assert float(found[4]) <= least_chi2(rows) * (1 + 1e-9), rows
        assert_digits(mirrored[:2], [1 / expected[0], -expected[1] / expected[0]], rows)


def test_the_other_criteria_are_special_cases():
    script = """
def answer(rows):
    lines, weighted = LineFit(), ModelFit("linear", "xyst", sigma_y="t")
    for row in rows:
        lines.add(row[0], row[1])
        weighted.add(*row)
    known = [lines.orthogonal(), lines.orthogonal(9), lines.y_on_x(), lines.x_on_y()]
    sigmas = [("0.3", "0.3"), (1, 3), (0, 1), (1, 0), (0, "sy")]
    found = [pocketfit.york(rows, sigma_x=x, sigma_y=y) for x, y in sigmas]
    pairs = [[line.intercept, line.slope] for line in found + known]
    last = weighted.solve()
    return pairs[:5] + [found[4].std_errors()], pairs[5:] + [last.coefficients, last.std_errors()]
"""
    generator = random.Random(1901)
    far = [
        [decimal_text(generator, 1766200000), decimal_text(generator), 1, s] for s in range(1, 40)
    ]
    for found, known in on_device(script, [ROWS, far]):
        assert found == known


@pytest.mark.parametrize(
    "points, expected",
    [
        ("1 3, 2 5, 4 9", ["2", "1", "0"]),
        ("1 2, 2 4, 7 14", ["2", "0", "0"]),
        ("1 3, 2 3, 4 3", ["0", "3", "0"]),
        ("-2 1, 0 0, 2 1", ["0", str(rounded(mpf(2) / 3)), str(rounded(mpf(2) / 3))]),
        ("1 3, 2 5", ["2", "1", "0"]),
        ("3 1, 3 2, 3 4", "Vertical: the line is vertical, at x = 3"),
        ("1 0, 0 1, -1 0, 0 -1", "Undefined: more than one direction fits equally"),
        ("1 1, 1 1, 1 1", "Undefined: more than one direction fits equally"),
        ("1 1", "Undefined: needs 1 more point"),
    ],
)
def test_lines_that_are_exact_or_undetermined(points, expected):
    found = fitted([[*point.split(), 1, 1] for point in points.split(",")])
    assert (found if isinstance(found, str) else found[:2] + found[4:]) == expected


def test_a_row_needs_one_sigma_above_0():
    rows = [[1, 2, 0, 1], [2, 3, 1, 0], [3, 5, 1, 1]]
    assert_digits(fitted(rows), reference(rows, "1.5")[0])
    assert fitted([*rows, [4, 6, 0, 0]]) == "DomainError: row 4, column sx and sy: sigma is 0"
    assert fitted([*rows, [4, 6, -1, 1]]) == "DomainError: row 4, column sx: negative sigma -1"
    assert "has no error" in fitted([[1, 2, 1, 0], [2, 2, 1, 1], [3, 2, 1, 1]])


def test_the_band_that_a_graph_keeps_is_yorks_at_any_x():
    script = """
from pocketfit.engine.solvedlines import LineBand, plain_band
from pocketfit.exact.number import Number
def answer(rows):
    band = LineBand(plain_band(pocketfit.york(rows)))
    return [band.confidence_interval(Number(x)) for x in (-300, 1, 5, 40)]
"""
    (slope, level, *_), variance_at = reference(ROWS, -0.5)
    quantile = sqrt(2) * mpmath.erfinv(mpf("0.95"))
    expected = [
        [level + slope * x + side * quantile * sqrt(variance_at(x)) for side in (-1, 1)]
        for x in (-300, 1, 5, 40)
    ]
    assert_digits(on_device(script, [ROWS])[0], expected)
