import random
from decimal import ROUND_HALF_UP, Context, Decimal
from fractions import Fraction

import mpmath
import pytest

from pocketfit import FitError, Number
from pocketfit.exact.number import parse
from support import assert_no_wrong_digit, on_device, rounded

PARSE = """
from pocketfit.exact.number import parse
def answer(text):
    return [str(part) for part in parse(text)]
"""
FORMAT = """
from pocketfit.exact.number import parse
def answer(case):
    return Number(*parse(case[0])).text(*case[1:])
"""


def test_parsing_is_exact():
    texts = [
        "0",
        "-0.0",
        "+5",
        ".5",
        "5.",
        "-.5",
        " 12 ",
        "1.2E-3",
        "1e99",
        "-1e-99",
        "0e999999999",
    ]
    texts += ["9" * 40, "0." + "0" * 50 + "7", "1" + "0" * 60, "007.2500", "1766200000.123456"]
    for text, (num, den) in zip(texts, on_device(PARSE, texts)):
        expected = 0 if text.startswith("0e") else Fraction(text.strip())
        assert Fraction(int(num), int(den)) == expected


@pytest.mark.parametrize(
    "reason, texts",
    [
        (
            "not a number",
            ["", ".", "-", "e5", "1e", "1..2", ".-5", ".+5", "1-2", "--1", "1_0", "1 2"],
        ),
        ("not a number", ["nan", "inf", "0x10", "1e1.5", "1e2e3", "١٢", "²", "1,5", "1e+-2"]),
        ("over 40 digits", ["1" * 41, "0." + "123" * 14]),
        ("outside 1e-99 to 1e99", ["1e100", "1.1e99", "9e-100", "1e999999999", "-1e-999999999"]),
    ],
)
def test_bad_numbers_name_the_cause_on_both_pythons(reason, texts):
    assert on_device(PARSE, texts) == [f"NumberError: {reason}"] * len(texts)
    for text in texts:
        with pytest.raises(FitError, match=reason):
            parse(text)


def test_random_text_is_accepted_just_when_it_is_a_decimal():
    generator = random.Random(1)
    texts = [
        "".join(generator.choices("0123.+-e", k=generator.randint(1, 6))) for _ in range(3000)
    ]
    for text, answer in zip(texts, on_device(PARSE, texts)):
        try:
            value = Decimal(text)
        except ArithmeticError:
            assert answer == "NumberError: not a number", text
        else:
            in_range = not value or Decimal("1e-99") <= abs(value) <= Decimal("1e99")
            assert isinstance(answer, list) == in_range, text
            assert not in_range or Fraction(int(answer[0]), int(answer[1])) == value


def test_ints_and_floats_count_as_they_print():
    assert on_device(PARSE, [12, 0.1, -2.5e-7]) == [["12", "1"], ["1", "10"], ["-25", "100000000"]]
    for value in (10**5000, float("nan"), None):
        with pytest.raises(FitError):
            parse(value)


def test_spelling():
    expected = {
        ("9.9995", 4): "10",
        ("9.9994", 4): "9.999",
        ("-0.125", 2): "-0.13",
        ("1e-99", 15): "1e-99",
        ("999999.5", 6): "1e6",
        ("1766200000", 15): "1766200000",
        ("1766200000", 6): "1.7662e9",
        ("0.00012", 6): "0.00012",
        ("-0.004", 15, 2): "0",
        ("0.005", 15, 2): "0.01",
        ("1234.5", 15, 0): "1235",
        ("-0", 15): "0",
    }
    assert on_device(FORMAT, expected) == list(expected.values())


def test_rounding_matches_the_decimal_module():
    generator = random.Random(2)
    cases = []
    for _ in range(2000):
        digits = "".join(generator.choices("0459991", k=generator.randint(1, 20)))
        text = f"{generator.choice('+-')}{digits}e{generator.randint(-70, 70)}"
        cases.append([text, generator.randint(1, 18)])
    for (text, digits), answer in zip(cases, on_device(FORMAT, cases)):
        assert Decimal(answer) == rounded(text, digits)
    cases = [
        [f"{generator.randint(-99999, 99999)}e-4", 15, generator.randint(0, 5)] for _ in range(500)
    ]
    for (text, _, places), answer in zip(cases, on_device(FORMAT, cases)):
        step = Decimal(1).scaleb(-places)
        assert Decimal(answer) == Decimal(text).quantize(step, ROUND_HALF_UP, Context(prec=50))


def test_to_float():
    script = "def answer(case): return Number(case[0], case[1] ** case[2]).to_float()"
    assert on_device(script, [[1, 4, 1], [-1, 3, 1]]) == pytest.approx([0.25, -1 / 3], rel=1e-15)
    huge = "def answer(case): return Number(10**400).to_float()"
    assert on_device(huge, [0]) == ["NumberError: too large for a float"]
    tiny = "def answer(case): return float(Number(1, 10**400))"
    assert on_device(tiny, [0]) == ["NumberError: too small for a float"]


LIKE_A_NUMBER = [
    "Number(1.5).text() == Number('1.5').text() == Number(0.3, '0.2').text() == '1.5'",
    "Number(3, 2) == Number(-15, -10) == 1.5 and Number(4, 2) == 2 and Number(1, 10) == 0.1",
    "Number(1, 3) != Number(3333333333333333333, 10**19) and not Number(1) != 1",
    "Number(1) != None and Number(1) != '1' and Number(1) != [1] and Number(0) != float('nan')",
    "Number(-1, 2) < Number(-1, 3) <= Number(-2, 6) and Number(2) > 1.9 and Number(2) >= 2",
    "not (Number(2) < 2 or Number(2) > 2 or Number(3) <= 2 or Number(1) >= 2)",
    "Number(10**99) < float('inf') and Number(0) < 1e-200 and Number(1) < 10**120",
    "sorted([Number(3), Number(1, 2), Number(-1)]) == [-1, 0.5, 3]",
    "{1.5: 'a', 2: 'b'}[Number(6, 4)] + {Number(4, 2): 'c'}[2] == 'ac'",
    "float(Number(1, 4)) == 0.25 and float(Number(0)) == 0",
    "bool(Number(1, 10**400)) and not Number(0, 7)",
]


def test_a_number_compares_and_converts_as_pythons_own_do():
    script = f"def answer(case): return [{', '.join(LIKE_A_NUMBER)}]"
    assert on_device(script, [0]) == [[True] * len(LIKE_A_NUMBER)]
    on_cpython = {"Number": Number}
    exec(script, on_cpython)  # noqa: S102  # the same text as MicroPython ran
    assert on_cpython["answer"](0) == [True] * len(LIKE_A_NUMBER)
    assert Number(Fraction(2, 6)) == Fraction(1, 3) < Number(1, 2)
    with pytest.raises(TypeError):
        sorted([Number(1), None])
    for arguments in (["one"], [1, 0], ["1/3"], [None]):
        with pytest.raises(FitError):
            Number(*arguments)


@pytest.mark.parametrize("digits", [45, 180])
def test_functions_lose_few_digits_and_print_no_wrong_one(digits):
    script = """
from pocketfit.exact.arithmetic import to_number
from pocketfit.formula.calculator import Calculator
def answer(case):
    x, p, calculator = to_number(case[0]), to_number(case[1]), Calculator(case[2])
    return [v.text(300) for v in (calculator.ln(x), calculator.exp(p), calculator.power(x, p))]
"""
    generator = random.Random(3)
    bases = [f"{generator.randint(1, 10**12)}e{generator.randint(-60, 40)}" for _ in range(150)]
    bases += ["1.00000000000000000000000001", "0.99999", "2"]
    cases = [
        [x, generator.choice(["0.5", "-1.5", "-3", "0.37", "-7.001", "1e-20"]), digits]
        for x in bases
    ]
    for (x, p, _), answers in zip(cases, on_device(script, cases)):
        x, p = mpmath.mpf(x), mpmath.mpf(p)
        for answer, true in zip(answers, (mpmath.ln(x), mpmath.exp(p), x**p)):
            assert abs(mpmath.mpf(answer) / true - 1) < mpmath.mpf(10) ** (6 - digits)
            assert_no_wrong_digit(answer, true)


def test_angles_to_forty_digits():
    script = """
from pocketfit.formula.calculator import Calculator
def answer(text):
    angle, calculator = Number(text), Calculator()
    functions = (calculator.sin, calculator.cos, calculator.atan)
    return [function(angle).text(99) for function in functions] + [calculator.pi().text(99)]
"""
    generator = random.Random(5)
    texts = [
        f"{generator.randint(-(10**9), 10**9)}e{generator.randint(-40, 40)}" for _ in range(150)
    ]
    texts += ["1", "-1", "3.14159", "1e99"]
    for text, answers in zip(texts, on_device(script, texts)):
        angle = mpmath.mpf(text)
        trues = (mpmath.sin(angle), mpmath.cos(angle), mpmath.atan(angle), +mpmath.pi)
        for answer, true in zip(answers, trues, strict=True):
            assert abs(mpmath.mpf(answer) / true - 1) < 1e-37
            assert_no_wrong_digit(answer, true)


def test_continued_fractions():
    script = """
def answer(text):
    terms = pocketfit.continued_fraction(text)
    back = pocketfit.from_continued_fraction(terms)
    return [terms, back.num, back.den]
"""
    pi, negative = on_device(script, ["3.1416", "-0.75"])
    assert pi == [[3, 7, 16, 11], 3927, 1250]
    assert negative == [[-1, 4], -3, 4]
    bad = "answer = pocketfit.from_continued_fraction"
    assert all(text.startswith("NumberError") for text in on_device(bad, [[], [1, 0], [1.5]]))


def test_the_simplest_fraction_is_the_first_that_rounds_alike():
    script = """
def answer(case):
    found = pocketfit.simplest_fraction(*case)
    return [found.num, found.den]
"""
    assert on_device(script, [["0.4286", 4], ["0.68421", 5], ["-0.13", 2]]) == [
        [3, 7],
        [13, 19],
        [-1, 8],
    ]
    generator = random.Random(4)
    cases = [[f"{generator.randint(101, 999)}e{generator.randint(-4, -1)}", 3] for _ in range(60)]
    for (text, digits), (num, den) in zip(cases, on_device(script, cases)):
        assert rounded(Fraction(num, den), digits) == Decimal(text)
        for smaller in range(1, den):
            nearest = Fraction(round(Fraction(text) * smaller), smaller)
            assert rounded(nearest, digits) != Decimal(text)


def test_a_fraction_is_exact_if_it_fits_and_else_marked():
    script = """
from pocketfit.exact.fraction import fraction_text
def answer(case):
    return fraction_text(Number(*case), 8, 4, None)
"""
    cases = [[-6, 14], [428571, 1000001], [3, 7, False], [10, 5], [0, 3]]
    assert on_device(script, cases) == ["-3/7", "~3/7", "~3/7", "2", "0"]
