"""Find a minimum that lies on a corner of abs, min or max, where Newton's method cannot.

There one row is exactly at the corner. That fixes one parameter in terms of the others, and in
those the curve is smooth.
"""

from pocketfit.curves.equation import Equation, degree
from pocketfit.curves.problem import Minimum, Problem
from pocketfit.curves.tape import Tape
from pocketfit.curves.trees import substituted
from pocketfit.exact.arithmetic import less, multiply, negate, square_root
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.expression import parts_of

from .minimise import decade, minimise

if False:  # for the type checker
    from pocketfit.curves.problem import Point
    from pocketfit.curves.trees import Tree
    from pocketfit.data.steps import Steps

_MINUS = Number(-1)


def at_a_corner(problem: Problem, point: "Point", passes: int) -> "Steps[Minimum | None]":
    """Return the minimum on the corner that is nearest to the point, if there is one."""
    equation, first = problem.equation, len(problem.equation.names)
    nearest = _nearest_corner(problem, point)
    yield
    if not nearest:
        return None
    gap, index = nearest
    level, slope = [substituted(gap, {first + index: Number(value)}) for value in (0, 1)]
    solution = ("quotient", level, ("add", level, ("multiply", _MINUS, slope)))
    curve = ("", substituted(equation.curve, {first + index: solution}))
    smooth = Equation(equation.names, ("", equation.response), curve, equation.parameter_names)
    free = [other for other in problem.free if other != index]
    try:
        values, drift = point.values[:], decade(problem.floor)
        if free:
            reduced = Problem(smooth, free, {}, problem.summary, problem.rows, problem.tick)
            found = yield from minimise(reduced, values, passes)
            values, drift = found.values, found.drift
        tape = Tape(solution, point.bits, first, values, [])
        values[index] = problem.short(Number(tape.run({})[0], 1 << point.bits))
        corner = yield from problem.at(values, point.bits)
        own = corner.sums.total(problem.free.index(index) + 1, problem.free.index(index) + 1)
        if not own.num or less(multiply(point.sse, Number(1001, 1000)), corner.sse):
            return None
        nudge = square_root(corner.sse.num * own.den, corner.sse.den * own.num * 10**16)
        for step in (nudge, negate(nudge)):
            if less((yield from problem.at(problem.moved(values, {index: step}))).sse, corner.sse):
                return None
    except (DomainError, Undefined):
        return None
    return Minimum(corner, values, drift, True)


def _nearest_corner(problem: Problem, point: "Point") -> "tuple[Tree, int] | None":
    """Return what is 0 at that corner, with its row put in, and a parameter that solves that."""
    first, nearest, least = len(problem.equation.names), None, Number(0)
    for part in parts_of(problem.equation.curve):
        if not isinstance(part, tuple) or part[0] not in ("abs", "min", "max"):
            continue
        gap = part[1] if part[0] == "abs" else ("add", part[1], ("multiply", _MINUS, part[2]))
        linear = [index for index in problem.free if degree(gap, [first + index]) == 1]
        tape = Tape(gap, point.bits, first, point.values, linear)
        for row in problem.rows():
            value, slopes = tape.run(row)
            for index, own in zip(problem.free, point.diagonal()):
                if own and slopes.get(index):
                    cost = Number(value * value * own, slopes[index] ** 2)  # in sse, to get there
                    if not nearest or less(cost, least):
                        nearest, least = (substituted(gap, row), index), cost
    return nearest
