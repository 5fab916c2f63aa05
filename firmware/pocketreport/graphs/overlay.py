"""What a graph shows of uncertainty: the points' error bars, and the fit's 95% band."""

from pocketfit.exact.arithmetic import add, multiply, subtract
from pocketfit.exact.number import Number
from pocketplot.errorbars import band, error_bar
from pocketplot.plotarea import bounds

if False:  # for the type checker
    from collections.abc import Iterator, Sequence

    from pocketfit.data.rows import Rows
    from pocketfit.regression.fitted import FittedModel
    from pocketplot.plotarea import Plot, Point

    from .views import View


class Spread:
    """Error bars and a band. `sigmas` of x and y are columns or Numbers; `fit` has the band."""

    def __init__(
        self,
        view: "View",
        rows: "Rows",
        sigmas: "Sequence[int | Number]",
        fit: "FittedModel | None",
    ) -> None:
        self._view, self._rows, self._sigmas, self.fit = view, rows, sigmas, fit

    def widened(self, box: "list[Number]") -> "list[Number]":
        """Widen the box to hold the bars, by at most half on each side."""
        reach = bounds(end for bar in self.bars() for end in bar) or box
        wide = []
        for side, edge in enumerate(box):
            most = add(edge, multiply(subtract(edge, box[side - 2]), Number(1, 2)))
            outer, inner = (min, max) if side < 2 else (max, min)
            end = outer(edge, reach[side])
            wide.append(end if most == edge else inner(end, most))
        return wide

    def draw(self, plot: "Plot") -> None:
        if self.fit:
            band(plot, self.fit.confidence_interval, self._view.report)
        for start, end in self.bars():
            error_bar(plot, start, end)

    def bars(self) -> "Iterator[tuple[Point, Point]]":
        """Yield the ends of each bar. A sigma that is not above 0 has none."""
        for row in self._rows if self._sigmas else ():
            x, y = self._view.point(row)
            across, up = [
                Number(row[one]) if isinstance(one, int) else one for one in self._sigmas
            ]
            if across.num > 0:
                yield (subtract(x, across), y), (add(x, across), y)
            if up.num > 0:
                yield (x, subtract(y, up)), (x, add(y, up))
