"""Work out what the graph needs of a curve or of York's line, and keep that as plain data.

So a board with no room for the code of both can restart between the fit and its graph.
"""

from pocketfit.engine.spec import CURVE
from pocketfit.exact.errors import FitError

if False:  # for the type checker
    from typing import Any

    from pocketapp.state.session import Session
    from pocketapp.widgets.screen import Shell
    from pocketfit.data.steps import Steps
    from pocketfit.engine.result import Result

_WIDTH = 78  # characters, for which the equation's numbers are written


def solve_for_graph(session: "Session", wants_equation: bool) -> "Steps[None]":
    """Put the plain data into the session's cache, and the equation among the session's texts.

    Another kind of fit is left to the graph, and so is saying why a fit has failed.
    """
    data, has_band = session.cache.drawing, bool(session.option("band", 0))
    spec = session.spec(True, has_band)
    is_curve = spec.kind == CURVE
    shows_york = spec.is_iterative and not is_curve and session.option("view", 0) < 1
    if not ((is_curve or shows_york) and len(session.data)):
        yield from session.run_solver(spec)
        return
    lacks_data = not data or (has_band and data["band"] is None and not data.get("no band"))
    lacks_equation = wants_equation and "equation" not in session.texts
    if not (lacks_data or lacks_equation):
        return
    yield from session.solve(spec)
    try:
        result = session.result(spec)
    except FitError:
        return
    session.progress.show("Drawing")  # on a Pico, the rest takes over a second
    if lacks_data:
        try:
            session.cache.drawing = _plain_data(result, has_band)
        except FitError as reason:
            session.cache.drawing = dict(_plain_data(result, False), **{"no band": str(reason)})
    if lacks_equation:
        write_equation(session, result, is_curve)


def write_equation(session: "Session", result: "Result", is_of_model: bool) -> None:
    """Put the equation of the model, or else of the main line, among the session's texts."""
    from pocketreport.figures import Page

    page = Page(_WIDTH, session.spell, session.chosen_rounding())
    if result.lines and not is_of_model:
        from pocketreport.reports.linereport import labelled_equation

        names = [result.spec.names[column] for column in result.spec.pair()]
        text = labelled_equation(result.lines, names, page)
    else:
        from pocketfit.printing.labbook import equation

        text = equation(result.model(), page)
    session.texts["equation"] = [text]


def _plain_data(result: "Result", has_band: bool) -> "dict[str, Any]":
    """Return no data for an equation whose left side is not a plain column."""
    if result.lines:
        from pocketfit.engine.solvedlines import plain_band, plain_lines

        band = plain_band(result.model()) if has_band else None
        return dict(plain_lines(result.lines), band=band)
    from pocketfit.curves.solvedcurve import plain_data

    fit: "Any" = result.model()
    return plain_data(fit, has_band) if isinstance(fit.model.response, int) else {}


def solve_and_save(app: "Shell") -> "Steps[None]":
    yield from solve_for_graph(app.session, True)
    app.start("write_svg")
