"""An x that was found from a reading, with its error and interval."""

from pocketfit.exact.arithmetic import add, divide, multiply, subtract
from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator

from .distributions import around

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    # At x: the fit's slope and variance, one reading's variance, and the 95% quantile.
    Budget = tuple[Number, Number, Number, Number]


class Calibration:
    """The `solutions` for x, of which `x` is the first. `is_inside` is False if extrapolated."""

    def __init__(
        self,
        solutions: "list[Number]",
        ends: "Sequence[Number]",
        readings: int,
        budget: "Callable[[], Budget]",
    ) -> None:
        if not isinstance(readings, int) or readings < 1:
            raise NumberError("readings must be a whole number above 0")
        self.solutions = solutions
        self.x = solutions[0]
        self.is_inside = subtract(self.x, ends[0]).num >= 0 >= subtract(self.x, ends[1]).num
        self._readings = readings
        self._budget = budget
        self._worked_out: "tuple[Number, Number] | None" = None

    def error(self) -> Number:
        """Return the standard error of x, to first order."""
        return Calculator().root(self._variance_and_quantile()[0])

    def interval(self) -> "tuple[Number, Number]":
        """Return the 95% interval of x."""
        return around(self.x, *self._variance_and_quantile())

    def _variance_and_quantile(self) -> "tuple[Number, Number]":
        if not self._worked_out:
            slope, of_fit, of_reading, quantile = self._budget()
            if not slope.num:
                raise Undefined("the fit is level there")
            upright = add(of_fit, divide(of_reading, Number(self._readings)))
            self._worked_out = divide(upright, multiply(slope, slope)), quantile
        return self._worked_out
