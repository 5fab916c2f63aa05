"""How much each row counts."""

from pocketfit.exact.arithmetic import multiply
from pocketfit.exact.errors import DomainError
from pocketfit.exact.number import Number
from pocketfit.formula.calculator import Calculator
from pocketfit.formula.expression import columns_in, evaluate

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.expression import Expression, Row
    from pocketfit.formula.model import Model

    Sigma = int | Number  # as in an expression: a column's index, or one value for all rows

_ONE = Number(1)


class Weighting:
    """Equal weights, weights for least relative error, or weights by a `rule`.

    A rule is a column, or an expression in columns that has this `text`.
    """

    is_absolute = False  # whether a weight is 1 / variance, and not only in proportion to that
    bars: "Sequence[Sigma]" = ()  # the error bars of x and of y

    def __init__(
        self, rule: "Expression | None" = None, is_relative: bool = False, text: str = ""
    ) -> None:
        self.rule, self.is_relative, self.text = rule, is_relative, text
        self.columns = [] if rule is None else sorted(set(columns_in(rule)))  # all that it reads

    def label(self, names: "list[str]") -> str:
        """Return the rule, "relative", or "" if all rows count alike."""
        if self.rule is not None:
            return names[self.rule] if isinstance(self.rule, int) else self.text
        return "relative" if self.is_relative else ""

    def check_cells(self, names: "list[str]", values: "Sequence[object]") -> None:
        """Raise DomainError for a row that lacks what this needs."""

    def leaves_out(self, row: "Row") -> bool:
        return self.rule is not None and not evaluate(self.rule, row, Calculator()).num

    def weight(
        self, model: "Model", row: "Row", response: Number, calculator: Calculator
    ) -> Number:
        if self.is_relative:
            if not response.num:
                raise DomainError("relative error of 0").of(columns_in(model.response))
            return calculator.quotient(Number(1), multiply(response, response))
        weight = _ONE if self.rule is None else evaluate(self.rule, row, calculator)
        if weight.num < 0:
            raise DomainError("negative weight " + weight.text(6)).of(self.columns)
        return weight
