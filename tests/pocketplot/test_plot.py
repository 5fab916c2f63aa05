import random
from decimal import Decimal
from fractions import Fraction

import pytest

from support import on_device
from tools import font

PLOT = """
from pocketfit.exact.arithmetic import to_number
from pocketfit.formula.calculator import Calculator
from pocketplot.tracing import curve
from pocketplot.plotarea import Plot, bounds
from pocketplot.errorbars import band, error_bar
ln, quotient = Calculator().ln, Calculator().quotient

class Canvas:
    def __init__(self, large):
        self.width, self.height = (320, 222) if large else (128, 64)
        self.char_width, self.line_height = (8, 14) if large else (5, 8)
        self.has_colour = large
        self.pixels, self.words = [], []

    def fill_rect(self, x, y, width, height, colour):
        self.pixels += [(x + i, y + j) for i in range(width) for j in range(height)]

    def text(self, text, x, y, colour, background):
        self.words.append((text, x, y))

def answer(case):
    canvas = Canvas(case.get("large", False))
    points = [tuple(map(to_number, point)) for point in case["points"]]
    plot = Plot(canvas, 16, canvas.height, bounds(iter(points)), ("x", "y"), case.get("equal"))
    found = {"words": canvas.words, "lines": []}
    found["frame"] = [plot.left, plot.top, plot.left + plot.x.pixels - 1, plot.bottom]
    found["window"] = [[a.value(at).text(60) for at in (0, a.size)] for a in (plot.x, plot.y)]
    canvas.pixels = []
    plot.markers(iter(points), case.get("radius", 0))
    found["markers"] = canvas.pixels
    for equation, style in case.get("lines", ()):
        canvas.pixels = []
        plot.line(tuple(map(int, equation)), style)
        found["lines"].append(canvas.pixels)
    for name in case.get("curves", ()):
        canvas.pixels = []
        curve(plot, ln if name == "ln" else lambda x: quotient(Number(1), x))
        found["lines"].append(canvas.pixels)
    for ends in case.get("bars", ()):
        canvas.pixels = []
        error_bar(plot, *[tuple(map(to_number, end)) for end in ends])
        found["lines"].append(canvas.pixels)
    for ends in case.get("bands", ()):
        canvas.pixels = []
        band(plot, lambda x: list(map(to_number, ends)), None)
        found["lines"].append(canvas.pixels)
    return found
"""
SQUARE = [[-10, -10], [10, 10]]


def plot(**case):
    return on_device(PLOT, [case], heap="32m")[0]


def test_lines_stay_in_the_frame_and_on_their_course():
    generator = random.Random(1)

    def coefficient():
        return generator.choice([0, 1, 1, 1, 10**6, 10**40]) * generator.randint(-50, 50)

    for large in (False, True) * 20:
        equations = [[coefficient() for _ in range(3)] for _ in range(12)]
        equations = [equation for equation in equations if any(equation[:2])]
        lines = [[list(map(str, equation)), 0] for equation in equations]
        found = plot(points=SQUARE, lines=lines, large=large)
        left, top, right, bottom = found["frame"]
        (x0, x1), (y0, y1) = ([Fraction(end) for end in ends] for ends in found["window"])
        across, up = (x1 - x0) / (right - left), (y1 - y0) / (bottom - top)
        for (a, b, c), pixels in zip(equations, found["lines"]):
            corners = [a * x + b * y - c for x in (x0, x1) for y in (y0, y1)]
            assert bool(pixels) == (min(corners) <= 0 <= max(corners))
            assert all(left <= x <= right and top <= y <= bottom for x, y in pixels)
            for x, y in pixels[::23]:
                miss = a * (x0 + (x - left) * across) + b * (y0 + (bottom - y) * up) - c
                assert abs(miss) <= (1 + large) * (abs(a) * across + abs(b) * up)


def test_level_and_vertical_lines_span_the_frame_and_styles_differ():
    level, upright = ["0", "1", "0"], ["1", "0", "0"]
    found = plot(points=SQUARE, lines=[[level, 0], [level, 1], [level, 2], [upright, 0]])
    left, top, right, bottom = found["frame"]
    solid, dashed, dotted, vertical = found["lines"]
    assert [x for x, _ in solid] == list(range(left, right + 1))
    assert len(solid) > 1.4 * len(dashed) > 2.4 * len(dotted) > 0
    assert sorted(y for _, y in vertical) == list(range(top, bottom + 1))


def test_unix_times_are_spread_out_and_labelled_from_an_offset():
    found = plot(points=[[1766200000 + 10 * i, 20 + i] for i in range(8)])
    columns = [x for x, _ in found["markers"]]
    gaps = [b - a for a, b in zip(columns, columns[1:])]
    assert max(gaps) - min(gaps) <= 1 and min(gaps) > 12
    assert {"0", "20", "y vs x-1766200000"} <= {word[0] for word in found["words"]}


def test_labels_are_round_on_screen_and_apart_for_any_window():
    generator = random.Random(2)

    def ends():
        low = Decimal(generator.randint(-999, 999)).scaleb(
            generator.choice([-90, -7, -2, 0, 0, 9, 90])
        )
        step = generator.choice([0, 1, 37, 999]) * (abs(low) or Decimal(1))
        return str(low), str(low + step.scaleb(generator.choice([-18, -3, -1, 0, 2])))

    cases = [
        {"points": list(zip(ends(), ends())), "large": i % 2, "equal": i % 5 == 0, "radius": 3}
        for i in range(400)
    ]
    for case, found in zip(cases, on_device(PLOT, cases)):
        left, top, right, bottom = found["frame"]
        assert all(left <= x <= right and top <= y <= bottom for x, y in found["markers"]), case
        width, height, screen = (8, 14, 320) if case["large"] else (5, 8, 128)
        boxes = [(x, y, x + len(text) * width, y + height) for text, x, y in found["words"]]
        assert all(box[0] >= 0 and box[2] <= screen for box in boxes), case
        for i, a in enumerate(boxes):
            assert not any(
                a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3] for b in boxes[:i]
            )
        labels = [text for text, _, _ in found["words"] if "vs" not in text]
        assert len(labels) >= 2 and right - left > screen // 2, case
        assert all(len(Decimal(text).normalize().as_tuple().digits) <= 7 for text in labels)


def test_one_point_sits_in_the_middle():
    for point in ([0, 0], [5, -3], ["1e-99", "1e99"]):
        found = plot(points=[point])
        left, top, right, bottom = found["frame"]
        ((x, y),) = found["markers"]
        assert abs(2 * x - left - right) <= 2 and abs(2 * y - top - bottom) <= 2


def test_equal_scales_keep_a_square_square():
    (x0, y0), (x1, y1) = plot(points=[[0, 100], [7, 107]], equal=True)["markers"]
    assert abs((x1 - x0) - (y0 - y1)) <= 1


def test_a_curve_is_broken_at_a_pole_and_runs_to_a_domain_edge():
    found = plot(points=[[-3, -4], ["3.1", 4]], curves=["reciprocal", "ln"])
    left, top, right, bottom = found["frame"]
    (x0, x1), _ = ([float(end) for end in ends] for ends in found["window"])
    zero, middle = left - x0 / (x1 - x0) * (right - left), (top + bottom) / 2
    reciprocal, logarithm = found["lines"]
    assert all(abs(y - middle) > 8 for x, y in reciprocal if abs(x - zero) < 2)
    assert {top, bottom} <= {y for _, y in reciprocal}
    assert min(x for x, _ in logarithm) >= zero - 1 and bottom in {y for _, y in logarithm}


def test_the_font_module_is_the_drawing_and_its_glyphs_differ():
    from pocketplot.font import GLYPHS, LETTERS

    assert font.TARGET.read_text() == font.module_source()
    assert len({GLYPHS[i : i + 5] for i in range(0, len(GLYPHS), 5)}) == 94 + len(LETTERS)


@pytest.mark.parametrize("width", [128, 320])
def test_a_letter_is_drawn_as_itself_or_as_a_stand_in_and_never_as_a_question_mark(width):
    script = f"""
from pocketplot.framecanvas import FrameCanvas

def answer(text):
    canvas = FrameCanvas({width}, 16, False)
    canvas.text(text, 0, 0, 3, 0)
    return bytes(canvas.buffer).hex()
"""
    own = [*"µΩ°Δλθ²±ßöo?u2 ", "漢"]
    assert len(set(on_device(script, own))) == len(own)
    alike = on_device(script, ["Façade–Łódź", "Facade-Lodz", "μs, e\u0301té", "µs, eté"])
    assert alike[0] == alike[1] != alike[2] == alike[3]


def test_error_bars_and_bands_are_cut_at_the_frame():
    bars = [[[0, -5], [0, 5]], [[0, "-1e99"], [0, "1e99"]], [["-1e99", 0], ["1e99", 0]]]
    for large in (False, True):
        found = plot(points=SQUARE, large=large, bars=bars, bands=[["-1e99", "1e99"], [50, 60]])
        left, top, right, bottom = found["frame"]
        capped, upright, level, wide, above = [set(map(tuple, one)) for one in found["lines"]]
        ((column, _),) = upright & level
        assert upright == {(column, y) for y in range(top, bottom + 1)}
        assert [x for x, _ in sorted(level)] == list(range(left, right + 1))
        ends = {min(y for _, y in capped), max(y for _, y in capped)}
        assert {y for x, y in capped if x != column} == ends
        area = {(x, y) for x in range(left, right + 1) for y in range(top, bottom + 1)}
        assert wide <= area and len(wide) > len(area) / 9 and not above


TICKS = """
from pocketplot.axis import Axis
from pocketplot.logaxis import LogAxis

def answer(case):
    middle, size, is_log = case
    axis = Axis(Number(middle), Number(size), 300)
    return (LogAxis(axis) if is_log else axis).ticks(7, 12, 8)[0]
"""


@pytest.mark.parametrize("middle, decades", [(0, 3), (1, 5), (-9, 7), (20, 60)])
def test_a_log_axis_is_labelled_by_decade(middle, decades):
    (ticks,) = on_device(TICKS, [[middle, decades, True]])
    labelled = [(pixel, Decimal(label).log10()) for pixel, label in ticks if label]
    assert len(labelled) >= 3 and all(power == int(power) for _, power in labelled)
    for pixel, power in labelled:
        assert pixel == pytest.approx(299 * (float(power - middle) / decades + 0.5), abs=1)


def test_the_labels_of_an_axis_have_one_notation():
    cases = [[f"{k}e{n}", f"{2 * k}e{n}", False] for k in (1, 3, 7) for n in range(-9, 10)]
    cases += [[middle, 6, True] for middle in range(-8, 9)]
    for ticks in on_device(TICKS, cases):
        assert len({"e" in label for _, label in ticks if label not in ("", "0")}) == 1, ticks
