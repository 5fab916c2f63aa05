"""A fitted model: what it says of rows old and new, and how sure that is."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, subtract, to_number
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.errors import DomainError
from pocketfit.formula.expression import columns_in, evaluate, to_row
from pocketfit.formula.inversion import invert

from .leastsquares import LeastSquares
from .student import around, t_quantile

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from pocketfit.exact.sums import Sums
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Model


class FittedModel(LeastSquares):
    """A snapshot: rows that the fit gets later do not change it."""

    def __init__(
        self, model: "Model", term_count: int, sums: "Sums", total: "Number | None", sample: "Row"
    ) -> None:
        """Solve for the model's first `term_count` terms. `sample` is any row of the data."""
        self.model = model
        self._sample = sample
        first = 0 if model.intercept else 1
        self._nodes = ([Number(1)] + model.terms)[first : term_count + 1]
        picks = list(range(first, term_count + 1)) + [len(model.terms) + 1]
        labels = (["intercept"] + model.labels)[first : term_count + 1]
        super().__init__(sums, picks, labels, total)

    def parameters(self) -> "tuple[Number, Number]":
        """a and b of a named model's natural equation."""
        return self.model.parameters(self.coefficients)

    def fitted(self, *values: object) -> Number:
        """The model's value for a whole row, on the scale of the transformed response."""
        return self._estimate(self._whole_row(values))

    def residual(self, *values: object) -> Number:
        """The transformed response of a whole row, less its fitted value."""
        row = self._whole_row(values)
        return subtract(evaluate(self.model.response, row), self._estimate(row))

    def predict(self, *predictors: object) -> Number:
        """Plain y, from the columns on the formula's right, in the data's order."""
        row = self._predictor_row(predictors)
        return self.model.plain_y(self._estimate(row), self._sample)

    def intervals(self) -> "list[tuple[Number, Number]]":
        """The 95% confidence interval of each coefficient."""
        self.residual_variance()  # which needs a point to spare, as t does
        t = t_quantile(self.n - len(self.terms))
        return [around(value, self._variance(k), t) for k, value in enumerate(self.coefficients)]

    def prediction_interval(self, *predictors: object) -> "tuple[Number, Number]":
        """The 95% interval of a new y. In a weighted fit, that of a y of weight 1."""
        row = self._predictor_row(predictors)
        leverage = self._variance_factor([evaluate(node, row) for node in self._nodes])
        estimate = self._estimate(row)
        scatter = multiply(estimate, estimate) if self.is_relative else Number(1)
        variance = multiply(self.residual_variance(), add(scatter, leverage))
        ends = around(estimate, variance, t_quantile(self.n - len(self.terms)))
        return self._plain_interval(estimate, ends)

    def x_for(self, y: object) -> Number:
        """Calibration: the x at which a model with one term gives this y."""
        model, wanted = self.model, to_number(y)
        if len(model.terms) != 1 or len(set(columns_in(model.response))) != 1:
            raise Undefined("x from y needs a model with one term")
        if not self.coefficients[-1].num:
            raise Undefined("the slope is 0")
        try:
            response = evaluate(model.response, {model.y: wanted})
            if model.intercept:
                response = subtract(response, self.coefficients[0])
            return invert(model.terms[0], divide(response, self.coefficients[-1]), self._sample)
        except DomainError as error:
            raise Undefined("the model does not reach that y (%s)" % error)

    def _plain_interval(
        self, centre: Number, ends: "tuple[Number, Number]"
    ) -> "tuple[Number, Number]":
        """Carry an interval of the transformed response over to plain y."""
        middle = self.model.plain_y(centre, self._sample)
        try:
            low, high = [self.model.plain_y(end, self._sample) for end in ends]
        except DomainError:
            raise Undefined("the interval leaves the model's range")
        if less(high, low):
            low, high = high, low
        if subtract(middle, low).num < 0 or subtract(high, middle).num < 0:
            raise Undefined("the interval is unbounded")
        return low, high

    def _whole_row(self, values: "Sequence[object]") -> "Row":
        model = self.model
        used = model.predictors + columns_in(model.response)
        return to_row(model.names, range(len(model.names)), values, used)

    def _predictor_row(self, values: "Sequence[object]") -> "Row":
        return to_row(self.model.names, self.model.predictors, values, self.model.predictors)

    def _estimate(self, row: "Row") -> Number:
        terms = [evaluate(node, row) for node in self._nodes]
        return add(*[multiply(*pair) for pair in zip(self.coefficients, terms)])
