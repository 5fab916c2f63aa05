"""The best minimum of a curve, from the starts that were given or can be found."""

from pocketfit.exact.arithmetic import add, less, multiply
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number

from .equation import named_equation
from .guesses import guesses
from .minimise import NoMinimum, minimise, untangled
from .problem import Minimum, Problem
from .starts import standard, starts

if False:  # for the type checker
    from collections.abc import Iterable

    from pocketfit.exact.errors import FitError  # noqa: F401  # for a type comment

    from .curvefit import CurveFit

_PASSES = 600
_NAMED_PASSES = 60  # these start next to their minimum, if there is one
_LAST_PASSES = 5  # for each further start, which most likely runs away too
_MOST_FAILURES = 3


def best_minimum(fit: "CurveFit", problem: Problem) -> Minimum:
    best = None
    failures = []  # type: list[FitError]
    passes = _NAMED_PASSES if fit.name and not fit.start else _PASSES
    for start in _starts(fit, problem):
        try:
            minimum = minimise(problem, start, passes)
        except (DomainError, NoMinimum) as error:
            failures.append(error)
            if passes < _PASSES:
                passes = _LAST_PASSES
                if len(failures) == _MOST_FAILURES:
                    break
            continue
        if fit.start and not fit.name:
            minimum = untangled(problem, minimum, start, passes)
        if not best or less(multiply(minimum.point.sse, Number(10**9 + 1, 10**9)), best.point.sse):
            best = minimum
        if fit.name and len(fit.fixed) == 1:
            break  # with x0 alone fixed, the starts were ranked by the same sum of squares
    if best:
        has_signs = fit.name and problem.linear != problem.free
        return _standard(fit, problem, best) if has_signs else best
    failure = failures[0] if failures else Undefined("no minimum was found")
    if isinstance(failure, DomainError) and fit.name and not fit.start:
        raise Undefined("no minimum inside the curve's domain: %s" % failure)
    if isinstance(failure, DomainError):
        raise DomainError("the start is outside the curve's domain: %s" % failure)
    is_runaway = fit.name or "runs away" in str(failure)
    if isinstance(failure, NoMinimum) and is_runaway and _is_straight(problem, failure):
        raise Undefined("%s, and a straight line fits as well" % failure)
    raise Undefined(str(failure))


def _starts(fit: "CurveFit", problem: Problem) -> "Iterable[list[Number]]":
    names, given = fit.equation.parameter_names, dict(fit.start)
    given.update(fit.fixed)
    values = [given.get(name, Number(1)) for name in names]
    unknown = [i for i in problem.free if names[i] not in given and i not in problem.linear]
    if not unknown:
        return [values]
    if fit.name:
        found = starts(fit.name, problem, fit.fixed)
        return [[Number(given.get(name, one.get(name))) for name in names] for one in found]
    return guesses(problem, values, unknown)


def _standard(fit: "CurveFit", problem: Problem, minimum: Minimum) -> Minimum:
    names = fit.equation.parameter_names
    values = standard(fit.name, dict(zip(names, minimum.values)), fit.fixed)
    if not values:
        return minimum
    return minimise(problem, [Number(values[name]) for name in names], _NAMED_PASSES)


def _is_straight(problem: Problem, failure: NoMinimum) -> bool:
    equation = problem.equation
    if len(equation.predictors) > 1 or equation.response != equation.y or problem.survey.n < 3:
        return False
    line = named_equation("linear", equation.names, equation.predictors[0], equation.y)
    straight = Problem(line, [0, 1], problem.survey, problem.rows, problem.tick)
    sse = straight.at([Number(0)] * 3).solve([0, 1])[1]
    slack = multiply(problem.floor, Number(10**problem.digits))
    return less(sse, add(multiply(failure.least, Number(1001, 1000)), slack))
