"""Find x from y with a fitted model: calibration, and the limits of detection."""

from pocketfit.exact.arithmetic import Rounded, divide, multiply, size_of, subtract
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.expression import columns_in, evaluate
from pocketfit.formula.inverse import solutions
from pocketfit.uncertainty.calibration import Calibration

if False:  # for the type checker
    from typing import Any

    from pocketfit.uncertainty.calibration import Budget

_NOT_REACHED = "the model does not reach that y"
_LEAST_STEPS = 32  # of a scan
_MOST_STEPS = 512


class InversePrediction:
    """It is a part of the FittedModel `fit`, and shares that class's private methods."""

    def __init__(self, fit: "Any") -> None:
        model = fit.model
        if len(model.predictors) != 1 or set(columns_in(model.response)) != {model.y}:
            raise Undefined("x from y needs a model in one column")
        self._fit, self._x, self._calculator = fit, model.predictors[0], fit._calculator

    def calibrate(self, y: Number, readings: int, weight: object, sigma: object) -> Calibration:
        fit, x, (response, found) = self._fit, self._x, self._solutions(y, None)

        def budget() -> "Budget":
            row, unit = {x: found[0]}, fit._unit_variance()
            try:
                slope, factor = fit._slope_at(row, x), fit._variance_factor(fit._terms_of(row))
                scatter = fit._scatter(row, response, y, weight, sigma)
                tilt = fit._variance_factor(fit._slope_terms(row, x))
            except DomainError as error:
                raise Undefined("the fit has no slope there (%s)" % error)
            variances = multiply(unit, factor), multiply(unit, scatter), multiply(unit, tilt)
            return (slope,) + variances + (fit.quantile(),)

        return Calibration(found, (fit.ranges.least[x], fit.ranges.greatest[x]), readings, budget)

    def x_near(self, y: Number, near: Number) -> Number:
        """Return an x that gives this y: the nearest to `near`, or the first found from there."""
        found = self._solutions(y, near)[1]
        return min(found, key=lambda x: self._calculator.abs(subtract(x, near)))

    def detection_limits(self) -> "tuple[Number, Number]":
        """Return 3.3 and 10 times the scatter of a reading at x = 0, over the slope there.

        If a rule such as 1/x^2 gives no weight at 0, the scatter is that of the nearest standard.
        """
        fit, x = self._fit, self._x
        zero, weight = {x: Number(0)}, None
        try:
            slope, response = fit._slope_at(zero, x), fit._combination(fit._terms_of(zero))
            if fit.weighted_rows and not self.has_weight_at_zero():
                weight = fit._usual_weight(zero, by_rule=False)
            scatter = fit._scatter(zero, response, None, weight, None)
        except DomainError:
            raise Undefined("the fit has no slope at x = 0")
        if not slope.num:
            raise Undefined("the fit is level at x = 0")
        variance = divide(multiply(fit._unit_variance(), scatter), multiply(slope, slope))
        limit = self._calculator.root(variance)
        return multiply(Number(33, 10), limit), multiply(Number(10), limit)

    def has_weight_at_zero(self) -> bool:
        """Return False if a rule, such as 1/x^2, gives no weight at x = 0."""
        try:
            if self._fit.weighting.text:
                self._fit.weight_at(0)
        except Undefined:
            return False
        return True

    def _solutions(self, y: Number, near: "Number | None") -> "tuple[Number, list[Number]]":
        """Return the response that this y gives, and the values of x at which the model has it."""
        model = self._fit.model
        try:
            response = evaluate(model.response, {model.y: y}, self._calculator)
            return response, self._inverted(response) or self._scanned(response, near)
        except DomainError as error:
            raise Undefined("%s (%s)" % (_NOT_REACHED, error))

    def _inverted(self, response: Number) -> "list[Number]":
        """Solve a model of one term for x exactly. Return nothing if that cannot be done."""
        fit, model = self._fit, self._fit.model
        if len(fit._nodes) - model.intercept != 1:
            return []
        if not fit.coefficients[-1].num:
            raise Undefined("the slope is 0")
        if model.intercept:
            response = subtract(response, fit.coefficients[0])
        term = divide(response, fit.coefficients[-1])
        try:
            return solutions(model.terms[0], term, fit.ranges.middle(self._x), self._calculator)
        except Undefined:
            return []

    def _scanned(self, response: Number, near: "Number | None") -> "list[Number]":
        """Search for each x inside the data that gives the response, or else for the nearest.

        With `near`, search outward from there for one, which is much quicker.
        """
        from pocketfit.uncertainty.roots import root_near, roots

        fit, x, one = self._fit, self._x, 1 << self._fit._bits

        def fixed(value: Number) -> int:
            return value.num * one // value.den

        def excess(place: int) -> int:
            return fixed(fit._response_at({x: Number(place, one)})) - fixed(response)

        least, greatest = fixed(fit.ranges.least[x]), fixed(fit.ranges.greatest[x])
        steps = max(_LEAST_STEPS, min(4 * fit.n, _MOST_STEPS))
        nudge = (greatest - least >> 30) + 1
        found: "list[Number]" = []
        if greatest == least:
            places = []
        elif near is None:
            places = roots(excess, least, greatest, steps)
        else:
            places = root_near(excess, fixed(near), (greatest - least) // steps + 1)
        for root in places:
            # The error of x is the fit's error over its slope, so a plateau gives no root.
            miss = fit._combination(fit._terms_of({x: Number(root, one)}), response)
            rise = excess(root + nudge) - excess(root)
            if miss.num or not miss.exact:
                noise = size_of(miss) + 1 if miss.num else getattr(miss, "noise", 0)
                noise -= magnitude(rise, nudge)
                if rise and noise < magnitude(greatest - least, one) - 6:
                    found.append(Rounded(root, one, noise))
            elif rise:
                found.append(Number(root, one))
        if not found:
            raise Undefined(_NOT_REACHED)
        return found
