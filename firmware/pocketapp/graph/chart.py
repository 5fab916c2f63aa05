"""The picture of a view: the plot, and above it the legend or the cursor's readout."""

from array import array

from pocketplot.colours import ALERT
from pocketplot.plot import Plot, bounds
from pocketplot.strokes import legend
from pocketplot.text import shorten

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator

    from pocketapp.session.state import Cursor, Session
    from pocketapp.widgets.display import Display
    from pocketplot.plot import Point
    from pocketreport.spread import Spread
    from pocketreport.views import View

_MOST_REMEMBERED = 1000  # points, at 4 bytes each. With more, a step of the cursor is a pass.


class Chart:
    """Making one draws its frame. The rest takes calls of its own, which keeps the stack short."""

    def __init__(
        self, session: "Session", display: "Display", view: "View", spread: "Spread | None"
    ) -> None:
        self._session, self._display, self._view = session, display, view
        self._is_labelled = session.option("labels", 1)
        has_strip = self._is_labelled or session.cursor
        top = display.top + (display.canvas.line_height if has_strip else 2)
        view.box = view.box or bounds(self._points())
        equal = bool(session.option("equal", 0))
        box = spread.widened(view.box) if spread else view.box
        self.plot = Plot(display.canvas, top, display.bottom, box, view.names, equal)
        self._places = array("i")  # each point's x, in the axis's units

    def draw_lines(self) -> None:
        session, view = self._session, self._view
        labels = view.labels(self._display.is_small)
        self._has_caption = self._display.is_small and len(labels) == 1
        self._entries = []
        for style, label in enumerate(labels):
            if len(labels) > 1:
                label = session.text("label%d" % style) or label
            if session.option("line%d" % style, 1) and view.draw_line(self.plot, style) and label:
                self._entries.append((style, label))

    def draw_points(self) -> None:
        if self._session.option("points", 1):
            radius = self._session.option("marker", 1 if self._display.is_small else 2)
            self.plot.markers(self._remembered(), radius)
        self.show_cursor()

    def show_cursor(self) -> None:
        display, cursor = self._display, self._session.cursor
        point = self._view.point(cursor[2]) if cursor else None
        self.plot.cursor(point, ALERT)
        if cursor and point:
            place = "#%d " % (cursor[0] + 1)
            y_text = shorten(point[1], (display.columns - len(place) - 2) // 2)
            x_text = shorten(point[0], display.columns - len(place + y_text) - 2)
            display.write(0, "%s%s, %s" % (place, x_text, y_text))
        elif self._is_labelled:
            names = self._view.names
            # A small screen has no room for a caption below.
            caption = "%s vs %s" % (names[1], names[0]) if self._has_caption else ""
            display.write(0, caption[: 15 if self._entries else 25])
            legend(display.canvas, display.top, self._entries)

    def next_point(self, step: int) -> "Cursor | None":
        """The next in x order. Past the last, the cursor goes off."""
        session, count = self._session, len(self._session.data)
        units = self.plot.x.units
        if len(self._places) < count <= _MOST_REMEMBERED:
            self._places = array("i", (units(x) for x, _ in self._points()))
        places: "Iterable[int]" = self._places or (units(x) for x, _ in self._points())
        # Points are in the order of (place, position); going left, of both negated.
        start = nearest = None
        if session.cursor:
            start = (
                step * units(self._view.point(session.cursor[2])[0]),
                step * session.cursor[0],
            )
        for position, place in enumerate(places):
            order = (step * place, step * position)
            if (not start or start < order) and (not nearest or order < nearest):
                nearest = order
        if not nearest:
            return None
        position = step * nearest[1]
        return (position,) + next(session.data.rows(position))

    def _points(self) -> "Iterator[Point]":
        for _, row in self._session.scan():
            yield self._view.point(row)

    def _remembered(self) -> "Iterator[Point]":
        is_kept = len(self._session.data) <= _MOST_REMEMBERED
        point_of, units, remember = self._view.point, self.plot.x.units, self._places.append
        for _, row in self._session.scan():
            point = point_of(row)
            if is_kept:
                remember(units(point[0]))
            yield point
