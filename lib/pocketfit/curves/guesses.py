"""Starting values for a typed equation, by a seeded random search."""

from pocketfit.exact.arithmetic import add, divide, less, multiply, negate, size_of, subtract
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number

from .minimise import Descent
from .problem import Problem
from .sample import scattered

if False:  # for the type checker
    from pocketfit.data.steps import Steps

    Ranked = list[tuple[Number, list[Number]]]

_ROWS = 24
_THROWS = 50  # for each parameter that has no start
_KEPT = 8
_PASSES = 25
_HOPELESS = 400  # decades of sse above the data; solving such a draw would only fill the heap
_FACTORS = ("0.1", "0.2", "0.3", "0.5", "1", "1.5", "2", "3", "5", "7", "10", "14", "20")


def guesses(
    problem: Problem, values: "list[Number]", unknown: "list[int]"
) -> "Steps[list[list[Number]]]":
    """Draw values on the scale of the data, and refine the best on a sample of the rows."""
    rows = list(scattered(problem, _ROWS + 2 * len(problem.free)))

    def read() -> "list[dict[int, Number]]":
        problem.tick()
        return rows

    few = Problem(
        problem.equation, problem.free, problem.fixed, problem.summary, read, problem.tick
    )
    dice = _Dice(problem)
    thrown: "Ranked" = []
    for _ in range(_THROWS * min(len(unknown), _KEPT)):
        try:
            point = yield from few.at(values)
            if size_of(point.sse) - size_of(problem.size) < _HOPELESS:
                _rank(thrown, point.solve(few.linear)[1], values)
        except (DomainError, Undefined):
            pass  # the curve does not exist there
        values = [dice.throw() if index in unknown else one for index, one in enumerate(values)]
    followed: "Ranked" = []
    for _, start in thrown:
        descent = Descent(few, _PASSES)
        yield from descent.start_at(start)
        yield from descent.run(3)
        _rank(followed, descent.least, descent.point.values)
    return [values for _, values in followed[:3]] or [values]


def _rank(ranked: "Ranked", sse: Number, values: "list[Number]") -> None:
    """Insert the values by their sse. To displace earlier ones, they must be 0.1% better."""
    margin = multiply(sse, Number(1001, 1000))
    ranked.insert(sum(not less(margin, other) for other, _ in ranked), (sse, values))
    del ranked[_KEPT:]


class _Dice:
    """A random generator that gives the same values on every board."""

    def __init__(self, problem: Problem) -> None:
        self._ranges = problem.summary.ranges
        self._columns = problem.equation.predictors
        self._state = 1

    def throw(self) -> Number:
        """Return a random position among the x, width, rate or plain number."""
        column = self._columns[self._roll(len(self._columns))]
        least = self._ranges.least[column]
        span = subtract(self._ranges.greatest[column], least)
        kind, factor = self._roll(6), Number(_FACTORS[self._roll(len(_FACTORS))])
        if kind == 0:
            return add(least, multiply(span, Number(self._roll(17), 16)))
        if kind == 1:
            return multiply(span, factor, Number(1, 5))
        size = divide(factor, span) if kind < 4 and span.num else factor
        return size if self._roll(3) else negate(size)

    def _roll(self, sides: int) -> int:
        self._state = self._state * 48271 % 2147483647
        return self._state % sides
