"""Exact weighted sums of products of any number of columns."""

from .arithmetic import PRECISION
from .errors import FitError, Undefined
from .number import Number


class Sums:
    """A snapshot that never changes.

    Column 0 is the constant 1. With i >= j, `products[i][j]` is the sum of
    weight * column i * column j, times `scales[i] * scales[j] * scales[-1]`.
    `rounded[i]` counts the values of column i that are right to only `precision` digits.
    The last entry of both lists is the weight's.
    """

    def __init__(
        self,
        n: int,
        products: "list[list[int]]",
        scales: "list[int]",
        rounded: "list[int]",
        precision: int,
    ) -> None:
        self.n = n
        self.products = products
        self.scales = scales
        self.rounded = rounded
        self.precision = precision

    def total(self, i: int, j: int) -> Number:
        """The weighted sum of column i times column j, with i >= j."""
        return Number(self.products[i][j], self.scales[i] * self.scales[j] * self.scales[-1])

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
        rounded = [count + step * (not value.exact) for count, value in zip(self.rounded, values)]
        n = self.n + step
        if step < 0 and any(line[-1] < 0 or (any(line) and not n) for line in products):
            raise FitError("that row was never added")
        return Sums(n, products, scales, rounded, PRECISION)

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
    return Sums(0, [[0] * i for i in range(1, size)], [1] * size, [0] * size, PRECISION)


def common_scale(scale: int, den: int) -> int:
    """A multiple of both: for powers of ten, the larger."""
    return scale if not scale % den else scale * den if den % scale else den


def need_points(have: int, need: int) -> None:
    if have < need:
        raise Undefined("needs %d more point%s" % (need - have, "s" * (need - have > 1)))
