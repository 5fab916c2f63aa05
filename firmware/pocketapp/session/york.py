"""York's line of the session's rows."""

from pocketfit.formula.model import polynomial
from pocketfit.lines.york import YorkLine, solve_york
from pocketfit.regression.modelsums import ModelSums, gather_all
from pocketfit.uncertainty.weighting import ErrorBars

if False:  # for the type checker
    from .state import Session


def york_result(session: "Session") -> YorkLine:
    def report(percent: int) -> None:
        session.progress("Solving", percent)

    (x, y), (sigma_x, sigma_y) = session.pair(), session.sigmas()
    blank = ModelSums(polynomial(session.data.columns, x, y, 1), ErrorBars(sigma_y, sigma_x))
    return solve_york(gather_all(blank, session.scan), lambda: session.data.rows(0), False, report)
