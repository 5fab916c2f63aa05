"""A model's estimates: each parameter with its name, error and interval."""

from pocketfit.exact.arithmetic import multiply, to_decimal, with_digits
from pocketfit.exact.errors import Undefined
from pocketfit.uncertainty.distributions import around

if False:  # for the type checker
    from collections.abc import Sequence
    from typing import TypeGuard

    from pocketfit.curves.fittedcurve import FittedCurve
    from pocketfit.exact.number import Number
    from pocketfit.regression.fitted import FittedModel

    # A name, a value, its error and its interval. Text says why one of them is missing.
    Estimate = tuple[str, Number | str, Number | str, tuple[Number, Number] | None]


FIXED, AT_BOUND = "fixed", "at its bound"  # in place of an error


def is_curve(result: "FittedModel") -> "TypeGuard[FittedCurve]":
    """Return whether the fit is nonlinear. With isinstance, a line would load the curves' code."""
    return hasattr(result, "parameter_names")


def is_transformed(result: "FittedModel") -> bool:
    """Return whether this is a named model whose a and b are not its coefficients."""
    model = result.model
    return bool(model.equation) and not (is_curve(result) or isinstance(model.response, int))


def estimates(result: "FittedModel") -> "list[Estimate]":
    if is_transformed(result):
        return _of_a_and_b(result)
    if not is_curve(result):
        if result.is_straight():
            return as_fitted(result, result.terms[:-1] + ["slope"])
        return as_fitted(result, "ab" if result.model.equation else result.terms)
    found: "list[Estimate]" = []
    for name in result.parameter_names:
        value, ends = None, None
        error: "Number | str" = AT_BOUND if name in result.at_bounds else FIXED
        try:
            value = result.parameter(name)
            if name in result.terms:
                error, ends = result.parameter_error(name), result.parameter_interval(name)
        except Undefined as reason:
            error = str(reason)
        found.append((name, str(error), "", None) if value is None else (name, value, error, ends))
    return found


def as_fitted(result: "FittedModel", names: "Sequence[str]") -> "list[Estimate]":
    try:
        return _with_intervals(names, result.coefficients, result.std_errors(), result.quantile())
    except Undefined as reason:
        return [
            (name, value, str(reason), None) for name, value in zip(names, result.coefficients)
        ]


def _of_a_and_b(result: "FittedModel") -> "list[Estimate]":
    """Return the estimates of a and b. Their errors and intervals are to first order."""
    values: "Sequence[Number]" = ()
    try:
        values = result.parameters()
        errors, t = result.parameter_errors(), result.quantile()
    except Undefined as reason:
        why = str(reason)
        return [(name, values[i] if values else why, why, None) for i, name in enumerate("ab")]
    return _with_intervals("ab", values, errors, t)


def _with_intervals(
    names: "Sequence[str]", values: "Sequence[Number]", errors: "list[Number]", t: "Number"
) -> "list[Estimate]":
    ends = [around(short(v, 45), multiply(e, e), t) for v, e in zip(values, errors)]
    return list(zip(names, values, errors, ends))


def short(value: "Number", digits: int) -> "Number":
    """Round to so many digits. An exact solution can have thousands, which fill a small heap."""
    if value.den < 10**digits:
        return value
    near = to_decimal(value.num, value.den, digits + 2)
    if not near.num:
        return near
    # A quotient keeps its dividend's memory on MicroPython. Adding copies it.
    return with_digits(near.num + 0, near.den, min(digits, value.sure or digits))
