"""Trace a function across a plot, lifting the pen at poles and where it does not exist."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

from .plotarea import Plot

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from .axis import Axis

    Function = Callable[[Number], Number]  # it raises FitError where it has no value

# Between samples where the curve is calm, in tenths of a pixel. They are uneven, so that no wave
# can have the same height at all of them.
_STRIDES = (23, 37, 30)
_LONGEST_RISE = 6  # pixels
_MOST_BEND = 2  # pixels off the course of the piece before, which is 8 times the chord's error
_SMOOTHEST = 8  # no bend is followed within this part of a pixel
_FINEST = 256  # a jump that remains within this part of a pixel is a break
_PROBES = 12  # in the search for a peak
_PEAK_STEPS = 9
_TALLEST_PEAK = 10  # times the height of the window


def curve(
    plot: Plot,
    function: "Function",
    report: "Callable[[int], None] | None" = None,
    style: int = 0,
    landmarks: "Sequence[Number]" = (),
) -> None:
    """Draw the function, with a sample at each x in `landmarks`. `report` gets a percent."""
    across, up = plot.x, plot.y
    pixel, stops = across.size // across.pixels, [across.units(x) for x in landmarks]
    x0, y0 = _sample(across, up, function, 0)
    rise, run, count = 0, 1, 0  # of the piece before, and how many strides were taken
    ahead: "list[tuple[int, int | None]]" = []
    while x0 < across.size:
        if report:
            report(100 * x0 // across.size)
        if not ahead:
            count += 1
            ends = [x0 + _STRIDES[count % len(_STRIDES)] * pixel // 10, across.size]
            ahead.append(_sample(across, up, function, min(ends + [x for x in stops if x > x0])))
        x1, y1 = ahead[-1]
        if y0 is None or y1 is None:
            settled = y0 is y1
        elif max(y0, y1) < 0 or min(y0, y1) > up.size:
            settled = True
        else:
            bend = abs(y1 - y0 - rise * (x1 - x0) // run)
            is_smooth = bend * up.pixels <= _MOST_BEND * up.size or (x1 - x0) * _SMOOTHEST < pixel
            settled = is_smooth and abs(y1 - y0) * up.pixels <= _LONGEST_RISE * up.size
            if settled:
                plot.segment(x0, y0, x1, y1, style)
                rise, run = y1 - y0, x1 - x0
        if settled or (x1 - x0) * _FINEST < pixel:
            x0, y0 = ahead.pop()
        else:
            ahead.append(_sample(across, up, function, (x0 + x1) // 2))


def heights(
    axes: "list[Axis]", function: "Function", landmarks: "Sequence[Number]"
) -> "list[Number]":
    """Return the function's least and greatest value in the window, unless it is at a pole."""
    across, up = axes
    places = [across.size * k // _PROBES for k in range(_PROBES + 1)]
    samples, found = [], []
    for x in places + [across.units(x) for x in landmarks]:
        y = _sample(across, up, function, x)[1]
        if y is not None and 0 <= x <= across.size:
            samples.append((y, x))
    for sign in (1, -1) if samples else ():
        height, x = max((sign * y, x) for y, x in samples)
        step, is_flat = across.size // _PROBES // 2, x in (0, across.size)
        for _ in range(0 if is_flat else _PEAK_STEPS):
            sides = [(height, x)]
            for place in (max(x - step, 0), min(x + step, across.size)):
                y = _sample(across, up, function, place)[1]
                sides += [] if y is None else [(sign * y, place)]
            (height, x), step = max(sides), step // 2
            is_flat = 30 * (height - min(sides)[0]) < up.size + abs(height) // 4
            if is_flat:
                break
        if is_flat and abs(height) < _TALLEST_PEAK * up.size:
            found.append(up.value(sign * height))
    return found


def _sample(across: "Axis", up: "Axis", function: "Function", x: int) -> "tuple[int, int | None]":
    try:
        return x, up.units(function(across.value(x)))
    except FitError:
        return x, None
