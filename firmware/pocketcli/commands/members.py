"""The members of the JSON object that `fit --json` prints. Programs rely on these keys."""

from pocketcli.console.output import attempt, several
from pocketfit.curves.fittedcurve import FittedCurve
from pocketfit.engine.criteria import ERROR_BARS
from pocketfit.exact.errors import FitError, Undefined, Vertical
from pocketreport.residuals import Residual

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketcli.console.arguments import Call
    from pocketcli.console.output import Members
    from pocketfit.engine.derivedresults import Derived
    from pocketfit.engine.fittedlines import FittedLine, Lines
    from pocketfit.engine.result import Result
    from pocketfit.regression.fitted import FittedModel

_STATISTICS = ("sse", "sst", "sd_y", "residual_sd", "r2", "r2_weighted", "adj_r2", "aicc")
_X_INTERCEPT = ("x_intercept", "x_intercept_error")
_OF_A_ROW = ("x", "y", "fitted", "residual", "residual_y", "x_from_y")
_CHI2 = ("chi2", "dof", "p_value")


def fit_members(call: "Call", result: "Result") -> "Members":
    members = _main_members(call, result)
    if call.has("line"):
        members += (("line", result.spec.line),)
    if call.has("where exclude"):
        members += (("left_out", result.left_out()),)
    derived = tuple((one.name, _derived_members(one)) for one in result.derived())
    return members + ((("derived", derived),) if derived else ())


def _derived_members(derived: "Derived") -> "Members":
    values = attempt(derived.value), attempt(derived.error), several(2, derived.interval)
    return tuple(zip(("value", "error", "interval"), values))


def _main_members(call: "Call", result: "Result") -> "Members":
    spec, plane = result.spec, result.plane
    if plane:
        values = plane.normal, plane.distance, plane.dispersion, plane.rms_distance
        figures = tuple(zip(("normal", "distance", "dispersion", "rms_distance"), values))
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
    if fitted.is_straight() and fitted.has_intercept:
        members += tuple(zip(_X_INTERCEPT, several(2, fitted.x_intercept)))
    keys = _STATISTICS if fitted.has_intercept else _STATISTICS + ("r2_centered",)
    return members + _figures(fitted, keys + _CHI2 if fitted.is_absolute else keys)


def residual_members(result: "Result") -> "Iterator[Members]":
    rows = result.rows
    for cells in rows:
        members: "Members" = (("line", rows.line), ("row", rows.number))
        if result.plane:
            point = [cells[column] for column in result.spec.plane]
            yield members + (("residual", result.plane.residual(*point)),)
            continue
        row = Residual(result.model(), cells)
        members += tuple((key, getattr(row, key)) for key in _OF_A_ROW)
        yield members + (() if row.in_sigmas is None else (("residual_in_sigmas", row.in_sigmas),))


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
        ("fixed", [name for name in names if name not in curve.terms + curve.at_bounds]),
        ("at_bounds", curve.at_bounds),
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
        tuple(zip(("column", "mean", "min", "max", "sample_sd", "population_sd"), values))
        for values in zip(
            names,
            stats.mean(),
            stats.minimum(),
            stats.maximum(),
            stats.sample_sd(),
            stats.population_sd(),
        )
    ]
    return (
        ("n", lines.fit.n),
        ("x", axes[0]),
        ("y", axes[1]),
        ("moments", tuple(zip(("xx", "xy", "yy"), stats.moments()))),
        ("sums", tuple(zip(("x", "y", "xx", "xy", "yy"), stats.sums()))),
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
    members += tuple(zip(_X_INTERCEPT, several(2, line.x_intercept)))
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
