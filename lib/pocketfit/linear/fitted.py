"""A fitted model: what it says of rows old and new, and how sure that is."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, negate, subtract, to_number
from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.errors import DomainError
from pocketfit.formula.expression import columns_in, evaluate, to_row
from pocketfit.uncertainty.student import around

from .inference import Inference

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from pocketfit.formula.expression import Row

    from .modelsums import ModelSums


class FittedModel(Inference):
    """A snapshot: rows that the fit gets later do not change it."""

    def __init__(self, fit: "ModelSums", term_count: int) -> None:
        """Solve for the model's first `term_count` terms."""
        self.model = model = fit.model
        self._ranges = fit.ranges
        self._calculator = fit.calculator
        first = 0 if model.intercept else 1
        self._nodes = ([Number(1)] + model.terms)[first : term_count + 1]
        picks = list(range(first, term_count + 1)) + [len(model.terms) + 1]
        labels = (["intercept"] + model.labels)[first : term_count + 1]
        super().__init__(fit.sums, fit.errors, picks, labels, fit.total)

    def parameters(self) -> "tuple[Number, Number]":
        """a and b of a named model's natural equation."""
        return self.model.parameters(self.coefficients, self._calculator)

    def fitted(self, *values: object) -> Number:
        """The model's value for a whole row, on the scale of the transformed response."""
        return self._combination(self._terms_of(self._whole_row(values)))

    def residual(self, *values: object) -> Number:
        """The transformed response of a whole row, less its fitted value."""
        row = self._whole_row(values)
        response = evaluate(self.model.response, row, self._calculator)
        return negate(self._combination(self._terms_of(row), response))

    def predict(self, *predictors: object) -> Number:
        """Plain y, from the columns on the formula's right, in the data's order."""
        return self._plain_y(self._combination(self._terms_of(self._predictor_row(predictors))))

    def prediction_interval(
        self, *predictors: object, weight: object = 1
    ) -> "tuple[Number, Number]":
        """The 95% interval of a new y of this weight."""
        own = to_number(weight)
        if own.num <= 0:
            raise NumberError("a new point's weight must be above 0")
        terms = self._terms_of(self._predictor_row(predictors))
        estimate = self._combination(terms)
        scatter = divide(multiply(estimate, estimate) if self.is_relative else Number(1), own)
        variance = multiply(self.residual_variance(), add(scatter, self._variance_factor(terms)))
        ends = around(estimate, variance, self._student())
        return self._plain_interval(self._plain_y(estimate), ends)

    def x_for(self, y: object) -> Number:
        """Calibration: of the x that give this y, the nearest to the middle of the data."""
        return self.every_x_for(y)[0]

    def every_x_for(self, y: object) -> "list[Number]":
        """All x at which a model with one term gives this y, those inside the data first."""
        from pocketfit.formula.inversion import solutions

        model, calculator, wanted = self.model, self._calculator, to_number(y)
        is_one_term = len(self._nodes) - model.intercept == 1 and model.predictors
        if not is_one_term or len(set(columns_in(model.response))) != 1:
            raise Undefined("x from y needs a model with one term")
        if not self.coefficients[-1].num:
            raise Undefined("the slope is 0")
        try:
            response = evaluate(model.response, {model.y: wanted}, calculator)
            if model.intercept:
                response = subtract(response, self.coefficients[0])
            term, middle = divide(response, self.coefficients[-1]), self._ranges.middle
            return solutions(model.terms[0], term, middle(model.predictors[0]), calculator)
        except DomainError as error:
            raise Undefined("the model does not reach that y (%s)" % error)

    def _plain_y(self, response: Number) -> Number:
        return self.model.plain_y(response, self._ranges.middle(self.model.y), self._calculator)

    def _plain_interval(
        self, middle: Number, ends: "tuple[Number, Number]"
    ) -> "tuple[Number, Number]":
        """Carry an interval of the transformed response over to plain y."""
        try:
            low, high = [self.model.plain_y(end, middle, self._calculator) for end in ends]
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

    def _terms_of(self, row: "Row") -> "list[Number]":
        return [evaluate(node, row, self._calculator) for node in self._nodes]
