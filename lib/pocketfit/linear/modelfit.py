"""Feed rows through a model into sums, from which it is solved."""

from pocketfit.exact.arithmetic import add, multiply
from pocketfit.exact.errors import FitError, NumberError
from pocketfit.exact.number import Number
from pocketfit.exact.sums import no_rows
from pocketfit.formula.columns import choose_pair, find_column
from pocketfit.formula.errors import DomainError, FormulaError
from pocketfit.formula.expression import blame, columns_in, evaluate, to_row
from pocketfit.formula.functions import quotient
from pocketfit.formula.model import Model
from pocketfit.formula.parser import parse_formula

from .catalogue import NAMED_MODELS
from .fitted import FittedModel
from .named import NamedModel, is_named

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence


class ModelSums:
    """A row holds a value for every column; only the columns in `used` are looked at."""

    def __init__(self, model: Model, weights: "int | None" = None, relative: bool = False) -> None:
        if relative and weights is not None:
            raise FitError("relative error and weights exclude each other")
        self.model = model
        self.n = 0
        self.weightless = 0  # rows left out for a weight of 0
        self._relative = relative
        self._weights = weights
        used = model.predictors + columns_in(model.response)
        self.used = sorted(set(used if weights is None else used + [weights]))
        self._sums = no_rows(len(model.terms) + 1)
        self._total = Number(0)  # the response's plain sum, kept for relative error alone
        self._sample = {}  # type: dict[int, Number]

    def add(self, *values: object) -> None:
        self._change(values, 1)

    def remove(self, *values: object) -> None:
        """Take back a row that was added."""
        self._change(values, -1)

    def solve(self, term_count: "int | None" = None) -> FittedModel:
        """With `term_count`, only so many of the model's first terms are fitted."""
        count = len(self.model.terms) if term_count is None else term_count
        total = self._total if self._relative else None
        return FittedModel(self.model, count, self._sums, total, self._sample)

    def _change(self, values: "Sequence[object]", step: int) -> None:
        names = self.model.names
        try:
            row = to_row(names, range(len(names)), values, self.used)
            weight = self._given_weight(row)
            if not weight.num:
                if self.weightless + step < 0:
                    raise FitError("that row was never added")
                self.weightless += step
                return
            model = self.model if self.n else self.model.for_first_row(row)
            columns = [evaluate(node, row, names) for node in model.terms + [model.response]]
            total = self._total
            if self._relative:
                response = columns[-1]
                if not response.num:
                    raise DomainError(blame(names, model.response, "relative error of 0"))
                weight = quotient(Number(1), multiply(response, response))
                total = add(total, Number(step * response.num, response.den))
        except (DomainError, NumberError) as error:
            place = "row %d" % (self.n + self.weightless + 1) if step > 0 else "removed row"
            raise type(error)("%s, %s" % (place, error))
        self._sums = self._sums.with_row(columns, weight, step)
        self.model = model
        self._total = total
        if not self.n:
            self._sample = row
        self.n += step

    def _given_weight(self, row: "dict[int, Number]") -> Number:
        if self._weights is None:
            return Number(1)
        if row[self._weights].num < 0:
            raise DomainError(blame(self.model.names, self._weights, "negative weight"))
        return row[self._weights]


class ModelFit(ModelSums):
    """Fit a formula or a named model to rows with the given columns.

    A named model takes the columns `x` and `y`. `weights` names a column; `relative` asks for
    least relative error.
    """

    def __init__(
        self,
        model: str,
        columns: "tuple[str, ...] | list[str]" = ("x", "y"),
        *,
        x: "str | int | None" = None,
        y: "str | int | None" = None,
        weights: "str | None" = None,
        relative: bool = False,
    ) -> None:
        names = list(columns)
        weight_column = None if weights is None else find_column(names, weights)
        name = model.strip().lower()
        if name.isalpha():
            parsed = _named(name, names, x, y, weight_column)
        else:
            parsed = parse_formula(model, names)
        super().__init__(parsed, weight_column, relative)


def _named(
    name: str,
    names: "list[str]",
    x: "str | int | None",
    y: "str | int | None",
    weights: "int | None",
) -> Model:
    if not is_named(name):
        known = ", ".join(row[0] for row in NAMED_MODELS)
        raise FormulaError("unknown model %s; give a formula or one of %s" % (name, known))
    x, y = choose_pair(names, x, y, [column for column in range(len(names)) if column != weights])
    return NamedModel(names, x, y, name)
