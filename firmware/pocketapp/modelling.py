"""From the session's choice of model to its fit.

The choice is "" for the three lines, a model's name, a polynomial's degree, "plane" or a formula.
"""

from pocketfit.formula.model import Model, polynomial
from pocketfit.linear.modelfit import ModelSums
from pocketfit.linear.named import NamedModel, is_named

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from pocketfit.linear.fitted import FittedModel

    from .session import Session


def chosen_model(session: "Session") -> Model:
    """The model for curves and predictions. Lines and planes give the y on x line."""
    choice = session.text("model")
    names = session.data.columns
    x, y = session.pair()
    if "~" in choice:
        from pocketfit.formula.parser import parse_formula

        return parse_formula(choice, names)
    if choice.isdigit():
        return polynomial(names, x, y, int(choice))
    return NamedModel(names, x, y, choice if is_named(choice) else "linear")


def model_result(session: "Session") -> "FittedModel":
    if not isinstance(session.model_fit, ModelSums):
        weights = session.text("weights")
        column = int(weights) if weights.isdigit() else None
        fit = ModelSums(chosen_model(session), column, weights == "relative")
        gather(session, fit)
    result: "FittedModel" = session.model_fit.solve()
    return result


def gather(session: "Session", fit: "Any") -> None:
    for _, row in session.scan():
        fit.add(*row)
    session.model_fit = fit
