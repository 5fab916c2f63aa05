"""Error bars, and the band around a fit."""

from pocketfit.exact.errors import FitError

from .colours import MUTED, SHADE

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketfit.exact.number import Number

    from .plotarea import Plot, Point

_STRIDE = 6  # pixels between a band's samples


def error_bar(plot: "Plot", start: "Point", end: "Point") -> None:
    """Draw a vertical or horizontal bar. An end that is cut off has no cap."""
    left, low, right, high = [
        axis.pixel(axis.units(value)) for axis, value in zip((plot.x, plot.y) * 2, start + end)
    ]
    _fill(plot, left, low, right, high, MUTED)
    reach = 2 * plot.weight - 1
    if high - low > 2 * reach:
        for row in (low, high):
            _fill(plot, left - reach, row, left + reach, row, MUTED)
    elif right - left > 2 * reach:
        for column in (left, right):
            _fill(plot, column, low - reach, column, low + reach, MUTED)


def band(
    plot: "Plot",
    interval: "Callable[[Number], Sequence[Number]]",
    report: "Callable[[int], None] | None",
) -> None:
    """Shade between the ends of `interval(x)`, which raises FitError where it has none."""
    last, start, before = plot.x.pixels - 1, 0, []  # type: tuple[int, int, list[int]]
    for column in list(range(0, last, _STRIDE)) + [last]:
        if report:
            report(100 * column // last)
        try:
            now = [
                plot.y.units(end) for end in interval(plot.x.value(plot.x.size * column // last))
            ]
        except FitError:
            now = []
        # A jump of more than the window's height is a pole, and is not shaded.
        if before and now and max(now[0] - before[1], before[0] - now[1]) < plot.y.size:
            if plot.fill_band:
                plot.fill_band(start, before, column, now)
            else:
                _strip(plot, start, before, column, now)
        start, before = column, now


def _strip(plot: "Plot", start: int, before: "list[int]", end: int, now: "list[int]") -> None:
    """Shade between two columns, given the interval's ends at each."""
    for step in range(end - start + 1):
        ends = [a + (b - a) * step // (end - start) for a, b in zip(before, now)]
        _shade(plot, start + step, *map(plot.y.pixel, ends))


def _shade(plot: "Plot", column: int, low: int, high: int) -> None:
    if plot.weight > 1:
        _fill(plot, column, low, column, high, SHADE)
    elif column % 2:
        low = max(low, 0)
        for row in range(low + (column - low) % 4, min(high + 1, plot.y.pixels), 4):
            _fill(plot, column, row, column, row, SHADE)


def _fill(plot: "Plot", left: int, low: int, right: int, high: int, colour: int) -> None:
    """Fill a box, clipped to the frame. Pixels count from the frame's lower left corner."""
    left, low = max(left, 0), max(low, 0)
    right, high = min(right, plot.x.pixels - 1), min(high, plot.y.pixels - 1)
    if left <= right and low <= high:
        x, y = plot.left + left, plot.bottom - high
        plot.canvas.fill_rect(x, y, right - left + 1, high - low + 1, colour)
