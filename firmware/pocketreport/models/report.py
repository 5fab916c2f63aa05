"""The figures of a fitted model."""

from pocketfit.exact.errors import Undefined

from .figures import figures

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    from pocketfit.curves.fitted import FittedCurve
    from pocketfit.linear.fitted import FittedModel
    from pocketfit.lines.plane import Plane

    from .figures import Figure


def fit_figures(result: "Any", weighting: str) -> "Iterator[Figure]":
    is_curve = hasattr(result, "parameter_names")
    return (_curve_figures if is_curve else _model_figures)(result, weighting)


def _model_figures(result: "FittedModel", weighting: str) -> "Iterator[Figure]":
    model = result.model
    if model.equation:
        yield model.equation, None
        values = list(figures("a,b", result.parameters))
        errors = list(figures("  std error,  std error", result.parameter_errors))
        for index in range(not model.intercept, 2):
            yield from (values[index], errors[index])
    # Where y is not transformed, a and b are the coefficients.
    if not (model.equation and isinstance(model.response, int)):
        yield "least squares in " * bool(model.equation) + model.formula(), None
        for index, term in enumerate(result.terms):
            yield term, result.coefficients[index]
            yield from figures("  std error", result.std_error, index)
    yield from _statistics(result, weighting)
    try:
        intervals = result.intervals()
    except Undefined as reason:
        yield str(reason), ""
        return
    for term, (low, high) in zip(result.terms, intervals):
        yield term + " from", low
        yield "  to", high


def _curve_figures(result: "FittedCurve", weighting: str) -> "Iterator[Figure]":
    yield result.model.equation, None
    estimated = []
    for name in result.parameter_names:
        try:
            yield name, result.parameter(name)
        except Undefined as reason:
            yield str(reason), ""
            continue
        if name in result.terms:
            estimated.append(name)
            yield from figures("  std error", result.parameter_error, name)
        else:
            yield "  fixed", ""
    yield from _statistics(result, weighting)
    for name in estimated:
        yield from figures(name + " from,  to", result.parameter_interval, name)


def _statistics(result: "FittedModel", weighting: str) -> "Iterator[Figure]":
    if result.is_absolute:
        from .scatter import chi2_figures

        yield "error bars", None
        yield "sigma", weighting
        yield from chi2_figures(result)
    yield "statistics", None
    yield "n", str(result.n)
    if weighting and not result.is_absolute:
        yield "weights", weighting
    yield from figures("r2", result.r2)
    yield from figures("residual sd", result.residual_sd)
    yield from figures("sse", result.sse)
    if not result.has_intercept:
        yield from figures("r2 centered", result.r2_centered)
    yield from figures("adj r2", result.adj_r2)
    yield from figures("sst", result.sst)
    yield from figures("sd y", result.sd_y)
    yield from figures("aicc", result.aicc)
    if result.is_absolute:
        yield "residual sd and sd y are in sigmas", ""
    elif weighting not in ("", "relative"):
        yield "residual sd and sd y are those of a point of weight 1", ""
    if any(0 < getattr(value, "sure", 0) < 15 for value in result.coefficients + [result.sse()]):
        yield "digits lost to cancellation are left out", ""
    yield "95% intervals", None


def plane_figures(plane: "Plane", names: "list[str]", n: int) -> "Iterator[Figure]":
    yield "orthogonal plane", None
    for name, part in zip(names, plane.normal):
        yield "normal " + name, part
    yield "distance", plane.distance
    yield "dispersion", plane.dispersion
    yield "n", str(n)
