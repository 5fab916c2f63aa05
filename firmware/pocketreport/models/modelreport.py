"""The report of a fitted model: its equation, its values, the verdict, and then the rest."""

from pocketfit.data.names import symbol
from pocketplot.text import wrapped
from pocketreport.figures import chi2_lines, equation_lines, figures

from .estimates import as_fitted, estimates, is_straight, is_transformed
from .labbook import equation, pattern

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence

    from pocketfit.engine.result import Result
    from pocketfit.lines.plane import Plane
    from pocketfit.regression.fitted import FittedModel
    from pocketreport.figures import Figure, Page

    from .estimates import Estimate


def model_report(result: "Result", page: "Page") -> "Iterator[str]":
    """Return the report of a model or a plane."""
    if result.plane:
        return _plane_report(result.plane, [result.spec.names[i] for i in result.spec.plane], page)
    return _fitted_report(result.model(), page)


def _fitted_report(result: "FittedModel", page: "Page") -> "Iterator[str]":
    """Yield the report. Each part is listed before it is laid out, to spare a Pico's stack."""
    yield from page.block(equation_lines(equation(result, page), page.width))
    found = estimates(result)
    if is_straight(result):
        found.reverse()
    elif is_transformed(result) and isinstance(found[0][1], str):
        found = as_fitted(result, result.terms) + [("", found[0][1], "", None)]
    yield from page.block(list(_values(found, page)))
    for warning in result.warnings():
        yield from page.block(wrapped(warning, page.width))
    yield from page.verdict(_verdict(result, page))
    yield from page.block(page.figures(list(_details(result))))


def _plane_report(plane: "Plane", names: "list[str]", page: "Page") -> "Iterator[str]":
    terms = [
        "%s %s" % (page.brief(part, 6), symbol(one)) for part, one in zip(plane.normal, names)
    ]
    text = " + ".join(terms).replace("+ -", "- ") + " = " + page.brief(plane.distance, 6)
    yield from page.block(equation_lines(text, page.width))
    values = [("normal " + name, part) for name, part in zip(names, plane.normal)]
    values += [("distance", plane.distance), ("dispersion", plane.dispersion)]
    yield from page.block(
        page.figures((name, page.spell(one, page.width)) for name, one in values)
    )


def _values(found: "list[Estimate]", page: "Page") -> "Iterator[str]":
    """Yield the estimates as one table if that fits, and else with the intervals apart."""
    rows = [_cells(estimate, page) for estimate in found]
    heading: "list[Sequence[str]]" = [("", "value", "error", "95% interval")]
    table = page.table(heading + rows) if any(len(row) == 4 for row in rows) else []
    if table:
        yield from table
        return
    pairs = [row[:3] for row in rows]
    yield from page.table([max(pairs, key=len)] + pairs)[1:] or page.figures(
        (row[0], " ".join(row[1:])) for row in pairs
    )
    intervals = [(row[0], row[3]) for row in rows if len(row) == 4]
    if intervals:
        yield "95% intervals:"
        yield from page.figures(intervals)


def _cells(estimate: "Estimate", page: "Page") -> "Sequence[str]":
    name, value, error, ends = estimate
    if isinstance(value, str):
        return name, value
    text = page.spell(value, page.width)
    if isinstance(error, str) or not ends:
        return (name, text, "fixed") if error == "fixed" else (name, text)
    return name, text, "± " + page.brief(error, 2), page.interval(*ends)


def _verdict(result: "FittedModel", page: "Page") -> "Iterable[str]":
    if result.is_absolute:
        return list(chi2_lines(result, page))
    return page.scatter(
        figures("residual sd", result.residual_sd), figures("r2", result.r2_weighted)
    )


def _details(result: "FittedModel") -> "Iterator[Figure]":
    model = result.model
    weighting = result.weighting.label(model.names)
    yield "the fit", None
    if pattern(result):
        yield "model", pattern(result)
    if result.is_absolute:
        yield "error bars", weighting
        yield from figures("r2", result.r2_weighted)
        yield from figures("residual sd", result.residual_sd)
    else:
        if weighting:
            yield "weights", weighting
        yield from figures("sse", result.sse)
    if not result.has_intercept:
        yield from figures("r2 centered", result.r2_centered)
    yield from figures("adj r2", result.adj_r2_weighted)
    yield from figures("sst", result.sst)
    yield from figures("sd y", result.sd_y)
    yield from figures("aicc", result.aicc)
    if not isinstance(model.response, int):
        yield "The fit and its figures are those of %s." % model.response_label, ""
    if result.is_absolute:
        yield "Residual sd and sd y are in error bars.", ""
    elif weighting not in ("", "relative"):
        yield "Residual sd and sd y are those of a point of weight 1.", ""
    if any(0 < value.sure < 15 for value in result.coefficients + [result.sse()]):
        yield "Digits that were lost to cancellation are left out.", ""
