"""From a FitSpec and Rows to a Result. This is the only place that chooses a method.

Each method's code is imported when it is first used, and before its model is parsed: parsing
fragments a small heap, and loading code needs large free blocks.
"""

from pocketfit.exact.errors import DomainError, FitError, Undefined

from .cache import FitCache
from .criteria import CRITERIA, ERROR_BARS
from .result import FittedLine, Lines, Result
from .spec import CURVE, LINES, PLANE

if False:  # for the type checker
    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.lines.plane import Plane
    from pocketfit.regression.fitted import FittedModel

    from .spec import FitSpec


def solve(spec: "FitSpec", rows: "Rows", cache: "FitCache | None" = None) -> "Steps[Result]":
    """Fit the rows. It is a long job: step it, or hand it to `finish`."""
    cache = cache or FitCache()
    if spec.kind == PLANE:
        result = Result(spec, rows.using(spec.plane))
        result.plane = _plane(rows.picking(spec.plane), len(spec.plane))
        return result
    if spec.skip_bad and (spec.kind != LINES or spec.predicts or spec.has_error_bars):
        from pocketfit.regression.passes import usable_rows

        rows = yield from usable_rows(spec.model(), spec.weighting(), rows)
    if spec.kind == LINES:
        bars = [sigma for sigma in spec.sigmas() if isinstance(sigma, int)]
        return (yield from _lines(spec, rows.using(list(spec.pair()) + bars), cache))
    from pocketfit.regression.passes import within_domain

    fitted = yield from (_curve if spec.kind == CURVE else _linear_model)(spec, rows, cache)
    result = Result(spec, within_domain(fitted.model, spec.weighting(), rows))
    result.fitted = _with_neighbours(fitted, result.rows)
    return result


def _lines(spec: "FitSpec", rows: "Rows", cache: FitCache) -> "Steps[Result]":
    """Fit each criterion that is wanted. One that has no line does not stop the others."""
    result, fit, ratio = Result(spec, rows), cache.line_sums(rows, spec.pair()), spec.ratio or 1
    each = [
        FittedLine(one, i, fit, ratio) for i, one in enumerate(CRITERIA) if one.is_wanted(spec)
    ]
    result.lines = lines = Lines(fit, spec.ratio, each)
    for line in each:
        criterion = line.criterion
        try:
            if criterion.fit:
                line.found, line.model = yield from criterion.fit(spec, rows, cache.solutions)
            else:
                line.found = fit.statistics().line(criterion.key, ratio)
        except (DomainError, Undefined) as reason:
            line.found = reason
        if criterion.option == ERROR_BARS:
            lines.main = line
    if isinstance(lines.main.found, FitError) and spec.has_error_bars:
        result.fitted = lines.main.found
    elif lines.main.model:
        result.fitted = _with_neighbours(lines.main.model, rows)
    elif spec.predicts:
        try:
            result.fitted = yield from _linear_model(spec, rows, cache)
        except Undefined as reason:
            result.fitted = reason
    return result


def _with_neighbours(fitted: "FittedModel", rows: "Rows") -> "FittedModel":
    """Let a fit with weights or error bars from a column find those of a new point."""
    if fitted.weighting.columns:
        from pocketfit.regression.neighbours import neighbours_among

        fitted.neighbours = neighbours_among(fitted.model, fitted.weighting, rows)
    return fitted


def _linear_model(spec: "FitSpec", rows: "Rows", cache: FitCache) -> "Steps[FittedModel]":
    from pocketfit.regression.passes import summed
    from pocketfit.regression.refinement import solved

    sums = cache.model_sums
    if not (sums and sums.ranges.is_tight):
        sums = yield from summed(spec.model(), spec.weighting(), rows)
    cache.model_sums, fitted = yield from solved(sums, rows)
    return fitted


def _curve(spec: "FitSpec", rows: "Rows", cache: FitCache) -> "Steps[FittedModel]":
    """Find starting values, then the minimum, then make the result. The cache keeps the first two.

    Each of the three has its own code. A board with no room for all restarts between them.
    """
    from pocketfit.curves.problem import problem_of

    problem = minimum = None
    if "starts" not in cache.solutions:
        from pocketfit.solver.starts import packed_starts

        problem = yield from problem_of(spec.curve(), spec.weighting(), rows)
        cache.solutions["starts"] = yield from packed_starts(spec.curve(), problem)
    if "curve" not in cache.solutions:
        from pocketfit.solver.multistart import best_minimum

        problem = problem or (yield from problem_of(spec.curve(), spec.weighting(), rows))
        minimum = yield from best_minimum(spec.curve(), problem, cache.solutions["starts"])
        cache.solutions["curve"] = minimum.packed()
    from pocketfit.curves.fittedcurve import FittedCurve

    if not (problem and minimum):
        problem = yield from problem_of(spec.curve(), spec.weighting(), rows)
        minimum = yield from problem.unpacked(cache.solutions["curve"])
    return FittedCurve(spec.curve(), problem, minimum)


def _plane(rows: "Rows", dimensions: int) -> "Plane":
    from pocketfit.lines.plane import PlaneFit

    fit = PlaneFit(dimensions)
    for row in rows:
        fit.add(*row)
    return fit.solve()
