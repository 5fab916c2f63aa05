"""The public LineFit: the three lines, with the range of the points and their statistics."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

from .threelines import LineSums

if False:  # for the type checker
    from .statistics import Statistics


class LineFit(LineSums):
    """The three lines of a set of points. It also keeps their bounding box."""

    _box = [0, 0, 0, 0, 1]  # least x and y, greatest x and y, and the scale of those
    _is_tight = True  # False once an extreme point has been removed, so the box may be too large

    def merge(self, other: "LineFit") -> None:
        """Add all the points of another fit."""
        if not other.n:
            return
        self._rescale(other._sums[0])
        scale = self._sums[0]
        other._rescale(scale)
        sums = (scale,) + tuple(map(sum, zip(self._sums, other._sums)))[1:]
        edges = list(zip((self if self.n else other)._box_at(scale), other._box_at(scale)))
        self._box = list(map(min, edges[:2])) + list(map(max, edges[2:]))
        self._is_tight = other._is_tight and (self._is_tight or not self.n)
        self._sums = sums
        self.n += other.n

    def statistics(self) -> "Statistics":
        """Return the other figures, such as r and the standard errors."""
        from pocketfit.lines.statistics import Statistics

        return Statistics(self)

    def bounds(self) -> "list[Number]":
        return [Number(edge, self._box[4]) for edge in self._box[:4]]

    def _watch(self, u: int, v: int, step: int, sums: "tuple[int, ...]") -> None:
        box = self._box
        if box[4] != sums[0]:
            box = self._box = self._box_at(sums[0])
        if step < 0:
            n, (_, sx, sy, sxx, sxy, syy) = self.n - 1, sums
            margin = min(u - box[0], v - box[1], box[2] - u, box[3] - v)
            xx, xy, yy = n * sxx - sx * sx, n * sxy - sx * sy, n * syy - sy * sy
            area = xx * yy - xy * xy
            # It is outside the box, or no n points could have the sums that would remain.
            leftover = area if n == 2 else xx + yy if n == 1 else not n and any(sums[1:])
            if leftover or min(n, margin, xx, yy, area) < 0:
                raise FitError("that point was never added")
            self._is_tight = self._is_tight and margin > 0
        elif not self.n:
            self._box, self._is_tight = [u, v, u, v, sums[0]], True
        else:
            if u > box[2]:
                box[2] = u
            elif u < box[0]:
                box[0] = u
            if v > box[3]:
                box[3] = v
            elif v < box[1]:
                box[1] = v

    def _box_at(self, scale: int) -> "list[int]":
        return [edge * (scale // self._box[4]) for edge in self._box]
