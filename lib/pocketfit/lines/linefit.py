"""The public LineFit: the three lines, with the range of the points and their statistics."""

from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number

from .threelines import LineSums

if False:  # for the type checker
    from .statistics import Statistics

_TOO_LONG = 10**40  # for a value


class LineFit(LineSums):
    """The three lines of a set of points. It also keeps their bounding box."""

    _box = [0, 0, 0, 0, 1]  # least x and y, greatest x and y, and the scale of those
    _is_tight = True  # False once an extreme point has been removed, so the box may be too large

    def __repr__(self) -> str:
        return "%s(n=%d)" % (type(self).__name__, self.n)

    def add(self, x: object, y: object) -> None:
        """Add a point. Ints, which an ADC gives, go straight into the sums."""
        sums = self._sums
        if type(x) is int is type(y) and sums[0] == 1 and self.n and abs(x) + abs(y) < _TOO_LONG:
            sums[1] += x
            sums[2] += y
            sums[3] += x * x
            sums[4] += x * y
            sums[5] += y * y
            self._widen(x, y)
        else:
            sums, u, v = self._sums_with(x, y, 1)
            if not self.n:
                self._box, self._is_tight = [u, v, u, v, sums[0]], True
            elif self._box[4] != sums[0]:
                self._box = self._box_at(sums[0])
            self._sums = sums
            self._widen(u, v)
        self.n += 1

    def remove(self, x: object, y: object) -> None:
        """Take back a point. Raise FitError if it cannot have been added."""
        sums, u, v = self._sums_with(x, y, -1)
        n, (scale, sx, sy, sxx, sxy, syy) = self.n - 1, sums
        box = self._box_at(scale)
        margin = min(u - box[0], v - box[1], box[2] - u, box[3] - v)
        xx, xy, yy = n * sxx - sx * sx, n * sxy - sx * sy, n * syy - sy * sy
        area = xx * yy - xy * xy
        # It is outside the box, or no n points could have the sums that would remain.
        leftover = area if n == 2 else xx + yy if n == 1 else not n and any(sums[1:])
        if leftover or min(n, margin, xx, yy, area) < 0:
            raise FitError("that point was never added")
        self.n, self._sums = n, sums
        self._is_tight = self._is_tight and margin > 0

    def merge(self, other: "LineFit") -> None:
        """Add all the points of another fit."""
        if not other.n:
            return
        is_tight = bool(other.extremes()) and (self._is_tight or not self.n)
        self._rescale(other._sums[0])
        scale = self._sums[0]
        other._rescale(scale)
        sums = [scale] + list(map(sum, zip(self._sums, other._sums)))[1:]
        edges = list(zip((self if self.n else other)._box_at(scale), other._box_at(scale)))
        self._box = list(map(min, edges[:2])) + list(map(max, edges[2:]))
        self._is_tight, self._sums = is_tight, sums
        self.n += other.n

    def dumps(self) -> str:
        """Return the fit as one line of text, which `loads` takes back."""
        from pocketfit.lines.saved import to_text

        return to_text(self._state())

    @classmethod
    def loads(cls, text: "str | bytes") -> "LineFit":
        """Return the fit that `dumps` wrote. Raise FitError if the text is damaged."""
        from pocketfit.lines.saved import from_text

        fit, state = cls(), from_text(text)
        fit.n, fit._is_tight, fit._sums = state[0], state[1] > 0, state[2:8]
        fit._box = state[8:12] + state[2:3]
        return fit

    def statistics(self) -> "Statistics":
        """Return the other figures, such as r and the standard errors."""
        from pocketfit.lines.statistics import Statistics

        return Statistics(self)

    def bounds(self) -> "list[Number]":
        return [Number(edge, self._box[4]) for edge in self._box[:4]]

    def _state(self) -> "list[int]":
        """Return what `dumps` writes, in the order of docs/storage.md."""
        is_tight = 1 if self.extremes() else 0
        return [self.n, is_tight] + self._sums + self._box_at(self._sums[0])[:4]

    def _widen(self, u: int, v: int) -> None:
        box = self._box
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
