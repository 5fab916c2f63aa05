"""Results, and other ratios that are no decimals, go back in as the values that they are."""

import random
from fractions import Fraction

from mpmath import mpf

import pocketfit
from reference import least_squares
from support import assert_digits, on_device

EVERY_FIT = """
def answer(rows):
    rows = [[Number(*[int(part) for part in pair]) for pair in row] for row in rows]
    model, halves, plane = ModelFit("linear"), [LineFit(), LineFit()], PlaneFit(2)
    for index, row in enumerate(rows + rows[:1]):
        for fit in (model, halves[index % 2], plane):
            fit.add(*row)
    halves[0].merge(halves[1])
    for fit in (model, halves[0], plane):
        fit.remove(*rows[0])
    line, result = halves[0].y_on_x(), model.solve()
    normals = [plane.solve().normal, halves[0].statistics().normal()]
    return {
        "model": result.coefficients,
        "line": [line.intercept, line.slope],
        "search": pocketfit.search(rows, powers=[1]).models[0].coefficients(),
        "degree": pocketfit.best_degree(rows, 1, 1).result(1).coefficients,
        "prediction": result.predict(rows[0][0]),
        "normals": normals,
    }
"""


def test_every_fit_takes_any_ratio():
    generator = random.Random(1)
    cases = [[[(10, 1), (1, 7)], [(20, 1), (1, 3)], [(30, 1), (1, 2)]]]
    for size in (9, 9, 1000, 10**20):
        pair = lambda: (generator.randint(-size, size), generator.randint(1, size))  # noqa: B023, E731
        cases.append([[pair(), pair()] for _ in range(8)])
    as_text = [[[list(map(str, pair)) for pair in row] for row in rows] for rows in cases]
    for rows, found in zip(cases, on_device(EVERY_FIT, as_text), strict=True):
        xs, ys = ([mpf(row[i][0]) / row[i][1] for row in rows] for i in (0, 1))
        true = least_squares([[1, x] for x in xs * 2], ys * 2)
        expected = dict.fromkeys(("model", "line", "search", "degree"), true["coefficients"])
        assert_digits(found, {**expected, "prediction": true["fitted"][0]})
        assert found["normals"][0] == found["normals"][1]


def test_fractions_are_summed_exactly():
    model, line = pocketfit.ModelFit("linear"), pocketfit.LineFit()
    for row in zip((10, 20, 30), (Fraction(1, 7), Fraction(1, 3), Fraction(1, 2))):
        model.add(*row)
        line.add(*row)
    assert model.solve().coefficients == [Fraction(-2, 63), Fraction(1, 56)]
    assert (line.y_on_x().intercept, line.y_on_x().slope) == (Fraction(-2, 63), Fraction(1, 56))
