"""The view of the straight lines."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.lines.extent import extremes

from .criteria import NAMES, ORTHOGONAL, YORK
from .views import View

if False:  # for the type checker
    from pocketplot.plot import Plot

    from .criteria import Lines
    from .figures import Page


class LinesView(View):
    def __init__(self, columns: "list[str]", x: int, y: int, lines: "Lines") -> None:
        super().__init__(columns, x, y)
        self.box = extremes(lines.fit)
        self._lines = lines
        self._equations = {}
        for criterion in lines.criteria:
            try:
                self._equations[criterion] = lines.solve(criterion).equation
            except Undefined:
                pass  # the Fit tab says why

    def labels(self, columns: int) -> "tuple[str, ...]":
        short = columns < 30
        if columns > 70:
            return NAMES if self._lines.more else NAMES[:YORK]
        if self._lines.more:
            return ("yx", "xy", "or" if short else "orth", "York", "med")
        return ("y|x", "x|y", "orth") if short else ("y on x", "x on y", "orthog")

    def draw_line(self, plot: "Plot", style: int) -> bool:
        if style in self._equations:
            plot.line(self._equations[style], style)
        return style in self._equations

    def equation(self, page: "Page") -> str:
        from .straight import line_equation

        return line_equation(self._lines, self.names, page)

    def height(self, x: Number) -> Number:
        a, b, c = self._equations.get(self._lines.main, (0, 0, 0))
        if not b:
            raise Undefined("There is no line that gives y")
        return Number(c * x.den - a * x.num, b * x.den)

    def misfit(self, row: "list[str]") -> Number:
        if not self._equations:
            raise Undefined("There is no line yet")
        # By the robust line or York's, if there is one.
        last = max(self._equations)
        a, b, c = self._equations[last if last > ORTHOGONAL else min(self._equations)]
        x, y = self.point(row)
        return Number(a * x.num * y.den + b * y.num * x.den - c * x.den * y.den, x.den * y.den)
