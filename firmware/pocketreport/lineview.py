"""The view of the straight lines."""

from pocketfit.engine.criteria import CRITERIA
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number

from .linereport import line_equation
from .views import View

if False:  # for the type checker
    from pocketfit.data.rows import Cells
    from pocketfit.engine.result import Lines
    from pocketplot.plot import Plot

    from .figures import Page

_NARROW, _WIDE = 30, 70  # characters


class LinesView(View):
    def __init__(self, columns: "list[str]", x: int, y: int, lines: "Lines") -> None:
        super().__init__(columns, x, y)
        self.box = lines.fit.extremes()
        self._lines = lines
        self._equations = {
            line.style: line.found.equation
            for line in lines.each
            if not isinstance(line.found, FitError)
        }

    def labels(self, columns: int) -> "list[tuple[int, str]]":
        each = self._lines.each
        brevity = 0 if columns > _WIDE else 1 + (columns < _NARROW) + (len(each) > 3)
        return [(line.style, line.criterion.labels[: brevity + 1][-1]) for line in each]

    def draw_line(self, plot: "Plot", style: int) -> bool:
        if style in self._equations:
            plot.line(self._equations[style], style)
        return style in self._equations

    def equation(self, page: "Page") -> str:
        return line_equation(self._lines, self.names, page)

    def height(self, x: Number) -> Number:
        a, b, c = self._equations.get(self._lines.main.style, (0, 0, 0))
        if not b:
            raise Undefined("There is no line that gives y")
        return Number(c * x.den - a * x.num, b * x.den)

    def misfit(self, row: "Cells") -> Number:
        if not self._equations:
            raise Undefined("There is no line yet")
        # The robust line or York's shows an outlier better than the first of the usual three.
        extra = [style for style in self._equations if CRITERIA[style].option]
        a, b, c = self._equations[max(extra) if extra else min(self._equations)]
        x, y = self.point(row)
        return Number(a * x.num * y.den + b * y.num * x.den - c * x.den * y.den, x.den * y.den)
