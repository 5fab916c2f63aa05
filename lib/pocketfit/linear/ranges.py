"""The least and greatest value of each column."""

from pocketfit.exact.arithmetic import add, less, multiply
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketfit.exact.sums import NEVER_ADDED

if False:  # for the type checker
    from pocketfit.formula.expression import Row


class Ranges:
    """A snapshot. Once an extreme value has been removed it is not tight, and only a bound."""

    def __init__(self, least: "Row", greatest: "Row", is_tight: bool) -> None:
        self.least = least
        self.greatest = greatest
        self.is_tight = is_tight

    def middle(self, column: int) -> Number:
        return multiply(add(self.least[column], self.greatest[column]), Number(1, 2))

    def with_row(self, row: "Row") -> "Ranges":
        least, greatest = dict(row), dict(row)
        for column in self.least:
            if not less(row[column], self.least[column]):
                least[column] = self.least[column]
            if not less(self.greatest[column], row[column]):
                greatest[column] = self.greatest[column]
        return Ranges(least, greatest, self.is_tight)

    def without_row(self, row: "Row") -> "Ranges":
        is_tight = self.is_tight
        for column, least in self.least.items():
            value, greatest = row[column], self.greatest[column]
            if less(value, least) or less(greatest, value):
                raise FitError(NEVER_ADDED)
            is_tight = is_tight and less(least, value) and less(value, greatest)
        return Ranges(self.least, self.greatest, is_tight)
