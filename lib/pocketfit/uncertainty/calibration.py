"""An x that was found from a reading, with its error and interval."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, subtract
from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator

from .distributions import around

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    # At x: the fit's slope and variance, one reading's variance, the slope's variance, and
    # the 95% quantile.
    Budget = tuple[Number, Number, Number, Number, Number]

UNBOUNDED = "the slope may be 0, so x has no finite interval"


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
        self._worked_out: "tuple[Number, Number, bool] | None" = None

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "x error is_inside")

    def error(self) -> Number:
        """Return the standard error of x, to first order."""
        return Calculator().root(self._figures()[0])

    def interval(self) -> "tuple[Number, Number]":
        """Return the 95% interval of x. It has no ends if the slope's own interval holds 0."""
        variance, quantile, is_bounded = self._figures()
        if not is_bounded:
            raise Undefined(UNBOUNDED)
        return around(self.x, variance, quantile)

    def _figures(self) -> "tuple[Number, Number, bool]":
        if not self._worked_out:
            slope, of_fit, of_reading, of_slope, quantile = self._budget()
            if not slope.num:
                raise Undefined("the fit is level there")
            upright = add(of_fit, divide(of_reading, Number(self._readings)))
            square = multiply(slope, slope)
            is_bounded = less(multiply(quantile, quantile, of_slope), square)
            self._worked_out = divide(upright, square), quantile, is_bounded
        return self._worked_out
