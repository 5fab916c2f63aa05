"""Typed equations under MicroPython: their spelling, functions, starts and corners."""

import random

import mpmath
import pytest
from mpmath import erf, mpf, tan, tanh

from pocketfit.formula.parser import FUNCTIONS
from reference import curve_minimum, slopes_at
from support import assert_digits, assert_no_wrong_digit, on_device
from tools.certify.equations import KINDS, trials
from tools.certify.trials import misses

WITH_TWO = ("min", "max", "pow")  # arguments
READ = """
from pocketfit.engine.spec import written_spec

def answer(case):
    spec, _ = written_spec(case[0], case[1].split(","), None, None, start=case[2])
    model = spec.model()
    text = model.equation or model.formula()
    return text.replace(" ", ""), "".join(getattr(model, "parameter_names", [])), model.predictors
"""
# What is written, the columns; and what it means, with its parameters.
SPELLINGS = [
    ("y = a*np.exp(-k*x)+math.pi*c;", "x,y", "y=a*exp(-k*x)+pi*c", "akc"),
    ("f(t) = a*t**n", "x,y", "y=a*x^n", "an"),
    ("u(t) = np.power(t, a)", "t,u", "u=pow(t,a)", "a"),
    ("y = ax² + bx + c", "x,y", "y=a*x^2+b*x+c", "abc"),
    ("y = Ae^-kx", "x,y", "y=A*e^-(k*x)", "Ak"),
    ("y = ae^(-2x) + c", "x,y", "y=a*e^(-2*x)+c", "ac"),
    ("y = a*e^2x", "x,y", "y=a*e^(2*x)", "a"),
    ("y = a(1 - exp(-b x))", "x,y", "y=a*(1-exp(-b*x))", "ab"),
    ("y = a x⁻² + b x⁴", "x,y", "y=a*x^-2+b*x^4", "ab"),
    ("y = a sin(2πx/T)", "x,y", "y=a*sin(2*pi*x/T)", "aT"),
    ("y = a/bx", "x,y", "y=a/(b*x)", "ab"),
    ("y ~ mx + b", "x,y", "y=m*x+b", "mb"),
    ("x + I(x**2)", "t,u", "u~t+(t^2)", ""),
    ("log(y) ~ x", "x,y", "ln(y)~x", ""),
    ("y = a + b*x + e*x^2", "x,y", "y=a+b*x+e*x^2", "abe"),
    ("y = a*x + b", "a,b", "`b`=a*`a`+b", "ab"),
    ("y = c0 + c1*x + c2*x^2", "c1,c2", "`c2`=c0+c1*`c1`+c2*`c1`^2", "c0c1c2"),
    ("y = c0 + c1*x", "x,y", "y=c0+c1*x", "c0c1"),
    ("T = a*exp(-t/tau)", "t (min),T (C)", "T=a*exp(-t/tau)", "atau"),
    ("V = v*t", "t,V", "V=v*t", "v"),
    # These have been read so all along.
    ("c2 = a*c1^b + c3", "x,y", "c2=a*c1^b+c3", "abc3"),
    ("u = a*T + x", "t,u", "u=a*T+x", "ax"),
    ("y = a*x^2 + bx", "x,y", "y=a*x^2+bx", "abx"),
]


def test_each_spelling_means_what_it_does_where_it_comes_from():
    found = on_device(READ, [[text, names, {}] for text, names, _, _ in SPELLINGS])
    assert found == [[meaning, parameters, [0]] for _, _, meaning, parameters in SPELLINGS]


def test_a_start_or_a_column_keeps_e_from_being_eulers_number_and_a_slip_stays_an_error():
    cases = [["y = a*e^x", "x,y", {"e": 2}], ["y = a*e^x", "x,e,y", {}], ["y = Vmax*S", "x,y", {}]]
    cases += [["y ~ x + tme", "x,time,y", {}], ["michaelis-menton", "x,y", {}]]
    start, column, no_column, misspelt, name = on_device(READ, cases)
    assert (start[1], column[2]) == ("ae", [0, 1]) and "needs a column" in no_column
    assert "did you mean time?" in misspelt and "did you mean michaelis-menten?" in name


FIT = """
def answer(case):
    result = pocketfit.CurveFit(case[0], start=case[2]).solve(case[1])
    names = result.parameter_names
    return {
        "values": [result.parameter(name) for name in names],
        "errors": [result.parameter_error(name) for name in names],
        "sse": result.sse(),
        "warnings": result.warnings(),
        "error of x": attempt(lambda: result.calibrate(result.predict("2.3")).error()),
    }
"""


def noisy(curve, truth):
    generator = random.Random(3)
    xs = [mpf(k) / 2 for k in range(1, 13)]
    return xs, [mpf(f"{float(curve(x, *truth)) + generator.gauss(0, 0.01):.4f}") for x in xs]


def fit(model, xs, ys, **start):
    return on_device(FIT, [[model, [[str(x), str(y)] for x, y in zip(xs, ys)], start]])[0]


@pytest.mark.parametrize(
    "model, curve, truth",
    [
        ("y = a*tan(x/b)", lambda x, a, b: a * tan(x / b), [2, 5]),
        ("y = a*tanh(x/b)", lambda x, a, b: a * tanh(x / b), [2, 3]),
        ("y = a*erf((x-b)/c)", lambda x, a, b, c: a * erf((x - b) / c), [2, 2, 0.7]),
        ("y = a*abs(x-b)", lambda x, a, b: a * abs(x - b), [2, 5.2]),
        ("y = min(a*x, b)", lambda x, a, b: min(a * x, b), [2, 8.5]),
        ("y = max(a, b*x, 0)", lambda x, a, b: max(a, b * x, 0), [2.5, 2]),
        ("4pl", lambda x, a, b, c, d: d + (a - d) / (1 + (x / c) ** b), [1, 3, 2, 5]),
        ("michaelis-menten", lambda x, a, b: a * x / (b + x), [9, 2]),
    ],
)
def test_each_function_has_its_value_and_derivatives_to_fifteen_digits(model, curve, truth):
    xs, ys = noisy(curve, truth)
    values, sse, inverse = curve_minimum(curve, truth, xs, ys)
    variance, found = sse / (len(xs) - len(truth)), fit(model, xs, ys)
    errors = [mpmath.sqrt(variance * inverse[k, k]) for k in range(len(truth))]
    assert_digits(found, {"values": values, "errors": errors, "sse": sse})
    slopes = mpmath.matrix(
        [
            mpmath.diff(
                lambda *p: curve(mpf("2.3"), *p), values, [j == k for j in range(len(truth))]
            )
            for k in range(len(truth))
        ]
    )
    spread = mpmath.sqrt(variance * (1 + (slopes.T * inverse * slopes)[0]))
    error = spread / abs(mpmath.diff(lambda x: curve(x, *values), mpf("2.3")))
    assert float(found["error of x"]) == pytest.approx(float(error), rel=1e-9)


def test_the_functions_in_a_formula():
    script = """
def answer(case):
    fit = ModelFit("y ~ 0 + " + case[0])
    fit.add(case[1], 1)
    return fit.solve().coefficients[0]
"""
    functions = {"tan": tan, "tanh": tanh, "erf": erf, "abs": abs}
    cases = [(name, x) for name in functions for x in ("1e-30", "-0.3", "4.5", "-12", "1e9")]
    found = on_device(script, [[f"{name}(x)", x] for name, x in cases])
    assert_digits(found, [1 / functions[name](mpf(x)) for name, x in cases])


def test_a_minimum_on_a_corner_is_found_to_fifteen_digits():
    xs = list(map(mpf, range(11)))
    ys = [abs(x - 5) * (1 + (x > 5) / mpf(50)) - (x == 5) for x in xs]
    found = fit("y = a + b*abs(x - d)", xs, ys)
    values, sse, _ = curve_minimum(lambda x, a, b: a + b * abs(x - 5), [0, 1], xs, ys)
    assert_digits(found, {"values": [*values, 5], "sse": sse})
    assert "corner" in found["warnings"][0]


@pytest.mark.parametrize("start", [{}, {"w": "-1", "p": "40"}, {"w": "1000"}])
def test_of_mirror_images_the_positive_one_is_given_whatever_the_start(start):
    def wave(x, a, p, w):
        return a * mpmath.sin(w * x + p)

    xs, ys = noisy(wave, [2, -2.5, 1.7])
    values = curve_minimum(wave, [2, -2.5, 1.7], xs, ys)[0]
    found = fit("y = a*sin(w*x + p)", xs, ys, **start)
    if start.get("w") == "1000":  # an alias of the same wave is what that start asks for
        assert_digits(found["sse"], curve_minimum(wave, values, xs, ys)[1])
    else:
        assert_digits(found["values"], values)


def test_a_minimum_beyond_infinity_is_not_called_a_runaway():
    xs = list(map(mpf, range(5, 200, 5)))
    ys = [mpf(f"{float(2 * x + x * x / 900 + x % 3):.2f}") for x in xs]
    values = curve_minimum(lambda x, a, b: a * x / (b + x), [-4000, -2000], xs, ys)[0]
    assert_digits(fit("y = a*x/(b+x)", xs, ys)["values"], values)


@pytest.mark.sweep
@pytest.mark.parametrize("name", KINDS)
def test_the_best_minimum_of_random_data_is_found(name):
    assert misses(trials(name, 4)) == []


@pytest.mark.sweep
@pytest.mark.parametrize(
    "model, curve",
    [("power", lambda x, a, b: a * x**b), ("exp", lambda x, a, b: a * mpmath.exp(b * x))],
)
def test_on_pure_noise_no_digit_of_a_value_or_an_error_is_wrong(model, curve):
    generator, cases = random.Random(model), []
    for _ in range(60):
        count = generator.randint(5, 14)
        cases.append(
            [model, [[x + 1, f"{generator.gauss(0.3, 1):.3f}"] for x in range(count)], {}]
        )
    fitted = [pair for pair in zip(cases, on_device(FIT, cases)) if isinstance(pair[1], dict)]
    assert len(fitted) > 30
    for (_, rows, _), found in fitted:
        xs, ys = ([mpf(row[axis]) for row in rows] for axis in (0, 1))

        def slopes(*values, xs=xs):
            return mpmath.matrix([slopes_at(curve, x, values) for x in xs])

        def misses_at(*values, xs=xs, ys=ys):
            return mpmath.matrix([y - curve(x, *values) for x, y in zip(xs, ys)])

        # With such large residuals Gauss-Newton steps do not converge, so this takes Newton's.
        with mpmath.workdps(200):
            start = list(map(mpf, found["values"]))
            values = mpmath.findroot(
                lambda *p, at=slopes, rest=misses_at: list(at(*p).T * rest(*p)), start, tol=1e-150
            )
            inverse = (slopes(*values).T * slopes(*values)) ** -1
            variance = mpmath.norm(misses_at(*values)) ** 2 / (len(xs) - 2)
            errors = [mpmath.sqrt(variance * inverse[k, k]) for k in (0, 1)]
        for printed, true in zip(found["values"] + found["errors"], [*values, *errors]):
            assert_no_wrong_digit(printed, true)


@pytest.mark.sweep
def test_random_equations_give_a_fit_and_its_code_or_the_projects_own_error():
    script = """
from pocketfit.data.rows import listed
from pocketfit.code.export import in_every_language

def answer(case):
    result = pocketfit.CurveFit(case[0], start=case[2]).solve(case[1])
    return [result.warnings(), attempt(in_every_language, result, listed(case[1]))]
"""
    generator, cases = random.Random(5), []

    def expression(depth):
        if not depth or generator.random() < 0.15:
            return generator.choice(["x", "x", "x", "a", "b", "c", "2", "pi"])
        a, b = expression(depth - 1), expression(depth - 1)
        function = generator.choice([name for name in FUNCTIONS if name not in WITH_TWO])
        forms = [
            f"({a}+{b})",
            f"({a}-{b})",
            f"{a}*{b}",
            f"{a}/{b}",
            f"({a})^({b})",
            f"max({a},{b})",
        ]
        return generator.choice([*forms, f"{function}({a})", f"{function}({a})"])

    for _ in range(200):
        origin, step = generator.choice(
            [(0, 1), (-3, 1), (2000, 5), (1e-6, 1e-6), (1766200000, 9)]
        )
        level = generator.choice([0, 1, 1e40])
        rows = [[f"{origin + step * k:.12g}", f"{level * (k * k % 7 + k):.6g}"] for k in range(7)]
        cases.append(["y=" + expression(3), rows, generator.choice([{}, {}, {"a": 3}])])
    assert sum(isinstance(answer, list) for answer in on_device(script, cases)) > 20
