"""From the session's choice of model to its fit.

The choice is "" for the three lines, a model's name, a polynomial's degree, "plane" or a formula.
"""

from pocketfit.formula.model import Model, polynomial
from pocketfit.formula.parser import parse_formula
from pocketfit.linear.fitted import FittedModel  # here, not nested deeper: a Pico's stack is small
from pocketfit.linear.modelfit import ModelSums
from pocketfit.linear.named import NamedModel, is_named
from pocketfit.lines.plane import Plane, PlaneFit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from .state import Session


def _chosen_model(session: "Session") -> Model:
    """The model for curves and predictions. Lines and planes give the y on x line."""
    choice = session.text("model")
    names = session.data.columns
    x, y = session.pair()
    if "~" in choice:
        return parse_formula(choice, names)
    if choice.isdigit():
        return polynomial(names, x, y, int(choice))
    return NamedModel(names, x, y, choice if is_named(choice) else "linear")


def model_result(session: "Session") -> FittedModel:
    if not isinstance(session.model_fit, ModelSums):
        weights = session.text("weights")
        column = int(weights) if weights.isdigit() else None
        fit = ModelSums(_chosen_model(session), column, weights == "relative")
        _gather(session, fit)
    result: FittedModel = session.model_fit.solve()
    return result


def plane_result(session: "Session") -> Plane:
    if not isinstance(session.model_fit, PlaneFit):
        _gather(session, PlaneFit(len(session.data.columns)))
    plane: Plane = session.model_fit.solve()
    return plane


def _gather(session: "Session", fit: "Any") -> None:
    for _, row in session.scan():
        fit.add(*row)
    session.model_fit = fit
