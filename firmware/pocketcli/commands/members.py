"""The members of the JSON object that `fit --json` prints. Programs rely on these keys."""

from pocketcli.console.output import attempt, several
from pocketfit.curves.fittedcurve import FittedCurve
from pocketfit.engine.criteria import ERROR_BARS
from pocketfit.exact.errors import FitError, Undefined, Vertical

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.data.rows import Rows
    from pocketfit.engine.result import FittedLine, Lines, Result
    from pocketfit.regression.fitted import FittedModel

_STATISTICS = ("sse", "sst", "sd_y", "residual_sd", "r2", "r2_weighted", "adj_r2", "aicc")
_CHI2 = ("chi2", "dof", "p_value")


def fit_members(call: "Call", result: "Result") -> "Members":
    spec, plane = result.spec, result.plane
    if plane:
        values = plane.normal, plane.distance, plane.dispersion
        figures = tuple(zip(("normal", "distance", "dispersion"), values))
        names = [spec.names[column] for column in spec.plane]
        return ("n", plane.n), ("columns", names), ("plane", figures)
    if result.lines:
        return _lines_members(result.lines, [spec.names[column] for column in spec.pair()])
    fitted = result.model()
    used = sorted(set(fitted.model.columns() + fitted.weighting.columns))
    weights = call.text("weights") or ("relative" if call.has("relative") else "none")
    members: "Members" = (
        ("columns", [spec.names[column] for column in used]),
        ("weights", "sigma" if fitted.is_absolute else weights),
        ("n", fitted.n),
    )
    members += (
        _curve_members(fitted) if isinstance(fitted, FittedCurve) else _terms_members(fitted)
    )
    keys = _STATISTICS if fitted.has_intercept else _STATISTICS + ("r2_centered",)
    return members + _figures(fitted, keys + _CHI2 if fitted.is_absolute else keys)


def residual_members(fitted: "FittedModel", rows: "Rows") -> "Iterator[Members]":
    for row in rows:
        members: "Members" = (
            ("line", rows.line),
            ("fitted", fitted.fitted(*row)),
            ("residual", fitted.residual(*row)),
        )
        if fitted.is_absolute:
            members += (("residual_in_sigmas", fitted.residual_in_sigmas(*row)),)
        yield members


def _figures(fitted: "FittedModel", keys: "tuple[str, ...]") -> "Members":
    """Return the figures with these keys. Each key is also the name of a method."""
    return tuple((key, attempt(getattr(fitted, key))) for key in keys)


def _curve_members(curve: FittedCurve) -> "Members":
    names = curve.parameter_names
    return (
        ("equation", curve.model.equation),
        ("parameters", tuple((one, attempt(curve.parameter, one)) for one in names)),
        ("parameter_errors", tuple((one, attempt(curve.parameter_error, one)) for one in names)),
        ("intervals", tuple((one, several(2, curve.parameter_interval, one)) for one in names)),
        ("fixed", [name for name in names if name not in curve.terms]),
        ("warnings", curve.warnings()),
    )


def _terms_members(fitted: "FittedModel") -> "Members":
    count = len(fitted.terms)
    errors, intervals = several(count, fitted.std_errors), several(count, fitted.intervals)
    members: "Members" = (
        ("formula", fitted.model.formula()),
        ("terms", fitted.terms),
        ("coefficients", fitted.coefficients),
        ("std_errors", errors),
        ("intervals", [ends if isinstance(ends, Undefined) else list(ends) for ends in intervals]),
    )
    if fitted.model.equation:
        members += (
            ("equation", fitted.model.equation),
            ("parameters", tuple(zip("ab", several(2, fitted.parameters)))),
            ("parameter_errors", tuple(zip("ab", several(2, fitted.parameter_errors)))),
        )
    elif fitted.is_absolute:
        members += (("parameter_errors", tuple(zip(fitted.terms, errors))),)
    return members


def _lines_members(lines: "Lines", names: "list[str]") -> "Members":
    stats = lines.fit.statistics()
    axes = [
        tuple(zip(("column", "mean", "min", "max"), values))
        for values in zip(names, stats.mean(), stats.minimum(), stats.maximum())
    ]
    return (
        ("n", lines.fit.n),
        ("x", axes[0]),
        ("y", axes[1]),
        ("moments", tuple(zip(("xx", "xy", "yy"), stats.moments()))),
        ("r", attempt(stats.r)),
        ("r2", attempt(stats.r2)),
        ("lines", tuple((one.criterion.key, _line_members(lines, one)) for one in lines.each)),
    )


def _line_members(lines: "Lines", line: "FittedLine") -> "Members":
    found, criterion = line.found, line.criterion
    stats, ratio = lines.fit.statistics(), lines.ratio or 1
    x = found.x if isinstance(found, Vertical) or not isinstance(found, FitError) else None
    if x is not None:
        found = Undefined("the line is vertical")
    values = (found, found) if isinstance(found, FitError) else (found.slope, found.intercept)
    members: "Members" = tuple(zip(("slope", "intercept"), values))
    members += () if x is None else (("x", x),)
    if criterion.key == "y_on_x":
        members += (("residual_variance", attempt(stats.residual_variance)),)
    if not criterion.fit or line.model:
        members += tuple(zip(("slope_error", "intercept_error"), several(2, line.errors)))
    if criterion.key == "orthogonal":
        members += (
            ("direction", attempt(lambda: list(stats.direction(ratio)))),
            ("normal", attempt(lambda: list(stats.normal(ratio)))),
            ("distance", attempt(stats.distance, ratio)),
            ("dispersion", attempt(stats.dispersion, ratio)),
        )
    if line.model and line.model.is_absolute:
        members += _figures(line.model, _CHI2)
    elif criterion.option == ERROR_BARS:
        members += tuple((key, found) for key in ("slope_error", "intercept_error") + _CHI2)
    return members
