import random
from itertools import permutations

import mpmath
import pytest
from linear_fit import FIT, LINE, fit
from mpmath import exp, ln, mpf, sqrt
from scipy.stats import t as student

from reference import least_squares
from support import assert_digits, decimal_text, on_device, rounded

STATISTICS = [
    "coefficients",
    "std_errors",
    "sse",
    "sst",
    "sd_y",
    "residual_sd",
    "r2",
    "adj_r2",
    "aicc",
]
FORMULAS = {
    "y ~ x + z": lambda x, z, y: (y, 1, x, z),
    "Y ~ 0 + x + c2": lambda x, z, y: (y, x, z),
    "y ~ poly(x,4)": lambda x, z, y: (y, 1, x, x**2, x**3, x**4),
    "ln(y) ~ ln(x) + ln(z)": lambda x, z, y: (ln(y), 1, ln(x), ln(z)),
    "1/y ~ sqrt(2*x+1) + z^-1.5": lambda x, z, y: (1 / y, 1, sqrt(2 * x + 1), z ** mpf("-1.5")),
    "log10(y) ~ x*z/(x+3) + (z-1)^2": lambda x, z, y: (
        ln(y) / ln(10),
        1,
        x * z / (x + 3),
        (z - 1) ** 2,
    ),
    "atan(y/200) ~ sin(x) + cos(pi/z)": lambda x, z, y: (
        mpmath.atan(y / 200),
        1,
        mpmath.sin(x),
        mpmath.cos(mpmath.pi / z),
    ),
    "y^(1/3) ~ exp(-ln(z)/x) + -x": lambda x, z, y: (mpmath.cbrt(y), 1, exp(-ln(z) / x), -x),
}


def random_rows(generator):
    offsets = generator.choices([200, 200, 1766200000], k=3)
    places = generator.choices([0, 3, 8], k=3)
    return [
        [decimal_text(generator, o, 100, p) for o, p in zip(offsets, places)]
        + [generator.choice(["0.25", "1", "3e4"])]
        for _ in range(generator.randint(8, 14))
    ]


@pytest.mark.parametrize("options", [{}, {"weights": "w"}, {"relative": True}], ids=str)
def test_statistics_match_mpmath(options):
    generator = random.Random(str(options))
    cases = [
        {"model": model, "columns": "xzyw", "rows": random_rows(generator), "options": options}
        for model in FORMULAS
        for _ in range(5)
    ]
    for case in cases:
        case["calls"] = [["fitted", *case["rows"][0]], ["residual", *case["rows"][0]]]
    for case, found in zip(cases, on_device(FIT, cases)):
        values = [FORMULAS[case["model"]](*map(mpf, row[:3])) for row in case["rows"]]
        expected = least_squares(
            [row[1:] for row in values],
            [row[0] for row in values],
            [mpf(row[3]) for row in case["rows"]] if "weights" in options else None,
            intercept="0 +" not in case["model"],
            relative="relative" in options,
        )
        assert_digits(found, {name: expected[name] for name in STATISTICS}, case["model"])
        first = expected["fitted"][0]
        assert_digits(found, {"fitted": first, "residual": values[0][0] - first})


def test_degree_eleven_on_unix_times():
    generator = random.Random(5)
    rows = [[1766200000 + 10 * i, decimal_text(generator)] for i in range(20)]
    with mpmath.workdps(600):
        design = [[mpf(x) ** power for power in range(12)] for x, _ in rows]
        expected = least_squares(design, [mpf(y) for _, y in rows])
    assert_digits(fit("y ~ poly(x,11)", rows), {name: expected[name] for name in STATISTICS})


@pytest.mark.parametrize("options", [{}, {"relative": True}, {"weights": "w"}], ids=str)
def test_removing_rows_leaves_no_residue(options):
    rows = random_rows(random.Random(6))
    extra = [
        ["1e-20", "7e30", "0.003", "5"],
        ["3", "4", "5", "0" if "weights" in options else "1"],
    ]
    model = "ln(y) ~ sqrt(x) + 1/z"
    common = {"columns": "xzyw", "options": options}
    assert fit(model, extra + rows, removed=extra, **common) == fit(model, rows, **common)


@pytest.mark.parametrize(
    "name, curve",
    [
        ("linear", lambda a, b, x: a + b * x),
        ("log", lambda a, b, x: a + b * ln(x)),
        ("exp", lambda a, b, x: a * exp(b * x)),
        ("base", lambda a, b, x: a * b**x),
        ("power", lambda a, b, x: a * x**b),
        ("inverse", lambda a, b, x: a + b / x),
        ("saturation", lambda a, b, x: a * x / (b + x)),
    ],
)
@pytest.mark.parametrize("a", ["2.5", "-2.5"])
def test_named_models_recover_their_equation_and_predict_both_ways(name, curve, a):
    def y(x):
        return curve(mpf(a), mpf("1.25"), mpf(x))

    rows = [[x, mpmath.nstr(y(x), 38)] for x in (1, 2, 4, 7, 9)]
    calls = [["parameters"], ["predict", 6], ["x_for", mpmath.nstr(y(3), 38)]]
    expected = {"parameters": [a, "1.25"], "predict": y(6), "x_for": "3"}
    assert_digits(fit(name, rows, calls=calls), expected)


def test_worked_examples():
    found = fit("exp", [[0, -1], [1, -2], [2, -5]], calls=[["parameters"]])
    assert [str(rounded(value, 12)) for value in found["parameters"]] == [
        "-0.963492483999",
        "0.804718956217",
    ]
    found = fit("base", [[0, 1], [1, 2], [2, 4], [3, 8]], calls=[["parameters"], ["x_for", 8]])
    assert (found["parameters"], found["x_for"], found["sse"]) == (["1", "2"], "3", "0")
    assert found["coefficients"][0] == "0"
    found = fit("y ~ x", [[1, 11], [2, 19], [3, 33], [4, 39]])
    assert [str(rounded(value, 12)) for value in found["std_errors"]] == [
        "2.84604989415",
        "1.03923048454",
    ]
    found = fit("proportional", [[1, 2], [2, 4], [4, 8]], calls=[["parameters"], ["x_for", 5]])
    assert (found["parameters"], found["x_for"]) == (["0", "2"], "2.5")


def test_t_quantiles_match_scipy():
    freedoms = [*range(1, 32), 60, 99, 1000, 9998, 100001]
    script = "from pocketfit.uncertainty.distributions import t_quantile as answer"
    for freedom, found in zip(freedoms, on_device(script, freedoms)):
        assert float(found) == pytest.approx(student.ppf(0.975, freedom), rel=1e-9)


@pytest.mark.parametrize("relative", [False, True])
def test_intervals(relative):
    rows = [[1, "2.9"], [2, "7.1"], [3, "21"], [4, "50.5"], [5, "160"], [6, "390"]]
    calls = [["intervals"], ["prediction_interval", "2.5"]]
    found = fit("ln(y) ~ x", rows, calls=calls, options={"relative": relative})
    true = least_squares(
        [[1, x] for x, _ in rows], [ln(mpf(y)) for _, y in rows], relative=relative
    )
    t = student.ppf(0.975, 4)
    for ends, value, error in zip(found["intervals"], true["coefficients"], true["std_errors"]):
        assert list(map(float, ends)) == pytest.approx(
            [value - t * error, value + t * error], rel=1e-8
        )
    at = mpmath.matrix([1, 2.5])
    centre = true["coefficients"][0] + 2.5 * true["coefficients"][1]
    scatter = centre**2 if relative else 1
    reach = t * true["residual_sd"] * sqrt(scatter + (at.T * true["inverse"] * at)[0])
    expected = [exp(centre - reach), exp(centre + reach)]
    assert list(map(float, found["prediction_interval"])) == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize(
    "response, y",
    [
        ("(2*y+1)^2", "-4"),
        ("y^3", "-2"),
        ("sqrt(y)/3", "9"),
        ("5/(y-1)", "3"),
        ("2^y", "3"),
        ("exp(-y)", "0.5"),
    ],
)
def test_a_transformed_response_is_turned_back_to_plain_y(response, y):
    rows = [[1, y], [2, str(float(y) * 1.5)]]
    assert_digits(fit(response + " ~ x", rows, calls=[["predict", 1]]), {"predict": y})


@pytest.mark.parametrize(
    "model, rows, options, message",
    [
        ("power", [[1, 1], [0, 0], [2, 3]], {}, "DomainError: row 2, column x: ln of 0"),
        ("exp", [[1, 1], [2, "-3.123456780"]], {},
         "DomainError: row 2, column y: ln of -3.123456780"),
        ("exp", [[1, -1], [2, "3.0"]], {},
         "DomainError: row 2, column y: ln of 3.0 among negative values"),
        ("y ~ sqrt(x-2)", LINE, {}, "DomainError: row 1, column x: root of -1 at x = 1"),
        ("y ~ 1/(x-3)", LINE, {}, "DomainError: row 3, column x: division by 0 at x = 3"),
        ("y ~ exp(x^9)", LINE, {},
         "DomainError: row 3, column x: exp of 19683 is out of range at x = 3"),
        ("y ~ ((x^20)^20)^20", LINE, {},
         "DomainError: row 2, column x: a term is out of range at x = 2"),
        ("y ~ x", [[1, 0]], {"relative": True},
         "DomainError: row 1, column y: relative error of 0"),
        ("y ~ x", [[-1, 1]], {"weights": "x"}, "DomainError: row 1, column x: negative weight -1"),
        ("y ~ x", [[1, "two"]], {}, "NumberError: row 1, column y: not a number"),
        ("y ~ x", [[1]], {}, "FitError: needs 2 values, not 1"),
        ("y ~ ln(x) + ln(x^2)", LINE, {}, "Undefined: ln(x^2) depends on the other terms"),
        ("y ~ x + (2*x+1)", LINE, {}, "Undefined: (2*x+1) depends on the other terms"),
        ("y ~ x/3 + x/7", LINE, {}, "Undefined: x/7 depends on the other terms"),
        ("y ~ x", [[2, 1], [2, 5]], {}, "Undefined: x is constant"),
        ("y ~ poly(x,5)", LINE, {}, "Undefined: needs 2 more points"),
    ],
)  # fmt: skip
def test_bad_input_names_its_cause_and_place(model, rows, options, message):
    assert fit(model, rows, options=options) == message


def test_with_no_point_to_spare_errors_are_undefined():
    found = fit("y ~ x", LINE[:2])
    assert found["coefficients"] == ["1", "1"]
    assert found["std_errors"] == found["residual_sd"] == "Undefined: needs 1 more point"


def test_a_row_of_weight_zero_is_left_out_even_if_it_has_no_logarithm():
    rows = [[x, y, 1] for x, y in LINE]
    common = {"columns": "xyw", "options": {"weights": "w"}}
    assert fit("power", [*rows, [0, 0, 0]], **common) == fit("power", rows, **common)


def test_no_result_depends_on_the_order_of_the_rows():
    calls = [["x_for", 9], ["every_x_for", 9], ["predict", 2], ["prediction_interval", 2]]
    rows = [[-1, "-1.1"], [2, 4], [4, 16], [3, "8.8"]]
    for model in ("y ~ x^2", "y^2 ~ x^4", "y ~ (x^2-3)^2", "(y-1)^2 ~ 1/x^2"):
        cases = [{"model": model, "rows": order, "calls": calls} for order in permutations(rows)]
        first, *others = on_device(FIT, cases)
        assert isinstance(first, dict) and others == [first] * 23


@pytest.mark.parametrize(
    "model, xs, y, expected",
    [
        ("y ~ x^2", [-1, 2, 4], 9, ["3", "-3"]),
        ("y ~ x^2", [-10, 1, 2, 3, 4, 4, 4], 25, ["-5", "5"]),  # though the mean of x is above 0
        ("y ~ x^2", [-4, 1, 4], 9, ["3", "-3"]),
        ("y ~ x^2", [-4, 1, 4], 0, ["0"]),
        ("y ~ (x^4)^0.5", [-4, -2, -1], 9, ["-3", "3"]),
    ],
)
def test_calibration_gives_the_solution_inside_the_data_first(model, xs, y, expected):
    found = fit(model, [[x, x * x] for x in xs], calls=[["x_for", y], ["every_x_for", y]])
    assert (found["x_for"], found["every_x_for"]) == (expected[0], expected)


REMOVAL = """
def answer(case):
    model, options, rows, stranger = case
    fit = PlaneFit(3) if model == "plane" else ModelFit(model, "xyw", **options)
    for row in rows:
        fit.add(*row)
    refusal = attempt(fit.remove, *stranger)
    result = attempt(fit.solve)
    size = result.sse() if hasattr(result, "sse") else getattr(result, "dispersion", 0)
    return [refusal, fit.n, size >= 0]
"""


@pytest.mark.parametrize("model", ["linear", "power", "y ~ poly(x,2)", "y ~ 0 + x", "plane"])
def test_a_removal_is_refused_or_leaves_sums_that_rows_could_have(model):
    generator = random.Random(model)
    cases = []
    for options in [{}, {"relative": True}, {"weights": "w"}] * 60:
        *rows, stranger = (
            generator.choices(range(2, 9), k=3) for _ in range(generator.randint(2, 8))
        )
        cases += [[model, options, rows, stranger], [model, options, rows, rows[0]]]
    answers = on_device(REMOVAL, cases)
    for (_, _, rows, stranger), (refusal, n, is_possible) in zip(cases, answers):
        assert is_possible and n == len(rows) - (refusal is None)
        assert refusal in (
            [None] if stranger in rows else [None, "FitError: that row was never added"]
        )
    assert sum(refusal is not None for refusal, _, _ in answers) > 100


@pytest.mark.parametrize(
    "rows, stranger",
    [
        ([[1, 1], [2, 2], [3, 3], [4, 4]], [2, 3]),  # the sse would be negative
        ([[1, 1], [2, 4], [3, 2], [4, 9], [9, 5]], ["2.5", 4]),  # no row has a decimal
        ([[1, 1], [5, 9], [9, 2]], [5, 4]),  # two rows would lie on no line
        ([[x % 5, x % 7] for x in range(30)], [5, 3]),  # outside the range
    ],
)
def test_what_the_sums_prove_was_never_added(rows, stranger):
    assert fit("linear", rows, removed=[stranger]) == "FitError: that row was never added"


def test_the_scale_of_the_weights_does_not_matter_once_the_new_point_has_its_own():
    script = """
def answer(weight):
    fit = ModelFit("linear", "xyw", weights="w")
    for x, y in ((1, 2), (2, 3), (3, 5), (4, 4)):
        fit.add(x, y, weight)
    return fit.solve().prediction_interval(2, weight=weight)
"""
    reach = student.ppf(0.975, 2) * (0.9 * (1 + 1 / 4 + 0.25 / 5)) ** 0.5
    for ends in on_device(script, [1, 100, "0.01"]):
        assert list(map(float, ends)) == pytest.approx([3.1 - reach, 3.1 + reach], rel=1e-8)


@pytest.mark.parametrize("degree, name", list(enumerate(["quadratic", "cubic", "quartic"], 2)))
def test_polynomials_have_names(degree, name):
    rows = [[x, sum(k * x**k for k in range(degree + 1)) + 7] for x in range(8)]
    assert fit(name, rows)["coefficients"] == ["7", *map(str, range(1, degree + 1))]
