"""A straight line, read from y to x."""

from pocketfit.exact.arithmetic import add, divide, multiply, subtract, to_number, with_digits
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.uncertainty.calibration import Calibration
from pocketfit.uncertainty.distributions import t_quantile

if False:  # for the type checker
    from pocketfit.uncertainty.calibration import Budget

    from .linefit import Line
    from .statistics import Statistics

_SURE_DIGITS = 23  # of an orthogonal line's slope


def calibration(
    stats: "Statistics", y: object, readings: int, criterion: str, ratio: object
) -> Calibration:
    """A new reading is taken to scatter about the line as the points do."""
    line, mean, n = stats._line(criterion, ratio), stats.mean(), stats._fit.n
    x = _x_on(line, y, mean)

    def budget() -> "Budget":
        _, of_slope, of_point = stats._variances(criterion, ratio)
        offset = subtract(x, mean[0])
        of_fit = add(divide(of_point, Number(n)), multiply(offset, offset, of_slope))
        return _slope(line), of_fit, of_point, t_quantile(n - 2)

    return Calibration([x], _ends(stats), readings, budget)


def plain_calibration(stats: "Statistics", y: object, line: "Line") -> Calibration:
    """Through a line of the same points that has no errors."""

    def budget() -> "Budget":
        raise Undefined("this line has no errors")

    x = _x_on(line, y, (Number(0), line.intercept or Number(0)))
    return Calibration([x], _ends(stats), 1, budget)


def _ends(stats: "Statistics") -> "list[Number]":
    box = stats._fit._box  # type: ignore[attr-defined]  # plain LineSums have none
    return [Number(box[0], box[4]), Number(box[2], box[4])]


def _x_on(line: "Line", y: object, point: "tuple[Number, Number]") -> Number:
    """From a point of the line, which for an inexact slope loses fewer digits than x = 0."""
    reading = to_number(y)
    if line.x is not None:
        return line.x
    if not line.slope:
        raise Undefined("the slope is 0")
    return add(point[0], divide(subtract(reading, point[1]), _slope(line)))


def _slope(line: "Line") -> Number:
    slope = line.slope or Number(0)
    return slope if slope.exact else with_digits(slope.num, slope.den, _SURE_DIGITS)
