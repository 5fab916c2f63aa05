"""Minimise within bounds, by the active set method.

A parameter that a descent presses against its bound is held there, and the others go on. At their
minimum it is freed again if the sse would fall as it moves inward.
"""

from pocketfit.curves.problem import Minimum, Problem
from pocketfit.exact.arithmetic import add, divide, less, multiply
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number

from .diagnosis import UNKNOWN
from .minimise import decade, minimise

if False:  # for the type checker
    from pocketfit.curves.problem import Point
    from pocketfit.data.steps import Steps

_NEGLIGIBLE = Number(1, 10**32)  # a gain, relative to the sse


def minimise_within(problem: Problem, start: "list[Number]", passes: int) -> "Steps[Minimum]":
    """Return the minimum that the start leads to. Its point has only the parameters left free."""
    try:
        minimum = yield from minimise(problem, start, passes)
        if is_inside(problem, minimum):
            return minimum
    except (DomainError, Undefined):
        pass  # a bound may be just what it lacks
    values, held = _clipped(problem, start), []  # type: tuple[list[Number], list[int]]
    for _ in range(4 * len(problem.bounds) + 2):
        part = _Fenced(problem, held)
        try:
            if part.free:
                minimum = yield from minimise(part, values, 2 * passes)
            else:
                minimum = Minimum((yield from part.at(values)), values, decade(problem.floor))
        except _Pressed as pressed:
            values, held = pressed.args[0], held + pressed.args[1]
            continue
        finally:
            part.is_watching = False  # a failure's diagnosis goes on to use it
        values = minimum.values
        point = yield from problem.at(values)
        pulled = [index for index in held if _pulls_inward(problem, point, index)]
        landed = [
            i for i in part.free if i in problem.bounds and problem.bounds[i].side(values[i])
        ]
        if not (pulled or landed):
            return minimum
        held = [index for index in held if index not in pulled[:1]] + landed
    raise Undefined(UNKNOWN)


def is_inside(problem: Problem, minimum: Minimum) -> bool:
    """Return whether each parameter that was left free is clear of its bounds."""
    bounded = [index for index in minimum.point.free if index in problem.bounds]
    return not any(problem.bounds[index].side(minimum.values[index]) for index in bounded)


class _Pressed(Exception):
    """Its arguments are the best values so far, and the parameters that press on a bound there."""


class _Fenced(Problem):
    """A problem whose steps stop at the bounds. A bounded parameter is not solved as linear."""

    is_watching = True

    def __init__(self, whole: Problem, held: "list[int]") -> None:
        free = [index for index in whole.free if index not in held]
        super().__init__(whole.equation, free, whole.fixed, whole.summary, whole.rows, whole.tick)
        self.bounds = {index: whole.bounds[index] for index in free if index in whole.bounds}
        self.linear = whole.equation.linear_among([i for i in free if i not in self.bounds])
        self._least: "Number | None" = None

    def moved(self, values: "list[Number]", steps: "dict[int, Number]") -> "list[Number]":
        return _clipped(self, super().moved(values, steps))

    def at(self, values: "list[Number]", bits: int = 0, gradient: bool = False) -> "Steps[Point]":
        point = yield from super().at(values, bits, gradient)
        if gradient or not self.is_watching or (self._least and less(self._least, point.sse)):
            return point
        self._least = point.sse
        ends = [index for index, bound in self.bounds.items() if bound.side(values[index])]
        pressing = [index for index in ends if not _pulls_inward(self, point, index)]
        if pressing:
            raise _Pressed(values, sorted(pressing))
        return point


def _clipped(problem: Problem, values: "list[Number]") -> "list[Number]":
    bounds = problem.bounds
    return [bounds[i].clipped(value) if i in bounds else value for i, value in enumerate(values)]


def _pulls_inward(problem: Problem, point: "Point", index: int) -> bool:
    """Return whether the sse falls, by more than rounding, as a parameter leaves its bound."""
    place = point.free.index(index) + 1
    pull, effect = point.sums.total(len(point.free) + 1, place), point.sums.total(place, place)
    if pull.num * problem.bounds[index].side(point.values[index]) >= 0:
        return False
    least = add(problem.floor, multiply(point.sse, _NEGLIGIBLE))
    return less(least, divide(multiply(pull, pull), effect))
