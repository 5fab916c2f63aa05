"""Axes, curves and dots. pocketplot's Plot suits any screen, and takes thrice the room."""

from pocketfit import FitError, Number
from pocketplot.axis import Axis
from pocketplot.colours import GRID, MUTED, SERIES
from screen import fill, write
from table import numbers, points

if False:  # for the type checker
    from collections.abc import Callable, Iterator

    Axes = list[Axis]

_LEFT = 62  # pixels
_WIDTH = 254
_TOP = 44
_HEIGHT = 140
_BOTTOM = 183


def draw_axes(equal: bool) -> "Axes":
    """Return the x and y axis of a window that holds the points, with a margin."""
    den = max(value.den for row in points() for value in numbers(row))
    middles, steps = [], []  # a step is the size of a pixel, times den * _WIDTH * _HEIGHT
    for column, factor in enumerate((_HEIGHT, _WIDTH)):
        low, high = min(_scaled(column, den)), max(_scaled(column, den))
        middles.append(Number(low + high, 2 * den))
        steps.append((high - low or abs(high) or den) * factor)
    x, y = [
        Axis(middle, Number(6 * (max(steps) if equal else step), 5 * den * factor), pixels)
        for middle, step, factor, pixels in zip(
            middles, steps, (_HEIGHT, _WIDTH), (_WIDTH, _HEIGHT)
        )
    ]
    ticks, x_offset = x.ticks(6, 20, 10)
    for pixel, label in ticks:
        fill(_LEFT + pixel, _TOP, 1, _HEIGHT, GRID)
        write(label, min(_LEFT + pixel - 5 * len(label), 320 - 10 * len(label)), 186, MUTED)
    ticks, y_offset = y.ticks(6, 24, 0)
    for pixel, label in ticks:
        fill(_LEFT, _BOTTOM - pixel, _WIDTH, 1, GRID)
        write(label, max(60 - 10 * len(label), 0), min(175 - pixel, 168), MUTED)
    for name, offset, row in (("x+", x_offset, 166), ("y+", y_offset, _TOP)):
        if offset:
            write((name + offset.text(17)).replace("+-", "-"), _LEFT + 2, row, MUTED)
    return [x, y]


def _scaled(column: int, den: int) -> "Iterator[int]":
    for row in points():
        value = numbers(row)[column]
        yield value.num * den // value.den


def draw_line(axes: "Axes", equation: "tuple[int, int, int]", style: int) -> None:
    a, b, c = equation
    if b:
        draw_curve(axes, lambda x: Number(c * x.den - a * x.num, b * x.den), style, False)
    else:
        fill(_LEFT + axes[0].pixel(axes[0].units(Number(c, a))), _TOP, 2, _HEIGHT, SERIES + style)


def draw_curve(
    axes: "Axes", function: "Callable[[Number], Number]", style: int, has_poles: bool
) -> None:
    """In steps of two pixels. The pen is lifted where the function has no value, or leaps."""
    x, y = axes
    before = None
    for column in range(0, _WIDTH, 2):
        try:
            now = y.pixel(y.units(function(x.value(column * x.size // (_WIDTH - 1)))))
        except FitError:
            now = None
        if before is not None and now is not None:
            low, high = max(min(before, now), 0), min(max(before, now) + 1, _HEIGHT - 1)
            if low <= high and not (has_poles and 2 * (high - low) > _HEIGHT):
                fill(_LEFT + column - 2, _BOTTOM - high, 2, high - low + 1, SERIES + style)
        before = now


def draw_dot(axes: "Axes", row: str, colour: int) -> None:
    x, y = [axis.pixel(axis.units(value)) for axis, value in zip(axes, numbers(row))]
    for k in (1, 2, 3):
        fill(_LEFT + x - k, _BOTTOM - y + k - 4, 2 * k + 1, 9 - 2 * k, colour)
