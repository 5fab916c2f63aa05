"""The public `plot`: points and their fit on a display, in one call."""

from pocketfit.exact.errors import FitError, NumberError, Undefined
from pocketfit.exact.number import Number

from .colours import PAPER
from .drivercanvas import DriverCanvas
from .plotarea import Plot, axes_for, bounds
from .tracing import curve, heights

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence
    from typing import Any

    from .drivercanvas import Colour
    from .plotarea import Point
    from .tracing import Function

    Equation = tuple[int, int, int]

_LEAST_COLUMNS, _LEAST_LINES = 12, 4  # of text, that the labels and a frame need


def plot(
    display: "Any",
    width: int,
    height: int,
    points: "Iterable[Sequence[object]]",
    fit: "Any" = None,
    *,
    names: "Sequence[str]" = ("x", "y"),
    log: str = "",
    colour: "Colour | None" = None,
) -> None:
    """Clear the display and draw axes, the points and the fit. The caller then shows it.

    `fit` may be a list. Each is a line, a LineFit, a fit's result or a function of a float.
    """
    is_canvas = hasattr(display, "char_width")
    canvas = _Part(display, width) if is_canvas else DriverCanvas(display, width, height, colour)
    least = _LEAST_COLUMNS * canvas.char_width, _LEAST_LINES * canvas.line_height
    if width < least[0] or height < least[1]:
        raise FitError("a plot needs at least %dx%d pixels" % least)
    if log not in ("", "x", "y", "xy"):
        raise FitError("log is x, y or xy")
    points = list(points) if iter(points) is points else points  # they are read twice
    box = bounds(_numbers(points, log)) or [Number(1), Number(1), Number(10), Number(10)]
    fits = [_drawable(one) for one in (fit if isinstance(fit, (list, tuple)) else [fit])]
    for function in [one for one in fits if callable(one)]:
        peaks = heights(axes_for(box, width, height, 0, False, log), function, ())
        box = bounds([(box[0], box[1]), (box[2], box[3])] + [(box[0], y) for y in peaks])
    canvas.fill_rect(0, 0, width, height, PAPER)
    area = Plot(canvas, 0, height, box, (names[0], names[1]), False, False, log)  # type: ignore[arg-type]
    area.scatter(_numbers(points, log), sum(1 for _ in points))
    for style, one in enumerate(fits):
        if isinstance(one, tuple) and not log:
            area.line(one, style)
        elif one:
            curve(area, one if callable(one) else _height_on(one), None, style)


class _Part:
    """The left part of a canvas."""

    def __init__(self, canvas: "Any", width: int) -> None:
        self.width, self.fill_rect, self.text = width, canvas.fill_rect, canvas.text
        self.char_width, self.line_height = canvas.char_width, canvas.line_height


def _numbers(points: "Iterable[Sequence[object]]", log: str) -> "Iterator[Point]":
    """Yield the points as Numbers, but for those that a logarithmic axis has no place for."""
    for place, point in enumerate(points):
        try:
            x, y = map(Number, point)
        except (TypeError, ValueError) as error:
            reason = error if isinstance(error, NumberError) else "not a pair of x and y"
            raise NumberError("point %d: %s" % (place + 1, reason))
        if (x.num > 0 or "x" not in log) and (y.num > 0 or "y" not in log):
            yield x, y


def _drawable(fit: "Any") -> "Equation | Function | None":
    """Return a straight line's equation, or a function of Numbers; or None if there is no line."""
    try:
        fit = fit.y_on_x() if hasattr(fit, "y_on_x") else fit
    except Undefined:
        return None  # a rolling window is drawn from its first point on
    if fit is None or hasattr(fit, "equation"):
        return fit and fit.equation
    if hasattr(fit, "slope"):
        b, a = fit.slope, fit.intercept
        return b.num * a.den, -b.den * a.den, -a.num * b.den
    if hasattr(fit, "predict"):
        return fit.predict
    if not callable(fit):
        raise FitError("a fit to plot is a line, a LineFit, a fit's result or a function")

    def height(x: Number) -> Number:
        try:
            return Number(fit(float(x)))
        except (ArithmeticError, ValueError):
            raise Undefined("the function has no value there")

    return height


def _height_on(equation: "Equation") -> "Function":
    a, b, c = equation
    return lambda x: Number(c * x.den - a * x.num, b * x.den)
