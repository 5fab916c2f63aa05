"""Add rows to sums, and take them out again."""

from .errors import FitError
from .number import Number
from .roots import PRECISION
from .sums import Sums


def no_rows(columns: int) -> Sums:
    size = columns + 2
    return Sums(0, [[0] * i for i in range(1, size)], [1] * size, [0] * size, PRECISION)


def with_row(sums: Sums, values: "list[Number]", weight: Number, step: int) -> Sums:
    """Return the sums with a row of decimals added (step 1) or removed (step -1)."""
    values = [Number(1)] + values + [weight]
    scales = [max(scale, value.den) for scale, value in zip(sums.scales, values)]
    row = [value.num * (scale // value.den) for scale, value in zip(scales, values)]
    factor = step * row.pop()
    products = []
    for line, value in zip(_rescaled(sums, scales), row):
        value *= factor
        products.append([total + value * other for total, other in zip(line, row)])
    rounded = [count + step * (not value.exact) for count, value in zip(sums.rounded, values)]
    n = sums.n + step
    if step < 0 and any(line[-1] < 0 or (any(line) and not n) for line in products):
        raise FitError("that row was never added")
    return Sums(n, products, scales, rounded, PRECISION)


def _rescaled(sums: Sums, scales: "list[int]") -> "list[list[int]]":
    if scales == sums.scales:
        return sums.products
    factors = [new // old for new, old in zip(scales, sums.scales)]
    return [
        [total * factor * other * factors[-1] for total, other in zip(line, factors)]
        for line, factor in zip(sums.products, factors)
    ]
