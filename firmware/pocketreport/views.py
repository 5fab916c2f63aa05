"""The base of all that a graph shows."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, parse

if False:  # for the type checker
    from collections.abc import Callable

    from pocketplot.plot import Plot, Point

    from .figures import Page


class View:
    """Plain x and y, with one line."""

    label = ""
    shows_rows = True  # as they are, so that error bars and a band belong in it
    report: "Callable[[int], None] | None" = None  # told the percent of a line that is drawn

    def __init__(self, columns: "list[str]", x: int, y: int) -> None:
        self.names = (columns[x], columns[y])
        self.box: "list[Number]" = []  # around the points, once that is known
        self._x, self._y = x, y

    def point(self, row: "list[str]") -> "Point":
        return Number(*parse(row[self._x])), Number(*parse(row[self._y]))

    def labels(self, columns: int) -> "tuple[str, ...]":
        """The lines' names, in the order of their styles, for a legend of so many characters."""
        return (self.label,)

    def draw_line(self, plot: "Plot", style: int) -> bool:
        """Draw one line, and say whether it exists."""
        return False

    def equation(self, page: "Page") -> str:
        return ""

    def height(self, x: Number) -> Number:
        """Of the curve or line that predicts."""
        raise Undefined("This view has no curve")

    def misfit(self, row: "list[str]") -> Number:
        """A signed measure of how far the row is from the fit."""
        return Number(0)
