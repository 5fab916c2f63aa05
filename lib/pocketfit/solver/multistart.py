"""Find a curve's lowest minimum, from starting values that are given or estimated."""

from pocketfit.curves.signs import standard
from pocketfit.exact.arithmetic import add, less, multiply
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number
from pocketfit.starting.starts import GIVEN, unpacked_starts

from .diagnosis import UNKNOWN, diagnosis
from .minimise import NoMinimum, minimise, untangled

if False:  # for the type checker
    from pocketfit.curves.equation import Curve
    from pocketfit.curves.problem import Minimum, Problem
    from pocketfit.data.steps import Steps
    from pocketfit.exact.errors import FitError
    from pocketfit.starting.starts import Starts

_MOST_PASSES = 600  # from a start that is given
_PASSES = 60  # from one that was estimated, and so is next to its minimum if there is one
_LEAST_PASSES = 12
_LAST_PASSES = 5  # for each start after one has diverged
_ROWS_TO_READ = 3000  # in all the passes of one descent, as far as the limits above allow
_MOST_FAILURES = 3
_AS_WELL = 6  # an sse that is higher by so many residual variances is within the 95% region
_SAMPLED = 48  # rows; a rough sse is of no fewer
# As one of these grows without limit, its curve becomes an exponential, a power or a parabola.
_HEIGHTS = {"logistic": "a", "hill": "ad", "gaussian": "a", "sine": "a"}


def best_minimum(curve: "Curve", problem: "Problem", packed: "list[int]") -> "Steps[Minimum]":
    """Return the lowest minimum from these starts. One that was given wins a tie."""
    search = _Search(curve, problem)
    starts = unpacked_starts(packed, len(curve.equation.parameter_names))
    if starts and starts[0][0] == GIVEN:
        yield from search.try_given(starts.pop(0)[1])
    yield from search.try_estimates(starts)
    return (yield from search.outcome())


class _Search:
    def __init__(self, curve: "Curve", problem: "Problem") -> None:
        self._curve, self._problem = curve, problem
        self._minima: "list[Minimum]" = []  # the best first
        self._failure: "NoMinimum | None" = None  # the one that got lowest
        self._fault: "FitError | None" = None  # of a start from which no step could be taken
        self._spare = max(problem.summary.n - len(problem.free), 1)

    def try_given(self, start: "list[Number]") -> "Steps[None]":
        problem = self._problem
        minimum = yield from self._descend(start, self._passes(_MOST_PASSES, 3), [])
        if minimum and not (self._curve.name or problem.bounds):
            minimum = yield from untangled(problem, minimum, start, _PASSES)
        self._minima += [minimum] if minimum else []

    def try_estimates(self, starts: "Starts") -> "Steps[None]":
        """Try the estimated starts in turn, until one has a minimum and the rest are far worse."""
        passes, failures, reached = self._passes(_PASSES, 1), 0, None
        margin = 1 + 1.5 * _AS_WELL / min(self._spare, _SAMPLED)
        names, curve = self._curve.equation.parameter_names, self._curve
        heights = [] if curve.fixed else [names.index(one) for one in _HEIGHTS.get(curve.name, "")]
        for rough, start in starts:
            # The rough sse heeds few fixed values, and not all bounds.
            is_ranked = not (self._curve.name and self._curve.fixed or self._curve.bounds)
            if reached is not None and is_ranked and rough > reached * margin:
                continue
            minimum = yield from self._descend(start, passes, heights)
            if minimum:
                self._add(
                    minimum, self._curve.name == "sine" and is_ranked and reached is not None
                )
                reached = rough if reached is None else reached
                continue
            passes, failures = _LAST_PASSES, failures + 1
            if failures == _MOST_FAILURES:
                break

    def outcome(self) -> "Steps[Minimum]":
        curve, problem, failure = self._curve, self._problem, self._failure
        if not self._minima:
            if failure:
                raise Undefined((yield from diagnosis(failure.descent.problem, failure)))
            if isinstance(self._fault, DomainError):
                raise Undefined("no start was found at which the curve exists: %s" % self._fault)
            raise Undefined(UNKNOWN)
        best = self._minima[0]
        if curve.name and problem.linear != problem.free and not problem.bounds:
            best = yield from self._standard(best)
        if failure and not self._is_as_good(best.point.sse, failure.descent.least):
            best.rival, best.is_local = failure.descent.point.values, True
        elif self._minima[1:] and self._is_as_good(self._minima[1].point.sse, best.point.sse):
            best.rival = self._minima[1].values
        return best

    def _passes(self, most: int, share: int) -> int:
        return max(_LEAST_PASSES, min(most, share * _ROWS_TO_READ // self._problem.summary.n))

    def _descend(
        self, start: "list[Number]", passes: int, heights: "list[int]"
    ) -> "Steps[Minimum | None]":
        problem = self._problem
        try:
            if problem.bounds:
                from pocketfit.solver.bounded import is_inside, minimise_within

                return (yield from minimise_within(problem, start, passes))
            return (yield from minimise(problem, start, passes, heights))
        except NoMinimum as error:
            failure = error
        except (DomainError, Undefined) as error:
            self._fault = self._fault or error
            return None
        if problem.equation.has_corners:
            from pocketfit.solver.corners import at_a_corner

            minimum = yield from at_a_corner(
                failure.descent.problem, failure.descent.point, _PASSES
            )
            if minimum and (not problem.bounds or is_inside(problem, minimum)):
                return minimum
        if not self._failure or less(
            multiply(failure.descent.least, Number(1001, 1000)), self._failure.descent.least
        ):
            self._failure = failure
        return None

    def _add(self, minimum: "Minimum", is_runner_up: bool) -> None:
        """Keep the best two that differ in their sse."""
        minima, sse = self._minima, minimum.point.sse
        for place, other in enumerate(minima):
            if not (self._is_lower(sse, other.point.sse) or self._is_lower(other.point.sse, sse)):
                # Of mirror images, the estimate has the positive widths and frequencies.
                pairs = zip(other.values, minimum.values)
                if any(a.num < 0 and a.text(8) == "-" + b.text(8) for a, b in pairs):
                    minima[place] = minimum
                return
        place = sum(self._is_lower(other.point.sse, sse) for other in minima)
        minima.insert(max(place, is_runner_up), minimum)
        del minima[2:]

    def _is_lower(self, a: Number, b: Number) -> bool:
        slack = multiply(self._problem.floor, Number(10**self._problem.digits))
        return less(add(multiply(a, Number(10**9 + 1, 10**9)), slack), b)

    def _is_as_good(self, sse: Number, least: Number) -> bool:
        if self._problem.summary.weighting.is_absolute:
            return less(sse, add(least, Number(_AS_WELL)))
        return not self._is_lower(
            multiply(least, Number(self._spare + _AS_WELL, self._spare)), sse
        )

    def _standard(self, minimum: "Minimum") -> "Steps[Minimum]":
        names, problem = self._curve.equation.parameter_names, self._problem
        values = standard(self._curve.name, dict(zip(names, minimum.values)), problem.fixed)
        if not values:
            return minimum
        return (yield from minimise(problem, [Number(values[name]) for name in names], _PASSES))
