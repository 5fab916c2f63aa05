"""However much cancels, a printed digit is right, and only 0 prints as 0."""

import random
from decimal import Context, Decimal

import mpmath
import pytest
from mpmath import exp, ln, mpf, sqrt

from reference import least_squares
from support import assert_digits, assert_no_wrong_digit, decimal_text, on_device

FIT = """
from pocketfit.data.rows import listed
from pocketfit.data.steps import finish
from pocketfit.engine.solve import solve
from pocketfit.engine.spec import FitSpec

def answer(case):
    fit = ModelFit(case["model"], "xyw", **case["options"])
    if case["again"]:
        spec = FitSpec("xyw", case["model"], weighting=fit.weighting, skip_bad=True)
        result = finish(solve(spec, listed(case["rows"]))).model()
    else:
        for row in case["rows"]:
            fit.add(*row)
        result = fit.solve()
    return {
        "coefficients": result.coefficients,
        "std_errors": result.std_errors(),
        "sse": result.sse(),
        "r2": result.r2(),
        "fitted": [result.fitted(*row) for row in case["rows"]],
        "residuals": [result.residual(*row) for row in case["rows"]],
        "prediction": result.predict(case["at"]),
        "interval": attempt(result.prediction_interval, case["at"]),
    }
"""
WEIGHTINGS = [{}, {"relative": True}, {"weights": "w"}]
EXACTLY = Context(prec=80)
# A model, and what x may be put through without changing its predictions.
SHIFTED_OR_SCALED = "linear exp base y~poly(x,5) ln(y)~poly(x,3) 1/y~poly(x/3,4) sqrt(y)~x+x^2"
SCALED = "proportional log power inverse saturation y~poly(ln(x),3) y^2~sqrt(x)+1/x"


def case(model, rows, options, at, again=True):
    return {"model": model, "rows": rows, "options": options, "at": at, "again": again}


def test_a_quintic_on_unix_times_by_relative_error():
    ys = ["20.0", "20.4", "21.1", "21.3", "22.0", "22.8", "23.1", "24.0", "24.4", "25.3"]
    rows = [[1766200000 + i, y, 1] for i, y in enumerate(ys)]
    for again in (False, True):
        (found,) = on_device(FIT, [case("y ~ poly(x,5)", rows, WEIGHTINGS[1], 1766200004, again)])
        assert found["prediction"] == found["fitted"][4] == "22.0208501572006"


@pytest.mark.parametrize("again", [False, True], ids=["one pass", "rows read again"])
@pytest.mark.parametrize("options", WEIGHTINGS, ids=str)
def test_shifting_or_scaling_x_changes_no_prediction(options, again):
    generator = random.Random(str(options))
    for model in (SHIFTED_OR_SCALED + " " + SCALED).split():
        rows = [
            [decimal_text(generator, i + 2, 1, 2), decimal_text(generator, 20 + i, 1), i % 3 + 1]
            for i in range(9)
        ]
        moves = [("0", "1"), ("0", "1e-30"), ("0", "7.3e25")]
        if model in SHIFTED_OR_SCALED.split():
            moves += [("1766200000", "1"), ("-2025", "1e-3")]
            moves += [("1766200000000000000", "1"), ("1e30", "1e-3")] * again
        cases = []
        for shift, scale in moves:
            xs = [Decimal(row[0]) for row in rows] + [Decimal("4.5")]
            *xs, at = (str(EXACTLY.fma(x, Decimal(scale), Decimal(shift))) for x in xs)
            cases.append(case(model, [[x, *r[1:]] for x, r in zip(xs, rows)], options, at, again))
        plain, *moved = on_device(FIT, cases)
        for found, move in zip(moved, moves[1:]):
            assert isinstance(found, dict), (model, move, found)
            for name in ("prediction", "interval", "fitted", "residuals", "sse", "r2"):
                assert found[name] == plain[name], (model, move, name)


CURVES = {
    "ln(y) ~ ln(x)": lambda x, y: (ln(y), 1, ln(x)),
    "sqrt(y) ~ sqrt(x)": lambda x, y: (sqrt(y), 1, sqrt(x)),
    "1/y ~ poly(x,2)": lambda x, y: (1 / y, 1, x, x * x),
    "y ~ poly(ln(x),2)": lambda x, y: (y, 1, ln(x), ln(x) ** 2),
    "y ~ (sqrt(x+1) - sqrt(x))": lambda x, y: (y, 1, sqrt(x + 1) - sqrt(x)),
    "ln(y) ~ exp(1/x)": lambda x, y: (ln(y), 1, exp(1 / x)),
}


def nearly_straight(decade):
    return [
        [str(17662 * 10 ** (decade - 4) + i + more) for more in (0, 3)] + [i + 1]
        for i in (0, 1, 2, 4, 7)
    ]


def true_figures(model, rows, options):
    with mpmath.workdps(700):
        values = [CURVES[model](mpf(x), mpf(y)) for x, y, _ in rows]
        weights = [mpf(row[2]) for row in rows] if "weights" in options else None
        design, ys = [row[1:] for row in values], [row[0] for row in values]
        true = least_squares(design, ys, weights, relative="relative" in options)
        true["residuals"] = [y - fitted for y, fitted in zip(ys, true["fitted"])]
    names = ("coefficients", "std_errors", "sse", "r2", "fitted", "residuals")
    return {name: true[name] for name in names}


@pytest.mark.parametrize("options", WEIGHTINGS, ids=str)
@pytest.mark.parametrize("model", CURVES)
def test_rows_that_can_be_read_again_give_all_digits(model, options):
    tables = [nearly_straight(decade) for decade in (4, 9, 12, 15, 18, 25, 38)]
    cases = [case(model, rows, options, rows[1][0]) for rows in tables]
    for rows, found in zip(tables, on_device(FIT, cases)):
        assert_digits(found, true_figures(model, rows, options), rows[0][0])


@pytest.mark.parametrize("model", CURVES)
def test_one_pass_prints_fewer_digits_and_no_wrong_one(model):
    tables = [nearly_straight(decade) for decade in range(4, 16)]
    cases = [case(model, rows, {}, rows[1][0], again=False) for rows in tables]
    for rows, found in zip(tables, on_device(FIT, cases)):
        for name, true in true_figures(model, rows, {}).items():
            pairs = zip(found[name], true) if isinstance(true, list) else [(found[name], true)]
            for printed, value in pairs:
                assert_no_wrong_digit(printed, value, (rows[0][0], name))


def test_what_is_truly_zero_or_a_half_prints_so():
    script = """
def answer(xs):
    fit = ModelFit("base")
    for x in xs:
        fit.add(x, Number(5**x, 4**x))
    result = fit.solve()
    return [result.sse(), result.residual(1, "1.25"), result.parameters()[1].text(2)]
"""
    tables = [list(range(start, start + 4)) for start in range(8)]
    assert on_device(script, tables) == [["0", "0", "1.3"]] * 8


SEARCH = """
def answer(rows):
    found = pocketfit.search([row[:2] for row in rows], top=81)
    return {
        "%s %s" % (model.y_power(), model.x_powers()[0]): [
            model.rms(), model.coefficients(), attempt(model.log_likelihood)
        ]
        for model in found.models
    }
"""


@pytest.mark.parametrize("decade", [4, 9, 12, 18, 30])
def test_so_does_a_search(decade):
    rows = nearly_straight(decade)
    (found,) = on_device(SEARCH, [rows])
    assert len(found) == 81 and found.pop("1 1")[:2] == ["0", ["3", "1"]]
    for powers, figures in found.items():
        p, q = map(mpf, powers.split())
        xs, ys = ([mpf(row[i]) for row in rows] for i in (0, 1))
        design = [[1, x**q if q else ln(x)] for x in xs]
        true = least_squares(design, [y**p if p else ln(y) for y in ys])
        plain = [value ** (1 / p) if p else exp(value) for value in true["fitted"]]
        rms = sqrt(sum((a - b) ** 2 for a, b in zip(plain, ys)) / 5)
        jacobian = sum(ln(abs(p or 1) * y ** (p - 1)) for y in ys)
        likelihood = jacobian - ln(true["sse"] / 5) * 5 / 2
        assert_digits(figures, [rms, true["coefficients"], likelihood], powers)
