"""Say why a descent found no minimum. A cause is named only where there is evidence for it."""

from pocketfit.curves.equation import named_equation
from pocketfit.curves.problem import Problem
from pocketfit.exact.arithmetic import add, less, multiply, negate, size_of, square_root
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number

from .minimise import decade, inflated

if False:  # for the type checker
    from pocketfit.data.steps import Steps

    from .minimise import NoMinimum

UNKNOWN = "no minimum was found; try starting values, or hold a parameter"
_AT_THE_EDGE = "the best fit is at the edge of the domain, with %s = %s (past it, %s); hold %s"
_STRAIGHT = ", and a straight line fits as well"
# In powers of ten: how far a parameter has moved, and its term's size relative to the data.
_FAR = 2
_VAST = 3
_TINY = -6
_NO_WORSE = Number(10**15 + 1, 10**15)


def diagnosis(problem: Problem, failure: "NoMinimum") -> "Steps[str]":
    names, free, point = problem.equation.parameter_names, problem.free, failure.descent.point
    if failure.descent.runaway is not None:
        return (yield from _runs_away(problem, failure, failure.descent.runaway))
    others = [index for index in free if index not in problem.linear]
    for index in free:
        if not point.diagonal()[free.index(index)] and (
            yield from _is_idle(problem, failure, index)
        ):
            return "no single minimum: %s has no effect on the curve" % names[index]
    runaway = None
    for index in others:
        edge = yield from _edge(problem, failure, index)
        if edge:
            return _AT_THE_EDGE % (names[index], point.values[index].text(6), edge, names[index])
        if runaway is None and (yield from _gains_further_out(problem, failure, index)):
            runaway = index
    scores = _runaway_scores(problem, failure)
    if runaway is None and max(scores) >= 0:
        runaway = free[scores.index(max(scores))]
    alike = [names[free[place]] for place in inflated(point) if point.diagonal()[place]]
    if runaway is None and len(alike) > 1:
        listed = ", ".join(alike[:-1]) + " and " + alike[-1]
        return "no single minimum: %s cannot be told apart" % listed
    if runaway is not None:
        return (yield from _runs_away(problem, failure, runaway))
    is_straight = yield from _is_straight(problem, failure.descent.least)
    return "no minimum was found" + _STRAIGHT if is_straight else UNKNOWN


def _runs_away(problem: Problem, failure: "NoMinimum", index: int) -> "Steps[str]":
    remark = _STRAIGHT if (yield from _is_straight(problem, failure.descent.least)) else ""
    return "no minimum: %s runs away%s" % (problem.equation.parameter_names[index], remark)


def _runaway_scores(problem: Problem, failure: "NoMinimum") -> "list[int]":
    """Return a score for each free parameter. From 0 up, it is diverging."""
    point, first, scores = failure.descent.point, failure.first, []
    for place, index in enumerate(problem.free, 1):
        slope, value = point.sums.total(place, place), point.values[index]
        # Its term relative to the data. A huge term cancels another, and a tiny one has vanished.
        part = (decade(multiply(slope, value, value)) - decade(problem.size)) // 2
        gone = size_of(value) - size_of(first[index])
        extreme = part - _VAST if index in problem.linear else min(_TINY - part, gone - 1)
        scores.append(max(extreme, gone - _FAR) if value.num and first[index].num else -_VAST)
    return scores


def _sse_with(problem: Problem, failure: "NoMinimum", index: int, step: Number) -> "Steps[Number]":
    """Return the sse with one parameter moved, and the linear ones solved."""
    point = yield from problem.at(problem.moved(failure.descent.point.values, {index: step}))
    return point.solve(problem.linear)[1]


def _edge(problem: Problem, failure: "NoMinimum", index: int) -> "Steps[str]":
    """Return why the curve does not exist a hundredth of the parameter's error away, or ""."""
    point, place = failure.descent.point, problem.free.index(index) + 1
    effect, value = point.sums.total(place, place), point.values[index]
    if not effect.num:
        return ""
    step = square_root(point.sse.num * effect.den, point.sse.den * effect.num * 10**4)
    most = Number(abs(value.num), 1000 * value.den)
    step = step if less(step, most) else most
    try:
        for one in (step, negate(step)):
            yield from _sse_with(problem, failure, index, one)
    except (DomainError, Undefined) as reason:
        return (
            str(reason) if isinstance(reason, DomainError) and "range" not in str(reason) else ""
        )
    return ""


def _gains_further_out(problem: Problem, failure: "NoMinimum", index: int) -> "Steps[bool]":
    """Return whether the fit is worse with the parameter far smaller, and not with it larger."""
    value = failure.descent.point.values[index]
    least = add(multiply(failure.descent.least, _NO_WORSE), _slack(problem))
    try:
        if less(
            least, (yield from _sse_with(problem, failure, index, multiply(value, Number(1, 4))))
        ):
            return False
        return less(
            least,
            (yield from _sse_with(problem, failure, index, multiply(value, Number(-999, 1000)))),
        )
    except (DomainError, Undefined):
        return False


def _is_idle(problem: Problem, failure: "NoMinimum", index: int) -> "Steps[bool]":
    """Return whether a parameter has no effect even near 0, where no exponential has died out."""
    values = [Number(1 + k, 10**12) for k in range(len(failure.first))]
    try:
        return not (yield from problem.at(values)).diagonal()[problem.free.index(index)]
    except DomainError:
        return False


def _is_straight(problem: Problem, least: Number) -> "Steps[bool]":
    """Return whether the curve has become a straight line, and fits just as that does."""
    equation = problem.equation
    if len(equation.predictors) > 1 or equation.response != equation.y or problem.summary.n < 3:
        return False
    line = named_equation("linear", equation.names, equation.predictors[0], equation.y)
    straight = Problem(line, [0, 1], {}, problem.summary, problem.rows, problem.tick)
    sse = (yield from straight.at([Number(0)] * 3)).solve([0, 1])[1]
    is_no_better = less(sse, add(multiply(least, Number(1001, 1000)), _slack(problem)))
    near = add(multiply(sse, Number(11, 10)), multiply(problem.size, Number(1, 10**6)))
    return is_no_better and less(least, near)


def _slack(problem: Problem) -> Number:
    """Return an sse that is as good as 0."""
    return multiply(problem.floor, Number(10**problem.digits))
