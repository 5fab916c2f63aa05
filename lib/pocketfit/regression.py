"""Feed rows through a model into sums."""

from .accumulate import no_rows, with_row
from .arithmetic import add, multiply
from .errors import DomainError, FitError, NumberError
from .expression import blame, columns_in, evaluate, to_row
from .functions import quotient
from .model import Model
from .number import Number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence

    from .result import Result


class Regression:
    """A row holds a value for every column; only the columns in `used` are looked at."""

    def __init__(self, model: Model, weights: "int | None" = None, relative: bool = False) -> None:
        if relative and weights is not None:
            raise FitError("relative error and weights exclude each other")
        self.model = model
        self.n = 0
        self.weightless = 0  # rows left out for a weight of 0
        self.relative = relative
        self._weights = weights
        used = model.predictors + columns_in(model.response)
        self.used = sorted(set(used if weights is None else used + [weights]))
        self.sums = no_rows(len(model.terms) + 1)
        self.total = Number(0)  # the response's plain sum, kept for relative error alone
        self.sample = {}  # type: dict[int, Number]

    def add(self, *values: object) -> None:
        self._change(values, 1)

    def remove(self, *values: object) -> None:
        """Take back a row that was added."""
        self._change(values, -1)

    def solve(self) -> "Result":
        from .result import Result

        return Result(self, len(self.model.terms))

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
            total = self.total
            if self.relative:
                response = columns[-1]
                if not response.num:
                    raise DomainError(blame(names, model.response, "relative error of 0"))
                weight = quotient(Number(1), multiply(response, response))
                total = add(total, Number(step * response.num, response.den))
        except (DomainError, NumberError) as error:
            place = "row %d" % (self.n + self.weightless + 1) if step > 0 else "removed row"
            raise type(error)("%s, %s" % (place, error))
        self.sums = with_row(self.sums, columns, weight, step)
        self.model = model
        self.total = total
        if not self.n:
            self.sample = row
        self.n += step

    def _given_weight(self, row: "dict[int, Number]") -> Number:
        if self._weights is None:
            return Number(1)
        if row[self._weights].num < 0:
            raise DomainError(blame(self.model.names, self._weights, "negative weight"))
        return row[self._weights]
