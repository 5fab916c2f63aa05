"""The best straight line under three criteria, from six exact sums.

Calls nest at most four deep here: the micro:bit's stack holds no more.
"""

from pocketfit.exact.errors import NumberError, Undefined
from pocketfit.exact.number import Number, integer_root, parse

_SURE = 10**25


class Line:
    """A line with `slope` and `intercept`. If it is vertical, both are None and it is at `x`."""

    def __init__(self, run: int, rise: int, n: int, sums: "list[int]", exact: bool) -> None:
        """Make the line along (run, rise) through the mean of n points with these sums."""
        a, b, c = n * sums[0] * rise, -n * sums[0] * run, rise * sums[1] - run * sums[2]
        self.equation = (a, b, c)  # a*x + b*y = c
        self.slope = Number(rise, run, exact) if run else None
        self.intercept = Number(c, b, exact) if run else None
        self.x = None if run else Number(c, a)
        self._mean = (sums[1], sums[2], n * sums[0])  # x and y, over their denominator

    def __repr__(self) -> str:
        if self.slope is None:
            return "Line(x=%s)" % self.x
        return "Line(slope=%s, intercept=%s)" % (self.slope, self.intercept)

    def predict(self, x: object) -> Number:
        """Return the line's y at this x."""
        if self.slope is None:
            raise Undefined("the line is vertical")
        return self.slope * self._from_mean(x, 0) - self._from_mean(0, 1)

    def x_for(self, y: object) -> Number:
        """Return the x at which the line has this y."""
        rise = self._from_mean(y, 1)
        if self.slope is not None and not self.slope.num:
            raise Undefined("the slope is 0")
        return (0 if self.slope is None else rise / self.slope) - self._from_mean(0, 0)

    def _from_mean(self, value: object, axis: int) -> Number:
        """Subtract the mean of x (axis 0) or y (1). An inexact slope loses least from there."""
        value = value if isinstance(value, Number) else Number(value)
        return value - Number(self._mean[axis], self._mean[2])


class LineSums:
    """The three lines alone, for the smallest devices. What is not determined raises Undefined."""

    _is_tight = False

    def __init__(self) -> None:
        self.n = 0
        # A scale, then the sums of x, y, xx, xy and yy of the points times that scale.
        # This class replaces the list whole, so running out of memory leaves no half update.
        self._sums = [1, 0, 0, 0, 0, 0]

    def add(self, x: object, y: object) -> None:
        """Add a point. Each coordinate is text, an int or a float."""
        self._sums = self._sums_with(x, y, 1)[0]
        self.n += 1

    def remove(self, x: object, y: object) -> None:
        """Take back a point that was added."""
        self._sums = self._sums_with(x, y, -1)[0]
        self.n -= 1

    def y_on_x(self) -> Line:
        """Return the line with the least squared vertical distances."""
        xx, xy, _ = self._spread(2, "x")
        return Line(xx, xy, self.n, self._sums, True)

    def x_on_y(self) -> Line:
        """Return the line with the least squared horizontal distances."""
        _, xy, yy = self._spread(2, "y")
        return Line(xy, yy, self.n, self._sums, True)

    def orthogonal(self, ratio: object = 1) -> Line:
        """Return the line with the least squared perpendicular distances.

        `ratio` is the error variance of y over that of x; other than 1 gives Deming's line.
        """
        xx, xy, yy, gap, exact = self._principal(ratio)
        if not gap:
            raise Undefined("every direction fits equally")
        rise = yy - xx + gap
        return Line(xy if rise else 1, rise, self.n, self._sums, exact)

    def extremes(self) -> "list[Number]":
        """Return the least x and y, then the greatest; or nothing if they are not known."""
        return self.bounds() if self._is_tight else []

    def bounds(self) -> "list[Number]":
        """Return the points' bounding box. This class keeps none, so it returns nothing."""
        return []

    def _sums_with(self, x: object, y: object, sign: int) -> "tuple[list[int], int, int]":
        """Return the sums with a point added (1) or removed (-1), and the point on their scale."""
        u, u_scale = parse(x)
        v, v_scale = parse(y)
        if self._sums[0] % u_scale or self._sums[0] % v_scale:
            self._rescale(u_scale)
            self._rescale(v_scale)
        scale, sx, sy, sxx, sxy, syy = self._sums
        u *= scale // u_scale
        v *= scale // v_scale
        du, dv = sign * u, sign * v
        return [scale, sx + du, sy + dv, sxx + du * u, sxy + du * v, syy + dv * v], u, v

    def _rescale(self, den: int) -> None:
        """Hold the same values on a scale that `den` divides."""
        scale, sx, sy, sxx, sxy, syy = self._sums
        factor = 1 if not scale % den else den if den % scale else den // scale
        scale, square = scale * factor, factor * factor
        self._sums = [scale, sx * factor, sy * factor, sxx * square, sxy * square, syy * square]

    def _spread(self, points: int, must_vary: str) -> "tuple[int, int, int]":
        """Return the central moments xx, xy and yy, times (n * scale) squared."""
        n = self.n
        if n < points:
            raise Undefined("needs %d more point%s" % (points - n, "s" if points - n > 1 else ""))
        _, sx, sy, sxx, sxy, syy = self._sums
        xx, yy = n * sxx - sx * sx, n * syy - sy * sy
        for name in must_vary:
            if not (xx if name == "x" else yy):
                raise Undefined(name + " is constant")
        return xx, n * sxy - sx * sy, yy

    def _principal(self, ratio: object) -> "tuple[int, int, int, int, bool]":
        """Return ratio*xx, 2*xy, yy and the gap between the eigenvalues, on one scale."""
        above, below = parse(ratio)
        if above <= 0:
            raise NumberError("ratio must be above 0")
        xx, xy, yy = self._spread(2, "")
        xx *= above
        yy *= below
        square = (yy - xx) ** 2 + 4 * above * below * xy * xy
        xy *= 2 * below
        sx, sy = self._sums[1:3]
        while True:
            # The gap is off by under 1. Refine until that is lost in the slope, the intercept
            # and the dispersion, however much they cancel.
            gap = integer_root(square)
            rise = yy - xx + gap
            exact = gap * gap == square
            least = min(rise, xx + yy - gap, abs(rise - xy * sy // sx) if sx else rise)
            if exact or least > _SURE:
                return xx, xy, yy, gap, exact
            xx, xy, yy, square = xx * _SURE, xy * _SURE, yy * _SURE, square * _SURE * _SURE
