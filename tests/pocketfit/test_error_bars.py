"""Error bars and propagated errors under MicroPython, against mpmath."""

import random

import mpmath
import numpy
import pytest
from mpmath import exp, log, mpf, sqrt

from support import assert_digits, on_device

SCRIPT = """
def answer(case):
    options = case.get("options", {})
    if case.get("is_curve"):
        result = pocketfit.CurveFit(case["model"], "xys", **options).solve(case["rows"])
    else:
        fit = ModelFit(case["model"], "xys", **options)
        for row in case["rows"]:
            fit.add(*row)
        result = fit.solve()
    return [attempt(getattr(result, name), *arguments) for name, *arguments in case["calls"]]
"""
ROWS = [
    ["1", "2.9", "0.3"],
    ["2", "4.1", "0.2"],
    ["3.5", "6.4", "0.7"],
    ["4", "6.6", "0.3"],
    ["6", "9.9", "1.1"],
    ["9", "12.5", "0.6"],
]
XS, YS, SIGMAS = ([mpf(row[i]) for row in ROWS] for i in range(3))
Z = sqrt(2) * mpmath.erfinv("0.95")


def same(value):
    return value


def reciprocal(value):
    return 1 / value


# The transforms of y and of x, and a and b from the intercept and the slope.
NAMED = {
    "linear": (same, same, lambda c, d: (c, d)),
    "log": (same, log, lambda c, d: (c, d)),
    "exp": (log, same, lambda c, d: (exp(c), d)),
    "base": (log, same, lambda c, d: (exp(c), exp(d))),
    "power": (log, log, lambda c, d: (exp(c), d)),
    "inverse": (same, reciprocal, lambda c, d: (c, d)),
    "saturation": (reciprocal, reciprocal, lambda c, d: (1 / c, d / c)),
}


def ask(model, calls, rows=ROWS, is_curve=False, **options):
    case = {"model": model, "rows": rows, "calls": calls, "options": options, "is_curve": is_curve}
    return on_device(SCRIPT, [case])[0]


def weighted(terms, responses, sigmas):
    """Coefficients, their covariance and chi2."""
    design = mpmath.matrix([[term / s for term in row] for row, s in zip(terms, sigmas)])
    target = mpmath.matrix([response / s for response, s in zip(responses, sigmas)])
    covariance = (design.T * design) ** -1
    coefficients = covariance * design.T * target
    return coefficients, covariance, mpmath.norm(target - design * coefficients) ** 2


def spread(slopes, covariance):
    slopes = mpmath.matrix(slopes)
    return sqrt((slopes.T * covariance * slopes)[0])


def tail(chi2, freedom):
    return mpmath.gammainc(mpf(freedom) / 2, mpf(chi2) / 2, regularized=True)


@pytest.mark.parametrize("sigma", [None, "s", "0.3"])
@pytest.mark.parametrize("name", NAMED)
def test_errors_of_a_and_b(name, sigma):
    of_y, of_x, natural = NAMED[name]
    sigmas = SIGMAS if sigma == "s" else [mpf("0.3")] * 6
    sigmas = [abs(s * mpmath.diff(of_y, y)) if sigma else 1 for s, y in zip(sigmas, YS)]
    found, covariance, chi2 = weighted([[1, of_x(x)] for x in XS], map(of_y, YS), sigmas)
    errors = [
        spread(
            [mpmath.diff(lambda *at, k=k: natural(*at)[k], found, n) for n in ((1, 0), (0, 1))],
            covariance * (1 if sigma else chi2 / 4),
        )
        for k in (0, 1)
    ]
    calls = [["parameters"], ["parameter_errors"], ["chi2"], ["p_value"], ["dof"]]
    answers = ask(name, calls, sigma_y=sigma)
    assert_digits(answers[:2], [natural(*found), errors])
    if sigma:
        assert_digits(answers[2:], [chi2, tail(chi2, 4), "4"])
    else:
        assert answers[2] == "Undefined: the fit has no error bars"


def test_a_negative_a_and_a_line_through_the_origin():
    rows = [[x, "-" + y, s] for x, y, s in ROWS]
    calls = [["parameter_errors"], ["chi2"]]
    assert ask("exp", calls, rows, sigma_y="s") == ask("exp", calls, sigma_y="s")
    error = 1 / sqrt(sum((x / s) ** 2 for x, s in zip(XS, SIGMAS)))
    assert_digits(ask("proportional", calls, sigma_y="s")[0], ["0", error])


@pytest.mark.parametrize(
    "response, function",
    [
        ("y", lambda x, y: y),
        ("sqrt(y)", lambda x, y: sqrt(y)),
        ("y^-3", lambda x, y: y**-3),
        ("x/y", lambda x, y: x / y),
        ("log10(y*y+1)", lambda x, y: mpmath.log10(y * y + 1)),
        ("exp(-y/9)*2^y", lambda x, y: exp(-y / 9) * 2**y),
        (
            "(sin(y/9)-cos(y)+atan(y))",
            lambda x, y: mpmath.sin(y / 9) - mpmath.cos(y) + mpmath.atan(y),
        ),
    ],
)
def test_sigma_goes_through_any_response(response, function):
    points = list(zip(XS, YS))
    sigmas = [abs(s * mpmath.diff(function, at, (0, 1))) for s, at in zip(SIGMAS, points)]
    responses = [function(*at) for at in points]
    found, covariance, chi2 = weighted([[1, x, x * x] for x in XS], responses, sigmas)
    pull = (responses[2] - mpmath.fdot(found, [1, XS[2], XS[2] ** 2])) / sigmas[2]
    calls = [["std_errors"], ["chi2"], ["residual_in_sigmas", *ROWS[2]]]
    expected = [[sqrt(covariance[k, k]) for k in range(3)], chi2, pull]
    assert_digits(ask(response + " ~ poly(x,2)", calls, sigma_y="s"), expected)


@pytest.mark.parametrize("model, is_curve", [("linear", False), ("y = a + b*x", True)])
@pytest.mark.parametrize("sigma", ["s", 0.5])
def test_intervals_with_known_errors_are_normal_ones(sigma, model, is_curve):
    sigmas = SIGMAS if sigma == "s" else [mpf(sigma)] * 6
    found, covariance, _ = weighted([[1, x] for x in XS], YS, sigmas)
    middle, error = found[0] + 5 * found[1], spread([1, 5], covariance)
    between = mpf(numpy.interp(5, list(map(float, XS)), list(map(float, sigmas))))
    variance = 1 / mpf(mpmath.nstr(between**-2, 6)) if sigma == "s" else between**2
    reaches = [Z * error, Z * sqrt(error**2 + variance)]
    calls = [["confidence_interval", 5], ["prediction_interval", 5]]
    assert_digits(
        ask(model, calls, is_curve=is_curve, sigma_y=sigma),
        [[middle - reach, middle + reach] for reach in reaches],
    )


def test_two_points_with_error_bars_have_errors_but_no_p():
    found = ask(
        "linear", [["std_errors"], ["chi2"], ["p_value"]], [[0, 1, 3], [1, 5, 4]], sigma_y="s"
    )
    assert found == [["3", "5"], "0", "Undefined: needs 1 more point"]


@pytest.mark.parametrize("is_curve", [False, True])
@pytest.mark.parametrize(
    "cell, said",
    [
        ("-0.20", "DomainError: row 3, column s: negative sigma -0.20"),
        ("0", "DomainError: row 3, column s: sigma is 0"),
        ("", "DomainError: row 3, column s: no sigma"),
        (None, "DomainError: row 3, column s: no sigma"),
        ("big", "NumberError: row 3, column s: not a number"),
    ],
)
def test_a_bad_sigma_names_its_row(cell, said, is_curve):
    rows = [*ROWS[:2], [3, 5, cell], *ROWS[3:]]
    assert ask("exp", [], rows, is_curve, sigma_y="s") == said


@pytest.mark.parametrize(
    "options, said",
    [
        ({"sigma_y": 0}, "sigma must be above 0"),
        ({"sigma_y": "-1"}, "sigma -1 is negative"),
        ({"sigma_y": "1e"}, "sigma 1e: no column, and not a number"),
        ({"sigma_y": "dy"}, "unknown column dy; the columns are x, y, s"),
        ({"sigma_y": 1, "relative": True}, "error bars exclude other weights"),
    ],
)
def test_bad_error_bars_are_refused(options, said):
    assert ask("linear", [], **options).endswith(said)


def test_p_values_have_fifteen_digits_down_to_1e_minus_300():
    generator = random.Random(6)
    cases = [
        (f"{chi2:.5e}", freedom)
        for freedom in (1, 2, 3, 4, 7, 30, 121, 1000, 9997)
        for chi2 in (
            *(freedom * 10 ** generator.uniform(-2, 0.1) for _ in range(4)),
            *(freedom + excess for excess in (0, 9, 119.9, 120.1, 500, 1200)),
            1e-30,
        )
    ]
    script = """
from pocketfit.uncertainty.distributions import upper_tail
def answer(case):
    return upper_tail(Number(case[0]), case[1])
"""
    assert_digits(on_device(script, cases), [tail(*case) for case in cases])
    assert on_device(script, [("1400", 1), ("1e90", 3), ("0", 3)]) == ["0", "0", "1"]
