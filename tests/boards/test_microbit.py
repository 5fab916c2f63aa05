"""The library and the console board on the micro:bit's real firmware: 32-bit floats, 9.5 KB."""

import os
import random
from fractions import Fraction

import pytest

from microbit import AVAILABLE, Microbit
from support import CASES, DEVICE, assert_digits, read_rows
from tools.bundle import bundle

pytestmark = pytest.mark.skipif(
    not AVAILABLE and not os.environ.get("REQUIRE_ARM"),
    reason="needs the Debian packages qemu-system-arm and firmware-microbit-micropython",
)
both_cases = pytest.mark.parametrize("case", CASES[:2], ids=lambda case: case["args"][1])
PROMPT = r"\d+> $"


@pytest.fixture
def microbit():
    board = Microbit()
    assert "MicroPython v1.9" in board.banner
    yield board
    board.close()


def rows_of(case):
    return read_rows(case["args"][1])[1]


def sixteen_digit_rows():
    generator = random.Random(1)
    return [
        (f"{1766200000 + 1000 * generator.random():.6f}", f"{100 * generator.random():.9f}")
        for _ in range(60)
    ]


def slope_of(rows):
    xs, ys = ([Fraction(value) for value in column] for column in zip(*rows))
    xy = len(rows) * sum(x * y for x, y in zip(xs, ys)) - sum(xs) * sum(ys)
    return xy / (len(rows) * sum(x * x for x in xs) - sum(xs) ** 2)


def run_program(microbit, name, rows):
    microbit.boot(bundle(DEVICE / name, "main"), r"\? $")
    for row in rows:
        microbit.type(" ".join(row), r"\? $")
    return [line.split() for line in microbit.type("", "end").splitlines()]


def slopes_and_intercepts(case):
    return [[line["slope"], line["intercept"]] for line in case["expect"]["lines"].values()]


@both_cases
def test_the_line_fit_prints_the_same_15_digits(case, microbit):
    printed = run_program(microbit, "line_figures.py", rows_of(case))
    assert_digits(printed, slopes_and_intercepts(case))


def test_the_line_fit_has_room_for_sixteen_digit_points(microbit):
    rows = sixteen_digit_rows()
    printed = run_program(microbit, "line_figures.py", rows)
    assert len(printed) == 3
    assert_digits(printed[0][0], slope_of(rows))


@pytest.mark.sweep
@both_cases
def test_the_statistics_print_the_same_15_digits(case, microbit):
    expect = case["expect"]
    expected = [
        [expect["x"]["mean"], expect["y"]["mean"], expect["r"]],
        list(expect["moments"].values()),
    ]
    assert_digits(run_program(microbit, "line_statistics.py", rows_of(case)), expected)


@pytest.fixture
def console(microbit, built):
    scripts = {path.name: path.read_text() for path in built("console").iterdir()}
    assert "u: undo" in microbit.boot(scripts, PROMPT)
    return lambda text: microbit.type(text, PROMPT)


def table(console):
    words = [line.split() for line in console("").splitlines()]
    return [[words[row][1], words[row + 1][1]] for row in (1, 4, 7)]


@both_cases
def test_points_typed_at_the_console_give_the_table(case, console):
    assert console("u") == "nothing to undo"
    assert "needs 2 more points" in console("")
    for row in rows_of(case):
        assert console(",".join(row)) == ""
    assert console("1 2x") == "not a number"
    assert console("120,4,594") == "type two numbers"
    console("5e-3 999")
    assert console("u") == "removed 5e-3 999"
    assert_digits(table(console), slopes_and_intercepts(case))


def test_the_console_keeps_going_with_sixteen_digit_points(console):
    rows = sixteen_digit_rows()
    for count, row in enumerate(rows, 1):
        assert console(" ".join(row)) == ""
        if count > 1:
            assert_digits(table(console)[0][0], slope_of(rows[:count]))
