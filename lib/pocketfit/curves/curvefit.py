"""Nonlinear least squares, from a curve and its rows to the result."""

from pocketfit.exact.number import Number
from pocketfit.exact.sums import need_points
from pocketfit.formula.catalogue import MOVED_BY_ORIGIN
from pocketfit.regression.passes import ParsedRows, summed

from .problem import Minimum, Problem

if False:  # for the type checker
    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.uncertainty.weighting import Weighting

    from .equation import Curve
    from .fittedcurve import FittedCurve


def fit_curve(
    curve: "Curve", weighting: "Weighting", rows: "Rows", solutions: "dict[str, list[int]]"
) -> "Steps[FittedCurve]":
    """Fit the curve. Its minimum is taken from `solutions`, or else found and put there.

    Finding the minimum and making a result of it each have their own code. A board that has no
    room for both restarts between them.
    """
    found = None
    if "curve" not in solutions:
        from pocketfit.curves.solver import best_minimum

        problem = yield from problem_of(curve, weighting, rows)
        found = yield from best_minimum(curve, problem)
        solutions["curve"] = _packed(found)
    from pocketfit.curves.fittedcurve import FittedCurve

    if not found:
        problem = yield from problem_of(curve, weighting, rows)
        found = yield from _unpacked(problem, solutions["curve"])
    return FittedCurve(curve, problem, found)


def problem_of(curve: "Curve", weighting: "Weighting", rows: "Rows") -> "Steps[Problem]":
    """Make the first pass, which checks the rows and finds their range."""
    summary = yield from summed(curve.equation, weighting, rows)
    need_points(summary.n, len(curve.free))
    fixed = dict(curve.fixed)
    if curve.name:
        x, is_power = curve.equation.predictors[0], curve.name == "power"
        fixed["x0"] = (summary.ranges.greatest if is_power else summary.ranges.least)[x]
        moved = MOVED_BY_ORIGIN.get(curve.name)
        if moved in curve.fixed or moved in curve.start:  # that value is meant without an x0
            fixed["x0"] = Number(1 if is_power else 0)
    parsed = ParsedRows(summary, rows)
    return Problem(curve.equation, curve.free, fixed, summary, parsed.rows, parsed.tick)


def _packed(minimum: Minimum) -> "list[int]":
    packed = [minimum.drift, minimum.point.bits]
    for value in minimum.values + minimum.point.values:
        packed += (value.num, value.den)
    return packed


def _unpacked(problem: Problem, packed: "list[int]") -> "Steps[Minimum]":
    values = [Number(packed[i], packed[i + 1]) for i in range(2, len(packed), 2)]
    count = len(values) // 2
    point = yield from problem.at(values[count:], packed[1])
    return Minimum(point, values[:count], packed[0])
