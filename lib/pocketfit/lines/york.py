"""York's line, for points with error bars in x and y.

With the best slope, each point is moved to where it most likely lay along the line. The weighted
fit of those points is the same line, and its errors are those of York et al. (2004).
"""

from pocketfit.exact.arithmetic import (
    PRECISION,
    Rounded,
    add,
    common_scale,
    divide,
    multiply,
    subtract,
)
from pocketfit.exact.errors import DomainError, Undefined, Vertical
from pocketfit.exact.number import Number, magnitude
from pocketfit.exact.sums import need_points
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.modelsums import ModelSums
from pocketfit.regression.passes import ParsedRows, summed
from pocketfit.uncertainty.errorbars import ErrorBars
from pocketfit.uncertainty.weighting import Weighting

from .threelines import Line

if False:  # for the type checker
    from collections.abc import Callable, Iterable, Iterator

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Model

    Points = Callable[[], Iterable[list[int]]]  # x, y, and their variances
    Direction = tuple[int, int]  # run and rise

_DIGITS = 32  # beyond those of the longest number in the data
_SIDE = 64
_EIGHTH = (1, 4, 12, 24, 42)  # slopes times _SIDE; closer near an axis, where chi2 changes fast
_ALIKE = 10**22  # two chi2 that differ by less than this part of them are the same
_SPARE_BITS = 16


class YorkLine(FittedModel):
    def __init__(self, fit: ModelSums) -> None:
        super().__init__(fit, 1)
        self.intercept, self.slope = self.coefficients

    def line(self) -> Line:
        slope, level = self.slope, self.intercept
        line = Line(slope.den, slope.num, 1, [level.den, 0, level.num], False)
        line.slope, line.intercept = slope, level  # which know how many of their digits are right
        return line

    def slope_error(self) -> Number:
        return self.std_error(1)

    def intercept_error(self) -> Number:
        return self.std_error(0)


def york_line(
    model: "Model", weighting: Weighting, rows: "Rows", solutions: "dict[str, list[int]]"
) -> "Steps[YorkLine]":
    """Fit a straight line. Its direction is taken from `solutions`, or else put there."""
    summary = yield from summed(model, weighting, rows)
    bars = _bars_of(summary)
    need_points(summary.n, 2)
    passes, digits = ParsedRows(summary, rows), _DIGITS + magnitude(summary.widest)
    if "york" not in solutions:
        solutions["york"] = yield from _direction(summary, bars, passes, digits)
    found = solutions["york"]
    run, rise = Rounded(found[0], 1, found[1]), Rounded(found[2], 1, found[3])
    if not run.num:
        x = _centre(ModelSums(model, ErrorBars(bars.sigma_x)), passes)[0]
        error = Vertical("the line is vertical, at x = %s" % x)
        error.x = x
        raise error
    slope = divide(rise, run)
    fit = _Adjusted(
        model, ErrorBars(bars.sigma_y, bars.sigma_x, slope), max(digits + 8, PRECISION)
    )
    fit.centre = _centre(fit, passes)
    yield
    for row in passes.rows():
        fit.add(*[row.get(column) for column in range(len(model.names))])
    return YorkLine(fit)


class _Adjusted(ModelSums):
    """The sums of York's adjusted points, each moved parallel to the line through `centre`."""

    centre: "list[Number]" = []

    def _transformed(self, model: "Model", row: "Row") -> "tuple[list[Number], Number]":
        (x, y), weight = super()._transformed(model, row)
        slope, sigma_x = _bars_of(self).slope, _bars_of(self).sigmas(row)[0]
        residual = subtract(
            subtract(y, self.centre[1]), multiply(slope, subtract(x, self.centre[0]))
        )
        shift = multiply(multiply(sigma_x, sigma_x), slope, weight, residual)
        moved = (add(x, shift), add(y, multiply(slope, shift)))
        return [self.calculator.decimal(value) for value in moved], weight


def _bars_of(fit: ModelSums) -> ErrorBars:
    return fit.weighting  # type: ignore[return-value]  # in this module it is always so


def _direction(
    summary: ModelSums, bars: ErrorBars, passes: ParsedRows, digits: int
) -> "Steps[list[int]]":
    """Return the best run and rise, each followed by the power of ten of its error."""
    axes, ranges = (summary.model.predictors[0], summary.model.y), summary.ranges
    scale, largest = 1, Number(0)
    for row in passes.rows():
        largest = max([largest] + bars.sigmas(row))
        for value in list(row.values()) + bars.sigmas(row):
            scale = common_scale(scale, value.den)

    def whole(value: Number) -> int:
        return value.num * scale // value.den

    def points() -> "Iterator[list[int]]":
        for row in passes.rows():
            place = [whole(row[axis]) - start for axis, start in zip(axes, corner)]
            yield place + [whole(sigma) ** 2 for sigma in bars.sigmas(row)]

    corner = [whole(ranges.least[axis]) for axis in axes]
    width, height = [whole(ranges.greatest[a]) - start or 1 for a, start in zip(axes, corner)]
    search = _DirectionSearch(points, (width, height), whole(largest) ** 2, digits)
    run, rise = yield from search.best()
    noises = [magnitude(search.unit * size) - digits for size in (width, height)]
    return [run, noises[0], rise, noises[1]]


def _centre(fit: ModelSums, passes: ParsedRows) -> "list[Number]":
    """Return the weighted means of x and y."""
    model, total, sums = fit.model, Number(0), [Number(0)] * 2
    for row in passes.rows():
        try:
            weight = fit.weighting.weight(model, row, row[model.y], fit.calculator)
        except DomainError:
            raise Undefined("the line runs along an axis, across which a point has no error")
        total = add(total, weight)
        axes = (model.predictors[0], model.y)
        sums = [add(part, multiply(weight, row[axis])) for part, axis in zip(sums, axes)]
    return [divide(part, total) for part in sums]


class _DirectionSearch:
    """Finds the direction of least chi2, in integers. Vertical is a direction like any other.

    York's own iteration can cycle, or stop at the worse of two minima. So a fan of directions is
    tried, and each local minimum is refined. The points lie in a box from 0 to `size`, and no
    variance is above `most`.
    """

    def __init__(self, read: "Points", size: "Direction", most: int, digits: int) -> None:
        self._read = read
        self._size = size
        self._most = most
        self._bits = digits * 10 // 3 + 2 * _SPARE_BITS
        self.unit = _SIDE << self._bits  # the result is within 10 ** -digits of this many sizes

    def best(self) -> "Steps[Direction]":
        half = [(_SIDE, rise) for rise in _EIGHTH]
        half += [(_SIDE, _SIDE)] + [(rise, run) for run, rise in reversed(half)]
        half += [(-rise, run) for run, rise in half]
        fan = [(run * self._size[0], rise * self._size[1]) for run, rise in half]
        scores = self._scores(fan)
        yield
        fan += [(-run, -rise) for run, rise in (fan[0], fan[-1])]  # the neighbours of its ends
        found = []
        for k, score in enumerate(scores):
            if _is_lower(score, scores[(k + 1) % len(scores)]) and not _is_lower(
                scores[k - 1], score
            ):
                is_ahead = self._trial(fan[k], fan[k + 1], 0)[1].num < 0
                end = fan[k + 1 if is_ahead else k - 1]
                found.append((yield from self._descend(fan[k], end)))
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
        """Return chi2 at a place between two directions, and half its derivative there."""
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

    def _descend(self, start: "Direction", end: "Direction") -> "Steps[tuple[Number, Direction]]":
        """Return the minimum between two directions. chi2 must fall at first, and end higher."""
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
            yield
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
        """Return the numerator of the weights, large enough that the least has enough bits."""
        return (run * run + rise * rise) * self._most << self._bits + _SPARE_BITS


def _gather(totals: "list[int]", weight: int, value: int) -> None:
    totals[0] += weight
    totals[1] += weight * value
    totals[2] += weight * value * value


def _chi2(totals: "list[int]", top: int) -> Number:
    return Number(totals[0] * totals[2] - totals[1] * totals[1], totals[0] * top)


def _is_lower(a: Number, b: Number) -> bool:
    return a.num * b.den * (_ALIKE + 1) < b.num * a.den * _ALIKE
