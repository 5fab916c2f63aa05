"""The direction of least chi2 through points with errors in x and y, all in integers.

York's own iteration can circle, or stop at the worse of two minima. So a fan of directions is
tried, and each dip in it is narrowed down. Neither axis is favoured: vertical is like any other.
"""

from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    Reader = Callable[[], Iterable[list[int]]]  # x, y, and their variances
    Direction = tuple[int, int]  # run and rise

_SIDE = 64
_EIGHTH = (1, 4, 12, 24, 42)  # rises over _SIDE, closer near an axis where chi2 can change fast
_ALIKE = 10**22  # two chi2 that differ by less than this part of them are the same
_SPARE_BITS = 16


class Bearing:
    """The points lie in a box from 0 to `size`, and no variance is above `most`."""

    def __init__(self, read: "Reader", size: "Direction", most: int, digits: int) -> None:
        self._read = read
        self._size = size
        self._most = most
        self._bits = digits * 10 // 3 + 2 * _SPARE_BITS
        self.unit = _SIDE << self._bits  # the result is within 10 ** -digits of this many sizes

    def best(self) -> "Direction":
        half = [(_SIDE, rise) for rise in _EIGHTH]
        half += [(_SIDE, _SIDE)] + [(rise, run) for run, rise in reversed(half)]
        half += [(-rise, run) for run, rise in half]
        fan = [(run * self._size[0], rise * self._size[1]) for run, rise in half]
        scores = self._scores(fan)
        fan += [(-run, -rise) for run, rise in (fan[0], fan[-1])]  # the neighbours of its ends
        found = []
        for k, score in enumerate(scores):
            if _is_lower(score, scores[(k + 1) % len(scores)]) and not _is_lower(
                scores[k - 1], score
            ):
                is_ahead = self._trial(fan[k], fan[k + 1], 0)[1].num < 0
                found.append(self._descend(fan[k], fan[k + 1 if is_ahead else k - 1]))
        found.sort(key=lambda dip: dip[0])
        if not found or (found[1:] and not _is_lower(found[0][0], found[1][0])):
            raise Undefined("more than one direction fits equally")
        return found[0][1]

    def _scores(self, fan: "list[Direction]") -> "list[Number]":
        tops = [self._top(run, rise) for run, rise in fan]
        sums = [[0, 0, 0] for _ in fan]
        for x, y, of_x, of_y in self._read():
            for (run, rise), top, totals in zip(fan, tops, sums):
                weight = top // (run * run * of_y + rise * rise * of_x or 1)
                _gather(totals, weight, run * y - rise * x)
        return [_chi2(totals, top) for totals, top in zip(sums, tops)]

    def _trial(self, start: "Direction", end: "Direction", place: int) -> "tuple[Number, Number]":
        """chi2 at a place between two directions, and half its slope towards the end."""
        run, rise = self._between(start, end, place)
        p, q = end[0] - start[0] << self._bits, end[1] - start[1] << self._bits
        top = self._top(run, rise)
        plain, reweighed, turn, turn_across = [0, 0, 0], [0, 0, 0], 0, 0
        for x, y, of_x, of_y in self._read():
            variance = run * run * of_y + rise * rise * of_x or 1
            weight, across = top // variance, run * y - rise * x
            _gather(plain, weight, across)
            _gather(reweighed, weight * (run * p * of_y + rise * q * of_x) // variance, across)
            turn += weight * (p * y - q * x)
            turn_across += weight * (p * y - q * x) * across
        # Each distance is measured from their weighted mean, first / total.
        total, first, _ = plain
        slope = total * (total * (turn_across - reweighed[2]) + first * (2 * reweighed[1] - turn))
        return _chi2(plain, top), Number(slope - first * first * reweighed[0], total * total * top)

    def _descend(self, start: "Direction", end: "Direction") -> "tuple[Number, Direction]":
        """chi2 falls from the start and is no lower at the end, so a minimum lies between."""
        low, high, small = 0, 1 << self._bits, 1 << _SPARE_BITS
        lowest, slope = self._trial(start, end, 0)
        place, guess, steps, has_turned = 0, -1, (high, high), False
        while high - low > 2 * small:
            # The secant's guess is taken while its steps shrink fast enough, as in Brent's method.
            if not low <= guess <= high or 2 * abs(guess - place) > steps[0]:
                guess = (low + high) // 2
            before, slope_before = place, slope
            place = min(max(guess, low + small), high - small)
            score, slope = self._trial(start, end, place)
            if slope.num < 0 and (has_turned or not _is_lower(lowest, score)):
                low, lowest = place, score
            else:
                high, has_turned = place, slope.num >= 0
            steps = (steps[1], abs(place - before))
            now = slope.num * slope_before.den
            change = now - slope_before.num * slope.den
            guess = place - now * (place - before) // change if change else -1
        return lowest, self._between(start, end, low)

    def _between(self, start: "Direction", end: "Direction", place: int) -> "Direction":
        rest = (1 << self._bits) - place
        return rest * start[0] + place * end[0], rest * start[1] + place * end[1]

    def _top(self, run: int, rise: int) -> int:
        """A weight is this over a variance, which leaves even the least of them enough bits."""
        return (run * run + rise * rise) * self._most << self._bits + _SPARE_BITS


def _gather(totals: "list[int]", weight: int, value: int) -> None:
    totals[0] += weight
    totals[1] += weight * value
    totals[2] += weight * value * value


def _chi2(totals: "list[int]", top: int) -> Number:
    return Number(totals[0] * totals[2] - totals[1] * totals[1], totals[0] * top)


def _is_lower(a: Number, b: Number) -> bool:
    return a.num * b.den * (_ALIKE + 1) < b.num * a.den * _ALIKE
