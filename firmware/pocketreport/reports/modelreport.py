"""The report of a fitted model: its equation, its values, the verdict, and then the rest."""

from pocketfit.engine.spec import LINEAR
from pocketfit.printing.estimates import AT_BOUND, FIXED, as_fitted, estimates, is_transformed
from pocketfit.printing.labbook import equation, pattern
from pocketplot.text import wrapped
from pocketreport.figures import equation_lines, figures
from pocketreport.remarks import chi2_lines, count_figures, steps_taken

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence

    from pocketfit.engine.result import Result
    from pocketfit.printing.estimates import Estimate
    from pocketfit.regression.fitted import FittedModel
    from pocketreport.figures import Figure, Page


def model_report(result: "Result", page: "Page") -> "Iterator[str]":
    """Yield the report. Each part is listed before it is laid out, to spare a Pico's stack."""
    fitted = result.model()
    yield from page.block(equation_lines(equation(fitted, page), page.width))
    found = estimates(fitted)
    if fitted.is_straight():
        found.reverse()
    elif is_transformed(fitted) and isinstance(found[0][1], str):
        found = as_fitted(fitted, fitted.terms) + [("", found[0][1], "", None)]
    yield from page.block(list(_values(found, page)))
    for warning in fitted.warnings():
        yield from page.block(wrapped(warning, page.width))
    counts, stats = count_figures(result), None
    if result.spec.kind == LINEAR and len(fitted.model.predictors) == 1:
        from pocketreport.points import headline, point_figures, x_intercept

        # The plain sums say nothing of a weighted fit.
        stats = None if fitted.weighting.label(fitted.model.names) else result.statistics()
    if stats and fitted.is_straight():
        counts += headline(stats, page)
    yield from page.block(page.packed(counts))
    if fitted.is_straight() and fitted.has_intercept:
        yield from page.indented(page.figures(list(x_intercept(fitted.x_intercept, page))))
    yield from page.verdict(_verdict(fitted, page))
    yield from page.block(page.figures(steps_taken(result)))
    yield from page.block(page.figures(list(_details(fitted, bool(stats)))))
    if stats:
        means = [] if fitted.is_straight() else list(figures("mean x,mean y", stats.mean))
        yield from page.block(page.figures(list(point_figures(stats, page)) + means))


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
    text = page.beside(value, error)
    if isinstance(error, str) or not ends:
        return (name, text, str(error)) if error in (FIXED, AT_BOUND) else (name, text)
    return name, text, "± " + page.brief(error, 2), page.interval(*ends)


def _verdict(result: "FittedModel", page: "Page") -> "Iterable[str]":
    if result.is_absolute:
        return list(chi2_lines(result, page))
    return page.scatter(
        figures("residual sd", result.residual_sd), figures("r2", result.r2_weighted)
    )


def _details(result: "FittedModel", has_points: bool) -> "Iterator[Figure]":
    model = result.model
    weighting = result.weighting.label(model.names)
    yield "the fit", None
    if pattern(result):
        yield "model", pattern(result)
    if result.is_absolute:
        yield from figures("r2", result.r2_weighted)
        yield from figures("residual sd", result.residual_sd)
    else:
        yield from figures("sse", result.sse)
    if not result.has_intercept:
        yield from figures("r2 centered", result.r2_centered)
    yield from figures("adj r2", result.adj_r2_weighted)
    yield from figures("sst", result.sst)
    if not (has_points and isinstance(model.response, int)):  # else it is the sample sd of y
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
