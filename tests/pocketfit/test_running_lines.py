"""A line on a board: predictions, ints, saved sums and the rolling window."""

import random
from fractions import Fraction

import mpmath
import pytest

from pocketfit import FitError, LineFit, Window
from support import assert_digits, assert_no_wrong_digit, decimal_text, on_device, run_micropython
from tools.project import ROOT

FIGURES = """
from pocketfit import Window

def figures(fit):
    statistics = fit.statistics()
    ends = attempt(lambda: statistics.minimum() + statistics.maximum())
    return [["%d/%d" % (one.num, one.den) for one in statistics.sums()], fit.n, ends]

def filled(fit, points):
    for point in points:
        fit.add(*point)
    return fit
"""


def assert_figures(found, points):
    xs, ys = ([Fraction(str(point[i])) for point in points] for i in (0, 1))
    products = [sum(a * b for a, b in zip(*pair)) for pair in ((xs, xs), (xs, ys), (ys, ys))]
    assert list(map(Fraction, found[0])) == [sum(xs), sum(ys), *products]
    assert found[1] == len(points)
    assert_digits(found[2], [min(xs), min(ys), max(xs), max(ys)])


def mixed_points(seed, count):
    """Mostly ints, with texts and floats among them."""
    generator = random.Random(seed)

    def value():
        kind = generator.random()
        if kind < 0.9 or seed % 2:
            return generator.randint(-(2**16), 2**16) * generator.choice([1, 1, 10**9])
        return decimal_text(generator) if kind < 0.95 else generator.randint(1, 999) / 8

    return [[value(), value()] for _ in range(count)]


def test_ints_give_the_same_sums_and_range_as_any_other_value():
    cases = [mixed_points(seed, 40) for seed in range(20)]
    script = FIGURES + "def answer(points): return figures(filled(LineFit(), points))"
    for points, found in zip(cases, on_device(script, cases)):
        assert_figures(found, points)


@pytest.mark.parametrize("bad", [10**41 + 1, -(10**120), True, None, "x"])
def test_ints_do_not_open_the_way_to_a_bad_value(bad):
    script = f"""{FIGURES}
def answer(kind):
    fit = filled(Window(2) if kind else LineFit(), [(1, 2), (3, 5)])
    return [attempt(fit.add, {bad!r}, 9), attempt(fit.add, 9, {bad!r}), figures(fit)]
"""
    for *errors, figures in on_device(script, [0, 1]):
        assert all(error.startswith("NumberError") for error in errors)
        assert_figures(figures, [(1, 2), (3, 5)])


def test_a_line_predicts_both_ways_and_stays_as_it_was_solved():
    points = [(1766200000 + x, y) for x, y in ((0, 10), (7, 31), (20, 44), (31, 90))]
    script = f"""{FIGURES}
def answer(name):
    fit = filled(LineFit(), {points})
    line = getattr(fit, name)()
    fit.add(5, 5)
    y = line.predict(1766200011)
    return [y, line.predict("1766200011.0"), line.x_for(60.5), line.x_for(y), y.exact]
"""
    xs, ys = (mpmath.matrix(column) for column in zip(*points))
    dx, dy = xs - sum(xs) / 4, ys - sum(ys) / 4
    xx, xy, yy = mpmath.fdot(dx, dx), mpmath.fdot(dx, dy), mpmath.fdot(dy, dy)
    slopes = {
        "y_on_x": xy / xx,
        "x_on_y": yy / xy,
        "orthogonal": (yy - xx + mpmath.hypot(yy - xx, 2 * xy)) / (2 * xy),
    }
    for (name, slope), found in zip(slopes.items(), on_device(script, slopes)):
        y = sum(ys) / 4 + slope * (1766200011 - sum(xs) / 4)
        x = sum(xs) / 4 + (60.5 - sum(ys) / 4) / slope
        assert_digits(found[:4], [y, y, x, 1766200011])
        assert found[4] == (name != "orthogonal")


def test_a_level_or_vertical_line_predicts_one_way():
    script = f"""{FIGURES}
def answer(points):
    line = filled(LineFit(), points).orthogonal()
    return [attempt(line.predict, 9), attempt(line.x_for, 9), repr(line), attempt(line.x_for, "?")]
"""
    level, vertical = on_device(script, [[[1, 2], [3, 2]], [[4, 1], [4, 2]]])
    bad = "NumberError: not a number"
    assert level == ["2", "Undefined: the slope is 0", "Line(slope=0, intercept=2)", bad]
    assert vertical == ["Undefined: the line is vertical", "4", "Line(x=4)", bad]


def test_a_prediction_that_cancels_has_no_wrong_digit():
    fit = LineFit()
    for point in ((1, 1), (2, 3), (3, 2), (5, 7)):
        fit.add(*point)
    slope = (48 + mpmath.hypot(48, 98)) / 98
    x = mpmath.nstr(2.75 - 3.25 / slope, 16)
    true = 3.25 + slope * (mpmath.mpf(x) - 2.75)
    assert_no_wrong_digit(fit.orthogonal().predict(x).text(), true)


@pytest.mark.parametrize("kind, size", [("LineFit()", 99), ("Window(7)", 7)])
def test_a_saved_fit_goes_on_where_it_was(kind, size):
    script = f"""{FIGURES}
def answer(case):
    fit = filled({kind}, case[:12])
    text = fit.dumps()
    again, plain = type(fit).loads(text + "\\r\\n"), LineFit.loads(text.encode())
    return [figures(plain), figures(filled(again, case[12:])), text]
"""
    cases = [mixed_points(seed, 16) for seed in range(12)]
    for points, (before, after, text) in zip(cases, on_device(script, cases)):
        assert_figures(before, points[:12][-size:])
        assert_figures(after, points[-size:])
        assert text.isprintable() and LineFit.loads(text).n == before[1]  # under CPython


def test_an_empty_fit_and_a_lost_range_are_saved_too():
    fit = LineFit.loads(LineFit().dumps())
    for point in ((1, 1), (2, 3), (4, 4)):
        fit.add(*point)
    fit.remove(4, 4)
    assert LineFit.loads(fit.dumps()).y_on_x().slope == 2
    with pytest.raises(FitError, match="extreme point"):
        LineFit.loads(fit.dumps()).statistics().maximum()
    assert Window.loads(Window(3).dumps()).size == 3
    with pytest.raises(FitError, match="no points"):
        Window.loads(fit.dumps())


SAMPLES = (ROOT / "tests" / "stored" / "line-version1.txt").read_text().splitlines()


def test_the_first_format_opens():
    script = (
        FIGURES + "def answer(case): return figures(getattr(pocketfit, case[0]).loads(case[1]))"
    )
    cases = [["LineFit", SAMPLES[0]], ["LineFit", SAMPLES[1]], ["Window", SAMPLES[1]]]
    for found in on_device(script, cases):
        assert_figures(found, [("1", "-2.5"), ("2", "4"), ("4", "7.1")])


@pytest.mark.parametrize("text", SAMPLES)
def test_damaged_text_is_refused(text):
    generator = random.Random(1)
    cases = [text[:cut] for cut in range(len(text))] + [text + "0", text + text, None, 5]
    for place, char in enumerate(text):
        cases.append(text[:place] + text[place + 1 :])
        cases.append(
            text[:place] + generator.choice("01a -é\0".replace(char, "")) + text[place + 1 :]
        )
    script = "def answer(text): return LineFit.loads(text if text != 5 else b'\\xff' * 99).n"
    assert set(on_device(script, cases)) == {"FitError: the saved fit is damaged"}


def test_a_newer_format_is_named():
    body = SAMPLES[0].split(" *")[0].replace("line 1", "line 2") + " more"
    with pytest.raises(FitError, match="newer pocketfit, in format 2"):
        LineFit.loads(f"{body} *{int.from_bytes(body.encode()) % 4294967291:08x}")


def test_a_window_has_the_figures_of_its_last_points():
    script = f"""{FIGURES}
def answer(points):
    window, other, total = filled(Window(9), points), Window(5), LineFit()
    total.merge(window)
    other.merge(window)
    first = figures(window)
    window.remove(*points[-3])
    return [first, figures(total), figures(other), figures(window), attempt(window.remove, 0.1, 0)]
"""
    cases = [mixed_points(seed, 5 + 15 * seed) for seed in range(12)]
    for points, found in zip(cases, on_device(script, cases)):
        last = points[-9:]
        for figures, held in zip(found, [last, last, last[-5:], last[:-3] + last[-2:]]):
            assert_figures(figures, held)
        assert found[4] == "FitError: that point is not in the window"


@pytest.mark.parametrize("size", [1, 0, -3, 2.5, "60", None])
def test_a_window_needs_a_size(size):
    with pytest.raises(FitError, match="whole number"):
        Window(size)


def test_a_window_stays_exact_in_a_small_heap(built):
    script = """
from pocketfit import Number, Window
window = Window(20)
for i in range(1, 30001):
    window.add(1766200000 + i, Number(1, i) if i < 600 else 1e30 if i == 700 else i % 97 / 8)
print(window.y_on_x().slope)
"""
    result = run_micropython("-c", script, heap="48k", path=[], cwd=built("unix"))
    points = [(Fraction(i), Fraction(i % 97, 8)) for i in range(29981, 30001)]
    mean = sum(x for x, _ in points) / 20
    slope = sum((x - mean) * y for x, y in points) / sum((x - mean) ** 2 for x, _ in points)
    assert_digits(result.stdout.strip() or result.stderr, slope)
