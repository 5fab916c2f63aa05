"""Nonlinear fits under MicroPython, against mpmath and scipy."""

import random

import mpmath
import pytest
from mpmath import atan, exp, log, mpf, pi, sin
from scipy import stats

from reference import curve_minimum, slopes_at
from support import assert_digits, assert_no_wrong_digit, on_device
from tools.certify.trials import SHAPES, misses, trials
from tools.stored import curve_rows

FIT = """
def answer(case):
    fit = pocketfit.CurveFit(case["model"], case.get("columns", "xy"), **case.get("options", {}))
    result = fit.solve(case["rows"])
    names = result.parameter_names
    return {
        "values": [attempt(result.parameter, name) for name in names],
        "errors": [attempt(result.parameter_error, name) for name in names],
        "sse": result.sse(),
        "r2": result.r2(),
        "aicc": attempt(result.aicc),
        "ys": [result.predict(*x) for x in case.get("xs", [])],
        "bands": [result.prediction_interval(*x, weight=1) for x in case.get("xs", [])],
        "xs": [attempt(result.every_x_for, y) for y in case.get("ys", [])],
    }
"""
CURVES = {
    "decay": (lambda x, a, b, c: a * exp(b * x) + c, [60, -0.4, 20]),
    "logistic": (lambda x, a, b, c: a / (1 + exp(-b * (x - c))), [90, -0.9, 5]),
    "hill": (lambda x, a, b, c, d: d + (a - d) / (1 + (x / c) ** b), [9, 2.5, 4, 2]),
    "sine": (lambda x, a, b, c, d: a * sin(b * x + c) + d, [2, 1.3, -2.5, 7]),
    "gaussian": (lambda x, a, b, c, d: a * exp(-(((x - b) / c) ** 2) / 2) + d, [-5, 6, 1.5, 9]),
    "exp": (lambda x, a, b: a * exp(b * x), [-3, 0.2]),
    "base": (lambda x, a, b: a * b**x, [3, 0.8]),
    "power": (lambda x, a, b: a * x**b, [2, -0.7]),
    "saturation": (lambda x, a, b: a * x / (b + x), [10, 3]),
    "y = a*atan(x/b) + ln(c*x + 1)": (
        lambda x, a, b, c: a * atan(x / b) + log(c * x + 1),
        [5, 6, 9],
    ),
}
COOLING = list(zip([0, 2, 4, 6, 9, 12], ["88.1", "71.9", "59.8", "50.2", "40.3", "33.9"]))


def noisy(model):
    curve, truth = CURVES[model]
    generator = random.Random(model)
    xs = [f"{0.4 + 0.7 * i + generator.uniform(0, 0.3):.2f}" for i in range(14)]
    return [[x, f"{float(curve(mpf(x), *truth)) * generator.gauss(1, 0.005):.5g}"] for x in xs]


def columns(rows):
    return [[mpf(value) for value in column] for column in zip(*rows)]


def fit(model, rows, **case):
    return on_device(FIT, [{"model": model, "rows": rows, **case}])[0]


@pytest.mark.parametrize("weighting", ["none", "weights", "relative"])
@pytest.mark.parametrize("model", CURVES)
def test_every_figure_to_fifteen_digits(model, weighting):
    curve, truth = CURVES[model]
    rows = [[*row, 1 + place % 3] for place, row in enumerate(noisy(model))]
    xs, ys, ws = columns(rows)
    ws = {"none": [1] * 14, "weights": ws, "relative": [y**-2 for y in ys]}[weighting]
    options = {"none": {}, "weights": {"weights": "w"}, "relative": {"relative": True}}[weighting]
    options |= {} if "=" in model else {"y": "y"}
    found = fit(model, rows, columns="xyw", options=options, xs=[["3.3"]])

    values, sse, inverse = curve_minimum(curve, truth, xs, ys, ws)
    n, k = len(xs), len(truth)
    mean = sum(ys) / n if weighting == "relative" else mpmath.fdot(ws, ys) / sum(ws)
    y = curve(mpf("3.3"), *values)
    expected = {
        "values": values,
        "errors": [mpmath.sqrt(sse / (n - k) * inverse[i, i]) for i in range(k)],
        "sse": sse,
        "r2": 1 - sse / sum(w * (y - mean) ** 2 for w, y in zip(ws, ys)),
        "aicc": n * log(sse / n) + 2 * k + mpf(2 * k * (k + 1)) / (n - k - 1),
        "ys": [y],
    }
    assert_digits(found, expected)
    slopes = mpmath.matrix(slopes_at(curve, mpf("3.3"), values))
    factor = (y**2 if weighting == "relative" else 1) + (slopes.T * inverse * slopes)[0]
    reach = stats.t.ppf(0.975, n - k) * mpmath.sqrt(sse / (n - k) * factor)
    band = [float(y - reach), float(y + reach)]
    assert list(map(float, found["bands"][0])) == pytest.approx(band, rel=1e-6)


@pytest.mark.parametrize("name", SHAPES)
def test_the_best_minimum_of_random_data_is_found(name):
    assert misses(trials(name, 20)) == []


@pytest.mark.parametrize("name", ["decay", "logistic", "sine", "gaussian"])
def test_neither_unix_times_nor_nanoamperes_nor_the_order_of_rows_change_the_curve(name):
    rows = noisy(name)
    moved = [[f"{1766200000 + float(x):.2f}", y + "e-9"] for x, y in reversed(rows)]
    plain, far = fit(name, rows, xs=[["3.3"]]), fit(name, moved, xs=[["1766200003.3"]])
    assert_digits(far["ys"], [mpf(plain["ys"][0]) / 10**9])
    assert far["r2"] == plain["r2"]
    if name == "decay":
        assert far["values"][0].startswith("Undefined: a is out of range; with x - 1766200000.")
        assert far["values"][1] == plain["values"][1]


@pytest.mark.parametrize("model", ["decay", "sine", "hill", "y = a*atan(x/b) + ln(c*x + 1)"])
def test_any_one_parameter_can_be_held(model):
    (curve, truth), rows = CURVES[model], noisy(model)
    for place, name in enumerate("abcd"[: len(truth)]):
        held = mpf(str(truth[place]))

        def rest(x, *free, place=place, held=held):
            return curve(x, *free[:place], held, *free[place:])

        values, sse, _ = curve_minimum(rest, truth[:place] + truth[place + 1 :], *columns(rows))
        found = fit(model, rows, options={"fix": {name: str(truth[place])}})
        assert_digits(found, {"values": [*values[:place], held, *values[place:]], "sse": sse})
        assert found["errors"][place] == "0"


def test_two_predictors_and_a_transformed_left_side():
    rows = [
        [x, z, f"{2.5 * x**0.7 * 1.1**z + x * z % 3 / 50:.4f}"]
        for x in (1, 2, 5)
        for z in (1, 3, 4)
    ]
    xs, zs, ys = columns(rows)

    def curve(row, a, b, c):
        return log(a) + b * log(row[0]) + row[1] / c

    values, sse, _ = curve_minimum(curve, [2.5, 0.7, 10], list(zip(xs, zs)), list(map(log, ys)))
    found = fit("ln(y) = ln(a) + b*ln(x) + z/c", rows, columns="xzy", xs=[[3, 2]])
    assert_digits(found, {"values": values, "sse": sse, "ys": [exp(curve([3, 2], *values))]})


def test_a_start_picks_among_minima():
    rows = [[x, f"{float(3 * sin(0.5 * x)) + x % 2 / 100:.3f}"] for x in range(12)]
    slow, fast = [fit("y = a*sin(b*x)", rows, options={"start": {"b": b}}) for b in (0.5, 6.8)]
    assert mpf(fast["values"][1]) - mpf(slow["values"][1]) == pytest.approx(2 * pi, abs=1e-13)


def test_a_perfect_fit_has_no_error():
    found = fit("decay", [[1, 3], [2, 5], [3, 9], [4, 17], [5, 33]])
    assert_digits(found, {"values": ["1", log(2), "1"], "errors": ["0"] * 3, "sse": "0"})


def test_a_fit_that_is_all_but_perfect_prints_no_wrong_digit():
    rows = [[x, mpmath.nstr(5 * exp(mpf(x) / -3) + 2, 22)] for x in range(1, 9)]
    values, sse, _ = curve_minimum(CURVES["decay"][0], [5, -1 / 3, 2], *columns(rows))
    found = fit("decay", rows)
    for printed, true in zip([*found["values"], found["sse"]], [*values, sse]):
        assert_no_wrong_digit(printed, true)


def test_calibration_gives_every_x_in_the_data_or_the_nearest_outside():
    rows = noisy("gaussian")
    (a, b, c, d), _, _ = curve_minimum(*CURVES["gaussian"], *columns(rows))
    reach = c * mpmath.sqrt(-2 * log((6 - d) / a))
    found = fit("gaussian", rows, ys=["6", "1"])["xs"]
    assert_digits(found[0], [b - reach, b + reach])
    assert found[1] == "Undefined: the model does not reach that y"
    (a, b, c), _, _ = curve_minimum(CURVES["decay"][0], [60, -0.1, 20], *columns(COOLING))
    assert_digits(fit("decay", COOLING, ys=["22"])["xs"], [[log((22 - c) / a) / b]])


@pytest.mark.parametrize(
    "model, ys, options, cause",
    [
        ("decay", "2 4 6 8 10", {}, "a straight line fits"),
        ("y = a*(1-exp(-b*x))", "5 5 5 5 5", {}, "no minimum: b runs away"),
        ("logistic", "0 0 0 1 1 1", {}, "no minimum: b runs away"),
        ("y = a*b*x", "2.1 3.9 6.2 7.8", {}, "a and b cannot be told apart"),
        ("y = a*exp(b*x+c)", "2.1 3.9 8.2 15.8", {}, "a and c cannot be told apart"),
        ("y = a*x + 0*b", "2.1 3.9 6.2 7.8", {}, "b has no effect"),
        ("decay", "2 3", {}, "needs 1 more point"),
        ("sine", "5 5 5 5 5", {}, "y is constant"),
        ("y = a*ln(-x*x-b*b)", "1 2 3", {}, "no start was found at which the curve exists: ln of"),
        ("y = a*(1-x/L)^p", "5 4.5 3.9 3.2 2.2 -0.3", {}, "edge of the domain, with L = 6"),
        ("y = a*sin(exp(100*x))", "1 2 3", {}, "is out of range at x = 1"),
        ("y = a*tanh(x/w)", "1 2 3 4", {}, "w runs away, and a straight line fits as well"),
        ("decay", "1 2 5", {"fix": {"q": 1}}, "no parameter q, only a, b, c"),
        ("exp", "1 2 5", {"fix": {"a": 1, "b": 1}}, "every parameter is fixed"),
        ("exp", "1 2 5", {"start": {"a": "one"}}, "parameter a: "),
        ("a*y = x", "1 2 5", {}, "the left side takes only columns"),
        ("y = " + "+".join(f"b{k}*x^{k}" for k in range(13)), "1", {}, "1 to 12 parameters"),
    ],
)
def test_what_is_no_minimum_is_refused_with_its_cause(model, ys, options, cause):
    assert cause in fit(model, list(enumerate(ys.split(), 1)), options=options)


def test_a_start_on_a_saddle_is_not_taken_for_the_minimum():
    rows = [[x, f"{float(mpmath.cos(0.3 * x)):.3f}"] for x in range(8)]
    found = fit("y = cos(b*x)", rows, options={"start": {"b": 0}})
    assert "no effect" in found if isinstance(found, str) else float(found["sse"]) < 1e-5


def test_the_passes_do_not_grow_with_the_rows_and_rows_that_run_dry_are_refused():
    script = """
class Rows:
    passes = 0
    def __init__(self, n):
        self.n = n
    def __iter__(self):
        self.passes += 1
        for i in range(self.n):
            yield 10000 * i // self.n, "%.2f" % (21 + 66 * 0.1 ** (i / self.n) + i % 7 / 9)

def answer(n):
    rows = Rows(n)
    pocketfit.CurveFit("decay").solve(rows)
    return rows.passes, attempt(pocketfit.CurveFit("decay").solve, iter(Rows(50)))
"""
    (few, refusal), (many, _) = on_device(script, [200, 2000])
    assert many <= few <= 9 and "reads its rows many times" in refusal


# Over 32 rows, so that each pass reads them. This tail is longer than any named curve's.
LONG_TAIL = [[x, f"{100 / x**0.5 + 30 / x:.2f}"] for x in range(4, 44)]


@pytest.mark.parametrize(
    "name, rows",
    [("sine", curve_rows("decay")[::2])]
    + [(name, LONG_TAIL) for name in ("sine", "gaussian", "logistic", "hill")],
)
def test_a_height_that_runs_away_is_given_up_early(name, rows):
    script = """
class Rows(list):
    passes = 0
    def __iter__(self):
        self.passes += 1
        return iter(self[:])

def answer(case):
    rows = Rows(case[1])
    return attempt(pocketfit.CurveFit(case[0]).solve, rows), rows.passes
"""
    ((refusal, passes),) = on_device(script, [[name, rows]])
    assert "a runs away" in refusal and passes < 20


@pytest.mark.parametrize(
    "name, truth",
    [
        ("gaussian", [9000, -30, 10, 2]),
        ("gaussian", [-500, 55, 15, 9]),
        ("logistic", [4000, 0.3, 40]),
    ],
)
def test_a_curve_is_found_from_points_on_its_far_tail(name, truth):
    rows = [[x, f"{float(CURVES[name][0](x, *truth)):.7f}"] for x in range(16)]
    best, _, _ = curve_minimum(CURVES[name][0], truth, *columns(rows))
    assert_digits(fit(name, rows)["values"], best)


@pytest.mark.parametrize("name", ["decay", "logistic", "sine", "gaussian", "hill"])
def test_the_comparison_names_the_curve_that_made_the_data(name):
    script = """
def answer(rows):
    return [[one.name, one.aicc, one.why] for one in pocketfit.best_curve(rows)]
"""
    (ranked,), k = on_device(script, [noisy(name)]), len(CURVES[name][1])
    sse = curve_minimum(*CURVES[name], *columns(noisy(name)))[1]
    assert ranked[0][0] == name and len(ranked) == 17
    assert_digits(ranked[0][1], 14 * log(sse / 14) + mpf(2 * k * 14) / (13 - k))
    scores = [float(aicc) for _, aicc, why in ranked if not why]
    assert scores == sorted(scores) and all(why for _, _, why in ranked[len(scores) :])


@pytest.mark.parametrize("name", ["logistic", "hill"])
def test_a_step_is_evaluated_however_steep_it_is(name):
    """The exponential itself would have thousands of digits at some of these rows."""
    rows = [[x, 7 * (x > 4) + x % 2] for x in (1, 2, 3, 5, 6, 7, 8)]
    held = {"b": 90000, "c": 4}
    found = fit(name, rows, options={"fix": held}, xs=[[2], [6]])
    assert_digits(found["ys"], [mpf(2) / 3 if name == "hill" else 0, mpf("7.5")])


@pytest.mark.parametrize("name, low", [("logistic", 0), ("hill", mpf(2) / 3)])
def test_the_graph_of_a_steep_step_has_both_of_its_sides(name, low):
    script = """
from pocketfit.curves.solvedcurve import SolvedCurve, plain_data
def answer(case):
    fit = pocketfit.CurveFit(case[0], fix={"b": 90000, "c": 4}).solve(case[1])
    curve = SolvedCurve(["x", "y"], plain_data(fit, False))
    return [attempt(curve.predict, x) for x in (2, 6)]
"""
    rows = [[x, 7 * (x > 4) + x % 2] for x in (1, 2, 3, 5, 6, 7, 8)]
    assert_digits(on_device(script, [[name, rows]])[0], [low, mpf("7.5")])
