"""The figures of a LineFit beyond its three lines."""

from pocketfit.exact.arithmetic import square_root
from pocketfit.exact.errors import FitError, Undefined
from pocketfit.exact.number import Number, parse

if False:  # for the type checker
    from pocketfit.uncertainty.calibration import Calibration

    from .threelines import Line, LineSums


class Statistics:
    """The current figures of a fit. One that the points do not determine raises Undefined."""

    def __init__(self, fit: "LineSums") -> None:
        self._fit = fit

    def __repr__(self) -> str:
        from pocketfit.exact.reprs import described

        return described(self, "mean sample_sd r")

    def mean(self) -> "tuple[Number, Number]":
        self._fit._spread(1, "")
        scale, sx, sy = self._fit._sums[:3]
        return Number(sx, self._fit.n * scale), Number(sy, self._fit.n * scale)

    def minimum(self) -> "tuple[Number, Number]":
        return self._corner(0)

    def maximum(self) -> "tuple[Number, Number]":
        return self._corner(2)

    def moments(self) -> "list[Number]":
        """Return the central moments xx, xy and yy, divided by n."""
        den = (self._fit.n * self._fit._sums[0]) ** 2
        return [Number(moment, den) for moment in self._fit._spread(1, "")]

    def sums(self) -> "list[Number]":
        """Return the sums of x, y, xx, xy and yy."""
        scale, *sums = self._fit._sums
        return [Number(total, scale ** (1 + (i > 1))) for i, total in enumerate(sums)]

    def sample_sd(self) -> "list[Number]":
        """Return the standard deviations of x and y, with n - 1."""
        return self._deviations(2, self._fit.n - 1)

    def population_sd(self) -> "list[Number]":
        """Return the standard deviations of x and y, with n."""
        return self._deviations(1, self._fit.n)

    def r(self) -> Number:
        xx, xy, yy = self._fit._spread(2, "xy")
        return square_root(xy * abs(xy), xx * yy)

    def r2(self) -> Number:
        xx, xy, yy = self._fit._spread(2, "xy")
        return Number(xy * xy, xx * yy)

    def residual_variance(self) -> Number:
        """Return SSE / (n - 2) of the y on x line."""
        fit = self._fit
        xx, xy, yy = fit._spread(3, "x")
        return Number(xx * yy - xy * xy, xx * fit.n * (fit.n - 2) * fit._sums[0] ** 2)

    def slope_error(self) -> Number:
        """Return the standard error of the y on x slope."""
        return self._standard_error(self._fit.n * self._fit._sums[0] ** 2)

    def intercept_error(self) -> Number:
        """Return the standard error of the y on x intercept."""
        return self._standard_error(self._fit._sums[3])

    def errors(self, criterion: str, ratio: object = 1) -> "tuple[Number, Number]":
        """Return the standard errors of slope and intercept, by the line's method name."""
        line, of_slope, of_point = self._variances(criterion, ratio)
        scale, sx, n = self._fit._sums[0], self._fit._sums[1], self._fit.n
        num = of_point.num * of_slope.den * n * scale**2 + of_slope.num * of_point.den * sx * sx
        den = of_point.den * of_slope.den * (n * scale) ** 2
        exact = bool(line.slope is not None and line.slope.exact)
        return square_root(of_slope.num, of_slope.den, exact), square_root(num, den, exact)

    def x_intercept_error(self, criterion: str, ratio: object = 1) -> Number:
        """Return the standard error of the x at which a line that is not level has y = 0."""
        line, of_slope, of_point = self._variances(criterion, ratio)
        slope, n, y = line.slope or Number(0), self._fit.n, self.mean()[1]
        # The line is at 0 this far from the mean x.
        run, rise = y.num * slope.den, y.den * slope.num
        num = of_point.num * of_slope.den * rise**2 + of_slope.num * of_point.den * n * run**2
        den = of_point.den * of_slope.den * n * rise**2
        return square_root(num * slope.den**2, den * slope.num**2, slope.exact)

    def calibrate(
        self, y: object, readings: int = 1, criterion: str = "y_on_x", ratio: object = 1
    ) -> "Calibration":
        """Return x with its error, where y is the mean of so many readings."""
        from pocketfit.lines.xfromy import line_calibration

        def variances() -> "tuple[Number, Number]":
            return self._variances(criterion, ratio)[1:]

        line = self.line(criterion, ratio)
        return line_calibration(self._fit, line, self.mean(), y, readings, variances)

    def direction(self, ratio: object = 1) -> "tuple[Number, Number]":
        """Return the unit vector along the orthogonal line. It points right, or else up."""
        line = self._fit.orthogonal(ratio)
        a, b, _ = line.equation
        if (b or -a) < 0:
            a, b = -a, -b
        return _normalised(b, line), _normalised(-a, line)

    def normal(self, ratio: object = 1) -> "tuple[Number, Number]":
        """Return the unit vector across the orthogonal line, pointing away from the origin."""
        line = self._fit.orthogonal(ratio)
        a, b, c = line.equation
        if (c or a or b) < 0:
            a, b = -a, -b
        return _normalised(a, line), _normalised(b, line)

    def distance(self, ratio: object = 1) -> Number:
        """Return the distance from the origin to the orthogonal line."""
        line = self._fit.orthogonal(ratio)
        return _normalised(abs(line.equation[2]), line)

    def dispersion(self, ratio: object = 1) -> Number:
        """Return 0 for points on one line, up to 1 for a round cloud."""
        xx, _, yy, gap, exact = self._fit._principal(ratio)
        if not xx + yy:
            raise Undefined("all points are the same")
        return Number(xx + yy - gap, xx + yy, exact)

    def line(self, criterion: str, ratio: object) -> "Line":
        if criterion not in ("y_on_x", "x_on_y", "orthogonal"):
            raise FitError("the criterion is y_on_x, x_on_y or orthogonal")
        solve = getattr(self._fit, criterion)
        return solve(ratio) if criterion == "orthogonal" else solve()

    def _variances(self, criterion: str, ratio: object) -> "tuple[Line, Number, Number]":
        """Return the line, the variance of its slope, and the variance of a point about it."""
        line, n, scale = self.line(criterion, ratio), self._fit.n, self._fit._sums[0]
        xx, xy, yy = self._fit._spread(3, "")
        if line.slope is None:
            raise Undefined("the line is vertical")
        rise, run = line.slope.num, line.slope.den
        num, den = rise, run * xy  # slope / xy, or else its limit
        if not xy:
            num, below = parse(ratio) if criterion == "orthogonal" else (1, 0)
            den = num * xx - below * yy
        of_slope = Number(num * num * (xx * yy - xy * xy), den * den * (n - 2))
        squares = yy * run * run - 2 * xy * rise * run + xx * rise * rise
        return line, of_slope, Number(squares, n * (n - 2) * (run * scale) ** 2)

    def _deviations(self, points: int, divisor: int) -> "list[Number]":
        xx, _, yy = self._fit._spread(points, "")
        den = self._fit.n * divisor * self._fit._sums[0] ** 2
        return [square_root(xx, den), square_root(yy, den)]

    def _corner(self, start: int) -> "tuple[Number, Number]":
        self._fit._spread(1, "")
        box = self._fit.extremes()
        if not box:
            raise Undefined("an extreme point was removed")
        return box[start], box[start + 1]

    def _standard_error(self, factor: int) -> Number:
        variance = self.residual_variance()
        return square_root(variance.num * factor, variance.den * self._fit._spread(3, "")[0])


def _normalised(value: int, line: "Line") -> Number:
    a, b, _ = line.equation
    return square_root(value * abs(value), a * a + b * b, line.slope is None or line.slope.exact)
