"""The picture of a view: the plot, and above it the legend or the cursor's readout."""

from array import array

from pocketplot.colours import ACCENT, ALERT
from pocketplot.plot import Plot, axes_for, bounds
from pocketplot.strokes import legend
from pocketplot.text import shorten

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

    from pocketapp.state.session import Cursor, Session
    from pocketapp.widgets.display import Display
    from pocketplot.axis import Axis
    from pocketplot.plot import Point
    from pocketreport.overlay import Spread
    from pocketreport.views import View

_MOST_REMEMBERED = 1000  # points, at 4 bytes each. With more, a step of the cursor is a pass.
_TALL = 18  # rows, from which each axis has a title


class Chart:
    """A drawn graph. The constructor draws its frame, and the `draw_` methods the rest."""

    def __init__(
        self,
        session: "Session",
        display: "Display",
        view: "View",
        spread: "Spread | None",
        heading: "list[str]",
    ) -> None:
        self._session, self._display, self._view = session, display, view
        self._is_labelled = session.option("labels", 1)
        for row, line in enumerate(heading):
            display.write(row, line, ACCENT)
        self._strip, height = len(heading), display.canvas.line_height
        has_strip = self._is_labelled or session.cursor or session.spot
        top = display.top + (height * (self._strip + 1) if has_strip else 2)
        view.box = view.box or bounds(self._points())
        box = session.window or (spread.widened(view.box) if spread else view.box)
        if session.prediction and view.shows_rows and not session.window:
            box = bounds([(box[0], box[1]), (box[2], box[3]), session.prediction])
        self.box, equal = box, bool(session.option("equal", 0))
        titled = display.rows >= _TALL
        self.plot = Plot(display.canvas, top, display.bottom, box, view.names, equal, titled)
        self._places = array("i")  # each point's x, in the units of `_order`
        self._order = axes_for(view.box, 99, 99, 0, False)[0] if session.window else self.plot.x

    def draw_lines(self) -> None:
        session, view = self._session, self._view
        labels = view.labels(self._display.columns)
        self._has_caption = self._display.is_small and len(labels) == 1
        self._entries = []
        for style, label in labels:
            if len(labels) > 1:
                label = session.text("label%d" % style) or label
            if session.option("line%d" % style, 1) and view.draw_line(self.plot, style) and label:
                self._entries.append((style, label))

    def draw_points(self) -> None:
        if self._session.option("points", 1):
            radius = self._session.option("marker", self.plot.weight)
            self.plot.markers(self._remembered(), radius)
        if self._session.prediction and self._view.shows_rows:
            self.plot.guides(self._session.prediction, ALERT)
        self.show_cursor()

    def show_cursor(self) -> None:
        display, cursor = self._display, self._session.cursor
        point = self._view.point(cursor[2]) if cursor else self._session.spot
        self.plot.cursor(point, ALERT)
        if point:
            place = "#%d " % (cursor[0] + 1) if cursor else "fit "
            x_digits, y_digits = (15, 15) if cursor else map(_digits, (self.plot.x, self.plot.y))
            y_text = shorten(point[1], (display.columns - len(place) - 2) // 2, y_digits)
            x_text = shorten(point[0], display.columns - len(place + y_text) - 2, x_digits)
            display.write(self._strip, "%s%s, %s" % (place, x_text, y_text))
        elif self._is_labelled and self._has_caption:
            names = self._view.names  # a small screen has no room for them below
            is_long = len("".join(names)) + 4 > display.columns
            x, y = [name.split(" (")[0] if is_long else name for name in names]
            display.write(self._strip, (y + " vs " + x)[: display.columns])
        elif self._is_labelled:
            display.write(self._strip, "")
            y_strip = display.top + self._strip * display.canvas.line_height
            legend(display.canvas, y_strip, self._entries)

    def say(self, text: str) -> None:
        """Show text in the legend's place, if there is a legend."""
        if self._is_labelled:
            self._display.write(self._strip, text)

    def next_point(self, step: int) -> "Cursor | None":
        """Return the cursor for the next point in order of x, or None past the last."""
        session, count = self._session, len(self._session.data)
        units = self._order.units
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
        for row in self._session.rows():
            yield self._view.point(row)

    def _remembered(self) -> "Iterator[Point]":
        is_kept = len(self._session.data) <= _MOST_REMEMBERED
        point_of, units, remember = self._view.point, self._order.units, self._places.append
        for row in self._session.rows():
            point = point_of(row)
            if is_kept:
                remember(units(point[0]))
            yield point


def _digits(axis: "Axis") -> int:
    """Return how many digits a position needs: six, and more if the window is far from 0."""
    return min(15, 6 + len(str(abs(axis.start) + axis.size)) - len(str(axis.size)))
