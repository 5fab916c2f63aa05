"""A fitted model or curve, read from y to x."""

from pocketfit.exact.arithmetic import Rounded, divide, multiply, size_of, subtract, to_number
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.formula.errors import DomainError
from pocketfit.formula.expression import columns_in, evaluate
from pocketfit.uncertainty.calibration import Calibration

if False:  # for the type checker
    from pocketfit.uncertainty.calibration import Budget

    from .fitted import FittedModel

_NOT_REACHED = "the model does not reach that y"
_LEAST_STEPS = 32  # of a scan
_MOST_STEPS = 512


def calibration(
    fit: "FittedModel", y: object, readings: int, weight: object, sigma: object
) -> Calibration:
    model = fit.model
    if len(model.predictors) != 1 or set(columns_in(model.response)) != {model.y}:
        raise Undefined("x from y needs a model in one column")
    x, reading = model.predictors[0], to_number(y)
    try:
        response = evaluate(model.response, {model.y: reading}, fit._calculator)
        found = _inverted(fit, response) or _scanned(fit, response)
    except DomainError as error:
        raise Undefined("%s (%s)" % (_NOT_REACHED, error))

    def budget() -> "Budget":
        row, unit = {x: found[0]}, fit._unit_variance()
        try:
            slope, factor = fit._slope_at(row, x), fit._variance_factor(fit._terms_of(row))
            scatter = fit._scatter(response, reading, weight, sigma)
        except DomainError as error:
            raise Undefined("the fit has no slope there (%s)" % error)
        return slope, multiply(unit, factor), multiply(unit, scatter), fit.quantile()

    return Calibration(found, (fit.ranges.least[x], fit.ranges.greatest[x]), readings, budget)


def _inverted(fit: "FittedModel", response: Number) -> "list[Number]":
    """One term can often be turned round, which is exact. Otherwise this gives nothing."""
    model = fit.model
    if len(fit._nodes) - model.intercept != 1:
        return []
    from pocketfit.formula.inversion import solutions

    if not fit.coefficients[-1].num:
        raise Undefined("the slope is 0")
    if model.intercept:
        response = subtract(response, fit.coefficients[0])
    term, middle = divide(response, fit.coefficients[-1]), fit.ranges.middle(model.predictors[0])
    try:
        return solutions(model.terms[0], term, middle, fit._calculator)
    except Undefined:
        return []


def _scanned(fit: "FittedModel", response: Number) -> "list[Number]":
    """Those inside the data, or else the nearest."""
    from pocketfit.formula.roots import roots

    x, one = fit.model.predictors[0], 1 << fit._bits

    def fixed(value: Number) -> int:
        return value.num * one // value.den

    def excess(place: int) -> int:
        return fixed(fit._response_at({x: Number(place, one)})) - fixed(response)

    least, greatest = fixed(fit.ranges.least[x]), fixed(fit.ranges.greatest[x])
    steps = max(_LEAST_STEPS, min(4 * fit.n, _MOST_STEPS))
    nudge = (greatest - least >> 30) + 1
    found = []  # type: list[Number]
    for root in roots(excess, least, greatest, steps) if greatest > least else ():
        # x is as sure as the fit there, over its slope. On a plateau it is not sure at all.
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
