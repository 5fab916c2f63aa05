"""What a graph shows, on a screen or in a file: a view, its points, and the window around them."""

from pocketfit.exact.errors import FitError, counted
from pocketfit.exact.number import Number
from pocketplot.plotarea import bounds
from pocketplot.strokes import BAND_STYLE

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence

    from pocketfit.data.rows import Rows
    from pocketfit.exact.interval import Interval
    from pocketplot.plotarea import Plot, Point

    from .overlay import Spread
    from .views import View


class Picture:
    """A view with its `count` of points in `rows`. Those in `left_out` are drawn hollow.

    `frame` must be called before it is drawn.
    """

    equation = ""
    is_equal = False
    has_points = True
    hidden_lines: "Sequence[int]" = ()  # their styles
    spread: "Spread | None" = None

    def __init__(self, view: "View", rows: "Rows", left_out: "Rows | None", count: int) -> None:
        self.view, self.rows, self.left_out, self.count = view, rows, left_out, count
        self.titles = view.names  # of x and y, with their units

    def frame(self, logs: "str | None", ranges: "Sequence[Interval | None]") -> None:
        """Find the `box` that holds the points, the fit and the bars, or has these ranges.

        `logs` has the letters of the logarithmic axes. None leaves that to the view.
        """
        view = self.view
        self.logs = "".join(
            x for x in (view.usual_logs if logs is None else logs) if x in view.may_be_log
        )
        self.unshown = 0  # points that a logarithmic axis has no place for
        is_plain = not (self.logs or self.left_out or ranges[0])
        box = view.box if view.box and is_plain else bounds(self._surveyed(ranges[0]))
        self.points_box = box = box or [Number(1), Number(1), Number(10), Number(10)]
        box = view.widened(self._within(box, ranges[0], 0), self.logs)
        if self.spread:
            wide = self.spread.widened(box)
            box = [wide[i] if self._has_place(i % 2, wide[i]) else box[i] for i in range(4)]
        self.box = self._within(self._within(box, ranges[0], 0), ranges[1], 1)

    def can_show(self, point: "Point") -> bool:
        return not self.logs or self._has_place(0, point[0]) and self._has_place(1, point[1])

    def notice(self) -> str:
        """Return words on the points that cannot be shown, or ""."""
        count = self.unshown
        return "%s not above 0, so off the log axis" % counted(count, "point") if count else ""

    def labels(self, columns: int) -> "list[tuple[int, str]]":
        """Return each line's style and name, for a legend of so many characters."""
        return self.view.labels(columns - 6 * len(self.band_entry()))

    def band_entry(self) -> "list[tuple[int, str]]":
        return [(BAND_STYLE, "95%")] if self.spread and self.spread.fit else []

    def draw_line(self, plot: "Plot", style: int) -> bool:
        """Draw one line, and say whether it is there."""
        return style not in self.hidden_lines and self.view.draw_line(plot, style)

    def draw_lines(self, plot: "Plot", styles: "list[int]") -> "list[int]":
        """Draw the lines over the points, and return the styles of those that are there."""
        drawn = [style for style in styles if self.draw_line(plot, style)]
        if plot.has_halos() and drawn[1:]:  # the way that each has cleared cuts those before it
            plot.is_crowded = False
            for style in drawn:
                self.draw_line(plot, style)
        return drawn

    def points(self) -> "Iterator[Point]":
        return map(self.view.point, self.rows)

    def hollow_points(self) -> "Iterator[Point]":
        for row in self.left_out or ():
            try:
                yield self.view.point(row)
            except FitError:
                pass  # the model has no value there, which may be why it was left out

    def draw_points(self, plot: "Plot", points: "Iterable[Point]", radius: "int | None") -> None:
        if self.has_points:
            plot.scatter(points, self.count, radius)
            plot.markers(self.hollow_points(), plot.weight + 1, True)

    def _surveyed(self, across: "Interval | None") -> "Iterator[Point]":
        """Yield the points that the window must hold. Note the lowest and the highest."""
        ends: "list[Point]" = []
        for points in (self.points(), self.hollow_points()):
            for x, y in points:
                if not self.can_show((x, y)):
                    self.unshown += 1
                elif not across or across.clipped(x) is x:
                    ends = ends or [(x, y), (x, y)]
                    if y < ends[0][1] or y > ends[1][1]:
                        ends[y > ends[1][1]] = x, y
                    yield x, y
        self.view.landmarks = [x for x, _ in ends]

    def _has_place(self, axis: int, value: Number) -> bool:
        return value.num > 0 or "xy"[axis] not in self.logs

    def _within(self, box: "list[Number]", ends: "Interval | None", axis: int) -> "list[Number]":
        """Return the box with the ends of a range in place of its own."""
        box = box[:]
        for side, end in ((axis, ends.low), (axis + 2, ends.high)) if ends else ():
            if end is not None and self._has_place(axis, end):
                other = box[side - 2]
                box[side], box[side - 2] = end, max(end, other) if side < 2 else min(end, other)
        return box
