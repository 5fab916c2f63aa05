"""From the session's settings to the weighting of its rows."""

from pocketfit.uncertainty.weighting import Weighting

if False:  # for the type checker
    from .state import Session


def chosen_weighting(session: "Session") -> Weighting:
    if session.text("sigma_y"):
        from pocketfit.uncertainty.weighting import ErrorBars

        return ErrorBars(session.sigmas()[1])
    weights = session.text("weights")
    return Weighting(int(weights) if weights.isdigit() else None, weights == "relative")
