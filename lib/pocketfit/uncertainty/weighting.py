"""How much each row counts."""

from pocketfit.exact.arithmetic import multiply
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketfit.formula.columns import find_column
from pocketfit.formula.errors import DomainError
from pocketfit.formula.expression import columns_in

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.calculator import Calculator
    from pocketfit.formula.expression import Row
    from pocketfit.formula.model import Model


class Weighting:
    """All alike, by a `column` of weights, or for least relative error."""

    is_absolute = False  # whether a weight is 1 / variance, and not only in proportion to that

    def __init__(self, column: "int | None" = None, is_relative: bool = False) -> None:
        if is_relative and column is not None:
            raise FitError("relative error and weights exclude each other")
        self.column = column
        self.is_relative = is_relative
        self.columns = [] if column is None else [column]  # all that it reads

    def check_cells(self, names: "list[str]", values: "Sequence[object]") -> None:
        """Raise DomainError for a row that lacks what this needs."""

    def leaves_out(self, row: "Row") -> bool:
        return self.column is not None and not row[self.column].num

    def weight(
        self, model: "Model", row: "Row", response: Number, calculator: "Calculator"
    ) -> Number:
        if self.is_relative:
            if not response.num:
                raise DomainError("relative error of 0").of(columns_in(model.response))
            return calculator.quotient(Number(1), multiply(response, response))
        if self.column is None:
            return Number(1)
        if row[self.column].num < 0:
            raise DomainError("negative weight " + row[self.column].text(6)).of(self.columns)
        return row[self.column]


def to_weighting(
    names: "list[str]", weights: "str | Weighting | None", relative: bool, sigma_y: object
) -> Weighting:
    """From the arguments of a public call. The firmware may hand in its own as `weights`."""
    if isinstance(weights, Weighting):
        return weights
    if sigma_y is None:
        return Weighting(None if weights is None else find_column(names, weights), relative)
    if relative or weights is not None:
        raise FitError("error bars exclude other weights")
    from .errorbars import ErrorBars, to_sigma

    return ErrorBars(to_sigma(names, sigma_y))
