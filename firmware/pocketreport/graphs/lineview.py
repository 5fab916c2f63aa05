"""The view of the straight lines."""

from pocketfit.engine.criteria import CRITERIA
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

from .views import View

if False:  # for the type checker
    from pocketfit.data.rows import Cells
    from pocketfit.engine.solvedlines import Data
    from pocketplot.plotarea import Plot

_CRAMPED, _NARROW, _WIDE = 22, 30, 70  # characters


class LinesView(View):
    def __init__(self, columns: "list[str]", x: int, y: int, data: "Data") -> None:
        """`data` is from `plain_lines`."""
        super().__init__(columns, x, y)
        self.box = [Number(*one) for one in data["box"]]
        self._styles, self._main = [style for style, _ in data["lines"]], data["main"]
        self._equations = {style: equation for style, equation in data["lines"] if equation}

    def labels(self, columns: int) -> "list[tuple[int, str]]":
        brevity = (
            0
            if columns > _WIDE
            else 1 + (columns < _NARROW) + (len(self._styles) > 3 or columns < _CRAMPED)
        )
        return [(style, CRITERIA[style].labels[: brevity + 1][-1]) for style in self._styles]

    def draw_line(self, plot: "Plot", style: int) -> bool:
        if style in self._equations:
            self._draw_straight(plot, self._equations[style], style)
        return style in self._equations

    def height(self, x: Number) -> Number:
        a, b, c = self._equations.get(self._main, (0, 0, 0))
        if not b:
            raise Undefined("There is no line that gives y")
        return Number(c * x.den - a * x.num, b * x.den)

    def misfit(self, row: "Cells") -> Number:
        if not self._equations:
            raise Undefined("There is no line yet")
        # The robust line or York's shows an outlier better than the first of the usual three.
        extra = [style for style in self._equations if CRITERIA[style].option]
        usual = self._main if self._main in self._equations else min(self._equations)
        a, b, c = self._equations[max(extra) if extra else usual]
        x, y = self.point(row)
        return Number(a * x.num * y.den + b * y.num * x.den - c * x.den * y.den, x.den * y.den)
