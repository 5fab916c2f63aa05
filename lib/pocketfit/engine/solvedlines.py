"""The straight lines as plain data, from which a graph can be drawn with none of York's code."""

from pocketfit.exact.arithmetic import add, divide, multiply, square_root, subtract, to_decimal
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

if False:  # for the type checker
    from typing import Any

    from pocketfit.regression.fitted import FittedModel

    from .fittedlines import Lines

    Data = dict[str, Any]

_HALF = Number(1, 2)


def plain_lines(lines: "Lines") -> "Data":
    """Return each line's style and equation, the main line's style, and the points' extremes."""
    return {
        "lines": [
            [one.style, None if isinstance(one.found, FitError) else one.found.equation]
            for one in lines.each
        ],
        "main": lines.main.style,
        "box": [[one.num, one.den] for one in lines.fit.extremes()],
        "band": None,
    }


def plain_band(fit: "FittedModel") -> "list[list[int]]":
    """Return x, y and the band's squared half-width, at the ends and the middle of the data."""
    column, values = fit.model.predictors[0], []
    for x in (fit.ranges.least[column], fit.ranges.middle(column), fit.ranges.greatest[column]):
        low, high = [Number(one.num, one.den) for one in fit.confidence_interval(x)]
        reach = multiply(subtract(high, low), _HALF)
        values += [x, add(low, reach), multiply(reach, reach)]
    return [[one.num, one.den] for one in [to_decimal(one.num, one.den) for one in values]]


class LineBand:
    """A straight line's 95% band. Its squared half-width is a parabola, which three points fix."""

    def __init__(self, data: "list[list[int]]") -> None:
        values = [Number(num, den) for num, den in data]
        self._xs, self._ys, self._squares = values[0::3], values[1::3], values[2::3]

    def confidence_interval(self, x: Number) -> "tuple[Number, Number]":
        place = divide(subtract(x, self._xs[1]), subtract(self._xs[2], self._xs[1]))
        y, square = _parabola(self._ys, place), _parabola(self._squares, place)
        reach = square_root(abs(square.num), square.den)
        return subtract(y, reach), add(y, reach)


def _parabola(values: "list[Number]", place: Number) -> Number:
    """Interpolate the values at -1, 0 and 1."""
    left, middle, right = values
    bend = subtract(multiply(add(left, right), _HALF), middle)
    slope = add(multiply(subtract(right, left), _HALF), multiply(bend, place))
    return add(middle, multiply(slope, place))
