"""The median-median line. It keeps no points: each median is narrowed down pass by pass."""

from array import array

from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import parse

from .linefit import LineFit
from .threelines import Line

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator, Sequence

    from pocketfit.data.steps import Steps

_BINS = 48


class _Search:
    """A search for the value of this `rank`, from 0, in a group. Each pass narrows its range."""

    def __init__(self, group: int, rank: int, high: int) -> None:
        self.group, self.rank = group, rank
        self.low, self.high = 0, high

    def begin(self) -> None:
        self._counts = array("i", bytes(4 * _BINS))
        self._width = (self.high - self.low) // _BINS + 1
        self._least, self._greatest = self.high, self.low

    def count(self, value: int) -> None:
        self._counts[(value - self.low) // self._width] += 1
        self._least, self._greatest = min(self._least, value), max(self._greatest, value)

    def narrow(self) -> None:
        for count in self._counts:
            if self.rank < count:
                self.high = min(self.low + self._width - 1, self._greatest)
                self.low = max(self.low, self._least)
                return
            self.rank -= count
            self.low += self._width
        raise FitError("this fit reads its rows many times, and they changed")


def median_line(
    points: "Iterable[Sequence[object]]", solutions: "dict[str, list[int]]"
) -> "Steps[Line]":
    """Return the line of the (x, y) points. It is taken from `solutions`, or else put there."""
    if "median" not in solutions:
        solutions["median"] = yield from _through_medians(points)
    run, rise, *sums = solutions["median"]
    return Line(run, rise, 3, sums, True)


def _through_medians(points: "Iterable[Sequence[object]]") -> "Steps[list[int]]":
    """Return the run and rise, then a scale and the sums of the three median points."""
    fit = LineFit()
    for x, y in points:
        fit.add(x, y)
    fit._spread(3, "")
    n, (left, low, right, high, scale) = fit.n, fit._box
    height, outer = high - low + 1, (n + 1) // 3
    starts = (0, outer, n - outer, n)

    def keys() -> "Iterator[tuple[int, int]]":
        """Yield integers that sort by x, then y, so that the rows' order does not matter."""
        for x, y in points:
            (u, u_scale), (v, v_scale) = parse(x), parse(y)
            yield 0, (u * scale // u_scale - left) * height + v * scale // v_scale - low

    def heights() -> "Iterator[tuple[int, int]]":
        ties = [border.rank for border in borders]  # equal points that belong left of it
        for _, key in keys():
            group = 0
            for side, border in enumerate(borders):
                ties[side] -= key == border.low
                group += key > border.low or (key == border.low and ties[side] < 0)
            yield group, key % height

    middles = [(i, (starts[i + 1] - starts[i] - odd) // 2) for i in range(3) for odd in (0, 1)]
    ranks = [starts[group] + rank for group, rank in middles] + [outer, n - outer]
    found = yield from _select(
        keys, [_Search(0, rank, (right - left + 1) * height) for rank in ranks]
    )
    xs, borders = _doubled([one.low // height + left for one in found[:6]]), found[6:]
    found = yield from _select(heights, [_Search(group, rank, height) for group, rank in middles])
    ys = _doubled([one.low + low for one in found])
    if xs[0] == xs[2]:
        raise Undefined("the outer thirds have the same median x")
    return [xs[2] - xs[0], ys[2] - ys[0], 2 * scale, sum(xs), sum(ys)]


def _select(
    read: "Callable[[], Iterable[tuple[int, int]]]", searches: "list[_Search]"
) -> "Steps[list[_Search]]":
    """Run the searches to their end, all in the same passes. `read` yields (group, value)."""
    while True:
        unfinished = [search for search in searches if search.low < search.high]
        if not unfinished:
            return searches
        for search in unfinished:
            search.begin()
        for group, value in read():
            for search in unfinished:
                if search.group == group and search.low <= value <= search.high:
                    search.count(value)
        for search in unfinished:
            search.narrow()
        yield


def _doubled(middles: "list[int]") -> "list[int]":
    """Return twice each group's median, from its two middle values."""
    return [middles[i] + middles[i + 1] for i in (0, 2, 4)]
