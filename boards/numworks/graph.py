"""The Graph tab: the points and lines, and a cursor that visits the points from the left."""

from chart import draw_axes, draw_curve, draw_dot, draw_line
from fit import LINE_NAMES, line_sums
from keys import LEFT, OK, RIGHT, TOOLBOX, VAR, read_key
from models import Curve, choice
from pocketfit import FitError
from pocketplot.axis import Axis
from pocketplot.colours import ALERT, INK, SERIES
from pocketplot.text import shorten
from screen import CONSOLE, DATA, GRAPH, choose, footer, notices, open_page, put, shown
from table import numbers, points

if False:  # for the type checker
    Place = tuple[int, int, str]  # of the cursor: x in the axis's units, position, row

_OPTIONS = ("Points",) + LINE_NAMES + ("Equal scales",)
_POINTS = 0
_EQUAL = 4
_QUIT = 5

is_on = [True, True, True, True, False]


def graph_tab() -> int:
    shown.clear()
    open_page("Graph")
    axes = draw_axes(is_on[_EQUAL]) if any(points()) else []
    if axes:
        _draw_fits(axes)
    else:
        put(4, 9, "No points yet")
    for row in points() if is_on[_POINTS] else ():
        draw_dot(axes, row, INK)
    place = None  # type: Place | None
    while True:
        row = place[2] if place else ""
        if row:
            draw_dot(axes, row, ALERT)
            footer(*[name + shorten(value, 12) for name, value in zip(("x=", "y="), numbers(row))])
        else:
            footer("var:Data <>:point")
        key = read_key()
        if key == VAR:
            return DATA
        if key in (OK, TOOLBOX):
            items = [("[x] " if on else "[ ] ") + name for name, on in zip(_OPTIONS, is_on)]
            item = choose("Graph menu", items + ["Quit"])
            if item == _QUIT:
                return CONSOLE
            is_on[item] = not is_on[item]
            notices.append(_OPTIONS[item] + (": on" if is_on[item] else ": off"))
            return GRAPH
        if key in (LEFT, RIGHT) and is_on[_POINTS]:
            if row:
                draw_dot(axes, row, INK)
            place = _next_place(axes, place, key == RIGHT)


def _next_place(axes: "list[Axis]", start: "Place | None", rightwards: bool) -> "Place | None":
    """Return the cursor's next place, or None past the last point."""
    nearest = None
    for position, row in enumerate(points()):
        place = (axes[0].units(numbers(row)[0]), position, row)
        is_ahead = not start or (place != start and (place > start) == rightwards)
        if is_ahead and (not nearest or (place < nearest) == rightwards):
            nearest = place
    return nearest


def _draw_fits(axes: "list[Axis]") -> None:
    sums = line_sums()
    for style, solve in enumerate((sums.y_on_x, sums.x_on_y, sums.orthogonal)):
        try:
            if is_on[1 + style] and not choice[0]:
                draw_line(axes, solve().equation, style)
                put(0, 5 + 9 * style, LINE_NAMES[style], SERIES + style)
            elif is_on[1] and not style:
                draw_curve(axes, Curve().predict, 0, True)
        except FitError as reason:
            notices[:] = [str(reason)]
