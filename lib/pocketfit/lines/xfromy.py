"""Calibration with a straight line: the x that gives a reading y."""

from pocketfit.exact.arithmetic import add, divide, multiply, subtract, to_number
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.uncertainty.calibration import Calibration
from pocketfit.uncertainty.distributions import t_quantile

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.uncertainty.calibration import Budget

    from .threelines import Line, LineSums


def line_calibration(
    fit: "LineSums",
    line: "Line",
    centre: "tuple[Number, Number]",
    y: object,
    readings: int,
    variances: "Callable[[], tuple[Number, Number]]",
) -> Calibration:
    """Return x with its error. A new reading is taken to scatter as the points do.

    `centre` is a point of the line. From there an inexact slope loses fewer digits than from
    x = 0. `variances` gives those of the slope and of a point, or raises Undefined.
    """
    reading, slope = to_number(y), to_number(line.slope or 0)
    if line.x is None and not slope:
        raise Undefined("the slope is 0")
    x = add(centre[0], divide(subtract(reading, centre[1]), slope)) if line.x is None else line.x

    def budget() -> "Budget":
        of_slope, of_point = variances()
        offset = subtract(x, centre[0])
        of_fit = add(divide(of_point, Number(fit.n)), multiply(offset, offset, of_slope))
        return slope, of_fit, of_point, of_slope, t_quantile(fit.n - 2)

    box = fit.bounds()
    return Calibration([x], (box[0], box[2]), readings, budget)
