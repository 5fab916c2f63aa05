"""`fit`, and the function and the code of its result."""

import math
import random
import sys
from array import array
from fractions import Fraction

import numpy
import pytest
from scipy.optimize import curve_fit

import pocketfit
from pocketfit import FitError, fit
from support import assert_digits, on_device, output_json, write_csv

XS = [1, 2, 3, 4, 5, 6, 7, 8]
YS = [2.1, 3.9, 6.2, 7.9, 10.1, 10.9, 11.3, 12.1]
BARS = [0.1, 0.2, 0.1, 0.3, 0.2, 0.4, 0.2, 0.5]


def exact_line(xs, ys):
    xs, ys = ([Fraction(str(value)) for value in column] for column in (xs, ys))
    mean = sum(xs) / len(xs)
    slope = sum((x - mean) * y for x, y in zip(xs, ys)) / sum((x - mean) ** 2 for x in xs)
    return slope, sum(ys) / len(ys) - slope * mean


def test_a_sensor_is_calibrated_in_one_call():
    script = """
from array import array
def answer(case):
    xs, ys = array("H", case[0]), array("f", case[1])
    cal = pocketfit.fit(xs, ys)
    xs[0] = 99
    return [cal.slope, cal.intercept, cal(250), cal([250, "0"]), cal.slope * 250 + cal.intercept,
            cal.x_for(cal(3)), cal.function()(250), cal.function(inverse=True)(7.5), cal.n]
"""
    ys = [2.5, 3.75, 6.25, 8, 10.5, 11, 11.25, 12.5]
    (found,), (slope, intercept) = on_device(script, [[XS, ys]]), exact_line(XS, ys)
    y = 250 * slope + intercept
    assert_digits(found[:6], [slope, intercept, y, [y, intercept], y, 3])
    assert found[6:] == pytest.approx([y, (7.5 - intercept) / slope, 8], rel=1e-14)


@pytest.mark.parametrize(
    "kind", [tuple, iter, numpy.array, numpy.float32, lambda values: array("d", values)]
)
def test_any_sequence_will_do(kind):
    found = fit(kind(XS), kind(YS))
    assert_digits([found.slope.text(), found.intercept.text()], exact_line(XS, YS))
    assert found(numpy.arange(2)) == [found.intercept, found.intercept + found.slope]


@pytest.mark.parametrize(
    "options, flags",
    [
        ({"model": "exp"}, "--model exp"),
        ({"model": 3}, "--model cubic"),
        ({"model": "power", "direct": True}, "--model power --direct"),
        ({"model": "y~x+1/x", "relative": True}, "--model y~x+1/x --relative"),
        ({"model": "decay", "fix": {"c": 15}}, "--model decay --fix c=15"),
        ({"model": "decay", "bounds": {"c": (0, 14)}}, "--model decay --bound c=0:14"),
        ({"model": "y=a*x/(b+x)", "start": {"b": 9}}, "--model y=a*x/(b+x) --start b=9"),
        ({"weights": "1/x^2"}, "--weights 1/x^2"),
        ({"weights": BARS}, "--weights s"),
        ({"model": "log", "sigma_y": numpy.array(BARS)}, "--model log --sigma-y s"),
        ({"sigma_y": BARS, "sigma_x": 0.1}, "--sigma-y s --sigma-x 0.1"),
        ({"line": "x_on_y"}, "--line x_on_y"),
        ({"ratio": 4}, "--line orthogonal --ratio 4"),
        ({"robust": True}, "--line median_median"),
        ({"x": "1/x", "y": "ln(y)"}, "--x 1/x --y ln(y)"),
        ({"where": "x<7", "exclude": [2]}, "--where x<7 --exclude 2"),
        ({"y": "ln(y-3)", "skip_bad": True}, "--y ln(y-3) --skip-bad"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_it_does_what_the_command_line_does(options, flags, cli, tmp_path):
    table = write_csv(tmp_path / "t.csv", "xys", zip(XS, YS, BARS))
    arguments = ["fit", table, *flags.split(), "--predict", "2.5", "--code", "c", "--json"]
    expected, found = output_json(cli(*arguments)), fit(XS, YS, **options)
    assert_digits(found("2.5").text(), expected["predictions"][0]["y"])
    assert found.code("c") == expected["expression"]


def test_rows_are_several_predictors_or_replicates():
    table = numpy.array([[x, x * x % 5] for x in XS])
    found = fit(table, YS, names=("load", "temp", "raw"))
    design = numpy.column_stack([numpy.ones(8), table])
    true = design @ numpy.linalg.lstsq(design, YS)[0]
    assert found.terms == ["intercept", "load", "temp"]
    assert list(map(float, found(table))) == pytest.approx(true)
    assert [found.function()(*row) for row in table] == pytest.approx(true)
    with pytest.raises(TypeError):
        found.function()(1, 2, 3)
    others = [y + 0.5 for y in YS]
    assert_digits(fit(XS, list(zip(YS, others))).slope.text(), exact_line(XS * 2, YS + others)[0])


@pytest.mark.parametrize(
    "arguments, options, words",
    [
        ((XS, YS[1:]), {}, "x has 8 values, and y has 7"),
        ((XS, YS), {"sigma_y": [1, 2]}, "x has 8 values, and sy has 2"),
        ((3, 4), {}, "xs must be a list"),
        ((XS, "12345678"), {}, "ys must be a list"),
        (([], []), {}, "needs 2 more points"),
        ((XS, [math.nan, *YS[1:]]), {}, "row 1, column y: not a number"),
        (([[1, 2], [3]], [1, 2]), {}, "rows of xs differ"),
        (([[x, x * x] for x in XS], YS, "exp"), {}, "with several xs"),
        ((XS, YS, 12), {}, "degree from 1 to 11"),
        ((XS, YS, "expo"), {}, "did you mean exp"),
        ((XS, YS, "y ~ x"), {"x": "1/x"}, "names its own columns"),
        ((XS, YS), {"names": "abc"}, "3 names for 2 columns"),
        ((XS, YS), {"weights": 2}, "weights are a rule"),
        ((XS, YS, "exp"), {"line": "orthogonal"}, "for the straight lines"),
    ],
)
def test_bad_input_is_named(arguments, options, words):
    with pytest.raises(FitError, match=words):
        fit(*arguments, **options)


def test_the_report_has_the_equation_the_errors_and_the_steps():
    found = fit(XS, YS, "proportional", exclude=[8], derive="k=1/slope", names=("L", "T"))
    (slope,), covariance = curve_fit(lambda x, b: b * x, XS[:7], YS[:7])
    error = covariance[0, 0] ** 0.5
    lines = repr(found).splitlines()
    assert str(found) == repr(found) and lines[0] == f"T = {slope:.3f} L"
    assert lines[1].split() == ["slope", f"{slope:.4f}", "±", f"{error:#.2g}"]
    assert lines[2].split() == ["k", f"{1 / slope:.4f}", "±", f"{error / slope**2:.2g}"]
    assert lines[3].startswith("n 7 ") and lines[4] == "left out: row 8"
    assert "slope      2 (needs 1 more point)" in str(fit([1, 2], [1, 3]))


def test_every_result_has_a_repr_with_its_figures():
    script = """
def answer(rows):
    found, plane = pocketfit.fit(*zip(*rows), derive="k=2*slope"), PlaneFit(2)
    for row in rows:
        plane.add(*row)
    results = [found.model(), found.statistics(), found.calibrate(5), found.derived(),
        found.unknowns([("a", 5)]), plane.solve(), pocketfit.fit_table(rows),
        pocketfit.search(rows, powers=[1]), pocketfit.best_degree(rows, 1, 1),
        pocketfit.CurveFit("y = a + b*x").solve(rows), pocketfit.best_curve(rows)]
    return list(map(repr, results))
"""
    slope, intercept = map(float, exact_line(XS, YS))
    b, x = f"{slope:.6g}", f"x={(5 - intercept) / slope:.6g}"
    wanted = [b, "mean=[4.5,", x, f"{2 * slope:.6g}", x, "n=8", b, b, "best=1", b, "'linear'"]
    for text, figure in zip(on_device(script, [list(zip(XS, YS))])[0], wanted, strict=True):
        assert figure in text and " at " not in text


def shaped(formula, xs, noise=1e-3):
    generator = random.Random(1)
    return xs, [float(f"{formula(x) * (1 + generator.gauss(0, noise)):.7g}") for x in xs]


NEAR = [1 + 0.75 * i for i in range(14)]
STAMPS = [1766200000 + 60 * i for i in range(14)]
RISING = shaped(lambda x: 2 + 9 * x / (4 + x), NEAR)
FALLING = shaped(lambda x: 20 - 9 * x / (14 + x), NEAR)
NAMES = "linear proportional log exp base power inverse saturation quadratic cubic quartic"
FORMULAS = "y~poly(x,7) ln(y)~poly(x,2) y~poly(ln(x),2) 1/y~x^2 y^2~sqrt(x) y~x^2+x^4 y~x+1/x"
EQUATIONS = "y=a*x*exp(b*x)+c y=a*x^b+c y=a*atan(x/b)+c y=a+b*abs(x-20) y=(a+x)/(b+c*x) y=a^x*x^b"
FUNCTION_CASES = [
    *((model, data) for model in f"{NAMES} {FORMULAS}".split() for data in (RISING, FALLING)),
    *((model, RISING) for model in ("decay", "logistic", "hill", "segments", *EQUATIONS.split())),
    ("exp", shaped(lambda x: -3 * 1.2**x, NEAR)),
    ("power", shaped(lambda x: 3e-20 * x**4.5, [1e6 * x for x in NEAR])),
    ("sine", shaped(lambda x: 5 + 2 * math.sin(0.9 * x + 1), NEAR)),
    ("gaussian", shaped(lambda x: 2 + 7 * math.exp(-((x - 5) ** 2) / 6), NEAR)),
    *((model, (STAMPS, RISING[1])) for model in ("linear", "quadratic", "cubic", "decay", "exp")),
]


@pytest.mark.parametrize("model, data", FUNCTION_CASES, ids=[m for m, _ in FUNCTION_CASES])
def test_the_function_agrees_with_the_exact_fit_both_ways(model, data):
    script = """
def answer(case):
    xs, ys, model = case
    found = pocketfit.fit(xs, ys, model)
    true, forward = list(map(float, found(xs))), found.function()
    inverse = attempt(found.function, True)
    has_code = not attempt(found.code, "c", True).startswith("Undefined")
    return true, list(map(forward, xs)), has_code, callable(inverse) and list(map(inverse, true))
"""
    ((true, forward, has_inverse, inverse),) = on_device(script, [[*data, model]])
    assert forward == pytest.approx(true, rel=1e-11)
    assert all(isinstance(value, float) for value in forward)
    assert inverse == (pytest.approx(data[0], abs=1e-8 * numpy.ptp(data[0])) if has_inverse else 0)


@pytest.mark.parametrize("model", ["linear", "quadratic", "exp", "decay"])
def test_the_function_keeps_the_digits_of_a_time_stamp_in_32_bit_floats(model, monkeypatch):
    """numpy's float32 stands in for a board's floats. An int stays exact, as it does there."""
    found = fit(STAMPS, RISING[1], model)
    true = list(map(float, found(STAMPS)))
    found.function()
    module = sys.modules["pocketfit.code.function"]
    monkeypatch.setattr(module, "float", lambda one: numpy.float32(float(one)), raising=False)
    assert list(map(found.function(), STAMPS)) == pytest.approx(true, rel=1e-6)


def test_the_function_calls_nothing_but_floats():
    function, calls = fit(*RISING, "hill").function(), []
    sys.setprofile(lambda frame, event, _: calls.append(event))
    function(2.5)
    sys.setprofile(None)
    assert calls.count("call") == 1


def test_code_is_in_a_known_language():
    found = pocketfit.fit([0, 2], [1, 5])
    assert found.code() == "y = 3 + 2 * (x - 1)"
    assert found.code("spreadsheet", inverse=True) == "=(B2 - 3)/2 + 1"
    with pytest.raises(FitError, match="python, c, spreadsheet"):
        found.code("rust")
