"""The median-median line under MicroPython, against sorting in fractions."""

import random

from reference import median_line
from support import assert_digits, decimal_text, on_device

SCRIPT = """
class Counted:
    def __init__(self, points):
        self.points, self.passes = points, 0
    def __iter__(self):
        self.passes += 1
        return iter(self.points)

def answer(points):
    points = Counted(points)
    line = pocketfit.median_median(points)
    return [line.slope, line.intercept], points.passes
"""


def test_any_points_in_any_order():
    generator = random.Random(9)
    kinds = (
        lambda: str(generator.randint(0, 2)),  # ties, and equal points across a border
        lambda: decimal_text(generator),
        lambda: decimal_text(generator, 1766200000, 5, 1),
        lambda: f"{generator.gauss(0, 1):.3f}e{generator.randint(-90, 90)}",
    )
    tables = [
        [[x(), y()] for _ in range(n)] for x in kinds for y in kinds for n in (*range(3, 15), 100)
    ]
    for points, found in zip(tables, on_device(SCRIPT, tables)):
        if median_line(points):
            assert_digits(found[0], median_line(points), points)
        else:
            assert found == "Undefined: the outer thirds have the same median x"


def test_ten_thousand_points_take_a_dozen_passes():
    generator = random.Random(10)
    points = [[str(1766200000 + i), decimal_text(generator, i, 50, 2)] for i in range(10000)]
    points[77][1] = "9.9e37"
    (line, passes), *_ = on_device(SCRIPT, [points])
    assert_digits(line, median_line(points))
    assert passes <= 12


def test_too_few_points_and_points_that_cannot_be_read_again():
    assert on_device(SCRIPT, [[[1, 2], [3, 4]]]) == ["Undefined: needs 1 more point"]
    script = "def answer(points): return pocketfit.median_median(iter(points))"
    assert "many times" in on_device(script, [[[1, 2], [3, 4], [5, 7]]])[0]
