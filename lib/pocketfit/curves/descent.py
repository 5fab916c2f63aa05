"""Levenberg and Marquardt's descent, with the linear parameters solved for at each step."""

from pocketfit.exact.arithmetic import less, multiply, subtract
from pocketfit.exact.decimals import square_root
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number
from pocketfit.formula.errors import DomainError

if False:  # for the type checker
    from .problem import Point, Problem

# The damping is a power of two, times the most that the diagonal has been.
_FIRST_LEVEL = -8
_LEAST_LEVEL = -100
_MOST_LEVEL = 80


class Descent:
    """`point` is the best so far; `least` is its sum of squares with the best linear values."""

    def __init__(self, problem: "Problem", start: "list[Number]", passes: int) -> None:
        self._problem = problem
        self._passes = passes  # that are left
        self._level = _FIRST_LEVEL
        self._scales = [0] * len(problem.free)
        self._bits = 0  # of the scales
        point = problem.at(start)
        self._accept(point, *point.solve(problem.linear))

    def run(self, digits: int) -> bool:
        """Go on until a step promises under a 10 ** digits part. Say whether that came about."""
        problem = self._problem
        while less(problem.floor, self.least):
            gain = subtract(self.least, self.point.solve(problem.free)[1])
            if less(multiply(gain, Number(10**digits)), self.least):
                break
            if not self._step():
                return False
        return True

    def leap(self) -> "Point":
        """An undamped step. Near a minimum it saves Newton's method more than its one pass."""
        problem, point = self._problem, self.point
        if not less(problem.floor, point.sse):
            return point
        trial = problem.at(problem.moved(point.values, point.solve(problem.free)[0]))
        return trial if less(trial.sse, point.sse) else point

    def shake(self) -> None:
        """Move every parameter by a little, though that be uphill."""
        point, steps = self.point, {}
        for place, index in enumerate(self._problem.free, 1):
            own = point.sums.products[place][place]
            steps[index] = square_root(point.sums.products[-1][-1], own * (9 + place) ** 2)
        try:
            point = self._problem.at(self._problem.moved(point.values, steps))
        except DomainError:
            return
        self._accept(point, *point.solve(self._problem.linear))
        self._step()

    def _step(self) -> bool:
        """Say whether a lower point was found."""
        problem, point, level = self._problem, self.point, self._level
        while self._passes > 0 and level < _MOST_LEVEL:
            self._passes -= 1
            damping = [(scale << level - _LEAST_LEVEL) >> -_LEAST_LEVEL for scale in self._scales]
            steps, promised = point.solve(problem.free, damping)
            try:
                trial = problem.at(problem.moved(point.values, steps))
                steps, least = trial.solve(problem.linear)
            except (DomainError, Undefined):
                least = self.least
            if less(least, self.least):
                gained, hoped = subtract(self.least, least), subtract(self.least, promised)
                is_as_hoped = less(hoped, multiply(gained, Number(3, 2)))
                self._level = max(level - 3, _LEAST_LEVEL) if is_as_hoped else level
                self._accept(trial, steps, least)
                return True
            level += 2 + (level - self._level) // 2
        return False

    def _accept(self, point: "Point", steps: "dict[int, Number]", least: Number) -> None:
        problem = self._problem
        # The slopes depend on the linear parameters, which matters if those have far to go.
        if less(multiply(least, Number(9, 8)), point.sse) and less(problem.floor, point.sse):
            point = problem.at(problem.moved(point.values, steps))
            least = point.solve(problem.linear)[1]
        self.point, self.least = point, least
        self._scales = [
            0 if index in problem.linear else max(own, (scale << 2 * point.bits) >> 2 * self._bits)
            for index, own, scale in zip(problem.free, point.diagonal(), self._scales)
        ]
        self._bits = point.bits
