"""A picture on the screen: the plot, and above it the legend or the cursor's readout."""

from array import array

from pocketfit.data.names import symbol
from pocketplot.colours import ACCENT, ALERT
from pocketplot.plotarea import Plot, axes_for, bounds
from pocketplot.strokes import legend
from pocketplot.text import shorten

from .composing import point_at

if False:  # for the type checker
    from collections.abc import Iterable, Iterator

    from pocketapp.state.session import Cursor, Session
    from pocketapp.widgets.display import Display
    from pocketplot.axis import Axis
    from pocketplot.plotarea import Point
    from pocketreport.graphs.picture import Picture

_MOST_REMEMBERED = 1000  # points, at 4 bytes each. With more, a step of the cursor is a pass.
_TALL = 18  # rows, from which each axis has a title
_LEAST_VALUE = 7  # characters in the readout, which long names may not take
_NOWHERE = (1 << 30) - 1  # in place of the x of a point that cannot be shown


class Chart:
    """A drawn graph. The constructor draws its frame, and `draw` the rest."""

    def __init__(
        self, session: "Session", display: "Display", picture: "Picture", heading: "list[str]"
    ) -> None:
        self._session, self._display, self.picture = session, display, picture
        self.view = view = picture.view
        self._is_labelled = session.option("labels", 1)
        for row, line in enumerate(heading):
            display.write(row, line, ACCENT)
        self._strip, height = len(heading), display.canvas.line_height
        has_strip = self._is_labelled or session.cursor or session.spot
        top = display.top + (height * (self._strip + 1) if has_strip else 2)
        box, marked = session.window or picture.box, session.prediction
        if marked and view.shows_rows and not session.window and picture.can_show(marked):
            box = bounds([(box[0], box[1]), (box[2], box[3]), marked])
        self.box, titled = box, display.rows >= _TALL
        self.plot = (display.plot_class or Plot)(
            display.canvas,
            top,
            display.bottom,
            box,
            view.names,
            picture.is_equal,
            titled,
            picture.logs,
        )
        self._places = array("i")  # each point's x, in the units of `_order`
        self._order = axes_for(picture.points_box, 99, 99, 0, False, picture.logs)[0]

    def draw(self) -> None:
        session, picture, plot = self._session, self.picture, self.plot
        if picture.spread:
            picture.spread.draw(plot)
        radius = session.option("marker", 0) if session.text("marker") else None
        picture.draw_points(
            plot, picture.points() if session.prepared() else self._remembered(), radius
        )
        labels, self._entries = picture.labels(self._display.columns), []
        self._has_caption = self._display.is_small and len(labels) == 1
        drawn = picture.draw_lines(plot, [style for style, _ in labels])
        for style, label in labels:
            if len(labels) > 1:
                label = session.text("label%d" % style) or label
            if style in drawn and label and not self._has_caption:
                self._entries.append((style, label))
        self._entries += picture.band_entry()
        if session.prediction and self.view.shows_rows:
            plot.guides(session.prediction, ALERT)
        self.show_cursor()

    def point(self) -> "Point | None":
        """Return where the cursor is: on a point, on the curve, or nowhere."""
        session, cursor = self._session, self._session.cursor
        return point_at(session, self.view, cursor[2], cursor[3]) if cursor else session.spot

    def show_cursor(self) -> None:
        display, point = self._display, self.point()
        self.plot.cursor(point, ALERT)
        if point:
            display.write(self._strip, self._readout(point))
        elif self._is_labelled:
            display.write(self._strip, self._caption() if self._has_caption else "")
            y_strip = display.top + self._strip * display.canvas.line_height
            legend(display.canvas, y_strip, self._entries)

    def say(self, text: str) -> None:
        """Show text in the legend's place, if there is a legend."""
        if self._is_labelled:
            self._display.write(self._strip, text)

    def next_point(self, step: int) -> "Cursor | None":
        """Return the cursor for the next point in order of x, or None past the last."""
        session, count, cursor = self._session, self.picture.count, self._session.cursor
        per_row = count // len(session.data)
        if len(self._places) < count <= _MOST_REMEMBERED:
            self._places = array("i", map(self._place, self.all_points()))
        places: "Iterable[int]" = self._places or map(self._place, self.all_points())
        # Points are in the order of (place, index); going left, of both negated.
        start = nearest = None
        if cursor and self._place(self.point()) != _NOWHERE:
            start = (step * self._place(self.point()), step * (cursor[0] * per_row + cursor[3]))
        for index, place in enumerate(places):
            order = (step * place, step * index)
            if (
                place != _NOWHERE
                and (not start or start < order)
                and (not nearest or order < nearest)
            ):
                nearest = order
        return self.cursor_at(step * nearest[1]) if nearest else None

    def all_points(self) -> "Iterator[Point | None]":
        """Yield the point of each replicate of each row, whether or not it is left out."""
        session = self._session
        for row in session.rows():
            for replicate in range(self.picture.count // len(session.data)):
                yield point_at(session, self.view, row, replicate)

    def cursor_at(self, index: int) -> "Cursor":
        """Return the cursor for the point that has this index in `all_points`."""
        data = self._session.data
        position, replicate = divmod(index, self.picture.count // len(data))
        return (position,) + next(data.rows(position)) + (replicate,)

    def _readout(self, point: "Point") -> str:
        session, columns, cursor = self._session, self._display.columns, self._session.cursor
        place, digits = "fit ", [_digits(self.plot.x), _digits(self.plot.y)]
        if cursor:
            mark = "x" if session.is_left_out(cursor[1], cursor[2]) else ""
            place = "#%d%s " % (cursor[0] + 1, mark)
            if len(place + point[0].text(digits[0]) + "x= y=") + _LEAST_VALUE > columns:
                place = ""  # a long x, such as a timestamp, says more than the row's number
            digits = [15 if value.exact else usual for value, usual in zip(point, digits)]
        x, y = [symbol(name) for name in self.view.names]
        if len(place + x + y + "= =") + 2 * _LEAST_VALUE > columns:
            x, y = "x", "y"
        room = columns - len(place + x + y + "= =")
        y_text = shorten(point[1], max(room // 2, room - len(point[0].text(digits[0]))), digits[1])
        x_text = shorten(point[0], room - len(y_text), digits[0])
        return ("%s%s=%s %s=%s" % (place, x, x_text, y, y_text))[:columns]

    def _caption(self) -> str:
        """Return the names of the axes, for which a small screen has no room below."""
        names, room = self.view.names, self._display.columns - 7 * len(self._entries)
        is_long = len("".join(names)) + 4 > room
        x, y = [name.split(" (")[0] if is_long else name for name in names]
        return (y + " vs " + x)[:room]

    def _place(self, point: "Point | None") -> int:
        if not (point and self.picture.can_show(point)):
            return _NOWHERE
        return max(-_NOWHERE, min(self._order.units(point[0]), _NOWHERE - 1))

    def _remembered(self) -> "Iterator[Point]":
        """Yield the points, which are all the rows, and keep their places for the cursor."""
        is_kept = self.picture.count <= _MOST_REMEMBERED
        for point in self.picture.points():
            if is_kept:
                self._places.append(self._place(point))
            yield point


def _digits(axis: "Axis") -> int:
    """Return how many digits a position needs: six, and more if the window is far from 0."""
    return min(15, 6 + len(str(abs(axis.start) + axis.size)) - len(str(axis.size)))
