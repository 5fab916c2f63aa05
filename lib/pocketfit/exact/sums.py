"""Exact weighted sums of products of any number of columns."""

from .arithmetic import common_scale
from .errors import FitError, Undefined, counted
from .number import Number

NEVER_ADDED = "that row was never added"


class Sums:
    """The sums over some rows. An instance never changes.

    Column 0 is the constant 1. With i >= j, `products[i][j]` is the sum of
    weight * column i * column j, times `scales[i] * scales[j] * scales[-1]`.
    The last scale is the weight's.
    """

    def __init__(self, n: int, products: "list[list[int]]", scales: "list[int]") -> None:
        self.n = n
        self.products = products
        self.scales = scales

    def total(self, i: int, j: int) -> Number:
        """Return the weighted sum of column i times column j, with i >= j."""
        return Number(self.products[i][j], self.scales[i] * self.scales[j] * self.scales[-1])

    def spread(self, column: int, total: "Number | None") -> Number:
        """Return the weighted sum of squares about the mean. With `total`, that is total / n."""
        weights, first, second = (
            self.products[0][0],
            self.products[column][0],
            self.products[column][column],
        )
        scale = self.scales[column]
        num, den = (first, weights) if total is None else (total.num * scale, total.den * self.n)
        squares = second * den * den - 2 * num * den * first + num * num * weights
        return Number(squares, den * den * scale * scale * self.scales[-1])

    def with_row(self, values: "list[Number]", weight: Number, step: int) -> "Sums":
        """Return the sums with a row added (step 1) or removed (step -1)."""
        values = [Number(1)] + values + [weight]
        scales = [common_scale(scale, value.den) for scale, value in zip(self.scales, values)]
        row = [value.num * (scale // value.den) for scale, value in zip(scales, values)]
        factor = step * row.pop()
        products = []
        for line, value in zip(self._rescaled(scales), row):
            value *= factor
            products.append([total + value * other for total, other in zip(line, row)])
        return Sums(self.n + step, products, scales)

    def check_removal(self, values: "list[Number]", weight: Number) -> None:
        """Raise FitError if the row cannot have been added.

        It must have no more decimals than the sums. What remains for n rows must be a positive
        semidefinite matrix of rank n or less.
        """
        for scale, value in zip(self.scales[1:], values + [weight]):
            if value.num * scale % value.den:
                raise FitError(NEVER_ADDED)
        rest = self.with_row(values, weight, -1)
        lines, spare, previous = rest.products, rest.n, 1
        is_possible = bool(rest.n) == (lines[0][0] > 0)
        while lines and is_possible:
            pivot, column = lines[0][0], [line[0] for line in lines[1:]]
            spare -= pivot > 0
            is_possible = spare >= 0 and (pivot > 0 or not (pivot or any(column)))
            lines = [line[1:] for line in lines[1:]]
            if pivot > 0:
                for line, own in zip(lines, column):
                    line[:] = [(a * pivot - own * b) // previous for a, b in zip(line, column)]
                previous = pivot
        if not is_possible:
            raise FitError(NEVER_ADDED)

    def _rescaled(self, scales: "list[int]") -> "list[list[int]]":
        if scales == self.scales:
            return self.products
        factors = [new // old for new, old in zip(scales, self.scales)]
        return [
            [total * factor * other * factors[-1] for total, other in zip(line, factors)]
            for line, factor in zip(self.products, factors)
        ]


def no_rows(columns: int) -> Sums:
    size = columns + 2
    return Sums(0, [[0] * i for i in range(1, size)], [1] * size)


def need_points(have: int, need: int) -> None:
    if have < need:
        raise Undefined("needs " + counted(need - have, "more point"))
