"""From the session's settings to the weighting of its rows."""

from pocketfit.uncertainty.weighting import Weighting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from .state import Session


def chosen_weighting(session: "Session") -> Weighting:
    weights = session.text("weights")
    return Weighting(int(weights) if weights.isdigit() else None, weights == "relative")
