"""The library's door to linear models: from a model's text to its sums."""

from pocketfit.data.names import choose_pair, unknown
from pocketfit.exact.errors import FormulaError
from pocketfit.formula.catalogue import CURVE_NAMES, NAMED_MODELS, POLYNOMIALS
from pocketfit.formula.model import Model, NamedModel, is_named, polynomial
from pocketfit.formula.parser import parse_formula
from pocketfit.regression.modelsums import ModelSums
from pocketfit.uncertainty.weighting import Weighting, to_weighting

_ONE_PASS_DIGITS = 64  # more than PRECISION, since a ModelFit cannot read its rows again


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
        weights: "str | Weighting | None" = None,
        relative: bool = False,
        sigma_y: object = None,
    ) -> None:
        names = list(columns)
        weighting = to_weighting(names, weights, relative, sigma_y)
        name = model.strip().lower()
        if name.isalpha():
            parsed = _named(name, names, x, y, weighting.columns)
        else:
            parsed = parse_formula(model, names)
        super().__init__(parsed, weighting, _ONE_PASS_DIGITS)


def _named(
    name: str,
    names: "list[str]",
    x: "str | int | None",
    y: "str | int | None",
    taken: "list[int]",
) -> Model:
    if name in CURVE_NAMES:
        raise FormulaError(name + " is a curve, which CurveFit fits")
    if not (is_named(name) or name in POLYNOMIALS):
        known = [row[0] for row in NAMED_MODELS] + list(POLYNOMIALS + CURVE_NAMES)
        raise unknown("model", name, known, "give a formula, an equation or one of")
    x, y = choose_pair(names, x, y, [i for i in range(len(names)) if i not in taken])
    if name in POLYNOMIALS:
        return polynomial(names, x, y, 2 + POLYNOMIALS.index(name))
    return NamedModel(names, x, y, name)
