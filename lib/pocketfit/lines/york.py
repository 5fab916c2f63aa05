"""York's line, for points with error bars in x and y.

With the best slope, each point is moved to where it most likely lay along the line. The weighted
fit of those points is the same line, and its errors are those of York et al. (2004).
"""

from pocketfit.exact.arithmetic import Rounded, add, divide, multiply, subtract
from pocketfit.exact.decimals import PRECISION
from pocketfit.exact.errors import Undefined
from pocketfit.exact.number import Number, magnitude
from pocketfit.exact.sums import common_scale, need_points
from pocketfit.formula.columns import choose_pair
from pocketfit.formula.errors import DomainError
from pocketfit.formula.model import polynomial
from pocketfit.linear.fitted import FittedModel
from pocketfit.linear.modelsums import ModelSums, gather_all
from pocketfit.linear.rereading import Rereading
from pocketfit.uncertainty.errorbars import ErrorBars, to_sigma

from .bearing import Bearing

if False:  # for the type checker
    from collections.abc import Iterable, Iterator, Sequence

    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Model
    from pocketfit.linear.modelsums import Reader
    from pocketfit.linear.rereading import Progress

_DIGITS = 32  # beyond those of the longest number in the data


class Vertical(Undefined):
    """The best line is at this `x`, and has no slope."""

    x = Number(0)


class YorkLine(FittedModel):
    x = None  # it is never vertical

    def __init__(self, fit: ModelSums) -> None:
        super().__init__(fit, 1)
        self.intercept, self.slope = level, slope = self.coefficients
        self.equation = (slope.num * level.den, -slope.den * level.den, -level.num * slope.den)

    def slope_error(self) -> Number:
        return self.std_error(1)

    def intercept_error(self) -> Number:
        return self.std_error(0)


def york(
    rows: "Iterable[Sequence[object]]",
    columns: "Sequence[str]" = ("x", "y", "sx", "sy"),
    *,
    x: "str | int | None" = None,
    y: "str | int | None" = None,
    sigma_x: object = "sx",
    sigma_y: object = "sy",
    progress: "Progress" = None,
) -> YorkLine:
    """`rows` is gone through many times. A sigma is a column's name, or one number for all."""
    names = list(columns)
    bars = ErrorBars(to_sigma(names, sigma_y), to_sigma(names, sigma_x))
    x, y = choose_pair(names, x, y, [i for i in range(len(names)) if i not in bars.columns])
    survey = gather_all(ModelSums(polynomial(names, x, y, 1), bars), lambda: enumerate(rows))
    return solve_york(survey, lambda: enumerate(rows), False, progress)


def solve_york(survey: ModelSums, read: "Reader", skips: bool, progress: "Progress") -> YorkLine:
    """`survey` is a straight line's sums under ErrorBars. With `skips`, it has refused rows."""
    need_points(survey.n, 2)
    bars, passes = _bars_of(survey), Rereading(survey, read, skips, progress)
    model, digits = survey.model, _DIGITS + magnitude(survey.widest)
    run, rise = _direction(survey, bars, passes, digits)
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
    for row in passes.rows():
        fit.add(*[row.get(column) for column in range(len(model.names))])
    return YorkLine(fit)


class _Adjusted(ModelSums):
    """Each point slides along the line through the `centre`, and keeps its distance from it."""

    centre = []  # type: list[Number]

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
    return fit.weighting  # type: ignore[return-value]  # all here are made with them


def _direction(
    survey: ModelSums, bars: ErrorBars, passes: Rereading, digits: int
) -> "list[Number]":
    """The best run and rise. The search takes integers, on one scale and from one corner."""
    axes, ranges = (survey.model.predictors[0], survey.model.y), survey.ranges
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
    bearing = Bearing(points, (width, height), whole(largest) ** 2, digits)
    return [
        Rounded(part, 1, magnitude(bearing.unit * size) - digits)
        for part, size in zip(bearing.best(), (width, height))
    ]


def _centre(fit: ModelSums, passes: Rereading) -> "list[Number]":
    """The weighted means of x and y."""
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
