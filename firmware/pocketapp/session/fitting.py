"""From the session's choice of model to its fit.

The choice is "" for the three lines, a model's name, a polynomial's degree, "plane" or a formula.
"""

from pocketfit.formula.model import Model, NamedModel, is_named, polynomial
from pocketfit.regression.modelsums import ModelSums, gather_all
from pocketfit.regression.passes import solve_surely

from .weighting import chosen_weighting

if False:  # for the type checker
    from pocketfit.regression.fitted import FittedModel

    from .state import Session


def _chosen_model(session: "Session") -> Model:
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
    fit = session.model_fit
    if not (isinstance(fit, ModelSums) and fit.ranges.is_tight):
        session.model_fit = None
        blank = ModelSums(_chosen_model(session), chosen_weighting(session))
        fit = session.model_fit = gather_all(blank, session.scan)
    session.model_fit, result = solve_surely(fit, session.scan)
    return result
