"""The straight lines that a report or a graph shows: the three, and those asked for."""

from pocketfit.exact.errors import Undefined

if False:  # for the type checker
    from collections.abc import Sequence
    from typing import Any

    from pocketfit.exact.number import Number
    from pocketfit.lines.linefit import LineFit

Y_ON_X, X_ON_Y, ORTHOGONAL, YORK, MEDIAN = range(5)
KEYS = ("y_on_x", "x_on_y", "orthogonal", "york", "median_median")
NAMES = ("y on x", "x on y", "orthogonal", "York", "median")


class Lines:
    """`more` has York's and the median-median line by criterion, or an Undefined."""

    def __init__(self, fit: "LineFit", ratio: str, more: "dict[int, Any]") -> None:
        self.fit = fit
        self.ratio = ratio
        self.more = more
        self.criteria = [Y_ON_X, X_ON_Y, ORTHOGONAL] + sorted(more)
        self.main = YORK if YORK in more else Y_ON_X  # the one that predicts

    def solve(self, criterion: int) -> "Any":
        if criterion == ORTHOGONAL:
            return self.fit.orthogonal(self.ratio or 1)
        if criterion < ORTHOGONAL:
            return self.fit.x_on_y() if criterion else self.fit.y_on_x()
        if isinstance(self.more[criterion], Undefined):
            raise self.more[criterion]
        return self.more[criterion]

    def errors(self, criterion: int) -> "Sequence[Number]":
        """Of slope and intercept."""
        line = self.solve(criterion)
        if criterion == MEDIAN or line.x is not None:
            raise Undefined("it has no errors")
        if criterion == YORK:
            return line.slope_error(), line.intercept_error()
        return self.fit.statistics().errors(KEYS[criterion], self.ratio or 1)
