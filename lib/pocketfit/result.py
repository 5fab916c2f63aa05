"""A solved model: its statistics, and what it says of rows old and new."""

from .arithmetic import add, multiply, subtract, to_number
from .expression import columns_in, evaluate, to_row
from .number import Number
from .solution import Solution

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .expression import Row
    from .regression import Regression


class Result(Solution):
    """A snapshot: rows that the fit gets later do not change it."""

    def __init__(self, fit: "Regression", term_count: int) -> None:
        """Solve for the model's first `term_count` terms."""
        model = self.model = fit.model
        self._sample = fit.sample
        first = 0 if model.intercept else 1
        self._nodes = ([Number(1)] + model.terms)[first : term_count + 1]
        picks = list(range(first, term_count + 1)) + [len(model.terms) + 1]
        labels = (["intercept"] + model.labels)[first : term_count + 1]
        super().__init__(fit.sums, picks, labels, fit.total if fit.relative else None)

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
        from .student import around, t_quantile

        self.residual_variance()  # which needs a point to spare, as t does
        t = t_quantile(self.n - len(self.terms))
        return [around(value, self._variance(k), t) for k, value in enumerate(self.coefficients)]

    def prediction_interval(self, *predictors: object) -> "tuple[Number, Number]":
        """The 95% interval of a new y. In a weighted fit, that of a y of weight 1."""
        from .student import around, plain_interval, t_quantile

        row = self._predictor_row(predictors)
        leverage = self._variance_factor([evaluate(node, row) for node in self._nodes])
        estimate = self._estimate(row)
        scatter = multiply(estimate, estimate) if self.is_relative else Number(1)
        variance = multiply(self.residual_variance(), add(scatter, leverage))
        ends = around(estimate, variance, t_quantile(self.n - len(self.terms)))
        return plain_interval(self.model, self._sample, estimate, ends)

    def x_for(self, y: object) -> Number:
        """Calibration: the x at which a model with one term gives this y."""
        from .inversion import calibrate

        return calibrate(self.model, self.coefficients, to_number(y), self._sample)

    def _whole_row(self, values: "Sequence[object]") -> "Row":
        model = self.model
        used = model.predictors + columns_in(model.response)
        return to_row(model.names, range(len(model.names)), values, used)

    def _predictor_row(self, values: "Sequence[object]") -> "Row":
        return to_row(self.model.names, self.model.predictors, values, self.model.predictors)

    def _estimate(self, row: "Row") -> Number:
        terms = [evaluate(node, row) for node in self._nodes]
        return add(*[multiply(*pair) for pair in zip(self.coefficients, terms)])
