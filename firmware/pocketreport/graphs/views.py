"""What a graph shows: the base class of views."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, parse

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.data.rows import Cells
    from pocketplot.plotarea import Plot, Point


class View:
    """A view of the points alone. Subclasses add lines, or show other coordinates."""

    label = ""
    shows_rows = True  # untransformed, so that error bars and a band apply
    usual_logs = ""  # the axes that are logarithmic unless the person says otherwise
    may_be_log = "xy"
    landmarks: "list[Number]" = []  # values of x at which a curve must be sampled
    report: "Callable[[int], None] | None" = None  # told the percent of a line that is drawn

    def __init__(self, columns: "list[str]", x: int, y: int) -> None:
        self.names = (columns[x], columns[y])
        self.box: "list[Number]" = []  # around the points, once that is known
        self._x, self._y = x, y

    def point(self, row: "Cells") -> "Point":
        return Number(*parse(row[self._x])), Number(*parse(row[self._y]))

    def labels(self, columns: int) -> "list[tuple[int, str]]":
        """Return each line's style and name, for a legend of so many characters."""
        return [(0, self.label)]

    def draw_line(self, plot: "Plot", style: int) -> bool:
        """Draw one line, and say whether it exists."""
        return False

    def widened(self, box: "list[Number]", logs: str) -> "list[Number]":
        """Return the box, made as high as the fit needs between its left and right."""
        return box

    def height(self, x: Number) -> Number:
        """Return y at this x, on the curve or line that predicts."""
        raise Undefined("This view has no curve")

    def misfit(self, row: "Cells") -> Number:
        """Return a signed measure of how far the row is from the fit."""
        return Number(0)

    def _draw_straight(self, plot: "Plot", equation: "tuple[int, int, int]", style: int) -> None:
        """Draw a*x + b*y = c, which logarithmic axes bend."""
        a, b, c = equation
        if not (plot.logs and b):
            plot.line(equation, style)
            return
        from pocketplot.tracing import curve

        curve(plot, lambda x: Number(c * x.den - a * x.num, b * x.den), self.report, style)
