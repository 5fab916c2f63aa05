"""Zoom and pan the graph's window, and move a cursor that it follows."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketplot.axis import Axis
    from pocketplot.plotarea import Point

    from .chart import Chart

_STEPS = 60  # of the cursor across the window, at most
_EXTREME = 10**120  # an axis scale that is beyond the range of any number
_FINEST_LOG, _MOST_DECADES = 10**20, 100  # the same for a logarithmic axis


def move(session: "Session", chart: "Chart", key: str) -> None:
    step = {"left": -1, "right": 1}.get(key, 0)
    if key in "+=-":
        zoom(session, chart, chart.point(), key != "-")
        return
    if step and not session.spot:
        session.cursor = chart.next_point(step)
    elif step or not session.spot:
        session.spot = on_the_curve(chart, chart.point(), step)
        session.cursor = None
    else:
        session.spot = session.prediction = None
    point = chart.point()
    if point and not chart.plot.shows(point) and chart.picture.can_show(point):
        _frame(session, chart, point, (0, 0), 2)


def zoom(session: "Session", chart: "Chart", point: "Point | None", is_in: bool) -> None:
    """Zoom by a factor of 2, around the point or else the middle."""
    check_zoom(chart, is_in)
    point = point if point and chart.picture.can_show(point) else None
    _frame(session, chart, point, (0, 0), 1 if is_in else 4)


def check_zoom(chart: "Chart", is_in: bool) -> None:
    plot = chart.plot
    for name, axis in zip("xy", (plot.x, plot.y)):
        if name in plot.logs:
            is_at_end = (
                axis.up > _FINEST_LOG if is_in else axis.size * axis.down > _MOST_DECADES * axis.up
            )
        else:
            is_at_end = (axis.up if is_in else axis.down) > _EXTREME
        if is_at_end:
            raise FitError("It zooms no further")


def pan(session: "Session", chart: "Chart", across: int, up: int) -> None:
    """Move the window by so many quarters of its size."""
    _frame(session, chart, None, (across, up), 2)


def _frame(
    session: "Session", chart: "Chart", middle: "Point | None", shift: "tuple[int, int]", size: int
) -> None:
    """Set a window of `size` halves of the old one, moved by `shift` quarters."""
    window = chart.box[:]
    for side, axis in enumerate((chart.plot.x, chart.plot.y)):
        low, high = axis.units(window[side]), axis.units(window[side + 2])
        span = high - low or axis.size
        centre = axis.units(middle[side]) if middle else (low + high) // 2
        centre += shift[side] * span // 4
        window[side] = axis.value(centre - span * size // 4)
        window[side + 2] = axis.value(centre + span * size // 4)
    session.window = window


def on_the_curve(chart: "Chart", start: "Point | None", step: int) -> "Point":
    """Return the point of the curve at the next round x where it exists."""
    view, axis, stride = chart.view, chart.plot.x, 10000
    while stride * _STEPS < axis.size:
        stride = stride * 5 // 2 if str(stride)[0] == "2" else stride * 2
    place = axis.start + (axis.units(start[0]) if start else axis.size // 2)
    if "x" in chart.plot.logs and min(place % stride, -place % stride) < stride // 100:
        place = (place + stride // 2) // stride * stride  # it was rounded off a step
    count = place // stride + (step > 0) - (step < 0 and not place % stride)
    for _ in range(_STEPS):
        x = start[0] if start and not step else axis.value(count * stride - axis.start)
        x = Number(x.text(_round_digits(axis))) if "x" in chart.plot.logs else x
        try:
            return x, Number(view.height(x).text())  # short, since a restart keeps it as text
        except FitError as error:
            trouble = str(error)
        step = step or 1
        count += step
    raise FitError(trouble)


def _round_digits(axis: "Axis") -> int:
    """Return the digits of x on a logarithmic axis that put it within a hundredth of a step."""
    return min(5 + len(str(axis.up // (axis.size * axis.down))), 30)
