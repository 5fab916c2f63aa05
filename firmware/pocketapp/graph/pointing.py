"""What a finger or a mouse does in the graph: put the cursor somewhere, or move the window."""

from pocketfit.exact.errors import FitError

from .window import check_zoom, on_the_curve

if False:  # for the type checker
    from pocketapp.state.session import Session
    from pocketplot.axis import Axis
    from pocketplot.plotarea import Plot, Point

    from .chart import Chart

_REACH = 24  # pixels, within which a tap hits a point or the curve
_WHOLE = 1000000  # the frame's width or height, in the key "window"


def follow_pointer(session: "Session", chart: "Chart | None", key: str) -> None:
    """Act on "point X Y" or "window LEFT BOTTOM RIGHT TOP"."""
    kind, *words = key.split()
    numbers = [int(word) for word in words]
    if chart and kind == "point":
        _aim(session, chart, *numbers)
    elif chart:
        _move_window(session, chart, numbers)


def _aim(session: "Session", chart: "Chart", x: int, y: int) -> None:
    """Put the cursor on the nearest point, or else on the curve, or else take it away."""
    plot, nearest, least = chart.plot, -1, _REACH**2
    for index, point in enumerate(chart.all_points()):
        if point and plot.shows(point):
            distance = _squared_distance(plot, point, x, y)
            if distance < least:
                nearest, least = index, distance
    session.cursor = session.spot = session.prediction = None
    if nearest >= 0:
        session.cursor = chart.cursor_at(nearest)
        return
    place = plot.x.value((x - plot.left) * plot.x.size // plot.x.pixels)
    try:
        spot = on_the_curve(chart, (place, place), 1)
    except FitError:
        return  # there is no curve
    if _squared_distance(plot, spot, x, y) < (2 * _REACH) ** 2 and plot.shows(spot):
        session.spot = spot


def _squared_distance(plot: "Plot", point: "Point", x: int, y: int) -> int:
    column, row = plot.pixel(plot.x.units(point[0]), plot.y.units(point[1]))
    return (column - x) ** 2 + (row - y) ** 2


def _move_window(session: "Session", chart: "Chart", edges: "list[int]") -> None:
    """Make the frame show what now lies between these edges, which count from its lower left."""
    if abs(edges[2] - edges[0] - _WHOLE) > 1:
        check_zoom(chart, edges[2] - edges[0] < _WHOLE)
    window = chart.box[:]
    for side, axis in enumerate((chart.plot.x, chart.plot.y)):
        ends = axis.units(window[side]), axis.units(window[side + 2])
        for corner, units in zip((side, side + 2), ends if ends[0] < ends[1] else (0, axis.size)):
            window[corner] = axis.value(_between(axis, edges[side], edges[side + 2], units))
    session.window = window


def _between(axis: "Axis", low: int, high: int, units: int) -> int:
    """Return the place that comes to lie at `units`, once `low` and `high` are the edges."""
    return (low * axis.size + (high - low) * units) // _WHOLE
