"""The public ModelFit: a linear model that takes its rows one at a time, and keeps none."""

from pocketfit.engine.spec import CURVE, FitSpec
from pocketfit.exact.errors import FormulaError
from pocketfit.regression.fitted import FittedModel
from pocketfit.regression.modelsums import ModelSums
from pocketfit.uncertainty.weighting import to_weighting

_ONE_PASS_DIGITS = 64  # more than usual, since the rows cannot be read again


class ModelFit(ModelSums):
    """Fit a formula or a named model to rows with the given columns.

    A named model takes the columns `x` and `y`. `weights` names a column; `relative` asks for
    least relative error; `sigma_y` is a column of error bars, or one for all rows.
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
        weighting = to_weighting(list(columns), weights, relative, sigma_y)
        spec = FitSpec(columns, model, x=x, y=y, weighting=weighting)
        if spec.kind == CURVE:
            raise FormulaError(model.strip() + " is a curve, which CurveFit fits")
        super().__init__(spec.model(), weighting, _ONE_PASS_DIGITS)

    def solve(self) -> FittedModel:
        return FittedModel(self, len(self.model.terms))
