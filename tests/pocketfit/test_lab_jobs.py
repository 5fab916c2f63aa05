"""`fit_table`, with derived errors from the uncertainties package and bounds from scipy."""

import random

import numpy
import pytest
from scipy import optimize, stats
from uncertainties import correlated_values, umath

from support import on_device, read_rows

FIT = """
def answer(case):
    rows, columns, model, options = case
    result = pocketfit.fit_table(rows, columns, model, **options)
    fit, found = result.model(), {"n": result.n, "left_out": list(result.left_out())}
    for one in result.derived():
        found[one.name] = [one.value(), attempt(one.error), attempt(one.interval)]
    if hasattr(fit, "parameter_error"):
        names = fit.parameter_names
        found["values"] = [fit.parameter(name) for name in names]
        found["errors"] = [attempt(fit.parameter_error, name) for name in names]
        found["sse"] = fit.sse()
    return found
"""
X = numpy.array([0, 1, 2, 3, 5, 7, 10, 14.0])
Y = numpy.array([9.1, 6.3, 4.6, 3.4, 2.2, 1.7, 1.4, 1.2])


def case(x, y, model=None, **options):
    return [[[f"{a:.12g}", f"{b:.12g}"] for a, b in zip(x, y, strict=True)], "xy", model, options]


def fitted(*arguments, **options):
    (found,) = on_device(FIT, [case(*arguments, **options)])
    assert isinstance(found, dict), found
    return found


def floats(texts):
    return [float(text) for text in texts]


def decay(x, a, b, c):
    return a * numpy.exp(b * x) + c


def least_squares(function, x, y, start, **options):
    tight = {"xtol": 1e-15, "ftol": 1e-15, "gtol": 1e-15, "method": "trf", "jac": "3-point"}
    return optimize.curve_fit(function, x, y, start, max_nfev=5000, **tight, **options)


DERIVED = [
    (None, {}, "-intercept/slope", lambda x, a, b: a + b * x, lambda a, b: -a / b),
    (
        None,
        {"weights": "1/y^2"},
        "exp(slope)*sqrt(intercept)",
        lambda x, a, b: a + b * x,
        lambda a, b: umath.exp(b) * umath.sqrt(a),
    ),
    (
        "quadratic",
        {},
        "-b/(2*c)",
        lambda x, a, b, c: a + b * x + c * x * x,
        lambda a, b, c: -b / (2 * c),
    ),
    ("decay", {}, "-ln(2)/b", decay, lambda a, b, c: -umath.log(2) / b),
    (
        "decay",
        {"sigma_y": "0.05"},
        "(a+c)^b*sin(c)",
        decay,
        lambda a, b, c: (a + c) ** b * umath.sin(c),
    ),
]


@pytest.mark.parametrize(("model", "options", "text", "curve", "derive"), DERIVED)
def test_a_derived_result_has_the_error_of_the_full_covariance(
    model, options, text, curve, derive
):
    count, is_absolute = curve.__code__.co_argcount - 1, "sigma_y" in options
    sigma = Y if "weights" in options else numpy.full(len(Y), 0.05)
    values, covariance = least_squares(
        curve, X, Y, [8, -0.4, 1][:count], sigma=sigma, absolute_sigma=is_absolute
    )
    true = derive(*correlated_values(values, covariance))
    quantile = stats.norm.ppf(0.975) if is_absolute else stats.t.ppf(0.975, len(X) - count)
    value, error, interval = fitted(X, Y, model, derive="q=" + text, **options)["q"]
    ends = [true.n - quantile * true.s, true.n + quantile * true.s]
    assert floats([value, error, *interval]) == pytest.approx([true.n, true.s, *ends], rel=1e-6)


def test_a_linearised_model_derives_from_its_own_parameters():
    (b, ln_a), covariance = numpy.polyfit(X, numpy.log(Y), 1, cov=True)
    b, ln_a = correlated_values([b, ln_a], covariance)
    true = umath.exp(ln_a) / b
    value, error, _ = fitted(X, Y, "exp", derive="q=a/b")["q"]
    assert floats([value, error]) == pytest.approx([true.n, true.s], rel=1e-9)


def test_a_whole_job_in_one_call():
    names, rows = read_rows("arrhenius.csv")
    options = {"x": "1/T", "y": "ln(k)", "exclude": [4], "derive": ["E=-8.314*slope"]}
    (found,) = on_device(FIT, [[rows, names, None, options]])
    kelvin, k = numpy.array(rows[:3] + rows[4:], float).T
    true = -8.314 * correlated_values(*numpy.polyfit(1 / kelvin, numpy.log(k), 1, cov=True))[0]
    assert (found["n"], found["left_out"]) == (5, [4])
    assert floats(found["E"][:2]) == pytest.approx([true.n, true.s], rel=1e-7)


def test_unknowns_and_statistics_of_a_result():
    script = """
def answer(case):
    result = pocketfit.fit_table([(1, 2), (2, 4), (3, 7), (4, 8)])
    found = result.unknowns([("a", 5), ("b", 3), ("a", 6)])
    return [result.statistics().sums(), [(u.label, u.calibration().x) for u in found]]
"""
    ((sums, unknowns),) = on_device(script, [0])
    assert sorted(floats(sums)) == [10, 21, 30, 63, 133]
    assert [(label, float(x)) for label, x in unknowns] == [
        ("a", pytest.approx(5.5 / 2.1)),
        ("b", pytest.approx(3 / 2.1)),
    ]


INF = numpy.inf
BOUNDS = [
    {"c": (1.5, INF)},
    {"c": (-INF, 0.5)},
    {"c": (0, 5)},
    {"b": (-0.3, 0)},
    {"a": (0, 7), "c": (1.6, 9)},
    {"a": (0, 7), "b": (-0.3, -0.1), "c": (2, 9)},
    {"a": (0, 5), "b": (-0.1, -0.01), "c": (-9, -3)},
]


@pytest.mark.parametrize("bounds", BOUNDS, ids=str)
def test_bounds_give_scipy_s_minimum(bounds):
    low, high = numpy.array([bounds.get(name, (-INF, INF)) for name in "abc"]).T
    start = numpy.clip([8, -0.4, 1], low + 1e-3, high - 1e-3)
    true = least_squares(decay, X, Y, start, bounds=(low, high))[0]
    given = {k: [None if abs(end) == INF else str(end) for end in v] for k, v in bounds.items()}
    found = fitted(X, Y, "decay", bounds=given)
    assert floats(found["values"]) == pytest.approx(true, rel=1e-6)
    is_at_bound = numpy.isclose(true, low) | numpy.isclose(true, high)
    assert ["bound" in error for error in found["errors"]] == list(is_at_bound)


def test_a_bound_picks_among_the_minima_of_a_sine():
    x = numpy.arange(20.0)
    y = 2 * numpy.sin(0.9 * x + 0.3) + 1 + 0.01 * numpy.cos(7 * x * x)
    found = fitted(x, y, "y = a*sin(w*x + p) + c", bounds={"w": ["6.5", "8"]})
    assert float(found["values"][-1]) == pytest.approx(0.9 + 2 * numpy.pi, abs=1e-2)


def least_sse_of_segments(x, y):
    def sse(corner):
        terms = numpy.c_[numpy.ones(len(x)), numpy.minimum(x, corner), numpy.maximum(x, corner)]
        return sum((terms @ numpy.linalg.lstsq(terms, y)[0] - y) ** 2)

    knots = sorted(set(x))[1:-1]
    gaps = zip(knots, knots[1:], strict=False)
    inner = [
        optimize.minimize_scalar(sse, bounds=gap, options={"xatol": 1e-11}).fun for gap in gaps
    ]
    return min(inner + [sse(knot) for knot in knots])


def test_segments_find_the_best_of_all_breakpoints():
    generator, tables = random.Random(26), []
    for count in [6, 7, 8, 9, 10, 12, 15, 20, 30, 90] * 3:
        x = numpy.array(generator.sample(range(-100, 400), count)) / 10
        corner, slopes = generator.uniform(5, 25), [generator.uniform(-3, 3) for _ in "lr"]
        y = numpy.where(x < corner, *[slope * (x - corner) for slope in slopes])
        tables.append((x, numpy.round(y + [generator.gauss(0, 2) for _ in x], 2)))
    found = on_device(FIT, [case(x, y, "segments") for x, y in tables])
    for (x, y), one in zip(tables, found, strict=True):
        assert isinstance(one, dict), one
        assert float(one["sse"]) == pytest.approx(least_sse_of_segments(x, y), rel=1e-7)


def test_segments_of_a_straight_line_are_refused():
    (found,) = on_device(FIT, [case(range(8), range(0, 16, 2), "segments")])
    assert "line" in found
