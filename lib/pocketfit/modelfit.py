"""The public face of models: a formula or a name in, a Result out."""

from .errors import FormulaError
from .regression import Regression

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .model import Model


class ModelFit(Regression):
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
        from .names import find_column

        names = list(columns)
        weight_column = None if weights is None else find_column(names, weights)
        name = model.strip().lower()
        if name.isalpha():
            parsed = _named(name, names, x, y, weight_column)
        else:
            from .formula import parse_formula

            parsed = parse_formula(model, names)
        super().__init__(parsed, weight_column, relative)


def _named(
    name: str,
    names: "list[str]",
    x: "str | int | None",
    y: "str | int | None",
    weights: "int | None",
) -> "Model":
    from .catalogue import NAMED_MODELS
    from .named import NamedModel, is_named
    from .names import choose_pair

    if not is_named(name):
        known = ", ".join(row[0] for row in NAMED_MODELS)
        raise FormulaError("unknown model %s; give a formula or one of %s" % (name, known))
    x, y = choose_pair(names, x, y, [column for column in range(len(names)) if column != weights])
    return NamedModel(names, x, y, name)
