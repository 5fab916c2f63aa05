"""A fit in a few lines of text, for `print`, a REPL or a notebook."""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

from .estimates import estimates
from .labbook import equation
from .numberformat import NumberFormat

if False:  # for the type checker
    from pocketfit.engine.derivedresults import Derived
    from pocketfit.engine.result import Result
    from pocketfit.regression.fitted import FittedModel

_STYLE = NumberFormat(99, lambda value, _: value.text(6), None)


def summary(result: "Result") -> "list[str]":
    """Return the equation, each value with its error, how well it fits, and what was done."""
    fitted = result.model()
    lines = [equation(fitted, _STYLE)]
    if result.lines:
        lines[0] += "  (%s)" % result.lines.main.criterion.name
    values = [estimate[:3] for estimate in estimates(fitted)]
    values = values[::-1] if fitted.is_straight() else values
    values += [_estimate(one) for one in result.derived()]
    width = max(len(name) for name, _, _ in values)
    for name, value, error in values:
        lines.append(name + " " * (width + 2 - len(name)) + _with_error(value, error))
    return lines + ["    ".join(_goodness(fitted))] + fitted.warnings() + _steps_taken(result)


def _estimate(derived: "Derived") -> "tuple[str, Number | str, Number | str]":
    if derived.fault:
        return derived.name, str(derived.fault), ""
    try:
        return derived.name, derived.value(), derived.error()
    except Undefined as reason:
        return derived.name, derived.value(), str(reason)


def _with_error(value: "Number | str", error: "Number | str") -> str:
    """Format an estimate. Text says why its value or its error is missing."""
    if isinstance(value, str):
        return value
    if isinstance(error, str):
        return "%s (%s)" % (value.text(6), error)
    return _STYLE.with_error(value, error)


def _goodness(fitted: "FittedModel") -> "list[str]":
    figures = ["n %d" % fitted.n]
    try:
        if fitted.is_absolute:
            figures += ["chi2 " + _STYLE.brief(fitted.chi2(), 3), "dof %d" % fitted.dof()]
            figures.append("p " + _STYLE.brief(fitted.p_value(), 2))
        else:
            figures.append("residual sd " + _STYLE.brief(fitted.residual_sd(), 3))
            figures.append("r2 " + _STYLE.share(fitted.r2_weighted()))
    except Undefined:
        pass  # there are too few points, as the values' own lines say
    return figures


def _steps_taken(result: "Result") -> "list[str]":
    fitted, preparation = result.model(), result.spec.preparation
    weights = "" if fitted.is_absolute else fitted.weighting.label(result.spec.names)
    lines = ["weights: " + weights] if weights else []
    if preparation and preparation.left_out_count:
        lines.append("left out: " + preparation.left_out_text())
    return lines + list(result.rows.left_out.notices())
