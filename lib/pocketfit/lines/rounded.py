"""The straight lines through points that were rounded, as those of ln(x) or 1/T are."""

from pocketfit.exact.arithmetic import Rounded
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import integer_root, magnitude

from .linefit import LineFit

if False:  # for the type checker
    from .threelines import Line

_GUARD = 100  # times the rounding error, up to which a figure counts as 0
_AMPLE = 10**15  # times that, which the spread of x and of y must reach


class RoundedFit(LineFit):
    """A copy of a fit, in which each figure that is within the rounding of 0 is exactly 0.

    `noises` are the powers of ten of the errors in x and y, or None for an axis that is exact.
    """

    def __init__(self, fit: LineFit, noises: "list[int | None]", names: "list[str]") -> None:
        super().__init__()
        self.n, self._sums, self._box, self._is_tight = fit.n, fit._sums, fit._box, fit._is_tight
        self._slope_noise = self._intercept_noise = 0, 1  # each a fraction
        if not fit.n:
            return
        n, (scale, sx, sy), (xx, xy, yy) = fit.n, fit._sums[:3], fit._spread(1, "")
        # How far each sum, and the root of each moment, may be off.
        dx, dy = [0 if one is None else _GUARD * n * _power(scale, one) for one in noises]
        across, up = integer_root(xx), integer_root(yy)
        for name, spread, noise in zip(names, (across, up), (dx, dy)):
            if noise < spread < _AMPLE * noise:
                raise Undefined(name + " varies so little that rounding hides its digits")
        xx, yy = xx if across > dx else 0, yy if up > dy else 0
        xy = xy if xx and yy and abs(xy) > across * dy + up * dx else 0
        sx, sy = sx if abs(sx) > dx else 0, sy if abs(sy) > dy else 0
        is_straight = is_through_origin = False
        if xx:
            miss = dy + 2 * up * dx // across + 1
            at_zero = miss * (2 + abs(sx) // across)
            self._slope_noise, self._intercept_noise = (miss, across), (at_zero, n * scale)
            is_straight = xx * yy - xy * xy <= xx * miss * miss
            is_through_origin = abs(sy * xx - xy * sx) <= at_zero * xx
        # This factor keeps the sums whole. It includes xx, a long number, only where it must.
        factor = n * xx if is_straight or is_through_origin else n
        sums = [scale * factor, sx * factor, sy * factor]
        moments = [moment * factor * factor for moment in (xx, xy, yy)]
        if is_straight:
            moments[2] = xy * xy * n * factor
        if is_through_origin:
            sums[2] = xy * sx * n
        products = sums[1] * sums[1], sums[1] * sums[2], sums[2] * sums[2]
        self._sums = sums + [(a + b) // n for a, b in zip(moments, products)]

    def limit_digits(self, line: "Line") -> None:
        """Give a line's slope and intercept only the digits that the rounding leaves right."""
        slope, level = line.slope, line.intercept
        if slope is not None and level is not None:
            line.slope = Rounded(slope.num, slope.den, magnitude(*self._slope_noise) - 1)
            line.intercept = Rounded(level.num, level.den, magnitude(*self._intercept_noise) - 1)


def _power(scale: int, decade: int) -> int:
    """Return the scale times 10 ** decade, rounded up."""
    return scale * 10 ** max(decade, 0) // 10 ** max(-decade, 0) + 1
