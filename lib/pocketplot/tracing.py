"""Trace a function across a plot, lifting the pen at poles and where it does not exist."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

from .plot import Plot

if False:  # for the type checker
    from collections.abc import Callable

_STRIDE = 3  # pixels between samples where the curve is calm
_FINEST = 256  # a jump that remains within this part of a pixel is a break


def curve(
    plot: Plot,
    function: "Callable[[Number], Number]",
    report: "Callable[[int], None] | None" = None,
) -> None:
    """Draw the function, which raises FitError where it has no value. `report` gets a percent."""

    def sample(x: int) -> "tuple[int, int | None]":
        try:
            return x, plot.y.units(function(plot.x.value(x)))
        except FitError:
            return x, None

    pixel = plot.x.size // plot.x.pixels
    top = plot.y.size
    x0, y0 = sample(0)
    ahead: "list[tuple[int, int | None]]" = []
    while x0 < plot.x.size:
        if report:
            report(100 * x0 // plot.x.size)
        ahead = ahead or [sample(min(x0 + _STRIDE * pixel, plot.x.size))]
        x1, y1 = ahead[-1]
        if y0 is None or y1 is None:
            settled = y0 is y1
        else:
            hidden = max(y0, y1) < 0 or min(y0, y1) > top
            settled = hidden or abs(y1 - y0) * plot.y.pixels <= 2 * _STRIDE * top
            if settled:
                plot.segment(x0, y0, x1, y1, 0)
        if settled or (x1 - x0) * _FINEST < pixel:
            x0, y0 = ahead.pop()
        else:
            ahead.append(sample((x0 + x1) // 2))
