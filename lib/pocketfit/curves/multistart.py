"""Find a curve's lowest minimum, from starting values that are given or estimated."""

from pocketfit.exact.arithmetic import add, less, multiply
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number

from .equation import named_equation
from .guesses import guesses
from .minimise import NoMinimum, minimise, untangled
from .problem import Minimum, Problem
from .starts import SHAPES, standard, starts

if False:  # for the type checker
    from pocketfit.data.steps import Steps
    from pocketfit.exact.errors import FitError

    from .equation import Curve

_PASSES = 600
_NAMED_PASSES = 60  # these start next to their minimum, if there is one
_LAST_PASSES = 5  # for each start after one has diverged
_MOST_FAILURES = 3


def best_minimum(curve: "Curve", problem: Problem) -> "Steps[Minimum]":
    best = None
    failures: "list[FitError]" = []
    is_scanned = curve.name in SHAPES
    passes = _NAMED_PASSES if is_scanned and not curve.start else _PASSES
    for start in (yield from _starts(curve, problem)):
        try:
            minimum = yield from minimise(problem, start, passes)
        except (DomainError, NoMinimum) as error:
            failures.append(error)
            if passes < _PASSES:
                passes = _LAST_PASSES
                if len(failures) == _MOST_FAILURES:
                    break
            continue
        if curve.start and not curve.name:
            minimum = yield from untangled(problem, minimum, start, passes)
        if not best or less(multiply(minimum.point.sse, Number(10**9 + 1, 10**9)), best.point.sse):
            best = minimum
        if is_scanned and not curve.fixed:
            break  # the starts were ranked by the same sum of squares
    if best:
        has_signs = curve.name and problem.linear != problem.free
        return (yield from _standard(curve, problem, best)) if has_signs else best
    failure = failures[0] if failures else Undefined("no minimum was found")
    if isinstance(failure, DomainError) and curve.name and not curve.start:
        raise Undefined("no minimum inside the curve's domain: %s" % failure)
    if isinstance(failure, DomainError):
        raise DomainError("the start is outside the curve's domain: %s" % failure)
    is_runaway = curve.name or "runs away" in str(failure)
    if (
        isinstance(failure, NoMinimum)
        and is_runaway
        and (yield from _is_straight(problem, failure))
    ):
        raise Undefined("%s, and a straight line fits as well" % failure)
    raise Undefined(str(failure))


def _starts(curve: "Curve", problem: Problem) -> "Steps[list[list[Number]]]":
    names, given = curve.equation.parameter_names, dict(curve.start)
    given.update(problem.fixed)
    values = [given.get(name, Number(1)) for name in names]
    unknown = [i for i in problem.free if names[i] not in given and i not in problem.linear]
    if not unknown:
        return [values]
    if curve.name in SHAPES:
        found = yield from starts(curve.name, problem)
        return [[Number(given.get(name, one.get(name))) for name in names] for one in found]
    return (yield from guesses(problem, values, unknown))


def _standard(curve: "Curve", problem: Problem, minimum: Minimum) -> "Steps[Minimum]":
    names = curve.equation.parameter_names
    values = standard(curve.name, dict(zip(names, minimum.values)), problem.fixed)
    if not values:
        return minimum
    return (yield from minimise(problem, [Number(values[name]) for name in names], _NAMED_PASSES))


def _is_straight(problem: Problem, failure: NoMinimum) -> "Steps[bool]":
    equation = problem.equation
    if len(equation.predictors) > 1 or equation.response != equation.y or problem.summary.n < 3:
        return False
    line = named_equation("linear", equation.names, equation.predictors[0], equation.y)
    straight = Problem(line, [0, 1], {}, problem.summary, problem.rows, problem.tick)
    sse = (yield from straight.at([Number(0)] * 3)).solve([0, 1])[1]
    slack = multiply(problem.floor, Number(10**problem.digits))
    return less(sse, add(multiply(failure.least, Number(1001, 1000)), slack))
