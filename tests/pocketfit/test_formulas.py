"""How a model's formula is read: its names, signs, limits and errors."""

import random

import pytest
from linear_fit import FIT, LINE, fit

from support import on_device


@pytest.mark.parametrize(
    "model, message",
    [
        ("y ~ x +", "formula, position 8: expected a name, a number or ("),
        ("y ~ ln(x", "formula, position 9: expected )"),
        ("y ~ x^21", "formula, position 7: a power must be from -20 to 20"),
        ("y ~ q", "unknown column q; the columns are x, y"),
        ("y ~ poly(x,12)", "a model may have at most 12 coefficients"),
        ("y ~ " + "x*" * 99 + "x", "a formula may have at most 200 characters"),
        (
            "y~" + "(" * 9 + "x" + ")" * 9,
            "formula, position 11: more than 8 levels of parentheses",
        ),
    ],
)
def test_a_bad_formula_names_its_cause_and_place(model, message):
    assert fit(model, LINE) == "FormulaError: " + message


def test_eight_levels_and_a_long_chain_are_allowed():
    plain = fit("y ~ x", LINE)
    assert fit("y~" + "(" * 8 + "x" + ")" * 8, LINE) == plain == fit("y~x" + "*1" * 98, LINE)


def test_a_formula_at_the_limits_needs_no_more_stack_than_a_plain_one():
    """A Pico has 8 KB of it. The deepest use is in the functions that every level calls."""
    script = """
import micropython
from pocketfit.exact.number import Number
from pocketfit.formula.parser import parse_formula
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.modelsums import ModelSums
from pocketfit.uncertainty.weighting import Weighting
make = Number.__init__
def answer(formula):
    deepest = [0]
    def watched(*arguments):
        deepest[0] = max(deepest[0], micropython.stack_use())
        make(*arguments)
    Number.__init__ = watched
    fit = ModelSums(parse_formula(formula, ["x", "y"]), Weighting())
    for x in (1, 2, 3):
        fit.add(x, x * x)
    result = FittedModel(fit, 1)
    attempt(result.x_for, result.predict(2))
    return deepest[0]
"""
    shallow, deep = (
        "y ~ " + "ln(9-1/" * levels + "x^" + "(1+1/" * (8 - levels) + "3" + ")" * 8
        for levels in (4, 7)
    )
    plain, *nested = on_device(script, ["y ~ ln(9-1/ln(9-1/x^(1+1/(1+1/3))))", shallow, deep])
    assert max(nested) <= plain


def test_columns_are_found_whatever_their_case_unit_or_accents():
    plain = fit("y ~ x", LINE)
    for formula in ("temperature ~ `Load cell`", "TEMPÉRATURE ~ load_cell", "c2 ~ C1"):
        assert fit(formula, LINE, columns=["Load cell [kN]", "Température (°C)"]) == plain


def test_signs_as_books_print_them_mean_what_they_say():
    script = """
def answer(model):
    fit = ModelFit(model, ["t", "m²", "y"])
    for t, area in ((1, 5), (2, 3), (3, 9), (4, 1)):
        fit.add(t, area, 7 + 2 * t**2 + 3 * area - 5 * (t - 1) ** 3)
    return fit.solve().coefficients
"""
    models = ["y ~ t² + m² + (t−1)³", "y ~ t×t + 2·m²÷2 + (t−1)^3"]
    assert on_device(script, models) == [["7", "2", "3", "-5"]] * 2


@pytest.mark.sweep
def test_random_text_only_ever_gives_the_projects_own_error():
    generator = random.Random(7)
    tokens = [
        *"xy~+-*/^(),.`e01 é\x1b",
        "ln(",
        "exp(",
        "poly(",
        "sqrt(",
        "1e99",
        "20",
        "c1",
        "x^",
        "(x",
    ]
    texts = [
        generator.choice(["", "y~", "y~x"])
        + "".join(generator.choices(tokens, k=generator.randint(0, 7)))
        for _ in range(6000)
    ]
    calls = [["predict", 2], ["x_for", 3]]
    answers = on_device(FIT, [{"model": text, "rows": LINE, "calls": calls} for text in texts])
    assert 100 < sum(isinstance(answer, dict) for answer in answers) < 3000
    assert not any("\x1b" in answer for answer in answers)
