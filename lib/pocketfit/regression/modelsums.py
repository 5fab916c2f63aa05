"""The sums of a model's rows, with the range of each column."""

from pocketfit.exact.arithmetic import PRECISION, Rounded, add, less, multiply
from pocketfit.exact.errors import DomainError, FitError, NumberError
from pocketfit.exact.number import Number
from pocketfit.exact.sums import NEVER_ADDED, no_rows
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import evaluate, explained, to_row
from pocketfit.formula.model import Model
from pocketfit.uncertainty.weighting import Weighting

from .leastsquares import with_errors

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.expression import Row

# A derived value has 45 digits, but far fewer of them were measured. Counting all would make a
# curve's solver work to 73 digits, and take the value's rounding for scatter.
_ROUNDED_WIDTH = 10**10


class Ranges:
    """Each column's least and greatest value. They are only bounds once an extreme is removed."""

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


class ModelSums:
    """A model's running sums. A row has a value for every column, but only `used` are read."""

    _checks_removals = False  # the check takes as long as solving

    def __init__(self, model: Model, weighting: Weighting, digits: int = PRECISION) -> None:
        self.model = self.given = model
        self.weighting = weighting
        self.calculator = Calculator(digits)
        self.n = 0
        self.weightless = 0  # rows left out for a weight of 0
        self.used = sorted(set(model.columns() + weighting.columns))
        self.sums = no_rows(len(model.terms) + 1)
        self.errors = [Number(0)] * (len(model.terms) + 2)
        self.total = Number(0) if weighting.is_relative else None  # the response's plain sum
        self.ranges = Ranges({}, {}, True)
        self.widest = 0  # of the values' numerators and denominators

    def add(self, *values: object) -> None:
        self.change(values, 1)

    def remove(self, *values: object) -> None:
        """Take back a row that was added."""
        self.change(values, -1)

    def sst(self) -> Number:
        return self.sums.spread(len(self.model.terms) + 1, self.total)

    def takes(self, values: "Sequence[object]") -> bool:
        """Return whether the model's transforms and the weight exist for a row."""
        try:
            self._transformed(self.model, self.row(values))
        except DomainError:
            return False
        return True

    def row(self, values: "Sequence[object]") -> "Row":
        names = self.model.names
        self.weighting.check_cells(names, values)
        return to_row(names, range(len(names)), values, self.used)

    def change(self, values: "Sequence[object]", step: int, number: int = 0) -> None:
        """Add a row (step 1) or remove one (step -1). An error names it by its `number`."""
        place = "row %d" % (number or self.n + self.weightless + 1) if step > 0 else "removed row"
        try:
            row = self.row(values)
            if self.weighting.leaves_out(row):
                if self.weightless + step < 0:
                    raise FitError(NEVER_ADDED)
                self.weightless += step
                return
            model = self.model if self.n else self.given.for_first_row(row)
            columns, weight = self._transformed(model, row)
        except NumberError as error:
            raise NumberError("%s, %s" % (place, error))
        except DomainError as error:
            raise DomainError("%s, %s" % (place, explained(error, self.model.names, values)))
        ranges = self.ranges.with_row(row) if step > 0 else self.ranges.without_row(row)
        if step < 0 and self._checks_removals:
            self.sums.check_removal(columns, weight)
        errors = with_errors(self.errors, columns, weight, step)
        total = self.total
        if total is not None:
            total = add(total, Number(step * columns[-1].num, columns[-1].den))
        self.sums = self.sums.with_row(columns, weight, step)
        self.model, self.errors, self.total, self.n = model, errors, total, self.n + step
        self.ranges = ranges if self.n else Ranges({}, {}, True)
        for value in row.values():
            width = (
                _ROUNDED_WIDTH if isinstance(value, Rounded) else max(abs(value.num), value.den)
            )
            self.widest = max(self.widest, width)

    def _transformed(self, model: Model, row: "Row") -> "tuple[list[Number], Number]":
        """Return the row's terms followed by its response, and its weight."""
        for node in model.checks:
            evaluate(node, row, self.calculator)
        columns = [evaluate(node, row, self.calculator) for node in model.terms + [model.response]]
        return columns, self.weighting.weight(model, row, columns[-1], self.calculator)
