"""The view of the straight lines."""

from pocketfit.engine.criteria import CRITERIA
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number
from pocketreport.reports.linereport import line_equation

from .views import View

if False:  # for the type checker
    from pocketfit.data.rows import Cells
    from pocketfit.engine.fittedlines import Lines
    from pocketplot.plotarea import Plot
    from pocketreport.figures import Page

_CRAMPED, _NARROW, _WIDE = 22, 30, 70  # characters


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
        brevity = (
            0
            if columns > _WIDE
            else 1 + (columns < _NARROW) + (len(each) > 3 or columns < _CRAMPED)
        )
        return [(line.style, line.criterion.labels[: brevity + 1][-1]) for line in each]

    def draw_line(self, plot: "Plot", style: int) -> bool:
        if style in self._equations:
            self._draw_straight(plot, self._equations[style], style)
        return style in self._equations

    def equation(self, page: "Page") -> str:
        text, main = line_equation(self._lines, self.names, page), self._lines.main
        return text and "%s (%s)" % (text, main.criterion.name)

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
        main = self._lines.main.style
        usual = main if main in self._equations else min(self._equations)
        a, b, c = self._equations[max(extra) if extra else usual]
        x, y = self.point(row)
        return Number(a * x.num * y.den + b * y.num * x.den - c * x.den * y.den, x.den * y.den)
