"""A small sample of the points, as floats on a unit scale, for finding starting values."""

from array import array

from pocketfit.exact.arithmetic import add, divide, less, multiply, subtract
from pocketfit.exact.errors import Undefined
from pocketfit.exact.fixedpoint import log_ratio
from pocketfit.exact.number import Number

if False:  # for the type checker
    from collections.abc import Iterator

    from pocketfit.curves.problem import Problem
    from pocketfit.formula.expression import Row

MOST_POINTS = 128
LOG_OF_ZERO = -1e4
_LOG_BITS = 80
_FLOAT_ONE = 1 << 100
_PRIME = 4294967291


class Sample:
    """Points (u, v) with weights that sum to 1: x or ln x = left + width*u, y = level + height*v.

    More than MOST_POINTS rows are averaged in bins of x. That would flatten a wave, so for a
    periodic axis a random subset is taken instead.
    """

    def __init__(self, problem: "Problem", axis: str, level: "Number | None") -> None:
        """`axis` is "linear", "periodic", "log" or "from zero". No `level` means the mean."""
        equation, summary = problem.equation, problem.summary
        x, y, ranges = equation.predictors[0], equation.y, summary.ranges
        self.n = summary.n
        weights = summary.sums.total(0, 0)
        self.level = divide(summary.sums.total(1, 0), weights) if level is None else level
        self.height = _reach(ranges.least[y], ranges.greatest[y], self.level)
        self._is_log = axis == "log"
        self.left, right = ranges.least[x], ranges.greatest[x]
        if self._is_log:
            for row in problem.rows() if not self.left.num else ():
                if row[x].num and (less(row[x], self.left) or not self.left.num):
                    self.left = row[x]
            self.left, right = (_ln(self.left), _ln(right)) if right.num else (right, right)
        self.width = subtract(right, self.left)
        for column, reach in ((x, self.width), (y, self.height)):
            if not reach.num:
                raise Undefined(equation.names[column] + " is constant")
        if axis == "from zero":
            self.left, self.width = Number(0), _reach(self.left, right, Number(0))
        is_binned = summary.n > MOST_POINTS and axis != "periodic"
        self.us, self.vs, self.ws = [array("f") for _ in "uvw"]
        bins = [array("f", bytes(4 * (MOST_POINTS + 1) if is_binned else 0)) for _ in "uvw"]
        for row in problem.rows() if is_binned else scattered(problem, MOST_POINTS):
            u, v = self._unit(row[x]), _ratio(subtract(row[y], self.level), self.height)
            w = _ratio(problem.weight(row), weights)
            if is_binned:
                share = (u + 1) / 2 if axis == "from zero" else u
                _gather(bins, max(int(share * (MOST_POINTS - 1) + 1), 0), u, v, w)
            else:
                self._insert(u, v, w)
        for point in zip(*bins):
            self._insert(*point)
        total = sum(self.ws)
        for place, w in enumerate(self.ws):
            self.ws[place] = w / total

    def x(self, u: float) -> Number:
        return add(self.left, multiply(self.width, Number(u)))

    def y(self, v: float) -> Number:
        return add(self.level, multiply(self.height, Number(v)))

    def _unit(self, x: Number) -> float:
        if self._is_log and not x.num:
            return LOG_OF_ZERO
        return _ratio(subtract(_ln(x) if self._is_log else x, self.left), self.width)

    def _insert(self, u: float, v: float, w: float) -> None:
        """Insert a point in order. Sorting a list would need a large block of heap."""
        if not w:
            return
        u, v = array("f", (u, v))  # rounded as the others are
        place, end = 0, len(self.us)
        while place < end:
            middle = (place + end) // 2
            if (self.us[middle], self.vs[middle]) < (u, v):
                place = middle + 1
            else:
                end = middle
        for values, value in ((self.us, u), (self.vs, v), (self.ws, w)):
            values[place:place] = array("f", (value,))


def _gather(bins: "list[array[float]]", place: int, u: float, v: float, w: float) -> None:
    us, vs, ws = bins
    ws[place] += w
    share = w and w / ws[place]
    us[place] += (u - us[place]) * share
    vs[place] += (v - vs[place]) * share


def scattered(problem: "Problem", count: int) -> "Iterator[Row]":
    """Yield about `count` rows, picked by a hash of their values and not by their order."""
    n, room = problem.summary.n, 2 * count
    for row in problem.rows():
        mix = 0
        for column in problem.summary.used if n > count else ():
            mix = (mix + row[column].num * _FLOAT_ONE // row[column].den + 1) ** 3 % _PRIME
        if mix % n < count and room:
            room -= 1
            yield row


def _ln(value: Number) -> Number:
    return Number(log_ratio(value.num, value.den, _LOG_BITS), 1 << _LOG_BITS)


def _reach(least: Number, greatest: Number, centre: Number) -> Number:
    below, above = subtract(centre, least), subtract(greatest, centre)
    return above if less(below, above) else below


def _ratio(a: Number, b: Number) -> float:
    """Return a / b for |a| <= b, even if a or b is beyond the range of a float."""
    return a.num * b.den * _FLOAT_ONE // (a.den * b.num) / _FLOAT_ONE
