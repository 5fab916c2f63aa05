"""Minimise a sum of squares from a start.

Levenberg-Marquardt steps get near the minimum. Newton's method then gains many digits a pass. If
it does not converge, or the Hessian is not positive definite, there is no minimum.
"""

from pocketfit.curves.gauss import GaussElimination
from pocketfit.curves.problem import Minimum
from pocketfit.exact.arithmetic import add, divide, less, multiply, size_of, square_root, subtract
from pocketfit.exact.errors import DomainError, Undefined
from pocketfit.exact.number import Number, magnitude

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.curves.problem import Point, Problem
    from pocketfit.data.steps import Steps


# The damping is 2 ** level, times the largest diagonal entry seen so far.
_FIRST_LEVEL = -8
_LEAST_LEVEL = -100
_MOST_LEVEL = 80
_NEIGHBOURHOODS = (4, 8, 14)  # digits of the sse to settle before each Newton attempt
_NEWTON_PASSES = 12
# The size of a step is log10 of the sse that it gains. The first two are relative to the sse.
_LAST_STEP = -38
_REMAINDER = -42
_QUICK = -6  # a step relative to the one before
_SETTLED = -16  # a parameter's squared rounding error, relative to its square
_SINGULAR = 20  # log10 of a variance inflation factor
_TALL = 10  # times the range of y; a lower height is never taken to run away
_RUNAWAY_STEP = 2  # times the height


class Descent:
    """Levenberg-Marquardt descent, in which the linear parameters are solved exactly.

    `point` is the best so far, and `least` is its sse with the best linear parameters. `heights`
    are parameters in the unit of y. If one of them runs away, it becomes `runaway`.
    """

    runaway: "int | None" = None

    def __init__(self, problem: "Problem", passes: int, heights: "Sequence[int]") -> None:
        self.problem = problem
        self._heights = heights
        self._passes = passes  # that are left
        self._level = _FIRST_LEVEL
        self._scales = [0] * len(problem.free)
        self._bits = 0  # of the scales

    def start_at(self, values: "list[Number]") -> "Steps[None]":
        point = yield from self.problem.at(values)
        yield from self._accept(point, *point.solve(self.problem.linear))

    def run(self, digits: int) -> "Steps[bool]":
        """Step until the predicted gain is under 10 ** -digits of the sse; return False if not."""
        problem = self.problem
        while less(problem.floor, self.least):
            steps, promised = self.point.solve(problem.free)
            if self._finds_runaway(steps):
                return False
            if less(multiply(subtract(self.least, promised), Number(10**digits)), self.least):
                break
            if not (yield from self._step()):
                return False
        return True

    def leap(self) -> "Steps[Point]":
        """Take one undamped step. Near a minimum, that saves Newton's method several passes."""
        problem, point = self.problem, self.point
        steps, promised = point.solve(problem.free)
        if not less(problem.floor, subtract(point.sse, promised)):
            return point
        trial = yield from problem.at(problem.moved(point.values, steps))
        return trial if less(trial.sse, point.sse) else point

    def shake(self) -> "Steps[None]":
        """Move every parameter a little, even uphill, to leave a saddle point."""
        point, steps = self.point, {}
        for place, index in enumerate(self.problem.free, 1):
            own = point.sums.products[place][place]
            steps[index] = square_root(point.sums.products[-1][-1], own * (9 + place) ** 2)
        try:
            point = yield from self.problem.at(self.problem.moved(point.values, steps))
        except DomainError:
            return
        yield from self._accept(point, *point.solve(self.problem.linear))
        yield from self._step()

    def _finds_runaway(self, steps: "dict[int, Number]") -> bool:
        """Return whether these undamped steps show that a height has no finite best value.

        To first order, a step larger than the height h takes 1 / h below 0.
        """
        ranges, y = self.problem.summary.ranges, self.problem.equation.y
        span = subtract(ranges.greatest[y], ranges.least[y])
        for index in self._heights:
            height = self.point.values[index]
            is_tall = less(multiply(span, Number(_TALL)), Number(abs(height.num), height.den))
            if is_tall and less(Number(_RUNAWAY_STEP), divide(steps[index], height)):
                self.runaway = index
                return True
        return False

    def _step(self) -> "Steps[bool]":
        """Take one damped step. Return whether the sse fell."""
        problem, point, level = self.problem, self.point, self._level
        while self._passes > 0 and level < _MOST_LEVEL:
            self._passes -= 1
            damping = [(scale << level - _LEAST_LEVEL) >> -_LEAST_LEVEL for scale in self._scales]
            steps, promised = point.solve(problem.free, damping)
            try:
                trial = yield from problem.at(problem.moved(point.values, steps))
                steps, least = trial.solve(problem.linear)
            except (DomainError, Undefined):
                least = self.least
            if less(least, self.least):
                gained, hoped = subtract(self.least, least), subtract(self.least, promised)
                is_as_hoped = less(hoped, multiply(gained, Number(3, 2)))
                self._level = max(level - 3, _LEAST_LEVEL) if is_as_hoped else level
                yield from self._accept(trial, steps, least)
                return True
            level += 2 + (level - self._level) // 2
        return False

    def _accept(self, point: "Point", steps: "dict[int, Number]", least: Number) -> "Steps[None]":
        problem = self.problem
        # The derivatives depend on the linear parameters, so a large change needs a new pass.
        if less(multiply(least, Number(9, 8)), point.sse) and less(problem.floor, point.sse):
            point = yield from problem.at(problem.moved(point.values, steps))
            least = point.solve(problem.linear)[1]
        self.point, self.least = point, least
        self._scales = [
            0 if index in problem.linear else max(own, (scale << 2 * point.bits) >> 2 * self._bits)
            for index, own, scale in zip(problem.free, point.diagonal(), self._scales)
        ]
        self._bits = point.bits


class NoMinimum(Undefined):
    """The fit did not converge. It went from the values `first` to where `descent` is."""

    descent: Descent
    first: "list[Number]"


def minimise(
    problem: "Problem", start: "list[Number]", passes: int, heights: "Sequence[int]" = ()
) -> "Steps[Minimum]":
    """Descend to a minimum. Give up early if one of the `heights` runs away."""
    descent = Descent(problem, passes, heights)
    yield from descent.start_at(start)
    first = descent.point.values
    for digits in _NEIGHBOURHOODS:
        is_near = yield from descent.run(digits)
        if descent.runaway is not None:
            break
        try:
            minimum = yield from _newton(problem, descent)
        except (DomainError, Undefined):
            minimum = None
        if minimum and _is_determined(problem, minimum, first):
            return minimum
        if not is_near:
            break
        point = descent.point
        if digits == _NEIGHBOURHOODS[1] and all(point.diagonal()) and not inflated(point):
            yield from descent.shake()
    error = NoMinimum("no minimum was found")
    error.descent, error.first = descent, first
    raise error


def untangled(
    problem: "Problem", minimum: Minimum, start: "list[Number]", passes: int
) -> "Steps[Minimum]":
    """Restore the starting order of like terms, such as two peaks, if they have swapped."""
    others = [index for index in problem.free if index not in problem.linear]
    for i, j in [(i, j) for i in others for j in others if less(start[i], start[j])]:
        values = minimum.values[:]
        if less(values[j], values[i]):
            values[i], values[j] = values[j], values[i]
            try:
                least = (yield from problem.at(values)).solve(problem.linear)[1]
                excess = subtract(least, minimum.point.sse)
                if decade(excess) <= max(decade(least) + _SETTLED, decade(problem.floor) + 4):
                    minimum = yield from minimise(problem, values, passes)
            except (DomainError, NoMinimum):
                pass  # they are not alike
    return minimum


def _newton(problem: "Problem", descent: Descent) -> "Steps[Minimum | None]":
    point = yield from descent.leap()
    floor, start = decade(problem.floor), point.sse
    curvature = previous = None
    for _ in range(_NEWTON_PASSES):
        if not all(point.diagonal()):
            return None
        curvature = curvature or (yield from _curvature(problem, point))
        step = _newton_step(problem, point, curvature)
        if not step:
            return None
        values, size = step
        if size <= floor:
            return Minimum(point, values, floor)
        if previous is not None:
            aim, drift = decade(point.sse), 2 * size - previous + 2
            if size <= aim + _LAST_STEP and drift <= aim + _REMAINDER:
                return Minimum(point, values, max(drift, floor))
            if size >= previous:
                return None
            if size > previous + _QUICK:
                curvature = None
        previous = size
        point = yield from problem.at(values, point.bits)
        if less(multiply(add(start, problem.floor), Number(2)), point.sse):
            return None
    return None


def _newton_step(
    problem: "Problem", point: "Point", curvature: "list[list[int]]"
) -> "tuple[list[Number], int] | None":
    """Return the new values and the step's size, or None if the Hessian is not positive."""
    sums = point.shortened(curvature + point.sums.products[-1:])
    steps, solved = point.steps(sums, problem.free)
    if not solved.is_positive():
        return None
    squares = sums.total(len(curvature), len(curvature))
    gain = squares.num * solved.denominator - solved.results[-1]
    size = decade(Number(gain, solved.denominator * squares.den))
    return problem.moved(point.values, steps), size


def _curvature(problem: "Problem", point: "Point") -> "Steps[list[list[int]]]":
    """Return half the Hessian of the sse, in the layout of the point's products."""
    products = [line[:] for line in point.sums.products[:-1]]
    for place, index in enumerate(problem.free, 1):
        if index in problem.linear or not less(problem.floor, point.sse):
            continue
        # A finite difference whose step changes the curve in half of the working digits.
        size = decade(divide(problem.size, point.sums.total(place, place))) // 2
        nudge = _power_of_ten(size - problem.digits // 2)
        values = point.values[:]
        values[index] = add(values[index], nudge)
        nudged = (yield from problem.at(values, point.bits, gradient=True)).sums.products[-1]
        for other in range(1, len(products)):
            change = point.sums.products[-1][other] - nudged[other]
            products[max(place, other)][min(place, other)] = change * nudge.den // nudge.num
    return products


def _is_determined(problem: "Problem", minimum: Minimum, first: "list[Number]") -> bool:
    """Return False if a parameter has diverged so far that rounding hides its effect."""
    point = minimum.point
    for place, (index, inflation) in enumerate(zip(problem.free, _inflations(point)), 1):
        error = minimum.drift + inflation - decade(point.sums.total(place, place))
        sizes = [2 * size_of(one) for one in (minimum.values[index], first[index]) if one.num]
        if inflation > problem.digits or (
            index not in problem.linear and error > max(sizes or [0]) + _SETTLED
        ):
            return False
    return True


def inflated(point: "Point") -> "list[int]":
    return [place for place, inflation in enumerate(_inflations(point)) if inflation > _SINGULAR]


def _inflations(point: "Point") -> "list[int]":
    sums, places = point.ridged(), list(range(1, len(point.diagonal()) + 1))
    solved = GaussElimination(sums, places + [len(places) + 1], [""] * len(places))
    inverses = [solved.quadratic([int(j == k) for j in places]) for k in places]
    return [magnitude(inverses[k - 1] * sums.products[k][k], solved.denominator) for k in places]


def decade(value: Number) -> int:
    return magnitude(value.num, value.den) if value.num else -9999


def _power_of_ten(power: int) -> Number:
    return Number(10 ** max(power, 0), 10 ** max(-power, 0))
