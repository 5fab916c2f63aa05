"""`plot`, the one call that draws on a display."""

import math
import random

import numpy
import pytest

from pocketfit import FitError, LineFit, Window, fit
from pocketplot import plot, rgb
from support import on_device

POINTS = [(0, 1), (2, 5.5), (4, 8.5), (6, 13)]
INK, FIRST_LINE = 3, 7  # colours of the canvas contract


class Canvas:
    """It keeps each pixel's colour, and fails if one is outside."""

    char_width, line_height = 5, 8

    def __init__(self, width=128, height=64):
        self.pixels, self.words = numpy.full((height, width), -1), []

    def fill_rect(self, x, y, width, height, colour):
        assert 0 <= x <= x + width <= len(self.pixels[0]) and 0 <= y <= y + height <= len(
            self.pixels
        )
        self.pixels[y : y + height, x : x + width] = colour

    def text(self, text, x, y, colour, background):
        self.words.append(text)


def drawn(points, fitted=None, **options):
    canvas = Canvas()
    plot(canvas, 128, 64, points, fitted, **options)
    return canvas.pixels


def test_each_kind_of_fit_draws_the_same_line_through_the_points():
    points, sums, window = [(0, 1), (3, 7), (6, 13)], LineFit(), Window(3)
    for point in points:
        sums.add(*point)
        window.add(*point)
    found, plain = fit(*zip(*points)), drawn(points)
    rows, columns = numpy.nonzero(plain == INK)
    assert len(rows) == 27 and (plain >= 0).all()  # three markers, on a cleared canvas
    slope, intercept = numpy.polyfit(columns, rows, 1)
    kinds = sums, window, sums.orthogonal(), [found], found.model(), found.function()
    for kind in kinds:
        rows, columns = numpy.nonzero(drawn(points, kind) == FIRST_LINE)
        assert len(set(columns)) > 100 and max(abs(rows - slope * columns - intercept)) < 2


def test_points_may_come_in_any_form():
    texts = [[str(x), str(y)] for x, y in POINTS]
    for points in (zip(*zip(*POINTS)), numpy.array(POINTS), texts):
        assert (drawn(points) == drawn(POINTS)).all()


def test_what_has_no_line_or_no_value_is_left_out():
    window = Window(5)
    assert FIRST_LINE not in drawn(window.points(), window)
    window.add(1, 2)
    assert FIRST_LINE not in drawn(window.points(), window)
    for function in (lambda x: math.sqrt(x - 3), lambda x: (x - 3) ** 0.5):
        assert min(numpy.nonzero(drawn(POINTS, function) == FIRST_LINE)[1]) > 60
    assert (drawn(POINTS, log="x") == drawn(POINTS[1:], log="x")).all()


def test_it_stays_within_any_size():
    generator = random.Random(1)
    for _ in range(150):
        width, height = generator.randint(60, 200), generator.randint(32, 140)
        offset, scale = generator.choice([0, -5, 1766200000]), 10.0 ** generator.randint(-9, 9)
        points = [(offset + i, scale * generator.gauss(offset, 1)) for i in range(5)]
        canvas = Canvas(width, height)
        plot(canvas, width, height, points, fit(*zip(*points)))
        assert INK in canvas.pixels and canvas.words, (width, height, points)


@pytest.mark.parametrize(
    "arguments, options, words",
    [
        ((128, 64, [(1, 2), (2, math.nan)]), {}, "point 2: not a number"),
        ((128, 64, [1, 2]), {}, "point 1: not a pair"),
        ((128, 16, POINTS), {}, "at least 60x32"),
        ((128, 64, POINTS, "line"), {}, "a fit to plot is"),
        ((128, 64, POINTS), {"log": "z"}, "log is"),
    ],
)
def test_bad_input_is_named_before_anything_is_drawn(arguments, options, words):
    canvas = Canvas()
    with pytest.raises(FitError, match=words):
        plot(canvas, *arguments, **options)
    assert (canvas.pixels == -1).all()


def test_a_framebuffer_of_any_format_gets_the_same_picture():
    script = """
import framebuf, pocketplot
def answer(layout):
    frame = framebuf.FrameBuffer(bytearray(16384), 128, 64, getattr(framebuf, layout))
    frame.fill(1)
    pocketplot.plot(frame, 128, 64, [(0, 1), (2, 5.5)], lambda x: x * x)
    return [frame.pixel(x, y) for y in range(64) for x in range(128)]
"""
    whites = {"MONO_VLSB": 1, "MONO_HLSB": 1, "GS4_HMSB": 15, "GS8": 255, "RGB565": 65535}
    pictures = on_device(script, whites)
    assert 500 < sum(pictures[0]) < 1000
    for white, pixels in zip(whites.values(), pictures):
        assert pixels == [white * pixel for pixel in pictures[0]]


def test_a_driver_with_colour_gets_the_colours_of_the_roles():
    class Driver:
        fill_rect = Canvas(320, 240).fill_rect

    plot(Driver, 320, 240, POINTS, abs, colour=lambda r, g, b: r << 16 | g << 8 | b)
    values = set(Driver.fill_rect.__self__.pixels.flat)
    assert {int.from_bytes(bytes(rgb(role))) for role in (0, INK, FIRST_LINE)} <= values
