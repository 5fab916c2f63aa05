"""A nonlinear least-squares problem: an equation, its rows, and their sums at a point."""

import gc

from pocketfit.exact.arithmetic import add, multiply, to_decimal
from pocketfit.exact.errors import DomainError
from pocketfit.exact.fixedpoint import bit_length
from pocketfit.exact.number import Number, magnitude
from pocketfit.exact.sums import Sums, need_points
from pocketfit.formula.catalogue import MOVED_BY_ORIGIN
from pocketfit.regression.passes import ParsedRows, summed

from .gauss import GaussElimination
from .tape import Tape

if False:  # for the type checker
    from collections.abc import Callable, Iterable

    from pocketfit.data.rows import Rows
    from pocketfit.data.steps import Steps
    from pocketfit.exact.interval import Interval
    from pocketfit.formula.expression import Row
    from pocketfit.regression.modelsums import ModelSums
    from pocketfit.uncertainty.weighting import Weighting

    from .equation import Curve, Equation

_DIGITS = 28  # beyond those of the longest number in the data
_SPARE_DIGITS = 8  # of a parameter
_RESULT_DIGITS = 18
_MOST_SPREAD = 250  # decades
_FEW_PARAMETERS = 4


class Problem:
    """An equation with its rows. `summary` is their first pass; `free` lists the parameters.

    `tick` reports progress in work that reads no rows. `floor` is the sse that rounding alone can
    leave. `bounds` go by the parameters' indexes.
    """

    bounds: "dict[int, Interval]" = {}

    def __init__(
        self,
        equation: "Equation",
        free: "list[int]",
        fixed: "dict[str, Number]",
        summary: "ModelSums",
        rows: "Callable[[], Iterable[Row]]",
        tick: "Callable[[], None]",
    ) -> None:
        self.equation = equation
        self.free = free
        self.fixed = fixed
        self.summary = summary
        self.rows = rows
        self.tick = tick
        self.linear = equation.linear_among(free)
        self.digits = _DIGITS + magnitude(summary.widest)
        response = int(summary.sums.products[1][1] > 0)  # the constant 1 stands in for all zeros
        self.size = summary.sums.total(response, response)
        self.floor = multiply(self.size, Number(1, 100**self.digits))
        ranges = summary.ranges
        self._ends = list(ranges.least.values()) + list(ranges.greatest.values())
        self._weight_scale = summary.sums.scales[-1]

    def holding(self, held: "list[int]") -> "Problem":
        """Return the problem in which these parameters are not free, and none has a bound."""
        free = [index for index in self.free if index not in held]
        return Problem(self.equation, free, self.fixed, self.summary, self.rows, self.tick)

    def weight(self, row: "Row") -> Number:
        """Return the row's weight. For relative error, the response must be a plain column."""
        summary, y = self.summary, row[self.equation.y]
        if summary.weighting.is_relative:
            return Number(y.den**2, y.num**2)
        return summary.weighting.weight(self.equation, row, y, summary.calculator)

    def tape(self, values: "list[Number]", bits: int, free: "list[int]") -> Tape:
        equation = self.equation
        first = len(equation.names)
        return Tape(equation.curve, bits, first, values, free, equation.only_divides_by_exp)

    def at(self, values: "list[Number]", bits: int = 0, gradient: bool = False) -> "Steps[Point]":
        """Evaluate the curve in one pass. Raise DomainError if it does not exist for a row.

        With `gradient`, only the products with the residuals are summed.
        """
        bits = bits or self._bits_for(values)
        tape, free, summary = self.tape(values, bits, self.free), self.free, self.summary
        response = Tape(self.equation.response, bits, len(self.equation.names), [], [])
        products = [[0] * size for size in range(1, len(free) + 3)]
        for row in self.rows():
            try:
                value, slopes = tape.run(row)
            except DomainError as error:
                names = self.equation.names
                where = ["%s = %s" % (names[i], row[i]) for i in self.equation.predictors]
                raise DomainError("%s at %s" % (error, ", ".join(where)))
            y = response.run(row)[0]
            line = [0] + [slopes.get(index, 0) for index in free] + [y - value]
            weight = 0
            if summary.weighting.is_relative:
                weight = (self._weight_scale << 2 * bits) // (y * y)
            elif summary.weighting.columns or summary.weighting.is_absolute:
                own = self.weight(row)
                weight = own.num * self._weight_scale // own.den
            for i in range(len(line) - 1 if gradient else 1, len(line)):
                totals, factor = products[i], line[i] * weight if weight else line[i]
                for j in range(1, i + 1):
                    totals[j] += factor * line[j]
        if len(free) > _FEW_PARAMETERS and not gradient:
            # So many sums lie all over a small heap. A copy made just after a collection fills
            # its gaps instead, which leaves the large blocks that the elimination needs.
            gc.collect()
            products = [[total + 0 for total in line] for line in products]
        yield
        scales = [1] + [1 << bits] * (len(free) + 1) + [self._weight_scale]
        return Point(self, values, bits, Sums(summary.n, products, scales))

    def unpacked(self, packed: "list[int]") -> "Steps[Minimum]":
        """Rebuild a minimum from `Minimum.packed`, in one pass."""
        values = [Number(packed[i], packed[i + 1]) for i in range(4, len(packed), 2)]
        count = len(self.equation.parameter_names)
        held = [index for index, bound in self.bounds.items() if bound.side(values[index])]
        point = yield from self.holding(held).at(values[count : 2 * count], packed[1])
        minimum = Minimum(point, values[:count], packed[0], bool(packed[2]))
        minimum.rival, minimum.is_local = values[2 * count :], bool(packed[3])
        return minimum

    def moved(self, values: "list[Number]", steps: "dict[int, Number]") -> "list[Number]":
        values = values[:]
        for index, step in steps.items():
            values[index] = self.short(add(values[index], step))
        return values

    def short(self, value: Number) -> Number:
        """Return a parameter's value as an exact decimal of the working length."""
        near = to_decimal(value.num, value.den, self.digits + _SPARE_DIGITS)
        return Number(near.num, near.den)

    def _bits_for(self, values: "list[Number]") -> int:
        """Return the fixed-point bits that cover both the largest and the smallest value."""
        spread = max(abs(magnitude(value.num, value.den)) for value in values + self._ends)
        mean_square = multiply(
            self.size, Number(self._weight_scale, self.summary.sums.products[0][0])
        )
        small = max(-magnitude(mean_square.num, mean_square.den) // 2, 0)
        return (self.digits + min(spread, _MOST_SPREAD) + small + 3) * 10 // 48 * 16 + 16


class Point:
    """Parameter values, with the sums of products of the derivatives and the residuals there."""

    def __init__(self, problem: Problem, values: "list[Number]", bits: int, sums: Sums) -> None:
        self.values = values
        self.bits = bits
        self.sums = sums
        self.free = problem.free
        self._digits = problem.digits
        self.sse = sums.total(len(self.free) + 1, len(self.free) + 1)

    def diagonal(self) -> "list[int]":
        return [line[-1] for line in self.sums.products[1:-1]]

    def solve(
        self, wanted: "list[int]", damping: "list[int] | None" = None
    ) -> "tuple[dict[int, Number], Number]":
        """Return the Gauss-Newton step in the wanted parameters, and its predicted sse."""
        if not wanted:
            return {}, self.sse
        sums = self.ridged(damping)
        steps, solved = self.steps(sums, wanted)
        # Over the denominator of `sse`, so that differences between the two stay short.
        factor = (self.sums.scales[-2] // sums.scales[-2]) ** 2
        return steps, Number(solved.results[-1] * factor // solved.denominator, self.sse.den)

    def steps(
        self, sums: Sums, wanted: "list[int]"
    ) -> "tuple[dict[int, Number], GaussElimination]":
        picks = [self.free.index(index) + 1 for index in wanted]
        solved = GaussElimination(sums, picks + [len(self.free) + 1], [""] * len(picks))
        den, steps = solved.denominator * sums.scales[-2], {}
        for index, pick, result in zip(wanted, picks, solved.results):
            steps[index] = Number(result * sums.scales[pick], den)
        return steps, solved

    def ridged(self, damping: "list[int] | None" = None) -> Sums:
        """Return the sums with a little added to the diagonal, so that they are not singular."""
        sums = self.shortened(self.sums.products, damping)
        for line in sums.products[1:-1]:
            line[-1] += (line[-1] >> 4 * self._digits) + 1
        return sums

    def shortened(self, products: "list[list[int]]", damping: "list[int] | None" = None) -> Sums:
        """Return the sums without their low bits, which are noise and would only take memory."""
        kept = (self._digits + _RESULT_DIGITS) * 5 // 3  # bits of a column's length
        lengths = [bit_length(line[-1]) // 2 for line in self.sums.products]
        shifts = [min(max(length - kept, 0), self.bits) for length in lengths]
        short = [
            [total >> own + shift for total, shift in zip(line, shifts)]
            for line, own in zip(products, shifts)
        ]
        for place, more in enumerate(damping or (), 1):
            short[place][place] += more >> 2 * shifts[place]
        scales = [scale >> shift for scale, shift in zip(self.sums.scales, shifts + [0])]
        return Sums(self.sums.n, short, scales)


class Minimum:
    """A minimum at `values`. `point` is the last one evaluated, and `drift` the error left.

    `rival` has the values of another that fits about as well. If `is_local`, the curve fits much
    better there, but has no minimum. At a corner, the sse rises on all sides without being level.
    """

    def __init__(
        self, point: "Point", values: "list[Number]", drift: int, is_corner: bool = False
    ) -> None:
        self.point = point
        self.values = values
        self.drift = drift
        self.is_corner = is_corner
        self.rival: "list[Number]" = []
        self.is_local = False
        if is_corner:  # so that no further step is taken off the sse
            point.sums.products[-1][:-1] = [0] * (len(point.sums.products) - 1)

    def packed(self) -> "list[int]":
        """Return the minimum as plain integers, which a restart can keep."""
        packed = [self.drift, self.point.bits, int(self.is_corner), int(self.is_local)]
        for value in self.values + self.point.values + self.rival:
            packed += (value.num, value.den)
        return packed


def problem_of(
    curve: "Curve", weighting: "Weighting", rows: "Rows", is_read_once: bool = False
) -> "Steps[Problem]":
    """Make the first pass, which checks the rows and finds their range."""
    summary = yield from summed(curve.equation, weighting, rows)
    need_points(summary.n, len(curve.free))
    fixed = dict(curve.fixed)
    if curve.name:
        x, is_power = curve.equation.predictors[0], curve.name == "power"
        fixed["x0"] = (summary.ranges.greatest if is_power else summary.ranges.least)[x]
        moved = MOVED_BY_ORIGIN.get(curve.name, "")
        bound = curve.bounds.get(moved)
        # Such a value is meant without an x0. Only the sign of a height is the same for any x0.
        if moved in curve.fixed or bound and (bound.low or bound.high or curve.name == "sine"):
            fixed["x0"] = Number(1 if is_power else 0)
    parsed = ParsedRows(summary, rows, is_read_once)
    problem = Problem(curve.equation, curve.free, fixed, summary, parsed.rows, parsed.tick)
    names = curve.equation.parameter_names
    problem.bounds = {names.index(name): bound for name, bound in curve.bounds.items()}
    return problem
