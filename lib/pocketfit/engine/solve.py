"""From a FitSpec and Rows to a Result. This is the only place that chooses a method.

Each method's code is imported when it is first used, and before its model is parsed: parsing
fragments a small heap, and loading code needs large free blocks.
"""

from pocketfit.exact.errors import FitError, Undefined

from .cache import FitCache
from .result import Result
from .spec import CURVE, LINEAR, LINES, PLANE, FitSpec

if False:  # for the type checker
    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.lines.linefit import LineFit
    from pocketfit.lines.plane import Plane
    from pocketfit.regression.fitted import FittedModel

    from .fittedlines import Lines


def solve(spec: FitSpec, rows: "Rows", cache: "FitCache | None" = None) -> "Steps[Result]":
    """Fit the rows. It is a long job: step it, or hand it to `finish`."""
    known, source = cache or FitCache(), rows
    if spec.preparation and spec.preparation.is_needed():
        rows = spec.preparation.checked(rows, spec.columns(), spec.least_points(), spec.skip_bad)
        yield
    needs_model = spec.kind in (LINEAR, CURVE) or spec.predicts or spec.has_error_bars
    if spec.skip_bad and needs_model and spec.kind != PLANE:
        from pocketfit.regression.passes import usable_rows

        rows = yield from usable_rows(spec.model(), spec.weighting(), rows)
    if spec.kind == PLANE:
        result = Result(spec, rows.using(spec.plane))
        result.plane = _plane(rows.picking(spec.plane), len(spec.plane))
        result.n = result.plane.n
    elif spec.kind == LINES:
        result = yield from _lines(spec, rows.using(spec.columns()), known)
    else:
        from pocketfit.regression.passes import within_domain

        fitted = yield from (_curve if spec.kind == CURVE else _linear_model)(spec, rows, known)
        result = Result(spec, within_domain(fitted.model, spec.weighting(), rows))
        result.fitted, result.n = _with_weighted_rows(fitted, rows), fitted.n
    result.source = source.using(spec.columns())
    result.line_sums = lambda: _line_sums(spec, rows.using(spec.columns()), known, True)
    return result


def _line_sums(spec: FitSpec, rows: "Rows", cache: FitCache, needs_range: bool) -> "LineFit":
    """Return the sums of x and y. Once an extreme point is removed, their range takes a pass."""
    if needs_range and cache.line_fit and not cache.line_fit.extremes():
        cache.line_fit = None
    fit, pair = cache.line_sums(rows, spec.axes()), spec.axes()
    if not (spec.preparation and any(column in spec.preparation.noises for column in pair)):
        return fit
    from pocketfit.lines.rounded import RoundedFit

    noises = [spec.preparation.noises.get(column) for column in pair]
    return RoundedFit(fit, noises, [spec.names[column] for column in pair])


def _lines(spec: FitSpec, rows: "Rows", cache: FitCache) -> "Steps[Result]":
    """Fit the straight lines, and if it is needed make a model of the one that predicts."""
    from pocketfit.engine.fittedlines import fit_lines

    result, fit = Result(spec, rows), _line_sums(spec, rows, cache, False)
    lines = yield from fit_lines(spec, rows, fit, cache)
    result.lines, result.n = lines, fit.n
    if isinstance(lines.main.found, FitError) and (spec.has_error_bars or spec.line):
        result.fitted = lines.main.found
    elif lines.main.model:
        result.fitted = _with_weighted_rows(lines.main.model, rows)
    elif spec.predicts:
        try:
            result.fitted = yield from _model_of_line(spec, lines, rows, cache)
        except Undefined as reason:
            result.fitted = reason
    return result


def _model_of_line(
    spec: FitSpec, lines: "Lines", rows: "Rows", cache: FitCache
) -> "Steps[FittedModel]":
    """Return the main line as a model that predicts. Such a line takes no error bars."""
    plain = FitSpec(spec.names, x=spec.pair()[0], y=spec.pair()[1])
    fitted = yield from _linear_model(plain, rows, cache)
    if lines.main is lines.each[0] or not cache.model_sums:
        return fitted
    from pocketfit.lines.linemodel import LineModel

    return LineModel(cache.model_sums, lines.main.line(), lambda: lines.main.errors()[0])


def _with_weighted_rows(fitted: "FittedModel", rows: "Rows") -> "FittedModel":
    """Let a fit with weights or error bars from a column find those of a new point."""
    if fitted.weighting.columns:
        from pocketfit.regression.passes import with_weights

        model, weighting = fitted.model, fitted.weighting
        fitted.weighted_rows = lambda: with_weights(model, weighting, rows)
    return fitted


def _linear_model(spec: FitSpec, rows: "Rows", cache: FitCache) -> "Steps[FittedModel]":
    from pocketfit.regression.passes import summed
    from pocketfit.regression.refinement import solved

    sums = cache.model_sums
    if not (sums and sums.ranges.is_tight):
        sums = yield from summed(spec.model(), spec.weighting(), rows)
    cache.model_sums, fitted = yield from solved(sums, rows)
    return fitted


def _curve(spec: FitSpec, rows: "Rows", cache: FitCache) -> "Steps[FittedModel]":
    """Find starting values, then the minimum, then make the result. The cache keeps the first two.

    Each of the three has its own code. A board with no room for all restarts between them.
    """
    from pocketfit.curves.problem import problem_of

    problem = minimum = None
    if "starts" not in cache.solutions:
        from pocketfit.starting.starts import packed_starts

        problem = yield from problem_of(spec.curve(), spec.weighting(), rows)
        cache.solutions["starts"] = yield from packed_starts(spec.curve(), problem)
    if "curve" not in cache.solutions:
        from pocketfit.solver.multistart import best_minimum

        problem = problem or (yield from problem_of(spec.curve(), spec.weighting(), rows))
        minimum = yield from best_minimum(spec.curve(), problem, cache.solutions["starts"])
        cache.solutions["curve"] = minimum.packed()
        cache.solutions["starts"] = []  # no longer needed, so their memory is freed
    from pocketfit.curves.fittedcurve import FittedCurve

    if not (problem and minimum):
        problem = yield from problem_of(spec.curve(), spec.weighting(), rows, is_read_once=True)
        minimum = yield from problem.unpacked(cache.solutions["curve"])
    return FittedCurve(spec.curve(), problem, minimum)


def _plane(rows: "Rows", dimensions: int) -> "Plane":
    from pocketfit.lines.plane import PlaneFit

    fit = PlaneFit(dimensions)
    for row in rows:
        fit.add(*row)
    return fit.solve()
