"""A line of any criterion as a model, for predictions, residuals, a band and code."""

from pocketfit.exact.arithmetic import add, divide, multiply, subtract, to_number
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.inference import ZERO

if False:  # for the type checker
    from collections.abc import Callable

    from pocketfit.regression.modelsums import ModelSums

    from .threelines import Line


class LineModel(FittedModel):
    """It starts as the y on x fit of the sums, and takes this line's values and errors.

    `slope_error` raises Undefined for a line that has no errors.
    """

    _is_own = False  # until the y on x fit has been replaced

    def __init__(
        self, sums: "ModelSums", line: "Line", slope_error: "Callable[[], Number]"
    ) -> None:
        if line.slope is None or line.intercept is None:
            raise Undefined("the line is vertical")
        super().__init__(sums, 1)
        count, self._slope_error = Number(self.n), slope_error
        self._mean_x = divide(sums.sums.total(1, 0), count)
        values = [to_number(line.intercept), to_number(line.slope)]
        rise, tilt = [subtract(new, old) for new, old in zip(values, self.coefficients)]
        shift = add(rise, multiply(tilt, self._mean_x))
        extra = multiply(count, shift, shift), multiply(tilt, tilt, sums.sums.spread(1, None))
        self.coefficients, self._sse = values, add(self._sse, *extra)
        self._is_own = True

    def _combination(self, terms: "list[Number]", minus: Number = ZERO) -> Number:
        return subtract(add(*map(multiply, self.coefficients, terms)), minus)

    def _unit_variance(self) -> Number:
        self._slope_error()
        return super()._unit_variance()

    def _variance_factor(self, terms: "list[Number]") -> Number:
        """The height at the mean x and the slope are taken to be independent, as for y on x."""
        if not (self._is_own and self._sse.num):
            return super()._variance_factor(terms)
        lever = multiply(subtract(terms[1], multiply(terms[0], self._mean_x)), self._slope_error())
        of_mean = divide(multiply(terms[0], terms[0]), Number(self.n))
        return add(of_mean, divide(multiply(lever, lever), self.residual_variance()))
