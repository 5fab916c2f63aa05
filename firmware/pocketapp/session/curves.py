"""From the session's choice of curve to its fit. The choice is an equation, or = and a name."""

from pocketfit.curves.curvefit import CurveFit, assignments
from pocketfit.curves.problem import Minimum, Problem
from pocketfit.exact.errors import FitError
from pocketfit.exact.number import Number
from pocketfit.regression.modelsums import gather_all

from .weighting import chosen_weighting

if False:  # for the type checker
    from pocketfit.curves.fittedcurve import FittedCurve

    from .state import Session


def chosen_curve(session: "Session", model: str, start: str, fix: str) -> CurveFit:
    x, y = session.pair()
    return CurveFit(
        model.lstrip("="),
        session.data.columns,
        x=x,
        y=y,
        start=assignments(start),
        fix=assignments(fix),
        weights=chosen_weighting(session),
    )


def solve_curve(session: "Session") -> None:
    """The session keeps the minimum as plain integers, which outlast this code."""
    from pocketfit.curves.solver import best_minimum

    try:
        fit, problem = _set_up(session, "Solving")
        minimum = best_minimum(fit, problem)
    except FitError as error:
        session.solution = str(error)
        return
    session.solution = (minimum.drift, tuple((value.num, value.den) for value in minimum.values))
    session.model_fit = (fit, problem, minimum)


def curve_result(session: "Session") -> "FittedCurve":
    if not isinstance(session.solution, tuple):
        raise FitError(session.solution or "it was stopped")
    if not session.model_fit:
        fit, problem = _set_up(session, "Reading")
        values = [Number(*pair) for pair in session.solution[1]]
        session.model_fit = (
            fit,
            problem,
            Minimum(problem.at(values), values, session.solution[0]),
        )
    fit, problem, minimum = session.model_fit
    return fit.result(problem, minimum)


def _set_up(session: "Session", label: str) -> "tuple[CurveFit, Problem]":
    fit = chosen_curve(session, *map(session.text, ("model", "start", "fix")))
    survey = gather_all(fit.blank, session.scan)

    def report(percent: int) -> None:
        session.progress(label, percent)

    return fit, fit.problem(survey, lambda: session.data.rows(0), False, report)
