"""What a graph shows of the three lines, and the base of its other views."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, parse
from pocketfit.lines.extent import extremes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Callable

    from pocketfit.lines.linefit import Line, LineFit
    from pocketplot.plot import Plot, Point


class View:
    """Plain x and y, with one line."""

    label = ""
    report: "Callable[[int], None] | None" = None  # told the percent of a line that is drawn

    def __init__(self, columns: "list[str]", x: int, y: int) -> None:
        self.names = (columns[x], columns[y])
        self.box: "list[Number]" = []  # around the points, once that is known
        self._x, self._y = x, y

    def point(self, row: "list[str]") -> "Point":
        return Number(*parse(row[self._x])), Number(*parse(row[self._y]))

    def labels(self, short: bool) -> "tuple[str, ...]":
        """The lines' names, in the order of their styles."""
        return (self.label,)

    def draw_line(self, plot: "Plot", style: int) -> bool:
        """Draw one line, and say whether it exists."""
        return False

    def misfit(self, row: "list[str]") -> Number:
        """A signed measure of how far the row is from the fit."""
        return Number(0)


class LinesView(View):
    def __init__(self, columns: "list[str]", x: int, y: int, fit: "LineFit", ratio: str) -> None:
        super().__init__(columns, x, y)
        self.box = extremes(fit)
        self._equations = {}
        solvers: "tuple[Callable[[], Line], ...]" = (
            fit.y_on_x,
            fit.x_on_y,
            lambda: fit.orthogonal(ratio or 1),
        )
        for style, solve in enumerate(solvers):
            try:
                self._equations[style] = solve().equation
            except Undefined:
                pass  # the Fit tab says why

    def labels(self, short: bool) -> "tuple[str, ...]":
        return ("y|x", "x|y", "orth") if short else ("y on x", "x on y", "orthog")

    def draw_line(self, plot: "Plot", style: int) -> bool:
        if style in self._equations:
            plot.line(self._equations[style], style)
        return style in self._equations

    def misfit(self, row: "list[str]") -> Number:
        if not self._equations:
            raise Undefined("There is no line yet")
        a, b, c = self._equations[min(self._equations)]
        x, y = self.point(row)
        return Number(a * x.num * y.den + b * y.num * x.den - c * x.den * y.den, x.den * y.den)
