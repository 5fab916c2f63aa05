"""A fitted model: its predictions, residuals, intervals and calibration."""

from pocketfit.exact.arithmetic import (
    add,
    divide,
    less,
    multiply,
    negate,
    subtract,
    to_number,
)
from pocketfit.exact.errors import DomainError, NumberError, Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.expression import derivative, evaluate, to_row
from pocketfit.uncertainty.distributions import around

from .inference import ZERO, Inference

if False:  # for the type checker
    from collections.abc import Callable, Sequence

    from pocketfit.formula.expression import Row
    from pocketfit.uncertainty.calibration import Calibration
    from pocketfit.uncertainty.errorbars import ErrorBars

    from .inverseprediction import InversePrediction
    from .modelsums import ModelSums
    from .passes import WeightedRows

    Interval = tuple[Number, Number]


class FittedModel(Inference):
    """A solved model. Rows that are added to the fit later do not change it."""

    weighted_rows: "Callable[[], WeightedRows] | None" = None  # if the rows' weights differ

    def __init__(self, fit: "ModelSums", term_count: int) -> None:
        """Solve for the model's first `term_count` terms."""
        self.model = model = fit.model
        self._take_over(fit)
        self._calculator = fit.calculator
        self._bits = fit.calculator.bits + 4 * magnitude(fit.widest)  # for a scan in fixed point
        first = 0 if model.intercept else 1
        self._nodes = ([Number(1)] + model.terms)[first : term_count + 1]
        picks = list(range(first, term_count + 1)) + [len(model.terms) + 1]
        labels = (["intercept"] + model.labels)[first : term_count + 1]
        super().__init__(fit.sums, fit.errors, picks, labels, fit.total)

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "terms coefficients std_errors residual_sd n")

    def warnings(self) -> "list[str]":
        """Return sentences on what makes the values doubtful."""
        return []

    def parameters(self) -> "tuple[Number, Number]":
        """Return a and b of a named model's natural equation."""
        return self.model.parameters(self.coefficients, self._calculator)

    def parameter_errors(self) -> "list[Number]":
        """Return the standard errors of a and b, to first order."""
        slopes = self.model.parameter_slopes(*self.parameters())
        return [self._calculator.root(self.propagated(own)) for own in slopes]

    def is_straight(self) -> bool:
        """Return whether the model is a straight line in two plain columns."""
        return [type(node) for node in self.model.terms + [self.model.response]] == [int, int]

    def x_intercept(self) -> "tuple[Number, Number | Undefined]":
        """Return the x at which a straight line has y = 0, and its error or why it has none."""
        if not (self.is_straight() and self.has_intercept):
            raise Undefined("only a straight line with an intercept has an x-intercept")
        level, slope = self.coefficients
        if not slope.num:
            raise Undefined("the slope is 0")
        x = negate(divide(level, slope))
        try:
            variance = self.propagated([divide(one, slope) for one in (Number(1), x)])
        except Undefined as reason:
            return x, reason
        return x, self._calculator.root(variance)

    def detection_limits(self) -> "tuple[Number, Number]":
        """Return the limits of detection and of quantification, in the unit of x."""
        return self.inverse().detection_limits()

    def fitted(self, *values: object) -> Number:
        """Return the model's value for a whole row, on the scale of the transformed response."""
        return self._combination(self._terms_of(self._whole_row(values)))

    def residual(self, *values: object) -> Number:
        """Return the transformed response of a whole row, minus its fitted value."""
        row = self._whole_row(values)
        response = evaluate(self.model.response, row, self._calculator)
        return negate(self._combination(self._terms_of(row), response))

    def residual_in_sigmas(self, *values: object) -> Number:
        """Return the residual divided by the row's own error bar."""
        self._need_error_bars()
        self.weighting.check_cells(self.model.names, values)
        row = self._whole_row(values, self.weighting.columns)
        weight = self.weighting.weight(self.model, row, ZERO, self._calculator)
        return multiply(self.residual(*values), self._calculator.root(weight))

    def residual_y(self, *values: object) -> Number:
        """Return a whole row's y minus the fitted y, whatever transform the model has."""
        y = self._whole_row(values)[self.model.y]
        if isinstance(self.model.response, int):
            return self.residual(*values)
        return subtract(y, self.model.plain_y(self.fitted(*values), y, self._calculator))

    def predict(self, *predictors: object) -> Number:
        """Return y itself. The predictors are the columns on the right, in the data's order."""
        response = self._combination(self._terms_of(self._predictor_row(predictors)))
        return self.model.plain_y(response, self._middle_y(), self._calculator)

    def prediction_interval(
        self, *predictors: object, weight: object = None, sigma: object = None
    ) -> "Interval":
        """Return the 95% interval of a new y of this weight, or with this error bar."""
        row = self._predictor_row(predictors)
        terms = self._terms_of(row)
        estimate = self._combination(terms)
        return self._interval(terms, estimate, self._scatter(row, estimate, None, weight, sigma))

    def confidence_interval(self, *predictors: object) -> "Interval":
        """Return the 95% interval of the fit itself."""
        terms = self._terms_of(self._predictor_row(predictors))
        return self._interval(terms, self._combination(terms), ZERO)

    def is_inside(self, *predictors: object) -> bool:
        """Return whether each predictor is within the range of the data."""
        least, greatest = self.ranges.least, self.ranges.greatest
        row = self._predictor_row(predictors)
        return not any(less(row[i], least[i]) or less(greatest[i], row[i]) for i in row)

    def weight_at(self, *predictors: object, y: object = None) -> Number:
        """Return the weight that is assumed for a new point; with no predictors, the mean.

        A rule in y takes this `y`, or else the fitted one.
        """
        row = self._predictor_row(predictors) if predictors else {}
        return self._usual_weight(row, None if y is None else to_number(y))

    def sigma_at(self, y: Number, *predictors: object) -> Number:
        """Return the error bar that is assumed for a new y; with no predictors, for a mean one."""
        weight = self.weight_at(*predictors)
        return self._error_bars().typical(self.model, y, weight, self._calculator)

    def x_for(self, y: object) -> Number:
        """Return the x that gives this y; of several, the nearest to the middle of the data."""
        return self.every_x_for(y)[0]

    def every_x_for(self, y: object) -> "list[Number]":
        """Return each x at which the model gives this y, those inside the data first."""
        return self.calibrate(y).solutions

    def calibrate(
        self, y: object, readings: int = 1, *, weight: object = None, sigma: object = None
    ) -> "Calibration":
        """Return x with its error, where y is the mean of so many readings."""
        return self.inverse().calibrate(to_number(y), readings, weight, sigma)

    def inverse(self) -> "InversePrediction":
        """Return what finds x from y. Raise Undefined if the model has several columns."""
        from pocketfit.regression.inverseprediction import InversePrediction

        return InversePrediction(self)

    def _take_over(self, fit: "ModelSums") -> None:
        """Copy the ranges and weights from the sums."""
        self.ranges = fit.ranges
        self.weighting = fit.weighting
        self._weights = fit.sums.total(0, 0)
        self.is_absolute = fit.weighting.is_absolute

    def _error_bars(self) -> "ErrorBars":
        self._need_error_bars()
        return self.weighting  # type: ignore[return-value]

    def _usual_weight(self, row: "Row", y: "Number | None" = None, by_rule: bool = True) -> Number:
        """Return a new point's weight by the rule, if its x and y are all that the rule needs.

        Else, and for any plain column, return that of the rows nearby in x or in fitted value.
        If `by_rule` is False, the nearby rows are used even where there is a rule.
        """
        rule, own = self.weighting.rule if by_rule and self.weighting.text else None, dict(row)
        if rule is not None and row and set(self.weighting.columns) <= set(row) | {self.model.y}:
            if y is None:
                y = self.model.plain_y(self._response_at(row), self._middle_y(), self._calculator)
            own[self.model.y] = y
            try:
                weight = evaluate(rule, own, self._calculator)
            except DomainError:
                weight = ZERO
            if weight.num <= 0:
                raise Undefined("the rule gives no weight at x = %s" % row[min(row)].text(6))
            return weight
        if not (self.weighted_rows and row):
            return divide(self._weights, Number(self.n))
        from pocketfit.regression.neighbours import interpolated_weight

        x = self.model.predictors[0]
        place_of = self._response_at if len(row) > 1 else lambda one: one[x]
        return interpolated_weight(place_of(row), self.weighted_rows(), place_of)

    def _scatter(
        self, row: "Row", response: Number, y: "Number | None", weight: object, sigma: object
    ) -> Number:
        """Return the variance of a new point's response, relative to a point of weight 1."""
        if weight is None:
            weight = 1 if self.weighting.rule is None else self._usual_weight(row, y)
        own = to_number(weight)
        if own.num <= 0:
            raise NumberError("a new point's weight must be above 0")
        if sigma is None and not self.is_absolute:
            return divide(multiply(response, response) if self.is_relative else Number(1), own)
        bars = self._error_bars()
        sigma = bars.common if sigma is None else sigma
        if sigma is None:
            return divide(Number(1), multiply(self._usual_weight(row), own))
        y = self.model.plain_y(response, self._middle_y(), self._calculator) if y is None else y
        return divide(bars.variance(self.model, y, sigma, self._calculator), own)

    def _interval(self, terms: "list[Number]", estimate: Number, scatter: Number) -> "Interval":
        variance = multiply(self._unit_variance(), add(scatter, self._variance_factor(terms)))
        ends = around(estimate, variance, self.quantile())
        middle = self.model.plain_y(estimate, self._middle_y(), self._calculator)
        return self._plain_interval(middle, ends)

    def _middle_y(self) -> Number:
        return self.ranges.middle(self.model.y)

    def _plain_interval(self, middle: Number, ends: "Interval") -> "Interval":
        """Convert an interval of the transformed response to one of y itself."""
        try:
            low = self.model.plain_y(ends[0], middle, self._calculator)
            high = self.model.plain_y(ends[1], middle, self._calculator)
        except DomainError:
            raise Undefined("the interval leaves the model's range")
        if less(high, low):
            low, high = high, low
        if subtract(middle, low).num < 0 or subtract(high, middle).num < 0:
            raise Undefined("the interval is unbounded")
        return low, high

    def _whole_row(self, values: "Sequence[object]", also: "Sequence[int]" = ()) -> "Row":
        model = self.model
        used = model.columns() + list(also)
        return to_row(model.names, range(len(model.names)), values, used)

    def _predictor_row(self, values: "Sequence[object]") -> "Row":
        return to_row(self.model.names, self.model.predictors, values, self.model.predictors)

    def _terms_of(self, row: "Row") -> "list[Number]":
        terms = []
        for node in self._nodes:  # a comprehension is one more call on a Pico's short stack
            terms.append(evaluate(node, row, self._calculator))
        return terms

    def _response_at(self, row: "Row") -> Number:
        return self._combination(self._terms_of(row))

    def _slope_at(self, row: "Row", column: int) -> Number:
        return self._combination(self._slope_terms(row, column))

    def _slope_terms(self, row: "Row", column: int) -> "list[Number]":
        """Return the derivative of each term by a column."""
        return [evaluate(derivative(node, column), row, self._calculator) for node in self._nodes]
