"""A 95% interval holds the truth 95 times in 100, under each kind of weighting."""

import random

import pytest

from support import on_device

SIMULATE = """
def answer(case):
    options, rows, unknowns, is_curve = case
    if is_curve:
        result = pocketfit.CurveFit("y = a + b*x", "xyws", **options).solve(rows)
    else:
        fit = ModelFit("linear", "xyws", **options)
        for row in rows:
            fit.add(*row)
        result = fit.solve()
    held = []
    for x, y in unknowns:
        low, high = result.calibrate(y).interval()
        held.append(low < Number(x) < high)
        low, high = result.prediction_interval(x)
        held.append(low < Number(y) < high)
    return held
"""
LEVELS = [1, 2, 5, 10, 20, 50, 100]
# The options, and the true standard deviation at x.
WEIGHTINGS = {
    "equal": ({}, lambda x: 0.5),
    "1/x^2": ({"weights": "w"}, lambda x: 0.09 * x),
    "1/x": ({"weights": "w"}, lambda x: 0.1 * x**0.5),
    "relative": ({"relative": True}, lambda x: 0.02 * (0.2 + 3 * x)),
    "sigma column": ({"sigma_y": "s"}, lambda x: 0.05 + 0.03 * x),
    "one sigma": ({"sigma_y": "0.5"}, lambda x: 0.5),
}


@pytest.mark.parametrize("name", WEIGHTINGS)
def test_calibration_and_prediction_intervals_cover_low_and_high_unknowns(name):
    (options, sigma), generator = WEIGHTINGS[name], random.Random(name)

    def reading(x):
        return f"{0.2 + 3 * x + generator.gauss(0, sigma(x)):.4f}"

    cases = []
    for turn in range(200):
        rows = [[x, reading(x), f"{7 / sigma(x) ** 2:.5g}", f"{sigma(x):.4f}"] for x in LEVELS * 2]
        cases.append(
            [options, rows, [[x, reading(float(x))] for x in ("1.5", "70")], turn % 4 == 0]
        )
    for held in zip(*on_device(SIMULATE, cases)):
        assert 180 <= sum(held) <= 198  # 190 is expected, with a standard deviation of 3


def test_a_new_points_weight_is_exact_for_one_over_x_squared_and_level_past_the_ends():
    script = """
def answer(xs):
    rows = [[x, 2 * x + x % 3, Number(100, x * x)] for x in (10, 1, 2, 5)]
    fit = ModelFit("linear", "xyw", weights="w")
    for row in rows + [[7, 1, 1]]:
        fit.add(*row)
    fit.remove(7, 1, 1)
    curve = pocketfit.CurveFit("y = a*x^b", "xyw", weights="w").solve(rows)
    return [[result.weight_at(x) for x in xs] for result in (fit.solve(), curve)]
"""
    assert on_device(script, [[0, 1, 4, 8, 10, 99]]) == [
        [["100", "100", "6.25", "1.5625", "1", "1"]] * 2
    ]
