"""Exact weighted sums of products of any number of columns."""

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
