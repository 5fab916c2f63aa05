"""A calibrated x and its error under MicroPython, against mpmath and by simulation."""

import random

import mpmath
import pytest
from mpmath import exp, log, mpf, sqrt
from scipy.stats import t as student

from reference import curve_minimum, slopes_at
from support import assert_digits, on_device

SCRIPT = """
def answer(case):
    options = case["options"]
    if case["model"] == "decay":
        result = pocketfit.CurveFit("decay", "xys", **options).solve(case["rows"])
    else:
        fit = ModelFit(case["model"], "xys", **options)
        for row in case["rows"]:
            fit.add(*row)
        result = fit.solve()
    found = result.calibrate(case["y"], **case["reading"])
    return [found.solutions, attempt(found.error), attempt(found.interval), found.is_inside]
"""
ROWS = [
    ["1", "2.9", "0.3"],
    ["2", "4.6", "0.2"],
    ["3.5", "6.4", "0.7"],
    ["4", "7.2", "0.3"],
    ["6", "9.1", "1.1"],
    ["9", "10.5", "0.6"],
]
XS, YS, SIGMAS = ([mpf(row[i]) for row in ROWS] for i in range(3))
# The response, the fit of it, and parameters near the best.
MODELS = {
    "linear": (lambda y: y, lambda x, a, b: a + b * x, [2, 1]),
    "power": (log, lambda x, a, b: a + b * log(x), [1, 0.6]),
    "cubic": (lambda y: y, lambda x, a, b, c, d: a + b * x + c * x**2 + d * x**3, [1, 2, 0, 0]),
    "1/y ~ 0 + 1/x + sqrt(x)": (lambda y: 1 / y, lambda x, a, b: a / x + b * sqrt(x), [0.3, 0.02]),
    "y ~ x/(x+5)": (lambda y: y, lambda x, a, b: a + b * x / (x + 5), [0, 16]),
    "decay": (lambda y: y, lambda x, a, b, c: a * exp(b * x) + c, [-12, -0.2, 12]),
}


def calibrate(model, y, rows=ROWS, reading=None, **options):
    case = {"model": model, "rows": rows, "y": y, "reading": reading or {}, "options": options}
    return on_device(SCRIPT, [case])[0]


@pytest.mark.parametrize(
    "options, reading",
    [
        ({}, {}),
        ({}, {"readings": 4}),
        ({"weights": "s"}, {"weight": 3}),
        ({"relative": True}, {"readings": 2}),
        ({"sigma_y": "0.25"}, {"readings": 3}),
        ({"sigma_y": "s"}, {"sigma": "0.1"}),
    ],
    ids=str,
)
@pytest.mark.parametrize("model", MODELS)
def test_x_with_its_error(model, options, reading):
    response, curve, start = MODELS[model]
    ys, wanted = [response(y) for y in YS], response(mpf(7))
    weights, scatter = [1] * 6, 1
    if "weights" in options:
        weights, scatter = SIGMAS, 1 / mpf(3)
    elif "relative" in options:
        weights, scatter = [y**-2 for y in ys], wanted**2
    elif options:
        sigmas = SIGMAS if reading.get("sigma") else [mpf("0.25")] * 6
        weights = [(s * mpmath.diff(response, y)) ** -2 for s, y in zip(sigmas, YS)]
        scatter = (mpf(reading.get("sigma", "0.25")) * mpmath.diff(response, 7)) ** 2
    values, sse, inverse = curve_minimum(curve, start, XS, ys, weights)
    x = mpmath.findroot(lambda x: curve(x, *values) - wanted, (3, 4), solver="secant")
    slopes = mpmath.matrix(slopes_at(curve, x, values))
    variance = scatter / mpf(reading.get("readings", 1)) + (slopes.T * inverse * slopes)[0]
    freedom = mpmath.inf if "sigma_y" in options else 6 - len(start)
    variance *= 1 if "sigma_y" in options else sse / freedom
    error = sqrt(variance) / abs(mpmath.diff(lambda x: curve(x, *values), x))
    solutions, found_error, ends, is_inside = calibrate(model, 7, ROWS, reading, **options)
    assert is_inside
    assert_digits([min(solutions, key=lambda one: abs(mpf(one) - x)), found_error], [x, error])
    reach = student.ppf(0.975, float(freedom)) * float(error)
    assert list(map(float, ends)) == pytest.approx([float(x) - reach, float(x) + reach], rel=1e-9)


def test_a_polynomial_gives_each_x_in_the_data_or_the_nearest_outside():
    rows = [[x, (x - 3) ** 2 + 1, 1] for x in range(8)]
    assert calibrate("quadratic", 5, rows) == [["5", "1"], "0", ["5", "5"], True]
    assert calibrate("quadratic", 10, rows)[0] == ["6", "0"]
    assert calibrate("quadratic", 82, rows)[::3] == [["12", "-6"], False]
    assert calibrate("quadratic", 0, rows) == "Undefined: the model does not reach that y"


def test_shifting_x_or_scaling_y_changes_no_error():
    moved = [[f"176620000{x}", y + "e-9", s] for x, y, s in ROWS]
    for model in ("linear", "cubic", "decay"):
        plain, far = calibrate(model, 7), calibrate(model, "7e-9", moved)
        assert far[1] == plain[1] and far[0][0][:15] == "176620000" + plain[0][0][:6]


def test_x_is_given_where_its_error_cannot_be():
    assert calibrate("linear", 3, [[0, 1, 1], [1, 5, 1]])[:2] == [
        ["0.5"],
        "Undefined: needs 1 more point",
    ]
    rows = [[x, x * x, 1] for x in (-1, 2, 4)]
    assert calibrate("y ~ x^2", 0, rows)[:2] == [["0"], "Undefined: the fit is level there"]
    assert "whole number" in calibrate("linear", 3, reading={"readings": 0})
    assert "has no error bars" in calibrate("linear", 3, reading={"sigma": 1})[1]


def test_the_interval_holds_the_true_x_95_times_in_100():
    generator, cases = random.Random(14), []
    for _ in range(400):
        rows = [[x, f"{generator.gauss(1 + 2 * x - x * x / 20, 0.1):.4f}", 1] for x in range(7)]
        mean = f"{generator.gauss(1 + 2 * 4.5 - 4.5**2 / 20, 0.1 / 3**0.5):.4f}"
        cases.append(
            {
                "model": "quadratic",
                "rows": rows,
                "y": mean,
                "options": {},
                "reading": {"readings": 3},
            }
        )
    held = sum(float(low) < 4.5 < float(high) for _, _, (low, high), _ in on_device(SCRIPT, cases))
    assert 367 <= held <= 393  # three standard deviations of a binomial count
