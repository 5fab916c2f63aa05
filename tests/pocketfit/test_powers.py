import itertools
import random

import mpmath
import pytest
from mpmath import mpf

from support import assert_digits, on_device

POWERS = ["-3", "-2", "-1", "-0.5", "0", "0.5", "1", "2", "3"]
SEARCH = """
def answer(case):
    found = pocketfit.search(case["rows"], "xzty"[-len(case["rows"][0]):], **case["options"])
    models = [
        {
            "powers": model.x_powers() + [model.y_power()],
            "formula": model.formula,
            "r2": model.r2(),
            "log_likelihood": attempt(model.log_likelihood),
            "rms": attempt(model.rms),
            "coefficients": model.coefficients(),
        }
        for model in found.models
    ]
    return {"tried": found.tried, "skipped": found.skipped, "models": models}
"""


def search(rows, **options):
    return on_device(SEARCH, [{"rows": rows, "options": options}])[0]


def transformed(value, power):
    return mpf(value) ** mpf(power) if mpf(power) else mpmath.ln(mpf(value))


def brute_force(rows, powers, relative, rank):
    """Solve every model's normal equations apart, and return the best 20."""
    columns = [{p: [transformed(v, p) for v in column] for p in powers} for column in zip(*rows)]
    jacobians = {
        p: mpmath.fsum(
            mpmath.ln(abs(mpf(p) or 1) * mpf(row[-1]) ** (mpf(p) - 1) / abs(t if relative else 1))
            for row, t in zip(rows, columns[-1][p])
        )
        for p in powers
    }
    models = []
    for choice in itertools.product(powers, repeat=len(columns)):
        *design, y = [[mpf(1)] * len(rows)] + [column[p] for column, p in zip(columns, choice)]
        weights = [1 / value**2 if relative else 1 for value in y]
        weighted = [[w * value for w, value in zip(weights, term)] for term in design]
        system = [[mpmath.fdot(a, b) for b in [*design, y]] for a in weighted]
        for k, pivot in enumerate(system):
            pivot[:] = [value / pivot[k] for value in pivot]
            for line in system:
                line[:] = line if line is pivot else [a - line[k] * b for a, b in zip(line, pivot)]
        coefficients = [line[-1] for line in system]
        fitted = [mpmath.fdot(coefficients, terms) for terms in zip(*design)]
        mean = mpmath.fsum(y) / len(y)
        sse = mpmath.fdot(weights, [(a - b) ** 2 for a, b in zip(y, fitted)])
        sst = mpmath.fdot(weights, [(value - mean) ** 2 for value in y])
        likelihood = jacobians[choice[-1]] - len(y) * mpmath.ln(sse / len(y)) / 2
        score = sse / sst if rank == "r2" else -likelihood
        models.append((score, choice, sse / sst, likelihood, coefficients, fitted))
    return sorted(models)[:20]


def data(kind, predictors):
    generator = random.Random(kind)
    offset, noise = {"noisy": (0, 0.2), "near-perfect": (0, 1e-10), "offset": (1766200000, 1e-3)}[
        kind
    ]
    rows = []
    for _ in range(10):
        xs = [round(generator.uniform(0.5, 40), 2) for _ in range(predictors)]
        y = (3 + 2 * xs[0] ** 0.5 + sum(5 / x for x in xs[1:])) ** 2 * (
            1 + generator.gauss(0, noise)
        )
        rows.append([f"{x + offset:.2f}" for x in xs] + [f"{abs(y) + offset / 1000:.12f}"])
    return rows


@pytest.mark.parametrize("kind", ["noisy", "near-perfect", "offset"])
@pytest.mark.parametrize(
    "predictors, powers, relative, rank",
    [
        (1, ["-20", "-0.25", "0", "0.37", "1.5", "4"], False, "r2"),
        (1, ["-20", "-0.25", "0", "0.37", "1.5", "4"], True, "likelihood"),
        (2, POWERS, False, "r2"),
        (2, POWERS, False, "likelihood"),
        (2, POWERS, True, "r2"),
        (2, POWERS, True, "likelihood"),
        pytest.param(3, POWERS, False, "r2", marks=pytest.mark.sweep),
        pytest.param(3, POWERS[2:], False, "likelihood", marks=pytest.mark.sweep),
    ],
    ids=lambda value: str(len(value) if isinstance(value, list) else value),
)
def test_the_best_twenty_are_those_of_brute_force(kind, predictors, powers, relative, rank):
    rows = data(kind, predictors)
    found = search(rows, powers=powers, relative=relative, rank=rank)
    assert (found["tried"], found["skipped"]) == (len(powers) ** (predictors + 1), 0)
    with mpmath.workdps(90):
        best = brute_force(rows, powers, relative, rank)
    assert [model["powers"] for model in found["models"]] == [list(model[1]) for model in best]
    for model, (_, choice, unexplained, likelihood, coefficients, fitted) in zip(
        found["models"], best
    ):
        assert_digits(model, {"r2": 1 - unexplained, "coefficients": coefficients})
        assert_digits(model["log_likelihood"], likelihood)
        power = mpf(choice[-1])
        if power and min(fitted) < 0 and power % 2 != 1:
            assert model["rms"] == "Undefined: a fitted value has no single plain y"
            continue
        plain = [
            mpmath.sign(v) * abs(v) ** (1 / power) if power else mpmath.exp(v) for v in fitted
        ]
        squares = mpmath.fsum((mpf(row[-1]) - value) ** 2 for row, value in zip(rows, plain))
        assert_digits(model, {"rms": mpmath.sqrt(squares / len(rows))})


def test_likelihood_compares_powers_of_y_where_r2_does_not():
    rows = list(enumerate(["2.1", "3.9", "6.2", "7.8", "10.3"], 1))
    assert search(rows)["models"][0]["formula"] == "y^-3 ~ t^-3"
    models = search(rows, rank="likelihood")["models"]
    assert (models[0]["formula"], models[3]["formula"]) == ("ln(y) ~ ln(t)", "y ~ t")
    assert models[0]["log_likelihood"].startswith("9.2590611168")
    assert search(rows, rank="best") == "FitError: rank must be r2 or likelihood"


def test_a_perfect_fit_is_the_likeliest_and_a_y_of_zero_leaves_the_power_one():
    models = search([[x**2, x**3] for x in range(6)], rank="likelihood", top=16)["models"]
    assert [model["formula"] for model in models[:1]] == ["y^2 ~ t^3"]
    assert models[0]["log_likelihood"] == "Undefined: the fit is perfect"
    assert [model["powers"][1] for model in models[1:5]] == ["1"] * 4
    assert all("no likelihood" in model["log_likelihood"] for model in models[5:])


def test_forbidden_powers_are_skipped_and_counted():
    with_zero = [[x, 3 + x * x] for x in range(6)]
    found = search(with_zero)
    assert (found["tried"], found["skipped"]) == (4 * 9, 5 * 9)
    negative = [[x, -3 - x * x] for x in range(-6, 0)]
    found = search(negative)
    assert (found["tried"], found["skipped"]) == (6 * 6, 81 - 36)
    assert found["models"][0]["formula"] == "y ~ t^2"


def test_dependent_combinations_are_skipped_and_counted():
    found = search([[x, x, x * x + x % 3] for x in range(1, 9)])
    assert (found["tried"], found["skipped"]) == (729 - 81, 81)
    assert all(model["powers"][0] != model["powers"][1] for model in found["models"])


def test_ties_put_the_simplest_model_first_whatever_the_order_of_rows_or_powers():
    rows = [[x, 2 * x] for x in range(1, 8)]
    found = search(rows, top=9)
    assert [model["powers"][0] for model in found["models"]] == [
        "1",
        "0.5",
        "0",
        "2",
        "-0.5",
        "-1",
        "3",
        "-2",
        "-3",
    ]
    assert {(model["r2"], model["rms"]) for model in found["models"]} == {("1", "0")}
    assert search(rows[::-1], top=9, powers=POWERS[::-1]) == found


def test_power_lists_per_column():
    found = search(data("noisy", 2), column_powers={"Y": [1], "z": ["0", 2]}, top=50)
    assert (found["tried"], len(found["models"])) == (18, 18)


def test_refusals():
    rows = data("noisy", 1)
    assert search(rows[:2]) == "Undefined: needs 1 more point"
    assert search([[1, 5], [2, 5], [3, 5]]) == "Undefined: y is constant"
    assert (
        search([*rows, [1, 0]], relative=True)
        == "DomainError: row 11, column y: relative error of 0"
    )
    assert search(rows, powers=[21]).startswith("NumberError: a power must be from -20 to 20")
    wide = [["1e-99", 1], ["1e99", 2], [5, 3]]
    assert search(wide, powers=[20]) == "Undefined: the values span too many digits for a search"
    once = "def answer(rows): return pocketfit.search(iter(rows))"
    assert "several times" in on_device(once, [rows])[0]


def test_progress_rises_and_can_cancel():
    script = """
def answer(rows):
    seen = []
    pocketfit.search(rows, "xzy", progress=seen.append)
    def cancel(percent):
        if percent > 50:
            raise FitError("stop")
    cancelled = attempt(lambda: pocketfit.search(rows, "xzy", progress=cancel))
    return [seen == sorted(seen), seen[-1], cancelled]
"""
    ((rises, last, cancelled),) = on_device(script, [data("noisy", 2)])
    assert rises and 60 <= last <= 100
    assert cancelled == "FitError: stop"


def test_best_degree_prefers_the_lowest_perfect_fit_but_not_an_interpolation():
    script = "def answer(rows): return pocketfit.best_degree(rows, 1, 5).best()"
    parabola = [[x, x * x + x] for x in range(8)]
    five_points = [[1, 1], [2, 2.1], [3, 2.9], [4, 4.2], [5, 5]]
    assert on_device(script, [parabola, five_points, five_points[:2]]) == [
        2,
        1,
        "Undefined: no degree can be ranked: needs 1 more point",
    ]


def test_the_quick_logarithm_is_right_to_its_last_few_bits():
    generator = random.Random(3)
    values = [*range(1, 70), *(generator.randrange(1, 10**size) for size in range(2, 140, 3))]
    script = """
from pocketfit.searches.transforms import _whole_log
def answer(text):
    return str(_whole_log(int(text)))
"""
    for value, found in zip(values, on_device(script, map(str, values)), strict=True):
        assert abs(int(found) - mpmath.ln(value) * 2**124) < 16, value
