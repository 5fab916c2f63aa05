"""The operators of a Number, against fractions and mpmath."""

import operator
import random
from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest

from pocketfit import LineFit, ModelFit, Number, NumberError
from support import assert_no_wrong_digit, decimal_text, on_device

SIGNS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.truediv}
# A program is a list of steps for a stack. Its named values are inexact.
PROGRAM = """
def named():
    line, model = LineFit(), ModelFit("log")
    for point in ((1, 1), (2, 3), (3, 2), (5, 7)):
        line.add(*point)
    model.add(1, 0)
    model.add(2, 1)
    slope, r = line.orthogonal().slope, line.statistics().r()
    return {"slope": slope, "r": r, "b": model.solve().coefficients[1]}

NAMED = named()

def answer(steps):
    stack = []
    for step in steps:
        if step in ("+", "-", "*", "/", "^"):
            b, a = stack.pop(), stack.pop()
            step = (a + b if step == "+" else a - b if step == "-" else a * b if step == "*"
                    else a / b if step == "/" else a ** b)
        elif isinstance(step, str):
            step = NAMED[step] if step in NAMED else Number(step)
        stack.append(step)
    found = stack[0]
    return [found.text(40), found.exact, "%d/%d" % (found.num, found.den)]
"""
XX, XY, YY = (mpmath.mpf(moment) for moment in (35, 49, 83))  # n times the central sums
NAMED = {
    "slope": (YY - XX + mpmath.sqrt((YY - XX) ** 2 + 4 * XY**2)) / (2 * XY),
    "r": XY / mpmath.sqrt(XX * YY),
    "b": 1 / mpmath.log(2),
}


def worked_out(steps, kind):
    stack = []
    for step in steps:
        if step in (*SIGNS, "^"):
            stack[-2:] = [SIGNS.get(step, operator.pow)(*stack[-2:])]
        else:
            stack.append(NAMED[step] if step in NAMED else kind(str(step)))
    return stack[0]


def random_program(generator, numbers, length):
    steps = [generator.choice(numbers)]
    for _ in range(length):
        other, sign = generator.choice([*numbers, 7, -3, 10**12]), generator.choice("+-*/")
        steps = [*steps, other, sign] if generator.random() < 0.5 else [other, *steps, sign]
    return steps


def test_exact_operands_give_the_exact_result_in_lowest_terms():
    generator = random.Random(1)
    numbers = [decimal_text(generator) for _ in range(50)]
    programs = [random_program(generator, numbers, 6) for _ in range(200)]
    programs += [["1.5", 2.25, "*"], ["0.1", 0.2, "+"], ["-0.4", -3, "^"], ["0", 0, "^"]]
    programs += [["2", 10**60, "*"]]
    for steps, (_, is_exact, ratio) in zip(programs, on_device(PROGRAM, programs)):
        true = worked_out(steps, Fraction)
        assert is_exact and ratio == f"{true.numerator}/{true.denominator}", steps


def test_an_inexact_operand_gives_an_inexact_result_with_no_wrong_digit():
    generator = random.Random(2)
    programs = [
        [*random_program(generator, ["0.37", "-12.5", "r", "b"], 8), "slope", "*"]
        for _ in range(200)
    ]
    programs += [["slope", 1000, "^"], ["r", -77, "^"], ["slope", *["slope", "+"] * 3000]]
    for digits in (5, 12, 18, 20, 21, 22):  # so many cancel
        programs.append(["slope", mpmath.nstr(NAMED["slope"], digits), "-", 10**digits, "*"])
    programs.append(["b", mpmath.nstr(NAMED["b"], 35), "-", 10**35, "*"])
    sure = 0
    for steps, found in zip(programs, on_device(PROGRAM, programs)):
        if found != "NumberError: division by 0":
            true = worked_out(steps, mpmath.mpf)
            assert found[0] != "0" or abs(true) < 1e-3
            assert_no_wrong_digit(found[0], true if found[0] != "0" else 0, steps[:20])
            assert not found[1] and len(found[2]) < 400
            sure += len(Decimal(found[0]).as_tuple().digits) >= 15
    assert sure > 190


def test_what_cancels_wholly_is_0_and_cannot_divide():
    zero = ["r", "r", "*", 49 * 49, "83", 35, "*", "/", "-"]
    lost = ["slope", mpmath.nstr(NAMED["slope"], 30), "-", 10**40, "*"]
    found = on_device(PROGRAM, [zero, [1, *zero, "/"], ["1", 0, "/"], lost])
    assert found[0][:2] == ["0", False]
    assert found[1:3] == ["NumberError: division by 0"] * 2
    assert found[3] == "NumberError: no digit of the result is sure"


def test_signs_conversions_and_foreign_operands_on_micropython():
    script = """
def answer(_):
    a, found = Number("-2.75"), []
    for other in ("1", None, [1]):
        try:
            a + other
        except TypeError:
            found.append("TypeError")
    a += 1
    return found + [-a, abs(a), int(a), sum([a, a]), round(a, 1), "%.2f" % a, 0.5 * a == -0.875,
                    Number(4) ** 0.5, attempt(lambda: a * float("inf"))]
"""
    assert on_device(script, [0]) == [
        ["TypeError"] * 3
        + ["1.75", "1.75", -1, "-3.5", -1.8, "-1.75", True, 2.0, "NumberError: not a number"]
    ]


def test_on_cpython_any_real_number_may_stand_on_either_side():
    numpy = pytest.importorskip("numpy")
    half = Number("0.5")
    for other in (0.25, Fraction(1, 4), Decimal("0.25"), numpy.float32(0.25), Number(1, 4)):
        for sign, function in SIGNS.items():
            assert function(half, other) == function(0.5, 0.25), (sign, other)
            assert function(other, half) == function(0.25, 0.5), (sign, other)
    assert (0.1 + Number("0.2")).text(40) == "0.3"
    assert half * numpy.int16(4) == 2
    assert list(half * numpy.array([2, 4])) == [1, 2]
    assert (f"{half:.3f}", f"{half}", round(Number("2.6"))) == ("0.500", "0.5", 3)
    with pytest.raises(NumberError):
        half * float("nan")


def test_a_prediction_from_an_inexact_value_is_inexact():
    line, model = LineFit(), ModelFit("linear")
    for point in ((1, 1), (2, 3), (3, 2), (5, 7)):
        line.add(*point)
        model.add(*point)
    found = model.solve().predict(line.statistics().r() * 3)
    assert not found.exact
    assert_no_wrong_digit(found.text(40), mpmath.mpf(13) / 4 + XY / XX * (3 * NAMED["r"] - 2.75))
