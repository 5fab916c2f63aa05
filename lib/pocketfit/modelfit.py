"""The public ModelFit: a linear model that takes its rows one at a time, in bounded RAM."""

from pocketfit.data.names import printable
from pocketfit.engine.spec import CURVE, written_spec
from pocketfit.exact.arithmetic import add, divide, multiply
from pocketfit.exact.errors import FormulaError
from pocketfit.exact.number import Number
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.modelsums import ModelSums
from pocketfit.uncertainty.errorbars import to_weighting

if False:  # for the type checker
    from collections.abc import Sequence

    from pocketfit.formula.expression import Row

_MOST_PLACES = 32  # past so many values of x, a new point gets the mean weight
_ONE_PASS_DIGITS = 64  # more than usual, since the rows cannot be read again


class ModelFit(ModelSums):
    """Fit a formula or a named model to rows with the given columns.

    A named model takes the columns `x` and `y`. `weights` is a column or an expression;
    `relative` asks for least relative error; `sigma_y` is a column of error bars, or one for all.
    """

    _checks_removals = True

    def __init__(
        self,
        model: str,
        columns: "tuple[str, ...] | list[str]" = ("x", "y"),
        *,
        x: "str | int | None" = None,
        y: "str | int | None" = None,
        weights: "str | None" = None,
        relative: bool = False,
        sigma_y: object = None,
    ) -> None:
        asked = to_weighting(list(columns), weights, relative, sigma_y)
        spec, self.notices = written_spec(model, columns, x, y, weighting=asked)
        if spec.kind == CURVE:
            raise FormulaError(printable(model.strip()) + " is a curve, which CurveFit fits")
        weighting = spec.weighting()
        super().__init__(spec.model(), weighting, _ONE_PASS_DIGITS)
        # For a new point's weight: at each x a row, and the sum and count of the weights there.
        self._places: "dict[str, tuple[Row, Number, int]] | None" = (
            {} if weighting.columns else None
        )

    def solve(self) -> FittedModel:
        fitted = FittedModel(self, len(self.model.terms))
        if self._places:
            weighed = [(row, divide(total, Number(n))) for row, total, n in self._places.values()]
            fitted.weighted_rows = lambda: weighed
        return fitted

    def change(self, values: "Sequence[object]", step: int, number: int = 0) -> None:
        super().change(values, step, number)
        if self._places is None:
            return
        row = self.row(values)
        if not self.weighting.leaves_out(row):
            key = " ".join(row[column].text(45) for column in self.model.predictors)
            weight = self.weighting.weight(self.model, row, Number(0), self.calculator)
            _, total, count = self._places.pop(key, (row, Number(0), 0))
            if count + step > 0:
                self._places[key] = row, add(total, multiply(Number(step), weight)), count + step
            if len(self._places) > _MOST_PLACES:
                self._places = None
